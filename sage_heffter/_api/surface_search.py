"""The search for a biembedding of a given order and kind, through one array after another."""

from __future__ import annotations

from contextlib import suppress
from itertools import islice

from .._construction.building import EXHAUSTIVE_CELLS, arrays
from .._construction.orders import SurfaceRequest
from .._construction.request import Request
from .._construction.verification import verify
from .._errors import NonexistenceError, SearchGaveUpError
from .array import HeffterArray
from .biembedding import Biembedding

#: How many arrays of one kind are tried for a surface.
_ARRAYS = 40


def surface_for(wanted: SurfaceRequest) -> Biembedding:
    """Return the surface, or say why no array gave it and which orders near it serve."""
    wanted.require_possible()
    try:
        return _found(wanted)
    except (NonexistenceError, SearchGaveUpError) as error:
        kind = {None: "", True: "orientable ", False: "non-orientable "}[wanted.orientable]
        raise SearchGaveUpError(
            f"no Heffter array was found to give the {kind}{wanted.name()} ({error})"
            + "; such an embedding may exist all the same" * wanted.counts_fit()
            + _nearby_orders(wanted)
        ) from None


def _found(wanted: SurfaceRequest) -> Biembedding:
    *preferred, last = wanted.requests()
    for request in preferred:
        with suppress(NonexistenceError, SearchGaveUpError):
            return _from_arrays(request, wanted.orientable)
    return _from_arrays(last, wanted.orientable)


def _is_long_shot(request: Request, orientable: bool | None) -> bool:
    return request.weak and bool(orientable) and request.size > EXHAUSTIVE_CELLS


def _from_arrays(request: Request, orientable: bool | None) -> Biembedding:
    if _is_long_shot(request, orientable):
        raise SearchGaveUpError("parity calls for a weak array, which is seldom orientable")
    count = 0
    try:
        for count, cells in enumerate(islice(arrays(request), _ARRAYS), 1):  # noqa: B007
            verify(cells, request)
            with suppress(NonexistenceError, SearchGaveUpError):
                surface = Biembedding(HeffterArray._of(cells))
                if orientable in (None, surface.is_orientable()):
                    return surface
    except (NonexistenceError, SearchGaveUpError):
        if not count:
            raise
    raise SearchGaveUpError(f"each {request.name()} that was tried gave no such surface")


def _serves(wanted: SurfaceRequest) -> bool:
    """Return whether the conditions allow the order; a small one must also be built."""
    try:
        first, *_ = wanted.requests()
        if wanted.size <= EXHAUSTIVE_CELLS:
            _found(wanted)
    except (NonexistenceError, SearchGaveUpError):
        return False
    return not _is_long_shot(first, wanted.orientable)


def _nearby_orders(wanted: SurfaceRequest) -> str:
    nearest = (next(filter(_serves, wanted.nearby(direction)), None) for direction in (-1, 1))
    orders = [f"order={other.order}" for other in nearest if other]
    return f"; the nearest that arrays serve: {' and '.join(orders)}" if orders else ""
