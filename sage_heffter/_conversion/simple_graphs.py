"""A graph of Sage's or of networkx's, without any embedding, as numbered vertices and edges."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from .._base.arithmetic import components
from .._base.limits import require_within
from .._embedding.labels import in_order, plain_label
from .._errors import InvalidEmbeddingError
from .._sage import Graph

Edge = tuple[int, int]


def numbered_graph(graph: Any) -> tuple[list[Hashable], list[Edge]]:
    """Return the vertices of any graph in order, and its edges as their places, the lesser first.

    Both depend on the graph alone, and not on the order in which it was built.
    """
    is_planar_embedding = hasattr(graph, "neighbors_cw_order")
    if is_planar_embedding:  # networkx stores each of its edges as two arcs
        pairs = list({frozenset(arc): arc for arc in graph.edges()}.values())
    elif isinstance(graph, Graph):
        pairs = graph.edge_iterator(labels=False)
    elif hasattr(graph, "adj") and not graph.is_directed():
        pairs = graph.edges()
    else:
        raise TypeError(
            "expected an undirected graph of Sage or networkx, or an integer n for K_n, "
            f"not a {type(graph).__name__}; Graph(...) makes one of edges, neighbours or a matrix"
        )
    require_within("edges", graph.size(), "the graph")
    labels = in_order(plain_label(vertex) for vertex in graph)
    place = {label: x for x, label in enumerate(labels)}
    ends = ((place[u], place[v]) for u, v in pairs)
    return labels, sorted((u, v) if u < v else (v, u) for u, v in ends)


def is_simple(edges: Sequence[Edge]) -> bool:
    """Return whether edges with the lesser end first have no loop and no repeat."""
    return len({(u, v) for u, v in edges if u != v}) == len(edges)


def components_of(order: int, edges: Sequence[Edge]) -> list[list[int]]:
    """Return the vertices of each component, in order."""
    ends = np.array(edges, dtype=np.int64).reshape(-1, 2)
    members: dict[int, list[int]] = {}
    for vertex, component in enumerate(components(order, ends[:, 0], ends[:, 1]).tolist()):
        members.setdefault(component, []).append(vertex)
    return list(members.values())


def require_connected(labels: Sequence[Hashable], edges: Sequence[Edge], advice: str) -> None:
    """Refuse a graph that no one surface can hold with discs for faces."""
    if not labels:
        raise InvalidEmbeddingError("the graph has no vertices")
    _, *others = components_of(len(labels), edges)
    if others:
        raise InvalidEmbeddingError(
            f"the graph is not connected: no path leads from {labels[0]!r} to "
            f"{labels[others[0][0]]!r}; {advice}"
        )
