"""The search for the relabellings of one cycle system that make a surface with another.

**Problem.** Two systems of cycles decompose isomorphic graphs. Find the isomorphisms from the
graph of the second to that of the first, for which the cycles of both go round each vertex in a
single ring. We call the vertices of the second *points*, and those of the first their *images*.

**Method.** Backtracking. The corners of the first system are made at the start. The points are
placed one by one, and a corner of the second system is made once its three points are placed. Each
point that is not placed keeps its *options*, the images that it may still get, as the bits of an
integer. An option is lost when the image is taken, when an edge would go to a non-edge or the
reverse, or when the corner that it completes at a placed point would close a ring early. The point
with the fewest options is placed next.

For an orientable surface the cycles must have directions such that the two on each edge run
opposite ways. Each placed edge ties the directions of two cycles, and a conflict ends the branch.

**Invariant.** Every solution that agrees with the placed points gives each other point one of its
options.

EXAMPLES:

Of the 5040 relabellings of a Fano plane, 8 times 168 make a torus with it::

    sage: from sage_heffter._designs.relabellings import RelabellingSearch
    sage: from sage_heffter._designs.systems import CycleSystem
    sage: fano = CycleSystem.of([[x, (x + 1) % 7, (x + 3) % 7] for x in range(7)])
    sage: search = RelabellingSearch(fano, fano, orientable=True)
    sage: count = 0
    sage: while search.run(10^9) and search.has_found:
    ....:     count += 1
    sage: count
    1344
"""

from __future__ import annotations

from array import array

from .._search.backtracking import Backtracking
from .._search.flags import NONE, integers, long_integers
from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .systems import CycleSystem

#: The options of a point are the bits of a signed 64-bit integer.
MOST_POINTS = 63

#: Sets of images are counted by looking up so many of their bits at a time.
_CHUNK = 11
_SIZES_OF_CHUNKS = array("i", [chunk.bit_count() for chunk in range(1 << _CHUNK)])


