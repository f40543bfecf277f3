"""The search for arrays with empty cells: its growth, its memory, and CP-SAT beside it."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from sage_heffter import heffter_array

from .measuring import Row, in_a_new_process, in_turns, seconds

#: The length of a search is a matter of chance, so each timing is a mean over these.
SEEDS = range(8)


def _for_all_seeds(n: int, k: int) -> None:
    for seed in SEEDS:
        heffter_array(n, n, k, seed=seed)


def growth(_: Path) -> Iterator[Row]:
    for small, large in (
        ((1001, 3), (10_001, 3)),
        ((1001, 7), (10_001, 7)),
        ((141, 70), (445, 222)),
    ):
        times = in_turns(partial(_for_all_seeds, *large), partial(_for_all_seeds, *small))
        work = "H({};{}) against H({};{})".format(*large, *small)
        yield Row(work, times[0] / len(SEEDS), times[1] / len(SEEDS), "s", 1 / 15)


def empty_cells(_: Path) -> Iterator[Row]:
    for n, k in ((15, 5), (20, 3)):
        command = [sys.executable, "-m", "benchmarks.cp_sat", str(n), str(n), str(k)]
        peer = float(subprocess.check_output(command))
        ours = seconds(partial(_for_all_seeds, n, k)) / len(SEEDS)
        yield Row(f"a globally simple H({n};{k})", ours, peer, "s", 500)


def large_sparse(folder: Path) -> Iterator[Row]:
    path = repr(str(folder / "a.json"))
    _, megabytes = in_a_new_process(
        "(H := heffter_array(100_001, 100_001, 3)), pickle.loads(pickle.dumps(H.biembedding())), "
        f"H.export({path}), HeffterArray.from_file({path})",
        setup="import pickle",
    )
    yield Row("H(100001;3) and its surface, against 1 GB", megabytes, 1000, "MB", 1)


BENCHMARKS = (growth, empty_cells, large_sparse)
