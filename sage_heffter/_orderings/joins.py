"""Orderings of the lines, and the joins that they make around a vertex.

Each cell ``c`` gives two *ends*: ``2c`` is the neighbour ``+values[c]`` of vertex
0, and ``2c + 1`` the neighbour ``-values[c]``. A face that takes the steps ``a, b``
has a corner between the neighbours ``-a`` and ``b``, and so *joins* their ends.
Every end has one join by its row and one by its column. The orderings are
compatible when the joins form one cycle, which is then the rotation at vertex 0.

A column's face steps by its entries. A row's face steps by their negatives, as
in Dinitz and Mattern's theorem; in a weak array it steps by the entries themselves,
as in Archdeacon's definition. The two differ by reversing every row ordering.
"""

from __future__ import annotations

import numpy as np

from .._array.cells import COLUMN, ROW, Cells
from .._base.arithmetic import (
    Bools,
    Ints,
    alternating_cycles,
    cyclic_successors,
    lengths_of,
    mirrored_runs,
)

#: The cells row after row and column after column, each line in cyclic order.
Orderings = tuple[Ints, Ints]


def step_ends(cells: Cells, side: int) -> Ints:
    """Return the end by which the face of its row, or of its column, steps along each cell."""
    plus = 2 * np.arange(len(cells))
    if side == COLUMN:
        return plus + cells.weak
    return plus if cells.is_weak else plus + 1


def end_values(cells: Cells, ends: Ints) -> Ints:
    """Return the neighbour of vertex 0, in ``0, ..., v - 1``, that each end is."""
    return cells.group.times(1 - 2 * (ends & 1), cells.values[ends >> 1])


def joins(cells: Cells, side: int, lines: Ints) -> Ints:
    """Return the end that the rows, or the columns, join to each end."""
    steps = step_ends(cells, side)[lines]
    before, after = steps ^ 1, steps[cyclic_successors(cells.offsets[side])]
    mate = np.empty(2 * len(cells), dtype=np.int64)
    mate[before], mate[after] = after, before
    return mate


def join_cycles(cells: Cells, orderings: Orderings) -> tuple[Ints, Ints]:
    """Return the cycles of the joins, each starting with a row's, and their offsets."""
    by_rows, by_columns = (joins(cells, side, orderings[side]) for side in (ROW, COLUMN))
    ends, offsets = alternating_cycles(by_rows, by_columns)
    return np.column_stack((ends, by_rows[ends])).ravel(), 2 * offsets


def are_compatible(cells: Cells, orderings: Orderings) -> bool:
    return len(join_cycles(cells, orderings)[1]) == 2


def directed(lines: Ints, offsets: Ints, backwards: Bools) -> Ints:
    """Return ``lines``, with those that are marked read backwards from their first cell."""
    turned = lines[cyclic_successors(offsets)[mirrored_runs(offsets)]]
    return np.where(np.repeat(backwards, lengths_of(offsets)), turned, lines)
