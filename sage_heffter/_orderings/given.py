"""Orderings as users write them: lists of entries, one list a line."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._array.cells import ROW, SIDES, Cells
from .._array.entries import WeakEntry
from .._array.faults import listing
from .._base.arithmetic import Ints
from .._errors import InvalidOrderingError
from .._text.entries import as_cell


def ordered_cells(cells: Cells, side: int, orderings: Iterable[Iterable[Any]]) -> Ints:
    """Return the cells that ``orderings`` list, one list for each row or each column."""
    name, v = SIDES[side], cells.modulus
    try:
        given = [[as_cell(x) for x in line if x is not None] for line in orderings]
    except TypeError:
        raise TypeError(
            f"the {name} orderings must be lists of entries, one list a {name}"
        ) from None
    if len(given) != cells.shape[side]:
        raise InvalidOrderingError(
            f"the array has {cells.shape[side]} {name}s, but {len(given)} orderings are given"
        )
    sign = 1 if side == ROW else -1
    ordered = []
    for i, (line, entries) in enumerate(zip(given, cells.line_values(side).tolist())):
        numbers = [sign * x.value if isinstance(x, WeakEntry) else x for x in line]
        residues = [x % v for x in numbers if isinstance(x, int)]
        if len(residues) != len(line) or sorted(residues) != sorted(x % v for x in entries):
            raise InvalidOrderingError(
                f"the ordering {listing(line)} does not list each entry of "
                f"{name} {i} = {listing(entries)} once"
            )
        ordered.append(residues)
    return cells.cell_of(np.array(ordered))
