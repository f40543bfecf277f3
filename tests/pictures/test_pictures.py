"""What the pictures hold."""

import math
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread
from sage.plot.graphics import Graphics
from samples import ARRAYS, BIEMBEDDINGS, H35, SURFACES, TETRAHEDRON, relabelled

from sage_heffter import (
    Embedding,
    GeneralizedHeffterArray,
    HeffterArray,
    InvalidOrderingError,
    biembedding,
    heffter_array,
    rank_one_heffter_array,
)

GENERALIZED = {
    "one cell": GeneralizedHeffterArray([[1]], 3),
    "unequal lines": GeneralizedHeffterArray([[1, 2, 3, 4], [5, 6, 7], [2, 1, 5]], 17),
    "long faces": GeneralizedHeffterArray([[1, -2, 3], [-4, 5, -6], [7, -8, 9]], 19),
    "product": GeneralizedHeffterArray([[(1, 0), (0, 1)]], (3, 4)),
    "field": rank_one_heffter_array(3, 4),
}


def texts(picture):
    return [part for part in picture if hasattr(part, "string")]


def texts_in_cells(picture, H):
    return [text for text in texts(picture) if 0 < -text.y < H.nrows()]


def turn(x, y):
    """Return how far round the circle a point is, clockwise from the top."""
    return round(math.atan2(x, y) / math.tau, 9) % 1


def test_the_wheel_lists_the_neighbours_clockwise():
    E = BIEMBEDDINGS["tight"]
    ring = [text for text in texts(E.plot(4)) if 1 < math.hypot(text.x, text.y) < 1.25]
    ring.sort(key=lambda text: turn(text.x, text.y))
    assert [int(text.string) for text in ring] == E.rotation(4)


def test_the_base_cycles_are_drawn_through_their_vertices():
    E = BIEMBEDDINGS["tight"]
    drawn = {
        tuple(round(31 * turn(x - math.copysign(1.3, x), y)) % 31 for x, y in list(part)[:-1])
        for part in E.plot_base_cycles()
        if type(part).__name__ == "Line"
    }
    assert set(E.base_cycles("row") + E.base_cycles("column")) <= drawn


def test_the_tour_follows_the_orderings():
    H = HeffterArray(H35)
    written = {}
    for text in texts_in_cells(H.plot(tour=True), H):
        cell = H35[int(-text.y)][int(text.x)]
        written.setdefault(cell, []).append(int(text.string.replace("\u2212", "-")))
    assert all(cell == entry for cell, (_, entry) in written.items())
    visits = sorted(written, key=lambda cell: written[cell][0])
    in_row, in_column = (
        {line[k - 1]: x for line in lines for k, x in enumerate(line)}
        for lines in H.compatible_orderings()
    )
    assert [in_column[in_row[x]] for x in visits] == visits[1:] + visits[:1]


def arrows(picture, H):
    """Return the start of each line in the grid that ends in an arrowhead, and the head's tip."""
    drawn = list(picture)
    return [
        (line[0], head[0])
        for line, head in zip(drawn, drawn[1:])
        if (type(line).__name__, type(head).__name__) == ("Line", "Polygon")
        and -line[0][1] < H.nrows()
    ]


def test_every_arrow_of_a_tour_leads_from_one_number_to_the_next():
    H = heffter_array(7, 7, 3)
    picture = H.plot(tour=True)
    numbers = texts_in_cells(picture, H)[:21]

    def number_at(point):
        (near,) = [text for text in numbers if math.dist(point, (text.x, text.y)) < 0.15]
        return int(near.string)

    moves = [(number_at(start), number_at(tip)) for start, tip in arrows(picture, H)]
    assert moves == [(k, k % 21 + 1) for k in range(1, 22)]
    legend = {text.string for text in texts(picture) if text.y < -7}
    assert {"the order of the visits", "a move, coloured as its start"} <= legend


def test_a_weak_array_shows_the_cycle_that_makes_it_compatible():
    H = heffter_array(4, 4, weak=True)
    _title, *written = texts(H.plot(tour=True))
    caption = " ".join(text.string for text in written if text.y < -4)
    assert "a knight need not visit every cell" in caption
    assert "joining \u2212a to b" in caption
    assert arrows(H.plot(tour=True), H) == []
    place = {}
    for text in written:
        if text.y > -4 and (height := round(text.y % 1 - 0.5, 1)):
            entry = H.rows()[int(-text.y)][int(text.x)]
            place[entry if height > 0 else -entry] = int(text.string)
    assert sorted(place.values()) == list(range(1, 33))
    joins = {
        frozenset((place[-line[k - 1]], place[b]))
        for lines in H.compatible_orderings()
        for line in lines
        for k, b in enumerate(line)
    }
    assert joins == {frozenset((k, k % 32 + 1)) for k in range(1, 33)}


def test_orderings_that_make_no_tour_are_not_drawn():
    H = heffter_array(3, 3)
    with pytest.raises(InvalidOrderingError, match="not compatible"):
        H.plot(tour=(H.rows(), H.columns()))


@pytest.mark.parametrize("A", GENERALIZED.values(), ids=GENERALIZED)
def test_a_generalized_array_is_drawn_as_it_prints(A):
    entries = " ".join(repr(A).splitlines()[1:]).replace("[", " ").replace("]", " ").split()
    entries = [entry.replace("-", "\u2212") for entry in entries if entry not in "-."]
    assert [text.string for text in texts(A.plot())] == [repr(A).splitlines()[0], *entries]
    numbers = [text.string for text in texts_in_cells(A.plot(tour=True), A)][: len(entries)]
    assert numbers == [str(k + 1) for k in range(len(entries))]


