"""Arrays with given cells, entries and support; sets of arrays; small arrays with repeats."""

import functools
import itertools
import operator
import pickle
import random

import array_oracle
import numpy as np
import pytest
from sage.misc.unknown import Unknown

from sage_heffter import (
    LimitError,
    NonexistenceError,
    WeakEntry,
    generalized_heffter_array,
    heffter_array,
    heffter_array_set,
    heffter_arrays,
)
from sage_heffter._construction.prescribed import completion
from sage_heffter._construction.prescribed.beam import Beam


def cells_of(array):
    return array_oracle.filled(array.to_list())


@pytest.mark.parametrize(
    ("n", "k", "options"),
    [
        (5, 3, {}),
        (12, 7, {}),
        (9, 3, {"integer": True}),
        (8, 6, {"shiftable": True}),
        (7, 5, {"subgroup_order": 5}),
        (7, 4, {"weak": True}),
        (9, 8, {"simple": False, "seed": 2}),
    ],
)
def test_diagonal_arrays(n, k, options):
    H = heffter_array(n, n, k, cells="diagonal", **options)
    cells = cells_of(H)
    assert {cell[:2] for cell in cells} == array_oracle.diagonal_cells(n, k)
    assert array_oracle.faults(cells, (n, n, k, k), **options) == []
    assert pickle.loads(pickle.dumps(H)) == H


@pytest.mark.parametrize("seed", range(6))
def test_any_part_of_an_array_is_completed(seed):
    rng = random.Random(seed)
    shape = rng.choice([(3, 6, 6, 3), (6, 6, 3, 3), (4, 5, 5, 4), (6, 6, 4, 4)])
    original = heffter_array(*shape, seed=seed)
    kept = rng.sample(cells_of(original), rng.randrange(1, 12))
    given = {(i, j): entry for i, j, entry, _ in kept}
    cells = cells_of(heffter_array(*shape, cells=original, given=given))
    assert array_oracle.faults(cells, shape) == []
    assert [cell[:2] for cell in cells] == [cell[:2] for cell in cells_of(original)]
    assert set(kept) <= set(cells)


def test_existence_agrees_with_trying_every_3_by_3_table():
    entries = [x for x in range(-9, 10) if x]
    corners = set()
    for a, b, c, d in itertools.permutations(entries, 4):
        table = [a, b, -a - b, c, d, -c - d, -a - c, -b - d, a + b + c + d]
        if len({min(x % 19, -x % 19) for x in table} - {0}) == 9:
            corners.add((a, b, d))
    answers = set()
    for b, d in itertools.product(entries[::3], entries[::2]):
        answer = heffter_array(3, 3, given={(0, 0): 1, (0, 1): b, (1, 1): d}, existence=True)
        assert answer is ((1, b, d) in corners)
        answers.add(answer)
    assert answers == {True, False}


def test_a_sparse_array_with_many_given_entries():
    given = {(0, 1): 14, (0, 7): -6, (1, 0): -7, (2, 0): 20, (3, 0): -13, (4, 2): 10}
    given |= {(6, 1): -23, (7, 6): -5, (7, 7): 2}
    H = heffter_array(8, 8, 3, 3, given=given)
    assert array_oracle.faults(cells_of(H), (8, 8, 3, 3)) == []
    assert {place: H[place] for place in given} == given


