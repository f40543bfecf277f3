"""What the stages return, turned into Sage's integers."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._array.cells import COLUMN, ROW, Cells
from .._array.entries import WeakEntry
from .._base.arithmetic import Ints
from .._orderings.joins import Orderings
from .._sage import Integer


def integers(values: Ints) -> list[Any]:
    """Return a vector as a list of integers, and a matrix as a list of such lists."""
    if values.ndim == 1:
        return list(map(Integer, values.tolist()))
    return [list(map(Integer, row)) for row in values.tolist()]


def cell(cells: Cells, i: int, j: int) -> Any:
    row = cells.lines[ROW][i]
    for c in row[cells.columns[row] == j]:
        value = int(cells.values[c])
        return WeakEntry(value) if cells.weak[c] else Integer(value)
    return None


def _from_first_cell(lines: Ints) -> Ints:
    length = lines.shape[1]
    places = (lines.argmin(axis=1)[:, None] + np.arange(length)) % length
    return np.take_along_axis(lines, places, axis=1)


def orderings(cells: Cells, found: Orderings) -> tuple[list[Any], list[Any]]:
    """Return the entries of each ordered line, starting at its first cell."""
    rows, columns = (
        integers(cells.values_in(side)[_from_first_cell(found[side])]) for side in (ROW, COLUMN)
    )
    return rows, columns


def directions(cells: Cells, tour: Orderings) -> tuple[list[Any], list[Any]]:
    """Return 1 for each line of a knight's tour that runs forwards, and -1 for the others."""
    rows, columns = (
        integers(np.where(_from_first_cell(tour[side])[:, 1] == cells.lines[side][:, 1], 1, -1))
        for side in (ROW, COLUMN)
    )
    return rows, columns
