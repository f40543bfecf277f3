"""How ``sage-heffter check`` tells what a file is."""

import json
from pathlib import Path

import pytest

H33 = [[-8, -2, -9], [7, -3, -4], [1, 5, -6]]
RELATIVE = [[1, 2, -3], [4, 8, 9], [-5, -10, -6]]
K4_FACES = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]]
K4_ROTATIONS = [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]]
FANO = [[(x + d) % 7 + 1 for d in (0, 1, 3)] for x in range(7)]
OTHER_FANO = [[(x + d) % 7 + 1 for d in (0, 3, 2)] for x in range(7)]
#: A list that is longer than the opening of a file.
LONG = ["some words of prose, " * 35] * 100


def checked(run, text, options=""):
    Path("file").write_text(text)
    return json.loads(run(f"check file --json {options}")[1])


def lines(rows, pattern="{}", gap=" "):
    return "".join(pattern.format(gap.join(map(str, row))) + "\n" for row in rows)


@pytest.mark.parametrize(("more", "indent"), [([1, 2], None), ([1, 2], 1), (LONG, None)])
@pytest.mark.parametrize(
    ("members", "expected"),
    [
        ({"systems": [H33, H33]}, {"valid": False}),
        ({"systems": [H33, list(zip(*H33))], "group": "Z_19"}, {"kind": "space", "points": 9}),
        ({"rows": H33, "systems": ["Sage", "GAP"]}, {"kind": "array", "modulus": 19}),
        ({"rows": RELATIVE, "a": "mod 21", "b": "Z_23"}, {"kind": "array", "modulus": 21}),
        ({"rows": [[[1, 0], [0, 1]]], "group": "Z_3 x Z_3"}, {"kind": "array", "columns": 2}),
        ({"faces": K4_FACES, "group": "S_4"}, {"kind": "surface", "genus": 0}),
        ({"triangles": K4_FACES, "points": H33}, {"kind": "surface", "genus": 0}),
        ({"rotations": K4_ROTATIONS, "twisted_edges": [[0, 1]]}, {"crosscap_number": 1}),
    ],
)
def test_the_order_of_keys_means_nothing(run, members, expected, indent, more):
    items = [*members.items(), ("notes", more)]
    orders = [items[k:] + items[:k] for k in range(len(items))] + [items[::-1]]
    first, *others = (checked(run, json.dumps(dict(order), indent=indent)) for order in orders)
    assert expected.items() <= first.items()
    assert all(report == first for report in others)


def test_a_modulus_among_many_keys(run):
    members = {f"key {x}": "text" for x in range(60)}
    text = json.dumps({**members, "modulus": 23, "rows": H33, "z": 0})
    assert not checked(run, text)["valid"]


@pytest.mark.parametrize(
    "text",
    [
        lines(FANO + OTHER_FANO, "({})", ", "),
        "Black:\n" + lines(FANO, "({})") + "\nWhite:\n" + lines(OTHER_FANO, "({}),"),
        lines(FANO + OTHER_FANO, "({})").replace("\n", ""),
    ],
)
def test_faces_in_parentheses(run, text):
    report = checked(run, text)
    assert (report["vertex_count"], report["genus"], report["face_counts"]) == (7, 1, {"3": 14})


def test_many_faces_in_parentheses(run):
    n = 60
    corners = ((0, 0), (0, 1), (1, 1), (1, 0))
    grid = [[(x + a) % n * n + (y + b) % n for a, b in corners] for x in range(n) for y in range(n)]
    report = checked(run, lines(grid, "({})", ", "))
    assert (report["genus"], report["face_counts"]) == (1, {"4": 3600})


def test_a_missing_face_is_no_fault_of_an_array(run):
    (fault,) = checked(run, lines(FANO + OTHER_FANO[1:], "({})"))["faults"]
    assert "boundary" in fault


def test_an_array_in_parentheses_is_still_one(run):
    assert checked(run, lines(H33, "({})", ", "))["kind"] == "array"


@pytest.mark.parametrize(
    "text",
    [
        "7 7\n" + lines(FANO),
        f"{FANO}\n{OTHER_FANO}",
        lines(FANO, "({})"),
        lines([[(x + y) % 5 for x in range(5)] for y in range(5)]),
        lines([(x, y) for y in range(6) for x in range(y)]),
        "p edge 4 6\n" + lines([(x, y) for y in range(5) for x in range(1, y)], "e {}"),
        "mass,speed,time\n1.25,3.5,7.75\n2.25,4.5,8.75\n3.25,5.5,9.75\n",
        "Dear colleague, the meeting is on the 12th.\n",
        json.dumps({"rotations": [[0, 1, 2], [0, 3, 4], [1, 3, 5], [2, 4, 5]]}),
    ],
)
def test_files_that_are_nowhere_near_an_array(run, text):
    (fault,) = checked(run, text)["faults"]
    assert "in no format that is read" in fault


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("-8 -2 -9\n7 -3 -4\n1 5 -5\n", ""),
        ("11 17 10\n7 16 15\n1 5 12\n", ""),
        ("1 -1 2 -2\n-1 1 -2 2\n2 -2 1 -1\n", ""),
        (lines(FANO), "--modulus 43"),
    ],
)
def test_a_faulty_array_gets_its_faults(run, text, options):
    report = checked(run, text, options)
    assert not report["valid"]
    assert "no format" not in report["faults"][0]


def test_logs_under_a_title(run):
    report = checked(run, "Current graph mod 7\n1 3 2 6 4 5\n")
    assert report["derived"]["genus"] == 1
    (fault,) = checked(run, "Figure 2 shows our current graph.\n1 3 2 6 4 5\n")["faults"]
    assert "--input-format logs" in fault
