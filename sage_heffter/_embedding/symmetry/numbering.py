"""The code of one flag."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..._base.arithmetic import Ints, places_in_runs, run_numbers, unboxed
from ..explicit import ExplicitSurface

#: The rotation at one vertex: the neighbour ``y`` is ``2y``, or ``2y + 1`` by a twisted edge. A
#: multigraph adds twice its order for each place by which the far dart follows the first at ``y``.
Row = tuple[int, ...]
Code = tuple[Row, ...]


def rarest(kinds: Ints, both_senses: bool) -> Ints:
    """Return the flags of the rarest kind, and of the least one if several are as rare."""
    flags = np.arange(0, len(kinds), 1 if both_senses else 2)
    distinct, counts = np.unique(kinds[flags], return_counts=True)
    return flags[kinds[flags] == distinct[counts.argmin()]]


class Stars:
    """The darts at each vertex, for a loop in Python."""

    def __init__(self, graph: ExplicitSurface) -> None:
        self.graph = graph
        self.columns = list(
            map(unboxed, (graph.offsets, graph.heads, graph.reverse, graph.twisted))
        )


class Numbering:
    """The breadth-first numbering from one flag, made row by row."""

    def __init__(self, stars: Stars, flag: int) -> None:
        self._graph = stars.graph
        self.vertices = [int(self._graph.tails[flag >> 1])]
        self._darts, self._senses = [flag >> 1], [flag & 1]
        self.code: list[Row] = []
        self._rows = self._each_row(*stars.columns)

    def _each_row(
        self, offsets: memoryview, heads: memoryview, reverse: memoryview, twisted: memoryview
    ) -> Iterator[Row]:
        vertices, senses, darts = self.vertices, self._senses, self._darts
        number = np.zeros(self._graph.order, dtype=np.int32).data  # counting from 1
        number[vertices[0]] = 1
        unit = 0 if self._graph.is_simple else 2 * self._graph.order
        for x, sense, start in zip(vertices, senses, darts):  # all three grow meanwhile
            low, high = offsets[x], offsets[x + 1]
            row = []
            for dart in (
                (*range(start, low - 1, -1), *range(high - 1, start, -1))
                if sense
                else (*range(start, high), *range(low, start))
            ):
                y, arriving = heads[dart], sense ^ twisted[dart]
                k = number[y] - 1
                if k < 0:
                    k = len(vertices)
                    number[y] = k + 1
                    vertices.append(y)
                    senses.append(arriving)
                    darts.append(reverse[dart])
                entry = 2 * k + (arriving ^ senses[k])
                if unit:
                    places = (reverse[dart] - darts[k]) * (1 - 2 * senses[k])
                    entry += unit * (places % (offsets[y + 1] - offsets[y]))
                row.append(entry)
            yield tuple(row)

    def complete(self, bound: list[Row]) -> bool:
        """Make the whole code, unless it is seen to exceed ``bound``; return whether it is made."""
        for other, row in zip(bound, self._rows):
            self.code.append(row)
            if row > other:
                return False
            if row < other:
                break
        self.code += self._rows
        return True

    def flags(self) -> Ints:
        """Return the flag behind each entry of the code."""
        graph, vertices = self._graph, np.array(self.vertices)
        offsets = places_in_runs(graph.offsets, vertices)[1]
        row, starts = run_numbers(offsets), graph.offsets[vertices]
        senses = np.array(self._senses, dtype=np.int64)[row]
        places = (self._darts - starts)[row] + (1 - 2 * senses) * (
            np.arange(len(row)) - offsets[row]
        )
        return 2 * (starts[row] + places % np.diff(offsets)[row]) + senses
