"""Designs to test with, and a plain enumeration of their biembeddings.

It imports nothing from sage_heffter. Two surfaces are compared by :func:`map_oracle.code`.
"""

import random
from itertools import combinations, permutations

import igraph


def cyclic(v, *bases):
    return [[(x + b) % v for b in base] for base in bases for x in range(v)]


def projective(dimension):
    points = range(1, 2 ** (dimension + 1))
    return [[x - 1, y - 1, (x ^ y) - 1] for x, y in combinations(points, 2) if y < x ^ y]


def random_triple_system(v, seed):
    """Return an STS(v) by Stinson's hill-climbing."""
    rng = random.Random(seed)
    third = {}
    while len(third) < v * (v - 1):
        x = rng.randrange(v)
        free = [y for y in range(v) if y != x and (x, y) not in third]
        if free:
            y, z = rng.sample(free, 2)
            if (y, z) in third:
                for pair in permutations((y, z, third[y, z]), 2):
                    del third[pair]
            third.update({(a, b): c for a, b, c in permutations((x, y, z))})
    return sorted([a, b, c] for (a, b), c in third.items() if a < b < c)


def pasch_switches(triples):
    """Yield the systems in which four triples on six points are traded for the other four."""
    third = {(a, b): c for triple in triples for a, b, c in permutations(triple)}
    for one, other in combinations(map(set, triples), 2):
        if one & other:
            (x,), (a, b) = one & other, sorted(one - other)
            for c, d in permutations(other - one):
                y = third[a, c]
                if y == third[b, d] and x == min(x, y, a, b, c, d):
                    old = [one, other, {y, a, c}, {y, b, d}]
                    new = [[y, a, b], [y, c, d], [x, a, c], [x, b, d]]
                    yield [triple for triple in triples if set(triple) not in old] + new


def reduced_latin_squares(n):
    """Yield the squares whose first row and column are in order."""
    rows_from = {i: [row for row in permutations(range(n)) if row[0] == i] for i in range(n)}

    def completions(rows):
        if len(rows) == n:
            yield [list(row) for row in rows]
            return
        for row in rows_from[len(rows)]:
            if all(x != y for earlier in rows for x, y in zip(row, earlier)):
                yield from completions([*rows, row])

    return completions([tuple(range(n))])


def triples_of(square):
    n = len(square)
    return [[i, n + j, 2 * n + square[i][j]] for i in range(n) for j in range(n)]


def random_cycle_system(edges, rng):
    """Return cycles that decompose a graph with even degrees, cut from random walks."""
    left, cycles = set(map(frozenset, edges)), []
    while left:
        walk = [min(min(edge) for edge in left)]
        while len(set(walk)) == len(walk):
            ways = sorted(min(edge - {walk[-1]}) for edge in left if walk[-1] in edge)
            walk.append(rng.choice([x for x in ways if walk[-2:-1] != [x]]))
        cycles.append(walk[walk.index(walk[-1]) : -1])
        left -= edges_of(cycles[-1:])
    return cycles


def edges_of(cycles):
    return {frozenset((cycle[i - 1], cycle[i])) for cycle in cycles for i in range(len(cycle))}


def copies_on_the_same_edges(first, second):
    """Yield ``second`` under every permutation that gives it the edges of ``first``."""
    edges = edges_of(first)
    for image in permutations(range(len(set().union(*edges)))):
        copy = [[image[x] for x in cycle] for cycle in second]
        if edges_of(copy) == edges:
            yield copy


def flag_moves(faces):
    """Return the involutions of the flags (face, vertex, neighbour) of a simple graph."""
    along, corner, across, on_arc = {}, {}, {}, {}
    for number, face in enumerate(faces):
        for i, x in enumerate(face):
            for y, z in permutations((face[i - 1], face[(i + 1) % len(face)])):
                along[number, x, y] = number, y, x
                corner[number, x, y] = number, x, z
                on_arc.setdefault((x, y), []).append((number, x, y))
    for one, other in on_arc.values():
        across[one], across[other] = other, one
    return along, corner, across


def canonical_form(triples):
    """Return what two sets of triples on 0, 1, ... share just if they are isomorphic, by bliss."""
    points = 1 + max(map(max, triples))
    graph = igraph.Graph([(x, i) for i, triple in enumerate(triples, points) for x in triple])
    order = graph.canonical_permutation(color=[0] * points + [1] * len(triples))
    return frozenset(map(frozenset, graph.permute_vertices(order).get_edgelist()))


def triple_systems_of_order_15():
    """Return the 80: PG(3,2), all that Pasch switches make of it, and the one with no Pasch."""
    systems = [projective(3)]
    known = {canonical_form(systems[0])}
    for system in systems:
        for switched in pasch_switches(system):
            if (form := canonical_form(switched)) not in known:
                known.add(form)
                systems.append(switched)
    short_orbit = [[x, x + 5, x + 10] for x in range(5)]
    systems.append(cyclic(15, [0, 1, 4], [0, 2, 9]) + short_orbit)
    assert len(set(map(canonical_form, systems))) == 80
    return systems
