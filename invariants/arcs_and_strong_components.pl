% The number of arcs against the strongly connected components.
%
% Formulas: Global Constraint Catalog (Beldiceanu, Carlsson, Rampon; 2014), section 4.3.4.
% The fields of a fact are described in docs/database.md.

invariant('P28', 'P28', [],
    iff(max_nscc = 0, narc = 0),
    [ source(catalog(28)) ]).

invariant('P29.1', 'P29', [],
    narc >= max_nscc,
    [ source(catalog(29)) ]).

invariant('P29.2', 'P29', [symmetric],
    narc >= 2*max_nscc - 2,
    [ source(catalog(29)),
      erratum([symmetric], narc >= 2*max_nscc, graph(1, [1-1])) ]).

invariant('P29.3', 'P29', [equivalence],
    narc >= max_nscc^2,
    [ source(catalog(29)) ]).

invariant('P40', 'P40', [],
    iff(min_nscc = 0, narc = 0),
    [ source(catalog(40)) ]).

invariant('P41.1', 'P41', [],
    narc >= min_nscc,
    [ source(catalog(41)) ]).

invariant('P41.2', 'P41', [symmetric],
    narc >= 2*min_nscc - 2,
    [ source(catalog(41)),
      erratum([symmetric], narc >= 2*min_nscc, graph(1, [1-1])) ]).

invariant('P41.3', 'P41', [equivalence],
    narc >= min_nscc^2,
    [ source(catalog(41)) ]).

invariant('P46', 'P46', [],
    iff(narc = 0, nscc = 0),
    [ source(catalog(46)) ]).

invariant('P47.1', 'P47', [symmetric],
    narc >= nscc,
    [ source(catalog(47)),
      erratum([], narc >= nscc, graph(2, [1-2])) ]).

invariant('P47.2', 'P47', [no_loop, symmetric],
    narc >= 2*nscc,
    [ source(catalog(47)),
      erratum([no_loop], narc >= 2*nscc, graph(2, [1-2])) ]).

invariant('P83.1', 'P83', [],
    implies(min_nscc \= max_nscc, narc >= min_nscc + max_nscc),
    [ source(catalog(83)) ]).

invariant('P83.2', 'P83', [equivalence],
    implies(min_nscc \= max_nscc, narc >= min_nscc^2 + max_nscc^2),
    [ source(catalog(83)) ]).

invariant('P94', 'P94', [],
    narc =< nvertex^2 + min_nscc^2 - nvertex*min_nscc,
    [ source(catalog(94)) ]).

invariant('P100.1', 'P100', [],
    narc =< (nvertex - nscc + 1)*nvertex + nscc*(nscc - 1) div 2,
    [ source(catalog(100)) ]).

invariant('P100.2', 'P100', [equivalence],
    narc =< nscc - 1 + (nvertex - nscc + 1)^2,
    [ source(catalog(100)) ]).

invariant('P101.1', 'P101', [],
    narc >= nvertex - nscc div 2,
    [ source(catalog(101)),
      erratum([], narc >= nvertex - (nscc - 1) div 2, graph(2, [1-2])) ]).

invariant('P101.2', 'P101', [equivalence],
    implies(nscc > 0,
            narc >= (nvertex mod nscc)*(nvertex div nscc + 1)^2
                    + (nscc - nvertex mod nscc)*(nvertex div nscc)^2),
    [ source(catalog(101)) ]).

invariant('P102', 'P102', [equivalence],
    implies(nvertex > 0, nscc >= ceil_div(nvertex^2, narc)),
    [ source(catalog(102)) ]).

invariant('P103', 'P103', [equivalence],
    implies((nvertex > 0, narc > nvertex),
            nscc >= ceil_div(2*nvertex
                             - (narc - nvertex) div ceil_div(narc - nvertex, nvertex),
                             ceil_div(narc - nvertex, nvertex) + 1)),
    [ source(catalog(103)),
      erratum([equivalence],
              implies(nvertex > 0,
                      nscc >= ceil_div(2*nvertex
                                       - (narc - nvertex)
                                         div ceil_div(narc - nvertex, nvertex),
                                       ceil_div(narc - nvertex, nvertex) + 1)),
              graph(1, [1-1])) ]).

invariant('P115', 'P115', [],
    narc =< max(0, nscc - 1)*max_nscc^2 + min_nscc^2 + max(0, nscc - 1)*min_nscc*max_nscc
            + max_nscc^2*(max(0, nscc - 2)*max(0, nscc - 1) div 2),
    [ source(catalog(115)) ]).

invariant('P116', 'P116', [symmetric],
    narc >= max(0, nscc - 1)*min_nscc + max_nscc,
    [ source(catalog(116)),
      erratum([], narc >= max(0, nscc - 1)*min_nscc + max_nscc, graph(2, [1-2])) ]).

invariant('P120', 'P120', [],
    narc =< ncc - 1 + (nvertex - nscc + 1)*(nvertex - ncc + 1)
            + (nscc - ncc + 1)*(nscc - ncc) div 2,
    [ source(catalog(120)) ]).

invariant('P121', 'P121', [],
    narc >= nvertex - max(0, min(ncc, nscc - ncc)),
    [ source(catalog(121)) ]).

invariant('P124', 'P124', [],
    narc =< (ncc - 1)*max(1, min_ncc - 1) + (nvertex - nscc + 1)*(nvertex - ncc + 1)
            + (nscc - ncc + 1)*(nscc - ncc) div 2,
    [ source(catalog(124)) ]).
