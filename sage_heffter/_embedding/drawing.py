"""The rotations of a straight-line drawing in the plane, in exact arithmetic."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from .._base.sequences import in_given_order
from .._errors import InvalidEmbeddingError
from .explicit import ExplicitSurface
from .labels import exact_value
from .rotations import of_rotations

_Point = tuple[int, int]
_Edge = tuple[Hashable, Hashable]


def of_drawing(
    vertices: Iterable[Hashable], edges: list[_Edge], positions: Mapping[Any, Any]
) -> ExplicitSurface:
    """Return the sphere on which ``edges`` are drawn straight, which they must not cross."""
    points = _integer_points(vertices, positions)
    _require_no_crossing(edges, points)
    around: dict[Hashable, list[Hashable]] = {x: [] for x in points}
    for x, y in edges:
        around[x].append(y)
        around[y].append(x)
    return of_rotations({x: sorted(around[x], key=partial(_bearing, points, x)) for x in points})


def _coordinates(vertex: Hashable, positions: Mapping[Any, Any]) -> tuple[Fraction, Fraction]:
    if vertex not in positions:
        raise InvalidEmbeddingError(f"the vertex {vertex!r} has no position")
    try:
        x, y = map(exact_value, in_given_order(positions[vertex], "a position"))
    except (TypeError, ValueError, OverflowError):
        raise InvalidEmbeddingError(
            f"the position of {vertex!r} is {positions[vertex]!r}, not two finite real numbers"
        ) from None
    return x, y


def _integer_points(
    vertices: Iterable[Hashable], positions: Mapping[Any, Any]
) -> dict[Hashable, _Point]:
    """Return the positions, scaled so that they are integers."""
    exact = {x: _coordinates(x, positions) for x in vertices}
    scale = math.lcm(*{c.denominator for point in exact.values() for c in point})
    owners: dict[_Point, Hashable] = {}
    for vertex, (x, y) in exact.items():
        if (first := owners.setdefault((int(x * scale), int(y * scale)), vertex)) is not vertex:
            raise InvalidEmbeddingError(f"the vertices {first!r} and {vertex!r} are at one point")
    return {vertex: point for point, vertex in owners.items()}


def _bearing(points: dict[Hashable, _Point], x: Hashable, y: Hashable) -> tuple[bool, Fraction]:
    """Return a key that grows as the direction from ``x`` to ``y`` turns clockwise from north."""
    east, north = (b - a for a, b in zip(points[x], points[y]))
    height = Fraction(north, abs(east) + abs(north))
    return (False, -height) if east >= 0 else (True, height)


def _turn(a: _Point, b: _Point, c: _Point) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _require_no_crossing(edges: list[_Edge], points: dict[Hashable, _Point]) -> None:
    """Test the pairs of edges whose bounding boxes meet, sweeping from left to right."""
    ranks = [
        {c: k for k, c in enumerate(sorted({point[axis] for point in points.values()}))}
        for axis in (0, 1)
    ]
    ends = np.array(
        [[[ranks[axis][points[x][axis]] for axis in (0, 1)] for x in edge] for edge in edges]
    ).reshape(-1, 2, 2)
    order = np.argsort(ends[:, :, 0].min(axis=1), kind="stable")
    (left, bottom), (right, top) = ends[order].min(axis=1).T, ends[order].max(axis=1).T
    for i, stop in enumerate(np.searchsorted(left, right, "right").tolist()):
        near = (bottom[i + 1 : stop] <= top[i]) & (top[i + 1 : stop] >= bottom[i])
        for j in order[i + 1 : stop][near].tolist():
            _require_apart(edges[order[i]], edges[j], points)


def _require_apart(first: _Edge, second: _Edge, points: dict[Hashable, _Point]) -> None:
    straddles = []
    for edge, others in ((first, second), (second, first)):
        a, b = (points[x] for x in edge)
        turns = [_turn(a, b, points[x]) for x in others]
        for x, turn in zip(others, turns):
            if turn == 0 and min(a, b) < points[x] < max(a, b):
                raise InvalidEmbeddingError(f"the edge {edge!r} runs through the vertex {x!r}")
        straddles.append(turns[0] * turns[1] < 0)
    if all(straddles):
        raise InvalidEmbeddingError(f"the edges {first!r} and {second!r} cross")
