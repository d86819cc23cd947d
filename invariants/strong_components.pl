% The number and the sizes of the strongly connected components.
%
% Formulas: Global Constraint Catalog (Beldiceanu, Carlsson, Rampon; 2014), section 4.3.4.
% The fields of a fact are described in docs/database.md.

invariant('P2', 'P2', [acyclic],
    max_nscc =< 1,
    [ source(catalog(2)) ]).

invariant('P3', 'P3', [no_loop, symmetric],
    max_nscc \= 1,
    [ source(catalog(3)),
      erratum([no_loop], max_nscc \= 1, graph(2, [1-2])) ]).

invariant('P5', 'P5', [acyclic],
    min_nscc =< 1,
    [ source(catalog(5)) ]).

invariant('P6', 'P6', [no_loop, symmetric],
    min_nscc \= 1,
    [ source(catalog(6)),
      erratum([no_loop], min_nscc \= 1, graph(2, [1-2])) ]).

invariant('P10', 'P10', [no_loop, symmetric],
    2*nscc =< n,
    [ source(catalog(10)),
      erratum([no_loop], 2*nscc =< n, graph(2, [1-2])) ]).

invariant('P14', 'P14', [],
    iff(max_ncc = 0, max_nscc = 0),
    [ source(catalog(14)) ]).

invariant('P15', 'P15', [],
    max_nscc =< max_ncc,
    [ source(catalog(15)) ]).

invariant('P26', 'P26', [],
    iff(max_nscc = 0, min_nscc = 0),
    [ source(catalog(26)) ]).

invariant('P27', 'P27', [],
    min_nscc =< max_nscc,
    [ source(catalog(27)) ]).

invariant('P30', 'P30', [],
    iff(max_nscc = 0, nvertex = 0),
    [ source(catalog(30)) ]).

invariant('P31', 'P31', [],
    nvertex >= max_nscc,
    [ source(catalog(31)) ]).

invariant('P32', 'P32', [],
    iff(min_ncc = 0, min_nscc = 0),
    [ source(catalog(32)) ]).

invariant('P33', 'P33', [],
    min_ncc >= min_nscc,
    [ source(catalog(33)) ]).

invariant('P42', 'P42', [],
    iff(min_nscc = 0, nvertex = 0),
    [ source(catalog(42)) ]).

invariant('P43', 'P43', [],
    nvertex >= min_nscc,
    [ source(catalog(43)) ]).

invariant('P54', 'P54', [],
    iff(ncc = 0, nscc = 0),
    [ source(catalog(54)) ]).

invariant('P55', 'P55', [],
    ncc =< nscc,
    [ source(catalog(55)) ]).

invariant('P61', 'P61', [],
    iff(nscc = 0, nvertex = 0),
    [ source(catalog(61)) ]).

invariant('P62', 'P62', [],
    nscc =< nvertex,
    [ source(catalog(62)) ]).

invariant('P63', 'P63', [acyclic],
    nscc = nvertex,
    [ source(catalog(63)) ]).

invariant('P84', 'P84', [],
    implies(min_nscc \= max_nscc, nscc >= 2),
    [ source(catalog(84)) ]).

invariant('P85', 'P85', [],
    implies(min_nscc \= max_nscc, nvertex >= min_nscc + max_nscc),
    [ source(catalog(85)) ]).

invariant('P86', 'P86', [],
    implies(nvertex > 0, ceil_div(nvertex, max_nscc) =< nvertex div min_nscc),
    [ source(catalog(86)) ]).

invariant('P87', 'P87', [symmetric],
    nvertex =< ncc*max_nscc,
    [ source(catalog(87)),
      erratum([], nvertex =< ncc*max_nscc, graph(2, [1-2])) ]).

invariant('P88', 'P88', [],
    nvertex =< nscc*max_nscc,
    [ source(catalog(88)) ]).

invariant('P89.1', 'P89', [],
    nvertex >= max_nscc + max(0, nscc - 1),
    [ source(catalog(89)) ]).

invariant('P89.2', 'P89', [no_loop, symmetric],
    nvertex >= max_nscc + max(0, 2*nscc - 2),
    [ source(catalog(89)),
      erratum([no_loop], nvertex >= max_nscc + max(0, 2*nscc - 2), graph(2, [1-2])) ]).

invariant('P95', 'P95', [],
    nvertex >= ncc*min_nscc,
    [ source(catalog(95)) ]).

invariant('P96', 'P96', [],
    nvertex >= nscc*min_nscc,
    [ source(catalog(96)) ]).

invariant('P97', 'P97', [],
    implies(nvertex > min_nscc, nscc >= 2),
    [ source(catalog(97)) ]).

invariant('P117', 'P117', [],
    nvertex =< max(0, nscc - 1)*max_nscc + min_nscc,
    [ source(catalog(117)) ]).

invariant('P118', 'P118', [],
    nvertex >= max(0, nscc - 1)*min_nscc + max_nscc,
    [ source(catalog(118)) ]).
