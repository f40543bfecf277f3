"""The code of one flag."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..._base.arithmetic import Ints, places_in_runs, run_numbers, split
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
    """The darts at each vertex, in lists for a loop in Python."""

    def __init__(self, graph: ExplicitSurface) -> None:
        self.graph = graph
        backs = graph.reverse - graph.offsets[graph.heads]
        darts = zip(graph.heads.tolist(), backs.tolist(), graph.twisted.tolist())
        self.lists = split(list(darts), graph.offsets)


class Numbering:
    """The breadth-first numbering from one flag, made row by row."""

    def __init__(self, stars: Stars, flag: int) -> None:
        self._graph = graph = stars.graph
        x = int(graph.tails[flag >> 1])
        self.vertices, self._senses = [x], [flag & 1]
        self._places = [(flag >> 1) - int(graph.offsets[x])]
        self.code: list[Row] = []
        self._rows = self._each_row(stars.lists)

    def _each_row(self, stars: list[list[tuple[int, int, bool]]]) -> Iterator[Row]:
        vertices, senses, places = self.vertices, self._senses, self._places
        number = {vertices[0]: 0}
        unit = 0 if self._graph.is_simple else 2 * len(stars)
        for x, sense, start in zip(vertices, senses, places):  # all three grow meanwhile
            star = stars[x]
            row = []
            for y, back, twisted in (
                star[start::-1] + star[:start:-1] if sense else star[start:] + star[:start]
            ):
                k = number.get(y)
                if k is None:
                    k = number[y] = len(vertices)
                    vertices.append(y)
                    senses.append(sense ^ twisted)
                    places.append(back)
                entry = 2 * k + (sense ^ twisted ^ senses[k])
                if unit:
                    entry += (back - places[k]) * (1 - 2 * senses[k]) % len(stars[y]) * unit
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
        row = run_numbers(offsets)
        senses = np.array(self._senses, dtype=np.int64)[row]
        places = np.array(self._places)[row] + (1 - 2 * senses) * (
            np.arange(len(row)) - offsets[row]
        )
        return 2 * (graph.offsets[vertices][row] + places % np.diff(offsets)[row]) + senses