@pytest.mark.parametrize("A", GENERALIZED.values(), ids=GENERALIZED)
def test_the_base_cycles_of_any_group_pass_the_names_of_their_vertices(A):
    E = A.biembedding()
    picture, v = E.plot_base_cycles(), E.num_vertices()
    middle = picture._extra_kwds["xmax"] / 2

    def step(x, y):
        return round(v * turn(x - math.copysign(middle, x), y)) % v

    names = {step(t.x, t.y): t.string for t in texts(picture) if "length" not in t.string}
    lines = [list(part) for part in picture if type(part).__name__ == "Line"]
    drawn = [[names[step(*point)] for point in line] for line in lines]
    for cycle in E.base_cycles("row") + E.base_cycles("column"):
        assert [str(x) for x in (*cycle, cycle[0])] in drawn


def test_captions_give_every_length_and_call_only_cycles_so():
    E = GENERALIZED["product"].biembedding()
    assert E.face_counts() == {3: 4, 4: 3, 24: 1}
    assert [text.string for text in texts(E.plot_base_cycles()) if "length" in text.string] == [
        "1 row closed walk of length 24, in Z_3 x Z_4",
        "2 column cycles of length 3 or 4, in Z_3 x Z_4",
    ]
    assert [text.string for text in texts(E.plot()) if "length" in text.string] == [
        "row faces, length 24",
        "column faces, length 3 or 4",
    ]


def test_the_wheel_of_a_multigraph_has_a_spoke_for_each_end_of_an_edge():
    E = Embedding.from_edge_rotations({"x": "abccd", "y": "ba", "z": "d"}, twisted_edges="a")
    written = sorted(texts(E.plot("x")), key=lambda text: turn(text.x, text.y))
    ring = [t.string for t in written if 1 < math.hypot(t.x, t.y) < 1.25]
    assert ring == ["y", "y", "x", "x", "z"]
    lengths = [int(t.string) for t in written if 0.5 < math.hypot(t.x, t.y) < 1]
    assert sorted(lengths) == sorted(len(face) for face in E.faces() for x in face if x == "x")


def test_labels_are_legible_or_left_out():
    E = biembedding(3, 50)
    for picture in (E.plot(), E.plot_base_cycles(), E.array().plot(tour=True)):
        assert all(text.options()["fontsize"] >= 6.5 for text in texts(picture))
    assert len(texts(E.plot())) < 10


@pytest.mark.parametrize("figsize", [None, 4, (9, 3)])
def test_circles_are_round_at_any_size(figsize):
    E = BIEMBEDDINGS["tight"]
    E.plot(figsize=figsize).save("a.png")
    E.plot().save("b.png", figsize=figsize or 7)
    for name in ("a.png", "b.png"):
        pixels = imread(name)[:, :, :3]
        is_colored = pixels.max(axis=2) - pixels.min(axis=2) > 0.3
        rows = np.flatnonzero(is_colored.any(axis=1))
        wheel = np.split(rows, np.flatnonzero(np.diff(rows) > 3) + 1)[0]  # the key is below it
        width = np.ptp(np.flatnonzero(is_colored[wheel].any(axis=0)))
        assert width == pytest.approx(np.ptp(wheel), rel=0.02)


def test_a_larger_figure_has_room_for_more_labels():
    E = biembedding(3, 50)
    assert len(texts(E.plot(figsize=16))) > 300
    for figsize in (0, (4, -1), (4, 4, 4)):
        with pytest.raises(ValueError, match="figsize must be a positive number"):
            E.plot(figsize=figsize)


@pytest.mark.parametrize("E", SURFACES.values(), ids=SURFACES)
def test_every_surface_has_pictures(E):
    for picture in [E.plot()] + ([E.plot_base_cycles()] if hasattr(E, "array") else []):
        assert isinstance(picture, Graphics)
        picture.save("a.png", dpi=20)
        assert Path("a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("name", ["partial", "weak"])
def test_every_filled_cell_is_written(name):
    H = ARRAYS[name]
    cells = [str(x).replace("-", "\u2212") for row in H.to_list() for x in row if x is not None]
    assert [text.string for text in texts(H.plot())] == [repr(H).splitlines()[0], *cells]
    H.plot(tour=True).save("a.png", dpi=20)


def test_labels_are_not_taken_for_mathematics():
    Embedding(relabelled(TETRAHEDRON, [r"$\oops$", "a_b", "%", "<&>"])).plot().save("a.svg")
    assert "oops" in Path("a.svg").read_text()


def test_a_longer_tour_is_still_numbered():
    H = heffter_array(13, 13, 7)
    written = [text.string for text in texts_in_cells(H.plot(tour=True), H)]
    assert written[:91] == [str(number) for number in range(1, 92)]


def test_export_under_the_name_of_a_picture_points_to_the_plots():
    with pytest.raises(ValueError, match=r"for a picture, use the save\(\) of a plot$"):
        Embedding(TETRAHEDRON).export("a.png")
    with pytest.raises(ValueError, match=r"with or without \.gz$"):
        Embedding(TETRAHEDRON).export("a.gml")
