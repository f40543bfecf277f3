"""Subgroups and their cosets, without listing any elements.

A subgroup is held as a triangular basis: row ``i`` starts with ``i`` zeros and then a divisor
``d_i`` of the ``i``-th modulus. The elements with coordinates below the ``d_i`` then represent
each coset once.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from .arithmetic import Ints
from .groups import Group


def _basis(group: Group, generators: Iterable[int]) -> list[list[int]]:
    """Return the basis of the subgroup that ``generators`` generate, by Euclid's algorithm."""
    rows: list[list[int]] = np.diag(group.moduli).tolist()
    for generator in generators:
        rest = group.coordinates(generator).tolist()
        for i, row in enumerate(rows):
            while rest[i]:
                q = row[i] // rest[i]
                row, rest = rest, [(a - q * b) % m for a, b, m in zip(row, rest, group.moduli)]
            rows[i] = row
    return rows


class Cosets:
    """The cosets of several subgroups, each numbered from 0, which is the subgroup itself."""

    def __init__(self, group: Group, bases: Ints) -> None:
        self._group, self._bases = group, bases
        self._divisors = np.diagonal(bases, axis1=1, axis2=2)
        #: The index of each subgroup.
        self.counts: Ints = self._divisors.prod(axis=1)

    @classmethod
    def of_each(cls, group: Group, generators: Ints) -> Cosets:
        """Return the cosets of the cyclic subgroup that each element generates."""
        if group.has_one_factor:
            return cls(group, np.gcd(generators, group.order)[:, None, None])
        distinct, which = np.unique(generators, return_inverse=True)
        return cls(group, np.array([_basis(group, [x]) for x in distinct.tolist()])[which])

    def numbers(self, subgroups: Any, x: Ints) -> Ints:
        """Return the coset of each of ``subgroups`` that holds each of ``x``."""
        if self._group.has_one_factor:
            return x % self.counts[subgroups]
        rest, number = self._group.coordinates(x), np.zeros_like(x)
        for i in range(len(self._group.moduli)):
            row = self._bases[subgroups, i]
            quotient, remainder = np.divmod(rest[..., i], row[..., i])
            rest = (rest - quotient[..., None] * row) % self._group.moduli
            number = number * row[..., i] + remainder
        return number

    def representatives(self, subgroups: Ints, numbers: Ints) -> Ints:
        """Return an element of each of the cosets ``numbers`` of ``subgroups``."""
        if self._group.has_one_factor:
            return numbers + 0 * subgroups
        parts = []
        for divisors in self._divisors.T[::-1]:
            numbers, part = np.divmod(numbers, divisors[subgroups])
            parts.append(part)
        return self._group.numbers(np.stack(parts[::-1], axis=-1))


def order_of_span(group: Group, elements: Ints) -> int:
    """Return the order of the subgroup that ``elements`` generate."""
    generators: list[int] = []
    while True:
        basis = _basis(group, generators)
        elements = elements[Cosets(group, np.array([basis])).numbers(0, elements) != 0]
        if not len(elements):
            return group.order // math.prod(row[i] for i, row in enumerate(basis))
        generators.append(int(elements[0]))
