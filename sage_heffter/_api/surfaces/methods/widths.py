"""How densely a graph lies on its surface."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np

from ...._base.arithmetic import as_boolean
from ...._embedding import derived, widths
from ...._embedding.explicit import expanded
from ...._embedding.rotations import edge_names
from ...._sage import Infinity, Integer
from .core import Core


class Widths(Core):
    def shortest_noncontractible_cycle(self, *, edges: bool = False) -> list[Hashable] | None:
        r"""
        Return the vertices round a shortest cycle that bounds no disc; on the sphere, ``None``.

        The cycle may be a loop, or two parallel edges, and it may separate the surface. Which of
        the shortest is returned may change between releases.

        INPUT:

        - ``edges`` -- boolean (default: ``False``); whether to return the edge that leaves each of
          those vertices instead, named as in :meth:`edge_rotations`

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: K7.shortest_noncontractible_cycle()
            [0, 1, 2]
            sage: E = Embedding.from_edge_rotations({0: "abc", 1: "abc"})
            sage: E.shortest_noncontractible_cycle(edges=True)
            [(0, 1, 1), (0, 1, 0)]
            sage: Embedding({0: [1], 1: [0]}).shortest_noncontractible_cycle() is None
            True
        """
        edges = as_boolean(edges, "edges")
        graph = expanded(self._surface, "shortest_noncontractible_cycle()")
        darts = widths.shortest_noncontractible_cycle(graph)
        if darts is None:
            return None
        if not edges:
            return graph.named(graph.tails[np.array(darts)])
        names = list(edge_names(graph))
        return [names[edge] for edge in graph.edges[darts]]

    def edge_width(self) -> Any:
        r"""
        Return the length of a shortest cycle that cannot be contracted on the surface.

        On the sphere it is ``+Infinity``. See also :meth:`shortest_noncontractible_cycle`.

        EXAMPLES:

        The Petersen graph in the projective plane is the dual of `K_6`::

            sage: from sage_heffter import Embedding, minimum_genus_embedding
            sage: K6 = minimum_genus_embedding(6, orientable=False)
            sage: K6.edge_width(), K6.dual().edge_width()
            (3, 5)
            sage: Embedding({0: [1], 1: [0]}).edge_width()
            +Infinity
        """
        cycle = widths.shortest_noncontractible_cycle(expanded(self._surface, "edge_width()"))
        return Infinity if cycle is None else Integer(len(cycle))

    def face_width(self) -> Any:
        r"""
        Return the least number of points in which a non-contractible closed curve meets the graph.

        This is also called the *representativity*. It is half the edge-width of the graph that
        joins each face to its corners, so the dual has the same. On the sphere it is ``+Infinity``.

        EXAMPLES::

            sage: from sage_heffter import Embedding, minimum_genus_embedding
            sage: minimum_genus_embedding(6, orientable=False).dual().face_width()
            3
            sage: Embedding.from_edge_rotations({0: "abab"}).face_width()
            1
        """
        graph = expanded(self._surface, "face_width()")
        cycle = widths.shortest_noncontractible_cycle(derived.incidence(graph))
        return Infinity if cycle is None else Integer(len(cycle) // 2)

    def is_polyhedral(self) -> bool:
        r"""
        Return whether the graph is simple and 3-connected, and the face-width is at least 3.

        Then the faces are cycles, and two of them meet in at most a vertex or an edge, as those of
        a convex polyhedron do.

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: K7.is_polyhedral(), K7.delete_edge(0, 1).is_polyhedral()
            (True, False)
        """
        return widths.is_polyhedral(expanded(self._surface, "is_polyhedral()"))
