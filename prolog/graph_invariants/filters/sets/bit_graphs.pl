:- module(gi_bit_graphs,
          [ restrict/3,                 % +Array, +Allowed, +Index
            image_of/3,                 % +Set, +Array, -Image
            transposed/2,               % +Successors, -Predecessors
            loops_of/2,                 % +Successors, -Loops
            strong_sets/3,              % +Successors, +Within, -Components
            traps/2                     % +Components, -Traps
          ]).
:- use_module('../../bitsets', [members_set/2]).
:- use_module('../../graph/digraph', [array/3]).
:- set_prolog_flag(optimise, true).

/** <module> Digraphs made of bit sets

A digraph is an array with the set of each vertex's successors.
*/

%!  restrict(+Array, +Allowed, +Index) is semidet.
%
%   Intersects the set at Index, in place, with the one that Allowed evaluates
%   to. Fails if nothing is left.

restrict(Array, Allowed, Index) :-
    arg(Index, Array, Old),
    New is Old /\ Allowed,
    New =\= 0,
    setarg(Index, Array, New).

%!  image_of(+Set, +Array, -Image) is det.
%
%   Image is the union of the sets that Array has for the members of Set.

image_of(Set, Array, Image) :-
    image_of(Set, Array, 0, Image).

image_of(0, _, Image, Image) :- !.
image_of(Set, Array, Image0, Image) :-
    Member is lsb(Set),
    arg(Member, Array, More),
    Image1 is Image0 \/ More,
    Rest is Set /\ (Set - 1),
    image_of(Rest, Array, Image1, Image).

%!  transposed(+Successors, -Predecessors) is det.
%
%   Predecessors is the reverse digraph. Member 0 is no vertex, and is ignored.

transposed(Successors, Predecessors) :-
    compound_name_arity(Successors, _, N),
    array(N, 0, Predecessors),
    add_tails(N, Successors, Predecessors).

add_tails(0, _, _) :- !.
add_tails(Tail, Successors, Predecessors) :-
    arg(Tail, Successors, Set),
    Heads is Set /\ \ 1,
    Bit is 1 << Tail,
    add_tail(Heads, Bit, Predecessors),
    Previous is Tail - 1,
    add_tails(Previous, Successors, Predecessors).

add_tail(0, _, _) :- !.
add_tail(Heads, Bit, Predecessors) :-
    Head is lsb(Heads),
    arg(Head, Predecessors, Tails0),
    Tails is Tails0 \/ Bit,
    setarg(Head, Predecessors, Tails),
    Rest is Heads /\ (Heads - 1),
    add_tail(Rest, Bit, Predecessors).

%!  loops_of(+Successors, -Loops) is det.
%
%   Loops is the set of the vertices that are their own successors.

loops_of(Successors, Loops) :-
    findall(V, ( arg(V, Successors, Set), getbit(Set, V) =:= 1 ), Vertices),
    members_set(Vertices, Loops).

%!  traps(+Components, -Traps) is det.
%
%   Traps are the sets of those strong Components that have no way out.

traps([], []).
traps([Set-Heads|Components], Traps) :-
    (   Heads /\ \ Set =:= 0
    ->  Traps = [Set|Rest]
    ;   Traps = Rest
    ),
    traps(Components, Rest).

%!  strong_sets(+Successors, +Within, -Components) is det.
%
%   Components has Set-Heads for each strong component of the subgraph on the
%   set Within, where Heads are all the successors of Set. A component comes
%   after every other that it leads to. This is Tarjan's search, and takes a
%   constant number of set operations for each vertex.

strong_sets(Successors, Within, Components) :-
    descend(Within, Successors, 0, Within, _, 0-0, _, Components, []).

% Stack holds the visited vertices that are in no finished component. Pending
% is Set-Heads for those among them that the search found below this point.
descend(Next, Successors, Stack, New0, New, Pending0, Pending) -->
    (   { Next /\ New0 =:= 0 }
    ->  { New = New0, Pending = Pending0 }
    ;   { Pending0 = Set0-Heads0,
          Vertex is lsb(Next /\ New0),
          Bit is 1 << Vertex,
          New1 is New0 xor Bit,
          Above is Stack \/ Set0,
          arg(Vertex, Successors, Own)
        },
        descend(Own, Successors, Above, New1, New2, Bit-Own, Set-Heads),
        (   { Heads /\ Above =:= 0 }
        ->  [Set-Heads],
            { Pending1 = Pending0 }
        ;   { Set1 is Set0 \/ Set,
              Heads1 is Heads0 \/ Heads,
              Pending1 = Set1-Heads1
            }
        ),
        descend(Next, Successors, Stack, New2, New, Pending1, Pending)
    ).
