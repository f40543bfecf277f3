"""How people spell one cell of an array.

A cell is an integer, a weak entry such as ``±7``, an element of a group, or empty. Text that is
none of these is kept as it is, so that an error can show it.
"""

from __future__ import annotations

import math
import operator
import re
from typing import Any

from .._array.entries import Cell, WeakEntry
from .elements import GLUED, Element, restored

_MINUS_SIGNS = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u02d7\ufe58\ufe63\uff0d"
_SPACES = "\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
_INVISIBLE = "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u202a\u202c\x1a"
#: The pieces of tall brackets, in Unicode and in the Symbol font, as text from a PDF has them.
_BRACKET_PIECES = [*range(0x239B, 0x23AE), *range(0xF8EB, 0xF8FF)]
_TERMINAL_CODE = re.compile(r"\x1b\[[0-9;?]{0,40}[A-Za-z]")
#: A file that was converted twice has several carriage returns before each line feed.
_WINDOWS_LINE_END = re.compile(r"\r(?<!\r\r)\r*\n")
#: The typeset minus sign is kept apart from the hyphen, as it always starts a number.
MINUS = "\u2212"

_PLAIN = {
    **dict.fromkeys(map(ord, _SPACES), " "),
    **dict.fromkeys(_BRACKET_PIECES, " "),
    **dict.fromkeys(map(ord, _INVISIBLE), ""),
    **dict.fromkeys(map(ord, "“”„"), '"'),
    **dict.fromkeys(map(ord, "‘’"), "'"),
    **dict.fromkeys(map(ord, "│┃║"), "|"),
    **dict.fromkeys(map(ord, "\x85\u2028\u2029"), "\n"),
    **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # full-width ASCII
    **dict.fromkeys(map(ord, _MINUS_SIGNS), MINUS),
}
#: Windows spells its dashes, spaces, ``±`` and letters as single bytes, which come here as escapes.
WINDOWS_BYTES = {0xDC00 + x: bytes([x]).decode("cp1252", "replace") for x in range(0x80, 0x100)}
_PLAIN |= {escape: character.translate(_PLAIN) for escape, character in WINDOWS_BYTES.items()}


def plain(text: str) -> str:
    """Return ``text`` uncoloured, with one kind of line end, of space and of typeset minus sign."""
    if "\x1b" in text:
        text = _TERMINAL_CODE.sub("", text)
    if "\r" in text:
        text = _WINDOWS_LINE_END.sub("\n", text).replace("\r", "\n")
    if text.isascii():
        return text.replace("\x1a", "")  # the mark with which DOS ends a file
    return text.translate(_PLAIN)


