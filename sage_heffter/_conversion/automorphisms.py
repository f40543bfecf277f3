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

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Sequence
from typing import Any

from .._sage import Graph, search_tree

Edges = Sequence[tuple[int, int]]
#: Generators, each as the list of its images, and the order of the group.
Automorphisms = tuple[list[list[int]], int]


def automorphisms(
    order: int, edges: Edges, fixed: Collection[int] = (), colors: Sequence[Any] = ()
) -> Automorphisms:
    """Return the automorphisms of a simple graph that fix each of the vertices ``fixed``.

    They keep the ``colors`` of the vertices, which may be anything that can be sorted and hashed.
    """
    cells = _cells(order, colors, fixed)
    generators, size = search_tree(_graph(order, edges), cells, lab=False, order=True)
    return generators, int(size)


def canonical_form(order: int, edges: Edges, colors: Sequence[Any] = ()) -> Hashable:
    """Return a value that two simple graphs share just if an isomorphism keeps their colours."""
    cells = _cells(order, colors)
    *_, number = search_tree(_graph(order, edges), cells, lab=True, certificate=True)
    return (
        frozenset((number[x], colors[x] if colors else None) for x in range(order)),
        frozenset(frozenset((number[u], number[v])) for u, v in edges),
    )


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
        size, sorted(simple_edges), fixed_vertices, [x >= order for x in range(size)]
    )
    dart_named = {name: dart for dart, name in enumerate(names)}
    return [[dart_named[g[u], g[v]] for u, v in names] for g in generators], group_order


def _cells(order: int, colors: Sequence[Any], fixed: Collection[int] = ()) -> list[list[int]]:
    """Return each fixed vertex by itself, and then the others of each colour."""
    of_color = defaultdict(list)
    for x in sorted(set(range(order)).difference(fixed)):
        of_color[colors[x] if colors else 0].append(x)
    return [[x] for x in sorted(set(fixed))] + [of_color[color] for color in sorted(of_color)]


def _graph(order: int, edges: Edges) -> Graph:
    return Graph([range(order), edges], format="vertices_and_edges")
