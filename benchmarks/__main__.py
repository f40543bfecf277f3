"""Run the benchmarks: ``python -m benchmarks [NAME ...]``, from the top of the repository."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from . import enumeration, peers, plantri, reading, release, searching, symmetry
from .measuring import machine

BENCHMARKS = [
    benchmark
    for module in (peers, searching, enumeration, reading, plantri, symmetry, release)
    for benchmark in module.BENCHMARKS
]


def main(names: list[str]) -> None:
    known = {benchmark.__name__: benchmark for benchmark in BENCHMARKS}
    if unknown := set(names) - set(known):
        sys.exit(f"no benchmark {min(unknown)!r}; there are {', '.join(known)}")
    print(machine(), f"{'':<56}{'ours':>10}{'peer':>10}{'peer/ours':>17}{'target':>8}", sep="\n")
    for name in names or known:
        with tempfile.TemporaryDirectory() as folder:
            for row in known[name](Path(folder)):
                print(row, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
