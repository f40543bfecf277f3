"""Where to cut a surface so that it opens into one disc.

Gluing the faces along a spanning tree of the dual gives a disc, and the other edges are the
cut. Where a cut ends at a vertex, it can be zipped shut from there.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Iterator
from itertools import cycle, islice

import networkx
import numpy as np

from .._base.arithmetic import Bools, Ints
from .._base.randomness import generator
from .sides import Patches, Sides

#: So many trees are tried, or one for each vertex, until so many sides have been gone through.
_LEAST_TREES, _SEARCH = 12, 60_000


def absorbed(sides: Sides) -> Bools:
    """Mark edges whose gluing leaves no patch with under three sides, unless it is the only one.

    Those are the edges that have to bend. All others can be straight.
    """
    glued = np.zeros(len(sides), dtype=bool)
    face, mate = sides.faces.tolist(), sides.mates.tolist()
    rims = [set(range(*ends)) for ends in zip(sides.offsets, sides.offsets[1:])]
    patch = networkx.utils.UnionFind()
    for start in range(sides.num_faces):
        while len(rims[small := patch[start]]) < 3:
            p = next((p for p in sorted(rims[small]) if patch[face[mate[p]]] != small), None)
            if p is None:
                break
            other = patch[face[mate[p]]]
            glued[[p, mate[p]]] = True
            rims[other] ^= rims[small] ^ {p, mate[p]}
            patch.union(small, other)
            rims[patch[small]] = rims[other]
    return glued


def _loop_lengths(sides: Sides, usable: Bools, roots: Iterable[int]) -> Ints:
    """Return the length of the loop that each edge closes in a breadth-first tree, or 0."""
    tails, heads = sides.tails.tolist(), sides.heads.tolist()
    around: list[list[int]] = [[] for _ in range(max(tails) + 1)]
    for p in np.flatnonzero(usable & sides.leading).tolist():
        around[tails[p]].append(p)
        around[heads[p]].append(p)
    depth = dict.fromkeys(roots, 0)
    queue, tree = list(depth), []
    for x in queue:
        for p in around[x]:
            if (y := tails[p] + heads[p] - x) not in depth:
                depth[y] = depth[x] + 1
                queue.append(y)
                tree.append(p)
    depths = np.array([depth[x] for x in range(len(around))])
    lengths = depths[sides.tails] + depths[sides.heads] + 1
    lengths[tree] = 0
    return lengths


def _dual_tree(sides: Sides, first: Bools, weights: Ints) -> Bools:
    """Mark the heaviest spanning tree of the dual that has the edges ``first``."""
    order = np.lexsort((-weights, ~first))
    order = order[sides.leading[order]]
    near, far = sides.faces[order].tolist(), sides.faces[sides.mates[order]].tolist()
    glued = np.zeros(len(sides), dtype=bool)
    patch = networkx.utils.UnionFind()
    for p, a, b in zip(order.tolist(), near, far):
        if patch[a] != patch[b]:
            patch.union(a, b)
            glued[p] = True
    return glued | glued[sides.mates]


def trees(pieces: Patches) -> Iterator[Bools]:
    """Yield trees of the dual that each leave the shortest loops through some vertex to be cut."""
    sides, rng = pieces.sides, generator(0)
    roots = np.argsort(-np.bincount(sides.tails), kind="stable").tolist()
    count = min(max(len(roots), _LEAST_TREES), _SEARCH // len(sides))
    for root in islice(cycle(roots), count):
        lengths = _loop_lengths(sides, ~pieces.glued, [root])
        yield _dual_tree(sides, pieces.glued, lengths + rng.random_sample(len(sides)))


def tree_inside(pieces: Patches, rim: Ints) -> Bools:
    """Mark a tree of the dual of a sphere that crosses ``rim`` as seldom as it can."""
    sides = pieces.sides
    weights = _loop_lengths(sides, ~pieces.glued, sides.tails[rim].tolist())
    weights[rim] = weights[sides.mates[rim]] = -1
    return _dual_tree(sides, pieces.glued, weights)


def even_tree(pieces: Patches) -> Bools:
    """Mark a tree of the dual that brings few corners together at any one copy of a vertex."""
    sides, glued = pieces.sides, pieces.glued.copy()
    turns = [0.0] * len(sides)  # the angle at each copy, if the pieces were regular
    for rim in pieces.rims:
        for x in pieces.ends[0][rim].tolist():
            turns[x] += 0.5 - 1 / len(rim)
    ends = np.stack((pieces.copies, pieces.copies[sides.following]))
    opposite = np.where(sides.parallel, ends[:, sides.mates], ends[::-1, sides.mates])
    meetings = np.stack((ends, opposite)).T.tolist()
    order = generator(0).permutation(np.flatnonzero(~glued & sides.leading)).tolist()
    # Up to half a turn all edges are alike. An angle only grows, so it is looked at when due.
    due = [(0.5, k, p) for k, p in enumerate(order)]
    patch, copy = networkx.utils.UnionFind(), networkx.utils.UnionFind()
    while due:
        angle, k, p = heapq.heappop(due)
        near, far = pieces.patches[[p, sides.mates[p]]].tolist()
        if patch[near] == patch[far]:
            continue
        sums = [turns[copy[x]] + turns[copy[y]] for x, y in meetings[p]]
        if (widest := round(max(sums), 6)) > angle:
            heapq.heappush(due, (widest, k, p))
            continue
        glued[p] = True
        patch.union(near, far)
        for (x, y), total in zip(meetings[p], sums):
            copy.union(x, y)
            turns[copy[x]] = total
    return glued | glued[sides.mates]


class _Neighbourhoods:
    """The pieces and the other copies that each copy of a vertex is next to."""

    def __init__(self, pieces: Patches, disc: Patches) -> None:
        self._copy, self._disc = networkx.utils.UnionFind(), disc
        self._pieces: list[set[int]] = [set() for _ in disc.copies]
        self._next: list[set[int]] = [set() for _ in disc.copies]
        for p in np.flatnonzero(~pieces.glued).tolist():
            a, b = (int(end[p]) for end in disc.ends)
            self._pieces[a].add(int(pieces.patches[p]))
            self._next[a].add(b)
            self._next[b].add(a)

    def merge(self, p: int) -> bool:
        """Zip side ``p`` shut, unless a piece would touch itself or an edge have to bend."""
        (starts, stops), q = self._disc.ends, self._disc.sides.mates[p]
        ends = [{self._copy[int(end[side])] for end in (starts, stops)} for side in (p, q)]
        if ends[0] == ends[1]:
            return False
        a, b = ends[0] ^ ends[1]
        near, far = ({self._copy[x] for x in self._next[end]} for end in (a, b))
        if self._pieces[a] & self._pieces[b] or b in near or len(near & far) > 1:
            return False
        self._copy.union(a, b)
        self._pieces[self._copy[a]] = self._pieces[a] | self._pieces[b]
        self._next[self._copy[a]] = near | far
        return True


def zipped(
    sides: Sides, tree: Bools, *, sparing: Patches | None = None, kept: Iterable[int] = ()
) -> Bools:
    """Return ``tree`` with the loose ends of the cut zipped shut, up to the vertices ``kept``.

    The pieces ``sparing`` stay simple polygons with straight sides.
    """
    glued = tree.copy()
    tails, heads = sides.tails.tolist(), sides.heads.tolist()
    cut: list[list[int]] = [[] for _ in range(max(tails) + 1)]
    for p in np.flatnonzero(~tree & sides.leading).tolist():
        cut[tails[p]].append(p)
        cut[heads[p]].append(p)
    copies = sparing and _Neighbourhoods(sparing, Patches(sides, tree))
    stay = set(kept)
    queue = list(range(len(cut)))
    for x in queue:
        if len(cut[x]) == 1 and x not in stay and (not copies or copies.merge(cut[x][0])):
            p = cut[x].pop()
            glued[p] = glued[sides.mates[p]] = True
            queue.append(tails[p] + heads[p] - x)
            cut[queue[-1]].remove(p)
    return glued
