"""The one place where a table is found to be a Heffter array, or why it is not.

All work is on the filled cells, never on rows times columns.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from .._base.arithmetic import Bools, Ints, divisors, least_residue
from .._errors import InvalidArrayError
from .cells import COLUMN, ROW, SIDES, Cells
from .draft import Draft, commonest
from .entries import WeakEntry
from .faults import half_set_faults, modulus_fault, sum_fault, unreadable_fault
from .kinds import covering_readings, diagnoses, is_half_set
from .table import Table


def validated(table: Table, likely: Sequence[int] = ()) -> Cells:
    """Return the cells of ``table``, or raise an error that lists every fault.

    If the table has no modulus, those that are ``likely`` are tried before 2N + 1.
    """
    draft = Draft.of_table(table)
    if table.modulus is not None:
        return _checked(draft, table.modulus)
    suiting = [v for v in likely if not modulus_fault(draft.cell_count, v)]
    for modulus in [*suiting, 2 * draft.cell_count + 1]:
        if _is_valid(draft, modulus):
            return draft.cells(modulus)
    raise _error(draft, next(iter(suiting), None), next(iter(suiting or likely), None))


def validated_entries(
    shape: tuple[int, int],
    rows: Ints,
    columns: Ints,
    values: Ints,
    weak: Bools | None = None,
    modulus: int | None = None,
) -> Cells:
    """Do what :func:`validated` does for small integers at these places, in any order."""
    filled = values != 0
    if not filled.any():
        raise InvalidArrayError(["the array has no entries"])
    flags = np.zeros(len(values), dtype=bool) if weak is None else weak
    rows, columns, values = (x[filled].astype(np.int64) for x in (rows, columns, values))
    return _checked(Draft.of_entries(shape, rows, columns, values, flags[filled]), modulus)


def unsigned_cells(table: Table) -> Cells:
    """Return the absolute values in ``table``, which must pass every check but that of the sums."""
    draft = Draft.of_table(table)
    modulus = _modulus(draft, table.modulus)
    if faults := list(_faults(draft, modulus, signed=False)):
        others = (x.modulus for x in covering_readings(draft, None) if is_half_set(x))
        hints = [f"the sizes suit the modulus {v}: give modulus={v}" for v in others]
        raise InvalidArrayError(faults, hints[:1])
    cells = draft.cells(modulus)
    return replace(cells, values=np.abs(cells.values), weak=np.zeros_like(cells.weak))


def _modulus(draft: Draft, given: int | None) -> int:
    return 2 * draft.cell_count + 1 if given is None else given


def _checked(draft: Draft, given: int | None) -> Cells:
    if not _is_valid(draft, _modulus(draft, given)):
        raise _error(draft, given, given)
    return draft.cells(_modulus(draft, given))


def _error(draft: Draft, given: int | None, likely: int | None) -> InvalidArrayError:
    """Return the faults of ``draft``; what it is instead, if anything, comes first."""
    modulus = _modulus(draft, given)
    hints = list(_mends(draft, modulus))
    kinds = [] if hints else list(diagnoses(draft, likely))
    if not hints and not kinds and draft.source.spaced and _rows_fit_alone(draft, modulus):
        hints = ["if the array has empty cells, write a dot in each"]
    return InvalidArrayError([*kinds, *_faults(draft, modulus)], hints)


def _is_valid(draft: Draft, modulus: int) -> bool:
    return next(_faults(draft, modulus), None) is None


def _faults(draft: Draft, modulus: int, *, signed: bool = True) -> Iterator[str]:
    for place, text in draft.unreadable.items():
        yield unreadable_fault(draft.cell_name(*place), text)
    yield from _filling_faults(draft)
    if fault := modulus_fault(draft.cell_count, modulus):
        yield fault
        return
    if signed:
        yield from _sum_faults(draft, modulus)
    readable = np.flatnonzero(draft.values)
    entries = draft.values[readable]

    def name(k: int) -> str:
        return draft.cell_name(draft.rows[readable[k]], draft.columns[readable[k]])

    if draft.source.line_numbers:  # in print, an entry past the modulus is a misprint
        for k in np.flatnonzero(np.abs(entries) > modulus).tolist():
            yield f"{name(k)} = {entries[k]} is larger in size than the modulus {modulus}"
    yield from half_set_faults(entries, modulus, modulus - 2 * draft.cell_count, name)


def _sum_faults(draft: Draft, modulus: int) -> Iterator[str]:
    for side in (ROW, COLUMN):
        for i in np.flatnonzero(draft.sums[side] % modulus).tolist():
            line = draft.lines[side][slice(*draft.offsets[side][i : i + 2])]
            yield sum_fault(draft.line_name(side, i), line, modulus)


def _filling_faults(draft: Draft) -> Iterator[str]:
    for side, counts in enumerate(draft.counts):
        usual = commonest(counts.tolist())
        for i in np.flatnonzero((counts != usual) | (counts == 0)).tolist():
            others = f" where other {SIDES[side]}s have {usual}" if usual else ""
            yield (
                f"{draft.line_name(side, i)} has {counts[i]} filled cells{others} "
                "(a 0 is an empty cell)"
            )


def _mends(draft: Draft, modulus: int) -> Iterator[str]:
    """Yield the changes, of the modulus or of one cell, that would make ``draft`` valid."""
    for other in _moduli(draft):
        if other != modulus and _is_valid(draft, other):
            yield f"it is a Heffter array modulo {other}: give modulus={other} or --modulus {other}"
            return
    if modulus_fault(draft.cell_count, modulus):
        return
    for i, j in _suspects(draft, modulus):
        for cell in _closing(draft, i, j, modulus):
            if _is_valid(draft.changed(i, j, cell), modulus):
                before, after = ("empty" if x is None else x for x in (_given(draft, i, j), cell))
                name = draft.cell_name(i, j)
                yield f"changing {name} from {before} to {after} would mend the array"


def _given(draft: Draft, i: int, j: int) -> object:
    table = draft.source
    return table.rows[i][j] if table.rows and table.columns is None else draft.cell(i, j)


def _rows_fit_alone(draft: Draft, modulus: int) -> bool:
    rows, columns = ((sums % modulus).any() for sums in draft.sums)
    return bool(columns and not rows and np.count_nonzero(draft.values) == math.prod(draft.shape))


def _moduli(draft: Draft) -> list[int]:
    """Return the moduli that suit the number of cells and divide every sum."""
    twice = 2 * draft.cell_count
    common = math.gcd(*draft.sums[ROW].tolist(), *draft.sums[COLUMN].tolist())
    return [twice + t for t in divisors(twice) if common % (twice + t) == 0]


def _suspects(draft: Draft, modulus: int) -> list[tuple[int, int]]:
    """Return the cells that lie in every line whose sum is not zero."""
    rows, columns = (np.flatnonzero(sums % modulus).tolist() for sums in draft.sums)
    if len(rows) > 1 or len(columns) > 1:
        return []
    if rows and columns:
        return [(rows[0], columns[0])]
    if rows or columns:  # in a weak array, one wrong sign can spoil a row and no column
        cells = np.flatnonzero(draft.rows == rows[0] if rows else draft.columns == columns[0])
        fault = draft.sums[ROW][rows[0]] if rows else draft.sums[COLUMN][columns[0]]
        cells = cells[(2 * draft.values_in(ROW if rows else COLUMN)[cells] - fault) % modulus == 0]
    else:  # only an entry that is right modulo v, or a stray one, is left
        cells = np.flatnonzero((draft.values == 0) | (np.abs(draft.values) >= modulus))
    return list(zip(draft.rows[cells[:2]].tolist(), draft.columns[cells[:2]].tolist()))


def _closing(draft: Draft, i: int, j: int, modulus: int) -> Iterator[int | WeakEntry | None]:
    """Yield the content of a cell that brings its row and its column to zero, if there is one."""
    sums = draft.changed(i, j, None).sums
    in_row, in_column = (int(least_residue(-x, modulus)) for x in (sums[ROW][i], sums[COLUMN][j]))
    if in_row == in_column:
        yield in_row or None
    elif in_row == -in_column:
        yield WeakEntry(in_row)
