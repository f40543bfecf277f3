"""Any one biembedding of two systems, or a proof that there is none.

**Method.** These are tried in turn.

1. The labelling that was given.
2. A short search, before the automorphisms are computed. That is enough for most small pairs.
3. If the systems are isomorphic, relabellings that are their own inverses. They exchange the two
   colours, so only half the rings can go wrong, and far larger systems are reached.
4. The whole tree, pruned by the automorphisms.

Only a search through all relabellings, 2 or 4, can prove that there is none.

EXAMPLES::

    sage: from sage_heffter import find_biembedding
    sage: two_pentagons = [[0, 1, 2, 3, 4], [0, 2, 4, 1, 3]]
    sage: find_biembedding(two_pentagons, two_pentagons, existence=True)
    False
"""

from __future__ import annotations

from collections.abc import Callable, Hashable

from numpy.random import RandomState

from .._base.randomness import generator
from .._errors import SearchGaveUpError
from .._listing.trees import starts_of
from .._search.budget import Budget
from .classes import Pair, RelabellingTree
from .relabellings import RelabellingSearch
from .systems import CycleSystem

#: The placements of a point after which the search gives up: about half a minute.
USUAL_STEPS = 30_000_000
_SHORT_SEARCH = 100_000

Cycles = list[list[Hashable]]


def relabelled_copy(
    first: CycleSystem,
    second: CycleSystem,
    with_automorphisms: Callable[[CycleSystem, CycleSystem], Pair],
    orientable: bool | None,
    seed: int | None,
    budget: Budget,
) -> Cycles | None:
    """Return a copy of ``second`` that makes a surface with ``first``, or ``None`` if none does."""
    if seed is None and _fit_as_given(first, second, orientable):
        return [[first.labels[point] for point in cycle] for cycle in second.cycles]

    rng = generator(seed or 0)
    first, second = _shuffled(first, rng), _shuffled(second, rng)
    search = RelabellingSearch(first, second, orientable)
    if budget.portion(_SHORT_SEARCH).run(search):
        return _copy(first, second, search) if search.has_found else None

    pair = with_automorphisms(first, second)
    if pair.are_same:
        for_involutions = budget.portion(budget.left / 2)
        while not for_involutions.is_spent:
            system = _shuffled(first, rng)
            search = RelabellingSearch(system, system, orientable, involution=True)
            for_involutions.portion(max(_SHORT_SEARCH, for_involutions.spent)).run(search)
            if search.has_found:
                return _copy(system, system, search)
            if search.is_exhausted:
                break

    tree = RelabellingTree(pair, orientable)
    for start in [()] if budget.is_spent else starts_of(tree):
        search = tree.search_below(start)
        if not budget.run(search):
            raise SearchGaveUpError(
                "no biembedding of the two designs was found, but there may be one; "
                "another seed or more effort may do better"
            )
        if search.has_found:
            return _copy(pair.first, pair.second, search)
    return None


def _fit_as_given(first: CycleSystem, second: CycleSystem, orientable: bool | None) -> bool:
    """Return whether the systems make a surface with their points matched in order."""
    search = RelabellingSearch(first, second, orientable)
    path = []
    for point in range(first.order):
        path.append(point * first.order + point)
        if not (search.options(point) >> point & 1 and search.go_to(path)):
            return False
    return True


def _shuffled(system: CycleSystem, rng: RandomState) -> CycleSystem:
    return system.renumbered(rng.permutation(system.order).tolist())


def _copy(first: CycleSystem, second: CycleSystem, search: RelabellingSearch) -> Cycles:
    return [[first.labels[search.image[point]] for point in cycle] for cycle in second.cycles]
