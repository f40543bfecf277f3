"""New surfaces, made from an embedding by changing one edge or one vertex."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ...._base.sequences import in_given_order
from ...._embedding import surgery
from ...._embedding.labels import plain_label
from ...._embedding.surface import Surface
from ...._errors import InvalidEmbeddingError
from .core import Core

_WAYS = (surgery.HANDLE, surgery.TWISTED_HANDLE, surgery.CROSSCAP)


class Surgery(Core):
    @staticmethod
    def _plain(surface: Surface) -> Any:
        """Return ``surface`` as an :class:`Embedding`, whichever class this one has."""
        raise NotImplementedError

    def flip_edge(self, u: Hashable, v: Hashable, k: int | None = None) -> Any:
        r"""
        Return the embedding in which the edge from ``u`` to ``v`` is flipped.

        The edge must lie between two triangles. It is replaced by the other diagonal of the
        quadrilateral that they form, so the surface stays the same. The new edge may be a
        loop, or parallel to an old one, as it is midway through a sequence of flips.

        INPUT:

        - ``u``, ``v`` -- the ends of the edge
        - ``k`` -- integer; which of several edges between them, as in :meth:`edge_rotations`

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: E = Embedding.from_faces([(p, i, (i + 1) % 3) for p in "NS" for i in range(3)])
            sage: E.flip_edge(0, 1).faces_at_edge("N", "S")
            ((1, 'N', 'S'), (0, 'S', 'N'))
            sage: E.flip_edge(0, 1).flip_edge("N", "S") == E
            True

        TESTS::

            sage: E.dual().flip_edge(0, 1)
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the edge (0, 1) cannot be flipped: the faces beside it have
            ... sides, and a flip needs two triangles; use delete_edge() and add_edge()
        """
        dart = self._dart_between(u, v, k)
        return self._plain(surgery.Surgery(self._surface, "flip_edge()").flip_edge(dart))

    def delete_edge(self, u: Hashable, v: Hashable, k: int | None = None) -> Any:
        r"""
        Return the embedding without the edge from ``u`` to ``v``.

        If the edge lies between two faces, these become one and the surface stays the same.
        If it has one face on both sides, the handle or crosscap that it ran through goes with
        it, since every face must be a disc. A bridge cannot be deleted.

        INPUT:

        - ``u``, ``v`` -- the ends of the edge
        - ``k`` -- integer; which of several edges between them, as in :meth:`edge_rotations`

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: E = K7.delete_edge(0, 1)
            sage: E.genus(), E.face_counts()
            (1, {3: 12, 4: 1})

        TESTS::

            sage: Embedding({0: [1], 1: [0]}).delete_edge(0, 1)
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the edge (0, 1) is a bridge:
            without it the graph is not connected
        """
        dart = self._dart_between(u, v, k)
        return self._plain(surgery.Surgery(self._surface, "delete_edge()").delete_edge(dart))

    def contract_edge(self, u: Hashable, v: Hashable, k: int | None = None) -> Any:
        r"""
        Return the embedding in which the edge from ``u`` to ``v`` has shrunk to the vertex ``u``.

        The surface stays the same. All other edges stay too, though they may become loops or
        parallel edges. A loop cannot be contracted.

        INPUT:

        - ``u``, ``v`` -- the ends of the edge
        - ``k`` -- integer; which of several edges between them, as in :meth:`edge_rotations`

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: E = K7.contract_edge(0, 1)
            sage: E.genus(), E.vertices(), E.face_counts()
            (1, [0, 2, 3, 4, 5, 6], {2: 2, 3: 12})

        TESTS::

            sage: Embedding.from_edge_rotations({0: "aa"}).contract_edge(0, 0)
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the edge (0, 0) is a loop, which cannot be contracted;
            use delete_edge()
        """
        dart = self._dart_between(u, v, k)
        return self._plain(surgery.Surgery(self._surface, "contract_edge()").contract_edge(dart))

    def add_edge(
        self,
        u: Hashable,
        v: Hashable,
        face: Any = None,
        *,
        after: Sequence[Any] | None = None,
        through: str | None = None,
    ) -> Any:
        r"""
        Return the embedding with a new edge from ``u`` to ``v``.

        The edge may be a loop, or parallel to an old one. Where the arguments leave a choice,
        it starts at the first place in the rotation at ``u`` that serves, and ends at the first
        such place at ``v``; the genus does not depend on that choice.

        INPUT:

        - ``u``, ``v`` -- vertices
        - ``face`` -- the face in which the edge lies: its vertices in order, or its position
          in :meth:`faces`
        - ``after`` -- a pair ``(a, b)``; the edge comes just after the neighbour ``a`` in the
          rotation at ``u``, and just after ``b`` in that at ``v``. Either may be ``None``. In a
          multigraph, ``(a, i)`` stands for the occurrence of ``a`` that has ``i`` before it
        - ``through`` -- where the edge runs:

          - ``None`` (default) -- across a face, which it splits; the surface stays the same
          - ``"handle"`` -- through a new handle between two faces, which become one
          - ``"twisted handle"`` -- likewise, but the edge is twisted; this adds two crosscaps
          - ``"crosscap"`` -- through a new crosscap inside one face

        EXAMPLES:

        No face of the octahedron has two opposite vertices, so joining them takes a handle::

            sage: from sage_heffter import Embedding
            sage: E = Embedding.from_faces([(p, i, (i + 1) % 4) for p in "NS" for i in range(4)])
            sage: E.add_edge("N", "S")
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: no face has both 'N' and 'S'; give through="handle"
            sage: T = E.add_edge("N", "S", after=(0, 1), through="handle")
            sage: T.genus(), T.face_counts()
            (1, {3: 6, 8: 1})

        The other two diagonals cross the face that the handle made, which gives `K_6`::

            sage: T.add_edge(0, 2).add_edge(1, 3)
            Embedding of K_6 on the orientable surface of genus 1

        A crosscap in one face::

            sage: E.delete_edge(0, 1).add_edge("N", "S", through="crosscap").crosscap_number()
            1
        """
        if through is not None and through not in _WAYS:
            ways = ", ".join(map(repr, _WAYS))
            raise ValueError(f"through must be None or one of {ways}, not {through!r}")
        joins_two_faces = through in (surgery.HANDLE, surgery.TWISTED_HANDLE)
        if face is not None and joins_two_faces:
            raise ValueError("a handle joins two faces; choose them with after=, not with face=")
        neighbours = [None, None] if after is None else in_given_order(after, "after")
        if len(neighbours) != 2:
            raise ValueError(f"after must name a neighbour of {u!r} and one of {v!r}")

        change = surgery.Surgery(self._surface, "add_edge()")
        starts = self._corners(change, u, neighbours[0])
        ends = self._corners(change, v, neighbours[1])
        if face is not None:
            number = self._face_number(face)
            starts = [corner for corner in starts if corner.face == number]
        surface = change.add_edge(starts, ends, through)
        if surface is not None:
            return self._plain(surface)

        both = f"both {u!r} and {v!r}"
        if after is not None:
            both += " at the places given"
        if joins_two_faces:
            reason = f"a handle joins two faces, but one face alone has {both}"
        elif face is not None:
            reason = f"the face {face!r} does not have {both}"
        else:
            reason = f'no face has {both}; give through="handle"'
        raise InvalidEmbeddingError(reason)

    def delete_vertex(self, vertex: Hashable) -> Any:
        r"""
        Return the embedding without ``vertex`` and its edges.

        The faces round the vertex become one. If one of them meets the vertex more than once,
        the surface may lose handles or crosscaps, as for :meth:`delete_edge`.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: K6 = K7.delete_vertex(6); K6, K6.face_counts()
            (Embedding of K_6 on the orientable surface of genus 1, {3: 8, 6: 1})

        TESTS::

            sage: Embedding({0: [1], 1: [0, 2], 2: [1]}).delete_vertex(1)
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: 1 is a cut vertex: without it the graph is not connected
        """
        index = self._index(vertex)
        return self._plain(surgery.Surgery(self._surface, "delete_vertex()").delete_vertex(index))

    def add_vertex(
        self, vertex: Hashable, face: Any, neighbors: Iterable[Hashable] | None = None
    ) -> Any:
        r"""
        Return the embedding with a new vertex inside ``face``, on the same surface.

        INPUT:

        - ``vertex`` -- the label of the new vertex
        - ``face`` -- the vertices of a face in order, or its position in :meth:`faces`
        - ``neighbors`` -- vertices of that face; the new vertex is joined once to each. By
          default it is joined to every corner, so that the face is divided into triangles

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: square = Embedding.from_faces([(0, 1, 2, 3), (3, 2, 1, 0)])
            sage: square.add_vertex("x", (0, 1, 2, 3)).face_counts()
            {3: 4, 4: 1}
            sage: square.add_vertex("x", 0, neighbors=[0, 2]).face_counts()
            {4: 3}

        TESTS::

            sage: square.add_vertex("x", (0, 1, 2))
            Traceback (most recent call last):
            ...
            ValueError: (0, 1, 2) is not a face
        """
        label = plain_label(vertex)
        if self._surface.index(label) is not None:
            raise ValueError(f"{vertex!r} is a vertex already")
        change = surgery.Surgery(self._surface, "add_vertex()")
        corners = change.corners_of(self._face_number(face))
        if neighbors is not None:
            corners = self._first_corners_at(neighbors, corners)
        return self._plain(change.add_vertex(label, corners))

    # From the user's names to corners and faces

    def _corners(
        self, change: surgery.Surgery, vertex: Hashable, after: Any
    ) -> list[surgery.Corner]:
        """Return the corners of ``vertex``: all, or those that follow the neighbour ``after``."""
        corners = change.corners_at(self._index(vertex))
        if after is None:
            return corners
        following: dict[Hashable, list[surgery.Corner]] = {}
        for neighbour, corner in zip(self.rotation(vertex), corners):
            following.setdefault(neighbour, []).append(corner)
        if after in following:
            return following[after]
        for neighbour, found in following.items():
            for occurrence, corner in enumerate(found):
                if after == (neighbour, occurrence):
                    return [corner]
        raise ValueError(f"{after!r} is not in the rotation at {vertex!r}")

    def _first_corners_at(
        self, vertices: Iterable[Hashable], corners: list[surgery.Corner]
    ) -> list[surgery.Corner]:
        """Return the first of ``corners`` at each of ``vertices``, in the order of ``corners``."""
        wanted = {self._index(vertex): vertex for vertex in vertices}
        if not wanted:
            raise InvalidEmbeddingError("a new vertex needs a neighbour, to stay connected")
        chosen = []
        for corner in corners:
            if corner.vertex in wanted:
                chosen.append(corner)
                del wanted[corner.vertex]
        if wanted:
            raise ValueError(f"{next(iter(wanted.values()))!r} is not on that face")
        return chosen

    def _face_number(self, face: Any) -> int:
        """Return the number of a face; one that runs as given comes before one in reverse."""
        if isinstance(face, numbers.Integral):
            if not 0 <= int(face) < self._surface.face_count:
                last = self._surface.face_count - 1
                raise ValueError(f"there is no face {face}: they are numbered from 0 to {last}")
            return int(face)
        walk = in_given_order(face, "the face", free=3)
        if not walk and not self._surface.size:
            return 0
        if walk:
            numbers_there = self._darts_at(walk[0]).face_after.tolist()
            for direction in (walk, walk[::-1]):
                for number in numbers_there:
                    if _is_shift_of(direction, list(self._surface.face(number))):
                        return int(number)
        raise ValueError(f"{face!r} is not a face")


def _is_shift_of(first: list[Hashable], second: list[Hashable]) -> bool:
    """Return whether two lists are the same cyclic sequence."""
    starts = (i for i, vertex in enumerate(second) if vertex == first[0])
    return any(first == second[i:] + second[:i] for i in starts)
