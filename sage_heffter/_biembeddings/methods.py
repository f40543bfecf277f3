"""The table of methods for a biembedding with no array, and how they share a budget.

The methods that apply take turns, in the order of the table. Each starts afresh in every round,
with four times the steps of the round before, until its own steps are spent. So a quick method
never waits long for a slow one.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from .._array.cells import COLUMN, ROW
from .._base.limits import limits
from .._embedding.lift.surface import Lift
from .._errors import RuledOutError, SearchGaveUpError
from .._search.budget import Budget, budget_for
from .._search.random_numbers import RandomNumbers
from .absorber import ABSORBED_FACES, with_absorber
from .exhaustive import by_trying_all
from .formulas import bose_systems, latin_squares
from .request import SurfaceRequest
from .symmetric import with_symmetry


class Method(NamedTuple):
    #: This returns ``None`` if it finds nothing, and raises ``RuledOutError`` if it has a proof.
    build: Callable[[SurfaceRequest, Budget, RandomNumbers], Lift | None]
    applies: Callable[[SurfaceRequest], bool]
    #: Its budget at the usual effort. A step takes 10 to 30 ns if the kernels are compiled.
    steps: int = 0
    #: Its steps in the first round.
    first_steps: int = 0


def _is_boses_case(wanted: SurfaceRequest) -> bool:
    has_triangles = wanted.m == wanted.n == 3
    return wanted.t == 1 and has_triangles and wanted.order % 12 == 3 and bool(wanted.orientable)


def _is_complete(wanted: SurfaceRequest) -> bool:
    return wanted.t == 1


def _has_few_systems(wanted: SurfaceRequest) -> bool:
    """On up to 9 points all systems can be listed in seconds; on 11 there are far too many."""
    return wanted.t == 1 and wanted.order <= 9


def _has_faces_to_absorb(wanted: SurfaceRequest) -> bool:
    """Hamilton faces need help only on an orientable surface, and there must be enough of them.

    A success takes some tens of climbs, and past 100 points the usual steps allow fewer.
    """
    is_in_range = 2 * ABSORBED_FACES < wanted.order <= 100
    has_hamilton_faces = wanted.order in (wanted.m, wanted.n)
    return wanted.t == 1 and has_hamilton_faces and is_in_range and bool(wanted.orientable)


METHODS = (
    Method(latin_squares, lambda wanted: wanted.is_tripartite_triangulation),
    Method(bose_systems, _is_boses_case),
    Method(with_symmetry, _is_complete, steps=400_000_000, first_steps=1_562_500),
    Method(by_trying_all, _has_few_systems, steps=2_000_000_000, first_steps=7_812_500),
    Method(with_absorber, _has_faces_to_absorb, steps=4_000_000_000, first_steps=7_812_500),
)

#: No search could go through more rounds, even if its effort is infinite.
_ROUNDS = 20


def has_method(wanted: SurfaceRequest) -> bool:
    return any(method.applies(kind) for kind in wanted.kinds() for method in METHODS)


def without_array(wanted: SurfaceRequest, effort: float) -> Lift:
    """Return the surface, an orientable one for choice. Counting must allow it."""
    # The largest symmetry that there could be, of order v, leaves (v - 1)/2 edges.
    if wanted.order // 2 > limits.search_edges:
        raise SearchGaveUpError(
            f"a search would need more than {limits.search_edges:,} edges; raise that limit "
            "with sage_heffter.limits.search_edges = N or --limit search_edges=N"
        )
    is_ruled_out = True
    for request in wanted.kinds():
        try:
            surface = _of_one_kind(request, effort)
        except RuledOutError:
            continue
        if surface is not None:
            verify(surface, request)
            return surface
        is_ruled_out = False
    if is_ruled_out:
        raise RuledOutError(f"no {wanted.name()} exists: an exhaustive search found none")
    raise SearchGaveUpError("the search gave up, but another seed or more effort may succeed")


def _of_one_kind(wanted: SurfaceRequest, effort: float) -> Lift | None:
    methods = [method for method in METHODS if method.applies(wanted)]
    seed = () if wanted.seed is None else (wanted.seed,)
    random = RandomNumbers(wanted.m, wanted.n, wanted.order, *seed)
    usual_steps = sum(method.steps for method in methods)
    with budget_for("searching for the biembedding", usual_steps, effort) as budget:
        shares = {method: budget.portion(method.steps * effort) for method in methods}
        for number in range(_ROUNDS):
            for method, share in list(shares.items()):
                steps = method.first_steps * 4**number
                if share.left <= steps:  # this is its last round
                    del shares[method]
                if surface := method.build(wanted, share.portion(steps), random):
                    return surface
    return None


def verify(surface: Lift, wanted: SurfaceRequest) -> None:
    """Make sure that the faces, traced afresh from the rotations, are those that were wanted."""
    is_right = (
        (surface.order, surface.size) == (wanted.order, wanted.edge_count)
        and surface.is_simple
        and surface.face_lengths_in(COLUMN) == [wanted.m]
        and surface.face_lengths_in(ROW) == [wanted.n]
        and surface.faces_are_cycles()
        and surface.is_orientable == wanted.orientable
    )
    if not is_right:
        raise RuntimeError(f"sage_heffter built a wrong {wanted.name()}; please report this")
