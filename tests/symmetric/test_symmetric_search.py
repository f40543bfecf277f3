"""Least genus with symmetry, a given symmetry, and the certificate."""

import pickle
import random

import networkx
import oracle
import pytest
import symmetry_oracle

from sage_heffter import (
    CurrentGraph,
    Embedding,
    LimitError,
    NonexistenceError,
    SearchGaveUpError,
    find_embedding,
    genus_bounds,
    minimum_genus,
    minimum_genus_embedding,
)
from sage_heffter._api.searches import genus_task
from sage_heffter._genus.with_symmetry import SymmetricSearch
from sage_heffter._sage import Graph, optional
from sage_heffter._search.budget import IS_COMPILED, Budget
from sage_heffter._search.quotient import Quotient
from sage_heffter._search.random_numbers import RandomNumbers
from sage_heffter._symmetric.generators import generators_of

compiled = pytest.mark.skipif(not IS_COMPILED, reason="slow without the compiled loops")


def plane(order, differences):
    """Return the incidence graph of a cyclic projective plane."""
    return networkx.Graph([(x, order + (x + d) % order) for x in range(order) for d in differences])


def shift(order, step=1):
    return {x: (x + step) % order for x in range(order)}


def euler_genus(G, E, orientable=True):
    return oracle.euler_genus_of(G, E.rotation_system(), E.twisted_edges(), orientable)


def keeps(E, permutation):
    return symmetry_oracle.is_kept(E.rotation_system(), E.twisted_edges(), permutation.__getitem__)


# Subgroups that the search finds by itself


@compiled
@pytest.mark.parametrize(
    ("G", "genus"),
    [
        (networkx.hoffman_singleton_graph(), 29),
        (plane(31, [0, 1, 3, 8, 12, 18]), 32),
        (
            networkx.LCF_graph(
                126,
                [17, 27, -13, -59, -35, 35, -11, 13, -53, 53, -27, 21, 57, 11, -21, -57, 59, -17],
                7,
            ),
            17,
        ),
    ],
)
def test_cages_reach_eulers_bound(G, genus):
    assert euler_genus(G, minimum_genus_embedding(G)) == 2 * genus


def test_a_small_graph_needs_no_automorphisms(monkeypatch):
    monkeypatch.setattr(genus_task, "automorphisms", lambda *_: pytest.fail("they were asked for"))
    assert minimum_genus(networkx.petersen_graph()) == 1
    assert minimum_genus(networkx.complete_bipartite_graph(6, 6), orientable=False) == 8


@compiled
def test_symmetry_raises_no_lower_bound(monkeypatch):
    # The search finds no symmetric embedding of genus 9 of this (5,5)-cage.
    G = networkx.hoffman_singleton_graph()
    for _ in range(2):
        G.remove_nodes_from(Graph(G).subgraph_search(Graph(networkx.petersen_graph())))
    runs = []
    run = SymmetricSearch.run
    monkeypatch.setattr(SymmetricSearch, "run", lambda *given: runs.append(run(*given)))
    bounds = genus_bounds(G, effort=1 / 40)
    assert runs
    assert bounds.lower == 9  # Euler's bound, for 30 vertices, 75 edges and pentagons
    assert euler_genus(G, bounds.embeddings[0]) == 2 * bounds.upper


@pytest.mark.parametrize(
    ("G", "orbits"),
    [
        (plane(73, [0, 1, 3, 7, 15, 31, 36, 54, 63]), 1),  # which takes Sage minutes
        (networkx.complete_bipartite_graph(4, 100), 2),
        (networkx.path_graph(101), 51),
        (networkx.random_regular_graph(3, 102, seed=0), 102),
    ],
)
def test_random_automorphisms_of_larger_graphs(G, orbits):
    graph = Quotient(len(G), list(G.edges))
    generators = generators_of(graph, None, RandomNumbers(0), Budget(10**8))
    assert all(G.has_edge(g[u], g[v]) for g in generators for u, v in G.edges)
    moves = networkx.empty_graph(len(G))
    moves.add_edges_from(pair for g in generators for pair in enumerate(g.tolist()))
    assert networkx.number_connected_components(moves) == orbits


