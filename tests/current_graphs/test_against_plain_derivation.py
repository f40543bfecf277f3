"""Random current graphs of index 1 to 4, against a derivation that shares no code with ours."""

import pickle
import random
import warnings
from collections import Counter

import current_graph_oracle as oracle
import map_oracle
import pytest
from map_oracle import add, negative

from sage_heffter import CurrentGraph, Embedding, InvalidEmbeddingError

GROUPS = [(4,), (5,), (6,), (8,), (9,), (12,), (2, 2), (2, 4), (3, 3), (2, 6), (4, 3), (2, 2, 2)]
SEEDS = 25


def random_map(rng, index, has_twists):
    """Return the rotations and the twisted edges of a connected map with ``index`` faces."""
    while True:
        order = rng.randint(1, 5)
        ends = [(x, rng.randrange(x)) for x in range(1, order)]
        ends += [(rng.randrange(order), rng.randrange(order)) for _ in range(rng.randint(1, 5))]
        rotations = {x: [] for x in rng.sample(range(order), order)}
        for edge, pair in enumerate(ends):
            for x in pair:
                rotations[x].insert(rng.randint(0, len(rotations[x])), edge)
        twisted = {edge for edge in range(len(ends)) if has_twists and rng.random() < 0.4}
        if len(oracle.passages(rotations, twisted)) == index:
            return rotations, twisted


def random_drawing(rng, index, has_twists):
    """Return a group and a drawing whose faces belong to the cosets of a subgroup."""
    subgroup, elements = (), ()
    while not subgroup or len(subgroup) * index != len(elements):
        moduli = rng.choice(GROUPS)
        elements = map_oracle.elements(moduli)
        subgroup = sorted(map_oracle.span(moduli, rng.sample(elements, rng.randint(1, 3))))
    least = sorted({min(add(moduli, x, h) for h in subgroup) for x in elements})
    cosets = least[:1] + rng.sample(least[1:], index - 1)
    rotations, twisted = random_map(rng, index, has_twists)
    first_side, currents = {}, {}
    for coset, face in zip(cosets, oracle.passages(rotations, twisted)):
        for passage in face:
            if passage.edge in first_side:
                step = add(
                    moduli, first_side[passage.edge], negative(moduli, coset), rng.choice(subgroup)
                )
                currents[passage.edge] = step if passage.sign == 1 else negative(moduli, step)
            first_side[passage.edge] = coset
    letters = {x: "vwxyz"[x] for x in rotations if rng.random() < 0.3}
    return moduli, rotations, currents, twisted, letters


def current_graph(moduli, rotations, currents, twisted, letters):
    if len(moduli) == 1:
        currents = {edge: x for edge, (x,) in currents.items()}
    return CurrentGraph(rotations, currents, moduli, twisted, letters=letters)


def unoriented(faces):
    """Count the faces up to start and direction, with ``x0`` and ``x1`` both as ``x``."""

    def name(x):
        if isinstance(x, str):
            return x[0]
        return str(tuple(map(int, x)) if isinstance(x, tuple) else (int(x),))

    def least(face):
        return min(way[i:] + way[:i] for way in (face, face[::-1]) for i in range(len(face)))

    return Counter(least(tuple(map(name, face))) for face in faces)


def samples(index, has_twists, count=SEEDS):
    """Yield ``count`` drawings that derive a surface; the others met must be refused."""
    rng = random.Random(2 * index + has_twists)
    while count:
        drawing = random_drawing(rng, index, has_twists)
        expected = oracle.derived(*drawing)
        if expected is None:
            with pytest.raises(InvalidEmbeddingError, match="not connected"):
                current_graph(*drawing)
        else:
            count -= 1
            yield current_graph(*drawing), expected


every_kind = pytest.mark.parametrize(
    ("index", "has_twists"), [(index, twists) for index in (1, 2, 3, 4) for twists in (False, True)]
)


