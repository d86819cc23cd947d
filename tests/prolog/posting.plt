:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(clpfd)).
:- use_module(library(lists)).
:- use_module(library(random)).
:- use_module('../../prolog/graph_invariants').

only(Id, [invariants(only([Id]))]).

:- begin_tests(post_invariants).

test(n_bounds_every_parameter, Domains == [0..6, 0..36]) :-
    post_invariants([], [n = 6, ncc = K, narc = A]),
    maplist(fd_dom, [K, A], Domains).

test(n_may_be_left_out, Domain == 12..sup) :-
    post_invariants([], [ncc = 3, min_ncc = 4, nvertex = V]),
    fd_dom(V, Domain).

test(n_may_be_a_variable, Least == 8) :-
    post_invariants([no_loop], [n = N, ncc = 4]),
    fd_inf(N, Least).

test(later_changes_propagate, K == 4) :-
    post_invariants([], [n = 20, nvertex = V, ncc = K, max_ncc = Hi, min_ncc = Lo]),
    V = 20, Hi #=< 5, Lo #>= 5.

test(two_graphs, Domain == 2..4) :-
    post_invariants([apartition, arc_gen(path)], [n = 12, ncc(1) = 3, ncc(2) = K]),
    fd_dom(K, Domain).

test(hidden_parameters_link_the_given_ones, fail) :-
    post_invariants([], [n = 9, nsink = 5, max_nscc = 5]).

test(the_report_hides_nothing) :-
    post_invariants([], [n = 9, nsink = 5, max_nscc = 5], [invariants(report)]).

test(no_invariants, Domain == inf..sup) :-
    post_invariants([], [n = 3, ncc = K], [invariants(false)]),
    fd_dom(K, Domain).

test(family_of_holes, [forall(family(Id, Min, Max)), Domain == 4..5\/8..10\/12..20]) :-
    only(Id, Options),
    Lo in 4..5,
    V in 1..20,
    post_invariants([], [nvertex = V, Min = Lo, Max = 5], Options),
    fd_dom(V, Domain).

family('P74', min_ncc, max_ncc).
family('P86', min_nscc, max_nscc).

test(holes_without_an_upper_bound, Domain == 4..5\/8..10\/12..sup) :-
    only('P74', Options),
    V #> 0,
    post_invariants([], [nvertex = V, min_ncc = 4, max_ncc = 5], Options),
    fd_dom(V, Domain).

test(forbidden_interval, Domain == 1..5\/10) :-
    post_invariants([], [nvertex = 10, min_ncc = Lo]),
    fd_dom(Lo, Domain).

test(one_variable_for_two_parameters, all(X == [0, 1])) :-
    post_invariants([equivalence], [n = 5, max_ncc = X, narc = X]),
    label([X]).

test(a_parameter_given_twice_has_one_value, K == 2) :-
    post_invariants([], [ncc = K, n = 5, ncc = 2]).

test(negative_values_fail, fail) :-
    post_invariants([], [ncc = -1]).

test(huge_graphs, A =:= N * N) :-
    N is 10^30,
    post_invariants([equivalence], [n = N, max_ncc = N, narc = A]).

test(residual_goals_restore_the_constraint, Lo1 == 3) :-
    post_invariants([], [n = 9, nvertex = 9, ncc = K, min_ncc = Lo, max_ncc = 3]),
    copy_term(K-Lo, K1-Lo1, Goals),
    include([Goal]>>( strip_module(Goal, _, Plain), Plain = post_invariants(_, _) ), Goals, [_]),
    maplist(call, Goals),
    K1 = 3.

test(a_constraint_speaks_for_its_invariants, Shown == [nvalue]) :-
    Vars = [_, _, _],
    Vars ins 1..3,
    nvalue(K, Vars),
    copy_term(K, _, Goals),
    findall(Name, ( member(graph_invariants:Goal, Goals), functor(Goal, Name, _) ), Shown).

test(mistakes, [forall(mistake(Classes, Bindings, Options, Error)), error(Error)]) :-
    post_invariants(Classes, Bindings, Options).

