"""Choosing among the ways to lay a surface flat."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from .._base.arithmetic import Bools, Ints, cyclic_successors, offsets_of
from .._embedding.surface import Surface
from .._errors import LimitError
from . import cuts, frames
from .frames import Frame, Places
from .lenses import lenses, rosette
from .mesh import crooked, filled
from .net import Net
from .sides import Patches, Sides
from .spreading import spread
from .unfolding import unfolded

MOST_EDGES = 5_000
#: A layout is good enough when its worst piece has this :func:`_quality`.
_GOOD = 0.2
#: Of equally short cuts so many are filled in and compared, for a simple graph with few sides.
_RIVALS, _FEW_SIDES = 6, 300


class _Layout(NamedTuple):
    """A disc with places for all its copies, and the outline and the centre of each piece."""

    disc: Patches
    frame: Frame
    outlines: list[Ints]
    centres: Places


def net_of(surface: Surface) -> Net:
    """Return a net in which no faces overlap, even if their sides are drawn straight."""
    sides = _sides(surface)
    pieces = Patches(sides, cuts.absorbed(sides))
    if not pieces.rims:  # a sphere with one vertex, which has no cut to open
        outer = int(np.diff(sides.offsets).argmax())
        bends = rosette(pieces, outer) if surface.size else {}
        return Net.of(pieces, Frame(np.zeros(1, dtype=complex), bends), outer)
    tried = []
    for layout in filter(None, _layouts(surface, pieces)):
        tried.append(layout)
        if _quality(layout) >= _GOOD:
            break
    disc, frame, _, centres = max(tried, key=_quality)
    return Net.of(
        disc, Frame(frame.places, frame.arcs | lenses(disc, pieces.glued, frame, centres))
    )


def drawing_of(surface: Surface) -> Net:
    """Return the net to show. On the four simplest surfaces every cut is shut that can be."""
    sides, characteristic = _sides(surface), surface.euler_characteristic()
    if characteristic == 2 and surface.size:
        drawing = _plane_drawing(sides)
        return spread(drawing) if drawing else net_of(surface)
    if 0 <= characteristic < 2:
        pieces, none = Patches(sides, cuts.absorbed(sides)), np.zeros(len(sides), dtype=bool)
        if layout := _best(_in_polygon(surface, pieces, spare=False), none):
            return spread(Net.of(layout.disc, layout.frame))
    return net_of(surface)


def _sides(surface: Surface) -> Sides:
    if surface.size > MOST_EDGES:
        raise LimitError(
            f"a net may have at most {MOST_EDGES:,} edges, and this surface has "
            f"{surface.size:,}; plot() shows the faces round one vertex"
        )
    return Sides.of(surface)


def _layouts(surface: Surface, pieces: Patches) -> Iterator[_Layout | None]:
    """Yield layouts with straight pieces, those that are nearest to a textbook's first."""
    characteristic = surface.euler_characteristic()
    # The cut has at least 2 - χ edges, and a polygon with too long a rim is full of slivers.
    is_crowded = (2 - characteristic) ** 2 > len(pieces.sides)
    if is_crowded:
        yield _unfolded(pieces)
    if characteristic == 2:
        yield _best([_with_flap(pieces)], pieces.glued)
    else:
        yield _best(_in_polygon(surface, pieces, spare=True), pieces.glued)
    if not is_crowded:
        yield _unfolded(pieces)
    # With every copy on a circle, there is nothing that could fold.
    disc = Patches(pieces.sides, next(cuts.trees(pieces)))
    yield _best([(disc, frames.circle(disc, disc.rims[0]))], pieces.glued)


def _unfolded(pieces: Patches) -> _Layout | None:
    if len(pieces.rims) == 1 or not (found := unfolded(pieces)):
        return None
    disc, frame = found
    outlines = disc.outlines(pieces.glued)
    centres = [frame.places[disc.ends[0][outline]].mean() for outline in outlines]
    return _Layout(disc, frame, outlines, np.array(centres))


