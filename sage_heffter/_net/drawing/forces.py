"""Spreading out a crowded drawing by forces, without letting anything cross.

**Problem.** A drawing has no crossings, but some vertices are too near to edges for their labels,
or its curved edges are angular. Move the inner vertices and bends, and keep the boundary.

**Method.** Treat each edge as a chain of straight segments. A segment pulls on its ends like a
spring, and it and every point near it repel each other. Each step moves a point by the force on it
divided by an estimate of its stiffness, with some momentum.

**Invariant.** In one step a point and a segment each cover at most a third of the gap between them.
So they never meet, and the drawing stays one of the same embedding.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..._base.arithmetic import Ints
from ..net import Net, as_places, as_points
from ..plane import Places, Reals, from_segments, sums_at_points

#: A drawing is crowded if a vertex is so near to an edge.
_CROWDED = 0.2
#: One with more vertices and bends is left as it is: a step takes time quadratic in them.
_MOST_POINTS = 400
_STEPS = 200
_MOMENTUM = 0.8
#: The strength of the repulsion, and the distance at which it ends.
_REPULSION = 0.4
_RANGE = 2.0
#: The length at which an edge stops pulling.
_REST_LENGTH = 0.5
#: The spring constants of a loop and of any other edge that bends, where a straight one has 1.
_LOOP_SPRING = 0.2
_BENT_SPRING = 0.6


def spread_out(net: Net) -> Net:
    """Return ``net`` with the same boundary, and more room inside if it is crowded or has bends."""
    bend_count = sum(len(net.bends.get(side, ())) for side in net.edges())
    if len(net.points) + bend_count > _MOST_POINTS:
        return net
    has_inner_bends = not net.is_cut[list(net.bends)].all()
    return balanced(net) if has_inner_bends or net.clearance() <= _CROWDED else net


def balanced(net: Net) -> Net:
    """Return ``net`` with the same boundary, after the forces have moved its inner points."""
    chains = _Chains(net)
    moves = np.zeros_like(chains.places)
    for _ in range(_STEPS):
        moves = chains.step(moves)
    points = as_points(chains.places)
    bends = {side: points[numbers] for side, numbers in chains.bends.items()}
    return replace(net, points=points[: len(net.points)], bends=net.bends | bends)


def _spring_constant(is_loop: bool, is_bent: bool) -> float:
    if is_loop:
        return _LOOP_SPRING
    return _BENT_SPRING if is_bent else 1


class _Chains:
    """The edges of a net as chains of segments between points: the vertices, and then the bends.

    An edge of k segments gives each segment, and each of its bends, the weight 1/k. So it acts
    about as strongly as a straight edge does.
    """

    def __init__(self, net: Net) -> None:
        places = as_places(net.points).tolist()
        point_weights = [1.0] * len(places)
        #: The numbers of the points between the ends of each inner side that bends.
        self.bends: dict[int, Ints] = {}
        segments = []
        for side in net.edges().tolist():
            bends = as_places(net.path(side)[1:-1])
            numbers = np.arange(len(places), len(places) + len(bends))
            weight = 1 / (len(bends) + 1)
            places += bends.tolist()
            point_weights += [weight] * len(bends)

            tail, head = net.ends(side)
            spring = _spring_constant(tail == head, len(bends) > 0) / weight
            chain = [tail, *numbers, head]
            for start, stop in zip(chain, chain[1:]):
                segments.append((start, stop, weight, spring, net.is_cut[side]))
            if len(bends) and not net.is_cut[side]:
                mate = int(net.sides.mates[side])
                self.bends[side] = numbers
                self.bends[mate] = numbers if net.sides.parallel[side] else numbers[::-1]

        tails, heads, segment_weights, springs, is_cut = map(np.array, zip(*segments))
        self.places = np.array(places)
        #: The tails of the segments in one row, and their heads in another.
        self._ends = np.stack((tails, heads))
        self._springs = springs
        self._rest_lengths = _REST_LENGTH * segment_weights
        #: The strength of the repulsion, with a row for each point and a column for each segment.
        self._repulsions = _REPULSION * np.array(point_weights)[:, None] * segment_weights
        self._is_free = ~np.isin(np.arange(len(places)), self._ends[:, is_cut])

    def step(self, last_moves: Places) -> Places:
        """Move the points once, and return how they moved."""
        tails, heads = self.places[self._ends]
        gaps, along = from_segments(self.places, tails, heads)
        distances = abs(gaps)
        distances[self._ends, np.arange(len(tails))] = np.inf  # from a segment to its own ends
        nearness = 1 / distances
        strengths = self._repulsions * nearness

        pushes = strengths * np.maximum(nearness**2 - _RANGE**-2, 0) * gaps
        forces = self._forces(pushes, along, heads - tails)
        stiffness = self._stiffness(2 * strengths * nearness**2, along)
        moves = self._is_free * (_MOMENTUM * last_moves + 0.7 * forces / stiffness)
        moves /= np.maximum(1, 3 * abs(moves) / self._least_gaps(distances))
        self.places = self.places + moves
        return moves

    def _forces(self, pushes: Places, along: Reals, segments: Places) -> Places:
        """Return the force on each point.

        A segment that pushes a point is pushed back. Its two ends share that by the lever rule.
        """
        back_on_heads = (pushes * along).sum(axis=0)
        pulls = self._springs * segments * (1 - self._rest_lengths / abs(segments))
        on_tails = pulls + back_on_heads - pushes.sum(axis=0)
        on_heads = -pulls - back_on_heads
        on_ends = sums_at_points(self._ends, np.stack((on_tails, on_heads)), len(self.places))
        return pushes.sum(axis=1) + on_ends

    def _stiffness(self, of_pushes: Reals, along: Reals) -> Reals:
        """Return roughly how fast the force on each point changes as it moves."""
        at_heads = (of_pushes * along).sum(axis=0)
        at_tails = of_pushes.sum(axis=0) - at_heads
        at_ends = self._springs + np.stack((at_tails, at_heads))
        return of_pushes.sum(axis=1) + sums_at_points(self._ends, at_ends, len(self.places)).real

    def _least_gaps(self, distances: Reals) -> Reals:
        """Return the least gap from each point to a segment, or from its segments to a point."""
        least = distances.min(axis=1)
        for ends in self._ends:
            np.minimum.at(least, ends, distances.min(axis=0))
        return least