mistake([acyclik], [], [], domain_error(graph_class, acyclik)).
mistake(acyclic, [], [], type_error(list, acyclic)).
mistake([], [nc = _], [], domain_error(graph_parameter, nc)).
mistake([], [ncc-1], [], type_error(parameter_binding, ncc-1)).
mistake([], [ncc = 1.5], [], type_error(integer, 1.5)).
mistake([], [n = -1], [], type_error(nonneg, -1)).
mistake([], [_|_], [], instantiation_error).
mistake([], [ncc = _, ncc(2) = _], [], domain_error(parameter_of_graph_1_or_2, ncc)).
mistake([], [], [invariant(true)], domain_error(post_invariants_option, _)).
mistake([], [], [invariants(all)], domain_error(invariant_selection, all)).
mistake([], [], [invariants(only(['P999']))], existence_error(invariant, 'P999')).

:- end_tests(post_invariants).

:- begin_tests(refuting_invariant).

test(names_the_invariant, Id-Ranges == 'P81'-[nvertex = 17..28, ncc = 3..3, max_ncc = 5..5]) :-
    V in 17..28,
    Goal = post_invariants([], [ncc = 3, max_ncc = 5, nvertex = V], [invariants(report)]),
    refuting_invariant(Goal, Id, Ranges).

test(of_a_constraint_posted_before, Id == 'P17') :-
    only('P17', Options),
    post_invariants([], [min_ncc = Lo, max_ncc = Hi], Options),
    refuting_invariant(Lo-Hi = 5-4, Id, _).

test(of_a_domain_that_lies_in_a_hole, Id == 'P74') :-
    only('P74', Options),
    V in 1\/7\/11,
    Goal = post_invariants([], [nvertex = V, min_ncc = 4, max_ncc = 5], Options),
    refuting_invariant(Goal, Id, _).

test(ranges_skip_a_hole, Id-Ranges == 'P92'-[ncc = 9..9, min_ncc = 2..3, nvertex = 9..15]) :-
    Lo in 0\/2..3,
    V in 9..15,
    Options = [invariants(only(['P92', 'P37']))],
    Goal = post_invariants([], [ncc = 9, min_ncc = Lo, nvertex = V], Options),
    refuting_invariant(Goal, Id, Ranges).

test(of_the_second_graph, Id-Ranges == 'P17'-[min_ncc(2) = 3..3, max_ncc(2) = 2..2]) :-
    only(on('P17', 2), Options),
    refuting_invariant(post_invariants([], [min_ncc(2) = 3, max_ncc(2) = 2], Options), Id, Ranges).

test(none_if_the_goal_succeeds, fail) :-
    refuting_invariant(post_invariants([], [ncc = 3]), _, _).

test(none_if_something_else_fails, fail) :-
    refuting_invariant(( post_invariants([], [n = 4, ncc = K]), K #> 9 ), _, _).

:- end_tests(refuting_invariant).

:- begin_tests(not_strictly_between).

test(makes_a_hole, Domain == 0..2\/6..9) :-
    X in 0..9, L in 1..2, U in 6..7,
    not_strictly_between(X, L, U),
    fd_dom(X, Domain).

test(narrows_the_ends, Domains == [4..9, 0..5]) :-
    [L, U] ins 0..9, X in 4..5,
    not_strictly_between(X, L, 8),
    not_strictly_between(X, 1, U),
    maplist(fd_dom, [L, U], Domains).

test(unbounded, Domain == inf.. -3\/5..sup) :-
    not_strictly_between(X, -3, 5),
    fd_dom(X, Domain).

test(not_an_integer, error(type_error(integer, a))) :-
    not_strictly_between(a, _, _).

test(leaves_exactly_the_supported_values) :-
    set_random(seed(1)),
    forall(between(1, 500, _), keeps_supported_values).

keeps_supported_values :-
    Vars = [X, L, U],
    maplist(random_range, Vars),
    findall(Vars, ( label(Vars), ( X =< L -> true ; X >= U ) ), Solutions),
    (   not_strictly_between(X, L, U)
    ->  findall(Vars, label(Vars), Solutions),
        transpose(Solutions, Columns),
        maplist(has_values, Vars, Columns)
    ;   Solutions == []
    ).

random_range(X) :-
    random_between(-4, 4, Lo),
    random_between(Lo, 5, Hi),
    X in Lo..Hi.

has_values(X, Values) :-
    sort(Values, Distinct),
    length(Distinct, Size),
    fd_size(X, Size).

:- end_tests(not_strictly_between).
