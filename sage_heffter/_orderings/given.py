"""Orderings as users write them: lists of entries, one list a line."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from .._array.cells import ROW, SIDES, Cells
from .._array.entries import Cell, WeakEntry
from .._array.faults import listing
from .._base.arithmetic import Ints, split
from .._base.sequences import in_given_order, is_unordered
from .._errors import InvalidOrderingError


class OrderedLine(list[Any]):
    """The entries of a line that repeats one, with the cells that they were taken from."""

    cells: list[int]

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)  # a pickle names nothing that may move


def ordered_cells(
    cells: Cells, side: int, orderings: Iterable[Iterable[Any]], as_cell: Callable[[Any], Cell]
) -> Ints:
    """Return the cells that ``orderings`` list, one list for each row or each column.

    Equal entries of a line are taken in the order in which they stand in the array.
    """
    name, v, offsets = SIDES[side], cells.modulus, cells.offsets[side]
    lines = _lines(orderings, name)
    if len(lines) != cells.shape[side]:
        raise InvalidOrderingError(
            f"the array has {cells.shape[side]} {name}s, but {len(lines)} orderings are given"
        )
    sign = 1 if side == ROW else -1
    values = cells.values_in(side).tolist()
    ordered = []
    for i, (line, own) in enumerate(zip(lines, split(cells.lines[side].tolist(), offsets))):
        given = [as_cell(x) for x in line if x is not None]
        numbers = [sign * x.value if isinstance(x, WeakEntry) else x for x in given]
        residues = [x % v for x in numbers if isinstance(x, int)]
        if len(residues) != len(given) or sorted(residues) != sorted(values[c] % v for c in own):
            entries = [cells.group.text(values[c]) for c in own]
            raise InvalidOrderingError(
                f"the ordering {listing([x for x in line if x is not None])} does not list each "
                f"entry of {name} {i} = {listing(entries)} once"
            )
        if isinstance(line, OrderedLine) and sorted(line.cells) == own:
            own = line.cells
        holding: dict[int, list[int]] = {}
        for c in reversed(own):
            holding.setdefault(values[c] % v, []).append(c)
        ordered += [holding[x].pop() for x in residues]
    return np.array(ordered)


def _lines(orderings: Iterable[Iterable[Any]], name: str) -> list[list[Any]]:
    try:
        lines = [
            line if isinstance(line, list) or is_unordered(line) else list(line)
            for line in orderings
        ]
    except TypeError:
        raise TypeError(
            f"the {name} orderings must be lists of entries, one list a {name}"
        ) from None
    if is_unordered(orderings):
        in_given_order(orderings, f"the list of {name} orderings")
    return [
        x if isinstance(x, list) else in_given_order(x, f"the ordering of {name} {i}", free=2)
        for i, x in enumerate(lines)
    ]
