"""Refusing a long text before it is parsed, if it is past a limit or plainly holds no array.

Parsing costs some microseconds a cell, which for a wrong file of many megabytes is a long wait.
Two cheap looks come first. A few *windows*, spread evenly over the text, are each classed as rows,
blank, prose or junk, and the majority decides. Then NumPy counts the numbers and the delimiters,
which bounds the number of cells.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from typing import Literal, NamedTuple

import numpy as np

from ...._base.groups import Group
from ...._base.limits import limits, require_within
from ...._errors import FileFormatError
from ...._notation.elements import restored
from ...decoding import OPENING
from .captions import declared_in

#: Text up to this length is parsed whatever it holds.
_SHORT = 2**15
#: Prose up to this length is parsed even if it is to hold one array.
_LONGEST_PROSE = 2**19
_WINDOW_COUNT = 15
_WINDOW_LENGTH = 2**12
#: The text is counted in slices of this length, so that counting stops soon after a limit.
_SLICE = 2**20
#: Titles and padding are counted as cells at first, so close calls are left to the array.
_SLACK = 10_000
#: No Heffter array has fewer different entries.
_FEWEST_ENTRIES = 9
#: The most numbers that a tuple or a polynomial is taken to have.
_NUMBERS_IN_AN_ELEMENT = 32
_BLANK = " \t\r\n,;"

#: An integer that is not 0, perhaps written as a float.
_NUMBER = re.compile(r"(?<![\w.])[1-9][0-9]{0,17}(?:\.0*)?(?![0-9A-DF-Za-df-z.])|[1-9]\.[0-9]+e")
_EMPTY_CELL = re.compile(r"(?i)null|none|nan?|0[0.]*(?:e\+00)?|[-\s,;|&._·⋅\"'$\0]")
#: LaTeX's commands, and the names of the types that Python prints round a number.
_MARKUP = re.compile(r"\\[a-zA-Z]*color\b[^}]{0,40}|\\[a-zA-Z]+|np\.u?int[0-9]*|Integer")
_WORD = re.compile(r"[^\W\d_]+")
_DELIMITER = re.compile(r"[\s,;|&]")
_OPENS_OR_CLOSES = re.compile(r"([\[{(]|\\begin)|[\]})]|\\end")
_GAP_POWER = re.compile(r"Z\([0-9^]{1,12}\)\^[0-9]|z = Z\([0-9]")

_Kind = Literal["rows", "blank", "prose", "junk"]


class Expected(NamedTuple):
    """What a text should hold."""

    #: One table. Otherwise the text may be any prose, and hold any number of cells.
    alone: bool = True
    #: A generalized array, whose entries may repeat, and may look like words.
    generalized: bool = False
    numbers_a_cell: int = 1


def expected_in(text: str, group: Group | None, *, alone: bool, generalized: bool) -> Expected:
    """Return what the caller expects of ``text``, widened by what the text opens with."""
    opening = text[:OPENING]
    for start in (0, max(text.find('"group"'), 0)):  # a key of JSON may stand anywhere
        group = group or declared_in(restored(text[start : start + _WINDOW_LENGTH]))
    has_powers = _GAP_POWER.search(opening) is not None
    numbers_a_cell = 1
    if has_powers or (group and not group.has_one_factor):
        numbers_a_cell = _NUMBERS_IN_AN_ELEMENT
    if '"cells"' in text:  # JSON then gives each cell's row and column
        numbers_a_cell += 2
    return Expected(alone, generalized or group is not None or has_powers, numbers_a_cell)


def require_few_cells(text: str, numbers_a_cell: int = 1) -> None:
    """Refuse the text of a table that is past the limit on cells."""
    if len(text) > limits.cells:
        _count(text, numbers_a_cell)


def screened(text: str, expected: Expected) -> str:
    """Return ``text``, without any long run of blank lines at its end, unless it is refused."""
    require_within("array_bytes", len(text), "the text of the array")
    if len(text) <= _SHORT:
        return text
    windows = Counter(_kind_of(window, expected.generalized) for window in _windows(text))
    _refuse_junk(text, windows, expected)

    numbers, stop = _count(text, expected.numbers_a_cell if expected.alone else None)
    if stop < len(text) - _SLICE:
        text = text[:stop].rstrip(_BLANK) + "\n"
    if numbers < _FEWEST_ENTRIES and not expected.generalized:
        raise FileFormatError("no array found: the text has hardly any numbers")
    # An array with N entries has at most (N / 3)^2 cells, if no line is too short.
    longest_table = 2 * _SLICE + 16 * numbers**2
    if 2 * windows["blank"] > _WINDOW_COUNT and len(text) > longest_table:
        raise FileFormatError("no array found: the text is nearly all blank")
    return text


def _refuse_junk(text: str, windows: Counter[_Kind], expected: Expected) -> None:
    unwanted = windows["junk"]
    if expected.alone and len(text) > _LONGEST_PROSE:
        unwanted += windows["prose"]
    if 2 * unwanted <= _WINDOW_COUNT:
        return

    # A limit that is passed says more of the cause.
    require_within("nesting", _depth(text[:_WINDOW_LENGTH]), "the start of the text alone")
    advice = ""
    if windows["junk"]:
        require_few_cells(text[: 3 * limits.cells], expected.numbers_a_cell)
    elif expected.alone:
        advice = "; read_arrays() looks for arrays in long prose"
    raise FileFormatError(f"no array found: most of the text is not rows of entries{advice}")


def _windows(text: str) -> Iterator[str]:
    step = (len(text) - _WINDOW_LENGTH) // (_WINDOW_COUNT - 1)
    for k in range(_WINDOW_COUNT):
        yield text[k * step : k * step + _WINDOW_LENGTH]


def _kind_of(window: str, generalized: bool) -> _Kind:
    """Return what a stretch of text looks like."""
    if _depth(window) > max(limits.nesting, _WINDOW_LENGTH // 40):
        return "junk"
    if len(_EMPTY_CELL.sub("", window)) < len(window) // 50:
        return "blank"

    bare = _MARKUP.sub(" ", window)
    numbers = _NUMBER.findall(bare)
    words = _WORD.findall(_EMPTY_CELL.sub(" ", bare))
    # The elements of a field have words in them, but only a variable or two.
    has_cells = bool(numbers or words) and _DELIMITER.search(window) is not None
    if generalized and has_cells and len(set(words)) <= 3:
        return "rows"
    if len(words) > len(numbers) + 2:
        return "prose" if len(set(words)) > 1 else "junk"
    if numbers and len(set(numbers)) >= min(_FEWEST_ENTRIES, len(numbers) // 4):
        return "rows"
    if not numbers and "&" in window and len(_EMPTY_CELL.findall(bare)) > len(bare) // 4:
        return "blank"  # the empty cells of a LaTeX table
    return "prose" if len(words) > 2 else "junk"


def _depth(window: str) -> int:
    """Return how deeply brackets and environments are nested."""
    steps = (1 if opens else -1 for opens in _OPENS_OR_CLOSES.findall(window))
    return max(accumulate(steps, initial=0))


def _count(text: str, numbers_a_cell: int | None) -> tuple[int, int]:
    """Return how many numbers but 0 ``text`` has, and a position after which it is blank.

    With ``numbers_a_cell``, the text is refused as soon as it shows too many cells.
    """
    numbers = zeros = delimiters = stop = 0
    for start in range(0, len(text), _SLICE):
        # Slices overlap by one character, which tells whether a digit starts a number.
        piece = text[start : start + _SLICE + 1].encode("ascii", "replace")
        codes = np.frombuffer(piece, dtype=np.uint8)
        is_digit = codes - np.uint8(ord("0")) < 10  # lesser codes wrap round to large ones
        starts_number = is_digit[1:] > is_digit[:-1]
        numbers += int(np.count_nonzero(starts_number))
        zeros += int(np.count_nonzero(starts_number & (codes[1:] == ord("0"))))
        delimiters += max(int(np.count_nonzero(codes[1:] == mark)) for mark in b",;\t|&\n")

        if numbers_a_cell is not None:
            cells = max(numbers, delimiters) // numbers_a_cell
            if cells > limits.cells + _SLACK:
                require_within("cells", cells, "the start of the text alone")
        if is_digit.any() or piece.translate(None, _BLANK.encode()):
            stop = start + len(piece)
    if text[0].isdigit():
        numbers += 1
    return numbers - zeros, stop
