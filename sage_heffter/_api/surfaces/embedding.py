"""The class of graphs embedded in surfaces."""

from __future__ import annotations

import io
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeVar

from ..._conversion import graphs, ways_in
from ..._embedding import derived, gluing
from ..._embedding.lift.surface import Lift
from ..._embedding.rotations import (
    edge_names,
    edge_rotations,
    of_edge_rotations,
    of_rotations,
    rotation_system,
)
from ..._embedding.surface import Surface
from ..._errors import InvalidEmbeddingError
from ..._files.surface_files import read_surface
from ..._files.surfaces.attributed.networkx_graphs import from_networkx, holds_rotations
from ..._pickles import reduction
from ..wrapping import public_object
from .methods.conversions import Conversions
from .methods.exports import Exports
from .methods.pictures import Pictures
from .methods.surgery import Surgery
from .methods.symmetries import Symmetries
from .methods.widths import Widths

_Self = TypeVar("_Self", bound="Embedding")


class Embedding(Conversions, Exports, Pictures, Surgery, Symmetries, Widths):
    r"""
    A connected graph, drawn on a closed surface so that every face is a disc.

    The orientation convention is Sage's. The *rotation* at a vertex lists its
    neighbours clockwise, and a face that comes from `x` to `y` goes on to the neighbour
    after `x` in the rotation at `y`. Crossing a *twisted* edge exchanges "after" and
    "before". If the surface is orientable, rotations are reversed where necessary so
    that no edge is twisted.

    Embeddings are immutable. Two are equal when they have the same vertices, the same
    cyclic rotations and the same twisted edges; see also :meth:`is_isomorphic`.

    The constructor takes simple graphs. For loops and parallel edges see
    :meth:`from_edge_rotations`, and for other ways in :meth:`from_faces`, :meth:`from_graph`,
    :meth:`from_drawing`, :meth:`from_string` and :func:`read_embedding`.

    INPUT:

    - ``rotation_system`` -- a dictionary that gives each vertex its rotation, as a list; or
      a list, whose item `i` is the rotation at the vertex `i`
    - ``twisted_edges`` -- pairs of vertices (default: none)

    EXAMPLES::

        sage: from sage_heffter import Embedding
        sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)}); K7
        Embedding of K_7 on the orientable surface of genus 1
        sage: K7.face_counts()
        {3: 14}
        sage: latex(K7)
        K_{7} \hookrightarrow S_{1}
        sage: Embedding([[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]])
        Embedding of K_4 on the orientable surface of genus 0

    A triangle with one twisted edge lies in the projective plane::

        sage: Embedding({0: [1, 2], 1: [0, 2], 2: [0, 1]}, twisted_edges=[(0, 1)])
        Embedding of K_3 on the non-orientable surface with 1 crosscap (some faces are not cycles)

    TESTS::

        sage: TestSuite(K7).run()
        sage: Embedding({0: [1], 1: [0], 2: []})
        Traceback (most recent call last):
        ...
        InvalidEmbeddingError: the graph is not connected: no path leads from 0 to 2
        sage: Embedding(graphs.PetersenGraph())
        Traceback (most recent call last):
        ...
        TypeError: expected a dictionary or a list of rotations, not Graph;
        for a graph use from_graph()...
    """

    def __init__(
        self,
        rotation_system: Mapping[Any, Iterable[Any]] | Iterable[Iterable[Any]],
        twisted_edges: Iterable[Iterable[Any]] = (),
    ) -> None:
        rotations = ways_in.rotations_of(rotation_system)
        try:
            self._hold(of_rotations(rotations, twisted_edges))
        except InvalidEmbeddingError as error:
            if isinstance(rotation_system, Mapping):
                raise
            raise InvalidEmbeddingError(
                f"{error}. Item i of a list is the rotation at the vertex i, from 0; "
                "for a list of faces use from_faces()"
            ) from None

    @staticmethod
    def from_string(text: str, format: str | None = None) -> Embedding:
        r"""
        Return the embedding in ``text``, which may be anything that :func:`read_embedding` reads.

        INPUT:

        - ``text`` -- string
        - ``format`` -- as for :func:`read_embedding` (default: what the text shows)

        EXAMPLES::

            sage: from sage_heffter import Embedding, biembedding
            sage: Embedding.from_string("{0: [1, 2, 3], 1: [0, 3, 2], 2: [0, 1, 3], 3: [0, 2, 1]}")
            Embedding of K_4 on the orientable surface of genus 0
            sage: E = biembedding(4, 4)
            sage: Embedding.from_string(E.to_string()) == E
            True

        A list that is one surface as faces and another as rotations needs ``format``::

            sage: text = "[[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]"
            sage: Embedding.from_string(text)
            Traceback (most recent call last):
            ...
            FileFormatError: line 1: the list is ambiguous. As rotations it gives a surface of
            genus 1, and as faces a surface of genus 0. Choose with format='rotations' or ...
            sage: Embedding.from_string(text, "faces").genus()
            0

        TESTS::

            sage: Embedding.from_string(E.to_string("dot")).array() == E.array()
            True
        """
        if not isinstance(text, str):
            raise TypeError(f"text must be a string, not {type(text).__name__}")
        return public_object(read_surface(io.StringIO(text), format))

    @staticmethod
    def from_graph(G: Any) -> Embedding:
        r"""
        Return the embedding that a graph holds.

        INPUT:

        - ``G`` -- a connected simple Sage graph with an embedding, a Sage ``RibbonGraph``,
          a networkx ``PlanarEmbedding``, or what :meth:`networkx_graph` returns; it is left
          as it was

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: G = graphs.DodecahedralGraph()
            sage: G.is_planar(set_embedding=True)
            True
            sage: Embedding.from_graph(G)
            Embedding of a graph with 20 vertices and 30 edges on the orientable surface of genus 0
            sage: E = Embedding.from_graph(G)
            sage: Embedding.from_graph(E.ribbon_graph()) == E
            True
            sage: Embedding.from_graph(E.networkx_graph("dual")) == E.dual()
            True

        TESTS::

            sage: Embedding.from_graph(Graph([(0, 1)]))
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the graph has no embedding that fits its edges;
            call set_embedding(), or is_planar(set_embedding=True), first
        """
        if hasattr(G, "sigma") and hasattr(G, "rho"):
            return Embedding._of(graphs.of_ribbon_graph(G))
        if holds_rotations(G):
            return Embedding._of(from_networkx(G))
        return Embedding(graphs.rotation_of(G))

    @staticmethod
    def from_edge_rotations(
        rotations: Mapping[Any, Iterable[Hashable]] | Iterable[Iterable[Hashable]],
        twisted_edges: Iterable[Hashable] = (),
    ) -> Embedding:
        r"""
        Return the embedding in which each vertex lists the names of its edges, clockwise.

        Loops and parallel edges are allowed. The names only say which two ends belong
        together, and are not kept; see :meth:`edge_rotations`.

        INPUT:

        - ``rotations`` -- a dictionary of lists, in which each name occurs twice in all; or a
          list of them, for the vertices `0, 1, \ldots`
        - ``twisted_edges`` -- some of those names (default: none)

        EXAMPLES:

        The torus and the Klein bottle, each with one vertex and one face::

            sage: from sage_heffter import Embedding
            sage: Embedding.from_edge_rotations({0: ["a", "b", "a", "b"]}).genus()
            1
            sage: Embedding.from_edge_rotations({0: "abab"}, twisted_edges=["a"]).crosscap_number()
            2

        TESTS::

            sage: Embedding.from_edge_rotations({0: "ab", 1: "a"})
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the edge 'b' at the vertex 0 is named only once;
            each edge has two ends
        """
        return Embedding._of(of_edge_rotations(ways_in.rotations_of(rotations), twisted_edges))

    @staticmethod
    def from_faces(faces: Any) -> Embedding:
        r"""
        Return the surface that is glued together from ``faces``.

        The faces may run either way round; if the surface is orientable, the first keeps its
        direction. Errors count the faces from 0.

        INPUT:

        - ``faces`` -- one of

          - closed walks in a simple graph that pass every edge twice, each a list of its
            vertices, or of its edges as Sage's ``Graph.faces()`` gives them
          - a Sage ``SimplicialComplex`` of triangles
          - a bounded Sage ``Polyhedron`` ``P`` of dimension 3; the vertex `i` is then
            ``P.vertices()[i]``

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: Embedding.from_faces([(1, 2, 3), (1, 2, 4), (1, 3, 4), (2, 3, 4)])
            Embedding of K_4 on the orientable surface of genus 0
            sage: Embedding.from_faces(simplicial_complexes.RealProjectivePlane())
            Embedding of K_6 on the non-orientable surface with 1 crosscap
            sage: Embedding.from_faces(graphs.DodecahedralGraph().faces()).face_counts()
            {5: 12}
            sage: Embedding.from_faces(polytopes.cuboctahedron()).face_counts()
            {3: 8, 4: 6}

        TESTS::

            sage: Embedding.from_faces([(1, 2, 3), (1, 2, 4)])
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the edge (2, 3) lies on face 0 only,
            so the surface has a boundary there
        """
        return Embedding._of(gluing.of_faces(ways_in.faces_of(faces)))

    @staticmethod
    def from_drawing(G: Any, pos: Mapping[Any, Any] | None = None) -> Embedding:
        r"""
        Return the embedding in the sphere that a drawing with straight edges shows.

        Rational coordinates are taken exactly, and others as their nearest floats.

        INPUT:

        - ``G`` -- a connected simple graph, Sage's or networkx's
        - ``pos`` -- a dictionary that gives each vertex a point `(x, y)`, with `y` upwards
          (default: the positions that the graph holds)

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: pos = {0: (0, 0), 1: (0, 2), 2: (2, -1), 3: (-2, -1)}
            sage: Embedding.from_drawing(graphs.CompleteGraph(4), pos).rotation(0)
            [1, 2, 3]

        TESTS::

            sage: Embedding.from_drawing(graphs.CompleteGraph(4), pos | {0: (2, 2)})
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the edges (0, 3) and (1, 2) cross
        """
        return Embedding._of(graphs.of_drawn_graph(G, pos))

    @staticmethod
    def _from_state(rotations: Any, twisted: Any, by_edges: bool = False, *lift: Any) -> Embedding:
        """Undo ``__reduce__``: rotations of neighbours or of edges, or else a small map to lift."""
        if lift:
            return Embedding._of(Lift.of_state(*lift))
        if by_edges:
            return Embedding.from_edge_rotations(rotations, twisted)
        return Embedding(rotations, twisted)

    def __reduce__(self) -> tuple[Any, ...]:
        if isinstance(self._surface, Lift):
            return reduction("Embedding", None, None, False, *self._surface.state())
        twisted = list(edge_names(self._surface, twisted_only=True))
        if self.is_simple():
            return reduction("Embedding", rotation_system(self._surface), twisted)
        return reduction("Embedding", edge_rotations(self._surface), twisted, True)

    # Other surfaces

    @staticmethod
    def _plain(surface: Surface) -> Embedding:
        return Embedding._of(surface)

    def mirror(self: _Self) -> _Self:
        r"""
        Return the mirror image, in which every rotation is reversed.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 5)
            sage: E.mirror().rotation(0) == E.rotation(0)[::-1]
            True
        """
        return self._with(self._surface.mirror())

    def dual(self) -> Embedding:
        r"""
        Return the dual on the same surface; its vertex ``i`` is ``faces()[i]``.

        EXAMPLES::

            sage: from sage_heffter import Embedding, biembedding
            sage: E = biembedding(3, 5)
            sage: E.dual().face_counts()
            {30: 31}
            sage: E.dual().dual().is_isomorphic(E, reflections=False)
            True
            sage: Embedding({0: [1, 2], 1: [0, 2], 2: [0, 1]}).dual().rotation_system()
            {0: [1, 1, 1], 1: [0, 0, 0]}
        """
        return Embedding._of(derived.dual(self._surface))

    def petrie_dual(self) -> Embedding:
        r"""
        Return the embedding of the same graph whose faces are the Petrie walks of this one.

        A *Petrie walk* turns sharp left and sharp right by turns. So every edge changes from plain
        to twisted, or back, and the surface is as a rule another.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: tetrahedron = Embedding([[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]])
            sage: P = tetrahedron.petrie_dual(); P, P.face_counts()
            (Embedding of K_4 on the non-orientable surface with 1 crosscap, {4: 3})
            sage: P.petrie_dual() == tetrahedron
            True
        """
        return Embedding._of(derived.petrie_dual(self._surface))

    def medial(self) -> Embedding:
        r"""
        Return the medial map, on the same surface: a vertex on each edge, an edge in each corner.

        Its vertices have degree 4, and are the edges as :meth:`edge_rotations` names them. It has
        a face for each vertex and one for each face.

        EXAMPLES:

        That of the tetrahedron is the octahedron::

            sage: from sage_heffter import Embedding
            sage: M = Embedding([[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]]).medial()
            sage: M.face_counts(), M.rotation((0, 1))
            ({3: 8}, [(0, 3), (1, 3), (1, 2), (0, 2)])

        TESTS::

            sage: Embedding({0: []}).medial()
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: a graph with no edge has no medial map
        """
        return Embedding._of(derived.medial(self._surface))

    def subdivision(self) -> Embedding:
        r"""
        Return a simple graph on the same surface, which Sage can hold.

        Each parallel edge gets one new vertex, and each loop two. The new vertices are the
        least natural numbers that are not vertices yet. A simple graph stays as it is.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: S = Embedding.from_edge_rotations({0: "abab"}).subdivision(); S
            Embedding of a graph with 5 vertices and 6 edges on the orientable surface of genus 1
            (some faces are not cycles)
            sage: S.graph().genus(on_embedding=S.rotation_system())
            1
        """
        return self if self.is_simple() else Embedding._of(derived.subdivision(self._surface))

    def orientable_double_cover(self) -> Embedding:
        r"""
        Return the orientable surface that covers a non-orientable one twice.

        The vertices ``(x, 0)`` and ``(x, 1)`` lie over ``x``.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(4, 4).orientable_double_cover().genus()
            232

        TESTS::

            sage: biembedding(3, 3).orientable_double_cover()
            Traceback (most recent call last):
            ...
            ValueError: the surface is orientable, so its double cover is just two copies of it
        """
        if self.is_orientable():
            raise ValueError(
                "the surface is orientable, so its double cover is just two copies of it"
            )
        return Embedding._of(derived.double_cover(self._surface))
