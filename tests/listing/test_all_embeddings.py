"""Listing and counting embeddings, against published counts and a plain enumeration."""

import random
from collections import Counter
from itertools import combinations, islice
from math import factorial, prod

import map_oracle
import networkx
import pytest
from networkx.algorithms.isomorphism import GraphMatcher

from sage_heffter import (
    InvalidEmbeddingError,
    LimitError,
    embeddings,
    genus_distribution,
    read_embeddings,
    write_embeddings,
)
from sage_heffter._api.searches.all_embeddings import _confirmed


def code(E):
    return map_oracle.code(map_oracle.flag_moves(E.edge_rotations(), E.twisted_edges()))


def random_multigraph(seed):
    """Return the edges of a connected multigraph that has few embeddings, and often symmetries."""
    rng = random.Random(seed)
    while True:
        order = rng.randrange(1, 6)
        edges = [(rng.randrange(x), x) for x in range(1, order)]
        edges += [tuple(rng.choices(range(order), k=2)) for _ in range(rng.randrange(1, 4))]
        degrees = Counter(x for edge in edges for x in edge).values()
        if prod(factorial(degree - 1) for degree in degrees) <= 48:
            return edges


SMALL_GRAPHS = [
    [(0, 1)],
    [(0, 1), (1, 2)],
    [(0, 0)] * 2,
    [(0, 1)] * 4,
    [(0, 1), (1, 2), (0, 2)],
    [(0, x) for x in range(1, 5)],
    list(combinations(range(4), 2)),
    [(0, 1), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (4, 6), (4, 7)],
    *map(random_multigraph, range(14)),
]


@pytest.mark.parametrize("edges", SMALL_GRAPHS, ids=str)
def test_against_trying_every_rotation_system_with_every_twist(edges):
    graph = networkx.MultiGraph(edges)
    tree = {(min(edge), max(edge)) for edge in networkx.bfs_edges(graph, 0)}
    tree_names = {[tuple(sorted(edge)) for edge in edges].index(edge) for edge in tree}
    others = set(range(len(edges))) - tree_names
    twists = [part for size in range(len(others) + 1) for part in combinations(others, size)]
    classes, distribution = {}, Counter()
    for rotations in map_oracle.rotation_systems(edges):
        distribution[map_oracle.surface(rotations)[1]] += 1
        for twisted in twists:
            moves = map_oracle.flag_moves(rotations, twisted)
            classes[map_oracle.code(moves)] = map_oracle.surface(rotations, twisted)

    assert genus_distribution(graph) == distribution
    assert sorted(map(code, embeddings(graph))) == sorted(x for x in classes if classes[x][0])
    for count in range(1, len(others) + 2):
        for surface, argument in (((True, count - 1), "genus"), ((False, count), "crosscaps")):
            found = embeddings(graph, **{argument: surface[1]})
            assert sorted(map(code, found)) == sorted(x for x in classes if classes[x] == surface)


@pytest.mark.parametrize(
    ("graph", "counts"),
    [
        (networkx.complete_bipartite_graph(3, 3), [40, 24]),
        (5, [462, 4974, 2340]),
        (networkx.petersen_graph(), [40, 664, 320]),
        (networkx.complete_bipartite_graph(4, 4), [108, 24984, 565020, 1089504]),
    ],
)
def test_the_known_distributions(graph, counts):
    assert genus_distribution(graph) == dict(enumerate(counts, 1))


@pytest.mark.parametrize(
    "graph",
    [
        networkx.complete_graph(5),
        networkx.petersen_graph(),
        networkx.complete_bipartite_graph(3, 4),
        networkx.wheel_graph(6),
    ],
)
def test_the_orbits_of_the_classes_make_up_the_distribution(graph):
    automorphisms = sum(1 for _ in GraphMatcher(graph, graph).isomorphisms_iter())
    sizes = Counter()
    for E in embeddings(graph):
        sizes[E.genus()] += 2 * automorphisms // E.num_automorphisms()
    assert sizes == genus_distribution(graph)


def test_the_known_classes_of_complete_graphs():
    assert Counter(E.genus() for E in embeddings(5)) == {1: 6, 2: 31, 3: 13}
    surfaces = [(6, {"crosscaps": 1}), (7, {"genus": 1}), (7, {"crosscaps": 2})]
    surfaces += [(9, {"crosscaps": 5}), (10, {"crosscaps": 7})]
    assert [len(list(embeddings(n, **surface))) for n, surface in surfaces] == [1, 1, 0, 2, 14]


def test_a_huge_group_costs_nothing():
    star = networkx.star_graph(25)
    assert genus_distribution(star) == {0: factorial(24)}
    assert len(list(embeddings(star))) == 1


def test_a_lone_vertex_lies_on_the_sphere():
    assert genus_distribution(1) == {0: 1}
    assert [E.genus() for E in embeddings(1, crosscaps=0)] == [0]
    assert list(embeddings(1, genus=1)) == list(embeddings(1, part=(1, 2))) == []


def test_a_listing_is_lazy_keeps_the_vertices_and_is_written():
    graph = networkx.relabel_nodes(networkx.complete_graph(6), dict(enumerate("abcdef")))
    some = list(islice(embeddings(graph), 5))
    assert sorted(some[0].rotation("a")) == list("bcdef")
    write_embeddings(iter(some), "some.rot")
    assert list(read_embeddings("some.rot")) == some


def test_a_miscount_of_the_faces_is_caught():
    with pytest.raises(AssertionError, match="miscounted"):
        _confirmed(next(embeddings(4, genus=0)), 2)


@pytest.mark.parametrize("search", [embeddings, genus_distribution])
@pytest.mark.parametrize(
    ("graph", "error", "message"),
    [
        (8, LimitError, "more than the limit"),
        (10**6, LimitError, "only up to 500"),
        (0, ValueError, "positive"),
        (networkx.empty_graph(2), InvalidEmbeddingError, "not connected"),
        (networkx.Graph(), InvalidEmbeddingError, "no vertices"),
        (networkx.DiGraph([(0, 1)]), TypeError, "undirected"),
    ],
)
def test_refusals_come_at_the_call(search, graph, error, message):
    with pytest.raises(error, match=message):
        search(graph)
