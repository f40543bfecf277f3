"""Heffter spaces, beside the independent checker and the examples of arXiv:2401.03940."""

import copy
import json
import pickle
from pathlib import Path

import pytest
import space_oracle
from hypothesis import given
from hypothesis import strategies as st

from sage_heffter import (
    FileFormatError,
    HeffterArray,
    HeffterSpace,
    InvalidArrayError,
    LimitError,
    NonexistenceError,
    SearchGaveUpError,
    generalized_heffter_array,
    heffter_array,
    heffter_space,
)
from sage_heffter._sage import Unknown, optional

GF = optional("GF")
Z41 = [
    [[19, -20, -15, 16], [-11, -8, 5, 14], [-1, 2, 17, -18], [10, 6, -4, -12], [13, 3, -9, -7]],
    [[19, -1, 10, 13], [-11, 2, 6, 3], [-20, -8, -4, -9], [-15, 5, 17, -7], [16, 14, -18, -12]],
    [[-20, 5, 2, 13], [19, -18, 6, -7], [-15, 14, 10, -9], [-8, 17, -12, 3], [16, -11, -1, -4]],
]


def space_of_243():
    g = GF(243, "g", modulus=[1, 0, 0, 0, 2, 1]).gen()
    x = g**22
    y = [g**e for e in (0, 1, 18, 3, 81, 27, 54, 162, 6, 9, 2)]
    cosets = [[x**j * y[h] for j in range(11)] for h in range(11)]
    others = [
        [[x ** (i * h + j) * y[h] for h in range(11)] for j in range(11)]
        for i in (0, 1, 4, 5, 6, 8, 9, 10)
    ]
    return HeffterSpace([cosets, *others])


def of_array(array, group):
    return HeffterSpace([array.rows(), array.columns()], group)


EXAMPLES = {
    (35, 5, 5): lambda: HeffterSpace.from_rulers([[1, 24, 25, 43, 49]], 71),
    (75, 5, 10): lambda: HeffterSpace.from_rulers(
        [[1, 36, 58, 110, 97], [1, 78, 22, 139, 62]], GF(151)
    ),
    (121, 11, 9): space_of_243,
    (20, 4, 3): lambda: HeffterSpace(Z41),
    (12, (4, 3), 2): lambda: of_array(generalized_heffter_array(3, 4, group=(5, 5)), (5, 5)),
    (15, 3, 2): lambda: of_array(heffter_array(5, 5, 3, subgroup_order=3), 33),
}


def judged(S):
    return space_oracle.as_tuples(S.group(), S.systems())


@pytest.mark.parametrize("parameters", EXAMPLES, ids=str)
def test_the_examples(parameters):
    S = EXAMPLES[parameters]()
    assert S.parameters() == parameters
    assert space_oracle.is_space(*judged(S))
    assert S.is_simple()
    order = 2 * parameters[0] + S.subgroup_order()
    assert space_oracle.are_orthogonal_cycle_systems(S.cycle_systems(), order * parameters[0])

    design = S.incidence_structure()
    pairs = sum(k * (k - 1) for k in design.block_sizes())
    assert S.density() * parameters[0] * (parameters[0] - 1) == pairs
    assert design.is_regular() == parameters[2]

    array = S.array(parameters[2] - 1, 0)
    assert list(map(set, array.columns())) == list(map(set, S.systems()[0]))
    assert list(map(set, array.rows())) == list(map(set, S.systems()[-1]))

    S.export("space.json")
    for again in (pickle.loads(pickle.dumps(S)), HeffterSpace.from_file("space.json")):
        assert (again, hash(again), repr(again)) == (S, hash(S), repr(S))
        assert again.systems() == S.systems()


def test_the_checker_can_fail():
    moduli, systems = space_oracle.as_tuples(41, Z41)
    assert not space_oracle.is_space(moduli, [systems[0], systems[0]])
    assert not space_oracle.is_space((43,), systems)
    assert not space_oracle.is_simple_as_written(
        *space_oracle.as_tuples(13, [[[1, 3, 9, 2, 5, 6]]])
    )
    cycles = HeffterSpace(Z41).cycle_systems()
    assert not space_oracle.are_orthogonal_cycle_systems([cycles[0], cycles[0]], 820)
    assert not space_oracle.are_orthogonal_cycle_systems([cycles[0], cycles[1][1:]], 820)


