"""The little that is asked of a generalized array."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import numpy as np

from .._base.arithmetic import Ints
from .._base.groups import Group
from .._base.limits import require_within
from .._errors import InvalidArrayError
from .cells import COLUMN, ROW, SIDES, Cells
from .draft import commonest, require_places
from .faults import listing, unreadable_fault
from .table import Table


def generalized_table(table: Table, group: Group) -> Cells:
    """Return the array whose cells hold the numbers of elements; short rows end in empty cells."""
    found, faults = [], []
    for i, row in enumerate(table.rows):
        for j, cell in zip(table.columns[i] if table.columns else count(), row):
            if isinstance(cell, int):
                found.append((i, j, cell))
            elif cell is not None:
                name = f"cell {i, j}{table.where(i)}"
                faults.append(unreadable_fault(name, str(cell), f"an element of {group.name()}"))
    if faults:
        raise InvalidArrayError(faults)
    width = table.width if table.columns else max(map(len, table.rows), default=0)
    rows, columns, values = np.array(found, dtype=np.int64).reshape(-1, 3).T
    shape = len(table.rows), width
    if table.columns:
        require_places(shape, rows, columns)
    return generalized_cells(shape, group, rows, columns, values)


def heffter_faults(cells: Cells, table: Table, *, zero_sum: bool) -> Iterator[str]:
    """Yield what keeps the entries from covering the group evenly, with the sums as wanted."""
    group = cells.group
    for side in (ROW, COLUMN):
        for i in np.flatnonzero((cells.sums[side] != 0) == zero_sum).tolist():
            name = f"{SIDES[side]} {i}{table.where(i) if side == ROW else ''}"
            yield f"{name} sums to {group.text(cells.sums[side][i])} in {group.name()}"
    if not cells.cover:
        negatives = group.times(-1, cells.values)
        met, counts = np.unique(
            np.append(group.times(1, cells.values), negatives), return_counts=True
        )
        usual = commonest(counts.tolist())
        times = "once" if usual == 1 else f"{usual} times"
        odd = [group.text(x) for x in met[counts != usual].tolist()]
        yield (
            f"the entries and their negatives cover {len(met)} elements of {group.name()}"
            + (f", most of them {times}, but not {listing(odd)}" if odd else "")
            + ", and what they leave out is no subgroup" * (not odd)
        )


def generalized_cells(
    shape: tuple[int, int], group: Group, rows: Ints, columns: Ints, values: Ints
) -> Cells:
    """Return the array with these elements at these places; a 0 is an empty cell."""
    filled = group.times(1, values) != 0
    places = rows[filled], columns[filled]
    require_within("cells", max(len(places[ROW]), *shape), "the array")
    if not filled.any():
        raise InvalidArrayError(["the array has no entries"])
    faults = []
    for side in (ROW, COLUMN):
        empty = np.flatnonzero(np.bincount(places[side], minlength=shape[side]) == 0)
        if len(empty):
            which = f"{empty[0]} has" if len(empty) == 1 else f"{listing(empty.tolist())} have"
            plural = "s" * (len(empty) > 1)
            faults.append(f"{SIDES[side]}{plural} {which} no entries (a 0 is an empty cell)")
    if faults:
        raise InvalidArrayError(faults)
    return Cells.of_entries(shape, group, *places, values[filled], generalized=True)
