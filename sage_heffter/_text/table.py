"""Finding the array among the lines of a table: titles, labels and padding come off."""

from __future__ import annotations

import re
import warnings
from typing import NamedTuple

from .._array.entries import Cell, is_number
from .._array.table import Table
from .._errors import FileFormatError


class Line(NamedTuple):
    """The cells of one row of text, and the number of the line where it starts."""

    number: int
    cells: list[Cell]


_MISTYPED_NUMBER = re.compile(r"\W{0,2}\d")


def is_row(cells: list[Cell], width: int | None = None) -> bool:
    """Return whether ``cells`` are a row of the array, sound or damaged, rather than prose.

    Two numbers and a word are a damaged row only if they have the ``width`` of a sure one.
    """
    filled = [cell for cell in cells if cell is not None]
    words = sum(isinstance(cell, str) and not _is_numeric(cell) for cell in filled)
    numbers = len(filled) - words
    return numbers > words and (numbers > 2 or not words or len(cells) == width)


def _is_numeric(word: str) -> bool:
    """Return whether ``word`` is likelier a mistyped number than a word."""
    return _MISTYPED_NUMBER.match(word) is not None and sum(map(str.isalpha, word)) < 2


def table_of(lines: list[Line], modulus: int | None, *, spaced: bool = False) -> Table:
    """Return the array in ``lines``."""
    lines = _body([line for line in lines if any(cell is not None for cell in line.cells)])
    lines = _without_labels(lines, modulus)
    rows = [line.cells for line in lines]
    if not spaced:
        rows = _without_padding(rows)
    return Table(rows, modulus, [line.number for line in lines], spaced)


def _body(lines: list[Line]) -> list[Line]:
    """Return ``lines`` without the prose before and after the rows."""
    width = next((len(line.cells) for line in lines if is_row(line.cells)), None)
    if width is None:
        raise FileFormatError("no array found: no line holds a row of numbers")
    places = [k for k, line in enumerate(lines) if is_row(line.cells, width)]
    for before, after in zip(places, places[1:]):
        if after > before + 1:
            line = lines[before + 1]
            text = " ".join(str(cell) for cell in line.cells if cell is not None)
            raise FileFormatError(
                f"line {line.number}: {text[:60]!r} stands between rows of numbers but is not "
                "a row; keep one array in a file, with any titles above it"
            )
    return [lines[k] for k in places]


def _counts_up(cells: list[Cell]) -> bool:
    return len(cells) > 2 and cells in (list(range(len(cells))), list(range(1, len(cells) + 1)))


def _without_labels(lines: list[Line], modulus: int | None) -> list[Line]:
    """Return ``lines`` without a top row or a left column that only names the others."""
    top = [cell for cell in lines[0].cells if is_number(cell)]
    if len(lines) > 3 and _numbers_the_lines(top, modulus):
        _note(f"line {lines[0].number} only counts the columns and is read as a header")
        lines = lines[1:]
    first = min(next(j for j, x in enumerate(line.cells) if x is not None) for line in lines)
    left = [line.cells[first] for line in lines]
    if _numbers_the_lines(left, modulus):
        _note(f"from line {lines[0].number}, the first column only counts the rows and is left out")
    elif not all(isinstance(cell, str) and not _is_numeric(cell) for cell in left):
        return lines
    return [Line(line.number, line.cells[first + 1 :]) for line in lines]


def _numbers_the_lines(cells: list[Cell], modulus: int | None) -> bool:
    """Return whether ``cells`` count up from 0 or 1 and cannot be a line of the array.

    Only a relative array, which needs its modulus given, can have a line 1, ..., k.
    """
    if not _counts_up(cells):
        return False
    return not modulus or cells[0] == 0 or len(cells) * (len(cells) + 1) // 2 % modulus != 0


def _note(message: str) -> None:
    warnings.warn(message, stacklevel=2)


def _without_padding(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Return ``rows`` without the columns that are wholly empty, as no array's column is.

    Some programs drop the empty cells that end a row. They are put back only if
    all rows have equally many entries, so that a short row stays a fault.
    """
    used = sorted({j for row in rows for j, cell in enumerate(row) if cell is not None})
    even = len({len(row) - row.count(None) for row in rows}) == 1
    return [
        [row[j] if j < len(row) else None for j in used if even or j < len(row)] for row in rows
    ]
