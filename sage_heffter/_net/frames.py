"""Places for the rim of a disc: round the polygon of the textbooks, or round a circle.

Points of the plane are complex numbers here.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.arithmetic import Bools, Ints, offsets_of
from .sides import Patches

Places = NDArray[Any]

#: A full circle is drawn with at least so many chords.
_CHORDS = 96


@dataclass(frozen=True, eq=False)
class Frame:
    """The places of the copies that do not move, with NaN for the others."""

    places: Places
    #: The points between the start and the stop of each side that is not straight.
    arcs: dict[int, Places] = field(default_factory=dict)
    #: The copies along each straight side of the frame.
    lines: list[Ints] = field(default_factory=list)

    def chords(self, disc: Patches) -> Bools:
        """Mark the inner sides that would lie along the frame if they were straight."""
        marked = np.zeros(len(disc.sides), dtype=bool)
        for line in self.lines:
            marked |= np.isin(disc.ends, line).all(axis=0)
        return marked & disc.glued


def on_circle(turns: Any) -> Places:
    return np.exp(2j * np.pi * np.asarray(turns))


def regular(count: int) -> Places:
    """Return the regular polygon that has its first side from 0 to 1, and lies above it."""
    return np.append(0, np.cumsum(on_circle(np.arange(count - 1) / count)))


def seams(rim: Ints, disc: Patches) -> list[Ints]:
    """Return ``rim`` in stretches that are glued as a whole: the cut forks or ends between them."""
    vertices = disc.sides.tails[disc.starts[rim]]
    forks = np.flatnonzero(np.bincount(vertices)[vertices] != 2)
    if not len(forks):  # the cut is one cycle, and the rim goes round it twice
        forks = np.array([0, len(rim) // 2])
    return _cut_at(rim, forks)


def _cut_at(rim: Ints, places: Ints) -> list[Ints]:
    return np.split(np.roll(rim, -places[0]), places[1:] - places[0])


def unplaced(disc: Patches) -> Places:
    """Return NaN for each copy."""
    return np.full(disc.copies.max() + 1, np.nan, dtype=complex)


def circle(disc: Patches, rim: Ints, *, arcs: bool = False) -> Frame:
    """Return ``rim`` spread evenly round a circle, with a level side at the bottom."""
    count = len(rim)
    turns = (np.arange(count) - 0.5 * (count > 2)) / count - 0.25 * (count > 2)
    places = unplaced(disc)
    places[disc.ends[0][rim]] = on_circle(turns)
    if not arcs and count > 2:
        return Frame(places)
    steps = np.linspace(0, 1 / count, 2 + _CHORDS // count, endpoint=False)[1:]
    return Frame(places, {p: on_circle(turn + steps) for p, turn in zip(rim.tolist(), turns)})


def _polygon(disc: Patches, stretches: list[Ints]) -> Frame:
    """Return a polygon with one side for each stretch; it is regular unless they differ much."""
    lengths = np.array(list(map(len, stretches)))
    shares = lengths if lengths.max() > 2 * lengths.min() else np.ones(len(lengths))
    shares = shares / shares.sum()
    bottom = lengths.argmax()
    turns = np.append(0, np.cumsum(shares))
    corners = on_circle(turns - turns[bottom] - shares[bottom] / 2 - 0.25)
    places, lines = unplaced(disc), []
    for stretch, start, stop in zip(stretches, corners, corners[1:]):
        line = np.append(disc.ends[0][stretch], disc.ends[1][stretch[-1]])
        places[line] = np.linspace(start, stop, len(line))
        if len(stretch) > 1:
            lines.append(line)
    return Frame(places, lines=lines)


def _as_four(stretches: list[Ints]) -> list[Ints]:
    """Return ``stretches`` joined into four, with the opposite ones as nearly equal as can be."""
    rim, starts = np.concatenate(stretches), offsets_of(list(map(len, stretches)))[:-1]

    def unevenness(corners: tuple[int, ...]) -> tuple[int, int]:
        a, b, c, d = np.diff([*corners, corners[0] + len(rim)])
        return abs(a - c) + abs(b - d), abs(a + c - b - d)

    return _cut_at(rim, np.array(min(combinations(starts, 4), key=unevenness)))


def textbook(disc: Patches, *, square: bool) -> tuple[Frame, int]:
    """Return a polygon with a side for each seam, or a disc if there are two, and its corners.

    A ``square`` is given in place of a hexagon, if no edge has to bend for it.
    """
    stretches = seams(disc.rims[0], disc)
    if len(stretches) == 2:
        return circle(disc, np.concatenate(stretches), arcs=True), 2
    if square and len(stretches) == 6:
        frame = _polygon(disc, _as_four(stretches))
        if not frame.chords(disc).any():
            return frame, 4
    return _polygon(disc, stretches), len(stretches)


def with_flap(disc: Patches, flap: Ints) -> Frame:
    """Return two regular polygons that share a side: the piece ``flap``, and all the rest."""
    hinge = int(disc.glued[flap].argmax())
    flap, (rim,) = np.roll(flap, -hinge), disc.rims
    rim = np.roll(rim, -int((rim == flap[1]).argmax()))
    rest = np.append(disc.sides.mates[flap[0]], rim[len(flap) - 1 :])
    places = unplaced(disc)
    places[disc.ends[0][flap]] = 1 - regular(len(flap))
    places[disc.ends[0][rest]] = regular(len(rest))
    return Frame(places)
