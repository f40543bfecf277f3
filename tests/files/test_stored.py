"""Files that released versions wrote. They are never regenerated, and must always open."""

import io
import pickle
from pathlib import Path

import pytest
from sage.misc.persist import load
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ
from sage.sets.set import Set
from samples import ARRAYS, H35, SURFACES, TETRAHEDRON, WEAK_RELATIVE, relabelled

from sage_heffter import (
    Biembedding,
    CurrentGraph,
    Embedding,
    FileFormatError,
    GeneralizedHeffterArray,
    HeffterArray,
    HeffterSpace,
    HeffterSystem,
    WeakEntry,
    read_embedding,
)

STORED = Path(__file__).parents[1] / "stored" / "1"
LABELLED = Embedding(relabelled(TETRAHEDRON, [-1, 'é "\\', (0, "a"), frozenset((1, 2))]))
IN_FILES = {"k19": SURFACES["square"], "weak": SURFACES["weak, twisted"], "labelled": LABELLED}


@pytest.mark.parametrize("name", IN_FILES)
@pytest.mark.parametrize("suffix", [".graphml.gz", ".dot.gz"])
def test_surfaces(name, suffix):
    found = read_embedding(STORED / (name + suffix))
    assert (found, type(found)) == (IN_FILES[name], type(IN_FILES[name]))


a = GF(9, "a", modulus=[2, 2, 1]).gen()
MULTIGRAPH = Embedding.from_edge_rotations({-1: "abcacd", "y": "dbee"}, "bc")
PRODUCT = GeneralizedHeffterArray([[(1, 0), (0, 1), (1, 0)]], (2, 4))
FIELD = GeneralizedHeffterArray([[a**0, a, a**2, a**3]])
IN_LATER_FILES = {
    "multigraph": MULTIGRAPH,
    "product": PRODUCT.biembedding(),
    "field": FIELD.biembedding(),
    "numbers": Embedding(relabelled(TETRAHEDRON, [0.5, "0.5", QQ(1) / 3, Set([1, 2])])),
    "net": SURFACES["square"],
}


@pytest.mark.parametrize("name", IN_LATER_FILES)
@pytest.mark.parametrize("suffix", [".graphml.gz", ".dot.gz"])
def test_later_surfaces(name, suffix):
    found, E = read_embedding(STORED.with_name("2") / (name + suffix)), IN_LATER_FILES[name]
    assert (found, type(found)) == (E, type(E))
    assert name in ("multigraph", "numbers") or found.array() == E.array()


def test_later_pickles():
    found = load(str(STORED.with_name("2") / "objects.sobj"))
    assert found["arrays"] == [PRODUCT, FIELD]
    assert [A.group() for A in found["arrays"]] == [(2, 4), a.parent()]
    assert found["surfaces"] == [MULTIGRAPH, PRODUCT.biembedding(), FIELD.biembedding()]
    assert [E.array() for E in found["surfaces"][1:]] == [PRODUCT, FIELD]


@pytest.mark.parametrize("suffix", [".tex", ".csv", ".json", ".txt"])
def test_arrays(suffix):
    assert HeffterArray.from_file(STORED / ("weak" + suffix)) == WEAK_RELATIVE
    assert HeffterArray.from_file(STORED / ("partial" + suffix)) == ARRAYS["partial"]


def test_pickles():
    found = load(str(STORED / "objects.sobj"))
    assert found["arrays"] == [HeffterArray(H35), ARRAYS["partial"], WEAK_RELATIVE]
    assert found["surfaces"] == [*IN_FILES.values(), SURFACES["projective plane"]]
    assert found["surfaces"][1].array() == WEAK_RELATIVE
    assert (found["system"], found["entry"]) == (HeffterSystem(H35), WeakEntry(-7))
    assert found["report"].results() == {"traced": 20, "formula": 20, "genus": 20}


def developed(*base_cycles):
    """Return the images of the cycles under x -> x + 2 (mod 6), with 6 fixed."""
    shifts = (0, 2, 4)
    return [[x if x == 6 else (x + s) % 6 for x in cycle] for cycle in base_cycles for s in shifts]


