"""The arguments ``cells``, ``given`` and ``support``, turned into parts of a request."""

from __future__ import annotations

import numbers
from collections import Counter
from collections.abc import Iterable, Mapping, Sized
from dataclasses import replace
from itertools import islice
from operator import length_hint
from typing import Any

import numpy as np

from ..._array.cells import SIDES, Cells
from ..._array.entries import WeakEntry
from ..._base.arithmetic import as_integer
from ..._base.groups import Group
from ..._base.limits import require_within
from ..._construction.pattern import Pattern
from ..._construction.request import GivenEntry, Request
from ..._construction.support import unsigned
from ..._conversion.abelian import cell_of, group_of, is_foreign
from ..._errors import InvalidArrayError, NonexistenceError
from ..._notation.entries import as_cell
from ..arguments import given_table

_FORMS_OF_CELLS = "cells must be 'diagonal', a table of True and False, or an array"


# The cells


def is_diagonal(cells: Any, m: int, n: int) -> bool:
    """Return whether ``cells`` asks for consecutive diagonals; refuse any other text."""
    if not isinstance(cells, str):
        return False
    if cells != "diagonal":
        raise ValueError(f"{_FORMS_OF_CELLS}, not {cells!r}")
    if m != n:
        raise ValueError(f"diagonal cells need a square array, not {m} x {n}; give a table")
    return True


def pattern_of(cells: Any, m: int, n: int) -> Pattern:
    """Return the cells that a table marks, or that an array fills."""
    array = getattr(cells, "_cells", None)
    if isinstance(array, Cells):
        pattern = Pattern(array.shape, array.rows, array.columns)
    else:
        pattern = _marked_cells(cells)
    if pattern.shape != (m, n):
        raise ValueError(f"cells is {pattern.shape[0]} x {pattern.shape[1]}, and not {m} x {n}")
    for side, lengths in zip(SIDES, (pattern.row_lengths, pattern.column_lengths)):
        if not lengths.all():
            raise ValueError(f"cells leaves {side} {lengths.argmin()} empty")
    return pattern


def _marked_cells(cells: Any) -> Pattern:
    try:
        table = given_table(cells, _mark)
    except (TypeError, InvalidArrayError) as error:
        raise TypeError(f"{_FORMS_OF_CELLS}: {error}") from None
    if table.columns is None:
        widths = sorted({len(row) for row in table.rows})
        if len(widths) > 1:
            raise ValueError(f"cells has rows of {widths[0]} and of {widths[-1]} items")
        width = max(widths, default=0)
        filled = [np.flatnonzero(np.array(row)).tolist() for row in table.rows]
    else:  # a sparse matrix, of which only the marks are listed
        width, filled = table.width, table.columns
    places = [(i, j) for i, columns in enumerate(filled) for j in columns]
    if not places:
        raise ValueError("cells marks no cell to be filled")
    rows, columns = np.array(places).T
    return Pattern.of_places((len(filled), width), rows, columns)


def _mark(item: Any) -> int:
    """Return 1 for a cell to fill and 0 for an empty one."""
    if item is None:
        return 0
    if isinstance(item, (numbers.Number, np.bool_)) or hasattr(item, "parent"):
        for mark in (0, 1):
            if item == mark:
                return mark
    raise ValueError(f"cells must hold True and False, not {item!r}; entries go into given=")


def line_lengths(pattern: Pattern, h: int | None, k: int | None) -> tuple[int, int]:
    """Return the lengths of the longest row and column; ``h`` and ``k`` must fit, if given."""
    for side, name, length, lengths in (
        ("row", "h", h, pattern.row_lengths),
        ("column", "k", k, pattern.column_lengths),
    ):
        if length is not None and (lengths != length).any():
            line = int((lengths != length).argmax())
            raise ValueError(
                f"{name} is {length}, but cells marks {lengths[line]} in {side} {line}"
            )
    return int(pattern.row_lengths.max()), int(pattern.column_lengths.max())


# The given entries


def given_entries(given: Any, request: Request) -> tuple[GivenEntry, ...]:
    """Return the entries of a dictionary from cells to entries, row by row."""
    if not isinstance(given, Mapping):
        raise TypeError(
            f"given must be a dictionary such as {{(0, 2): -5}}, not {type(given).__name__}"
        )
    entries = {}
    for key, entry in given.items():
        place = _place(key, request)
        if place in entries:
            raise ValueError(f"given names cell {place} twice")
        is_weak = isinstance(entry, WeakEntry)
        if is_weak and not request.weak:
            raise ValueError(f"cell {place} = {entry} is weak, and no weak array is asked for")
        in_row = _element(request, entry.value if is_weak else entry, f"cell {place} =")
        entries[place] = GivenEntry(*place, in_row, -in_row if is_weak else in_row)
    return tuple(sorted(entries.values()))


