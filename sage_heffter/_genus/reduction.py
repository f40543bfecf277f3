"""Deleting from a block what cannot change its genus, on either kind of surface.

**Method.** Two moves are made as long as they can be.

- At a vertex v of degree 2 or 3, any two edges vu and vw are next to each other in the rotation.
  So an edge uw can always be drawn beside the path u, v, w, and is *deleted*, unless that would
  leave u or w with one edge.
- A vertex v of degree 2, whose neighbours u and w are not adjacent, is *suppressed*: the path
  u, v, w becomes an edge uw.

Together they also shrink a triangle of vertices of degree 3 to one vertex.

**Invariant.** What is left is a block, and a minor of the given one. Any embedding of it extends to
the given block on the same surface.

EXAMPLES:

The prism shrinks to a single edge::

    sage: from sage_heffter._genus.reduction import Reduction
    sage: len(Reduction(list(graphs.CircularLadderGraph(3).edges(labels=False, sort=True))).edges)
    1
"""

from __future__ import annotations

from .rotations import Edge, Rotations, edge_between


class Reduction:
    """A block, of which ``edges`` are left."""

    def __init__(self, block: list[Edge]) -> None:
        self._neighbours = neighbour_sets(block)
        #: The path u, v, w of each move, and whether the move deleted uw or suppressed v.
        self._moves: list[tuple[int, int, int, bool]] = []
        self._candidates = [v for v, others in self._neighbours.items() if len(others) <= 3]
        while self._candidates:
            self._reduce_at(self._candidates.pop())
        self.edges = block
        if self._moves:
            pairs = self._neighbours.items()
            self.edges = sorted([(u, v) for u, others in pairs for v in others if u < v])

    def _reduce_at(self, v: int) -> None:
        neighbours = self._neighbours
        if len(neighbours[v]) == 2:
            u, w = sorted(neighbours[v])
            if w in neighbours[u]:
                self._delete(u, v, w)
            self._suppress(u, v, w)
        elif len(neighbours[v]) == 3:
            a, b, c = sorted(neighbours[v])
            for u, w in ((a, b), (a, c), (b, c)):
                # An end of degree 2 would be left hanging; it has its own turn.
                if w in neighbours[u] and len(neighbours[u]) > 2 and len(neighbours[w]) > 2:
                    self._delete(u, v, w)

    def _delete(self, u: int, v: int, w: int) -> None:
        self._moves.append((u, v, w, True))
        self._neighbours[u].remove(w)
        self._neighbours[w].remove(u)
        self._candidates += u, w

    def _suppress(self, u: int, v: int, w: int) -> None:
        self._moves.append((u, v, w, False))
        neighbours = self._neighbours
        neighbours[v].clear()
        for end, other_end in ((u, w), (w, u)):
            neighbours[end].remove(v)
            neighbours[end].add(other_end)
        self._candidates += u, w, *sorted(neighbours[u] & neighbours[w])

    def restored(self, embedding: Rotations) -> Rotations:
        """Extend ``embedding`` to the whole block, on the same surface, and return it."""
        for u, v, w, was_deleted in reversed(self._moves):
            if was_deleted:
                _draw_beside(embedding, u, v, w)
            else:
                _subdivide(embedding, u, v, w)
        return embedding


def neighbour_sets(edges: list[Edge]) -> dict[int, set[int]]:
    """Return the neighbours of each vertex that has an edge."""
    neighbours: dict[int, set[int]] = {}
    for u, v in edges:
        if u not in neighbours:
            neighbours[u] = set()
        if v not in neighbours:
            neighbours[v] = set()
        neighbours[u].add(v)
        neighbours[v].add(u)
    return neighbours


def _subdivide(embedding: Rotations, u: int, v: int, w: int) -> None:
    around, twisted = embedding
    around[v] = [u, w]
    around[u][around[u].index(w)] = v
    around[w][around[w].index(u)] = v
    if (u, w) in twisted:
        twisted.remove((u, w))
        twisted.add(edge_between(v, w))


def _draw_beside(embedding: Rotations, u: int, v: int, w: int) -> None:
    """Draw the edge uw so that u, v, w is a face."""
    around, twisted = embedding
    if around[v][around[v].index(w) - 1] != u:
        u, w = w, u
    # Now w follows u at v. So u is to follow v at w, and v to follow w at u, as seen from v.
    is_u_reversed = edge_between(u, v) in twisted
    is_w_reversed = edge_between(v, w) in twisted
    around[u].insert(around[u].index(v) + is_u_reversed, w)
    around[w].insert(around[w].index(v) + (not is_w_reversed), u)
    if is_u_reversed != is_w_reversed:
        twisted.add(edge_between(u, w))
