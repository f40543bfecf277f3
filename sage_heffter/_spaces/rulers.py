"""Heffter spaces on the squares of a field, from rulers (Buratti and Pasotti, arXiv:2401.03940).

Problem: in a field of order ``q = 2v + 1`` with ``v`` odd, -1 is no square, so the ``v`` nonzero
squares are a half-set. They are the powers of one square ``h``, and are held here by their
logarithms, modulo ``v``. For a divisor ``k`` of ``v``, a *ruler* is a zero-sum set of ``k`` squares
whose logarithms differ modulo ``k`` and have distinct differences. Find many rulers that have no
difference in common.

Why that gives a space: a multiple of a ruler sums to zero too. The multiples by ``h^(i + kj)``, for
one ``i`` and all ``j``, partition the squares, since the logarithms differ modulo ``k``. That makes
``k`` systems for each ruler. Two points lie in one block only if their difference is one of the
ruler's, and then in just one. The cosets of the subgroup of order ``k`` sum to zero as well, and
are one more system if no ruler has a difference that is a multiple of ``v/k``.

Method: backtracking, with the candidates in random order. Mark ``i`` of a ruler is congruent to
``i`` modulo ``k``, mark 0 is 0, and the last follows from the sum. Rulers are found one after
another, each avoiding the differences of those before.

Invariant: ``is_used`` marks the differences, in both directions, among the marks placed so far.

EXAMPLES::

    sage: from sage_heffter._base.groups import Group
    sage: from sage_heffter._base.randomness import generator
    sage: from sage_heffter._search.budget import Budget
    sage: from sage_heffter._spaces.rulers import RulerSearch, Squares
    sage: search = RulerSearch(Squares(Group.cyclic(71)), 5, generator(0), Budget())
    sage: len(next(search.systems(10_000, spare_cosets=False)))
    5
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.random import RandomState

from .._array.faults import listing
from .._base.arithmetic import Ints
from .._base.fields import primitive_powers
from .._base.groups import Group
from .._search.budget import Budget

_NOT_A_SQUARE = -1
_STEPS_PER_SHUFFLE = 100


class Squares:
    """The nonzero squares of a field whose order is 3 modulo 4."""

    def __init__(self, field: Group) -> None:
        self.field = field
        #: The square with each logarithm.
        self.powers = primitive_powers(field)[::2]
        self.count = len(self.powers)
        self.logarithm = np.full(field.order, _NOT_A_SQUARE)
        self.logarithm[self.powers] = np.arange(self.count)

    def systems_of(self, ruler: Ints) -> list[Ints]:
        """Return the ``k`` systems of a ruler, which is given by its logarithms."""
        k = len(ruler)
        shifts = np.arange(0, self.count, k)[:, None]
        return [self.powers[(ruler + shifts + i) % self.count] for i in range(k)]

    def cosets(self, k: int) -> Ints:
        """Return the system of the cosets of the subgroup of order ``k``."""
        return self.powers.reshape(k, -1).T

    def faults(self, rulers: list[Ints]) -> Iterator[str]:
        """Yield what keeps these lists of elements from being rulers that go together."""
        field = self.field
        pair_with: dict[int, str] = {}
        for number, elements in enumerate(rulers):
            texts = [field.text(x) for x in elements.tolist()]
            name = f"ruler {number} = {listing(texts)}"
            marks = self.logarithm[elements].tolist()
            k = len(marks)
            if _NOT_A_SQUARE in marks:
                stranger = texts[marks.index(_NOT_A_SQUARE)]
                yield f"{name} has {stranger}, which is no nonzero square of {field.name()}"
                continue
            if k < 3 or self.count % k:
                yield f"{name} has {k} elements, which is no divisor of {self.count} above 1"
                continue
            total = field.partial_sums(elements[None])[0, -1]
            if total:
                yield f"{name} sums to {field.text(total)}, not 0 in {field.name()}"
            for i in range(k):
                for j in range(i):
                    pair = f"{texts[j]} and {texts[i]} of ruler {number}"
                    difference = (marks[i] - marks[j]) % self.count
                    distance = min(difference, self.count - difference)
                    if difference % k == 0:
                        yield f"the logarithms of {pair} agree modulo {k}"
                    elif distance in pair_with:
                        yield f"{pair_with[distance]} have the same quotient as {pair}"
                    pair_with.setdefault(distance, pair)


class RulerSearch:
    """The search for rulers of ``k`` marks. A step of the ``budget`` is one candidate."""

    def __init__(self, squares: Squares, k: int, rng: RandomState, budget: Budget) -> None:
        self._budget = budget
        self._squares = squares
        self._k = k
        self._rng = rng
        self._value = squares.field.packed(squares.powers)
        self._logarithm: list[int] = squares.logarithm.tolist()
        self._is_used = bytearray(squares.count)

    def systems(self, steps_per_ruler: int, *, spare_cosets: bool) -> Iterator[list[Ints]]:
        """Start afresh, and yield all the systems so far after each new ruler.

        With ``spare_cosets``, the rulers leave the differences that the cosets need.
        """
        squares, k = self._squares, self._k
        in_cosets = range(0, squares.count, squares.count // k)
        self._is_used = bytearray(squares.count)
        if spare_cosets:
            for difference in in_cosets:
                self._is_used[difference] = True
        systems: list[Ints] = []
        while True:
            ruler = self._next_ruler(self._budget.portion(steps_per_ruler))
            if ruler is None:
                return
            systems += squares.systems_of(np.array(ruler))
            cosets_fit = spare_cosets or not any(self._is_used[d] for d in in_cosets)
            yield [*systems, squares.cosets(k)] if cosets_fit else list(systems)

    def _next_ruler(self, budget: Budget) -> list[int] | None:
        k, v = self._k, self._squares.count
        candidates = [self._rng.permutation(np.arange(i, v, k)).tolist() for i in range(k - 1)]
        budget.spend(v + _STEPS_PER_SHUFFLE * k)
        marks = [0]
        return marks if self._complete(marks, self._value[0], candidates, budget) else None

    def _complete(
        self, marks: list[int], total: int, candidates: list[list[int]], budget: Budget
    ) -> bool:
        """Add the missing marks to those with the sum ``total``; return whether that was done."""
        k, value, logarithm = self._k, self._value, self._logarithm
        modulus = self._squares.field.modulus
        budget.spend(len(candidates[len(marks)]))
        for mark in candidates[len(marks)]:
            if len(marks) == k - 2:
                # The cheap test comes first: the sum gives the last mark, which seldom fits.
                last = logarithm[-(total + value[mark]) % modulus]
                if last == _NOT_A_SQUARE or last % k != k - 1:
                    continue
                if self._place(mark, marks):
                    if self._place(last, marks):
                        return True
                    self._take_back(marks)
            elif self._place(mark, marks):
                if self._complete(marks, total + value[mark], candidates, budget):
                    return True
                self._take_back(marks)
                if budget.is_spent:
                    break
        return False

    def _place(self, mark: int, marks: list[int]) -> bool:
        """Append ``mark`` if all its differences are new; return whether they are."""
        is_used = self._is_used  # a negative index stands for its residue
        for count, earlier in enumerate(marks):
            if is_used[mark - earlier]:
                self._free(mark, marks[:count])
                return False
            is_used[mark - earlier] = is_used[earlier - mark] = True
        marks.append(mark)
        return True

    def _take_back(self, marks: list[int]) -> None:
        self._free(marks.pop(), marks)

    def _free(self, mark: int, others: list[int]) -> None:
        for other in others:
            self._is_used[mark - other] = self._is_used[other - mark] = False
