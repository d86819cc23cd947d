% The number of arcs against both the number and the sizes of the connected components.
%
% Formulas: Global Constraint Catalog (Beldiceanu, Carlsson, Rampon; 2014), section 4.3.4.
% The fields of a fact are described in docs/database.md.

invariant('P75.1', 'P75', [],
    narc =< ncc*max_ncc^2,
    [ source(catalog(75)) ]).

invariant('P75.2', 'P75', [arc_gen(path)],
    narc =< ncc*(max_ncc - 1),
    [ source(catalog(75)) ]).

invariant('P76', 'P76', [],
    narc >= max_ncc + ncc - 2,
    [ source(catalog(76)) ]).

invariant('P110.1', 'P110', [],
    narc =< max(0, ncc - 1)*max_ncc^2 + min_ncc^2,
    [ source(catalog(110)) ]).

invariant('P110.2', 'P110', [arc_gen(circuit)],
    narc =< max(0, ncc - 1)*max_ncc + min_ncc,
    [ source(catalog(110)) ]).

invariant('P110.3', 'P110', [arc_gen(chain)],
    narc =< max(0, ncc - 1)*(2*max_ncc - 2) + max(0, 2*min_ncc - 2),
    [ source(catalog(110)),
      erratum([arc_gen(chain)],
              narc =< max(0, ncc - 1)*(2*max_ncc - 2) + 2*min_ncc - 2,
              graph(1, [])) ]).

invariant('P110.4', 'P110', [arc_gen(clique(le))],
    narc =< max(0, ncc - 1)*(max_ncc*(max_ncc + 1) div 2) + min_ncc*(min_ncc + 1) div 2,
    [ source(catalog(110)) ]).

invariant('P110.5', 'P110', [arc_gen(clique(ge))],
    narc =< max(0, ncc - 1)*(max_ncc*(max_ncc + 1) div 2) + min_ncc*(min_ncc + 1) div 2,
    [ source(catalog(110)) ]).

invariant('P110.6', 'P110', [arc_gen(clique(lt))],
    narc =< max(0, ncc - 1)*(max_ncc*(max_ncc - 1) div 2) + min_ncc*(min_ncc - 1) div 2,
    [ source(catalog(110)) ]).

invariant('P110.7', 'P110', [arc_gen(clique(gt))],
    narc =< max(0, ncc - 1)*(max_ncc*(max_ncc - 1) div 2) + min_ncc*(min_ncc - 1) div 2,
    [ source(catalog(110)) ]).

invariant('P110.8', 'P110', [arc_gen(clique(ne))],
    narc =< min_ncc^2 - min_ncc + max(0, ncc - 1)*(max_ncc^2 - max_ncc),
    [ source(catalog(110)) ]).

invariant('P110.9', 'P110', [arc_gen(cycle)],
    narc =< 2*max(0, ncc - 1)*max_ncc + 2*min_ncc,
    [ source(catalog(110)) ]).

invariant('P110.10', 'P110', [arc_gen(path)],
    narc =< max(0, ncc - 1)*(max_ncc - 1) + max(0, min_ncc - 1),
    [ source(catalog(110)),
      erratum([arc_gen(path)],
              narc =< max(0, ncc - 1)*(max_ncc - 1) + min_ncc - 1,
              graph(1, [])) ]).

invariant('P111.1', 'P111', [],
    implies(ncc > 0, narc >= (ncc - 1)*max(1, min_ncc - 1) + max(1, max_ncc - 1)),
    [ source(catalog(111)) ]).

invariant('P111.2', 'P111', [arc_gen(path)],
    narc >= max(0, ncc - 1)*(min_ncc - 1) + max_ncc - 1,
    [ source(catalog(111)) ]).

invariant('P119.1', 'P119', [],
    narc =< max(0, ncc - 1)*min_ncc^2 + (nvertex - max(0, ncc - 1)*min_ncc)^2,
    [ source(catalog(119)) ]).

invariant('P119.2', 'P119', [arc_gen(clique(le))],
    narc =< max(0, ncc - 1)*(min_ncc*(min_ncc + 1) div 2)
            + (nvertex - max(0, ncc - 1)*min_ncc)*(nvertex - max(0, ncc - 1)*min_ncc + 1)
              div 2,
    [ source(catalog(119)) ]).

invariant('P119.3', 'P119', [arc_gen(clique(ge))],
    narc =< max(0, ncc - 1)*(min_ncc*(min_ncc + 1) div 2)
            + (nvertex - max(0, ncc - 1)*min_ncc)*(nvertex - max(0, ncc - 1)*min_ncc + 1)
              div 2,
    [ source(catalog(119)) ]).

invariant('P119.4', 'P119', [arc_gen(clique(lt))],
    narc =< max(0, ncc - 1)*(min_ncc*(min_ncc - 1) div 2)
            + (nvertex - max(0, ncc - 1)*min_ncc)*(nvertex - max(0, ncc - 1)*min_ncc - 1)
              div 2,
    [ source(catalog(119)) ]).

invariant('P119.5', 'P119', [arc_gen(clique(gt))],
    narc =< max(0, ncc - 1)*(min_ncc*(min_ncc - 1) div 2)
            + (nvertex - max(0, ncc - 1)*min_ncc)*(nvertex - max(0, ncc - 1)*min_ncc - 1)
              div 2,
    [ source(catalog(119)) ]).

invariant('P119.6', 'P119', [arc_gen(clique(ne))],
    narc =< max(0, ncc - 1)*min_ncc*(min_ncc - 1)
            + (nvertex - max(0, ncc - 1)*min_ncc)*(nvertex - max(0, ncc - 1)*min_ncc - 1),
    [ source(catalog(119)) ]).

invariant('P123.1', 'P123', [],
    (nvertex - ncc*min_ncc = 0
     ; max_ncc \= min_ncc,
       (nvertex - ncc*min_ncc) div max(1, max_ncc - min_ncc)
       + ((nvertex - ncc*min_ncc) mod max(1, max_ncc - min_ncc) > 0)
       =< ncc),
    [ source(catalog(123)) ]).

invariant('P123.2', 'P123', [],
    narc =< (ncc - (nvertex - ncc*min_ncc) div max(1, max_ncc - min_ncc)
             - ((nvertex - ncc*min_ncc) mod max(1, max_ncc - min_ncc) > 0))
            * min_ncc^2
            + ((nvertex - ncc*min_ncc) mod max(1, max_ncc - min_ncc) > 0)
              * (min_ncc + (nvertex - ncc*min_ncc) mod max(1, max_ncc - min_ncc))^2
            + ((nvertex - ncc*min_ncc) div max(1, max_ncc - min_ncc))*max_ncc^2,
    [ source(catalog(123)) ]).
