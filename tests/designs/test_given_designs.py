"""Biembedding two given designs, against published counts and a plain enumeration."""

import pickle
import random
from collections import Counter
from itertools import combinations_with_replacement, product

import biembedding_oracle
import design_oracle
import map_oracle
import networkx
import numpy
import pytest
from design_oracle import cyclic, projective, random_triple_system, triples_of
from oracle import undirected

from sage_heffter import (
    Biembedding,
    InvalidEmbeddingError,
    LimitError,
    NonexistenceError,
    SearchGaveUpError,
    biembeddings,
    find_biembedding,
    read_embeddings,
    write_embeddings,
)
from sage_heffter._designs.systems import CycleSystem, surface_of
from sage_heffter._sage import Unknown, optional

FANO = cyclic(7, [0, 1, 3])
AFFINE = random_triple_system(9, seed=0)
CYCLIC_13 = cyclic(13, [0, 1, 4], [0, 2, 7])
PG = projective(3)
SWITCHED_PG = next(design_oracle.pasch_switches(PG))
Z4 = [[(i + j) % 4 for j in range(4)] for i in range(4)]


def code(faces):
    return map_oracle.code(design_oracle.flag_moves(faces))


def incidence_graph(cycles):
    graph = networkx.Graph()
    for number, cycle in enumerate(cycles):
        for edge in design_oracle.edges_of([cycle]):
            graph.add_edges_from((edge, end) for end in (*edge, ("cycle", number)))
    networkx.set_node_attributes(graph, {x: type(x) for x in graph}, "kind")
    return graph


def assert_biembeds(E, first, orientable=None):
    columns, rows = E.faces("column"), E.faces("row")
    assert undirected(columns) == undirected(map(tuple, first))
    assert design_oracle.edges_of(rows) == design_oracle.edges_of(first)
    assert biembedding_oracle.is_surface(columns, rows)
    assert E.is_orientable() == biembedding_oracle.is_orientable(columns, rows)
    assert orientable in (None, E.is_orientable())


@pytest.mark.parametrize(
    ("first", "second", "non_orientable", "orientable"),
    [
        (FANO, FANO, 0, 1),
        (AFFINE, AFFINE, 1, 0),
        (PG, PG, 3, 1),
        (PG, SWITCHED_PG, 5, 0),
    ],
)
def test_the_published_counts(first, second, non_orientable, orientable):
    found = list(biembeddings(first, second))
    assert sorted(E.is_orientable() for E in found) == [0] * non_orientable + [1] * orientable
    assert len({E.canonical_form() for E in found}) == len(found)
    for E in found:
        assert_biembeds(E, first)


@pytest.mark.parametrize(("n", "count"), [(1, 1), (2, 1), (3, 1), (4, 1)])
def test_all_latin_squares_of_a_side(n, count):
    squares = list(design_oracle.reduced_latin_squares(n))
    found = [E for pair in combinations_with_replacement(squares, 2) for E in biembeddings(*pair)]
    assert len({code(E.faces()) for E in found}) == count


EVEN_GRAPHS = [
    *product([networkx.complete_graph(5)], [0, 7]),
    *product([networkx.complete_multipartite_graph(2, 2, 2)], range(5)),
    (networkx.complete_bipartite_graph(2, 4), 0),
    (networkx.circulant_graph(7, [1, 2]), 0),
    (networkx.complete_graph(7), 1),
]


@pytest.mark.parametrize(("graph", "seed"), EVEN_GRAPHS)
def test_cycle_systems_against_trying_every_relabelling(graph, seed):
    rng = random.Random(seed)
    first, second = (design_oracle.random_cycle_system(graph.edges(), rng) for _ in range(2))
    names = rng.sample("abcdefg", len(graph))
    for other in (second, first):
        copies = design_oracle.copies_on_the_same_edges(first, other)
        expected = {
            code(first + copy): biembedding_oracle.is_orientable(first, copy)
            for copy in copies
            if biembedding_oracle.is_surface(first, copy)
        }
        renamed = [[names[x] for x in cycle] for cycle in other]
        for kind in (None, True, False):
            wanted = sorted(key for key in expected if kind in (None, expected[key]))
            found = biembeddings(first, renamed, orientable=kind)
            assert sorted(code(E.faces()) for E in found) == wanted
            assert find_biembedding(first, renamed, orientable=kind, existence=True) == bool(wanted)


@pytest.mark.parametrize("v", [13, 15, 19, 21])
def test_two_random_systems_biembed(v):
    first, second = random_triple_system(v, 1), random_triple_system(v, 2)
    E = find_biembedding(first, second, orientable=False)
    assert_biembeds(E, first, False)
    pasch_count = len(list(design_oracle.pasch_switches(second)))
    assert len(list(design_oracle.pasch_switches(E.faces("row")))) == pasch_count


def test_the_rows_are_a_copy_of_the_second_system():
    first = [[0, 2, 6], [4, 1, 5], [0, 5, 6, 3, 1], [4, 2, 3], [0, 3, 5, 2, 1, 6, 4]]
    second = [[0, 1, 2, 6], [0, 5, 2, 3], [4, 5, 6, 1], [3, 5, 1], [4, 6, 3], [0, 4, 2]]
    rows = find_biembedding(first, second).faces("row")
    same_kind = networkx.isomorphism.categorical_node_match("kind", None)
    assert networkx.is_isomorphic(incidence_graph(rows), incidence_graph(second), same_kind)


def test_a_system_with_itself_reaches_further():
    system = random_triple_system(27, 0)
    assert_biembeds(find_biembedding(system, system), system)
    system = random_triple_system(15, 0)
    assert_biembeds(find_biembedding(system, system, orientable=True), system, True)


