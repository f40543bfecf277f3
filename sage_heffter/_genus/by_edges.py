"""An exact search that inserts the edges one after another.

**Problem.** Find an embedding of a simple block with at most a given Euler genus,
orientable or not as asked, or prove that there is none.

**Method.** Backtracking, with the edges in the order of :mod:`.edge_order`. An edge to a new vertex
is tried in every corner of its old end, and any other edge in every pair of corners. That costs

- nothing, if both corners lie in one face, which is split;
- 1, if they lie in one face and the edge joins them against its direction, which leaves one face;
- 2, if they lie in two faces, which are merged by a handle.

The missing edges fall into *bridges*, each a connected piece that meets the embedded part at its
*feet*. A bridge uses a face at each foot, and so will merge all those faces. To merge k faces costs
at least 2(k - 1). So a partial embedding is abandoned if no choice of faces lets the handles that
are left serve all bridges.

Of an embedding and its mirror image only one is tried.

This search knows nothing of the lengths of faces. It is quick when the genus is small, however far
that lies above Euler's bound.

**Invariant.** Every embedding that was asked for, or its mirror image, extends a partial embedding
that is still to be tried.

EXAMPLES:

K_5 is not planar, but one crosscap is enough::

    sage: from sage_heffter._genus.by_edges import EdgeSearch
    sage: from sage_heffter._genus.edge_order import EdgeOrder
    sage: from sage_heffter._search.quotient import Quotient
    sage: from sage_heffter._search.random_numbers import RandomNumbers
    sage: K5 = Quotient(5, [(u, v) for u in range(5) for v in range(u)])
    sage: order = EdgeOrder(K5, 0, RandomNumbers(0))
    sage: searches = EdgeSearch(order, 0, orientable=True), EdgeSearch(order, 1, orientable=False)
    sage: [search.run(10^6) and search.has_found for search in searches]
    [False, True]
"""

from __future__ import annotations

from array import array

from .._search.backtracking import Backtracking
from .._search.flags import NONE, OPPOSITE, OTHER_END, OTHER_SIDE, integers, long_integers
from .._search.partial_map import PartialMap
from .edge_order import EdgeOrder

#: A set of faces is the bits of one integer, with face f at bit f modulo ``_BITS``. Faces that
#: share a bit count as merged already, so they can only make the search abandon less.
_BITS = 63
_ONE = 1
#: A choice has one flag in the bits that ``_LOW_BITS`` marks, and another in those above. So a
#: graph may have up to 8,192 edges.
_SHIFT = 15
_LOW_BITS = (1 << _SHIFT) - 1
#: The costs of an edge, in Euler genus.
_SPLIT, _CROSSCAP, _HANDLE = 0, 1, 2