class RelabellingSearch(Backtracking):
    """The search on a surface that is ``orientable``, or is not, or with ``None`` is either.

    The choice ``point * order + image`` places a point, and is one step. With ``involution``, the
    two systems must be the same, and only relabellings that are their own inverses are tried.
    """

    def __init__(
        self,
        first: CycleSystem,
        second: CycleSystem,
        orientable: bool | None,
        involution: bool = False,
    ) -> None:
        order = first.order
        Backtracking.__init__(self, order, order)
        self.order = order
        self._must_be_orientable = orientable is True
        self._must_not_be_orientable = orientable is False
        self._is_involution = involution
        self._directions = Directions(first, second)
        self._size_of_chunk = _SIZES_OF_CHUNKS
        self._bit = array("q", [pow(2, image) for image in range(order)])

        #: At ``point * order + neighbour``, the other neighbour on their cycle, or ``NONE``.
        self._across = array("i", second.across)
        self._start_map(first)

        #: The image of each point, and the point of each image, or ``NONE``.
        self.image = integers(order, NONE)
        self._point = integers(order, NONE)
        #: All points, of which the first ``depth`` are placed, and where each of those stood.
        self._points = array("i", range(order))
        self._former_place = integers(order)
        #: At ``depth * order + point``, the options that the point has at that depth.
        self._options = long_integers((order + 1) * order)
        for point in range(order):
            for image in range(order):
                if second.degrees[point] == first.degrees[image]:
                    self._options[point] |= self._bit[image]
        #: A flag of each corner that has been made, and how many there were at each depth.
        self._corners = integers(len(first.edges))
        self._corner_count = 0
        self._corners_before = integers(order)

    def _start_map(self, first: CycleSystem) -> None:
        """Make the first system's corners, of the flags 4e and 4e + 3 on one side of each edge."""
        order = self.order
        self.map = PartialMap(Quotient(order, first.edges))
        #: At ``x * order + y``, the second system's flag at x of the edge xy.
        self._flag = integers(order * order, NONE)
        #: The vertex to which the edge of each flag leads.
        self._head = integers(4 * len(first.edges))
        self._neighbours = long_integers(order)
        for edge, (u, v) in enumerate(first.edges):
            for x, y, flag in ((u, v, 4 * edge + 1), (v, u, 4 * edge + 2)):
                self._flag[x * order + y] = flag
                self._head[flag] = y
                self._neighbours[x] |= self._bit[y]
        for before, x, after in first.corners():
            self.map.join(self._flag[x * order + before] ^ 1, self._flag[x * order + after] ^ 1)

    def options(self, point: int) -> int:
        """Return the options of a point that is not placed."""
        return self._options[self.depth * self.order + point]

    def keep_options(self, point: int, images: int) -> None:
        """Take from a point all options but these, below the present node."""
        self._options[self.depth * self.order + point] &= images

    # Backtracking

    def _list_choices(self) -> None:
        point = NONE
        fewest = self.order + 1
        for place in range(self.depth, self.order):
            count = self._size(self._options[self.depth * self.order + self._points[place]])
            if count < fewest:
                point = self._points[place]
                fewest = count
        options = self.options(point)
        while options != 0:
            lowest = options & -options
            self._offer(point * self.order + self._size(lowest - 1))
            options ^= lowest

    def _size(self, images: int) -> int:
        size = 0
        while images != 0:
            size += self._size_of_chunk[images & ((1 << _CHUNK) - 1)]
            images >>= _CHUNK
        return size

    def _make(self, choice: int) -> bool:
        point = choice // self.order
        image = choice % self.order
        self._place(point, image)
        self._corners_before[self.depth] = self._corner_count
        self._directions.mark(self.depth)
        self._inherit_options(point, image)
        if not self._make_corners_beside(point) or not self._make_corners_at(point):
            return False
        if self._must_be_orientable and not self._tie_directions(point):
            return False
        if self.depth + 1 < self.order:
            return self._has_options_enough()
        return not (self._must_not_be_orientable and self.map.is_orientable())

    def _undo(self, choice: int) -> None:
        while self._corner_count > self._corners_before[self.depth]:
            self._corner_count -= 1
            self.map.undo_join(self._corners[self._corner_count])
        self._directions.return_to_mark(self.depth)
        point = self._points[self.depth]
        self._points[self.depth] = self._points[self._former_place[self.depth]]
        self._points[self._former_place[self.depth]] = point
        self._point[self.image[point]] = NONE
        self.image[point] = NONE

    # Placing a point. Until that is done it is not counted in ``depth``.

    def _place(self, point: int, image: int) -> None:
        place = self.depth
        while self._points[place] != point:
            place += 1
        self._former_place[self.depth] = place
        self._points[place] = self._points[self.depth]
        self._points[self.depth] = point
        self.image[point] = image
        self._point[image] = point

    def _inherit_options(self, point: int, image: int) -> None:
        """Give the next depth the options that keep the relabelling an isomorphism of graphs."""
        row = (self.depth + 1) * self.order
        neighbours = self._neighbours[image]
        strangers = ~(neighbours | self._bit[image])
        for place in range(self.depth + 1, self.order):
            other = self._points[place]
            is_adjacent = self._across[point * self.order + other] != NONE
            images = neighbours if is_adjacent else strangers
            if self._is_involution:
                images &= self._bit[point] if other == image else ~self._bit[point]
            self._options[row + other] = self._options[row - self.order + other] & images

    def _make_corners_beside(self, point: int) -> bool:
        """Make the corners that ``point`` completes at its placed neighbours."""
        for place in range(self.depth):
            centre = self._points[place]
            across = self._across[centre * self.order + point]
            if across == NONE:
                continue
            flag = self._flag_between(centre, point)
            if self.image[across] != NONE:
                far_end = self.map.forbidden_partner(flag)
                if not self._make_corner(flag, self._flag_between(centre, across), far_end):
                    return False
                flag = far_end
            if flag != NONE and not self._keep_chain_open(centre, flag):
                return False
        return True

    def _make_corners_at(self, point: int) -> bool:
        """Make the corners at ``point`` itself whose other two points are placed."""
        for place in range(self.depth):
            neighbour = self._points[place]
            across = self._across[point * self.order + neighbour]
            if across > neighbour and self.image[across] != NONE:
                flag = self._flag_between(point, neighbour)
                far_end = self.map.forbidden_partner(flag)
                if not self._make_corner(flag, self._flag_between(point, across), far_end):
                    return False
        for place in range(self.depth):
            neighbour = self._points[place]
            across = self._across[point * self.order + neighbour]
            is_free = across != NONE and self.image[across] == NONE
            if is_free and not self._keep_chain_open(point, self._flag_between(point, neighbour)):
                return False
        return True

    def _flag_between(self, point: int, neighbour: int) -> int:
        return self._flag[self.image[point] * self.order + self.image[neighbour]]

    def _make_corner(self, flag: int, partner: int, forbidden: int) -> bool:
        if partner == forbidden:
            return False
        self.map.join(flag, partner)
        self._corners[self._corner_count] = flag
        self._corner_count += 1
        return True

    def _keep_chain_open(self, centre: int, flag: int) -> bool:
        """Take away the option that would close early the chain that ends in ``flag``.

        There is one if just one end of the chain leads to a placed point. Return ``False`` if it
        was the last option of its point.
        """
        far_end = self.map.forbidden_partner(flag)
        if far_end == NONE:
            return True
        taken, free = self._head[flag], self._head[far_end]
        if self._point[taken] == NONE:
            taken, free = free, taken
        if self._point[taken] == NONE or self._point[free] != NONE:
            return True
        across = self._across[centre * self.order + self._point[taken]]
        entry = (self.depth + 1) * self.order + across
        self._options[entry] &= ~self._bit[free]
        return self._options[entry] != 0

    def _tie_directions(self, point: int) -> bool:
        for place in range(self.depth):
            neighbour = self._points[place]
            edge = point * self.order + neighbour
            image = self.image[point] * self.order + self.image[neighbour]
            if self._across[edge] != NONE and not self._directions.tie(image, edge):
                return False
        return True

    def _has_options_enough(self) -> bool:
        """Return whether each free image is still an option of some point."""
        row = (self.depth + 1) * self.order
        images = 0
        for place in range(self.depth + 1, self.order):
            images |= self._options[row + self._points[place]]
        return self._size(images) == self.order - self.depth - 1