_INTEGER = re.compile(r"-?[0-9]{1,18}")
_OPTIONS = r"(?:\s*\[[^\[\]]*\]){0,2}"
_ARGUMENT = r"\s*\{(?:[^{}]|\{[^{}]*\})*\}"
#: LaTeX that changes only the looks of a cell.
_STYLE = re.compile(
    # Commands that go with two arguments
    rf"\\(?:fcolorbox|rule){_OPTIONS}{_ARGUMENT}{_OPTIONS}{_ARGUMENT}"
    # With one
    r"|\\(?:[hv]?phantom|(?:text|cell|row|math)?color|colorbox|[hv]space\*?|(?:scale|raise)box"
    rf"|SetCell|Block|tikzmarknode|tikzmark){_OPTIONS}{_ARGUMENT}"
    # With none: what follows is the entry
    r"|\\(?:math(?:bf|rm|it|sf|tt|strut)|text(?:bf|it|rm|tt|sf|sl|normal)?|boldsymbol|bm|pmb|bf|it"
    r"|rm|emph|num|underline|[mfh]box|(?:make|frame)box|boxed|circled|hl|quad|qquad|strut|none|tikz"
    r"|bfseries|itshape|boldmath|ensuremath|(?:display|text|script|scriptscript)style|tiny|small"
    rf"|(?:script|footnote|normal)size|[lL]arge|hfill?|relax|xspace)(?![a-zA-Z]){_OPTIONS}"
    # A node of TikZ, and the semicolon after it
    rf"|\\node{_OPTIONS}(?:\s*\([^()]*\))?{_OPTIONS}|(?<=\}});"
    # The style of a cell in TikZ, |[...]|, and in ytableau, *(...)
    r"|^\|(?:\([^()]*\)|\[[^\[\]]*\]|\s)*\||^\*\([^()]*\)"
    # Spaces, and the brackets of a formula
    r"|\\[,;:! ()]"
)
_GLUED = re.compile(f"[{GLUED}]")
_WRAPPING = " \t\n$~{}*`\"'"
_EMPTY_MARKS = ("", ".", "-", "--", "---", MINUS, "·", "⋅", "_", r"\cdot")
_EMPTY = {*_EMPTY_MARKS, "none", "null", "nan", "na", "None"}
#: What each way of writing a sign means in the row, and whether the cell is weak.
_SIGNS = {
    **dict.fromkeys(("", "+"), (1, False)),
    **dict.fromkeys(("-", "--", MINUS, r"\textminus"), (-1, False)),
    **dict.fromkeys(("±", r"\pm", r"\textpm", "+-", "+/-", "+" + MINUS), (1, True)),
    **dict.fromkeys(("∓", r"\mp", "-+", "-/+", MINUS + "+"), (-1, True)),
}
_NUMBER = re.compile(
    r"(?P<sign>[^0-9\s${}]*)[\s${}]*(?P<whole>[0-9]{1,18})"
    r"(?:[.,](?P<fraction>[0-9]{0,30}))?(?:[eE]\+?(?P<exponent>[0-9]{1,2}))?"
)


def parse_cell(text: str) -> Cell:
    """Return what a cell of :func:`plain` text holds; the text itself if that is no entry."""
    if _INTEGER.fullmatch(text):
        return int(text)
    if text in _EMPTY:
        return None

    may_have_style = "\\" in text or text[0] in "|*"
    bare = _STYLE.sub(" ", text) if may_have_style else text
    bare = bare.strip(_WRAPPING).removeprefix('="')  # a spreadsheet keeps text as ="-7"
    if bare.lower() in _EMPTY:
        return None
    if not bare.isascii() and _GLUED.search(bare):
        return Element(restored(bare))
    number = _whole_number(bare)
    return restored(text).strip() if number is None else number


def _whole_number(text: str) -> int | WeakEntry | None:
    """Return the signed number in ``text``, which may be written as a float, if it is whole."""
    match = _NUMBER.fullmatch(text)
    if match is None or match["sign"] not in _SIGNS:
        return None
    fraction = match["fraction"] or ""
    if len(fraction) == 3 and match["exponent"] is None:
        return None  # 13.000 may be thirteen, or thirteen thousand

    digits = int(match["whole"] + fraction)
    size, remainder = divmod(digits * 10 ** int(match["exponent"] or 0), 10 ** len(fraction))
    if remainder:
        return None
    sign, is_weak = _SIGNS[match["sign"]]
    return WeakEntry(sign * size) if is_weak else sign * size


def is_entry(cell: Cell) -> bool:
    """Return whether ``cell`` is an integer, a weak entry or an element of a group."""
    return isinstance(cell, (int, WeakEntry, Element))


def as_cell(entry: Any) -> Cell:
    """Return what an entry of a list, a matrix or a NumPy array holds."""
    if entry is None or type(entry) is int or isinstance(entry, WeakEntry):
        return entry
    if isinstance(entry, str):
        return parse_cell(plain(entry))
    if isinstance(entry, float) and entry.is_integer():
        return int(entry)
    if isinstance(entry, float) and math.isnan(entry):  # as pandas marks an empty cell
        return None
    if isinstance(entry, bool):  # an integer to Python, but no entry
        return str(entry)
    try:
        return operator.index(entry)
    except (TypeError, ValueError):
        return str(entry)
