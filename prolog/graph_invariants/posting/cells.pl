:- module(gi_cells,
          [ new_cell/4,                 % +Hi, +Watchers, +Visible, -Cell
            raise/4,                    % +Cell, +Lo, +Store, +Index
            lower/4,                    % +Cell, +Hi, +Store, +Index
            punch/4,                    % +Cell, +From, +To, +Index
            punch_sums/4,               % +Cell, +Min, +Max, +Index
            take_holes/2                % +Cell, -Holes
          ]).

/** <module> The working bounds of one parameter

A cell is cell(Lo, Hi, Watchers, Reason, Holes), changed with setarg/3.

  - Lo is a natural number, and Hi is one or `sup`.
  - Watchers has bit I set if formula number I mentions the parameter.
  - Reason is the formula that last moved a bound, or 0.
  - Holes are waiting to be removed from the parameter's clpfd variable. It
    is `hidden` for a parameter that has none.

A Store is woken(Formulas), the bits of those that must run again.
*/

:- use_module(library(lists), [member/2]).

:- set_prolog_flag(optimise, true).

%!  new_cell(+Hi, +Watchers, +Visible:boolean, -Cell) is det.

new_cell(Hi, Watchers, Visible, cell(0, Hi, Watchers, 0, Holes)) :-
    ( Visible == true -> Holes = [] ; Holes = hidden ).

%!  raise(+Cell, +Lo, +Store, +Index) is semidet.
%!  lower(+Cell, +Hi, +Store, +Index) is semidet.
%
%   Formula number Index bounds Cell. Fails if no value is left.
%
%   Contradictory formulas can square the lower bound of an unbounded
%   parameter at every round, so they stop being followed at 2^1024.

raise(Cell, Lo, Store, Index) :-
    Cell = cell(Lo0, Hi, Watchers, _, _),
    (   Lo =< Lo0
    ->  true
    ;   Hi == sup, Index > 0, msb(Lo) >= 1024
    ->  true
    ;   ( Hi == sup -> true ; Lo =< Hi ),
        setarg(1, Cell, Lo),
        setarg(4, Cell, Index),
        Store = woken(Woken0),
        Woken is Woken0 \/ Watchers,
        setarg(1, Store, Woken)
    ).

lower(Cell, Hi, Store, Index) :-
    Cell = cell(Lo, Hi0, Watchers, _, _),
    (   Hi0 \== sup, Hi >= Hi0
    ->  true
    ;   Lo =< Hi,
        setarg(2, Cell, Hi),
        setarg(4, Cell, Index),
        Store = woken(Woken0),
        Woken is Woken0 \/ Watchers,
        setarg(1, Store, Woken)
    ).

%!  punch(+Cell, +From, +To, +Index) is det.
%
%   Formula number Index excludes From..To, which may be empty or, if a
%   limit is still unknown, infinite and then ignored.

punch(Cell, From, To, Index) :-
    (   Cell = cell(Lo, _, _, _, Holes),
        Holes \== hidden,
        integer(From),
        integer(To),
        To >= max(From, Lo)
    ->  setarg(5, Cell, [hole(From, To, Index)|Holes])
    ;   true
    ).

%!  punch_sums(+Cell, +Min, +Max, +Index) is det.
%
%   Formula number Index says that Cell is a sum of terms in Min..Max. That
%   excludes what is too much for K terms and too little for K + 1.

punch_sums(Cell, Min, Max, Index) :-
    (   Cell = cell(Lo, _, _, _, Holes),
        Holes \== hidden,
        Min > 1,
        integer(Max),
        Max >= Min,
        K is Lo div Min,
        K * Max + 1 < (K + 1) * Min
    ->  setarg(5, Cell, [sums(Min, Max, Index)|Holes])
    ;   true
    ).

%!  take_holes(+Cell, -Holes) is det.
%
%   Empties the waiting list of Cell. Holes is an ordered set of
%   hole(From, To, Index) that overlap the cell's bounds. A family gives its
%   1,000 lowest members at most, or 20 if the parameter has no upper bound.

take_holes(Cell, Holes) :-
    Cell = cell(Lo, Hi, _, _, Waiting),
    setarg(5, Cell, []),
    sort(Waiting, Distinct),
    findall(Hole, ( member(Entry, Distinct), hole(Entry, Lo, Hi, Hole) ), Found),
    sort(Found, Holes).

hole(hole(From, To, Index), Lo, Hi, hole(From, To, Index)) :-
    To >= Lo,
    ( Hi == sup -> true ; From =< Hi ).
hole(sums(Min, Max, Index), Lo, Hi, Hole) :-
    First is Lo div Min,
    ( Hi == sup -> Last is First + 19 ; Last is min(First + 999, Hi div Max) ),
    between(First, Last, K),
    From is K * Max + 1,
    To is (K + 1) * Min - 1,
    From =< To,
    hole(hole(From, To, Index), Lo, Hi, Hole).
