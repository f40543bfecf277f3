"""The class of graphs embedded in surfaces."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeVar

import numpy as np

from .._base.limits import require_within
from .._checking.cross_check import cross_check
from .._conversion import complexes, graphs, groups
from .._embedding import derived
from .._embedding.equality import are_equal, hash_of
from .._embedding.explicit import ExplicitSurface, expanded
from .._embedding.surface import Darts, Surface
from .._embedding.symmetry import Symmetry, symmetry
from .._errors import NonOrientableError
from .._files.streams import File
from .._files.surface_files import write_surface
from .._files.surfaces.document import Document, networkx_graph
from .._pickles import reduction
from .._pictures.wheel import wheel
from .._sage import Integer, SageObject
from .report import CrossCheckReport

_Self = TypeVar("_Self", bound="Embedding")
_Face = tuple[Hashable, ...]


class Embedding(SageObject):
    r"""
    A connected simple graph, drawn on a closed surface so that every face is a disc.

    The orientation convention is Sage's. The *rotation* at a vertex lists its
    neighbours clockwise, and a face that comes from `x` to `y` goes on to the neighbour
    after `x` in the rotation at `y`. Crossing a *twisted* edge exchanges "after" and
    "before". If the surface is orientable, rotations are reversed where necessary so
    that no edge is twisted.

    Embeddings are immutable. Two are equal when they have the same vertices, the same
    cyclic rotations and the same twisted edges; see also :meth:`is_isomorphic`.

    INPUT:

    - ``rotation_system`` -- a dictionary that gives each vertex its rotation
    - ``twisted_edges`` -- pairs of vertices (default: none)

    EXAMPLES::

        sage: from sage_heffter import Embedding
        sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)}); K7
        Embedding of K_7 on the orientable surface of genus 1
        sage: K7.face_counts()
        {3: 14}
        sage: latex(K7)
        K_{7} \hookrightarrow S_{1}

    A triangle with one twisted edge lies in the projective plane::

        sage: Embedding({0: [1, 2], 1: [0, 2], 2: [0, 1]}, twisted_edges=[(0, 1)])
        Embedding of K_3 on the non-orientable surface with 1 crosscap (some faces are not cycles)

    TESTS::

        sage: TestSuite(K7).run()
        sage: Embedding({0: [1], 1: [0], 2: []})
        Traceback (most recent call last):
        ...
        InvalidEmbeddingError: the graph is not connected: no path leads from 0 to 2
    """

    _KIND = "Embedding"

    def __init__(
        self,
        rotation_system: Mapping[Any, Iterable[Any]],
        twisted_edges: Iterable[Iterable[Any]] = (),
    ) -> None:
        if not isinstance(rotation_system, Mapping):
            raise TypeError("expected a dictionary of rotations; for a graph use from_graph()")
        self._hold(ExplicitSurface.of_rotation(rotation_system, twisted_edges))

    def _hold(self, surface: Surface) -> None:
        self._surface = surface
        self._symmetries: dict[bool, Symmetry] = {}

    @classmethod
    def _of(cls: type[_Self], surface: Surface) -> _Self:
        embedding: _Self = cls.__new__(cls)
        embedding._hold(surface)
        return embedding

    @staticmethod
    def from_graph(G: Any) -> Embedding:
        r"""
        Return the embedding that a graph holds.

        INPUT:

        - ``G`` -- a connected simple Sage graph with an embedding, or a networkx
          ``PlanarEmbedding``

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: G = graphs.DodecahedralGraph()
            sage: G.is_planar(set_embedding=True)
            True
            sage: Embedding.from_graph(G)
            Embedding of a graph with 20 vertices and 30 edges on the orientable surface of genus 0

        TESTS::

            sage: Embedding.from_graph(Graph([(0, 1)]))
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the graph has no embedding that fits its edges;
            call set_embedding(), or is_planar(set_embedding=True), first
        """
        return Embedding(graphs.rotation_of(G))

    def __reduce__(self) -> tuple[Any, ...]:
        twisted = list(graphs.edges(self._surface, twisted_only=True))
        return reduction("Embedding", graphs.rotation_system(self._surface), twisted)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Embedding) and are_equal(self._surface, other._surface)

    def __hash__(self) -> int:
        return hash_of(self._surface)

    def _graph_name(self) -> tuple[str, str]:
        """Return what the graph is called, in plain text and in LaTeX."""
        order, size = self._surface.order, self._surface.size
        if 2 * size == order * (order - 1):
            return f"K_{order}", f"K_{{{order}}}"
        return f"a graph with {order} vertices and {size} edges", rf"\Gamma_{{{order},{size}}}"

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

    # The graph

    def vertices(self) -> list[Hashable]:
        r"""
        Return the vertices, sorted.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: Embedding({"b": ["a"], "a": ["b"]}).vertices()
            ['a', 'b']
        """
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
        Return the neighbours of ``vertex``, clockwise.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 3).rotation(0)
            [11, 2, 16, 4, 10, 8, 7, 3, 5, 6, 15, 12, 1, 14, 17, 9, 13, 18]
        """
        return self._surface.named(self._darts_at(vertex).heads)

    def rotation_system(self) -> dict[Hashable, list[Hashable]]:
        r"""
        Return a new dictionary that gives each vertex its neighbours, clockwise.

        A non-orientable surface is determined only together with :meth:`twisted_edges`.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: rotations = biembedding(3, 3).rotation_system()
            sage: rotations[1] == [(x + 1) % 19 for x in rotations[0]]
            True
        """
        self._surface.require_expandable("rotation_system()")
        return graphs.rotation_system(self._surface)

    def twisted_edges(self) -> list[tuple[Hashable, Hashable]]:
        r"""
        Return the twisted edges; an orientable surface has none.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: Embedding({0: [1, 2], 1: [0, 2], 2: [0, 1]}, [(1, 0)]).twisted_edges()
            [(0, 1)]
        """
        if self.is_orientable():
            return []
        self._surface.require_expandable("twisted_edges()")
        return list(graphs.edges(self._surface, twisted_only=True))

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
        faces = self._darts_at(vertex).face_after
        require_within("edges", int(self._surface.face_lengths(faces).sum()), "faces_at_vertex()")
        return [self._surface.face(number) for number in faces.tolist()]

    def faces_at_edge(self, x: Hashable, y: Hashable) -> tuple[_Face, _Face]:
        r"""
        Return the two faces beside an edge: before and after ``y`` in the rotation at ``x``.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 3).faces_at_edge(0, 1)
            ((1, 12, 0), (1, 0, 14))
        """
        darts = self._darts_at(x)
        for k in np.flatnonzero(darts.heads == self._index(y)):
            before, after = int(darts.face_before[k]), int(darts.face_after[k])
            return self._surface.face(before), self._surface.face(after)
        raise ValueError(f"{(x, y)!r} is not an edge")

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

    # Sage and other programs

    def graph(self) -> Any:
        r"""
        Return a new Sage ``Graph`` on which ``set_embedding`` has been called.

        .. WARNING::

            Ask the graph for ``genus(on_embedding=G.get_embedding())``. A bare
            ``G.genus()`` searches for the minimum genus, which does not end on a large
            graph, and it overwrites the embedding.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: G = biembedding(3, 5).graph(); G
            Graph on 31 vertices
            sage: G.genus(on_embedding=G.get_embedding())
            94

        TESTS::

            sage: biembedding(4, 4).graph()
            Traceback (most recent call last):
            ...
            NonOrientableError: the surface is not orientable, so a Sage embedding cannot hold
            its twisted edges; see crosscap_number() and orientable_double_cover()
        """
        self._require_orientable("a Sage embedding cannot hold its twisted edges")
        self._surface.require_expandable("graph()")
        return graphs.graph_of(self._surface)

    def networkx_graph(self, view: str = "graph") -> Any:
        r"""
        Return a new ``networkx.Graph`` with the attributes that :meth:`export` writes.

        INPUT:

        - ``view`` -- as for :meth:`export`

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: N = biembedding(3, 5).networkx_graph()
            sage: N.graph["genus"], N.edges[0, 4]["entry"]
            (94, -4)
        """
        return networkx_graph(Document(self._surface, view, "networkx_graph()"))

    def ribbon_graph(self) -> Any:
        r"""
        Return an orientable embedding as a Sage ``RibbonGraph``.

        The darts are numbered from 1, in the order of :meth:`rotation_system`.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: R = biembedding(3, 3).ribbon_graph()
            sage: R.genus(), R.number_boundaries()
            (20, 114)
        """
        self._require_orientable("it has no RibbonGraph")
        surface = expanded(self._surface, "ribbon_graph()")
        return graphs.ribbon_graph(surface.successor, surface.reverse)

    def simplicial_complex(self) -> Any:
        r"""
        Return a triangulation of the surface as a Sage ``SimplicialComplex``.

        Its vertex ``i`` is ``vertices()[i]``. Faces that are not triangles are subdivided,
        and the new vertices come after those.

        .. WARNING::

            In passagemath 10.8, ``homology()`` over `\ZZ` can lose free summands, even on
            Sage's own ``SurfaceOfGenus(2)``. Use ``betti()``, or a field as ``base_ring``.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: X = biembedding(3, 3).simplicial_complex()
            sage: X.f_vector(), X.betti()
            ([1, 19, 171, 114], {0: 1, 1: 40, 2: 1})
            sage: X.homology(1, base_ring=GF(3)).dimension()
            40
        """
        return complexes.simplicial_complex(expanded(self._surface, "simplicial_complex()"))

    def cross_check(
        self, graph: Any = None, *, routes: str | Iterable[str] | None = None
    ) -> CrossCheckReport:
        r"""
        Return a report that sets our genus beside the ones that Sage finds.

        :class:`CrossCheckError` is raised if a route disagrees, if the graph's rotations are
        not this embedding's, or if an edge of a biembedding does not lie on one face of each
        colour.

        INPUT:

        - ``graph`` -- the Sage graph to ask about (default: :meth:`graph`, or that of
          :meth:`orientable_double_cover` if the surface is not orientable)
        - ``routes`` -- ``'all'``, or some of ``'genus'``, ``'ribbon_graph'``, ``'homology'``,
          ``'face_cycles'`` and ``'quotient'`` (default: those that take only seconds)

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 5)
            sage: E.cross_check()
            route         method                         genus
            traced        faces traced by sage_heffter   94
            formula       closed formula                 94
            genus         Graph.genus(on_embedding=...)  94
            ribbon_graph  RibbonGraph.genus()            94
            homology      SimplicialComplex.homology()   94
            face_cycles   DisjointSet on all darts       94
            quotient      DisjointSet on darts at 0      94
            Every edge lies on one face of each colour (checked in Sage's graph).

        One swap in one rotation is caught::

            sage: G, rotations = E.graph(), E.rotation_system()
            sage: rotations[7][:2] = rotations[7][1::-1]
            sage: G.set_embedding(rotations)
            sage: E.cross_check(G, routes="genus")
            Traceback (most recent call last):
            ...
            CrossCheckError: route 'genus' finds genus 95, not the traced 94;
            the graph's rotation at vertex 7 is not this embedding's;
            not every edge lies on one face of each colour
        """
        return CrossCheckReport(*cross_check(self._surface, graph, routes))

    def export(self, path: File, format: str | None = None, view: str = "graph") -> None:
        r"""
        Write the surface to a GraphML or DOT file, which :func:`read_embedding` reads back.

        The bytes are the same on every run. A failure leaves an existing file as it was.

        INPUT:

        - ``path`` -- a path or an open file
        - ``format`` -- ``'graphml'`` or ``'dot'`` (default: by the suffix, which is
          ``.graphml``, ``.dot`` or ``.gv``, with or without ``.gz``)
        - ``view`` -- ``'graph'`` (default), ``'dual'`` for the graph of the faces, or
          ``'incidence'`` for that of the vertices and the faces

        EXAMPLES::

            sage: import sys
            sage: from sage_heffter import biembedding
            sage: biembedding(3, 3).export(sys.stdout, "dot")
            graph surface {
              format_version=1;
              view="graph";
              vertex_count=19;
              edge_count=171;
              orientable=true;
              genus=20;
              array="[-8 -2 -9; 7 -3 -4; 1 5 -6]";
              modulus=19;
              0 [rotation_order="11 2 ...", label="0"];
            ...
        """
        write_surface(self._surface, path, format, view)

    def plot(self, vertex: Hashable = None, **options: Any) -> Any:
        r"""
        Return a picture of the faces round one vertex: a wheel, with the neighbours clockwise.

        In a biembedding every other vertex looks the same, up to translation. Each sector
        shows the length of its face; labels that would be too small to read are left out.

        INPUT:

        - ``vertex`` -- the hub (default: the first vertex)
        - ``**options`` -- options of Sage's ``show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: picture = biembedding(3, 5).plot(); picture
            Graphics object consisting of ... graphics primitives
            sage: picture.save(tmp_filename(ext=".svg"))
        """
        return wheel(self._surface, 0 if vertex is None else self._index(vertex), options)

    # Other surfaces

    def mirror(self: _Self) -> _Self:
        r"""
        Return the mirror image, in which every rotation is reversed.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 5)
            sage: E.mirror().rotation(0) == E.rotation(0)[::-1]
            True
        """
        mirrored = self._of(self._surface.mirror())
        vars(mirrored).update(vars(self) | vars(mirrored))  # a biembedding keeps its array
        return mirrored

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
            sage: Embedding({0: [1, 2], 1: [0, 2], 2: [0, 1]}).dual()
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the dual is not a simple graph: faces 0 and 1 share 3 edges
        """
        return Embedding._of(derived.dual(self._surface))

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

    # Symmetry

    def _symmetry(self, reflections: bool) -> Symmetry:
        reflections = bool(reflections) or not self.is_orientable()
        if reflections not in self._symmetries:
            self._symmetries[reflections] = symmetry(self._surface, reflections=reflections)
        return self._symmetries[reflections]

    def canonical_form(self, *, reflections: bool = True) -> Hashable:
        r"""
        Return a hashable value that two embeddings share exactly when they are isomorphic.

        INPUT:

        - ``reflections`` -- as for :meth:`is_isomorphic`

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 5)
            sage: len({F.canonical_form() for F in (E, E.mirror())})
            1
            sage: len({F.canonical_form(reflections=False) for F in (E, E.mirror())})
            2
        """
        return self._symmetry(reflections).code

    def is_isomorphic(
        self, other: Embedding, *, certificate: bool = False, reflections: bool = True
    ) -> Any:
        r"""
        Return whether some bijection of the vertices carries these faces to those of ``other``.

        INPUT:

        - ``other`` -- an :class:`Embedding`
        - ``certificate`` -- boolean (default: ``False``); whether to return a pair: the answer,
          and the bijection as a dictionary or ``None``
        - ``reflections`` -- boolean (default: ``True``); whether the bijection may reverse the
          orientation; this makes no difference on a non-orientable surface

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: found, bijection = K7.is_isomorphic(K7.dual().dual(), certificate=True)
            sage: found, sorted(bijection.values())
            (True, [0, 1, 2, 3, 4, 5, 6])
            sage: K7.is_isomorphic(K7.mirror())
            True
            sage: K7.is_isomorphic(K7.mirror(), reflections=False)
            False
        """
        if not isinstance(other, Embedding):
            raise TypeError(f"expected an Embedding, not {type(other).__name__}")
        bijection = None
        if self._invariants() == other._invariants():
            ours, theirs = self._symmetry(reflections), other._symmetry(reflections)
            if ours.code == theirs.code:
                pairs = sorted(zip(ours.vertices, theirs.vertices))
                bijection = {self._surface.labels[x]: other._surface.labels[y] for x, y in pairs}
        return (bijection is not None, bijection) if certificate else bijection is not None

    def _invariants(self) -> tuple[Any, ...]:
        return self._surface.order, self.is_orientable(), self._surface.face_counts()

    def automorphism_group(self, *, reflections: bool = True) -> Any:
        r"""
        Return the permutations of the vertices that preserve the faces, as a Sage group.

        INPUT:

        - ``reflections`` -- as for :meth:`is_isomorphic`

        EXAMPLES::

            sage: from sage_heffter import Embedding, biembedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: K7.automorphism_group().order()
            42
            sage: biembedding(3, 5).automorphism_group().order()
            31
        """
        generators = self._symmetry(reflections).generators
        return groups.permutation_group(generators, self._surface.labels)
