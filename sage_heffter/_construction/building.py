"""The way from a request to its arrays.

Problem: return an array as asked, or prove that there is none, or say that neither succeeded.

Method: ``conditions.py`` has ruled out what counting can. The rest goes to one of three methods.

- ``tight/``: a tight H(m,n) over Z_(2mn + 1) starts from formulas.
- ``search/``: any other array whose lines may be moved comes from a local search. Its lines are
  then put in an order that makes it globally simple.
- ``prescribed/``: given cells, entries or a given support are completed cell by cell.

If the method fails on a small array whose lines may be moved, ``listing/`` tries every array.

Invariant: an iterator of arrays ends only when it has yielded them all, up to changes that do not
matter to the request. One that stops earlier raises :class:`SearchGaveUpError`. Only the first
kind of end leads to :class:`NonexistenceError`.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from .._array.cells import Cells
from .._array.simplicity import simple_reordering
from .._base.arithmetic import components, switching
from .._base.limits import require_within
from .._errors import NonexistenceError, SearchGaveUpError
from .conditions import are_all_subgroups_tried, subgroups
from .listing.effort import listing_effort
from .listing.exhaustive import STEPS, Problem, all_arrays
from .prescribed.completion import EXHAUSTIVE_BLANKS, completions
from .request import Request
from .search.arrays import ATTEMPTS, attempts_at
from .support import supports
from .tight.arrays import tight_array
from .tight.weak import weak_array

#: With at most this many cells, all arrays are tried when the first method gives up.
EXHAUSTIVE_CELLS = 60
#: If the first attempts of the local search all fail, the listing gets so many steps to prove that
#: there is no array.
_STEPS_TO_RULE_OUT = 150_000
#: The search for a simple order of the lines may give up so often, each time on a new array.
_REORDERINGS = 4
#: For a small array it may give up on as many more arrays as would fill this many cells.
_CELLS_IN_REORDERINGS = 1000
#: How many arrays are put off because their cells do not connect all lines.
_DISCONNECTED = 20


def one_array(request: Request) -> Cells:
    """Return the first of :func:`arrays`; where none is properly weak, one that is just weak."""
    try:
        return next(arrays(request))
    except NonexistenceError:
        if not request.weak:
            raise
    if request.has_fixed_lines:
        return _weak_completion(request)
    try:
        cells = next(arrays(replace(request, weak=False)))
    except NonexistenceError as error:
        raise NonexistenceError(f"{error}, and no weak one either") from None
    return replace(cells, weak=cells.columns == 0)


def _weak_completion(request: Request) -> Cells:
    """Return an array with weak cells; an ordinary one gets them by negating a line for itself."""
    free_rows = set(range(request.m)) - {entry.row for entry in request.given}
    free_columns = set(range(request.n)) - {entry.column for entry in request.given}
    for cells in completions(request):
        if cells.is_weak:
            return cells
        if free_columns:
            return replace(cells, weak=cells.columns == min(free_columns))
        if free_rows:
            in_row = cells.rows == min(free_rows)
            return replace(cells, weak=in_row, values=np.where(in_row, -1, 1) * cells.values)
    name = request.name(as_simple=request.asks_for_simple_lines)
    raise NonexistenceError(f"no {name} exists: an exhaustive search found none")


def arrays(request: Request) -> Iterator[Cells]:
    """Yield arrays as asked, connected ones first; then say by an error why there are no more.

    No condition may rule ``request`` out. Of weak arrays only the *properly weak* are yielded:
    those that do not become ordinary when some lines are negated, each for itself.
    """
    require_within("cells", request.size, request.name())
    if starts_from_formula(request):
        yield _from_formula(request)
    is_settled = True
    # Whether arrays may have been passed over just because they are not simple.
    is_about_simple = is_completed(request) and request.asks_for_simple_lines
    reorderings_left = _REORDERINGS + _CELLS_IN_REORDERINGS // request.size
    try:
        for cells in _connected_first(request, _candidates(request)):
            is_about_simple = request.simple
            try:
                yield simple_reordering(cells)[0] if request.simple else cells
            except NonexistenceError:
                continue
            except SearchGaveUpError:
                is_settled = False
                reorderings_left -= 1
                if not reorderings_left:
                    break
    except SearchGaveUpError:
        is_settled = False
    if not is_settled and _are_simple_arrays_rare(request):
        with suppress(SearchGaveUpError):
            yield from completions(request)
            is_settled = is_about_simple = True
    raise _why_no_more(request, is_settled, is_about_simple)


def _why_no_more(request: Request, is_settled: bool, is_about_simple: bool) -> Exception:
    name = request.name(as_simple=is_about_simple, as_properly_weak=request.weak)
    gave_up = f"the search gave up: it found no {name}, but one may exist"
    if not is_settled and (request.support is not None or subgroups(request)):
        advice = "another seed, or a greater effort" if request.is_prescribed else "another seed"
        return SearchGaveUpError(f"{gave_up}; try {advice}")
    if not are_all_subgroups_tried(request):
        return SearchGaveUpError(
            f"{gave_up} that avoids another subgroup of order {request.t} than those tried, "
            "whatever the seed; to choose the subgroup, give the entries as support="
        )
    message = f"no {name} exists: an exhaustive search found none"
    if request.weak:
        message += ", not counting ordinary arrays with some lines negated"
    return NonexistenceError(message)


# The choice of a method


def starts_from_formula(request: Request) -> bool:
    """Return whether the array is tight, and formulas give it or at least its columns."""
    if not request.is_tight or not request.is_classical or len(request.moduli) > 1:
        return False
    if request.weak:
        return request.m % 2 == request.n % 2 == 0 and not request.is_in_integers
    return not request.shiftable


def is_completed(request: Request) -> bool:
    """Return whether the array is filled cell by cell, and not found by the local search.

    The local search needs a support that covers the group evenly, and knows v/2 by one sign only.
    """
    return request.is_prescribed or (request.is_in_integers and _has_half(request))


def _are_simple_arrays_rare(request: Request) -> bool:
    """Return whether a small tight array with repeated entries must be globally simple.

    Its group is so small that moving lines seldom helps. Filling it cell by cell then settles the
    question soonest. Its array is used last, because those of the other methods must not change.
    """
    is_small = request.is_tight and request.size <= EXHAUSTIVE_BLANKS
    return is_small and request.simple and request.fold > 1 and not is_completed(request)


def _has_no_completion(request: Request) -> bool:
    """Return whether filling the array cell by cell proves that there is none."""
    try:
        return next(completions(request), None) is None
    except SearchGaveUpError:
        return False


def _has_half(request: Request) -> bool:
    """Return whether v/2 lies outside the subgroup, in Z_v."""
    return request.order % 2 == 0 and request.t % 2 == 1


def _from_formula(request: Request) -> Cells:
    m, n, simple, seed = request.m, request.n, request.simple, request.seed
    if request.weak:
        return Cells.of_table(*weak_array(m, n, simple=simple, seed=seed))
    cells = Cells.of_table(tight_array(m, n, simple=simple, integer=request.integer, seed=seed))
    return replace(cells, group=request.group)


def _candidates(request: Request) -> Iterator[Cells]:
    """Yield arrays that may not be simple yet, but are as asked in every other way."""
    if request.has_fixed_lines:
        found = completions(request)
    elif request.m > request.n:
        found = (cells.transposed() for cells in _with_free_lines(request.transposed()))
    else:
        found = _with_free_lines(request)
    return filter(_is_properly_weak, found) if request.weak else found


def _with_free_lines(request: Request) -> Iterator[Cells]:
    if is_completed(request):
        with suppress(SearchGaveUpError):
            yield from completions(request)
            return
    else:
        yield from _searched(request)
        if _are_simple_arrays_rare(request) and _has_no_completion(request):
            return
    if request.size > EXHAUSTIVE_CELLS:
        raise SearchGaveUpError("the arrays are too large to try them all")
    yield from _listed(request, STEPS)


def _searched(request: Request) -> Iterator[Cells]:
    """Yield what the local search finds; stop early if it fails because there is no array."""
    has_found = False
    for number, cells in enumerate(attempts_at(request), start=1):
        if cells is not None:
            has_found = True
            yield cells
        elif number == ATTEMPTS and not has_found and _is_soon_ruled_out(request):
            return


def _is_soon_ruled_out(request: Request) -> bool:
    """Return whether a short listing proves that there is no array, simple or not."""
    if request.size > EXHAUSTIVE_CELLS:
        return False
    try:
        return next(_listed(replace(request, simple=False), _STEPS_TO_RULE_OUT), None) is None
    except SearchGaveUpError:
        return False


def _listed(request: Request, steps: int) -> Iterator[Cells]:
    for support in supports(request):
        yield from all_arrays(Problem.of_request(request, support), steps, listing_effort(request))


def _is_properly_weak(cells: Cells) -> bool:
    """Return whether some cycle of cells has an odd number of weak ones.

    Take the lines as the points of a signed graph, whose edges are the cells. Negating a line for
    itself is switching there. The components are joined to point 0, which adds no cycle.
    """
    m, n = cells.shape
    rows, columns = cells.rows, m + cells.columns
    other_components = np.unique(components(m + n, rows, columns))[1:]
    zeros = np.zeros_like(other_components)
    tails, heads = np.append(rows, zeros), np.append(columns, other_components)
    return switching(m + n, tails, heads, np.append(cells.weak, zeros.astype(bool))) is None


def _is_connected(cells: Cells) -> bool:
    m, n = cells.shape
    return not components(m + n, cells.rows, m + cells.columns).any()


def _connected_first(request: Request, candidates: Iterator[Cells]) -> Iterator[Cells]:
    """Yield all ``candidates``, but put off the first few whose cells do not connect all lines."""
    if min(request.h, request.k) == 1 or request.has_fixed_lines:  # there is nothing to choose
        yield from candidates
        return
    put_off: list[Cells] = []
    try:
        for cells in candidates:
            if _is_connected(cells):
                yield cells
                continue
            put_off.append(cells)
            if len(put_off) == _DISCONNECTED:
                break
    except SearchGaveUpError:
        yield from put_off
        raise
    yield from put_off
    yield from candidates
