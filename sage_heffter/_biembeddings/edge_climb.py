"""Hill-climbing for long faces of one colour, an edge at a time.

**Problem.** That of :mod:`.climb`, for cycles through many of the points. A random path seldom
meets so many without meeting one twice.

**Method.** A face always has a point at each of its places, and the edges that it has so far make
disjoint paths. A move starts from an empty slot, and adds one edge in one of two ways:

- It joins the slot to another empty slot of the face. If that edge is taken, its face loses it.
- It takes a free edge. If the face has the point at the far end, but no room there, then the edge
  that is in the way is removed. If the face lacks the point, then the point at the end of one of
  its paths makes way for it, and the edge there is removed.

So no move loses ground. When too many in a row have failed, two edges are removed at random. One
is taken from an unfinished face, since directed paths can be rejoined only if there are three. If
no dart is barred, the paths have no direction, and the two slots of a place are alike.

**Invariant.** That of :mod:`.climb`.

EXAMPLES:

Five Hamilton cycles that have all edges of K_11::

    sage: from sage_heffter._biembeddings.edge_climb import EdgeClimb
    sage: from sage_heffter._biembeddings.faces import faces_of
    sage: from sage_heffter._biembeddings.symmetry import Symmetry
    sage: from sage_heffter._search.partial_map import PartialMap
    sage: from sage_heffter._search.random_numbers import RandomNumbers
    sage: K11 = PartialMap(Symmetry(11).quotient)
    sage: EdgeClimb(K11, 0, 11, [1] * 5, RandomNumbers(0)).run(10**6)
    True
    sage: [len(face) for face in faces_of(K11, 0)]
    [11, 11, 11, 11, 11]
"""

from __future__ import annotations

from typing import Any

from .._search.flags import NONE, integers
from .climb import Climb

#: The chance in percent that a move joins two empty slots, and does not take a free edge.
_CHANCE_OF_JOINING = 40
#: Edges are removed at random after so many failures in a row for each edge that is missing.
_PATIENCE = 3


class EdgeClimb(Climb):
    """A :class:`.climb.Climb` with other moves."""

    def __init__(self, *arguments: Any) -> None:
        Climb.__init__(self, *arguments)
        #: The number of edges that each face lacks, and that all do together.
        self._missing = integers(self._unfinished_count)
        self._missing_in_all = len(self._face_of)
        self._spares_from = 0
        for face in range(self._unfinished_count):
            self._start_face(face)

    def _start_face(self, face: int) -> None:
        """Give a face consecutive points, from a random one on."""
        self._missing[face] = self._start[face + 1] - self._start[face]
        point_count = self._fixed_point // self._rounds[face]
        if self._fixed_vertex != NONE and self._rounds[face] == 1:
            point_count += 1
        offset = self._random.below(point_count)
        for place in range(self._start[face], self._start[face + 1]):
            self._point[place] = (offset + place) % point_count

    def spare(self, darts: list[int], until_missing: int) -> None:
        """Leave these edges alone, except to join two slots when so few edges are missing."""
        self._spares_from = until_missing
        for dart in darts:
            self._is_spare[dart // 2] = True

    def _move(self, chosen: int) -> bool:
        """Try to give the face ``_unfinished[chosen]`` one more edge, and return whether it has."""
        face = self._unfinished[chosen]
        slot = self._random_empty_slot(face)
        if self._random.below(100) < _CHANCE_OF_JOINING:
            has_grown = self._join_to_empty_slot(face, slot)
        else:
            has_grown = self._take_free_edge(face, slot)
        if has_grown:
            self._missing_in_all -= 1
            self._missing[face] -= 1
            if self._missing[face] == 0:
                self._mark_finished(chosen)
        return has_grown

    def _join_to_empty_slot(self, face: int, slot: int) -> bool:
        far_slot = slot
        while far_slot == slot or (self._is_directed and far_slot % 2 == slot % 2):
            far_slot = self._random_empty_slot(face)
        dart = self._random_dart_between(face, slot, far_slot)
        if dart == NONE or (self._is_spare[dart // 2] and self._missing_in_all > self._spares_from):
            return False
        return self._replace(NONE if self._slot_of[dart] == NONE else dart, dart, slot, far_slot)

    def _take_free_edge(self, face: int, slot: int) -> bool:
        dart = self._random_free_dart(slot)
        if dart == NONE:
            return False
        head = self._head(face, self._point[slot // 2], dart)
        if head == NONE:
            return False
        place = self._place_with(head, self._start[face], self._start[face + 1])
        if place != NONE:
            far_slot = self._slot_to_reach(place, slot)
            return self._replace(self._dart_in[far_slot], dart, slot, far_slot)
        if self._start[face + 1] == self._start[face] + 1:  # a loop: try it at another vertex
            self._point[slot // 2] = head
            return False
        end = slot
        while end // 2 == slot // 2:
            end = self._random_empty_slot(face)
        far_slot = self._slot_to_reach(end // 2, slot)
        if not self._replace(self._dart_in[end ^ 1], dart, slot, far_slot):
            return False
        self._point[end // 2] = head
        return True

    def _random_empty_slot(self, face: int) -> int:
        to_pass = self._random.below(2 * self._missing[face])
        for slot in range(2 * self._start[face], 2 * self._start[face + 1]):
            if self._dart_in[slot] == NONE:
                if to_pass == 0:
                    return slot
                to_pass -= 1
        return NONE

    def _slot_to_reach(self, place: int, slot: int) -> int:
        """Return the slot of ``place`` for an edge from ``slot``; an empty one, for choice."""
        if self._is_directed or place == slot // 2:
            return 2 * place + 1 - slot % 2
        far_slot = 2 * place + self._random.below(2)
        return far_slot if self._dart_in[far_slot] == NONE else far_slot ^ 1

    def _replace(self, rival: int, dart: int, slot: int, far_slot: int) -> bool:
        """Place ``dart``, and remove the dart ``rival`` if there is one; or else change nothing."""
        if rival == NONE:
            return self._place(dart, slot, far_slot)
        rival_face = self._face_of[self._slot_of[rival] // 2]
        if not self._place_instead(rival, dart, slot, far_slot):
            return False
        self._count_loss(rival_face)
        return True

    def _patience(self) -> int:
        return _PATIENCE * self._missing_in_all

    def _give_up(self, dart: int) -> None:
        """Lose ground, by removing the edge of ``dart``, and one of an unfinished face."""
        self._count_loss(self._face_of[self._slot_of[dart] // 2])
        self._remove(dart)
        face = self._unfinished[self._random.below(self._unfinished_count)]
        place = self._start[face] + self._random.below(self._start[face + 1] - self._start[face])
        if self._dart_in[2 * place] != NONE:
            self._count_loss(face)
            self._remove(self._dart_in[2 * place])

    def _count_loss(self, face: int) -> None:
        if self._missing[face] == 0:
            self._mark_unfinished(face)
        self._missing[face] += 1
        self._missing_in_all += 1
