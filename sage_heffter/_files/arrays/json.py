"""JSON: an object with a table under any key, or a list or a stream of such objects.

Version 1 of this package's own layout has the ``modulus`` and the ``rows``. Version 2 adds
what that cannot say: a ``group`` in place of the modulus, and in place of the rows ``nrows``,
``ncols`` and the filled ``cells``, each as its row, its column and its entry.

A table is a list of lists of plain values. Its caption is the other plain values of the objects
around it. A bare list of rows is left to ``brackets.py``.
"""

from __future__ import annotations

import json
import re
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from ..._array.cells import ROW, Cells
from ..._array.entries import Cell, WeakEntry
from ..._array.table import Table
from ..._base.arithmetic import split
from ..._base.groups import Group
from ..._base.limits import require_within
from ..._errors import FileFormatError
from ..._notation.elements import GLUED, restored
from ..._notation.entries import as_cell
from ..._notation.group_names import full_name
from ..._notation.printing import fits_a_table
from .array_format import ArrayFormat, Sighting
from .reader.blocks import Block, Line, LineCounter, several_tables
from .reader.unread import unread_line

LATEST_VERSION = 2

#: A comment, or the fence that Markdown puts round code.
_FENCE_OR_COMMENT = re.compile(r"^(?:```|//|#).*", re.MULTILINE)
_OPENS_AN_OBJECT = re.compile(r'(?:\s|^(?:```|//|#).*\n)*(?:\[\s*){0,9}\{\s*"', re.MULTILINE)
#: The next two patterns match strings only to step over them.
_STRING = r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"'
_STRING_OR_ELEMENT = re.compile(rf'{_STRING}|".*|(?P<element>[{GLUED}]+)')
_STRING_OR_BRACKET = re.compile(rf"{_STRING}|(?P<bracket>\[)")
_VISIBLE = re.compile(r"\S")
#: A caption takes so many keys of each object, and so many characters of each value.
_MOST_KEYS = 50
_LONGEST_VALUE = 500
#: The keys are sorted, with these last: what stands nearest to a table counts most.
_OWN_KEYS = ("format_version", "modulus", "group", "nrows", "ncols")

#: The plain values in the objects around a table, by their keys.
_Facts = dict[str, Any]


class _Object(dict[str, Any]):
    """A JSON object, whose ``pairs`` keep even a key that is there twice."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        self.pairs = [(restored(key), value) for key, value in pairs]
        super().__init__(self.pairs)


class _KeyedTable(NamedTuple):
    key: str
    #: Where it starts in the text.
    position: int
    read: Callable[[], Block]


# Finding the tables


class _Walk:
    """A walk through the values of the documents in a text.

    Python's decoder does not say where a value stands, which an error needs. But the walk meets
    the lists in the order of their opening brackets, so it takes their positions from a search.
    """

    def __init__(self, text: str) -> None:
        text = _FENCE_OR_COMMENT.sub("", text)
        if not text.isascii():
            text = _STRING_OR_ELEMENT.sub(_element_as_string, text)
        self._text = text
        self._line_of = LineCounter(text)
        self._list_starts = (
            match.start() for match in _STRING_OR_BRACKET.finditer(text) if match["bracket"]
        )

    def tables(self) -> Iterator[_KeyedTable]:
        decoder = json.JSONDecoder(object_pairs_hook=_Object)
        position = 0
        while start := _VISIBLE.search(self._text, position):
            try:
                document, position = decoder.raw_decode(self._text, start.start())
            except RecursionError:
                raise FileFormatError("the JSON text is nested too deeply") from None
            except json.JSONDecodeError as error:
                raise FileFormatError(f"line {error.lineno}: broken JSON: {error.msg}") from None
            except ValueError:
                raise FileFormatError("the JSON text has a number that is far too long") from None
            if isinstance(document, (int, float)) or _is_flat_list(document):
                warnings.warn(unread_line(self._line_of(start.start())), stacklevel=2)
            yield from self._within(document, "", {}, 1)

    def _within(self, value: Any, key: str, facts: _Facts, depth: int) -> Iterator[_KeyedTable]:
        """Yield the tables in ``value``, which stands under ``key``."""
        require_within("nesting", depth, "the JSON text")
        if isinstance(value, _Object):
            _require_known_version(value)
            plain = [pair for pair in value.pairs if not isinstance(pair[1], (list, dict))]
            plain.sort(key=lambda pair: (pair[0] in _OWN_KEYS, pair[0]))
            facts = facts | dict(plain[-_MOST_KEYS:])
            for name, member in value.pairs:
                yield from self._within(member, name, facts, depth + 1)
        elif isinstance(value, list):
            position = next(self._list_starts)
            if value and all(map(_is_flat_list, value)):
                yield self._table(value, key, facts, position)
            else:
                for member in value:
                    yield from self._within(member, key, facts, depth + 1)

    def _table(self, rows: list[list[Any]], key: str, facts: _Facts, position: int) -> _KeyedTable:
        numbers = [self._line_of(next(self._list_starts)) for _ in rows]
        if key == "cells" and {"format_version", "nrows", "ncols"} <= facts.keys():
            return _KeyedTable("rows", position, partial(_block_of_cells, rows, numbers, facts))
        return _KeyedTable(key, position, partial(_block_of_rows, rows, numbers, facts))


def _element_as_string(match: re.Match[str]) -> str:
    """Put quotation marks round a tuple that was glued, which is no longer a list of JSON's."""
    return f'"{match[0]}"' if match["element"] else match[0]


def _is_flat_list(value: Any) -> bool:
    return isinstance(value, list) and {list, _Object}.isdisjoint(map(type, value))


