"""The lines of a text file, as they arrive, and the vertices that words in them name.

A file may be a pipe that stays open, so nothing here waits for more bytes than the next line
needs. The *opening* of a file is its first 64 KiB as text, from which its format is told.
"""

from __future__ import annotations

import io
import re
from collections import deque
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NoReturn

from ...._base.limits import require_within
from ...._errors import FileFormatError
from ...._notation.entries import MINUS, plain
from ...decoding import texts

#: The number of a line, from 1, and its text.
Line = tuple[int, str]

INTEGER = r"-?[0-9]{1,18}"
#: A name such as ``x``, ``y_0``, ``a'`` or ``∞``.
WORD = r"(?:[^\W\d]|∞)[\w']*"
#: What a vertex can be called without quotes.
VERTEX = f"(?:{INTEGER}|{WORD})"

_INTEGER = re.compile(INTEGER)
_REMARK = re.compile(r"(?<!\S)[#%].*")
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")
#: A byte-order mark inside files that were joined, and the end-of-file mark of DOS.
_INVISIBLE = "\ufeff\x1a"
_BYTES_AT_A_TIME = 2**15


def line_batches(chunks: Iterator[bytes]) -> Iterator[list[Line]]:
    """Yield the lines, as many at a time as have arrived."""
    step = _BYTES_AT_A_TIME
    pieces = (chunk[k : k + step] for chunk in chunks for k in range(0, len(chunk), step))
    line_ends = io.IncrementalNewlineDecoder(None, translate=True)
    number = 1
    unfinished: list[str] = []  # the pieces of a line whose end has not arrived
    unfinished_length = 0
    for text in chain(texts(next(pieces, b""), pieces), ["\n"]):
        *lines, rest = line_ends.decode(text).split("\n")
        if lines:
            lines[0] = "".join(unfinished) + lines[0]
            unfinished = []
            unfinished_length = 0
            yield [(k, line.strip(_INVISIBLE)) for k, line in enumerate(lines, number)]
            number += len(lines)
        unfinished.append(rest)
        unfinished_length += len(rest)
        require_within("array_bytes", unfinished_length, f"the start of line {number} alone")


def tidy(line: str) -> str:
    """Return a line without its remark, and with plain spaces and minus signs."""
    if not line.isascii():
        line = plain(line).replace(MINUS, "-")
    if "#" in line or "%" in line:
        line = _REMARK.sub("", line)
    return line.strip()


def opening_lines(opening: str) -> Iterator[str]:
    """Yield the tidy lines of the opening of a file that are not blank."""
    for match in re.finditer(r"[^\r\n]+", opening):
        if line := tidy(match[0]):
            yield line


class Lines:
    """An iterator over tidy lines, to which lines can be put back."""

    def __init__(self, batches: Iterator[list[Line]]) -> None:
        self._batches = batches
        self._arrived: deque[Line] = deque()

    @classmethod
    def of_file(cls, chunks: Iterator[bytes]) -> Lines:
        batches = line_batches(chunks)
        return cls([(number, tidy(text)) for number, text in batch] for batch in batches)

    @classmethod
    def of_opening(cls, opening: str) -> Lines:
        return cls([line] for line in enumerate(opening_lines(opening), 1))

    def __iter__(self) -> Lines:
        return self

    def __next__(self) -> Line:
        while not self._arrived:
            self._arrived.extend(next(self._batches))
        return self._arrived.popleft()

    def put_back(self, lines: Sequence[Line]) -> None:
        """Make ``lines`` the next to come."""
        self._arrived.extendleft(reversed(lines))

    def upcoming(self) -> Line | None:
        """Return the next line that has a letter or a digit, if it has arrived already."""
        return next((line for line in self._arrived if has_words(line[1])), None)


def has_words(text: str) -> bool:
    """Return whether ``text`` has a letter or a digit."""
    return _LETTER_OR_DIGIT.search(text) is not None


def vertex_named(word: str) -> Hashable:
    return int(word) if _INTEGER.fullmatch(word) else word


def has_negative(entries: Iterable[Hashable]) -> bool:
    return any(isinstance(x, int) and x < 0 for x in entries)


def is_repetitive(entries: Sequence[Hashable]) -> bool:
    """Return whether these look like the vertices of a surface too long for the opening.

    They do if they are many, none is negative, and a tenth are repeats: a Heffter array has none.
    """
    distinct = set(entries)
    is_long = len(entries) >= 1000
    return is_long and len(distinct) < 0.9 * len(entries) and not has_negative(distinct)


def refuse(line: Line, expected: str) -> NoReturn:
    number, text = line
    raise FileFormatError(f"line {number}: expected {expected}, not {text[:60]!r}")
