"""Graphs whose least genus is found with symmetry: the mean processor time over a few seeds."""

from __future__ import annotations

import time
from collections.abc import Iterator
from pathlib import Path

import networkx

from sage_heffter import minimum_genus

from .cages import cage
from .measuring import Row

_SEEDS = 3


def with_symmetry(_: Path) -> Iterator[Row]:
    cages = ["Hoffman-Singleton", "Tutte 12", "W(3)", "PG(2,4)", "PG(2,5)"]
    cases = [(name, cage(name), True) for name in (*cages, "Hoffman-Singleton less 10 vertices")]
    cases += [
        ("the 8-cube", networkx.hypercube_graph(8), True),
        ("K_96 less a matching", networkx.complete_multipartite_graph(*[2] * 48), True),
        ("Hoffman-Singleton, crosscaps", cage("Hoffman-Singleton"), False),
    ]
    for name, graph, orientable in cases:
        start = time.process_time()
        [genus] = {minimum_genus(graph, orientable=orientable, seed=x) for x in range(_SEEDS)}
        seconds = (time.process_time() - start) / _SEEDS
        yield Row(f"{name}: {genus}, against 60 s", seconds, 60, "s", 1)


BENCHMARKS = (with_symmetry,)
