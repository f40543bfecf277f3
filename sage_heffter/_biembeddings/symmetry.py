"""A cyclic symmetry of the complete graph, its quotient, and the surface over a map on that.

The *points* are 0, ..., v - 1, and the symmetry is x -> x + k. It is taken modulo v, or else modulo
v - 1, with the last point fixed. Its order g is odd, so that it exchanges the ends of no edge.

The quotient has the *vertices* 0, ..., k - 1, and voltages in Z_g. The point u + kx is the element
x over the vertex u. A fixed point is one more vertex, k, which is joined to each of the others by
an edge of voltage 0. That edge stands for those from the fixed point to all points over the other.

EXAMPLES::

    sage: from sage_heffter._biembeddings.symmetry import Symmetry
    sage: symmetry = Symmetry(7, group_order=3, has_fixed_point=True)
    sage: symmetry.quotient.edges
    [(0, 0), (0, 1), (0, 1), (0, 1), (1, 1), (0, 2), (1, 2)]
    sage: [symmetry.quotient.voltage[dart] for dart in symmetry.walk_under([0, 2, 3])]
    [1, 0, 2]
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from .._array.cells import ROW
from .._base.groups import Group
from .._embedding.lift.colored import colored_lift
from .._embedding.lift.surface import Lift
from .._search.flags import NONE
from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .._search.voltages import VoltageGroup
from .faces import Walk, face_from, flag_of


@dataclass(frozen=True)
class Symmetry:
    """The symmetry of order ``group_order`` on ``point_count`` points; by default, the identity."""

    point_count: int
    group_order: int = 1
    has_fixed_point: bool = False

    @property
    def modulus(self) -> int:
        return self.point_count - self.has_fixed_point

    @property
    def index(self) -> int:
        """The number k of orbits of the points that are not fixed."""
        return self.modulus // self.group_order

    @property
    def fixed_vertex(self) -> int:
        return self.index if self.has_fixed_point else NONE

    @property
    def edge_count(self) -> int:
        """The number of edges of the quotient."""
        return self.point_count * (self.point_count - 1) // 2 // self.group_order

    @cached_property
    def quotient(self) -> Quotient:
        k, g = self.index, self.group_order
        arcs = [
            (u, w, voltage)
            for u in range(k)
            for w in range(u, k)
            for voltage in (range(1, (g + 1) // 2) if u == w else range(g))
        ]
        if self.has_fixed_point:
            arcs += [(u, k, 0) for u in range(k)]
        edges = [(u, w) for u, w, _ in arcs]
        voltages = [voltage for _, _, voltage in arcs]
        return Quotient(k + self.has_fixed_point, edges, VoltageGroup(g), voltages)

    def walk_under(self, cycle: list[int]) -> Walk:
        """Return the walk under a cycle that avoids the fixed point and has g different images."""
        k, g = self.index, self.group_order
        return [
            self.quotient.dart_between(x % k, y % k, (y // k - x // k) % g)
            for x, y in zip(cycle, cycle[1:] + cycle[:1])
        ]

    def voltage_of(self, walk: Walk) -> int:
        voltage = self.quotient.voltage
        return sum(voltage[dart] for dart in walk) % self.group_order

    def surface_over(self, finished: PartialMap) -> Lift | None:
        """Return the surface over a map on the quotient, or ``None`` if it is pinched.

        Only the fixed point can be, since every other ring lifts to a copy of itself.
        """
        rotations = [
            [self._head(flag // 2) for flag in _ring_from_a_row(finished, vertex)]
            for vertex in range(self.index)
        ]
        fixed_rotation = self._rotation_at_fixed_point(finished) if self.has_fixed_point else None
        if fixed_rotation and len(set(fixed_rotation)) < self.modulus:
            return None
        return colored_lift(Group.cyclic(self.modulus), rotations, fixed_rotation)

    def _head(self, dart: int) -> int:
        """Return the point to which ``dart`` leads from the element 0 over its tail."""
        vertex = self.quotient.tail[dart ^ 1]
        if vertex == self.fixed_vertex:
            return self.modulus
        return vertex + self.index * self.quotient.voltage[dart]

    def _rotation_at_fixed_point(self, finished: PartialMap) -> list[int]:
        """Return the neighbours that are passed in g turns round the fixed vertex.

        The two neighbours on one face differ by the voltage of that face.
        """
        ring = _ring_from_a_row(finished, self.fixed_vertex)
        voltages = [self.voltage_of(face_from(finished, flag)) for flag in ring]
        rotation = []
        element = 0
        for flag, voltage in self.group_order * list(zip(ring, voltages)):
            rotation.append(self._head(flag // 2) + self.index * element)
            element = (element + voltage) % self.group_order
        return rotation


def _ring_from_a_row(finished: PartialMap, vertex: int) -> list[int]:
    """Return the ring at ``vertex``, begun so that its first corner lies in a row's face."""
    ring = finished.ring(vertex)
    return ring if ring[0] == flag_of(ring[0] // 2, ROW) else ring[1:] + ring[:1]
