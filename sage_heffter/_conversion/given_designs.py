"""The designs that a user gives, as cycles; and their isomorphisms, by Sage."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import partial
from math import comb
from typing import Any, NamedTuple

from .._base.limits import require_within
from .._designs.classes import Pair
from .._designs.systems import CycleSystem
from .._embedding.labels import in_order, plain_label
from .._errors import InvalidEmbeddingError
from .._listing.stabilizers import Stabilizer
from .automorphisms import automorphisms, canonical_form

# Designs as cycles


def cycles_of(design: Any, which: str) -> Iterable[Iterable[Any]]:
    """Return the cycles of a list of them, of a Sage design of triples or of a Latin square."""
    if hasattr(design, "blocks") and hasattr(design, "ground_set"):
        return _blocks_of(design, which)
    design = getattr(design, "square", design)  # the matrix of Sage's LatinSquare
    if hasattr(design, "nrows"):
        require_within("edges", 3 * design.nrows() * design.ncols(), f"the {which} square")
        return _triples_of_square([list(row) for row in design.rows()], which)
    if isinstance(design, (str, Mapping)) or not isinstance(design, Iterable):
        raise TypeError(
            f"the {which} system must be a list of cycles or a design, not {type(design).__name__}"
        )
    if _is_table_of_symbols(design):
        return _triples_of_square([list(row) for row in design], which)
    return design


def _blocks_of(design: Any, which: str) -> list[list[Any]]:
    blocks: list[list[Any]] = design.blocks()
    if any(len(block) > 3 for block in blocks):
        raise TypeError(
            f"the {which} system is a design with blocks of more than 3 points, which have no "
            "cyclic order; give its cycles as lists"
        )
    return blocks


def _is_table_of_symbols(rows: Any) -> bool:
    """Return whether these are n lists of length n, with too few symbols for n² edges."""
    if not hasattr(rows, "__len__") or not len(rows):
        return False
    if not all(hasattr(row, "__getitem__") and len(row) == len(rows) for row in rows):
        return False
    return comb(len({x for row in rows for x in row}), 2) < len(rows) ** 2


def _triples_of_square(rows: list[list[Any]], which: str) -> list[list[int]]:
    """Return the triples (i, n + j, 2n + k), where the cell (i, j) holds the k-th symbol."""
    n = len(rows)
    if any(len(row) != n for row in rows):
        raise InvalidEmbeddingError(
            f"the {which} matrix is {n} x {len(rows[0])}, and so no Latin square; "
            "give cycles as a list of lists"
        )
    cells = {(i, j): plain_label(x) for i, row in enumerate(rows) for j, x in enumerate(row)}
    cell_with: dict[tuple[str, Hashable], tuple[int, int]] = {}
    for cell, symbol in cells.items():
        for line in (f"row {cell[0]}", f"column {cell[1]}"):
            earlier = cell_with.setdefault((line, symbol), cell)
            if earlier != cell:
                raise InvalidEmbeddingError(
                    f"the {which} square is not Latin: {line} holds {symbol!r} twice, "
                    f"in the cells {earlier} and {cell}"
                )
    symbols = in_order(set(cells.values()))
    if len(symbols) > n:
        i, lacking = next(
            (i, x) for i in range(n) for x in symbols if (f"row {i}", x) not in cell_with
        )
        raise InvalidEmbeddingError(
            f"the {which} square is not Latin: it has {len(symbols)} symbols, and row {i} lacks "
            f"{lacking!r}"
        )
    number = {symbol: 2 * n + k for k, symbol in enumerate(symbols)}
    return [[i, n + j, number[symbol]] for (i, j), symbol in cells.items()]


def square_of(triangles: Sequence[Sequence[Hashable]]) -> list[list[int]]:
    """Return the Latin square of triangles that decompose K_{n,n,n}."""
    points = in_order({x for triangle in triangles for x in triangle})
    parts = []
    while points:
        neighbours = {x for triangle in triangles if points[0] in triangle for x in triangle}
        parts.append([points[0], *(x for x in points if x not in neighbours)])
        points = [x for x in points[1:] if x in neighbours]
    place = {x: (role, k) for role, part in enumerate(parts) for k, x in enumerate(part)}
    cells = sorted([k for _, k in sorted(place[x] for x in triangle)] for triangle in triangles)
    n = len(parts[0])
    return [[symbol for _, _, symbol in cells[i * n : (i + 1) * n]] for i in range(n)]


# Isomorphisms


def require_one_graph(first: CycleSystem, second: CycleSystem) -> None:
    """Refuse two systems unless they decompose isomorphic graphs."""
    if first.order != second.order:
        raise InvalidEmbeddingError(
            f"the first system has {first.order} points, but the second has {second.order}"
        )
    if first.edges == second.edges:
        return
    if canonical_form(first.order, first.edges) == canonical_form(second.order, second.edges):
        return
    sides = [(first, "first", second), (second, "second", first)]
    system, which, other = min(sides, key=lambda side: len(side[0].edges))
    lacking = set(other.edges) - set(system.edges)
    x, y = (system.labels[point] for point in min(lacking))
    raise InvalidEmbeddingError(
        f"the systems do not decompose one graph, however they are labelled: the pair {(x, y)!r} "
        f"lies on no cycle of the {which}"
    )


def with_automorphisms(first: CycleSystem, second: CycleSystem) -> Pair:
    """Return the pair, with the first system in place of the second if they are isomorphic."""
    one, other = _ColoredGraph.of(first), _ColoredGraph.of(second)
    of_first = one.group(first.order)
    if sorted(one.colors) == sorted(other.colors) and canonical_form(*one) == canonical_form(
        *other
    ):
        return Pair(first, first, of_first, of_first)
    return Pair(first, second, of_first, other.group(second.order))


class _ColoredGraph(NamedTuple):
    """A graph with the automorphisms of a system: each edge is joined to its points and its cycle.

    All points of a triple system look alike to Sage's refinement, which then takes a minute on 33
    points. So points and edges are coloured by an invariant of pairs.
    """

    order: int
    edges: list[tuple[int, int]]
    colors: list[tuple[Any, ...]]

    @staticmethod
    def of(system: CycleSystem) -> _ColoredGraph:
        points = range(system.order)
        invariant = [[system.pair_invariant(x, y) for y in points] for x in points]
        colors: list[tuple[Any, ...]] = [("point", *sorted(invariant[x])) for x in points]
        colors += [("cycle",)] * len(system.cycles)
        edges: list[tuple[int, int]] = []
        for x, y in system.edges:
            cycle = system.order + system.sides[x * system.order + y] // 2
            edges += ((neighbour, len(colors)) for neighbour in (x, y, cycle))
            colors.append(("edge", invariant[x][y]))
        return _ColoredGraph(len(colors), edges, colors)

    def group(self, points: int) -> Stabilizer:
        return Stabilizer(
            points, partial(automorphisms, self.order, self.edges, colors=self.colors)
        )
