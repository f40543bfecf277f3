"""The peer for construction: OR-Tools CP-SAT finding any H(m,n), simple or not.

It runs as a program of its own, ``python -m benchmarks.cp_sat M N [H]``, and prints the
median of its seconds over a few seeds. A run that is stopped counts as its limit. With H,
the array is square, and the solver is told to fill H consecutive diagonals.
"""

from __future__ import annotations

import statistics
import sys

from ortools.sat.python import cp_model

from tests import oracle

SEEDS = range(3)
MOST_SECONDS = 120


def solve(m: int, n: int, h: int | None = None, *, seed: int) -> float:
    places = [(i, j) for i in range(m) for j in range(n) if h is None or (j - i) % n < h]
    N, v = len(places), 2 * len(places) + 1
    model = cp_model.CpModel()
    entries = {place: model.new_int_var(-N, N, "") for place in places}
    sizes = [model.new_int_var(1, N, "") for _ in range(N)]
    for size, entry in zip(sizes, entries.values()):
        model.add_abs_equality(size, entry)
    model.add_all_different(sizes)
    grid = [[entries.get((i, j)) for j in range(n)] for i in range(m)]
    for cells in (*grid, *zip(*grid)):
        line = [x for x in cells if x is not None]
        model.add(sum(line) == v * model.new_int_var(-(len(line) // 2), len(line) // 2, ""))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.random_seed = seed
    solver.parameters.max_time_in_seconds = MOST_SECONDS
    if solver.solve(model) != cp_model.UNKNOWN:
        found = [[None if x is None else solver.value(x) for x in row] for row in grid]
        assert oracle.is_heffter(found, v)
    return solver.wall_time


if __name__ == "__main__":
    print(statistics.median(solve(*map(int, sys.argv[1:]), seed=seed) for seed in SEEDS))
