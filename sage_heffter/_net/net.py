"""A surface that has been cut open and laid flat, as pictures and files read it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .._base.arithmetic import Bools, Ints
from .cutting.patches import Patches
from .cutting.sides import Sides
from .placement import Placement
from .plane import Places, from_segments
from .quality import quality

#: Points of the plane, as rows ``(x, y)``.
Points = NDArray[np.float64]


def as_places(points: Points) -> Places:
    """Return rows ``(x, y)`` as complex numbers."""
    return points @ np.array([1, 1j])


def as_points(places: Places) -> Points:
    """Return complex numbers as rows ``(x, y)``."""
    return np.column_stack((places.real, places.imag))


@dataclass(frozen=True, eq=False)
class Net:
    """The faces of a surface in the plane, where a typical edge is about 1 long.

    A vertex on the cut appears at several points, its *copies*; any other has one copy.
    """

    sides: Sides
    #: Where each copy lies.
    points: Points
    #: The vertex of each copy.
    vertices: Ints
    #: The copy at which each side starts, in the direction of ``faces()``.
    corners: Ints
    #: The boundary, anticlockwise, in stretches of sides that are each glued to one other stretch.
    seams: list[Ints]
    #: Marks the sides that have their face on the right, and not on the left.
    turned: Bools
    #: The points between the ends of each side that is not straight.
    bends: dict[int, Points]
    #: The face that lies outside its outline, if this is a plane drawing of a sphere.
    outer: int | None = None

    @classmethod
    def of(cls, disc: Patches, placement: Placement, outer: int | None = None) -> Net:
        """Return the net of ``disc``, for which ``placement`` has all the places."""
        vertices = np.zeros(len(placement.places), dtype=np.int64)
        vertices[disc.copies] = disc.sides.tails
        bends = {
            side: as_points(places[::-1] if disc.turned[side] else places)
            for side, places in placement.bends.items()
        }
        return cls(
            sides=disc.sides,
            points=as_points(placement.places),
            vertices=vertices,
            corners=disc.copies,
            seams=[seam for boundary in disc.boundaries for seam in disc.seams(boundary)],
            turned=disc.turned,
            bends=bends,
            outer=outer,
        )

    @cached_property
    def is_cut(self) -> Bools:
        """Mark the sides on the boundary."""
        marked = self.sides.none()
        for seam in self.seams:
            marked[seam] = True
        return marked

    def edges(self) -> Ints:
        """Return the sides to draw: both of an edge that is cut, and one of any other."""
        return np.flatnonzero(self.is_cut | self.sides.leading)

    def gluings(self) -> list[tuple[Ints, Ints]]:
        """Return the pairs of seams that are glued, in the order of the boundary."""
        seam_of = {side: k for k, seam in enumerate(self.seams) for side in seam.tolist()}
        partners = [seam_of[self.sides.mates[seam[0]]] for seam in self.seams]
        return [(self.seams[k], self.seams[j]) for k, j in enumerate(partners) if k < j]

    def ends(self, side: int) -> Ints:
        """Return the copies at which a side starts and stops."""
        return self.corners[[side, self.sides.following[side]]]

    def path(self, side: int) -> Points:
        """Return the points along a side, from its corner to the next."""
        tail, head = self.points[self.ends(side)]
        return np.vstack((tail, *self.bends.get(side, ()), head))

    def along(self, sides: Iterable[int]) -> Points:
        """Return the points along some consecutive sides of the boundary, anticlockwise."""
        paths = [self.path(side)[::-1] if self.turned[side] else self.path(side) for side in sides]
        return np.vstack([paths[0][:1], *(path[1:] for path in paths)])

    def copies_along(self, sides: Iterable[int]) -> list[int]:
        """Return the copies along some consecutive sides of the boundary, anticlockwise."""
        ends = [self.ends(side)[::-1] if self.turned[side] else self.ends(side) for side in sides]
        return [int(ends[0][0]), *(int(stop) for _, stop in ends)]

    def outline(self, face: int) -> Points:
        """Return the points round a face, with those at which its sides bend."""
        if not len(self.sides):  # a lone vertex
            return self.points
        sides = range(self.sides.offsets[face], self.sides.offsets[face + 1])
        return np.vstack([self.path(side)[:-1] for side in sides])

    def clearance(self) -> float:
        """Return how near an edge comes to a copy that is not one of its ends."""
        places = as_places(self.points)
        least = np.inf
        for side in self.edges():
            path = as_places(self.path(side))
            others = np.delete(places, self.ends(side))
            gaps, _ = from_segments(others, path[:-1], path[1:])
            least = abs(gaps).min(initial=least)
        return least

    def quality(self) -> float:
        """Return the quality of the worst inner face, by its corners: 0 for a sliver, up to 1."""
        faces = np.split(self.corners, self.sides.offsets[1:-1])
        inner = [corners for face, corners in enumerate(faces) if face != self.outer]
        return quality(as_places(self.points), inner)
