"""Seeded families of graphs, at the sizes where the exact programs take up to seconds."""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import combinations

import networkx


def _regular(degree: int, orders: range) -> Iterator[networkx.Graph]:
    for order in orders:
        for seed in range(2):
            yield networkx.random_regular_graph(degree, order, seed=seed)


def _dense() -> Iterator[networkx.Graph]:
    for order in range(9, 15):
        for density in (0.5, 0.65, 0.8):
            yield networkx.gnp_random_graph(order, density, seed=order)


def _glued() -> Iterator[networkx.Graph]:
    """Yield unions of two to four dense graphs that share the edge from 0 to 1."""
    for seed in range(20):
        rng = random.Random(seed)
        graph = networkx.Graph([(0, 1)])
        for number in range(rng.randrange(2, 5)):
            part = networkx.gnp_random_graph(rng.randrange(5, 8), 0.85, seed=rng)
            names = {x: (number, x) for x in part if x > 1}
            graph.add_edges_from(networkx.relabel_nodes(part, names).edges)
        yield graph


def _truncated() -> Iterator[networkx.Graph]:
    for cubic in _regular(3, range(16, 41, 4)):
        graph = networkx.Graph(((u, v), (v, u)) for u, v in cubic.edges)
        for u in cubic:
            graph.add_edges_from(((u, v), (u, w)) for v, w in combinations(cubic[u], 2))
        yield graph


def _zero_divisors() -> Iterator[networkx.Graph]:
    for n in range(2, 101):
        graph = networkx.Graph((a, b) for a, b in combinations(range(1, n), 2) if a * b % n == 0)
        if len(graph) > 2:
            yield graph


def families() -> dict[str, list[networkx.Graph]]:
    """Return the connected graphs of each family, on the vertices 0, 1, ..."""
    members = {
        "3-regular, 30 to 58": _regular(3, range(30, 59, 4)),
        "4-regular, 16 to 30": _regular(4, range(16, 31, 2)),
        "5-regular, 12 to 22": _regular(5, range(12, 23, 2)),
        "dense, 9 to 14": _dense(),
        "glued along an edge": _glued(),
        "cubic, truncated": _truncated(),
        "zero divisors of Z_n": _zero_divisors(),
    }
    return {
        name: [
            networkx.convert_node_labels_to_integers(x) for x in graphs if networkx.is_connected(x)
        ]
        for name, graphs in members.items()
    }
