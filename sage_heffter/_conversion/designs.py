"""Cyclic cycle systems, developed from their base cycles."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._base.arithmetic import Ints
from .._base.limits import require_within
from .._sage import optional


def developed(base_cycles: Ints, modulus: int, what: str) -> list[tuple[int, ...]]:
    """Return every translate of each base cycle."""
    require_within("edges", base_cycles.size * modulus, what)
    cycles = (base_cycles[:, None, :] + np.arange(modulus)[:, None]) % modulus
    return list(map(tuple, cycles.reshape(-1, base_cycles.shape[1]).tolist()))


def steiner_triple_system(base_cycles: Ints, modulus: int) -> Any:
    """Return the design of the translates of base triangles."""
    if base_cycles.shape[1] != 3:
        raise ValueError(
            f"a Steiner triple system needs cycles of length 3, not {base_cycles.shape[1]}"
        )
    if modulus != 2 * base_cycles.size + 1:
        raise ValueError("the triples of a relative system do not cover every pair of points")
    triples = developed(base_cycles, modulus, "steiner_triple_system()")
    return optional("BlockDesign")(modulus, triples, name=f"STS({modulus})")
