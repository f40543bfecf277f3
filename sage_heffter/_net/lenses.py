"""Room for the faces with one or two sides, inside a piece that has already been placed.

An edge inside a piece is parallel to one of its sides, or is a loop at one of its corners. So each
side is given a lens, between itself and the centre of the piece. There the parallel edges run at
different heights, and the loops are petals at the two ends.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .._base.arithmetic import Bools, inverse
from .frames import Frame, Places, on_circle
from .sides import Patches

#: Gives the points that lie so far along a side and so high above it, both from 0 to 1.
_Lens = Callable[[Places, Places], Places]
#: The points between the start and the stop of some sides.
Bends = dict[int, Places]

#: So far from its ends a lens is straight. Petals stay there, lest they cross a bent neighbour.
_STRAIGHT = 0.35


def _lens(a: complex, b: complex, centre: complex, bulge: complex) -> _Lens:
    """Return a lens in a triangle, whose side from ``a`` to ``b`` may ``bulge``."""
    rise = centre - (a + b) / 2
    rise /= max(1, abs(rise) / abs(b - a))

    def lens(along: Places, height: Places) -> Places:
        near = np.minimum(along, 1 - along)
        arch = 1.9 * (near - np.maximum(near - _STRAIGHT, 0) ** 2 / (1 - 2 * _STRAIGHT))
        return a + (b - a) * along + arch * ((1 - height) * bulge + height * rise)

    return lens


def _petals(lens: _Lens, ends: list[int], mates: list[int], low: float, high: float) -> Bends:
    """Return the loops that have these ends at the start of ``lens``, as half ellipses."""
    margin = 0.3 * (high - low) / max(len(ends), 1)
    heights = dict(zip(ends, np.linspace(low + margin, high - margin, len(ends)).tolist()))
    widest = max((heights[q] - heights[mates[q]] for q in ends), default=0)
    steps = min(16 + 4 * len(ends), 400)  # so many that nested petals do not cross
    arc, bends = on_circle(np.arange(1, steps) / steps / 2), {}
    for q, stop in heights.items():
        if (start := heights[mates[q]]) < stop:
            along = _STRAIGHT * (stop - start) / widest * arc.imag
            bends[q] = lens(along, (start + stop + (start - stop) * arc.real) / 2)
            bends[mates[q]] = bends[q][::-1]
    return bends


def _gaps(ends: list[int], through: set[int]) -> list[list[int]]:
    """Return the runs of ``ends`` that lie between those in ``through``."""
    gaps: list[list[int]] = [[]]
    for q in ends:
        if q in through:
            gaps.append([])
        else:
            gaps[-1].append(q)
    return gaps


def _in_lens(lens: _Lens, first: list[int], last: list[int], mates: list[int]) -> Bends:
    """Return the edges that arrive at the start and at the stop of a side, from the side up."""
    through = set(first) & {mates[q] for q in last}
    gaps = list(zip(_gaps(first, through), _gaps(last, {mates[q] for q in through})))
    heights = np.cumsum([0] + [1 + max(map(len, pair)) for pair in gaps], dtype=float)
    heights /= heights[-1] - 0.9  # the top of the lens is no edge, and needs little room
    heights[-1] = 1
    along, bends = np.linspace(_STRAIGHT, 1 - _STRAIGHT, 13), {}
    for q, height in zip([q for q in first if q in through], heights[1:]):
        bends[mates[q]] = lens(along, height)
        bends[q] = bends[mates[q]][::-1]
    for (near, far), low, high in zip(gaps, heights, heights[1:]):
        bends |= _petals(lens, near, mates, low, high)
        bends |= _petals(lambda along, height: lens(1 - along, height), far, mates, low, high)
    return bends


def lenses(disc: Patches, inner: Bools, frame: Frame, centres: Places) -> Bends:
    """Return the bends of the sides ``inner``; each piece must be all in sight of its centre."""
    before, mates = inverse(disc.onward).tolist(), disc.sides.mates.tolist()
    bends: Bends = {}
    for rim, centre in zip(disc.outlines(inner), centres):
        # The inner sides that arrive at each corner, anticlockwise round it.
        arrivals: list[list[int]] = [[] for _ in rim]
        for ends, p in zip(arrivals, rim):
            while inner[q := before[p]]:
                ends.append(q)
                p = mates[q]
        shares = [_share(arrivals, k, mates) for k in range(len(rim))]
        for k, p in enumerate(rim):
            j = (k + 1) % len(rim)
            first, last = arrivals[k][: shares[k]], arrivals[j][shares[j] :][::-1]
            if first or last:
                a, b = (frame.places[end[p]] for end in disc.ends)
                bulge = 0.55j * (a - b) if len(rim) == 2 else 0  # such a piece is a round disc
                bends |= _in_lens(_lens(a, b, centre, bulge), first, last, mates)
    return bends


def _share(arrivals: list[list[int]], corner: int, mates: list[int]) -> int:
    """Return how many of the edges at a corner go in the lens that starts there."""
    ends = arrivals[corner]
    behind = set(arrivals[corner - 1]) if len(arrivals) > 2 or corner else set()
    return next((k for k, q in enumerate(ends) if mates[q] in behind), len(ends))


def rosette(disc: Patches, outer: int) -> Bends:
    """Return the loops of a plane graph with one vertex, at 0, and this face round them."""
    before, mates = inverse(disc.onward).tolist(), disc.sides.mates.tolist()
    ends = [before[disc.sides.offsets[outer]]]
    while len(ends) < len(mates):
        ends.append(before[mates[ends[-1]]])
    return _petals(lambda along, height: 2.5 * along * on_circle(height), ends, mates, 0, 1)
