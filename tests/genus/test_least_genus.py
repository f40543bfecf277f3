"""Embeddings of least genus, against formulas, Sage's search and a plain search."""

import pickle
import random

import genus_oracle
import networkx
import oracle
import pytest

from sage_heffter import (
    Biembedding,
    InvalidEmbeddingError,
    LimitError,
    NonexistenceError,
    SearchGaveUpError,
    find_embedding,
    limits,
    minimum_genus_embedding,
    read_embedding,
)

from sage.graphs.graph import Graph  # isort: skip

BOTH_KINDS = pytest.mark.parametrize("orientable", [True, False])


def judged(graph, E, orientable=True):
    return oracle.euler_genus_of(graph, E.rotation_system(), E.twisted_edges(), orientable)


def least(graph, orientable=True, **options):
    E = minimum_genus_embedding(graph, orientable=orientable, **options)
    return judged(graph, E, orientable)


def two_copies(graph, *bridges):
    both = networkx.disjoint_union(graph, graph)
    both.add_edges_from((x, x + len(graph)) for x in bridges)
    return both


def test_the_judge_can_fail():
    K4 = networkx.complete_graph(4)
    plane = {0: [1, 2, 3], 1: [0, 3, 2], 2: [0, 1, 3], 3: [0, 2, 1]}
    assert oracle.euler_genus_of(K4, plane, [], True) == 0
    assert oracle.euler_genus_of(K4, {**plane, 0: [1, 3, 2]}, [], True) == 2
    assert oracle.euler_genus_of(K4, plane, [(0, 1)], True) is None
    assert oracle.euler_genus_of(networkx.cycle_graph(4), plane, [], True) is None


@BOTH_KINDS
@pytest.mark.parametrize("n", range(1, 29))
def test_complete_graphs(n, orientable):
    E = minimum_genus_embedding(n, orientable=orientable)
    expected = genus_oracle.of_complete(n, orientable)
    assert judged(networkx.complete_graph(n), E, orientable) == expected


@BOTH_KINDS
@pytest.mark.parametrize(("m", "n"), [(1, 5), (2, 6), (3, 3), (3, 7), (4, 4), (5, 6), (7, 9)])
def test_complete_bipartite_graphs(m, n, orientable):
    expected = genus_oracle.of_complete_bipartite(m, n, orientable)
    assert least(networkx.complete_bipartite_graph(m, n), orientable) == expected


@pytest.mark.parametrize("n", [2, 3, 4, 10, 25])
def test_complete_tripartite_graphs(n):
    assert least(networkx.complete_multipartite_graph(n, n, n)) == (n - 1) * (n - 2)


def test_an_array_serves_at_any_size():
    E = minimum_genus_embedding(60007)
    assert isinstance(E, Biembedding)
    assert 2 * E.genus() == genus_oracle.of_complete(60007, True)


def test_an_array_serves_a_complete_graph_with_its_own_vertices():
    graph = networkx.complete_graph([f"v{x}" for x in range(19)])
    assert least(graph) == genus_oracle.of_complete(19, True)


def small_graphs():
    """Yield connected graphs with few rotation systems: sparse ones, and some of several blocks."""
    rng = random.Random(0)
    for _ in range(40):
        order = rng.randrange(6, 12)
        graph = networkx.gnm_random_graph(order, order + rng.randrange(3, 7), seed=rng)
        if networkx.is_connected(graph) and max(dict(graph.degree).values()) <= 5:
            yield graph
    for order in (8, 10, 12, 14, 16, 18):
        yield networkx.random_regular_graph(3, order, seed=order)


@pytest.mark.parametrize("graph", list(small_graphs()))
def test_against_sage(graph):
    assert least(graph) == 2 * Graph(graph).genus()


@pytest.mark.parametrize(
    "graph",
    [
        two_copies(networkx.complete_bipartite_graph(3, 3), 0),
        two_copies(networkx.complete_bipartite_graph(3, 3), 0, 1),
        networkx.desargues_graph(),
    ],
)
def test_a_genus_above_eulers_bound(graph):
    girth = Graph(graph).girth()
    by_euler = 2 - len(graph) + graph.size() - 2 * graph.size() // girth
    genus = Graph(graph).genus()
    assert 2 * genus > by_euler + by_euler % 2
    assert least(graph) == 2 * genus
    with pytest.raises(NonexistenceError, match=f"at least genus {genus}"):
        find_embedding(graph, genus=genus - 1)