@pytest.mark.parametrize("has_cells", [False, True])
@pytest.mark.parametrize(
    ("shape", "options"),
    [
        ((9, 9, 4, 4), {"integer": True}),
        ((4, 8, 6, 3), {}),
        ((6, 6, 4, 4), {"shiftable": True}),
        ((7, 7, 3, 3), {"weak": True}),
    ],
)
def test_hidden_entries_are_found_again(shape, options, has_cells):
    original = heffter_array(*shape, **options)
    places = [cell[:2] for cell in cells_of(original)]
    given = {place: original[place] for place in random.Random(0).sample(places, len(places) // 3)}
    H = heffter_array(*shape, given=given, cells=original if has_cells else None, **options)
    assert array_oracle.faults(cells_of(H), shape, **options) == []
    assert {place: H[place] for place in given} == given


def test_existence_on_any_cells_agrees_with_the_list_of_all_arrays():
    tables = [
        np.array([[x or 0 for x in row] for row in H.to_list()]) for H in heffter_arrays(4, 4, 3)
    ]
    orders = [list(order) for order in itertools.permutations(range(4))]
    every = np.array([sign * x for table in tables for x in (table, table.T) for sign in (1, -1)])
    every = every[:, orders].reshape(-1, 4, 4)[:, :, orders].swapaxes(1, 2).reshape(-1, 4, 4)
    rng, answers = random.Random(0), []
    for _ in range(25):
        places = rng.sample(list(itertools.product(range(4), repeat=2)), 3)
        given = {
            place: x * rng.choice((1, -1)) for place, x in zip(places, rng.sample(range(1, 13), 3))
        }
        expected = np.all([every[:, i, j] == x for (i, j), x in given.items()], axis=0).any()
        answers.append(heffter_array(4, 4, 3, given=given, existence=True))
        assert answers[-1] is bool(expected)
    assert set(answers) == {True, False}


def test_neighbours_that_cancel_are_named_though_the_cells_are_free():
    options = {"fold": 6, "zero_sum": False, "simple": True}
    with pytest.raises(NonexistenceError, match=r"row 0 .* is not simple"):
        generalized_heffter_array(4, 4, 3, given={(0, 0): 1, (0, 1): -1}, **options)
    assert generalized_heffter_array(4, 4, 3, given={(0, 0): 1, (0, 2): -1}, **options)[0, 1]


@pytest.mark.parametrize("entry", [26, 24, -13])
def test_in_an_integer_array_an_integer_is_no_residue(entry):
    assert heffter_array(3, 4, given={(0, 0): entry})[0, 0] % 25 == entry % 25
    with pytest.raises(NonexistenceError, match=rf"\(0, 0\) = {entry} is too large"):
        heffter_array(3, 4, integer=True, given={(0, 0): entry})
    with pytest.raises(NonexistenceError, match=f"{entry} is too large"):
        generalized_heffter_array(3, 4, group=25, integer=True, support=[entry, *range(2, 13)])


def test_a_support_without_end_is_refused():
    with pytest.raises(NonexistenceError, match="the support has more"):
        generalized_heffter_array(3, 4, support=itertools.count(1))
    assert generalized_heffter_array(3, 4, support=iter(range(1, 13))).is_zero_sum()


def test_effort():
    assert heffter_array(9, 9, 4, cells="diagonal", effort=1e-6, existence=True) is Unknown
    assert heffter_array(4, 4, 3, given={(0, 0): 1}, effort=1e-9, existence=True) is Unknown
    assert heffter_array_set(5, 3, 4, effort=1e-6, existence=True) is Unknown
    # With v/2 as an entry this is filled cell by cell too, but nothing is prescribed.
    assert generalized_heffter_array(3, 6, fold=4, integer=True, effort=1e-9) == (
        generalized_heffter_array(3, 6, fold=4, integer=True)
    )
    with pytest.raises(ValueError, match="effort must be a positive number"):
        heffter_array(3, 4, effort=0)


@pytest.mark.parametrize(("n", "hopeless", "attempts"), [(200, 40, 1), (2600, 500, 0)])
def test_a_beam_with_no_prospect_is_not_tried(monkeypatch, n, hopeless, attempts):
    breadths, attempt = [], Beam.attempt
    monkeypatch.setattr(completion, "_HOPELESS_BLANKS", hopeless)
    monkeypatch.setattr(Beam, "attempt", lambda *x: breadths.append(x[1]) or attempt(*x))
    assert heffter_array(n, n, 3, cells="diagonal", existence=True) is Unknown
    assert len(breadths) == attempts


def test_a_given_weak_entry():
    H = heffter_array(3, 5, weak=True, given={(1, 2): WeakEntry(4)})
    assert H[1, 2] == WeakEntry(4)
    assert array_oracle.faults(cells_of(H), (3, 5, 5, 3), weak=True) == []


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({(0, 0): 5, (2, 1): -5}, r"\(0, 0\) = 5 and cell \(2, 1\) = -5"),
        ({(0, 1): 1, (1, 1): 2, (2, 1): 4}, "column 1"),
        ({(0, 0): 25}, r"\(0, 0\)"),
    ],
)
def test_contradictions_are_named(given, words):
    with pytest.raises(NonexistenceError, match=words):
        heffter_array(3, 4, given=given)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"cells": "band"}, ValueError, "not 'band'"),
        ({"cells": "diagonal"}, ValueError, "square"),
        ({"cells": [[1, 1], [1, 1]]}, ValueError, "2 x 2"),
        ({"given": [1, 2]}, TypeError, "dictionary"),
        ({"given": {(3, 0): 1}}, ValueError, r"no cell \(3, 0\)"),
        ({"given": {(0, 0): "x"}}, ValueError, "not an element"),
    ],
)
def test_bad_arguments(options, error, words):
    with pytest.raises(error, match=words):
        heffter_array(3, 4, **options)


