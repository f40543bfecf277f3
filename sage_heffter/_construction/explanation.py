"""What can be said of an array without building it: that a theorem gives it, and how it is made."""

from __future__ import annotations

from contextlib import suppress

from .._array.cells import LEAST_NOT_SIMPLE
from .._errors import SearchGaveUpError
from .building import EXHAUSTIVE_CELLS, is_completed, one_array, starts_from_formula
from .request import Request
from .tight.arrays import is_by_formula


def is_known_to_exist(request: Request) -> bool:
    """Return whether a theorem gives the array, once no condition rules it out.

    See arXiv:1509.00430 and arXiv:1505.04070 for tight arrays, and arXiv:1808.02588 for
    square ones.
    """
    if not request.is_classical or request.weak or request.shiftable:
        return False
    if request.is_tight:
        return not request.simple or min(request.m, request.n) == 3
    if request.m != request.n or request.integer:
        return False
    return not request.simple or request.k < LEAST_NOT_SIMPLE


def explanation(request: Request) -> str:
    """Return a sentence on how the array is made.

    A small array is built first, so that none is described that a search would show not to exist.
    """
    if request.size - len(request.given) <= EXHAUSTIVE_CELLS and not is_known_to_exist(request):
        with suppress(SearchGaveUpError):
            one_array(request)
    m, n = request.m, request.n
    if starts_from_formula(request) and is_by_formula(m, n, request.seed):
        array = f"the H(3,{n})" if m == 3 else f"the transpose of the H(3,{m})"
        form = "after their reordering" if request.simple else "as printed"
        return f"Formula: {array} of Dinitz and Mattern (arXiv:1505.04070), {form}"
    if starts_from_formula(request) and request.weak and m == n == 4:
        return "Search: a stored weak H(4,4), which a search found"
    if starts_from_formula(request):
        steps = _steps_of_tight_search(request)
    elif is_completed(request):
        steps = _steps_of_completion(request)
    else:
        steps = _steps_of_local_search(request)
    search = "Search" if request.seed is None else f"Search with seed {request.seed}"
    return f"{search}: {'; '.join(steps)}"


def _steps_of_tight_search(request: Request) -> list[str]:
    steps = [
        f"zero-sum lines of length {min(request.m, request.n)} are laid out, "
        "and swaps inside them close the lines across"
    ]
    if request.weak:
        steps.append("three entries of one line that sum to zero are negated for that line")
    if request.simple:
        steps.append("the short lines are then moved until all lines are simple")
    return steps


def _steps_of_local_search(request: Request) -> list[str]:
    short, long = sorted((request.h, request.k))
    goal = "every line sums to zero" if request.zero_sum else "no line sums to zero"
    own_signs = ", which get signs of their own" if request.weak else ""
    steps = [
        f"the entries are dealt into lines of length {short}, and exchanged until {goal}",
        f"the same is done for the lines across, of length {long}{own_signs}",
    ]
    if request.size <= EXHAUSTIVE_CELLS:
        last = ", and last an ordinary one with a column negated" if request.weak else ""
        steps.append(f"should that fail, all arrays are tried{last}")
    if request.simple:
        steps.append("whole lines are then moved until all are simple")
    return steps


def _steps_of_completion(request: Request) -> list[str]:
    steps = []
    if request.pattern is None and not request.is_tight:
        steps.append("cells are chosen in a band along the diagonal, as far as given entries allow")
        if request.given:
            steps.append("in turn with that, whole lines are filled with entries for any cells")
    steps.append(
        "the blank cells are filled one by one, keeping the most promising of many ways to do so"
    )
    if request.simple:
        steps.append("those with a line that is not simple are dropped")
    steps.append("should that fail with few blanks, all ways are tried")
    return steps
