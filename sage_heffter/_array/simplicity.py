"""Simple orderings of lines, one at a time or all at once."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints, are_simple
from .cells import SIDES, Cells
from .reordering import simple_column_order, simple_order


def simple_line_orders(lines: Ints, modulus: int, name: str) -> Ints:
    """Return for each row of ``lines`` a simple order of its places, the natural one if it is."""
    orders = np.tile(np.arange(lines.shape[1]), (len(lines), 1))
    for i in np.flatnonzero(~are_simple(lines, modulus)).tolist():
        sought = f"order that makes {name} {i} simple"
        orders[i] = simple_column_order(lines[i : i + 1], modulus, sought)
    return orders


def simple_lines(cells: Cells, side: int) -> Ints:
    """Return the cells of each row, or of each column, in a simple order."""
    orders = simple_line_orders(cells.line_values(side), cells.modulus, SIDES[side])
    return np.take_along_axis(cells.lines[side], orders, axis=1)


def simplifying_order(cells: Cells, side: int) -> Ints:
    """Return an order of the rows, or of the columns, that makes every line across simple."""
    across = 1 - side
    if are_simple(cells.line_values(across), cells.modulus).all():
        return np.arange(cells.shape[side])
    moved = cells.lines[side]
    sought = f"order of the {SIDES[side]}s that makes every {SIDES[across]} simple"
    return simple_order(
        cells.line_of(across)[moved], cells.values_in(across)[moved], cells.modulus, sought
    )
