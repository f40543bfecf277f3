"""The public function that builds Heffter spaces."""

from __future__ import annotations

from typing import Any

from ..._base.arithmetic import as_boolean, as_integer, optional_integer
from ..._base.groups import Group
from ..._conversion.abelian import group_of
from ..._errors import LimitError, NonexistenceError, SearchGaveUpError
from ..._sage import Unknown
from ..._search.budget import checked_effort
from ..._spaces.building import require_possible, simple_space
from ..arrays.space import HeffterSpace, field_or_cyclic_group


def heffter_space(
    v: int,
    k: int,
    r: int,
    *,
    group: Any = None,
    seed: int | None = None,
    effort: float = 1,
    existence: bool = False,
) -> Any:
    r"""
    Return a simple `(v, k; r)` :class:`HeffterSpace`, with every block in a simple order.

    For `r = 1` it is one Heffter system, and for `r = 2` the array ``heffter_array(v/k, v/k, k)``.
    More systems come from rulers, if `2v + 1` is a prime power and `v` is odd (see
    :meth:`HeffterSpace.from_rulers`), and in small groups by adding systems to those or to an
    array.

    The result is found by search. It is the same for the same call on every Sage, but the
    search may be improved between releases.

    :class:`NonexistenceError` means that counting rules the space out, in every group. After
    5 to 30 seconds the search raises :class:`SearchGaveUpError`, whose ``lower_bound``
    is the greatest `r` that the same call reaches.

    INPUT:

    - ``v``, ``k``, ``r`` -- the numbers of points, of points in a block, and of systems
    - ``group`` -- a group of order `2v + 1`, as for :class:`GeneralizedHeffterArray` (default:
      the field, if `r > 2` and rulers may exist in it; otherwise `\ZZ_{2v+1}`)
    - ``seed`` -- integer; another seed gives another space
    - ``effort`` -- positive number (default: 1); how many times as long to search before giving up
    - ``existence`` -- boolean (default: ``False``); only answer ``True``, ``False`` or
      ``Unknown``

    EXAMPLES::

        sage: from sage_heffter import heffter_space
        sage: heffter_space(105, 7, 7)
        (105,7;7) Heffter space over Z_211
        sage: heffter_space(24, 4, 3)
        (24,4;3) Heffter space over Z_49
        sage: heffter_space(3, 3, 1)
        (3,3;1) Heffter space over Z_7
        sage: heffter_space(20, 4, 7)
        Traceback (most recent call last):
        ...
        NonexistenceError: no (20,4;7) Heffter space exists:
        a point would lie in a block with 21 others, of only 19
        sage: heffter_space(20, 5, 2, existence=True)
        False
    """
    v, k, r = as_integer(v, "v"), as_integer(k, "k"), as_integer(r, "r")
    seed = optional_integer(seed, "the seed")
    effort = checked_effort(effort)
    existence = as_boolean(existence, "existence")
    try:
        require_possible(v, k, r)
        space = simple_space(v, k, r, _group_for(v, r, group), seed, effort)
    except NonexistenceError:
        if existence:
            return False
        raise
    except (LimitError, SearchGaveUpError):
        if existence:
            return Unknown
        raise
    return True if existence else HeffterSpace._of(space)


def _group_for(v: int, r: int, given: Any) -> Group:
    order = 2 * v + 1
    if given is None:
        may_have_rulers = r > 2 and v % 2 == 1
        return field_or_cyclic_group(order) if may_have_rulers else Group.cyclic(order)
    group = group_of(given)
    if group.order != order:
        raise ValueError(f"{v} points need a group of order {order}, not {group.name()}")
    return group