def test_two_systems_give_a_surface():
    H = HeffterSpace(Z41).array(0, 2)
    assert isinstance(H, HeffterArray)
    assert H.modulus() == 41
    E = EXAMPLES[35, 5, 5]().array(1, 4).biembedding()
    assert set(E.cross_check(routes="face_cycles").results().values()) == {711}


@given(st.integers(0, 2), st.integers(0, 4), st.integers(0, 3), st.integers(-20, 20))
def test_a_misprint_is_found_and_mended(s, b, p, point):
    systems = copy.deepcopy(Z41)
    systems[s][b][p] = point
    if systems == Z41:
        return
    with pytest.raises(InvalidArrayError, match=f"block {b} of system {s} = .* sums to") as caught:
        HeffterSpace(systems)
    assert (
        f"changing point {p} of block {b} of system {s} from {point} to {Z41[s][b][p]} "
        "would mend the space"
    ) in caught.value.hints


@pytest.mark.parametrize(
    ("systems", "group", "message"),
    [
        ([], 7, "no systems"),
        ([[]], 7, "no points in its first block"),
        ([[[1, 3, -4], [2, 5]]], 13, "block 1 of system 0 has 2 points where block 0 has 3"),
        ([[[1, 2, "x"]]], 7, "point 2 of block 0 of system 0 is 'x', which is not an element"),
        ([[[1, 2, -3]]], 11, "Z_11 does not suit 3 points"),
        ([[[1, 3, -4], [2, 5, 6]], [[1, 3, -4]]], 13, "system 1 has 3 points where system 0 has 6"),
        ([[[1, -1, 0]]], 7, "negatives of each other.* = 0 is 0 in Z_7"),
        ([[[1, 3, -4], [1, 3, -4]]], 13, "are equal.*is a point for x in .2, 5, 6."),
        ([[[1, 3, 4]]], 8, "4 is its own negative"),
        ([[[1, 2, -3]]], 9, "no subgroup of order 3"),
        ([[[1, 2, -3]], [[-1, -2, 3]]], 7, r"system 1 lacks, unlike system 0, the points \(-3, 1"),
        ([Z41[0], Z41[1], Z41[0]], 41, "block 4 of system 0 and block 4 of system 2 have"),
        ([[1, 2, -3]], 7, "system 0: block 0 is 1, which is not a list"),
    ],
)
def test_faults_are_named(systems, group, message):
    with pytest.raises(InvalidArrayError) as caught:
        HeffterSpace(systems, group)
    caught.match(message)


def test_equality_ignores_order():
    shuffled = [[block[::-1] for block in system[::-1]] for system in Z41[::-1]]
    assert HeffterSpace(shuffled) == HeffterSpace(Z41) != HeffterSpace(Z41[:2])


def test_shiftable():
    H = heffter_array(6, 6, 4, shiftable=True)
    assert HeffterSpace([H.row_system(), H.column_system()]).is_shiftable()
    H = heffter_array(3, 4, integer=True)
    S = HeffterSpace([H.row_system(), H.column_system()])
    assert (S.is_integer(), S.is_shiftable()) == (True, False)
    assert not HeffterSpace(Z41).is_integer()


@pytest.mark.parametrize(
    ("rulers", "field", "error", "message"),
    [
        ([[1, 24, 25, 43, 48]], 71, InvalidArrayError, "sums to 70"),
        ([[1, 24, 25, 43, 49]] * 2, 71, InvalidArrayError, "ruler 0 have the same quotient"),
        ([[1, 2, 4, 8, 32]], 71, InvalidArrayError, "1 and 32 of ruler 0 agree modulo 5"),
        ([[1, 2, 4]], 71, InvalidArrayError, "no divisor of 35"),
        ([[1, 2, "?"]], 71, InvalidArrayError, "a mark of ruler 0 is '.'"),
        ([[1, 2, 4]], 73, ValueError, "3 modulo 4, not Z_73"),
        ([[1, 2, 4]], 15, ValueError, "3 modulo 4, not Z_15"),
        ([[1, 2, 4]], None, TypeError, "give field="),
    ],
)
def test_faulty_rulers(rulers, field, error, message):
    with pytest.raises(error, match=message):
        HeffterSpace.from_rulers(rulers, field)


