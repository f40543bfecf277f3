"""The letters and the arrows that say how the rim of a net is glued."""

from __future__ import annotations

from collections import Counter

import numpy as np

from .._base.arithmetic import Ints
from .._net.letters import letter, side_letters
from .._net.net import Net, as_places
from .canvas import INK, Canvas, Points

_SEAM_COLORS = ("#D55E00", "#0072B2", "#009E73", "#CC79A7", "#5D3A9B", "#8C6D31")
_MOST_SEAMS_OF_A_POLYGON = 36
#: How far along its side a letter may stand, the better first.
_STATIONS = np.array([0.5, 0.58, 0.42, 0.66, 0.34])


def is_polygon(net: Net) -> bool:
    """Return whether the net is a convex polygon with few enough seams to name them outside."""
    if not 0 < len(net.seams) <= _MOST_SEAMS_OF_A_POLYGON:
        return False
    steps = np.diff(as_places(net.along(np.concatenate(net.seams))))
    return bool((np.angle(steps / np.roll(steps, 1)) > -1e-6).all())


def _at(path: Points, parts: Points | float) -> Points:
    """Return the points that lie these ``parts`` of the way along ``path``."""
    run = np.append(0, np.cumsum(np.hypot(*np.diff(path, axis=0).T)))
    return np.stack([np.interp(run[-1] * parts, run, x) for x in path.T], axis=-1)


def _rightwards(path: Points, parts: Points | float) -> Points:
    """Return the unit vectors that point to the right of ``path`` at those points."""
    way = _at(path, parts + 0.01) - _at(path, parts - 0.01)
    return way[..., ::-1] * (1, -1) / np.linalg.norm(way, axis=-1, keepdims=True)


def _arrowhead(canvas: Canvas, path: Points, size: float, color: str) -> None:
    """Draw the head of an arrow half way along ``path``, ``size`` points long."""
    x, y = size * canvas.point * _rightwards(path, 0.5)
    shape = np.array([(0.55, 0), (-0.45, 0.36), (-0.25, 0), (-0.45, -0.36)])
    canvas.fill(_at(path, 0.5) + shape @ np.array([(-y, x), (x, y)]), color)


def _arrows(net: Net, side: int) -> tuple[Points, Points]:
    """Return a side, anticlockwise round the net, and its mate in the way that is glued to that."""
    own, other = net.path(side), net.path(net.sides.mates[side])
    if not net.sides.parallel[side]:
        other = other[::-1]
    return (own[::-1], other[::-1]) if net.turned[side] else (own, other)


def _seam_colors(net: Net) -> list[str]:
    """Return a colour for each pair of seams, which the seams next to them do not have."""
    firsts = [seam[0] for seam in net.seams]
    colors: dict[int, str] = {}
    gluings = [[firsts.index(seam[0]) for seam in pair] for pair in net.gluings()]
    for pair in gluings:
        beside = {colors.get((k + step) % len(firsts)) for k in pair for step in (-1, 1)}
        free = [color for color in _SEAM_COLORS if color not in beside]
        colors |= dict.fromkeys(pair, min(free, key=Counter(colors.values()).__getitem__))
    return [colors[k] for k, _ in gluings]


def mark_seams(canvas: Canvas, net: Net, label: Points | None) -> None:
    """Give each pair of seams of a polygon a colour, arrows, and a letter outside.

    ``label`` is half the width and the height of a vertex's label, in points, if they are shown.
    """
    for k, (pair, color) in enumerate(zip(net.gluings(), _seam_colors(net))):
        for seam in pair:
            path = net.along(seam)
            canvas.line(path, color, 2)
            outwards = _rightwards(path, 0.5)
            reach = 12 + (0 if label is None else np.hypot(*(label * outwards)))
            place = _at(path, 0.5) + reach * canvas.point * outwards
            canvas.text(letter(k), place, 13, color, fontstyle="italic")
        first = pair[0]
        for side in first[[len(first) // 2]] if label is None else first:
            for arrow in _arrows(net, side):
                _arrowhead(canvas, arrow, 11 if label is None else min(11, 1.3 * label[1]), color)


def mark_sides(canvas: Canvas, net: Net, font: float, label: Points) -> None:
    """Give both sides of each edge that is cut an arrow, and a letter where there is room."""
    names = side_letters(net)
    for side in list(names)[::2]:
        for arrow in _arrows(net, side):
            _arrowhead(canvas, arrow, 0.85 * font, INK)
    em = 0.9 * font * canvas.point
    halves = em * np.array([(0.1 + 0.32 * len(name), 0.55) for name in names.values()])
    places = _places(net, np.array(list(names)), halves, label * canvas.point)
    for name, place in zip(names.values(), places):
        canvas.text(name, place, 0.9 * font, fontstyle="italic")


def _places(net: Net, sides: Ints, halves: Points, label: Points) -> Points:
    """Return a place beside each of ``sides`` for a letter, which fills an ellipse ``halves``."""
    spots = [_spots(net.along([side]), half) for side, half in zip(sides, halves)]
    edges = net.edges()
    strokes = np.array([_at(net.path(side), np.linspace(0, 1, 17)) for side in edges])
    costs = []
    for side, own, half in zip(sides, spots, halves):
        reach = abs(own - own[0]).max() + 2 * half.max()
        near = (abs(strokes - own[0]) < reach).any(axis=1).all(axis=1) & (edges != side)
        # A letter that is nearer to another side of the rim than to its own would mislead.
        to_own = _gaps(own, strokes[edges == side], 1).min(axis=1)
        to_rim = _gaps(own, strokes[near & net.is_cut[edges]], 1).min(axis=1, initial=np.inf)
        costs.append(
            0.01 * np.arange(len(own))
            + 10 * np.maximum(1.5 - to_rim / to_own, 0)
            + _overlap(own, strokes[near], half) / 2
            + _overlap(own, net.points, half + label)
        )
    places = np.array([own[cost.argmin()] for own, cost in zip(spots, costs)])
    for k in 2 * list(range(len(sides))):  # each letter makes way for the others
        others = np.arange(len(sides)) != k
        crowding = _overlap(spots[k], places[others], 1.1 * (halves[k] + halves[others]))
        places[k] = spots[k][(costs[k] + 3 * crowding).argmin()]
    return places


def _spots(path: Points, half: Points) -> Points:
    """Return the places for a letter outside the net, to the right of ``path``, and then inside."""
    outwards = _rightwards(path, _STATIONS)
    steps = outwards * (np.hypot(*(half * outwards).T)[:, None] + 0.75 * half[1])
    return np.vstack([_at(path, _STATIONS) + sign * steps for sign in (1, -1)])


def _gaps(spots: Points, others: Points, unit: Points | float) -> Points:
    """Return how far each spot is from each of ``others``, in a ``unit`` across and up."""
    return np.linalg.norm((spots[:, None] - others.reshape(-1, 2)) / unit, axis=2)


def _overlap(spots: Points, others: Points, half: Points) -> Points:
    """Return how deep ``others`` reach into an ellipse round each spot, from 0 to 1."""
    return 1 - _gaps(spots, others, half).min(axis=1, initial=1)
