"""The public functions that construct arrays from their parameters."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..._array.cells import Cells
from ..._base.arithmetic import as_boolean, as_integer, optional_integer
from ..._base.limits import require_within
from ..._construction import building
from ..._construction.conditions import filling, require_possible
from ..._construction.explanation import explanation, is_known_to_exist
from ..._construction.pattern import Pattern
from ..._construction.request import Request
from ..._construction.tight import three_rows
from ..._construction.verification import verify
from ..._conversion.abelian import group_of
from ..._embedding import formula
from ..._errors import LimitError, NonexistenceError, SearchGaveUpError
from ..._orderings.obstructions import why_not_orientable
from ..._sage import Integer, Permutation, Unknown
from ..._search.budget import checked_effort
from ..arrays.array import HeffterArray
from ..arrays.generalized import GeneralizedHeffterArray
from . import prescriptions


def heffter_array(
    m: int,
    n: int,
    h: int | None = None,
    k: int | None = None,
    *,
    subgroup_order: int = 1,
    simple: bool = True,
    integer: bool = False,
    shiftable: bool = False,
    weak: bool = False,
    cells: Any = None,
    given: Any = None,
    seed: int | None = None,
    effort: float = 1,
    existence: bool = False,
    explain_construction: bool = False,
    check: bool = True,
) -> Any:
    r"""
    Return a Heffter array `H_t(m,n;h,k)` with ``m`` rows and ``n`` columns.

    It has `N = mh = nk` filled cells and the modulus `2N + t`. The literature's `H(n;k)` is
    ``heffter_array(n, n, k)``. Where it can, the search fills cells that connect all lines.

    A tight array with `t = 1` exists exactly when `m, n \geq 3`, and an integer one exactly when
    also `mn \equiv 0, 3 \pmod 4` (arXiv:1509.00430). With a side of 3 it is that of Dinitz and
    Mattern (arXiv:1505.04070). All other arrays are found by search. The same arguments give
    the same array on every run and every Sage.

    :class:`NonexistenceError` names a proof that there is no such array. A search that ends
    without an array or a proof raises :class:`SearchGaveUpError`.

    With ``cells`` or ``given`` no line is moved, which is a harder problem; see
    :doc:`/given-cells` for how far the search reaches. It gives the same array on every Sage, but
    may be improved, and so give another, in a later release.

    INPUT:

    - ``m``, ``n`` -- integers
    - ``h``, ``k`` -- integers (default: ``n`` and ``m``); the filled cells in each row and in
      each column; either gives the other
    - ``subgroup_order`` -- integer (default: 1); the order `t` of the subgroup that the entries
      of a relative array avoid
    - ``simple`` -- boolean (default: ``True``); whether the array must be globally simple;
      if not, a side of 3 gives the array as the paper prints it, before its reordering
    - ``integer`` -- boolean (default: ``False``); whether the sums must be 0 in `\ZZ`
    - ``shiftable`` -- boolean (default: ``False``); whether the array must be integer, with
      half of the entries of each line positive
    - ``weak`` -- boolean (default: ``False``); whether to return an array with weak cells; it
      is just an ordinary array with a line negated only at the few sizes that have no other
    - ``cells`` -- (default: the search chooses) the cells to fill: a table of ``True`` and
      ``False``; an array, for its cells; or ``"diagonal"``, for the cells `(i, j)` of a square
      array with `(j - i) \bmod n < k`
    - ``given`` -- dictionary (default: empty); the entries of some cells ``(row, column)``,
      counted from 0; with ``weak``, an entry may be a :class:`WeakEntry`
    - ``seed`` -- integer (default: ``None``); each seed starts another search, also where
      a side is 3
    - ``effort`` -- positive number (default: 1); how many times as long the search with ``cells``
      or ``given`` may run; the other searches have no such choice
    - ``existence`` -- boolean (default: ``False``); instead of the array return ``True`` if
      there is one, ``False`` if there is none, and ``Unknown`` otherwise; where no
      theorem answers, the search is run; the theorems give few globally simple arrays, so
      ask with ``simple=False`` for any
    - ``explain_construction`` -- boolean (default: ``False``); instead of the array return a
      sentence on how it is made; a small array that does not exist raises the usual error
    - ``check`` -- boolean (default: ``True``); whether to verify the result

    EXAMPLES::

        sage: from sage_heffter import heffter_array
        sage: heffter_array(3, 5, simple=False)
        Heffter array H(3,5), modulus 31
        [  6   7 -10  -4   1]
        [ -9   5   2 -11  13]
        [  3 -12   8  15 -14]
        sage: H = heffter_array(12, 31, integer=True); H
        Heffter array H(12,31), modulus 745 (use to_string() to see the entries)
        sage: H.is_globally_simple(), H.is_integer()
        (True, True)
        sage: heffter_array(5, 6) == heffter_array(5, 6, seed=1)
        False

    Arrays with empty cells, and relative, shiftable and weak ones::

        sage: heffter_array(5, 5, 3)
        Heffter array H(5,5;3,3), modulus 31
        [  .   5   1  -6   .]
        [ 11   2 -13   .   .]
        [ -3  -7   .   .  10]
        [  .   .  12  15   4]
        [ -8   .   .  -9 -14]
        sage: heffter_array(6, 9, k=4, subgroup_order=8).modulus()
        80
        sage: heffter_array(7, 7, 4, shiftable=True).is_shiftable()
        True
        sage: heffter_array(5, 7, weak=True, integer=True).biembedding().is_orientable()
        False

    Given cells and entries::

        sage: H = heffter_array(7, 7, 3, cells="diagonal", given={(0, 0): 1, (3, 4): -20})
        sage: H[0, 0], H[3, 4], H[0, 3] is None
        (1, -20, True)
        sage: heffter_array(3, 4, given={(0, 0): 5, (2, 1): -5})
        Traceback (most recent call last):
        ...
        NonexistenceError: no H(3,4) with the given entries exists: cell (0, 0) = 5 and
        cell (2, 1) = -5 are equal up to sign, which may occur only once

    Existence and explanations::

        sage: heffter_array(5, 7, integer=True, existence=True)
        True
        sage: heffter_array(5, 6, integer=True, existence=True)
        False
        sage: [heffter_array(10**6, 10**6, simple=x, existence=True) for x in (False, True)]
        [True, Unknown]
        sage: heffter_array(3, 9, explain_construction=True)
        'Formula: the H(3,9) of Dinitz and Mattern (arXiv:1505.04070), after their reordering'
        sage: heffter_array(5, 9, explain_construction=True)
        'Search: zero-sum lines of length 5 are laid out, ...'
        sage: heffter_array(4, 4, 3, subgroup_order=8)
        Traceback (most recent call last):
        ...
        NonexistenceError: no H_8(4,4;3,3) exists: an exhaustive search found none

    TESTS::

        sage: heffter_array(5, 6, integer=True)
        Traceback (most recent call last):
        ...
        NonexistenceError: no integer H(5,6) exists: mn = 30 is not 0 or 3 modulo 4
        sage: heffter_array(3, 4.5)
        Traceback (most recent call last):
        ...
        TypeError: n must be an integer, not 4.50000000000000
    """
    existence, check = as_boolean(existence, "existence"), as_boolean(check, "check")
    explain_construction = as_boolean(explain_construction, "explain_construction")
    try:
        request = _request(
            (m, n, h, k),
            subgroup_order,
            seed,
            cells,
            given,
            simple=as_boolean(simple, "simple"),
            integer=as_boolean(integer, "integer"),
            shiftable=as_boolean(shiftable, "shiftable"),
            weak=as_boolean(weak, "weak"),
            effort=checked_effort(effort),
            needs_equal_lines=True,
        )
    except (NonexistenceError, LimitError) as error:
        return _existence_from(error, existence)
    if existence:
        return _existence(request)
    if explain_construction:
        return explanation(request)
    return HeffterArray._of(_built(request, check))


def generalized_heffter_array(
    m: int,
    n: int,
    h: int | None = None,
    k: int | None = None,
    *,
    group: Any = None,
    fold: int = 1,
    subgroup_order: int = 1,
    zero_sum: bool = True,
    simple: bool | None = None,
    integer: bool = False,
    cells: Any = None,
    given: Any = None,
    support: Any = None,
    seed: int | None = None,
    effort: float = 1,
    existence: bool = False,
    explain_construction: bool = False,
    check: bool = True,
) -> Any:
    r"""
    Return a `\lambda`-fold Heffter array, or a non-zero-sum one, over a finite abelian group.

    The `N = mh = nk` entries and their negatives cover each element outside a subgroup of
    order `t` exactly `\lambda` times, so the group has the order `2N/\lambda + t`. Where it
    can, the search fills cells that connect all lines, and repeats no entry within a line.
    The promises and the errors are those of :func:`heffter_array`.

    INPUT:

    - ``group`` -- as for :class:`GeneralizedHeffterArray` (default: the cyclic group that fits)
    - ``fold`` -- integer (default: 1); the number `\lambda`
    - ``subgroup_order`` -- integer (default: 1); the order `t`; among several subgroups of
      that order the search chooses
    - ``zero_sum`` -- boolean (default: ``True``); whether every line must sum to zero, or none
    - ``simple`` -- ``True`` if the array must be globally simple, ``False`` if it need not be,
      or ``None`` (default) for a globally simple one wherever one is found
    - ``integer`` -- boolean (default: ``False``); whether the sums must be 0 in `\ZZ`; the group
      must be `\ZZ_v`, and an entry `v/2` may count with either sign
    - ``cells`` -- as for :func:`heffter_array`, but lines may differ in length
    - ``support`` -- list (default: all elements outside the subgroup); the entries up to sign,
      each as often as it occurs, or with ``fold`` each once; without ``group`` they are
      integers, and the group is `\ZZ_v` with `v` one more than twice the largest;
      as with ``cells``, the search then takes ``effort``, and may be improved between releases
    - the other arguments -- as for :func:`heffter_array`

    EXAMPLES::

        sage: from sage_heffter import generalized_heffter_array
        sage: generalized_heffter_array(3, 4, group=(5, 5))
        Heffter array H(3,4) over Z_5 x Z_5
        [(0,1) (3,0) (0,2) (2,2)]
        [(1,2) (1,4) (2,4) (1,0)]
        [(4,2) (1,1) (3,4) (2,3)]
        sage: A = generalized_heffter_array(3, 5, fold=3); A
        3-fold Heffter array H(3,5) over Z_11
        [-2 -1  4  3 -4]
        [-1 -4 -3  2 -5]
        [ 3  5 -1 -5 -2]
        sage: A.fold(), A.is_globally_simple()
        (3, True)
        sage: generalized_heffter_array(7, 7, 2, zero_sum=False).is_non_zero_sum()
        True

    Lines of unequal length, and an integer array whose support has a gap::

        sage: cells = [[1, 1, 1, 1], [1, 1, 1, 1], [1, 1, 1, 0], [1, 1, 1, 1]]
        sage: A = generalized_heffter_array(4, 4, cells=cells)
        sage: A[2, 3] is None, A.is_zero_sum()
        (True, True)
        sage: A = generalized_heffter_array(3, 4, support=[1..11] + [14], integer=True)
        sage: sorted(abs(x) for row in A.rows() for x in row), A.is_integer()
        ([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 14], True)

    A line can be too long to be simple::

        sage: generalized_heffter_array(3, 6, fold=9).is_globally_simple()
        False
        sage: generalized_heffter_array(3, 6, fold=9, simple=True)
        Traceback (most recent call last):
        ...
        NonexistenceError: no globally simple 9-fold H(3,6) exists: a group of order 5 has too
        few elements for the partial sums of a line of 6 entries

    TESTS::

        sage: generalized_heffter_array(3, 4, group=(3, 9))
        Traceback (most recent call last):
        ...
        NonexistenceError: no H(3,4) over Z_3 x Z_9 exists: its 12 filled cells need a group
        of order 25, not 27
    """
    existence, check = as_boolean(existence, "existence"), as_boolean(check, "check")
    explain_construction = as_boolean(explain_construction, "explain_construction")
    integer, zero_sum = as_boolean(integer, "integer"), as_boolean(zero_sum, "zero_sum")
    own_group = None if group is None else group_of(group)
    if integer and not zero_sum:
        raise ValueError("an integer array has zero sums; leave out integer or zero_sum")
    if integer and own_group is not None and not own_group.has_one_factor:
        raise ValueError(f"an integer array needs a group Z_v, not {own_group.name()}")
    try:
        request = _request(
            (m, n, h, k),
            subgroup_order,
            seed,
            cells,
            given,
            support,
            fold=as_integer(fold, "fold"),
            given_group=own_group,
            zero_sum=zero_sum,
            simple=as_boolean(simple, "simple"),
            integer=integer,
            effort=checked_effort(effort),
        )
    except (NonexistenceError, LimitError) as error:
        return _existence_from(error, existence)
    if existence:
        return _existence(request)
    if simple is None:
        with suppress(NonexistenceError, SearchGaveUpError):
            return _generalized(replace(request, simple=True), explain_construction, check)
    return _generalized(request, explain_construction, check)


def _generalized(request: Request, explain_construction: bool, check: bool) -> Any:
    require_possible(request)
    if explain_construction:
        return explanation(request)
    return GeneralizedHeffterArray._of(_built(request, check))


def _request(
    shape: tuple[Any, ...],
    subgroup_order: Any,
    seed: Any,
    cells: Any,
    given: Any,
    support: Any = None,
    *,
    needs_equal_lines: bool = False,
    **kind: Any,
) -> Request:
    """Return the request for a user's ``m, n, h, k``, unless a condition rules it out."""
    m, n = map(as_integer, shape[:2], "mn")
    h, k = map(optional_integer, shape[2:], "hk")
    t, seed = as_integer(subgroup_order, "subgroup_order"), optional_integer(seed, "the seed")
    is_diagonal = prescriptions.is_diagonal(cells, m, n)
    if cells is None or is_diagonal:
        pattern = None
        h, k = filling(m, n, h, k)
    else:
        pattern = prescriptions.pattern_of(cells, m, n)
        h, k = prescriptions.line_lengths(pattern, h, k)
    request = Request(m, n, h, k, t=t, seed=seed, pattern=pattern, **kind)
    if needs_equal_lines and not request.is_regular:
        raise ValueError(
            "cells must mark equally many in each row, and equally many in each column; "
            "generalized_heffter_array() takes lines of unequal length"
        )
    if support is not None:
        request = prescriptions.with_support(request, support)
    require_possible(request)
    if request.is_tight:  # to mark every cell is to prescribe nothing
        request = replace(request, pattern=None)
    elif is_diagonal:
        require_within("cells", request.size, request.name())
        request = replace(request, pattern=Pattern.band(m, n, h))
    if given is not None:
        request = replace(request, given=prescriptions.given_entries(given, request))
    return request if request.is_prescribed else replace(request, effort=1)