@every_kind
def test_the_derived_surface(index, has_twists):
    for C, (around, twists, letter_after) in samples(index, has_twists):
        E = C.derived_embedding()
        faces = oracle.faces(around, twists, letter_after)
        is_orientable, genus = map_oracle.surface(around, twists)
        assert C.index() == index
        assert E.is_orientable() == is_orientable
        assert (E.genus() if is_orientable else E.crosscap_number()) == genus
        assert E.face_counts() == Counter(map(len, faces))
        assert unoriented(E.faces()) == unoriented(faces)
        assert E.cross_check(routes=["quotient", "face_cycles"]).results()["quotient"] == genus

        written_out = E.edge_rotations(), E.twisted_edges()
        assert unoriented(map_oracle.faces(*written_out)) == unoriented(faces)
        explicit = Embedding.from_edge_rotations(*written_out)
        assert (explicit, hash(explicit)) == (E, hash(E))
        assert explicit.is_simple() == E.is_simple()
        assert explicit.faces_are_cycles() == E.faces_are_cycles()


@pytest.mark.parametrize("index", [1, 2, 3, 4])
def test_each_rotation_is_a_shifted_log(index):
    for C, (around, _, _) in samples(index, has_twists=False):
        E = C.derived_embedding()
        for x, edges in around.items():
            ends = [[y for y, far in edge if (y, far) != (x, k)] for k, edge in enumerate(edges)]
            expected = [y if len(y) > 1 else y[0] for (y,) in ends]
            found = [y for y in E.rotation(x if len(x) > 1 else x[0]) if not isinstance(y, str)]
            assert any(found[i:] + found[:i] == expected for i in range(len(found)))


@every_kind
def test_every_other_form_gives_it_back(index, has_twists):
    for C, _ in samples(index, has_twists):
        E = C.derived_embedding()
        for other in (E.current_graph(), CurrentGraph.from_logs(C.to_string())):
            assert (other, hash(other)) == (C, hash(C))
            assert other.derived_embedding() == E
        assert other.embedding().is_isomorphic(C.embedding())

        drawing = other.rotations(), other.currents(), other.group(), other.twisted_edges()
        redrawn = CurrentGraph(*drawing, letters=other.letters())
        assert unoriented(redrawn.derived_embedding().faces()) == unoriented(E.faces())
        assert has_twists or redrawn == C

        loaded = pickle.loads(pickle.dumps(C))
        for name in ("to_string", "rotations", "currents", "twisted_edges", "letters", "vortices"):
            assert getattr(loaded, name)() == getattr(C, name)()
        mirror = E.mirror().current_graph().derived_embedding()
        assert unoriented(mirror.faces()) == unoriented(E.faces())


@every_kind
def test_the_logs_derive_it_again_or_warn(index, has_twists):
    forms = [CurrentGraph.logs, lambda C: C.logs(marks=True), lambda C: C.to_string("latex")]
    for C, _ in samples(index, has_twists, count=10):
        for form in forms:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                logs = form(C)
            try:
                is_same = CurrentGraph.from_logs(logs, C.group()) == C
            except InvalidEmbeddingError:
                is_same = False
            assert is_same != bool(caught) or "subscripts" in str(caught[0].message)


@pytest.mark.parametrize("index", [2, 3, 4])
def test_a_log_that_is_given_backwards_is_turned(index):
    for C, _ in samples(index, has_twists=False, count=10):
        logs = C._logs
        last = range(logs.dual.offsets[-2], logs.dual.offsets[-1])
        *lines, final = C.to_string().splitlines()
        label, *words = final.split()
        leaves = iter(logs.dual.heads[last] != index - 1)
        starred = [x if x.isalpha() or not next(leaves) else x + "*" for x in words]
        turned = CurrentGraph.from_logs("\n".join([*lines, " ".join([label, *starred[::-1]])]))
        assert (turned, "*" in turned.to_string()) == (C, False)
        assert turned.derived_embedding() == C.derived_embedding()


def test_the_samples_have_every_feature():
    seen = set()
    for C, _ in [*samples(1, True), *samples(2, True)]:
        E = C.derived_embedding()
        features = {
            "not orientable": not E.is_orientable(),
            "orientable cascade": E.is_orientable() and C.twisted_edges(),
            "vortex with several vertices": "x1" in E.vertices(),
            "vortex without a letter": C.vortices().keys() - C.letters().keys(),
            "dead end": sum(not isinstance(x, str) for log in C.logs(marks=False) for x in log) % 2,
        }
        seen |= {name for name, is_there in features.items() if is_there}
    assert seen == set(features)
