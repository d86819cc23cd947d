"""Finite sets of integers, kept as sorted intervals that do not touch."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set

from pybridge.errors import ArgumentTypeError, DomainError
from pybridge.model import coerce
from pybridge.model.expressions import Intervals, as_integer

__all__ = ["Domain", "declared", "restrict"]


def _from_values(values: Iterable[int]) -> Intervals:
    """The intervals that hold exactly these values."""
    intervals: list[tuple[int, int]] = []
    for value in sorted(set(values)):
        joins = bool(intervals) and intervals[-1][1] == value - 1
        intervals.append((intervals.pop()[0] if joins else value, value))
    return tuple(intervals)


def declared(lo: object, hi: object, values: object, what: str) -> Intervals:
    """Check the domain given for a new variable: two bounds, or the values."""
    if values is None and lo is not None and hi is not None:
        return (coerce.interval(lo, hi, what),)
    if values is None or lo is not None or hi is not None:
        raise ArgumentTypeError(f"{what} needs either both lo and hi, or values=[...]")
    if isinstance(values, range) and values.step == 1 and values:
        return ((values.start, values.stop - 1),)
    if not (intervals := _from_values(coerce.integers(values, f"the values of {what}"))):
        raise DomainError(f"{what} has an empty domain")
    return intervals


def restrict(intervals: Intervals, comparison: str, bound: int) -> Intervals:
    """The values ``v`` for which ``v comparison bound`` holds."""
    if comparison == "=":
        return ((bound, bound),) if any(lo <= bound <= hi for lo, hi in intervals) else ()
    if comparison == "\\=":
        return restrict(intervals, "<", bound) + restrict(intervals, ">", bound)
    if comparison in ("<", "=<"):
        most = bound - (comparison == "<")
        return tuple((lo, min(hi, most)) for lo, hi in intervals if lo <= most)
    least = bound + (comparison == ">")
    return tuple((max(lo, least), hi) for lo, hi in intervals if hi >= least)


class Domain(Set[int]):
    """The values left to a variable: a read-only set that iterates in ascending order."""

    __slots__ = ("intervals",)

    def __init__(self, intervals: Intervals) -> None:
        self.intervals = intervals

    @classmethod
    def _from_iterable(cls, values: Iterable[object]) -> frozenset[object]:  # type: ignore[override]
        return frozenset(values)

    def __iter__(self) -> Iterator[int]:
        return (value for lo, hi in self.intervals for value in range(lo, hi + 1))

    def __len__(self) -> int:
        return sum(hi - lo + 1 for lo, hi in self.intervals)

    def __bool__(self) -> bool:
        return bool(self.intervals)

    def __contains__(self, value: object) -> bool:
        number = as_integer(value)
        return number is not None and any(lo <= number <= hi for lo, hi in self.intervals)

    def __repr__(self) -> str:
        parts = (str(lo) if lo == hi else f"{lo}..{hi}" for lo, hi in self.intervals)
        return "{" + ", ".join(parts) + "}"
