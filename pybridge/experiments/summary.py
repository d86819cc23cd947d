"""The measurements in a few lines for each experiment and constraint."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import median

from pybridge.experiments.measurements import Measurement, Pair, verdict

__all__ = ["TITLES", "by_panel", "lengths", "sized", "summarise"]

TITLES = {
    "domains": "Total domain size after posting",
    "all": "Time to find all solutions",
    "first": "Time to the first solution",
}
_Line = tuple[str, Sequence[str]]


def by_panel(pairs: Sequence[Pair]) -> dict[tuple[str, str], list[Pair]]:
    """Group by experiment and constraint."""
    panels: dict[tuple[str, str], list[Pair]] = {}
    for pair in pairs:
        panels.setdefault((pair[0].experiment, pair[0].constraint), []).append(pair)
    return panels


def lengths(pairs: Sequence[Pair]) -> str:
    """Say how long the sequences are."""
    found = {x.length for x, _ in pairs}
    return f"N = {min(found)}" + (f" to {max(found)}" if len(found) > 1 else "")


def sized(pairs: Sequence[Pair], answer: str) -> list[Pair]:
    """The pairs with this verdict that have both domain sizes."""
    return [p for p in pairs if verdict(p) == answer and all(r.domain_size is not None for r in p)]


def summarise(pairs: Sequence[Pair]) -> str:
    """Return a table with a column for each configuration."""
    lines: list[_Line] = [("", [row.configuration for row in pairs[0]])]
    for (experiment, constraint), panel in by_panel(pairs).items():
        lines.append((f"{TITLES[experiment]}: {constraint}, {lengths(panel)}", ()))
        lines += _domain_lines(panel) if experiment == "domains" else _time_lines(panel)
        for status, label in (("timeout", "time-outs"), ("lost", "lost with their worker")):
            counts = [sum(row.status == status for row in side) for side in _sides(panel)]
            if any(counts):
                lines.append((f"  {label}, of {len(panel)}", [f"{n:,}" for n in counts]))
    table = (
        f"{label:<44}{''.join(f'{cell:>18}' for cell in cells)}".rstrip() for label, cells in lines
    )
    versions = sorted({row.versions for pair in pairs for row in pair} - {""})
    return "\n".join([*table, "", *(f"Seed {pairs[0][0].seed}; {line}" for line in versions)])


def _sides(pairs: Sequence[Pair]) -> list[tuple[Measurement, ...]]:
    return list(zip(*pairs, strict=True))


def _domain_lines(panel: list[Pair]) -> Iterator[_Line]:
    if feasible := sized(panel, "feasible"):
        totals = [sum(row.domain_size or 0 for row in side) for side in _sides(feasible)]
        yield f"  sum over {len(feasible)} feasible", [f"{total:,}" for total in totals]
    if infeasible := sized(panel, "infeasible"):
        refuted = [sum(row.domain_size == 0 for row in side) for side in _sides(infeasible)]
        yield f"  refuted by posting, of {len(infeasible)} infeasible", [f"{n:,}" for n in refuted]


def _time_lines(panel: list[Pair]) -> Iterator[_Line]:
    for answer in ("feasible", "infeasible"):
        if chosen := [pair for pair in panel if verdict(pair) == answer]:
            yield f"  median ms, {len(chosen)} {answer}", [_median(side) for side in _sides(chosen)]


def _median(rows: Sequence[Measurement]) -> str:
    """A median that rests on a time-out is only a lower bound."""
    middle = median(row.milliseconds or 0 for row in rows)
    bounded = 2 * sum(row.status == "timeout" for row in rows) >= len(rows)
    return f"{'>' if bounded else ''}{middle:,.1f}"
