"""Completing a sparse array whose cells may be chosen, one whole line at a time.

Problem: with many entries given, few patterns of cells have a completion, so a search that fixes
the pattern first seldom meets one.

Method: an array is two partitions of its entries, into rows and into columns, in which a row and a
column share at most one entry. Backtracking gives each line the set of entries that it lacks, the
last of which follows from the sum. An entry gets its sign from the first of its two lines, and its
cell from the second. The lines that lack one entry come first, then the other lines of one side,
and then those of the other, each time the fullest first.

*Blank* lines, which have no given entry, are interchangeable. So the next of them takes the first
entry that is left, unless their order has turned out to matter for simplicity.

Invariant: every line that has had its turn is full and has a sum as asked, and no two entries share
a cell. An attempt that ends within its budget has yielded every completion, up to the order of the
blank lines.

EXAMPLES::

    sage: from sage_heffter._base.randomness import generator
    sage: from sage_heffter._construction.prescribed.by_lines import LineSearch
    sage: from sage_heffter._construction.request import GivenEntry, Request
    sage: from sage_heffter._search.budget import Budget
    sage: request = Request(4, 4, 3, 3, given=(GivenEntry(0, 0, 5, 5),))
    sage: search = LineSearch(request, list(range(1, 13)), generator(0))
    sage: next(search.attempt(Budget())).is_zero_sum()
    True
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np
from numpy.random import RandomState

from ..._array.cells import COLUMN, ROW, Cells
from ..._search.budget import Budget
from ..request import Request
from .sums import Arithmetic

#: Trying one entry in Python takes as long as so many steps of the beam search do in NumPy.
_STEPS_PER_TRIAL = 20
_STEPS_PER_ARRAY = 2000

#: A side, and the number of a row or a column.
_Line = tuple[int, int]


class _Member:
    """One member of the support, and where it stands so far."""

    def __init__(self, entries: list[int]) -> None:
        #: The entries that it may become: itself and its negative, or just the one that is given.
        self.entries = entries
        #: For each side, the number of its line and what it counts as there, once it has that line.
        self.line: list[int | None] = [None, None]
        self.entry = [0, 0]


class LineSearch:
    """The search for completions of ``request``, whose given entries must not contradict it."""

    def __init__(self, request: Request, support: list[int], rng: RandomState) -> None:
        #: Whether the last attempt left nothing untried.
        self.is_exhaustive = False
        self._request = request
        self._rng = rng
        self._budget = Budget()
        self._blank_lines_are_alike = True
        self._has_met_one_not_simple = False

        arithmetic = Arithmetic(request)
        members = np.array(support)
        entries = np.concatenate((members, arithmetic.negative(members)))
        #: An integer for each entry. Those of a zero-sum line add up to a multiple of the modulus.
        self._value = dict(zip(entries.tolist(), request.group.packed(entries)))
        largest_sum = request.order * request.size
        self._modulus = largest_sum if request.is_in_integers else request.group.modulus

        self._lines: dict[_Line, list[_Member]] = {
            (side, i): [] for side, count in enumerate((request.m, request.n)) for i in range(count)
        }
        self._filled_cells: set[tuple[int | None, ...]] = set()
        unused = Counter(support)
        for row, column, in_row, in_column in request.given:
            unused[int(arithmetic.unsigned(np.array(in_row)))] -= 1
            member = _Member([in_row])
            self._put(member, (ROW, row), in_row)
            self._put(member, (COLUMN, column), in_column)
        negative = dict(zip(support, entries[len(support) :].tolist()))
        self._free = [_Member(sorted({x, negative[x]})) for x in unused.elements()]
        self._turns = self._lines_in_turn()

    def _lack(self, line: _Line) -> int:
        length = self._request.h if line[0] == ROW else self._request.k
        return length - len(self._lines[line])

    def _lines_in_turn(self) -> list[_Line]:
        # Short lines are the harder to fill, so they choose the signs.
        first_side = ROW if self._request.h <= self._request.k else COLUMN

        def lateness(line: _Line) -> tuple[bool, bool, int]:
            is_forced = self._lack(line) == 1 and bool(self._lines[line])
            return not is_forced, line[0] != first_side, self._lack(line)

        return sorted(filter(self._lack, self._lines), key=lateness)

    def attempt(self, budget: Budget) -> Iterator[Cells]:
        """Yield completions, trying the entries in a new random order, while ``budget`` lasts."""
        self._budget = budget
        self._free = [self._free[i] for i in self._rng.permutation(len(self._free))]
        for member in self._free:
            if self._rng.randint(2):
                member.entries.reverse()
        for _ in self._ways_from(0):
            budget.spend(_STEPS_PER_ARRAY)
            cells = self._cells()
            if not self._request.simple or cells.is_globally_simple():
                yield cells
            else:
                self._has_met_one_not_simple = True
        order_matters = self._blank_lines_are_alike and self._has_met_one_not_simple
        self.is_exhaustive = not budget.is_spent and not order_matters
        if not budget.is_spent:
            self._blank_lines_are_alike = False

    # Backtracking. Each of these iterators pauses with one way written in, and then takes it back.

    def _ways_from(self, turn: int) -> Iterator[None]:
        """Go through the ways to fill the lines from this ``turn`` on."""
        if turn == len(self._turns):
            yield
            return
        line = self._turns[turn]
        for _ in self._ways_to_fill(line):
            if not self._request.shiftable or self._is_balanced(line):
                yield from self._ways_from(turn + 1)

    def _ways_to_fill(self, line: _Line) -> Iterator[None]:
        side, value, modulus = line[0], self._value, self._modulus
        left = [member for member in self._free if member.line[side] is None]
        #: Each entry that the line could take, with the place of its member in ``left``.
        options = [(i, x) for i, member in enumerate(left) for x in self._entries(member, side)]
        options_worth = defaultdict(list)
        for i, x in options:
            options_worth[value[x] % modulus].append((i, x))
        self._budget.spend(_STEPS_PER_TRIAL * len(options))

        def extend(
            lack: int, total: int, last: int, trials: list[tuple[int, int]]
        ) -> Iterator[None]:
            """Add ``lack`` members that come after ``left[last]``, the first from ``trials``."""
            tried = set()  # where the support has repeats, equal members need one trial only
            for i, x in trials:
                if i <= last or (trial := (x, left[i].line[1 - side])) in tried:
                    continue
                tried.add(trial)
                new_total = total + value[x]
                if lack == 2 and self._request.zero_sum:
                    following = options_worth.get(-new_total % modulus)
                else:
                    following = options
                if following is None or not self._has_room(left[i], line):
                    continue
                self._put(left[i], line, x)
                if lack > 1:
                    self._budget.spend(_STEPS_PER_TRIAL * (1 + len(following) // 4))
                    yield from extend(lack - 1, new_total, i, following)
                elif (new_total % modulus == 0) == self._request.zero_sum:
                    yield
                self._take_back(line)
                if self._budget.is_spent:
                    return

        is_one_of_alike = self._blank_lines_are_alike and not self._lines[line]
        first_trials = [(i, x) for i, x in options if i == 0] if is_one_of_alike else options
        total = sum(value[member.entry[side]] for member in self._lines[line])
        return extend(self._lack(line), total, -1, first_trials)

    def _entries(self, member: _Member, side: int) -> list[int]:
        """Return what ``member`` may count as on this ``side``."""
        has_sign = member.line[1 - side] is not None and not self._request.weak
        return [member.entry[1 - side]] if has_sign else member.entries

    def _is_balanced(self, line: _Line) -> bool:
        signs = [member.entry[line[0]] > 0 for member in self._lines[line]]
        return 2 * sum(signs) == len(signs)

    # The array so far

    def _has_room(self, member: _Member, line: _Line) -> bool:
        side, number = line
        across = member.line[1 - side]
        return ((number, across) if side == ROW else (across, number)) not in self._filled_cells

    def _put(self, member: _Member, line: _Line, entry: int) -> None:
        side, number = line
        member.line[side], member.entry[side] = number, entry
        self._lines[line].append(member)
        if None not in member.line:
            self._filled_cells.add(tuple(member.line))

    def _take_back(self, line: _Line) -> None:
        member = self._lines[line].pop()
        self._filled_cells.discard(tuple(member.line))
        member.line[line[0]] = None

    def _cells(self) -> Cells:
        request = self._request
        members = [member for i in range(request.m) for member in self._lines[ROW, i]]
        rows, columns = np.array([member.line for member in members]).T
        in_rows, in_columns = np.array([member.entry for member in members]).T
        shape = request.m, request.n
        return Cells.of_entries(shape, request.group, rows, columns, in_rows, in_rows != in_columns)
