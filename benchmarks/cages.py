"""The cages that Sage names, or that a finite geometry gives.

A (k, g)-cage is a k-regular graph of girth g with as few vertices as possible.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import combinations, product

import sage_heffter  # noqa: F401 - starts Sage

from sage.graphs.graph import Graph  # isort: skip
from sage.graphs.graph_generators import graphs  # isort: skip
from sage.rings.finite_rings.finite_field_constructor import GF  # isort: skip


def _points(dimension: int, q: int) -> list[tuple]:
    """Return the points of a projective space, each with 1 as its first entry other than 0."""
    vectors = product(GF(q), repeat=dimension + 1)
    return [x for x in vectors if next((entry for entry in x if entry), 0) == 1]


def _incidence_graph(points: list[tuple], are_collinear: Callable[[tuple, tuple], bool]) -> Graph:
    """Return the graph of the points and lines of a geometry that has no triangles."""
    pairs = combinations(range(len(points)), 2)
    collinear = Graph([(i, j) for i, j in pairs if are_collinear(points[i], points[j])])
    lines = sorted(map(sorted, collinear.cliques_maximal(algorithm="NetworkX")))
    return Graph([(i, len(points) + k) for k, line in enumerate(lines) for i in line])


def of_plane(q: int) -> Graph:
    """Return the (q + 1, 6)-cage: the points and lines of PG(2, q)."""
    points = _points(2, q)
    pairs = product(enumerate(points), enumerate(points, len(points)))
    return Graph([(i, j) for (i, x), (j, y) in pairs if not sum(a * b for a, b in zip(x, y))])


def of_quadrangle(q: int) -> Graph:
    """Return the (q + 1, 8)-cage: the points and lines of the symplectic quadrangle W(q)."""

    def are_collinear(x: tuple, y: tuple) -> bool:
        return x[0] * y[1] - x[1] * y[0] + x[2] * y[3] - x[3] * y[2] == 0

    return _incidence_graph(_points(3, q), are_collinear)


def of_hexagon(q: int) -> Graph:
    """Return the (q + 1, 12)-cage: the points and lines of the split Cayley hexagon H(q)."""

    def are_collinear(x: tuple, y: tuple) -> bool:
        def p(i: int, j: int) -> object:
            return x[i] * y[j] - x[j] * y[i]

        polar = sum(x[i] * y[i + 4] + x[i + 4] * y[i] for i in range(3)) - 2 * x[3] * y[3]
        left = p(1, 2), p(5, 4), p(2, 0), p(6, 5), p(0, 1), p(4, 6)
        right = p(3, 4), p(3, 2), p(3, 5), p(3, 0), p(3, 6), p(3, 1)
        return polar == 0 and left == right

    quadric = [x for x in _points(6, q) if x[0] * x[4] + x[1] * x[5] + x[2] * x[6] == x[3] ** 2]
    return _incidence_graph(quadric, are_collinear)


def of_pentagons(count: int) -> Graph:
    """Return the part of the Hoffman-Singleton graph on ``count`` pentagons and pentagrams."""
    edges = []
    for h, j in product(range(count), range(5)):
        edges += [((0, h, j), (0, h, (j + 1) % 5)), ((1, h, j), (1, h, (j + 2) % 5))]
        edges += [((0, h, j), (1, i, (h * i + j) % 5)) for i in range(count)]
    return Graph(edges)


#: For each name the degree, the girth, the order, and what builds the graph.
CAGES: dict[str, tuple[int, int, int, Callable[[], Graph]]] = {
    "Petersen": (3, 5, 10, graphs.PetersenGraph),
    "Heawood": (3, 6, 14, graphs.HeawoodGraph),
    "McGee": (3, 7, 24, graphs.McGeeGraph),
    "Tutte-Coxeter": (3, 8, 30, graphs.TutteCoxeterGraph),
    "Balaban 10": (3, 10, 70, graphs.Balaban10Cage),
    "Harries": (3, 10, 70, graphs.HarriesGraph),
    "Harries-Wong": (3, 10, 70, graphs.HarriesWongGraph),
    "Balaban 11": (3, 11, 112, graphs.Balaban11Cage),
    "Tutte 12": (3, 12, 126, graphs.Tutte12Cage),
    "Robertson": (4, 5, 19, graphs.RobertsonGraph),
    "Hoffman-Singleton less 20 vertices": (5, 5, 30, partial(of_pentagons, 3)),
    "Hoffman-Singleton less 10 vertices": (6, 5, 40, partial(of_pentagons, 4)),
    "Hoffman-Singleton": (7, 5, 50, graphs.HoffmanSingletonGraph),
    **{
        f"PG(2,{q})": (q + 1, 6, 2 * (q**3 - 1) // (q - 1), partial(of_plane, q))
        for q in (3, 4, 5, 7, 8, 9)
    },
    **{
        f"W({q})": (q + 1, 8, 2 * (q**4 - 1) // (q - 1), partial(of_quadrangle, q))
        for q in (3, 4, 5)
    },
    "H(3)": (4, 12, 728, partial(of_hexagon, 3)),
}


def cage(name: str) -> Graph:
    """Return a cage, after checking that it has its degree, girth and order."""
    degree, girth, order, build = CAGES[name]
    graph = build()
    assert (set(graph.degree()), graph.girth(), graph.order()) == ({degree}, girth, order), name
    return graph
