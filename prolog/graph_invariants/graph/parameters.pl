:- module(gi_parameters,
          [ graph_parameter/3,          % +Name, +Arcs, -Value
            component_parameter/3,      % ?Name, ?Kind, ?Measure
            measure_sizes/3             % +Measure, +Sizes, -Value
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [max_list/2, member/2, min_list/2]).
:- use_module(digraph).

/** <module> The parameters of a ground final graph
*/

%!  graph_parameter(+Name, +Arcs, -Value) is det.
%
%   True if the parameter Name of the final graph Arcs is Value. Arcs is a
%   list of distinct pairs `I-J` of positive integers. Every parameter of
%   the empty graph is 0.
%
%   ```
%   ?- graph_parameter(nscc, [1-2, 2-1, 2-3], Count).
%   Count = 2.
%   ```

graph_parameter(Name, Arcs, Value) :-
    arc_vertices(Arcs, Vertices),
    max_list([0|Vertices], N),
    (   parameter(Name, N, Vertices, Arcs, Found)
    ->  Value = Found
    ;   domain_error(graph_parameter, Name)
    ).

parameter(narc, _, _, Arcs, Value) :-
    length(Arcs, Value).
parameter(nvertex, _, Vertices, _, Value) :-
    length(Vertices, Value).
parameter(nsink, _, Vertices, Arcs, Value) :-
    length(Vertices, All),
    count_tails(Arcs, Tails),
    Value is All - Tails.
parameter(nsource, N, Vertices, Arcs, Value) :-
    reverse_arcs(Arcs, Reversed),
    parameter(nsink, N, Vertices, Reversed, Value).
parameter(ntree, N, _, Arcs, Value) :-
    on_circuits(N, Arcs, Marks),
    findall(I-J, (member(I-J, Arcs), arg(I, Marks, 0), arg(J, Marks, 1)), Entering),
    count_tails(Entering, Value).
parameter(Name, N, _, Arcs, Value) :-
    component_parameter(Name, Kind, Measure),
    components(Kind, N, Arcs, Components),
    maplist(length, Components, Sizes),
    measure_sizes(Measure, Sizes, Value).

count_tails(Arcs, Count) :-
    sort(1, @<, Arcs, OneForEachTail),
    length(OneForEachTail, Count).

%!  component_parameter(?Name, ?Kind, ?Measure) is nondet.
%
%   True if the parameter Name is Measure of the components of Kind.

component_parameter(ncc,        weak,   count).
component_parameter(min_ncc,    weak,   min).
component_parameter(max_ncc,    weak,   max).
component_parameter(range_ncc,  weak,   range).
component_parameter(nscc,       strong, count).
component_parameter(min_nscc,   strong, min).
component_parameter(max_nscc,   strong, max).
component_parameter(range_nscc, strong, range).

%!  measure_sizes(+Measure, +Sizes, -Value) is det.
%
%   Value is the `count`, `min`, `max` or `range` of Sizes, and 0 for none.

measure_sizes(_, [], Value) :- !,
    Value = 0.
measure_sizes(count, Sizes, Value) :-
    length(Sizes, Value).
measure_sizes(min, Sizes, Value) :-
    min_list(Sizes, Value).
measure_sizes(max, Sizes, Value) :-
    max_list(Sizes, Value).
measure_sizes(range, Sizes, Value) :-
    min_list(Sizes, Min),
    max_list(Sizes, Max),
    Value is Max - Min.