def _require_known_version(document: _Object) -> None:
    version = restored(str(document.get("format_version", 1))[:40]).removesuffix(".0")
    if version not in map(str, range(1, LATEST_VERSION + 1)):
        raise FileFormatError(
            f"the file has format_version {version}, but this release "
            f"reads up to version {LATEST_VERSION}; upgrade sage_heffter"
        )
    if version == "2" and "group" not in document and "cells" not in document:
        raise FileFormatError(
            'the file has format_version 2, but neither a "group" nor "cells"; '
            "unless it is damaged, upgrade sage_heffter"
        )


def _recognises(text: str) -> bool:
    return _OPENS_AN_OBJECT.match(text, 0, 2**16) is not None


def _parse(text: str) -> Block:
    """Return the table called "rows", or else the only table of numbers."""
    tables = [(table.key, table.read) for table in _Walk(text).tables()]
    if not tables:
        raise FileFormatError("no array found: the JSON object holds no list of rows")
    named = [read() for key, read in tables if key == "rows"]
    others = [(key, read()) for key, read in tables if key != "rows"]
    numeric = [(key, block) for key, block in others if block.holds_numbers()]

    blocks = named or [block for _, block in numeric or others[:1]]
    if len(blocks) > 1:
        raise several_tables(blocks[0].first_line(), blocks[1].first_line())
    block = blocks[0]
    if named and numeric:
        key, other = numeric[0]
        block.notes.append(
            f'the array is the table under the key "rows"; the one under "{key[:40]}", '
            f"on line {other.first_line()}, is not read"
        )
    return block


def _find(text: str) -> Iterator[Sighting]:
    for _, position, read in _Walk(text).tables():
        yield Sighting(position, position, read)  # the decoder does not say where a list stops


# From values to cells


def _caption(facts: _Facts) -> str:
    return "".join(f"{key[:40]}: {str(value)[:_LONGEST_VALUE]}\n" for key, value in facts.items())


def _block_of_rows(rows: list[list[Any]], numbers: list[int], facts: _Facts) -> Block:
    """Return the block of ``rows``, which stand on the lines with these ``numbers``."""
    lines = [Line(number, list(map(as_cell, row))) for number, row in zip(numbers, rows)]
    return Block(lines, caption=_caption(facts))


def _block_of_cells(cells: list[list[Any]], numbers: list[int], facts: _Facts) -> Block:
    """Return the block of a list of filled cells, which stand on the lines with ``numbers``."""
    m, n = facts["nrows"], facts["ncols"]
    if not all(type(size) is int and 0 < size <= len(cells) for size in (m, n)):
        raise FileFormatError(
            f'"nrows" and "ncols" must be whole numbers from 1 to that of the cells, {len(cells)}'
        )
    rows: list[list[Cell]] = [[] for _ in range(m)]
    columns: list[list[int]] = [[] for _ in range(m)]
    line_numbers = [numbers[0]] * m
    for number, cell in zip(numbers, cells):
        if len(cell) != 3 or not _is_index(cell[0], m) or not _is_index(cell[1], n):
            raise FileFormatError(
                f"line {number}: {restored(str(cell)[:60])} is not a row below {m}, "
                f"a column below {n} and an entry"
            )
        i, j, entry = cell
        rows[i].append(as_cell(entry))
        columns[i].append(j)
        line_numbers[i] = number
    table = Table(rows, line_numbers=line_numbers, columns=columns, width=n)
    return Block([], table=table, caption=_caption(facts))


def _is_index(value: Any, length: int) -> bool:
    return type(value) is int and 0 <= value < length


# Writing


def _as_json(cells: Cells) -> str:
    """Return the array in the least version that can say it, with one row on each line."""
    lists_rows = fits_a_table(cells)
    version = 1 if lists_rows and cells.states_modulus else 2
    encode = json.JSONEncoder(default=str, ensure_ascii=version == 1).encode

    head: dict[str, Any] = {"format_version": version}
    if cells.states_modulus:
        head["modulus"] = cells.modulus
    else:
        head["group"] = full_name(cells.group)

    if lists_rows:
        key = "rows"
        lines = [encode([_json_of(cells.group, cell) for cell in row]) for row in cells.grid()]
    else:
        key = "cells"
        head["nrows"], head["ncols"] = cells.shape
        rows = split(_triples(cells), cells.offsets[ROW])
        lines = [encode(row).removeprefix("[").removesuffix("]") for row in rows]

    members = [f"{encode(name)}: {encode(value)}" for name, value in head.items()]
    members.append(f'"{key}": [\n    ' + ",\n    ".join(lines) + "\n  ]")
    return "{\n  " + ",\n  ".join(members) + "\n}"


def _json_of(group: Group, cell: Cell) -> Any:
    """Return an element of a field as its text, and one of a product as a list."""
    if not isinstance(cell, int) or len(group.moduli) == 1:
        return cell
    return group.text(cell) if group.polynomial else group.coordinates(cell).tolist()


def _triples(cells: Cells) -> list[tuple[int, int, Any]]:
    """Return the row, the column and the entry of each filled cell."""
    entries = [
        WeakEntry(value) if is_weak else _json_of(cells.group, value)
        for value, is_weak in zip(cells.values.tolist(), cells.weak.tolist())
    ]
    return list(zip(cells.rows.tolist(), cells.columns.tolist(), entries))


FORMAT = ArrayFormat(
    name="json",
    suffixes=(".json",),
    recognises=_recognises,
    parse=_parse,
    find=_find,
    write=_as_json,
    fills_its_file=True,
)
