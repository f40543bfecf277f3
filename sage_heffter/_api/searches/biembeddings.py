"""A biembedding of a given order and kind: from one array after another, or else from none."""

from __future__ import annotations

from contextlib import suppress
from itertools import islice
from typing import Any, Literal, overload

from ..._base.arithmetic import as_boolean, as_integer, optional_boolean, optional_integer
from ..._biembeddings.methods import has_method, without_array
from ..._biembeddings.request import SurfaceRequest
from ..._biembeddings.through_arrays import arrays_to_try, nearby_shapes
from ..._construction.building import EXHAUSTIVE_CELLS, arrays
from ..._construction.request import Request
from ..._construction.verification import verify
from ..._errors import LimitError, NonexistenceError, RuledOutError, SearchGaveUpError
from ..._orderings.obstructions import why_not_orientable
from ..._sage import Unknown
from ..._search.budget import checked_effort
from ..arrays.array import HeffterArray
from ..surfaces.biembedding import Biembedding

#: How many arrays of one kind are tried for a surface.
_ARRAYS = 40


@overload
def biembedding(
    m: int,
    n: int,
    *,
    order: int | None = ...,
    subgroup_order: int = ...,
    orientable: bool | None = ...,
    seed: int | None = ...,
    effort: float = ...,
    existence: Literal[False] = ...,
) -> Biembedding: ...


@overload
def biembedding(
    m: int,
    n: int,
    *,
    order: int | None = ...,
    subgroup_order: int = ...,
    orientable: bool | None = ...,
    seed: int | None = ...,
    effort: float = ...,
    existence: bool,
) -> Any: ...


def biembedding(
    m: int,
    n: int,
    *,
    order: int | None = None,
    subgroup_order: int = 1,
    orientable: bool | None = None,
    seed: int | None = None,
    effort: float = 1,
    existence: bool = False,
) -> Any:
    r"""
    Return an embedding of a complete graph with every edge on an ``m``-cycle and an ``n``-cycle.

    The ``m``-cycles have the colour ``'column'``, and the ``n``-cycles the colour ``'row'``. The
    order `v` must be odd and at least `m` and `n`, and both must divide `v(v-1)/2`. An orientable
    surface also needs an even Euler characteristic.

    If it can, the surface comes from a Heffter array with `(v - t)/2` filled cells, ``m`` in each
    column and ``n`` in each row: an ordinary array for an orientable surface, and a weak one for
    a non-orientable surface.

    Otherwise two cycle systems are searched for, with as much cyclic symmetry as will do. Then
    :meth:`~Biembedding.array` is ``None``, and :meth:`~Biembedding.certificate` gives base cycles.
    The same call gives the same surface on one installation, but this search may be improved in a
    later release; to keep a result, keep its certificate.

    INPUT:

    - ``m``, ``n`` -- integers, at least 3
    - ``order`` -- integer (default: `2mn + t`); the number of vertices
    - ``subgroup_order`` -- integer (default: 1); for `t > 1` the graph is complete
      multipartite, with parts of size `t`, and only arrays are tried, except that a formula
      triangulates `K_{t,t,t}`
    - ``orientable`` -- ``True`` or ``False`` to insist on one kind of surface. With ``None``
      (default) the surface of an array is preferred, and after that an orientable one
    - ``seed`` -- integer (default: ``None``); another seed starts another search
    - ``effort`` -- positive number (default: 1); the search without an array may take so many
      times its usual steps
    - ``existence`` -- boolean (default: ``False``); instead of the surface, return ``True`` if
      there is one, ``False`` if there is none, and ``Unknown`` otherwise; where no theorem or
      count decides, this runs the search

    OUTPUT:

    A :class:`Biembedding`. :class:`NonexistenceError` is raised if there is proof that none
    exists, and :class:`SearchGaveUpError` if none is found. The first of these is here also an
    instance of the second, so catch it first to tell them apart.

    EXAMPLES::

        sage: from sage_heffter import biembedding
        sage: biembedding(3, 5)
        Biembedding of K_31 on the orientable surface of genus 94
        sage: biembedding(100, 100)
        Biembedding of K_20001 on the non-orientable surface with 195989801 crosscaps

    Triangulations, which have the least genus that their graphs can have::

        sage: biembedding(3, 3, order=43)
        Biembedding of K_43 on the orientable surface of genus 130
        sage: biembedding(3, 3, order=43, orientable=False)
        Biembedding of K_43 on the non-orientable surface with 260 crosscaps
        sage: biembedding(3, 3, order=33, subgroup_order=3)
        Biembedding of K_{11 x 3} on the orientable surface of genus 67
        sage: biembedding(3, 3, order=12, subgroup_order=4).genus()
        3

    Orders that no array reaches::

        sage: E = biembedding(3, 3, order=7); E
        Biembedding of K_7 on the orientable surface of genus 1
        sage: E.array() is None
        True
        sage: biembedding(5, 21, order=21).face_counts()
        {5: 42, 21: 10}

    Some orders are ruled out by counting, and a few by trying all pairs of systems::

        sage: biembedding(3, 3, order=11)
        Traceback (most recent call last):
        ...
        RuledOutError: no biembedding of K_11 with faces of lengths 3 and 3 exists:
        its 55 edges do not fall into cycles of length 3;
        the nearest that counting allows: order=9 and order=13
        sage: biembedding(3, 3, order=7, orientable=False, existence=True)
        False
        sage: [v for v in range(50) if biembedding(3, 3, order=v, orientable=True, existence=True)]
        [3, 7, 15, 19, 27, 31, 39, 43]
    """
    if hasattr(m, "__iter__") and not isinstance(m, str):
        raise TypeError("m must be an integer; find_biembedding() takes two given designs")
    m, n, t = as_integer(m, "m"), as_integer(n, "n"), as_integer(subgroup_order, "subgroup_order")
    if t < 1:
        raise ValueError(f"subgroup_order must be positive, not {t}")
    v = 2 * m * n + t if order is None else as_integer(order, "order")
    kind = optional_boolean(orientable, "orientable")
    wanted = SurfaceRequest(m, n, v, t, kind, optional_integer(seed, "the seed"))
    answer = _existence if as_boolean(existence, "existence") else _surface
    return answer(wanted, checked_effort(effort))


