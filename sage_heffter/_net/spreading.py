"""Spreading out a crowded drawing, without letting anything cross.

Edges pull like springs, and push away the points that are near them. In one step a point and an
edge each cover at most a third of the gap between them, so they never meet.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .._base.arithmetic import Ints
from .frames import Places
from .net import Net, as_places, as_points, from_segments
from .relaxing import totals

#: A drawing is crowded if a vertex is so near to an edge. One with more points is left as it is.
_CROWDED, _MOST_POINTS = 0.2, 400
_STEPS, _MOMENTUM = 200, 0.8
#: How hard an edge pushes, how far, and the length at which it stops pulling.
_PUSH, _REACH, _REST = 0.4, 2.0, 0.5
#: How hard a loop pulls, and any other edge that bends, where a straight one has 1.
_LOOP_PULL, _BENT_PULL = 0.2, 0.6


class _Wires:
    """The edges of a net as straight segments between points: the vertices, and then the bends."""

    def __init__(self, net: Net) -> None:
        places, masses = as_places(net.points).tolist(), [1.0] * len(net.points)
        #: The points between the ends of each side that bends.
        self.bends: dict[int, Ints] = {}
        segments = []
        for p in net.edges().tolist():
            inner = as_places(net.path(p)[1:-1])
            tail, head = net.corners[[p, net.sides.following[p]]]
            run = [tail, *range(len(places), len(places) + len(inner)), head]
            share = 1 / (len(inner) + 1)
            pull = _LOOP_PULL if tail == head else _BENT_PULL if len(inner) else 1
            segments += [(a, b, share, pull / share, net.is_cut[p]) for a, b in zip(run, run[1:])]
            places += inner.tolist()
            masses += [share] * len(inner)
            if len(inner) and not net.is_cut[p]:
                self.bends[p] = own = np.array(run[1:-1])
                self.bends[int(net.sides.mates[p])] = own if net.sides.parallel[p] else own[::-1]
        self.places, self._masses = np.array(places), np.array(masses)
        tails, heads, self._shares, self._pulls, is_cut = map(np.array, zip(*segments))
        self._ends = np.stack((tails, heads))
        self._is_free = ~np.isin(np.arange(len(places)), self._ends[:, is_cut])

    def step(self, last: Places) -> Places:
        """Move the points, which last moved by ``last``, and return how they moved now."""
        tails, heads = self.places[self._ends]
        ways, along = from_segments(self.places, tails, heads)
        lengths = abs(ways)
        lengths[self._ends, np.arange(len(tails))] = np.inf
        count, nearness = len(self.places), 1 / lengths
        weights = _PUSH * self._masses[:, None] * self._shares * nearness
        pushes = weights * np.maximum(nearness**2 - _REACH**-2, 0) * ways
        on_heads = (pushes * along).sum(axis=0)
        pulls = self._pulls * (heads - tails) * (1 - _REST * self._shares / abs(heads - tails))
        on_ends = np.stack((pulls + on_heads - pushes.sum(axis=0), -pulls - on_heads))
        forces = pushes.sum(axis=1) + totals(self._ends, on_ends, count)

        firmness = 2 * weights * nearness**2
        at_heads = (firmness * along).sum(axis=0)
        at_ends = self._pulls + np.stack((firmness.sum(axis=0) - at_heads, at_heads))
        stiffness = firmness.sum(axis=1) + totals(self._ends, at_ends, count).real
        moves = self._is_free * (_MOMENTUM * last + 0.7 * forces / stiffness)

        room = lengths.min(axis=1)
        for ends in self._ends:
            np.minimum.at(room, ends, lengths.min(axis=0))
        moves /= np.maximum(1, 3 * abs(moves) / room)
        self.places = self.places + moves
        return moves


def spread(net: Net) -> Net:
    """Return ``net`` with the same rim, and more room inside if it is crowded or has bends."""
    if len(net.points) + sum(len(net.bends.get(p, ())) for p in net.edges()) > _MOST_POINTS:
        return net
    wires = _Wires(net)
    if not wires.bends and net.clearance() > _CROWDED:
        return net
    moves = np.zeros_like(wires.places)
    for _ in range(_STEPS):
        moves = wires.step(moves)
    points = as_points(wires.places)
    bends = {p: points[run] for p, run in wires.bends.items()}
    return replace(net, points=points[: len(net.points)], bends=net.bends | bends)
