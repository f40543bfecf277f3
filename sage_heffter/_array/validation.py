"""The one place where a table is found to be a Heffter array, or why it is not."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from .._base.arithmetic import Bools, Ints, least_residue
from .._base.limits import require_within
from .._errors import InvalidArrayError
from .cells import COLUMN, ROW, SIDES, Cells
from .entries import Cell, WeakEntry
from .faults import half_set_faults, listing, modulus_fault, sum_faults
from .table import Table

_SAFE_IN_INT64 = 2**36


@dataclass(frozen=True)
class _Draft:
    """A rectangle of entries as they were given, with 0 where a cell holds none."""

    values: Ints
    weak: Bools
    source: Table
    unreadable: dict[tuple[int, int], str] = field(default_factory=dict)

    def lines(self, side: int) -> Ints:
        return self.values if side == ROW else np.where(self.weak, -self.values, self.values).T

    def line_name(self, side: int, i: int) -> str:
        return _row_name(self.source, i) if side == ROW else f"column {i}"

    def cell_name(self, i: int, j: int) -> str:
        return f"cell ({i}, {j}){_where(self.source, i)}"

    def filled(self) -> Bools:
        filled: Bools = self.values != 0
        for place in self.unreadable:
            filled[place] = True
        return filled

    def cell_count(self) -> int:
        """Return the number of cells that were meant to be filled, going by most rows."""
        return len(self.values) * _commonest(self.filled().sum(axis=1).tolist())


def _where(table: Table, i: int) -> str:
    return f" on line {table.line_numbers[i]}" if table.line_numbers else ""


def _row_name(table: Table, i: int) -> str:
    return f"row {i}{_where(table, i)}"


def _commonest(counts: list[int]) -> int:
    return max(Counter(counts).items(), key=lambda item: item[::-1])[0]


def validated(table: Table) -> Cells:
    """Return the cells of ``table``, or raise an error that lists every fault."""
    return _checked(_draft_of(table))


def validated_matrix(values: Ints, weak: Bools | None = None) -> Cells:
    """Do what :func:`validated` does for a matrix of small integers."""
    flags = np.zeros(values.shape, dtype=bool) if weak is None else weak
    return _checked(_Draft(values, flags, Table([])))


def _checked(draft: _Draft) -> Cells:
    given = draft.source.modulus
    modulus = 2 * draft.cell_count() + 1 if given is None else given
    if faults := list(_faults(draft, modulus)):
        raise InvalidArrayError(faults, list(_hints(draft, modulus)))
    return Cells.of_table(draft.values, draft.weak, modulus)


def _draft_of(table: Table) -> _Draft:
    rows = table.rows
    if not any(x for row in rows for x in row):
        raise InvalidArrayError(["the array has no entries"])
    width = _commonest([len(row) for row in rows])
    require_within("cells", len(rows) * width, f"a {len(rows)} x {width} array")
    if ragged := [i for i, row in enumerate(rows) if len(row) != width]:
        raise InvalidArrayError(list(_ragged_faults(table, ragged, width)))
    weak = np.zeros((len(rows), width), dtype=bool)
    unreadable = {}
    numbers = []
    for i, row in enumerate(rows):
        numbers.append([x if type(x) is int else 0 for x in row])
        for j in [j for j, x in enumerate(row) if type(x) is not int and x is not None]:
            cell = row[j]
            if isinstance(cell, WeakEntry):
                numbers[i][j], weak[i, j] = cell.value, True
            else:
                unreadable[i, j] = str(cell)
    is_small = all(min(row) > -_SAFE_IN_INT64 and max(row) < _SAFE_IN_INT64 for row in numbers)
    values = np.array(numbers, dtype=np.int64 if is_small else object)
    return _Draft(values, weak, table, unreadable)


def _ragged_faults(table: Table, ragged: list[int], width: int) -> Iterator[str]:
    for i in ragged:
        yield (
            f"the array is ragged: {_row_name(table, i)} = {listing(table.rows[i])} has "
            f"{len(table.rows[i])} cells where others have {width}"
        )
    for i, row in enumerate(table.rows):
        for j, cell in enumerate(row):
            if isinstance(cell, str):
                yield _unreadable_fault(f"cell ({i}, {j}){_where(table, i)}", cell)


def _unreadable_fault(name: str, text: str) -> str:
    if text in ("...", "…", r"\cdots", r"\dots", r"\ldots", r"\vdots"):
        return f"{name} is {text!r}, which stands for entries that were not printed"
    if text[-4:-3] in (".", ",") and text[-3:].isdigit() and text[:-4].lstrip("+-").isdigit():
        return f"{name} is {text!r}, which may be a decimal or in thousands; write plain digits"
    return f"{name} is {text[:40]!r}, which is not an integer"


def _faults(draft: _Draft, modulus: int) -> Iterator[str]:
    for place, text in draft.unreadable.items():
        yield _unreadable_fault(draft.cell_name(*place), text)
    yield from _filling_faults(draft)
    count = draft.cell_count()
    if fault := modulus_fault(count, modulus):
        yield fault
        return
    for side in (ROW, COLUMN):
        yield from sum_faults(draft.lines(side), modulus, partial(draft.line_name, side))
    rows, columns = np.nonzero(draft.values)
    entries = draft.values[rows, columns]

    def name(k: int) -> str:
        return draft.cell_name(rows[k], columns[k])

    if draft.source.line_numbers:  # in print, an entry past the modulus is a misprint
        for k in np.flatnonzero(np.abs(entries) > modulus).tolist():
            yield f"{name(k)} = {entries[k]} is larger in size than the modulus {modulus}"
    yield from half_set_faults(entries, modulus, modulus - 2 * count, name)


def _filling_faults(draft: _Draft) -> Iterator[str]:
    filled = draft.filled()
    for side in (ROW, COLUMN):
        counts = filled.sum(axis=1 - side)
        usual = _commonest(counts.tolist())
        for i in np.flatnonzero((counts != usual) | (counts == 0)).tolist():
            others = f" where other {SIDES[side]}s have {usual}" if usual else ""
            yield (
                f"{draft.line_name(side, i)} has {counts[i]} filled cells{others} "
                "(a 0 is an empty cell)"
            )


def _is_valid(draft: _Draft, modulus: int) -> bool:
    return next(_faults(draft, modulus), None) is None


def _hints(draft: _Draft, modulus: int) -> Iterator[str]:
    """Yield the changes, of the modulus or of one cell, that would make ``draft`` valid."""
    for other in _moduli(draft):
        if other != modulus and _is_valid(draft, other):
            yield f"it is a Heffter array modulo {other}: give modulus={other} or --modulus {other}"
            return
    if modulus_fault(draft.cell_count(), modulus):
        return
    for (i, j), cell in _single_changes(draft, modulus):
        values, weak = draft.values.copy(), draft.weak.copy()
        weak[i, j] = isinstance(cell, WeakEntry)
        values[i, j] = cell.value if isinstance(cell, WeakEntry) else cell or 0
        unreadable = {place: x for place, x in draft.unreadable.items() if place != (i, j)}
        if _is_valid(replace(draft, values=values, weak=weak, unreadable=unreadable), modulus):
            old = draft.source.rows[i][j] if draft.source.rows else draft.values[i, j]
            before, after = ("empty" if x is None else x for x in (old, cell))
            yield f"changing {draft.cell_name(i, j)} from {before} to {after} would mend the array"
    if draft.source.spaced and _rows_fit_alone(draft, modulus):
        yield "if the array has empty cells, write a dot in each"


def _rows_fit_alone(draft: _Draft, modulus: int) -> bool:
    rows, columns = ((draft.lines(side).sum(axis=1) % modulus).any() for side in (ROW, COLUMN))
    return bool(columns and not rows and draft.values.all())


def _moduli(draft: _Draft) -> list[int]:
    """Return the moduli that suit the number of cells and divide every sum."""
    twice = 2 * draft.cell_count()
    sums = [x for side in (ROW, COLUMN) for x in draft.lines(side).sum(axis=1).tolist()]
    small = [t for t in range(1, math.isqrt(twice) + 1) if twice % t == 0]
    divisors = sorted({*small, *(twice // t for t in small)})
    common = math.gcd(*sums)
    return [twice + t for t in divisors if common % (twice + t) == 0]


def _single_changes(draft: _Draft, modulus: int) -> Iterator[tuple[tuple[int, int], Cell]]:
    """Yield each cell and new content that would bring every sum to zero."""
    lines = [draft.lines(side) for side in (ROW, COLUMN)]
    sums = [side.sum(axis=1) % modulus for side in lines]
    rows, columns = (np.flatnonzero(side).tolist() for side in sums)
    if len(rows) > 1 or len(columns) > 1:
        return
    if not rows and not columns:  # only an entry that is right modulo v, or a stray one, is left
        suspects = [*draft.unreadable, *np.argwhere(np.abs(draft.values) >= modulus).tolist()][:1]
    else:  # in a weak array, one wrong sign can spoil a row and no column
        m, n = draft.values.shape
        suspects = [(i, j) for i in rows or range(m) for j in columns or range(n)]
    for i, j in suspects:
        in_row = int(least_residue(lines[ROW][i, j] - sums[ROW][i], modulus))
        in_column = int(least_residue(lines[COLUMN][j, i] - sums[COLUMN][j], modulus))
        if in_row == in_column:
            yield (i, j), in_row or None
        elif in_row == -in_column:
            yield (i, j), WeakEntry(in_row)
