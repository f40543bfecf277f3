"""Hill-climbing for the faces of one colour, a whole face at a time.

**Problem.** Cover the edges of a quotient by closed walks of given kinds, each of which lies under
a cycle, without closing a ring too early against the faces of the other colour.

**Method.** A move lays out one of the missing faces along free edges, at random, up to its last
edge. If that edge belongs to another face, the other face is removed in favour of the new one. So
no move loses ground. Near the end the rings leave few moves, and when too many in a row have
failed, a face is removed at random.

A face has a *place* for each vertex of its walk. A place holds a point of the complete graph, as in
:mod:`.symmetry`, and has two *slots* for the darts of the face there. A cycle that goes s times
round its walk is mapped to itself by the subgroup of order s, and its points are taken modulo that.

**Invariant.** No edge is placed twice, no face has a point twice, no ring is closed too early, and
no walk is closed unless it has all its places and a voltage of the right order.

EXAMPLES:

Two triple systems on 7 points that are invariant under Z_7::

    sage: from sage_heffter._biembeddings.climb import Climb
    sage: from sage_heffter._biembeddings.symmetry import Symmetry
    sage: from sage_heffter._search.partial_map import PartialMap
    sage: from sage_heffter._search.random_numbers import RandomNumbers
    sage: symmetry = Symmetry(7, group_order=7)
    sage: torus = PartialMap(symmetry.quotient)
    sage: [Climb(torus, color, 3, [1], RandomNumbers(0)).run(10**5) for color in (0, 1)]
    [True, True]
    sage: symmetry.surface_over(torus).size
    21
"""

from __future__ import annotations

from array import array
from collections.abc import Set
from itertools import accumulate

from .._search.flags import NONE, integers
from .._search.partial_map import PartialMap
from .._search.random_numbers import RandomNumbers

#: A face is removed at random after so many failures in a row for each face that is missing. The
#: chance of gaining a face falls with the degree, and that of such a run must fall with it: so it
#: is also at least twice the number of binary digits of the degree.
_PATIENCE = 12
#: So many free edges are tried for the next edge of a face.
_TRIES = 3


def steps_per_edge(length: int, degree: int) -> int:
    """Return what an attempt to place an edge counts for. It may go round a face and a vertex."""
    return 8 + length // 8 + degree // 32


