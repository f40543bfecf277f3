"""Bounds on the genus of one non-planar block, which the searches bring together in rounds.

**Invariant.** No embedding of the kind asked for has an Euler genus below ``lower``, and
``embedding()`` is one of that kind with Euler genus ``upper``. Only three things raise ``lower``:
that the block is not planar, a bound by counting, and an exact search that ran to its end.

**Method.** Each round is longer than the one before. In it :mod:`.flips` tries to lower
``upper``; each attempt that fails makes the next twice as persistent. Then the exact searches go on
with the surface of Euler genus ``lower``. They get most of the round if they may end within the
budget, and otherwise little. Once the rounds have grown long, a search with symmetry joins them.
"""

from __future__ import annotations

import math
from concurrent.futures import Executor

from .._base.limits import require_within
from .._search.budget import Budget
from .._search.partial_map import PartialMap
from .._search.random_numbers import RandomNumbers
from .._symmetric.generators import Automorphisms
from .block import FIRST_STEPS, SMALL_SIZE, Block
from .by_edges import EdgeSearch
from .exact import ExactSearch, Question
from .flips import FlipSearch
from .rotations import Rotations
from .tripartite import tripartite_triangulation
from .with_symmetry import SymmetricSearch

#: Each round is so much longer than the one before.
_GROWTH = 1.5
#: The fraction of a round that the exact searches get if they may end, and if not.
_FRACTION_IF_HOPEFUL = 0.85
_FRACTION_IF_HOPELESS = 0.2
#: Symmetry is tried from the first round that has so many steps.
_STEPS_BEFORE_SYMMETRY = 5_000_000


def surface_name(euler_genus: int, orientable: bool) -> str:
    """Return "genus 3" or "6 crosscaps"."""
    if orientable:
        return f"genus {euler_genus // 2}"
    return "1 crosscap" if euler_genus == 1 else f"{euler_genus} crosscaps"


