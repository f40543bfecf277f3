"""The edge-width and the face-width of maps with 10,000 edges."""

from __future__ import annotations

import random
from collections.abc import Iterator
from pathlib import Path

import networkx

from sage_heffter import Embedding, biembedding
from tests.samples import klein_bottle, torus_grid

from .measuring import Row, seconds


def _random_cubic_map(order: int) -> Embedding:
    graph, rng = networkx.random_regular_graph(3, order, seed=0), random.Random(0)
    return Embedding({x: rng.sample(sorted(graph[x]), 3) for x in graph})


def _grid_with_handles(side: int, spacing: int) -> Embedding:
    """Return a grid on the torus, with a tube between each two of some evenly spaced squares.

    It has many handles and no short cycle round any, so many roots are tried, each at some depth.
    """
    squares = torus_grid(side, side).faces()
    holes = [face for face in squares if all(i % spacing < 2 > j % spacing for i, j in face)]
    holes = holes[: len(holes) // 2 * 2]
    random.Random(0).shuffle(holes)
    faces = [face for face in squares if face not in holes]
    for near, far in zip(holes[::2], holes[1::2]):
        faces += [(near[k - 1], near[k], far[-k], far[(1 - k) % 4]) for k in range(4)]
    return Embedding.from_faces(faces)


def widths(_: Path) -> Iterator[Row]:
    maps = {
        "torus grid": torus_grid(71, 71),
        "Klein bottle grid": klein_bottle(71, 71),
        "grid with handles": _grid_with_handles(69, 3),
        "random cubic map": _random_cubic_map(6668),
        "K_139": biembedding(3, 23),
    }
    for name, E in maps.items():
        for method in (E.edge_width, E.face_width):
            work = f"{method.__name__}() of {name}, against 10 s"
            yield Row(work, seconds(method, budget=3), 10, "s", 1)


BENCHMARKS = (widths,)
