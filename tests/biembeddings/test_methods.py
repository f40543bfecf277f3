"""The kernels and the methods without an array, judged by ``biembedding_oracle``."""

from collections import Counter
from itertools import product

import biembedding_oracle as judge
import pytest

from sage_heffter import Biembedding
from sage_heffter._biembeddings.absorber import absorber_arcs, with_absorber
from sage_heffter._biembeddings.climb import Climb
from sage_heffter._biembeddings.edge_climb import EdgeClimb
from sage_heffter._biembeddings.faces import add_face, faces_of
from sage_heffter._biembeddings.orbits import can_cancel, choose_orbits
from sage_heffter._biembeddings.request import SurfaceRequest
from sage_heffter._biembeddings.sharing import Sharing
from sage_heffter._biembeddings.symmetry import Symmetry
from sage_heffter._search.budget import IS_COMPILED, Budget
from sage_heffter._search.partial_map import PartialMap
from sage_heffter._search.random_numbers import RandomNumbers


def edge_sets(cycles):
    return frozenset(frozenset(map(frozenset, judge.arcs_of(cycle))) for cycle in cycles)


def cycles_in(partial_map, color):
    return [[partial_map.graph.tail[x] for x in walk] for walk in faces_of(partial_map, color)]


def solutions(search, partial_map, color):
    while search.run(10**12) and search.has_found:
        yield edge_sets(cycles_in(partial_map, color))


@pytest.mark.parametrize(("length", "v"), [(3, 7), (5, 5), (7, 7)])
def test_sharing_lists_each_system_once(length, v):
    empty = PartialMap(Symmetry(v).quotient)
    size = empty.graph.size
    search = Sharing(empty, 0, length, size // length, list(range(0, 2 * size, 2)), False)
    expected = Counter(map(edge_sets, judge.all_systems(length, v)))
    assert Counter(solutions(search, empty, 0)) == expected
    assert cycles_in(empty, 0) == []


def test_directed_sharing_finds_just_the_orientable_surfaces():
    identity = Symmetry(7)
    first = next(judge.all_systems(3, 7))
    expected = {
        edge_sets(second)
        for second in judge.all_systems(7, 7)
        if judge.faults(first, second, 3, 7, 7, True) == []
    }
    partial_map = PartialMap(identity.quotient)
    for cycle in first:
        add_face(partial_map, 0, identity.walk_under(list(cycle)))
    found = set()
    for directed in product(*((cycle, cycle[::-1]) for cycle in first)):
        darts = sorted(dart for cycle in directed for dart in identity.walk_under(list(cycle)))
        found.update(solutions(Sharing(partial_map, 1, 7, 3, darts, True), partial_map, 1))
    assert found == expected != set()


@pytest.mark.parametrize("kind", [Climb, EdgeClimb])
def test_a_climb_keeps_to_its_darts_wherever_it_pauses(kind):
    graph = Symmetry(11).quotient
    allowed = {(x, (x + d) % 11) for x in range(11) for d in (1, 3, 4, 5, 9)}
    barred = {graph.dart_between(y, x, 0) for x, y in allowed}
    outcomes = []
    for stretch in (100, 10**7):
        partial_map = PartialMap(graph)
        climb = kind(partial_map, 0, 5, [1] * 11, RandomNumbers(0), barred)
        assert any(climb.run(deadline) for deadline in range(stretch, 10**7 + 1, stretch))
        outcomes.append((cycles_in(partial_map, 0), climb.steps))
    assert outcomes[0] == outcomes[1]
    cycles, _ = outcomes[0]
    assert judge.is_cycle_system(cycles, 5, 11)
    assert all(len({arc in allowed for arc in judge.arcs_of(x)}) == 1 for x in cycles)


@pytest.mark.parametrize("v", range(15, 31))
def test_an_absorber_is_regular_and_has_no_edge_twice(v):
    arcs = absorber_arcs(v)
    assert Counter(x for x, _ in arcs) == Counter(y for _, y in arcs) == Counter(5 * [*range(v)])
    assert len({frozenset(arc) for arc in arcs if arc[0] != arc[1]}) == 5 * v


@pytest.mark.skipif(not IS_COMPILED, reason="it takes minutes as plain Python")
def test_the_absorber_gives_hamilton_faces():
    """A success takes some seconds on average; this seed gives a quick one."""
    wanted = SurfaceRequest(23, 11, 23, orientable=True)
    E = Biembedding._of(with_absorber(wanted, Budget(10**9), RandomNumbers(1)))
    assert E.certificate().startswith("These are all the faces.")
    assert judge.faults(*judge.developed(E.certificate()), 23, 11, 23, True) == []


@pytest.mark.parametrize("order", [9, 15])
def test_the_rule_for_voltages_against_all_sums(order):
    symmetry = Symmetry(order, order)
    order_of = [next(s for s in range(1, order + 1) if s * x % order == 0) for x in range(order)]
    possible = {
        (order_of[x], order_of[y], order_of[(x + y) % order])
        for x, y in product(range(order), repeat=2)
    }
    for orders in product(set(order_of), repeat=3):
        assert can_cancel(symmetry, Counter(orders)) == (orders in possible)


@pytest.mark.parametrize("v", [9, 25, 27, 49])
def test_no_orbits_are_offered_for_cyclic_hamilton_systems_on_prime_powers(v):
    random = RandomNumbers(v)
    assert not any(choose_orbits(Symmetry(v, v), v, random) for _ in range(30))
