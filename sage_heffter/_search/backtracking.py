"""Depth-first search that can pause, be cut into shares, and estimate its own length.

**Problem.** A solution is a sequence of ``length`` choices, each an integer. Find the solutions one
after another, or prove that there is none.

**Method.** A subclass says which choices may follow those made so far, and how one is made and
undone. The choices that are still to be tried, at all depths, lie on one stack.

**Invariant.** Every solution that has not been found starts with a beginning of the choices made so
far, followed by one that is on the stack. So an empty stack is a proof that there is no other, in
the share or the branch that is searched.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from .flags import NONE, integers
from .random_numbers import RandomNumbers


class Backtracking:
    """A :class:`.budget.Search` that stops at each solution, and can go on to the next."""

    def __init__(self, length: int, most_choices: int) -> None:
        self.length = length
        #: No node has more choices than this.
        self._most_choices = most_choices
        self.steps = 0
        #: Whether the choices that are made now are a solution.
        self.has_found = False
        #: Whether all has been tried.
        self.is_exhausted = False
        #: The number of choices that are made now, and those choices.
        self.depth = 0
        self.chosen = integers(length)
        self._untried = integers(8 * most_choices)
        self._untried_count = 0
        #: For each depth, how many untried choices belong to lesser depths.
        self._untried_before = integers(length + 1)
        self._has_started = False
        self.restrict(NONE, 0, 1)

    # What a subclass defines

    def _list_choices(self) -> None:
        """Call :meth:`_offer` for each choice that may come next, the most promising last."""
        raise NotImplementedError

    def _make(self, choice: int) -> bool:
        """Make a choice at ``depth``; return ``False`` if it can lead to no solution."""
        raise NotImplementedError

    def _undo(self, choice: int) -> None:
        """Undo the latest :meth:`_make`, which was at ``depth``, whatever that returned."""
        raise NotImplementedError

    def _offer(self, choice: int) -> None:
        self._untried[self._untried_count] = choice
        self._untried_count += 1

    def _enlarge_stack(self) -> None:
        larger = integers(2 * len(self._untried))
        larger[: len(self._untried)] = self._untried
        self._untried = larger

    # The search

    def restrict(self, cut: int, number: int, count: int) -> None:
        """Search only below every ``count``-th node at the depth ``cut``, from node ``number`` on.

        The ``count`` shares of one cut are disjoint, and together they are the whole search.
        """
        self._cut = cut
        self._share_number = number
        self._share_count = count
        #: How many nodes at the depth of the cut have been reached, in any share.
        self.nodes_at_cut = 0

    def run(self, deadline: int) -> bool:
        """Go on to the next solution or to the end, and return ``True``; or pause at a deadline."""
        self.has_found = False
        if not self._has_started:
            self._has_started = True
            self._list_choices()
        while self.steps < deadline:
            if self._untried_count == self._untried_before[self.depth]:
                if self.depth == 0:
                    self.is_exhausted = True
                    return True
                self._go_back()
                continue
            self._untried_count -= 1
            if self._go_on(self._untried[self._untried_count]) and self._is_in_share():
                if self.depth == self.length:
                    self.has_found = True
                    return True
                if self._untried_count + self._most_choices > len(self._untried):
                    self._enlarge_stack()
                self._list_choices()
        return False

    def _go_on(self, choice: int) -> bool:
        self.chosen[self.depth] = choice
        is_alive = self._make(choice)
        self.steps += 1
        self.depth += 1
        self._untried_before[self.depth] = self._untried_count
        return is_alive

    def _go_back(self) -> None:
        self.depth -= 1
        self._undo(self.chosen[self.depth])

    def _is_in_share(self) -> bool:
        if self.depth != self._cut:
            return True
        self.nodes_at_cut += 1
        return (self.nodes_at_cut - 1) % self._share_count == self._share_number

    # A walk through the top of the tree, for a caller that prunes it by other means

    def go_to(self, path: Sequence[int]) -> bool:
        """Make just the choices ``path``, so that :meth:`run` searches only below them.

        Return ``False`` if the last of them can lead to no solution; the others must be able to.
        A whole solution may be made too, but then there is nothing to run or to choose.
        """
        shared = 0
        while shared < min(self.depth, len(path) - 1) and self.chosen[shared] == path[shared]:
            shared += 1
        while self.depth > shared:
            self._go_back()
        self._untried_count = 0
        for depth in range(shared + 1):
            self._untried_before[depth] = 0
        self._has_started = self.has_found = self.is_exhausted = False
        is_alive = True
        for choice in path[shared:]:
            is_alive = self._go_on(choice)
        return is_alive

    def choices(self) -> list[int]:
        """Return the choices that may follow a :meth:`go_to`, as :meth:`run` would try them."""
        self._list_choices()
        choices = []
        while self._untried_count > 0:
            self._untried_count -= 1
            choices.append(self._untried[self._untried_count])
        return choices

    # The length of the search

    def estimate(self, steps: int, random: RandomNumbers) -> float:
        """Spend about so many steps on a guess at those of the whole search, which must be fresh.

        The guess is the mean over random paths from the root, on which each node stands for as
        many as there were ways to choose it. It is infinite if one path takes far too long. It only
        steers the effort, and proves nothing.
        """
        deadline = self.steps + steps
        total = 0.0
        paths = 0
        while paths == 0 or self.steps < deadline:
            total += self._follow_random_path(self.steps + 10 * steps, random)
            paths += 1
        return total / paths

    def _follow_random_path(self, deadline: int, random: RandomNumbers) -> float:
        total = 0.0
        nodes = 1.0
        while self.depth < self.length:
            before = self.steps
            alive = 0
            kept = NONE
            self._list_choices()
            while self._untried_count > 0:
                self._untried_count -= 1
                choice = self._untried[self._untried_count]
                if self._go_on(choice):
                    alive += 1
                    if random.below(alive) == 0:
                        kept = choice
                self._go_back()
            total += nodes * (self.steps - before)
            if alive == 0:
                break
            if self.steps > deadline:
                total = math.inf
                break
            nodes *= alive
            self._go_on(kept)
        while self.depth > 0:
            self._go_back()
        return total
