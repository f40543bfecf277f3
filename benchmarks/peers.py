"""Tight arrays and their surfaces, each benchmark beside its peer."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import networkx

from sage_heffter import Biembedding, biembedding, heffter_array

from .measuring import Row, in_a_new_process, in_turns, seconds

from sage.graphs.graph import Graph  # isort: skip


def on(v: int) -> Biembedding:
    """Return a new biembedding of K_v. Timings include this, so that nothing is cached."""
    return biembedding(3, v // 6)


def faces(_: Path) -> Iterator[Row]:
    for v, target in ((121, 100), (301, 1000)):
        ours = seconds(lambda v=v: on(v).faces())
        yield Row(f"all faces of K_{v}", ours, seconds(on(v).graph().faces), "s", target)


def graph(_: Path) -> Iterator[Row]:
    rotation = on(601).rotation_system()

    def by_hand() -> Any:
        G = Graph(601)
        G.add_clique(range(601))
        G.set_embedding(rotation)
        return G

    yield Row("graph() of K_601", *in_turns(lambda: on(601).graph(), by_hand), "s", 1 / 1.3)


def graphml(folder: Path) -> Iterator[Row]:
    path, N = folder / "a.graphml", on(601).networkx_graph()
    peer = seconds(lambda: networkx.write_graphml(N, path))
    yield Row("GraphML of K_601", seconds(lambda: on(601).export(path)), peer, "s", 10)


def dot(folder: Path) -> Iterator[Row]:
    path, G = folder / "a.dot", on(601).graph()
    ours = seconds(lambda: on(601).export(path)) / path.stat().st_size
    peer = seconds(G.graphviz_string) / len(G.graphviz_string())
    yield Row("DOT of K_601", 1e9 * ours, 1e9 * peer, "ns/B", 1)


def reading(folder: Path) -> Iterator[Row]:
    on(601).export(path := str(folder / "a.graphml"))
    ours, peer = (
        min(in_a_new_process(f"{read}({path!r})") for _ in range(3))
        for read in ("read_embedding", "networkx.read_graphml")
    )
    yield Row("reading the GraphML of K_601", ours[0], peer[0], "s", 1)
    yield Row("  its memory", ours[1], peer[1], "MB", 2)


def streaming(folder: Path) -> Iterator[Row]:
    for name in ("a.graphml", "a.dot"):
        _, megabytes = in_a_new_process(f"biembedding(3, 500).export({str(folder / name)!r})")
        yield Row(f"export of K_3001 as {name[2:]}, against 100 MB", megabytes, 100, "MB", 1)


def construction(_: Path) -> Iterator[Row]:
    for m, n in ((7, 9), (5, 20)):
        command = [sys.executable, "-m", "benchmarks.cp_sat", str(m), str(n)]
        peer = float(subprocess.check_output(command))
        ours = seconds(partial(heffter_array, m, n))
        yield Row(f"a globally simple H({m},{n})", ours, peer, "s", 500)


def scaling(_: Path) -> Iterator[Row]:
    for small, large in (
        ((3, 33_333), (3, 333_333)),
        ((5, 10_000), (5, 100_000)),
        ((5, 20_000), (5, 200_000)),
        ((101, 99), (317, 316)),
        ((317, 316), (1001, 1001)),
        ((316, 316), (1000, 1000)),
    ):
        for name, work in (
            ("array", heffter_array),
            ("surface", lambda m, n: biembedding(m, n).euler_characteristic()),
        ):
            ours, peer = in_turns(partial(work, *large), partial(work, *small))
            yield Row(f"{name} {large} against {small}", ours, peer, "s", 1 / 15)


def cross_check(_: Path) -> Iterator[Row]:
    G = on(301).graph()
    peer = seconds(lambda: G.genus(on_embedding=G.get_embedding()))
    ours = seconds(lambda: on(1201).cross_check())
    yield Row("default cross-check of K_1201", ours, peer, "s", 10)


BENCHMARKS = (faces, graph, graphml, dot, reading, streaming, construction, scaling, cross_check)
