"""An embedding as Sage's objects and as a current graph, and what Sage says of it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...._checking.cross_check import cross_check
from ...._conversion import complexes, graphs
from ...._currents.derivation import current_graph_of
from ...._embedding.explicit import expanded
from ...._symmetric.certificate import logs_by_symmetry
from ...wrapping import public_object
from ..report import CrossCheckReport
from .core import Core


class Conversions(Core):
    def graph(self) -> Any:
        r"""
        Return a new Sage ``Graph`` on which ``set_embedding`` has been called.

        .. WARNING::

            Ask the graph for ``genus(on_embedding=G.get_embedding())``. A bare
            ``G.genus()`` searches for the minimum genus, which does not end on a large
            graph, and it overwrites the embedding.

        The graph of a biembedding has its vertices on a circle, for ``plot()``.
        Sage cannot hold the embedding of a multigraph; use :meth:`subdivision` for one.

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

    def current_graph(self) -> Any:
        r"""
        Return the :class:`CurrentGraph` that derives this surface.

        A surface that came from an array or a current graph gets that one, and so does a
        biembedding on the vertices `0, \ldots, v - 1` whose symmetry fixes no point. That of an
        array has index 1. Its vertices are ``('row', i)`` and ``('column', j)``, and it has an
        edge for each filled cell.

        On any other surface with a simple graph, an abelian group of symmetries is looked for that
        fixes no vertex. The current graph has a log for each of its orbits, and derives this
        surface with other names for the vertices; :meth:`is_isomorphic` gives those. The group is
        the largest that a short search finds, which may be improved between releases.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 3)
            sage: C = E.current_graph(); C
            Current graph of index 1 over Z_19
            11 2 16 4 10 8 7 3 5 6 15 12 1 14 17 9 13 18
            sage: C.derived_embedding() == E
            True

        A certificate for the genus of the Heawood graph::

            sage: from sage_heffter import minimum_genus_embedding
            sage: F = minimum_genus_embedding(graphs.HeawoodGraph())
            sage: C = F.current_graph(); C
            Current graph of index 2 over Z_14
            [0] ...
            sage: C.derived_embedding().is_isomorphic(F)
            True

        TESTS::

            sage: E.delete_edge(0, 1).current_graph()
            Traceback (most recent call last):
            ...
            ValueError: the surface was not derived from an array or a current graph, and no
            symmetry of it was found whose powers fix no vertex and reflect no edge
        """
        derived_from = current_graph_of(self._surface)
        return public_object(*(derived_from or [logs_by_symmetry(self._surface)]))

    def cross_check(
        self, graph: Any = None, *, routes: str | Iterable[str] | None = None
    ) -> CrossCheckReport:
        r"""
        Return a report that sets our genus beside the ones that Sage finds.

        Each route finds for itself whether the surface is orientable, and its handles or
        crosscaps. :class:`CrossCheckError` is raised if one disagrees with :meth:`is_orientable`,
        :meth:`genus` or :meth:`crosscap_number`, if the graph's rotations are not this
        embedding's, or if an edge of a biembedding does not lie on one face of each colour.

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
        return CrossCheckReport(*cross_check(self, self._surface, graph, routes))