# A given symmetry


def regular_action_of_s3():
    """Return K_6 on the permutations of three points, and left multiplication by two of them."""
    elements = [(0, 1, 2), (0, 2, 1), (1, 0, 2), (1, 2, 0), (2, 0, 1), (2, 1, 0)]
    generators = [{x: tuple(g[i] for i in x) for x in elements} for g in elements[2:4]]
    return networkx.complete_graph(elements), generators


CASES = {
    "K_7": (networkx.complete_graph(7), [shift(7)], {"genus": 1}),
    "K_13": (networkx.complete_graph(13), [shift(13)], {"crosscaps": 15}),
    "half-edges": (
        networkx.complete_graph(4),
        [{x: x ^ d for x in range(4)} for d in (1, 2)],
        {"genus": 0},
    ),
    "reversing": (networkx.circulant_graph(6, [1, 2]), [shift(6)], {"genus": 0}),
    "not abelian": (*regular_action_of_s3(), {"genus": 10}),
    "not abelian, crosscaps": (*regular_action_of_s3(), {"crosscaps": 10}),
    "cut vertices": (networkx.barbell_graph(5, 2), [{x: 11 - x for x in range(12)}], {"genus": 2}),
    "a tree": (networkx.path_graph(4), [{x: 3 - x for x in range(4)}], {"crosscaps": 1}),
    "an edge": (networkx.path_graph(2), [shift(2)], {"genus": 0}),
}


@pytest.mark.parametrize("name", CASES)
def test_a_given_symmetry_is_kept(name):
    G, generators, surface = CASES[name]
    E = find_embedding(G, symmetry=generators, **surface)
    most = surface.get("crosscaps") or 2 * surface["genus"]
    assert euler_genus(G, E, "genus" in surface) <= most
    assert all(keeps(E, generator) for generator in generators)


def test_the_check_of_symmetry_can_fail():
    E = find_embedding(7, genus=1, symmetry=shift(7))
    assert not keeps(E, {x: -x % 7 if x in (1, 6) else x for x in range(7)})


