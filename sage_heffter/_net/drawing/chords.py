"""Rounding the edges that cut off a corner of a polygon.

**Problem.** An edge that crosses two sides next to a corner runs between them as a *chord*. At a
blunt corner a straight chord lies so near to the sides that it cannot be seen.

**Method.** The chords at one corner join the k-th crossing before it to the k-th after it, for
k = 1, 2, ... So they are copies of the longest, shrunk towards the corner. Make the longest the
fullest arc of a circle that keeps its distance from all other lines, and the others copies of that.

**Invariant.** No other line enters that circle, so none crosses an arc.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..figure import Figure
from ..net import Net, as_places, as_points
from ..plane import Places, from_segments

#: The angles between an arc and its chord that are tried, the fullest first.
_ANGLES = np.radians(np.arange(45, 0, -3))
#: The points of an arc, from -1 at its start to 1 at its end.
_BENDS = np.linspace(-1, 1, 15)[1:-1]
#: The distance that an arc keeps from other lines, where that between two crossings is 1.
_DISTANCE = 0.45


def with_rounded_chords(figure: Figure) -> Figure:
    """Return ``figure`` with its chords bent, and with as much room round its vertices."""
    net = figure.net
    if len(net.seams) == 2:  # a circle has no corners
        return figure
    places = as_places(net.points)
    vertices = places[figure.is_vertex]
    side_between = {frozenset(net.ends(side)): side for side in figure.stretches().tolist()}
    copies = [net.copies_along(seam) for seam in net.seams]
    for before, after in zip([copies[-1], *copies], copies):
        outwards = zip(before[-2:0:-1], after[1:-1])
        pairs = [pair for pair in outwards if frozenset(pair) in side_between]
        if not pairs:
            continue
        chords = [side_between[frozenset(pair)] for pair in pairs]
        corner = places[after[0]]
        start, stop = places[list(pairs[-1])]
        step = min(abs(start - corner), abs(stop - corner)) / len(chords)
        tails, heads = _other_segments(net, chords)
        for angle in _ANGLES:
            # The boundary runs anticlockwise, so the arc bulges to the left of its chord.
            centre = (start + stop) / 2 - 0.5j * (stop - start) / np.tan(angle)
            radius = abs(start - centre)
            to_lines = abs(from_segments(np.array([centre]), tails, heads)[0]).min() - radius
            to_vertices = abs(vertices - centre).min() - radius
            if to_lines >= _DISTANCE * step and to_vertices >= figure.room:
                arc = centre + (start - centre) * np.exp(-1j * angle * (1 + _BENDS))
                for k, (chord, pair) in enumerate(zip(chords, pairs), start=1):
                    net = _bent(net, chord, pair[0], corner + (arc - corner) * k / len(chords))
                break
    return replace(figure, net=net)


def _other_segments(net: Net, chords: list[int]) -> tuple[Places, Places]:
    """Return the tails and the heads of the segments inside the polygon, but for ``chords``."""
    is_other = net.sides.leading & ~net.is_cut
    is_other[chords] = False
    paths = [as_places(net.path(side)) for side in np.flatnonzero(is_other).tolist()]
    return np.concatenate([path[:-1] for path in paths]), np.concatenate(
        [path[1:] for path in paths]
    )


def _bent(net: Net, chord: int, start: int, bends: Places) -> Net:
    """Return ``net`` with both sides of a chord on ``bends``, which run from the copy ``start``."""
    new = {
        side: as_points(bends if net.ends(side)[0] == start else bends[::-1])
        for side in (chord, int(net.sides.mates[chord]))
    }
    return replace(net, bends=net.bends | new)
