"""How long a search may run.

Work is counted in *steps*, and never by the clock, so that a call gives the same result on a slow
machine and a fast one. Each search says what its step is, and how many it usually gets; the user's
``effort`` multiplies those. A search whose budget is spent has proved nothing.

A search in plain Python calls :meth:`Budget.spend` as it goes, and stops when
:attr:`Budget.is_spent`. A kernel is a :class:`Search`, which :meth:`Budget.run` runs a short
stretch at a time. Between two stretches the progress is shown and Ctrl-C is heard, and a later
call of ``run`` goes on where this one stopped.

EXAMPLES::

    sage: from sage_heffter._search.budget import budget_for
    sage: with budget_for("an example", steps=100, effort=2) as budget:
    ....:     attempt = budget.portion(30)
    ....:     while not attempt.is_spent:
    ....:         attempt.spend(10)
    sage: budget.spent, budget.left
    (30, 170.0)
"""

from __future__ import annotations

import math
import numbers
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, Protocol

from .._base.progress import Report, progress
from .._base.warning import warn
from . import partial_map

#: Whether the kernels were compiled when the package was installed.
IS_COMPILED = not partial_map.__file__.endswith(".py")

#: The steps of one stretch: usually well under a second, in either form.
_STRETCH = 2_000_000 if IS_COMPILED else 50_000
#: An uncompiled search that has taken so long says why.
_SLOW_SECONDS = 5


class Search(Protocol):
    """A search that can pause, and go on later."""

    @property
    def steps(self) -> int:
        """The work done so far."""

    def run(self, deadline: int) -> bool:
        """Go on until there is a result or nothing more to try, and return ``True``.

        Pause, and return ``False``, once ``steps`` has reached ``deadline``. Where the pauses
        fall must not change what the search does.
        """


class Budget:
    """The steps that a search may still make, and the line on which it reports."""

    def __init__(
        self, steps: float = math.inf, report: Report | None = None, whole: Budget | None = None
    ) -> None:
        self.steps = steps
        self.spent = 0
        #: What the search is doing, to be shown. Without it, the share that is spent is shown.
        self.state: str | None = None
        self._report = report
        self._whole = whole
        self._start: float = time.monotonic() if whole is None else whole._start

    @property
    def left(self) -> float:
        """The steps that may still be made, within the budget of which this is a portion."""
        own = self.steps - self.spent
        return own if self._whole is None else min(own, self._whole.left)

    @property
    def is_spent(self) -> bool:
        return self.left <= 0

    def portion(self, steps: float) -> Budget:
        """Return a budget of at most ``steps``, whose spending counts for this one too."""
        return Budget(steps, whole=self)

    def spend(self, steps: int) -> None:
        """Count steps that were made, and show the progress."""
        self.spent += steps
        if self._whole is not None:
            self._whole.spend(steps)
        elif self._report is not None:
            self._report(self._progress())

    def run(self, search: Search) -> bool:
        """Run ``search`` while the budget lasts, and return whether it stopped by itself."""
        while (left := self.left) > 0:
            if self._run_stretch(search, math.ceil(min(left, _STRETCH))):
                return True
        return False

    def run_to_the_end(self, search: Search) -> None:
        """Run a search that is sure to stop, even if that overspends the budget."""
        while not self._run_stretch(search, _STRETCH):
            pass

    def _run_stretch(self, search: Search, steps: int) -> bool:
        before = search.steps
        has_stopped = search.run(before + steps)
        self.spend(search.steps - before)
        if not IS_COMPILED and time.monotonic() > self._start + _SLOW_SECONDS:
            _say_once_why_it_is_slow()
        return has_stopped

    def _progress(self) -> float | str:
        if self.state is not None:
            return self.state
        if self.steps == math.inf:
            return f"{self.spent:,} steps"
        return min(1, self.spent / self.steps)


@contextmanager
def budget_for(task: str, steps: float, effort: float = 1) -> Iterator[Budget]:
    """Yield a budget of ``effort`` times the usual ``steps``, with a line of progress."""
    with progress(task) as report:
        yield Budget(float(steps) * float(effort), report)


def checked_effort(effort: Any) -> float:
    """Return the user's argument ``effort``, which must be a positive number."""
    if not isinstance(effort, numbers.Real) or not float(effort) > 0:
        raise ValueError(f"effort must be a positive number, not {effort!r}")
    return float(effort)


@cache
def _say_once_why_it_is_slow() -> None:
    warn(
        "this search is slow because sage_heffter was installed without its compiled loops; "
        "install a C compiler and then the package again, for the same results about 50 times "
        "as fast"
    )