# What version 0.3.0 is the first to write. Its GraphML and DOT still have format version 1.
THIRD = STORED.with_name("0.3.0")
COLOURED = Biembedding.from_cycle_systems(
    developed((0, 6, 5, 3, 2, 1, 4)), developed((0, 3, 5, 4, 2, 1, 6))
)
CURRENT_GRAPHS = {
    "vortices": CurrentGraph.from_logs("1 x 6 2 y 5 4 z 3", 7),
    "cascade": CurrentGraph.from_logs("1* 2 4* 3", 5),
    "two-logs": CurrentGraph.from_logs("1 2 3; 3 2 1", 4),
}
DRAWN = CurrentGraph({"left": "abc", "right": "abc"}, {"a": 1, "b": 4, "c": 2}, 7)
SPACE = HeffterSpace.from_rulers([[1, 24, 25, 43, 49]], 71)


@pytest.mark.parametrize("suffix", [".graphml.gz", ".dot.gz"])
def test_colours_without_an_array(suffix):
    found = read_embedding(THIRD / ("coloured" + suffix))
    assert (found, type(found)) == (COLOURED, Biembedding)
    assert found.base_cycles("row") == COLOURED.base_cycles("row")


@pytest.mark.parametrize("name", CURRENT_GRAPHS)
def test_logs(name):
    C = CURRENT_GRAPHS[name]
    assert CurrentGraph.from_file(THIRD / f"{name}.logs") == C
    assert CurrentGraph.from_file(THIRD / f"{name}.tex", C.group()) == C


def test_spaces_and_tables_for_papers():
    assert HeffterSpace.from_file(THIRD / "space.json") == SPACE
    assert HeffterArray.from_file(THIRD / "ruled.tex") == ARRAYS["partial"]
    assert read_embedding(THIRD / "rotations.tex") == SURFACES["projective plane"]


def test_pickles_of_current_graphs_and_spaces():
    found = load(str(THIRD / "objects.sobj"))
    assert found["current graphs"] == [*CURRENT_GRAPHS.values(), DRAWN]
    assert found["current graphs"][-1].rotations() == DRAWN.rotations()
    assert found["derived"].current_graph() == CURRENT_GRAPHS["vortices"]
    assert found["coloured"].certificate() == COLOURED.certificate()
    assert found["space"] == SPACE
    assert PRODUCT.biembedding(*found["orderings"]) == PRODUCT.biembedding()


def test_bounds_and_latin_squares():
    folder = STORED.with_name("0.4.0")
    found = load(str(folder / "objects.sobj"))
    bounds = found["bounds"]  # the crosscaps of K_5 beside K_6
    assert (bounds.orientable, bounds.lower, bounds.upper) == (False, 2, 2)
    assert [(E.num_edges(), E.crosscap_number()) for E in bounds.embeddings] == [(10, 1), (15, 1)]
    squares = ([[(i + j + k) % 3 for j in range(3)] for i in range(3)] for k in range(2))
    latin = Biembedding.from_cycle_systems(*squares)
    assert found["latin"] == read_embedding(folder / "latin.graphml.gz") == latin


@pytest.mark.parametrize("version", ["1", "2", "0.3.0", "0.4.0"])
def test_pickles_name_nothing_that_may_move(version):
    names = set()

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            names.add((module, name))
            return super().find_class(module, name)

    objects = load(str(STORED.with_name(version) / "objects.sobj"))
    Recorder(io.BytesIO(pickle.dumps(objects))).load()
    plain_data = {("builtins", "range"), ("sage.rings.integer", "make_integer")}
    assert names - plain_data == {("sage_heffter._pickles", "restore")}


def test_a_pickle_from_a_later_release_says_so():
    restore, (version, *state) = HeffterArray(H35).__reduce__()
    with pytest.raises(FileFormatError, match="later release"):
        restore(version + 1, *state)
