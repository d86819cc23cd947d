:- module(gi_probe_service, []).
:- use_module(library(clpfd)).

/** <module> A service that exercises the engine */

request(echo(Term), Term).
request(length(Text), Length) :- atom_length(Text, Length).
request(successor(N), M) :- M is N + 1.
request(count(Last), N) :- between(1, Last, N).
request(naturals, N) :- between(1, inf, N).
request(spin, _) :- spin.
request(one_then_spin, 1) :- ( true ; spin ).
request(partial, Reply) :- catch(spin, time_limit_exceeded, Reply = partial).
request(stubborn, _) :- catch(spin, _, spin).
request(one_then_throw, 1) :- ( true ; throw(oops) ).
request(throw_unbound, _) :- X #> 0, throw(oops(X, _)).
request(throw_cyclic, _) :- X = f(X), throw(X).
request(unbound, _).
request(flag(Flag), Value) :- current_prolog_flag(Flag, Value).
request(engines, Count) :- findall(E, current_engine(E), Engines), length(Engines, Count).
request(overflow, _) :-
    current_prolog_flag(stack_limit, Limit),
    setup_call_cleanup(set_prolog_flag(stack_limit, 8 000 000), grow(_),
                       set_prolog_flag(stack_limit, Limit)).
request(sum(Total), [X, Y]) :- [X, Y] ins 0..Total, X + Y #= Total, label([X, Y]).

spin :- length(Pigeons, 30), Pigeons ins 1..29, all_different(Pigeons), label(Pigeons).

grow([_|Rest]) :- grow(Rest), nonvar(Rest).
