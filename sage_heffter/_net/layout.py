"""Choosing among the ways to lay a surface flat."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from .._base.arithmetic import Bools, Ints
from .._embedding.surface import Surface
from .._errors import LimitError
from . import cuts, frames
from .frames import Frame, Places
from .lenses import lenses, rosette
from .mesh import crooked, filled, unframed
from .net import Net
from .quality import quality
from .sides import Patches, Sides
from .spreading import spread
from .unfolding import unfolded

MOST_EDGES = 5_000
#: A layout is good enough when its worst piece has this quality.
_GOOD = 0.3
#: A drawing with more edges gives way to a net if it has less quality, or many edges might bend.
_TEXTBOOK_EDGES, _SLIVER = 300, 0.1
#: The tries of the search for a paper model. With few handles it fails often, and gets fewer.
_TRIES = 500_000
#: Of equally short cuts so many are filled in and compared, for a simple graph with few sides.
_RIVALS, _FEW_SIDES = 6, 300


class _Layout(NamedTuple):
    """A disc with places for all its copies, and the outline and the centre of each piece."""

    disc: Patches
    frame: Frame
    outlines: list[Ints]
    centres: Places

    def quality(self) -> float:
        return quality(self.frame.places, [self.disc.ends[0][run] for run in self.outlines])


def net_of(surface: Surface) -> Net:
    """Return a net in which no faces overlap, even if their sides are drawn straight."""
    _require_few_edges(surface)
    sides = Sides.of(surface)
    pieces = Patches(sides, cuts.absorbed(sides))
    if not pieces.rims:  # a sphere with one vertex, which has no cut to open
        outer = int(np.diff(sides.offsets).argmax())
        bends = rosette(pieces, outer) if surface.size else {}
        return Net.of(pieces, Frame(np.zeros(1, dtype=complex), bends), outer)
    tried = []
    for layout in filter(None, _layouts(surface, pieces)):
        tried.append(layout)
        if layout.quality() >= _GOOD:
            break
    disc, frame, _, centres = max(tried, key=_Layout.quality)
    return Net.of(
        disc, Frame(frame.places, frame.arcs | lenses(disc, pieces.glued, frame, centres))
    )


def drawing_of(surface: Surface) -> Net | None:
    """Return one of the four simplest surfaces with every cut shut that can be, if that serves."""
    _require_few_edges(surface)
    characteristic, is_small = surface.euler_characteristic(), surface.size <= _TEXTBOOK_EDGES
    if characteristic < 0 or not surface.size or not (is_small or surface.is_simple):
        return None
    sides = Sides.of(surface)
    drawing = _plane_drawing(sides) if characteristic == 2 else _polygon_drawing(surface, sides)
    drawing = drawing and spread(drawing)
    return drawing if drawing and (is_small or drawing.quality() >= _SLIVER) else None


def _require_few_edges(surface: Surface) -> None:
    if surface.size > MOST_EDGES:
        raise LimitError(
            f"a net may have at most {MOST_EDGES:,} edges, and this surface has "
            f"{surface.size:,}; plot() shows the faces round one vertex"
        )


def _layouts(surface: Surface, pieces: Patches) -> Iterator[_Layout | None]:
    """Yield layouts with straight pieces, those that are nearest to a textbook's first."""
    characteristic = surface.euler_characteristic()
    # The cut has at least 2 - χ edges, and a polygon with too long a rim is full of slivers.
    is_crowded = (2 - characteristic) ** 2 > len(pieces.sides)
    if is_crowded:
        yield _unfolded(pieces, _TRIES)
    if characteristic == 2:
        yield _best([_with_flap(pieces)], pieces.glued)
    else:
        yield _best(_in_polygon(surface, pieces, spare=True), pieces.glued)
    if not is_crowded:
        yield _unfolded(pieces, _TRIES // 8)
    yield _unframed(pieces)


def _unframed(pieces: Patches) -> _Layout | None:
    """Return the layout that cannot fail."""
    if len(pieces.rims) == 1:
        return _best([(pieces, frames.circle(pieces, pieces.rims[0]))], pieces.glued)
    disc = Patches(pieces.sides, cuts.even_tree(pieces))
    outlines = disc.outlines(pieces.glued)
    frame, centres = unframed(disc, outlines)
    return _Layout(disc, frame, outlines, centres)


def _unfolded(pieces: Patches, tries: int) -> _Layout | None:
    if len(pieces.rims) == 1 or not (found := unfolded(pieces, tries)):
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
    return max(layouts, key=_Layout.quality, default=None)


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


def _polygon_drawing(surface: Surface, sides: Sides) -> Net | None:
    pieces, none = Patches(sides, cuts.absorbed(sides)), np.zeros(len(sides), dtype=bool)
    layout = _best(_in_polygon(surface, pieces, spare=False), none)
    return Net.of(layout.disc, layout.frame) if layout else None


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
