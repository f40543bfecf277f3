"""An array in which some cells are still blank, and what its lines must satisfy so far."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..._array.cells import COLUMN, ROW, Cells
from ..._base.arithmetic import Bools, Ints, offsets_of
from ..._base.groups import Group
from ..pattern import Pattern
from ..request import Request


@dataclass(frozen=True, eq=False)
class PartialArray:
    """The cells of ``pattern``, some with entries and the others *blank*.

    ``entries[ROW, c]`` is what cell ``c`` counts as in its row, and ``entries[COLUMN, c]`` in its
    column; they differ only in a weak cell. A blank has 0, which is never an entry. ``unused`` is
    the part of the support that is left for the blanks.
    """

    request: Request
    pattern: Pattern
    entries: Ints
    unused: Ints

    @property
    def is_blank(self) -> Bools:
        return self.entries[ROW] == 0

    def line(self, line: int) -> Ints:
        """Return the entries of a line in their order, with 0 for the blanks."""
        return self.entries[self.pattern.side_of(line), self.pattern.cells_of_line[line]]

    def all_lines(self) -> tuple[Ints, Ints]:
        """Return the entries of one line after another, and where each line starts."""
        pattern = self.pattern
        by_columns = self.entries[COLUMN, np.argsort(pattern.columns, kind="stable")]
        lengths = np.concatenate((pattern.row_lengths, pattern.column_lengths))
        return np.concatenate((self.entries[ROW], by_columns)), offsets_of(lengths)

    def cells(self) -> Cells:
        """Return the array, once no cell is blank."""
        pattern = self.pattern
        is_weak = self.entries[ROW] != self.entries[COLUMN]
        return Cells.of_entries(
            pattern.shape,
            self.request.group,
            pattern.rows,
            pattern.columns,
            self.entries[ROW],
            is_weak,
        )


def are_simple_so_far(lines: Ints, group: Group, zero_sum: bool) -> Bools:
    """Return for each row of ``lines`` whether no consecutive entries of it sum to zero.

    All rows have their blanks in the same places. A blank separates the entries on its two
    sides. With ``zero_sum`` the whole line may sum to zero. It is then simple from every starting
    point or from none, so its last entry is also taken to be next to its first.
    """
    is_blank = lines[0] == 0
    if not is_blank.any():
        return group.are_simple(lines)
    if zero_sum:
        first = int(is_blank.argmax())
        lines = np.concatenate((lines[:, first:], lines[:, :first]), axis=1)
    else:
        lines = np.pad(lines, ((0, 0), (1, 0)))
    # Now every run of entries follows a blank, and no two partial sums within a run may be equal.
    run = np.cumsum(lines[0] == 0)
    sums = group.partial_sums(lines) + run * group.order
    sums.sort(axis=1)
    are_simple: Bools = (sums[:, 1:] != sums[:, :-1]).all(axis=1)
    return are_simple


def are_balanced_so_far(lines: Ints) -> Bools:
    """Return for each row of ``lines`` whether at most half of its cells have either sign."""
    half = lines.shape[1] // 2
    are_balanced: Bools = ((lines > 0).sum(axis=1) <= half) & ((lines < 0).sum(axis=1) <= half)
    return are_balanced
