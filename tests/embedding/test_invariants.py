"""Widths, regularity, the Petrie dual, the medial map and contraction, against brute force."""

import math
import random
from collections import Counter

import map_oracle
import pytest
import width_oracle
from net_samples import K6, NAMED, bipyramid, planar, random_map, stacked
from sage.graphs.graph_generators import graphs
from samples import klein_bottle, torus_grid

from sage_heffter import Embedding, InvalidEmbeddingError, LimitError, biembedding


def plain(E):
    return E.edge_rotations(), E.twisted_edges()


def worn(E, seed, steps=2):
    """Return ``E`` after a few random flips, deletions and contractions."""
    rng = random.Random(seed)
    for _ in range(steps):
        edge = rng.choice(rng.choice(list(E.edge_rotations().values())))
        try:
            E = rng.choice([E.flip_edge, E.delete_edge, E.contract_edge])(*edge)
        except InvalidEmbeddingError:
            continue
    return E


def joined_by_a_neck(E):
    """Return two copies of a triangulation, glued along the rim of a face."""
    rim, *faces = E.faces()
    return Embedding.from_faces(faces + [[x if x in rim else -1 - x for x in f] for f in faces])


RANDOM = [random_map(seed, 7, 5) for seed in range(120)]
DENSE = [K6, K6.dual(), NAMED["K_7"], klein_bottle(3, 4), stacked(K6, 3), bipyramid(3)]
WORN = [worn(E, seed, seed % 3 + 1) for E in DENSE for seed in range(3)]


def test_widths_are_those_found_by_trying_every_curve():
    seen = set()
    for E in RANDOM + DENSE + WORN:
        widths = width_oracle.edge_width(*plain(E)), width_oracle.face_width(*plain(E))
        assert (float(E.edge_width()), float(E.face_width())) == widths
        seen.add(widths)
    assert seen >= {(1, 1), (2, 1), (3, 2), (3, 3), (5, 3), (math.inf, math.inf)}


def test_the_shortest_cycle_is_a_cycle_that_bounds_no_disc():
    for E in RANDOM + WORN:
        vertices = E.shortest_noncontractible_cycle()
        edges = E.shortest_noncontractible_cycle(edges=True)
        if E.euler_characteristic() == 2:
            assert vertices is edges is None
            continue
        assert len(set(vertices)) == len(set(edges)) == len(edges) == E.edge_width()
        assert [set(e[:2]) for e in edges] == list(map(set, zip(vertices, (2 * vertices)[1:])))
        assert not width_oracle.is_contractible(*plain(E), edges)


def test_the_checker_tells_a_face_from_a_cycle_round_the_torus():
    K7 = plain(NAMED["K_7"])
    assert width_oracle.is_contractible(*K7, [(0, 1), (1, 3), (0, 3)])
    assert not width_oracle.is_contractible(*K7, [(0, 1), (1, 2), (0, 2)])


@pytest.mark.parametrize(("m", "n"), [(3, 3), (4, 9), (12, 7)])
def test_the_widths_of_a_grid_on_the_torus(m, n):
    assert torus_grid(m, n).edge_width() == torus_grid(m, n).face_width() == min(m, n)


def test_the_shortest_cycle_may_separate_the_surface():
    def at(i, j):
        return i % 6 * 6 + j % 6

    cells = [(i, j) for i in range(6) for j in range(6)]
    triangles = [
        (at(i, j), at(i + a, j + 1 - a), at(i + 1, j + 1)) for i, j in cells for a in (0, 1)
    ]
    torus = Embedding.from_faces(triangles)
    E = joined_by_a_neck(torus)
    assert (torus.edge_width(), E.edge_width(), E.face_width()) == (6, 3, 3)
    assert set(E.shortest_noncontractible_cycle()) == set(torus.faces()[0])


def test_polyhedral_is_as_defined():
    spheres = [planar(G) for G in (graphs.CycleGraph(3), graphs.CompleteBipartiteGraph(2, 3))]
    maps = RANDOM[:40] + DENSE + WORN + [E.dual() for E in WORN[-6:]] + spheres
    answers = [E.is_polyhedral() for E in maps]
    assert answers == [width_oracle.is_polyhedral(*plain(E)) for E in maps]
    assert sum(answers) >= 6


