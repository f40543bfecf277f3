"""Files that released versions wrote. They are never regenerated, and must always open."""

import io
import pickle
from pathlib import Path

import pytest
from sage.misc.persist import load
from samples import ARRAYS, H35, SURFACES, TETRAHEDRON, WEAK_RELATIVE, relabelled

from sage_heffter import (
    Embedding,
    FileFormatError,
    HeffterArray,
    HeffterSystem,
    WeakEntry,
    read_embedding,
)

STORED = Path(__file__).parent / "stored" / "1"
LABELLED = Embedding(relabelled(TETRAHEDRON, [-1, 'é "\\', (0, "a"), frozenset((1, 2))]))
IN_FILES = {"k19": SURFACES["square"], "weak": SURFACES["weak, twisted"], "labelled": LABELLED}


@pytest.mark.parametrize("name", IN_FILES)
@pytest.mark.parametrize("suffix", [".graphml.gz", ".dot.gz"])
def test_surfaces(name, suffix):
    found = read_embedding(STORED / (name + suffix))
    assert (found, type(found)) == (IN_FILES[name], type(IN_FILES[name]))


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


def test_pickles_name_nothing_that_may_move():
    names = set()

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            names.add((module, name))
            return super().find_class(module, name)

    Recorder(io.BytesIO(pickle.dumps(load(str(STORED / "objects.sobj"))))).load()
    assert names == {("sage_heffter._pickles", "restore")}


def test_a_pickle_from_a_later_release_says_so():
    restore, (version, *state) = HeffterArray(H35).__reduce__()
    with pytest.raises(FileFormatError, match="later release"):
        restore(version + 1, *state)
