% The number and the sizes of the connected components.
%
% Formulas: Global Constraint Catalog (Beldiceanu, Carlsson, Rampon; 2014), section 4.3.4.
% The fields of a fact are described in docs/database.md.

invariant('P1', 'P1', [no_loop],
    max_ncc \= 1,
    [ source(catalog(1)) ]).

invariant('P4', 'P4', [no_loop],
    min_ncc \= 1,
    [ source(catalog(4)) ]).

invariant('P8', 'P8', [no_loop],
    2*ncc =< n,
    [ source(catalog(8)) ]).

invariant('P9', 'P9', [consecutive_loops_are_connected],
    2*ncc =< n + 1,
    [ source(catalog(9)) ]).

invariant('P13', 'P13', [one_succ],
    nvertex = n,
    [ source(catalog(13)) ]).

invariant('P16', 'P16', [],
    iff(max_ncc = 0, min_ncc = 0),
    [ source(catalog(16)) ]).

invariant('P17', 'P17', [],
    min_ncc =< max_ncc,
    [ source(catalog(17)) ]).

invariant('P24', 'P24', [],
    iff(max_ncc = 0, nvertex = 0),
    [ source(catalog(24)) ]).

invariant('P25', 'P25', [],
    nvertex >= max_ncc,
    [ source(catalog(25)) ]).

invariant('P36', 'P36', [consecutive_loops_are_connected],
    (min_ncc + 1)*ncc =< n + 1,
    [ source(catalog(36)) ]).

invariant('P37', 'P37', [],
    iff(min_ncc = 0, nvertex = 0),
    [ source(catalog(37)) ]).

invariant('P38', 'P38', [],
    nvertex >= min_ncc,
    [ source(catalog(38)) ]).

invariant('P39', 'P39', [consecutive_loops_are_connected],
    outside(min_ncc, min(nvertex div 2, (n - 1) div 2) + 1, nvertex - 1),
    [ source(catalog(39)),
      erratum([],
              outside(min_ncc, min(nvertex div 2, (n - 1) div 2) + 1, nvertex - 1),
              graph(2, [1-1, 2-2])) ]).

invariant('P56', 'P56', [],
    iff(ncc = 0, nvertex = 0),
    [ source(catalog(56)) ]).

invariant('P57.1', 'P57', [],
    ncc =< nvertex,
    [ source(catalog(57)) ]).

invariant('P57.2', 'P57', [no_loop],
    2*ncc =< nvertex,
    [ source(catalog(57)) ]).

invariant('P58', 'P58', [vpartition, consecutive_loops_are_connected],
    nvertex =< n - (ncc - 1),
    [ source(catalog(58)) ]).

invariant('P69', 'P69', [],
    implies(min_ncc \= max_ncc, ncc >= 2),
    [ source(catalog(69)) ]).

invariant('P70', 'P70', [],
    implies(min_ncc \= max_ncc, nvertex >= min_ncc + max_ncc),
    [ source(catalog(70)) ]).

invariant('P71', 'P71', [],
    max_ncc =< max(min_ncc, nvertex - max(1, min_ncc)),
    [ source(catalog(71)) ]).

invariant('P72', 'P72', [],
    outside(min_ncc, nvertex - max(1, max_ncc) + 1, nvertex - 1),
    [ source(catalog(72)) ]).

invariant('P73', 'P73', [],
    outside(nvertex, min_ncc + 1, min_ncc + max_ncc - 1),
    [ source(catalog(73)) ]).

invariant('P74', 'P74', [],
    implies(nvertex > 0, ceil_div(nvertex, max_ncc) =< nvertex div min_ncc),
    [ source(catalog(74)) ]).

invariant('P81', 'P81', [],
    nvertex =< ncc*max_ncc,
    [ source(catalog(81)) ]).

invariant('P82.1', 'P82', [],
    nvertex >= max_ncc + max(0, ncc - 1),
    [ source(catalog(82)) ]).

invariant('P82.2', 'P82', [no_loop],
    nvertex >= max_ncc + max(0, 2*ncc - 2),
    [ source(catalog(82)) ]).

invariant('P92', 'P92', [],
    nvertex >= ncc*min_ncc,
    [ source(catalog(92)) ]).

invariant('P93', 'P93', [],
    implies(nvertex > min_ncc, ncc >= 2),
    [ source(catalog(93)) ]).

invariant('P112', 'P112', [],
    nvertex =< max(0, ncc - 1)*max_ncc + min_ncc,
    [ source(catalog(112)) ]).

invariant('P113', 'P113', [],
    nvertex >= max(0, ncc - 1)*min_ncc + max_ncc,
    [ source(catalog(113)) ]).

invariant('E8', 'E8', [],
    outside(min_ncc, nvertex div 2 + 1, nvertex - 1),
    [ source(report(example(8))) ]).
