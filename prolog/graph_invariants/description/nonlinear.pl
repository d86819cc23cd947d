:- module(gi_nonlinear,
          [ division/4,                 % ?Dividend, ?Divisor, -Quotient, -Remainder
            power/3                     % ?Base, ?Exponent, -Power
          ]).
:- use_module(library(clpfd)).
:- autoload(library(when), [when/2]).
:- use_module(evaluation, [expression_value/2, power_fits/2]).

/** <module> Division and powers for every sign

library(clpfd) loses solutions of `div` with a negative divisor and of `^`
with a negative base. These relations are built from the operations that it
gets right.
*/

%!  division(?Dividend, ?Divisor, -Quotient, -Remainder) is semidet.
%
%   True if Quotient is Dividend/Divisor rounded down, leaving Remainder.
%   The domain of Divisor must exclude 0.

division(A, B, Q, R) :-
    integer(B),
    !,
    Low is min(0, B + 1),
    High is max(0, B - 1),
    R in Low..High,
    A #= B*Q + R.
division(A, B, Q, R) :-
    R #= A mod B,
    fd_inf(B, Least),
    (   integer(Least), Least > 0
    ->  R #>= 0, R #< B
    ;   abs(R) #< abs(B)
    ),
    abs(Q) #=< abs(A),
    B*Q #= A - R.

%!  power(?Base, ?Exponent, -Power) is semidet.
%
%   True if Power is Base^Exponent. The domain of Exponent must exclude
%   negative numbers. If the domains allow a power too large to compute, it
%   waits for Base and Exponent to be fixed.

power(Base, Exponent, Power) :-
    (   Exponent == 0
    ->  Power = 1
    ;   Exponent == 1
    ->  Power = Base
    ;   Size #= abs(Base),
        magnitude(Size, Exponent, Magnitude)
    ->  signed(Base, Exponent, Magnitude, Power)
    ;   when(ground(Base-Exponent), expression_value(Base^Exponent, Power))
    ).

magnitude(Size, Exponent, Magnitude) :-
    fd_sup(Size, MaxSize),
    fd_sup(Exponent, MaxExponent),
    integer(MaxExponent),
    (   integer(MaxSize)
    ->  power_fits(MaxSize, MaxExponent),
        Max is max(1, MaxSize^MaxExponent)
    ;   integer(Exponent),
        power_fits(2, Exponent),
        Max = sup
    ),
    Magnitude in 0..Max,
    Magnitude #= Size^Exponent.

signed(Base, Exponent, Magnitude, Power) :-
    Negative #<==> Base #< 0 #/\ Exponent mod 2 #= 1,
    Power #= (1 - 2*Negative) * Magnitude.
