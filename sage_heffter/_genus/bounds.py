"""Lower bounds on the Euler genus that need no search.

An embedding of a connected graph with F faces has the Euler genus 2 - V + E - F. So an upper bound
on F, such as that of :mod:`.weights`, is a lower bound on the genus. Since deleting edges never
raises the genus, the bound of a subgraph holds for the graph, and it may be the better one:

- A *core*, which is left by deleting a vertex of least degree again and again, is not diluted by
  the sparse rest. Here F is at most 2E/3.
- A *bipartite* subgraph has lost its triangles, so that F is at most E/2.

Both hold for any subgraph with a cycle, connected or not. Subgraphs are chosen greedily, and the
bound is sound whichever is chosen.

EXAMPLES:

K_{6,2,2} has the bound of its subgraph K_{6,4}::

    sage: from sage_heffter._genus.bounds import by_subgraphs
    sage: by_subgraphs(list(graphs.CompleteMultipartiteGraph([6, 2, 2]).edges(labels=False)))
    Bound(euler_genus=4, proof="Euler's formula for a bipartite subgraph with 10 vertices
    and 24 edges")
"""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from .reduction import neighbour_sets
from .rotations import Edge
from .weights import CornerWeights

EULER = "Euler's formula"

#: Bipartite subgraphs are tried from so many starts, or from fewer with so many edges in all.
_MOST_STARTS = 16
_EDGES_OF_ALL_STARTS = 20_000

Neighbours = dict[int, set[int]]


class Bound(NamedTuple):
    euler_genus: int
    proof: str


def by_face_length(order: int, size: int, girth: int) -> int:
    """Return the bound for a graph whose faces have at least ``girth`` sides."""
    return 2 - order + size - 2 * size // girth


def by_weights(weights: CornerWeights) -> Bound:
    """Return the bound from the weights of the corners."""
    graph = weights.graph
    bound = 2 - graph.order + graph.size - weights.most_faces()
    if bound > by_face_length(graph.order, graph.size, weights.girth):
        return Bound(bound, f"{EULER} with a count of the short cycles")
    return Bound(bound, EULER)


def by_subgraphs(edges: list[Edge]) -> Bound:
    """Return the best bound from a core of the graph, or of one of its bipartite subgraphs."""
    neighbours = neighbour_sets(edges)
    bounds = [_of_best_core(neighbours, 3, "subgraph")]
    starts = max(1, min(_MOST_STARTS, _EDGES_OF_ALL_STARTS // len(edges)))
    for side in _large_cuts(neighbours, starts):
        across = {v: x - side if v in side else x & side for v, x in neighbours.items()}
        bounds.append(_of_best_core(across, 4, "bipartite subgraph"))
    return max(bounds, key=lambda bound: bound.euler_genus)


def _of_best_core(neighbours: Neighbours, girth: int, noun: str) -> Bound:
    """Delete a vertex of least degree again and again, and return the best bound on the way."""
    degree = {v: len(others) for v, others in neighbours.items()}
    size = sum(degree.values()) // 2
    heap = [(d, v) for v, d in degree.items()]
    heapq.heapify(heap)
    best = Bound(0, EULER)
    while size >= 9:  # smaller graphs are planar
        bound = by_face_length(len(degree), size, girth)
        if bound >= best.euler_genus:
            best = Bound(
                bound, f"{EULER} for a {noun} with {len(degree)} vertices and {size} edges"
            )
        _, v = heapq.heappop(heap)
        while v not in degree:
            _, v = heapq.heappop(heap)
        size -= degree.pop(v)
        for other in neighbours[v] & degree.keys():
            degree[other] -= 1
            heapq.heappush(heap, (degree[other], other))
    return best


def _large_cuts(neighbours: Neighbours, starts: int) -> Iterator[set[int]]:
    """Yield sets of vertices with many edges to the others.

    Each begins as the neighbours of a vertex, those of many vertices first. Then any vertex that
    has most of its neighbours on its own side changes sides.
    """
    twins = Counter(map(frozenset, neighbours.values()))
    for start in sorted(twins, key=lambda others: -twins[others] * len(others))[:starts]:
        side = set(start)
        has_improved = True
        while has_improved:
            has_improved = False
            for v, others in neighbours.items():
                inside = len(others & side)
                on_own_side = inside if v in side else len(others) - inside
                if 2 * on_own_side > len(others):
                    side ^= {v}
                    has_improved = True
        yield side
