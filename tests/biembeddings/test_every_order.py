"""Biembeddings of the orders that no array reaches, judged by ``biembedding_oracle``."""

import pickle
from functools import cache

import biembedding_oracle as judge
import pytest

from sage_heffter import (
    Biembedding,
    NonexistenceError,
    SearchGaveUpError,
    biembedding,
    limits,
    read_embedding,
)
from sage_heffter._biembeddings.exhaustive import all_biembeddings, systems_up_to_isomorphism
from sage_heffter._biembeddings.methods import verify
from sage_heffter._biembeddings.request import SurfaceRequest
from sage_heffter._biembeddings.symmetry import Symmetry
from sage_heffter._search.budget import Budget
from sage_heffter._search.partial_map import PartialMap

from sage.misc.unknown import Unknown  # isort: skip

FANO = [[x, (x + 1) % 7, (x + 3) % 7] for x in range(7)]
OTHER_FANO = [[x, (x + 2) % 7, (x + 3) % 7] for x in range(7)]
#: The sweep has these orientable cases, which take seconds to build or to rule out.
SLOW = [(3, 4, 9), (4, 9, 9), (11, 11, 11)]
SMALL = [case for case in judge.admissible(5, 15) if not (case[3] and case[:3] in SLOW)]
#: One case for each way to a surface: a fixed point, short orbits, Hamilton cycles, Bose's formula,
#: and long cycles that leave out some points.
SAMPLES = [
    (3, 3, 7, True),
    (3, 3, 9, False),
    (4, 9, 9, False),
    (3, 3, 27, True),
    (3, 3, 21, False),
    (5, 5, 15, True),
    (17, 17, 17, False),
    (21, 5, 21, False),
    (15, 3, 15, True),
    (42, 42, 49, False),
]


def faults(E, *case):
    return judge.faults(E.cycle_system("column"), E.cycle_system("row"), *case)


@cache
def built(m, n, v, orientable):
    return biembedding(m, n, order=v, orientable=orientable)


@cache
def exists_by_trying_all(m, n, v, orientable):
    """Try all pairs of systems, with a first one whose first cycle is 0, 1, ..., m - 1."""
    firsts = [system for system in judge.all_systems(m, v) if system[0] == tuple(range(m))]
    return any(
        judge.is_surface(first, second) and judge.is_orientable(first, second) == orientable
        for second in judge.all_systems(n, v)
        for first in firsts
    )


def test_the_judge_counts_as_the_literature_does():
    assert len(list(judge.admissible(5, 31))) == 242
    assert len(list(judge.admissible(5, 51))) == 667


@pytest.mark.parametrize(
    ("columns", "rows", "orientable", "fault"),
    [
        (FANO[1:], OTHER_FANO, True, "the columns are no cycle system"),
        (FANO, [*OTHER_FANO[1:], FANO[0]], True, "the rows are no cycle system"),
        (FANO, FANO, True, "a vertex is pinched"),
        (FANO, OTHER_FANO, False, "the surface is of the other kind"),
    ],
)
def test_the_judge_can_fail(columns, rows, orientable, fault):
    assert judge.faults(FANO, OTHER_FANO, 3, 3, 7, True) == []
    assert judge.faults(columns, rows, 3, 3, 7, orientable) == [fault]


@pytest.mark.parametrize("wrong", [(3, 3, 7, 1, False), (3, 7, 7, 1, True), (3, 3, 9, 1, True)])
def test_the_packages_own_verification_can_fail(wrong):
    with pytest.raises(RuntimeError, match="wrong"):
        verify(built(3, 3, 7, True)._surface, SurfaceRequest(*wrong))


@pytest.mark.parametrize("case", SMALL, ids=str)
def test_every_small_case_is_built_or_disproved(case):
    try:
        E = built(*case)
    except NonexistenceError:
        assert not exists_by_trying_all(*case)
    else:
        assert faults(E, *case) == []
        assert judge.known_answer(*case) is not False


@pytest.mark.parametrize("case", list(judge.admissible(5, 7)), ids=str)
def test_the_exhaustive_search_against_trying_all(case):
    m, n, v, orientable = case
    found = next(all_biembeddings(SurfaceRequest(m, n, v, 1, orientable), Budget()), None)
    assert (found is not None) == exists_by_trying_all(*case)


