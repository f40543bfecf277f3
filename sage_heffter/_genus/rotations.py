"""An embedding of a simple graph, by the neighbours round each vertex."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .._search.partial_map import PartialMap
from .._search.quotient import Quotient

#: The two ends of an edge, the lesser first.
Edge = tuple[int, int]


class Rotations(NamedTuple):
    around: dict[int, list[int]]
    twisted: set[Edge]


def edge_between(u: int, v: int) -> Edge:
    """Return the edge with these two ends."""
    return (u, v) if u < v else (v, u)


def rotations_of(finished: PartialMap, names: Sequence[int]) -> Rotations:
    """Return the embedding that a finished map describes, with vertex ``x`` called ``names[x]``."""
    edges = [(names[u], names[v]) for u, v in finished.graph.edges]
    heads = [end for u, v in edges for end in (v, u)]
    around = {}
    is_twisted = bytearray(len(edges))
    for vertex, name in enumerate(names):
        ring = finished.ring(vertex)
        around[name] = [heads[flag // 2] for flag in ring]
        for flag in ring:
            is_twisted[flag // 4] ^= flag % 2
    twisted = {edge_between(*edge) for edge, twist in zip(edges, is_twisted) if twist}
    return Rotations(around, twisted)


def map_of(graph: Quotient, rotations: dict[int, list[int]]) -> PartialMap:
    """Return the orientable map that has these neighbours round each vertex."""
    finished = PartialMap(graph)
    for vertex, neighbours in rotations.items():
        dart_to = {graph.tail[dart ^ 1]: dart for dart in graph.darts_at(vertex)}
        for one, following in zip(neighbours, neighbours[1:] + neighbours[:1]):
            finished.join(2 * dart_to[one], 2 * dart_to[following] + 1)
    return finished
