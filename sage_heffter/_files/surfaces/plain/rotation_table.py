"""Reading rotation tables as papers and programs print them.

A *row* such as ``0. 1 3 2``, ``x: 1, 3, 2`` or ``Vertex 0 -> 1 3 2`` is a vertex and its
neighbours clockwise. Brackets round the neighbours and LaTeX's marks count as spaces, and a row
of numbers may be wrapped. The planarity suite ends every row in 0 or -1, which is then no
vertex. A line ``twisted: (0, 1)`` may follow the rows. Any other line is a title.

A table is *whole* when every neighbour has its row. It then ends at a blank line, at a title,
or at a second row for one of its vertices, and another table may follow.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ...._base.limits import require_within
from ...._embedding.surface import Surface
from ...._errors import FileFormatError, InvalidEmbeddingError
from . import twists
from .neighbours import Rows, of_rows, share_returned, warn_of_links
from .text_lines import (
    INTEGER,
    VERTEX,
    Line,
    Lines,
    has_words,
    is_repetitive,
    opening_lines,
    vertex_named,
)
from .titles import warn_of_data, warn_of_data_at_the_end

_LATEX_LAYOUT = re.compile(
    r"\\(?:begin|end)\{\w+\*?\}(?:\{[^{}]*\})?"
    r"|\\multicolumn\{\d+\}\{\w\}"
    r"|\\(?:hline|q?quad|par|noindent|ensuremath)\b"
    r"|\\[\\,;! ]"
)
_LATEX_ARROW = re.compile(r"\\(?:to|mapsto|rightarrow)\b")
_BRACED_WORD = re.compile(r"\{([^{}\s,]*)\}")
_ARROW = re.compile("-?->|=>|→|↦")

#: What stands before the neighbours. "Vertex" goes only with a short name, lest a title such as
#: "Vertex degrees: 3 3" be a row; and "vertex -> neighbours" is the heading of a table.
_HEAD = re.compile(
    rf"""[\s&|({{]*
    (?: (?i:vertex|node) \s+ (?P<short> {INTEGER} | [^\W\d]_?[0-9]* | ∞ )
      | (?! (?i:vertex) [\s&]* (?:{_ARROW.pattern}) ) (?P<any> {VERTEX} ) )
    [\s&}}]*
    (?: [:)] | \.(?![0-9]) | {_ARROW.pattern} )""",
    re.VERBOSE,
)
_AS_SPACES = str.maketrans(dict.fromkeys("&,;|()[]{}~", " "))
_BRACKET = re.compile(r"[][(){}]")
_EMPTY_ROW = re.compile(rf"(?:{INTEGER}|[^\W\d]_?[0-9]*)\s*:")
_BAR = re.compile("[;|]")
_VERTEX = re.compile(VERTEX)
_INTEGER = re.compile(INTEGER)
#: What the planarity suite ends its rows in, counting from 1 or from 0.
_END_MARKS = (0, -1)


class _Row(NamedTuple):
    #: ``None`` if the line only goes on with the row above.
    vertex: Hashable | None
    neighbours: list[Hashable]
    #: The part of the line that lists the neighbours.
    text: str
    #: The first word of it that is no vertex, which makes the line no row after all.
    stray: str | None = None


def _without_latex(text: str) -> str:
    text = text.replace("$", "").replace('"', "")
    if "\\" in text:
        text = text.replace(r"\infty", "∞").replace(r"\_", "_")
        text = _LATEX_LAYOUT.sub(" ", _LATEX_ARROW.sub("->", text))
    if "{" in text:
        text = _BRACED_WORD.sub(r"\1", text)
    return text.strip()


def _words(text: str) -> list[str]:
    return _ARROW.sub(" ", text).translate(_AS_SPACES).rstrip(" .").split()


def _row(text: str) -> _Row | None:
    """Return the row on a line, or ``None`` if the line is blank or a title."""
    head = _HEAD.match(text)
    if not head:
        # Words go on with a row only in LaTeX, under an empty first cell.
        allowed = _VERTEX if text.startswith("&") else _INTEGER
        words = _words(text)
        if not words or not all(map(allowed.fullmatch, words)):
            return None
        return _Row(None, list(map(vertex_named, words)), text)

    vertex = vertex_named(head["short"] or head["any"])
    rest = text[head.end() :]
    words = _words(rest)
    if not words and not rest.endswith("()"):
        return None  # a heading such as "Rotations:" or "2."
    if all(map(_VERTEX.fullmatch, words)):
        return _Row(vertex, list(map(vertex_named, words)), rest)
    stray = next(word for word in words if not _VERTEX.fullmatch(word))
    return _Row(vertex, list(map(int, _INTEGER.findall(rest))), rest, stray)


def _has_several_cycles(text: str, text_above: str) -> bool:
    """Return whether the neighbours in a row, which may be wrapped, are set apart in groups."""
    wrapped = f"{text_above} {text}"
    if _BRACKET.search(wrapped) and sum(bool(_words(x)) for x in _BRACKET.split(wrapped)) > 1:
        return True
    if not _BAR.search(text):
        return False
    # Bars and semicolons between all the neighbours only part the cells of a table.
    groups = [words for part in _BAR.split(text) if (words := _words(part))]
    return len(groups) > 1 and max(map(len, groups)) > 1


def _without_end_marks(rows: Rows) -> Rows:
    """Drop the last entry of each row, if all end in a 0 or in a -1 that has no row."""
    for mark in _END_MARKS:
        is_possible = len(rows) > 1 and mark not in rows
        if is_possible and all(row and row[-1] == mark for row in rows.values()):
            return {x: row[:-1] for x, row in rows.items()}
    return rows


class RotationTable:
    """The lines of one table, so far."""

    def __init__(self) -> None:
        self.rows: dict[Hashable, list[Hashable]] = {}
        self.twisted: list[twists.Edge] = []
        self.titles: list[Line] = []
        #: The titles that start as rows do, by their vertices: why each is no row.
        self.faulty_rows: dict[Hashable, str] = {}
        #: The neighbours that have no row yet, with the lines that first name them.
        self._awaited: dict[Hashable, int] = {}
        self._entry_count = 0

    def is_whole(self) -> bool:
        return bool(self.rows) and not self._awaited

    def has_row(self, vertex: Hashable) -> bool:
        return vertex in self.rows

    def add(self, number: int, vertex: Hashable, neighbours: list[Hashable]) -> None:
        """Start or lengthen the row of ``vertex``."""
        self.rows.setdefault(vertex, []).extend(neighbours)
        self._awaited.pop(vertex, None)
        for neighbour in neighbours:
            if neighbour not in self.rows:
                self._awaited.setdefault(neighbour, number)
        self._entry_count += len(neighbours)
        darts = self._entry_count - len(self.rows)  # each row may have an end mark
        require_within("edges", max(darts // 2, len(self.rows) - 1), "the start of the table alone")

    def add_title(self, line: Line, row: _Row | None) -> None:
        number, text = line
        if has_words(text):
            self.titles.append(line)
        if row and row.stray:
            self.faulty_rows.setdefault(
                row.vertex,
                f"line {number}: {row.stray[:60]!r} in the row of {row.vertex!r} is no vertex. "
                "A twisted edge is not marked in its rows, but below them: 'twisted: (0, 1)'",
            )

    def missing_row(self) -> str | None:
        """Say which neighbour has no row, if there is one."""
        rows = _without_end_marks(self.rows)
        for vertex, number in self._awaited.items():
            if vertex in self.faulty_rows:
                return self.faulty_rows[vertex]
            if vertex not in _END_MARKS or any(vertex in row for row in rows.values()):
                return (
                    f"{vertex!r} is named as a neighbour on line {number}, "
                    "but has no row of its own"
                )
        return None

    def checked_rows(self) -> Rows:
        """Return the rows without end marks, if every neighbour has one."""
        if cause := self.missing_row():
            raise InvalidEmbeddingError(cause)
        return _without_end_marks(self.rows)


def read_tables(lines: Lines) -> Iterator[Surface]:
    """Yield the surface of each table, as soon as it has ended."""
    last: list[Surface] = []  # the latest surface, of which the next titles may speak
    for table in tables_in(lines):
        if not table.rows:
            warn_of_data_at_the_end(table.titles, last[0])
            return
        surface = of_rows(table.checked_rows(), table.twisted)
        if not table.twisted:
            warn_of_links(surface)
        warn_of_data(table.titles, [*last, surface])
        last = [surface]
        yield surface


def tables_in(lines: Lines, *, has_empty_rows: bool = False) -> Iterator[RotationTable]:
    """Yield each table as soon as it has ended; text below the last comes as one without rows.

    With ``has_empty_rows``, a line such as ``5:`` is an isolated vertex, and not a heading.
    """
    table = RotationTable()
    is_first = True
    above: _Row | None = None  # the row on the line above, with its vertex
    is_below_twists = False
    for number, raw in lines:
        text = _without_latex(raw)
        line = number, text
        if table.rows and twists.names_twists(text):
            table.twisted += twists.twisted_edges(line)
            above, is_below_twists = None, True
            continue
        if is_below_twists and (edges := twists.edges_in(text)):
            table.twisted += edges
            continue
        twists.refuse_stray_twists(line)

        row = _row(text)
        if has_empty_rows and _EMPTY_ROW.fullmatch(text):
            row = _row(f"{text} ()")
        if row and row.vertex is None and above:
            _require_one_cycle(number, above.vertex, row.text, above.text)
            table.add(number, above.vertex, row.neighbours)
            above = row._replace(vertex=above.vertex)
            continue

        starts_a_row = row is not None and row.vertex is not None and not row.stray
        if row and starts_a_row:
            is_repeated = table.has_row(row.vertex)
            if is_repeated and (cause := table.missing_row()):
                raise FileFormatError(f"line {number} is a second row for {row.vertex!r}; {cause}")
            has_ended = is_repeated or (table.is_whole() and not above)
        else:
            is_latex_alone = bool(raw) and not text  # twisted edges may follow "\end{tabular}"
            has_ended = table.is_whole() and not is_latex_alone
            if has_ended:
                twists.refuse_stray_twists(lines.upcoming())
        if has_ended:
            yield table
            table = RotationTable()
            is_first = False

        is_below_twists = False
        if row and starts_a_row:
            _require_one_cycle(number, row.vertex, row.text, "")
            table.add(number, row.vertex, row.neighbours)
            above = row
        else:
            table.add_title(line, row)
            above = None

    if table.rows or not is_first:
        yield table
    elif table.faulty_rows:
        raise FileFormatError(next(iter(table.faulty_rows.values())))


def _require_one_cycle(number: int, vertex: Hashable, text: str, text_above: str) -> None:
    if _has_several_cycles(text, text_above):
        raise InvalidEmbeddingError(
            f"line {number}: the neighbours of {vertex!r} form several cycles, so the surface is "
            "pinched there; a rotation is one cycle"
        )


# Telling a table from an array


def _rows_in(opening: str) -> list[_Row]:
    """Return the rows that have their vertex, faulty ones too."""
    marked = (text for text in opening_lines(opening) if re.search(r"[.:)>→↦\\]", text[:80]))
    rows = (_row(_without_latex(text)) for text in marked)
    return [row for row in rows if row and row.vertex is not None]


def _joined(rows: list[_Row]) -> Rows:
    """Return the neighbours of each vertex in all tables together, without end marks."""
    vertices = {row.vertex for row in rows}
    marks = [[mark] for mark in _END_MARKS if mark not in vertices]
    joined: dict[Hashable, list[Hashable]] = {}
    for row in rows:
        has_mark = row.neighbours[-1:] in marks
        neighbours = row.neighbours[:-1] if has_mark else row.neighbours
        joined.setdefault(row.vertex, []).extend(neighbours)
    return joined


def is_table(opening: str) -> bool:
    """Return whether most neighbours name their vertex in turn, or the table is long and might."""
    rows = _rows_in(opening)
    sound = _joined([row for row in rows if not row.stray])
    if share_returned(sound) > 0.5 or share_returned(_joined(rows)) > 0.5:
        return True
    return is_repetitive([y for neighbours in sound.values() for y in neighbours])


def has_rows(opening: str) -> bool:
    """Return whether there are rows, other than such as ``modulus: 19``."""
    rows = _rows_in(opening)
    vertices = {row.vertex for row in rows}
    return any(
        isinstance(row.vertex, int) or not row.neighbours or vertices.intersection(row.neighbours)
        for row in rows
        if not row.stray
    )
