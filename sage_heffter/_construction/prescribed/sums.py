"""Adding entries as a request wants them added: in the integers, in Z_v, or in a product.

Over Z_v an element is held as its residue of least absolute value, and over a product as its
number in the group. In both, zero is 0.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..._base.arithmetic import Ints, least_residue
from ..request import Request


class Arithmetic:
    """Sums, negatives and magnitudes of NumPy arrays of elements."""

    def __init__(self, request: Request) -> None:
        self.group = request.group
        self.in_integers = request.is_in_integers

    def add(self, x: Ints, y: Ints) -> Ints:
        if not self.group.has_one_factor:
            return self.group.add(x, y)
        return x + y if self.in_integers else self._reduced(x + y)

    def negative(self, x: Ints) -> Ints:
        if not self.group.has_one_factor:
            return self.group.times(-1, x)
        return -x if self.in_integers else self._reduced(-x)

    def _reduced(self, x: Ints) -> Ints:
        """Return the least residues; NumPy divides far faster than it takes remainders."""
        v = self.group.order
        return x - (x + (v - 1) // 2) // v * v

    def total(self, entries: Ints) -> int:
        """Return the sum of one line."""
        if self.in_integers:
            return int(entries.sum())
        return int(self.group.entries(self.group.partial_sums(entries[None])[0, -1]))

    def totals(self, entries: Ints, offsets: Ints) -> Ints:
        """Return the sum of each of some lines, none empty, which start at ``offsets``."""
        if self.in_integers:
            return np.add.reduceat(entries, offsets[:-1])
        return self.group.entries(self.group.sums(entries, offsets))

    def unsigned(self, x: Ints) -> Ints:
        """Return the form that ``x`` and ``-x`` have in a support."""
        return np.abs(x) if self.group.has_one_factor else np.minimum(x, self.negative(x))

    def magnitude(self, x: Ints) -> Ints:
        """Return how far ``x`` is from zero, in a sense in which small elements have small sums."""
        return np.abs(x) if self.group.has_one_factor else self._magnitudes_in_product[x]

    @cached_property
    def _magnitudes_in_product(self) -> Ints:
        """Read the coordinates, each of least absolute value, as the digits of one integer."""
        group = self.group
        coordinates = group.coordinates(np.arange(group.order))
        digits = least_residue(coordinates, np.array(group.moduli))
        number = np.zeros(group.order, dtype=np.int64)
        for digit, modulus in zip(digits.T, group.moduli):
            number = number * modulus + digit
        return np.abs(number)
