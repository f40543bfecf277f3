"""The letters and the arrows that say how the boundary of a net is glued.

A *seam* is a stretch of the boundary that is glued to another as a whole. A convex net with few
seams gets a colour and a letter for each pair of seams. Any other gets a letter for each cut edge.
"""

from __future__ import annotations

from collections import Counter

import numpy as np

from ..._base.palette import DISTINCT_COLORS
from ..._net.letters import letter, side_letters
from ..._net.net import Net, as_places
from ..canvas import Canvas
from ..geometry import direction_along, point_along, right_of
from ..labels import half_size
from ..shapes import INK, Points
from .letter_places import letter_places

#: The size of the letter of a side, and of its arrow, where that of a vertex's name is 1.
LETTER_SIZE = 0.9
_ARROW_SIZE = 0.85
#: The size of the letter of a seam, and the greatest of its arrows, in points.
_SEAM_LETTER_SIZE = 13
_SEAM_ARROW_SIZE = 11
_MOST_SEAMS_OF_A_POLYGON = 36


def is_polygon(net: Net) -> bool:
    """Return whether the net is a convex polygon with few enough seams to name them outside."""
    if not 0 < len(net.seams) <= _MOST_SEAMS_OF_A_POLYGON:
        return False
    steps = np.diff(as_places(net.along(np.concatenate(net.seams))))
    left_turns = np.angle(steps / np.roll(steps, 1))
    return bool((left_turns > -1e-6).all())


def mark_seams(canvas: Canvas, net: Net, half_label: Points | None, margin: float = 0) -> None:
    """Give each pair of seams of a polygon a colour, arrows, and a letter outside.

    ``half_label`` is half the width and the height of a vertex's label in points, if they are
    shown. If so every side gets an arrow, and otherwise only the middle one of each seam. The
    letters leave a further ``margin`` of so many points free.
    """
    for k, (pair, color) in enumerate(zip(net.gluings(), _seam_colors(net))):
        for seam in pair:
            path = net.along(seam)
            canvas.line(path, color, 2)
            outwards = right_of(path, 0.5)
            distance = 12 if half_label is None else 12 + np.hypot(*(half_label * outwards))
            point = point_along(path, 0.5) + (margin + distance) * canvas.point * outwards
            canvas.text(letter(k), point, _SEAM_LETTER_SIZE, color, italic=True)
        first, _ = pair
        if half_label is None:
            _draw_arrows(canvas, net, first[len(first) // 2], _SEAM_ARROW_SIZE, color)
        else:
            for side in first:
                _draw_arrows(canvas, net, side, min(_SEAM_ARROW_SIZE, 1.3 * half_label[1]), color)


def mark_sides(canvas: Canvas, net: Net, font: float, half_label: Points) -> None:
    """Give both sides of each cut edge an arrow and a letter; the vertices' names have ``font``."""
    letters = side_letters(net)
    sides = list(letters)
    for side in sides[::2]:  # each is followed by its mate
        _draw_arrows(canvas, net, side, _ARROW_SIZE * font, INK)
    size = LETTER_SIZE * font
    half_sizes = size * canvas.point * np.array([half_size(text) for text in letters.values()])
    points = letter_places(net, sides, half_sizes, half_label * canvas.point)
    for text, point in zip(letters.values(), points):
        canvas.text(text, point, size, italic=True)


def _draw_arrows(canvas: Canvas, net: Net, side: int, size: float, color: str) -> None:
    """Draw an arrow on ``side``, anticlockwise round the net, and the matching one on its mate."""
    own = net.path(side)
    of_mate = net.path(net.sides.mates[side])
    if not net.sides.parallel[side]:
        of_mate = of_mate[::-1]
    for path in (own, of_mate):
        if net.turned[side]:
            path = path[::-1]
        canvas.arrowhead(point_along(path, 0.5), direction_along(path, 0.5), size, color)


def _seam_colors(net: Net) -> list[str]:
    """Return a colour for each pair of seams: the least used that no seam next to them has."""
    position_of = {seam[0]: k for k, seam in enumerate(net.seams)}
    color_at: dict[int, str] = {}
    colors: list[str] = []
    for pair in net.gluings():
        positions = [position_of[seam[0]] for seam in pair]
        taken = {color_at.get((k + step) % len(net.seams)) for k in positions for step in (-1, 1)}
        uses = Counter(colors)
        free = [color for color in DISTINCT_COLORS if color not in taken]
        color = min(free, key=uses.__getitem__)
        color_at |= dict.fromkeys(positions, color)
        colors.append(color)
    return colors
