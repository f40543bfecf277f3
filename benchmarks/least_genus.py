"""The search for least genus: beside the release, and the exact programs PAGE and multi_genus."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import signal
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import networkx

from sage_heffter import genus_bounds, minimum_genus, minimum_genus_embedding

from .genus_families import families
from .measuring import Row, seconds
from .release import against_the_release

from sage.graphs.graph_generators import graphs  # isort: skip

_PEERS = ("page", "multi_genus")
#: A peer is stopped after so many seconds, and counts as having taken them.
_SECONDS_FOR_ONE = 20
_SECONDS_IN_A_FAMILY = 2
_SEEDS = range(5)


def _run_peer(graph: networkx.Graph, algorithm: str, answers: multiprocessing.Queue) -> None:
    import graph_genus

    os.setpgrp()  # so that the programs which it starts can be stopped with it
    neighbours = [sorted(graph[x]) for x in range(len(graph))]
    start = time.perf_counter()
    try:
        genus, _ = graph_genus.embed(neighbours, algorithm=algorithm)
    except graph_genus.GraphGenusError:  # as PAGE does on some graphs with bridges
        genus = None
    answers.put((time.perf_counter() - start, genus))


def _peer(graph: networkx.Graph, algorithm: str, most_seconds: float) -> tuple[float, int | None]:
    """Return the seconds and the genus, which is ``None`` if the peer failed or was stopped."""
    answers: multiprocessing.Queue = multiprocessing.Queue()
    process = multiprocessing.Process(target=_run_peer, args=(graph, algorithm, answers))
    process.start()
    process.join(most_seconds)
    if process.exitcode == 0:
        return answers.get()
    if process.exitcode is not None:
        raise RuntimeError(f"{algorithm} failed")
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    return most_seconds, None


def _mean_time(n: int) -> float:
    return statistics.mean(
        seconds(partial(minimum_genus_embedding, n, seed=seed), budget=0.2) for seed in _SEEDS
    )


def complete_graphs(_: Path) -> Iterator[Row]:
    orders = (18, 20, 22, 24)
    ours = sum(map(_mean_time, orders))
    for algorithm in _PEERS:
        peer = sum(
            _peer(networkx.complete_graph(n), algorithm, _SECONDS_FOR_ONE)[0] for n in orders
        )
        yield Row(f"K_18, K_20, K_22 and K_24, against {algorithm}", ours, peer, "s", 100)


def genus_growth(folder: Path) -> Iterator[Row]:
    job = "[minimum_genus_embedding(n) for n in range(96, 108)]"
    yield from against_the_release(folder, {"K_96 to K_107": job}, 3, 10)
    for n in (200, 500):
        yield Row(f"K_{n}, against a minute", _mean_time(n), 60, "s", 1)


def genus_families(_: Path) -> Iterator[Row]:
    """Time the graphs that a peer settles. Ours must settle them too, with the same genus."""
    minimum_genus(networkx.petersen_graph())  # the first call imports what it needs
    for name, members in families().items():
        totals: Counter[str] = Counter()
        settled = 0
        for graph in members:
            answers = {peer: _peer(graph, peer, _SECONDS_IN_A_FAMILY) for peer in _PEERS}
            genera = {genus for _, genus in answers.values()} - {None}
            if not genera:
                continue
            settled += 1
            start = time.perf_counter()
            assert genera == {minimum_genus(graph)}
            totals["ours"] += time.perf_counter() - start
            totals.update({peer: duration for peer, (duration, _) in answers.items()})
        for peer in _PEERS:
            work = f"{name} ({settled} of {len(members)}), against {peer}"
            yield Row(work, totals["ours"], totals[peer], "s", 1 / 3)


def named_graphs(_: Path) -> Iterator[Row]:
    samples = {
        "(3,8)-cage": graphs.TutteCoxeterGraph(),
        "(4,5)-cage": graphs.RobertsonGraph(),
        "Folkman": graphs.FolkmanGraph(),
        "Balaban's (3,10)-cage": graphs.Balaban10Cage(),
        "Harries": graphs.HarriesGraph(),
        "Harries-Wong": graphs.HarriesWongGraph(),
        "J(6,2)": graphs.JohnsonGraph(6, 2),
        "Gray": graphs.GrayGraph(),
    }
    plain = {
        name: networkx.Graph(list(G.edge_iterator(labels=False))) for name, G in samples.items()
    }
    plain["C_3 x C_3 x C_3"] = networkx.grid_graph((3, 3, 3), periodic=True)
    for name, graph in plain.items():
        graph = networkx.convert_node_labels_to_integers(graph)
        start = time.perf_counter()
        bounds = genus_bounds(graph)
        ours = time.perf_counter() - start
        for algorithm in _PEERS:
            peer, genus = _peer(graph, algorithm, _SECONDS_FOR_ONE)
            assert genus is None or bounds.lower <= genus <= bounds.upper
            work = f"{name}: {bounds.lower} to {bounds.upper}; {algorithm}: {genus}"
            yield Row(work, ours, peer, "s", 0)


def _multi_code(graph6: bytes) -> bytes:
    graph = networkx.from_graph6_bytes(graph6)
    rows = ([*(v + 1 for v in sorted(graph[u]) if v > u), 0] for u in range(len(graph) - 1))
    return bytes([len(graph), *(x for row in rows for x in row)])


def genus_stream(_: Path) -> Iterator[Row]:
    import graph_genus

    def timed(command: list[str], stream: bytes) -> tuple[float, str]:
        start = time.perf_counter()
        done = subprocess.run(command, input=stream, capture_output=True, check=True)
        return time.perf_counter() - start, done.stdout.decode("latin-1")

    stream = subprocess.check_output(["nauty-geng", "-cq", "9"])
    ours, lines = timed([sys.executable, "-m", "sage_heffter", "embed", "-"], stream)
    counts = Counter(line.split()[-1] for line in lines.splitlines())
    assert counts == {"0": 71885, "1": 184985, "2": 4198, "3": 12}
    program = Path(graph_genus.__file__).parent / "bin" / "multi_genus"
    peer, _ = timed([str(program)], b"".join(map(_multi_code, stream.split())))
    yield Row("the connected graphs on 9 vertices, against multi_genus", ours, peer, "s", 1 / 30)


BENCHMARKS = (complete_graphs, genus_growth, genus_families, named_graphs, genus_stream)
