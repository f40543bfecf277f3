"""A local search that merges the cycles of the joins into one.

A move reorders one line: it reverses the line, or exchanges two neighbouring
cells. It is tried at a cell where a small cycle meets another, and kept unless
it adds cycles. Its effect is read off the few joins that it changes.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.random import RandomState

from .._array.cells import COLUMN, ROW, Cells
from .._array.simplicity import simple_start
from .._base.arithmetic import Ints
from .._base.progress import progress
from .._base.randomness import below
from .joins import Orderings, join_cycles, step_ends

_Join = tuple[int, int]
#: Part of a cycle: its name, the positions that bound the part, and whether it is run forwards.
_Stretch = tuple[int, int, int, bool]
_SHAKE_EVERY = 40


class _Cycles:
    """The cycles of the joins, under the exchange of some joins for others."""

    def __init__(self, ends: Ints, offsets: Ints) -> None:
        self.ends: dict[int, Ints] = {}
        self.name = np.empty(len(ends), dtype=np.int64)
        self.position = np.empty(len(ends), dtype=np.int64)
        for cycle in np.split(ends, offsets[1:-1]):
            self._add(cycle)

    def _add(self, cycle: Ints) -> None:
        self.ends[int(cycle[0])] = cycle
        self.name[cycle] = cycle[0]
        self.position[cycle] = np.arange(len(cycle))

    def _stretches(self, removed: list[_Join]) -> dict[int, tuple[int, _Stretch]]:
        """Return, for each loose end, the far end of the path that it starts and that path."""
        cuts: dict[int, list[tuple[int, int, int]]] = {}
        for x, y in removed:
            name, p, q = self.name.item(x), self.position.item(x), self.position.item(y)
            forwards = (p + 1) % len(self.ends[name]) == q
            cuts.setdefault(name, []).append((p, x, y) if forwards else (q, y, x))
        stretches = {}
        for name, places in cuts.items():
            places.sort()
            for (p, _, first), (q, last, _) in zip(places, places[1:] + places[:1]):
                stretches[first] = last, (name, p + 1, q + 1, True)
                stretches[last] = first, (name, p + 1, q + 1, False)
        return stretches

    def after(self, removed: list[_Join], added: list[_Join]) -> list[list[_Stretch]]:
        """Return the cycles that would replace those through the joins ``removed``."""
        stretches = self._stretches(removed)
        mate = {**dict(added), **{y: x for x, y in added}}
        cycles = []
        while stretches:
            cycle = []
            x = next(iter(stretches))
            while x in stretches:
                far, stretch = stretches.pop(x)
                del stretches[far]
                cycle.append(stretch)
                x = mate[far]
            cycles.append(cycle)
        return cycles

    def replace(self, names: set[int], cycles: list[list[_Stretch]]) -> None:
        old = {name: self.ends.pop(name) for name in names}
        for cycle in cycles:
            pieces = []
            for name, start, stop, forwards in cycle:
                ends = old[name]
                parts = [ends[start:stop]] if start < stop else [ends[start:], ends[:stop]]
                pieces += parts if forwards else [part[::-1] for part in parts[::-1]]
            self._add(np.concatenate(pieces))

    def border_cells(self, rng: RandomState) -> Ints:
        """Return the cells that some small cycle shares with another cycle."""
        names = list(self.ends)
        drawn = (names[below(rng, len(names))] for _ in range(2))
        name = min(drawn, key=lambda name: len(self.ends[name]))
        ends = self.ends[name]
        return ends[self.name[ends ^ 1] != name] >> 1


class _Search:
    """Orderings that change one line at a time, and stay simple."""

    def __init__(self, cells: Cells, orderings: Orderings, rng: RandomState) -> None:
        self.cells, self.rng = cells, rng
        self.orderings = (orderings[ROW].copy(), orderings[COLUMN].copy())
        self.steps = [step_ends(cells, side) for side in (ROW, COLUMN)]
        self.values = [cells.values_in(side) for side in (ROW, COLUMN)]
        self.cycles = _Cycles(*join_cycles(cells, orderings))

    def _line(self, side: int, cell: int) -> Ints:
        """Return a view of the ordering of the line through ``cell``."""
        i = self.cells.line_of(side)[cell]
        return self.orderings[side][self.cells.offsets[side][i] : self.cells.offsets[side][i + 1]]

    def _stays_simple(self, side: int, line: Ints, places: Ints) -> bool:
        """Return whether ``line`` is still simple with its cells at two ``places`` exchanged."""
        values, group = self.values[side][line], self.cells.group
        sums = group.partial_sums(values[None])[0]
        if not sums[-1]:  # only the partial sum between the two changes
            return group.add(sums[places[0] - 1], values[places[1]]) not in sums
        values[places] = values[places[::-1]]
        return simple_start(values, group) is not None

    def _exchange(self, side: int, old: Ints, new: Ints, slack: int) -> bool:
        """Put the path of cells ``new`` for ``old``, if that adds at most ``slack`` cycles."""
        paths = (self.steps[side][path].tolist() for path in (old, new))
        removed, added = ([(a ^ 1, b) for a, b in zip(path, path[1:])] for path in paths)
        names = {self.cycles.name.item(x) for x, _ in removed}
        cycles = self.cycles.after(removed, added)
        if len(cycles) > len(names) + slack:
            return False
        self.cycles.replace(names, cycles)
        return True

    def reverse(self, side: int, cell: int, slack: int) -> None:
        """Try reversing the line through ``cell``."""
        line = self._line(side, cell)
        closed = np.append(line, line[0])
        if len(line) > 2 and self._exchange(side, closed, closed[::-1], slack):
            line[:] = closed[:0:-1]

    def swap(self, side: int, cell: int, slack: int) -> None:
        """Try exchanging two neighbours in the line through ``cell``, next to that cell."""
        line = self._line(side, cell)
        start = int(np.flatnonzero(line == cell)[0]) - below(self.rng, 4)
        places = np.arange(start, start + 4) % len(line)
        old = line[places]
        if len(line) < 3 or not self._stays_simple(side, line, places[1:3]):
            return
        if self._exchange(side, old, old[[0, 2, 1, 3]], slack):
            line[places[1:3]] = old[[2, 1]]

    def sites(self, moves: int) -> Iterator[tuple[int, int]]:
        """Yield cells to try a move at, each with the cycles that the move may add."""
        for move in range(1, moves + 1):
            if len(self.cycles.ends) == 1:
                return
            if move % _SHAKE_EVERY == 0 and len(self.cycles.ends) <= 3:
                yield below(self.rng, len(self.cells)), 2
            else:
                border = self.cycles.border_cells(self.rng)
                yield int(border[below(self.rng, len(border))]), 0


def merged(
    cells: Cells,
    start: Orderings,
    free_sides: list[int],
    rng: RandomState,
    *,
    moves: int,
    reversals_only: bool,
) -> Orderings | None:
    """Return compatible orderings reached from ``start``, or ``None`` on giving up.

    Only lines of ``free_sides`` change, and those that are simple stay so.
    """
    search = _Search(cells, start, rng)
    move = search.reverse if reversals_only else search.swap
    at_first = len(search.cycles.ends)
    with progress(f"{cells.name()}: looking for compatible orderings") as report:
        for cell, slack in search.sites(moves):
            move(free_sides[below(rng, len(free_sides))], cell, slack)
            report(max(0.0, 1 - len(search.cycles.ends) / at_first))
    return search.orderings if len(search.cycles.ends) == 1 else None
