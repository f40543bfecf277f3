"""The public functions that construct arrays and surfaces from their parameters."""

from __future__ import annotations

from typing import Any

from .._array.cells import Cells
from .._array.validation import validated_matrix
from .._base.arithmetic import as_integer
from .._base.limits import require_within
from .._construction import building, three_rows
from .._construction.conditions import require_possible
from .._construction.request import Request
from .._embedding import formula
from .._errors import LimitError, NonexistenceError
from .._orderings.obstructions import why_not_orientable
from .._sage import Integer, Permutation, Unknown
from .array import HeffterArray
from .biembedding import Biembedding

__all__ = ["biembedding", "dinitz_mattern_reordering", "genus_formula", "heffter_array"]


def heffter_array(
    m: int,
    n: int,
    *,
    simple: bool = True,
    integer: bool = False,
    weak: bool = False,
    seed: int | None = None,
    existence: bool = False,
    explain_construction: bool = False,
    check: bool = True,
) -> Any:
    r"""
    Return a tight Heffter array with ``m`` rows and ``n`` columns.

    One exists exactly when `m, n \geq 3`, and an integer one exactly when also
    `mn \equiv 0, 3 \pmod 4` (arXiv:1509.00430). With a side of 3 the array is that of
    Dinitz and Mattern (arXiv:1505.04070); the others are found by search. The same
    arguments give the same array on every run and every Sage.

    INPUT:

    - ``m``, ``n`` -- integers
    - ``simple`` -- boolean (default: ``True``); whether the array must be globally simple;
      if not, a side of 3 gives the array as the paper prints it, before its reordering
    - ``integer`` -- boolean (default: ``False``); whether the sums must be 0 in `\ZZ`
    - ``weak`` -- boolean (default: ``False``); whether to return a weak array, which has a
      non-orientable biembedding; it is constructed only if both sides are even
    - ``seed`` -- integer (default: ``None``); each seed starts another search, also where
      a side is 3
    - ``existence`` -- boolean (default: ``False``); instead of the array return ``True`` if
      it can be built, ``False`` if there is none, and ``Unknown`` otherwise; where no
      theorem answers, the search is run
    - ``explain_construction`` -- boolean (default: ``False``); instead of the array return a
      sentence on how it is made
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

    Existence and explanations::

        sage: heffter_array(5, 7, integer=True, existence=True)
        True
        sage: heffter_array(5, 6, integer=True, existence=True)
        False
        sage: heffter_array(10^6, 10^6, existence=True)
        Unknown
        sage: heffter_array(3, 9, explain_construction=True)
        'Formula: the H(3,9) of Dinitz and Mattern (arXiv:1505.04070), after their reordering'
        sage: heffter_array(5, 9, explain_construction=True)
        'Search: zero-sum lines of length 5 are laid out, ...'

    TESTS::

        sage: heffter_array(5, 6, integer=True)
        Traceback (most recent call last):
        ...
        NonexistenceError: no integer H(5,6) exists: mn = 30 is not 0 or 3 modulo 4
        sage: heffter_array(3, 4.5)
        Traceback (most recent call last):
        ...
        TypeError: n must be an integer, not 4.50000000000000
        sage: heffter_array(3, 4, weak=True)
        Traceback (most recent call last):
        ...
        NotImplementedError: a weak array is constructed only if both sides are even
    """
    request = Request(
        as_integer(m, "m"),
        as_integer(n, "n"),
        int(n),
        int(m),
        simple=bool(simple),
        integer=bool(integer),
        weak=bool(weak),
        seed=None if seed is None else as_integer(seed, "the seed"),
    )
    if existence:
        return _existence(request)
    _require_possible(request)
    if explain_construction:
        return building.explanation(request)
    return HeffterArray._of(_built(request, check))


def _require_possible(request: Request) -> None:
    require_possible(request)
    if request.weak and (request.m % 2 or request.n % 2 or request.integer):
        raise NotImplementedError("a weak array is constructed only if both sides are even")


def _built(request: Request, check: bool) -> Cells:
    cells = building.built(request)
    if not check:
        return cells
    validated_matrix(cells.table(), cells.weak.reshape(cells.shape))
    if (request.simple and not cells.is_globally_simple()) or (
        request.integer and not cells.is_integer()
    ):
        raise AssertionError(f"the array built for {request} is not as asked; please report this")
    return cells


def _existence(request: Request) -> Any:
    try:
        _require_possible(request)
        if not building.is_known_to_exist(request):
            _built(request, check=True)
    except NonexistenceError:
        return False
    except (LimitError, NotImplementedError):
        return Unknown
    return True


def biembedding(m: int, n: int, *, seed: int | None = None) -> Biembedding:
    r"""
    Return an embedding of `K_{2mn+1}` with every edge on an ``m``-cycle and an ``n``-cycle.

    The surface is orientable if a side is odd. If both are even no orientable one exists,
    since its Euler characteristic would be odd, and a non-orientable one is returned.

    INPUT:

    - ``m``, ``n`` -- integers, at least 3
    - ``seed`` -- as for :func:`heffter_array`

    EXAMPLES::

        sage: from sage_heffter import biembedding
        sage: biembedding(3, 5)
        Biembedding of K_31 on the orientable surface of genus 94
        sage: biembedding(100, 100)
        Biembedding of K_20001 on the non-orientable surface with 195989801 crosscaps
    """
    both_even = as_integer(m, "m") % 2 == as_integer(n, "n") % 2 == 0
    return Biembedding(heffter_array(m, n, weak=both_even, seed=seed))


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
