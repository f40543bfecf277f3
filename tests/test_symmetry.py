"""Isomorphisms and automorphisms, beside Sage's on the graph of flags."""

import itertools
import random
from collections import Counter

import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.graphs.graph import Graph
from sage.graphs.graph_generators import graphs
from samples import BIEMBEDDINGS, H33, H34, K7_ON_TORUS, SURFACES, maps, relabelled

from sage_heffter import Embedding, HeffterArray, biembedding


def flags(E, reflections):
    oriented = E.is_orientable() and not reflections
    edges, colors = oracle.flag_graph(E.rotation_system(), E.twisted_edges(), oriented)
    number = {x: k for k, x in enumerate(itertools.chain(*colors))}
    graph = Graph([(number[x], number[y]) for x, y in edges], format="list_of_edges")
    return graph, [[number[x] for x in color] for color in colors]


def sage_form(E, reflections):
    graph, partition = flags(E, reflections)
    canonical = graph.canonical_label(partition=partition, algorithm="sage")
    return frozenset(map(frozenset, canonical.edge_iterator(labels=False)))


def carries(bijection, E, F, reflections):
    image = [[bijection[x] for x in face] for face in E.faces()]
    if not E.is_orientable():
        return oracle.undirected(image) == oracle.undirected(F.faces())
    images = [image, [face[::-1] for face in image]][: 1 + reflections]
    return oracle.directed(F.faces()) in map(oracle.directed, images)


def scrambled(E, seed):
    """Return ``E`` with other names, and with the rotations at some vertices reversed."""
    rng = random.Random(seed)
    rotation, twisted = E.rotation_system(), set(map(frozenset, E.twisted_edges()))
    for x in [] if E.is_orientable() else rng.sample(list(rotation), len(rotation) // 2):
        rotation[x].reverse()
        twisted ^= {frozenset((x, y)) for y in rotation[x]}
    names = rng.sample([f"v{k}" for k in range(len(rotation))], len(rotation))
    name = dict(zip(rotation, names))
    return Embedding(relabelled(rotation, names), [[name[x] for x in edge] for edge in twisted])


@pytest.mark.parametrize("reflections", [True, False])
def test_classes_of_all_maps_on_k4(reflections):
    edges = list(itertools.combinations(range(4), 2))
    orders = (
        [around, around[::-1]] for around in ([y for y in range(4) if y != x] for x in range(4))
    )
    every = [
        Embedding(dict(enumerate(rotation)), twisted)
        for rotation in itertools.product(*orders)
        for k in range(4)
        for twisted in itertools.combinations(edges[3:], k)
    ]
    pairs = {(E.canonical_form(reflections=reflections), sage_form(E, reflections)) for E in every}
    assert len(pairs) == len(dict(pairs)) == len({theirs for _, theirs in pairs}) > 10


@given(maps(most_vertices=4), maps(most_vertices=4), st.booleans())
def test_isomorphism_of_any_two_maps(first, second, reflections):
    E = Embedding(*first)
    for F in (Embedding(*second), E.mirror()):
        found, bijection = E.is_isomorphic(F, certificate=True, reflections=reflections)
        assert found == (sage_form(E, reflections) == sage_form(F, reflections))
        assert carries(bijection, E, F, reflections) if found else bijection is None


@given(maps(most_vertices=6), st.booleans())
def test_the_group_of_any_map(data, reflections):
    E = Embedding(*data)
    group = E.automorphism_group(reflections=reflections)
    vertices = E.vertices()
    bijections = (dict(zip(vertices, image)) for image in itertools.permutations(vertices))
    expected = [list(x.values()) for x in bijections if carries(x, E, E, reflections)]
    assert sorted([g(x) for x in vertices] for g in group) == expected


@pytest.mark.parametrize("E", SURFACES.values(), ids=SURFACES)
def test_names_do_not_matter(E):
    F = scrambled(E, 1)
    found, bijection = E.is_isomorphic(F, certificate=True, reflections=False)
    assert found
    assert carries(bijection, E, F, reflections=False)
    assert hash(E.canonical_form()) == hash(F.mirror().canonical_form())
    group = F.automorphism_group()
    assert group.order() == E.automorphism_group().order()
    assert sorted(group.domain()) == F.vertices()
    assert all(carries({x: g(x) for x in F.vertices()}, F, F, True) for g in group.gens())


@pytest.mark.parametrize("name", ["square", "relative", "weak, orientable", "weak, twisted"])
@pytest.mark.parametrize("reflections", [True, False])
def test_the_group_of_a_biembedding(name, reflections):
    graph, partition = flags(BIEMBEDDINGS[name], reflections)
    order = graph.automorphism_group(partition, order=True, return_group=False, algorithm="sage")
    assert BIEMBEDDINGS[name].automorphism_group(reflections=reflections).order() == order


def test_known_groups():
    torus = Embedding(K7_ON_TORUS)
    assert [torus.automorphism_group(reflections=x).order() for x in (True, False)] == [42, 42]
    assert not torus.is_isomorphic(torus.mirror(), reflections=False)
    G = graphs.CubeGraph(3)
    assert G.is_planar(set_embedding=True)
    cube = Embedding.from_graph(G)
    assert [cube.automorphism_group(reflections=x).order() for x in (True, False)] == [48, 24]
    H = HeffterArray(H33)
    tours = H.all_compatible_orderings(knights_tours=True)
    orders = Counter(H.biembedding(*tour).automorphism_group().order() for tour in tours)
    assert orders == {19: 12, 57: 12}


def test_tuples_as_vertices_of_the_group():
    G = graphs.Grid2dGraph(3, 3)
    assert G.is_planar(set_embedding=True)
    group = Embedding.from_graph(G).automorphism_group()
    assert {g((0, 0)) for g in group} == {(0, 0), (0, 2), (2, 0), (2, 2)}


def test_a_large_biembedding():
    E = biembedding(3, 100)
    assert E.automorphism_group().order() == 601
    assert E.is_isomorphic(E.mirror())
    assert not E.is_isomorphic(biembedding(3, 100, seed=1))


def brute_form(rotation, reflections):
    """Return the least map got by numbering a cyclic K_v round vertex 0, in every way."""
    forms = []
    for sense in (1, -1)[: 1 + reflections]:
        around = rotation[0][::sense]
        for k in range(len(around)):
            number = {x: i for i, x in enumerate([0, *around[k:], *around[:k]])}
            rows = ([number[y] for y in rotation[x][::sense]] for x in around[k:] + around[:k])
            forms.append([row[row.index(0) :] + row[: row.index(0)] for row in rows])
    return str(min(forms))


@pytest.mark.parametrize(("rows", "reflections"), [(H33, True), (H33, False), (H34, True)])
def test_the_classes_of_the_smallest_arrays(rows, reflections):
    H = HeffterArray(rows)
    classes, every = (
        [brute_form(E.rotation_system(), reflections) for E in surfaces]
        for surfaces in (
            H.biembeddings(reflections=reflections),
            H.biembeddings(up_to_isomorphism=False),
        )
    )
    assert sorted(classes) == sorted(set(every))
