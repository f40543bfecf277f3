"""The filled cells of a table, as they were given."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain

import numpy as np

from .._base.arithmetic import Bools, Ints, offsets_of, run_numbers
from .._base.groups import Group
from .._base.limits import require_within
from .._errors import InvalidArrayError
from .cells import COLUMN, ROW, Cells
from .entries import Cell, WeakEntry
from .faults import listing, unreadable_fault
from .table import Table

_SAFE_IN_INT64 = 2**36


@dataclass(frozen=True, eq=False)
class Draft:
    """Cells row by row, like :class:`Cells`; but nothing is reduced, and lines may be empty."""

    shape: tuple[int, int]
    rows: Ints
    columns: Ints
    #: These are 0 just where a cell is ``unreadable``.
    values: Ints
    weak: Bools
    source: Table = field(default_factory=lambda: Table([]))
    unreadable: dict[tuple[int, int], str] = field(default_factory=dict)

    @classmethod
    def of_entries(
        cls, shape: tuple[int, int], rows: Ints, columns: Ints, values: Ints, weak: Bools
    ) -> Draft:
        """Return the cells at these places, which come in any order."""
        order = require_places(shape, rows, columns)
        return cls(shape, rows[order], columns[order], values[order], weak[order])

    @classmethod
    def of_table(cls, table: Table) -> Draft:
        """Return the cells of ``table`` that hold neither nothing nor 0."""
        if not any(map(any, table.rows)):
            raise InvalidArrayError(["the array has no entries"])
        shape = len(table.rows), _width(table) if table.columns is None else table.width
        given = list(chain.from_iterable(table.rows))
        filled = np.fromiter(map(bool, given), dtype=bool, count=len(given))
        rows = run_numbers(offsets_of([len(row) for row in table.rows]))[filled]
        if table.columns is None:
            columns = np.flatnonzero(filled) % shape[COLUMN]
        else:
            columns = np.fromiter(chain.from_iterable(table.columns), dtype=np.int64)[filled]
        values, weak, words = _numbers(list(filter(None, given)))
        unreadable = {(int(rows[k]), int(columns[k])): word for k, word in words.items()}
        kept = values != 0  # a weak 0 is empty too
        kept[list(words)] = True
        draft = cls.of_entries(shape, rows[kept], columns[kept], values[kept], weak[kept])
        return replace(draft, source=table, unreadable=unreadable)

    def line_of(self, side: int) -> Ints:
        return self.rows if side == ROW else self.columns

    def values_in(self, side: int) -> Ints:
        return self.values if side == ROW else np.where(self.weak, -self.values, self.values)

    @cached_property
    def counts(self) -> list[Ints]:
        """The number of filled cells in each row, and in each column."""
        return [np.bincount(self.line_of(s), minlength=self.shape[s]) for s in (ROW, COLUMN)]

    @cached_property
    def offsets(self) -> list[Ints]:
        """Where each row, and each column, starts in ``lines``."""
        return [offsets_of(counts) for counts in self.counts]

    @cached_property
    def lines(self) -> list[Ints]:
        """The entries row after row, and column after column."""
        return [self.values, self.values_in(COLUMN)[np.argsort(self.columns, kind="stable")]]

    @cached_property
    def sums(self) -> list[Ints]:
        """The sum of each row, and of each column, in the integers."""
        return [np.diff(np.append(0, np.cumsum(x))[at]) for x, at in zip(self.lines, self.offsets)]

    @cached_property
    def cell_count(self) -> int:
        """The number of cells that were meant to be filled, going by most rows."""
        return self.shape[ROW] * commonest(self.counts[ROW].tolist())

    def line_name(self, side: int, i: int) -> str:
        return f"row {i}{self.source.where(i)}" if side == ROW else f"column {i}"

    def cell_name(self, i: int, j: int) -> str:
        return f"cell ({i}, {j}){self.source.where(i)}"

    def _is_at(self, i: int, j: int) -> Bools:
        return (self.rows == i) & (self.columns == j)

    def cell(self, i: int, j: int) -> Cell:
        for k in np.flatnonzero(self._is_at(i, j)):
            value = int(self.values[k])
            return self.unreadable.get((i, j), WeakEntry(value) if self.weak[k] else value)
        return None

    def changed(self, i: int, j: int, cell: int | WeakEntry | None) -> Draft:
        """Return this draft with ``cell`` in row ``i`` and column ``j``."""
        parts = [x[~self._is_at(i, j)] for x in (self.rows, self.columns, self.values, self.weak)]
        if cell is not None:
            new = (i, j, cell.value, True) if isinstance(cell, WeakEntry) else (i, j, cell, False)
            parts = [np.append(part, x) for part, x in zip(parts, new)]
        unreadable = {place: x for place, x in self.unreadable.items() if place != (i, j)}
        draft = Draft.of_entries(self.shape, *parts)
        return replace(draft, source=self.source, unreadable=unreadable)

    def cells(self, modulus: int, *, generalized: bool = False) -> Cells:
        """Return these cells over Z_v, without checking them."""
        group = Group.cyclic(modulus)
        values = group.entries(self.values).astype(np.int64)
        return Cells(self.shape, group, self.rows, self.columns, values, self.weak, generalized)


def require_places(shape: tuple[int, int], rows: Ints, columns: Ints) -> Ints:
    """Return the order, row by row, of places that must be distinct and within ``shape``."""
    require_within("cells", max(len(rows), *shape), "the array")
    m, n = shape
    for k in np.flatnonzero((rows < 0) | (rows >= m) | (columns < 0) | (columns >= n))[:1]:
        raise InvalidArrayError([f"a {m} x {n} array has no cell ({rows[k]}, {columns[k]})"])
    places = rows * n + columns
    order = np.argsort(places, kind="stable")
    for k in order[1:][np.diff(places[order]) == 0][:1]:
        raise InvalidArrayError([f"cell ({rows[k]}, {columns[k]}) is given twice"])
    return order


def commonest(counts: list[int]) -> int:
    return max(Counter(counts).items(), key=lambda item: item[::-1])[0]


def _numbers(cells: list[Cell]) -> tuple[Ints, Bools, dict[int, str]]:
    """Return the values of ``cells``, which of them are weak, and the text of the others."""
    weak = np.zeros(len(cells), dtype=bool)
    numbers = [x if type(x) is int else 0 for x in cells]
    words = {}
    for k in [k for k, x in enumerate(numbers) if not x]:
        if isinstance(cell := cells[k], WeakEntry):
            numbers[k], weak[k] = cell.value, True
        else:
            words[k] = str(cell)
    is_small = min(numbers) > -_SAFE_IN_INT64 and max(numbers) < _SAFE_IN_INT64
    return np.array(numbers, dtype=np.int64 if is_small else object), weak, words


def _width(table: Table) -> int:
    """Return the length that all rows must have."""
    rows = table.rows
    width = commonest([len(row) for row in rows])
    require_within("cells", len(rows) * width, f"a {len(rows)} x {width} array")
    if ragged := [i for i, row in enumerate(rows) if len(row) != width]:
        raise InvalidArrayError(list(_ragged_faults(table, ragged, width)))
    return width


def _ragged_faults(table: Table, ragged: list[int], width: int) -> Iterator[str]:
    for i in ragged:
        yield (
            f"the array is ragged: row {i}{table.where(i)} = {listing(table.rows[i])} has "
            f"{len(table.rows[i])} cells where others have {width}"
        )
    for i, row in enumerate(table.rows):
        for j, cell in enumerate(row):
            if isinstance(cell, str):
                yield unreadable_fault(f"cell ({i}, {j}){table.where(i)}", cell)
