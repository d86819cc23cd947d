:- module(gi_measures,
          [ basic_parameters/3,         % +N, +Parameters, -Basic
            merge_parameters/3          % +Equalities, +Parameters, -Merged
          ]).
:- use_module(library(clpfd)).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module('../fd', [narrow/1]).

/** <module> Fewer parameters for a filter to compute

Parameters are lists of Name=Variable.
*/

%!  basic_parameters(+N, +Parameters, -Basic) is semidet.
%
%   Basic is Parameters, of a graph on N vertices, with finite domains and
%   with each RANGE replaced by the MIN and the MAX whose difference it is.

basic_parameters(N, Parameters, Basic) :-
    foldl(expand_range, Parameters, Expanded, []),
    merge_parameters([], Expanded, Basic),
    maplist(initial_range(N), Basic, Changes),
    narrow(Changes).

expand_range(Name=Variable) -->
    (   { range_of(Name, MinName, MaxName) }
    ->  { Variable #>= 0,
          Min + Variable #= Max
        },
        [MinName=Min, MaxName=Max]
    ;   [Name=Variable]
    ).

range_of(range_ncc, min_ncc, max_ncc).
range_of(range_nscc, min_nscc, max_nscc).

initial_range(N, Name=Variable, range(Variable, 0, Hi)) :-
    (   Name == narc
    ->  Hi is N * N
    ;   Hi = N
    ).

%!  merge_parameters(+Equalities, +Parameters, -Merged) is semidet.
%
%   Merged is Parameters with each name once. Equalities holds what is known
%   of the graph: Name=OtherName renames a parameter, and Name=Integer fixes
%   it and leaves it out. The name `symmetric` stands for the equalities
%   between strong and weak components.

merge_parameters(Equalities, Parameters, Merged) :-
    foldl(merge(Equalities), Parameters, [], Merged).

merge(Equalities, Name=Variable, Merged0, Merged) :-
    (   equal(Equalities, Name, Other)
    ->  (   integer(Other)
        ->  Variable = Other,
            Merged = Merged0
        ;   merge(Equalities, Other=Variable, Merged0, Merged)
        )
    ;   memberchk(Name=Earlier, Merged0)
    ->  Variable = Earlier,
        Merged = Merged0
    ;   Merged = [Name=Variable|Merged0]
    ).

equal(Equalities, Name, Other) :-
    memberchk(Name=Other, Equalities).
equal(Equalities, Name, Other) :-
    memberchk(symmetric, Equalities),
    when_symmetric(Name, Other).

when_symmetric(nscc, ncc).
when_symmetric(min_nscc, min_ncc).
when_symmetric(max_nscc, max_ncc).
when_symmetric(nsink, 0).
when_symmetric(nsource, 0).
when_symmetric(ntree, 0).
