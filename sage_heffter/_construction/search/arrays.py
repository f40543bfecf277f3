"""The search for arrays of every kind, which also chooses the cells to fill.

Problem: find an array with the sizes, the group and the properties of a request. If the cells may
be chosen, an array is just two partitions of its entries, into columns and into rows, in which a
row and a column share at most one entry.

Method: deal the entries into columns, and close these (give them the sums asked for) by the local
search of ``walk.py``, with any signs. Then deal the columns into rows, and close the rows in the
same way. The rows take the entries with the signs that the columns gave them, or in a weak array
with signs of their own. An attempt that runs out of steps is dropped, and the next starts afresh.

Invariant: closing the rows never changes which entries a column has, so the columns stay closed.
(``side.py`` defines the signed cells that the lines are made of.)
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.random import RandomState

from ..._array.cells import Cells
from ..._base.arithmetic import Ints, alternating_cycles
from ..._base.progress import progress
from ..._base.randomness import generator
from ..conditions import Steps, subgroups
from ..request import Request
from ..support import support
from .bulk import mostly_closed
from .exchanges import Lines
from .side import Side, cell_of, negated
from .walk import close

ATTEMPTS = 8
#: A small array gets more attempts: as many more as would fill this many cells.
_CELLS_IN_EXTRA_ATTEMPTS = 1500
_STEPS_PER_CELL = 100
_EXTRA_STEPS = 500
#: From this ratio of the number of lines to their length, ``bulk.py`` and ``lookahead.py`` pay.
_MANY_LINES = 48
_DRAWS_AT_ONCE = 512


def attempts_at(request: Request) -> Iterator[Cells | None]:
    """Yield for each attempt an array that may not be simple, or ``None``; for ``m <= n``."""
    key = request.m, request.n, request.h, request.t, request.fold, *request.moduli
    rng = generator(*key) if request.seed is None else generator(*key, 0, request.seed)
    # The subgroups that the entries might avoid take turns.
    supports = itertools.cycle(_entries(request, subgroup) for subgroup in subgroups(request))
    attempts = ATTEMPTS + _CELLS_IN_EXTRA_ATTEMPTS // request.size
    can_be_distinct = request.fold > 1 and request.h <= request.order - request.t
    for number, entries in zip(range(attempts), supports):
        distinct = can_be_distinct and number < attempts // 2
        yield _Attempt(request, entries, rng, distinct).array()


def attempts_at_columns(request: Request) -> Iterator[Ints]:
    """Yield the entries of closed columns, for which no rows are sought, and none need exist."""
    key = request.k, *request.moduli
    rng = generator(*key) if request.seed is None else generator(*key, 0, request.seed)
    entries = _entries(request, subgroups(request)[0])
    for _ in range(ATTEMPTS):
        columns = _Attempt(request, entries, rng, distinct=False).columns_alone()
        if columns is not None:
            yield columns


def _columns_lie_in_cosets(request: Request) -> bool:
    """Return whether the columns are zero-sum triples that avoid a subgroup of index 3.

    Modulo the subgroup each entry is 1 or 2, so the three in a column agree. The columns can
    then all be taken from the coset 1, with no choice of signs.
    """
    return request.zero_sum and request.k == 3 and request.order // request.t == 3


def _entries(request: Request, subgroup: Steps) -> Ints:
    """Return the entry of each cell, up to sign unless the columns lie in cosets."""
    entries = support(request, subgroup)
    if not _columns_lie_in_cosets(request):
        return entries
    cosets = (request.group.coordinates(entries) % subgroup).sum(axis=1)
    return request.group.times(np.where(cosets == 1, 1, -1), entries)


class _Attempt:
    """One try at an array. With ``distinct``, no line may repeat an entry."""

    def __init__(self, request: Request, entries: Ints, rng: RandomState, distinct: bool) -> None:
        self._request = request
        self._rng = rng
        self._draw = _draws(rng)
        self._distinct = distinct
        with_both_signs = request.group.times(np.array([1, -1]), entries[:, None])
        self._values = request.group.entries(with_both_signs.ravel())

    def array(self) -> Cells | None:
        request = self._request
        columns = self._columns()
        if columns is None:
            return None
        column_of = np.empty(request.size, dtype=np.int64)
        column_of[cell_of(columns)] = np.arange(request.n)[:, None]
        as_in_column = np.empty(request.size, dtype=np.int64)
        as_in_column[cell_of(columns)] = columns

        start = _dealt_into_rows(request, columns, self._rng)
        rows = self._closed("rows", start, column_of, has_free_signs=request.weak)
        if rows is None:
            return None
        as_in_row = rows.ravel()
        is_weak = as_in_row != as_in_column[cell_of(as_in_row)]
        return Cells.of_entries(
            (request.m, request.n),
            request.group,
            np.arange(request.size) // request.h,
            column_of[cell_of(as_in_row)],
            self._values[as_in_row],
            is_weak,
        )

    def columns_alone(self) -> Ints | None:
        columns = self._columns()
        return None if columns is None else self._values[columns]

    def _columns(self) -> Ints | None:
        """Return the signed cells of closed columns, one column to a row of a matrix."""
        request, size = self._request, self._request.size
        if request.shiftable:
            is_negated = np.arange(size) % 2 == 1
        else:
            is_negated = self._rng.random_sample(size) < 0.5
        in_cosets = _columns_lie_in_cosets(request)
        signed = 2 * self._rng.permutation(size)
        if not in_cosets:
            signed += is_negated
        start = signed.reshape(request.n, request.k)
        columns = self._closed("columns", start, np.arange(size), has_free_signs=not in_cosets)
        if columns is not None and in_cosets and request.h > 3:
            # Longer rows need entries from both cosets, in numbers that differ by a multiple
            # of 3. So every other column is negated, but for the first three of an odd number.
            first = 3 if request.n % 2 else 0
            columns[first::2] = negated(columns[first::2])
        return columns

    def _closed(
        self, name: str, start: Ints, crossing: Ints, *, has_free_signs: bool
    ) -> Ints | None:
        """Return the lines ``start`` once they are closed, or ``None`` if the steps run out."""
        request = self._request
        usable = np.arange(2 * request.size) if has_free_signs else start.ravel()
        side = Side(request, self._values, crossing, usable)
        count, length = start.shape
        are_many = request.zero_sum and count >= _MANY_LINES * length
        with progress(f"{request.name()}: closing the {name}") as report:
            if are_many:
                start = mostly_closed(side, start, self._rng, report)
            lines = Lines(side, start, self._draw, distinct=self._distinct)
            steps = _STEPS_PER_CELL * request.size + _EXTRA_STEPS
            is_closed = close(lines, steps, report, looks_ahead=are_many)
        return lines.signed_cells() if is_closed else None


def _draws(rng: RandomState) -> Callable[[], float]:
    """Return a function that draws from ``[0, 1)``, faster than ``rng`` does one by one."""
    batches = (rng.random_sample(_DRAWS_AT_ONCE).tolist() for _ in itertools.count())
    return itertools.chain.from_iterable(batches).__next__


def _dealt_into_rows(request: Request, columns: Ints, rng: RandomState) -> Ints:
    """Return rows made by dealing out the cells of the columns, as one deals cards.

    The deal skips a row whenever a column ends with the last one, so that all lines connect.
    """
    places = np.arange(request.size)
    skips = places // math.lcm(request.m, request.k)
    row_of_place = (places + skips) % request.m
    row_places = np.argsort(row_of_place, kind="stable").reshape(request.m, request.h)
    signed = columns.ravel()
    if request.shiftable:
        signed = _balanced(signed, row_places, places.reshape(columns.shape), rng)
    return signed[row_places]


def _balanced(signed: Ints, row_places: Ints, column_places: Ints, rng: RandomState) -> Ints:
    """Return ``signed``, rearranged inside each column so that half of each row is positive.

    Pair the places in every row, and again in every column. The pairs form cycles of even length,
    and every other place along them gets a positive entry.
    """
    in_rows = _random_pairing(row_places, rng)
    in_columns = _random_pairing(column_places, rng)
    every_other, _ = alternating_cycles(in_rows, in_columns)
    gets_positive = np.zeros(len(signed), dtype=bool)
    gets_positive[every_other] = True
    is_positive = signed % 2 == 0
    result = np.empty_like(signed)
    result[gets_positive] = signed[is_positive]
    result[~gets_positive] = signed[~is_positive]
    return result


def _random_pairing(lines: Ints, rng: RandomState) -> Ints:
    """Return a mate for each number in ``lines``, drawn from its own line."""
    order = np.argsort(rng.random_sample(lines.shape), kind="stable")
    pairs = np.take_along_axis(lines, order, axis=1).reshape(-1, 2)
    mate = np.empty(lines.size, dtype=np.int64)
    mate[pairs] = pairs[:, ::-1]
    return mate
