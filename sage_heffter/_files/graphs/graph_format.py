"""A graph as it is read, and what the module of a format provides, as its ``FORMAT``."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..._embedding.explicit import expanded
from ..._embedding.surface import Surface
from ..surfaces.surface_format import Format

Edge = tuple[int, int]


class EdgeList(NamedTuple):
    """A graph, which may be disconnected and have loops and parallel edges."""

    #: What each vertex is called: a ``range`` if they are called 0, 1, ...
    labels: Sequence[Hashable]
    #: The two ends of each edge by their places in ``labels``, the lesser first.
    edges: list[Edge]


@dataclass(frozen=True)
class GraphFormat(Format):
    #: From the chunks of a file to its graphs, each as soon as its last byte has come.
    read: Callable[[Iterator[bytes]], Iterator[EdgeList]]


def graph_on(surface: Surface) -> EdgeList:
    """Return the graph that is embedded in ``surface``."""
    graph = expanded(surface, "the graph of the surface")
    darts = zip(graph.tails.tolist(), graph.heads.tolist(), graph.reverse.tolist())
    edges = [(x, y) for dart, (x, y, reverse) in enumerate(darts) if dart < reverse]
    return EdgeList(graph.labels, edges)