def _best(discs: Iterable[tuple[Patches, Frame]], inner: Bools) -> _Layout | None:
    """Fill each frame with the pieces that the sides ``inner`` make, and return the best."""
    layouts = []
    for disc, frame in discs:
        outlines = disc.outlines(inner)
        if found := filled(disc, frame, outlines, crooked(disc, frame, inner)):
            layouts.append(_Layout(disc, found[0], outlines, found[1]))
    return max(layouts, key=_quality, default=None)


def _quality(layout: _Layout) -> float:
    """Return how the worst piece compares with a regular polygon, in shape and in size."""
    offsets = offsets_of(list(map(len, layout.outlines)))
    counts = np.diff(offsets)
    starts = layout.frame.places[layout.disc.ends[0][np.concatenate(layout.outlines)]]
    stops = starts[cyclic_successors(offsets)]
    areas, squares = (
        np.add.reduceat(terms, offsets[:-1])[counts > 2]
        for terms in ((starts.conj() * stops).imag / 2, abs(stops - starts) ** 2)
    )
    counts = counts[counts > 2]
    sizes = abs(areas) / (counts / (4 * np.tan(np.pi / counts)))
    shapes = sizes * counts / np.maximum(squares, 1e-300)
    return round(float(np.minimum(shapes, np.sqrt(sizes)).min(initial=1)), 3)


def _plane_drawing(sides: Sides) -> Net | None:
    """Return a sphere without cuts, inside a longest face."""
    none = np.zeros(len(sides), dtype=bool)
    disc = Patches(sides, ~none)
    faces, outer = disc.outlines(none), int(np.diff(sides.offsets).argmax())
    outside, frame = faces.pop(outer), Frame(frames.unplaced(disc))
    bent = crooked(disc, frame, none)
    if faces and len(np.unique(sides.tails[outside])) == len(outside):
        bent[outside] = bent[sides.mates[outside]] = False
        found = filled(disc, frames.circle(disc, sides.mates[outside][::-1]), faces, bent)
    else:  # the two ends of a lone edge are too few to put a band round
        found = filled(disc, frame, faces, bent | (len(sides) == 2), outside)
    return Net.of(disc, found[0], outer) if found else None


def _with_flap(pieces: Patches) -> tuple[Patches, Frame]:
    """Return as much of a plane drawing as can be straight, with its outer face as a flap."""
    sides, flap = pieces.sides, max(pieces.rims, key=len)
    tree = cuts.tree_inside(pieces, flap)
    disc = Patches(sides, cuts.zipped(sides, tree, sparing=pieces, kept=sides.tails[flap].tolist()))
    if np.count_nonzero(disc.glued[flap]) == 1:
        return disc, frames.with_flap(disc, flap)
    return disc, frames.circle(disc, disc.rims[0])


def _in_polygon(surface: Surface, pieces: Patches, spare: bool) -> Iterator[tuple[Patches, Frame]]:
    """Yield discs with short rims, in polygons with few sides; ``spare`` keeps pieces straight."""
    sides = pieces.sides
    is_klein_bottle = surface.euler_characteristic() == 0 and not surface.is_orientable

    def faults(tree: Bools) -> tuple[int, int]:
        disc = Patches(sides, cuts.zipped(sides, tree))
        frame, corners = frames.textbook(disc, square=is_klein_bottle)
        return int(crooked(disc, frame, pieces.glued).sum()), 2 * corners + len(disc.rims[0])

    ranked = [(faults(tree), tree) for tree in cuts.trees(pieces)]
    least = min(rank for rank, _ in ranked)
    best = [tree for rank, tree in ranked if rank == least]
    is_quick = len(sides) <= _FEW_SIDES and surface.is_simple
    for tree in best[: _RIVALS if is_quick else 1]:
        disc = Patches(sides, cuts.zipped(sides, tree, sparing=pieces if spare else None))
        frame, _ = frames.textbook(disc, square=is_klein_bottle)
        if spare and crooked(disc, frame, pieces.glued).any():
            frame = frames.circle(disc, disc.rims[0])
        yield disc, frame