def test_a_field_whose_polynomial_is_not_primitive():
    field = GF(343, "b", modulus=[2, 0, 0, 1])
    assert field.gen().multiplicative_order() < 342
    S = heffter_space(171, 9, 9, group=field)
    assert all(x.is_square() for x in S.points())
    assert space_oracle.is_space(*judged(S))
    assert HeffterSpace.from_rulers([S.systems()[0][0]]) == S


@pytest.mark.parametrize(
    "parameters",
    [
        *[(33, 3, 3), (35, 5, 5), (105, 7, 7), (135, 9, 9), (209, 11, 11), (75, 5, 10)],
        *[(24, 4, 3), (36, 4, 4), (30, 5, 3), (33, 3, 6), (42, 6, 2), (40, 8, 1), (171, 3, 12)],
    ],
    ids=str,
)
def test_spaces_are_built(parameters):
    S = heffter_space(*parameters)
    assert S.parameters() == parameters
    assert space_oracle.is_space(*judged(S))
    assert space_oracle.is_simple_as_written(*judged(S))


def test_two_systems_are_the_array():
    assert heffter_space(35, 5, 2).array() == heffter_array(7, 7, 5)


def test_seeds():
    assert heffter_space(105, 7, 7, seed=1) == heffter_space(105, 7, 7, seed=1)
    assert heffter_space(105, 7, 7, seed=1) != heffter_space(105, 7, 7, seed=2)


@pytest.mark.parametrize(
    ("parameters", "reason"),
    [
        ((8, 2, 2), "two points"),
        ((20, 3, 2), "blocks of 3"),
        ((20, 5, 2), "has only 4"),
        ((9, 3, 5), "10 others"),
    ],
)
def test_counting(parameters, reason):
    with pytest.raises(NonexistenceError, match=reason):
        heffter_space(*parameters)
    assert heffter_space(*parameters, existence=True) is False


@pytest.mark.parametrize(
    ("v", "k", "group"),
    [(3, 3, None), (6, 3, None), (7, 7, None), (20, 10, None), (12, 4, None), (12, 6, (5, 5))],
)
def test_one_system(v, k, group):
    S = heffter_space(v, k, 1, group=group)
    assert S.parameters() == (v, k, 1)
    assert space_oracle.is_space(*judged(S))
    assert space_oracle.is_simple_as_written(*judged(S))


def test_giving_up_is_no_proof():
    with pytest.raises(SearchGaveUpError, match="may exist") as caught:
        heffter_space(33, 3, 16, effort=0.002)
    assert heffter_space(33, 3, 16, effort=0.002, existence=True) is Unknown
    assert heffter_space(33, 3, caught.value.lower_bound, effort=0.002, existence=True) is True


def test_bad_parameters():
    with pytest.raises(ValueError, match="positive"):
        heffter_space(9, 3, 0)
    with pytest.raises(ValueError, match="order 19, not Z_21"):
        heffter_space(9, 3, 2, group=21)
    with pytest.raises(LimitError):
        heffter_space(3 * 10**7, 3, 3)


def test_json_as_others_save_it():
    text = json.dumps({"systems": Z41, "group": 41}, indent=1).replace("\n", "\r\n")
    Path("space.json").write_bytes(text.encode("utf-16"))
    assert HeffterSpace.from_file("space.json") == HeffterSpace(Z41)
    with pytest.warns(UserWarning, match="'modulus' were not read"):
        HeffterSpace.from_string(json.dumps({"systems": Z41, "modulus": 41}))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2 4", "this is none"),
        ("[[1, 2, 4]]", 'with a list "systems"'),
        ('{"systems": [], "systems": []}', "twice"),
        ('{"format_version": 2, "systems": []}', "upgrade"),
        ('{"group": "Z_9", "systems": [[[1, 2, 4]]]}', "names the group Z_9, not Z_7"),
        ("[" * 100_000, "too deeply"),
    ],
    ids=lambda text: text[:20],
)
def test_faulty_json(text, message):
    with pytest.raises(FileFormatError, match=message):
        HeffterSpace.from_string(text, 7)