def test_systems_that_fit_keep_their_labels_unless_there_is_a_seed():
    second = cyclic(7, [0, 2, 3])
    assert find_biembedding(FANO, second) == Biembedding.from_cycle_systems(FANO, second)
    surfaces = [find_biembedding(AFFINE, AFFINE, seed=seed) for seed in (1, 1, 2, 3)]
    assert surfaces[0] == surfaces[1]
    assert len(set(surfaces)) > 1


def test_only_a_search_that_ended_proves_that_there_is_none():
    with pytest.raises(NonexistenceError, match=r"no orientable biembedding: an exhaustive"):
        find_biembedding(PG, SWITCHED_PG, orientable=True)
    with pytest.raises(SearchGaveUpError) as caught:
        find_biembedding(PG, SWITCHED_PG, orientable=True, effort=1e-5)
    assert not isinstance(caught.value, NonexistenceError)
    answer = find_biembedding(PG, SWITCHED_PG, orientable=True, effort=1e-5, existence=True)
    assert answer is Unknown
    with pytest.raises(NonexistenceError, match="every face of two Latin squares"):
        find_biembedding(Z4, Z4, orientable=False)


def test_a_relabelling_that_makes_no_surface_is_caught():
    fano = CycleSystem.of(FANO)
    with pytest.raises(InvalidEmbeddingError):
        surface_of(fano, fano, tuple(range(7)))


def test_a_listing_is_written_and_pickled_with_its_labels():
    named = [[f"p{x}" for x in triple] for triple in AFFINE]
    found = list(biembeddings(named, AFFINE))
    assert_biembeds(found[0], named)
    write_embeddings(iter(found), "all.faces")
    assert [undirected(E.faces()) for E in read_embeddings("all.faces")] == [
        undirected(E.faces()) for E in found
    ]
    assert pickle.loads(pickle.dumps(found)) == found
    found[0].cross_check()


@pytest.mark.parametrize("form", [list, numpy.array, "matrix"])
def test_latin_squares_in_any_form_and_on_any_symbols(form):
    form = optional(form) if form == "matrix" else form
    square = [[(i + j) % 5 for j in range(5)] for i in range(5)]
    from_one = [[(i + j + 1) % 5 + 1 for j in range(5)] for i in range(5)]
    E = Biembedding.from_cycle_systems(form(square), form(from_one))
    assert repr(E) == "Biembedding of K_{3 x 5} on the orientable surface of genus 6"
    assert_biembeds(E, triples_of(square))
    assert E.latin_square("column") == square
    assert E.latin_square("row") == [[x - 1 for x in row] for row in from_one]


def test_the_last_of_63_points_is_an_option_like_any_other():
    first, second = ([[(i + j + k) % 21 for j in range(21)] for i in range(21)] for k in (0, 1))
    assert find_biembedding(first, second).latin_square("row") == second


def test_sage_s_own_designs():
    system = optional("IncidenceStructure")(FANO)
    assert len(list(biembeddings(system, system))) == 1
    latin = pytest.importorskip("sage.combinat.matrices.latin")
    square = latin.back_circulant(5)
    assert Counter(E.genus() for E in biembeddings(square, square)) == {6: 3}


def test_a_regular_graph_that_is_not_multipartite_is_not_named_so():
    antiprism = [[x, (x + 1) % 8, (x + 2) % 8] for x in range(8)]
    even, odd = [*antiprism[::2], [1, 3, 5, 7]], [*antiprism[1::2], [0, 2, 4, 6]]
    assert "a graph with 8 vertices" in repr(Biembedding.from_cycle_systems(even, odd))


@pytest.mark.parametrize(
    ("second", "message"),
    [
        ([*FANO[:-1], [6, 0, 3]], r"the edge \(0, 3\) lies on cycles 0 and 6 of the second"),
        (FANO[1:], r"the pair \(0, 1\) lies on no cycle of the second"),
        (AFFINE, "has 7 points, but the second has 9"),
        ([[0, 1, 2], [3, 4, 5, 6]], "not connected: no path leads from 0 to 3"),
        ([[0, 1], *FANO], "fewer than 3"),
        ([], "no cycles"),
        ([[0, 1, 2], [1, 2, 0], [2, 1, 0]], r"column 1 holds 1 twice, in the cells \(0, 1\) and"),
        ([[0, 1, 2], [1, 2, 0], [2, 0, 3]], "4 symbols, and row 0 lacks 3"),
    ],
)
@pytest.mark.parametrize("search", [find_biembedding, biembeddings])
def test_a_design_that_is_none_is_refused_by_its_fault(search, second, message):
    with pytest.raises(InvalidEmbeddingError, match=message):
        search(FANO, second)


@pytest.mark.parametrize(
    "arguments", [{"orientable": "False"}, {"seed": 0.5}, {"effort": 0}, {"part": (2, 2)}]
)
def test_bad_arguments_are_refused_before_the_listing_starts(arguments):
    with pytest.raises((TypeError, ValueError)):
        biembeddings(FANO, FANO, **arguments)


def test_what_cannot_end_is_refused():
    with pytest.raises(LimitError, match="more than the limit"):
        biembeddings(random_triple_system(21, 1), random_triple_system(21, 2))
    with pytest.raises(LimitError, match="more than the limit"):
        biembeddings(CYCLIC_13, CYCLIC_13, effort=1e-9)
    with pytest.raises(LimitError, match="127 points"):
        find_biembedding(projective(6), projective(6))
