"""The public functions that list arrays, and that build them over finite fields."""

from __future__ import annotations

from collections.abc import Iterator

from ..._base.arithmetic import as_boolean, as_integer
from ..._base.groups import Group
from ..._base.limits import require_within
from ..._construction.conditions import filling, require_possible
from ..._construction.listing.classes import representatives
from ..._construction.listing.exhaustive import MOST_CELLS
from ..._construction.request import Request
from ..._construction.tight.rank_one import rank_one
from ..._construction.verification import verify
from ..._conversion.abelian import group_of
from ..._errors import LimitError, NonexistenceError
from ..._sage import Integer, optional
from ..arrays.array import HeffterArray
from ..arrays.generalized import GeneralizedHeffterArray


def heffter_arrays(
    m: int,
    n: int,
    h: int | None = None,
    k: int | None = None,
    *,
    subgroup_order: int = 1,
    integer: bool = False,
    up_to_multipliers: bool = False,
) -> Iterator[HeffterArray]:
    r"""
    Return an iterator over all Heffter arrays `H_t(m,n;h,k)`, up to equivalence.

    It gives one array of each class under moving rows and columns, negating the whole
    array, and transposing if `m = n`. Arrays are found as they are asked for, in the same
    order on every Sage. Each has 1 in its first cell, and its lines in order of their least
    absolute values; it need not be globally simple or connect its lines. If there is no
    such array, the iterator is empty.

    INPUT:

    - ``m``, ``n`` -- integers; the numbers of rows and of columns
    - ``h``, ``k`` -- integers (default: no empty cells); the numbers of filled cells in a
      row and in a column, of which either gives the other
    - ``subgroup_order`` -- integer (default: 1); the `t` of a relative array
    - ``integer`` -- boolean (default: ``False``); whether the sums must be 0 in `\ZZ`
    - ``up_to_multipliers`` -- boolean (default: ``False``); whether an array is also
      equivalent to its multiples by the units of `\ZZ_v`; with ``integer``, each class that
      has an integer array gives one

    EXAMPLES::

        sage: from sage_heffter import heffter_arrays
        sage: next(heffter_arrays(3, 4, integer=True))
        Heffter array H(3,4), modulus 25
        [  1   2   3  -6]
        [ -9  10   4  -5]
        [  8 -12  -7  11]
        sage: [len(list(heffter_arrays(4, 4, 3, subgroup_order=t))) for t in (1, 2, 3, 4, 6, 8)]
        [20, 40, 9, 18, 16, 0]
        sage: len(list(heffter_arrays(4, 4, 3, up_to_multipliers=True)))
        2

    TESTS::

        sage: list(heffter_arrays(4, 5, 3)), list(heffter_arrays(50, 51, integer=True))
        ([], [])
        sage: heffter_arrays(50, 50)
        Traceback (most recent call last):
        ...
        LimitError: H(50,50) has 2,500 filled cells, and arrays are listed only up to 400;
        heffter_array() builds one
    """
    integer = as_boolean(integer, "integer")
    up_to_multipliers = as_boolean(up_to_multipliers, "up_to_multipliers")
    m, n, t = as_integer(m, "m"), as_integer(n, "n"), as_integer(subgroup_order, "subgroup_order")
    h, k = (None if x is None else as_integer(x, name) for x, name in ((h, "h"), (k, "k")))
    try:
        request = Request(m, n, *filling(m, n, h, k), t=t, integer=integer)
        require_possible(request)
    except NonexistenceError:
        return iter(())
    if request.size > MOST_CELLS:
        raise LimitError(
            f"{request.name()} has {request.size:,} filled cells, and arrays are listed only "
            f"up to {MOST_CELLS}; heffter_array() builds one"
        )
    return _verified(request, up_to_multipliers)


def _verified(request: Request, up_to_multipliers: bool) -> Iterator[HeffterArray]:
    for cells in representatives(request, up_to_multipliers):
        verify(cells, request)
        yield HeffterArray._of(cells)


def rank_one_heffter_array(m: int, n: int) -> GeneralizedHeffterArray:
    r"""
    Return a globally simple H(m,n) of rank one over the field of order `q = 2mn + 1`.

    If `m` and `n` are odd and coprime, cell `(i, j)` holds `x^i y^j`, where `x` has order `m`
    and `y` has order `n` (arXiv:2210.16672). Whenever they have odd divisors `a, b > 1` that
    are coprime, a formula with cosets of the subgroups of orders `a` and `b` gives the array.
    Otherwise it is found by search.

    The field is ``GF(q)``, or ``GF(q, "a")`` with Conway's polynomial, and the array is the
    same on every Sage.

    INPUT:

    - ``m``, ``n`` -- integers, at least 3, for which `2mn + 1` is a prime power

    EXAMPLES::

        sage: from sage_heffter import rank_one_heffter_array
        sage: A = rank_one_heffter_array(3, 5); A
        Heffter array H(3,5) over GF(31)
        [  1 -15   8   4   2]
        [ -6  -3  14   7 -12]
        [  5 -13   9 -11  10]
        sage: A.matrix().rank(), A.is_globally_simple()
        (1, True)
        sage: rank_one_heffter_array(3, 4)
        Heffter array H(3,4) over GF(5^2) modulo a^2+4*a+2
        [2*a+1   a+4     2 2*a+3]
        [3*a+3     a 4*a+2   2*a]
        [    1 3*a+1   a+1   a+2]

    TESTS::

        sage: rank_one_heffter_array(4, 4)
        Traceback (most recent call last):
        ...
        NonexistenceError: no H(4,4) of rank one exists: 2mn + 1 = 33 is not the order of a field
    """
    m, n = as_integer(m, "m"), as_integer(n, "n")
    require_possible(Request(m, n, n, m))
    require_within("cells", m * n, f"H({m},{n})")
    q = Integer(2 * m * n + 1)
    if q.is_prime():
        field = Group((int(q),), parent="GF")
    elif q.perfect_power()[0].is_prime():
        optional("FiniteField_pari_ffelt")
        field = group_of(optional("GF")(q, "a", modulus="conway"))
    else:
        raise NonexistenceError(
            f"no H({m},{n}) of rank one exists: 2mn + 1 = {q} is not the order of a field"
        )
    cells = rank_one(m, n, field)
    verify(cells, Request(m, n, n, m, given_group=field, simple=True))
    return GeneralizedHeffterArray._of(cells)
