"""Rotation systems as users write them: by neighbours, or by the names of edges."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import compress
from typing import Any

import numpy as np

from .._base.arithmetic import Ints, mates, offsets_of, split
from .._base.limits import require_within
from .._base.sequences import in_given_order
from .._errors import InvalidEmbeddingError
from .explicit import ExplicitSurface, expanded
from .labels import in_order, plain_label
from .surface import Surface

Rotations = Mapping[Any, Iterable[Any]]
EdgeName = tuple[Hashable, ...]


def _flattened(rotations: Rotations) -> tuple[list[Hashable], Ints, list[Any]]:
    """Return the vertices in order, and their rotations one after another with the offsets."""
    lists = {
        plain_label(x): in_given_order(around, f"the rotation at {x!r}", free=2)
        for x, around in rotations.items()
    }
    require_within("edges", sum(map(len, lists.values())) // 2, "the rotation system")
    labels = in_order(lists)
    offsets = offsets_of([len(lists[x]) for x in labels])
    return labels, offsets, [item for x in labels for item in lists[x]]


def of_rotations(rotations: Rotations, twisted: Iterable[Iterable[Any]] = ()) -> ExplicitSurface:
    """Return the surface with these clockwise lists of neighbours."""
    labels, offsets, neighbours = _flattened(rotations)
    index = {label: x for x, label in enumerate(labels)}
    try:
        heads = np.array([index[y] for y in neighbours], dtype=np.int64)
        ends = np.array([(index[x], index[y]) for x, y in twisted], dtype=np.int64)
    except KeyError as error:
        raise InvalidEmbeddingError(
            f"{error.args[0]!r} is named as a neighbour, but has no rotation of its own"
        ) from None
    pairs = (ends[:, 0], ends[:, 1]) if len(ends) else None
    return ExplicitSurface.of_neighbours(labels, offsets, heads, pairs)


def of_edge_rotations(rotations: Rotations, twisted: Iterable[Any] = ()) -> ExplicitSurface:
    """Return the surface with these clockwise lists of edges, each named twice in all."""
    labels, offsets, names = _flattened(rotations)
    index: dict[Hashable, int] = {}
    edges = np.array([index.setdefault(name, len(index)) for name in names], dtype=np.int64)
    counts = np.bincount(edges)[edges]
    for dart in np.flatnonzero(counts != 2)[:1]:
        vertex = labels[np.searchsorted(offsets, dart, "right") - 1]
        times = "only once" if counts[dart] == 1 else f"{counts[dart]} times"
        raise InvalidEmbeddingError(
            f"the edge {names[dart]!r} at the vertex {vertex!r} is named {times}; "
            "each edge has two ends"
        )
    marks = np.zeros(len(index), dtype=bool)
    for name in twisted:
        if name not in index:
            raise InvalidEmbeddingError(f"{name!r} is given as twisted, but is not an edge")
        marks[index[name]] = True
    return ExplicitSurface.of_darts(labels, offsets, mates(edges), marks[edges])


def rotation_system(surface: Surface) -> dict[Hashable, list[Hashable]]:
    """Return the clockwise neighbours of each vertex, in new lists."""
    labels = np.empty(surface.order, dtype=object)
    for x, label in enumerate(surface.labels):  # one by one, or NumPy would unpack tuples
        labels[x] = label
    lists = (row for d in surface.blocks() for row in split(labels[d.heads].tolist(), d.offsets))
    return dict(zip(surface.labels, lists))


def edge_names(surface: Surface, *, twisted_only: bool = False) -> Iterator[EdgeName]:
    """Yield the edges as ``(x, y)``; in a multigraph as ``(x, y, k)``, the ``k``-th of those."""
    for darts in surface.blocks():
        kept = darts.leading()
        names: Iterable[EdgeName] = zip(
            surface.named(darts.tails[kept]), surface.named(darts.heads[kept])
        )
        if not surface.is_simple:
            names = _counted(names)
        yield from compress(names, darts.twisted[kept].tolist()) if twisted_only else names


def _counted(pairs: Iterable[EdgeName]) -> Iterator[EdgeName]:
    seen: Counter[EdgeName] = Counter()
    for pair in pairs:
        yield (*pair, seen[pair])
        seen[pair] += 1


def edge_rotations(surface: Surface) -> dict[Hashable, list[EdgeName]]:
    """Return the names of the edges round each vertex, clockwise."""
    graph = expanded(surface, "edge_rotations()")
    names = list(edge_names(graph))
    return dict(zip(graph.labels, split([names[e] for e in graph.edges.tolist()], graph.offsets)))