def _existence_from(error: Exception, existence: bool) -> Any:
    """Return what ``existence=True`` answers in place of ``error``; otherwise raise it."""
    if not existence:
        raise error
    return False if isinstance(error, NonexistenceError) else Unknown


def _built(request: Request, check: bool) -> Cells:
    cells = building.one_array(request)
    if check:
        verify(cells, request)
    return cells


def _existence(request: Request) -> Any:
    try:
        if not is_known_to_exist(request):
            _built(request, check=True)
    except NonexistenceError:
        return False
    except (LimitError, SearchGaveUpError):
        return Unknown
    return True


def genus_formula(m: int, n: int) -> Integer:
    r"""
    Return the genus of an orientable biembedding from an H(m,n), by Euler's formula.

    It is `1 - v(1 + m + n - mn) / 2`, where `v = 2mn + 1`.

    EXAMPLES::

        sage: from sage_heffter import genus_formula
        sage: [genus_formula(3, n) for n in (3, 4, 5, 50)]
        [20, 51, 94, 14449]
        sage: genus_formula(4, 4)
        Traceback (most recent call last):
        ...
        NonexistenceError: no orientable biembedding exists when both sides are even: ...
    """
    m, n = as_integer(m, "m"), as_integer(n, "n")
    require_possible(Request(m, n, n, m))
    if m % 2 == n % 2 == 0:
        raise NonexistenceError(why_not_orientable(m, n))
    return Integer(1 - formula.euler_characteristic(m, n, m * n, 2 * m * n + 1) // 2)


def dinitz_mattern_reordering(n: int) -> Any:
    r"""
    Return the order `R` of the columns that makes Dinitz and Mattern's H(3,n) globally simple.

    EXAMPLES::

        sage: from sage_heffter import dinitz_mattern_reordering, heffter_array
        sage: R = dinitz_mattern_reordering(13); R
        [9, 13, 5, 6, 10, 3, 7, 11, 1, 8, 12, 4, 2]
        sage: heffter_array(3, 13, simple=False).reorder_columns(R) == heffter_array(3, 13)
        True
    """
    n = as_integer(n, "n")
    require_possible(Request(3, n, n, 3))
    require_within("cells", 3 * n, f"H(3,{n})")
    return Permutation(three_rows.reordering(n))
