"""``sage-heffter build --diagonal`` and ``--complete``."""

import json
from pathlib import Path

import array_oracle
import pytest

BAND = [row.split() for row in ("1 ? ? . .", ". ? ? ? .", ". . ? -7 ?", "? . . ? ?", "? ? . . ?")]


def band(gap, end="\n", start=""):
    return "".join(start + gap.join(row) + end for row in BAND)


SPELLINGS = [
    "Can this be completed?\n" + band(" ") + "\nFill each ? with an entry.\n",
    "A band,,,,\na,b,c,d,e\n" + band(","),
    "\\begin{pmatrix}\n" + band(" & ", " \\\\\n").replace(".", "") + "\\end{pmatrix}",
    "\\begin{tabular}{|*{5}{r|}}\n$" + band("$ & $", "$ \\\\ \\hline\n$")[:-1] + "\\end{tabular}",
    "| a | b | c | d | e |\n|---|---|---|---|---|\n" + band(" | ", " |\n", "| "),
    "H = [" + band(", ", "],\n", "[").replace(".", "None") + "]",
    str(BAND),
    json.dumps({"title": "a band", "rows": BAND}, indent=1),
    band(" ").replace(".", "0") + "0 0 0 0 0\n",
    "1 ? ? . .\n. ? ? ? .\n. . ? -7 ?\n? . . ? ?\n? ? . . ?\n",
    "# a band\n[ 1 ? ? . .]\n[. ? ? ? .]\n\n[. . ? −7 ?]\n[? . . ? ?]\n[? ? . . ?]",
    "\ufeff1,?,?,,\r\n,?,?,?,\r\n,,?,-7,?\r\n?,,,?,?\r\n?,?,,,?\r\n",
    "1,?,?,,,\n,?,?,?,,\n,,?,-7,?,\n?,,,?,?,\n?,?,,,?,\n,,,,,\n",
    '"1";"?";"?";;\n;?;?;?;\n;;?;-7;?\n?;;;?;?\n?;?;;;?\n',
    "1\t?\t?\t\t\n\t?\t?\t?\t\n\t\t?\t-7\t?\n?\t\t\t?\t?\n?\t?\t\t\t?\n",
]


def rows_in(name):
    return json.loads(Path(name).read_text())["rows"]


def test_diagonal(run):
    status, _, err = run("build 9 9 3 --diagonal --integer -o a.json")
    assert (status, err) == (0, "")
    cells = array_oracle.filled(rows_in("a.json"))
    assert {cell[:2] for cell in cells} == array_oracle.diagonal_cells(9, 3)
    assert array_oracle.faults(cells, (9, 9, 3, 3), integer=True) == []


@pytest.mark.parametrize("text", SPELLINGS)
def test_a_table_with_blanks(run, text):
    Path("table.txt").write_bytes(text.encode())
    status, _, err = run("build --complete table.txt --array-only -o a.json")
    assert (status, err) == (0, "")
    cells = array_oracle.filled(rows_in("a.json"))
    assert {cell[:2] for cell in cells} == array_oracle.diagonal_cells(5, 3)
    assert {(0, 0, 1, 1), (2, 3, -7, -7)} <= set(cells)
    assert array_oracle.faults(cells, (5, 5, 3, 3)) == []


@pytest.mark.parametrize(
    ("text", "options", "shape", "note"),
    [
        ("0,1,2\n1,?,?\n?,?,?\n?,?,?", "", (3, 3), "line 1 only counts the columns"),
        ("0,1,2\n1,?,?\n?,?,?\n?,?,?", "--group 19", (3, 3), "line 1 only counts the columns"),
        (",0,1,2\n0,1,?,?\n1,?,?,?\n2,?,?,?", "", (3, 3), "first column only counts the rows"),
        ("1,2,3\n?,?,?\n?,?,?\n?,?,?", "", (3, 3), "line 1 only counts the columns"),
        ("1,2,3\n?,?,?\n?,?,?\n?,?,?", "--non-zero-sum", (4, 3), "line 1 is read as given"),
        ("modulus 21\n?,?,?\n?,?,?\n?,?,?", "", (3, 3), "the options choose the group"),
        (2 * "?,?,?\n?,?,?\n?,?,?\n\n", "", (6, 3), "line 5 is read as going on"),
    ],
)
def test_what_is_doubtful_is_named(run, text, options, shape, note):
    Path("table.csv").write_text(text)
    status, _, err = run(f"build --complete table.csv --array-only -o a.json {options}")
    rows = rows_in("a.json")
    assert (status, len(rows), len(rows[0])) == (0, *shape)
    assert note in err


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("(1, 2) ? ? ?\n? ? ? ?\n? ? ? ?", "--group 5x5", "over Z_5 x Z_5"),
        ("? ? ? ?\n? ? ? ?\n? ? ? .\n? ? ? ?", "", "4 x 4"),
    ],
)
def test_generalized_tables(run, text, options, words):
    Path("table.txt").write_text(text)
    status, out, _ = run(f"build --complete table.txt --array-only {options}")
    assert status == 0
    assert words in out


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("1,,\n,,\n,,5", "write ? in each cell to fill"),
        ("? ? ?\n? ?\n? ? ?", "line 2 has 2 cells, and line 1 has 3"),
        ("? ? ?\nand then\n? ? ?\n? ? ?", "line 2: 'and then' stands between rows"),
        (2 * "[[?, ?, ?], [?, ?, ?], [?, ?, ?]]\n", "each start a table"),
        ("4 ? ?\n? ? ?\n? ? -4", "equal up to sign"),
    ],
)
def test_faulty_tables(run, text, words):
    Path("table.txt").write_text(text)
    status, _, err = run("build --complete table.txt")
    assert status == 1
    assert words in err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("3 3 --complete table.txt", "--complete does not go with M"),
        ("--complete table.txt", "cell (0, 1) = 'x' is not an element of Z_19"),
        ("3 4 --diagonal", "square"),
        ("3 4 --fold 0", "fold must be positive"),
        ("3 4 --integer --group 5x5", "needs a group Z_v"),
    ],
)
def test_requests_that_make_no_sense(run, options, words):
    Path("table.txt").write_text("? x ?\n? ? ?\n? ? ?")
    status, _, err = run(f"build {options}")
    assert status == 2
    assert words in err
