"""Orientable surfaces whose faces of one colour are Hamilton cycles, with no symmetry.

**Problem.** A symmetry often cannot help here. On a prime number of points, two Hamilton systems
have no orbits under Z_v, and under a group with a fixed point their voltages cannot cancel. With no
symmetry, hill-climbing stalls at the last few faces: the arcs that are left can be shared out in
only a few ways, and each way must close the ring at every point.

**Method.** Keep back arcs that can be shared out in very many ways, an *absorber*. Put the points
round a circle in groups of five. A *block* has all 25 arcs from one group to the next. Five
Hamilton faces are made of the blocks, so that they fill each as a Latin square would. A point that
is left over is put into the middle of five disjoint arcs of a block.

1. Climb to the other system, which must take the arcs of the absorber in their directions.
2. Climb to the other Hamilton faces. They need only leave every ring open, which is far easier than
   to close it. For their last few edges they may take arcs of the absorber, and leave others.
3. Share out what is left among the five faces by backtracking, block after block. Each block closes
   the rings of its tails. The last must also close those of its heads, and the five faces.

Why five: a block for k faces closes k rings, each rightly with a chance of 1/k. There are 161,280
Latin squares of order 5, so about 161,280 / 5^5 = 52 ways lead on from each block. For order 4 only
2 do, and larger blocks are slower to search. The last block succeeds about once in 10^5 times,
however many points there are.

EXAMPLES:

On 16 points, the first of three blocks has the point 5 in five of its arcs::

    sage: from sage_heffter._biembeddings.absorber import absorber_arcs
    sage: [head for tail, head in absorber_arcs(16) if tail == 0]
    [5, 7, 8, 9, 10]
    sage: [head for tail, head in absorber_arcs(16) if tail == 6]
    [11, 12, 13, 14, 15]
"""

from __future__ import annotations

from itertools import pairwise

from .._array.cells import COLUMN, ROW
from .._base.limits import limits
from .._embedding.lift.surface import Lift
from .._search.budget import Budget
from .._search.partial_map import PartialMap
from .._search.random_numbers import RandomNumbers
from .climb import steps_per_edge
from .edge_climb import EdgeClimb
from .faces import faces_of, reversed_walk
from .request import SurfaceRequest
from .sharing import Sharing
from .symmetric import climb_for
from .symmetry import Symmetry

#: The number of faces that the absorber is for.
ABSORBED_FACES = 5
#: A climb may try so often to place each edge; it then succeeds about every other time.
_TRIES_PER_EDGE = 1000
#: The steps in which the backtracking must get to the last block, and those that it then has.
_STEPS_TO_REACH_THE_END = 1_000_000
_STEPS_TO_SHARE_OUT = 300_000_000
#: The absorber gives up arcs when 2 edges are missing, or one more for so many points. Each arc
#: that a block loses leaves it a fifth of its ways, and more blocks can bear more of that.
_POINTS_PER_SPARE = 20


def with_absorber(wanted: SurfaceRequest, budget: Budget, random: RandomNumbers) -> Lift | None:
    """Return the surface, or ``None`` if it is not found within the budget."""
    identity = Symmetry(wanted.order)
    climb_steps = _TRIES_PER_EDGE * identity.edge_count * steps_per_edge(wanted.order, wanted.order)
    while identity.edge_count <= limits.search_edges and budget.left > 2 * climb_steps:
        partial_map = PartialMap(identity.quotient)
        if _attempt(wanted, partial_map, budget, climb_steps, random):
            return identity.surface_over(partial_map)
    return None


def _attempt(
    wanted: SurfaceRequest,
    partial_map: PartialMap,
    budget: Budget,
    climb_steps: int,
    random: RandomNumbers,
) -> bool:
    """Go through the three stages, and return whether the map is finished."""
    graph, v = partial_map.graph, wanted.order
    (length, other), (_, hamilton) = sorted([(wanted.m, COLUMN), (wanted.n, ROW)])
    kept = [graph.dart_between(x, y, 0) for x, y in absorber_arcs(v)]

    barred = set(reversed_walk(kept))
    climb = climb_for(length, v)(
        partial_map, other, length, [1] * (graph.size // length), random, barred
    )
    if not budget.portion(climb_steps).run(climb):
        return False
    darts = set()
    for walk in faces_of(partial_map, other):
        darts.update(walk if barred.isdisjoint(walk) else reversed_walk(walk))

    last_block = kept[-(ABSORBED_FACES**2) :]  # it is the hardest to fill, so it stays whole
    barred = {dart ^ 1 for dart in darts}.union(last_block)
    climb = EdgeClimb(partial_map, hamilton, v, [1] * (v // 2 - ABSORBED_FACES), random, barred)
    climb.spare(kept, until_missing=2 + v // _POINTS_PER_SPARE)
    if not budget.portion(climb_steps).run(climb):
        return False
    for walk in faces_of(partial_map, hamilton):
        darts.difference_update(walk, reversed_walk(walk))

    # An arc that is in no block bears on two of them, so it must be placed before both.
    left = sorted(darts.difference(kept)) + [dart for dart in kept if dart in darts]
    sharing = Sharing(partial_map, hamilton, v, ABSORBED_FACES, left, is_directed=True)
    if not budget.portion(_STEPS_TO_REACH_THE_END).run(sharing):
        if sharing.deepest < len(left) - len(last_block):
            return False  # the arcs outside the blocks make one of them impossible
        budget.portion(_STEPS_TO_SHARE_OUT).run(sharing)
    return sharing.has_found


def absorber_arcs(v: int) -> list[tuple[int, int]]:
    """Return the arcs block by block.

    Two groups would have each edge twice. So for fewer than three, the nearest thing is taken: the
    arcs from each point to the next five.
    """
    group_count = v // ABSORBED_FACES
    if group_count < 3:
        return [(x, (x + 1 + i) % v) for x in range(v) for i in range(ABSORBED_FACES)]
    # The last block is searched most often, so the points that are left over go to earlier ones.
    starts = [v - i * v // group_count for i in range(group_count, -1, -1)]
    arcs = []
    for start, end in pairwise(starts):
        heads = [(end + i) % v for i in range(ABSORBED_FACES)]
        left_over = range(start + ABSORBED_FACES, end)
        for i in range(ABSORBED_FACES):
            direct = (heads[i:] + heads[:i])[len(left_over) :]
            arcs += [(start + i, head) for head in (*left_over, *direct)]
        arcs += [(tail, head) for tail in left_over for head in heads]
    return arcs
