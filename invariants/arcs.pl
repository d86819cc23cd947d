% The number of arcs against the numbers of vertices and of connected components.
%
% Formulas: Global Constraint Catalog (Beldiceanu, Carlsson, Rampon; 2014), section 4.3.4.
% The fields of a fact are described in docs/database.md.

invariant('P7', 'P7', [one_succ],
    narc = n,
    [ source(catalog(7)) ]).

invariant('P44', 'P44', [],
    iff(narc = 0, ncc = 0),
    [ source(catalog(44)) ]).

invariant('P45', 'P45', [],
    narc >= ncc,
    [ source(catalog(45)) ]).

invariant('P50', 'P50', [],
    iff(narc = 0, nvertex = 0),
    [ source(catalog(50)) ]).

invariant('P51.1', 'P51', [],
    narc =< nvertex^2,
    [ source(catalog(51)) ]).

invariant('P51.2', 'P51', [arc_gen(circuit)],
    narc =< nvertex,
    [ source(catalog(51)) ]).

invariant('P51.3', 'P51', [arc_gen(chain)],
    narc =< max(0, 2*nvertex - 2),
    [ source(catalog(51)),
      erratum([arc_gen(chain)], narc =< 2*nvertex - 2, graph(1, [])) ]).

invariant('P51.4', 'P51', [arc_gen(clique(le))],
    narc =< nvertex*(nvertex + 1) div 2,
    [ source(catalog(51)) ]).

invariant('P51.5', 'P51', [arc_gen(clique(ge))],
    narc =< nvertex*(nvertex + 1) div 2,
    [ source(catalog(51)) ]).

invariant('P51.6', 'P51', [arc_gen(clique(lt))],
    narc =< nvertex*(nvertex - 1) div 2,
    [ source(catalog(51)) ]).

invariant('P51.7', 'P51', [arc_gen(clique(gt))],
    narc =< nvertex*(nvertex - 1) div 2,
    [ source(catalog(51)) ]).

invariant('P51.8', 'P51', [arc_gen(clique(ne))],
    narc =< nvertex^2 - nvertex,
    [ source(catalog(51)) ]).

invariant('P51.9', 'P51', [arc_gen(cycle)],
    narc =< 2*nvertex,
    [ source(catalog(51)) ]).

invariant('P51.10', 'P51', [arc_gen(path)],
    narc =< max(0, nvertex - 1),
    [ source(catalog(51)),
      erratum([arc_gen(path)], narc =< nvertex - 1, graph(1, [])) ]).

invariant('P52', 'P52', [],
    2*narc >= nvertex,
    [ source(catalog(52)) ]).

invariant('P53', 'P53', [arc_gen(loop)],
    narc = nvertex,
    [ source(catalog(53)) ]).

invariant('P98.1', 'P98', [],
    narc =< (nvertex - ncc + 1)^2 + ncc - 1,
    [ source(catalog(98)) ]).

invariant('P98.2', 'P98', [arc_gen(circuit)],
    narc =< nvertex - ncc + 1 - (ncc \= 1),
    [ source(catalog(98)) ]).

invariant('P98.3', 'P98', [arc_gen(chain)],
    narc =< 2*nvertex - 2*ncc,
    [ source(catalog(98)) ]).

invariant('P98.4', 'P98', [arc_gen(clique(le))],
    narc =< ncc - 1 + (nvertex - ncc + 1)*(nvertex - ncc + 2) div 2,
    [ source(catalog(98)) ]).

invariant('P98.5', 'P98', [arc_gen(clique(ge))],
    narc =< ncc - 1 + (nvertex - ncc + 1)*(nvertex - ncc + 2) div 2,
    [ source(catalog(98)) ]).

invariant('P98.6', 'P98', [arc_gen(clique(lt))],
    narc =< max(0, ncc - 1) + (nvertex - ncc + 1)*(nvertex - ncc) div 2,
    [ source(catalog(98)),
      erratum([arc_gen(clique(lt))],
              narc =< ncc - 1 + (nvertex - ncc + 1)*(nvertex - ncc) div 2,
              graph(1, [])) ]).

invariant('P98.7', 'P98', [arc_gen(clique(gt))],
    narc =< max(0, ncc - 1) + (nvertex - ncc + 1)*(nvertex - ncc) div 2,
    [ source(catalog(98)),
      erratum([arc_gen(clique(gt))],
              narc =< ncc - 1 + (nvertex - ncc + 1)*(nvertex - ncc) div 2,
              graph(1, [])) ]).

invariant('P98.8', 'P98', [arc_gen(clique(ne))],
    narc =< max(0, ncc - 1) + (nvertex - ncc + 1)^2 - (nvertex - ncc + 1),
    [ source(catalog(98)) ]).

invariant('P98.9', 'P98', [arc_gen(cycle)],
    narc =< 2*nvertex - 2*ncc + 2*(ncc = 1),
    [ source(catalog(98)) ]).

invariant('P98.10', 'P98', [arc_gen(path)],
    narc = nvertex - ncc,
    [ source(catalog(98)) ]).

invariant('P99.1', 'P99', [],
    narc >= nvertex - ncc,
    [ source(catalog(99)) ]).

invariant('P99.2', 'P99', [equivalence],
    implies(ncc > 0,
            narc >= (nvertex mod ncc)*(nvertex div ncc + 1)^2
                    + (ncc - nvertex mod ncc)*(nvertex div ncc)^2),
    [ source(catalog(99)) ]).
