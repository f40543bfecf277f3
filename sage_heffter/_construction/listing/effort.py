"""How long the listing may look for one globally simple array with repeated entries.

Call a small tight array *crowded* if there is at most one more element to fill it with than a row
has cells. Few crowded arrays are simple in any order. The listing may then take minutes to reach
one, whereas filling the array cell by cell takes a fraction of a second.

But the same call must always give the same array, and where the listing finds one, that is it. So
the listing comes first, and is cut short only where that changes no answer. It does not depend on
the seed, so it was run with its full budget on every crowded request, with the group written as a
product in every way. Four requests get their array after the short effort, and keep the full
budget. ``tests/construction/test_crowded.py`` pins the arrays that come latest.
"""

from __future__ import annotations

import math

from ..prescribed.completion import EXHAUSTIVE_BLANKS
from ..request import Request

#: About half a second's worth, in steps of the listing.
_SHORT_EFFORT = 500_000

#: The requests whose array comes late in the listing, as ``(m, n, fold, zero_sum, moduli)``.
_LATE = {
    (3, 7, 6, True, (2, 4)),
    (3, 7, 6, True, (4, 2)),
    (3, 8, 8, True, (3, 3)),
    (4, 7, 7, True, (10,)),
}


def listing_effort(request: Request) -> float:
    """Return the effort that the listing may spend on ``request``, which has ``m <= n``."""
    moduli = tuple(modulus for modulus in request.moduli if modulus > 1)
    is_late = (request.m, request.n, request.fold, request.zero_sum, moduli) in _LATE
    return _SHORT_EFFORT if _is_crowded(request) and not is_late else math.inf


def _is_crowded(request: Request) -> bool:
    """Return whether ``request`` is for a globally simple crowded array, and for no more."""
    is_small = request.is_tight and request.size <= EXHAUSTIVE_BLANKS
    is_plain = not (request.is_prescribed or request.is_in_integers or request.weak)
    has_long_rows = request.fold > 1 and request.n + 1 >= request.order - request.t
    return is_small and is_plain and request.simple and has_long_rows
