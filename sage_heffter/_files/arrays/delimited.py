"""Rows on lines of their own: CSV, TSV, Markdown, and columns parted by spaces."""

from __future__ import annotations

import csv
import re

from ..._array.cells import Cells
from ..._array.entries import is_number
from ..._array.table import Table
from ..._errors import FileFormatError
from ..._text.entries import MINUS, parse_cell
from ..._text.table import Line, table_of
from ..format import ArrayFormat
from .printing import cell_texts, modulus_comment

_DELIMITERS = "\t;|,&"
_SAMPLE_LINES = 60
_SAMPLE_WIDTH = 20_000
_RULE = re.compile(r"[\s|+:=\-\u2212\u2500-\u257f]*")
_SIGN = rf"(?:[-+/±∓{MINUS}]{{1,3}}|\\pm|\\mp)"
_LOOSE_SIGN = re.compile(rf"(?<!\S)({_SIGN}) +(?=\d)")
_DASH_AS_CELL = re.compile(rf"(?<!\S)[-{MINUS}](?: +[^\d ]| *$)", re.MULTILINE)
_GLUED_SIGN = re.compile(rf"(?<=\d)(?=[{MINUS}±∓]\d)")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?]|#+(?=[,;\t]))")
_COLUMN_BLOCK = re.compile(r"\s*Columns? (\d+)(?: (?:through|and) \d+)?:?\s*")


def spaced_cells(text: str, *, dashes_are_cells: bool = False) -> list[str]:
    """Return the cells in ``text``, where a sign may stand apart from its number."""
    if not dashes_are_cells:
        text = _LOOSE_SIGN.sub(r"\1", text)
    return _GLUED_SIGN.sub(" ", text).split()


def delimited_lines(text: str) -> tuple[list[Line], bool]:
    """Return the lines of ``text`` as cells, and whether only spaces part them."""
    numbered = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if not _RULE.fullmatch(line) and not _is_comment(line)
    ]
    delimiter = _delimiter([line[:_SAMPLE_WIDTH] for _, line in numbered[:_SAMPLE_LINES]])
    if delimiter:
        cells = [_fields(line, delimiter, number) for number, line in numbered]
    else:
        dashes = any(_DASH_AS_CELL.search(line) for _, line in numbered if not _has_words(line))
        cells = [spaced_cells(line, dashes_are_cells=dashes) for _, line in numbered]
    lines = [Line(n, list(map(parse_cell, row))) for (n, _), row in zip(numbered, cells)]
    starts = [k for k, (_, line) in enumerate(numbered) if _COLUMN_BLOCK.fullmatch(line)]
    return (_side_by_side(lines, starts) if starts else lines), not delimiter


def _is_comment(line: str) -> bool:
    start = line.lstrip(' "')
    return start.startswith(("#", "%", "//")) and not _SPREADSHEET_ERROR.match(start)


def _has_words(line: str) -> bool:
    return re.search(r"[^\W\d_]{3}", line) is not None


def _fields(line: str, delimiter: str, number: int) -> list[str]:
    if '"' not in line:
        return line.split(delimiter)
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise FileFormatError(f"line {number}: {error}") from None


def _delimiter(sample: list[str]) -> str:
    """Return the delimiter that yields the most numbers, or ``""`` for spaces."""

    def numbers(delimiter: str) -> int:
        rows = (_fields(line, delimiter, 1) if delimiter else spaced_cells(line) for line in sample)
        counts = (sum(is_number(parse_cell(cell)) for cell in row) for row in rows)
        return sum(count for count in counts if count > 1)

    present = [mark for mark in _DELIMITERS if any(mark in line for line in sample)]
    best = max(present, key=numbers, default="")
    # A delimiter shows empty cells, so it wins unless spaces find far more.
    return best if best and 4 * numbers(best) >= 3 * numbers("") else ""


def _side_by_side(lines: list[Line], starts: list[int]) -> list[Line]:
    """Return the rows of a matrix that MATLAB printed in blocks, "Columns 1 through 8"."""
    blocks = [lines[start + 1 : stop] for start, stop in zip(starts, [*starts[1:], len(lines)])]
    blocks[-1] = [line for line in blocks[-1] if any(map(is_number, line.cells))]
    for start, block in zip(starts, blocks):
        if len(block) != len(blocks[0]):
            raise FileFormatError(
                f"line {lines[start].number}: this block of columns has {len(block)} rows, "
                f"but the first has {len(blocks[0])}"
            )
    return lines[: starts[0]] + [
        Line(parts[0].number, [cell for part in parts for cell in part.cells])
        for parts in zip(*blocks)
    ]


def as_csv(cells: Cells) -> str:
    """Return CSV; a weak cell is ``±7``, since a spreadsheet would evaluate ``+-7``."""
    return modulus_comment(cells, "#") + "\n".join(",".join(row) for row in cell_texts(cells, ""))


def _read(text: str, modulus: int | None) -> Table:
    lines, spaced = delimited_lines(text)
    return table_of(lines, modulus, spaced=spaced)


FORMAT = ArrayFormat("csv", (".csv",), lambda _: True, _read, as_csv)
