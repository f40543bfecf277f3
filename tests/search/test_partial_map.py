"""The moves of the partial map, beside a plain walk round each vertex."""

import random

import pytest

from sage_heffter._search.partial_map import PartialMap
from sage_heffter._search.quotient import Quotient
from sage_heffter._search.voltages import VoltageGroup

#: A loop, three parallel edges and a pendant edge.
EDGES = [(0, 0), (0, 1), (1, 0), (0, 1), (1, 2)]


def corners(partial):
    return [partial.corner[flag] for flag in range(4 * partial.graph.size)]


def flags_at(vertex):
    return [flag for flag in range(4 * len(EDGES)) if EDGES[flag // 4][flag // 2 % 2] == vertex]


def closes_a_short_ring(corner, first, second, degree):
    flag, darts = first ^ 1, 1
    while corner[flag] >= 0:
        flag, darts = corner[flag] ^ 1, darts + 1
    return flag == second and darts < degree


@pytest.mark.parametrize("seed", range(10))
def test_the_ring_test_survives_corners_undone_in_any_order(seed):
    rng = random.Random(seed)
    partial = PartialMap(Quotient(3, EDGES))
    refusals = 0
    for _ in range(400):
        flags = flags_at(rng.randrange(3))
        first, second = rng.sample(flags, 2)
        before = corners(partial)
        if before[first] >= 0:
            if rng.random() < 0.3:
                partial.separate(first)
        elif before[second] < 0:
            is_early = closes_a_short_ring(before, first, second, len(flags) // 2)
            assert (partial.forbidden_partner(first) == second) == is_early
            refusals += is_early
            if not is_early:
                partial.join(first, second)
                if rng.random() < 0.3:
                    partial.undo_join(first)
                    assert corners(partial) == before
    assert refusals > 0


def test_edges_are_attached_twisted_and_detached():
    partial = PartialMap(Quotient(1, [(0, 0), (0, 0)]))
    partial.attach(0, -1)
    partial.attach(2, 0)
    one_loop = corners(partial)
    partial.attach(4, 0)
    partial.attach(6, 2)
    assert [flag // 4 for flag in partial.ring(0)] == [0, 1, 0, 1]
    assert partial.is_orientable()
    partial.twist(6)
    assert not partial.is_orientable()
    partial.detach(4)
    partial.detach(6)
    assert corners(partial) == one_loop


def test_a_half_edge_is_its_own_reverse():
    K4 = Quotient(1, [(0, 0), (0, 0)], VoltageGroup(4), [1, 2], half_edges=[1])
    assert [K4.dart_between(0, 0, voltage) for voltage in range(4)] == [-1, 0, 2, 1]
    assert (K4.degree(0), K4.other_end(0), K4.other_end(4)) == (3, 3, 5)
