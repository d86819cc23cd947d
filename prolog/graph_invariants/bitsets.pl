:- module(gi_bitsets,
          [ bit_range/3,                % +Lo, +Hi, -Bits
            bit_member/2,               % -Index, +Bits
            bit_intervals/3             % +Bits, +Base, -Intervals
          ]).

/** <module> Sets of natural numbers held in the bits of one integer
*/

:- set_prolog_flag(optimise, true).

%!  bit_range(+Lo, +Hi, -Bits) is det.
%
%   True if Bits is the set Lo..Hi, which is empty if Lo exceeds Hi.

bit_range(Lo, Hi, Bits) :-
    (   Lo > Hi
    ->  Bits = 0
    ;   Bits is (2 << Hi) - (1 << Lo)
    ).

%!  bit_member(-Index, +Bits) is nondet.
%
%   True if Index is in Bits, in ascending order.

bit_member(Index, Bits) :-
    Bits =\= 0,
    (   Index is lsb(Bits)
    ;   Rest is Bits /\ (Bits - 1),
        bit_member(Index, Rest)
    ).

%!  bit_intervals(+Bits, +Base, -Intervals) is det.
%
%   True if Intervals lists Base plus each member of Bits as ascending
%   pairs Lo-Hi.

bit_intervals(Bits, Base, Intervals) :-
    (   Bits =:= 0
    ->  Intervals = []
    ;   Gap is lsb(Bits),
        Length is lsb((Bits >> Gap) + 1),
        Lo is Base + Gap,
        Hi is Lo + Length - 1,
        Intervals = [Lo-Hi|More],
        Rest is Bits >> (Gap + Length),
        Next is Hi + 1,
        bit_intervals(Rest, Next, More)
    ).
