"""An invariant, or an implication between classes, against the graphs of its class."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from pybridge import formula
from pybridge.database import Graph, Invariant
from pybridge.terms import Compound
from pybridge.verification.classes import belongs, grid_size
from pybridge.verification.evaluation import attained, holds, undefined
from pybridge.verification.graphs import Numbers, graph_at
from pybridge.verification.populations import Population, enumerable, members, population, sampled

__all__ = ["Verdict", "check_implication", "check_invariant"]

_SAMPLE_SIZES = (6, 7, 8, 9, 10, 12, 15, 18, 23, 32)
_LARGEST_GRID = 64
_WITNESS_SIZE = 5
_IMPLICATION_SIZE = 6
_STAND_INS = {
    "arc_gen=GRID(*)": ("4", "2,2", "2,3", "3,1,2"),
    "arc_gen=PRODUCT(*)": ("eq", "ne", "lt", "le", "gt", "ge"),
}


@dataclass(frozen=True)
class Verdict:
    """What a check found.

    Every graph with up to ``exhaustive`` initial vertices was tried, and samples with the
    numbers of vertices in ``sampled``. ``graph`` is a smallest counterexample, or else a graph
    that attains the bound, and ``values`` holds its parameters. ``sharp`` is ``None`` unless
    the formula is a bound that holds.
    """

    status: Literal["holds", "false", "divides by zero", "unchecked"]
    exhaustive: int
    sampled: tuple[int, ...] = ()
    sharp: bool | None = None
    graph: Graph | None = None
    values: dict[str, int] | None = None


def check_invariant(invariant: Invariant, max_size: int | None = None, seed: int = 0) -> Verdict:
    """Evaluate an invariant on its class, from the smallest graphs up to ``max_size`` vertices."""
    classes = frozenset(invariant.classes)
    graphs = formula.graph_count(invariant.formula)
    seen: list[Population] = []
    for group in _populations(classes, graphs, max_size, seed):
        seen.append(group)
        faulty = undefined(invariant.formula, group.values)
        wrong = np.flatnonzero(faulty | ~holds(invariant.formula, group.values))
        if len(wrong):
            row = int(wrong[_total(group, "narc")[wrong].argmin()])
            status: Literal["false", "divides by zero"]
            status = "divides by zero" if faulty[row] else "false"
            return Verdict(status, *_covered(seen), None, *_case(invariant, group, row))
    if not any(map(len, seen)):
        return Verdict("unchecked", *_covered(seen))
    sharp, witness, values = _sharpness(invariant, seen)
    return Verdict("holds", *_covered(seen), sharp, witness, values)


def check_implication(narrow: str, wide: str, max_size: int | None = None) -> Verdict:
    """Look for a graph of class ``narrow`` that is not of class ``wide``."""
    limit = min(_IMPLICATION_SIZE, _IMPLICATION_SIZE if max_size is None else max_size)
    cases = [frozenset([narrow.replace("*", detail)]) for detail in _STAND_INS.get(narrow, [""])]
    largest = min(max(_exhaustive_sizes(classes, 1, limit)) for classes in cases)
    for n, classes in itertools.product(range(largest + 1), cases):
        for stack in members(classes, n):
            if len(wrong := np.flatnonzero(~belongs(stack, [wide]))):
                return Verdict("false", n, graph=graph_at(stack, int(wrong[0])))
    return Verdict("holds", largest)


def _populations(
    classes: frozenset[str], graphs: int, max_size: int | None, seed: int
) -> Iterator[Population]:
    enumerated = 0
    for enumerated in _exhaustive_sizes(classes, graphs, max_size):
        yield population(classes, enumerated, graphs)
    larger = (n for n in _sample_sizes(classes, max_size) if n > enumerated)
    yield from (sampled(classes, n, graphs, seed) for n in larger)


def _exhaustive_sizes(classes: frozenset[str], graphs: int, max_size: int | None) -> Iterator[int]:
    sizes = itertools.count() if max_size is None else range(max_size + 1)
    return itertools.takewhile(lambda n: enumerable(classes, n, graphs), sizes)


def _sample_sizes(classes: frozenset[str], max_size: int | None) -> Iterator[int]:
    limit = _LARGEST_GRID if max_size is None else min(max_size, _LARGEST_GRID)
    fixed = {size for size in map(grid_size, classes) if size is not None}
    return (n for n in sorted(fixed or _SAMPLE_SIZES) if n <= limit)


def _covered(seen: list[Population]) -> tuple[int, tuple[int, ...]]:
    samples = tuple(group.n for group in seen if len(group) and not group.complete)
    return max(group.n for group in seen if group.complete), samples


def _total(group: Population, parameter: str) -> Numbers:
    """A parameter summed over the final graphs."""
    keys = (parameter, Compound(parameter, (1,)), Compound(parameter, (2,)))
    return np.asarray(np.sum([group.values[key] for key in keys if key in group.values], axis=0))


def _sharpness(
    invariant: Invariant, seen: list[Population]
) -> tuple[bool | None, Graph | None, dict[str, int] | None]:
    """Only a graph with arcs counts, and one of a size that makes a good picture is preferred."""
    for group in sorted(seen, key=lambda group: abs(group.n - _WITNESS_SIZE)):
        met = attained(invariant.formula, group.values)
        if met is None:
            return None, None, None
        sizes = _total(group, "nvertex") * met
        if sizes.any():
            return True, *_case(invariant, group, int(sizes.argmax()))
    return False, None, None


def _case(invariant: Invariant, group: Population, row: int) -> tuple[Graph, dict[str, int]]:
    values = (int(group.values[p][row]) for p in formula.parameters(invariant.formula))
    return group.graph(row), dict(zip(invariant.parameters, values, strict=True))
