"""Embeddings of least genus, traced by ``tests/oracle.py`` and held to the published formulas."""

from __future__ import annotations

import subprocess
from collections.abc import Iterator
from functools import partial
from itertools import combinations_with_replacement

import networkx

from sage_heffter import SearchGaveUpError, minimum_genus, minimum_genus_embedding
from tests import genus_oracle, genus_parts, oracle

from .outcomes import ABOVE_THE_BOUND, BUILT, UNDECIDED, WRONG, Case

_KINDS = {"handles": True, "crosscaps": False}


def _judge(graph: networkx.Graph, orientable: bool, expected: int, is_known: bool) -> list[str]:
    """``expected`` is the least Euler genus if that is known, and otherwise Euler's bound."""
    try:
        E = minimum_genus_embedding(graph, orientable=orientable)
    except SearchGaveUpError as error:
        spacing = 2 if orientable else 1
        return [WRONG if is_known and spacing * error.lower_bound > expected else UNDECIDED]
    found = oracle.euler_genus_of(graph, E.rotation_system(), E.twisted_edges(), orientable)
    if found == expected:
        return [BUILT]
    return [WRONG if is_known or found is None or found < expected else ABOVE_THE_BOUND]


def complete(n: int, *, orientable: bool) -> list[str]:
    expected = genus_oracle.of_complete(n, orientable)
    return _judge(networkx.complete_graph(n), orientable, expected, is_known=True)


def bipartite(m: int, n: int, *, orientable: bool) -> list[str]:
    expected = genus_oracle.of_complete_bipartite(m, n, orientable)
    return _judge(networkx.complete_bipartite_graph(m, n), orientable, expected, is_known=True)


def multipartite(parts: int, size: int, *, orientable: bool) -> list[str]:
    graph = networkx.complete_multipartite_graph(*[size] * parts)
    bound = genus_oracle.by_triangles(len(graph), graph.size(), orientable)
    return _judge(graph, orientable, bound, is_known=False)


def tripartite(large: int, middle: int, small: int) -> list[str]:
    expected = genus_oracle.crosscaps_of_complete_tripartite(large, middle, small)
    graph = networkx.complete_multipartite_graph(large, middle, small)
    return _judge(graph, False, expected, is_known=True)


def small_block(seed: int, *, orientable: bool) -> list[str]:
    """Hold the public call, and each bound, reduction and search by itself, to a plain search."""
    graph = genus_parts.small_block(seed)
    least = genus_oracle.by_plain_search(graph, orientable)
    if genus_parts.faults(graph, orientable, least):
        return [WRONG]
    return _judge(graph, orientable, least, is_known=True)


def of_order_eight(graph6: str) -> list[str]:
    """Trace the embedding. If it has several crosscaps, a plain search must fail with one."""
    graph = networkx.from_graph6_bytes(graph6.encode())
    crosscaps = int(minimum_genus(graph, orientable=False))
    if _judge(graph, False, crosscaps, is_known=True) != [BUILT]:
        return [WRONG]
    if crosscaps == 1 and networkx.is_planar(graph):
        return [WRONG]
    if crosscaps > 1 and genus_oracle.has_embedding(graph, 1, may_twist=True):
        return [WRONG]
    return [f"{crosscaps} crosscaps, genus {minimum_genus(graph)}"]


def complete_graphs() -> Iterator[Case]:
    for kind, orientable in _KINDS.items():
        for n in range(1, 121):
            yield f"K_n, {kind}", partial(complete, n, orientable=orientable)


def bipartite_graphs() -> Iterator[Case]:
    for kind, orientable in _KINDS.items():
        for n in range(1, 31):
            for m in range(1, n + 1):
                yield f"K_(m,n), {kind}", partial(bipartite, m, n, orientable=orientable)


def multipartite_graphs() -> Iterator[Case]:
    for kind, orientable in _KINDS.items():
        for n in range(2, 51):
            call = partial(multipartite, n, 2, orientable=orientable)
            yield f"K_2n less a perfect matching, {kind}", call
        for n in range(1, 41 if orientable else 13):
            yield f"K_(n,n,n), {kind}", partial(multipartite, 3, n, orientable=orientable)


def tripartite_graphs() -> Iterator[Case]:
    for parts in combinations_with_replacement(range(8, 0, -1), 3):
        yield "K_(l,m,n), crosscaps", partial(tripartite, *parts)


def small_blocks() -> Iterator[Case]:
    for kind, orientable in _KINDS.items():
        for seed in range(2000):
            yield f"random blocks, {kind}", partial(small_block, seed, orientable=orientable)


def blocks_of_order_eight() -> Iterator[Case]:
    for graph6 in subprocess.check_output(["nauty-geng", "-Cq", "8"], text=True).split():
        yield "2-connected, 8 vertices", partial(of_order_eight, graph6)


PARTS = (
    complete_graphs,
    bipartite_graphs,
    multipartite_graphs,
    tripartite_graphs,
    small_blocks,
    blocks_of_order_eight,
)
