"""The whole surface, cut open and laid flat."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from .._array.cells import SIDES
from .._base.arithmetic import Ints
from .._base.palette import COLORS
from .._embedding.surface import Surface
from .._net.layout import drawing_of
from .._net.net import Net, seam_name
from .canvas import GREY, Canvas, Points, face_key, short

MOST_LABELLED_EDGES = 1_000
#: Widths in inches: the least, that of a page, and the most that labels may ask for.
_SMALL, _PAGE, _POSTER = 3.5, 7.0, 24.0
#: Sizes of text, in points.
_SMALL_FONT, _LARGE_FONT = 7.5, 11.0
#: The room that the label of a vertex may take, where an edge is 1 long.
_ROOM = 0.36
_PLAIN, _INK = "#E9EFF6", "#222222"
#: For the seams of a polygon, from Okabe and Ito's palette.
_SEAM_COLORS = ("#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")


def net_picture(surface: Surface, options: dict[str, Any], *, labels: bool = True) -> Any:
    net = _smoothed(drawing_of(surface))
    names = [short(label) for label in surface.named(net.vertices)]
    everything = np.vstack((net.points, *net.bends.values()))
    low, high = everything.min(axis=0), everything.max(axis=0)
    extent = max(*(high - low), 1)
    inches = np.clip(0.8 * extent, _SMALL, _PAGE) / extent
    font = 0.0
    if labels and surface.size <= MOST_LABELLED_EDGES:
        font_per_inch = 72 * _room(net, names) / _width(names)
        if _SMALL_FONT / font_per_inch * extent <= _POSTER:
            inches = max(inches, _SMALL_FONT / font_per_inch)
            font = min(_LARGE_FONT, inches * font_per_inch)
    is_polygon = _is_convex(net)
    is_marked = labels and bool(net.seams) and (bool(font) or is_polygon)
    key = face_key(surface)
    margin, line = (0.25 + 0.2 * is_polygon + font * _width(names) / 200) / inches, 0.22 / inches
    # Room is left for the captions, and Sage would shrink a picture that is long and thin.
    least = max(0.4 * extent, (4 if key else 2.8 if is_marked else 1.5) / inches), 0.4 * extent
    (middle, level), (across, up) = (low + high) / 2, np.maximum(high - low + 2 * margin, least) / 2
    below = level - up
    box = middle - across, middle + across, below - line * (bool(key) + is_marked), level + up
    canvas = Canvas(box, inches, options)
    _draw_faces(canvas, net, surface.face_sides(np.arange(net.sides.num_faces)))
    if is_marked and is_polygon:
        _mark_polygon(canvas, net, font)
    elif is_marked and canvas.is_legible(font):
        _mark_sides(canvas, net, font)
    _draw_vertices(canvas, net, names, font)
    canvas.key(key, (middle, below - line / 2))
    if is_marked and (is_polygon or canvas.is_legible(font)):
        canvas.text(_caption(net), (middle, box[2] + line / 2), 9, GREY)
    return canvas.graphics()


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


def _caption(net: Net) -> str:
    if len(net.seams) == 2 and net.sides.parallel[net.seams[0][0]]:
        return "opposite points of the circle are one"
    return "like letters are glued, arrow on arrow"


def _width(names: list[str]) -> float:
    """Return the room that the longest name needs, in units of the size of the font."""
    return max(1.7, 0.5 + 0.62 * max(map(len, names)))


def _room(net: Net, names: list[str]) -> float:
    """Return how wide a label may be without covering another, or much of an edge."""
    places = net.points @ np.array([1, 1j])
    gaps = (abs(places[k:] - places[:-k]).min() for k in range(1, len(places)))
    return min(_ROOM * (1 if _are_short(names) else 1.5), 0.92 * min(gaps, default=1))


def _are_short(names: list[str]) -> bool:
    return max(map(len, names)) <= 3


def _along(net: Net, seam: Ints) -> Points:
    """Return the points of a seam, anticlockwise round the net."""
    paths = [net.path(p)[::-1] if net.turned[p] else net.path(p) for p in seam]
    return np.vstack([paths[0][:1], *(path[1:] for path in paths)])


def _rim(net: Net) -> Points:
    return _along(net, np.concatenate(net.seams))


def _is_convex(net: Net) -> bool:
    """Return whether the net is a convex polygon with few enough seams to name them outside."""
    if not 0 < len(net.seams) <= 36:
        return False
    steps = np.diff(_rim(net) @ np.array([1, 1j]))
    return bool((np.angle(steps / np.roll(steps, 1)) > -1e-6).all())


def _station(path: Points, part: float = 0.5) -> tuple[Points, Points]:
    """Return the point that lies ``part`` of the way along ``path``, and the direction there."""
    run = np.append(0, np.cumsum(np.hypot(*np.diff(path, axis=0).T)))
    stops = run[-1] * (part + np.array([-0.01, 0, 0.01]))
    before, point, after = np.column_stack([np.interp(stops, run, x) for x in path.T])
    return point, (after - before) / np.hypot(*(after - before))


def _left(way: Points) -> Points:
    return np.array([-way[1], way[0]])


def _draw_faces(canvas: Canvas, net: Net, colors: Ints | None) -> None:
    thickness = float(np.clip(1.1 * canvas.inches, 0.15, 0.8))
    for face in sorted(range(net.sides.num_faces), key=lambda face: face != net.outer):
        color = _PLAIN if colors is None else COLORS[SIDES[colors[face]]]
        outline = net.outline(face)
        if face != net.outer:
            canvas.face(outline, color, _INK, thickness)
            continue
        if colors is not None:
            (left, bottom), (right, top) = outline.min(axis=0), outline.max(axis=0)
            corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)])
            outwards = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
            canvas.fill(corners + 0.2 / canvas.inches * outwards, color)
        canvas.line(np.vstack((outline, outline[:1])), _INK, thickness)
    if net.seams:
        canvas.line(_rim(net), _INK, 1.8 * thickness)


def _arrowhead(canvas: Canvas, path: Points, size: float, color: str) -> None:
    """Draw the head of an arrow half way along ``path``, ``size`` points long."""
    point, way = _station(path)
    shape = np.array([(0.55, 0), (-0.45, 0.36), (-0.25, 0), (-0.45, -0.36)])
    canvas.fill(point + size / (72 * canvas.inches) * shape @ np.array([way, _left(way)]), color)


def _arrows(net: Net, seam: Ints, is_first: bool) -> list[Points]:
    """Return the sides of a seam, directed so that the first seam of a pair runs anticlockwise."""
    mates = net.sides.mates[seam]
    backwards = net.turned[seam] if is_first else net.turned[mates] == net.sides.parallel[seam]
    return [net.path(p)[::-1] if back else net.path(p) for p, back in zip(seam, backwards)]


def _mark_polygon(canvas: Canvas, net: Net, font: float) -> None:
    """Give each pair of seams a colour, and their letter outside the polygon."""
    gluings = net.gluings()
    for k, pair in enumerate(gluings):
        color = _SEAM_COLORS[k] if len(gluings) <= len(_SEAM_COLORS) else _INK
        for seam in pair:
            canvas.line(_along(net, seam), color, 2)
            arrows = _arrows(net, seam, seam is pair[0])
            for path in arrows if canvas.is_legible(font) else [arrows[len(arrows) // 2]]:
                _arrowhead(canvas, path, min(11, font * 1.1) or 11, color)
            point, way = _station(_along(net, seam))
            place = point - _left(way) * 0.29 / canvas.inches
            canvas.text(seam_name(k), place, 13, color, fontstyle="italic")


def _mark_sides(canvas: Canvas, net: Net, font: float) -> None:
    """Give each side of the rim an arrow, and its letter where there is room, outside if it can."""
    em = font / (72 * canvas.inches)
    rim = np.concatenate(net.seams)
    marks = np.array([[_station(net.path(p), t)[0] for t in (0.25, 0.5, 0.75)] for p in rim])
    letters = np.empty((0, 2))
    for k, pair in enumerate(net.gluings()):
        name = seam_name(k)
        for seam in pair:
            for p, path in zip(seam, _arrows(net, seam, seam is pair[0])):
                _arrowhead(canvas, path, 0.85 * font, _INK)
                spots = _spots(net, p, em * np.array([0.55 + 0.27 * len(name), 0.85]))
                room = np.minimum.reduce([
                    _distances(spots, marks[rim != p].reshape(-1, 2)) / 1.3,
                    _distances(spots, net.points) / 1.5,
                    _distances(spots, letters) / 1.45,
                ])  # fmt: skip
                letters = np.vstack((letters, spots[np.minimum(room, em).argmax()]))
                canvas.text(name, letters[-1], 0.9 * font, fontstyle="italic")


def _spots(net: Net, side: int, reach: Points) -> Points:
    """Return the places for the letter of a side, the better first."""
    outside = 1 if net.turned[side] else -1
    stations = [_station(net.path(side), part) for part in (0.5, 0.6, 0.4)]
    return np.array(
        [
            point + sign * reach * _left(way)
            for point, way in stations
            for sign in (outside, -outside)
        ]
    )


def _distances(spots: Points, others: Points) -> Points:
    """Return how far each spot is from the nearest of ``others``."""
    return np.linalg.norm(spots[:, None] - others, axis=2).min(axis=1, initial=np.inf)


def _draw_vertices(canvas: Canvas, net: Net, names: list[str], font: float) -> None:
    if not canvas.is_legible(font):
        canvas.dots(net.points, max(1, min(20, round(30 * canvas.inches**2))), _INK)
        return
    style: dict[str, Any] = {}
    drop = 0.07 * font / (72 * canvas.inches)  # digits stand above the middle of their line
    if _are_short(names):
        canvas.discs(net.points, font * _width(names))
    else:
        style["bounding_box"] = {"boxstyle": "round,pad=0.25", "fc": "white", "lw": 0.6}
    for name, point in zip(names, net.points):
        canvas.text(name, point - (0, drop), font, **style)
