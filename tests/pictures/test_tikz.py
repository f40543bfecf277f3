"""Pictures as TikZ: they show what Sage's do, and pdflatex sets them within the page."""

import math
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from net_samples import NAMED
from picture_oracle import assert_glues_to
from sage.misc.latex import latex
from samples import TETRAHEDRON, relabelled
from shapely.geometry import Point

from sage_heffter import (
    Embedding,
    FileFormatError,
    HeffterSystem,
    LimitError,
    biembedding,
    heffter_array,
    heffter_space,
    rank_one_heffter_array,
)


def commands(tikz, name):
    """Return the options, the points and the text of each command called ``name``."""
    found = []
    for options, rest in re.findall(rf"^\\{name}\[(.*?)\] (.*?);$", tikz, re.DOTALL | re.MULTILINE):
        points = [(float(x), float(y)) for x, y in re.findall(r"\(([-\d.]+),([-\d.]+)\)", rest)]
        found.append((options, points, rest))
    return found


@pytest.mark.parametrize("name", ["K_7", "twofold", "three crosscaps"])
def test_the_text_glues_to_the_surface(name):
    E = NAMED[name]
    tikz = E.to_string("tikz")
    paths, nodes = commands(tikz, "path"), commands(tikz, "node")
    polygons = [(options, points) for options, points, rest in paths if rest.endswith("cycle")]
    outlines = [points for options, points in polygons if "draw=" in options]
    arrowheads = [points for options, points in polygons if "draw=" not in options]
    seams = [points for options, points, _ in paths if "width=2.00pt" in options]
    discs = [points[0] for _, points, rest in paths if "circle" in rest]
    vertices, letters = {}, []
    for _, (point,), rest in nodes:
        if number := re.search(r"\{(\d+)\}$", rest):
            vertices[min(discs, key=lambda disc: math.dist(disc, point))] = number[1]
        elif letter := re.search(r"\\textit\{(\w+)\}", rest):
            letters.append((letter[1], Point(point)))
    assert_glues_to(E, outlines, vertices, arrowheads, letters, seams)


def test_a_view_is_drawn_as_that_surface():
    E = NAMED["K_7"]
    assert E.to_string("tikz", "net") == E.to_string("tikz")
    assert E.to_string("tikz", "dual") == E.dual().to_string("tikz") != E.to_string("tikz")
    with pytest.raises(FileFormatError, match="unknown view"):
        E.to_string("tikz", "wheel")


def test_the_picture_is_in_no_box_that_tex_would_copy():
    assert not re.search(r"\\(resize|scale)box", NAMED["K_7"].to_string("tikz"))


def test_too_large_a_surface_leaves_no_file():
    with pytest.raises(LimitError, match="at most 5,000 edges"):
        biembedding(3, 17).export("a.tikz")
    assert not Path("a.tikz").exists()


needs_pdflatex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")), reason="needs pdflatex"
)


def typeset(body, packages="tikz"):
    """Write ``paper.pdf`` and its text, and return the log."""
    preamble = f"\\documentclass{{article}}\n\\usepackage{{{packages}}}\n"
    Path("paper.tex").write_text(f"{preamble}\\begin{{document}}\n{body}\\end{{document}}\n")
    for command in (["pdflatex", "-halt-on-error", "paper.tex"], ["pdftotext", "paper.pdf"]):
        subprocess.run(command, check=True, stdin=subprocess.DEVNULL, capture_output=True)
    return Path("paper.log").read_text()


@needs_pdflatex
def test_logs_systems_and_spaces_stay_within_the_page():
    things = [
        biembedding(3, 5).current_graph(),
        biembedding(3, 3, order=39).current_graph(),
        rank_one_heffter_array(3, 4).current_graph(),
        heffter_space(35, 5, 5),
        heffter_space(49, 7, 2),
        heffter_space(24, 4, 2, group="GF(49)"),
        HeffterSystem(heffter_array(3, 21).rows()),
    ]
    body = "\\newpage\n".join(f"\\[{latex(thing)}\\]" for thing in things)
    assert "Overfull" not in typeset(body, "amsmath,amssymb")


@needs_pdflatex
def test_pdflatex_sets_the_figures_and_their_labels_as_text():
    labels = [r"\input{x}", "$a$ & 5%", "#1 [b];", -3]
    figures = {
        "labels": Embedding(relabelled(TETRAHEDRON, labels)),
        "wide": NAMED["K_19"],
        "vertex": Embedding({0: []}),
    }
    for name, figure in figures.items():
        figure.export(f"{name}.tikz")
    body = "".join(f"\\begin{{center}}\\input{{{name}.tikz}}\\end{{center}}\n" for name in figures)
    assert not re.search("Overfull|Warning|Missing character", typeset(body))
    text = Path("paper.txt").read_text(encoding="utf-8")
    for words in (*labels[:3], "\N{MINUS SIGN}3", "row faces, length 3"):
        assert words in text
