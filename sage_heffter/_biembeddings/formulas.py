"""Triangulations that are given by a formula."""

from __future__ import annotations

from .._array.cells import COLUMN, ROW
from .._base.groups import Group
from .._base.limits import require_within
from .._embedding.lift.colored import colored_lift
from .._embedding.lift.surface import Lift
from .._genus.tripartite import tripartite_rotations
from .._search.partial_map import PartialMap
from .faces import add_face
from .request import SurfaceRequest
from .symmetry import Symmetry


def latin_squares(wanted: SurfaceRequest, *_: object) -> Lift:
    """Return the triangulation of K_{n,n,n} whose parts are the residue classes modulo 3."""
    require_within("edges", wanted.edge_count, f"the {wanted.name()}")
    points = range(wanted.order)
    around = tripartite_rotations(points[0::3], points[1::3], points[2::3])
    return colored_lift(Group.cyclic(wanted.order), [around[x] for x in points])


def bose_systems(wanted: SurfaceRequest, *_: object) -> Lift | None:
    """Return two triple systems on an orientable surface, where v is 3 modulo 12.

    Write (x, i) for the point 3x + i, with x modulo v/3 and the level i modulo 3. Both systems
    are Bose's. The first joins each two points of a level to their midpoint on the next level.
    The second joins them to their midpoint on the level before, moved on by 0, 1 or -1 for the
    levels 0, 1 and 2. The pairs that are left make triples with a point on each level.
    """
    v = wanted.order
    symmetry = Symmetry(v, group_order=v // 3)
    partial_map = PartialMap(symmetry.quotient)

    def add_triple(color: int, *points: tuple[int, int]) -> None:
        cycle = [(3 * x + level % 3) % v for x, level in points]
        add_face(partial_map, color, symmetry.walk_under(cycle))

    add_triple(COLUMN, (0, 0), (0, 1), (0, 2))
    add_triple(ROW, (0, 0), (-1, 1), (0, 2))
    for level, shift in enumerate((0, 1, -1)):
        for d in range(1, v // 6 + 1):
            add_triple(COLUMN, (-d, level), (d, level), (0, level + 1))
            add_triple(ROW, (-d, level), (d, level), (shift, level - 1))
    return symmetry.surface_over(partial_map)
