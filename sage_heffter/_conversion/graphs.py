"""A surface as a Sage graph, and a Sage graph as a surface."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

import numpy as np

from .._base.arithmetic import Ints, split
from .._base.limits import require_within
from .._embedding.surface import Surface
from .._errors import InvalidEmbeddingError
from .._sage import Graph, optional, stored_embedding


def rotation_system(surface: Surface) -> dict[Hashable, list[Hashable]]:
    """Return the clockwise neighbours of each vertex, in new lists."""
    labels = np.empty(surface.order, dtype=object)
    for x, label in enumerate(surface.labels):  # one by one, or NumPy would unpack tuples
        labels[x] = label
    lists = (row for d in surface.blocks() for row in split(labels[d.heads].tolist(), d.offsets))
    return dict(zip(surface.labels, lists))


def edges(surface: Surface, *, twisted_only: bool = False) -> Iterator[tuple[Hashable, Hashable]]:
    for darts in surface.blocks():
        kept = (darts.tails < darts.heads) & (darts.twisted | (not twisted_only))
        yield from zip(surface.named(darts.tails[kept]), surface.named(darts.heads[kept]))


def graph_of(surface: Surface) -> Any:
    """Return a new Sage graph that holds the rotation of an orientable ``surface``."""
    if isinstance(surface.labels, range):
        graph = Graph(surface.order)
    else:
        graph = Graph()
        graph.add_vertices(surface.labels)
    if 2 * surface.size == surface.order * (surface.order - 1):
        graph.add_clique(surface.labels)
    else:
        graph.add_edges(edges(surface))
    graph.set_embedding(rotation_system(surface))
    return graph


def rotation_of(graph: Any) -> Mapping[Hashable, list[Hashable]]:
    """Return the rotation system that a Sage graph or a networkx ``PlanarEmbedding`` holds."""
    if hasattr(graph, "neighbors_cw_order"):
        return _planar_rotation(graph)
    if not isinstance(graph, Graph):
        raise TypeError(
            "expected an undirected Sage Graph or a networkx PlanarEmbedding, "
            f"not a {type(graph).__name__}"
        )
    require_within("edges", graph.size(), "the graph")
    if graph.has_loops() or graph.has_multiple_edges():
        raise InvalidEmbeddingError("the graph is not simple: it has loops or multiple edges")
    rotation = stored_embedding(graph)
    if rotation is None:
        raise InvalidEmbeddingError(
            "the graph has no embedding that fits its edges; "
            "call set_embedding(), or is_planar(set_embedding=True), first"
        )
    return rotation


def _planar_rotation(embedding: Any) -> Mapping[Hashable, list[Hashable]]:
    import networkx

    try:
        embedding.check_structure()
    except networkx.NetworkXException as error:
        raise InvalidEmbeddingError(f"the PlanarEmbedding is not valid: {error}") from None
    return {x: list(embedding.neighbors_cw_order(x)) for x in embedding}


def ribbon_graph(successor: Ints, reverse: Ints) -> Any:
    """Return the ``RibbonGraph`` of two permutations of the darts; Sage counts those from 1."""
    if not len(successor):
        raise InvalidEmbeddingError("a RibbonGraph needs at least one edge")
    constructor = optional("RibbonGraph")
    sigma, rho = (
        optional("PermutationGroupElement")((p + 1).tolist()) for p in (successor, reverse)
    )
    return constructor(sigma, rho)
