"""What an embedding says of its graph, its faces and its surface."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TypeVar

import numpy as np

from ...._base.arithmetic import Ints, as_integer
from ...._base.limits import limits, require_within
from ...._embedding import rotations
from ...._embedding.equality import are_equal, hash_of
from ...._embedding.surface import Darts, Surface
from ...._embedding.symmetry.routes import Symmetry
from ...._errors import NonOrientableError
from ...._sage import Integer, SageObject

_Self = TypeVar("_Self", bound="Core")
_Face = tuple[Hashable, ...]


class Core(SageObject):
    _KIND = "Embedding"

    def _hold(self, surface: Surface) -> None:
        self._surface = surface
        self._symmetries: dict[bool, Symmetry] = {}

    @classmethod
    def _of(cls: type[_Self], surface: Surface) -> _Self:
        embedding: _Self = cls.__new__(cls)
        embedding._hold(surface)
        return embedding

    def _with(self: _Self, surface: Surface) -> _Self:
        """Return an object like this one that holds ``surface``."""
        return self._of(surface)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Core) and are_equal(self._surface, other._surface)

    def __hash__(self) -> int:
        return hash_of(self._surface)

    def _graph_name(self) -> tuple[str, str]:
        """Return what the graph is called, in plain text and in LaTeX."""
        order, size = self._surface.order, self._surface.size
        if 2 * size == order * (order - 1) and self.is_simple():
            return f"K_{order}", f"K_{{{order}}}"
        kind = "graph" if self.is_simple() else "multigraph"
        vertices = "1 vertex" if order == 1 else f"{order} vertices"
        return (
            f"a {kind} with {vertices} and {size} edge{'s' * (size != 1)}",
            rf"\Gamma_{{{order},{size}}}",
        )

    def _repr_(self) -> str:
        genus = self._surface.genus()
        if self.is_orientable():
            surface = f"orientable surface of genus {genus}"
        else:
            surface = f"non-orientable surface with {genus} crosscap{'s' * (genus > 1)}"
        warning = "" if self.faces_are_cycles() else " (some faces are not cycles)"
        return f"{self._KIND} of {self._graph_name()[0]} on the {surface}{warning}"

    def _latex_(self) -> str:
        surface = f"{'S' if self.is_orientable() else 'N'}_{{{self._surface.genus()}}}"
        return rf"{self._graph_name()[1]} \hookrightarrow {surface}"

    def _repr_latex_(self) -> None:
        """Have a notebook show the sentence, which says more than the formula."""

    # The graph

    def vertices(self) -> list[Hashable]:
        r"""
        Return the vertices, sorted.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: Embedding({"b": ["a"], "a": ["b"]}).vertices()
            ['a', 'b']
        """
        if self._surface.order > 4 * limits.cells:  # more than any Heffter array has
            self._surface.require_expandable("vertices()")
        return list(self._surface.labels)

    def num_vertices(self) -> Integer:
        r"""
        Return the number of vertices.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).num_vertices()
            31
        """
        return Integer(self._surface.order)

    def num_edges(self) -> Integer:
        r"""
        Return the number of edges.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).num_edges()
            465
        """
        return Integer(self._surface.size)

    def is_simple(self) -> bool:
        r"""
        Return whether the graph has neither loops nor parallel edges.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: triangle = Embedding.from_faces([(0, 1, 2), (0, 1, 2)])
            sage: triangle.is_simple(), triangle.dual().is_simple()
            (True, False)
        """
        return self._surface.is_simple

    def _index(self, vertex: Hashable) -> int:
        index = self._surface.index(vertex)
        if index is None:
            raise ValueError(f"{vertex!r} is not a vertex")
        return index

    def _darts_at(self, vertex: Hashable) -> Darts:
        index = self._index(vertex)
        return self._surface.darts(index, index + 1)

    def rotation(self, vertex: Hashable) -> list[Hashable]:
        r"""
        Return the neighbours of ``vertex``, clockwise: one for each end of an edge.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 3).rotation(0)
            [11, 2, 16, 4, 10, 8, 7, 3, 5, 6, 15, 12, 1, 14, 17, 9, 13, 18]
        """
        return self._surface.named(self._darts_at(vertex).heads)

    def rotation_system(self) -> dict[Hashable, list[Hashable]]:
        r"""
        Return a new dictionary that gives each vertex its neighbours, clockwise.

        A non-orientable surface is determined only together with :meth:`twisted_edges`, and
        one with loops or parallel edges only by :meth:`edge_rotations`.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: rotations = biembedding(3, 3).rotation_system()
            sage: rotations[1] == [(x + 1) % 19 for x in rotations[0]]
            True
        """
        self._surface.require_expandable("rotation_system()")
        return rotations.rotation_system(self._surface)

    def edge_rotations(self) -> dict[Hashable, list[tuple[Hashable, ...]]]:
        r"""
        Return a new dictionary that gives each vertex the names of its edges, clockwise.

        An edge is called ``(x, y)`` after its ends, the lesser first. In a multigraph it is
        ``(x, y, k)``, where ``k`` counts the edges between those two from 0.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: E = Embedding.from_edge_rotations({0: "abcc", 1: "ba"}, twisted_edges="c")
            sage: E.edge_rotations()
            {0: [(0, 1, 0), (0, 1, 1), (0, 0, 0), (0, 0, 0)], 1: [(0, 1, 1), (0, 1, 0)]}
            sage: Embedding.from_edge_rotations(E.edge_rotations(), E.twisted_edges()) == E
            True
        """
        return rotations.edge_rotations(self._surface)

    def twisted_edges(self) -> list[tuple[Hashable, ...]]:
        r"""
        Return the twisted edges, named as in :meth:`edge_rotations`.

        An orientable surface has none.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: Embedding({0: [1, 2], 1: [0, 2], 2: [0, 1]}, [(1, 0)]).twisted_edges()
            [(0, 1)]
        """
        if self.is_orientable():
            return []
        self._surface.require_expandable("twisted_edges()")
        return list(rotations.edge_names(self._surface, twisted_only=True))

    # The faces and the surface

    def faces(self) -> list[_Face]:
        r"""
        Return the faces, each as the tuple of its vertices in the order that Sage walks them.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: Embedding({0: [1, 2], 1: [0, 2], 2: [0, 1]}).faces()
            [(0, 1, 2), (0, 2, 1)]
        """
        self._surface.require_expandable("faces()")
        return self._surface.faces()

    def faces_at_vertex(self, vertex: Hashable) -> list[_Face]:
        r"""
        Return the faces round ``vertex``, clockwise: the one after each neighbour.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: [len(face) for face in biembedding(3, 5).faces_at_vertex(0)][:6]
            [5, 3, 5, 3, 5, 3]
        """
        return self._faces(self._darts_at(vertex).face_after, "faces_at_vertex()")

    def _faces(self, numbers: Ints, what: str) -> list[_Face]:
        require_within("edges", int(self._surface.face_lengths(numbers).sum()), what)
        return [self._surface.face(number) for number in numbers.tolist()]

    def faces_at_edge(self, x: Hashable, y: Hashable, k: int | None = None) -> tuple[_Face, _Face]:
        r"""
        Return the two faces beside an edge: before and after ``y`` in the rotation at ``x``.

        INPUT:

        - ``x``, ``y`` -- the ends of the edge
        - ``k`` -- integer; which of several edges between them, as in :meth:`edge_rotations`

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 3).faces_at_edge(0, 1)
            ((1, 12, 0), (1, 0, 14))
        """
        darts = self._darts_at(x)
        place = self._dart_between(x, y, k) - darts.first
        beside = np.array([darts.face_before[place], darts.face_after[place]])
        before, after = self._faces(beside, "faces_at_edge()")
        return before, after

    def _dart_between(self, x: Hashable, y: Hashable, k: int | None) -> int:
        """Return the number of the dart from ``x`` on the edge ``(x, y, k)``."""
        darts = self._darts_at(x)
        places = np.flatnonzero(darts.heads == self._index(y))
        leading = darts.leading()[places]
        # Edges are counted at their lesser darts, and a loop has both of its darts here.
        places = places[leading] if leading.any() else places[np.argsort(darts.reverse[places])]
        if k is None and len(places) > 1:
            raise ValueError(f"{len(places)} edges join {x!r} and {y!r}; give k to choose one")
        choice = 0 if k is None else as_integer(k, "k")
        if not 0 <= choice < len(places):
            raise ValueError(f"{(x, y) if k is None else (x, y, k)!r} is not an edge")
        return darts.first + int(places[choice])

    def num_faces(self) -> Integer:
        r"""
        Return the number of faces.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).num_faces()
            248
        """
        return Integer(sum(self._surface.face_counts().values()))

    def face_counts(self) -> dict[Integer, Integer]:
        r"""
        Return the number of faces of each length.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).face_counts()
            {3: 155, 5: 93}
        """
        return {Integer(k): Integer(count) for k, count in self._surface.face_counts().items()}

    def faces_are_cycles(self) -> bool:
        r"""
        Return whether every face is bounded by a cycle, so that it meets no vertex twice.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 8, simple=False)
            sage: H.biembedding().faces_are_cycles(), H.biembedding(H.rows()).faces_are_cycles()
            (True, False)
        """
        return self._surface.faces_are_cycles()

    def euler_characteristic(self) -> Integer:
        r"""
        Return `V - E + F`, where the faces are counted by tracing them.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).euler_characteristic()
            -186
        """
        return Integer(self._surface.euler_characteristic())

    def is_orientable(self) -> bool:
        r"""
        Return whether the surface is orientable.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(4, 5).is_orientable(), biembedding(4, 6).is_orientable()
            (True, False)
        """
        return self._surface.is_orientable

    def _require_orientable(self, consequence: str) -> None:
        if not self.is_orientable():
            raise NonOrientableError(
                f"the surface is not orientable, so {consequence}; "
                "see crosscap_number() and orientable_double_cover()"
            )

    def genus(self) -> Integer:
        r"""
        Return the number of handles of an orientable surface.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).genus()
            94
        """
        self._require_orientable("it has no genus")
        return Integer(self._surface.genus())

    def crosscap_number(self) -> Integer:
        r"""
        Return the number of crosscaps of a non-orientable surface.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(4, 4).crosscap_number()
            233
            sage: biembedding(3, 3).crosscap_number()
            Traceback (most recent call last):
            ...
            ValueError: the surface is orientable, so it has no crosscap number; see genus()
        """
        if self.is_orientable():
            raise ValueError("the surface is orientable, so it has no crosscap number; see genus()")
        return Integer(self._surface.genus())
