/*  Constrained variables under Prolog's own operations: copying, unifying, residual goals. */

:- use_module(library(plunit)).
:- use_module('../../prolog/graph_invariants').

%   case(-Name, -Arguments, -Vars): a constraint for each filter, on small domains.

case(Name, Arguments, Vars) :-
    length(Xs, 3),
    Xs = [X|Ys],
    NoArc = description([nodes:vars], [],
                        [graph([nodes], [clique], (x = pos_y, y \= 1), [narc = 0])]),
    member(Name-Arguments,
           [ group-[1, _, _, 1, 1, _, Xs, [1]], nvalue-[_, Xs], nequivalence-[_, 2, Xs],
             alldifferent_except_0-[Xs], balance-[_, Xs], among-[_, Xs, [1]],
             circular_change-[_, Xs, #<], common-[_, _, [X], Ys], map-[_, _, Xs], tree-[_, Xs],
             symmetric_alldifferent_loop-[Xs], all_min_dist-[2, Ys], NoArc-[Xs]
           ]),
    term_variables(Xs-Arguments, Vars),
    Vars ins 0..3.

checked(Name, Arguments, Vars, Solutions) :-
    findall(Vars,
            ( label(Vars), check_graph_constraint(Name, Arguments, report([], _)) ),
            Solutions),
    assertion(Solutions \== []).

labelled(Vars, Solutions) :-
    findall(Vars, label(Vars), Solutions).

:- begin_tests(host).

test(a_copy_is_independent, [forall(case(Name, Arguments, Vars)), Found == Expected]) :-
    checked(Name, Arguments, Vars, Expected),
    graph_constraint(Name, Arguments),
    copy_term(Vars, Copy),
    last(Expected, Vars),
    labelled(Copy, Found).

test(a_copy_of_posted_invariants_is_independent, Counts == [1, 2, 3, 4]) :-
    post_invariants([], [n=4, nvertex=4, ncc=K]),
    copy_term(K, Copy),
    K = 2,
    findall(Copy, indomain(Copy), Counts).

test(residual_goals_say_it_all, [forall(case(Name, Arguments, Vars)), Found == Expected]) :-
    checked(Name, Arguments, Vars, Expected),
    graph_constraint(Name, Arguments),
    copy_term(Vars, Copy, Goals),
    maplist(call, Goals),
    labelled(Copy, Found).

test(cells_may_be_unified_later, [forall(case(Name, Arguments, Vars)), Found == Expected]) :-
    Vars = [X, Y|_],
    findall(Vars,
            ( X = Y, label(Vars), check_graph_constraint(Name, Arguments, report([], _)) ),
            Expected),
    findall(Vars, ( graph_constraint(Name, Arguments), X = Y, label(Vars) ), Found).

:- end_tests(host).
