"""What is asked of a current graph, and the proofs by counting that there is none.

The derived triangulation has v + w vertices and v(v - 1)/2 + vw edges, for a group of order v and
w vortices. Here a *vortex* is one of those w vertices; a letter of the logs may stand for several.

EXAMPLES::

    sage: from sage_heffter._base.groups import Group
    sage: from sage_heffter._genus.current_counting import Request, obstacle
    sage: obstacle(Request(Group.cyclic(8), index=1, vortices=0, orientable=True))
    'a triangulation cannot have 28 edges, which is no multiple of 3'
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from .._base.groups import Group


@dataclass(frozen=True)
class Request:
    group: Group
    index: int
    vortices: int
    orientable: bool

    @property
    def edges(self) -> int:
        """The number of edges of the triangulation."""
        return math.comb(self.group.order, 2) + self.group.order * self.vortices

    @property
    def faces(self) -> int:
        """The number of its faces, if those round each vortex are taken as one."""
        return 2 * self.edges // 3 - self.vortices * (self.group.order - 1)

    @property
    def euler_characteristic(self) -> int:
        return self.group.order + self.vortices - self.edges // 3

    def __str__(self) -> str:
        vortices = {0: "no vortex", 1: "1 vortex"}.get(self.vortices, f"{self.vortices} vortices")
        kind = "an orientable" if self.orientable else "a non-orientable"
        return (
            f"current graph of index {self.index} over {self.group.name()} with {vortices} "
            f"for {kind} triangulation"
        )


def obstacle(request: Request) -> str | None:
    """Return why there is no such current graph, if counting shows it."""
    group, index, vortices = request.group, request.index, request.vortices
    orientable = request.orientable
    order = group.order
    characteristic = request.euler_characteristic
    if order % index:
        return f"the index must divide the order {order} of the group"
    if vortices >= order:
        return f"each vortex needs its own corner, and a vertex of K_{order} has only {order - 1}"
    if request.edges % 3:
        return f"a triangulation cannot have {request.edges} edges, which is no multiple of 3"
    if (orientable and characteristic % 2) or (not orientable and characteristic == 2):
        return f"no such surface has the Euler characteristic {characteristic}"

    # Each log has v - 1 corners, of which the vortices take w. A vertex of degree 3 takes three of
    # the others. One of degree 1 takes one, and ends an arc whose current has order 3.
    ends_needed = index * (order - 1 - vortices) % 3
    elements_of_order_three = math.prod(math.gcd(3, modulus) for modulus in group.moduli) - 1
    if order > 3 and ends_needed > index * elements_of_order_three // 2:
        return (
            f"it would need {ends_needed} vertices of degree 1 with currents of order 3, and the "
            "group has too few of those"
        )

    # A letter whose excess has the order s gives |H|/s vertices, and s divides the exponent of G.
    translations = order // index
    together = translations // math.gcd(translations, math.lcm(*group.moduli))
    if vortices % together:
        return f"over this group each letter gives a multiple of {together} vertices"

    # The excesses of an orientable current graph add up to 0. That of a lone vortex generates the
    # subgroup, and here nothing else has an excess.
    if orientable and vortices == 1 and translations > 1 and math.gcd(translations, 6) == 1:
        return "by Kirchhoff's law at all other vertices, a lone vortex would have no excess"
    return None
