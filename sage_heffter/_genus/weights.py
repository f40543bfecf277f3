"""Euler's bound on the faces, with the shortest cycles taken corner by corner.

**Problem.** Bound the number of faces of any embedding of a simple graph with no vertex of degree
1. There no face turns straight back.

**Method.** Let L(a, b) be the length of a shortest closed walk that never turns straight back, and
has a corner between the darts a and b. A face with that corner has at least L(a, b) corners. So if
the corner *weighs* 1/L(a, b), every face weighs at least 1, and the number of faces is at most the
weight of all corners.

Charge half of a corner's weight to each of its darts. A dart lies in two corners, with different
partners unless its vertex has degree 2. So it is charged at most its two heaviest halves. These are
stored as ``weight``, the second heaviest, and a ``bonus`` for the corner with its ``favourite``.

Where all L are the girth g, this is the usual bound 2E/g. Where short cycles are few it is better:
t triangles have only 3t corners, so all other corners weigh 1/4 at most, and so on.

**Invariant.** Weights are rounded up, and a walk is never taken for longer than it is.

EXAMPLES:

Each edge of the triangular prism lies on a quadrilateral, but there are only two triangles::

    sage: from sage_heffter._genus.weights import corner_weights
    sage: from sage_heffter._search.quotient import Quotient
    sage: edges = graphs.CircularLadderGraph(3).edges(labels=False, sort=True)
    sage: corner_weights(Quotient(6, list(edges))).most_faces()
    5
"""

from __future__ import annotations

from .._search.flags import NONE, integers, long_integers
from .._search.quotient import Quotient

#: Weights are integers, in units of which so many make 1.
UNIT = 720_720 * 1024

#: The searches for short walks take about so many steps in all, or a few for each pair of darts.
_STEPS = 40_000_000


class CornerWeights:
    """Weights for a graph, or the cover of a quotient, whose faces have at least ``girth`` sides.

    They start out alike, and as such hold for any graph, also with loops or vertices of degree 1.
    """

    def __init__(self, graph: Quotient, girth: int) -> None:
        self.graph = graph
        self.girth = girth
        self.weight = long_integers(2 * graph.size, _half_weight(girth))
        self.bonus = long_integers(2 * graph.size)
        self.favourite = integers(2 * graph.size, NONE)

    def total(self) -> int:
        """Return what the darts of the graph or quotient are charged at most."""
        total = 0
        for place in range(self.graph.dart_count):
            dart = self.graph.darts[place]
            total += 2 * self.weight[dart] + self.bonus[dart]
        return total

    def most_faces(self) -> int:
        """Return the bound on the faces of the graph, or of the cover."""
        return int(self.total()) * int(self.graph.group.order) // UNIT


def corner_weights(graph: Quotient) -> CornerWeights:
    """Return the weights that come from the shortest walks. The cover must be simple."""
    for vertex in range(graph.order):
        if graph.degree(vertex) < 2:
            return CornerWeights(graph, 2)  # a face may turn straight back
    weights = CornerWeights(graph, 3)
    walks = _ShortestWalks(graph)
    weights.girth = graph.order * graph.group.order
    for place in range(graph.dart_count):
        dart = graph.darts[place]
        walks.find(dart)
        weights.girth = min(weights.girth, walks.shortest)
        weights.weight[dart] = _half_weight(walks.second_shortest)
        weights.bonus[dart] = _half_weight(walks.shortest) - weights.weight[dart]
        weights.favourite[dart] = walks.partner
    return weights


def _half_weight(length: int) -> int:
    return (UNIT + 2 * length - 1) // (2 * length)


class _ShortestWalks:
    """A breadth-first search over the darts of the cover, each a dart and a voltage at its head."""

    def __init__(self, graph: Quotient) -> None:
        self._graph = graph
        self._most_steps = 4 * graph.most_degree + _STEPS // graph.dart_count
        states = 2 * graph.size * graph.group.order
        self._reached_from = integers(states, NONE)
        self._dart = integers(states)
        self._voltage = integers(states)
        self._length = integers(states)

    def find(self, start: int) -> None:
        """Set the two least lengths L(start, b), and the ``partner`` b that has the least."""
        self._start = start
        self.partner = NONE
        self.shortest = 0
        self.second_shortest = 0
        self._count = 0
        self._reach(start, self._graph.voltage[start], 1)
        steps = 0
        done = 0
        length = 1
        while done < self._count and self.second_shortest == 0:
            length = self._length[done] + 1
            if steps > self._most_steps:
                break
            back = self._graph.reverse[self._dart[done]]
            vertex = self._graph.tail[back]
            for place in range(self._graph.offsets[vertex], self._graph.offsets[vertex + 1]):
                dart = self._graph.darts[place]
                if dart != back:
                    voltage = self._graph.group.times(
                        self._voltage[done], self._graph.voltage[dart]
                    )
                    self._reach(dart, voltage, length)
                steps += 1
                if self.second_shortest > 0:
                    break
            done += 1
        # All shorter walks have been closed where they could be.
        if self.second_shortest == 0:
            self.second_shortest = length + 1
        if self.shortest == 0:
            self.shortest = length + 1

    def _reach(self, dart: int, voltage: int, length: int) -> None:
        """Queue a walk that ends with ``dart``, and see whether one more edge closes it."""
        state = dart * self._graph.group.order + voltage
        if self._reached_from[state] == self._start:
            return
        self._reached_from[state] = self._start
        self._dart[self._count] = dart
        self._voltage[self._count] = voltage
        self._length[self._count] = length
        self._count += 1
        home = self._graph.tail[self._start]
        partner = self._graph.dart_between(home, self._graph.tail[dart ^ 1], voltage)
        if partner in (NONE, self._start, dart, self.partner):
            return
        if self.partner == NONE:
            self.partner = partner
            self.shortest = length + 1
        if partner != self.partner or self._graph.degree(home) == 2:
            self.second_shortest = length + 1