def test_too_many_blanks_are_refused():
    with pytest.raises(LimitError, match="20,000"):
        heffter_array(10_000, 10_000, 3, cells="diagonal")
    assert heffter_array(10_000, 10_000, 3, cells="diagonal", existence=True) is Unknown


def test_lines_of_unequal_length():
    marks = [[1, 1, 1, 1, 0], [1, 1, 1, 1, 1], [1, 1, 0, 1, 1], [0, 1, 1, 1, 1]]
    A = generalized_heffter_array(4, 5, cells=marks)
    assert [[int(x is not None) for x in row] for row in A.to_list()] == marks
    assert array_oracle.faults(cells_of(A), (4, 5, 5, 4), (35,)) == ["shape"]


def test_a_support_with_a_gap():
    support = [*range(1, 12), 14]
    rows = generalized_heffter_array(3, 4, support=support, integer=True).rows()
    assert sorted(abs(x) for row in rows for x in row) == support
    assert {sum(line) for line in (*rows, *zip(*rows))} == {0}


def test_an_integer_array_with_repeats():
    A = generalized_heffter_array(4, 6, fold=2, integer=True)
    assert array_oracle.faults(cells_of(A), (4, 6, 6, 4), fold=2, integer=True) == []


@pytest.mark.parametrize(("m", "n", "fold"), [(3, 7, 6), (3, 5, 6), (3, 8, 6), (4, 5, 8)])
def test_small_arrays_with_many_repeats_are_simple(m, n, fold):
    A = generalized_heffter_array(m, n, fold=fold, zero_sum=False)
    assert array_oracle.faults(cells_of(A), (m, n, n, m), fold=fold, zero_sum=False) == []


@pytest.mark.parametrize("rank", [2, 3, 4])
@pytest.mark.parametrize("fold", [2, 4])
def test_a_single_line_whose_entries_have_no_signs(rank, fold):
    for t in (2**i for i in range(rank)):
        # Sums in Z_2^rank are exclusive ors, and the numbers below t are a subgroup.
        entries = list(range(t, 2**rank)) * (fold // 2)
        options = {"group": [2] * rank, "fold": fold, "subgroup_order": t, "zero_sum": False}
        if functools.reduce(operator.xor, entries):
            assert generalized_heffter_array(1, len(entries), existence=True, **options) is True
        else:
            with pytest.raises(NonexistenceError, match="each is its own negative"):
                generalized_heffter_array(1, len(entries), **options)


def test_an_array_that_cannot_be_simple_is_still_built():
    options = {"fold": 12, "subgroup_order": 2}
    assert generalized_heffter_array(4, 6, simple=True, existence=True, **options) is False
    A = generalized_heffter_array(4, 6, **options)
    assert array_oracle.faults(cells_of(A), (4, 6, 6, 4), **options) == ["simple"]


@pytest.mark.parametrize("parameters", [(3, 4, 1), (5, 3, 5), (3, 5, 4), (7, 3, 3), (4, 4, 2)])
def test_sets_of_arrays(parameters):
    tables = [list(map(list, A.rows())) for A in heffter_array_set(*parameters)]
    assert array_oracle.is_array_set(tables, *parameters)
    tables[0][0][0] *= -1
    assert not array_oracle.is_array_set(tables, *parameters)


def test_sets_that_cannot_exist():
    answers = [heffter_array_set(*x, existence=True) for x in [(5, 3, 2), (2, 4, 3), (5, 3, 4)]]
    assert answers == [False, False, True]
    assert heffter_array_set(100, 100, 10**6, existence=True) is Unknown
