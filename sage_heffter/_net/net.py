"""A surface that has been cut open and laid flat."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .._base.arithmetic import Bools, Ints
from .frames import Frame, Places, seams
from .quality import quality
from .sides import Patches, Sides

Points = NDArray[np.float64]


def as_places(points: Points) -> Places:
    """Return rows ``(x, y)`` as complex numbers."""
    return points @ np.array([1, 1j])


def as_points(places: Places) -> Points:
    """Return complex numbers as rows ``(x, y)``."""
    return np.column_stack((places.real, places.imag))


def from_segments(places: Places, tails: Places, heads: Places) -> tuple[Places, Places]:
    """Return the shortest way to each place from each segment, and how far along it starts."""
    offsets = places[:, None] - tails
    along = (offsets / (heads - tails)).real.clip(0, 1)
    return offsets - along * (heads - tails), along


@dataclass(frozen=True, eq=False)
class Net:
    """The faces of a surface in the plane, where a typical edge is about 1 long.

    A vertex on the cut has several copies. Copy ``c`` is of the vertex ``vertices[c]`` and lies
    at ``points[c]``; corner ``p`` of ``sides`` is at the copy ``corners[p]``.
    """

    sides: Sides
    points: Points
    vertices: Ints
    corners: Ints
    #: The rim, anticlockwise, in stretches of sides that are each glued to one other stretch.
    seams: list[Ints]
    #: Marks the sides that have their face on the right, and not on the left.
    turned: Bools
    #: The points between the ends of each side that is not straight.
    bends: dict[int, Points]
    #: The face that lies outside its outline, if this is a plane drawing of a sphere.
    outer: int | None = None

    @classmethod
    def of(cls, disc: Patches, frame: Frame, outer: int | None = None) -> Net:
        """Return the net of ``disc``, for which ``frame`` has all the places."""
        vertices = np.zeros(len(frame.places), dtype=np.int64)
        vertices[disc.copies] = disc.sides.tails
        return cls(
            disc.sides,
            as_points(frame.places),
            vertices,
            disc.copies,
            [seam for rim in disc.rims for seam in seams(rim, disc)],
            disc.turned,
            {p: as_points(arc[::-1] if disc.turned[p] else arc) for p, arc in frame.arcs.items()},
            outer,
        )

    @cached_property
    def is_cut(self) -> Bools:
        """Mark the sides on the rim."""
        marked = np.zeros(len(self.sides), dtype=bool)
        for seam in self.seams:
            marked[seam] = True
        return marked

    def edges(self) -> Ints:
        """Return the sides to draw: both of an edge that is cut, and one of any other."""
        return np.flatnonzero(self.is_cut | self.sides.leading)

    def gluings(self) -> list[tuple[Ints, Ints]]:
        """Return the pairs of seams that are glued, in the order in which the rim meets them."""
        seam_of = {p: k for k, seam in enumerate(self.seams) for p in seam.tolist()}
        partners = [seam_of[self.sides.mates[seam[0]]] for seam in self.seams]
        return [(self.seams[k], self.seams[j]) for k, j in enumerate(partners) if k < j]

    def path(self, side: int) -> Points:
        """Return the points along a side, from its corner to the next."""
        tail, head = self.points[self.corners[[side, self.sides.following[side]]]]
        return np.vstack((tail, *self.bends.get(side, ()), head))

    def along(self, sides: Iterable[int]) -> Points:
        """Return the points along some sides that follow one another on the rim, anticlockwise."""
        paths = [self.path(p)[::-1] if self.turned[p] else self.path(p) for p in sides]
        return np.vstack([paths[0][:1], *(path[1:] for path in paths)])

    def clearance(self) -> float:
        """Return how near an edge comes to a copy that is not one of its ends."""
        places, least = as_places(self.points), np.inf
        for side in self.edges():
            path = as_places(self.path(side))
            others = np.delete(places, self.corners[[side, self.sides.following[side]]])
            least = abs(from_segments(others, path[:-1], path[1:])[0]).min(initial=least)
        return least

    def quality(self) -> float:
        """Return the quality of the worst inner face, by its corners."""
        faces = enumerate(np.split(self.corners, self.sides.offsets[1:-1]))
        return quality(as_places(self.points), [face for i, face in faces if i != self.outer])

    def outline(self, face: int) -> Points:
        """Return the points round a face, with those at which its sides bend."""
        run = range(*self.sides.offsets[face : face + 2])
        return np.vstack([self.path(side)[:-1] for side in run] or [self.points])
