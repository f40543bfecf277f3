"""The class of graphs embedded in surfaces."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from .._conversion import graphs
from .._embedding import derived
from .._embedding.explicit import ExplicitSurface
from .._pickles import reduction
from .embedding_methods.conversions import Conversions
from .embedding_methods.exports import Exports
from .embedding_methods.pictures import Pictures
from .embedding_methods.symmetries import Symmetries

_Self = TypeVar("_Self", bound="Embedding")


class Embedding(Conversions, Exports, Pictures, Symmetries):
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

    def __init__(
        self,
        rotation_system: Mapping[Any, Iterable[Any]],
        twisted_edges: Iterable[Iterable[Any]] = (),
    ) -> None:
        if not isinstance(rotation_system, Mapping):
            raise TypeError("expected a dictionary of rotations; for a graph use from_graph()")
        self._hold(ExplicitSurface.of_rotation(rotation_system, twisted_edges))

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
