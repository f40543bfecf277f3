"""Help and usage errors come without Sage, from lists that agree with the package's tables."""

import subprocess
import sys
from pathlib import Path

import pytest

from sage_heffter._base.limits import DEFAULTS
from sage_heffter._checking.budget import SAGE_ROUTES
from sage_heffter._cli import choices, outputs
from sage_heffter._files import formats
from sage_heffter._files.surfaces.views import VIEWS

SCRIPT = Path(__file__).parents[2] / "bin" / "sage-heffter"


def started(line):
    """Return the status, the output and the top-level modules that the script imported."""
    command = [sys.executable, "-X", "importtime", SCRIPT, *line.split()]
    done = subprocess.run(command, capture_output=True, text=True)
    imports = [x for x in done.stderr.splitlines() if x.startswith("import time:")]
    modules = {x.rpartition("|")[2].strip().partition(".")[0] for x in imports}
    return done.returncode, done.stdout, modules


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("--help", 0),
        ("--version", 0),
        ("build --help", 0),
        ("", 2),
        ("build 3", 2),
        ("build 3 5 --weak --fold 2", 2),
        ("convert a -o b --format gml", 2),
    ],
)
def test_sage_is_not_loaded(line, status):
    found, _, modules = started(line)
    assert found == status
    assert "argparse" in modules
    assert modules.isdisjoint({"sage", "numpy"})


def test_real_work_loads_it():
    status, out, modules = started("build 3 3 --route quotient")
    assert (status, "sage" in modules) == (0, True)
    assert "genus 20" in out


@pytest.mark.parametrize(
    ("listed", "table"),
    [
        (choices.READ_FORMATS, [format.name for format in formats.NAMED_INPUT_FORMATS]),
        (choices.GRAPH_FORMATS, [x.name for x in formats.GRAPH_FORMATS + formats.SURFACE_FORMATS]),
        (choices.WRITTEN_FORMATS, [format.name for format in outputs.FORMATS]),
        (choices.SURFACE_SUFFIXES, formats.by_suffix(formats.WRITTEN_SURFACE_FORMATS)),
        (choices.ARRAY_SUFFIXES, formats.by_suffix(formats.ARRAY_FORMATS)),
        (choices.PICTURE_SUFFIXES, formats.PICTURE_SUFFIXES),
        (choices.PICTURES, outputs.PICTURES),
        (choices.VIEWS, VIEWS),
        (choices.ROUTES, SAGE_ROUTES),
        (choices.LIMITS, DEFAULTS),
    ],
)
def test_the_choices_are_those_of_the_tables(listed, table):
    assert sorted(listed) == sorted(table)
