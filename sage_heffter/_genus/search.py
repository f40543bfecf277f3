"""Bounds on the genus of a graph, from those of its blocks.

Loops and parallel edges change no genus, and planar blocks count for nothing. For the other blocks,
of all components, two theorems apply.

- The least genus of a graph is the sum of those of its blocks (Battle, Harary, Kodama and Youngs).
- So is the least Euler genus over surfaces of both kinds (Stahl and Beineke). The least number of
  crosscaps is that sum, unless every non-planar block does strictly better on an orientable
  surface; then it is one more.

Both say: give each block a surface, one of them non-orientable if that is asked for, so that the
sum is least. The sum of lower bounds that is least in this way is a lower bound, and the embeddings
are chosen in the same way. The sphere counts as the surface with no crosscaps.

EXAMPLES:

Two copies of K_5 need two crosscaps::

    sage: from sage_heffter._genus.search import GenusSearch
    sage: edges = [(u + x, v + x) for x in (0, 5) for v in range(5) for u in range(v)]
    sage: search = GenusSearch(10, edges, orientable=False, seed=0)
    sage: search.run(goal=None, effort=1)
    sage: search.lower, search.upper
    (2, 2)
"""

from __future__ import annotations

import math
from collections.abc import Callable
from concurrent.futures import Executor
from operator import attrgetter

from .._search.budget import budget_for
from .._search.partial_map import PartialMap
from .._symmetric.generators import Automorphisms
from .block import Block
from .block_search import BlockSearch
from .pieces import blocks, joined
from .rotations import Edge, Rotations

#: The steps of a search at the usual effort, beyond those that grow with the graph.
_BASE_STEPS = 1_500_000_000


class GenusSearch:
    """The search for any graph on the vertices ``0, ..., order - 1``.

    Symmetry is used only if there is a function that finds ``automorphisms``.
    """

    def __init__(
        self,
        order: int,
        edges: list[Edge],
        orientable: bool,
        seed: int,
        executor: Executor | None = None,
        automorphisms: Automorphisms | None = None,
    ) -> None:
        self.order = order
        self.orientable = orientable
        simple_edges = sorted({edge for edge in edges if edge[0] != edge[1]})
        self._bridges: list[Edge] = []
        self._planar: list[tuple[Block, PartialMap]] = []
        other_blocks = []
        for block_edges in blocks(order, simple_edges):
            if len(block_edges) == 1:
                self._bridges += block_edges
                continue
            block = Block(block_edges, seed)
            in_the_sphere = block.planar_map()
            if in_the_sphere is None:
                other_blocks.append(block)
            else:
                self._planar.append((block, in_the_sphere))
        both_kinds_matter = not orientable and len(other_blocks) > 1
        kinds = (False, True) if both_kinds_matter else (orientable,)
        #: For each non-planar block its searches, first that for the kind of surface asked for.
        self._searches = [
            [BlockSearch(block, kind, executor, automorphisms) for kind in kinds]
            for block in other_blocks
        ]
        #: No embedding of the kind asked for has a smaller Euler genus.
        self.lower = 0
        #: The Euler genus of :meth:`embedding`, or infinity until there is one.
        self.upper: float = 0
        self._add_up()

    @property
    def proof(self) -> str:
        """What proves :attr:`lower`, if that is positive."""
        proofs = " and ".join(sorted({search.proof for own in self._searches for search in own}))
        return proofs if len(self._searches) == 1 else f"{proofs}, block by block"

    def embedding(self) -> Rotations:
        """Return the best embedding so far, of the graph without loops and parallel edges."""
        pieces = [Rotations({u: [v], v: [u]}, set()) for u, v in self._bridges]
        pieces += [block.rotations(in_the_sphere) for block, in_the_sphere in self._planar]
        pieces += [search.embedding() for search in self._least_by(attrgetter("upper"))]
        return joined(self.order, pieces)

    def run(self, goal: int | None, effort: float, name: str = "the graph") -> None:
        """Search until the Euler genus ``goal`` is reached or ruled out, or the effort is spent.

        Without a goal, search until the bounds meet. Unless the goal is ruled out, there is an
        embedding afterwards, however small the effort.
        """
        if self.is_decided(goal):
            return
        steps = _BASE_STEPS + 3 * sum([x.persistence for own in self._searches for x in own])
        with budget_for(f"embedding {name}", steps, effort) as budget:
            while not self.is_decided(goal) and (not budget.is_spent or self.upper == math.inf):
                # What the goal allows above the lower bounds is shared out among the blocks.
                spare = 0 if goal is None else (goal - self.lower) // len(self._searches)
                for searches in self._searches:
                    for search in searches:
                        # An orientable surface helps only if it beats the other kind.
                        if search.lower < min(search.upper, searches[0].upper):
                            search.run_round(spare, budget)
                self._add_up()

    def is_decided(self, goal: int | None) -> bool:
        """Return whether the goal is reached or ruled out; without one, whether the bounds meet."""
        if goal is None:
            return self.lower == self.upper
        return self.upper <= goal or self.lower > goal

    def _add_up(self) -> None:
        self.lower = sum([search.lower for search in self._least_by(attrgetter("lower"))])
        self.upper = sum([search.upper for search in self._least_by(attrgetter("upper"))])

    def _least_by(self, bound: Callable[[BlockSearch], float]) -> list[BlockSearch]:
        """Return a search for each block, one of the kind asked for, with the least sum."""
        if not self._searches or len(self._searches[0]) == 1:
            return [own[0] for own in self._searches]
        chosen = [min(searches, key=bound) for searches in self._searches]
        if all(search.orientable for search in chosen):
            extra = [bound(own[0]) - bound(best) for own, best in zip(self._searches, chosen)]
            cheapest = extra.index(min(extra))
            chosen[cheapest] = self._searches[cheapest][0]
        return chosen
