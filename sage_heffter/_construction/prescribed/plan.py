"""The order in which the blanks of an array are filled.

Problem: the last blank of a zero-sum line is *forced*: only one entry fits, and it may be used up.
A search should meet such tests early, while there is much to choose from, and few at a time.

Method: a forced cell is filled at once. Otherwise the rows are filled from the top, until no more
are left than a column has cells; on diagonals that keeps the partly filled lines few and together.
From then on the line with the fewest blanks is taken. Within a line, the first blank is the one
whose other line has the fewest.

A search that tries everything does better with the order of :func:`cheapest_order`, which counts
the fillings that are to be expected.

The order depends on where the blanks are and not on any entries, so it is planned once. It is cut
into *steps*: a cell whose entry is chosen, and the cells that are then forced.

Invariant: every blank lies in exactly one step.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import perm
from typing import NamedTuple

import numpy as np

from .partial import PartialArray

#: In a weak array each forced cell still has a sign to choose, which can double the work.
_MOST_CELLS_IN_A_STEP = 6
#: So many orders of the lines are kept while the cheapest is sought.
_ORDERS_KEPT = 200


class Move(NamedTuple):
    """The filling of ``cell``, which lies in ``line`` and in the line ``across``."""

    cell: int
    line: int
    across: int
    #: Whether this is the last blank of ``line``, and of the line across.
    completes_line: bool
    completes_across: bool
    #: Whether the entry can be taken with one sign only, since negating everything gives the other.
    has_one_sign: bool
    #: Whether the cell may count with opposite signs in its two lines.
    may_be_weak: bool


Step = list[Move]


def cheapest_order(partial: PartialArray) -> list[int]:
    """Return an order in which to complete the lines, in which few partial fillings are met.

    Of ``B`` blanks, ``b`` can be filled in ``2^b B! / (B - b)!`` ways, and each complete line keeps
    about one in ``v`` of those. Orders grow a line at a time, and those are kept for which these
    numbers have the least sum. All are multiplied by one power of ``v``, to stay integers.
    """
    v, total = partial.request.order, len(partial.unused)
    is_blank = partial.is_blank.tolist()
    all_blanks = (
        frozenset(c for c in cells if is_blank[c]) for cells in partial.pattern.cells_of_line
    )
    blanks = {line: cells for line, cells in enumerate(all_blanks) if cells}
    #: For each set of filled cells, the least cost of getting there, and the order that has it.
    orders: dict[frozenset[int], tuple[int, list[int]]] = {frozenset(): (0, [])}
    for complete in range(len(blanks)):
        longer: dict[frozenset[int], tuple[int, list[int]]] = {}
        for filled, (cost, order) in orders.items():
            for line in sorted(blanks.keys() - order):
                cells = filled | blanks[line]
                fillings = 2 ** len(cells) * perm(total, len(cells)) * v ** (len(blanks) - complete)
                way = cost + fillings, [*order, line]
                longer[cells] = min(way, longer.get(cells, way))
        orders = dict(sorted(longer.items(), key=lambda item: item[1])[:_ORDERS_KEPT])
    return min(orders.values())[1]


def planned_steps(partial: PartialArray, order: Sequence[int] = ()) -> list[Step]:
    """Return the steps that fill the blanks of ``partial``, perhaps by lines in this ``order``."""
    steps: list[Step] = []
    for move in _moves(partial, order):
        is_forced = move.completes_line and partial.request.zero_sum
        if is_forced and steps and len(steps[-1]) < _MOST_CELLS_IN_A_STEP:
            steps[-1].append(move)
        else:
            steps.append([move])
    return steps


def _moves(partial: PartialArray, order: Sequence[int]) -> Iterator[Move]:
    pattern = partial.pattern
    is_blank = partial.is_blank.tolist()
    blanks = [{cell for cell in cells if is_blank[cell]} for cells in pattern.cells_of_line]
    no_blanks = len(pattern) + 1  # as a count, this puts the complete lines last
    counts = np.array([len(cells) or no_blanks for cells in blanks])
    is_array_empty = all(is_blank)
    first_row = 0

    def other_line(cell: int, line: int) -> int:
        row, column = pattern.lines_of_cell[cell]
        return column if line == row else row

    for _ in range(len(partial.unused)):
        line = int(counts.argmin())
        while not blanks[first_row]:
            first_row += 1
        if counts[line] > 1 and order:
            line = next(each for each in order if blanks[each])
        elif counts[line] > 1 and first_row < pattern.shape[0] - partial.request.k:
            line = first_row
        _, cell = min((len(blanks[other_line(cell, line)]), cell) for cell in blanks[line])
        across = other_line(cell, line)
        # A line of a weak array can be negated by itself, so its first cell need not be weak.
        is_first_across = len(blanks[across]) == len(pattern.cells_of_line[across])
        for each in (line, across):
            blanks[each].remove(cell)
            counts[each] = len(blanks[each]) or no_blanks
        yield Move(
            cell,
            line,
            across,
            completes_line=not blanks[line],
            completes_across=not blanks[across],
            has_one_sign=is_array_empty,
            may_be_weak=partial.request.weak and not is_first_across,
        )
        is_array_empty = False
