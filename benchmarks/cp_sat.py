"""The peer for construction: OR-Tools CP-SAT finding any H(m,n), simple or not.

It runs as a program of its own, ``python -m benchmarks.cp_sat M N``, and prints the
median of its seconds over a few seeds. A run that is stopped counts as its limit.
"""

from __future__ import annotations

import statistics
import sys

from ortools.sat.python import cp_model

from tests import oracle

SEEDS = range(3)
MOST_SECONDS = 120


def solve(m: int, n: int, seed: int) -> float:
    N, v = m * n, 2 * m * n + 1
    model = cp_model.CpModel()
    entries = [[model.new_int_var(-N, N, "") for _ in range(n)] for _ in range(m)]
    sizes = [model.new_int_var(1, N, "") for _ in range(N)]
    for size, entry in zip(sizes, (entry for row in entries for entry in row)):
        model.add_abs_equality(size, entry)
    model.add_all_different(sizes)
    for line in (*entries, *zip(*entries)):
        model.add(sum(line) == v * model.new_int_var(-(len(line) // 2), len(line) // 2, ""))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.random_seed = seed
    solver.parameters.max_time_in_seconds = MOST_SECONDS
    if solver.solve(model) != cp_model.UNKNOWN:
        assert oracle.is_heffter([list(map(solver.value, row)) for row in entries], v)
    return solver.wall_time


if __name__ == "__main__":
    print(statistics.median(solve(*map(int, sys.argv[1:]), seed) for seed in SEEDS))