@pytest.mark.parametrize("seed", range(12))
def test_random_circulants(seed):
    rng = random.Random(seed)
    step, order = rng.choice([1, 2, 3]), 6 * rng.randrange(2, 4)
    G = networkx.circulant_graph(order, [1, *rng.sample(range(2, order // 2 + 1), 2)])
    orientable = seed % 2 == 0
    surface = {"genus" if orientable else "crosscaps": G.size()}
    E = find_embedding(G, symmetry=shift(order, step), seed=seed, **surface)
    assert euler_genus(G, E, orientable) is not None
    assert keeps(E, shift(order, step))
    C = E.current_graph()
    assert C.index() <= step
    assert C.derived_embedding().is_isomorphic(E)


def test_a_group_of_sage_and_its_elements():
    group = optional("PermutationGroup")([[tuple("abcdefg")]], domain=list("abcdefg"))
    G = Graph(networkx.complete_graph("abcdefg"))
    [generator] = group.gens()
    for symmetry in (group, [generator], generator):
        E = find_embedding(G, genus=1, symmetry=symmetry)
        assert keeps(E, dict(zip("abcdefg", "bcdefga")))


def test_without_a_surface_or_without_a_symmetry():
    assert find_embedding(7, symmetry=shift(7)).genus() == 1
    for trivial in ([], [{}], shift(7, 0)):
        assert find_embedding(7, genus=1, symmetry=trivial).genus() == 1


def test_finding_nothing_proves_nothing():
    with pytest.raises(SearchGaveUpError, match="proves nothing") as caught:
        find_embedding(8, genus=2, symmetry=shift(8), effort=1 / 1000)
    error = caught.value
    assert not isinstance(error, NonexistenceError)
    assert error.lower_bound == 2 < error.upper_bound == error.embedding.genus()
    assert keeps(error.embedding, shift(8))
    with pytest.raises(NonexistenceError, match="at least genus 2, by Euler's formula"):
        find_embedding(8, genus=1, symmetry=shift(8))


@pytest.mark.parametrize(
    ("symmetry", "error", "words"),
    [
        ({0: 1, 1: 0}, ValueError, r"no automorphism: it sends the edge \(0, 5\) to \(1, 5\)"),
        ([shift(6), {0: 1}], ValueError, "generator 1 .* no permutation: it sends no vertex to 0"),
        (shift(7), ValueError, "6 is no vertex"),
        ({x: -x % 6 for x in range(6)}, ValueError, "fixes the vertex 0 and moves 1"),
        ([shift(6), {x: 5 - x for x in range(6)}], ValueError, "fixes the vertex"),
        ([[1, 2, 3, 4, 5, 0]], TypeError, "not list"),
        (6, TypeError, "not int"),
        ("cyclic", TypeError, "not str"),
    ],
)
def test_unusable_permutations(symmetry, error, words):
    with pytest.raises(error, match=words):
        find_embedding(networkx.cycle_graph(6), symmetry=symmetry)


def test_unusable_graphs():
    with pytest.raises(ValueError, match="without loops and parallel edges"):
        find_embedding(networkx.MultiGraph([(0, 1), (0, 1)]), symmetry=shift(2))
    with pytest.raises(ValueError, match="not connected"):
        find_embedding(networkx.Graph([(0, 2), (1, 3)]), symmetry=shift(4))
    with pytest.raises(LimitError, match="give a subgroup"):
        find_embedding(networkx.cycle_graph(3000), symmetry=shift(3000))


# The certificate


def test_the_logs_keep_the_names_of_a_cyclic_group():
    E = find_embedding(19, genus=20, symmetry=shift(19))
    C = E.current_graph()
    assert C.derived_embedding() == E
    assert symmetry_oracle.derived_triangulation(C, (19,)) == (0, True)


def test_a_certificate_prints_pickles_and_exports(tmp_path):
    squares = [
        [(i, j), ((i + 1) % 4, j), ((i + 1) % 4, (j + 1) % 6), (i, (j + 1) % 6)]
        for i in range(4)
        for j in range(6)
    ]
    E = Embedding.from_faces(squares)
    C = Embedding.from_string(E.to_string("graphml")).current_graph()
    assert repr(C).startswith("Current graph of index 1 over Z_2 x Z_12")
    assert C.derived_embedding().is_isomorphic(E)
    C.export(tmp_path / "grid.logs")
    assert CurrentGraph.from_file(tmp_path / "grid.logs") == C == pickle.loads(pickle.dumps(C))


@pytest.mark.parametrize("orientable", [True, False])
def test_a_certificate_with_vertices_of_degree_two(orientable):
    G = networkx.Graph([(x, (x + 1) % 8) for x in range(8)])
    G.add_edges_from((x + 8, (x + d) % 8) for x in range(8) for d in (0, 3))
    turn = {x: x - x % 8 + (x + 1) % 8 for x in G}
    for seed in range(3):
        E = find_embedding(
            G, symmetry=turn, seed=seed, **{"genus" if orientable else "crosscaps": 9}
        )
        C = E.current_graph()
        assert C.index() <= 2
        assert C.derived_embedding().is_isomorphic(E)


def test_surfaces_without_a_certificate():
    wheel = minimum_genus_embedding(networkx.wheel_graph(6))
    with pytest.raises(ValueError, match="no symmetry of it was found"):
        wheel.current_graph()
    # Only a reflection of this tree in the sphere fixes no vertex, since its two ends are chiral.
    half = {0: [1, 2, 4, 7], 1: [0], 2: [0, 3], 3: [2], 4: [0, 5], 5: [4, 6], 6: [5]}
    mirrored = {x + 7: [(y + 7) % 14 for y in around[::-1]] for x, around in half.items()}
    tree = Embedding(half | mirrored)
    assert tree.num_automorphisms() == 2
    with pytest.raises(ValueError, match="reflect no edge"):
        tree.current_graph()
    with pytest.raises(ValueError, match="simple graph"):
        Embedding.from_edge_rotations({0: "abab"}).current_graph()
