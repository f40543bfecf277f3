"""Frames: places for the boundary of a disc, round the polygon of the textbooks or a circle.

Every frame is convex, or two convex polygons that share a side, so that Tutte's barycentric
layout fills it without folds. Its size does not matter, since it is scaled when it is filled.
"""

from __future__ import annotations

from itertools import combinations

import numpy as np

from ..._base.arithmetic import Bools, Ints, offsets_of
from ..cutting.patches import Patches, split_cycle
from ..placement import Placement, unplaced
from ..plane import on_circle, regular_polygon

#: A full circle is drawn with at least so many chords.
_CHORDS = 96
#: With more steps round a polygon than this, its crossings have no room to spare.
_CROWDED_BOUNDARY = 90


def circle(disc: Patches, boundary: Ints, *, arcs: bool = False) -> Placement:
    """Return ``boundary`` spread evenly round a circle, with a level side at the bottom.

    Its sides are ``arcs`` if so asked, or if they are too few for a polygon.
    """
    count = len(boundary)
    turns = (np.arange(count) - 0.5) / count - 0.25 if count > 2 else np.arange(count) / count
    places = unplaced(disc)
    places[disc.start_copies[boundary]] = on_circle(turns)
    if count > 2 and not arcs:
        return Placement(places)
    steps = np.linspace(0, 1 / count, 2 + _CHORDS // count, endpoint=False)[1:]
    bends = {side: on_circle(turn + steps) for side, turn in zip(boundary.tolist(), turns)}
    return Placement(places, bends)


def fundamental_polygon(disc: Patches, *, prefer_square: bool) -> tuple[Placement, int]:
    """Return a polygon with a side for each seam of the boundary, and its number of sides.

    Two seams are the halves of a circle. With ``prefer_square``, six are put on a square if no
    edge has to bend for it.
    """
    seams = disc.seams(disc.boundaries[0])
    if len(seams) == 2:
        return circle(disc, np.concatenate(seams), arcs=True), 2
    if prefer_square and len(seams) == 6:
        square = _polygon(disc, _joined_into_four(seams))
        if not _along_the_frame(disc, square).any():
            return square, 4
    return _polygon(disc, seams), len(seams)


def crossed_polygon(disc: Patches) -> Placement:
    """Return the polygon for a cut across the edges, with the crossings even along each seam."""
    seams = disc.seams(disc.boundaries[0])
    boundary = np.concatenate(seams)
    if len(seams) > 2:
        return _polygon(disc, seams, in_proportion=len(boundary) > _CROWDED_BOUNDARY)
    # On a circle the two ends of the seams are no corners, and lie halfway between two crossings.
    shares = np.ones(len(seams[0]))
    shares[[0, -1]] = 0.5
    turns = np.append(0, np.cumsum(np.tile(shares / shares.sum() / 2, 2)))
    places = unplaced(disc)
    places[disc.start_copies[boundary]] = on_circle(turns[:-1])
    arcs = on_circle(np.linspace(turns[:-1], turns[1:], 3 + _CHORDS // len(boundary)).T[:, 1:-1])
    return Placement(places, dict(zip(boundary.tolist(), arcs)))


def with_flap(disc: Patches, flap: Ints) -> Placement:
    """Return two regular polygons that share a side: the piece ``flap``, and all the rest."""
    hinge = int(disc.glued[flap].argmax())
    flap = np.roll(flap, -hinge)
    (boundary,) = disc.boundaries
    after_hinge = int((boundary == flap[1]).argmax())
    beyond_flap = np.roll(boundary, -after_hinge)[len(flap) - 1 :]
    rest = np.append(disc.sides.mates[flap[0]], beyond_flap)
    places = unplaced(disc)
    places[disc.start_copies[flap]] = 1 - regular_polygon(len(flap))
    places[disc.start_copies[rest]] = regular_polygon(len(rest))
    return Placement(places)


def sides_that_must_bend(disc: Patches, frame: Placement, ignored: Bools) -> Bools:
    """Mark the glued sides that are loops, or would lie on another side if they were straight."""
    lesser = np.minimum(disc.start_copies, disc.stop_copies)
    greater = np.maximum(disc.start_copies, disc.stop_copies)
    _, pair = np.unique(lesser * len(disc.sides) + greater, return_inverse=True)
    # A glued side and its mate are one line, so each counts half.
    lines_between = np.bincount(pair, np.where(disc.glued, 0.5, 1) * ~ignored)
    is_parallel = lines_between[pair] > 1
    is_loop = lesser == greater
    return disc.glued & ~ignored & (is_parallel | is_loop | _along_the_frame(disc, frame))


def _along_the_frame(disc: Patches, frame: Placement) -> Bools:
    """Mark the glued sides that have both ends on one straight side of ``frame``."""
    marked = disc.sides.none()
    for copies in frame.collinear:
        marked |= np.isin(disc.start_copies, copies) & np.isin(disc.stop_copies, copies)
    return marked & disc.glued


def _polygon(disc: Patches, stretches: list[Ints], *, in_proportion: bool = False) -> Placement:
    """Return a polygon with one side for each stretch, and the longest at the bottom.

    Its sides are ``in_proportion`` to the stretches if so asked, or if some stretch is more than
    twice as long as another. Otherwise it is regular.
    """
    lengths = np.array([len(stretch) for stretch in stretches])
    is_uneven = in_proportion or lengths.max() > 2 * lengths.min()
    shares = lengths if is_uneven else np.ones(len(lengths))
    shares = shares / shares.sum()
    bottom = lengths.argmax()
    turns = np.append(0, np.cumsum(shares))
    corners = on_circle(turns - turns[bottom] - shares[bottom] / 2 - 0.25)
    places = unplaced(disc)
    collinear = []
    for stretch, start, stop in zip(stretches, corners, corners[1:]):
        copies = np.append(disc.start_copies[stretch], disc.stop_copies[stretch[-1]])
        places[copies] = np.linspace(start, stop, len(copies))
        if len(copies) > 2:
            collinear.append(copies)
    return Placement(places, collinear=collinear)


def _joined_into_four(seams: list[Ints]) -> list[Ints]:
    """Return ``seams`` joined into four stretches, the opposite ones as nearly equal as can be."""
    boundary = np.concatenate(seams)
    starts = offsets_of([len(seam) for seam in seams])[:-1]

    def unevenness(corners: tuple[int, ...]) -> tuple[int, int]:
        a, b, c, d = np.diff([*corners, corners[0] + len(boundary)])
        return abs(a - c) + abs(b - d), abs(a + c - b - d)

    corners = min(combinations(starts, 4), key=unevenness)
    return split_cycle(boundary, np.array(corners))
