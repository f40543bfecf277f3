"""A block of a graph, reduced and numbered for the searches, with what needs no search to know."""

from __future__ import annotations

import math
from functools import cached_property

from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .._search.random_numbers import RandomNumbers
from .bounds import Bound, by_face_length, by_subgraphs, by_weights
from .by_edges import EdgeSearch
from .edge_order import EdgeOrder
from .reduction import Reduction
from .rotations import Edge, Rotations, map_of, rotations_of
from .weights import CornerWeights, corner_weights

#: On a block with at most so many edges, so many steps of the search by edges come before all
#: else. They take about as long as preparing anything else would, and settle most such blocks.
SMALL_SIZE = 100
FIRST_STEPS = 20_000


class Block:
    """A block, whose reduction is ``graph``. Vertex ``x`` of that is ``names[x]`` in the block."""

    def __init__(self, edges: list[Edge], seed: int) -> None:
        self.seed = seed
        self._edges = edges
        self.reduction = Reduction(edges)
        self.names, self.graph = _numbered(self.reduction.edges)
        #: The bound that holds for every simple graph of this order and size.
        self.triangle_bound = by_face_length(self.graph.order, self.graph.size, 3)
        #: An order for the search by edges, if the block is small.
        self.first_order: EdgeOrder | None = None
        if self.graph.size <= SMALL_SIZE:
            self.first_order = EdgeOrder(self.graph, 0, RandomNumbers(seed, 0))

    def rotations(self, finished: PartialMap) -> Rotations:
        """Return the embedding of the block that extends a map of ``graph``."""
        return self.reduction.restored(rotations_of(finished, self.names))

    @cached_property
    def weights(self) -> CornerWeights:
        return corner_weights(self.graph)

    @cached_property
    def bound(self) -> Bound:
        """The best bound by counting, and of equal ones the plainest."""
        bounds = [by_weights(self.weights)]
        if self.graph.size < len(self._edges):  # suppression may have shortened the cycles
            bounds.insert(0, by_weights(corner_weights(_numbered(self._edges)[1])))
        if self.graph.size < math.comb(self.graph.order, 2):
            bounds.append(by_subgraphs(self._edges))
        return max(bounds, key=lambda bound: bound.euler_genus)

    def planar_map(self) -> PartialMap | None:
        """Return an embedding of ``graph`` in the sphere, if there is one."""
        if self.triangle_bound > 0 and self.graph.size > 1:
            return None
        if self.first_order is not None:
            search = EdgeSearch(self.first_order, 0, True)
            if search.run(FIRST_STEPS):
                return search.map if search.has_found else None
        return _planar_map_by_networkx(self.graph)


def _numbered(edges: list[Edge]) -> tuple[list[int], Quotient]:
    """Return the vertices that have edges, and the graph on their places in that list."""
    names = sorted({name for edge in edges for name in edge})
    if names[-1] >= len(names):
        number = {name: x for x, name in enumerate(names)}
        edges = [(number[u], number[v]) for u, v in edges]
    return names, Quotient(len(names), edges)


def _planar_map_by_networkx(graph: Quotient) -> PartialMap | None:
    """Test planarity in linear time."""
    import networkx

    is_planar, embedding = networkx.check_planarity(networkx.Graph(graph.edges))
    if not is_planar:
        return None
    return map_of(graph, embedding.get_data())
