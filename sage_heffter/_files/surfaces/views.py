"""The graphs that a file may show of a surface, and where their nodes lie."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..._embedding import positions
from ..._embedding.derived import dual, incidence
from ..._embedding.explicit import expanded
from ..._embedding.lift.of_array import ArrayLift
from ..._embedding.surface import Surface
from ..._errors import FileFormatError
from ..._net.layout import drawing_of

_GRAPHS: dict[str, Callable[[Surface], Surface]] = {
    "graph": lambda surface: surface,
    "dual": dual,
    "incidence": incidence,
}
VIEWS = (*_GRAPHS, "net")

_MOST_EDGES_IN_THE_PLANE = 300


def viewed(surface: Surface, view: str) -> Surface:
    """Return the embedded graph that ``view`` names."""
    if view == "net":
        raise FileFormatError("the view 'net' needs coordinates, which only GraphML and DOT hold")
    if view == "polygon":
        raise FileFormatError("the view 'polygon' is a figure, which only TikZ (.tikz) holds")
    if view not in _GRAPHS:
        raise FileFormatError(f"unknown view {view!r}: it must be one of {', '.join(VIEWS)}")
    return _GRAPHS[view](surface)


def places_of(source: Surface, view: str, graph: Surface) -> positions.Places:
    """Return a place for each vertex of ``graph``, which is that view of ``source``."""
    if isinstance(graph, ArrayLift):
        return positions.on_circle(graph.order)
    if isinstance(source, ArrayLift) and source.cells.is_zero_sum():
        return positions.on_rings(source, with_vertices=view == "incidence")
    is_small = 3 < graph.size <= _MOST_EDGES_IN_THE_PLANE
    if is_small and graph.is_simple and graph.euler_characteristic() == 2:
        drawing = drawing_of(graph)
        if drawing and not drawing.bends:
            return positions.at_arms_length(drawing.points[np.argsort(drawing.vertices)] @ [1, 1j])
    explicit = expanded(graph, "the positions")
    if view == "incidence":
        return positions.on_two_circles(explicit, source.order)
    return positions.spread(explicit)
