"""The picture of a graph in one polygon shows its surface, with nothing crossing."""

import functools
import re
import shutil
import subprocess
from pathlib import Path

import polygon_oracle
import pytest
from net_samples import NAMED, one_face, random_map
from picture_oracle import drawn_outlines, parts, spelling
from samples import K7_ON_TORUS, klein_bottle, relabelled, torus_grid

from sage_heffter import Embedding, FileFormatError, LimitError, biembedding
from sage_heffter._net import polygon

#: Embeddings of least genus that multi_genus found: 3 and 2.
FOLKMAN = Embedding.from_string("""
0. 1 15 5 19\n1. 0 16 2 14\n2. 15 9 3 1\n3. 2 4 8 10\n4. 3 9 5 19\n5. 0 18 4 6\n6. 13 7 19 5
7. 12 14 8 6\n8. 3 7 13 9\n9. 4 2 10 8\n10. 9 11 17 3\n11. 10 12 18 16\n12. 17 11 7 13
13. 14 12 6 8\n14. 7 15 1 13\n15. 16 0 14 2\n16. 1 17 11 15\n17. 18 12 10 16\n18. 11 17 19 5
19. 0 6 4 18
""")
ZERO_DIVISORS_OF_36 = Embedding(
    {x: [18] for x in (2, 10, 14, 22, 26, 34)}
    | {x: [12, 24] for x in (3, 15, 21, 33)}
    | {x: [9, 27, 18] for x in (4, 8, 16, 20, 32)}
    | {
        6: [24, 18, 12, 30],
        9: [4, 32, 8, 28, 20, 12, 24, 16],
        12: [6, 18, 27, 24, 3, 15, 33, 21, 9, 30],
        18: [4, 2, 10, 14, 26, 34, 22, 12, 6, 24, 28, 8, 16, 30, 20, 32],
        24: [18, 6, 30, 9, 21, 33, 15, 3, 12, 27],
        27: [4, 16, 8, 32, 20, 28, 24, 12],
        28: [18, 27, 9],
        30: [12, 18, 24, 6],
    }
)
K7 = NAMED["K_7"]
SURFACES = {
    "K_7": K7,
    "Petersen": NAMED["Petersen"],
    "Folkman": FOLKMAN,
    "Z_36": ZERO_DIVISORS_OF_36,
    "Klein bottle": klein_bottle(3, 3),
    "K_6 with twists": K7.delete_vertex(0).petrie_dual(),
    "tetrahedron": NAMED["tetrahedron"],
    "loops": NAMED["torus"],
    "multigraph": random_map(3, 3, 4),
}


@functools.cache
def picture_of(name):
    return SURFACES[name].plot_polygon()


def assert_shows(E, picture):
    drawing = polygon_oracle.of_graphics(picture)
    assert len(drawing.sides) == 2 * (2 - E.euler_characteristic())
    polygon_oracle.assert_nothing_crosses(drawing)
    rotations, twisted = polygon_oracle.read(drawing)
    vertex_called = {str(x): x for x in E.vertices()}
    rotations = {vertex_called[name]: around for name, around in rotations.items()}
    found = Embedding.from_edge_rotations(rotations, twisted)
    if E.is_orientable():
        assert found == E
    else:
        assert found.is_isomorphic(E)
        assert sorted(map(spelling, found.faces())) == sorted(map(spelling, E.faces()))
    view = picture._extra_kwds
    point = (view["xmax"] - view["xmin"]) / view["figsize"][0] / 72
    polygon_oracle.assert_labels_are_clear(drawing, point)


@pytest.mark.parametrize("name", SURFACES)
def test_the_picture_reads_as_the_surface_and_fits_a_page(name):
    assert_shows(SURFACES[name], picture_of(name))
    assert picture_of(name)._extra_kwds["figsize"][0] < 6.5


