"""Every choice of orderings, one after another."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from .._array.cells import COLUMN, ROW, Cells
from .._array.simplicity import simple_start
from .._base.arithmetic import Ints
from .._base.groups import Group
from .._base.progress import progress
from .joins import Orderings, are_compatible

#: Called afresh each time that the orderings of one line are to be run through.
_Choices = Callable[[], Iterator[Ints]]


def _product(choices: list[_Choices]) -> Iterator[list[Ints]]:
    """Yield what ``itertools.product`` would, without first listing every factor."""
    iterators = [line() for line in choices]
    current = [next(iterator) for iterator in iterators]
    while True:
        yield list(current)
        for k in reversed(range(len(choices))):
            if (following := next(iterators[k], None)) is not None:
                current[k] = following
                break
            iterators[k] = choices[k]()
            current[k] = next(iterators[k])
        else:
            return


def _as_given(line: Ints) -> Iterator[Ints]:
    yield line


def _both_ways(line: Ints) -> Iterator[Ints]:
    yield line
    if len(line) > 2:
        yield np.roll(line[::-1], 1)


def _simple_orders(line: Ints, values: Ints, group: Group) -> Iterator[Ints]:
    """Yield the simple cyclic orders of ``line``, each from its first cell."""
    has_zero_sum = not group.partial_sums(values[line][None])[0, -1]
    for rest in itertools.permutations(line[1:].tolist()):
        order = np.array((line[0], *rest))
        if group.are_simple(values[order][None])[0] or (
            not has_zero_sum and simple_start(values[order], group) is not None
        ):
            yield order


def compatible_orderings(
    cells: Cells, start: Orderings, free_sides: list[int], *, reversals_only: bool
) -> Iterator[Orderings]:
    """Yield all compatible orderings that differ from ``start`` in ``free_sides`` only.

    Lines that are free are reversed, or else take every simple order; for the
    latter they must be simple in ``start``.
    """
    choices: list[_Choices] = []
    for side in (ROW, COLUMN):
        every_order = partial(_simple_orders, values=cells.values_in(side), group=cells.group)
        vary = (
            _as_given if side not in free_sides else _both_ways if reversals_only else every_order
        )
        choices += [
            partial(vary, line) for line in np.split(start[side], cells.offsets[side][1:-1])
        ]
    m = cells.shape[ROW]
    with progress(f"{cells.name()}: going through the orderings") as report:
        for tried, lines in enumerate(_product(choices)):
            report(f"{tried:,} tried")
            orderings = np.concatenate(lines[:m]), np.concatenate(lines[m:])
            if are_compatible(cells, orderings):
                yield orderings
