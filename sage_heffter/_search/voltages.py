"""The finite group whose elements, the *voltages*, stand on the darts of a quotient.

The elements are numbered from 0, which is the identity. The group need not be abelian.

EXAMPLES::

    sage: from sage_heffter._search.voltages import VoltageGroup
    sage: Z6 = VoltageGroup(6)
    sage: Z6.times(4, 5), Z6.inverse[4], Z6.order_of(4)
    (3, 2, 3)
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from .flags import integers


class VoltageGroup:
    """The group in which ``a`` times ``b`` is ``products[a * order + b]``.

    With no such table it is the cyclic group, in which the numbers are added modulo ``order``.
    """

    def __init__(self, order: int, products: Sequence[int] = ()) -> None:
        self.order = order
        self.has_table = len(products) > 0
        self._products = array("i", products)
        self.inverse = integers(order)
        for a in range(1, order):
            if self.has_table:
                self.inverse[a] = list(products[a * order : (a + 1) * order]).index(0)
            else:
                self.inverse[a] = order - a

    def times(self, a: int, b: int) -> int:
        """Return the voltage of a walk that has the voltage ``a``, and then ``b``."""
        if self.has_table:
            return self._products[a * self.order + b]
        total = a + b
        return total if total < self.order else total - self.order

    def order_of(self, a: int) -> int:
        """Return the least positive number of factors ``a`` whose product is the identity."""
        power = a
        factors = 1
        while power != 0:
            power = self.times(power, a)
            factors += 1
        return factors


TRIVIAL_GROUP = VoltageGroup(1)
