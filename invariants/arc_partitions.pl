% Two final graphs that share out the arcs of a path.
%
% A run is a component of either graph. Runs of the two graphs alternate along the path,
% and each has its last vertex in common with the next.
%
% Formulas: Global Constraint Catalog (Beldiceanu, Carlsson, Rampon; 2014), section 4.3.4.
% The fields of a fact are described in docs/database.md.

invariant('P127.2', 'P127', [apartition, arc_gen(path)],
    implies(n > 1, iff(max_ncc(1) < n, ncc(2) > 0)),
    [ source(catalog(127)),
      erratum([apartition], iff(max_ncc(1) < n, ncc(2) > 0), graph(2, [1-2], [2-2])) ]).

invariant('P128.2', 'P128', [apartition, arc_gen(path)],
    implies(n > 1, iff(max_ncc(2) < n, ncc(1) > 0)),
    [ source(catalog(128)),
      erratum([apartition], iff(max_ncc(2) < n, ncc(1) > 0), graph(2, [], [1-1, 2-2])) ]).

invariant('P131', 'P131', [apartition, arc_gen(path)],
    narc(1) + narc(2) = max(0, n - 1),
    [ source(catalog(131)),
      printed_for_positive_n(narc(1) + narc(2) = n - 1) ]).

invariant('P132.1', 'P132', [apartition, arc_gen(path)],
    abs(ncc(1) - ncc(2)) =< 1,
    [ source(catalog(132)) ]).

invariant('P133', 'P133', [apartition, arc_gen(path)],
    implies(n > 0, ncc(1) + ncc(2) < n),
    [ source(catalog(133)),
      printed_for_positive_n(ncc(1) + ncc(2) < n) ]).

invariant('P135', 'P135', [apartition, arc_gen(path)],
    implies(max(2, min_ncc(1)) + max(3, max(min_ncc(1) + 1, max_ncc(1)))
            + max(2, min_ncc(2))
            - 2
            > n,
            min_ncc(1) = max_ncc(1)),
    [ source(catalog(135)) ]).

invariant('P138', 'P138', [apartition, arc_gen(path)],
    implies(max(2, min_ncc(2)) + max(3, max(min_ncc(2) + 1, max_ncc(2)))
            + max(2, min_ncc(1))
            - 2
            > n,
            min_ncc(2) = max_ncc(2)),
    [ source(catalog(138)) ]).

invariant('P143', 'P143', [apartition, arc_gen(path)],
    implies(n > 0, iff(ncc(1) = 1, min_ncc(1) + narc(2) = n)),
    [ source(catalog(143)) ]).

invariant('P144', 'P144', [apartition, arc_gen(path)],
    implies(n > 0, iff(ncc(2) = 1, min_ncc(2) + narc(1) = n)),
    [ source(catalog(144)) ]).

invariant('P145', 'P145', [apartition, arc_gen(path)],
    implies(max(2, min_ncc(1)) + max(2, max_ncc(1)) + max(2, min_ncc(2)) - 2 > n,
            ncc(1) =< 1),
    [ source(catalog(145)) ]).

invariant('P147', 'P147', [apartition, arc_gen(path)],
    implies(max(2, min_ncc(2)) + max(2, max_ncc(2)) + max(2, min_ncc(1)) - 2 > n,
            ncc(2) =< 1),
    [ source(catalog(147)) ]).

invariant('P156', 'P156', [apartition, arc_gen(path)],
    implies((min_ncc(1) > 1, min_ncc(2) > 1),
            ncc(1) =< (max_ncc(1) > 0)
                      + max(0, n - max_ncc(1) - max_ncc(2) + 1)
                        div (min_ncc(1) + min_ncc(2) - 2)
                      + (max(0, n - max_ncc(1) - max_ncc(2) + 1)
                         mod (min_ncc(1) + min_ncc(2) - 2)
                         + 1
                         >= min_ncc(1))),
    [ source(catalog(156)) ]).

invariant('P157', 'P157', [apartition, arc_gen(path)],
    implies((min_ncc(1) > 1, min_ncc(2) > 1),
            ncc(1) >= (min_ncc(1) > 0)
                      + max(0, n - min_ncc(1) - min_ncc(2) + 1)
                        div (max_ncc(1) + max_ncc(2) - 2)
                      + (max(0, n - min_ncc(1) - min_ncc(2) + 1)
                         mod (max_ncc(1) + max_ncc(2) - 2)
                         + 1
                         > max_ncc(2))),
    [ source(catalog(157)) ]).

invariant('P163', 'P163', [apartition, arc_gen(path)],
    implies((min_ncc(2) > 1, min_ncc(1) > 1),
            ncc(2) =< (max_ncc(2) > 0)
                      + max(0, n - max_ncc(2) - max_ncc(1) + 1)
                        div (min_ncc(2) + min_ncc(1) - 2)
                      + (max(0, n - max_ncc(2) - max_ncc(1) + 1)
                         mod (min_ncc(2) + min_ncc(1) - 2)
                         + 1
                         >= min_ncc(2))),
    [ source(catalog(163)) ]).

invariant('P164', 'P164', [apartition, arc_gen(path)],
    implies((min_ncc(2) > 1, min_ncc(1) > 1),
            ncc(2) >= (min_ncc(2) > 0)
                      + max(0, n - min_ncc(2) - min_ncc(1) + 1)
                        div (max_ncc(2) + max_ncc(1) - 2)
                      + (max(0, n - min_ncc(2) - min_ncc(1) + 1)
                         mod (max_ncc(2) + max_ncc(1) - 2)
                         + 1
                         > max_ncc(1))),
    [ source(catalog(164)) ]).

invariant('P165', 'P165', [apartition, arc_gen(path)],
    implies(n > 0,
            max(0, ncc(1) - 1)*min_ncc(1) + max_ncc(1) + max(0, ncc(2) - 1)*min_ncc(2)
            + max_ncc(2)
            =< n + ncc(1) + ncc(2) - 1),
    [ source(catalog(165)) ]).

invariant('P166', 'P166', [apartition, arc_gen(path)],
    implies(n > 0,
            max(0, ncc(1) - 1)*max_ncc(1) + min_ncc(1) + max(0, ncc(2) - 1)*max_ncc(2)
            + min_ncc(2)
            >= n + ncc(1) + ncc(2) - 1),
    [ source(catalog(166)) ]).
