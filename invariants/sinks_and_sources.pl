% Sinks and sources.
%
% Formulas: Global Constraint Catalog (Beldiceanu, Carlsson, Rampon; 2014), section 4.3.4.
% The fields of a fact are described in docs/database.md.

invariant('P11', 'P11', [symmetric],
    nsink = 0,
    [ source(catalog(11)) ]).

invariant('P12', 'P12', [symmetric],
    nsource = 0,
    [ source(catalog(12)) ]).

invariant('P20', 'P20', [],
    implies(max_ncc = 0, nsink = 0),
    [ source(catalog(20)) ]).

invariant('P21', 'P21', [],
    implies(nsink >= 1, max_ncc >= 2),
    [ source(catalog(21)) ]).

invariant('P22', 'P22', [],
    implies(max_ncc = 0, nsource = 0),
    [ source(catalog(22)) ]).

invariant('P23', 'P23', [],
    implies(nsource >= 1, max_ncc >= 2),
    [ source(catalog(23)) ]).

invariant('P48', 'P48', [],
    narc >= nsink,
    [ source(catalog(48)) ]).

invariant('P49', 'P49', [],
    narc >= nsource,
    [ source(catalog(49)) ]).

invariant('P59', 'P59', [],
    implies(nsink > 0, nscc >= nsink + 1),
    [ source(catalog(59)),
      erratum([], nscc >= nsink + 1, graph(1, [])) ]).

invariant('P60', 'P60', [],
    implies(nsource > 0, nscc >= nsource + 1),
    [ source(catalog(60)),
      erratum([], nscc >= nsource + 1, graph(1, [])) ]).

invariant('P64', 'P64', [],
    implies(nvertex = 0, nsink = 0),
    [ source(catalog(64)) ]).

invariant('P65', 'P65', [],
    implies(nvertex > 0, nsink < nvertex),
    [ source(catalog(65)) ]).

invariant('P66', 'P66', [],
    implies(nvertex = 0, nsource = 0),
    [ source(catalog(66)) ]).

invariant('P67', 'P67', [],
    implies(nvertex > 0, nsource < nvertex),
    [ source(catalog(67)) ]).

invariant('P79', 'P79', [],
    nsink =< ncc*max(0, max_ncc - 1),
    [ source(catalog(79)) ]).

invariant('P80', 'P80', [],
    nsource =< ncc*max(0, max_ncc - 1),
    [ source(catalog(80)) ]).

invariant('P104', 'P104', [],
    narc =< (nvertex - nsink)*nvertex,
    [ source(catalog(104)) ]).

invariant('P105', 'P105', [],
    narc >= nsink + max(0, nvertex - 2*nsink),
    [ source(catalog(105)) ]).

invariant('P106', 'P106', [],
    narc =< (nvertex - nsource)*nvertex,
    [ source(catalog(106)) ]).

invariant('P107', 'P107', [],
    narc >= nsource + max(0, nvertex - 2*nsource),
    [ source(catalog(107)) ]).

invariant('P108', 'P108', [],
    nscc >= nsink + nsource,
    [ source(catalog(108)) ]).

invariant('P109', 'P109', [],
    nvertex >= nsink + nsource,
    [ source(catalog(109)) ]).

invariant('P114', 'P114', [symmetric],
    nsink + nsource =< ncc*max(0, max_ncc - 1),
    [ source(catalog(114)),
      erratum([], nsink + nsource =< ncc*max(0, max_ncc - 1), graph(2, [1-2])) ]).

invariant('P122', 'P122', [],
    narc =< nvertex^2 - nvertex*nsource - nvertex*nsink + nsource*nsink,
    [ source(catalog(122)) ]).