def test_edges_that_bend_for_room_do_not_cross(monkeypatch):
    monkeypatch.setattr(polygon, "_CROWDED", 1)
    monkeypatch.setattr(polygon, "_WORTH_BENDING", 0)
    monkeypatch.setattr(polygon, "_MOST_DRAWN", 1)
    picture = K7.plot_polygon()
    assert_shows(K7, picture)
    assert sum(len(edge) > 2 for edge in polygon_oracle.of_graphics(picture).edges) > 20


def test_the_reader_notices_a_wrong_picture():
    with pytest.raises(AssertionError):
        assert_shows(K7.mirror(), picture_of("K_7"))
    drawing = polygon_oracle.of_graphics(picture_of("K_7"))
    across = [side[0] for side in drawing.sides[:2]]
    with pytest.raises(AssertionError, match="cross"):
        polygon_oracle.assert_nothing_crosses(drawing._replace(edges=[*drawing.edges, across]))
    wrong = [label._replace(text="0") for label in drawing.outer_names]
    with pytest.raises(AssertionError, match="misleads"):
        polygon_oracle.read(drawing._replace(outer_names=wrong))
    with pytest.raises(AssertionError):
        polygon_oracle.assert_labels_are_clear(drawing, point=1)


def test_the_cut_crosses_as_few_edges_as_it_can():
    """A loop of the cut is a cycle of the dual that cannot be contracted."""
    for name, loops, shortest in (("K_7", 2, 6), ("Petersen", 1, 3)):
        assert len(polygon_oracle.of_graphics(picture_of(name)).outer_names) == 2 * loops * shortest


def test_long_names_have_room():
    E = Embedding(relabelled(K7_ON_TORUS, [f"point {x}" for x in range(7)]))
    written = [text.string for text in parts(E.plot_polygon(), "Text")]
    assert sum(text.startswith("point") for text in written) == 7 + 24


def test_without_labels_only_the_letters_are_written():
    assert sorted(text.string for text in parts(K7.plot_polygon(labels=False), "Text")) == [*"aabb"]


def test_the_faces_of_a_biembedding_have_their_colours():
    picture = NAMED["product"].plot_polygon()
    faces = [part for part in parts(picture, "Polygon") if part.options().get("edgecolor")]
    assert len({str(face.options()["rgbcolor"]) for face in faces}) == 2
    assert len(drawn_outlines(picture)) > NAMED["product"].num_faces()


def test_a_lone_vertex():
    assert [text.string for text in parts(Embedding({0: []}).plot_polygon(), "Text")] == ["0"]


@pytest.mark.parametrize(
    ("E", "words"),
    [
        (torus_grid(10, 11), "200 edges, and this surface has 220"),
        (one_face(14), "6 handles, and this surface has 7"),
        (Embedding.from_edge_rotations({0: sorted(2 * [*range(13)])}, range(13)), "12 crosscaps"),
        (biembedding(3, 1000), "200 edges"),
    ],
)
def test_a_large_surface_is_sent_to_the_net(E, words):
    with pytest.raises(LimitError, match=rf"{words}.*plot_net\(\)"):
        E.plot_polygon()


def test_only_tikz_holds_the_polygon():
    with pytest.raises(FileFormatError, match="only TikZ"):
        K7.to_string("dot", "polygon")


@pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")), reason="needs pdflatex"
)
def test_pdflatex_sets_the_figure():
    K7.export("figure.tikz", view="polygon")
    body = r"\begin{document}\pagestyle{empty}\input{figure.tikz}\end{document}"
    Path("paper.tex").write_text(r"\documentclass{article}\usepackage{tikz}" + body)
    for command in (["pdflatex", "-halt-on-error", "paper.tex"], ["pdftotext", "paper.pdf"]):
        subprocess.run(command, check=True, stdin=subprocess.DEVNULL, capture_output=True)
    assert not re.search("Overfull|Warning|Missing character", Path("paper.log").read_text())
    written = "".join(text.string for text in parts(picture_of("K_7"), "Text"))
    assert sorted("".join(Path("paper.txt").read_text().split())) == sorted(written)
