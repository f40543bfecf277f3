"""The sage-heffter command."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from samples import H35, RELATIVE, SQUARE_4_3, SURFACES, WEAK

from sage_heffter import HeffterArray, biembedding, heffter_array, read_embedding
from sage_heffter._cli.main import main


@pytest.fixture
def run(capsys):
    def run(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def test_build(run):
    status, out, err = run("build 3 5 -o k31.graphml -o k31.dot -o k31.tex")
    assert (status, err) == (0, "")
    assert "Biembedding of K_31 on the orientable surface of genus 94" in out
    assert "Graph.genus(on_embedding=...)  94" in out
    assert read_embedding("k31.graphml") == read_embedding("k31.dot") == biembedding(3, 5)
    assert HeffterArray.from_file("k31.tex") == heffter_array(3, 5)


def test_build_with_both_sides_even(run):
    status, out, _ = run("build 4 6 --route face_cycles")
    assert status == 0
    assert "non-orientable surface with 639 crosscaps" in out
    assert "no orientable biembedding exists" in out


def test_build_with_options(run):
    Path("a.csv").write_text("-1,-8,9\n5,-2,-3\n-4,10,-6\n")
    assert run("build --array a.csv --modulus 21 --view dual --route quotient -o a.gv")[0] == 0
    assert read_embedding("a.gv") == RELATIVE.biembedding().dual()
    assert run("build 4 5 --seed 7 --route quotient -o a.json")[0] == 0
    assert HeffterArray.from_file("a.json") == heffter_array(4, 5, seed=7)


@pytest.mark.parametrize("picture", ["wheel", "cycles", "array", "tour"])
def test_build_saves_pictures(run, picture):
    assert run(f"build 3 3 --route quotient --picture {picture} -o a.png -o a.svg -o a.pdf")[0] == 0
    starts = {path.name: path.read_bytes()[:4] for path in Path().iterdir()}
    assert starts == {"a.png": b"\x89PNG", "a.svg": b"<?xm", "a.pdf": b"%PDF"}


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("build 3 3 --picture tour", 1, "--picture needs -o"),
        ("build 3 3 --view dual -o a.csv", 1, "--view needs -o"),
        ("build 2 5", 1, "at least 3"),
        ("build 3 five", 2, "invalid int value"),
        ("build 3", 2, "needs the sizes"),
        ("build 3 5 --array even.csv", 2, "goes with neither"),
        ("build 3 5 --modulus 31", 2, "goes with --array"),
        ("build 3 5 --limit edge=5", 2, "expected NAME=N"),
        ("build 100000 100000", 1, "past the limit"),
        ("build 3 100000 -o a.csv -o a.dot", 1, "180,000,300,000 edges"),
        ("build 3 5 --limit edges=464 -o a.dot", 1, "--limit edges=N"),
        ("build 3 5 -o a.dot -o a.gml", 1, "cannot tell the format of 'a.gml'"),
        ("build 3 5 -o a.dot -o missing/a.dot", 1, "missing/a.dot: No such file"),
        ("build --array missing.csv", 1, "missing.csv: No such file"),
        ("build --array even.csv -o a.dot", 1, "both sides are even"),
        ("build --array wrong.csv", 1, "row 1 on line 2 = (7, 3, -4) sums to 6"),
        ("check .", 1, "Is a directory"),
        ("check missing.csv", 1, "missing.csv: No such file"),
    ],
)
def test_a_failure_is_one_line_and_writes_nothing(run, line, status, cause):
    heffter_array(4, 4).export("even.csv")
    Path("wrong.csv").write_text("-8,-2,-9\n7,3,-4\n1,5,-6\n")
    found, out, err = run(line)
    assert (found, out, err.count("\n")) == (status, "", 1)
    assert cause in err
    assert {path.name for path in Path().iterdir()} == {"even.csv", "wrong.csv"}


def test_check_an_array(run):
    SQUARE_4_3.export("a.tex")
    status, out, _ = run("check a.tex")
    assert status == 0
    assert "H(4,4;3,3), modulus 25" in out
    assert "parity rules them out" in out
    HeffterArray(H35).export("a.csv")
    assert json.loads(run("check a.csv --json")[1]) == {
        "valid": True,
        "kind": "array",
        "name": "H(3,5)",
        "rows": 3,
        "columns": 5,
        "modulus": 31,
        "tight": True,
        "weak": False,
        "integer": True,
        "shiftable": False,
        "globally_simple": True,
        "obstruction": None,
    }


def test_check_a_surface(run):
    SURFACES["weak"].export("a.dot.gz")
    assert "233 crosscaps" in run("check a.dot.gz")[1]
    facts = json.loads(run("check --json a.dot.gz")[1])
    assert (facts["crosscap_number"], facts["face_counts"]) == (233, {"4": 264})
    assert facts["array"]["weak"]
    SURFACES["torus"].export("a.graphml")
    facts = json.loads(run("check --json a.graphml")[1])
    assert (facts["genus"], facts["array"]) == (1, None)


def test_check_lists_every_fault_and_the_cure(run):
    Path("a.txt").write_text("-8 -2 -9\n7 -5 -4\n1 5 -6\n")
    status, out, err = run("check a.txt")
    assert (status, err.count("\n")) == (1, 1)
    assert out.splitlines() == [
        "fault: row 1 on line 2 = (7, -5, -4) sums to -2, not 0 modulo 19",
        "fault: column 1 = (-2, -5, 5) sums to -2, not 0 modulo 19",
        "fault: cell (1, 1) on line 2 = -5 and cell (2, 1) on line 3 = 5 are negatives of each "
        "other modulo 19",
        "fault: neither 3 nor -3 is present",
        "hint: changing cell (1, 1) on line 2 from -5 to -3 would mend the array",
        "Rows and columns count from 0, and the lines of the file from 1.",
    ]
    status, out, _ = run("check a.txt --json")
    facts = json.loads(out)
    assert (status, facts["valid"], len(facts["faults"]), len(facts["hints"])) == (1, False, 4, 1)


def test_as_a_module_from_standard_input_to_an_ascii_terminal(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    command = [sys.executable, "-m", "sage_heffter", "check", "-"]
    done = subprocess.run(command, input=WEAK.to_string("csv").encode(), capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"[  3 +-14   5  11]" in done.stdout
