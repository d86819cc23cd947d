% Two final graphs that share out the vertices.
%
% Where consecutive loops are connected, a run is a component of either graph. Runs of the
% two graphs then alternate along the sequence and cover it.
%
% Formulas: Global Constraint Catalog (Beldiceanu, Carlsson, Rampon; 2014), section 4.3.4.
% The fields of a fact are described in docs/database.md.

invariant('P125', 'P125', [vpartition, consecutive_loops_are_connected],
    outside(min_ncc(1), n - max_ncc(1), max_ncc(1) - 1),
    [ source(catalog(125)) ]).

invariant('P126', 'P126', [vpartition, consecutive_loops_are_connected],
    outside(min_ncc(2), n - max_ncc(2), max_ncc(2) - 1),
    [ source(catalog(126)) ]).

invariant('P127.1', 'P127', [vpartition, consecutive_loops_are_connected],
    iff(max_ncc(1) < n, ncc(2) > 0),
    [ source(catalog(127)),
      erratum([vpartition], iff(max_ncc(1) < n, ncc(2) > 0), graph(2, [1-1, 2-2], [])) ]).

invariant('P128.1', 'P128', [vpartition, consecutive_loops_are_connected],
    iff(max_ncc(2) < n, ncc(1) > 0),
    [ source(catalog(128)),
      erratum([vpartition], iff(max_ncc(2) < n, ncc(1) > 0), graph(2, [], [1-1, 2-2])) ]).

invariant('P129', 'P129', [vpartition, consecutive_loops_are_connected],
    iff(min_ncc(1) < n, ncc(2) > 0),
    [ source(catalog(129)),
      erratum([vpartition], iff(min_ncc(1) < n, ncc(2) > 0), graph(2, [1-1, 2-2], [])) ]).

invariant('P130', 'P130', [vpartition, consecutive_loops_are_connected],
    iff(min_ncc(2) < n, ncc(1) > 0),
    [ source(catalog(130)),
      erratum([vpartition], iff(min_ncc(2) < n, ncc(1) > 0), graph(2, [], [1-1, 2-2])) ]).

invariant('P132.2', 'P132', [vpartition, consecutive_loops_are_connected],
    abs(ncc(1) - ncc(2)) =< 1,
    [ source(catalog(132)) ]).

invariant('P134', 'P134', [vpartition],
    nvertex(1) + nvertex(2) = n,
    [ source(catalog(134)) ]).

invariant('P136', 'P136', [vpartition, consecutive_loops_are_connected],
    implies(max(1, min_ncc(1)) + max(2, max(min_ncc(1) + 1, max_ncc(1)))
            + max(1, min_ncc(2))
            > n,
            min_ncc(1) = max_ncc(1)),
    [ source(catalog(136)) ]).

invariant('P137', 'P137', [vpartition, consecutive_loops_are_connected],
    outside(min_ncc(2),
            max(n - max_ncc(1) - min_ncc(1) + 1, (n - max_ncc(1) + 2) div 2),
            n - max_ncc(1) - 1),
    [ source(catalog(137)) ]).

invariant('P139', 'P139', [vpartition, consecutive_loops_are_connected],
    implies(max(1, min_ncc(2)) + max(2, max(min_ncc(2) + 1, max_ncc(2)))
            + max(1, min_ncc(1))
            > n,
            min_ncc(2) = max_ncc(2)),
    [ source(catalog(139)) ]).

invariant('P140', 'P140', [vpartition, consecutive_loops_are_connected],
    outside(min_ncc(1),
            max(n - max_ncc(2) - min_ncc(2) + 1, (n - max_ncc(2) + 2) div 2),
            n - max_ncc(2) - 1),
    [ source(catalog(140)) ]).

invariant('P141', 'P141', [vpartition],
    implies((min_ncc(1) = max_ncc(1), min_ncc(1) mod 2 = 0), nvertex(2) mod 2 = n mod 2),
    [ source(catalog(141)) ]).

invariant('P142', 'P142', [vpartition],
    implies((min_ncc(2) = max_ncc(2), min_ncc(2) mod 2 = 0), nvertex(1) mod 2 = n mod 2),
    [ source(catalog(142)) ]).

invariant('P146', 'P146', [vpartition, consecutive_loops_are_connected],
    implies(max(1, min_ncc(1)) + max(1, max_ncc(1)) + max(1, min_ncc(2)) > n, ncc(1) =< 1),
    [ source(catalog(146)) ]).

invariant('P148', 'P148', [vpartition, consecutive_loops_are_connected],
    implies(max(1, min_ncc(2)) + max(1, max_ncc(2)) + max(1, min_ncc(1)) > n, ncc(2) =< 1),
    [ source(catalog(148)) ]).

