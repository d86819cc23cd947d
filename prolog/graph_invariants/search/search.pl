:- module(gi_search,
          [ search/2,                   % +Options, +Vars
            first_solution/2,           % +Options, +Vars
            optimise/4                  % +Objective, +Options, +Vars, :OnSolution
          ]).

/** <module> Complete search that follows the filters' guides
*/

:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [instantiation_error/1]).
:- use_module(library(lists), [append/3]).
:- use_module('../fd', [bounds/3, narrow/1]).
:- use_module('../guides', [suggestion/2]).

:- meta_predicate optimise(+, +, +, 0).

%!  search(+Options, +Vars) is nondet.
%
%   True for each assignment of Vars that the constraints allow, once.
%   With the option statistics(S), where S is a fresh term
%   statistics(0, 0, 0), its arguments count nodes, failures and restarts.
%   They survive failure and exceptions.

search(Options, Vars) :-
    (   memberchk(statistics(Statistics), Options)
    ->  true
    ;   Statistics = statistics(0, 0, 0)
    ),
    descend(Vars, Statistics).

descend(Vars0, Statistics) :-
    term_variables(Vars0, Vars),
    (   Vars == []
    ->  true
    ;   (   suggestion(Vars, Pairs)
        ->  true
        ;   Vars = [X|_],
            bounds(X, Lo, _),
            ( integer(Lo) -> true ; instantiation_error(X) ),
            Pairs = [X-Lo]
        ),
        (   take(Pairs, Statistics)
        ;   refuse(Pairs, Statistics)
        ),
        descend(Vars, Statistics)
    ).

take(Pairs, Statistics) :-
    maplist(assignment, Pairs, Changes),
    decide(Changes, Statistics).

assignment(X-Value, value(X, Value)).

% At least one pair does not hold. Halving splits those cases without
% overlap, and skips a whole half whose prefix already fails.
refuse([X-Value], Statistics) :-
    !,
    decide([remove(X, Value, Value)], Statistics).
refuse(Pairs, Statistics) :-
    length(Pairs, Length),
    Half is Length // 2,
    length(Front, Half),
    append(Front, Back, Pairs),
    (   take(Front, Statistics),
        refuse(Back, Statistics)
    ;   refuse(Front, Statistics)
    ).

decide(Changes, Statistics) :-
    count(1, Statistics),
    (   narrow(Changes)
    ->  true
    ;   count(2, Statistics),
        fail
    ).

count(Index, Statistics) :-
    arg(Index, Statistics, Count0),
    Count is Count0 + 1,
    nb_setarg(Index, Statistics, Count).

%!  first_solution(+Options, +Vars) is semidet.
%
%   Binds Vars to one solution, and fails if there is none.

first_solution(Options, Vars) :-
    once(search(Options, Vars)).

%!  optimise(+Objective, +Options, +Vars, :OnSolution) is det.
%
%   Calls OnSolution on ever better solutions for Objective, min(V) or
%   max(V), and undoes their bindings. The last one is optimal.

optimise(Objective, Options, Vars, OnSolution) :-
    arg(1, Objective, V),
    (   findall(V, (first_solution(Options, [Vars, V]), once(OnSolution)), [Value]),
        better(Objective, Value, Change)
    ->  \+ \+ ( narrow([Change]) -> optimise(Objective, Options, Vars, OnSolution) ; true )
    ;   true
    ).

better(min(V), Value, range(V, inf, Hi)) :- Hi is Value - 1.
better(max(V), Value, range(V, Lo, sup)) :- Lo is Value + 1.
