"""Pictures of digraphs."""

from __future__ import annotations

import cmath
import math
import os
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from pybridge import limits
from pybridge.database import Graph
from pybridge.errors import FileError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["Panel", "check_format", "draw", "draw_graph", "save"]

_MAX_VERTICES = 300
_MAX_ARCS = 5000
_INK, _FILL, _FADED = "#1f3a5f", "#dbe8f6", "#b4b4b4"


class Panel(NamedTuple):
    """A digraph on the vertices 1..``n``. Vertices without an arc are drawn faded."""

    title: str
    n: int
    arcs: Collection[tuple[int, int]]
    labels: Mapping[int, str] | None = None


def draw_graph(graph: Graph, path: str | os.PathLike[str], title: str = "") -> None:
    """Draw a final graph, or a pair side by side."""
    names = ["final graph"] if len(graph.arcs) == 1 else ["final graph 1", "final graph 2"]
    panels = [Panel(name, graph.n, arcs) for name, arcs in zip(names, graph.arcs, strict=True)]
    draw(panels, path, title)


def draw(panels: Sequence[Panel], path: str | os.PathLike[str], title: str = "") -> None:
    """Draw digraphs side by side. The file's extension gives its format: png, svg or pdf."""
    from matplotlib.figure import Figure

    for panel in panels:
        limits.check(panel.n, _MAX_VERTICES, "the number of vertices to draw")
        limits.check(len(panel.arcs), _MAX_ARCS, "the number of arcs to draw")
    side = min(16, max(4, max(panel.n for panel in panels) / 4))
    figure = Figure(figsize=(side * len(panels), side + 0.5), layout="constrained")
    figure.suptitle(title, parse_math=False, wrap=True, fontsize=10)
    for axes, panel in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
        _draw_panel(axes, panel)
    save(figure, path)


def check_format(path: str | os.PathLike[str]) -> None:
    """Refuse a file whose extension names no format of a picture."""
    from matplotlib.backend_bases import FigureCanvasBase

    if os.path.splitext(path)[1][1:].lower() not in FigureCanvasBase.get_supported_filetypes():
        raise FileError("name the picture with .png, .svg or .pdf", os.fspath(path))


def save(figure: Figure, path: str | os.PathLike[str]) -> None:
    """Write a figure in the format that the file's extension names."""
    check_format(path)
    try:
        figure.savefig(path, dpi=150)
    except OSError as error:
        raise FileError(f"cannot write the picture: {error.strerror}", os.fspath(path)) from None


def _draw_panel(axes: Axes, panel: Panel) -> None:
    from matplotlib.patches import Circle

    radius = min(0.16, 1.5 / max(1, panel.n))
    places = {
        vertex: cmath.rect(1, math.pi / 2 - math.tau * (vertex - 1) / panel.n)
        for vertex in range(1, panel.n + 1)
    }
    used = {vertex for arc in panel.arcs for vertex in arc}
    for vertex, place in places.items():
        ink, fill = (_INK, _FILL) if vertex in used else (_FADED, "white")
        axes.add_patch(Circle(_point(place), radius, edgecolor=ink, facecolor=fill, zorder=2))
        label = (panel.labels or {}).get(vertex, str(vertex))
        size = 10 if panel.n <= 16 and len(label) <= 3 else 7
        axes.text(
            *_point(place), label, ha="center", va="center", color=ink, size=size, parse_math=False
        )
    arcs = set(panel.arcs)
    for tail, head in sorted(arcs):
        _draw_arc(axes, places[tail], places[head], radius, (head, tail) in arcs)
    extent = 1.05 + 3 * radius
    axes.set(xlim=(-extent, extent), ylim=(-extent, extent), aspect="equal")
    axes.set_title(panel.title, parse_math=False, fontsize=10)
    axes.set_axis_off()


def _draw_arc(axes: Axes, tail: complex, head: complex, radius: float, two_way: bool) -> None:
    from matplotlib.patches import FancyArrowPatch

    if tail == head:
        ends = [tail + cmath.rect(radius, cmath.phase(tail) + turn) for turn in (0.6, -0.6)]
        bend = -2.2
    else:
        angle, spread = cmath.phase(head - tail), 0.3 * two_way
        ends = [
            tail + cmath.rect(radius, angle - spread),
            head - cmath.rect(radius, angle + spread),
        ]
        bend = 0.08 * two_way
    arrow = FancyArrowPatch(
        _point(ends[0]),
        _point(ends[1]),
        connectionstyle=f"arc3,rad={bend}",
        arrowstyle="-|>",
        mutation_scale=11,
        shrinkA=0,
        shrinkB=0,
        color=_INK,
    )
    axes.add_artist(arrow)


def _point(place: complex) -> tuple[float, float]:
    return place.real, place.imag
