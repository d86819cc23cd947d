:- module(gi_block_count,
          [ count_blocks/4              % +Topology, +Cells, +Values, ?Count
          ]).

/** <module> The number of blocks, as a sum of the places where one starts
*/

:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(clpfd)).
:- use_module(library(lists), [last/2]).
:- use_module(tally, [post_tally/3]).

%!  count_blocks(+Topology, +Cells, +Values, ?Count) is semidet.

count_blocks(Topology, Cells, Values, Count) :-
    list_to_fdset(Values, Set),
    maplist(inside(Set), Cells, Bits),
    (   Topology == ring,
        last(Bits, Last)
    ->  foldl(start, Bits, Starts, Last, _),
        post_tally(Starts, [[1]], [Sum]),
        Count #= max(Sum, Last)
    ;   foldl(start, Bits, Starts, 0, _),
        post_tally(Starts, [[1]], [Count])
    ).

inside(Set, Cell, Bit) :-
    (   empty_fdset(Set)
    ->  Bit = 0
    ;   fdset_to_range(Set, Range),
        Cell in Range #<==> Bit
    ).

start(Bit, Start, Previous, Bit) :-
    Start #<==> Bit #> Previous.
