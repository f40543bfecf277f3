"""Rows in LaTeX: the matrix environments, ``array`` and ``tabular``."""

from __future__ import annotations

import re

from ..._array.cells import Cells
from ..._array.entries import WeakEntry
from ..._array.table import Table
from ..._base.limits import require_within
from ..._errors import FileFormatError
from ..._text.entries import parse_cell
from ..._text.table import Line, is_row, table_of
from ..format import ArrayFormat
from .printing import cell_texts, modulus_comment

_COMMENT = re.compile(r"(?<!\\)%.*")
_ENVIRONMENT = re.compile(r"\\(begin|end)\s*\{([a-zA-Z]+\*?)\}")
_TABULAR = re.compile(r"(?i).*(matrix|array|tabular[xy]?|longtable|tblr)\*?")
_ARGUMENT = r"\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_OPTION = r"(?:\s*\[[^\[\]]{0,40}\])?"
_ROW_END = re.compile(rf"\\\\\*?{_OPTION}|\\cr\b|\\tabularnewline\b")
_RULE = re.compile(
    r"\\(?:hline|hdashline|(?:top|mid|bottom)rule|addlinespace|endhead)\b" + _OPTION
    + r"|\\(?:cline|hhline|noalign|rowcolor|cmidrule(?:\([lr]*\))?)" + _ARGUMENT
)  # fmt: skip
_ONE_COLUMN = re.compile(r"\\multicolumn\s*\{1\}" + _ARGUMENT)


def is_latex(text: str) -> bool:
    """Return whether ``text`` is a LaTeX table, with its environment or without."""
    return "&" in text and re.search(r"\\begin\s*\{|\\\\", text) is not None


def latex_lines(text: str) -> list[Line]:
    """Return the rows of the one table of numbers in ``text``."""
    text = _COMMENT.sub("", text)
    tables = [_lines(text, start, stop) for start, stop in _bodies(text) or [(0, len(text))]]
    tables = [lines for lines in tables if any(is_row(line.cells) for line in lines)]
    if len(tables) > 1:
        raise FileFormatError(
            f"lines {tables[0][0].number} and {tables[1][0].number} each start a table of "
            "numbers; keep one array in a file"
        )
    return tables[0] if tables else []


def _bodies(text: str) -> list[tuple[int, int]]:
    """Return where the contents of each innermost table start and stop."""
    bodies: list[tuple[int, int]] = []
    opened: list[re.Match[str]] = []
    for match in _ENVIRONMENT.finditer(text):
        if not _TABULAR.fullmatch(match[2]):
            continue
        if match[1] == "begin":
            opened.append(match)
            require_within("nesting", len(opened), "the LaTeX text")
        elif not opened or opened[-1][2] != match[2]:
            raise _unmatched(text, match, "ends nothing")
        elif (begin := opened.pop()).start() > (bodies[-1][0] if bodies else -1):
            bodies.append((_after_arguments(text, begin), match.start()))
    if opened:
        raise _unmatched(text, opened[-1], "is never ended; the text may be cut off")
    return bodies


def _unmatched(text: str, match: re.Match[str], fault: str) -> FileFormatError:
    number = text.count("\n", 0, match.start()) + 1
    return FileFormatError(f"line {number}: {match[0]} {fault}")


def _after_arguments(text: str, begin: re.Match[str]) -> int:
    """Return the position after the width and the column specification of an environment."""
    name = begin[2].lower()
    count = 0 if "matrix" in name else 2 if name in ("tabular*", "tabularx", "tabulary") else 1
    match = re.compile(_OPTION + (_ARGUMENT + _OPTION) * count).match(text, begin.end())
    if match is None:
        raise _unmatched(text, begin, "lacks its column specification")
    return match.end()


def _lines(text: str, start: int, stop: int) -> list[Line]:
    lines = []
    number = text.count("\n", 0, start) + 1
    for end in [*_ROW_END.finditer(text, start, stop), None]:
        source = text[start : end.start() if end else stop]
        row = _RULE.sub(lambda rule: "\n" * rule[0].count("\n"), _ONE_COLUMN.sub("", source))
        blank_lines = row[: len(row) - len(row.lstrip())].count("\n")
        lines.append(Line(number + blank_lines, [parse_cell(x.strip()) for x in row.split("&")]))
        if end:
            number += text.count("\n", start, end.end())
            start = end.end()
    return lines


def as_formula(cells: Cells) -> str:
    """Return the array for LaTeX's mathematics mode; ``bmatrix`` would stop at ten columns."""
    rows = " \\\\\n".join(" & ".join(row) for row in cell_texts(cells, "", WeakEntry._latex_))
    return f"\\left[\\begin{{array}}{{{'r' * cells.shape[1]}}}\n{rows}\n\\end{{array}}\\right]"


def as_latex(cells: Cells) -> str:
    return f"{modulus_comment(cells, '%')}\\[\n{as_formula(cells)}\n\\]"


def _read(text: str, modulus: int | None) -> Table:
    return table_of(latex_lines(text), modulus)


FORMAT = ArrayFormat("latex", (".tex",), is_latex, _read, as_latex)
