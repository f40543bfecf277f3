"""Choosing among the ways to lay a surface flat."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .._base.arithmetic import Bools
from .._embedding.surface import Surface
from .._errors import LimitError
from . import cuts, frames
from .frames import Frame
from .mesh import crooked, filled
from .net import Net
from .relaxing import areas
from .sides import Patches, Sides

MOST_EDGES = 5_000
#: A net is good enough when its worst face has this :func:`_quality`.
_GOOD = 0.2


def net_of(surface: Surface) -> Net:
    """Return a net in which no faces overlap, even if their sides are drawn straight."""
    sides = _sides(surface)
    if surface.order == 1 and surface.euler_characteristic() == 2:
        return _plane_drawing(sides) or _lone_vertex(sides)
    tried = []
    for net in filter(None, _nets(Patches(sides, cuts.absorbed(sides)), surface)):
        if _quality(net) >= _GOOD:
            return net
        tried.append(net)
    return max(tried, key=_quality)


def drawing_of(surface: Surface) -> Net:
    """Return the net to show. On the four simplest surfaces every cut is shut that can be."""
    sides, characteristic = _sides(surface), surface.euler_characteristic()
    net = None
    if characteristic == 2:
        net = _plane_drawing(sides)
    elif characteristic >= 0:
        disc, frame = _shortest_cut(Patches(sides, cuts.absorbed(sides)), spare=False)
        net = filled(disc, frame, crooked(disc, frame))
    return net or net_of(surface)


def _sides(surface: Surface) -> Sides:
    if surface.size > MOST_EDGES:
        raise LimitError(
            f"a net may have at most {MOST_EDGES:,} edges, and this surface has "
            f"{surface.size:,}; plot() shows the faces round one vertex"
        )
    return Sides.of(surface)


def _nets(pieces: Patches, surface: Surface) -> Iterator[Net | None]:
    """Yield nets, those that are nearest to a textbook's first."""
    is_sphere = surface.euler_characteristic() == 2
    disc, frame = _opened_sphere(pieces) if is_sphere else _shortest_cut(pieces, spare=True)
    yield filled(disc, frame, pieces.glued)
    # With every vertex on a circle, there is nothing that could fold.
    disc = Patches(pieces.sides, cuts.tree_from(pieces, 0))
    yield filled(disc, frames.circle(disc, disc.rims[0]), pieces.glued)


def _quality(net: Net) -> float:
    """Return how the worst straight face compares with a regular one, in shape and in size."""
    worst = 1.0
    for face in range(net.sides.num_faces):
        corners = net.outline(face) @ np.array([1, 1j])
        if len(corners) == net.sides.offsets[face + 1] - net.sides.offsets[face]:
            size = abs(areas(corners)) / areas(frames.regular(len(corners)))
            stretch = np.mean(abs(corners - np.roll(corners, 1)) ** 2)
            worst = min(worst, size / stretch, np.sqrt(size))
    return worst


def _lone_vertex(sides: Sides) -> Net:
    one = np.zeros(1, dtype=np.int64)
    return Net(sides, np.zeros((1, 2)), one, one[:0], [], np.zeros(0, dtype=bool), {}, outer=0)


def _plane_drawing(sides: Sides) -> Net | None:
    """Return a sphere without cuts, inside a longest face."""
    if not len(sides):
        return _lone_vertex(sides)
    disc = Patches(sides, np.ones(len(sides), dtype=bool))
    outer = int(np.diff(sides.offsets).argmax())
    rim = sides.mates[disc.round_face(outer)][::-1]
    frame = Frame(np.full(disc.copies.max() + 1, np.nan, dtype=complex))
    bent = crooked(disc, frame) | (len(sides) == 2)  # a band cannot go round two points
    if len(set(sides.tails[rim].tolist())) == len(rim) and sides.num_faces > 1:
        frame = frames.circle(disc, rim)
        bent[rim] = bent[sides.mates[rim]] = False
    return filled(disc, frame, bent, outer)


def _opened_sphere(pieces: Patches) -> tuple[Patches, Frame]:
    """Return a plane drawing if there is a straight one, with its outer face as a flap."""
    sides, flap = pieces.sides, max(pieces.rims, key=len)
    tree = cuts.tree_inside(pieces, flap)
    disc = Patches(sides, cuts.zipped(sides, tree, sparing=pieces, kept=sides.tails[flap].tolist()))
    if np.count_nonzero(disc.glued[flap]) == 1:
        return disc, frames.with_flap(disc, flap)
    return disc, frames.circle(disc, disc.rims[0])


def _shortest_cut(pieces: Patches, *, spare: bool) -> tuple[Patches, Frame]:
    """Return a disc with a short rim, in a polygon with few sides; see :func:`cuts.zipped`."""
    sides = pieces.sides

    def opened(tree: Bools, sparing: Patches | None = None) -> tuple[Patches, Frame]:
        disc = Patches(sides, cuts.zipped(sides, tree, sparing=sparing))
        stretches = frames.seams(sides, disc.rims[0], disc)
        if len(stretches) < 3:
            return disc, frames.circle(disc, np.concatenate(stretches), arcs=True)
        return disc, frames.polygon(disc, stretches)

    def faults(tree: Bools) -> tuple[int, ...]:
        disc, frame = opened(tree)
        bent = crooked(disc, frame) & ~pieces.glued
        return bent.sum(), len(frames.seams(sides, disc.rims[0], disc)) + len(disc.rims[0])

    tree = min((cuts.tree_from(pieces, root) for root in cuts.roots(sides)), key=faults)
    disc, frame = opened(tree, pieces if spare else None)
    if spare and (frame.chords(disc) & ~pieces.glued).any():
        return disc, frames.circle(disc, disc.rims[0])
    return disc, frame
