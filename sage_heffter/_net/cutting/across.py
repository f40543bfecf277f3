"""Cutting a surface through its faces and across its edges, so that no vertex is on the cut.

**Problem.** Open a surface of Euler genus h into a polygon with 2h sides, by h loops from one *base
point* inside a face. The loops should cross few edges.

**Method.** Grow a breadth-first tree of the faces from that of the base point. Each other edge
closes a loop with the tree. Leave a spanning tree of the graph uncrossed, and let it have the edges
with the longest loops; h edges remain, and their loops are the cut. Where loops follow the same
branch of the tree of faces they run side by side, so the number of crossings on each edge tells
the whole cut: 1 on those h edges, and on an edge of the tree of faces as many as on the other sides
of the face beyond it.

**Invariant.** The loops meet only at the base point. In any other face all strands come in by one
side, its *entrance*, and leave by the others in the order in which they came.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from networkx.utils import UnionFind
from numpy.random import RandomState

from ..._base.arithmetic import Ints, mates, offsets_of
from .patches import Patches
from .sides import Sides


class Cut(NamedTuple):
    #: The face of the base point.
    root: int
    #: For each other face, its side towards the root.
    entrances: dict[int, int]
    #: How often the cut crosses each side.
    crossings: Ints


def short_cut(sides: Sides, root: int, rng: RandomState) -> Cut:
    """Return a cut from the face ``root``; ``rng`` decides among equally short loops."""
    faces, mate_of = sides.faces.tolist(), sides.mates.tolist()
    depths = {root: 0}
    entrances = {}
    level = [root]
    while level:
        exits = rng.permutation(np.flatnonzero(np.isin(sides.faces, level))).tolist()
        level = []
        for side in exits:
            beyond = faces[mate_of[side]]
            if beyond not in depths:
                depths[beyond] = depths[faces[side]] + 1
                entrances[beyond] = mate_of[side]
                level.append(beyond)

    in_tree = sides.none()
    in_tree[list(entrances.values())] = True
    others = rng.permutation(np.flatnonzero(sides.leading & ~in_tree & ~in_tree[sides.mates]))
    crossings = np.zeros(len(sides), dtype=np.int64)
    part_of = UnionFind()
    for side in sorted(others, key=lambda s: -depths[faces[s]] - depths[faces[mate_of[s]]]):
        ends = sides.tails[side], sides.heads[side]
        if part_of[ends[0]] == part_of[ends[1]]:
            crossings[[side, mate_of[side]]] = 1
        part_of.union(*ends)

    for face, side in reversed(entrances.items()):
        leaving = crossings[sides.offsets[face] : sides.offsets[face + 1]].sum()
        crossings[[side, mate_of[side]]] = leaving
    return Cut(root, entrances, crossings)


class _Step(NamedTuple):
    """A piece of an edge or of the cut, as a region takes it."""

    tail: int
    #: Names the piece; it is the same for the region on its other side.
    line: tuple[int, int, int]
    is_forward: bool


def opened(sides: Sides, cut: Cut) -> tuple[Patches, Ints]:
    """Return the disc of the *regions* into which ``cut`` divides the faces, and the face of each.

    The vertices keep their numbers. After them comes the base point, and then the crossings. The
    boundary starts at the base point.
    """
    base = int(sides.tails.max()) + 1
    first_crossing = base + 1 + offsets_of(cut.crossings * sides.leading)
    regions: list[list[_Step]] = []
    faces: list[int] = []
    for face in [cut.root, *sorted(cut.entrances)]:
        own = np.arange(sides.offsets[face], sides.offsets[face + 1])
        own = np.roll(own, own[0] - cut.entrances.get(face, own[0]))
        rim = [step for side in own for step in _pieces(sides, side, cut, first_crossing)]
        stops = [k for k, step in enumerate(rim) if step.tail > base]
        parts = _sectors(rim, stops, base) if face == cut.root else _strips(rim, stops, face)
        regions += parts
        faces += [face] * len(parts)

    steps = [step for region in regions for step in region]
    numbers = {line: k for k, line in enumerate(dict.fromkeys(step.line for step in steps))}
    lines = np.array([numbers[step.line] for step in steps])
    divided = Sides(
        offsets=offsets_of([len(region) for region in regions]),
        tails=np.array([step.tail for step in steps]),
        darts=2 * lines + [step.is_forward for step in steps],
        mates=mates(lines),
    )
    is_on_an_edge = np.array([step.line[0] == _EDGE for step in steps])
    return Patches(divided, glued=is_on_an_edge), np.array(faces)


#: The kinds of line: a piece of an edge, a strand from the base point, and one across a face.
_EDGE, _SPOKE, _STRAND = range(3)


def _pieces(sides: Sides, side: int, cut: Cut, first_crossing: Ints) -> list[_Step]:
    """Return the pieces into which its crossings divide a side."""
    edge = min(side, sides.mates[side])
    is_forward = bool(side == edge or sides.parallel[side])
    count = cut.crossings[side]
    way = 1 if is_forward else -1
    tails = [sides.tails[side], *range(first_crossing[edge], first_crossing[edge] + count)[::way]]
    lines = [(_EDGE, edge, k) for k in range(count + 1)][::way]
    return [_Step(tail, line, is_forward) for tail, line in zip(tails, lines)]


def _sectors(rim: list[_Step], stops: list[int], base: int) -> list[list[_Step]]:
    """Return the regions of the root: from the base point to one crossing, and on to the next."""
    regions = []
    for start, stop in zip(stops, [*stops[1:], stops[0] + len(rim)]):
        end = stop % len(rim)
        out = _Step(base, (_SPOKE, 0, start), True)
        back = _Step(rim[end].tail, (_SPOKE, 0, end), False)
        regions.append([out, *(2 * rim)[start:stop], back])
    return regions


def _strips(rim: list[_Step], stops: list[int], face: int) -> list[list[_Step]]:
    """Return the regions of another face, whose first crossing is joined to its last, and so on."""
    partner = dict(zip(stops, reversed(stops)))
    regions = []
    left = dict.fromkeys(range(len(rim)))
    while left:
        region = []
        place = next(iter(left))
        while place in left:
            del left[place]
            region.append(rim[place])
            place = (place + 1) % len(rim)
            if place in partner:
                other = partner[place]
                strand = (_STRAND, face, min(place, other))
                region.append(_Step(rim[place].tail, strand, place < other))
                place = other
        regions.append(region)
    return regions
