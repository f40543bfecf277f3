"""A surface that has been cut open and laid flat."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._base.arithmetic import Bools, Ints
from .sides import Sides

Points = NDArray[np.float64]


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

    @property
    def is_cut(self) -> Bools:
        """Mark the sides on the rim."""
        marked = np.zeros(len(self.sides), dtype=bool)
        for seam in self.seams:
            marked[seam] = True
        return marked

    def edges(self) -> Ints:
        """Return the sides to draw: both of an edge that is cut, and one of any other."""
        return np.flatnonzero(self.is_cut | self.sides.leading)

    def path(self, side: int) -> Points:
        """Return the points along a side, from its corner to the next."""
        tail, head = self.points[self.corners[[side, self.sides.following[side]]]]
        return np.vstack((tail, *self.bends.get(side, ()), head))

    def outline(self, face: int) -> Points:
        """Return the points round a face, with those at which its sides bend."""
        run = range(*self.sides.offsets[face : face + 2])
        return np.vstack([self.path(side)[:-1] for side in run] or [self.points])
