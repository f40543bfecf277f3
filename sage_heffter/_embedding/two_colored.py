"""Surfaces whose faces have two colours, though they come from no array.

Each edge lies between a "row" face and a "column" face, so the colours alternate round every
vertex, and the colour of one corner settles all others. Such a surface is held as a lift, like
any other biembedding.

A complete graph on 0, ..., v - 1 may have a symmetry x -> x + k, taken modulo v, or modulo v - 1
with the last vertex fixed. The least such k is looked for here, so that two cyclic systems have
their base cycles however they were given. With no symmetry, k is v.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from .._array.cells import COLUMN, ROW
from .._base.arithmetic import Ints, divisors, split, switching
from .._base.groups import Group
from .._base.limits import require_within
from .._base.sequences import in_given_order
from .._errors import InvalidEmbeddingError
from .equality import are_equal
from .explicit import ExplicitSurface
from .gluing import of_faces
from .labels import plain_label
from .lift.colored import colored_lift
from .lift.surface import Lift

Cycle = list[Hashable]


def with_colors(graph: ExplicitSurface, first_corner: int) -> Lift:
    """Return ``graph`` with the colour ``first_corner`` at the corner after dart 0."""
    rotations = _rotations_from_row_corners(graph, 0, first_corner)
    for lift in _symmetric_lifts(graph, rotations):
        if are_equal(lift, graph):  # the symmetry may reverse rotations, which must stay
            return lift
    return _lift_without_symmetry(graph, rotations)


def of_cycle_systems(columns: Iterable[Iterable[Any]], rows: Iterable[Iterable[Any]]) -> Lift:
    """Return the surface whose faces are the cycles of two decompositions of one graph."""
    first = _as_cycles(columns, "first")
    second = _as_cycles(rows, "second")
    _require_same_edges(first, second)
    graph = of_faces(first + second)
    # The two corners at a vertex of degree 2 cannot be told apart, so take the greatest degree.
    vertex = int(np.diff(graph.offsets).argmax())
    dart = int(graph.offsets[vertex])
    neighbours = set(graph.named(graph.heads[dart : dart + 2]))
    is_column = neighbours in _corners_at(graph.labels[vertex], first)
    rotations = _rotations_from_row_corners(graph, dart, COLUMN if is_column else ROW)
    symmetric = next(_symmetric_lifts(graph, rotations), None)
    return symmetric or _lift_without_symmetry(graph, rotations)


def part_size(surface: Lift) -> int | None:
    """Return t if the simple graph is complete multipartite with parts of size t."""
    degree, remainder = divmod(2 * surface.size, surface.order)
    t = surface.order - degree
    if remainder or surface.order % t:
        return None
    if t == 1:
        return t
    darts = surface.darts(0, surface.order)
    neighbourhoods = Counter(map(frozenset, split(darts.heads.tolist(), darts.offsets)))
    is_each_a_part = all(
        len(around) == degree and count == t for around, count in neighbourhoods.items()
    )
    return t if is_each_a_part else None


# Checking two systems


def checked_cycles(system: Iterable[Iterable[Any]], which: str) -> list[Cycle]:
    """Return the cycles of the ``which`` system, of which no two may share an edge."""
    cycles = _as_cycles(system, which)
    _cycle_of_each_edge(cycles, which)
    return cycles


def _as_cycles(system: Iterable[Iterable[Any]], which: str) -> list[Cycle]:
    cycles = []
    edges = 0
    for i, given in enumerate(system):
        name = f"cycle {i} of the {which} system"
        if not isinstance(given, Iterable):
            raise TypeError(f"{name} must be a list of vertices, not {given!r}")
        cycle = [plain_label(x) for x in in_given_order(given, name, free=3)]
        if len(cycle) < 3:
            raise InvalidEmbeddingError(f"{name}, {tuple(cycle)!r}, has fewer than 3 vertices")
        if len(set(cycle)) < len(cycle):
            raise InvalidEmbeddingError(
                f"{name}, {tuple(cycle)!r}, meets a vertex twice; name each only once, "
                "also the first"
            )
        edges += len(cycle)
        require_within("edges", edges, f"the start of the {which} system alone")
        cycles.append(cycle)
    if not cycles:
        raise InvalidEmbeddingError(f"the {which} system has no cycles")
    return cycles


def _edges_of(cycle: Cycle) -> Iterator[tuple[Hashable, Hashable]]:
    return zip(cycle, cycle[1:] + cycle[:1])


def _cycle_of_each_edge(cycles: list[Cycle], which: str) -> dict[frozenset[Hashable], int]:
    cycle_of: dict[frozenset[Hashable], int] = {}
    for i, cycle in enumerate(cycles):
        for edge in _edges_of(cycle):
            earlier = cycle_of.setdefault(frozenset(edge), i)
            if earlier != i:
                raise InvalidEmbeddingError(
                    f"the edge {edge!r} lies on cycles {earlier} and {i} of the {which} system, "
                    f"but must lie on just one; they are {cycles[earlier]!r} and {cycle!r}"
                )
    return cycle_of


def _require_same_edges(first: list[Cycle], second: list[Cycle]) -> None:
    in_first = _cycle_of_each_edge(first, "first")
    in_second = _cycle_of_each_edge(second, "second")
    for cycles, which, in_other in ((first, "first", in_second), (second, "second", in_first)):
        for i, cycle in enumerate(cycles):
            for edge in _edges_of(cycle):
                if frozenset(edge) not in in_other:
                    raise InvalidEmbeddingError(
                        f"the edge {edge!r} lies on cycle {i} of the {which} system, "
                        "but on no cycle of the other"
                    )


def _corners_at(vertex: Hashable, cycles: list[Cycle]) -> Iterator[set[Hashable]]:
    """Yield the two neighbours of ``vertex`` on each cycle through it."""
    for cycle in cycles:
        if vertex in cycle:
            place = cycle.index(vertex)
            yield {cycle[place - 1], cycle[(place + 1) % len(cycle)]}


# Colouring


def _rotations_from_row_corners(graph: ExplicitSurface, dart: int, color: int) -> list[list[int]]:
    """Return the rotations, each begun so that its first two neighbours bound a row's face.

    The corner after ``dart``, which is the first dart of its vertex, has the colour ``color``.
    """
    if not graph.is_simple:
        raise InvalidEmbeddingError("a graph with loops or parallel edges cannot keep its colours")
    # With even degrees, the parity of a dart is that of its place in its rotation. The corners
    # after the two darts of an edge lie on opposite sides of it, unless the edge is twisted.
    same_parity = (np.arange(2 * graph.size) - graph.reverse) % 2 == 0
    starts_differ = same_parity != graph.twisted
    unlike_vertex_0 = switching(graph.order, graph.tails, graph.heads, starts_differ)
    if unlike_vertex_0 is None or (graph.offsets % 2).any() or not graph.size:
        raise InvalidEmbeddingError(
            "the faces cannot have two colours with each edge on one face of each"
        )
    like_dart = unlike_vertex_0 == unlike_vertex_0[graph.tails[dart]]
    starts_with_row = like_dart == (color == ROW)
    rotations = split(graph.heads.tolist(), graph.offsets)
    return [
        around if is_right else around[1:] + around[:1]
        for around, is_right in zip(rotations, starts_with_row)
    ]


def _lift_without_symmetry(graph: ExplicitSurface, rotations: Sequence[Sequence[int]]) -> Lift:
    labels = None if isinstance(graph.labels, range) else graph.labels
    return colored_lift(Group.cyclic(graph.order), rotations, labels=labels)


# Finding a symmetry


def _symmetric_lifts(graph: ExplicitSurface, rotations: list[list[int]]) -> Iterator[Lift]:
    """Yield the surface as a lift by each translation that keeps its two systems, largest first.

    The translations have odd order, so that none exchanges the ends of an edge.
    """
    v = graph.order
    if graph.labels != range(v) or 2 * graph.size != v * (v - 1):
        return
    across = _across_corners(np.array(rotations))
    candidates = [
        (k, modulus)
        for modulus in (v, v - 1)
        for k in divisors(modulus)[:-1]
        if modulus // k % 2 == 1
    ]
    for k, modulus in sorted(candidates):
        image = np.arange(v)
        image[:modulus] = (image[:modulus] + k) % modulus
        if np.array_equal(across[:, image][:, :, image], image[across]):
            fixed_rotation = rotations[-1] if modulus < v else None
            yield colored_lift(Group.cyclic(modulus), rotations[:k], fixed_rotation)


def _across_corners(rotations: Ints) -> Ints:
    """Return at ``[color, x, y]`` the other neighbour of x on the face of that colour along xy.

    The graph is complete. Where y is x, the value is x.
    """
    v = len(rotations)
    x = np.arange(v)[:, None]
    across = np.tile(x, (2, 1, v))
    for color, around in ((ROW, rotations), (COLUMN, np.roll(rotations, -1, axis=1))):
        before, after = around[:, ::2], around[:, 1::2]
        across[color, x, before] = after
        across[color, x, after] = before
    return across
