"""A graph inside one polygon, with each vertex once, as papers draw a surface of small genus.

**Problem.** A net is cut along edges, so it repeats the vertices on the cut. Draw the surface so
that its edges run across the glued sides instead.

**Method.** Cut it across its edges, by loops from one point. With the crossings as further vertices
that is a net like any other: put its boundary on a polygon, fill that, and let the forces spread
out what is inside. Draw a few cuts that have few crossings, and keep the drawing with the most room
round its vertices. If that is still crowded, let the edges bend on their way to the boundary.

**Invariant.** The layouts fold no face and the forces move nothing across an edge, so no edges
cross. A sphere is not cut at all.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from itertools import chain, zip_longest

import numpy as np

from .._base.progress import progress
from .._base.randomness import generator
from .._embedding.surface import Surface
from .._errors import LimitError
from .cutting.across import Cut, opened, short_cut
from .cutting.sides import Sides
from .drawing.chords import with_rounded_chords
from .drawing.forces import balanced
from .drawing.initial import plane_drawing
from .drawing.rounding import with_rounded_bends
from .figure import Figure
from .fixed_boundary import frames
from .fixed_boundary.layouts import filled
from .layout import net_of
from .net import Net

MOST_EDGES = 200
MOST_HANDLES = 6
_ADVICE = "plot_net(), or --picture net, cuts the surface along its edges instead"
#: The cuts that are compared; there are at least as many as faces.
_CUTS_TRIED = 300
#: A cut may have so many times the crossings of the shortest.
_LONGEST_CUT = 1.25
#: So many cuts are drawn: at least, and at most while the drawings are crowded.
_FEWEST_DRAWN = 3
_MOST_DRAWN = 6
#: A drawing is crowded if the room round a vertex is less than this share of its radius.
_CROWDED = 0.04
#: Edges bend only if that gives so many times the room.
_WORTH_BENDING = 1.3
#: A drawing is shrunk by this before the forces act, so that they repel more than they pull.
_SHRINKING = 0.5


def figure_of(surface: Surface) -> Figure:
    """Return the graph in a polygon with the fewest sides, or on the sphere a plane drawing."""
    _require_small(surface)
    is_sphere = surface.euler_characteristic() == 2
    figure = _in_the_plane(surface) if is_sphere else _in_a_polygon(surface)
    if figure is None:
        raise LimitError(f"the faces are nested too deeply to be drawn in a polygon; {_ADVICE}")
    return figure


def _require_small(surface: Surface) -> None:
    genus_name = "handles" if surface.is_orientable else "crosscaps"
    most_genus = MOST_HANDLES if surface.is_orientable else 2 * MOST_HANDLES
    for count, most, name in (
        (surface.size, MOST_EDGES, "edges"),
        (surface.genus(), most_genus, genus_name),
    ):
        if count > most:
            raise LimitError(
                f"a polygon shows at most {most} {name}, and this surface has {count:,}; {_ADVICE}"
            )


def _in_the_plane(surface: Surface) -> Figure | None:
    net = plane_drawing(surface) if surface.size else net_of(surface)
    if net is None:
        return None
    is_vertex = np.ones(surface.order, dtype=bool)
    if surface.size:
        net = with_rounded_bends(balanced(net))
    return Figure(net, is_vertex, np.arange(surface.face_count))


def _in_a_polygon(surface: Surface) -> Figure | None:
    sides = Sides.of(surface)
    figures = []
    with progress("drawing the polygon") as report:
        for count, cut in enumerate(_cuts(sides)[:_MOST_DRAWN], start=1):
            if figure := _drawn(sides, cut, surface.order):
                figures.append(figure)
            if count >= _FEWEST_DRAWN and any(x.relative_room > _CROWDED for x in figures):
                break
            report(count / _MOST_DRAWN)
    if not figures:
        return None
    best = max(figures, key=lambda x: x.relative_room / len(x.net.points))
    if best.relative_room <= _CROWDED:
        bent = _with_bends(best)
        if bent.relative_room > _WORTH_BENDING * best.relative_room:
            best = bent
    return with_rounded_chords(replace(best, net=with_rounded_bends(best.net)))


def _cuts(sides: Sides) -> list[Cut]:
    """Return different short cuts: first the best from each face, then the second best, and so on.

    The best is that with the least sum of squares, which seldom crosses one edge many times.
    """
    rng = generator(0)
    cuts = [short_cut(sides, k % sides.num_faces, rng) for k in range(_CUTS_TRIED)]
    most = _LONGEST_CUT * min(cut.crossings.sum() for cut in cuts)
    different = {cut.crossings.tobytes(): cut for cut in cuts if cut.crossings.sum() <= most}
    from_face = defaultdict(list)
    for cut in sorted(different.values(), key=lambda cut: (cut.crossings**2).sum()):
        from_face[cut.root].append(cut)
    return [cut for cut in chain(*zip_longest(*from_face.values())) if cut]


def _drawn(sides: Sides, cut: Cut, order: int) -> Figure | None:
    """Return the figure for one cut, or ``None`` if its regions could not be kept from folding."""
    disc, faces = opened(sides, cut)
    frame = frames.crossed_polygon(disc)
    none = disc.sides.none()
    bent = frames.sides_that_must_bend(disc, frame, none)
    layout = filled(disc, frame, disc.outlines(none), bent)
    if layout is None:
        return None
    net = Net.of(disc, layout.placement)
    if not bent.any():  # loops and parallel edges would be pushed out of shape
        arcs = {side: _SHRINKING * points for side, points in net.bends.items()}
        net = replace(net, points=_SHRINKING * net.points, bends=arcs)
    return Figure(balanced(net), net.vertices < order, faces)


def _with_bends(figure: Figure) -> Figure:
    """Return ``figure`` spread out again, with a bend between each vertex and the boundary."""
    net = figure.net
    bends = {
        side: net.path(side).mean(axis=0, keepdims=True)
        for side in np.flatnonzero(~net.is_cut).tolist()
        if figure.is_vertex[net.ends(side)].sum() == 1
    }
    return replace(figure, net=balanced(replace(net, bends=net.bends | bends)))
