"""A table with blanks, which a search is to complete.

It is written as any array is, with ``?`` in each cell to fill. That mark is made to count as an
element, and the table then takes the reader's usual steps, but for the last: nothing is checked.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from ..._array.entries import Cell
from ..._base.groups import Group
from ..._base.limits import require_within
from ..._errors import FileFormatError
from ..._notation.elements import as_element
from .reader.findings import warn_of
from .reader.passages import whole_passage
from .reader.preparation import prepared
from .reader.screening import require_few_cells
from .reader.trimming import trimmed_with_blanks
from .reader.unread import notes_on_the_rest

_TO_FILL = "?"
#: A question mark that ends no question.
_MARK = re.compile(r"(?<![\w?])\?(?![\w?])")
_ROW_IN_BRACKETS = re.compile(r"(?m)^( *)\[([^][\n]*)\] *$")


class TableWithBlanks(NamedTuple):
    #: For each cell, whether the array has an entry there.
    is_filled: list[list[bool]]
    given: dict[tuple[int, int], Cell]


def table_with_blanks(text: str, group: Group | None, *, generalized: bool) -> TableWithBlanks:
    """Return the cells and the given entries that ``text`` shows."""
    require_few_cells(text)
    require_within("cells", text.count(_TO_FILL), "the table")
    rows = _rows(text, group, generalized) if _MARK.search(text) else []
    if not any(_TO_FILL in row for row in rows):
        raise FileFormatError(
            "the table marks no cell to fill: write ? in each cell to fill, "
            "and . in each that stays empty"
        )
    cells = {(i, j): cell for i, row in enumerate(rows) for j, cell in enumerate(row)}
    given: dict[tuple[int, int], Cell]
    given = {place: cell for place, cell in cells.items() if cell and cell != _TO_FILL}
    return TableWithBlanks([list(map(bool, row)) for row in rows], given)


def _rows(text: str, group: Group | None, generalized: bool) -> list[list[Cell]]:
    text = _MARK.sub(as_element(_TO_FILL), prepared(text, group))
    bare, count = _ROW_IN_BRACKETS.subn(r"\1 \2", text)
    if count == text.count("["):  # without their brackets, rows may have remarks between them
        text = bare
    passage = whole_passage(text)
    table = trimmed_with_blanks(passage.block, generalized=generalized)
    order = group.order if group else 2 * sum(bool(x) for row in table.rows for x in row) + 1
    if any(named.order != order for named in passage.caption.groups[:1]):
        table.notes.append("the options choose the group, and not the table's title")
    warn_of([*table.notes, *notes_on_the_rest(text, passage.span)])
    return table.rows
