"""Deciding whether a block has an embedding of one Euler genus, by the quicker exact search.

**Problem.** The search :mod:`.by_faces` and the search :mod:`.by_edges`, in any order of the edges,
give the same answer, in times that differ by many powers of ten.

**Method.** Estimate the length of each by random paths. Most of the effort goes to the search that
seems nearest to its end, some to the other, since either may be lucky and find an embedding, and
some to estimating new orders. With an executor, a long search is cut into shares.

**Invariant.** The estimates only steer. There is proved to be no embedding when one search has run
to its end, or every one of its shares has.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from .._search.budget import Budget
from .._search.flags import NONE
from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .._search.random_numbers import RandomNumbers
from .._search.shares import WHOLE, Part, results_of
from .by_edges import EdgeSearch
from .by_faces import FaceSearch
from .edge_order import EdgeOrder
from .reduction import neighbour_sets
from .rotations import Edge
from .weights import CornerWeights, corner_weights

#: The search by edges needs memory for the square of the edges, and is not used past so many.
_MOST_EDGES = 1000
#: The orders take these costs of an ear's length in turn.
_COSTS_OF_LENGTH = (0, 0, 1, 0, 10)

#: The fractions of a round that go to estimates, and to the search that seems the longer.
_FRACTION_FOR_ESTIMATES = 0.2
_FRACTION_FOR_THE_LONGER = 0.1
#: A round makes at least so many estimates, and more if each would get over so many steps.
_FEWEST_ESTIMATES = 5
_MOST_STEPS_OF_AN_ESTIMATE = 200_000

#: An executor is used once a round has so many steps, for so many shares of so many nodes each.
_STEPS_WORTH_SHARING = 20_000_000
_SHARES = 64
_NODES_PER_SHARE = 30
#: A share may take so many times its even part of the budget.
_LONGEST_SHARE = 8

#: The number of the search by faces. Those by edges have the number of their order, from 0.
_BY_FACES = -1


class Question(NamedTuple):
    """Whether a graph has an embedding of this kind with at most this Euler genus."""

    order: int
    edges: list[Edge]
    orientable: bool
    euler_genus: int
    seed: int

    def search(self, weights: CornerWeights, method: int) -> FaceSearch | EdgeSearch:
        """Return a fresh search on the graph of ``weights``, which is the same in every process."""
        graph = weights.graph
        if method == _BY_FACES:
            faces = 2 - graph.order + graph.size - self.euler_genus
            search = FaceSearch(weights, faces, self.orientable)
            for earlier, later in _twins(self.edges):
                search.note_twins(earlier, later)
            return search
        cost = _COSTS_OF_LENGTH[method % len(_COSTS_OF_LENGTH)]
        order = EdgeOrder(graph, cost, RandomNumbers(self.seed, method))
        return EdgeSearch(order, self.euler_genus, self.orientable)


def _twins(edges: list[Edge]) -> Iterator[Edge]:
    """Yield consecutive members of each class of twins, which have the same other neighbours."""
    last_with: dict[frozenset[int], int] = {}
    for vertex, others in neighbour_sets(edges).items():
        for neighbourhood in (frozenset(others), frozenset(others | {vertex})):
            if neighbourhood in last_with:
                yield last_with[neighbourhood], vertex
            last_with[neighbourhood] = vertex


@dataclass
class _Running:
    method: int
    search: FaceSearch | EdgeSearch
    estimate: float = 0

    def steps_to_go(self) -> float:
        """Return a guess, which grows once the search has outlasted its estimate."""
        return max(self.estimate - self.search.steps, self.search.steps / 2)


class ExactSearch:
    """The searches for one question. That by edges begins with this ``order_number``."""

    def __init__(self, weights: CornerWeights, question: Question, order_number: int) -> None:
        #: An embedding, once one is found.
        self.found: PartialMap | None = None
        self.is_refuted = False
        self._weights = weights
        self._size = weights.graph.size
        self._question = question
        self._random = RandomNumbers(question.seed, question.euler_genus)
        self._last_order = order_number
        self._has_shared = False
        methods = [_BY_FACES, order_number] if self._size <= _MOST_EDGES else [_BY_FACES]
        self._running = [_Running(method, question.search(weights, method)) for method in methods]

    @property
    def best_order(self) -> int:
        """The number of the order in use, which is likely to suit the next surface too."""
        return max(0, self._running[-1].method)

    def steps_to_go(self) -> float:
        """Return a guess at the steps that are still needed to try everything."""
        return min(running.steps_to_go() for running in self._running)

    def run(self, steps: float, budget: Budget, executor: Executor | None) -> None:
        """Go on for about so many steps, or to the end if an executor can get there."""
        if self.found is not None or self.is_refuted:
            return
        self._estimate(budget.portion(_FRACTION_FOR_ESTIMATES * steps))
        shorter, *longer = sorted(self._running, key=_Running.steps_to_go)
        is_worth_sharing = _STEPS_WORTH_SHARING < steps < shorter.steps_to_go() < budget.left
        if executor is not None and is_worth_sharing and not self._has_shared:
            self._has_shared = True
            self._run_in_shares(shorter.method, budget, executor)
            return
        self._run(shorter.search, budget.portion(steps))
        if longer and self.found is None and not self.is_refuted:
            self._run(longer[0].search, budget.portion(_FRACTION_FOR_THE_LONGER * steps))

    def _run(self, search: FaceSearch | EdgeSearch, budget: Budget) -> None:
        budget.run(search)
        self.is_refuted = search.is_exhausted
        self.found = search.map if search.has_found else None

    # Estimates

    def _estimate(self, budget: Budget) -> None:
        """Estimate the searches afresh, and change to a new order if one is clearly better."""
        steps = int(max(1, min(budget.left / _FEWEST_ESTIMATES, _MOST_STEPS_OF_AN_ESTIMATE)))
        for running in self._running:
            estimate = self._length_of(running.method, steps, budget)
            has_one = 0 < running.estimate < math.inf
            running.estimate = (running.estimate + estimate) / 2 if has_one else estimate
        while len(self._running) > 1 and not budget.is_spent:
            self._last_order += 1
            to_beat = self._running[-1].steps_to_go()
            estimate = self._length_of(self._last_order, steps, budget)
            if estimate < to_beat:  # the best of many estimates is too low, so make another
                estimate = self._length_of(self._last_order, 2 * steps, budget)
            if estimate < to_beat:
                search = self._question.search(self._weights, self._last_order)
                self._running[-1] = _Running(self._last_order, search, estimate)

    def _length_of(self, method: int, steps: int, budget: Budget) -> float:
        search = self._question.search(self._weights, method)
        estimate = search.estimate(steps, self._random)
        steps_to_prepare = min(self._size, _MOST_EDGES) * self._size
        budget.spend(search.steps + steps_to_prepare)
        return estimate

    # Shares

    def _run_in_shares(self, method: int, budget: Budget, executor: Executor) -> None:
        most_steps = _LONGEST_SHARE * budget.left / _SHARES
        work = partial(_run_share, self._question, method, self._cut(method), most_steps)
        node_counts = []
        for share in results_of(work, WHOLE.cut(_SHARES), executor):
            budget.spend(share.steps)
            if share.solution:
                search = self._question.search(self._weights, method)
                search.go_to(share.solution)
                self.found = search.map
                return
            if share.is_exhausted:
                node_counts.append(share.nodes_at_cut)
        if len(set(node_counts)) > 1:
            raise RuntimeError("the workers searched different trees; give all the same release")
        self.is_refuted = len(node_counts) == _SHARES

    def _cut(self, method: int) -> int:
        """Return the least depth at which the search has enough nodes to share out."""
        for depth in range(1, self._size):
            search = self._question.search(self._weights, method)
            search.restrict(depth, NONE, 1)  # a share that takes no node, and only counts them
            Budget().run(search)
            if search.nodes_at_cut >= _SHARES * _NODES_PER_SHARE:
                break
        return depth


class _Share(NamedTuple):
    """What became of one share."""

    steps: int
    is_exhausted: bool
    nodes_at_cut: int
    #: The choices of an embedding, if one was found.
    solution: list[int]


def _run_share(question: Question, method: int, cut: int, most_steps: float, part: Part) -> _Share:
    search = question.search(corner_weights(Quotient(question.order, question.edges)), method)
    search.restrict(cut, part.residue, part.modulus)
    Budget(most_steps).run(search)
    solution = list(search.chosen) if search.has_found else []
    return _Share(search.steps, search.is_exhausted, search.nodes_at_cut, solution)
