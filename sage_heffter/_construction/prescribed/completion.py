"""Arrays whose cells, some entries or support are given.

Problem: complete the given entries to an array on the given cells, without moving any line; or
prove that this cannot be done.

Method: ``given.py`` writes in the given entries and what they force. Then the beam search of
``beam.py`` runs again and again, broader each time. If the blanks are few and the first attempts
fail, the exhaustive search has its turn. Where entries are given but the cells are not, the beam
search on some pattern takes turns with ``by_lines.py``, which chooses the cells as it goes.

Invariant: :class:`NonexistenceError` is raised only when no continuation was left untried.

EXAMPLES::

    sage: from sage_heffter._construction.prescribed.completion import completions
    sage: from sage_heffter._construction.request import GivenEntry, Request
    sage: cells = next(completions(Request(3, 4, 4, 3, given=(GivenEntry(0, 0, 5, 5),))))
    sage: int(cells.values[0]), cells.is_zero_sum()
    (5, True)
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, count, islice, product

from numpy.random import RandomState

from ..._array.cells import Cells
from ..._base.arithmetic import Ints
from ..._base.randomness import generator
from ..._errors import LimitError, NonexistenceError, SearchGaveUpError
from ..._search.budget import Budget, budget_for
from ..conditions import are_all_subgroups_tried
from ..request import Request
from ..support import supports
from .beam import Beam, all_completions
from .by_lines import LineSearch
from .choosing_cells import patterns_for
from .given import require_consistent, with_given_entries
from .partial import PartialArray

#: The work grows with the square of the number of blanks.
MOST_BLANKS = 20_000
#: With at most this many blanks, the exhaustive search is tried. Given entries shorten it.
EXHAUSTIVE_BLANKS = 30
_BLANKS_AMONG_GIVEN = 50
#: With at most this many, the cells are also chosen line by line.
_BLANKS_BY_LINES = 150
#: A beam that comes to an end with more blanks left has no prospect, however broad it is made.
_HOPELESS_BLANKS = 500
#: About half a minute's worth. A step is the trial of one entry for a cell.
_STEPS = 200_000_000
#: The breadths of the beams before the exhaustive search.
_FIRST_BREADTHS = (3_000, 6_000, 12_000, 25_000, 50_000)
#: The number of beams for a request with nothing prescribed. Its array must stay the same, and
#: may come from a method that runs after these, so this number is its only limit.
_PINNED_BEAMS = 13


def completions(request: Request) -> Iterator[Cells]:
    """Yield arrays as asked, perhaps more than once.

    If the iterator ends, it has yielded them all, up to negating the array or, if that is weak,
    lines without given entries. Otherwise it raises :class:`SearchGaveUpError`. Given entries that
    contradict each other raise :class:`NonexistenceError`.
    """
    blanks = request.size - len(request.given)
    if blanks > MOST_BLANKS:
        raise LimitError(
            f"the {request.name()} has {blanks:,} cells to fill, and the search on given cells "
            f"takes at most {MOST_BLANKS:,}"
        )
    # There is one case, unless the subgroup or the sign of a given v/2 can be chosen.
    cases = list(product(_with_each_sign_of_half(request), supports(request)))
    contradictions = []
    gave_up = None
    steps = _STEPS if request.is_prescribed else math.inf
    with budget_for(f"{request.name()}: filling the cells", steps, request.effort) as budget:
        for number, (signed_request, support) in enumerate(cases):
            share = budget.portion(budget.left / (len(cases) - number))
            try:
                yield from _with_support(signed_request, support, share)
            except NonexistenceError as error:
                contradictions.append(error)
            except SearchGaveUpError as error:
                gave_up = error
    if gave_up is not None:
        raise gave_up
    if cases and len(contradictions) == len(cases) and are_all_subgroups_tried(request):
        raise contradictions[0]


def _with_each_sign_of_half(request: Request) -> Iterator[Request]:
    """Yield ``request``; for an integer array, with each sign of every given entry v/2.

    In the group v/2 is its own negative, and an array shows it as positive, whichever it counts as.
    """
    choices = []
    for entry in request.given:
        is_half = request.is_in_integers and 2 * entry.in_row == request.order
        negated = entry._replace(in_row=-entry.in_row, in_column=-entry.in_column)
        choices.append([entry, negated] if is_half else [entry])
    for given in product(*choices):
        yield replace(request, given=given)


def _with_support(request: Request, support: Ints, budget: Budget) -> Iterator[Cells]:
    key = request.m, request.n, request.size, *request.moduli
    rng = generator(*key) if request.seed is None else generator(*key, 0, request.seed)
    has_cells = request.pattern is not None or request.is_tight
    if request.given and not has_cells:
        yield from _on_any_cells(request, support, rng, budget)
        return
    pattern = next(patterns_for(request)) if request.pattern is None else request.pattern
    yield from _on_its_cells(with_given_entries(request, pattern, support), rng, budget)
    if not has_cells:
        raise SearchGaveUpError("where lines may be moved, listing the arrays is faster")


def _breadths(request: Request, budget: Budget) -> Iterator[int]:
    """Yield the breadth of each attempt, while the budget lasts; the later ones are tried twice."""
    later = (_FIRST_BREADTHS[-1] * 2 ** (i // 2) for i in count(2))
    attempts = None if request.is_prescribed else _PINNED_BEAMS
    for breadth in islice(chain(_FIRST_BREADTHS, later), attempts):
        if budget.is_spent:
            return
        yield breadth


def _has_no_prospect(beam: Beam, request: Request) -> bool:
    return request.is_prescribed and beam.blanks_left > _HOPELESS_BLANKS * max(request.effort, 1)


def _steps_for_every_way(start: PartialArray) -> float:
    """Return the share of the exhaustive search, which is the less the more blanks there are."""
    blanks, steps = len(start.unused), _STEPS * start.request.effort
    if blanks <= EXHAUSTIVE_BLANKS:
        return steps / 2
    return steps / 10 if start.request.given and blanks <= _BLANKS_AMONG_GIVEN else 0


def _on_its_cells(start: PartialArray, rng: RandomState, budget: Budget) -> Iterator[Cells]:
    request = start.request
    beam = Beam(start, rng)
    for_every_way = _steps_for_every_way(start)
    for attempt, breadth in enumerate(_breadths(request, budget)):
        if _has_no_prospect(beam, request):
            break
        if attempt == len(_FIRST_BREADTHS) and for_every_way:
            share = budget.portion(for_every_way)
            yield from all_completions(start, share)
            if not share.is_spent:
                return
        yield from beam.attempt(breadth, budget)
        if beam.is_exhaustive:
            return
    raise SearchGaveUpError("every beam search came to an end")


def _on_any_cells(
    request: Request, support: Ints, rng: RandomState, budget: Budget
) -> Iterator[Cells]:
    require_consistent(request, next(patterns_for(request)), support)
    beams = (Beam(start, rng) for start in _starts(request, support))
    beam = next(beams, None)
    is_small = request.size - len(request.given) <= _BLANKS_BY_LINES
    by_lines = LineSearch(request, support.tolist(), rng) if is_small else None
    for breadth in _breadths(request, budget):
        if by_lines is None and (beam is None or _has_no_prospect(beam, request)):
            break
        if beam is not None:
            yield from beam.attempt(breadth, budget)
            if beam.is_exhaustive:
                beam = next(beams, None)
        if by_lines is not None:
            yield from by_lines.attempt(budget.portion(100 * breadth))  # about as long as a beam
            if by_lines.is_exhaustive:
                return
    raise SearchGaveUpError("no cells were found on which the array could be completed")


def _starts(request: Request, support: Ints) -> Iterator[PartialArray]:
    """Yield the given entries on some patterns, on which they force no contradiction."""
    for pattern in patterns_for(request):
        with suppress(NonexistenceError):
            yield with_given_entries(request, pattern, support)
