"""Adding systems to a Heffter space, by exact cover.

Problem: given some systems on a half-set, find another partition of it into zero-sum blocks of size
``k``, in which no two points are together that were together before.

Method: list every such block, by backtracking over increasing points, with the last point given by
the sum. Then choose blocks that cover each point once, by backtracking again, always at the point
that has the fewest blocks left. Listing takes some ``v^(k-1)`` steps, so this serves small groups.

Invariant: ``blocks`` holds just the zero-sum blocks that have no pair of points in common with a
block of the systems so far.

Points are numbered from 0. In the exact cover, a set of blocks is an integer whose bit ``b`` is set
if block ``b`` is in it.

EXAMPLES::

    sage: from sage_heffter import heffter_space
    sage: from sage_heffter._base.randomness import generator
    sage: from sage_heffter._search.budget import Budget
    sage: from sage_heffter._spaces.extension import Extension
    sage: space = heffter_space(24, 4, 1)._space
    sage: search = Extension(space.group, 4, generator(0), Budget())
    sage: len(next(search.systems(list(space.systems), 10^6)))
    2
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

import numpy as np
from numpy.random import RandomState

from .._base.arithmetic import Ints
from .._base.groups import Group
from .._search.budget import Budget

_Block = tuple[int, ...]
#: Counting the members of a set of this many blocks takes about one step.
_BLOCKS_PER_STEP = 1000


class Extension:
    """The search for more systems. A step of the ``budget`` is the trial of one point."""

    def __init__(self, group: Group, k: int, rng: RandomState, budget: Budget) -> None:
        #: False once the blocks were too many to list.
        self.is_feasible = True
        self._group = group
        self._k = k
        self._rng = rng
        self._budget = budget

    def systems(self, start: list[Ints], steps_per_task: int) -> Iterator[list[Ints]]:
        """Yield all the systems so far after each new one."""
        points = np.sort(self._group.times(1, start[0]).ravel())
        numbered = [np.searchsorted(points, self._group.times(1, system)) for system in start]
        used_pairs = _pairs_in([block for system in numbered for block in system.tolist()])
        for_listing = self._budget.portion(steps_per_task)
        blocks = self._zero_sum_blocks(points, used_pairs, for_listing)
        if for_listing.is_spent:
            self.is_feasible = False
            return
        blocks = [blocks[b] for b in self._rng.permutation(len(blocks)).tolist()]

        systems = list(start)
        while True:
            partition = self._partition(len(points), blocks, self._budget.portion(steps_per_task))
            if partition is None:
                return
            systems.append(points[np.array(sorted(partition))])
            yield list(systems)
            new_pairs = _pairs_in(partition)
            blocks = [block for block in blocks if new_pairs.isdisjoint(combinations(block, 2))]

    def _zero_sum_blocks(
        self, points: Ints, used_pairs: set[_Block], budget: Budget
    ) -> list[_Block]:
        """Return the zero-sum blocks without ``used_pairs``: all, unless the budget is spent."""
        value = self._group.packed(points)
        modulus = self._group.modulus
        number_of = {element: number for number, element in enumerate(points.tolist())}
        blocks = []

        def extend(block: _Block, total: int, candidates: list[int]) -> None:
            """List the blocks that start with ``block``, and go on with some of ``candidates``."""
            if len(block) == self._k - 2:
                budget.spend(len(candidates))
                allowed = set(candidates)
                for point in candidates:
                    last = number_of.get(-(total + value[point]) % modulus)
                    if last in allowed and last > point and (point, last) not in used_pairs:
                        blocks.append((*block, point, last))
                return
            for place, point in enumerate(candidates):
                if budget.is_spent:
                    return
                budget.spend(len(candidates) - place)
                later = [x for x in candidates[place + 1 :] if (point, x) not in used_pairs]
                if len(block) + 1 + len(later) >= self._k:
                    extend((*block, point), total + value[point], later)

        extend((), 0, list(range(len(points))))
        return blocks

    def _partition(
        self, point_count: int, blocks: list[_Block], budget: Budget
    ) -> list[_Block] | None:
        """Return some of ``blocks`` that cover each point once, if such are found."""
        budget.spend(len(blocks) * self._k)
        blocks_at = [0] * point_count
        for number, block in enumerate(blocks):
            for point in block:
                blocks_at[point] |= 1 << number
        steps_per_point = 1 + len(blocks) // _BLOCKS_PER_STEP

        def cover(uncovered: list[int], available: int) -> list[_Block] | None:
            if not uncovered:
                return []
            budget.spend(len(uncovered) * steps_per_point)
            choices = min((blocks_at[point] & available for point in uncovered), key=int.bit_count)
            while choices and not budget.is_spent:
                number = choices.bit_length() - 1  # the highest block that is left
                choices -= 1 << number
                block = blocks[number]
                disjoint = available
                for point in block:
                    disjoint &= ~blocks_at[point]
                rest = cover([point for point in uncovered if point not in block], disjoint)
                if rest is not None:
                    return [block, *rest]
            return None

        every_block = 2 ** len(blocks) - 1
        return cover(list(range(point_count)), every_block)


def _pairs_in(blocks: list[_Block]) -> set[_Block]:
    """Return the pairs of points that lie in a block together, the lesser first."""
    return {pair for block in blocks for pair in combinations(sorted(block), 2)}