@pytest.mark.parametrize(
    "graph",
    [
        networkx.petersen_graph(),
        networkx.circulant_graph(8, [1, 4]),
        networkx.random_regular_graph(3, 10, seed=3),
    ],
)
def test_crosscaps_against_plain_search(graph):
    assert not networkx.check_planarity(graph)[0]
    assert least(graph, False) == genus_oracle.by_plain_search(graph, False)


@pytest.mark.parametrize(
    ("graph", "crosscaps"),
    [
        # Three of the forbidden minors of the projective plane.
        (two_copies(networkx.complete_graph(5), 0), 2),
        (networkx.complete_bipartite_graph(3, 5), 2),
        (networkx.complete_multipartite_graph(1, 2, 2, 2), 2),
        # Each K_7 does better on the torus, so only one of them pays for being non-orientable.
        (networkx.complete_graph(7), 3),
        (two_copies(networkx.complete_graph(7), 0), 5),
    ],
)
def test_crosscaps_above_eulers_bound(graph, crosscaps):
    assert least(graph, False) == crosscaps


@BOTH_KINDS
@pytest.mark.parametrize("seed", range(12))
def test_every_seed_ends_with_the_same_genus(seed, orientable):
    assert least(networkx.petersen_graph(), orientable, seed=seed) == (2 if orientable else 1)


@BOTH_KINDS
def test_subdivisions_and_pendant_trees_change_nothing(orientable):
    graph = networkx.complete_graph(6)
    for u, v in list(graph.edges)[::2]:
        networkx.add_path(graph, [u, (u, v), v])
        if v % 2:
            graph.remove_edge(u, v)
    networkx.add_path(graph, [0, "a", "b"])
    assert least(graph, orientable) == genus_oracle.of_complete(6, orientable)


def test_a_search_that_stops_claims_nothing():
    graph = networkx.random_regular_graph(6, 40, seed=1)
    with pytest.raises(SearchGaveUpError, match="proved least") as caught:
        minimum_genus_embedding(graph, effort=0.001)
    error = caught.value
    assert 1 <= error.lower_bound < error.upper_bound
    assert judged(graph, error.embedding) == 2 * error.upper_bound
    assert judged(graph, find_embedding(graph, genus=error.upper_bound)) <= 2 * error.upper_bound


@pytest.mark.parametrize(
    ("options", "most"), [({"genus": 9}, 18), ({"crosscaps": 13}, 13), ({"genus": 1000}, 2000)]
)
def test_a_genus_that_is_given(options, most):
    E = find_embedding(12, **options)
    assert 12 <= judged(networkx.complete_graph(12), E, "genus" in options) <= most


def test_the_result_is_an_ordinary_embedding():
    E = minimum_genus_embedding(Graph(networkx.heawood_graph()))
    G = E.graph()
    assert G.genus(on_embedding=G.get_embedding()) == 1
    assert set(E.cross_check().results().values()) == {1}
    E.export("a.graphml")
    assert read_embedding("a.graphml") == pickle.loads(pickle.dumps(E)) == E


def test_the_order_of_the_edges_does_not_matter():
    edges = list(networkx.paley_graph(13).to_undirected().edges)
    forwards, backwards = networkx.Graph(edges), Graph(edges[::-1])
    assert minimum_genus_embedding(forwards) == minimum_genus_embedding(backwards)
    # Older Sages raise an error from get_embedding() where there is none.
    assert getattr(backwards, "_embedding", None) is None


@pytest.mark.parametrize(
    ("graph", "error", "words"),
    [
        (0, ValueError, "must be positive"),
        (2.5, TypeError, "order"),
        ("K5", TypeError, "not a str"),
        (networkx.DiGraph([(0, 1)]), TypeError, "undirected"),
        (networkx.Graph(), InvalidEmbeddingError, "no vertices"),
        (networkx.Graph([(0, 1), (2, 3)]), InvalidEmbeddingError, "no path leads from 0 to 2"),
        (networkx.empty_graph(2), InvalidEmbeddingError, r"minimum_genus\(\) takes"),
    ],
)
def test_bad_graphs(graph, error, words):
    with pytest.raises(error, match=words):
        minimum_genus_embedding(graph)


def test_the_limit():
    with limits(search_edges=20):
        assert minimum_genus_embedding(networkx.grid_2d_graph(9, 9)).genus() == 0
        for graph in (8, networkx.complete_bipartite_graph(4, 7)):
            with pytest.raises(LimitError, match="28 edges"):
                minimum_genus_embedding(graph)
