"""Trying all pairs of cycle systems on a few points, with no symmetry assumed.

The points of any system can be renamed so that its corners at 0 are 1 0 2, 3 0 4, and so on. All
systems of the shorter cycles that have these corners are listed, and one that is isomorphic to an
earlier one is passed over. For each that remains, all second systems are listed.

The faces of an orientable surface can be directed alike, with one of them in a given direction.
So for that kind the other cycles of the first system are directed in all ways, and the second
system may take only their darts.

EXAMPLES:

K_7 triangulates the torus, but not the Klein bottle::

    sage: from sage_heffter._biembeddings.exhaustive import all_biembeddings
    sage: from sage_heffter._biembeddings.request import SurfaceRequest
    sage: from sage_heffter._search.budget import Budget
    sage: [any(all_biembeddings(SurfaceRequest(3, 3, 7, 1, x), Budget())) for x in (True, False)]
    [True, False]
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, permutations, product

import numpy as np

from .._array.cells import COLUMN, ROW
from .._base.arithmetic import Ints
from .._embedding.lift.surface import Lift
from .._errors import RuledOutError
from .._search.budget import Budget
from .._search.partial_map import PartialMap
from .._search.random_numbers import RandomNumbers
from .faces import Walk, faces_of, flag_of, reversed_walk
from .request import SurfaceRequest
from .sharing import Sharing
from .symmetry import Symmetry

#: Looking at a solution counts as so many steps.
_STEPS_PER_SOLUTION = 1000


def by_trying_all(wanted: SurfaceRequest, budget: Budget, _: RandomNumbers) -> Lift | None:
    """Return the surface, or ``None`` if the budget is spent; raise if there is none."""
    surface = next(all_biembeddings(wanted, budget), None)
    if surface is None and not budget.is_spent:
        raise RuledOutError(f"no {wanted.name()} exists: an exhaustive search found none")
    return surface


def all_biembeddings(wanted: SurfaceRequest, budget: Budget) -> Iterator[Lift]:
    """Yield such surfaces, at least one of each isomorphism class unless the budget is spent."""
    identity = Symmetry(wanted.order)
    partial_map = PartialMap(identity.quotient)
    (short, first), (long, second) = sorted([(wanted.m, COLUMN), (wanted.n, ROW)])
    is_directed = bool(wanted.orientable)
    face_count = identity.edge_count // long
    for walks in systems_up_to_isomorphism(partial_map, first, short, budget):
        for directed in _all_directions(walks) if is_directed else [walks]:
            darts = sorted(chain(*directed))
            search = Sharing(partial_map, second, long, face_count, darts, is_directed)
            for _ in _solutions(search, budget):
                surface = identity.surface_over(partial_map)
                if surface is not None and surface.is_orientable == is_directed:
                    yield surface
            if budget.is_spent:
                return


def systems_up_to_isomorphism(
    partial_map: PartialMap, color: int, length: int, budget: Budget
) -> Iterator[list[Walk]]:
    """Put one system of each isomorphism class into the empty map in turn, and yield its faces."""
    graph, v = partial_map.graph, partial_map.graph.order
    darts = [2 * edge for edge, ends in enumerate(graph.edges) if 0 not in ends]
    search = Sharing(partial_map, color, length, graph.size // length, darts, False)
    for face, x in enumerate(range(1, v, 2)):
        search.put(graph.dart_between(x, 0, 0), face)
        search.put(graph.dart_between(0, x + 1, 0), face)
    flags = np.array(
        [[flag_of(graph.dart_between(x, y, 0), color) for y in range(v)] for x in range(v)]
    )
    heads = np.array([graph.tail[flag // 2 ^ 1] for flag in range(4 * graph.size)])
    seen: set[bytes] = set()
    for _ in _solutions(search, budget):
        # The system has the corner y x across[x, y]. This determines it.
        across = heads[np.asarray(partial_map.corner)[flags]]
        np.fill_diagonal(across, range(v))
        if across.tobytes() not in seen:
            seen.update(copy.tobytes() for copy in _renamed_copies(across))
            yield faces_of(partial_map, color)


def _solutions(search: Sharing, budget: Budget) -> Iterator[None]:
    """Yield whenever the map holds a solution."""
    while budget.run(search) and search.has_found:
        yield
        budget.spend(_STEPS_PER_SOLUTION)


def _renamed_copies(across: Ints) -> Ints:
    """Return all copies of a system whose corners at 0 are 1 0 2, 3 0 4, and so on."""
    old_names = np.array(
        [
            [centre, *chain(*turned)]
            for centre, partners in enumerate(across.tolist())
            for pairs in permutations((y, z) for y, z in enumerate(partners) if y < z)
            for turned in product(*map(permutations, pairs))
        ]
    )
    new_names = np.argsort(old_names, axis=1)
    copies = np.arange(len(old_names))[:, None, None]
    return new_names[copies, across[old_names[:, :, None], old_names[:, None, :]]]


def _all_directions(walks: list[Walk]) -> Iterator[tuple[Walk, ...]]:
    """Yield each way to direct all walks but the first."""
    return product(walks[:1], *((walk, reversed_walk(walk)) for walk in walks[1:]))
