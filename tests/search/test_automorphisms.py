"""The automorphisms of graphs and multigraphs, against trying every permutation."""

import random
from itertools import combinations, permutations

import pytest

from sage_heffter._conversion.automorphisms import (
    automorphisms,
    automorphisms_of_darts,
    canonical_form,
)


def generated(generators, degree):
    elements = [tuple(range(degree))]
    for element in elements:
        products = {tuple(g[x] for x in element) for g in generators}
        elements += products - set(elements)
    return set(elements)


def moved(edges, permutation):
    return {frozenset(permutation[x] for x in edge) for edge in edges}


@pytest.mark.parametrize("seed", range(20))
def test_the_group_of_a_simple_graph(seed):
    rng = random.Random(seed)
    edges = rng.sample(list(combinations(range(6), 2)), rng.randrange(3, 13))
    fixed = rng.sample(range(6), seed % 2)
    expected = {
        p
        for p in permutations(range(6))
        if moved(edges, p) == moved(edges, range(6)) and all(p[x] == x for x in fixed)
    }
    generators, order = automorphisms(6, edges, fixed)
    assert (generated(generators, 6), order) == (expected, len(expected))


@pytest.mark.parametrize(
    "edges",
    [
        [(0, 1)],
        [(0, 0)] * 3,
        [(0, 1)] * 3,
        [(0, 0), (0, 1), (1, 1)],
        [(0, 1), (1, 0), (1, 2)],
        [(0, 1), (0, 2), (1, 2)],
    ],
)
@pytest.mark.parametrize("fixed", [(), (1,)])
def test_the_group_of_the_darts(edges, fixed):
    tails = [x for edge in edges for x in edge]
    darts = range(len(tails))
    expected = {
        p
        for p in permutations(darts)
        if all(p[d ^ 1] == p[d] ^ 1 for d in darts)
        and len({(tails[d], tails[p[d]]) for d in darts}) == len(set(tails))
        and all(p[d] == d for d in fixed)
    }
    generators, order = automorphisms_of_darts(max(tails) + 1, edges, fixed)
    assert (generated(generators, len(tails)), order) == (expected, len(expected))


def test_canonical_forms_tell_the_eleven_graphs_of_order_four_apart():
    pairs = list(combinations(range(4), 2))
    graphs = (edges for size in range(7) for edges in combinations(pairs, size))
    assert len({canonical_form(4, edges) for edges in graphs}) == 11


def test_colors_are_kept():
    path = [(0, 1), (1, 2)]
    assert [automorphisms(3, path, colors=colors)[1] for colors in ("aba", "abb")] == [2, 1]
    assert len({canonical_form(3, path, colors) for colors in ("abb", "bba", "bab", "cdd")}) == 3
