"""Many ways to fill the same cells, and all their continuations by one step, in NumPy.

Problem: the search of ``beam.py`` holds thousands of *states*: ways to fill the cells of the steps
so far. It needs their *continuations* through the next step (see ``plan.py``), keeps a few, and
makes those the next states.

Method: states are the rows of some matrices. A continuation is only the number of its state with
the new entries and sums, so the many that are dropped cost little. Sums are tested on the
continuations. Simplicity and signs need whole lines, and are tested on the states that are made.

Invariant: a state uses no entry more often than the support has it, and each of its complete lines
has a sum as asked. Nothing is left out that could be completed to an array, but for changes of
sign that ``plan.py`` shows to make no difference.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..._array.cells import LEAST_NOT_SIMPLE
from ..._base.arithmetic import Bools, Ints
from .partial import PartialArray, are_balanced_so_far, are_simple_so_far
from .plan import Move, Step
from .sums import Arithmetic


class States(NamedTuple):
    """One state in each row. :class:`Stage` says what the columns are."""

    #: How often each member of the support is left.
    left: Ints
    #: The sum of the entries that each line has so far.
    sums: Ints
    #: For each side (row, column) and each cell, its entry, or 0 while it is blank.
    entries: Ints

    @property
    def number(self) -> int:
        return len(self.left)

    def take(self, chosen: Ints | Bools | slice) -> States:
        return States(self.left[chosen], self.sums[chosen], self.entries[chosen])

    @classmethod
    def joined(cls, parts: Sequence[States]) -> States:
        return cls(*(np.concatenate(matrices) for matrices in zip(*parts)))


@dataclass
class Continuations:
    """Ways to go on from some states; each array here has one item for each way."""

    #: The state that is continued.
    parent: Ints
    #: For each move so far, the member of the support that it takes.
    members: list[Ints]
    #: The new entries, by the line in which they count so and by the cell.
    entries: dict[tuple[int, int], Ints]
    #: The new sums of the lines that have got an entry.
    sums: dict[int, Ints]

    def __len__(self) -> int:
        return len(self.parent)

    def take(self, chosen: Ints) -> Continuations:
        return Continuations(
            self.parent[chosen],
            [member[chosen] for member in self.members],
            {place: entry[chosen] for place, entry in self.entries.items()},
            {line: total[chosen] for line, total in self.sums.items()},
        )


class Stage:
    """Some consecutive ``steps``, which go on from the one array ``start``.

    States have columns only for the cells and lines of these steps, which keeps them small however
    large the array is. The distinct ``members`` of the unused support are numbered in increasing
    order. One more number, of which nothing is ever left, stands for every other element.
    """

    def __init__(self, start: PartialArray, steps: Sequence[Step]) -> None:
        self.start = start
        self.steps = steps
        self.arithmetic = Arithmetic(start.request)
        self.members, self._counts = np.unique(start.unused, return_counts=True)
        self._member_of_element = np.full(self.members[-1] + 2, len(self.members))
        self._member_of_element[self.members] = np.arange(len(self.members))
        self._negatives = self.arithmetic.negative(self.members)

        moves = [move for step in steps for move in step]
        self._cells = [move.cell for move in moves]
        self._lines = sorted({line for move in moves for line in (move.line, move.across)})
        self._column_of_cell = {cell: i for i, cell in enumerate(self._cells)}
        self.column_of_line = {line: i for i, line in enumerate(self._lines)}
        self._start_sums = self.arithmetic.totals(*start.all_lines())

    def totals(self, states: States, ways: Continuations) -> list[Ints]:
        """Return for each way the total of the sums of all rows, and that of all columns."""
        m = self.start.pattern.shape[0]
        changes = states.sums - self._start_sums[self._lines]
        is_row = np.array(self._lines) < m
        totals = [
            (self._start_sums[:m].sum() + changes[:, is_row].sum(axis=1))[ways.parent],
            (self._start_sums[m:].sum() + changes[:, ~is_row].sum(axis=1))[ways.parent],
        ]
        for line, total in ways.sums.items():
            before = states.sums[:, self.column_of_line[line]][ways.parent]
            totals[self.start.pattern.side_of(line)] += total - before
        return totals

    def first_state(self) -> States:
        return States(
            left=np.append(self._counts, 0).astype(np.int32)[None],
            sums=self._start_sums[self._lines][None],
            entries=np.zeros((1, 2, len(self._cells)), dtype=np.int32),
        )

    def partial_array(self, states: States, i: int) -> PartialArray:
        """Return the array that state ``i`` stands for."""
        entries = self.start.entries.copy()
        entries[:, self._cells] = states.entries[i]
        unused = np.repeat(self.members, states.left[i, :-1])
        return replace(self.start, entries=entries, unused=unused)

    # From states to continuations

    def continuations(self, states: States, step: Step, offered: Ints) -> Continuations:
        """Return the ways through ``step``; a cell not forced takes a member ``offered``."""
        zero_sum = self.start.request.zero_sum
        ways = Continuations(np.arange(states.number), [], {}, {})
        for move in step:
            is_forced = zero_sum and move.completes_line
            if is_forced:
                ways = self._with_forced_entry(states, ways, move)
            else:
                ways = self._with_every_entry(states, move, offered)
            ways = self._with_entry_across(ways, move)
            for line in (move.line, move.across):
                before = self._sum(states, ways, line)
                ways.sums[line] = self.arithmetic.add(before, ways.entries[line, move.cell])
            if move.completes_line and not is_forced:
                ways = self._with_sum_as_asked(ways, move.line)
            if move.completes_across:
                ways = self._with_sum_as_asked(ways, move.across)
        return ways

    def _sum(self, states: States, ways: Continuations, line: int) -> Ints:
        if line in ways.sums:
            return ways.sums[line]
        return states.sums[:, self.column_of_line[line]][ways.parent]

    def _with_every_entry(self, states: States, move: Move, offered: Ints) -> Continuations:
        """Return the ways to make ``move``, the first of its step."""
        entries, members = self.members[offered], offered
        if not move.has_one_sign:
            has_other_sign = self._negatives[offered] != entries
            entries = np.append(entries, self._negatives[offered][has_other_sign])
            members = np.append(members, offered[has_other_sign])
        parent, choice = np.nonzero(states.left[:, members])
        return Continuations(
            parent, [members[choice]], {(move.line, move.cell): entries[choice]}, {}
        )

    def _with_forced_entry(self, states: States, ways: Continuations, move: Move) -> Continuations:
        """Return those ``ways`` in which the entry that completes the line is still left."""
        entry = self.arithmetic.negative(self._sum(states, ways, move.line))
        member = self._member_of_element.take(self.arithmetic.unsigned(entry), mode="clip")
        left = states.left[ways.parent, member]
        for earlier in ways.members:
            left -= earlier == member
        ways.members.append(member)
        ways.entries[move.line, move.cell] = entry
        return ways.take(np.flatnonzero(left > 0))

    def _with_entry_across(self, ways: Continuations, move: Move) -> Continuations:
        """Return ``ways`` with what the new entry counts as in its other line."""
        entry = ways.entries[move.line, move.cell]
        if move.may_be_weak:
            ways = ways.take(np.tile(np.arange(len(ways)), 2))
            entry = np.append(entry, self.arithmetic.negative(entry))
        ways.entries[move.across, move.cell] = entry
        return ways

    def _with_sum_as_asked(self, ways: Continuations, line: int) -> Continuations:
        is_zero = ways.sums[line] == 0
        return ways.take(np.flatnonzero(is_zero == self.start.request.zero_sum))

    # From continuations to states

    def states_after(self, states: States, ways: Continuations) -> States:
        """Return the states that ``ways`` lead to, but for those with a line that cannot serve."""
        new = states.take(ways.parent)
        each = np.arange(len(ways))
        for member in ways.members:
            new.left[each, member] -= 1
        for (line, cell), entry in ways.entries.items():
            side = self.start.pattern.side_of(line)
            new.entries[:, side, self._column_of_cell[cell]] = entry
        for line, total in ways.sums.items():
            new.sums[:, self.column_of_line[line]] = total

        request = self.start.request
        serves = np.ones(len(ways), dtype=bool)
        for line in ways.sums:
            if request.simple and not self._is_always_simple(line):
                serves &= are_simple_so_far(self._line(new, line), request.group, request.zero_sum)
            if request.shiftable:
                serves &= are_balanced_so_far(self._line(new, line))
        return new if serves.all() else new.take(serves)

    def _is_always_simple(self, line: int) -> bool:
        request = self.start.request
        is_half_set = request.fold == 1 and request.support is None
        is_short = len(self.start.pattern.cells_of_line[line]) < LEAST_NOT_SIMPLE
        return request.zero_sum and is_half_set and is_short

    def _line(self, states: States, line: int) -> Ints:
        """Return the entries of ``line`` in each state, with 0 for the blanks."""
        pattern = self.start.pattern
        cells = pattern.cells_of_line[line]
        places = [place for place, cell in enumerate(cells) if cell in self._column_of_cell]
        columns = [self._column_of_cell[cells[place]] for place in places]
        entries = np.repeat(self.start.line(line)[None], states.number, axis=0)
        entries[:, places] = states.entries[:, pattern.side_of(line), columns]
        return entries