class Climb:
    """The search for ``length``-cycles of ``color``, with an orbit for each entry of ``rounds``.

    No face may leave by one of the ``barred`` darts. A face leaves each place by its even slot.
    """

    def __init__(
        self,
        partial_map: PartialMap,
        color: int,
        length: int,
        rounds: list[int],
        random: RandomNumbers,
        barred: Set[int] = frozenset(),
        fixed_vertex: int = NONE,
    ) -> None:
        graph = partial_map.graph
        self.steps = 0
        self._map = partial_map
        self._graph = graph
        self._color = color
        self._random = random
        self._steps_per_edge = steps_per_edge(length, graph.degree(0))
        self._fixed_vertex = fixed_vertex
        self._index = graph.order if fixed_vertex == NONE else fixed_vertex
        #: Without a fixed vertex, no point has this number.
        self._fixed_point = self._index * graph.group.order
        self._is_directed = len(barred) > 0
        self._is_barred = array("i", [dart in barred for dart in range(2 * graph.size)])
        #: The edges that do not count as free; see :meth:`.edge_climb.EdgeClimb.spare`.
        self._is_spare = integers(graph.size)

        self._rounds = array("i", rounds)
        #: Face ``f`` has the places from ``_start[f]`` up to ``_start[f + 1]``.
        self._start = array("i", accumulate([length // s for s in rounds], initial=0))
        self._face_of = array("i", [f for f, s in enumerate(rounds) for _ in range(length // s)])
        self._point = integers(len(self._face_of))
        #: Place ``p`` has the slots ``2p`` and ``2p + 1``.
        self._dart_in = integers(2 * len(self._face_of), NONE)
        self._slot_of = integers(2 * graph.size, NONE)
        #: The first ``_unfinished_count`` entries are the faces that lack any edge.
        self._unfinished = array("i", range(len(rounds)))
        self._unfinished_count = len(rounds)

        #: Like ``graph.darts``, but the ``_free_count[vertex]`` free darts of a vertex come first.
        self._darts = array("i", graph.darts)
        self._position_of = array("i", sorted(range(2 * graph.size), key=graph.darts.__getitem__))
        self._free_count = array("i", map(graph.degree, range(graph.order)))
        #: The edge that last took the place of another. The next move may not undo that.
        self._newest_edge = NONE
        self._failures = 0
        self._patience_per_face = max(_PATIENCE, 2 * int(graph.degree(0)).bit_length())

    def run(self, deadline: int) -> bool:
        """Return ``True`` when all faces are in the map, or ``False`` at the ``deadline``."""
        while self._unfinished_count > 0:
            if self.steps >= deadline:
                return False
            self.steps += self._steps_per_edge
            if self._move(self._random.below(self._unfinished_count)):
                self._failures = 0
            elif self._failures < self._patience():
                self._failures += 1
            else:
                self._failures = 0
                self._newest_edge = NONE
                dart = self._random.below(2 * self._graph.size)
                if self._slot_of[dart] != NONE:
                    self._give_up(dart)
        return True

    # The moves

    def _move(self, chosen: int) -> bool:
        """Try to place the face ``_unfinished[chosen]``, and return whether it is placed."""
        face = self._unfinished[chosen]
        first = self._start[face]
        last = self._start[face + 1] - 1
        self._point[first] = self._random.below(self._index)
        while self._free_count[self._point[first]] == 0:
            self._point[first] = self._random.below(self._index)
        place = first
        while place < last and self._extend(face, place):
            place += 1
        if place == last and self._close(face, 2 * last, 2 * first + 1):
            self._mark_finished(chosen)
            return True
        self._clear(face)
        return False

    def _extend(self, face: int, place: int) -> bool:
        """Lead a free edge from ``place`` to a new point at the next place, if one is found."""
        self.steps += self._steps_per_edge
        for _ in range(_TRIES):
            dart = self._random_free_dart(2 * place)
            if dart == NONE:
                return False
            head = self._head(face, self._point[place], dart)
            is_new = head != NONE and self._place_with(head, self._start[face], place + 1) == NONE
            if is_new and self._place(dart, 2 * place, 2 * place + 3):
                self._point[place + 1] = head
                return True
        return False

    def _close(self, face: int, slot: int, far_slot: int) -> bool:
        """Place the last edge of ``face``, even if another face has it."""
        dart = self._random_dart_between(face, slot, far_slot)
        if dart == NONE:
            return False
        if self._slot_of[dart] == NONE:
            return self._place(dart, slot, far_slot)
        rival_face = self._face_of[self._slot_of[dart] // 2]
        if rival_face == face or not self._place_instead(dart, dart, slot, far_slot):
            return False
        self._clear(rival_face)
        self._mark_unfinished(rival_face)
        return True

    def _patience(self) -> int:
        return self._patience_per_face * self._unfinished_count

    def _give_up(self, dart: int) -> None:
        """Lose ground, by removing the face that has ``dart``."""
        face = self._face_of[self._slot_of[dart] // 2]
        self._clear(face)
        self._mark_unfinished(face)

    def _clear(self, face: int) -> None:
        for place in range(self._start[face], self._start[face + 1]):
            if self._dart_in[2 * place] != NONE:
                self._remove(self._dart_in[2 * place])

    def _mark_finished(self, chosen: int) -> None:
        self._unfinished_count -= 1
        self._unfinished[chosen] = self._unfinished[self._unfinished_count]

    def _mark_unfinished(self, face: int) -> None:
        self._unfinished[self._unfinished_count] = face
        self._unfinished_count += 1

    # Darts, points and voltages

    def _random_free_dart(self, slot: int) -> int:
        """Return a free dart that may fill ``slot``, or ``NONE``."""
        vertex = self._vertex_under(self._point[slot // 2])
        count = self._free_count[vertex]
        offset = self._random.below(count)
        for i in range(count):
            dart = self._darts[self._graph.offsets[vertex] + (offset + i) % count]
            if self._may_fill(slot, dart) and not self._is_spare[dart // 2]:
                return dart
        return NONE

    def _random_dart_between(self, face: int, slot: int, far_slot: int) -> int:
        """Return a dart that may lead from the one slot to the other, free or not; or ``NONE``."""
        point = self._point[slot // 2]
        head = self._point[far_slot // 2]
        voltage = 0
        if point != self._fixed_point and head != self._fixed_point:
            period = self._graph.group.order // self._rounds[face]
            element = head // self._index + period * self._random.below(self._rounds[face])
            back = self._graph.group.inverse[point // self._index]
            voltage = self._graph.group.times(back, element)
        tail = self._vertex_under(point)
        dart = self._graph.dart_between(tail, self._vertex_under(head), voltage)
        return dart if dart != NONE and self._may_fill(slot, dart) else NONE

    def _may_fill(self, slot: int, dart: int) -> bool:
        return not self._is_barred[dart if slot % 2 == 0 else dart ^ 1]

    def _vertex_under(self, point: int) -> int:
        return self._fixed_vertex if point == self._fixed_point else point % self._index

    def _head(self, face: int, point: int, dart: int) -> int:
        """Return a point to which ``dart`` leads, or ``NONE`` if ``face`` may not have that."""
        vertex = self._graph.tail[dart ^ 1]
        if vertex == self._fixed_vertex:
            return self._fixed_point if self._rounds[face] == 1 else NONE
        if point == self._fixed_point:
            element = self._random.below(self._graph.group.order)
        else:
            element = self._graph.group.times(point // self._index, self._graph.voltage[dart])
        return vertex + self._index * (element % (self._graph.group.order // self._rounds[face]))

    def _place_with(self, point: int, start: int, stop: int) -> int:
        """Return the place in ``range(start, stop)`` that holds ``point``, or ``NONE``."""
        for place in range(start, stop):
            if self._point[place] == point:
                return place
        return NONE

    # Placing and removing an edge

    def _place_instead(self, rival: int, dart: int, slot: int, far_slot: int) -> bool:
        """Place ``dart`` and remove the edge of the dart ``rival``; or else leave all as it is."""
        if rival // 2 == self._newest_edge:
            return False
        rival_slot = self._slot_of[rival]
        rival_far_slot = self._slot_of[rival ^ 1]
        self._remove(rival)
        if self._place(dart, slot, far_slot):
            self._newest_edge = dart // 2
            return True
        self._place(rival, rival_slot, rival_far_slot)
        return False

    def _place(self, dart: int, slot: int, far_slot: int) -> bool:
        """Put a free edge into two empty slots and return ``True``, if the invariant allows it."""
        if not self._fill(slot, dart):
            return False
        if not self._fill(far_slot, dart ^ 1):
            self._empty(slot)
            return False
        if self._closes_wrong_walk(dart):
            self._remove(dart)
            return False
        return True

    def _remove(self, dart: int) -> None:
        self._empty(self._slot_of[dart])
        self._empty(self._slot_of[dart ^ 1])

    def _fill(self, slot: int, dart: int) -> bool:
        """Put ``dart`` into ``slot`` and return ``True``, unless its corner closes a ring early."""
        if self._dart_in[slot ^ 1] != NONE:
            partner = self._flag_of(self._dart_in[slot ^ 1])
            if self._map.forbidden_partner(partner) == self._flag_of(dart):
                return False
            self._map.join(partner, self._flag_of(dart))
        self._dart_in[slot] = dart
        self._slot_of[dart] = slot
        self._free_count[self._graph.tail[dart]] -= 1
        self._put_after_free_darts(dart)
        return True

    def _empty(self, slot: int) -> None:
        dart = self._dart_in[slot]
        if self._dart_in[slot ^ 1] != NONE:
            self._map.separate(self._flag_of(dart))
        self._dart_in[slot] = NONE
        self._slot_of[dart] = NONE
        self._put_after_free_darts(dart)
        self._free_count[self._graph.tail[dart]] += 1

    def _put_after_free_darts(self, dart: int) -> None:
        vertex = self._graph.tail[dart]
        position = self._graph.offsets[vertex] + self._free_count[vertex]
        other = self._darts[position]
        self._darts[self._position_of[dart]] = other
        self._position_of[other] = self._position_of[dart]
        self._darts[position] = dart
        self._position_of[dart] = position

    def _flag_of(self, dart: int) -> int:
        """Return :func:`.faces.flag_of` for this colour."""
        return 2 * dart + (dart + self._color) % 2

    def _closes_wrong_walk(self, first: int) -> bool:
        face = self._face_of[self._slot_of[first] // 2]
        places_left = self._start[face + 1] - self._start[face]
        voltage = 0
        dart = first
        while dart != NONE:
            places_left -= 1
            voltage = self._graph.group.times(voltage, self._graph.voltage[dart])
            dart = self._dart_in[self._slot_of[dart ^ 1] ^ 1]
            if dart == first:
                break
        if dart == NONE:
            return False
        if self._rounds[face] == 1:  # its points are not reduced, so it is a cycle of points
            return places_left > 0
        return places_left > 0 or self._graph.group.order_of(voltage) != self._rounds[face]
