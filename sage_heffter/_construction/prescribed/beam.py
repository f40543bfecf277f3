"""Filling the blanks of an array step by step: by a beam search, or in every way.

Problem: put the unused entries, with signs, into the blanks, so that every line is as asked.

Method: ``plan.py`` orders the blanks into steps, and ``states.py`` lists the continuations of many
partial fillings at once. The *beam search* keeps the most promising of them after each step, as
``ranking.py`` judges, and never goes back. The number that it keeps, its *width*, grows as the
blanks get fewer: the last steps are the hard ones, and are cheap. The exhaustive search goes
through the same steps, and returns later to the continuations that it has no room for.

A step of the budget is one entry that is tried for a cell in one state.

Invariant: as long as ``is_exhaustive`` holds, no continuation has been dropped. A search that then
ends without an array is a proof that there is none.

EXAMPLES::

    sage: import numpy as np
    sage: from sage_heffter._base.randomness import generator
    sage: from sage_heffter._construction.pattern import Pattern
    sage: from sage_heffter._construction.prescribed.beam import Beam
    sage: from sage_heffter._construction.prescribed.given import with_given_entries
    sage: from sage_heffter._construction.request import Request
    sage: from sage_heffter._search.budget import Budget
    sage: blank = with_given_entries(Request(5, 5, 3, 3), Pattern.band(5, 5, 3), np.arange(1, 16))
    sage: next(Beam(blank, generator(0)).attempt(3000, Budget())).is_zero_sum()
    True
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.random import RandomState

from ..._array.cells import Cells
from ..._base.arithmetic import Ints
from ..._search.budget import Budget
from .partial import PartialArray
from .plan import Step, cheapest_order, planned_steps
from .ranking import Outlook, Ranking, outlooks
from .states import Continuations, Stage, States

_LEAST_WIDTH = 8
_MOST_WIDTH = 50_000
#: The beam gets its full breadth in the steps that leave at most this many blanks.
_HARD_BLANKS = 30
#: So many times the width are ranked, since repeats and lines that are not simple thin them out.
_RANKED = 12
#: After so many steps, counted from the end, the beam goes on from its best state alone.
_STEPS_IN_A_STAGE = 100
#: The exhaustive search continues so many states at once.
_BATCH = 4000
#: What the calls of NumPy cost for each cell that is chosen, in steps; each member adds one.
_OVERHEAD = 3000


class Beam:
    """The beam search for completions of ``start``."""

    def __init__(self, start: PartialArray, rng: RandomState) -> None:
        self._start = start
        self._rng = rng
        self._steps = planned_steps(start)
        self._outlooks = outlooks(self._steps)
        #: Whether the last attempt left nothing untried.
        self.is_exhaustive = False
        #: The blanks that the last attempt did not reach; before the first, an estimate.
        self.blanks_left = _blanks_expected_left(start, self._steps)

    def attempt(self, breadth: int, budget: Budget) -> Iterator[Cells]:
        """Yield the arrays that are in the beam at the end, the most promising first.

        Some ``2 * breadth`` continuations are looked at in each hard step.
        """
        self.is_exhaustive = True
        self.blanks_left = len(self._start.unused)
        start, first = self._start, 0
        if not self._steps:
            yield start.cells()
        for stop in range(len(self._steps), 0, -_STEPS_IN_A_STAGE)[::-1]:
            stage = Stage(start, self._steps[first:stop])
            states = self._through(stage, self._outlooks[first:stop], breadth, budget)
            if stop == len(self._steps):
                yield from (stage.partial_array(states, i).cells() for i in range(states.number))
            elif states.number:
                start, first = stage.partial_array(states, 0), stop
                self.is_exhaustive &= states.number == 1
            else:
                return

    def _through(
        self, stage: Stage, outlooks: list[Outlook], breadth: int, budget: Budget
    ) -> States:
        """Return the beam at the end of ``stage``; it is empty if all its states came to an end."""
        ranking = Ranking(stage, self._rng)
        states = stage.first_state()
        for step, outlook in zip(stage.steps, outlooks):
            if budget.is_spent:
                self.is_exhaustive = False
                return states.take(slice(0))
            offered = ranking.offer(states)
            budget.spend(
                _OVERHEAD + len(stage.members) + 2 * int(np.count_nonzero(states.left[:, offered]))
            )
            self.is_exhaustive &= len(offered) == np.count_nonzero(states.left.any(axis=0))
            ways = stage.continuations(states, step, offered)
            if not len(ways):
                return states.take(slice(0))
            self.blanks_left = outlook.blanks
            width = _width(breadth, outlook.blanks)
            best = ranking.best(states, ways, outlook, _RANKED * width)
            self.is_exhaustive &= len(best) == len(ways)
            states = self._first_that_serve(stage, states, ways, best, width)
            if not states.number:
                break
        return states

    def _first_that_serve(
        self, stage: Stage, states: States, ways: Continuations, best: Ints, width: int
    ) -> States:
        """Return the first ``width`` states after the ways ``best`` whose lines can serve."""
        parts = []
        found = examined = 0
        while found < width and examined < len(best):
            batch = best[examined : examined + 2 * width]
            parts.append(stage.states_after(states, ways.take(batch)))
            found += parts[-1].number
            examined += len(batch)
        self.is_exhaustive &= examined == len(best) and found <= width
        return States.joined(parts).take(slice(width))


def _blanks_expected_left(start: PartialArray, steps: list[Step]) -> int:
    """Return about where a narrow beam ends, if nearly every choice forces two cells; else 0.

    Both forced entries must still be unused. On three diagonals with 900 to 20,000 cells, that
    fails when between a ninth and a fifteenth of the entries are left.
    """
    forcing_two = sum(len(step) > 2 for step in steps)
    return len(np.unique(start.unused)) // 15 if forcing_two > 0.9 * len(steps) else 0


def _width(breadth: int, blanks: int) -> int:
    """Return how many states to keep; each will have about twice ``blanks`` continuations."""
    blanks = max(blanks, 1)
    width = breadth * min(blanks, _HARD_BLANKS) // blanks**2
    return min(max(width, _LEAST_WIDTH), _MOST_WIDTH)


def all_completions(start: PartialArray, budget: Budget) -> Iterator[Cells]:
    """Yield every completion, up to signs that make no difference, unless ``budget`` runs out."""
    steps = planned_steps(start, cheapest_order(start) if start.request.given else ())
    stage = Stage(start, steps)
    members = np.arange(len(stage.members))

    def after(states: States, steps_done: int) -> Iterator[Cells]:
        if steps_done == len(steps):
            yield from (stage.partial_array(states, i).cells() for i in range(states.number))
            return
        budget.spend(2 * int(np.count_nonzero(states.left)))
        ways = stage.continuations(states, steps[steps_done], members)
        for first in range(0, len(ways), _BATCH):
            if budget.is_spent:
                return
            batch = np.arange(first, min(first + _BATCH, len(ways)))
            following = stage.states_after(states, ways.take(batch))
            if following.number:
                yield from after(following, steps_done + 1)

    return after(stage.first_state(), 0)