@pytest.mark.parametrize(("v", "length", "count"), [(7, 3, 1), (7, 7, 2), (9, 3, 1), (9, 4, 8)])
def test_the_exhaustive_search_meets_the_known_numbers_of_systems(v, length, count):
    empty = PartialMap(Symmetry(v).quotient)
    assert sum(1 for _ in systems_up_to_isomorphism(empty, 0, length, Budget())) == count


@pytest.mark.parametrize("case", [(4, 6, 9, True), (3, 3, 9, False)], ids=str)
def test_the_exhaustive_search_finds_what_exists(case):
    m, n, v, orientable = case
    surface = next(all_biembeddings(SurfaceRequest(m, n, v, 1, orientable), Budget()))
    assert faults(Biembedding._of(surface), *case) == []


@pytest.mark.parametrize("case", SAMPLES, ids=str)
def test_the_certificate_gives_the_surface(case):
    E = built(*case)
    assert E.array() is None
    columns, rows = judge.developed(E.certificate())
    assert judge.faults(columns, rows, *case) == []
    assert Biembedding.from_cycle_systems(columns, rows).is_isomorphic(E)


@pytest.mark.parametrize("case", SAMPLES, ids=str)
def test_the_colours_survive(case):
    E = built(*case)
    assert len(set(E.cross_check().results().values())) == 1
    E.export("a.graphml")
    E.export("a.dot")
    for copy in (pickle.loads(pickle.dumps(E)), *map(read_embedding, ("a.graphml", "a.dot"))):
        assert copy == E
        assert faults(copy, *case) == []


def test_seeds():
    first, again, other = (biembedding(5, 7, order=15, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("m", "n", "options", "words"),
    [
        (3, 3, {"order": 10}, "degree 9 is odd"),
        (3, 5, {"order": 13}, "78 edges do not fall into cycles of length 5"),
        (3, 12, {"order": 9}, "needs at least 12 vertices"),
        (3, 3, {"order": 13, "orientable": True}, "would be odd"),
        (3, 3, {"order": 7, "orientable": False}, "exhaustive search"),
    ],
)
def test_a_proof_is_still_caught_as_a_search_that_gave_up(m, n, options, words):
    with pytest.raises(SearchGaveUpError, match=words) as caught:
        biembedding(m, n, **options)
    assert isinstance(caught.value, NonexistenceError)
    assert biembedding(m, n, existence=True, **options) is False


def test_a_search_that_was_stopped_proves_nothing():
    with pytest.raises(SearchGaveUpError, match="more effort") as caught:
        biembedding(7, 7, order=7, orientable=True, effort=1e-6)
    assert not isinstance(caught.value, NonexistenceError)
    assert biembedding(5, 7, order=15, effort=1e-7, existence=True) is Unknown
    assert biembedding(7, 7, order=7, orientable=True, effort=float("inf"), existence=True) is False


@pytest.mark.parametrize("effort", [0, -1, "2"])
def test_effort_must_be_a_positive_number(effort):
    with pytest.raises(ValueError, match="effort"):
        biembedding(3, 3, effort=effort)


@pytest.mark.parametrize("n", range(2, 9))
def test_two_latin_squares_of_every_side(n):
    E = biembedding(3, 3, order=3 * n, subgroup_order=n)
    columns, rows = E.cycle_system("column"), E.cycle_system("row")
    edges = [(x, y) for x in range(3 * n) for y in range(x + 1, 3 * n) if (y - x) % 3]
    for system in (columns, rows):
        assert {len(face) for face in system} == {3}
        assert sorted(tuple(sorted(x)) for face in system for x in judge.arcs_of(face)) == edges
    assert judge.is_surface(columns, rows)
    assert judge.is_orientable(columns, rows)
    assert set(E.cross_check().results().values()) == {(n - 1) * (n - 2) // 2}
    E.export("a.graphml")
    assert read_embedding("a.graphml") == pickle.loads(pickle.dumps(E)) == E


def test_two_latin_squares_are_never_on_a_non_orientable_surface():
    size = {"order": 3 * 10**6, "subgroup_order": 10**6}
    assert biembedding(3, 3, **size, orientable=True, existence=True) is True
    with pytest.raises(NonexistenceError, match="all three parts"):
        biembedding(3, 3, **size, orientable=False)


def test_past_the_limit_nothing_is_claimed():
    with limits(search_edges=5):
        with pytest.raises(SearchGaveUpError, match="search_edges") as caught:
            biembedding(5, 7, order=15)
        assert not isinstance(caught.value, NonexistenceError)
        assert biembedding(5, 7, order=15, existence=True) is Unknown
    assert biembedding(5, 7, order=15, existence=True) is True
