"""Automorphisms of a graph, in a bounded time.

**Problem.** Sage finds generators of the whole group, but cannot be paused. It takes minutes on the
incidence graph of PG(2,8), and on a random cubic graph with 1,000 vertices. So it is asked about
small graphs only. For a larger one some random automorphisms will do.

**Method.** *Refining* gives each vertex a new colour, from its own and those of its neighbours,
until no class of one colour splits. Single out a vertex of the largest class and refine, again and
again, until all colours differ. Then do that anew with random vertices, each of which leads to the
same colours as before. If that gets to the end, the colours match the vertices.

**Invariant.** Colours are hash values, and only steer: each match is tested on the edges.

EXAMPLES::

    sage: from sage_heffter._search.budget import Budget
    sage: from sage_heffter._search.quotient import Quotient
    sage: from sage_heffter._search.random_numbers import RandomNumbers
    sage: from sage_heffter._symmetric.generators import random_automorphisms
    sage: path = Quotient(4, [(0, 1), (1, 2), (2, 3)])
    sage: {tuple(g.tolist()) for g in random_automorphisms(path, RandomNumbers(0), Budget())}
    {(3, 2, 1, 0)}
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from .._base.arithmetic import Ints
from .._search.budget import Budget
from .._search.quotient import Quotient
from .._search.random_numbers import RandomNumbers

#: Takes the order and the edges of a graph, and returns generators and the order of its group.
Automorphisms = Callable[[int, list[tuple[int, int]]], tuple[list[list[int]], int]]
_Colours = NDArray[np.uint64]

_MOST_VERTICES_FOR_SAGE = 100
#: So many random elements are all but sure to generate the group.
_WANTED = 12
#: They get at most so many steps, and this share of what is left.
_MOST_STEPS = 200_000_000
_SHARE_OF_STEPS = 0.25
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


def generators_of(
    graph: Quotient, by_sage: Automorphisms, random: RandomNumbers, budget: Budget
) -> list[Ints]:
    """Return automorphisms of a connected graph, which as a rule generate all."""
    if graph.order <= _MOST_VERTICES_FOR_SAGE:
        return [np.array(images) for images in by_sage(graph.order, graph.edges)[0]]
    steps = min(_MOST_STEPS, _SHARE_OF_STEPS * budget.left)
    return random_automorphisms(graph, random, budget.portion(steps))


def random_automorphisms(graph: Quotient, random: RandomNumbers, budget: Budget) -> list[Ints]:
    """Return those that are found within the budget, other than the identity."""
    refiner = _Refiner(graph, budget)
    start = refiner.refined(np.ones(graph.order, dtype=np.uint64))
    # The colour of each vertex that was singled out, and the sum of all colours afterwards.
    path = []
    colours = start
    while not budget.is_spent:
        classes, sizes = np.unique(colours, return_counts=True)
        if sizes.max() == 1:
            break
        colour = classes[sizes.argmax()]
        colours = refiner.singled_out(colours, int(np.argmax(colours == colour)))
        path.append((colour, colours.sum()))

    found: list[Ints] = []
    while len(found) < _WANTED and not budget.is_spent:
        other = refiner.along(start, path, random)
        if other is not None:
            images = np.empty(graph.order, dtype=np.int64)
            images[np.argsort(colours)] = np.argsort(other)
            if refiner.is_automorphism(images):
                found.append(images)
    return [images for images in found if (images != np.arange(graph.order)).any()]


class _Refiner:
    def __init__(self, graph: Quotient, budget: Budget) -> None:
        darts, tail = np.asarray(graph.darts), np.asarray(graph.tail, dtype=np.int64)
        self._tails, self._heads = tail[darts], tail[darts ^ 1]
        self._offsets = np.asarray(graph.offsets)[:-1]
        self._budget = budget
        self._steps_of_a_pass = 2000 + 5 * graph.order + graph.size

    def refined(self, colours: _Colours) -> _Colours:
        classes_before = 0
        while (classes := len(np.unique(colours))) > classes_before and not self._budget.is_spent:
            classes_before = classes
            of_neighbours = np.add.reduceat(colours[self._heads], self._offsets)
            colours = _hashed(_hashed(colours) + of_neighbours)
            self._budget.spend(self._steps_of_a_pass)
        return colours

    def singled_out(self, colours: _Colours, vertex: int) -> _Colours:
        is_vertex = np.arange(len(colours)) == vertex
        return self.refined(_hashed(colours + is_vertex))

    def along(
        self, colours: _Colours, path: list[tuple[np.uint64, np.uint64]], random: RandomNumbers
    ) -> _Colours | None:
        """Return the colours at the end of a random path that is like ``path``, or ``None``."""
        for colour, total in path:
            candidates = np.flatnonzero(colours == colour).tolist()
            while candidates and not self._budget.is_spent:
                following = self.singled_out(colours, candidates.pop(random.below(len(candidates))))
                if following.sum() == total:
                    colours = following
                    break
            else:
                return None
        return colours

    def is_automorphism(self, images: Ints) -> bool:
        self._budget.spend(10 * self._steps_of_a_pass)
        darts = self._tails * len(images) + self._heads
        moved = images[self._tails] * len(images) + images[self._heads]
        return np.array_equal(np.sort(darts), np.sort(moved))


def _hashed(values: _Colours) -> _Colours:
    values = values * _MULTIPLIER
    return (values ^ values >> np.uint64(32)) * _MULTIPLIER