def _existence(wanted: SurfaceRequest, effort: float) -> Any:
    try:
        _require_admissible(wanted)
        if not wanted.is_known_to_exist():
            _surface(wanted, effort)
    except NonexistenceError:
        return False
    except (LimitError, SearchGaveUpError):
        return Unknown
    return True


def _require_admissible(wanted: SurfaceRequest) -> None:
    """Raise if counting rules the surface out."""
    m, n = wanted.m, wanted.n
    if min(m, n) < 3:
        raise NonexistenceError(f"no {wanted.name()} exists: both lengths must be at least 3")
    reason = wanted.why_counting_forbids()
    if reason is None:
        return
    if wanted.t == 1 and wanted.order == 2 * m * n + 1:  # here only parity can fail
        raise RuledOutError(why_not_orientable(m, n))
    nearest = _list_of_orders("counting allows", wanted.nearest_admissible())
    raise RuledOutError(f"no {wanted.name()} exists: {reason}{nearest}")


def _surface(wanted: SurfaceRequest, effort: float) -> Biembedding:
    _require_admissible(wanted)
    try:
        return _from_any_array(wanted)
    except (NonexistenceError, SearchGaveUpError) as error:
        reason = f"no Heffter array gave it ({error})"
    if has_method(wanted):
        try:
            return Biembedding._of(without_array(wanted, effort))
        except RuledOutError:
            raise
        except SearchGaveUpError as error:
            reason = str(error)
    nearest = _list_of_orders("arrays serve", _nearest_with_arrays(wanted))
    raise SearchGaveUpError(f"no {wanted.name()} was found, but one may exist: {reason}{nearest}")


def _list_of_orders(which: str, orders: list[int]) -> str:
    if not orders:
        return ""
    return f"; the nearest that {which}: " + " and ".join(f"order={v}" for v in orders)


# From arrays


def _from_any_array(wanted: SurfaceRequest) -> Biembedding:
    *preferred, last = arrays_to_try(wanted)
    for request in preferred:
        with suppress(NonexistenceError, SearchGaveUpError):
            return _from_arrays(request, wanted.orientable)
    return _from_arrays(last, wanted.orientable)


def _is_long_shot(request: Request, orientable: bool | None) -> bool:
    """Return whether an orientable surface is wanted from a large weak array."""
    return request.weak and bool(orientable) and request.size > EXHAUSTIVE_CELLS


def _from_arrays(request: Request, orientable: bool | None) -> Biembedding:
    if _is_long_shot(request, orientable):
        raise SearchGaveUpError("parity calls for a weak array, which is seldom orientable")
    has_found_an_array = False
    try:
        for cells in islice(arrays(request), _ARRAYS):
            has_found_an_array = True
            verify(cells, request)
            with suppress(NonexistenceError, SearchGaveUpError):
                surface = Biembedding(HeffterArray._of(cells))
                if orientable in (None, surface.is_orientable()):
                    return surface
    except (NonexistenceError, SearchGaveUpError):
        if not has_found_an_array:
            raise
    raise SearchGaveUpError(f"each {request.name()} that was tried gave no such surface")


def _is_served_by_arrays(wanted: SurfaceRequest) -> bool:
    """Return whether the conditions on arrays allow the order; a small one must also be built."""
    try:
        first, *_ = arrays_to_try(wanted)
        if first.size <= EXHAUSTIVE_CELLS:
            _from_any_array(wanted)
    except (NonexistenceError, SearchGaveUpError):
        return False
    return not _is_long_shot(first, wanted.orientable)


def _nearest_with_arrays(wanted: SurfaceRequest) -> list[int]:
    sides = (nearby_shapes(wanted, direction) for direction in (-1, 1))
    nearest = (next(filter(_is_served_by_arrays, side), None) for side in sides)
    return [other.order for other in nearest if other]
