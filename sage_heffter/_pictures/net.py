"""The whole surface, cut open and laid flat."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .._array.cells import SIDES
from .._base.arithmetic import Ints
from .._base.palette import COLORS
from .._embedding.surface import Surface
from .._net.layout import drawing_of, net_of
from .._net.net import Net, as_places
from . import gluing
from .canvas import GREY, INK, Canvas, Points, face_key, short

_MOST_LABELLED_EDGES = 1_000
#: Widths in inches: the least, that of a page, and the most that labels may ask for.
_SMALL, _PAGE, _POSTER = 3.5, 7.5, 24.0
#: Sizes of text, in points.
_SMALL_FONT, _LARGE_FONT = 7.5, 11.0
#: The room that the label of a vertex may take, where an edge is 1 long.
_ROOM = 0.36
#: The height of a line of the caption, in inches.
_LINE = 0.22
_PLAIN_FACE = "#E9EFF6"


class _Fit(NamedTuple):
    """A net, the name of each copy, the inches for a length of 1, and the size of the names."""

    net: Net
    names: list[str]
    inches: float
    font: float


def net_picture(surface: Surface, options: dict[str, Any], *, labels: bool = True) -> Any:
    """Return the picture; ``labels`` says whether to name the vertices and the sides."""
    net, names, inches, font = _fitted(surface, labels and surface.size <= _MOST_LABELLED_EDGES)
    label = font / 2 * np.array([_width(names), _width(names) if _are_short(names) else 1.7])
    is_polygon = labels and gluing.is_polygon(net)
    is_marked = is_polygon or bool(font and net.seams)
    key = face_key(surface)
    margin = 0.15 + 0.22 * is_polygon + label[0] / 72
    least = 4.5 if key else 3.2 if is_marked else 1.5
    box = left, right, bottom, _ = _box(net, inches, margin, least, bool(key) + is_marked)
    canvas, middle, line = Canvas(box, inches, options), (left + right) / 2, _LINE / inches
    is_named = canvas.is_legible(0.9 * font)

    _draw_faces(canvas, net, surface.face_sides(np.arange(net.sides.num_faces)))
    if is_polygon:
        gluing.mark_seams(canvas, net, label if is_named else None)
    elif is_marked and is_named:
        gluing.mark_sides(canvas, net, font, label)
    if is_named:
        _draw_names(canvas, net, names, font)
    else:
        canvas.dots(net.points, max(1, min(20, round(30 * inches**2))), INK)
    canvas.key(key, (middle, bottom + line * (is_marked + 0.5)))
    if is_polygon and len(net.seams) == 2 and surface.euler_characteristic() == 1:
        canvas.text("opposite points of the rim are glued", (middle, bottom + line / 2), 9, GREY)
    elif is_polygon or (is_marked and is_named):
        canvas.text("like letters are glued, arrow on arrow", (middle, bottom + line / 2), 9, GREY)
    return canvas.graphics()


def _fitted(surface: Surface, labels: bool) -> _Fit:
    """Return the drawing of the textbooks, unless only a net with more cuts has room for labels."""

    def fit(net: Net) -> _Fit:
        net, names = _smoothed(net), [short(label) for label in surface.named(net.vertices)]
        return _Fit(net, names, *_scale(net, names if labels else []))

    drawing = drawing_of(surface)
    first = fit(drawing or net_of(surface))
    if drawing and labels and not first.font:
        second = fit(net_of(surface))
        return second if second.font else first
    return first


def _smoothed(net: Net) -> Net:
    """Return ``net`` with the corners of its coarser bends cut off, twice."""
    bends = dict(net.bends)
    for side in (side for side, points in net.bends.items() if len(points) < 12):
        path = net.path(side)
        for _ in range(2):
            quarters = np.stack((3 * path[:-1] + path[1:], path[:-1] + 3 * path[1:]), axis=1) / 4
            path = np.vstack((path[0], quarters.reshape(-1, 2), path[-1]))
        bends[side] = path[1:-1]
    return replace(net, bends=bends)


def _bounds(net: Net) -> tuple[Points, Points]:
    everything = np.vstack((net.points, *net.bends.values()))
    return everything.min(axis=0), everything.max(axis=0)


def _scale(net: Net, names: list[str]) -> tuple[float, float]:
    """Return the inches for a length of 1, and the size of ``names``, which is 0 if none fits."""
    low, high = _bounds(net)
    extent = max(*(high - low), 1)
    inches = min(max(0.8 * extent, _SMALL), _PAGE) / extent
    if not names:
        return inches, 0
    font_per_inch = 72 * _room(net, names) / _width(names)
    needed = _SMALL_FONT / font_per_inch
    if needed * extent > _POSTER:
        return inches, 0
    if needed * extent > 1.2 * _PAGE:  # what no page can hold may as well be roomy
        return min(1.25 * needed, _POSTER / extent), _SMALL_FONT
    inches = max(inches, needed)
    return inches, min(_LARGE_FONT, inches * font_per_inch)


def _box(
    net: Net, inches: float, margin: float, least: float, lines: int
) -> tuple[float, float, float, float]:
    """Return a rectangle round the net and ``lines`` below it, at least ``least`` inches wide."""
    low, high = _bounds(net)
    size = np.maximum(high - low + 2 * margin / inches, (least / inches, 0))
    size = np.maximum(size, 0.4 * size.max())  # Sage would shrink a long and thin picture
    (left, bottom), (right, top) = (low + high - size) / 2, (low + high + size) / 2
    return left, right, bottom - lines * _LINE / inches, top


def _are_short(names: list[str]) -> bool:
    return max(map(len, names)) <= 3


def _width(names: list[str]) -> float:
    """Return the room that the longest name needs, in units of the size of the font."""
    return max(1.7, 0.5 + 0.62 * max(map(len, names)))


def _room(net: Net, names: list[str]) -> float:
    """Return how wide a label may be without covering another, or the edge of another."""
    places = as_places(net.points)
    gaps = (abs(places[k:] - places[:-k]).min() for k in range(1, len(places)))
    usual = _ROOM * (1 if _are_short(names) else 1.5)
    return min(usual, 0.8 * min(gaps, default=1), 1.5 * net.clearance())


def _draw_faces(canvas: Canvas, net: Net, colors: Ints | None) -> None:
    thickness = float(np.clip(1.1 * canvas.inches, 0.15, 0.8))
    for face in sorted(range(net.sides.num_faces), key=lambda face: face != net.outer):
        color = _PLAIN_FACE if colors is None else COLORS[SIDES[colors[face]]]
        outline = net.outline(face)
        if face != net.outer:
            canvas.face(outline, color, INK, thickness)
            continue
        if colors is not None:
            low, high = _bounds(net)
            (left, bottom), (right, top) = low - 14 * canvas.point, high + 14 * canvas.point
            canvas.fill([(left, bottom), (right, bottom), (right, top), (left, top)], color)
        canvas.line(np.vstack((outline, outline[:1])), INK, thickness)
    if net.seams:
        canvas.line(net.along(np.concatenate(net.seams)), INK, 1.8 * thickness)


def _draw_names(canvas: Canvas, net: Net, names: list[str], font: float) -> None:
    style: dict[str, Any] = {}
    drop = 0.07 * font * canvas.point  # digits stand above the middle of their line
    if _are_short(names):
        canvas.discs(net.points, font * _width(names))
    else:
        style["bounding_box"] = {"boxstyle": "round,pad=0.25", "fc": "white", "lw": 0.6}
    for name, point in zip(names, net.points):
        canvas.text(name, point - (0, drop), font, **style)