invariant('P149', 'P149', [vpartition, consecutive_loops_are_connected],
    outside(min_ncc(2), nvertex(2) div 2 + 1, n - min_ncc(1) - max_ncc(1) - 1),
    [ source(catalog(149)) ]).

invariant('P150', 'P150', [vpartition, consecutive_loops_are_connected],
    outside(min_ncc(1), nvertex(1) div 2 + 1, n - min_ncc(2) - max_ncc(2) - 1),
    [ source(catalog(150)) ]).

invariant('P151', 'P151', [vpartition, consecutive_loops_are_connected],
    min_ncc(1)*max(0, ncc(1) - 1) + max_ncc(1) + min_ncc(2)*max(0, ncc(1) - 2) + max_ncc(2)
    =< n,
    [ source(catalog(151)) ]).

invariant('P152', 'P152', [vpartition, consecutive_loops_are_connected],
    ncc(1) =< (max_ncc(1) > 0)
              + max(0, n - max(1, max_ncc(1)) - max(1, max_ncc(2)))
                div (max(1, min_ncc(1)) + max(1, min_ncc(2)))
              + (max(0, n - max(1, max_ncc(1)) - max(1, max_ncc(2)))
                 mod (max(1, min_ncc(1)) + max(1, min_ncc(2)))
                 >= max(1, min_ncc(1))),
    [ source(catalog(152)) ]).

invariant('P153', 'P153', [vpartition, consecutive_loops_are_connected],
    max_ncc(1)*max(0, ncc(1) - 1) + min_ncc(1) + max_ncc(2)*ncc(1) + min_ncc(2) >= n,
    [ source(catalog(153)) ]).

invariant('P154', 'P154', [vpartition, consecutive_loops_are_connected],
    ncc(1) >= (max_ncc(2) < n)
              + max(0, n - min_ncc(1) - min_ncc(2))
                div (max(1, max_ncc(1)) + max(1, max_ncc(2)))
              + (max(0, n - min_ncc(1) - min_ncc(2))
                 mod (max(1, max_ncc(1)) + max(1, max_ncc(2)))
                 > max_ncc(2)),
    [ source(catalog(154)) ]).

invariant('P155', 'P155', [vpartition, consecutive_loops_are_connected],
    max_ncc(2) =< max(min_ncc(2),
                      n
                      - (min_ncc(1)*max(0, ncc(1) - 1) + max_ncc(1) + min_ncc(2)
                         + min_ncc(2)*max(0, ncc(1) - 3))),
    [ source(catalog(155)) ]).

invariant('P158', 'P158', [vpartition, consecutive_loops_are_connected],
    min_ncc(2)*max(0, ncc(2) - 1) + max_ncc(2) + min_ncc(1)*max(0, ncc(2) - 2) + max_ncc(1)
    =< n,
    [ source(catalog(158)) ]).

invariant('P159', 'P159', [vpartition, consecutive_loops_are_connected],
    ncc(2) =< (max_ncc(2) > 0)
              + max(0, n - max(1, max_ncc(2)) - max(1, max_ncc(1)))
                div (max(1, min_ncc(2)) + max(1, min_ncc(1)))
              + (max(0, n - max(1, max_ncc(2)) - max(1, max_ncc(1)))
                 mod (max(1, min_ncc(2)) + max(1, min_ncc(1)))
                 >= max(1, min_ncc(2))),
    [ source(catalog(159)) ]).

invariant('P160', 'P160', [vpartition, consecutive_loops_are_connected],
    max_ncc(2)*max(0, ncc(2) - 1) + min_ncc(2) + max_ncc(1)*ncc(2) + min_ncc(1) >= n,
    [ source(catalog(160)) ]).

invariant('P161', 'P161', [vpartition, consecutive_loops_are_connected],
    ncc(2) >= (max_ncc(1) < n)
              + max(0, n - min_ncc(2) - min_ncc(1))
                div (max(1, max_ncc(2)) + max(1, max_ncc(1)))
              + (max(0, n - min_ncc(2) - min_ncc(1))
                 mod (max(1, max_ncc(2)) + max(1, max_ncc(1)))
                 > max_ncc(1)),
    [ source(catalog(161)) ]).

invariant('P162', 'P162', [vpartition, consecutive_loops_are_connected],
    max_ncc(1) =< max(min_ncc(1),
                      n
                      - (min_ncc(2)*max(0, ncc(2) - 1) + max_ncc(2) + min_ncc(1)
                         + min_ncc(1)*max(0, ncc(2) - 3))),
    [ source(catalog(162)) ]).
