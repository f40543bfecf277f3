"""The logs of well-known embeddings, with their genera, and logs with a misprint."""

import itertools
import pickle

import networkx
import oracle
import pytest
from sage.misc.sage_unittest import TestSuite as SageChecks

from sage_heffter import (
    CurrentGraph,
    InvalidEmbeddingError,
    LimitError,
    biembedding,
    heffter_array,
    limits,
)

K10 = "1 x 6 2 y 5 4 z 3"
K17 = """1 a 8 5 9 4 13 12 14 b 7 10 6 11 2 3
14 2 6 4 13 9 11 5 12 7 10 3 8 b 1 a
1 13 9 11 2 6 4 10 3 8 5 12 7 a 14 b"""


@pytest.mark.parametrize(
    ("logs", "v", "genus", "triangles", "automorphisms"),
    [("1 3 2 6 4 5", 7, 1, 14, 42), (K10, 7, 3, 28, 21), (K17, 15, 15, 90, 10)],
)
def test_triangulations(logs, v, genus, triangles, automorphisms):
    C = CurrentGraph.from_logs(logs, v)
    assert (C.satisfies_kirchhoff_law(), C.has_each_element_once(), C.is_cubic()) == (True,) * 3
    E = C.derived_embedding()
    assert (E.face_counts(), E.num_automorphisms()) == ({3: triangles}, automorphisms)
    results = E.cross_check(routes="all").results()
    assert (results["quotient"], set(results.values())) == (genus, {genus})
    assert pickle.loads(pickle.dumps(E)).current_graph() == C
    SageChecks(E).run(raise_on_failure=True)


def test_one_handle_finishes_k10():
    E = CurrentGraph.from_logs(K10, 7).derived_embedding().delete_edge(0, 3).delete_edge(0, 1)
    E = E.add_edge("x", "y", after=(0, 0), through="handle")
    for edge in [("x", "z"), (0, 1), ("y", "z"), (0, 3)]:
        E = E.add_edge(*edge)
    graph = networkx.complete_graph([*range(7), *"xyz"])
    assert oracle.euler_genus_of(graph, E.rotation_system(), [], True) == 8


@pytest.mark.parametrize("shape", [(3, 5), (7, 7, 3)])
def test_an_array_derives_its_own_surface(shape):
    H = heffter_array(*shape)
    derived = H.current_graph().derived_embedding()
    assert derived.rotation_system() == H.biembedding().rotation_system()
    assert H.current_graph() == H.biembedding().current_graph()


def test_a_log_of_a_million_elements_needs_no_graph():
    n = 166_667
    v = 6 * n + 1
    log = biembedding(3, n).current_graph().logs()
    E = CurrentGraph.from_logs(log, v).derived_embedding()  # its graph is far past the limit
    again = pickle.loads(pickle.dumps(E))
    characteristic = v - 3 * n * v + (n + 3) * v
    assert (len(log[0]), again.genus()) == (v - 1, 1 - characteristic // 2)


@pytest.mark.parametrize("place", [0, 2, 3, 5, 6, 8])
def test_a_misprint_is_named_and_mended(place):
    entries = K10.split()
    right = entries[place]
    entries[place] = wrong = str(int(right) % 6 + 1)
    with pytest.raises(InvalidEmbeddingError, match=f"entry {place} of the log") as error:
        CurrentGraph.from_logs(" ".join(entries), 7)
    assert f"entry {place} of the log from {wrong} to {right}" in str(error.value)


@pytest.mark.parametrize("method", ["rotation", "faces_at_vertex", "plot"])
def test_the_rotation_at_a_huge_vortex_is_refused(method):
    E = CurrentGraph.from_logs("1 x -1", 10**9).derived_embedding()
    with pytest.raises(LimitError, match="needs 1,000,000,000 edges"):
        getattr(E, method)("x")


def test_a_log_without_end_is_refused():
    with limits(cells=100, edges=100), pytest.raises(LimitError, match="more than 200 items"):
        CurrentGraph.from_logs(itertools.count(1), 7)
