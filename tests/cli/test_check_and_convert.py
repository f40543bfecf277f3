"""``check`` and ``convert`` on the logs of current graphs, and on Heffter spaces."""

import json
from pathlib import Path

import pytest
from samples import K7_ON_TORUS

from sage_heffter import (
    CurrentGraph,
    Embedding,
    FileFormatError,
    HeffterArray,
    HeffterSpace,
    biembedding,
    read_arrays,
    read_embedding,
)

#: K_10 less a triangle, in 28 triangles on the surface of genus 3.
K10_LOG = "1 x 6 2 y 5 4 z 3"
#: K_17 less an edge, in 90 triangles on the surface of genus 15.
K17_LOGS = """Current graph over Z_15
0. 1 a 8 5 9 4 13 12 14 b 7 10 6 11 2 3
1. 14 2 6 4 13 9 11 5 12 7 10 3 8 b 1 a
2. 1 13 9 11 2 6 4 10 3 8 5 12 7 a 14 b
"""
#: A (20,4;3) space over Z_41.
SYSTEMS = [
    [[19, -20, -15, 16], [-11, -8, 5, 14], [-1, 2, 17, -18], [10, 6, -4, -12], [13, 3, -9, -7]],
    [[19, -1, 10, 13], [-11, 2, 6, 3], [-20, -8, -4, -9], [-15, 5, 17, -7], [16, 14, -18, -12]],
    [[-20, 5, 2, 13], [19, -18, 6, -7], [-15, 14, 10, -9], [-8, 17, -12, 3], [16, -11, -1, -4]],
]


@pytest.fixture(autouse=True)
def _inputs(_in_a_scratch_folder):
    Path("k10").write_text(f"Current graph over Z_7\n{K10_LOG}\n")
    Path("k17").write_text(K17_LOGS)
    Path("space").write_text(json.dumps({"systems": SYSTEMS}))


def test_check_logs(run):
    assert run("check k10") == (
        0,
        "Current graph of index 1 over Z_7\n"
        "Kirchhoff's law: yes, each element once: yes, cubic: yes, cascade: no\n"
        "vortices: x (excess 1), y (excess 2), z (excess 4)\n"
        "derived: Embedding of a graph with 10 vertices and 42 edges on the orientable surface "
        "of genus 3\n"
        "10 vertices, 42 edges, 28 faces (28 of length 3)\n",
        "",
    )
    facts = json.loads(run("check k17 --json")[1])
    assert (facts["kind"], facts["group"], facts["index"]) == ("current_graph", "Z_15", 3)
    assert sorted(facts["vortices"]) == ["a", "b"]
    assert (facts["derived"]["genus"], facts["derived"]["face_counts"]) == (15, {"3": 90})


@pytest.mark.parametrize("group", ["--group 7", "--modulus 7", "--group GF(7)"])
def test_logs_without_a_title(run, group):
    Path("k7").write_text("1 3 2 6 4 5")
    assert (
        "K_7 on the orientable surface of genus 1"
        in run(f"check k7 --input-format logs {group}")[1]
    )


def test_logs_that_break_the_laws(run):
    Path("a").write_text("Cascade over Z_7\n1* 6* 2 5")
    facts = json.loads(run("check a --json")[1])
    laws = [facts[x] for x in ("valid", "cascade", "kirchhoff_law", "each_element_once", "cubic")]
    assert laws == [True, True, False, False, False]


def test_a_large_group_needs_no_graph(run):
    Path("a").write_text("Current graph over Z_1000003\n1 3 2 -1 -3 -2")
    assert "2000006 of length 3" in run("check a --limit edges=100")[1]
    assert run("convert a -o a.logs --limit edges=100")[0] == 0


def test_a_misprint_in_a_log(run):
    Path("a").write_text("Current graph over Z_7\n1 3 2 6 4 3")
    status, out, err = run("check a")
    assert (status, out) == (1, "")
    assert "from 3 to 5" in err
    assert json.loads(run("check a --json")[1])["valid"] is False


def test_convert_logs(run):
    assert run("convert k10 -o a.logs.gz -o a.txt -o a.tex -o a.graphml -o a.pc")[0] == 0
    C = CurrentGraph.from_logs(K10_LOG, 7)
    assert CurrentGraph.from_file("a.logs.gz") == CurrentGraph.from_file("a.txt") == C
    assert Path("a.tex").read_text().startswith(r"\begin{array}")
    assert CurrentGraph.from_file("a.tex", 7) == C
    assert read_embedding("a.graphml") == C.derived_embedding()
    assert read_embedding("a.pc").face_counts() == {3: 28}
    table = run("convert k10 -o - --format rotations_latex")[1]
    assert Embedding.from_string(table) == C.derived_embedding()
    assert run("convert k10 -o dual.rot --view dual")[0] == 0
    assert read_embedding("dual.rot").num_vertices() == 28


