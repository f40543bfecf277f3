"""Backtracking for faces of one colour, with no symmetry.

**Problem.** Share out given edges of a complete graph among faces that are cycles of a given
length, in all ways that close no ring too early against the corners that the map has already.

**Method.** The edges are taken in their given order, and each is put into every face that has room
for it, from the first on. The faces are directed. Those with no edge yet are all alike, so only the
first of them is tried, and in one direction.

**Invariant.** A face leaves each vertex at most once, arrives there at most once, has at most its
length of vertices, and is not closed before it has them all. No vertex lies on more faces than
half its degree, and no ring is closed too early. When all edges are placed, there is no room left,
and so every face is a cycle.

EXAMPLES:

There are 30 triple systems on 7 points::

    sage: from sage_heffter._biembeddings.sharing import Sharing
    sage: from sage_heffter._biembeddings.symmetry import Symmetry
    sage: from sage_heffter._search.partial_map import PartialMap
    sage: darts = list(range(0, 42, 2))
    sage: search = Sharing(PartialMap(Symmetry(7).quotient), 0, 3, 7, darts, False)
    sage: count = 0
    sage: while search.run(10**6) and search.has_found:
    ....:     count += 1
    sage: count
    30
"""

from __future__ import annotations

from array import array

from .._search.backtracking import Backtracking
from .._search.flags import NONE, integers
from .._search.partial_map import PartialMap


class Sharing(Backtracking):
    """The search for ``face_count`` cycles of ``face_length`` on the edges of ``darts``.

    If it ``is_directed``, the faces must leave by these darts, and not by their reverses. A choice
    is twice a face, plus 1 if that takes the next edge against its dart. A step is a face that is
    looked at. When the search has tried all, the map is as it found it.
    """

    def __init__(
        self,
        partial_map: PartialMap,
        color: int,
        face_length: int,
        face_count: int,
        darts: list[int],
        is_directed: bool,
    ) -> None:
        Backtracking.__init__(self, len(darts), 2 * face_count)
        #: The most edges that have been placed at one time.
        self.deepest = 0
        self._map = partial_map
        self._graph = partial_map.graph
        self._color = color
        self._face_length = face_length
        self._face_count = face_count
        self._is_directed = is_directed
        self._darts = array("i", darts)
        #: At ``face * order + vertex``, the darts at the vertex by which the face leaves and comes.
        self._leaving = integers(face_count * self._graph.order, NONE)
        self._arriving = integers(face_count * self._graph.order, NONE)
        #: Likewise, for the two ends of each path of a face, the vertex at the other end.
        self._far_end = array("i", range(self._graph.order)) * int(face_count)
        self._edges_of = integers(face_count)
        self._vertices_of = integers(face_count)
        self._faces_at = integers(self._graph.order)

    def _list_choices(self) -> None:
        self.deepest = max(self.deepest, self.depth)
        self.steps += self._face_count
        dart = self._darts[self.depth]
        for face in range(self._face_count - 1, -1, -1):
            is_empty = self._edges_of[face] == 0
            if is_empty and face > 0 and self._edges_of[face - 1] == 0:
                continue
            if not self._is_directed and not is_empty and self._fits(dart ^ 1, face):
                self._offer(2 * face + 1)
            if self._fits(dart, face):
                self._offer(2 * face)

    def _make(self, choice: int) -> bool:
        self.put(self._darts[self.depth] ^ (choice % 2), choice // 2)
        return True

    def _undo(self, choice: int) -> None:
        self._take_out(self._darts[self.depth] ^ (choice % 2), choice // 2)

    def _fits(self, dart: int, face: int) -> bool:
        row = face * self._graph.order
        tail = self._graph.tail[dart]
        head = self._graph.tail[dart ^ 1]
        if self._leaving[row + tail] != NONE or self._arriving[row + head] != NONE:
            return False
        before = self._arriving[row + tail]
        after = self._leaving[row + head]
        vertex_count = self._vertices_of[face] + (before == NONE) + (after == NONE)
        if vertex_count > self._face_length:
            return False
        if self._far_end[row + tail] == head and self._edges_of[face] + 1 < self._face_length:
            return False
        return self._may_meet(dart, before) and self._may_meet(dart ^ 1, after)

    def _may_meet(self, dart: int, other: int) -> bool:
        """Return whether a face may add ``dart`` at a vertex where it has ``other``, or none."""
        if other == NONE:
            return 2 * self._faces_at[self._graph.tail[dart]] < self._graph.order - 1
        return self._map.forbidden_partner(self._flag_of(dart)) != self._flag_of(other)

    def put(self, dart: int, face: int) -> None:
        """Let ``face`` leave by ``dart``. Before the search starts, this prescribes an edge."""
        row = face * self._graph.order
        tail = self._graph.tail[dart]
        head = self._graph.tail[dart ^ 1]
        self._leaving[row + tail] = dart
        self._arriving[row + head] = dart ^ 1
        self._meet(face, dart, self._arriving[row + tail])
        self._meet(face, dart ^ 1, self._leaving[row + head])
        self._edges_of[face] += 1
        start = self._far_end[row + tail]
        end = self._far_end[row + head]
        self._far_end[row + start] = end
        self._far_end[row + end] = start

    def _take_out(self, dart: int, face: int) -> None:
        """Undo the latest :meth:`put`. A vertex that it made an inner one still has its far end."""
        row = face * self._graph.order
        tail = self._graph.tail[dart]
        head = self._graph.tail[dart ^ 1]
        self._leaving[row + tail] = NONE
        self._arriving[row + head] = NONE
        self._part(face, dart, self._arriving[row + tail])
        self._part(face, dart ^ 1, self._leaving[row + head])
        self._edges_of[face] -= 1
        start = tail if self._arriving[row + tail] == NONE else self._far_end[row + tail]
        end = head if self._leaving[row + head] == NONE else self._far_end[row + head]
        self._far_end[row + start] = tail
        self._far_end[row + end] = head

    def _meet(self, face: int, dart: int, other: int) -> None:
        if other == NONE:
            self._vertices_of[face] += 1
            self._faces_at[self._graph.tail[dart]] += 1
        else:
            self._map.join(self._flag_of(dart), self._flag_of(other))

    def _part(self, face: int, dart: int, other: int) -> None:
        if other == NONE:
            self._vertices_of[face] -= 1
            self._faces_at[self._graph.tail[dart]] -= 1
        else:
            self._map.undo_join(self._flag_of(dart))

    def _flag_of(self, dart: int) -> int:
        """Return :func:`.faces.flag_of` for this colour."""
        return 2 * dart + (dart + self._color) % 2
