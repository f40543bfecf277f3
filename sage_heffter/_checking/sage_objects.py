"""A surface as Sage's own objects, and a Sage graph as a surface."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from .._base.arithmetic import Ints, split
from .._base.limits import require_within
from .._embedding.explicit import ExplicitSurface
from .._embedding.surface import Surface
from .._errors import InvalidEmbeddingError
from .._sage import Graph, Permutation, optional, stored_embedding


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


def triangles(faces: Sequence[Sequence[int]], order: int) -> list[tuple[int, ...]]:
    """Return a triangulation of a surface whose vertices are ``0, ..., order - 1``.

    A triangle stays, and any other cycle is coned off. A face that meets itself
    first gets a ring of new vertices, so that the cone is a disc.
    """
    result: list[tuple[int, ...]] = []
    triples = Counter(frozenset(face) for face in faces if len(face) == 3)
    new = order
    for face in faces:
        rim = list(face)
        if len(rim) == 3 and triples[frozenset(rim)] == 1:
            result.append(tuple(rim))
            continue
        if not rim:  # the sphere round a lone vertex
            rim, new = list(range(new, new + 3)), new + 3
            result += _cone(0, rim)
        elif len(set(rim)) < max(len(rim), 3):
            ring, new = list(range(new, new + 2 * len(rim))), new + 2 * len(rim)
            result += _collar(rim, ring)
            rim = ring
        result += _cone(new, rim)
        new += 1
    return result


def _cone(apex: int, rim: list[int]) -> list[tuple[int, ...]]:
    return [(apex, rim[i - 1], rim[i]) for i in range(len(rim))]


def _collar(rim: list[int], ring: list[int]) -> Iterator[tuple[int, ...]]:
    """Yield the triangles between a closed walk and a cycle twice as long."""
    for i, x in enumerate(rim):
        before, beside, after = ring[2 * i - 1], ring[2 * i], ring[2 * i + 1]
        yield from ((rim[i - 1], x, before), (x, before, beside), (x, beside, after))


def simplicial_complex(surface: ExplicitSurface) -> Any:
    faces = split(surface.tails[surface.walks.darts].tolist(), surface.walks.offsets)
    return complex_of(triangles(faces, surface.order))


def complex_of(facets: list[tuple[int, ...]]) -> Any:
    return optional("SimplicialComplex")(facets, maximality_check=False)


def permutation_group(generators: list[Ints], labels: Sequence[Hashable]) -> Any:
    """Return the group on ``labels`` that permutations of their numbers generate."""
    in_cycles = [
        [tuple(labels[x - 1] for x in cycle) for cycle in cycles]
        for images in generators
        if (cycles := Permutation((images + 1).tolist()).to_cycles(singletons=False))
    ]
    return optional("PermutationGroup")(in_cycles or [[]], domain=list(labels))
