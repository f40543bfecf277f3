"""Files of designs: triple systems, other cycle systems and Latin squares, each as its rows.

A design is written in one of three ways.

- As a list in brackets, ``[[0, 1, 3], [1, 2, 4], ...]``, over any lines.
- As rows, each on a line or in brackets of its own, up to a blank line, a remark or a title. A
  first row of two numbers counts the points and the rows.
- On one line in the short form of lists of faces, ``013 124 235 ...``.

Whether the rows are cycles or a square is left to the caller.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator

from .._errors import FileFormatError
from .decoding import decode
from .streams import File, read_chunks
from .surfaces.plain import literals
from .surfaces.plain.lists import short_faces
from .surfaces.plain.text_lines import INTEGER, Line, Lines, has_words, refuse, tidy, vertex_named

Rows = list[list[Hashable]]

#: Outside brackets a point is a number or has one letter, so that a title is no row.
_POINT = rf"(?:{INTEGER}|(?:[^\W\d]|∞)_?[0-9]*)"
_BARE_ROW = re.compile(rf"{_POINT}(?: +{_POINT})*")
_SEPARATORS = re.compile(r'[\s,;"]+')
#: A title starts with a word. If it ends in two numbers, it is more likely a damaged row.
_TITLE = re.compile(r"(?!.* [0-9]+ [0-9]+$)\W*[^\W\d]{2}")
#: Brackets that open a line, or follow a name.
_BEFORE_BRACKETS = re.compile(r"(?:[^=\[{]*[=:]|[,;])?\s*(?=[\[({])")


def read_designs(file: File) -> list[Rows]:
    """Return the designs in ``file``."""
    text = decode(b"".join(read_chunks(file, "array_bytes")))
    lines = Lines(iter([list(enumerate(map(tidy, text.splitlines()), 1))]))
    designs = []
    rows: Rows = []
    for piece in _pieces(lines):
        if isinstance(piece, tuple):
            rows.append(list(piece))
            continue
        if rows:
            designs.append(_without_counts(rows))
        rows = []
        designs += piece
    return designs


def _pieces(lines: Lines) -> Iterator[tuple[Hashable, ...] | list[Rows]]:
    """Yield each row as a tuple, and whatever ends a run of rows as a list of its designs."""
    for number, text in lines:
        words = _SEPARATORS.sub(" ", text).strip()
        if start := _BEFORE_BRACKETS.match(text):
            if has_words(start[0]):
                yield []
            yield _in_brackets((number, text[start.end() :]), lines)
        elif blocks := short_faces(words):
            yield [blocks]
        elif _BARE_ROW.fullmatch(words):
            yield tuple(map(vertex_named, words.split()))
        elif not has_words(text) or _TITLE.match(words):
            yield []
        else:
            refuse((number, text), "a row of points, or a list such as '[[0,1,3],[1,2,4],...]'")
    yield []


def _in_brackets(line: Line, lines: Lines) -> tuple[Hashable, ...] | list[Rows]:
    """Return the row, the design or the list of designs with which ``line`` starts."""
    found: list[literals.Bracket] = []
    literals.parse(line, lines, found)
    number, rest = next(lines)
    if has_words(rest):
        lines.put_back([(number, rest)])
    depth = 0
    first: literals.Value = found[0]
    while isinstance(first, literals.Bracket) and first.items:
        first = first.items[0]
        depth += 1
    if depth <= 1:
        return _row(found[0], line)
    designs = [found[0]] if depth == 2 else _items(found[0], line)
    return [[list(_row(row, line)) for row in _items(design, line)] for design in designs]


def _items(value: literals.Value, line: Line) -> list[literals.Value]:
    if isinstance(value, literals.Stray):
        refuse(value, "a list")
    if not isinstance(value, literals.Bracket) or value.keys:
        refuse(line, "lists of points, all equally deep in brackets")
    return value.items


def _row(value: literals.Value, line: Line) -> tuple[Hashable, ...]:
    points = _items(value, line)
    for point in points:
        if isinstance(point, literals.Stray):
            refuse(point, "a point")
    return tuple(map(literals.as_label, points))


def _without_counts(rows: Rows) -> Rows:
    """Return the rows without a first one that counts the points and the other rows."""
    first, *others = rows
    if len(first) != 2 or not others or len(others[0]) == 2:
        return rows
    counts = [len({point for row in others for point in row}), len(others)]
    if first != counts:
        raise FileFormatError(
            f"a design opens with the counts {first[0]} and {first[1]}, but has {counts[0]} points "
            f"and {counts[1]} rows"
        )
    return others
