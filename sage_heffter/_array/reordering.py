"""One order of the columns that makes every row simple.

Columns are placed from left to right, each time the first that repeats no
partial sum. The rows together fill at most half of the group, so most columns
fit at once and the work is linear in the cells; a dead end is met by backing up.
A single line is the case of one row.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base.arithmetic import Ints, unboxed
from .._base.groups import Group
from .._base.progress import Report, progress
from .._base.randomness import generator
from .._errors import NonexistenceError, SearchGaveUpError

ATTEMPTS = 30
TRIALS_PER_COLUMN = 8
SPARE_TRIALS = 2000


class Columns(NamedTuple):
    """Entries, column after column, with the row that each stands in."""

    offsets: Ints
    rows: Ints
    values: Ints
    #: The sum of each row, unless all are zero.
    totals: Ints | None = None


class _Placement:
    """The partial sums of the columns placed so far.

    The sum ``s`` of row ``i`` is held as ``i * v + s``, so one set holds all rows.
    """

    def __init__(self, columns: Columns, group: Group) -> None:
        self.rows, self.values = unboxed(columns.rows), group.packed(columns.values)
        self.offsets = unboxed(columns.offsets)
        self.order, self.modulus = group.order, group.modulus
        self.unplaced = np.bincount(columns.rows).tolist()
        self.sums = [0] * len(self.unplaced)
        starts = group.order * np.arange(len(self.sums))
        self.seen = set(starts.tolist())
        if columns.totals is not None:
            self.seen.update((starts + columns.totals).tolist())

    def place(self, j: int) -> bool:
        """Place column ``j`` next if it fits; return whether it does."""
        start, stop = self.offsets[j], self.offsets[j + 1]
        rows, values = self.rows[start:stop], self.values[start:stop]
        sums, unplaced, v, modulus = self.sums, self.unplaced, self.order, self.modulus
        # The total that ends a row is no repeat.
        keys = [i * v + (sums[i] + x) % modulus for i, x in zip(rows, values) if unplaced[i] > 1]
        if not self.seen.isdisjoint(keys):
            return False
        self.seen.update(keys)
        for i, x in zip(rows, values):
            sums[i] += x
            unplaced[i] -= 1
        return True

    def take_back(self, j: int) -> None:
        """Undo the placing of column ``j``, the last one placed."""
        for c in range(self.offsets[j], self.offsets[j + 1]):
            i = self.rows[c]
            if self.unplaced[i]:
                self.seen.remove(i * self.order + self.sums[i] % self.modulus)
            self.sums[i] -= self.values[c]
            self.unplaced[i] += 1


def _backtrack(placement: _Placement, order: list[int], fixed: int, report: Report) -> bool | None:
    """Rearrange ``order`` so that it fits; return ``False`` if none can, ``None`` on giving up.

    The first ``fixed`` columns stay.
    """
    n = len(order)
    for j in order[:fixed]:
        placement.place(j)
    taken_from: list[int] = []
    position = candidate = fixed
    for trial in range(TRIALS_PER_COLUMN * n + SPARE_TRIALS):
        if position == n:
            return True
        if trial % 64 == 0:
            report(position / n)
        if candidate == n:
            if not taken_from:
                return False
            position, candidate = position - 1, taken_from.pop()
            placement.take_back(order[position])
            order[position], order[candidate] = order[candidate], order[position]
            candidate += 1
        elif placement.place(order[candidate]):
            order[position], order[candidate] = order[candidate], order[position]
            taken_from.append(candidate)
            position = candidate = position + 1
        else:
            candidate += 1
    return None


def simple_order(columns: Columns, group: Group, sought: str) -> Ints:
    """Return an order of the columns that makes every row simple; errors call it ``sought``."""
    n = len(columns.offsets) - 1
    fixed = 1 if columns.totals is None else 0  # a zero-sum line stays simple when turned round
    order = list(range(n))
    with progress(f"looking for an {sought}") as report:
        for attempt in range(ATTEMPTS):
            found = _backtrack(_Placement(columns, group), order, fixed, report)
            if found:
                return np.array(order)
            if found is False:
                raise NonexistenceError(f"there is no {sought}: all were tried")
            order = generator(attempt).permutation(n).tolist()
    raise SearchGaveUpError(f"the search for an {sought} gave up; one may still exist")


def simple_column_order(table: Ints, group: Group, sought: str) -> Ints:
    """Return an order of the columns of a full ``table`` that makes every row simple."""
    m, n = table.shape
    if group.are_simple(table).all():
        return np.arange(n)
    totals = group.partial_sums(table)[:, -1]
    rows, values = np.tile(np.arange(m), n), table.T.ravel()
    columns = Columns(m * np.arange(n + 1), rows, values, totals if totals.any() else None)
    return simple_order(columns, group, sought)
