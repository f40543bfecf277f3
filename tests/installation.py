"""Installing into new environments, with no Sage, with a minimal one, and with no compiler.

These download packages, so they run only by name: ``make test-install``.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


IS_COMPILED = "from sage_heffter._search.budget import IS_COMPILED; print(IS_COMPILED)"


def run(*command, **variables):
    environment = {**os.environ, **variables}
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, env=environment)


def succeed(*command, **variables):
    done = run(*command, **variables)
    assert done.returncode == 0, done.stderr
    return done.stdout


def environment(folder, *requirements):
    """Return the scripts of a new environment in which ``requirements`` are installed."""
    succeed(sys.executable, "-m", "venv", folder)
    succeed(folder / "bin/pip", "install", *requirements)
    return folder / "bin"


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    succeed(sys.executable, "-m", "pip", "wheel", "--wheel-dir", folder, ROOT)
    (built,) = folder.iterdir()  # a requirement would have added its own wheel
    return built


@pytest.fixture(scope="module")
def minimal(tmp_path_factory, wheel):
    return environment(tmp_path_factory.mktemp("minimal"), f"{wheel}[passagemath-minimal]")


def test_the_wheel_is_compiled(minimal):
    assert succeed(minimal / "python", "-c", IS_COMPILED) == "True\n"


def test_without_sage_one_line_says_so(tmp_path, wheel):
    scripts = environment(tmp_path / "bare", wheel)
    done = run(scripts / "sage-heffter", "build", 3, 5)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "needs SageMath" in done.stderr
    last = run(scripts / "python", "-c", "import sage_heffter").stderr.splitlines()[-1]
    assert last.startswith("ImportError: sage_heffter needs SageMath")


def test_a_minimal_sage_builds_and_names_the_routes_that_it_lacks(minimal):
    out = succeed(minimal / "sage-heffter", "build", 3, 5, "-o", "a.dot")
    assert "Graph.genus(on_embedding=...)  94" in out
    assert "pip install passagemath-polyhedra passagemath-groups" in out
    assert "genus 94" in succeed(minimal / "sage-heffter", "check", "a.dot")


@pytest.mark.parametrize(
    ("call", "distribution"),
    [
        ("plot()", "plot"),
        ("automorphism_group()", "groups"),
        ("ribbon_graph()", "polyhedra"),
        ("array().matrix()", "modules"),
        ("cross_check(routes='homology')", "modules"),
    ],
)
def test_a_missing_part_is_named(minimal, call, distribution):
    done = run(minimal / "python", "-c", f"from sage_heffter import *; biembedding(3, 3).{call}")
    assert "MissingFeatureError" in done.stderr.splitlines()[-1]
    assert f"pip install passagemath-{distribution}" in done.stderr.splitlines()[-1]


def test_homology_is_left_out_where_it_would_take_minutes(tmp_path, wheel):
    old = (f"passagemath-{part}==10.6.*" for part in ("graphs", "repl", "modules"))
    scripts = environment(tmp_path / "old", f"{wheel}[passagemath-minimal]", *old)
    assert "pip install passagemath-linbox" in succeed(scripts / "sage-heffter", "build", 3, 3)


def test_from_a_git_url(minimal):
    succeed(minimal / "pip", "uninstall", "--yes", "sage_heffter")
    before = set(succeed(minimal / "pip", "freeze").splitlines())
    succeed(minimal / "pip", "install", f"git+{ROOT.as_uri()}")
    (added,) = set(succeed(minimal / "pip", "freeze").splitlines()) ^ before
    assert "git+file" in added
    assert succeed(minimal / "python", "-c", IS_COMPILED) == "True\n"
    assert "genus 20" in succeed(minimal / "python", "-m", "sage_heffter", "build", 3, 3)


LONG_SEARCH = """
import networkx
from sage_heffter import genus_bounds
from sage_heffter._search import budget

budget._SLOW_SECONDS = 0
for seed in range(2):
    print(genus_bounds(networkx.random_regular_graph(5, 24, seed=seed), effort=1 / 3000).lower)
"""


def test_with_no_compiler_it_works_and_says_once_why_it_is_slow(tmp_path, minimal):
    compiled = run(minimal / "python", "-c", LONG_SEARCH)
    assert (compiled.returncode, compiled.stderr) == (0, "")
    clone = tmp_path / "clone"
    shutil.copytree(ROOT, clone, ignore=shutil.ignore_patterns(".*", "build", "*.so"))
    succeed(minimal / "pip", "install", "--force-reinstall", clone, CC=str(tmp_path / "no-cc"))
    assert succeed(minimal / "python", "-c", IS_COMPILED) == "False\n"
    plain = run(minimal / "python", "-c", LONG_SEARCH)
    assert plain.stdout == compiled.stdout
    assert plain.stderr.count("UserWarning: this search is slow") == 1
