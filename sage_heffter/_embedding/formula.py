"""The closed formula for the surface of an array."""

from __future__ import annotations


def euler_characteristic(m: int, n: int, cells: int, modulus: int) -> int:
    """Return ``V - E + F`` for ``v`` vertices, ``vN`` edges and ``v(m + n)`` faces."""
    return modulus * (1 + m + n - cells)
