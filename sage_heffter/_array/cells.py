"""The filled cells of a valid array."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .._base.arithmetic import Bools, Ints, are_simple, inverse, least_residue
from .entries import Cell, WeakEntry

ROW, COLUMN = 0, 1
#: What the lines of each side are called; also the colours of their faces.
SIDES = ("row", "column")


@dataclass(frozen=True, eq=False)
class Cells:
    """The filled cells of an array, numbered row by row.

    Cell ``c`` stands in row ``rows[c]`` and column ``columns[c]``. It counts as
    ``values[c]`` in its row, and as the negative of that in its column where
    ``weak[c]`` is set. All rows have equally many cells, and so have all columns.
    """

    shape: tuple[int, int]
    modulus: int
    rows: Ints
    columns: Ints
    values: Ints
    weak: Bools

    @classmethod
    def of_table(cls, table: Ints, weak: Bools | None = None, modulus: int | None = None) -> Cells:
        """Return the nonzero cells of ``table``, without checking them."""
        rows, columns = np.nonzero(table)
        modulus = modulus or 2 * len(rows) + 1
        values = least_residue(table[rows, columns], modulus).astype(np.int64)
        flags = np.zeros(len(rows), dtype=bool) if weak is None else weak[rows, columns]
        return cls((table.shape[0], table.shape[1]), modulus, rows, columns, values, flags)

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def is_weak(self) -> bool:
        return bool(self.weak.any())

    @property
    def is_tight(self) -> bool:
        return len(self) == self.shape[0] * self.shape[1]

    @property
    def subgroup_order(self) -> int:
        """The ``t`` of a relative array H_t, and 1 for any other."""
        return self.modulus - 2 * len(self)

    @cached_property
    def lines(self) -> tuple[Ints, Ints]:
        """The cells of each row and of each column, in their natural order."""
        m, n = self.shape
        by_rows = np.arange(len(self)).reshape(m, -1)
        if self.is_tight:
            return by_rows, by_rows.T
        return by_rows, np.argsort(self.columns, kind="stable").reshape(n, -1)

    def line_of(self, side: int) -> Ints:
        """Return the row, or the column, of each cell."""
        return self.rows if side == ROW else self.columns

    def values_in(self, side: int) -> Ints:
        """Return what each cell counts as in its row, or in its column."""
        return self.values if side == ROW else np.where(self.weak, -self.values, self.values)

    def line_values(self, side: int) -> Ints:
        """Return the entries of each row, or of each column."""
        return self.values_in(side)[self.lines[side]]

    @cached_property
    def cell_of_size(self) -> Ints:
        """The cell whose entry has each absolute value, or -1."""
        cell = np.full(self.modulus // 2 + 1, -1)
        cell[np.abs(self.values)] = np.arange(len(self))
        return cell

    def cell_of(self, differences: Ints) -> Ints:
        """Return the cell that holds each difference or its negative, or -1."""
        return self.cell_of_size[np.abs(least_residue(differences, self.modulus))]

    def is_globally_simple(self) -> bool:
        return all(are_simple(self.line_values(side), self.modulus).all() for side in (ROW, COLUMN))

    def is_integer(self) -> bool:
        return not any(self.line_values(side).sum(axis=1).any() for side in (ROW, COLUMN))

    def is_shiftable(self) -> bool:
        signs = (np.sign(self.line_values(side)) for side in (ROW, COLUMN))
        return self.is_integer() and not any(lines.sum(axis=1).any() for lines in signs)

    def _moved(self, shape: tuple[int, int], rows: Ints, columns: Ints, values: Ints) -> Cells:
        order = np.argsort(rows * shape[1] + columns, kind="stable")
        return Cells(
            shape, self.modulus, rows[order], columns[order], values[order], self.weak[order]
        )

    def transposed(self) -> Cells:
        return self._moved(self.shape[::-1], self.columns, self.rows, self.values_in(COLUMN))

    def reordered(self, side: int, order: Ints) -> Cells:
        """Return the array whose row, or column, ``i`` is the line ``order[i]`` of this one."""
        places = [self.rows, self.columns]
        places[side] = inverse(order)[places[side]]
        return self._moved(self.shape, places[ROW], places[COLUMN], self.values)

    def table(self) -> Ints:
        """Return the row values as a matrix, with 0 in the empty cells."""
        table = np.zeros(self.shape, dtype=np.int64)
        table[self.rows, self.columns] = self.values
        return table

    def grid(self) -> list[list[Cell]]:
        """Return every cell, row by row."""
        grid = np.full(self.shape, None, dtype=object)
        grid[self.rows, self.columns] = self.values.tolist()
        for c in np.flatnonzero(self.weak).tolist():
            grid[self.rows[c], self.columns[c]] = WeakEntry(int(self.values[c]))
        result: list[list[Cell]] = grid.tolist()
        return result

    def name(self) -> str:
        """Return the name of the array's kind, such as ``H(3,5)`` or ``H_3(5,5;3,3)``."""
        m, n = self.shape
        relative = f"_{self.subgroup_order}" if self.subgroup_order > 1 else ""
        filling = "" if self.is_tight else f";{len(self) // m},{len(self) // n}"
        return f"H{relative}({m},{n}{filling})"

    def state(self) -> tuple[Any, ...]:
        """Return hashable plain data from which :meth:`of_state` makes these cells again."""
        columns, values = (x.astype("<i4").tobytes() for x in (self.columns, self.values))
        return (*self.shape, self.modulus, columns, values, np.packbits(self.weak).tobytes())

    @classmethod
    def of_state(
        cls, m: int, n: int, modulus: int, columns: bytes, values: bytes, weak: bytes
    ) -> Cells:
        places, entries = (np.frombuffer(x, "<i4").astype(np.int64) for x in (columns, values))
        flags = np.unpackbits(np.frombuffer(weak, np.uint8), count=len(entries)).astype(bool)
        rows = np.repeat(np.arange(m), len(entries) // m)
        return cls((m, n), modulus, rows, places, entries, flags)
