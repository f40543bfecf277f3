"""The little that is asked of a generalized array."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints
from .._base.groups import Group
from .._base.limits import require_within
from .._errors import InvalidArrayError
from .cells import COLUMN, ROW, SIDES, Cells
from .faults import listing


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
