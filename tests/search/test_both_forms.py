"""The kernels make the same steps, and give the same results, compiled and as plain Python.

Each case is an expression whose value shows a result. It is evaluated with the package, and with a
copy without its compiled modules, and the steps of every budget are added up.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import sage_heffter
from sage_heffter._search.budget import IS_COMPILED

CASES = [
    "minimum_genus_embedding(17).rotation_system()",
    "minimum_genus_embedding(14, orientable=False).twisted_edges()",
    "minimum_genus_embedding(7, orientable=False).rotation_system()",
    "minimum_genus_embedding(regular(3, 36, seed=1)).rotation_system()",
    "minimum_genus_embedding(regular(4, 16, seed=1), orientable=False).faces()",
    "genus_bounds(regular(5, 24, seed=1), effort=1/3000).embeddings[0].faces()",
    "find_biembedding(cyclic(13, [0, 1, 4], [0, 2, 7]), cyclic(13, [0, 1, 4], [0, 2, 7])).faces()",
    "find_biembedding(cyclic(7, [0, 1, 3]), cyclic(7, [0, 1, 3]), orientable=True, seed=1).faces()",
    "[E.faces() for E in embeddings(5, crosscaps=2, part=(1, 2))]",
    "biembedding(5, 7, order=15).certificate()",
    "biembedding(3, 3, order=21).certificate()",
    "biembedding(17, 17, order=17).certificate()",
    "biembedding(3, 7, order=7, orientable=False, existence=True, effort=1/3000)",
    "genus_distribution(networkx.petersen_graph())",
    "find_current_graph(15, index=3, vortices=2)",
    "find_current_graph(12, index=3)",
    "find_embedding(10, crosscaps=9, symmetry={x: (x + 5) % 10 for x in range(10)}).faces()",
]

PROGRAM = """
import json, sys, warnings
import networkx
from networkx import random_regular_graph as regular
from sage_heffter import *
from sage_heffter._search import budget

warnings.simplefilter("ignore")
budgets = []
make_budget = budget.Budget.__init__


def make_and_remember(self, *arguments, **keywords):
    make_budget(self, *arguments, **keywords)
    budgets.append(self)


def cyclic(v, *bases):
    return [[(x + b) % v for b in base] for base in bases for x in range(v)]


budget.Budget.__init__ = make_and_remember
results = []
for case in json.load(sys.stdin):
    budgets.clear()
    results.append([repr(eval(case)), sum(one.spent for one in budgets)])
json.dump([budget.IS_COMPILED, results], sys.stdout)
"""


def outcomes(parent):
    """Return whether the package in the folder ``parent`` is compiled, and what it makes."""
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM],
        input=json.dumps(CASES),
        env={**os.environ, "PYTHONPATH": str(parent)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.skipif(not IS_COMPILED, reason="the package was installed without a compiler")
def test_the_two_forms_agree(tmp_path):
    package = Path(sage_heffter.__file__).parent
    copy = tmp_path / "plain" / package.name
    shutil.copytree(package, copy, ignore=shutil.ignore_patterns("*.so"))
    is_compiled, compiled = outcomes(package.parent)
    is_copy_compiled, plain = outcomes(copy.parent)
    assert (is_compiled, is_copy_compiled) == (True, False)
    for case, one, other in zip(CASES, compiled, plain, strict=True):
        assert one == other, case
        assert one[1] > 0, f"{case} made no steps"