def test_the_logs_of_an_array(run):
    assert run("build 3 5 --route quotient -o built.logs -o a.dot")[0] == 0
    assert run("convert a.dot -o converted.logs")[0] == 0
    for name in ("built.logs", "converted.logs"):
        assert CurrentGraph.from_file(name).derived_embedding() == biembedding(3, 5)


def test_the_polygon(run):
    K7 = Embedding(K7_ON_TORUS)
    K7.export("k7.rot")
    assert run("convert k7.rot --picture polygon -o a.tikz -o a.svg")[0] == 0
    assert Path("a.tikz").read_text() == K7.to_string("tikz", "polygon") != K7.to_string("tikz")
    assert Path("a.svg").stat().st_size
    assert run("convert k7.rot --picture polygon --view dual -o a.tikz")[0] == 0
    assert Path("a.tikz").read_text() == K7.dual().to_string("tikz", "polygon")


def test_the_net_as_tikz(run):
    (K7 := Embedding(K7_ON_TORUS)).export("k7.rot")
    assert run("convert k7.rot -o a.tikz -o a.tex")[0] == 0
    assert Path("a.tikz").read_text() == K7.to_string("tikz")
    assert Path("a.tex").read_text() == K7.to_string("latex")
    assert run("convert k10 -o a.tikz --picture net")[0] == 0
    derived = CurrentGraph.from_file("k10").derived_embedding()
    assert Path("a.tikz").read_text() == derived.to_string("tikz")


def test_check_a_space(run):
    status, out, _ = run("check space")
    assert (status, out.splitlines()[0]) == (0, "(20,4;3) Heffter space over Z_41")
    facts = json.loads(run("check space --json")[1])
    assert (facts["kind"], facts["points"], facts["block_sizes"]) == ("space", 20, [4, 4, 4])
    assert (facts["density"], facts["simple"], facts["shiftable"]) == ("9/19", True, False)


def test_a_space_as_it_is_written(run):
    HeffterSpace.from_rulers([[1, 24, 25, 43, 49]], 71).export("a.json.gz")
    assert "(35,5;5) Heffter space" in run("check a.json.gz")[1]


def test_a_space_below_a_comment_is_not_taken_for_arrays(run):
    Path("a").write_text("// found by search\n" + json.dumps({"group": 41, "systems": SYSTEMS}))
    status, _, err = run("check a")
    assert status == 1
    assert "a Heffter space is read from JSON" in err


def test_a_faulty_space(run):
    Path("a").write_text(json.dumps({"systems": [*SYSTEMS, SYSTEMS[0]]}))
    status, out, _ = run("check a")
    assert status == 1
    assert "system 0" in out
    assert "Rows and columns" not in out
    assert json.loads(run("check a --json")[1])["faults"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("check k10 --group 9", "over Z_7, not over Z_9"),
        ("check k10 --modulus 0", "no finite abelian group"),
        ("check k10 --index 1", "holds 1 current graph"),
        ("check k7.rot --input-format logs", "what the group is"),
        ("check k10 --input-format space", "JSON"),
        ("convert k10 -o out.csv", "without an array"),
        ("convert k10 -o out.logs --view dual", "--view needs"),
        ("convert k10 -o out.tikz --picture wheel", "not drawn in TikZ"),
        ("convert less.rot -o out.dot -o out.logs", "needs a current graph"),
        ("convert space -o out.csv", "Heffter space"),
        ("build --array k17", "logs of a current graph"),
        ("build --array space", "Heffter space"),
    ],
)
def test_refusals(run, line, message):
    Embedding(K7_ON_TORUS).export("k7.rot")
    Embedding(K7_ON_TORUS).delete_edge(0, 1).export("less.rot")
    status, _, err = run(line)
    assert (status, err.count("\n")) == (1, 1)
    assert message in err
    assert not list(Path().glob("out*"))


@pytest.mark.parametrize("read", [read_embedding, HeffterArray.from_file, read_arrays])
@pytest.mark.parametrize(("file", "reader"), [("k17", "CurrentGraph"), ("space", "HeffterSpace")])
def test_other_readers_name_the_right_one(run, read, file, reader):
    with pytest.raises(FileFormatError, match=f"{reader}.from_file"):
        list(read(file))
