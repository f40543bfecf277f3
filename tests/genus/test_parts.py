"""The bounds, reductions and exact searches, one by one, against a plain search."""

import random

import genus_oracle
import genus_parts
import networkx
import oracle
import pytest

from sage_heffter import Embedding, minimum_genus_embedding
from sage_heffter._genus.by_faces import FaceSearch
from sage_heffter._genus.exact import Question
from sage_heffter._genus.pieces import blocks
from sage_heffter._genus.rotations import rotations_of
from sage_heffter._genus.weights import corner_weights
from sage_heffter._search.budget import Budget
from sage_heffter._search.quotient import Quotient


def weights_of(graph):
    return corner_weights(Quotient(len(graph), sorted(graph.edges)))


@pytest.mark.parametrize("orientable", [True, False])
@pytest.mark.parametrize("seed", range(40))
def test_against_plain_search(seed, orientable):
    graph = genus_parts.small_block(seed)
    least = genus_oracle.by_plain_search(graph, orientable)
    assert genus_parts.faults(graph, orientable, least) == []
    E = minimum_genus_embedding(graph, orientable=orientable)
    assert oracle.euler_genus_of(graph, E.rotation_system(), E.twisted_edges(), orientable) == least


def test_the_checks_can_fail():
    K44 = networkx.complete_bipartite_graph(4, 4)
    assert [genus_oracle.by_plain_search(K44, kind) for kind in (True, False)] == [2, 2]
    assert genus_parts.faults(K44, False, 2) == []
    assert {"weights", "subgraphs"} < set(genus_parts.faults(K44, False, 1))
    assert len(genus_parts.faults(K44, False, 3)) == 8


@pytest.mark.parametrize("seed", range(20))
def test_blocks_against_networkx(seed):
    graph = networkx.gnm_random_graph(30, random.Random(seed).randrange(20, 45), seed=seed)
    expected = networkx.biconnected_component_edges(graph)
    assert sorted(blocks(30, sorted(graph.edges))) == sorted(
        sorted((min(edge), max(edge)) for edge in block) for block in expected
    )


def solutions(search):
    found = []
    while Budget().run(search) and search.has_found:
        found.append(tuple(search.chosen))
    return found


@pytest.mark.parametrize(
    ("graph", "faces", "count"),
    [
        # The rotation systems of genus at most 1, or 2, from the genus distributions.
        (networkx.complete_graph(5), 5, 462),
        (networkx.petersen_graph(), 3, 40 + 664),
        (networkx.complete_bipartite_graph(4, 4), 8, 108),
        (networkx.circulant_graph(7, [1, 2]), 7, 492),
    ],
)
def test_the_search_by_faces_misses_no_embedding(graph, faces, count):
    assert len(solutions(FaceSearch(weights_of(graph), faces, True))) == count


def test_the_search_by_edges_misses_only_mirror_images():
    K5 = networkx.complete_graph(5)
    search = Question(5, sorted(K5.edges), True, 2, 0).search(weights_of(K5), 0)
    assert len(solutions(search)) == 462 // 2


def test_twins_save_work_and_lose_no_class():
    """Of the 462 rotation systems of K_5 on the torus, there are 6 classes."""
    K5 = networkx.complete_graph(5)
    search = Question(5, sorted(K5.edges), True, 2, 0).search(weights_of(K5), -1)
    found = []
    while Budget().run(search) and search.has_found:
        found.append(Embedding(rotations_of(search.map, range(5)).around).canonical_form())
    assert len(set(found)) == 6
    assert len(found) < 462 // 5


@pytest.mark.parametrize("method", [-1, 0])
def test_shares_are_disjoint_and_together_all(method):
    K5 = networkx.complete_graph(5)
    question = Question(5, sorted(K5.edges), True, 2, 0)
    shares = []
    for number in range(3):
        search = question.search(weights_of(K5), method)
        search.restrict(7, number, 3)
        shares.append(solutions(search))
    assert all(shares)
    together = [solution for share in shares for solution in share]
    assert sorted(together) == sorted(solutions(question.search(weights_of(K5), method)))


def test_more_faces_than_a_set_has_bits():
    """A triangulated torus with one edge more has genus 2, by Euler's formula and a handle."""
    torus = networkx.grid_2d_graph(7, 7, periodic=True)
    torus.add_edges_from(((x, y), ((x + 1) % 7, (y + 1) % 7)) for x, y in list(torus))
    graph = networkx.convert_node_labels_to_integers(torus)
    for extra, has_found in (([], True), ([(0, 24)], False)):
        graph.add_edges_from(extra)
        search = Question(49, sorted(graph.edges), True, 2, 0).search(weights_of(graph), 4)
        Budget().run(search)
        assert search.has_found == has_found
