"""The report's Figure 6: a scatter plot for each experiment and constraint."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from string import ascii_lowercase
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from pybridge.experiments.measurements import Measurement, Pair, verdict
from pybridge.experiments.settings import CONFIGURATIONS
from pybridge.experiments.summary import TITLES, by_panel, lengths, sized

__all__ = ["draw_figure", "save_figure"]

# Okabe and Ito's colours. The shapes alone tell the kinds apart in black and white.
_BLUE, _VERMILION, _GREY = "#0072B2", "#D55E00", "#404040"
_MARKS: dict[tuple[str, bool], dict[str, Any]] = {  # by verdict, and whether either timed out
    ("feasible", False): {"label": "feasible", "marker": "o", "color": _BLUE},
    ("infeasible", False): {"label": "infeasible", "marker": "x", "color": _VERMILION},
    ("feasible", True): {"label": "feasible, one timed out", "marker": "^", "color": _BLUE},
    ("infeasible", True): {
        "label": "infeasible, one timed out",
        "marker": "v",
        "color": _VERMILION,
    },
    ("undecided", True): {"label": "both timed out", "marker": "s", "color": _GREY},
}
_POINT: dict[str, Any] = {
    "linestyle": "",
    "markersize": 4,
    "markeredgewidth": 0.7,
    "fillstyle": "none",
}
_DIAGONAL: dict[str, Any] = {"label": "X = Y", "color": _GREY, "linewidth": 0.6}
_LIMIT: dict[str, Any] = {
    "label": "time limit",
    "color": "#888888",
    "linewidth": 0.6,
    "linestyle": "--",
}
_STYLE: dict[Any, Any] = {
    "font.family": "STIXGeneral",
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.linewidth": 0.6,
    "figure.constrained_layout.h_pad": 0.09,
    "pdf.fonttype": 42,
}
_PANEL_INCHES = 3.0


def save_figure(pairs: Sequence[Pair], paths: Sequence[Path]) -> None:
    """Write the figure to each path, in the format that its suffix names."""
    with matplotlib.rc_context(_STYLE):
        figure = draw_figure(pairs)
        for path in paths:
            figure.savefig(path, dpi=200)


def draw_figure(pairs: Sequence[Pair]) -> Figure:
    """Draw a row for each experiment and a column for each constraint."""
    panels = by_panel(pairs)
    rows, columns = (list(dict.fromkeys(names)) for names in zip(*panels, strict=True))
    size = _PANEL_INCHES * max(len(columns), 1.5), (_PANEL_INCHES + 0.15) * len(rows) + 0.5
    figure = Figure(figsize=size, layout="constrained")
    for letter, ((experiment, constraint), panel) in zip(
        ascii_lowercase, panels.items(), strict=False
    ):
        place = rows.index(experiment) * len(columns) + columns.index(constraint) + 1
        axes = figure.add_subplot(len(rows), len(columns), place, box_aspect=1)
        axes.set_title(f"({letter}) {TITLES[experiment]}\n{constraint}, {lengths(panel)}")
        _draw_panel(axes, experiment, panel)
    figure.align_ylabels()
    _add_legend(figure, columns=2 * len(columns))
    return figure


def _draw_panel(axes: Axes, experiment: str, panel: list[Pair]) -> None:
    unit = "values" if experiment == "domains" else "ms"
    x_label, y_label = (f"{CONFIGURATIONS[row.configuration].label} ({unit})" for row in panel[0])
    axes.set(xlabel=x_label, ylabel=y_label)
    if experiment == "domains":
        shown, draw = sized(panel, "feasible"), _draw_sizes
    else:
        shown, draw = [pair for pair in panel if pair[0].status != "lost"], _draw_times
    if not shown:
        axes.set(xticks=[], yticks=[])
        axes.text(0.5, 0.5, "no instance to show", ha="center", transform=axes.transAxes)
        return
    span = draw(axes, shown)
    axes.plot(span, span, zorder=1, **_DIAGONAL)
    axes.set(xlim=span, ylim=span)
    axes.grid(color="#e8e8e8", linewidth=0.4)
    axes.set_axisbelow(True)


def _draw_sizes(axes: Axes, pairs: list[Pair]) -> tuple[float, float]:
    """Sizes are small integers, so a mark's area counts the instances that coincide there."""
    counts = Counter((x.domain_size or 0, y.domain_size or 0) for x, y in pairs)
    for (x, y), count in counts.items():
        style = _POINT | _MARKS["feasible", False] | {"markersize": min(12, 3.2 * count**0.5)}
        axes.plot(x, y, **style)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    low, high = min(map(min, counts)), max(map(max, counts))
    margin = max(1, 0.05 * (high - low))
    return low - margin, high + margin


def _draw_times(axes: Axes, pairs: list[Pair]) -> tuple[float, float]:
    limit = 1000 * pairs[0][0].time_limit
    for kind, mark in _MARKS.items():
        if chosen := [pair for pair in pairs if _kind(pair) == kind]:
            xs, ys = ([_time(row) for row in side] for side in zip(*chosen, strict=True))
            axes.plot(xs, ys, alpha=0.85, **_POINT, **mark)
    if any(_kind(pair)[1] for pair in pairs):
        axes.axvline(limit, zorder=1, **_LIMIT)
        axes.axhline(limit, zorder=1, **_LIMIT)
    if undecided := sum(verdict(pair) == "undecided" for pair in pairs):
        axes.annotate(
            f"{undecided}",
            (limit, limit),
            (-5, 3),
            textcoords="offset points",
            ha="right",
            size=7.5,
        )
    times = [_time(row) for pair in pairs for row in pair]
    span = min(times) / 1.6, max(times) * 1.9
    axes.set(xscale="log", yscale="log")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if span[1] < 100 * span[0] else (1,)))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
        axis.set_minor_formatter(NullFormatter())
    return span


def _kind(pair: Pair) -> tuple[str, bool]:
    return verdict(pair), any(row.status == "timeout" for row in pair)


def _time(row: Measurement) -> float:
    return 1000 * row.time_limit if row.status == "timeout" else row.milliseconds or 0.001


def _add_legend(figure: Figure, columns: int) -> None:
    used = {line.get_label() for axes in figure.axes for line in axes.lines}
    styles = [*(_POINT | mark for mark in _MARKS.values()), _DIAGONAL, _LIMIT]
    if handles := [Line2D([], [], **style) for style in styles if style["label"] in used]:
        figure.legend(handles=handles, loc="outside lower center", ncols=columns, frameon=False)
