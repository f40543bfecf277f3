"""Work over Z_v, in this tree and in the latest release, which git must hold.

Each tree runs in a process of its own, and the two take turns on one core. The turn with the
median ratio is reported, since the machine drifts more than the trees differ.
"""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from .measuring import Row

RELEASE = "6fc981f"
_TURNS = 15
#: No job should take over a tenth longer than in the release.
_LEAST_RATIO = 1 / 1.1
_WORKER = """
import gc, os, sys, time
from sage_heffter import *
os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
for line in sys.stdin:
    setup, _, work = line.rpartition("; ")
    exec(setup)
    gc.collect()
    start = time.perf_counter()
    result = eval(work)
    print(time.perf_counter() - start, flush=True)
    del result
"""
#: What is timed follows the last semicolon.
_JOBS = {
    "faces of K_121": "[biembedding(3, 20).faces() for _ in range(20)]",
    "faces of K_301": "[biembedding(3, 50).faces() for _ in range(10)]",
    "graph() of K_601": "biembedding(3, 100).graph()",
    "GraphML of K_601": "biembedding(3, 100).export('a.graphml')",
    "DOT of K_601": "biembedding(3, 100).export('a.dot')",
    "reading that GraphML": "read_embedding('a.graphml')",
    "H(7,9)": "[heffter_array(7, 9) for _ in range(20)]",
    "H(5,20)": "[heffter_array(5, 20) for _ in range(50)]",
    "H(3,333333)": "heffter_array(3, 333333)",
    "H(5,100000)": "heffter_array(5, 100000)",
    "H(317,316)": "heffter_array(317, 316)",
    "H(1000,1000)": "heffter_array(1000, 1000)",
    "surface 3 x 333333": "biembedding(3, 333333).genus()",
    "surface 5 x 100000": "biembedding(5, 100000).genus()",
    "surface 316 x 316": "biembedding(316, 316).crosscap_number()",
    "cross-check of K_1201": "biembedding(3, 200).cross_check()",
    "canonical form of K_31": (
        "every = [biembedding(3, 5) for _ in range(200)]; [E.canonical_form() for E in every]"
    ),
}


def _worker(tree: Path, folder: Path) -> subprocess.Popen[str]:
    folder.mkdir()
    return subprocess.Popen(
        [sys.executable, "-c", _WORKER],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(tree)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def _timed(worker: subprocess.Popen[str], job: str) -> float:
    print(job, file=worker.stdin, flush=True)
    return float(worker.stdout.readline())


def against_the_release(
    folder: Path, jobs: dict[str, str], turn_count: int, least_ratio: float
) -> Iterator[Row]:
    here = Path(__file__).parent.parent
    archive = subprocess.check_output(["git", "archive", RELEASE, "sage_heffter"], cwd=here)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    with _worker(here, folder / "new") as new, _worker(folder, folder / "old") as old:
        for name, job in jobs.items():
            turns = [(_timed(new, job), _timed(old, job)) for _ in range(turn_count)]
            turns.sort(key=lambda turn: turn[0] / turn[1])
            yield Row(f"{name}, against {RELEASE}", *turns[turn_count // 2], "s", least_ratio)


def release(folder: Path) -> Iterator[Row]:
    return against_the_release(folder, _JOBS, _TURNS, _LEAST_RATIO)


BENCHMARKS = (release,)
