"""The automorphisms of a numbered graph, by Sage's refinement of partitions.

This needs neither bliss, nauty nor GAP, so every Sage has it. The group is the same on all, but
two Sages may list different generators.

EXAMPLES::

    sage: from sage_heffter._conversion.automorphisms import automorphisms
    sage: square = [(0, 1), (1, 2), (2, 3), (0, 3)]
    sage: automorphisms(4, square)[1], automorphisms(4, square, fixed=[0])
    (8, ([[0, 3, 2, 1]], 2))
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import accumulate

from .._sage import Graph, search_tree

Edges = Sequence[tuple[int, int]]
#: Generators, each as the list of its images, and the order of the group.
Automorphisms = tuple[list[list[int]], int]


def automorphisms(
    order: int, edges: Edges, fixed: Collection[int] = (), kinds: Sequence[int] = ()
) -> Automorphisms:
    """Return the automorphisms of a simple graph that fix each of the vertices ``fixed``.

    If there are ``kinds``, they are the lengths of consecutive runs of vertices, of which each is
    kept as a set.
    """
    fixed = set(fixed)
    cells = [[x] for x in sorted(fixed)]
    cells += ([x for x in run if x not in fixed] for run in _runs(kinds or [order]))
    graph = _graph(order, edges)
    generators, size = search_tree(graph, list(filter(None, cells)), lab=False, order=True)
    return generators, int(size)


def canonical_edges(order: int, edges: Edges, kinds: Sequence[int] = ()) -> set[frozenset[int]]:
    """Return edges that two simple graphs with the same ``kinds`` share just if isomorphic."""
    cells = [list(run) for run in _runs(kinds or [order]) if run]
    *_, number = search_tree(_graph(order, edges), cells, lab=True, certificate=True)
    return {frozenset((number[u], number[v])) for u, v in edges}


def automorphisms_of_darts(order: int, edges: Edges, fixed: Collection[int] = ()) -> Automorphisms:
    """Return the automorphisms of a connected multigraph that fix each of the darts ``fixed``.

    They permute the darts, of which edge e has 2e at its first vertex and 2e + 1 at its second.
    So they include those that exchange parallel edges, or turn a loop round. The darts of such
    edges become new vertices; any other dart is known by its two ends.
    """
    tails = [x for edge in edges for x in edge]
    ends = [(tails[dart], tails[dart ^ 1]) for dart in range(len(tails))]
    multiplicity = Counter(ends)  # the two darts of a loop have the same ends
    names: list[tuple[int, ...]] = []
    simple_edges = set()
    size = order
    for dart, (u, v) in enumerate(ends):
        if multiplicity[u, v] == 1:
            names.append((u, v))
            simple_edges.add((min(u, v), max(u, v)))
            continue
        names.append((u, size))
        simple_edges.add((u, size))
        if dart % 2 == 1:
            simple_edges.add((size - 1, size))
        size += 1
    fixed_vertices = {x for dart in fixed for x in names[dart]}
    generators, group_order = automorphisms(
        size, sorted(simple_edges), fixed_vertices, [order, size - order]
    )
    dart_named = {name: dart for dart, name in enumerate(names)}
    return [[dart_named[g[u], g[v]] for u, v in names] for g in generators], group_order


def _runs(lengths: Sequence[int]) -> list[range]:
    return [range(stop - length, stop) for length, stop in zip(lengths, accumulate(lengths))]


def _graph(order: int, edges: Edges) -> Graph:
    return Graph([range(order), edges], format="vertices_and_edges")
