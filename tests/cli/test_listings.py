"""``sage-heffter biembed`` and ``sage-heffter list``."""

import json
import os
from pathlib import Path

import biembedding_oracle
import pytest
from design_oracle import cyclic, random_triple_system
from oracle import undirected

from sage_heffter import read_embedding, read_embeddings
from sage_heffter._files.designs import read_designs
from sage_heffter._listing import trees

FANO = cyclic(7, [0, 1, 3])
OTHER = cyclic(7, [0, 2, 3])


def lines(design, pattern="{} {} {}", end="\n"):
    return "".join(pattern.format(*row) + end for row in design)


@pytest.mark.parametrize(
    "text",
    [
        f"{FANO}\n{OTHER}",
        json.dumps([FANO, OTHER], indent=1),
        f"first = {FANO};\nsecond := {list(map(tuple, OTHER))};",
        f"{lines(FANO)}\n{lines(OTHER)}",
        f"7 7\n{lines(FANO)}\n\n7 7\n{lines(OTHER)}",
        f"System 1 (cyclic):\n{lines(FANO)}System 2\n{lines(OTHER)}",
        f"# one\n{lines(FANO, '{},{},{}')},,\n{lines(OTHER, '{};{};{}')}",
        f"A: {lines(FANO, '({}, {}, {})', ', ')}\nB: {lines(OTHER, '{{{},{},{}}}', ' ')}",
        f"{lines(FANO, '[{} {} {}]')}\n{lines(OTHER, '[{} {} {}]')}",
        f"{lines(FANO, '{}{}{}', ' ')}\n{lines(OTHER, '{}{}{}', ' ')}",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_designs_as_people_save_them(text, encoding):
    Path("two.txt").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_designs("two.txt") == [FANO, OTHER]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no design"),
        (f"{FANO}\n" * 3, "not 3 designs"),
        (f"7 8\n{lines(FANO)}", "the counts 7 and 8, but has 7 points and 7 rows"),
        (f"{lines(FANO)}1 2 4.5\n", "line 8: expected a row"),
        (f"NaN,2,4\n{lines(FANO[1:])}", "line 1: expected a row"),
        (str(FANO)[:-1], "cut off"),
        ("[[0, 1, 2], 3]", "equally deep"),
        ("[[0, 1, 2.5]]", "expected a point"),
        (f"{FANO}\n{OTHER[1:]}", "the pair (0, 2) lies on no cycle of the second"),
        ("0 1 2\n1 2 0\n2 0 0\n", "not Latin: row 2 holds 0 twice"),
    ],
)
def test_a_bad_file_gets_one_line(run, text, message):
    Path("bad.txt").write_text(text)
    status, out, err = run("biembed bad.txt")
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert message in err


def test_two_triple_systems_in_two_files(run):
    first, second = random_triple_system(13, 1), random_triple_system(13, 2)
    Path("a.txt").write_text(lines(first))
    Path("b.txt").write_text(str(second))
    status, out, err = run("biembed a.txt b.txt -o e.graphml")
    assert (status, err) == (0, "")
    assert "K_13 on the non-orientable surface with 15 crosscaps" in out
    E = read_embedding("e.graphml")
    assert undirected(E.faces("column")) == undirected(map(tuple, first))
    assert biembedding_oracle.faults(E.faces("column"), E.faces("row"), 3, 3, 13, False) == []
    status, _, err = run("biembed a.txt b.txt --orientable")
    assert (status, "no orientable biembedding" in err) == (1, True)


def test_all_biembeddings_of_a_latin_square_with_itself(run):
    Path("z5.txt").write_text("\n".join(" ".join("abcde"[i:] + "abcde"[:i]) for i in range(5)))
    assert run("biembed z5.txt --all --jobs 2 -o all.pc") == (
        0,
        "genus 6: 3\nclasses in all: 3\nwrote all.pc\n",
        "",
    )
    assert [E.genus() for E in read_embeddings("all.pc")] == [6] * 3


def test_the_embeddings_of_a_graph(run):
    assert run("list 5")[1] == "genus 1: 6\ngenus 2: 31\ngenus 3: 13\nclasses in all: 50\n"
    assert run("list 7 --crosscaps 2") == (0, "classes in all: 0\n", "")
    Path("petersen.g6").write_text("IheA@GUAo\n")
    assert run("list petersen.g6 --crosscaps 1")[1] == "crosscaps 1: 1\nclasses in all: 1\n"
    assert run("list petersen.g6 --distribution --jobs 2")[1] == (
        "genus 1: 40\ngenus 2: 664\ngenus 3: 320\nrotation systems in all: 1024\n"
    )


def test_the_files_of_the_shares_hold_each_class_once(run):
    forms = []
    for r in range(2):
        assert f"classes in part {r}/2" in run(f"list 5 --genus 2 --part {r}/2 -o {r}.rot")[1]
        forms += (E.canonical_form() for E in read_embeddings(f"{r}.rot"))
    assert len(set(forms)) == len(forms) == 31


def die(*_):
    os._exit(1)


def test_a_process_that_dies_gives_no_count(run, monkeypatch):
    monkeypatch.setattr(trees, "_results_of_batch", die)
    status, out, err = run("list 5 --jobs 1 -o k5.rot")
    assert (status, out, Path("k5.rot").exists()) == (1, "", False)
    assert "has died" in err


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("list 0", 2, "positive"),
        ("list 5 --part 2/2", 2, "R from 0 to M - 1"),
        ("list 5 --jobs 0", 2, "from 1 up"),
        ("list 5 --index 1", 2, "goes with a file"),
        ("list 5 --distribution -o a.rot", 2, "makes no surface"),
        ("list 5 -o a.graphml", 1, "holds many"),
        ("list 10", 1, "--part"),
        ("biembed a.txt --jobs 2", 2, "goes with --all"),
    ],
)
def test_refusals(run, line, status, message):
    found, out, err = run(line)
    assert (found, out, err.count("\n")) == (status, "", 1)
    assert message in err
