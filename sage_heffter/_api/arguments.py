"""Users' arguments, turned into what the stages take."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from itertools import chain
from operator import length_hint
from typing import Any

import numpy as np

from .._array.cells import COLUMN, ROW, SIDES, Cells
from .._array.entries import Cell
from .._array.faults import listing
from .._array.generalized import generalized_table
from .._array.table import Table
from .._array.validation import validated, validated_entries
from .._base.arithmetic import Ints, as_integer
from .._base.groups import Group
from .._base.limits import require_within
from .._base.sequences import in_given_order, is_unordered
from .._base.warning import warn
from .._conversion.abelian import cell_of, group_of, is_foreign, is_vector, is_written_as_zero
from .._errors import InvalidArrayError, InvalidOrderingError
from .._notation.entries import as_cell
from .._orderings.given import ordered_cells
from .._sage import Permutation


def modulus(value: Any) -> int | None:
    return None if value is None else as_integer(value, "the modulus")


def group(value: Any) -> Group | None:
    return None if value is None else group_of(value)


def side(color: str) -> int:
    """Return ``ROW`` or ``COLUMN`` for the name of a colour."""
    if color not in SIDES:
        raise ValueError(f"color must be 'row' or 'column', not {color!r}")
    return SIDES.index(color)


# Tables


def _is_iterable(value: Any) -> bool:
    """Return whether ``value`` can be iterated; Sage's vectors can, but are no ``Iterable``."""
    try:
        iter(value)
    except TypeError:
        return False
    return True


def _is_sage_matrix(source: Any) -> bool:
    return hasattr(source, "nrows")


def _cells_if_array(source: Any) -> Cells | None:
    """Return the cells of ``source``, if it is one of this package's arrays."""
    cells = getattr(source, "_cells", None)
    return cells if isinstance(cells, Cells) else None


def _rows_of(source: Any) -> Iterable[Any]:
    """Return the rows of a list, a Sage matrix or a NumPy array, refusing a large one unread."""
    shape: Any = source.dimensions() if _is_sage_matrix(source) else getattr(source, "shape", ())
    if len(shape) == 2:
        m, n = map(int, shape)
        require_within("cells", m * n, f"a {m} x {n} array")
        return source.rows() if _is_sage_matrix(source) else np.asarray(source).tolist()
    if isinstance(source, (str, bytes)):
        raise TypeError("expected rows of entries; for text use from_string() or from_file()")
    if not _is_iterable(source) or isinstance(source, Mapping):
        raise TypeError(f"expected rows of entries, not {type(source).__name__}")
    return source


def lines_of(
    source: Any, name: str, *, allow_sets: bool = False, convert: Callable[[Any], Any] = as_cell
) -> list[list[Any]]:
    """Return what each cell of ``source`` holds; its lines are called ``name`` in errors.

    With ``allow_sets``, a line may be a set, which is taken in increasing order.
    """
    rows = _rows_of(source)
    lines = list(rows) if allow_sets else in_given_order(rows, f"the list of {name}s")
    for i, line in enumerate(lines):
        is_collection = _is_iterable(line) and not isinstance(line, (str, bytes, Mapping))
        if not is_collection or (is_unordered(line) and not allow_sets):
            raise InvalidArrayError([f"{name} {i} is {line!r}, which is not a list of entries"])
    require_within("cells", sum(map(length_hint, lines)), "the array")
    ordered_lines = (
        sorted(line) if is_unordered(line) else in_given_order(line, f"a {name}") for line in lines
    )
    return [list(map(convert, line)) for line in ordered_lines]


def given_table(source: Any, convert: Callable[[Any], Cell] = as_cell) -> Table:
    """Return the cells of nested lists or of a matrix; of a sparse one, only the filled cells."""
    if not _is_sage_matrix(source) or not source.is_sparse():
        return Table(lines_of(source, "row", convert=convert))
    entries = source.dict(copy=False)
    m, n = map(int, source.dimensions())
    require_within("cells", max(len(entries), m, n), "the array")
    rows: list[list[Cell]] = [[] for _ in range(m)]
    columns: list[list[int]] = [[] for _ in range(m)]
    for (i, j), entry in entries.items():
        rows[i].append(convert(entry))
        columns[i].append(j)
    return Table(rows, columns=columns, width=n)


# Heffter arrays


def cells_of(source: Any, given_modulus: Any) -> Cells:
    """Return the Heffter array in nested lists, in a matrix or in another array."""
    cells = _cells_if_array(source)
    if cells is None:
        return validated(table_of(source, given_modulus))
    if not cells.group.has_one_factor:
        raise InvalidArrayError([f"the array is over {cells.group.name()}, and not over any Z_v"])
    v = cells.modulus if given_modulus is None else modulus(given_modulus)
    return validated_entries(cells.shape, cells.rows, cells.columns, cells.values, cells.weak, v)


def table_of(source: Any, given_modulus: Any) -> Table:
    """Return the integers in nested lists or in a matrix, unchecked."""
    if given_modulus is None and _is_sage_matrix(source):
        given_modulus = source.base_ring().characteristic() or None
    return replace(given_table(source, _integer_cell), modulus=modulus(given_modulus))


