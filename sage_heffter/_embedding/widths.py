"""Short cycles that cannot be contracted, and embeddings that have none.

**Problem.** Find a shortest cycle of a graph that bounds no disc on its surface.

**Method.** Grow a breadth-first tree from a root. Each other edge closes a *loop* with the tree,
from the root and back. Among the closed walks through the root that cannot be contracted, one of
these loops is shortest. To tell which loops can be contracted, cut the surface along them and the
tree, into *regions*. A region that is a disc, and has only one such edge on its boundary, is the
inside of that edge's loop. Join it to the region across the edge, and repeat. The edges that are
left at the end are those whose loops bound no disc.

A cycle is a product of the loops of its edges. So one that cannot be contracted has an edge that
is left for the first root, and only one end of each such edge need be tried as a further root.

**Invariant.** Only loops shorter than the best so far are looked at. The last best has the length
of a shortest cycle that cannot be contracted, so it is one: it repeats no vertex.

The grid of 3 by 4 squares on the torus has a cycle of three edges round it::

    sage: from sage_heffter import Embedding
    sage: from sage_heffter._embedding.widths import shortest_noncontractible_cycle
    sage: steps = [(1, 0), (0, 1), (-1, 0), (0, -1)]
    sage: grid = Embedding({(i, j): [((i + a) % 3, (j + b) % 4) for a, b in steps]
    ....:                   for i in range(3) for j in range(4)})
    sage: len(shortest_noncontractible_cycle(grid._surface))
    3
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from .._base.arithmetic import Bools, Ints, components, lengths_of
from .._base.progress import progress
from .explicit import ExplicitSurface


def shortest_noncontractible_cycle(graph: ExplicitSurface) -> list[int] | None:
    """Return the darts along such a cycle, or ``None`` on the sphere."""
    if graph.euler_characteristic() == 2:
        return None
    search = _Search(graph)
    roots = np.unique(search.tails[search.try_root(0)]).tolist()
    has_loops = (graph.tails == graph.heads).any()
    least_possible = 3 if graph.is_simple else 1 if has_loops else 2
    with progress("looking for short cycles") as report:
        for done, root in enumerate(roots):
            if len(search.best) == least_possible:
                break
            search.try_root(root)
            report(done / len(roots))
    return search.best


class _Search:
    """The best loop so far, and the ends of each edge and the faces beside it."""

    def __init__(self, graph: ExplicitSurface) -> None:
        from scipy.sparse import csr_matrix  # slow to import

        self._graph = graph
        darts = graph.darts(0, graph.order)
        self._darts = np.flatnonzero(darts.leading())
        self.tails = darts.tails[self._darts]
        self._heads = darts.heads[self._darts]
        self._faces_before = darts.face_before[self._darts]
        self._faces_after = darts.face_after[self._darts]
        self._face_at_vertex = darts.face_after[darts.offsets[:-1]]
        self._adjacency = csr_matrix((np.ones(2 * graph.size), (darts.tails, darts.heads)))
        self._adjacency.data[:] = 1  # where parallel edges were added up
        #: The darts along the shortest loop so far that cannot be contracted.
        self.best: list[int] = []

    def try_root(self, root: int) -> Ints:
        """Return the edges with better loops through ``root``, and keep the best of those."""
        from scipy.sparse.csgraph import dijkstra

        graph = self._graph
        longest = len(self.best) - 1 if self.best else 2 * graph.order
        depths = dijkstra(self._adjacency, indices=root, limit=longest // 2)
        is_reached = np.isfinite(depths)

        upward_darts = np.flatnonzero(
            is_reached[graph.tails] & (depths[graph.heads] < depths[graph.tails])
        )
        children, first = np.unique(graph.tails[upward_darts], return_index=True)
        to_parent = np.full(graph.order, -1)
        to_parent[children] = upward_darts[first]
        in_tree = np.zeros(graph.size, dtype=bool)
        in_tree[graph.edges[to_parent[children]]] = True

        lengths = depths[self.tails] + 1 + depths[self._heads]
        closing = np.flatnonzero(~in_tree & (lengths <= longest))
        edges = self._bounding_no_disc(closing, in_tree, is_reached) if len(closing) else closing
        if len(edges):
            self.best = self._loop(int(self._darts[edges[lengths[edges].argmin()]]), to_parent)
        return edges

    def _bounding_no_disc(self, closing: Ints, in_tree: Bools, is_reached: Bools) -> Ints:
        """Return those of the edges ``closing`` whose loops cannot be contracted."""
        is_uncut = ~in_tree
        is_uncut[closing] = False
        count = self._graph.face_count
        region_of = components(count, self._faces_before[is_uncut], self._faces_after[is_uncut])
        vertices = np.bincount(region_of[self._face_at_vertex[~is_reached]], minlength=count)
        edges = np.bincount(region_of[self._faces_before[is_uncut]], minlength=count)
        faces = np.bincount(region_of, minlength=count)
        is_disc = vertices - edges + faces == 1

        # For each region, the edges on its boundary, each with the region across it.
        borders: dict[int, dict[int, int]] = defaultdict(dict)
        befores = region_of[self._faces_before[closing]].tolist()
        afters = region_of[self._faces_after[closing]].tolist()
        for edge, before, after in zip(closing.tolist(), befores, afters):
            borders[before][edge] = after
            borders[after][edge] = before
        queue = list(borders)
        for region in queue:
            if is_disc[region] and len(borders[region]) == 1:
                ((edge, across),) = borders[region].items()
                if across != region:
                    del borders[region][edge], borders[across][edge]
                    queue.append(across)
        left = {edge for border in borders.values() for edge in border}
        return np.array(sorted(left), dtype=np.int64)

    def _loop(self, dart: int, to_parent: Ints) -> list[int]:
        """Return the darts from the root down the tree, along ``dart``, and up to the root."""
        graph = self._graph

        def to_root(vertex: int) -> list[int]:
            path = []
            while to_parent[vertex] >= 0:
                path.append(int(to_parent[vertex]))
                vertex = graph.heads[path[-1]]
            return path

        down = [int(graph.reverse[step]) for step in reversed(to_root(graph.tails[dart]))]
        return [*down, dart, *to_root(graph.heads[dart])]


def is_polyhedral(graph: ExplicitSurface) -> bool:
    """Return whether the graph is simple and 3-connected, and the face-width is at least 3.

    That is so exactly if the degrees are at least 3, the faces are cycles, and two faces meet in
    at most a vertex or an edge. Count the ways in which two faces share two vertices: each edge
    gives one, and there must be no other.
    """
    from scipy.sparse import csr_matrix, triu

    degrees = lengths_of(graph.offsets)
    if not graph.is_simple or degrees.min() < 3 or not graph.faces_are_cycles():
        return False
    darts = graph.darts(0, graph.order)
    incidence = csr_matrix((np.ones_like(darts.tails), (darts.tails, darts.face_after)))
    if degrees.max() < max(graph.face_counts()):  # then the pairs of faces are as a rule fewer
        incidence = incidence.T
    shared = triu(incidence @ incidence.T, k=1).data
    return int((shared * (shared - 1) // 2).sum()) == graph.size
