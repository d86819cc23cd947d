"""Seeded graphs that are too large to enumerate.

Uniform random graphs are connected and far from every bound. These are built from what
attains the bounds: cliques, circuits, paths and stars, in few distinct sizes.
"""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from pybridge.verification.classes import LOOP_CLASSES, initial_graphs, placing_class
from pybridge.verification.graphs import Bits, identity, induced, reach, reverse, vertices

__all__ = ["sample"]

_COUNT = 1000
_SPARSE = {f"arc_gen={name}" for name in ("PATH", "CHAIN", "CIRCUIT", "CYCLE", "LOOP", "SELF")}


def sample(classes: frozenset[str], n: int, graphs: int, seed: int) -> Iterator[Bits]:
    """Stacks of candidates for ``classes``. The caller filters out those that miss."""
    placing = placing_class(classes)
    frames = initial_graphs(placing, n)
    if not frames:
        return
    if placing is None and "bipartite" in classes:
        parity = np.arange(n) % 2
        frames = [(parity[:, None] != parity)[..., None]]
    initial = np.concatenate([frames[i % len(frames)] for i in range(_COUNT)], axis=-1)
    words = _words(n, seed)
    if placing in LOOP_CLASSES:
        pools = [induced(initial, words)]
    elif placing in _SPARSE:
        along = initial & words[:, None]
        edges = initial & np.roll(identity(n), 1, axis=1) & words[:, None]
        pools = [along, edges | reverse(edges), edges, _noise(n, seed)]
    else:
        blocks = _blocks(n, seed)
        order = np.argsort(np.arange(n) % 2, kind="stable")
        pools = [blocks, reverse(blocks), blocks[order][:, order], _noise(n, seed)]
    for pool in pools:
        first = _fitted(pool, initial, classes)
        yield first[None] if graphs == 1 else np.stack([first, _partner(first, initial, classes)])


def _fitted(batch: Bits, initial: Bits, classes: frozenset[str]) -> Bits:
    """Change each graph a little, so that it is likely to belong to ``classes``."""
    n = len(batch)
    batch = batch & initial
    if classes & {"acyclic", "bipartite", "no_loop"}:
        batch = batch & ~identity(n)
    if "acyclic" in classes:
        batch = batch & ~(reverse(reach(batch)) & np.tri(n, dtype=bool)[..., None])
    if "one_succ" in classes:
        spare = initial & (identity(n) if "no_loop" not in classes else ~identity(n))
        batch = batch | spare & ~batch.any(axis=1, keepdims=True)
        batch = batch & (batch[:, ::-1].cumsum(axis=1, dtype=np.int16)[:, ::-1] == 1)
    if classes & {"symmetric", "equivalence"}:
        batch = batch | reverse(batch)
    return reach(batch) if "equivalence" in classes else batch


def _partner(first: Bits, initial: Bits, classes: frozenset[str]) -> Bits:
    """A second graph for each first one."""
    other = np.roll(first, 1, axis=-1)
    if "vpartition" in classes:
        rest = ~vertices(first)
        second = induced(other, rest)
        uncovered = rest & ~vertices(second)
        whole = placing_class(classes) in LOOP_CLASSES
        return _fitted(second | induced(initial, rest if whole else uncovered), initial, classes)
    if "apartition" in classes:
        return (initial if placing_class(classes) else other) & ~first
    return other


def _lengths(rng: random.Random, n: int) -> Iterator[int]:
    """Endless sizes, most of them equal to one of two extremes."""
    low, high = sorted(rng.randint(1, max(1, n // rng.choice((1, 2, 4, 8)))) for _ in range(2))
    weights = (rng.random() ** 2, rng.random() ** 2, 0.1)
    while True:
        yield rng.choices((low, high, rng.randint(low, high)), weights)[0]


def _split(rng: random.Random, whole: range) -> Iterator[range]:
    start, lengths = 0, _lengths(rng, len(whole))
    while start < len(whole):
        yield whole[start : (start := start + next(lengths))]


@lru_cache(maxsize=16)
def _words(n: int, seed: int) -> Bits:
    """``[position, member]``: alternating runs of two colours."""
    rng = random.Random(f"words {n} {seed}")
    words = np.zeros((n, _COUNT), dtype=bool)
    for member in range(_COUNT):
        lengths = (_lengths(rng, n), _lengths(rng, n))
        start, colour = 0, rng.randrange(2)
        while start < n:
            words[start : (start := start + next(lengths[colour])), member] = colour
            colour = 1 - colour
    return words


@lru_cache(maxsize=16)
def _noise(n: int, seed: int) -> Bits:
    rng = np.random.default_rng([n, abs(seed)])
    return np.asarray(rng.random((n, n, _COUNT)) < rng.random(_COUNT) ** 4)


@lru_cache(maxsize=16)
def _blocks(n: int, seed: int) -> Bits:
    """Components that are each a row of strongly connected blocks."""
    rng = random.Random(f"blocks {n} {seed}")
    batch = np.zeros((_COUNT, n, n), dtype=bool)
    for arcs in batch:
        dense, looped = rng.choice((0, 0.5, 1)), rng.choice((0, 0.5, 1))
        for component in _split(rng, range(rng.choice((n, n, rng.randint(1, n))))):
            blocks = rng.choice(
                ([component], [range(v, v + 1) for v in component], [*_split(rng, component)])
            )
            full = rng.random() < dense
            for block in blocks:
                if len(component) == 1 or len(block) > 1 or rng.random() < looped:
                    _fill(arcs, block, full)
            _join(rng, arcs, blocks, full)
    return np.ascontiguousarray(np.moveaxis(batch, 0, -1))


def _fill(arcs: Bits, block: range, full: bool) -> None:
    if full:
        arcs[block.start : block.stop, block.start : block.stop] = True
    for tail, head in itertools.pairwise([*block, block[0]]):
        arcs[tail, head] = True


def _join(rng: random.Random, arcs: Bits, blocks: list[range], full: bool) -> None:
    """Join the blocks by all arcs that lead back, or by a path, a star or a random tree."""
    shape, flipped = rng.randrange(3), rng.choice((0, 0, 0.5, 1))
    for index, block in enumerate(blocks[1:], 1):
        if full:
            arcs[block.start : block.stop, blocks[0].start : block.start] = True
        else:
            ends = (block[0], blocks[(index - 1, 0, rng.randrange(index))[shape]][-1])
            arcs[ends[::-1] if rng.random() < flipped else ends] = True
