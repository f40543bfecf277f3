"""A map under construction: a pairing of some of the flags of a graph.

Two flags at a vertex are paired if they bound the same *corner* of a face. A face leaves a vertex
by a flag, arrives at the flag on the same side of the other end, and leaves again by the partner of
that one. Turning a corner and changing sides of a dart, in turn, leads round a vertex. The pairing
is a map when this makes a single *ring* of all the flags at each vertex. If every corner pairs an
even flag with an odd one, the surface is orientable, and the even flags all run the same way round
it.

A search builds the map in one of two ways, and does not mix them.

**By corners**, with :meth:`~PartialMap.join` and its inverses. All edges are there from the start.
The corners at a vertex form *chains*, and no chain is closed to a ring until it has all the flags.

**By edges**, with :meth:`~PartialMap.attach`, its inverse and :meth:`~PartialMap.twist`. The edges
whose flags are paired are *present*, and they always make a map of their own.

EXAMPLES:

At a vertex of degree 3, a second corner between the same two edges would leave out the third::

    sage: from sage_heffter._search.partial_map import PartialMap
    sage: from sage_heffter._search.quotient import Quotient
    sage: theta = PartialMap(Quotient(2, [(0, 1)] * 3))
    sage: theta.join(0, 5)
    sage: theta.forbidden_partner(4)
    1
    sage: theta.join(4, 9); theta.join(8, 1)
    sage: theta.ring(0)
    [0, 4, 8]
"""

from __future__ import annotations

from .flags import NONE, OTHER_SIDE, integers
from .quotient import Quotient


