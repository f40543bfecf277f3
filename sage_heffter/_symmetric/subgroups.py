"""Random groups that act freely, among the automorphisms of a graph.

**Method.** Random automorphisms come from multiplying the generators into one another. A
permutation generates a free action if its cycles all have one length, and a random one often has
such a power. These powers are collected. A group is then grown from one of them, by adding others
as long as the action stays free.

EXAMPLES:

The symmetric group on six points has free subgroups of the orders 2, 3 and 6::

    sage: from sage_heffter._search.budget import Budget
    sage: from sage_heffter._search.random_numbers import RandomNumbers
    sage: from sage_heffter._symmetric.subgroups import FreeSubgroups
    sage: subgroups = FreeSubgroups([[1, 0, 2, 3, 4, 5], [1, 2, 3, 4, 5, 0]], RandomNumbers(0))
    sage: sorted({len(group) for _ in range(20) for group in subgroups.sample(Budget())})
    [2, 3, 6]
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from .._base.arithmetic import Ints, divisors
from .._errors import LimitError
from .._search.budget import Budget
from .._search.random_numbers import RandomNumbers
from .action import FixedVertexError, free_group

#: So many products are mixed, beside the generators.
_SPARE_PRODUCTS = 10
#: A sample looks at so many new automorphisms, and tries so often to enlarge its group.
_NEW_ELEMENTS = 20
_ENLARGEMENTS = 20
#: So many of the latest elements of each order are kept.
_KEPT_OF_AN_ORDER = 100
#: What one operation on a permutation costs in steps, apart from a step for each few vertices.
_STEPS_PER_OPERATION = 500


class FreeSubgroups:
    """A source of subgroups of the group that has these ``generators``, at least one."""

    def __init__(self, generators: Sequence[Sequence[int] | Ints], random: RandomNumbers) -> None:
        self._order = len(generators[0])
        self._random = random
        count = len(generators) + _SPARE_PRODUCTS
        self._products = [np.array(generators[i % len(generators)]) for i in range(count)]
        self._latest = np.arange(self._order)
        #: The elements that were found to act freely, by their orders.
        self._free: dict[int, list[Ints]] = {}
        for _ in range(_SPARE_PRODUCTS * count):
            self._random_element()

    def sample(self, budget: Budget, abelian: bool = False) -> Iterator[Ints]:
        """Yield a chain of ever larger groups, each as its elements. It may be empty."""
        for _ in range(_NEW_ELEMENTS):
            self._collect_powers(self._random_element())
        budget.spend(_NEW_ELEMENTS * (10 * _STEPS_PER_OPERATION + 10 * self._order))
        generators: list[Ints] = []
        size = 1
        for _ in range(_ENLARGEMENTS if self._free else 0):
            alike = list(self._free.values())[self._random.below(len(self._free))]
            candidate = alike[self._random.below(len(alike))]
            if abelian and any((candidate[g] != g[candidate]).any() for g in generators):
                continue
            budget.spend((size + 5) * (len(generators) + 1) * _STEPS_PER_OPERATION)
            try:
                group = free_group(self._order, [candidate, *generators])
            except (FixedVertexError, LimitError):
                continue
            if len(group) > size:
                generators.append(candidate)
                size = len(group)
                yield group

    def _random_element(self) -> Ints:
        count = len(self._products)
        i = self._random.below(count)
        j = (i + 1 + self._random.below(count - 1)) % count
        self._products[i] = self._products[i][self._products[j]]
        self._latest = self._latest[self._products[i]]
        return self._latest

    def _collect_powers(self, element: Ints) -> None:
        lengths = _cycle_lengths(element.tolist())
        order = math.lcm(*lengths)
        for free_order in divisors(math.gcd(*lengths))[1:]:
            exponent = order // free_order
            if all(length // math.gcd(length, exponent) == free_order for length in lengths):
                alike = self._free.setdefault(free_order, [])
                alike.append(_power(element, exponent))
                del alike[:-_KEPT_OF_AN_ORDER]


def _cycle_lengths(images: list[int]) -> set[int]:
    lengths = set()
    is_seen = bytearray(len(images))
    for x in range(len(images)):
        length = 0
        while not is_seen[x]:
            is_seen[x] = True
            x = images[x]
            length += 1
        lengths.add(length)
    return lengths - {0}


def _power(element: Ints, exponent: int) -> Ints:
    if exponent == 1:
        return element
    root = _power(element[element], exponent // 2)
    return root[element] if exponent % 2 else root
