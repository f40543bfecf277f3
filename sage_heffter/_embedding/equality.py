"""When two surfaces are the same: same vertices, cyclic rotations and twisted edges."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints, cyclic_successors
from .cyclic import CyclicSurface
from .explicit import ExplicitSurface
from .surface import Surface


def _from_least(cycle: Ints) -> Ints:
    return np.roll(cycle, -int(cycle.argmin()))


def are_equal(first: Surface, second: Surface) -> bool:
    """Return whether the surfaces are the same, expanding neither."""
    if (first.order, first.size) != (second.order, second.size):
        return False
    if isinstance(first, CyclicSurface) and isinstance(second, CyclicSurface):
        return np.array_equal(_from_least(first.steps), _from_least(second.steps))
    if not isinstance(second, ExplicitSurface):
        return are_equal(second, first)
    images = [second.index(label) for label in first.labels]
    if None in images:
        return False
    image = np.array(images)
    for darts in first.blocks():
        found = second.find_darts(image[darts.tails], image[darts.heads])
        if (
            (found < 0).any()
            or (second.successor[found] != found[cyclic_successors(darts.offsets)]).any()
            or (second.twisted[found] != darts.twisted).any()
        ):
            return False
    return True


def hash_of(surface: Surface) -> int:
    """Return a hash that equal surfaces share, however they are stored."""
    zero = surface.index(0)
    if zero is None:
        return hash((surface.size, frozenset(surface.labels)))
    around = surface.named(surface.darts(zero, zero + 1).heads)
    return hash((surface.size, frozenset(zip(around, around[1:] + around[:1]))))
