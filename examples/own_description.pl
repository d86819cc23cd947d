% A constraint that the library lacks, from its graph description alone.
%
%     swipl -p library=prolog examples/own_description.pl

:- use_module(library(graph_invariants)).
:- initialization(main, main).

% The heights rise in `count` separate climbs, none over more than `longest` points.
climbs(description([count:var, longest:int, heights:vars],
                   [longest >= 2],
                   [graph([heights], [path], x < y, [ncc = count, max_ncc =< longest])])).

main :-
    climbs(Climbs),
    selected_invariants(Climbs, Invariants),
    format("Invariants: ~w~n", [Invariants]),
    length(Heights, 9),
    Heights ins 0..3,
    graph_constraint(Climbs, [Count, 3, Heights]),
    fd_dom(Count, Possible),
    format("Climbs possible among nine points: ~w~n", [Possible]),
    Count = 3,
    sum(Heights, #=, 14),
    once(search([], Heights)),
    check_graph_constraint(Climbs, [Count, 3, Heights], report([], [graph(_, _, Arcs, _)])),
    format("Heights ~w climb along the arcs ~w~n", [Heights, Arcs]).
