"""The search for a biembedding of K_v, with as much cyclic symmetry as will do.

A symmetry of order g leaves a quotient with 1/g of the edges, which is much the easier to search,
but may have no solution. So all symmetries take turns, in short attempts, and those whose quotients
have fewer vertices get more of the work.

An attempt chooses the orbits of both systems. It climbs to one system freely, and then to the other
so that the two make a surface. The second has the harder task, and which of the two lengths bears
that better depends on the case. So the attempts take them in both orders by turns.

Finding nothing proves nothing.

EXAMPLES::

    sage: from sage_heffter._biembeddings.request import SurfaceRequest
    sage: from sage_heffter._biembeddings.symmetric import with_symmetry
    sage: from sage_heffter._search.budget import Budget
    sage: from sage_heffter._search.random_numbers import RandomNumbers
    sage: wanted = SurfaceRequest(3, 3, order=19, orientable=True)
    sage: with_symmetry(wanted, Budget(10**7), RandomNumbers(0)).base.translation_count
    19
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator

from .._array.cells import COLUMN, ROW
from .._base.arithmetic import divisors
from .._base.limits import limits
from .._embedding.lift.surface import Lift
from .._search.budget import Budget
from .._search.partial_map import PartialMap
from .._search.random_numbers import RandomNumbers
from .climb import Climb, steps_per_edge
from .edge_climb import EdgeClimb
from .faces import Walk, faces_of, reversed_walk
from .orbits import Orbits, can_cancel, choose_orbits, fit_together
from .request import SurfaceRequest
from .symmetry import Symmetry

#: A first climb may try so often to place each edge, and each attempt adds a tenth of that.
_TRIES_PER_EDGE = 200
#: Cycles through more than this share of the points are built an edge at a time. On up to 51
#: points any share from 0.2 to 0.35 does about as well, and from 0.6 on some cases are lost.
_LONG = 1 / 3
#: Setting up an attempt counts as so many steps, and as so many more for each edge.
_STEPS_TO_START = 10_000
_STEPS_TO_START_PER_EDGE = 100
#: A symmetry of index k gets a share of the work that is in proportion to 1/(k + this).
_INDEX_OFFSET = 4
#: So often are orbits, or the directions of faces, drawn at random before an attempt is given up.
_DRAWS = 30


def with_symmetry(wanted: SurfaceRequest, budget: Budget, random: RandomNumbers) -> Lift | None:
    """Return the surface, or ``None`` if it is not found within the budget."""
    searches = [_QuotientSearch(wanted, x, budget, random) for x in _symmetries(wanted.order)]
    searches = [search for search in searches if search.has_prospect()]
    while searches and not budget.is_spent:
        surface = min(searches, key=_QuotientSearch.priority).attempt()
        if surface is not None and surface.is_orientable == wanted.orientable:
            return surface
    return None


def _symmetries(v: int) -> Iterator[Symmetry]:
    """Yield all of odd order that leave few enough edges to search, the identity among them."""
    symmetries = [Symmetry(v, g) for g in divisors(v)]
    symmetries += [Symmetry(v, g, has_fixed_point=True) for g in divisors(v - 1)[1:] if g % 2]
    return (symmetry for symmetry in symmetries if symmetry.edge_count <= limits.search_edges)


def climb_for(length: int, v: int) -> type[Climb]:
    """Return the climb that suits cycles of ``length`` on ``v`` points."""
    return EdgeClimb if length > _LONG * v else Climb


def _steps_for_a_climb(symmetry: Symmetry, length: int) -> int:
    """Return the steps that a first climb to cycles of ``length`` is given."""
    return _TRIES_PER_EDGE * symmetry.edge_count * steps_per_edge(length, symmetry.point_count - 1)


class _QuotientSearch:
    """The attempts under one symmetry."""

    def __init__(
        self, wanted: SurfaceRequest, symmetry: Symmetry, budget: Budget, random: RandomNumbers
    ) -> None:
        self._lengths = {COLUMN: wanted.m, ROW: wanted.n}
        self._is_orientable = wanted.orientable
        self._symmetry, self._random = symmetry, random
        self._budget = budget.portion(math.inf)
        self._attempts = 0
        #: About the least that a successful attempt takes.
        self._least_steps = _steps_for_a_climb(symmetry, min(wanted.m, wanted.n)) // 10

    def has_prospect(self) -> bool:
        return self._least_steps <= self._budget.left and self._draw_orbits() is not None

    def priority(self) -> int:
        """Return a number that is least for the symmetry whose turn it is."""
        return (self._budget.spent + self._least_steps) * (self._symmetry.index + _INDEX_OFFSET)

    def attempt(self) -> Lift | None:
        symmetry = self._symmetry
        self._budget.spend(_STEPS_TO_START + _STEPS_TO_START_PER_EDGE * symmetry.edge_count)
        orbits = self._draw_orbits()
        first, second = sorted(self._lengths, key=self._lengths.__getitem__)
        if self._attempts % 2 == 0:
            first, second = second, first
        self._attempts += 1
        if orbits is None:
            return None
        partial_map = PartialMap(symmetry.quotient)
        if not self._climb(partial_map, first, orbits[first], barred=set()):
            return None
        barred = set()
        if self._is_orientable:
            walks = self._directed(faces_of(partial_map, first), orbits[second])
            if walks is None:
                return None
            barred = {dart ^ 1 for walk in walks for dart in walk}
        if not self._climb(partial_map, second, orbits[second], barred):
            return None
        return symmetry.surface_over(partial_map)

    def _draw_orbits(self) -> dict[int, Orbits] | None:
        """Return orbits for each colour. The first attempt in each order tries the fewest first."""
        symmetry, m, n = self._symmetry, self._lengths[COLUMN], self._lengths[ROW]
        for draw in range(_DRAWS):
            random = None if self._attempts < 2 and draw == 0 else self._random
            columns = choose_orbits(symmetry, m, random)
            rows = choose_orbits(symmetry, n, random)
            if not (columns and rows and fit_together(symmetry, m, columns, n, rows)):
                continue
            if not self._is_orientable or can_cancel(symmetry, columns + rows):
                return {COLUMN: columns, ROW: rows}
        return None

    def _climb(self, partial_map: PartialMap, color: int, orbits: Orbits, barred: set[int]) -> bool:
        length, rounds = self._lengths[color], list(orbits.elements())
        fixed_vertex = self._symmetry.fixed_vertex
        kind = climb_for(length, self._symmetry.point_count)
        climb = kind(partial_map, color, length, rounds, self._random, barred, fixed_vertex)
        steps = _steps_for_a_climb(self._symmetry, length) * (9 + self._attempts) // 10
        return self._budget.portion(steps).run(climb)

    def _directed(self, walks: list[Walk], other_orbits: Orbits) -> list[Walk] | None:
        """Return the walks in directions whose voltage the other system can cancel, or ``None``."""
        symmetry, tail = self._symmetry, self._symmetry.quotient.tail
        voltages = [
            0 if symmetry.fixed_vertex in (tail[x] for x in walk) else symmetry.voltage_of(walk)
            for walk in walks
        ]
        for _ in range(_DRAWS):
            signs = [1 - 2 * self._random.below(2) for _ in walks]
            total = sum(sign * voltage for sign, voltage in zip(signs, voltages))
            order = symmetry.group_order // math.gcd(total, symmetry.group_order)
            if can_cancel(symmetry, other_orbits + Counter([order])):
                return [x if sign == 1 else reversed_walk(x) for sign, x in zip(signs, walks)]
        return None
