"""An exact search that builds the faces one after another.

**Problem.** Find the embeddings of a connected graph that have at least so many faces, orientable
or not as asked, or prove that there is none. On a quotient, the faces of the lift are counted, but
it is the map of the quotient that is orientable or not.

**Method.** Backtracking, a corner at a time. The face that is being traced arrives at a flag, and
every way to leave that vertex is tried. Symmetries apart, two things are passed over.

- A corner that closes the ring round a vertex before the ring holds all its edges.
- A face that is too heavy. By :mod:`.weights` every face weighs at least 1 and the total weight is
  known, so the number of faces that is needed leaves a known *slack*: the weight that all faces
  together may have above 1 each. A dart that gets no corner with its favourite partner loses its
  bonus, which comes out of the slack too. A face is abandoned as soon as the lightest way back to
  its start would overspend the slack.

So the search is quick near Euler's bound, where there is little slack, and slow far above it.

For an orientable surface faces leave by even flags only. Otherwise they leave by any, except that
the two sides of an edge are alike until one is used, so only one of them is tried.

Two vertices are *twins* if exchanging them, and nothing else, is an automorphism. They too are
alike until a face reaches one. If the search is told of them, it tries only the first of those.

**Invariant.** Every embedding of the kind asked for that has enough faces extends, up to renaming
twins and the sides of edges, a pairing that is still to be tried; without twins, just one.

EXAMPLES:

K_4 has four triangles for faces in two ways, which are mirror images::

    sage: from sage_heffter._genus.by_faces import FaceSearch
    sage: from sage_heffter._genus.weights import corner_weights
    sage: from sage_heffter._search.quotient import Quotient
    sage: K4 = Quotient(4, [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])
    sage: search = FaceSearch(corner_weights(K4), faces=4, orientable=True)
    sage: [search.run(10^6) and search.has_found for _ in range(3)]
    [True, True, False]
"""

from __future__ import annotations

from array import array

from .._search.backtracking import Backtracking
from .._search.flags import NONE, OTHER_SIDE, integers, long_integers
from .._search.partial_map import PartialMap
from .weights import UNIT, CornerWeights

#: The weight of a way back that no face can afford.
_TOO_HEAVY = 2**62
#: At most so many weights of ways back are kept.
_MOST_KEPT = 2**22


