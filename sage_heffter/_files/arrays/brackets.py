"""Rows in brackets, as Sage, Python, NumPy, GAP, Mathematica, MATLAB and JSON print them."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..._array.entries import Cell, is_number
from ..._array.table import Table
from ..._base.limits import require_within
from ..._errors import FileFormatError
from ..._text.entries import parse_cell
from ..._text.table import Line, table_of
from ..format import ArrayFormat
from .delimited import spaced_cells
from .printing import as_text

_CLOSING = {"[": "]", "{": "}", "(": ")"}
_BRACKET = re.compile(r"[\[\]{}()]")
_INNERMOST = re.compile(r"([\w.]?)([\[{(])([^\[\]{}()]*)")
_NUMPY_SCALAR = re.compile(r"\b(?:np\.|numpy\.)?(?:u?int\d*|float\d*|Integer)\((-?[\d.]{1,20})\)")
_COMMENT = re.compile(r"[#%].*")
_CONTINUATION = re.compile(r"(?:\.\.\.|\\)[ \t]*\n")
_PROMPT = re.compile(r"^[ \t]*(?:\.\.\.\.:|\.\.\.:?(?= +\[)|>(?= ))", re.MULTILINE)


class _Group(NamedTuple):
    """The text between a pair of brackets that holds no other brackets."""

    start: int
    stop: int
    is_nested: bool


def _without_noise(text: str) -> str:
    return _NUMPY_SCALAR.sub(r"\1", _PROMPT.sub("", _COMMENT.sub("", text)))


def is_bracketed(text: str) -> bool:
    """Return whether some brackets in ``text`` hold a row of numbers."""
    for match in _INNERMOST.finditer(_without_noise(text)):
        is_call = match[1] and match[2] == "("
        if not is_call and _is_row(_cells(re.sub(r"[;\n]", ",", match[3][:20_000]))):
            return True
    return False


def _is_row(cells: list[Cell]) -> bool:
    return sum(map(is_number, cells)) >= 3


def _cells(text: str) -> list[Cell]:
    if "," not in text:
        return [parse_cell(cell) for cell in spaced_cells(text.replace("|", " "))]
    fields = (spaced_cells(field) or [""] for field in text.split(","))
    return [parse_cell(cell) for field in fields for cell in field]


def _line_of(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _groups(text: str) -> list[_Group]:
    """Return the innermost pairs of brackets, other than the arguments of a call."""
    groups = []
    opened: list[int] = []
    last = -1
    for match in _BRACKET.finditer(text):
        here = match.start()
        if match[0] in _CLOSING:
            opened.append(last := here)
            require_within("nesting", len(opened), "the bracketed text")
        elif not opened or _CLOSING[text[opened[-1]]] != match[0]:
            raise FileFormatError(f"line {_line_of(text, here)}: {match[0]!r} closes no bracket")
        elif opened.pop() == last and not (text[last] == "(" and text[last - 1 : last].isalnum()):
            in_list = bool(opened) and text[opened[-1]] != "(" and text[last - 1 : last] != ":"
            groups.append(_Group(last + 1, here, in_list))
    if opened:
        raise FileFormatError(
            f"line {_line_of(text, opened[-1])}: {text[opened[-1]]!r} is never closed; "
            "the text may be cut off"
        )
    return groups


def bracketed_lines(text: str) -> list[Line]:
    """Return the rows in the brackets of ``text``."""
    text = _without_noise(text)
    groups = [(group, _cells(_joined(text[group.start : group.stop]))) for group in _groups(text)]
    places = [k for k, (_, cells) in enumerate(groups) if _is_row(cells)]
    if len(places) == 1 and not groups[places[0]][0].is_nested:
        chosen = [groups[places[0]][0]]
        lines = _matlab_lines(text, chosen[0])
    else:
        first, last = (places[0], places[-1]) if places else (0, len(groups))
        chosen, lines = [], []
        number, position = 1, 0
        for k, (group, cells) in enumerate(groups):
            if first <= k <= last or group.is_nested:
                number += text.count("\n", position, group.start)
                position = group.start
                chosen.append(group)
                lines.append(Line(number, cells))
    _refuse_strays(text, chosen)
    return lines


def _joined(text: str) -> str:
    """Return one row without its line breaks; GAP breaks even a number, with a backslash."""
    return _CONTINUATION.sub(" ", text.replace("\\\n", "")).replace(";", " ")


def _matlab_lines(text: str, group: _Group) -> list[Line]:
    """Return the rows of one pair of brackets, which semicolons or line breaks part."""
    body = _CONTINUATION.sub("\0", text[group.start : group.stop])
    lines = []
    number = _line_of(text, group.start)
    for physical in body.split("\n"):
        lines += [Line(number, _cells(row.replace("\0", " "))) for row in physical.split(";")]
        number += 1 + physical.count("\0")
    return lines


def _refuse_strays(text: str, rows: list[_Group]) -> None:
    """Refuse numbers that stand outside the rows, unless they are part of some prose."""
    bounds = [0, *(end for row in rows for end in (row.start, row.stop)), len(text)]
    for k, (start, stop) in enumerate(zip(bounds[::2], bounds[1::2])):
        is_between = 0 < k < len(rows)
        for shift, piece in enumerate(text[start:stop].split("\n")):
            if "..." in piece and is_between:
                cause = "'...' stands for rows that were not printed"
            elif re.search(r"\d", piece) and (is_between or not re.search(r"[^\W\d]", piece)):
                cause = f"{piece.strip()[:60]!r} has a number outside the rows' brackets"
            else:
                continue
            raise FileFormatError(f"line {_line_of(text, start) + shift}: {cause}")


def _recognises(text: str) -> bool:
    """Return whether ``text`` has rows in brackets, or is MATLAB's rows without theirs."""
    return is_bracketed(text) or (";" in text and "\n" not in text.strip())


def _read(text: str, modulus: int | None) -> Table:
    return table_of(bracketed_lines(text if is_bracketed(text) else f"[{text}]"), modulus)


FORMAT = ArrayFormat("text", (".txt",), _recognises, _read, as_text)
