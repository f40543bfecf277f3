"""The orientable triangulation of K_{n,n,n}, by a formula.

Call the vertices of the three parts a_i, b_j and c_k, with indices modulo n. The faces are the
triangles a_i b_j c_k in which k is i + j or i + j + 1. Every edge lies on one triangle of each
kind, and those at a vertex form one ring; the rotations below follow these rings.
"""

from __future__ import annotations

from collections.abc import Sequence

from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .rotations import map_of


def tripartite_triangulation(graph: Quotient) -> PartialMap | None:
    """Return an orientable triangulation if the graph is some K_{n,n,n}, and otherwise ``None``."""
    parts = _three_equal_parts(graph)
    return None if parts is None else map_of(graph, tripartite_rotations(*parts))


def tripartite_rotations(
    a: Sequence[int], b: Sequence[int], c: Sequence[int]
) -> dict[int, list[int]]:
    """Return the rotation at each vertex. Its first corner lies in a triangle with k = i + j."""
    n = len(a)
    around = {}
    for i in range(n):
        around[a[i]] = [x for j in range(n) for x in (c[(i + j) % n], b[j])]
        around[b[i]] = [x for j in reversed(range(n)) for x in (a[j], c[(i + j) % n])]
        around[c[i]] = [x for j in range(n) for x in (b[(i - j) % n], a[j])]
    return around


def _three_equal_parts(graph: Quotient) -> list[tuple[int, ...]] | None:
    n, remainder = divmod(graph.order, 3)
    if remainder or graph.size != 3 * n * n or graph.most_degree != 2 * n:
        return None
    # Each vertex misses n vertices, itself among them. Three such sets that cover all are disjoint.
    vertices = set(range(graph.order))
    parts = {
        tuple(sorted(vertices.difference(graph.tail[dart ^ 1] for dart in graph.darts_at(x))))
        for x in vertices
    }
    return sorted(parts) if len(parts) == 3 else None