class FaceSearch(Backtracking):
    """The search for at least ``faces`` faces, on the graph that has these ``weights``.

    A choice is the flag by which the face leaves. A step is one dart or vertex that is looked at.
    """

    def __init__(self, weights: CornerWeights, faces: int, orientable: bool) -> None:
        graph = weights.graph
        Backtracking.__init__(self, graph.dart_count, 2 * graph.most_degree)
        self.graph = graph
        self.group = graph.group
        self.orientable = orientable
        self.map = PartialMap(graph)
        copies = self.group.order
        self._weights = weights
        #: For each net voltage of a face, ``UNIT`` times the number of faces over it.
        self._worth = array("q", [UNIT * copies // self.group.order_of(x) for x in range(copies)])
        self._whole_slack = weights.total() * copies - faces * UNIT

        # At each depth, the face that is being traced: the flags by which it left its first vertex
        # and has arrived at the latest, its voltage, and the slack less its weight so far.
        self._start = integers(self.length + 1, NONE)
        self._arrival = integers(self.length + 1)
        self._voltage = integers(self.length + 1)
        self._slack = long_integers(self.length + 1, self._whole_slack)

        self._row_length = 2 * graph.size * copies
        self._rows = max(1, min(2 * graph.size, _MOST_KEPT // self._row_length))
        self._ways_back = long_integers(self._rows * self._row_length)
        self._start_of_row = integers(self._rows, NONE)
        self._queue = integers(self._row_length)
        self._is_queued = integers(self._row_length)
        self._weight_of_choice = long_integers(2 * graph.most_degree)
        self._earlier_twin = integers(graph.order, NONE)
        #: Whether each face but the first must start on an edge that another has passed.
        self.starts_beside_a_face = False
        self._start_face(0)

    def note_twins(self, earlier: int, later: int) -> None:
        """Say, before the search of a plain graph is run, that two vertices are twins."""
        self._earlier_twin[later] = earlier

    def root(self) -> int:
        """Return the flag by which the first face starts."""
        return self._start[0]

    def faces_to_spare(self) -> int:
        """Return by how many the faces of the embedding that was found exceed those asked for."""
        return self._slack[self.length] // UNIT

    # Backtracking

    def _list_choices(self) -> None:
        arrival = self._arrival[self.depth]
        start = self._start[self.depth]
        voltage = self._voltage[self.depth]
        vertex = self.graph.tail[arrival // 2]
        forbidden = self.map.forbidden_partner(arrival)
        row = self._row_of_ways_back(start // 2) + voltage * 2 * self.graph.size
        for place in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
            dart = self.graph.darts[place]
            self.steps += 1
            if self._has_twin_in_its_place(self.graph.tail[dart ^ 1]):
                continue
            for flag in range(2 * dart, 2 * dart + (1 if self.orientable else 2)):
                if self.map.corner[flag] != NONE or flag in (arrival, forbidden):
                    continue
                if flag == start:
                    self._offer_in_order(flag, -self._worth[voltage])
                elif flag % 2 == 0 or self._is_used(flag ^ OTHER_SIDE):
                    self._offer_in_order(flag, self._ways_back[row + dart])

    def _has_twin_in_its_place(self, vertex: int) -> bool:
        twin = self._earlier_twin[vertex]
        return twin != NONE and not self._is_reached(vertex) and not self._is_reached(twin)

    def _is_reached(self, vertex: int) -> bool:
        """Return whether a face has come to ``vertex``."""
        return (
            self.map.lacking[vertex] < self.graph.degree(vertex)
            or vertex == self.graph.tail[self._start[self.depth] // 2]
            or vertex == self.graph.tail[self._arrival[self.depth] // 2]
        )

    def _is_used(self, flag: int) -> bool:
        """Return whether a face has passed ``flag``."""
        is_end_of_face = flag in (self._start[self.depth], self._arrival[self.depth])
        return is_end_of_face or self.map.corner[flag] != NONE

    def _offer_in_order(self, flag: int, weight: int) -> None:
        """Offer a choice after which the face weighs so much more, if the slack allows.

        The choices are kept sorted, with the lightest last.
        """
        if weight > self._slack[self.depth]:
            return
        weight += self._bonuses_spent(self._arrival[self.depth], flag)
        if weight > self._slack[self.depth]:
            return
        first = self._untried_before[self.depth]
        place = self._untried_count - first
        self._offer(flag)
        while place > 0 and self._weight_of_choice[place - 1] < weight:
            self._weight_of_choice[place] = self._weight_of_choice[place - 1]
            self._untried[first + place] = self._untried[first + place - 1]
            place -= 1
        self._weight_of_choice[place] = weight
        self._untried[first + place] = flag

    def _make(self, choice: int) -> bool:
        depth = self.depth
        spent = self._bonuses_spent(self._arrival[depth], choice)
        self._slack[depth + 1] = self._slack[depth] - spent
        self.map.join(self._arrival[depth], choice)
        if choice != self._start[depth]:
            self._start[depth + 1] = self._start[depth]
            self._voltage[depth + 1] = self._voltage[depth]
            self._take_edge(depth + 1, choice)
            return True
        self._slack[depth + 1] += self._worth[self._voltage[depth]]
        if depth + 1 < self.length:
            self._start_face(depth + 1)
            return True
        self.steps += self.length
        return self.orientable or not self.map.is_orientable()

    def _undo(self, choice: int) -> None:
        self.map.undo_join(self._arrival[self.depth])

    def _take_edge(self, depth: int, flag: int) -> None:
        self._arrival[depth] = self.graph.other_end(flag)
        self._slack[depth] -= self._weight_of_edge(flag // 2)
        if self.group.order > 1:
            voltage = self.graph.voltage[flag // 2]
            self._voltage[depth] = self.group.times(self._voltage[depth], voltage)

    def _start_face(self, depth: int) -> None:
        """Start a face on an edge whose ends lack few corners, where choices fail soonest."""
        fewest = self.length + 1
        for vertex in range(self.graph.order):
            lacking = self.map.lacking[vertex]
            if not 0 < lacking < fewest:
                continue
            if not self.starts_beside_a_face or lacking < self.graph.degree(vertex):
                fewest = lacking
        start = NONE
        fewest_at_head = self.length + 1
        for vertex in range(self.graph.order):
            if self.map.lacking[vertex] != fewest:
                continue
            for place in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
                dart = self.graph.darts[place]
                at_head = self.map.lacking[self.graph.tail[dart ^ 1]]
                for flag in range(2 * dart, 2 * dart + (1 if self.orientable else 2)):
                    if self.map.corner[flag] != NONE or at_head >= fewest_at_head:
                        continue
                    if not self.starts_beside_a_face or self.map.corner[flag ^ OTHER_SIDE] != NONE:
                        start = flag
                        fewest_at_head = at_head
                self.steps += 1
        self.steps += self.graph.order // 4
        self._start[depth] = start
        self._voltage[depth] = 0
        self._take_edge(depth, start)

    # Weights, each of all that lies over an edge or a corner

    def _weight_of_edge(self, dart: int) -> int:
        both_ends = self._weights.weight[dart] + self._weights.weight[self.graph.reverse[dart]]
        return both_ends * self.group.order

    def _bonuses_claimed(self, one_dart: int, other_dart: int) -> int:
        """Return what a corner between two darts weighs beyond their ``weight``."""
        total = 0
        if self._weights.favourite[one_dart] == other_dart:
            total += self._weights.bonus[one_dart]
        if self._weights.favourite[other_dart] == one_dart:
            total += self._weights.bonus[other_dart]
        return total * self.group.order

    def _bonuses_spent(self, first: int, second: int) -> int:
        """Return the bonuses that a new corner between two flags claims, or makes unclaimable."""
        both = self._bonus_spent(first, second) + self._bonus_spent(second, first)
        return both * self.group.order

    def _bonus_spent(self, flag: int, partner: int) -> int:
        dart = flag // 2
        if self._weights.bonus[dart] == 0:
            return 0
        favourite = self._weights.favourite[dart]
        other_partner = self.map.corner[flag ^ OTHER_SIDE]
        is_last_chance = other_partner != NONE and other_partner // 2 != favourite
        return self._weights.bonus[dart] if is_last_chance or partner // 2 == favourite else 0

    # The lightest ways back

    def _row_of_ways_back(self, start: int) -> int:
        """Return where the row for the dart ``start`` begins in ``_ways_back``, computing it.

        The row has an entry for each voltage g and dart d. It is the least that a face with the
        voltage g so far takes from the slack, if it goes on by d and closes at ``start``. That
        is its further weight less its worth, and so may be negative.
        """
        number = start % self._rows
        if self._start_of_row[number] != start:
            self._start_of_row[number] = start
            self._find_ways_back(start, number * self._row_length)
        return number * self._row_length

    def _find_ways_back(self, start: int, row: int) -> None:
        """Fill a row by Bellman and Ford's method, backwards from the closed faces."""
        darts = 2 * self.graph.size
        for entry in range(self._row_length):
            self._ways_back[row + entry] = _TOO_HEAVY
        self.steps += self._row_length // 8
        self._queue_front = 0
        self._queue_length = 0
        for voltage in range(self.group.order):
            self._go_backwards(row, start, voltage, -self._worth[voltage])
        while self._queue_length > 0:
            entry = self._queue[self._queue_front]
            self._queue_front = (self._queue_front + 1) % self._row_length
            self._queue_length -= 1
            self._is_queued[entry] = False
            self._go_backwards(row, entry % darts, entry // darts, self._ways_back[row + entry])

    def _go_backwards(self, row: int, dart: int, voltage: int, weight: int) -> None:
        """Improve the entries of the darts that a face may take just before ``dart``."""
        vertex = self.graph.tail[dart]
        for place in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
            outwards = self.graph.darts[place]
            if outwards == dart and self.graph.degree(vertex) > 1:
                continue  # a face turns straight back only at a vertex of degree 1
            earlier = self.group.times(voltage, self.graph.voltage[outwards])
            entry = earlier * 2 * self.graph.size + self.graph.reverse[outwards]
            total = weight + self._weight_of_edge(outwards) + self._bonuses_claimed(outwards, dart)
            if total <= self._whole_slack and total < self._ways_back[row + entry]:
                self._ways_back[row + entry] = total
                if not self._is_queued[entry]:
                    self._is_queued[entry] = True
                    self._queue[(self._queue_front + self._queue_length) % self._row_length] = entry
                    self._queue_length += 1
            self.steps += 1