class EdgeSearch(Backtracking):
    """The search for an Euler genus of at most ``euler_genus``.

    A choice is two flags, in whose corners the two ends of the edge go. A step is one corner or
    foot that is looked at.
    """

    def __init__(self, order: EdgeOrder, euler_genus: int, orientable: bool) -> None:
        graph = order.graph
        Backtracking.__init__(self, graph.size, 2 * graph.most_degree**2)
        self.order = order
        self.graph = graph
        self.orientable = orientable
        self.map = PartialMap(graph)
        #: The Euler genus that is still to be spent.
        self.spare = euler_genus
        #: The edges between an even flag and an odd one. The first makes the surface one-sided.
        self._odd_edges = 0
        #: The even flag of the first edge at each vertex.
        self._first_flag = integers(graph.order)
        #: Face ``f`` leaves by the flags with the label ``2f``, and arrives by ``2f + 1``.
        self._label = integers(4 * graph.size)
        self._faces_made = 1
        self._bit_of_face = array("i", [face % _BITS for face in range(graph.size + 1)])
        #: The set of faces at each vertex, and how many corners of the vertex each bit stands for.
        self._faces_at = long_integers(graph.order)
        self._corner_counts = integers(graph.order * _BITS)
        #: For each depth: what its choice cost, a flag of the face that was relabelled, and the
        #: label that this flag had.
        self._cost_paid = integers(graph.size)
        self._changed = integers(graph.size)
        self._old_label = integers(graph.size)
        #: The sets of faces that are supposed to be merged, while the bridges are tested.
        self._merged = long_integers(euler_genus // 2 + 1)

    # Backtracking

    def _list_choices(self) -> None:
        if self.depth == 0:
            self._offer(0)
        elif self.order.reaches_new_vertex[self.depth]:
            self._list_corners(NONE)
        else:
            if self.spare >= _HANDLE:
                self._list_corners(_HANDLE)
            if self.spare >= _CROSSCAP and not self.orientable:
                self._list_corners(_CROSSCAP)
            self._list_corners(_SPLIT)

    def _list_corners(self, cost: int) -> None:
        """Offer the corners at the tail: alone for ``NONE``, or with those at the head."""
        dart = self.order.darts[self.depth]
        start = self._first_flag[self.graph.tail[dart]]
        first = start
        while True:
            if cost == NONE:
                self._offer(first << _SHIFT)
            else:
                self._list_second_corners(first, self._first_flag[self.graph.tail[dart ^ 1]], cost)
            first = self.map.corner[first] ^ OTHER_SIDE
            # Up to the first branching there is a path or cycle, whose two sides are mirror images.
            if first == start or self.depth == self.order.first_branching:
                break

    def _list_second_corners(self, first: int, start: int, cost: int) -> None:
        second = start
        while True:
            # The other flag of the same corner gives the edge a twist.
            other = self.map.corner[second]
            if cost != _HANDLE or self._is_useful_handle(first, second):
                if _cost(self._label[first], self._label[second]) == cost:
                    self._offer(first << _SHIFT | second)
                if not self.orientable and _cost(self._label[first], self._label[other]) == cost:
                    self._offer(first << _SHIFT | other)
            second = other ^ OTHER_SIDE
            self.steps += 1
            if second == start:
                break

    def _is_useful_handle(self, first: int, second: int) -> bool:
        """Return whether two flags lie in two faces, and the bridges fit once those are merged."""
        if _cost(self._label[first], self._label[second]) != _HANDLE:
            return False
        one_face = _ONE << self._bit(self._label[first])
        self._merged[0] = one_face | _ONE << self._bit(self._label[second])
        return self._bridges_fit(self.order.first_foot[self.depth], 1)

    def _make(self, choice: int) -> bool:
        first = choice >> _SHIFT
        second = choice & _LOW_BITS
        flag = 2 * self.order.darts[self.depth]
        if self.depth == 0:
            self._first_flag[self.graph.tail[flag // 2]] = flag
            self._first_flag[self.graph.tail[flag // 2 ^ 1]] = flag ^ OPPOSITE
            self._insert(flag, NONE, NONE, 0)
        elif self.order.reaches_new_vertex[self.depth]:
            self._first_flag[self.graph.tail[flag // 2 ^ 1]] = flag ^ OPPOSITE
            self._insert(flag, first, NONE, self._label[first])
            if self.map.corner[first ^ OTHER_SIDE] == flag:
                return True  # a path grew at its end, which decides nothing
        else:
            self._join_corners(flag, first, second)
        is_still_orientable = not self.orientable and self._odd_edges == 0
        if is_still_orientable and (self.spare == 0 or self.depth + 1 == self.length):
            return False
        if self._cost_paid[self.depth] == _HANDLE:
            return True  # its bridges were tested when it was offered
        return self._bridges_fit(self.order.first_foot[self.depth], 0)

    def _join_corners(self, flag: int, first: int, second: int) -> None:
        """Insert an edge between old vertices. Of two faces, the shorter changes its label."""
        label = self._label[first]
        cost = _cost(label, self._label[second])
        self._cost_paid[self.depth] = cost
        self.spare -= cost
        self._odd_edges += (first ^ second) % 2
        if cost == _SPLIT:
            self._insert(flag, first, second, label)
            self._change_label(self._on_shorter_face(first, second), 2 * self._faces_made)
            self._faces_made += 1
        elif cost == _CROSSCAP:
            self._insert(flag, first, second, label)
            self._change_label(second, label)
        else:
            shorter = self._on_shorter_face(first, second)
            label = self._label[second if shorter == first else first]
            self._change_label(shorter, label)
            self._insert(flag, first, second, label)

    def _change_label(self, start: int, label: int) -> None:
        self._changed[self.depth] = start
        self._old_label[self.depth] = self._label[start]
        self._relabel(start, label)

    def _undo(self, choice: int) -> None:
        flag = 2 * self.order.darts[self.depth]
        if self.order.reaches_new_vertex[self.depth]:
            self._remove(flag)
            return
        cost = self._cost_paid[self.depth]
        self.spare += cost
        self._odd_edges -= ((choice >> _SHIFT) ^ choice) % 2
        if cost == _SPLIT:
            self._faces_made -= 1
            self._relabel(self._changed[self.depth], self._old_label[self.depth])
            self._remove(flag)
        else:
            self._remove(flag)
            self._relabel(self._changed[self.depth], self._old_label[self.depth])

    # The faces at each vertex

    def _insert(self, flag: int, first: int, second: int, label: int) -> None:
        """Attach an edge beside two flags, with both of its sides in one face."""
        self.map.attach(flag, first)
        self.map.attach(flag ^ OPPOSITE, second)
        self._enter_face(flag, label)
        self._enter_face(flag ^ OPPOSITE, label)

    def _remove(self, flag: int) -> None:
        self._leave_face(flag)
        self._leave_face(flag ^ OPPOSITE)
        self.map.detach(flag ^ OPPOSITE)
        self.map.detach(flag)

    def _on_shorter_face(self, first: int, second: int) -> int:
        """Return the one of two flags whose face is the shorter."""
        one = self.map.corner[first ^ OTHER_END]
        other = self.map.corner[second ^ OTHER_END]
        while one != first and other != second:
            one = self.map.corner[one ^ OTHER_END]
            other = self.map.corner[other ^ OTHER_END]
        return first if one == first else second

    def _relabel(self, start: int, label: int) -> None:
        """Give ``label`` to all flags by which the face of ``start`` leaves."""
        old_bit = self._bit(self._label[start])
        new_bit = self._bit(label)
        flag = start
        while True:
            vertex = self.graph.tail[flag >> 1]
            self._uncount_corner(vertex, old_bit)
            self._count_corner(vertex, new_bit)
            arrival = flag ^ OTHER_END
            self._label[flag] = label
            self._label[arrival] = label ^ 1
            self.steps += 1
            flag = self.map.corner[arrival]
            if flag == start:
                break

    def _enter_face(self, flag: int, label: int) -> None:
        self._label[flag] = label
        self._label[flag ^ OTHER_END] = label ^ 1
        self._count_corner(self.graph.tail[flag // 2], self._bit(label))

    def _leave_face(self, flag: int) -> None:
        self._uncount_corner(self.graph.tail[flag // 2], self._bit(self._label[flag]))

    def _bit(self, label: int) -> int:
        return self._bit_of_face[label >> 1]

    def _count_corner(self, vertex: int, bit: int) -> None:
        self._corner_counts[vertex * _BITS + bit] += 1
        self._faces_at[vertex] |= _ONE << bit

    def _uncount_corner(self, vertex: int, bit: int) -> None:
        count = self._corner_counts[vertex * _BITS + bit] - 1
        self._corner_counts[vertex * _BITS + bit] = count
        self._faces_at[vertex] ^= (_ONE if count == 0 else 0) << bit

    # The bridges

    def _bridges_fit(self, place: int, handles: int) -> bool:
        """Return whether merging more faces can serve the bridges from ``feet[place]`` on.

        So many ``handles`` are used up already, for the merging in ``_merged[:handles]``.
        """
        while self.order.feet[place] != NONE:
            bridge = place
            common = self._faces_at[self.order.feet[place]]
            while self.order.feet[place] != NONE:
                common &= self._with_merged(self._faces_at[self.order.feet[place]], handles)
                place += 1
            self.steps += place - bridge
            place += 1
            if common == 0:
                return self._bridge_fits_after_merging(bridge, handles)
        return True

    def _bridge_fits_after_merging(self, bridge: int, handles: int) -> bool:
        """Try each face at the first foot of a bridge as the one that this foot uses."""
        if _HANDLE * (handles + 1) > self.spare:
            return False
        faces = self._faces_at[self.order.feet[bridge]]
        while faces != 0:
            used = self._with_merged(faces & -faces, handles)
            if self._feet_fit(bridge + 1, used, handles):
                return True
            faces &= ~used
        return False

    def _feet_fit(self, place: int, used: int, handles: int) -> bool:
        """Go on from a foot of a bridge whose earlier feet use the merged faces ``used``."""
        while self.order.feet[place] != NONE and self._faces_at[self.order.feet[place]] & used:
            self.steps += 1
            place += 1
        if self.order.feet[place] == NONE:
            return self._bridges_fit(place + 1, handles)
        if _HANDLE * (handles + 1) > self.spare:
            return False
        faces = self._faces_at[self.order.feet[place]]
        while faces != 0:
            self._merged[handles] = used | self._with_merged(faces & -faces, handles)
            faces &= ~self._merged[handles]
            self.steps += 1
            if self._feet_fit(place + 1, self._merged[handles], handles + 1):
                return True
        return False

    def _with_merged(self, faces: int, handles: int) -> int:
        """Return ``faces``, and all that are merged with one of them."""
        for number in range(handles):
            if faces & self._merged[number]:
                faces |= self._merged[number]
        return faces


def _cost(first_label: int, second_label: int) -> int:
    """Return what an edge costs between the corners of two flags with these labels."""
    if first_label == second_label:
        return _SPLIT
    return _CROSSCAP if first_label == second_label ^ 1 else _HANDLE
