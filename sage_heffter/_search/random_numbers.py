"""Random numbers that cost a kernel one multiplication, and are the same on every machine.

They are the upper 32 bits of a linear congruential sequence modulo 2^64.
"""

from __future__ import annotations

import hashlib

_MULTIPLIER = 6364136223846793005
_INCREMENT = 1442695040888963407
_ALL_64_BITS = 2**64 - 1


class RandomNumbers:
    """The sequence for ``key``, which may hold integers of any size and sign."""

    def __init__(self, *key: int) -> None:
        digest = hashlib.sha256(",".join(map(hex, key)).encode()).digest()
        self._state = int.from_bytes(digest[:8], "little")

    def below(self, bound: int) -> int:
        """Return one of ``0, ..., bound - 1``, where ``bound`` is less than 2^31."""
        self._state = (self._state * _MULTIPLIER + _INCREMENT) & _ALL_64_BITS
        return ((self._state >> 32) * bound) >> 32
