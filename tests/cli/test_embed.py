"""``sage-heffter embed``."""

import gzip
import re
from pathlib import Path

import networkx
import oracle
import pytest

from sage_heffter import read_embedding, read_embeddings

PETERSEN, K5 = "IheA@GUAo", "D~{"


def embedded(graph, path, orientable):
    E = read_embedding(path)
    return oracle.euler_genus_of(graph, E.rotation_system(), E.twisted_edges(), orientable)


@pytest.mark.parametrize(
    ("options", "orientable", "euler_genus"),
    [("", True, 4), ("--non-orientable", False, 4), ("--genus 2 --seed 3", True, 4)],
)
def test_a_complete_graph(run, options, orientable, euler_genus):
    status, out, err = run(f"embed 8 {options} -o a.graphml")
    assert (status, err) == (0, "")
    assert ("smaller genus" in out, "fewer crosscaps" in out) == (not options, not orientable)
    assert embedded(networkx.complete_graph(8), "a.graphml", orientable) == euler_genus


@pytest.mark.parametrize(
    "data",
    [
        PETERSEN.encode(),
        f">>graph6<<{PETERSEN}\n".encode(),
        f"\n{PETERSEN} \r\n\r\n".encode("utf-8-sig"),
        f"{PETERSEN}\r\n".encode("utf-16"),
        gzip.compress(PETERSEN.encode(), mtime=0),
    ],
)
def test_graph6(run, data):
    Path("a.g6").write_bytes(data)
    assert run("embed a.g6 --crosscaps 1 -o a.dot")[0] == 0
    assert embedded(networkx.petersen_graph(), "a.dot", False) == 1


def test_one_of_several(run):
    Path("a.g6").write_text(f"{PETERSEN}\n{K5}\n")
    assert "K_5 on the orientable surface of genus 1" in run("embed a.g6 --index 1")[1]


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("", "", "holds no graph"),
        (f"{K5}\n{K5}", "", "several graphs, but the output takes one"),
        (K5, "--index 1", "the file holds 1 graph"),
        (f"{K5}\n{PETERSEN[:-1]}", "", "line 2 is not a graph in graph6"),
        ("&C]|w", "", "digraph6"),
        ("C`", "", "not connected"),
        (K5, "--genus 0", "needs at least genus 1"),
    ],
)
def test_refusals(run, text, options, words):
    Path("a.g6").write_text(text)
    status, out, err = run(f"embed a.g6 {options} -o a.dot")
    assert (status, out) == (1, "")
    assert words in err
    assert not Path("a.dot").exists()


STREAM = f"{K5}\nC`\n{PETERSEN}\n:Cdv\nG~~~~{{\n"


@pytest.mark.parametrize(
    ("options", "answers"),
    [
        ("", ["genus 1", "genus 0", "genus 1", "genus 0", "genus 2"]),
        ("--non-orientable --jobs 2", [f"crosscaps {k}" for k in (1, 0, 1, 0, 4)]),
        ("--genus 0", ["genus 1 or more", "genus 0"] * 2 + ["genus 2 or more"]),
    ],
)
def test_a_line_for_each_graph(run, options, answers):
    Path("a.g6").write_text(STREAM)
    status, out, err = run(f"embed a.g6 {options}")
    assert (status, out.splitlines()) == (0, [f"{k}: {x}" for k, x in enumerate(answers)])
    assert f"2 with {answers[0]}" in err


def test_one_graph_in_a_line(run):
    Path("a.g6").write_text(STREAM)
    assert run("embed a.g6 --index 1")[:2] == (0, "1: genus 0\n")  # it is not connected
    assert run("embed a.g6 --index 4 --lines")[:2] == (0, "4: genus 2\n")


def test_a_stream_goes_on_after_an_undecided_graph(run, monkeypatch):
    monkeypatch.setattr("sage_heffter._genus.search._BASE_STEPS", 0)
    hard = networkx.to_graph6_bytes(networkx.random_regular_graph(6, 40, seed=1), header=False)
    Path("a.g6").write_bytes(hard + K5.encode())
    status, out, _ = run("embed a.g6")
    assert status == 1
    assert re.fullmatch(r"0: genus \d+ to \d+\n1: genus 1\n", out)


def test_the_embeddings_of_a_stream_are_written(run):
    Path("a.g6").write_text(f"{K5}\n{PETERSEN}\n")
    assert run("embed a.g6 -o a.rot")[:2] == (0, "0: genus 1\n1: genus 1\n")
    found = [oracle.euler_characteristic(E.rotation_system()) for E in read_embeddings("a.rot")]
    assert found == [0, 0]
    Path("a.g6").write_text(STREAM)
    status, _, err = run("embed a.g6 -o b.rot")
    assert (status, Path("b.rot").exists()) == (1, False)
    assert "graph 1: the graph is not connected" in err
