"""Cyclic cycle systems, developed from their base cycles."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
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


def require_steiner(lengths: list[int], cover: tuple[int, int] | None) -> None:
    """Refuse cycles of these lengths unless they are triangles that cover each pair once."""
    for length in set(lengths) - {3}:
        raise ValueError(f"a Steiner triple system needs cycles of length 3, not {length}")
    if cover and cover[0] == 1 and cover[1] > 1:
        raise ValueError("the triples of a relative system do not cover every pair of points")
    if cover != (1, 1):
        raise ValueError("the triples do not cover every pair of points exactly once")


def steiner_triple_system(points: Sequence[Hashable], triples: Sequence[Any]) -> Any:
    """Return the design of triples that are known to cover each pair of ``points`` once."""
    ground_set = len(points) if isinstance(points, range) else list(points)
    return optional("BlockDesign")(ground_set, triples, name=f"STS({len(points)})")
