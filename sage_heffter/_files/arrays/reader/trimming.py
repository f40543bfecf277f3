"""From a block to a table: titles, headers, margins of sums, labels and padding come off.

How much may come off depends on what is wanted. A Heffter array is checked afterwards, so a wrong
cut shows as an error. Any table of numbers is a generalized array, so nothing would show a wrong
cut there: a line that only counts 1, 2, 3 stays, and so does a damaged row. Whatever comes off
though it could be data gets a note.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise, zip_longest

from ...._array.cells import COLUMN, ROW
from ...._array.entries import Cell
from ...._array.table import Table
from ...._errors import FileFormatError
from ...._notation.entries import is_entry
from .blocks import Block, Line, is_row, is_word
from .margins import Sums, compared_with_sums
from .unread import could_be_a_row, is_power, unread_line


def trimmed(block: Block, modulus: int | None, *, generalized: bool = False) -> Table:
    """Return the table in ``block``, for a Heffter array or for a ``generalized`` one."""
    if block.table:
        return replace(block.table, modulus=modulus, notes=list(block.notes))

    trimmer = _Trimmer(block, modulus, generalized)
    trimmer.drop_prose()
    if not generalized:
        trimmer.drop_numbered_header()
    if block.may_have_margin:
        trimmer.drop_row_of_sums()
    trimmer.drop_labels()
    if not block.spaced:
        trimmer.drop_padding()
    if block.may_have_margin:
        trimmer.drop_column_of_sums()

    rows = [line.cells for line in trimmer.lines]
    numbers = [line.number for line in trimmer.lines]
    breaks = []
    if block.gaps_matter:
        breaks = [i for i in range(1, len(rows)) if numbers[i] > numbers[i - 1] + 1]
    return Table(rows, modulus, numbers, block.spaced, breaks=breaks, notes=trimmer.notes)


def trimmed_with_blanks(block: Block, *, generalized: bool) -> Table:
    """Return the table of an array that is yet to be completed, whose shape must be beyond doubt.

    With no sums to go by, nothing is a margin but a line of zeros. A line 1, 2, 3, ... may be given
    entries of a ``generalized`` array, as if its sum were 0: and modulo 1 every sum is.
    """
    table = trimmed(replace(block, may_have_margin=False), 1 if generalized else None)
    first, width = table.line_numbers[0], len(table.rows[0])
    for number, row in zip(table.line_numbers, table.rows):
        if len(row) != width or block.alignment_in_doubt or table.columns:
            raise FileFormatError(
                f"line {number} has {len(row)} cells, and line {first} has {width}, which leaves "
                "in doubt where they stand; write . in each cell that stays empty"
            )
    for i in table.breaks[:1]:
        if 3 <= i <= len(table.rows) - 3:
            table.notes.append(f"line {table.line_numbers[i]} is read as going on with the table")
    columns = [list(column) for column in zip(*table.rows) if any(column)]
    for name, line in zip((f"line {first}", "the first column"), [table.rows[0], *columns]):
        if any(line == list(range(k, k + len(line))) for k in (0, 1)):
            table.notes.append(f"{name} is read as given entries; if it is a header, remove it")
    return replace(table, rows=[list(row) for row in zip(*columns) if any(row)])


class _Trimmer:
    """The lines that are left of a block, and the notes on what was dropped."""

    def __init__(self, block: Block, modulus: int | None, generalized: bool) -> None:
        self.lines = [line for line in block.lines if line.filled()]
        self.notes = list(block.notes)
        self._modulus = modulus
        self._generalized = generalized

    # Titles

    def drop_prose(self) -> None:
        """Drop the prose before and after the rows; there must be none between them."""
        width = self._width()
        places = [k for k, line in enumerate(self.lines) if self._belongs(line, width)]
        for place, next_place in pairwise(places):
            if next_place > place + 1:
                raise _prose_between_rows(self.lines[place + 1])

        start, stop = places[0], places[-1] + 1
        for line in self.lines[:start][-1:] + self.lines[stop:][:1]:
            if could_be_a_row(line.cells):
                self.notes.append(unread_line(line.number))
        self.lines = self.lines[start:stop]

    def _width(self) -> int:
        """Return the number of cells in the first line that is surely a row."""
        for line in self.lines:
            if is_row(line.cells):
                return len(line.cells)
        if self._generalized:
            for line in self.lines:
                if any(map(is_entry, line.cells)):
                    return len(line.cells)
        raise FileFormatError("no array found: no line holds a row of numbers")

    def _belongs(self, line: Line, width: int) -> bool:
        if is_row(line.cells, width):
            return True
        return self._generalized and len(line.cells) == width and any(map(is_entry, line.cells))

    # Headers and labels

    def drop_numbered_header(self) -> None:
        """Drop a top row that only counts the columns, if three rows are left."""
        top = self.lines[0]
        entries = [cell for cell in top.cells if is_entry(cell)]
        if len(self.lines) > 3 and self._only_counts(entries):
            self.notes.append(f"line {top.number} only counts the columns and is read as a header")
            del self.lines[0]

    def drop_labels(self) -> None:
        """Drop a left column of words, or one that only counts the rows."""
        first = min(_first_filled(line.cells) for line in self.lines)
        left = [line.cells[first] for line in self.lines]
        where = f"from line {self.lines[0].number}, the first column"
        if not self._generalized and self._only_counts(left):
            self.notes.append(f"{where} only counts the rows and is left out")
        elif not all(map(is_word, left)):
            return
        elif any(map(is_power, left)):
            self.notes.append(f"{where} holds no element of the group and is read as labels")
        self.lines = [Line(line.number, line.cells[first + 1 :]) for line in self.lines]

    def _only_counts(self, cells: list[Cell]) -> bool:
        """Return whether ``cells`` count up from 0 or 1 and cannot be a line of the array.

        Only a relative array, which needs its modulus given, can have a line 1, ..., k.
        """
        k = len(cells)
        if k < 3:
            return False
        if cells == list(range(k)):
            return True
        if cells != list(range(1, k + 1)):
            return False
        total = k * (k + 1) // 2
        return not self._modulus or total % self._modulus != 0

    # Margins

    def drop_row_of_sums(self) -> None:
        """Drop the last row, or else the first, if it holds the sums of the columns."""
        lines = self.lines
        for edge, rest in ((lines[-1], lines[:-1]), (lines[0], lines[1:])):
            columns = list(zip_longest(*(line.cells for line in rest)))
            sums = compared_with_sums(edge.cells, columns, COLUMN)
            if sums is not Sums.NO_MARGIN:
                self._note_margin(f"line {edge.number}", sums)
                self.lines = rest
                return

    def drop_column_of_sums(self) -> None:
        """Drop the last column, or else the first, if it holds the sums of the rows."""
        lines = self.lines
        if not all(line.cells for line in lines):
            return
        for name, edge, rest in (("last", -1, slice(None, -1)), ("first", 0, slice(1, None))):
            rows = [line.cells[rest] for line in lines]
            sums = compared_with_sums([line.cells[edge] for line in lines], rows, ROW)
            if sums is not Sums.NO_MARGIN:
                self._note_margin(f"from line {lines[0].number}, the {name} column", sums)
                self.lines = [Line(line.number, row) for line, row in zip(lines, rows)]
                return

    def _note_margin(self, where: str, sums: Sums) -> None:
        note = f"{where} is read as a margin of sums and is left out"
        if sums is Sums.ONE_WRONG:
            self.notes.append(f"{note}, but one of its numbers is not the sum of its line")
        elif self._generalized:
            self.notes.append(f"{note}; if it belongs to the array, remove the table's rules")

    # Padding

    def drop_padding(self) -> None:
        """Drop the columns that are wholly empty, as no array's column is.

        Some programs leave out the empty cells that end a row. They are put back only if
        all rows have equally many entries, so that a short row stays a fault.
        """
        rows = [line.cells for line in self.lines]
        used = sorted({j for row in rows for j, cell in enumerate(row) if cell is not None})
        are_equally_filled = len({line.filled() for line in self.lines}) == 1
        for k, (number, row) in enumerate(self.lines):
            length = len(row)
            kept = [row[j] for j in used if j < length]
            if are_equally_filled:
                kept += [None] * (len(used) - len(kept))
            self.lines[k] = Line(number, kept)


def _first_filled(cells: list[Cell]) -> int:
    return next(j for j, cell in enumerate(cells) if cell is not None)


def _prose_between_rows(line: Line) -> FileFormatError:
    text = " ".join(str(cell) for cell in line.cells if cell is not None)
    return FileFormatError(
        f"line {line.number}: {text[:60]!r} stands between rows of numbers but is not "
        "a row; keep any titles above the array, or read several with read_arrays()"
    )
