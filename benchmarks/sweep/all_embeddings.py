"""Listings of embeddings, against published counts and against each graph's genus distribution."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import partial
from math import factorial, prod

import networkx
from networkx.algorithms.isomorphism import GraphMatcher

from sage_heffter import embeddings, genus_distribution
from tests import oracle

from .outcomes import WRONG, Case

_AGREES = "agrees"
_DISTRIBUTIONS = {
    "K_6": (networkx.complete_graph(6), [1800, 654576, 24613800, 124250208, 41582592]),
    "C_7(1,2)": (networkx.circulant_graph(7, [1, 2]), [492, 28336, 182312, 68796]),
}
#: The graphs of the atlas are taken if they have at most so many rotation systems.
_MOST_ROTATION_SYSTEMS = 2000


def judge_triangulations(n: int, **surface: int) -> list[str]:
    graph, orientable = networkx.complete_graph(n), "genus" in surface
    outcomes = []
    forms = set()
    for E in embeddings(n, **surface):
        traced = oracle.euler_genus_of(graph, E.rotation_system(), E.twisted_edges(), orientable)
        is_right = traced == (n - 3) * (n - 4) // 6 and E.canonical_form() not in forms
        forms.add(E.canonical_form())
        outcomes.append("classes" if is_right else WRONG)
    return outcomes


def judge_distribution(name: str) -> list[str]:
    graph, counts = _DISTRIBUTIONS[name]
    return [_AGREES if genus_distribution(graph) == dict(enumerate(counts, 1)) else WRONG]


def judge_orbits(number: int) -> list[str]:
    """The orbits of the classes must make up the distribution, and that all rotation systems."""
    graph = networkx.graph_atlas(number)
    automorphisms = sum(1 for _ in GraphMatcher(graph, graph).isomorphisms_iter())
    sizes: Counter[int] = Counter()
    for E in embeddings(graph):
        sizes[E.genus()] += 2 * automorphisms // E.num_automorphisms()
    is_right = sizes == genus_distribution(graph) and sizes.total() == _rotation_systems(graph)
    return [_AGREES if is_right else WRONG]


def _rotation_systems(graph: networkx.Graph) -> int:
    return prod(factorial(degree - 1) for _, degree in graph.degree())


def all_embeddings() -> Iterator[Case]:
    yield "K_12, genus 6", partial(judge_triangulations, 12, genus=6)
    for name in _DISTRIBUTIONS:
        yield "known distributions", partial(judge_distribution, name)
    for number, graph in enumerate(networkx.graph_atlas_g()):
        # With no degree above 2, a reflection may fix every vertex.
        has_a_fork = any(degree > 2 for _, degree in graph.degree())
        is_taken = has_a_fork and networkx.is_connected(graph)
        if is_taken and _rotation_systems(graph) <= _MOST_ROTATION_SYSTEMS:
            yield "graphs on at most 7 vertices", partial(judge_orbits, number)


PARTS = (all_embeddings,)
