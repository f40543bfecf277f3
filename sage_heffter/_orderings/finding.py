"""Compatible orderings: by the paper's rule where it applies, and otherwise by search."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from .._array.cells import COLUMN, ROW, Cells
from .._array.simplicity import simple_lines, simplifying_order
from .._base.arithmetic import Ints
from .._base.randomness import generator
from .._errors import InvalidOrderingError, NonexistenceError, SearchGaveUpError
from .enumeration import compatible_orderings
from .joins import Orderings, are_compatible, directed, join_cycles
from .merging import merged
from .obstructions import why_none_compatible

MOVES_PER_LINE = 60
SPARE_MOVES = 1000
#: The work spent on a knight's tour, where other orderings would do as well. A reversal
#: costs 1 for each cell of the array, and more for each cell of its own line.
_REVERSAL_WORK, _WORK_IN_LINE = 5 * 10**7, 200
#: With at most this many choices, a failed search is settled by trying them all.
EXHAUSTIVE = 2**14


def _require_no_obstruction(cells: Cells) -> None:
    if reason := why_none_compatible(cells):
        raise NonexistenceError(reason)


def _simple_start(cells: Cells, side: int) -> Ints:
    """Return the lines in simple orders: all in the same one if possible, as the paper needs."""
    if cells.is_tight:
        with suppress(NonexistenceError, SearchGaveUpError):
            lines = cells.lines[side].reshape(cells.shape[side], -1)
            return lines[:, simplifying_order(cells, 1 - side)].ravel()
    return simple_lines(cells, side)


def _by_the_paper(cells: Cells, lines: Orderings, free_sides: list[int]) -> Orderings:
    """Return ``lines`` with the last half of the columns, or else of the rows, reversed.

    These are compatible for a tight array whose lines run alike, if the side is odd
    (Dinitz and Mattern, Theorem 2.3).
    """
    side = max(free_sides, key=lambda side: (cells.shape[side] % 2, side))
    count = cells.shape[side]
    result = list(lines)
    result[side] = directed(lines[side], cells.offsets[side], np.arange(count) > count // 2)
    return result[ROW], result[COLUMN]


def _are_few(cells: Cells, free_sides: list[int], reversals_only: bool) -> bool:
    """Return whether all choices can be tried."""
    bits = sum(
        length > 2 if reversals_only else math.lgamma(length) / math.log(2)
        for side in free_sides
        for length in np.diff(cells.offsets[side]).tolist()
    )
    return bits <= math.log2(EXHAUSTIVE) + 1e-9


def _search(
    cells: Cells, lines: Orderings, free_sides: list[int], *, reversals_only: bool, moves: int
) -> Orderings | None:
    start = _by_the_paper(cells, lines, free_sides)
    if are_compatible(cells, start):
        return start
    if not cells.is_tight:
        start = lines  # banded patterns have few cycles as they stand
    rng = generator(*cells.shape)
    return merged(cells, start, free_sides, rng, moves=moves, reversals_only=reversals_only)


def _settle(
    cells: Cells, lines: Orderings, free_sides: list[int], *, reversals_only: bool, sought: str
) -> Orderings:
    """Return orderings after the local search has failed, or say what is known."""
    if not _are_few(cells, free_sides, reversals_only):
        raise SearchGaveUpError(f"the search for {sought} gave up; that is no proof of absence")
    for orderings in compatible_orderings(cells, lines, free_sides, reversals_only=reversals_only):
        return orderings
    raise NonexistenceError(f"the array does not have {sought}: every choice was tried")


def _budget(cells: Cells) -> int:
    return MOVES_PER_LINE * sum(cells.shape) + SPARE_MOVES


def knights_tour(cells: Cells) -> Orderings:
    """Return compatible orderings in which every line is natural or reversed."""
    _require_no_obstruction(cells)
    sides = [ROW, COLUMN]
    found = _search(cells, cells.lines, sides, reversals_only=True, moves=5 * _budget(cells))
    return found or _settle(
        cells, cells.lines, sides, reversals_only=True, sought="a Crazy Knight's Tour"
    )


def completed(cells: Cells, rows: Ints | None, columns: Ints | None) -> Orderings:
    """Return compatible orderings: those given as they are, and simple ones for the rest."""
    _require_no_obstruction(cells)
    if rows is not None and columns is not None:
        if (count := len(join_cycles(cells, (rows, columns))[1]) - 1) > 1:
            raise InvalidOrderingError(
                f"the orderings are not compatible: together they make {count} cycles, not one"
            )
        return rows, columns
    free_sides = [side for side, given in enumerate((rows, columns)) if given is None]
    lines = (
        _simple_start(cells, ROW) if rows is None else rows,
        _simple_start(cells, COLUMN) if columns is None else columns,
    )
    moves = _budget(cells)
    # Once a line is out of its natural order, no knight's tour is left to prefer.
    is_natural = all(np.array_equal(lines[side], cells.lines[side]) for side in free_sides)
    cost = len(cells) + _WORK_IN_LINE * len(cells) // min(cells.shape)
    reversals = min(moves, _REVERSAL_WORK // cost) if is_natural else 0
    found = _search(cells, lines, free_sides, reversals_only=True, moves=reversals)
    found = found or _search(cells, lines, free_sides, reversals_only=False, moves=5 * moves)
    sought = "simple compatible orderings" + " to go with those given" * (len(free_sides) == 1)
    return found or _settle(cells, lines, free_sides, reversals_only=False, sought=sought)


def all_orderings(cells: Cells, *, reversals_only: bool) -> Iterator[Orderings]:
    """Yield every knight's tour, or else all simple compatible orderings."""
    try:
        start = knights_tour(cells) if reversals_only else completed(cells, None, None)
    except NonexistenceError:
        return
    yield from compatible_orderings(cells, start, [ROW, COLUMN], reversals_only=reversals_only)