class Directions:
    """Which cycles of two systems must be reversed together: a union-find that can be undone."""

    def __init__(self, first: CycleSystem, second: CycleSystem) -> None:
        self._first_count = len(first.cycles)
        count = len(first.cycles) + len(second.cycles)
        self._first_sides = array("i", first.sides)
        self._second_sides = array("i", second.sides)
        self._parent = integers(count, NONE)
        #: Whether just one of a cycle and its parent is reversed.
        self._differs = integers(count)
        self._size = integers(count, 1)
        #: The cycles that have got a parent, and how many there were at each depth.
        self._linked = integers(count)
        self._linked_count = 0
        self._marks = integers(first.order)

    def tie(self, first_edge: int, second_edge: int) -> bool:
        """Make the two cycles run opposite ways on edges that coincide, if that is possible."""
        one = self._first_sides[first_edge] // 2
        other = self._second_sides[second_edge] // 2 + self._first_count
        differs = 1 - (self._first_sides[first_edge] + self._second_sides[second_edge]) % 2
        while self._parent[one] != NONE:
            differs ^= self._differs[one]
            one = self._parent[one]
        while self._parent[other] != NONE:
            differs ^= self._differs[other]
            other = self._parent[other]
        if one == other:
            return differs == 0
        if self._size[one] > self._size[other]:
            one, other = other, one
        self._parent[one] = other
        self._differs[one] = differs
        self._size[other] += self._size[one]
        self._linked[self._linked_count] = one
        self._linked_count += 1
        return True

    def mark(self, depth: int) -> None:
        self._marks[depth] = self._linked_count

    def return_to_mark(self, depth: int) -> None:
        while self._linked_count > self._marks[depth]:
            self._linked_count -= 1
            cycle = self._linked[self._linked_count]
            self._size[self._parent[cycle]] -= self._size[cycle]
            self._parent[cycle] = NONE
