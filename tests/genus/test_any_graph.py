"""The genus and the crosscap number of any graph: published values, multigraphs and components."""

import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import combinations, combinations_with_replacement

import genus_oracle
import networkx
import oracle
import pytest

from sage_heffter import (
    SearchGaveUpError,
    find_embedding,
    genus_bounds,
    minimum_genus,
    minimum_genus_embedding,
)
from sage_heffter._api.searches.genus_task import GenusTask
from sage_heffter._genus import exact
from sage_heffter._genus.block import Block
from sage_heffter._genus.block_search import BlockSearch
from sage_heffter._genus.rotations import map_of
from sage_heffter._genus.weights import corner_weights
from sage_heffter._search.budget import Budget
from sage_heffter._search.quotient import Quotient

from sage.graphs.graph import Graph  # isort: skip
from sage.graphs.graph_generators import graphs  # isort: skip
from sage.misc.sage_unittest import TestSuite as SageTestSuite  # isort: skip

K5, K6, K7 = map(networkx.complete_graph, (5, 6, 7))


def three_k5_on_an_edge():
    parts = ([0, 1, x, x + 1, x + 2] for x in (2, 5, 8))
    return networkx.Graph(edge for part in parts for edge in combinations(part, 2))


@pytest.mark.parametrize(
    ("graph", "genus"),
    [
        (graphs.FolkmanGraph(), 3),
        (graphs.Balaban10Cage(), 9),
        (graphs.HarriesGraph(), 9),
        (graphs.HarriesWongGraph(), 9),
        (graphs.CubeGraph(5), 5),
        (three_k5_on_an_edge(), 2),
    ],
)
def test_known_genera(graph, genus):
    assert minimum_genus(graph) == genus


def test_the_forbidden_minors_of_the_projective_plane():
    if not hasattr(graphs, "p2_forbidden_minors"):
        pytest.skip("this Sage does not have them")
    minors = graphs.p2_forbidden_minors()
    assert len(minors) == 35
    for minor in minors:
        assert minimum_genus(minor, orientable=False) == 2
        for edge in minor.edge_iterator(labels=False):
            smaller = minor.copy()
            smaller.delete_edge(edge)
            assert minimum_genus(smaller, orientable=False) <= 1


@pytest.mark.parametrize("parts", list(combinations_with_replacement((4, 3, 2, 1), 3)))
def test_crosscaps_of_complete_tripartite_graphs(parts):
    graph = networkx.complete_multipartite_graph(*parts)
    expected = genus_oracle.crosscaps_of_complete_tripartite(*parts)
    assert minimum_genus(graph, orientable=False) == expected


@pytest.mark.parametrize(
    ("parts", "genus", "crosscaps"),
    [
        ([K5, K6], 2, 2),
        ([K7, K7], 2, 5),
        ([K7, K5], 2, 3),
        ([K7, networkx.empty_graph(1), networkx.path_graph(3)], 1, 3),
        ([networkx.empty_graph(1)] * 3, 0, 0),
    ],
)
def test_components(parts, genus, crosscaps):
    graph = networkx.disjoint_union_all(parts)
    assert minimum_genus(graph) == genus
    bounds = genus_bounds(graph, orientable=False)
    assert (bounds.lower, bounds.upper) == (crosscaps, crosscaps)
    assert [E.num_edges() for E in bounds.embeddings] == [part.size() for part in parts]
    assert [x for E in bounds.embeddings for x in E.vertices()] == list(graph)
    maps = [(E.rotation_system(), E.twisted_edges()) for E in bounds.embeddings]
    assert sum(2 - oracle.euler_characteristic(*one) for one in maps) == crosscaps
    assert all(oracle.is_orientable(*one) for one in maps) == (crosscaps == 0)


@pytest.mark.parametrize("orientable", [True, False])
@pytest.mark.parametrize("kind", [networkx.MultiGraph, Graph])
def test_loops_and_parallel_edges_are_kept(kind, orientable):
    edges = [*K6.edges, *K6.edges, (0, 1), (0, 0), (0, 0), (3, 3), (5, 6), (5, 6), (6, 6)]
    graph = Graph(edges, loops=True, multiedges=True) if kind is Graph else kind(edges)
    E = minimum_genus_embedding(graph, orientable=orientable)
    names = {name for around in E.edge_rotations().values() for name in around}
    assert sorted(name[:2] for name in names) == sorted(edges)
    simple = E.subdivision()
    characteristic = oracle.euler_characteristic(simple.rotation_system(), simple.twisted_edges())
    assert characteristic == (0 if orientable else 1)


def test_a_planar_embedding_of_networkx():
    _, planar = networkx.check_planarity(networkx.icosahedral_graph())
    assert find_embedding(planar).face_counts() == {3: 20}


def test_a_large_planar_block():
    grid = networkx.triangular_lattice_graph(20, 30)
    grid.add_edges_from([("apex", x) for x, degree in grid.degree if degree < 5])
    E = minimum_genus_embedding(grid)
    assert oracle.euler_genus_of(grid, E.rotation_system(), [], True) == 0


