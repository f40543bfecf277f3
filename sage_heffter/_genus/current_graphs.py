"""Current graphs to order: triangulations by a complete graph that a group of translations keeps.

**Problem.** For an abelian group G of order v, find a current graph of index k that derives a
triangulation by K_v and w more vertices, each joined to all of G and to nothing else.

**Method.** Without those vertices this is an embedding of K_v in which w faces are Hamilton cycles
and the others triangles, and which a subgroup H of index k keeps. So search the quotient of K_v by
each such H. The rotations of a map of that quotient are the logs. Annealing finds the map. If the
quotient is small, the search :mod:`.by_faces` runs beside it: that lists every map whose lift has
enough faces, and each is looked at for its vortices and its kind of surface.

**Invariant.** There is said to be no current graph only by counting, or when those lists have
ended for every H. That says nothing of embeddings with less symmetry.

EXAMPLES::

    sage: from sage_heffter._base.groups import Group
    sage: from sage_heffter._genus.current_graphs import Request, search_for_logs
    sage: request = Request(Group.cyclic(7), index=1, vortices=3, orientable=True)
    sage: logs = search_for_logs(request, "xyz", seed=0, effort=1)
    sage: logs.letters, logs.is_cubic()
    (('x', 'y', 'z'), True)
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import combinations, count, islice

import numpy as np

from .._base.limits import require_within
from .._base.subgroups import Subgroup
from .._currents.listed import of_entries, subgroups_of_index
from .._currents.logs import Entry, Logs, Marked
from .._errors import NonexistenceError, SearchGaveUpError
from .._search.budget import Budget, budget_for
from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .._search.random_numbers import RandomNumbers
from .._symmetric.action import Action, random_signs
from .._symmetric.annealing import Annealing, FaceTracer
from .by_faces import FaceSearch
from .current_counting import Request, obstacle
from .weights import CornerWeights
from .with_symmetry import duration_of_attempt

_STEPS = 3_000_000_000
#: A quotient with at most so many edges is also tried in full.
_MOST_EDGES_IN_FULL = 36
#: What it costs to look at one listed map, for each of its edges.
_STEPS_PER_LISTED_EDGE = 100


def search_for_logs(request: Request, letters: Iterable[str], seed: int, effort: float) -> Logs:
    """Return the logs, or raise :class:`NonexistenceError` or :class:`SearchGaveUpError`."""
    order = request.group.order
    if reason := obstacle(request):
        raise NonexistenceError(f"there is no {request}: {reason}")
    require_within("search_edges", math.comb(order, 2), f"the search for a {request}")
    complete = Quotient(order, list(combinations(range(order), 2)))
    advice = "find_embedding() takes one of them as symmetry="
    subgroups = subgroups_of_index(request.group, request.index, advice)
    random = RandomNumbers(seed)
    searches = [_SearchOnQuotient(request, subgroup, complete, random) for subgroup in subgroups]
    with budget_for(f"looking for a {request}", _STEPS, effort) as budget:
        while searches and not budget.is_spent:
            for search in searches:
                if (found := search.run_round(budget)) is not None:
                    return search.logs(found, list(islice(letters, request.vortices)))
            searches = [search for search in searches if not search.is_refuted]
    if not searches:
        raise NonexistenceError(f"there is no {request}, by an exhaustive search")
    raise SearchGaveUpError(
        f"no {request} was found, which proves nothing; another seed or more effort may do better"
    )


class _SearchOnQuotient:
    """The two searches for one subgroup."""

    def __init__(
        self, request: Request, subgroup: Subgroup, complete: Quotient, random: RandomNumbers
    ) -> None:
        self._request = request
        self._subgroup = subgroup
        self._random = random
        self._attempts = 0
        elements = np.arange(request.group.order)
        translations = request.group.add(elements[subgroup.contains(elements), None], elements)
        action = Action(complete, translations)
        self._graph = action.quotient
        tails, heads = action.edges_above
        #: The current of the dart ``2e``, and that of ``2e + 1``.
        self._currents = request.group.subtract(heads, tails), request.group.subtract(tails, heads)
        self._is_small = self._graph.size <= _MOST_EDGES_IN_FULL
        # An orientable lift lies over a non-orientable map if some translations reverse it.
        kinds = [request.orientable]
        if request.orientable and subgroup.order % 2 == 0:
            kinds.append(False)
        self._listings = [
            FaceSearch(CornerWeights(self._graph, 3), request.faces, kind)
            for kind in (kinds if self._is_small else [])
        ]

    @property
    def is_refuted(self) -> bool:
        return self._is_small and all(listing.is_exhausted for listing in self._listings)

    def run_round(self, budget: Budget) -> PartialMap | None:
        """Make an attempt by annealing, and go on as long with the lists; return what is found."""
        if budget.is_spent:
            return None
        request = self._request
        duration = duration_of_attempt(self._graph.size, self._attempts)
        self._attempts += 1
        signs = random_signs(self._graph, self._random) if request.orientable else None
        attempt = Annealing(
            self._graph, 3, signs, self._random, request.faces, duration, request.vortices
        )
        budget.run(attempt)
        if attempt.most_faces >= request.faces:
            return self._map_with(attempt.best_corners)
        for listing in self._listings:
            portion = budget.portion(duration)
            while not listing.is_exhausted and portion.run(listing):
                portion.spend(_STEPS_PER_LISTED_EDGE * self._graph.size)
                if listing.has_found and self._is_as_requested(listing.map):
                    return listing.map
        return None

    def _map_with(self, corners: Sequence[int]) -> PartialMap:
        finished = PartialMap(self._graph)
        for flag, partner in enumerate(corners):
            if flag < partner:
                finished.join(flag, partner)
        return finished

    def _is_as_requested(self, finished: PartialMap) -> bool:
        """Judge a map whose lift has enough faces, so that all but the vortices are triangles."""
        if finished.has_orientable_lift() != self._request.orientable:
            return False
        return self._vortices_at_flags(finished) is not None

    def _vortices_at_flags(self, finished: PartialMap) -> dict[int, int] | None:
        """Number the faces under the vortices, at each of their flags; ``None`` if too few."""
        tracer = FaceTracer(finished)
        numbers = count()
        lacking = self._request.vortices
        vortex_at: dict[int, int] = {}
        for flag in (2 * dart + side for dart in self._graph.darts for side in (0, 1)):
            if lacking > 0 and flag not in vortex_at:
                tracer.trace(flag)
                if tracer.is_hamiltonian():
                    flags = tracer.flags[: tracer.flag_count]
                    vortex_at.update(dict.fromkeys(flags, next(numbers)))
                    lacking -= tracer.copies
        return vortex_at if lacking == 0 else None

    def logs(self, finished: PartialMap, letters: list[str]) -> Logs:
        """Return the rotations of a map that is as requested, as logs."""
        vortex_at = self._vortices_at_flags(finished)
        assert vortex_at is not None
        rings = [finished.ring(vertex) for vertex in range(self._graph.order)]
        side = {flag // 2: flag % 2 for ring in rings for flag in ring}
        entries: list[list[Entry]] = []
        for ring in rings:
            log: list[Entry] = []
            for flag in ring:
                dart = flag // 2
                current = int(self._currents[dart % 2][dart // 2])
                is_twisted = side[dart] != side[self._graph.reverse[dart]]
                log.append(Marked(current, 0, True) if is_twisted else current)
                if flag in vortex_at:
                    log.append(letters[vortex_at[flag]])
            entries.append(log)
        logs = of_entries(entries, self._request.group, self._subgroup).untwisted()
        return logs.restarted(logs.least_currents())
