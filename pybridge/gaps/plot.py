"""A picture of the gaps between two parameters."""

from __future__ import annotations

import os

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from pybridge import drawing
from pybridge.errors import ModelError
from pybridge.gaps.search import Gaps

__all__ = ["plot_gaps"]


def plot_gaps(gaps: Gaps, path: str | os.PathLike[str]) -> None:
    """Mark each pair of values that a graph has, or that only the invariants admit."""
    if len(gaps.parameters) != 2:
        raise ModelError(f"a plot takes two parameters, not {len(gaps.parameters)}")
    figure = Figure(figsize=(6.4, 5), layout="constrained")
    axes = figure.subplots()
    largest = max((max(pair) for pair in gaps.real + gaps.impossible), default=0)
    area = min(45, max(4, 45_000 / (largest + 1) ** 2))
    series = [
        (gaps.real, "some graph has it", "o", "#1f3a5f"),
        (gaps.impossible, "admitted, but impossible", "x", "#d55e00"),
    ]
    if gaps.lost:
        series.append((gaps.lost, "wrongly rejected", "s", "#cc79a7"))
    for pairs, meaning, marker, colour in series:
        xs, ys = ([pair[axis] for pair in pairs] for axis in (0, 1))
        axes.scatter(xs, ys, area, marker=marker, color=colour, label=f"{meaning} ({len(pairs)})")
    axes.set_title(gaps.scope)
    for axis, name in zip((axes.xaxis, axes.yaxis), gaps.parameters, strict=True):
        axis.set_label_text(name)
        axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.set_axisbelow(True)
    axes.grid(color="#e6e6e6")
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    drawing.save(figure, path)
