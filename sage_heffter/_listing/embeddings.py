"""The embeddings of a connected multigraph: one from each class, or all counted by genus.

**Problem.** The automorphisms of a graph permute its darts, and so its embeddings. Their orbits,
with mirror images joined, are the isomorphism classes.

**Method.** The search by faces takes a dart at each choice. The automorphisms that fix all darts
taken so far carry the maps below one choice to those below each other in its orbit. So only the
least dart of each orbit is tried, and in a count it stands for the whole orbit. That leaves each
rooted map once, and :mod:`.rooted_maps` keeps one of those for each class.

**Invariant.** A class is found at most once for each of its flags, however large the group.

EXAMPLES:

K_{3,3} has 72 automorphisms, and 64 rotation systems in three classes::

    sage: from sage_heffter import embeddings, genus_distribution
    sage: G = graphs.CompleteBipartiteGraph(3, 3)
    sage: genus_distribution(G), sorted(E.genus() for E in embeddings(G))
    ({1: 40, 2: 24}, [1, 1, 2])
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .._base.arithmetic import inverse, offsets_of
from .._embedding.explicit import ExplicitSurface
from .._genus.by_faces import FaceSearch
from .._genus.weights import CornerWeights, corner_weights
from .._search.budget import Budget
from .._search.quotient import Quotient
from .rooted_maps import FaceCount, RootedMapSearch
from .stabilizers import Stabilizer
from .trees import Path

#: The embeddings are listed only of graphs with at most so many edges.
MOST_EDGES = 500

#: The flags by which the rotations leave their darts, vertex after vertex.
Rings = tuple[int, ...]


class SymmetricGraph(NamedTuple):
    """A connected multigraph that has an edge, and the automorphisms of its darts."""

    order: int
    edges: list[tuple[int, int]]
    group: Stabilizer

    def weights(self) -> CornerWeights:
        graph = Quotient(self.order, self.edges)
        if any(u == v for u, v in self.edges):
            return CornerWeights(graph, 1)
        if len(set(self.edges)) < graph.size or graph.size == 1:
            return CornerWeights(graph, 2)
        if any(graph.degree(vertex) == 1 for vertex in range(self.order)):
            return CornerWeights(graph, 3)
        return corner_weights(graph)


class _FaceTree:
    """The choices of a search by faces, each the least of its orbit."""

    short_run = 20_000

    def __init__(self, search: FaceSearch, group: Stabilizer) -> None:
        self._search = search
        self._fixing_root = group.fixing(search.root() // 2)
        self.length = search.length

    def choices(self, path: Path) -> list[int]:
        self._search.go_to(path)
        least = self._stabilizer(path).least
        return [flag for flag in self._search.choices() if least[flag // 2] == flag // 2]

    def symmetries(self, path: Path) -> int:
        return self._stabilizer(path).order

    def _stabilizer(self, path: Path) -> Stabilizer:
        group = self._fixing_root
        for flag in path:
            group = group.fixing(flag // 2)
        return group

    def _takes_least_darts(self, path: Iterable[int]) -> bool:
        group = self._fixing_root
        for flag in path:
            if group.order == 1:
                break
            if group.least[flag // 2] != flag // 2:
                return False
            group = group.fixing(flag // 2)
        return True


class EmbeddingTree(_FaceTree):
    """The :class:`.trees.Tree` of the classes that have so many ``faces``, or with 0 any number."""

    def __init__(self, graph: SymmetricGraph, faces: int, orientable: bool) -> None:
        search = RootedMapSearch(graph.weights(), faces, orientable)
        search.compare_with(graph.group.orbit[search.root() // 2])
        super().__init__(search, graph.group)

    def results(self, path: Path, budget: Budget) -> Iterator[Rings]:
        search = self._search
        search.go_to(path)
        while budget.run(search) and search.has_found:
            if self._takes_least_darts(search.chosen):
                yield tuple(flag for x in range(search.graph.order) for flag in search.map.ring(x))


class CountingTree(_FaceTree):
    """The :class:`.trees.Tree` whose results count rotation systems by their numbers of faces."""

    _search: FaceCount

    def __init__(self, graph: SymmetricGraph) -> None:
        super().__init__(FaceCount(graph.weights()), graph.group)

    def results(self, path: Path, budget: Budget) -> Iterator[dict[int, int]]:
        self._search.go_to(path)
        budget.run(self._search)
        # The path stands for its orbit, whose size is the index of its stabilizer.
        copies = self._fixing_root.order // self.symmetries(path)
        yield {faces: copies * count for faces, count in self._search.take_counts().items()}


def surfaces_of(
    labels: Sequence[Hashable], edges: list[tuple[int, int]], found: Iterable[Rings]
) -> Iterator[ExplicitSurface]:
    """Yield the surface of each result. An orientable one was built with no twisted edge."""
    labels = range(len(labels)) if list(labels) == list(range(len(labels))) else tuple(labels)
    offsets = offsets_of(np.bincount(np.ravel(edges)))
    for rings in found:
        darts, sides = np.divmod(rings, 2)
        reverse = inverse(darts)[darts ^ 1]
        yield ExplicitSurface(labels, offsets, reverse, sides != sides[reverse])