def product_of_cycles(*lengths):
    return networkx.grid_graph(lengths, periodic=True)


@pytest.mark.parametrize(
    ("graph", "lower", "words"),
    [
        (networkx.icosahedral_graph(), 0, "is planar"),
        (networkx.complete_graph(9), 3, "by Euler's formula."),
        (networkx.petersen_graph(), 1, "by Euler's formula."),
        (networkx.circulant_graph(9, [1, 2]), 1, "a test of planarity"),
        (networkx.desargues_graph(), 2, "an exhaustive search"),
        (networkx.full_join(networkx.cycle_graph(6), networkx.empty_graph("abcdefgh")), 6, "bipar"),
        (product_of_cycles(3, 3, 3), 5, "a count of the short cycles"),
        (product_of_cycles(3, 3, 4), 7, "a count of the short cycles"),
    ],
)
def test_the_reason(graph, lower, words):
    bounds = genus_bounds(graph, effort=1e-4)
    assert bounds.lower == lower
    assert words in bounds.reason


def test_bounds_that_do_not_meet_are_no_answer():
    graph = networkx.disjoint_union(networkx.random_regular_graph(6, 40, seed=1), K5)
    bounds = genus_bounds(graph, effort=1e-9)
    assert 1 < bounds.lower < bounds.upper == sum(E.genus() for E in bounds.embeddings)
    assert f"from {bounds.lower} to {bounds.upper}" in repr(bounds)
    assert pickle.loads(pickle.dumps(bounds)) == bounds != genus_bounds(K5)
    SageTestSuite(bounds).run(catch=False)
    with pytest.raises(SearchGaveUpError) as caught:
        minimum_genus(graph, effort=1e-9)
    assert (caught.value.lower_bound, caught.value.upper_bound) == (bounds.lower, bounds.upper)


class Counting(ThreadPoolExecutor):
    """It counts its shares, and loses the one whose number is ``lost``."""

    submitted = 0
    lost = None

    def submit(self, *call):
        self.submitted += 1
        return super().submit(*((divmod, 1, 0) if self.submitted == self.lost else call))


@pytest.fixture
def hard(monkeypatch):
    """A graph of genus 4, as multi_genus finds too, whose proof is made worth sharing."""
    monkeypatch.setattr(exact, "_STEPS_WORTH_SHARING", 50_000)
    return networkx.random_regular_graph(3, 50, seed=0)


def test_a_proof_in_shares(hard):
    with Counting(2) as threads, ProcessPoolExecutor(2) as processes:
        assert minimum_genus(hard, executor=threads) == 4
        assert minimum_genus(hard, executor=processes) == 4
    assert threads.submitted > 1


def test_a_share_that_fails_proves_nothing(hard):
    with Counting(2) as threads:
        threads.lost = 1
        with pytest.raises(ZeroDivisionError):
            minimum_genus(hard, executor=threads)


def test_a_share_that_stops_proves_nothing(hard, monkeypatch):
    weights = corner_weights(Quotient(50, sorted(hard.edges)))
    question = exact.Question(50, weights.graph.edges, True, 6, 0)
    for longest_share, is_refuted in ((1e-6, False), (8, True)):
        monkeypatch.setattr(exact, "_LONGEST_SHARE", longest_share)
        search = exact.ExactSearch(weights, question, 0)
        with Counting(2) as threads:
            search.run(100_000, Budget(1e9), threads)
        assert (threads.submitted, search.is_refuted) == (exact._SHARES, is_refuted)


def test_workers_that_search_different_trees_prove_nothing(hard, monkeypatch):
    run_share = exact._run_share

    def with_one_order_changed(question, method, cut, most_steps, part):
        return run_share(question, method + (part.residue == 5), cut, most_steps, part)

    monkeypatch.setattr(exact, "_run_share", with_one_order_changed)
    weights = corner_weights(Quotient(50, sorted(hard.edges)))
    search = exact.ExactSearch(weights, exact.Question(50, weights.graph.edges, True, 6, 0), 0)
    with ThreadPoolExecutor(2) as threads, pytest.raises(RuntimeError, match="different trees"):
        search.run(100_000, Budget(1e9), threads)
    assert not search.is_refuted


@pytest.mark.parametrize(("orientable", "lower"), [(True, 4), (False, 1)])
def test_a_map_below_the_bound_or_of_the_wrong_kind_is_not_kept(orientable, lower):
    block = Block(sorted(K7.edges), 0)
    torus = {x: [(x + step) % 7 for step in (1, 3, 2, 6, 4, 5)] for x in range(7)}
    search = BlockSearch(block, orientable, None)
    search.lower = lower
    with pytest.raises(AssertionError, match="miscounted"):
        search._keep(map_of(block.graph, torus))


@pytest.mark.parametrize(("orientable", "claimed"), [(True, 4), (False, 2)])
def test_a_wrong_genus_or_kind_is_not_confirmed(orientable, claimed):
    on_the_torus = GenusTask.of(K5, True, None, 1).searched(None).embedding()
    with pytest.raises(AssertionError, match="miscounted"):
        GenusTask.of(K5, orientable, None, 1).confirmed(on_the_torus, claimed)
