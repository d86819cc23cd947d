"""Exhaustive enumeration of a class by its structure.

A *space* is a list of independent choices. Each choice is a stack of options, and a candidate
is the union of one option from every choice. The spaces of a class hold all of its graphs up
to isomorphism, and possibly others, which the caller filters out.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np

from pybridge.verification.classes import LOOP_CLASSES, initial_graphs, placing_class
from pybridge.verification.graphs import Bits, identity, induced, reverse

__all__ = ["Space", "candidates", "size", "spaces"]

Space: TypeAlias = list[Bits]

_BATCH = 16_384


def size(space: Space) -> int:
    """The number of candidates."""
    return math.prod(choice.shape[-1] for choice in space)


def candidates(space: Space) -> Iterator[Bits]:
    """Every candidate, a stack at a time."""
    stack, *rest = space
    while rest and stack.shape[-1] < _BATCH:
        choice = rest.pop()
        count = stack.shape[-1] * choice.shape[-1]
        stack = (stack[..., None, :] | choice[..., None]).reshape(*stack.shape[:-1], count)
    for options in itertools.product(*(np.moveaxis(choice, -1, 0) for choice in rest)):
        yield stack | np.any(options, axis=0)[..., None] if options else stack


def spaces(classes: frozenset[str], n: int, graphs: int) -> Iterator[Space]:
    """Spaces that cover ``classes`` on ``n`` initial vertices, for one graph or for pairs."""
    placing = placing_class(classes)
    nothing = np.zeros((graphs, n, n, 1), dtype=bool)
    free = placing in (None, "arc_gen=CLIQUE") and graphs == 1
    if placing in LOOP_CLASSES:
        yield [nothing, *_runs(initial_graphs(placing, n)[0], graphs, "vpartition" in classes)]
    elif free and "equivalence" in classes:
        yield [np.stack([_cliques(sizes, n) for sizes in _partitions(n, n)], axis=-1)[None]]
    elif free and not classes & {"acyclic", "bipartite", "one_succ", "symmetric"}:
        yield from ([nothing, *rows] for rows in _by_degree(_allowed(classes, n)))
    else:
        for initial in _free_frames(classes, n) if free else initial_graphs(placing, n):
            covering = placing is not None and "apartition" in classes
            choices = _by_arc(initial & _allowed(classes, n), classes, graphs, covering)
            yield [nothing, *choices]


def _allowed(classes: frozenset[str], n: int) -> Bits:
    loopless = bool(classes & {"acyclic", "bipartite", "no_loop"})
    return ~(identity(n) & loopless)


def _free_frames(classes: frozenset[str], n: int) -> list[Bits]:
    """With the vertices in a suitable order, each graph lies within one of these."""
    if "acyclic" in classes:
        return initial_graphs("arc_gen=CLIQUE(lt)", n)
    if "bipartite" in classes:
        return initial_graphs("arc_gen=SYMMETRIC_PRODUCT", n)[: n // 2 + 1]
    if "one_succ" in classes:  # number the vertices so that no successor is more than 1 ahead
        return [np.tri(n, k=1, dtype=bool)[..., None]]
    return initial_graphs(None, n)


def _subsets(n: int) -> Bits:
    """``[vertex, subset]`` for every subset of the vertices."""
    return np.asarray(np.arange(2**n) >> np.arange(n)[:, None] & 1 == 1)


def _runs(initial: Bits, graphs: int, complementary: bool) -> Space:
    kept = _subsets(len(initial))
    first = induced(initial, kept)
    if graphs == 1:
        return [first[None]]
    if complementary:
        return [np.stack([first, induced(initial, ~kept)])]
    return [_for_graph(first, graph, graphs) for graph in range(graphs)]


def _for_graph(batch: Bits, graph: int, graphs: int) -> Bits:
    return np.stack([batch & (graph == other) for other in range(graphs)])


def _partitions(room: int, largest: int) -> Iterator[tuple[int, ...]]:
    """Every non-increasing list of sizes with a total of at most ``room``."""
    yield ()
    for first in range(1, min(room, largest) + 1):
        yield from ((first, *rest) for rest in _partitions(room - first, first))


def _cliques(sizes: Sequence[int], n: int) -> Bits:
    block = np.repeat(np.arange(len(sizes) + 1), [*sizes, n - sum(sizes)])
    return np.asarray((block[:, None] == block) & (block < len(sizes)))


def _by_degree(allowed: Bits) -> Iterator[Space]:
    """The vertices of any graph can be numbered in order of out-degree."""
    n = len(allowed)
    subsets = _subsets(n)
    rows = {}
    for tail, degree in itertools.product(range(n), range(n + 1)):
        usable = (subsets.sum(axis=0) == degree) & ~(subsets & ~allowed[tail]).any(axis=0)
        rows[tail, degree] = (identity(n)[tail, :, None] & subsets[:, usable])[None]
    for degrees in itertools.combinations_with_replacement(range(n + 1), n):
        yield [rows[tail, degree] for tail, degree in enumerate(degrees)]


def _by_arc(initial: Bits, classes: frozenset[str], graphs: int, covering: bool) -> Space:
    """One choice for each vertex's successor, or else for each arc or pair of opposite arcs."""
    n = len(initial)
    symmetric = bool(classes & {"symmetric", "equivalence"})
    if "one_succ" in classes:
        rows = (_singles(initial & identity(n)[tail, :, None]) for tail in range(n))
        return [_for_graph(row, graph, graphs) for row in rows for graph in range(graphs)]
    if symmetric:
        initial = initial & reverse(initial) & np.tri(n, dtype=bool)[..., None]
    if graphs == 1 or not classes & {"apartition", "vpartition"}:
        owners = _subsets(graphs)
    else:
        owners = _subsets(2)[:, 1 if covering else 0 : 3]
    arcs = _singles(initial)
    units = np.moveaxis(arcs | reverse(arcs) if symmetric else arcs, -1, 0)
    return [unit[None, :, :, None] & owners[:, None, None, :] for unit in units]


def _singles(initial: Bits) -> Bits:
    """A batch with one member for each arc."""
    tails, heads, _ = initial.nonzero()
    batch = np.zeros((len(initial), len(initial), len(tails)), dtype=bool)
    batch[tails, heads, np.arange(len(tails))] = True
    return batch
