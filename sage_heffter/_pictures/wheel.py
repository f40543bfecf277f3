"""The faces round one vertex, as a wheel."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._array.cells import SIDES
from .._base.arithmetic import Ints
from .._base.palette import COLORS
from .._embedding.surface import Surface
from .canvas import GREY, PALE, Canvas, Points, face_key, on_circle, short

_MOST_SPOKES = 130
_MOST_LENGTHS = 50
_ORIGIN = np.zeros(2)


def _sectors(places: Ints, degree: int) -> Points:
    """Return one outline round the sectors that follow the spokes ``places``."""
    arcs = on_circle((places[:, None] + np.linspace(0, 1, 2 + 120 // degree)) / degree)
    return np.concatenate((np.zeros((len(places), 1, 2)), arcs), axis=1).reshape(-1, 2)


def _spokes(places: Ints, degree: int) -> Points:
    """Return one path out and back along each of the spokes ``places``."""
    tips = on_circle(places / degree)
    return np.stack((np.zeros_like(tips), tips, np.zeros_like(tips)), axis=1).reshape(-1, 2)


def wheel(surface: Surface, vertex: int, options: dict[str, Any]) -> Any:
    """Return the picture, with a spoke for each end of an edge at ``vertex``."""
    darts = surface.darts(vertex, vertex + 1)
    degree = max(len(darts.heads), 1)
    names = [short(label) for label in surface.named(darts.heads)] if degree < 1000 else []
    margin = 1.14 + 0.04 * max(map(len, names), default=0)
    canvas = Canvas((-margin, margin, -margin - 0.3, margin), 2.4, options)
    sides, lengths = surface.face_sides(darts.face_after), surface.face_lengths(darts.face_after)
    if sides is None:
        canvas.fill(on_circle(np.arange(120) / 120), PALE)
    for side, name in enumerate(SIDES if sides is not None else ()):
        canvas.fill(_sectors(np.flatnonzero(sides == side), degree), COLORS[name])
    if len(darts.heads) <= _MOST_SPOKES:
        _draw_edges(canvas, darts.twisted, margin)
    for k, length in enumerate(lengths.tolist() if degree <= _MOST_LENGTHS else ()):
        canvas.text(str(length), on_circle((k + 0.5) / degree, 0.84), 8)
    canvas.ring_of_labels(names, _ORIGIN)
    centre = short(surface.labels[vertex])
    canvas.fill(on_circle(np.arange(60) / 60, 0.08 + 0.02 * len(centre)), "white")
    canvas.text(centre, _ORIGIN, 11)
    canvas.key(face_key(surface), (0, -margin - 0.06))
    return canvas.graphics()


def _draw_edges(canvas: Canvas, twisted: Ints, margin: float) -> None:
    degree = len(twisted)
    if not twisted.all():
        canvas.line(_spokes(np.flatnonzero(~twisted), degree), "black", 0.5)
    for k in np.flatnonzero(twisted):
        canvas.line([_ORIGIN, on_circle(k / degree)], "black", 1.5, linestyle="--")
    if twisted.any():
        canvas.text("dashed edges are twisted", (0, -margin - 0.22), 10, GREY)
    if degree:
        canvas.dots(on_circle(np.arange(degree) / degree), min(20, 900 // degree))
