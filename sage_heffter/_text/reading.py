"""Telling the kinds of text apart."""

from __future__ import annotations

import json
import re

import numpy as np

from .._array.table import Table
from .._base.limits import limits, require_within
from .._errors import FileFormatError
from .brackets import bracketed_lines, is_bracketed
from .delimited import delimited_lines
from .entries import plain
from .latex import is_latex, latex_lines
from .table import table_of

JSON_VERSION = 1

_SLICE = 2**20
#: Titles and padding are counted as cells at first, so close calls are left to the array.
_SLACK = 10_000

_MODULUS = re.compile(r"""(?i)\bmodulus["']?[\s:=,;]{0,9}([0-9]{1,18})\b""")
_FENCE_OR_COMMENT = re.compile(r"^(?:```|//|#).*", re.MULTILINE)
_JSON_OBJECT = re.compile(r'\s*\{\s*"')


def read_table(text: str, modulus: int | None) -> Table:
    """Return the table in ``text``, with the modulus given or else the one that it states."""
    _refuse_if_large(text)
    text = plain(text).replace("\\u00b1", "±").replace("\\u2213", "∓")  # as JSON spells them
    modulus = _stated_modulus(text, modulus)
    if _JSON_OBJECT.match(bare := _FENCE_OR_COMMENT.sub("", text)):
        text = _json_rows(bare)
    if is_latex(text):
        return table_of(latex_lines(text), modulus)
    if is_bracketed(text):
        return table_of(bracketed_lines(text), modulus)
    if ";" in text and "\n" not in text.strip():  # MATLAB's rows, without their brackets
        return table_of(bracketed_lines(f"[{text}]"), modulus)
    lines, spaced = delimited_lines(text)
    return table_of(lines, modulus, spaced=spaced)


def _refuse_if_large(text: str) -> None:
    """Refuse text past the limits before any of it is parsed."""
    require_within("array_bytes", len(text), "the text of the array")
    if len(text) <= limits.cells:
        return
    numbers = marks = 0
    for start in range(0, len(text), _SLICE):
        piece = text[start : start + _SLICE + 1].encode("ascii", "replace")
        digits = np.frombuffer(piece, dtype=np.uint8) - np.uint8(ord("0")) < 10
        numbers += int(np.count_nonzero(digits[1:] > digits[:-1]))
        marks += max(piece.count(mark, 1) for mark in b",;\t|&\n")
        if (cells := max(numbers, marks)) > limits.cells + _SLACK:
            require_within("cells", cells, "the start of the text alone")


def _stated_modulus(text: str, given: int | None) -> int | None:
    """Return the number after the word "modulus", which must agree with ``given``."""
    for match in _MODULUS.finditer(text):
        if given not in (None, int(match[1])):
            number = text.count("\n", 0, match.start()) + 1
            raise FileFormatError(
                f"line {number} states the modulus {match[1]}, but {given} is given too"
            )
        given = int(match[1])
    return given


def _json_rows(text: str) -> str:
    """Return the rows of a JSON object as bracketed text, each on the line where it stood."""
    try:
        document = json.loads(text, parse_int=float)
    except RecursionError:
        raise FileFormatError("the JSON text is nested too deeply") from None
    except json.JSONDecodeError as error:
        raise FileFormatError(f"line {error.lineno}: broken JSON: {error.msg}") from None
    version = str(document.get("format_version", JSON_VERSION)).removesuffix(".0")
    if version != str(JSON_VERSION):
        raise FileFormatError(
            f"the file has format_version {version[:40]}, but this release "
            f"reads version {JSON_VERSION}; upgrade sage_heffter"
        )
    keys = list(re.finditer(r'(?<!\\)"rows"\s*:\s*', text))
    if len(keys) != 1 or not isinstance(document.get("rows"), list):
        raise FileFormatError('the JSON object must have one list called "rows"')
    start = keys[0].end()
    _, stop = json.JSONDecoder(parse_int=float).raw_decode(text, start)
    return "\n" * text.count("\n", 0, start) + text[start:stop]
