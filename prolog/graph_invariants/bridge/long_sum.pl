:- module(gi_long_sum,
          [ long_sum/2                  % +Terms, -Total
          ]).
:- use_module(library(clpfd), [scalar_product/4, op(_, _, #=)]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../fd', [bounds/3, narrow/1, propagator/3]).
:- set_prolog_flag(optimise, true).

/** <module> Sums of many terms

scalar_product/4 walks all of its terms whenever one changes, which makes
labeling a long sum quadratic. A tree of short sums narrows the same bounds,
and a change costs only the path to the root.
*/

width(12).

%!  long_sum(+Terms, -Total) is semidet.
%
%   True if Total is the sum of C*X over each C-X in Terms. No C is 0.

long_sum(Terms, Total) :-
    subtotals(Terms, Subtotals),
    (   Subtotals = [1-Total0]
    ->  Total = Total0
    ;   long_sum(Subtotals, Total)
    ).

subtotals(Terms, [1-Subtotal|Subtotals]) :-
    width(Width),
    length(Front, Width),
    (   append(Front, Rest, Terms),
        Rest \== []
    ->  short_sum(Front, Subtotal),
        subtotals(Rest, Subtotals)
    ;   short_sum(Terms, Subtotal),
        Subtotals = []
    ).

short_sum(Terms, Total) :-
    (   maplist(bounded, Terms)
    ->  extent(Terms, 0, Least, 0, Most),
        narrow([range(Total, Least, Most)]),
        All = [-1-Total|Terms],
        propagator(zero_sum(All), true, All)
    ;   pairs_keys_values(Terms, Coefficients, Vars),
        scalar_product(Coefficients, Vars, #=, Total)
    ).

bounded(_-X) :-
    bounds(X, Lo, Hi),
    integer(Lo),
    integer(Hi).

zero_sum(Terms, _) :-
    extent(Terms, 0, Least, 0, Most),
    Least =< 0,
    Most >= 0,
    Rise is -Least,
    changes(Terms, Rise, Most, Changes),
    narrow(Changes).

extent([], Least, Least, Most, Most).
extent([C-X|Terms], Least0, Least, Most0, Most) :-
    bounds(X, Lo, Hi),
    Least1 is Least0 + min(C*Lo, C*Hi),
    Most1 is Most0 + max(C*Lo, C*Hi),
    extent(Terms, Least1, Least, Most1, Most).

%   A term can be at most Rise above its least value and Fall below its greatest.

changes([], _, _, []).
changes([C-X|Terms], Rise, Fall, Changes) :-
    bounds(X, Lo, Hi),
    (   abs(C) * (Hi - Lo) =< min(Rise, Fall)
    ->  Changes = Rest
    ;   ( C > 0 -> Up = Rise, Down = Fall ; Up = Fall, Down = Rise ),
        NewLo is Hi - Down // abs(C),
        NewHi is Lo + Up // abs(C),
        Changes = [range(X, NewLo, NewHi)|Rest]
    ),
    changes(Terms, Rise, Fall, Rest).
