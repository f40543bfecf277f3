"""Putting the given entries into an array, and naming those that contradict each other.

Problem: a user who fixes some entries should learn which of them cannot stand together, and not
just that a search found nothing.

Method: write in the given entries one by one, and test each line. The last blank of a zero-sum line
can have only one entry; write that in too, and test the line across it again.

Invariant: every entry that has been written follows from the given entries in its ``premises``.
"""

from __future__ import annotations

from collections import Counter, deque
from dataclasses import replace
from typing import NoReturn

import numpy as np

from ..._array.cells import COLUMN, ROW
from ..._array.faults import listing
from ..._base.arithmetic import Ints
from ..._errors import NonexistenceError
from ..pattern import Pattern
from ..request import Request
from .partial import PartialArray, are_balanced_so_far, are_simple_so_far
from .sums import Arithmetic

_NOT_SIMPLE = "is not simple, since some consecutive entries sum to 0"


def with_given_entries(request: Request, pattern: Pattern, support: Ints) -> PartialArray:
    """Return the array with the given entries and those that they force.

    Raise :class:`NonexistenceError` if they contradict each other or the ``support``.
    """
    blank = PartialArray(request, pattern, np.zeros((2, len(pattern)), dtype=np.int64), support)
    if not request.given:
        return blank
    deduction = _Deduction(blank)
    deduction.write_given_entries()
    deduction.write_forced_entries()
    return deduction.result()


def require_consistent(request: Request, pattern: Pattern, support: Ints) -> None:
    """Raise for those contradictions among the given entries that every other pattern has too."""
    blank = PartialArray(request, pattern, np.zeros((2, len(pattern)), dtype=np.int64), support)
    _Deduction(blank, on_any_cells=True).write_given_entries()


class _Deduction:
    """Writes entries into ``array``, which starts blank; its pattern may stand for any other."""

    def __init__(self, array: PartialArray, *, on_any_cells: bool = False) -> None:
        self._on_any_cells = on_any_cells
        self._array = array
        self._request = array.request
        self._pattern = array.pattern
        self._arithmetic = Arithmetic(array.request)
        self._in_support = Counter(array.unused.tolist())
        #: For each member of the support, the cells that hold it.
        self._holders: dict[int, list[int]] = {}
        #: For each cell with an entry, the given cells that it follows from.
        self._premises: dict[int, set[int]] = {}

    def result(self) -> PartialArray:
        used = Counter({member: len(cells) for member, cells in self._holders.items()})
        unused = sorted((self._in_support - used).elements())
        return replace(self._array, unused=np.array(unused, dtype=np.int64))

    def write_given_entries(self) -> None:
        for row, column, in_row, in_column in self._request.given:
            cell = self._pattern.cell_at[row, column]
            self._write(cell, in_row, in_column, premises={cell})
        for line in self._lines_with_entries():
            self._test(line)

    def _lines_with_entries(self) -> list[int]:
        lines_of_cell = self._pattern.lines_of_cell
        return sorted({line for cell in self._premises for line in lines_of_cell[cell]})

    def _write(self, cell: int, in_row: int, in_column: int, premises: set[int]) -> None:
        """Put an entry into ``cell``, if the support still has it."""
        self._array.entries[ROW, cell] = in_row
        self._array.entries[COLUMN, cell] = in_column
        self._premises[cell] = premises
        member = int(self._arithmetic.unsigned(np.array(in_row)))
        holders = self._holders.setdefault(member, [])
        holders.append(cell)
        allowed = self._in_support[member]
        if not allowed:
            self._refuse(f"{self._name(cell)} is not in the support, with either sign", [cell])
        if len(holders) > allowed:
            names = " and ".join(self._name(holder) for holder in holders)
            times = "once" if allowed == 1 else f"{allowed} times"
            self._refuse(f"{names} are equal up to sign, which may occur only {times}", holders)

    def write_forced_entries(self) -> None:
        """Fill the last blank of each zero-sum line, again and again."""
        lines_of_cell = self._pattern.lines_of_cell
        waiting = deque(self._lines_with_entries())
        # In a weak array, a forced entry leaves the sign in the line across open.
        while waiting and self._request.zero_sum and not self._request.weak:
            line = waiting.popleft()
            cells = self._pattern.cells_of_line[line]
            blanks = [cell for cell in cells if cell not in self._premises]
            if len(blanks) == 1:
                total = self._arithmetic.total(self._array.line(line))
                entry = int(self._arithmetic.negative(np.array(total)))
                self._write(blanks[0], entry, entry, self._premises_of(cells))
                for changed in lines_of_cell[blanks[0]]:
                    self._test(changed)
                    waiting.append(changed)

    def _test(self, line: int) -> None:
        entries = self._array.line(line)
        fault = self._fault(entries)
        if not fault and self._request.simple and not self._is_simple_so_far(line):
            fault = _NOT_SIMPLE
        if fault:
            texts = [self._text(x) if x else "?" for x in entries.tolist()]
            name = self._pattern.line_name(line)
            cells = self._pattern.cells_of_line[line]
            self._refuse(
                f"{name} = {listing(texts)} {fault}", cells, as_simple=fault == _NOT_SIMPLE
            )

    def _fault(self, entries: Ints) -> str:
        """Return why a line with these entries cannot be completed, or nothing."""
        request = self._request
        blanks = int(np.count_nonzero(entries == 0))
        total = self._arithmetic.total(entries)
        if not blanks and request.zero_sum and total:
            where = "the integers" if request.is_in_integers else request.group.name()
            return f"sums to {self._text(total)} in {where}, and not to 0"
        if not blanks and not request.zero_sum and not total:
            return "sums to 0"
        if request.is_in_integers and abs(total) > blanks * self._array.unused.max():
            return f"has the sum {total} so far, which is too large for its blanks to cancel"
        if request.shiftable and not are_balanced_so_far(entries[None])[0]:
            return "has one sign in more than half of its cells"
        if blanks == 1 and request.zero_sum and not total:
            return "sums to 0 already, so its blank would hold 0"
        return ""

    def _is_simple_so_far(self, line: int) -> bool:
        request, pattern = self._request, self._pattern
        entries = self._array.line(line)
        if self._on_any_cells and not entries.all():  # any place may yet be filled
            is_row = pattern.side_of(line) == ROW
            places = (pattern.columns if is_row else pattern.rows)[pattern.cells_of_line[line]]
            spread = np.zeros(request.n if is_row else request.m, dtype=np.int64)
            spread[places] = entries
            entries = spread
        return bool(are_simple_so_far(entries[None], request.group, request.zero_sum)[0])

    # Messages

    def _text(self, entry: int) -> str:
        return self._request.group.text(entry)

    def _name(self, cell: int) -> str:
        place = int(self._pattern.rows[cell]), int(self._pattern.columns[cell])
        return f"cell {place} = {self._text(int(self._array.entries[ROW, cell]))}"

    def _premises_of(self, cells: list[int]) -> set[int]:
        return {premise for cell in cells for premise in self._premises.get(cell, ())}

    def _refuse(self, fault: str, cells: list[int], *, as_simple: bool = False) -> NoReturn:
        """Raise the error for a ``fault`` of ``cells``, with the given entries that force them."""
        forced = [cell for cell in cells if cell not in self._premises.get(cell, {cell})]
        if forced:
            premises = [self._name(cell) for cell in sorted(self._premises_of(forced))]
            consequences = [self._name(cell) for cell in forced]
            fault = f"the entries {listing(premises)} force {listing(consequences)}, but {fault}"
        raise NonexistenceError(f"no {self._request.name(as_simple=as_simple)} exists: {fault}")