class PartialMap:
    """A map on ``graph`` that starts with no flags paired."""

    def __init__(self, graph: Quotient) -> None:
        self.graph = graph
        #: The partner of each flag, or ``NONE`` if the flag is *free*.
        self.corner = integers(4 * graph.size, NONE)
        #: For building by corners: how many of them each vertex lacks.
        self.lacking = integers(graph.order)
        #: For building by corners: the free flag at the far end of each free flag's chain.
        self._chain_end = integers(4 * graph.size)
        self.clear()

    def clear(self) -> None:
        """Make all flags free."""
        for flag in range(4 * self.graph.size):
            self.corner[flag] = NONE
            self._chain_end[flag] = flag ^ OTHER_SIDE
        for vertex in range(self.graph.order):
            self.lacking[vertex] = self.graph.offsets[vertex + 1] - self.graph.offsets[vertex]

    def _pair(self, first: int, second: int) -> None:
        self.corner[first] = second
        self.corner[second] = first

    # Building by corners

    def forbidden_partner(self, flag: int) -> int:
        """Return the flag with which the free ``flag`` would close a ring early, or ``NONE``."""
        if self.lacking[self.graph.tail[flag // 2]] == 1:
            return NONE
        return self._chain_end[flag]

    def join(self, first: int, second: int) -> None:
        """Make a corner of two free flags at a vertex, which must not be forbidden partners."""
        self._pair(first, second)
        self._link_ends(self._chain_end[first], self._chain_end[second])
        self.lacking[self.graph.tail[first // 2]] -= 1

    def undo_join(self, first: int) -> None:
        """Undo the latest :meth:`join` at a vertex, whose flags still know their chains' ends."""
        second = self._free_corner(first)
        self._chain_end[self._chain_end[first]] = first
        self._chain_end[self._chain_end[second]] = second

    def separate(self, first: int) -> None:
        """Undo the corner of ``first``, whenever it was made. This follows its chain to the end."""
        second = self._free_corner(first)
        first_end = first ^ OTHER_SIDE
        while self.corner[first_end] != NONE:
            first_end = self.corner[first_end] ^ OTHER_SIDE
        if first_end != second:  # the corner was not part of a closed ring
            self._link_ends(second, self._chain_end[first_end])
        self._link_ends(first, first_end)

    def _free_corner(self, first: int) -> int:
        """Free ``first`` and its partner, and return the partner."""
        second = self.corner[first]
        self.corner[first] = NONE
        self.corner[second] = NONE
        self.lacking[self.graph.tail[first // 2]] += 1
        return second

    def _link_ends(self, one_end: int, other_end: int) -> None:
        self._chain_end[one_end] = other_end
        self._chain_end[other_end] = one_end

    # Building by edges

    def attach(self, flag: int, beside: int) -> None:
        """Put one end of a missing edge into the corner of the flag ``beside``.

        A face that left the vertex by ``beside`` now leaves it by ``flag``. At a vertex with no
        edge yet, ``beside`` is ``NONE``.
        """
        if beside == NONE:
            self._pair(flag, flag ^ OTHER_SIDE)
        else:
            self._pair(flag, self.corner[beside])
            self._pair(flag ^ OTHER_SIDE, beside)

    def detach(self, flag: int) -> None:
        """Take one end of an edge out of its ring, so that the corners beside it become one."""
        self._pair(self.corner[flag], self.corner[flag ^ OTHER_SIDE])
        self.corner[flag] = NONE
        self.corner[flag ^ OTHER_SIDE] = NONE

    def twist(self, flag: int) -> None:
        """Exchange the two sides at one end of an edge. This is its own inverse."""
        partner = self.corner[flag]
        if partner != flag ^ OTHER_SIDE:
            other_partner = self.corner[flag ^ OTHER_SIDE]
            self._pair(flag, other_partner)
            self._pair(flag ^ OTHER_SIDE, partner)

    # The finished map

    def ring(self, vertex: int) -> list[int]:
        """Return the rotation at ``vertex``, as the flag by which it leaves each dart.

        It starts with the even flag of the least dart. If these flags of the two darts of an edge
        differ in parity, the edge is twisted.
        """
        flags = []
        if self.graph.degree(vertex) > 0:
            flag = 2 * self.graph.darts[self.graph.offsets[vertex]]
            for _ in range(self.graph.degree(vertex)):
                flags.append(flag)
                flag = self.corner[flag] ^ OTHER_SIDE
        return flags

    def face_count(self) -> int:
        """Return the number of faces, by tracing them."""
        is_passed = integers(4 * self.graph.size)
        count = 0
        for start in range(4 * self.graph.size):
            if is_passed[start] or self.corner[start] == NONE:
                continue
            count += 1
            flag = start
            while not is_passed[flag]:
                arrival = self.graph.other_end(flag)
                is_passed[flag] = True
                is_passed[arrival] = True
                flag = self.corner[arrival]
        return count

    def is_orientable(self) -> bool:
        """Return whether the flags have two colours that change at every side, end and corner."""
        return self._has_two_colours(1)

    def has_orientable_lift(self) -> bool:
        """Return the same of the lift. Only a group of even order can reverse its orientation."""
        order = self.graph.group.order
        return self._has_two_colours(order if order % 2 == 0 else 1)

    def _has_two_colours(self, copies: int) -> bool:
        """Colour the map, or its lift, whose flag (f, x) has the number ``f * copies + x``."""
        if self.graph.size == 0:
            return True
        colour = integers(4 * self.graph.size * copies, NONE)
        reached = integers(4 * self.graph.size * copies)
        colour[0] = 0
        count = 1
        place = 0
        while place < count:
            lifted = reached[place]
            flag = lifted // copies
            x = lifted % copies
            place += 1
            for move in range(3):
                if move == 0:
                    other = (flag ^ OTHER_SIDE) * copies + x
                elif move == 1:
                    other = self.corner[flag] * copies + x
                else:
                    other = self.graph.other_end(flag) * copies
                    if copies > 1:
                        other += self.graph.group.times(x, self.graph.voltage[flag // 2])
                if colour[other] == colour[lifted]:
                    return False
                if colour[other] == NONE:
                    colour[other] = 1 - colour[lifted]
                    reached[count] = other
                    count += 1
        return True
