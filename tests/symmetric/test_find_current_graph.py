"""Current graphs to order, judged by the plain derivation and by trying all logs."""

import pickle
from collections import Counter

import oracle
import pytest
import symmetry_oracle

from sage_heffter import (
    CurrentGraph,
    LimitError,
    NonexistenceError,
    SearchGaveUpError,
    find_current_graph,
)
from sage_heffter._genus import current_graphs
from sage_heffter._genus.by_faces import FaceSearch
from sage_heffter._genus.weights import corner_weights
from sage_heffter._search.budget import IS_COMPILED
from sage_heffter._search.quotient import Quotient
from sage_heffter._search.voltages import VoltageGroup

FAMILIES = [
    *((v, 1, w, True) for v in (7, 19, 31, 43) for w in (0, 3)),
    *((v, 3, w, True) for v in (3, 15, 27, 39) for w in (0, 2)),
    *((v, 1, 0, False) for v in range(13, 44, 6)),
]


@pytest.mark.parametrize(("v", "index", "vortices", "orientable"), FAMILIES)
def test_the_classical_families(v, index, vortices, orientable):
    if v > 19 and not IS_COMPILED:
        pytest.skip("slow without the compiled loops")
    C = find_current_graph(v, index=index, vortices=vortices, orientable=orientable)
    assert C.index() == index
    assert symmetry_oracle.derived_triangulation(C, (v,)) == (vortices, orientable)


@pytest.mark.parametrize(
    ("moduli", "index", "vortices", "orientable"),
    [
        ((2, 2), 1, 0, True),  # dead-end arcs only
        ((2, 8), 1, 0, True),
        ((3, 3), 3, 0, False),  # several subgroups
        ((5, 5), 1, 0, False),
        ((12,), 4, 0, True),
        ((9,), 1, 1, False),  # a vortex, and a current of order 3
        ((11,), 1, 1, False),
    ],
)
def test_other_groups(moduli, index, vortices, orientable):
    C = find_current_graph(moduli, index=index, vortices=vortices, orientable=orientable)
    assert C.index() == index
    assert symmetry_oracle.derived_triangulation(C, moduli) == (vortices, orientable)
    assert CurrentGraph.from_logs(C.to_string()) == C == pickle.loads(pickle.dumps(C))


def test_the_judge_can_fail():
    for logs, v in [("1 2 3 4 5 6", 7), ("1 3 2 -1 -3 -2", 8), ("1 x 5 2 y 4 3", 6)]:
        assert symmetry_oracle.derived_triangulation(CurrentGraph.from_logs(logs, v), (v,)) is None


def answers(v, index):
    found = set()
    for vortices in range(v + 1):
        for orientable in (True, False):
            try:
                C = find_current_graph(v, index=index, vortices=vortices, orientable=orientable)
            except NonexistenceError:
                continue
            found.add(symmetry_oracle.derived_triangulation(C, (v,)))
    return found


@pytest.mark.parametrize(
    ("v", "index"), [(3, 1), (3, 3), (4, 1), (4, 2), (4, 4), (5, 1), (6, 1), (7, 1)]
)
def test_nonexistence_agrees_with_trying_all_logs(v, index, monkeypatch):
    expected = symmetry_oracle.cyclic_triangulations(v, index)
    assert answers(v, index) == expected
    # With no annealing, the exhaustive search must find them by itself.
    annealing = current_graphs.Annealing
    monkeypatch.setattr(current_graphs, "Annealing", lambda *given: annealing(*given[:5], 0, v * v))
    assert answers(v, index) == expected


@pytest.mark.parametrize("v", [5, 6, 7, 8])
def test_the_search_by_faces_counts_the_faces_of_the_lift(v):
    embeddings = symmetry_oracle.cyclic_embeddings(v, 1, with_twists=False)
    expected = Counter(len(oracle.trace(rotation)) for rotation, _ in embeddings)
    voltages = range(1, v // 2 + 1)
    half_edges = [] if v % 2 else [v // 2 - 1]
    graph = Quotient(1, [(0, 0)] * len(voltages), VoltageGroup(v), voltages, half_edges)
    for faces in expected:
        search = FaceSearch(corner_weights(graph), faces, orientable=True)
        found = Counter()
        while search.run(10**9) and search.has_found:
            found[faces + search.faces_to_spare()] += 1
        assert found == {count: ways for count, ways in expected.items() if count >= faces}


@pytest.mark.parametrize(
    ("v", "options", "reason"),
    [
        (19, {"index": 2}, "must divide"),
        (8, {}, "28 edges"),
        (13, {}, "Euler characteristic -13"),
        (4, {"orientable": False}, "Euler characteristic 2"),
        (7, {"vortices": 9}, "own corner"),
        (39, {}, "currents of order 3"),
        ((5, 5), {"vortices": 6, "orientable": False}, "a multiple of 5"),
        (35, {"vortices": 1}, "Kirchhoff"),
        (7, {"orientable": False}, "exhaustive search"),
        (10**9 + 1, {}, "no multiple of 3"),
    ],
)
def test_what_is_ruled_out_says_why(v, options, reason):
    with pytest.raises(NonexistenceError, match=reason):
        find_current_graph(v, **options)


def test_a_search_that_stops_proves_nothing():
    for v, options in [(199, {}), (12, {"index": 3})]:
        with pytest.raises(SearchGaveUpError) as caught:
            find_current_graph(v, effort=1e-7, **options)
        assert not isinstance(caught.value, NonexistenceError)


def test_seeds():
    assert find_current_graph(19, seed=1) == find_current_graph(19, seed=1)
    assert len({find_current_graph(19, seed=seed) for seed in range(4)}) > 1


@pytest.mark.parametrize(
    ("group", "options", "error", "words"),
    [
        (2, {}, ValueError, "at least three"),
        (7, {"vortices": -1}, ValueError, "negative"),
        (7, {"vortices": "xyz"}, TypeError, "integer"),
        (7, {"orientable": "False"}, TypeError, "orientable"),
        (7, {"effort": 0}, ValueError, "effort"),
        (12 * 10**6 + 7, {}, LimitError, "search_edges"),
    ],
)
def test_bad_arguments(group, options, error, words):
    with pytest.raises(error, match=words):
        find_current_graph(group, **options)


def test_logs_that_derive_no_triangulation_are_not_returned(monkeypatch):
    wrong = CurrentGraph.from_logs("1 2 3 4 5 6", 7)
    monkeypatch.setattr(CurrentGraph, "_of", lambda *found: wrong)
    with pytest.raises(AssertionError, match="miscounted"):
        find_current_graph(7)
