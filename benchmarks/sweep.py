"""Build and verify every size 3 <= m <= n <= LARGEST, on all cores with Sage's ``@parallel``.

Run from the top of the repository as ``python -m benchmarks.sweep [LARGEST]``.
Arrays and orderings are judged by ``tests/oracle.py``, which shares no code with
the package.
"""

from __future__ import annotations

import sys
import time
from collections import Counter

from sage_heffter import biembedding, heffter_array
from tests import oracle

from sage.parallel.decorate import parallel  # isort: skip


def array_holds(m: int, n: int) -> bool:
    return oracle.is_simple_tight(heffter_array(m, n, check=False).to_list(), m, n)


def integer_array_holds(m: int, n: int) -> bool:
    grid = heffter_array(m, n, integer=True, check=False).to_list()
    return oracle.is_simple_tight(grid, m, n) and oracle.is_integer(grid)


def surface_holds(m: int, n: int) -> bool:
    E, v = biembedding(m, n), 2 * m * n + 1
    H = E.array()
    rows, columns = ([list(map(int, line)) for line in lines] for lines in E.orderings())
    E.cross_check(routes="quotient")
    return (
        oracle.is_simple_tight(H.to_list(), m, n)
        and list(map(sorted, rows + columns)) == list(map(sorted, H.rows() + H.columns()))
        and all(oracle.is_simple(line, v) for line in rows + columns)
        and E.euler_characteristic() == v * (1 + m + n - m * n)
        and E.is_orientable() == (m % 2 == 1 or n % 2 == 1)
        and (
            oracle.are_compatible(rows, columns)
            if E.is_orientable()
            else len(oracle.link_of_zero(rows, columns, v)) == v - 1
        )
    )


@parallel
def sweep_row(m: int, largest: int) -> list[tuple[str, int, bool]]:
    """Return what was built for each ``n``, and whether it holds."""
    verdicts = []
    for n in range(m, largest + 1):
        kind = "orientable" if m % 2 or n % 2 else "non-orientable"
        verdicts.append(("globally simple arrays", n, array_holds(m, n)))
        verdicts.append((f"{kind} biembeddings", n, surface_holds(m, n)))
        if m * n % 4 in (0, 3):
            verdicts.append(("globally simple integer arrays", n, integer_array_holds(m, n)))
    return verdicts


def main(largest: int = 100) -> int:
    start = time.perf_counter()
    verified: Counter[str] = Counter()
    failures = []
    for ((m, _), _), verdicts in sweep_row([(m, largest) for m in range(3, largest + 1)]):
        if not isinstance(verdicts, list):  # the worker raised, and has printed why
            failures.append(f"m = {m}: {verdicts}")
            continue
        verified.update(kind for kind, _, holds in verdicts if holds)
        failures += [f"{kind}: {m} x {n}" for kind, n, holds in verdicts if not holds]
    for kind, count in sorted(verified.items()):
        print(f"{count:6,} {kind}")
    print(f"{len(failures)} failures in {time.perf_counter() - start:.0f} s", *failures, sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
