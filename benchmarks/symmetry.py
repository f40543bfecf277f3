"""Isomorphisms, automorphisms and canonical forms."""

from __future__ import annotations

import time
from collections.abc import Iterator
from pathlib import Path

from sage_heffter import biembedding, heffter_arrays
from tests.samples import klein_bottle

from .measuring import Row, best_of, seconds

from sage.graphs.graph import Graph  # isort: skip


def at_the_cost_of_the_array(_: Path) -> Iterator[Row]:
    building = seconds(lambda: biembedding(3, 10_000))
    E, other = biembedding(3, 10_000), biembedding(3, 10_000, seed=1)
    for name, work in (
        ("num_automorphisms()", lambda F: F.num_automorphisms()),
        ("is_isomorphic, yes", lambda F: F.is_isomorphic(F.mirror())),
        ("is_isomorphic, no", lambda F: F.is_isomorphic(other.mirror())),
    ):
        yield Row(
            f"K_60001 {name}, against building", best_of(9, E.mirror, work), building, "s", 0.2
        )


def automorphisms(_: Path) -> Iterator[Row]:
    E = biembedding(3, 20)
    faces = E.faces()
    G = Graph([(x, 121 + i) for i, face in enumerate(faces) for x in face])
    parts = [range(121), range(121, 121 + len(faces))]
    peer = seconds(lambda: G.automorphism_group(partition=list(map(list, parts))))
    assert G.automorphism_group(partition=list(map(list, parts))).order() == E.num_automorphisms()
    for name in ("num_automorphisms", "automorphism_group"):
        ours = best_of(9, E.mirror, lambda F, name=name: getattr(F, name)())
        yield Row(f"{name}() of K_121", ours, peer, "s", 100)


def grids(_: Path) -> Iterator[Row]:
    times = {
        n: best_of(5, klein_bottle(n, n).mirror, lambda E: E.canonical_form())
        for n in (32, 100, 316)
    }
    for small, large in ((32, 100), (100, 316)):
        work = f"canonical form of Klein bottle {large} against {small}"
        yield Row(work, times[large], times[small], "s", 1 / 15)


def classes(_: Path) -> Iterator[Row]:
    """List the orientable cyclic biembeddings of K_31 by triangles, up to isomorphism."""
    start, forms, count = time.perf_counter(), set(), 0
    for H in heffter_arrays(5, 5, 3, up_to_multipliers=True):
        for E in H.biembeddings(up_to_isomorphism=False):
            forms.add(E.canonical_form())
            count += 1
    duration = time.perf_counter() - start
    yield Row(f"{len(forms):,} classes among {count:,} of K_31", duration, duration, "s", 1)


BENCHMARKS = (at_the_cost_of_the_array, automorphisms, grids, classes)
