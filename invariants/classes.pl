% class_implies(Class, Wider): every final graph of Class also belongs to Wider.
%
% CIRCUIT and CYCLE imply nothing: on one vertex they generate a loop. CHAIN, CYCLE, GRID and
% SYMMETRIC_PRODUCT do not imply `symmetric`: a condition may keep one direction of an arc.

class_implies(acyclic, no_loop).
class_implies(bipartite, no_loop).
class_implies(equivalence, symmetric).

class_implies(arc_gen(path), acyclic).
class_implies(arc_gen(path), bipartite).
class_implies(arc_gen(chain), bipartite).
class_implies(arc_gen(grid(_)), bipartite).

class_implies(arc_gen(loop), equivalence).
class_implies(arc_gen(self), arc_gen(loop)).

class_implies(arc_gen(clique(eq)), arc_gen(loop)).
class_implies(arc_gen(clique(ne)), no_loop).
class_implies(arc_gen(clique(lt)), acyclic).
class_implies(arc_gen(clique(gt)), acyclic).

class_implies(arc_gen(product), acyclic).
class_implies(arc_gen(product), bipartite).
class_implies(arc_gen(product(_)), acyclic).
class_implies(arc_gen(product(_)), bipartite).
class_implies(arc_gen(symmetric_product), bipartite).