class BlockSearch:
    """The search for one block and one kind of surface."""

    def __init__(
        self,
        block: Block,
        orientable: bool,
        executor: Executor | None,
        automorphisms: Automorphisms | None = None,
    ) -> None:
        self.block = block
        self.orientable = orientable
        #: The difference in Euler genus between one surface of this kind and the next.
        self.spacing = 2 if orientable else 1
        self.lower = self._rounded_up(max(1, block.triangle_bound))
        self.upper: float = math.inf
        self._best: PartialMap | None = None
        self._executor = executor
        self._automorphisms = automorphisms
        self._symmetric: SymmetricSearch | None = None
        graph = block.graph
        #: The steps that the flips spend on their last edge. K_n needs about 3n times its size.
        self.persistence = graph.size * (100 + 6 * (2 * graph.size // graph.order))
        self._has_started = False
        self._steps_per_round = float(max(FIRST_STEPS, self.persistence))
        self._attempts = 0
        self._flips: FlipSearch | None = None
        self._exact: ExactSearch | None = None
        self._best_order = 0
        self._is_hopeful = graph.size <= SMALL_SIZE

        if triangulation := tripartite_triangulation(graph):
            if not orientable:
                triangulation.twist(0)  # which joins two faces through a crosscap
            self._keep(triangulation)
        if self.upper > self.lower:
            require_within("search_edges", graph.size, "the search for an embedding")

    @property
    def proof(self) -> str:
        """What proves ``lower``: the plainest of the arguments that do."""
        if self._rounded_up(self.block.bound.euler_genus) >= self.lower:
            return self.block.bound.proof
        return "a test of planarity" if self.lower == self.spacing else "an exhaustive search"

    def embedding(self) -> Rotations:
        """Return the best embedding so far; there is one once ``upper`` is finite."""
        assert self._best is not None
        return self.block.rotations(self._best)

    def run_round(self, spare: int, budget: Budget) -> None:
        """Try for an Euler genus of at most ``lower + spare``, and to raise the lower bound."""
        if not self._has_started:
            self._start(budget)
            return
        steps = self._steps_per_round
        self._steps_per_round *= _GROWTH
        exact_fraction = _FRACTION_IF_HOPEFUL if self._is_hopeful else _FRACTION_IF_HOPELESS
        goal = self.lower + spare - spare % self.spacing
        self._flip(goal, (1 - exact_fraction) * steps, budget)
        if self.upper > goal:
            self._search_exactly(exact_fraction * steps, budget)
        if self.upper > max(goal, self.lower) and steps >= _STEPS_BEFORE_SYMMETRY:
            self._search_with_symmetry(max(goal, self.lower), (1 - exact_fraction) * steps, budget)

    def _start(self, budget: Budget) -> None:
        """Try a small block by edges for a moment, and otherwise apply the bounds by counting."""
        self._has_started = True
        moment = budget.portion(FIRST_STEPS)
        while self.block.first_order is not None and self.lower < self.upper:
            search = EdgeSearch(self.block.first_order, self.lower, self.orientable)
            if not moment.run(search):
                break
            if search.has_found:
                self._keep(search.map)
            else:
                self.lower += self.spacing
        if self.lower < self.upper:
            self.lower = max(self.lower, self._rounded_up(self.block.bound.euler_genus))

    def _flip(self, goal: int, steps: float, budget: Budget) -> None:
        """Go on with the attempts by flips. The first is always finished, for its embedding."""
        budget.state = f"looking for {surface_name(goal, self.orientable)}"
        if self._best is None:
            attempt = self._new_attempt(goal, budget)
            budget.run_to_the_end(attempt)
            self._keep(attempt.map)
        portion = budget.portion(steps)
        while self.upper > goal:
            budget.state = f"looking for less than {surface_name(int(self.upper), self.orientable)}"
            self._flips = self._flips or self._new_attempt(int(self.upper) - self.spacing, budget)
            if not portion.run(self._flips):
                return
            if self._flips.has_found:
                self._keep(self._flips.map)
            else:
                self.persistence *= 2
            self._flips = None

    def _new_attempt(self, aim: int, budget: Budget) -> FlipSearch:
        self._attempts += 1
        graph = self.block.graph
        return FlipSearch(
            graph,
            self.block.weights.girth,
            self.orientable,
            RandomNumbers(self.block.seed, self._attempts),
            aim=min(aim, 2 * graph.size),
            ceiling=int(min(self.upper, 2 * graph.size)),
            persistence=int(max(0, min(self.persistence, budget.left))),
        )

    def _search_exactly(self, steps: float, budget: Budget) -> None:
        deadline = budget.spent + steps
        while self.lower < self.upper and budget.spent < deadline and not budget.is_spent:
            budget.state = f"trying all ways to reach {surface_name(self.lower, self.orientable)}"
            if self._exact is None:
                graph, seed = self.block.graph, self.block.seed
                question = Question(graph.order, graph.edges, self.orientable, self.lower, seed)
                self._exact = ExactSearch(self.block.weights, question, self._best_order)
            self._exact.run(deadline - budget.spent, budget, self._executor)
            self._best_order = self._exact.best_order
            self._is_hopeful = self._exact.is_refuted or self._exact.steps_to_go() < budget.left
            if self._exact.found is not None:
                self._keep(self._exact.found)
            elif self._exact.is_refuted:
                self.lower += self.spacing
                self._exact = None

    def _search_with_symmetry(self, goal: int, steps: float, budget: Budget) -> None:
        """Go on with the search on quotients, for longer while the flips have not beaten it."""
        if self._automorphisms is None or budget.is_spent:
            return
        if self._symmetric is None:
            graph, girth = self.block.graph, self.block.weights.girth
            self._symmetric = SymmetricSearch(graph, girth, self.orientable, self.block.seed)
            self._symmetric.add_subgroups_of(self._automorphisms, budget)
        budget.state = f"looking for {surface_name(goal, self.orientable)} with symmetry"
        is_level = self._symmetric.euler_genus <= self.upper
        self._symmetric.run(goal, budget.portion(3 * steps if is_level else steps))
        if self._symmetric.euler_genus < self.upper:
            self._keep(self._symmetric.embedding())
            self._flips = None  # whose aim is now out of date

    def _keep(self, finished: PartialMap) -> None:
        """Keep an embedding, whose genus is found by tracing its faces and not from the search."""
        graph = self.block.graph
        euler_genus = 2 - graph.order + graph.size - finished.face_count()
        if (
            not self.lower <= euler_genus < self.upper
            or finished.is_orientable() != self.orientable
        ):
            raise AssertionError("a search for least genus has miscounted; please report it")
        self.upper = euler_genus
        self._best = finished

    def _rounded_up(self, euler_genus: int) -> int:
        return euler_genus + euler_genus % self.spacing