def test_regular_means_an_automorphism_for_each_flag():
    cycles = [planar(graphs.CycleGraph(n)) for n in (3, 4)]
    paths = [planar(graphs.PathGraph(n)) for n in (2, 3)] + [planar(graphs.StarGraph(3))]
    maps = [*RANDOM, *DENSE, *cycles, *paths, torus_grid(3, 3), torus_grid(3, 4)]
    maps += [F for E in cycles for F in (E.dual(), E.petrie_dual(), E.dual().petrie_dual())]
    seen = set()
    for E in maps:
        images = list(map_oracle.isomorphisms(plain(E), plain(E)))
        regular = len(images) == 4 * E.num_edges()
        direct = sum(all(a[2] == b[2] for a, b in image.items()) for image in images)
        rotary = direct == 2 * E.num_edges() if E.is_orientable() else regular
        assert (E.is_regular(), E.is_regular(reflections=False)) == (regular, rotary)
        seen.add((regular, rotary))
    assert seen == {(False, False), (False, True), (True, True)}


def cyclic(walks):
    def least(walk):
        return min(way[k:] + way[:k] for way in (walk, walk[::-1]) for k in range(len(walk)))

    return Counter(least(tuple(walk)) for walk in walks if walk)


def walks(E, *, zigzag=False):
    """Return the faces or the Petrie walks as flags, each in both directions."""
    along, corner, across = map_oracle.flag_moves(*plain(E))
    left, found = set(along), []
    while left:
        flag, walk = min(left), []
        while flag in left:
            left.remove(flag)
            walk.append(flag)
            flag = corner[across[along[flag]] if zigzag else along[flag]]
        found.append(walk)
    return found


def test_the_faces_of_the_petrie_dual_are_the_zigzags():
    for E in RANDOM + DENSE:
        zigzags = [[x for x, _, _ in walk] for walk in walks(E, zigzag=True)]
        assert cyclic(2 * E.petrie_dual().faces()) == cyclic(zigzags)


def test_the_medial_map_has_a_face_for_each_vertex_and_each_face():
    for E in RANDOM + DENSE:
        rotations, M = E.edge_rotations(), E.medial()
        round_faces = [[rotations[x][k] for x, k, _ in walk] for walk in walks(E)]
        assert cyclic(2 * M.faces()) == cyclic(round_faces + 2 * list(rotations.values()))
        assert map_oracle.surface(*plain(M)) == map_oracle.surface(*plain(E))
        assert M.is_isomorphic(E.dual().medial())


def test_the_medial_map_keeps_the_orientation():
    K7 = NAMED["K_7"]
    x, y, z = K7.faces()[0]
    inside = [tuple(sorted(edge)) for edge in ((x, y), (y, z), (z, x))]
    assert any(tuple(inside[k:] + inside[:k]) in K7.medial().faces() for k in range(3))


def test_contraction_takes_the_edge_out_of_its_faces():
    for E in RANDOM[:60] + DENSE[:2]:
        rotations = E.edge_rotations()
        edges = {e for around in rotations.values() for e in around if e[0] != e[1]}
        for edge in edges if E.num_edges() > 1 else ():
            v, u, *k = edge
            F = E.contract_edge(u, v, *k)
            faces = [
                [u if x == v else x for x, place, _ in walk if rotations[x][place] != edge]
                for walk in walks(E)
            ]
            assert cyclic(2 * F.faces()) == cyclic(faces)
            assert map_oracle.surface(*plain(F)) == map_oracle.surface(*plain(E))


def test_a_lone_vertex():
    E = Embedding({0: [1], 1: [0]}).contract_edge(0, 1)
    assert E == E.petrie_dual() == Embedding({0: []})
    assert float(E.edge_width()) == float(E.face_width()) == math.inf
    assert E.is_regular()
    assert not E.is_polyhedral()


def test_the_surface_of_an_array():
    E = biembedding(3, 3)
    assert (E.edge_width(), E.face_width(), E.is_polyhedral()) == (3, 3, True)
    assert E.medial().genus() == E.contract_edge(0, 1).genus() == 20
    huge = biembedding(3, 1000)
    assert not huge.is_regular()
    for method in (huge.edge_width, huge.face_width, huge.is_polyhedral, huge.medial):
        with pytest.raises(LimitError, match="edges"):
            method()
