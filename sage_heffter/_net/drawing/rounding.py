"""Rounding the bends of the edges in a drawing, without letting anything cross.

**Problem.** An edge that bends is a chain of segments, and looks angular.

**Method.** Replace each bend by a piece of a parabola, inside a disc round the bend.

**Invariant.** Each disc reaches less than halfway to any segment but the two at its bend. So the
discs are disjoint, and no other edge enters one.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..net import Net, as_places, as_points
from ..plane import from_segments

#: The radius of a disc, as a share of the distance to the nearest other segment.
_REACH = 0.45
_ALONG_PARABOLA = np.linspace(0, 1, 5)


def with_rounded_bends(net: Net) -> Net:
    """Return ``net`` with smooth curves for the sides inside it that bend."""
    sides = net.edges().tolist()
    paths = [as_places(net.path(side)) for side in sides]
    tails = np.concatenate([path[:-1] for path in paths])
    heads = np.concatenate([path[1:] for path in paths])
    bends = dict(net.bends)
    for side, path in zip(sides, paths):
        if net.is_cut[side] or len(path) == 2:
            continue
        corners = path[1:-1]
        distances = np.sort(abs(from_segments(corners, tails, heads)[0]), axis=1)
        to_others = distances[:, 2:].min(axis=1, initial=np.inf)
        back, on = path[:-2] - corners, path[2:] - corners
        radii = _REACH * np.minimum(to_others, np.minimum(abs(back), abs(on)))
        t = _ALONG_PARABOLA[:, None]
        curves = corners + radii * ((1 - t) ** 2 * back / abs(back) + t**2 * on / abs(on))
        bends[side] = points = as_points(curves.T.ravel())
        bends[int(net.sides.mates[side])] = points if net.sides.parallel[side] else points[::-1]
    return replace(net, bends=bends)
