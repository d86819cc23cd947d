:- module(gi_filters,
          [ post_graph/3,               % +Graph, +ClassesToEnforce, +Residual
            post_partition/3            % +Class, +Graph1, +Graph2
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/3]).
:- use_module(enforcement, [enforce_class/4, enforce_partition/4]).
:- use_module(general, [post_general/5]).
:- use_module(measures, [basic_parameters/3, merge_parameters/3]).
:- use_module(reified_arcs, [reified_arcs/2, vertex_count/2]).

/** <module> The choice of a filter for a bound graph

A bound graph is graph(Generators, Lists, Condition, Classes, Parameters):
one or two lists of integers and clpfd variables, a ground arc condition, the
classes that are known to hold, and a list of Name=Variable.
*/

%!  post_graph(+Graph, +ClassesToEnforce, +Residual) is semidet.
%
%   True if the final graph of the bound Graph has its parameters and belongs
%   to ClassesToEnforce. The goal Residual stands for this in residual goals.

post_graph(graph(Generators, Lists, Condition, Classes, Parameters), Enforced, Residual) :-
    vertex_count(Lists, N),
    basic_parameters(N, Parameters, Basic),
    Graph = graph(Generators, Lists, Condition, Classes, Basic),
    post_reified(Graph, N, Enforced, Residual).

post_reified(Graph, N, Enforced, Residual) :-
    Graph = graph(_, Lists, _, Inferred, Parameters),
    append(Inferred, Enforced, Classes),
    foldl(class_equalities, Classes, Equalities, []),
    merge_parameters(Equalities, Parameters, Merged),
    reified_arcs(Graph, Arcs),
    maplist(enforce(Lists, Arcs), Enforced),
    ( memberchk(symmetric, Equalities) -> Symmetric = true ; Symmetric = false ),
    post_general(N, Symmetric, Arcs, Merged, Residual).

enforce(Lists, Arcs, Class) :-
    enforce_class(Class, Lists, Arcs, true).

class_equalities(symmetric) --> !, [symmetric].
class_equalities(equivalence) --> !, [symmetric].
class_equalities(acyclic) --> !, [nscc=nvertex, ntree=0].
class_equalities(arc_gen(loop)) --> !, [nvertex=narc, ncc=narc].
class_equalities(_) --> [].

%!  post_partition(+Class, +Graph1, +Graph2) is semidet.
%
%   True if the final graphs of two bound graphs on the same cells are an
%   `apartition` or a `vpartition`. Their parameters need post_graph/3.

post_partition(Class, Graph1, Graph2) :-
    arg(2, Graph1, Lists),
    vertex_count(Lists, N),
    reified_arcs(Graph1, Arcs1),
    reified_arcs(Graph2, Arcs2),
    enforce_partition(Class, N, Arcs1, Arcs2).
