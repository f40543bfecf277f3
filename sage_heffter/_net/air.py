"""Triangles that fill the room round a disc. As long as none of them folds, it cannot overlap."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints, first_come
from .frames import Places, on_circle
from .relaxing import areas

#: The room ends at so many posts, which are so many times as far out as the first rim.
_POSTS, _ROOM = 8, 3
#: A triangle of air that is lower than this pushes its corners apart.
_GAP = 0.35


def surrounding(rim: Ints, places: Places) -> tuple[Ints, Places]:
    """Return triangles round a ``rim`` that lies evenly on a circle, and the points to add."""
    count = min(_POSTS, len(rim))
    firsts, posts = np.arange(count) * len(rim) // count, len(places) + np.arange(count)
    facing = np.searchsorted(firsts, np.arange(len(rim)), side="right") - 1
    triangles = [
        np.column_stack((np.roll(rim, -1), rim, posts[facing])),
        np.column_stack((rim[firsts], np.roll(posts, 1), posts)),
    ]
    middles = (firsts + np.append(firsts[1:], len(rim))) / 2
    return np.vstack(triangles), _ROOM * places[rim[0]] * on_circle(middles / len(rim))


def flipped(triangles: Ints, places: Places) -> Ints:
    """Return the Delaunay triangulation of the same region, by flipping diagonals."""
    triangles = triangles.copy()
    while True:
        tips, tails, heads = (np.roll(triangles, -k, axis=1).ravel() for k in range(3))
        keys = np.minimum(tails, heads) * len(places) + np.maximum(tails, heads)
        order = np.argsort(keys, kind="stable")
        pairs = np.column_stack((order[:-1], order[1:]))[np.diff(keys[order]) == 0]
        angles = np.angle((places[heads] - places[tips]) / (places[tails] - places[tips]))
        pairs = pairs[angles[pairs].sum(axis=1) > np.pi + 1e-6]
        if not len(pairs):
            return triangles
        pairs = pairs[first_come(pairs // 3)]  # a triangle takes one flip at a time
        triangles[pairs // 3] = np.stack((tips[pairs], tails[pairs], tips[pairs[:, ::-1]]), axis=-1)


def at_ease(corners: Places) -> Places:
    """Return the shapes that triangles of air would like: their own, but not too low."""
    sides = np.roll(corners, -1, axis=1) - corners
    longest = np.take_along_axis(sides, abs(sides).argmax(axis=1)[:, None], axis=1)
    level = (corners - corners[:, :1]) * abs(longest) / longest
    heights = 2 * areas(corners)[:, None] / abs(longest)
    return level.real + 1j * level.imag * np.maximum(1, _GAP / heights)
