"""The check that every constructed array passes before it is returned."""

from __future__ import annotations

import numpy as np

from .._array.cells import Cells
from .._array.validation import validated_entries
from .request import Request


def verify(cells: Cells, request: Request) -> None:
    """Raise unless ``cells`` are the array that was asked for."""
    if not request.generalized:
        validated_entries(
            cells.shape, cells.rows, cells.columns, cells.values, cells.weak, request.order
        )
    if not (_has_shape(cells, request) and _has_entries(cells, request)):
        raise AssertionError(f"the array built for {request} is not as asked; please report this")


def _has_shape(cells: Cells, request: Request) -> bool:
    lengths = [np.diff(offsets) for offsets in cells.offsets]
    return bool(
        cells.shape == (request.m, request.n) == tuple(map(len, lengths))
        and (lengths[0] == request.h).all()
        and (lengths[1] == request.k).all()
        and (np.diff(cells.rows * request.n + cells.columns) > 0).all()
    )


def _has_entries(cells: Cells, request: Request) -> bool:
    return (
        cells.group == request.group
        and cells.cover == (request.fold, request.t)
        and cells.is_weak == request.weak
        and (cells.is_zero_sum() if request.zero_sum else cells.is_non_zero_sum())
        and (not request.simple or cells.is_globally_simple())
        and (not request.integer or cells.is_integer())
        and (not request.shiftable or cells.is_shiftable())
    )
