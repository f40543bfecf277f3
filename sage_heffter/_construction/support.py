"""The entries that an array must hold, up to sign."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints
from .conditions import Steps
from .request import Request


def support(request: Request, steps: Steps) -> Ints:
    """Return one of ``x`` and ``-x`` for each cell, if the subgroup ``steps`` is avoided."""
    group = request.group
    x = np.arange(group.order)
    x = x[(group.coordinates(x) % steps).any(axis=1)]
    opposite = group.times(-1, x)
    return np.repeat(x, np.where(x == opposite, request.fold // 2, request.fold * (x < opposite)))
