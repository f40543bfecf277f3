"""The way from the parameters of a Heffter space to its systems.

Problem: find ``r`` mutually orthogonal partitions of one half-set of ``v`` points into zero-sum
blocks of size ``k``, in a group of order ``2v + 1``.

Method: counting may rule them out. One system is the first half of the search for an array, and
two systems are the rows and the columns of an array. For more,
up to three searches take turns, with equal shares of the budget: for rulers (``rulers.py``), if the
group is a suitable field; for systems to add to those by exact cover (``extension.py``); and for
systems to add to one array after another. The last two stop if the group is too large for them.

Invariant: the attempts do not depend on ``r``. So if the search gives up having found ``s``
systems, the same call with ``r = s`` succeeds.

EXAMPLES::

    sage: from sage_heffter._base.groups import Group
    sage: from sage_heffter._spaces.building import simple_space
    sage: simple_space(24r, 4r, 3r, Group.cyclic(49r), seed=None, effort=1).name()
    '(24,4;3)'
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import count

from numpy.random import RandomState

from .._array.cells import COLUMN, ROW
from .._base.arithmetic import Ints
from .._base.fields import is_field
from .._base.groups import Group
from .._base.limits import require_within
from .._base.randomness import below, generator
from .._construction.building import one_array
from .._construction.request import Request
from .._construction.search.arrays import attempts_at_columns
from .._errors import NonexistenceError, SearchGaveUpError
from .._search.budget import Budget, budget_for
from .extension import Extension
from .rulers import RulerSearch, Squares
from .space import Space
from .validation import validated_space

#: About ten seconds' worth. A step is the trial of one point.
_STEPS = 24_000_000
_STEPS_PER_RULER = 3_000_000
_STEPS_PER_EXTENSION = 1_000_000
#: What it costs to make an array.
_STEPS_PER_ARRAY = 8000
_STEPS_PER_CELL = 200
_SEEDS = 2**31

#: Yields lists of orthogonal systems; after an attempt that found none, an empty list.
_Search = Iterator[list[Ints]]


def require_possible(v: int, k: int, r: int) -> None:
    """Refuse parameters that counting rules out, in every group."""
    if min(v, k, r) < 1:
        raise ValueError(f"v, k and r must be positive, not {v}, {k} and {r}")
    if k < 3:
        reason = "no one or two points of a half-set sum to zero"
    elif v % k:
        reason = f"{v} points cannot be cut into blocks of {k}"
    elif r > 1 and v < k * k:
        reason = f"a block meets {k} blocks of another system, which has only {v // k}"
    elif r * (k - 1) > v - 1:
        reason = f"a point would lie in a block with {r * (k - 1)} others, of only {v - 1}"
    else:
        return
    raise NonexistenceError(f"no ({v},{k};{r}) Heffter space exists: {reason}")


def simple_space(v: int, k: int, r: int, group: Group, seed: int | None, effort: float) -> Space:
    """Return a verified space, each block in a simple order; counting must allow it."""
    name = f"({v},{k};{r}) Heffter space"
    require_within("cells", v * r, f"a {name}")
    most = 0
    with budget_for(f"looking for a {name}", _STEPS, effort) as budget:
        for systems in _attempts(v, k, group, seed, budget):
            if len(systems) >= r:
                space = validated_space([system.tolist() for system in systems[:r]], group)
                with suppress(NonexistenceError):  # some block has no simple order
                    return space.in_simple_order()
            else:
                most = max(most, len(systems))
    error = SearchGaveUpError(
        f"the search gave up: it found no simple {name} over {group.name()}, but one may exist; "
        f"the most systems that it found are {most}; try a greater effort, or another seed"
    )
    error.lower_bound = most
    raise error


def _array_systems(v: int, k: int, group: Group, seed: int | None) -> list[Ints]:
    """Return the rows and the columns of an H(v/k; k), or nothing if none is found."""
    n = v // k
    given_group = None if group.has_one_factor else group
    try:
        cells = one_array(Request(n, n, k, k, given_group=given_group, simple=True, seed=seed))
    except (NonexistenceError, SearchGaveUpError):
        return []
    return [cells.line_values(ROW), cells.line_values(COLUMN)]


def _single_systems(v: int, k: int, group: Group, seed: int | None) -> _Search:
    """Yield Heffter systems: the columns of a table with ``k`` rows, whatever its rows sum to."""
    request = Request(k, v // k, v // k, k, given_group=group, seed=seed)
    return ([columns] for columns in attempts_at_columns(request))


def _attempts(v: int, k: int, group: Group, seed: int | None, budget: Budget) -> _Search:
    """Yield lists of orthogonal systems, until the budget is spent or nothing is left to try."""
    array = _array_systems(v, k, group, seed) if v >= k * k else []
    yield from [array] if array else _single_systems(v, k, group, seed)
    if v < k * k:
        return
    rng = generator(v, k) if seed is None else generator(v, k, seed)
    searches = [_from_arrays(v, k, group, array, rng, budget)]
    if is_field(group) and v % 2 == 1:
        squares = Squares(group)
        searches.insert(0, _from_rulers(squares, k, rng, budget, extended=False))
        searches.insert(1, _from_rulers(squares, k, rng, budget, extended=True))

    spent_by = dict.fromkeys(searches, 0)
    while spent_by and not budget.is_spent:
        search = min(spent_by, key=spent_by.__getitem__)
        before = budget.spent
        systems = next(search, None)
        if systems is None:
            del spent_by[search]
        else:
            spent_by[search] += budget.spent - before
            yield systems


def _from_rulers(
    squares: Squares, k: int, rng: RandomState, budget: Budget, *, extended: bool
) -> _Search:
    rulers = RulerSearch(squares, k, rng, budget)
    extension = Extension(squares.field, k, rng, budget)
    for attempt in count():
        systems: list[Ints] = []
        for systems in rulers.systems(_STEPS_PER_RULER, spare_cosets=attempt % 2 == 1):
            yield systems
        if extended and systems:
            yield from extension.systems(systems, _STEPS_PER_EXTENSION)
        yield []
        if not extension.is_feasible:
            return


def _from_arrays(
    v: int, k: int, group: Group, array: list[Ints], rng: RandomState, budget: Budget
) -> _Search:
    extension = Extension(group, k, rng, budget)
    while True:
        if array:
            yield from extension.systems(array, _STEPS_PER_EXTENSION)
        if not extension.is_feasible:
            return
        array = _array_systems(v, k, group, below(rng, _SEEDS))
        budget.spend(_STEPS_PER_ARRAY + _STEPS_PER_CELL * v)
        yield array