def _integer_cell(entry: Any) -> Cell:
    """Return what ``entry`` holds, refusing what shows the whole to be something else."""
    cell = as_cell(entry)
    if not isinstance(cell, str) or isinstance(entry, str):
        return cell
    advice = "which GeneralizedHeffterArray(rows, group) takes"
    if is_vector(entry):
        fault = (
            f"{listing(list(entry))} stands where an entry should: this is a list of blocks, "
            f"which are not one array, or a table over a product of groups, {advice}"
        )
        raise InvalidArrayError([fault])
    if is_foreign(entry):
        raise InvalidArrayError([f"the entries are not integers but in {entry.parent()}, {advice}"])
    return cell


# Arrays over any group


def cells_over_group(source: Any, given_group: Any) -> Cells:
    """Return the array in nested lists, in a matrix or in another array, whatever its sums."""
    cells = _cells_if_array(source)
    if cells is not None:
        own = cells.group if given_group is None else group_of(given_group)
        if own != cells.group:
            raise ValueError(f"the array is over {cells.group.name()}, not {own.name()}")
        return cells if cells.is_weak else replace(cells, group=own)
    given = given_table(source, lambda entry: entry)
    own = _group_of_entries(source, given) if given_group is None else group_of(given_group)
    numbers = [[cell_of(own, entry) for entry in row] for row in given.rows]
    _warn_of_lost_entries(given, numbers, own)
    return generalized_table(replace(given, rows=numbers), own)


def _group_of_entries(source: Any, given: Table) -> Group:
    """Return the group of a matrix, or else of the first entry that belongs to a finite one."""
    parents: Iterable[Any]
    if _is_sage_matrix(source):
        parents = [source.base_ring()]
    else:
        entries: Iterable[Any] = chain.from_iterable(given.rows)
        parents = (entry.parent() for entry in entries if hasattr(entry, "parent"))
    for parent in parents:
        if parent.is_finite():
            return group_of(parent)
    raise TypeError("the entries do not say which group they belong to; give group=")


def _warn_of_lost_entries(given: Table, numbers: list[list[Cell]], own: Group) -> None:
    """Warn of the entries that were not given as 0, but are the element 0 of the group."""
    lost = [
        (i, given.column_of(i, k), entry)
        for i, row in enumerate(given.rows)
        if 0 in numbers[i]
        for k, entry in enumerate(row)
        if numbers[i][k] == 0 and not is_written_as_zero(entry)
    ]
    if not lost:
        return
    i, j, entry = lost[0]
    message = f"cell ({i}, {j}) = {entry} is 0 in {own.name()}, so it is taken as an empty cell"
    if len(lost) > 1:
        message += f"; likewise the cells {listing([place[:2] for place in lost[1:]])}"
    if own.polynomial:
        message += f"; in this field an integer is read modulo {own.moduli[0]}"
    warn(message)


# Places and orders


def place(cells: Cells, pair: Any) -> tuple[int, int]:
    """Return the row and the column that an index names; negative ones count from the end."""
    if not isinstance(pair, tuple) or len(pair) != 2:
        raise TypeError("an array is indexed by a row and a column, as in H[0, 2]; see also rows()")
    i, j = (as_integer(x, "an index") for x in pair)
    m, n = cells.shape
    if not (-m <= i < m and -n <= j < n):
        raise IndexError(f"a {m} x {n} array has no cell ({i}, {j})")
    return i % m, j % n


def order(cells: Cells, side: int, given: Any) -> Ints:
    """Return an order of the rows or the columns, counting from 0."""
    first = 1 if isinstance(given, Permutation) else 0
    places = [as_integer(x, "each member of the order") for x in in_given_order(given, "the order")]
    last = first + cells.shape[side] - 1
    if sorted(places) != list(range(first, last + 1)):
        advice = "" if first else "; to count from 1, give a Permutation"
        raise InvalidOrderingError(
            f"the order of the {SIDES[side]}s must list each of {first}, ..., {last} once, "
            f"which {listing(places)} does not{advice}"
        )
    return np.array(places) - first


def ordering(cells: Cells, side: int, given: Any) -> Ints:
    """Return the cells of the rows, or of the columns, in the orders that a user gives."""
    convert = _entry_of_heffter_array if cells.is_heffter else cell_of
    return ordered_cells(cells, side, given, partial(convert, cells.group))


def _entry_of_heffter_array(own: Group, entry: Any) -> Cell:
    """Return an integer or a weak entry as it is, and else the number of the element."""
    cell = as_cell(entry)
    return cell_of(own, entry) if isinstance(cell, str) else cell


def orderings(cells: Cells, rows: Any, columns: Any) -> tuple[Ints | None, Ints | None]:
    """Do what :func:`ordering` does for both sides, of which either may be ``None``."""
    return (
        None if rows is None else ordering(cells, ROW, rows),
        None if columns is None else ordering(cells, COLUMN, columns),
    )
