"""One order of the columns that makes every row simple.

Columns are placed from left to right, each time the first that repeats no
partial sum. The rows together fill at most half of the group, so most columns
fit at once and the work is linear in the cells; a dead end is met by backing up.
A single line is the case of one row.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .._base.arithmetic import Ints, are_simple, unboxed
from .._base.progress import Report, progress
from .._base.randomness import generator
from .._errors import NonexistenceError, SearchGaveUpError

ATTEMPTS = 30
TRIALS_PER_COLUMN = 8
SPARE_TRIALS = 2000


class _Placement:
    """The partial sums of the columns placed so far.

    The sum ``s`` of row ``i`` is held as ``i * modulus + s``, so one set holds all rows.
    """

    def __init__(self, rows: Ints, values: Ints, modulus: int) -> None:
        self.rows, self.values = unboxed(rows), unboxed(values)
        self.height, self.modulus = values.shape[1], modulus
        self.unplaced = np.bincount(rows.ravel()).tolist()
        self.sums = [0] * len(self.unplaced)
        self.seen = {i * modulus for i in range(len(self.sums))}

    def _column(self, j: int) -> Iterator[tuple[int, int]]:
        cells = slice(j * self.height, (j + 1) * self.height)
        return zip(self.rows[cells], self.values[cells])

    def _keys(self, j: int) -> list[int]:
        """Return the sums that column ``j`` would add, less the zeros that end their rows."""
        v, sums, unplaced = self.modulus, self.sums, self.unplaced
        return [i * v + (sums[i] + x) % v for i, x in self._column(j) if unplaced[i] > 1]

    def _advance(self, j: int, direction: int) -> None:
        sums, unplaced = self.sums, self.unplaced
        for i, x in self._column(j):
            sums[i] += direction * x
            unplaced[i] -= direction

    def place(self, j: int) -> bool:
        """Place column ``j`` next if it fits; return whether it does."""
        keys = self._keys(j)
        if not self.seen.isdisjoint(keys):
            return False
        self.seen.update(keys)
        self._advance(j, 1)
        return True

    def take_back(self, j: int) -> None:
        """Undo the placing of column ``j``, the last one placed."""
        self._advance(j, -1)
        self.seen.difference_update(self._keys(j))


def _backtrack(placement: _Placement, order: list[int], report: Report) -> bool | None:
    """Rearrange ``order`` so that it fits; return ``False`` if none can, ``None`` on giving up.

    The first column stays, since turning a simple ordering round keeps it simple.
    """
    n = len(order)
    placement.place(order[0])
    taken_from: list[int] = []
    position = candidate = 1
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


def simple_order(rows: Ints, values: Ints, modulus: int, sought: str) -> Ints:
    """Return an order of the columns that makes every row simple.

    Column ``j`` has the entry ``values[j, k]`` in the row ``rows[j, k]``. Errors
    call the order ``sought``.
    """
    n = len(values)
    order = list(range(n))
    with progress(f"looking for an {sought}") as report:
        for attempt in range(ATTEMPTS):
            found = _backtrack(_Placement(rows, values, modulus), order, report)
            if found:
                return np.array(order)
            if found is False:
                raise NonexistenceError(f"there is no {sought}: all were tried")
            order = generator(attempt).permutation(n).tolist()
    raise SearchGaveUpError(f"the search for an {sought} gave up; one may still exist")


def simple_column_order(table: Ints, modulus: int, sought: str) -> Ints:
    """Return an order of the columns of a full ``table`` that makes every row simple."""
    m, n = table.shape
    if are_simple(table, modulus).all():
        return np.arange(n)
    return simple_order(np.broadcast_to(np.arange(m), (n, m)), table.T, modulus, sought)
