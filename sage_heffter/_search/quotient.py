"""The graph on which a map is searched for: a plain graph, or its quotient by a symmetry.

Let a group act freely on the vertices of a graph, the *cover*. The *quotient* has a vertex for each
orbit of vertices and an edge for each orbit of edges, and so may have loops and parallel edges.
Each of its darts carries an element of the group, its *voltage*, and the reverse dart carries the
inverse. The vertices of the cover are then the pairs (u, x) of a vertex and an element, and a dart
from u to v with the voltage g stands for the darts from (u, x) to (v, xg). A plain graph is the
case of the trivial group.

A map on the quotient lifts to a map on the cover. If the voltages round a face multiply to an
element of order s, then |group|/s faces lie over it, each s times as long.

Darts are numbered as in :mod:`.flags`. Where an element of order 2 exchanges the ends of an edge,
the quotient has a *half-edge*: the dart ``2e`` is its own reverse, and there is no dart ``2e + 1``.

EXAMPLES:

K_7 is three loops at one vertex, over Z_7::

    sage: from sage_heffter._search.quotient import Quotient
    sage: from sage_heffter._search.voltages import VoltageGroup
    sage: K7 = Quotient(1, [(0, 0)] * 3, VoltageGroup(7), voltages=[1, 2, 3])
    sage: [K7.voltage[dart] for dart in K7.darts_at(0)]
    [1, 6, 2, 5, 3, 4]
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

from .flags import NONE, integers
from .voltages import TRIVIAL_GROUP, VoltageGroup

#: Darts are looked up in a table if it has at most so many entries, or so many for each edge.
_SMALL_TABLE = 2**20
_ENTRIES_PER_EDGE = 16


class Quotient:
    """A graph on the vertices ``0, ..., order - 1``, with a voltage on each dart.

    ``voltages`` are those of the darts ``2e``. The loops whose numbers are in ``half_edges`` are
    half-edges.
    """

    def __init__(
        self,
        order: int,
        edges: list[tuple[int, int]],
        group: VoltageGroup = TRIVIAL_GROUP,
        voltages: Sequence[int] = (),
        half_edges: Collection[int] = (),
    ) -> None:
        self.order = order
        self.size = len(edges)
        self.edges = edges
        self.group = group
        #: The vertex that each dart leaves. The vertex that it reaches is ``tail[dart ^ 1]``.
        self.tail = integers(2 * self.size)
        #: This is ``dart ^ 1``, but for half-edges.
        self.reverse = integers(2 * self.size)
        self.voltage = integers(2 * self.size)
        self._number_darts()
        for edge, voltage in enumerate(voltages):
            self.voltage[2 * edge] = voltage
            self.voltage[2 * edge + 1] = group.inverse[voltage]
        for edge in half_edges:
            self.reverse[2 * edge] = 2 * edge
            self.reverse[2 * edge + 1] = NONE
        self.dart_count = 2 * self.size - len(half_edges)
        #: The darts at ``u`` are ``darts[offsets[u]], ..., darts[offsets[u + 1] - 1]``.
        self.darts = integers(self.dart_count)
        self.offsets = integers(self.order + 1)
        self._sort_darts()
        entries = order * order * group.order
        self._has_table = entries <= max(_SMALL_TABLE, _ENTRIES_PER_EDGE * self.size)
        self._table = integers(entries if self._has_table else 0, NONE)
        if self._has_table:
            self._fill_table()

    def _number_darts(self) -> None:
        for edge in range(self.size):
            self.tail[2 * edge], self.tail[2 * edge + 1] = self.edges[edge]
            self.reverse[2 * edge] = 2 * edge + 1
            self.reverse[2 * edge + 1] = 2 * edge

    def _sort_darts(self) -> None:
        """Sort the darts by their tails: count those up to each vertex, and fill in backwards."""
        for dart in range(2 * self.size):
            if self.reverse[dart] != NONE:
                self.offsets[self.tail[dart]] += 1
        self.most_degree = 0
        for vertex in range(self.order):
            self.most_degree = max(self.most_degree, self.offsets[vertex])
        for vertex in range(self.order):
            self.offsets[vertex + 1] += self.offsets[vertex]
        for dart in range(2 * self.size - 1, -1, -1):
            if self.reverse[dart] != NONE:
                self.offsets[self.tail[dart]] -= 1
                self.darts[self.offsets[self.tail[dart]]] = dart

    def _fill_table(self) -> None:
        for place in range(self.dart_count):
            dart = self.darts[place]
            ends = self.tail[dart] * self.order + self.tail[dart ^ 1]
            self._table[ends * self.group.order + self.voltage[dart]] = dart

    def degree(self, vertex: int) -> int:
        """Return the number of darts at ``vertex``."""
        return self.offsets[vertex + 1] - self.offsets[vertex]

    def darts_at(self, vertex: int) -> list[int]:
        """Return the darts that leave ``vertex``, in increasing order."""
        return [
            self.darts[place] for place in range(self.offsets[vertex], self.offsets[vertex + 1])
        ]

    def dart_between(self, u: int, v: int, voltage: int) -> int:
        """Return a dart from ``u`` to ``v`` with this voltage, or ``NONE``."""
        if self._has_table:
            return self._table[(u * self.order + v) * self.group.order + voltage]
        for place in range(self.offsets[u], self.offsets[u + 1]):
            dart = self.darts[place]
            if self.tail[dart ^ 1] == v and self.voltage[dart] == voltage:
                return dart
        return NONE

    def other_end(self, flag: int) -> int:
        """Return ``flag ^ OTHER_END``, or the flag by which a face comes back along a half-edge."""
        return 2 * self.reverse[flag // 2] + 1 - flag % 2
