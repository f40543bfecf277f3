"""From the rotations that a search found to a surface for each component of the user's graph.

The searches leave out loops and parallel edges. A parallel edge is drawn beside its fellow, and a
loop within one corner, so that each adds a face and none changes the surface.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence

import numpy as np

from .._base.arithmetic import offsets_of
from .._embedding.explicit import ExplicitSurface
from .._embedding.rotations import of_edge_rotations
from .rotations import Edge, Rotations, edge_between


def surfaces_of(
    embedding: Rotations,
    labels: Sequence[Hashable],
    components: list[list[int]],
    edges: list[Edge],
) -> list[ExplicitSurface]:
    """Return the surface of each component. ``edges`` matter only if the graph is not simple."""
    simple_size = sum(map(len, embedding.around.values())) // 2
    if len(edges) > simple_size or len(components) > 1:
        multiplicity = Counter(edges)
        return [_of_component(embedding, labels, part, multiplicity) for part in components]
    return [_of_connected_simple_graph(embedding, labels)] if components else []


def _of_connected_simple_graph(embedding: Rotations, labels: Sequence[Hashable]) -> ExplicitSurface:
    rotations = [embedding.around[x] for x in range(len(labels))]
    offsets = offsets_of([len(rotation) for rotation in rotations])
    heads = np.array([y for rotation in rotations for y in rotation], dtype=np.int64)
    twisted = np.array(list(embedding.twisted), dtype=np.int64).reshape(-1, 2)
    return ExplicitSurface.of_neighbours(labels, offsets, heads, (twisted[:, 0], twisted[:, 1]))


def _of_component(
    embedding: Rotations,
    labels: Sequence[Hashable],
    vertices: list[int],
    multiplicity: Counter[Edge],
) -> ExplicitSurface:
    rotations = {}
    twisted = []
    for u in vertices:
        rotation = [(u, u, k) for k in range(multiplicity[u, u]) for _ in range(2)]
        for v in embedding.around[u]:
            edge = edge_between(u, v)
            parallels = [(*edge, k) for k in range(multiplicity[edge])]
            if edge in embedding.twisted:
                twisted += parallels
            elif u > v:
                parallels.reverse()
            rotation += parallels
        rotations[labels[u]] = rotation
    return of_edge_rotations(rotations, twisted)