def _place(key: Any, request: Request) -> tuple[int, int]:
    """Return the cell that ``key`` names; negative numbers count from the end, as in indexing."""
    if not isinstance(key, tuple) or len(key) != 2:
        raise TypeError(f"the keys of given must be pairs (row, column), not {key!r}")
    i, j = (as_integer(x, "the row and the column of a given entry") for x in key)
    m, n = request.m, request.n
    if not (-m <= i < m and -n <= j < n):
        raise ValueError(f"a {m} x {n} array has no cell ({i}, {j}); lines are counted from 0")
    place = i % m, j % n
    if request.pattern is not None and place not in request.pattern.cell_at:
        raise ValueError(f"an entry is given for cell {place}, which cells leaves empty")
    return place


def _element(request: Request, entry: Any, description: str) -> int:
    """Return ``entry`` as arrays store it; in an integer array, an integer is no residue."""
    group = request.group
    number = cell_of(group, entry)
    if not isinstance(number, int):
        raise ValueError(f"{description} {entry!r} is not an element of {group.name()}")
    as_given = None if is_foreign(entry) else as_cell(entry)
    if request.is_in_integers and isinstance(as_given, int) and 2 * abs(as_given) > group.order:
        raise NonexistenceError(
            f"no such array exists: {description} {as_given} is too large, since the entries of an "
            f"integer array over {group.name()} are at most {group.order // 2} in absolute value"
        )
    return int(group.entries(np.array(number)))


# The support


def with_support(request: Request, support: Any) -> Request:
    """Return ``request`` with this support, and with a group for it if it has none."""
    if isinstance(support, (str, Mapping)) or not isinstance(support, Iterable):
        raise TypeError(f"support must be a list of entries, not {type(support).__name__}")
    if request.t != 1:
        raise ValueError("the support decides which elements are avoided; leave out subgroup_order")
    entries = _listed(support, request)
    if not entries:
        raise ValueError("the support is empty")
    request = replace(request, given_group=request.given_group or _group_for(entries))
    return replace(request, support=_members(entries, request))


def _listed(support: Iterable[Any], request: Request) -> list[Any]:
    """Return the items of ``support``; of an iterator, which may have no end, just enough."""
    if isinstance(support, Sized):
        require_within("cells", length_hint(support), "the support")
        return list(support)
    require_within("cells", request.size, request.name())
    entries = list(islice(support, request.size + 1))
    if len(entries) > request.size:
        raise NonexistenceError(
            f"no such array exists: it has {request.size} filled cells, but the support has more"
        )
    return entries


def _group_for(entries: list[Any]) -> Group:
    """Return the group of Sage's elements; for integers, the least odd Z_v that keeps them."""
    if is_foreign(entries[0]):
        return group_of(entries[0].parent())
    name = "without group=, each member of the support"
    largest = max(abs(as_integer(entry, name)) for entry in entries)
    return Group.cyclic(2 * max(largest, 1) + 1)


def _members(entries: list[Any], request: Request) -> tuple[int, ...]:
    """Return the support of the array, with a member for each cell.

    With ``fold`` above 1, the members may be listed once each, or as often as they occur.
    """
    group, fold, size = request.group, request.fold, request.size
    require_within("cells", group.order // 2, f"a search in {group.name()}")
    elements = [_element(request, entry, "the member of the support") for entry in entries]
    if 0 in elements:
        zero = entries[elements.index(0)]
        raise ValueError(f"the support has {zero!r}, which is 0 in {group.name()}")
    listed = Counter(unsigned(group, np.array(elements)).tolist())
    counts = listed if fold == 1 else _folded(listed, group, fold)
    if counts.total() != size:
        folded = "" if fold == 1 else f"{fold}-fold "
        raise NonexistenceError(
            f"no such array exists: it has {size} filled cells, "
            f"but the {folded}support has {counts.total()} entries"
        )
    return tuple(sorted(counts.elements()))


def _folded(listed: Counter[int], group: Group, fold: int) -> Counter[int]:
    """Return how often each member must occur, for it and its negative to be met ``fold`` times."""
    counts: Counter[int] = Counter()
    for member in listed:
        has_order_two = group.times(2, member) == 0
        if has_order_two and fold % 2:
            raise NonexistenceError(
                f"no such array exists: the entry {group.text(member)} has order 2 and counts "
                f"twice, but the fold {fold} is odd"
            )
        counts[member] = fold // 2 if has_order_two else fold
    if listed != counts and max(listed.values()) > 1:
        raise ValueError(
            f"with fold={fold}, the support must list each entry once, or as often as it occurs"
        )
    return counts
