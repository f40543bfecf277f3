"""A graph inside one polygon, as its picture reads it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._base.arithmetic import Bools, Ints
from .net import Net, as_places
from .plane import from_segments


@dataclass(frozen=True, eq=False)
class Figure:
    """A net whose faces are the regions into which a cut divides the faces of a surface.

    Its points are the vertices of the graph, once each; the corners of the polygon; and two copies
    of each *crossing*, where an edge meets the cut.
    """

    net: Net
    #: Marks the points of the net that are vertices of the graph.
    is_vertex: Bools
    #: The face of the surface that each region is part of.
    faces: Ints

    def stretches(self) -> Ints:
        """Return a side for each stretch of an edge, between its ends and its crossings."""
        return np.flatnonzero(self.net.sides.leading & ~self.net.is_cut)

    def destinations(self) -> dict[int, int]:
        """Return, for each point where an edge leaves the polygon, the vertex that it reaches."""
        net = self.net
        other_end: dict[int, int] = {}
        for tail, head in (net.ends(side).tolist() for side in self.stretches()):
            other_end |= {tail: head, head: tail}
        exits = [point for point in other_end if not self.is_vertex[point]]
        exits.sort(key=net.vertices.__getitem__)  # so the two copies of a crossing come together
        glued_to = dict(zip(exits[::2], exits[1::2])) | dict(zip(exits[1::2], exits[::2]))

        def destination(point: int) -> int:
            while not self.is_vertex[point]:
                point = other_end[glued_to[point]]
            return int(net.vertices[point])

        return {point: destination(point) for point in exits}

    @cached_property
    def room(self) -> float:
        """The greatest radius of discs at the vertices that meet no other disc, edge or side."""
        places = as_places(self.net.points)
        vertices = np.flatnonzero(self.is_vertex)
        apart = abs(places[vertices, None] - places[vertices])
        least = apart[np.triu_indices(len(vertices), 1)].min(initial=2) / 2
        for side in self.net.edges():
            path = as_places(self.net.path(side))
            others = np.setdiff1d(vertices, self.net.ends(side))
            gaps, _ = from_segments(places[others], path[:-1], path[1:])
            least = abs(gaps).min(initial=least)
        return float(least)

    @property
    def relative_room(self) -> float:
        """The room as a share of the polygon's radius, rounded so that noise decides nothing."""
        return round(self.room / float(abs(as_places(self.net.points)).max()), 4)
