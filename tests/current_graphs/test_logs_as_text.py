"""Logs as people type them, and as they copy them from what is printed."""

import warnings
from pathlib import Path

import pytest
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_heffter import CurrentGraph, FileFormatError, biembedding

#: What version 0.3.0 wrote for ``biembedding(3, 3, order=15)``; its last log runs backwards.
STORED = """Current graph of index 3 over Z_15
[0] 1 10 3 11* 8* 12 7 4 6 5* 14* 9 13 2*
[1] 1* 7* 12 8 5 6 4* 2 11 3 10* 13* 9 14
[2] 1* 10* 9 8* 5* 3 7* 4* 12 2* 11* 13* 14* 6"""


@pytest.mark.parametrize("v", [15, 27, 39])
def test_the_logs_of_an_orientable_surface_are_its_rotations(v):
    E = biembedding(3, 3, order=v)
    C = E.current_graph()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        logs = C.logs()
    assert "*" not in C.to_string() + C.to_string("latex")
    for x in range(v):
        shifted = [(x + current) % v for current in logs[x % len(logs)]]
        start = shifted.index(E.rotation(x)[0])
        assert shifted[start:] + shifted[:start] == E.rotation(x)
    assert CurrentGraph.from_logs(logs, v).derived_embedding() == E


def test_stored_logs_with_stars_give_the_same_surface():
    E = CurrentGraph.from_logs(STORED).derived_embedding()
    assert (E.genus(), E.face_counts()) == (11, {3: 70})
    assert E.rotation(2)[:3] == [8, 1, 0]


def test_the_bare_logs_of_a_cascade_warn():
    C = CurrentGraph.from_logs("1* 2 4* 3", 5)
    with pytest.warns(UserWarning, match="do not derive the surface again"):
        assert C.logs() == [[1, 2, 4, 3]]
    assert CurrentGraph.from_logs(C.logs(marks=True), 5) == C


@pytest.mark.parametrize(
    "text",
    ["3 2; 1", "3, 2; 1", "(3, 2); (1)", "[0] 3 2; [1] 1", "[0] 3;2\n[1] 1", "3 2\n1"],
)
def test_a_semicolon_parts_logs_unless_it_parts_every_entry(text):
    assert CurrentGraph.from_logs(text, 4).logs() == [[3, 2], [1]]


@pytest.mark.parametrize("text", ["1;3;2;6;4;5", "Log 0: 1;3;2;6;4;5", "1;3;2;6;4;5 (mod 7)"])
def test_a_row_of_a_spreadsheet_is_one_log(text):
    assert CurrentGraph.from_logs(text, 7).logs() == [[1, 3, 2, 6, 4, 5]]


@pytest.mark.parametrize("label", ["({})", "{})", "({}):", "Row {}:", "row {}.", "Log ({})"])
@pytest.mark.parametrize("between", ["\n", "; ", " \\\\ "])
def test_labels(label, between):
    text = f"{label.format(1)} 3 2 1{between}{label.format(0)} 1 2\n3"
    assert CurrentGraph.from_logs(text, 4).logs() == [[1, 2, 3], [3, 2, 1]]


def test_a_closing_parenthesis_is_no_label():
    assert CurrentGraph.from_logs("[0] (1 2\n3)\n[1] (3 2\n1)", 4).logs() == [[1, 2, 3], [3, 2, 1]]


@pytest.mark.parametrize(
    "form",
    [
        *("{} (mod 7)", "{} mod 7.", "{}\n(modulo 7)", r"${} \pmod{{7}}$", r"{} (\text{{mod }} 7)"),
        *("Current graph mod 7\n{}", "Logs (mod 7):\n{} (mod 7)"),
    ],
)
def test_a_modulus_names_the_group(form):
    text = form.format("1 3 2 6 4 5")
    assert CurrentGraph.from_logs(text) == CurrentGraph.from_logs([1, 3, 2, 6, 4, 5], 7)
    with pytest.raises(FileFormatError, match="over Z_7, not over Z_8"):
        CurrentGraph.from_logs(text, 8)


def test_greek_letters():
    C = CurrentGraph.from_logs(r"1 & \alpha & 6 & 2 & $\beta_{1}$ & 5 & 4 & \Omega & 3", 7)
    assert C.logs() == [[1, "α", 6, 2, "β_1", 5, 4, "Ω", 3]]


alpha = GF(4, "alpha").gen()


@pytest.mark.parametrize(
    "C",
    [
        *(
            CurrentGraph.from_logs("1 {} 6 2 {} 5 4 {} 3".format(*letters.split()), 7)
            for letters in ("x1 y_1 z'", "α β2 ∞", "north x_a over")
        ),
        CurrentGraph.from_logs([alpha, alpha + 1, 1], alpha.parent()),
        CurrentGraph.from_logs("(0,1) (1,0) (1,1)", (2, 2)),
        CurrentGraph.from_logs(STORED),
        biembedding(3, 9).current_graph(),
    ],
)
def test_latex_is_read_back(C):
    assert CurrentGraph.from_logs(C.to_string("latex"), C.group()) == C
    assert CurrentGraph.from_logs(latex(C)) == C


def test_stored_latex_with_wrapped_rows():
    path = Path(__file__).parents[1] / "stored" / "0.4.0" / "wrapped-logs.tex"
    E = CurrentGraph.from_file(path, 15).derived_embedding()
    assert (E.genus(), E.face_counts(), set(E.vertices()[15:])) == (15, {3: 90}, {"x1", "α"})
