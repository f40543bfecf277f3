"""``sage-heffter current-graph``, and the certificate that ``embed`` writes."""

from pathlib import Path

import pytest
import symmetry_oracle

from sage_heffter import CurrentGraph, find_current_graph, read_embedding


def test_the_logs_are_printed_and_written(run):
    status, out, _ = run("current-graph 15 --index 3 --vortices 2 --seed 1 -o a.logs -o a.graphml")
    C = CurrentGraph.from_file("a.logs")
    assert status == 0
    assert find_current_graph(15, index=3, vortices=2, seed=1) == C
    assert symmetry_oracle.derived_triangulation(C, (15,)) == (2, True)
    assert out.startswith(C.to_string())
    assert "genus 15" in out
    assert read_embedding("a.graphml") == C.derived_embedding()


def test_a_cascade_over_a_field(run):
    status, out, _ = run("current-graph GF(25) --non-orientable --format logs -o -")
    assert status == 0
    assert CurrentGraph.from_logs(out).derived_embedding().crosscap_number() == 77


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("current-graph 13 -o a.logs", 1, "Euler characteristic -13"),
        ("current-graph 7 --non-orientable", 1, "exhaustive search"),
        ("current-graph seven", 1, "names no finite abelian group"),
        ("current-graph 2", 2, "at least three"),
        ("current-graph 7 -o a.csv", 1, "without an array"),
    ],
)
def test_refusals(run, line, status, words):
    found, _, errors = run(line)
    assert (found, errors.count("\n")) == (status, 1)
    assert words in errors
    assert not list(Path().glob("a.*"))


def test_embed_writes_a_certificate(run):
    assert run("embed 7 -o a.logs -o a.rot")[0] == 0
    derived = CurrentGraph.from_file("a.logs").derived_embedding()
    assert derived.is_isomorphic(read_embedding("a.rot"))
