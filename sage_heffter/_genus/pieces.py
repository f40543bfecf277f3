"""Cutting a graph into the pieces that decide its genus, and joining their embeddings again.

A *block* is a bridge or a maximal 2-connected subgraph. Embeddings of the blocks are joined by
writing their rotations one after another at each cut vertex, which adds up their Euler genera.
"""

from __future__ import annotations

from collections.abc import Iterable

from .rotations import Edge, Rotations


def blocks(order: int, edges: list[Edge]) -> list[list[Edge]]:
    """Return the edges of each block of a simple graph, by Hopcroft and Tarjan's method.

    networkx has it too, but takes longer to build a small graph than the whole search takes.
    """
    neighbours: list[list[int]] = [[] for _ in range(order)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)

    # A depth-first search gives each vertex a parent, and a depth from 1 on. The *reach* of a
    # vertex is the least depth to which an edge leads from there or from below.
    parent = list(range(order))
    depth = [0] * order
    reach = [order] * order
    visited = []
    stack = list(range(order))
    while stack:
        vertex = stack.pop()
        if depth[vertex] > 0:
            continue
        depth[vertex] = depth[parent[vertex]] + 1
        visited.append(vertex)
        for other in neighbours[vertex]:
            if depth[other] == 0:
                parent[other] = vertex
                stack.append(other)
            elif depth[other] < reach[vertex]:
                reach[vertex] = depth[other]
    for vertex in reversed(visited):
        if reach[vertex] < reach[parent[vertex]]:
            reach[parent[vertex]] = reach[vertex]

    # A vertex starts a block unless an edge reaches past its parent. An edge is in the block of
    # its deeper end.
    found: list[list[Edge]] = []
    block_of: dict[int, list[Edge]] = {}
    for vertex in visited:
        if reach[vertex] < depth[parent[vertex]]:
            block_of[vertex] = block_of[parent[vertex]]
        elif parent[vertex] != vertex:
            block_of[vertex] = []
            found.append(block_of[vertex])
    for edge in edges:
        u, v = edge
        block_of[u if depth[u] > depth[v] else v].append(edge)
    return found


def joined(order: int, embeddings: Iterable[Rotations]) -> Rotations:
    """Return the embedding of a graph from those of all its blocks."""
    whole = Rotations({x: [] for x in range(order)}, set())
    for around, twisted in embeddings:
        for x, neighbours in around.items():
            whole.around[x].extend(neighbours)
        whole.twisted.update(twisted)
    return whole
