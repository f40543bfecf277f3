"""The order in which :mod:`.by_edges` inserts the edges, and what is still to come after each.

**Problem.** The search meets every embedding, up to its genus, of every beginning of the order. So
order the edges of a connected graph to make each beginning connected, with few such embeddings.

**Method.** Call a vertex *old* once it has an edge. An *ear* is a path of missing edges between
two old vertices, through new ones only. It can be drawn in as many ways as its ends have pairs of
corners, and it brings one more cycle. So the next edge is the first on an ear for which those ways
and the length are few. Chance decides ties, and the caller compares several orders.

The missing edges fall into *bridges*: single edges between old vertices, and the components of the
new vertices with their edges to old ones. The old vertices of a bridge are its *feet*. They are
listed after each edge, for the bridges that have two or more.

**Invariant.** Each dart of the order leaves the first vertex, or one that an earlier dart reached.

EXAMPLES:

K_4 begins with a triangle::

    sage: from sage_heffter._genus.edge_order import EdgeOrder
    sage: from sage_heffter._search.quotient import Quotient
    sage: from sage_heffter._search.random_numbers import RandomNumbers
    sage: K4 = Quotient(4, [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])
    sage: order = EdgeOrder(K4, 10, RandomNumbers(0))
    sage: [order.reaches_new_vertex[place] for place in range(6)]
    [1, 1, 0, 1, 0, 0]
"""

from __future__ import annotations

from .._search.flags import NONE, integers
from .._search.quotient import Quotient
from .._search.random_numbers import RandomNumbers

#: What each way to draw an ear counts against it.
_COST_OF_A_WAY = 10


class EdgeOrder:
    """An order of a connected simple graph, in which each edge of an ear has ``cost_of_length``."""

    def __init__(self, graph: Quotient, cost_of_length: int, random: RandomNumbers) -> None:
        self.graph = graph
        #: A dart of each edge, in order.
        self.darts = integers(graph.size)
        self.reaches_new_vertex = integers(graph.size)
        #: The feet of the bridges that are left after each edge. Those after the ``i``-th edge
        #: begin at ``feet[first_foot[i]]``. ``NONE`` follows each bridge, and again the last.
        self.feet = integers(graph.size * (3 * graph.size + 2) // 2)
        self.first_foot = integers(graph.size)
        #: The place in the order at which a vertex first gets a third edge, or ``NONE``.
        self.first_branching = NONE
        self._cost_of_length = cost_of_length
        self._random = random
        self._foot_count = 0
        self._degree = integers(graph.order)
        self._is_placed = integers(graph.size)
        # For breadth-first searches: where each vertex was reached from, and how far that is.
        self._queue = integers(graph.order)
        self._origin = integers(graph.order)
        self._distance = integers(graph.order)
        self._place_all_edges()

    def _place_all_edges(self) -> None:
        self._place(0, self._random.below(2 * self.graph.size))
        for place in range(1, self.graph.size):
            self._place(place, self._first_dart_of_best_ear())

    def _place(self, place: int, dart: int) -> None:
        tail = self.graph.tail[dart]
        head = self.graph.tail[dart ^ 1]
        self.darts[place] = dart
        self.reaches_new_vertex[place] = self._degree[head] == 0
        self._is_placed[dart // 2] = True
        self._degree[tail] += 1
        self._degree[head] += 1
        if self.first_branching == NONE and max(self._degree[tail], self._degree[head]) == 3:
            self.first_branching = place
            if self._degree[tail] < 3:
                self.darts[place] = dart ^ 1
        self.first_foot[place] = self._foot_count
        self._list_bridges()

    # The ears

    def _first_dart_of_best_ear(self) -> int:
        """Search from all old vertices at once; where two of the searches meet there is an ear."""
        count = self._queue_old_vertices()
        best = NONE
        least_cost = 0
        ties = 0
        done = 0
        while done < count:
            vertex = self._queue[done]
            done += 1
            for place in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
                dart = self.graph.darts[place]
                if self._is_placed[dart // 2]:
                    continue
                other = self.graph.tail[dart ^ 1]
                one_end = dart if self._degree[vertex] > 0 else self._origin[vertex]
                other_end = dart ^ 1 if self._degree[other] > 0 else self._origin[other]
                if other_end == NONE:
                    self._origin[other] = one_end
                    self._distance[other] = self._distance[vertex] + 1
                    self._queue[count] = other
                    count += 1
                    if ties == 0:
                        best = one_end  # it serves if there is no ear
                elif other_end != one_end:
                    length = self._distance[vertex] + self._distance[other]
                    cost = self._cost_of_ear(one_end, other_end, length)
                    if ties == 0 or cost < least_cost:
                        least_cost = cost
                        ties = 0
                    if cost == least_cost:
                        ties += 1
                        if self._random.below(ties) == 0:
                            best = self._with_fewer_corners(one_end, other_end)
        return best

    def _queue_old_vertices(self) -> int:
        """Queue the old vertices, those with few corners first, and return how many they are."""
        count = 0
        for degree in range(1, 4):
            for vertex in range(self.graph.order):
                if min(self._degree[vertex], 3) == degree:
                    self._queue[count] = vertex
                    count += 1
        for vertex in range(self.graph.order):
            self._origin[vertex] = NONE
            self._distance[vertex] = 0
        return count

    def _corners(self, dart: int) -> int:
        return self._degree[self.graph.tail[dart]]

    def _cost_of_ear(self, one_end: int, other_end: int, length: int) -> int:
        ways = self._corners(one_end) * self._corners(other_end)
        return _COST_OF_A_WAY * ways + self._cost_of_length * length

    def _with_fewer_corners(self, one_end: int, other_end: int) -> int:
        return one_end if self._corners(one_end) <= self._corners(other_end) else other_end

    # The bridges

    def _list_bridges(self) -> None:
        for edge in range(self.graph.size):
            if not self._is_placed[edge] and self._corners(2 * edge) * self._corners(2 * edge + 1):
                self._list(self.graph.tail[2 * edge])
                self._list(self.graph.tail[2 * edge + 1])
                self._list(NONE)
        for vertex in range(self.graph.order):
            self._origin[vertex] = NONE
        for vertex in range(self.graph.order):
            if self._degree[vertex] == 0 and self._origin[vertex] == NONE:
                self._list_feet_of_component(vertex)
        self._list(NONE)

    def _list_feet_of_component(self, origin: int) -> None:
        first = self._foot_count
        self._origin[origin] = origin
        self._queue[0] = origin
        count = 1
        done = 0
        while done < count:
            vertex = self._queue[done]
            done += 1
            for place in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
                other = self.graph.tail[self.graph.darts[place] ^ 1]
                if self._origin[other] == origin:
                    continue
                self._origin[other] = origin
                if self._degree[other] > 0:
                    self._list(other)
                else:
                    self._queue[count] = other
                    count += 1
        if self._foot_count - first > 1:
            self._list(NONE)
        else:
            self._foot_count = first

    def _list(self, foot: int) -> None:
        self.feet[self._foot_count] = foot
        self._foot_count += 1
