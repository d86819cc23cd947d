:- module(gi_guides,
          [ add_guide/1,                % :Guide
            suggestion/2                % +Vars, -Pairs
          ]).

/** <module> Assignments that filters suggest to the search

A guide only orders the search. A poor one costs time, never a solution.
*/

:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2, append/3]).
:- use_module(fd, [domain_contains/2]).

:- meta_predicate add_guide(1).

%!  add_guide(:Guide) is det.
%
%   Registers Guide until backtracking. call(Guide, Pairs) gives a list of
%   Var-Value that its filter believes to extend to a solution, in the
%   order in which to try them. It may fail, and may list fixed cells.

add_guide(Guide) :-
    guides(Guides0),
    append(Guides0, [Guide], Guides),
    b_setval(graph_invariants_guides, Guides).

guides(Guides) :-
    (   nb_current(graph_invariants_guides, Guides0)
    ->  Guides = Guides0
    ;   Guides = []
    ).

%!  suggestion(+Vars, -Pairs) is semidet.
%
%   True if Pairs is what the oldest guide with something to say suggests
%   for the unbound variables among Vars, less the values they have lost.

suggestion(Vars, Pairs) :-
    guides(Guides),
    member(Guide, Guides),
    once(call(Guide, All)),
    term_variables(Vars, Free),
    copy_term_nat(Free-All, Marks-Marked),
    maplist(=(wanted), Marks),
    wanted_pairs(All, Marked, Pairs),
    Pairs \== [],
    !.

wanted_pairs([], [], []).
wanted_pairs([X-Value|All], [Mark-_|Marked], Pairs) :-
    (   Mark == wanted,
        domain_contains(X, Value)
    ->  Pairs = [X-Value|Rest]
    ;   Pairs = Rest
    ),
    wanted_pairs(All, Marked, Rest).
