"""Adding, deleting, contracting and flipping edges, and adding and deleting vertices.

Problem: change a graph on a surface by one edge or one vertex, and know what becomes of the
surface.

Method: an edge is added by putting each of its two darts into a *corner*, the gap between two
consecutive darts at a vertex. What that does depends only on the faces of the two corners, and on
whether the edge is twisted:

- both in one face, with the twist that agrees with the walk round that face: the face is split
  in two, and the surface stays;
- both in one face, with the other twist: the face stays one, and the surface gains a crosscap;
- in two faces: these become one, and the surface gains a handle, which is twisted if the edge is.

Deleting an edge undoes one of the three. Contracting one that is no loop keeps the surface: the
rotation at one end takes the place of the edge in the rotation at the other.

Invariant: each function returns a new rotation system of a connected graph, in which the darts
that remain keep their cyclic orders, and the edges their twists, up to reversing the rotation at a
vertex and changing the twists of its edges. (An orientable result is held without twists, as every
surface is.)
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from .._base.arithmetic import components, inverse, split
from .._errors import InvalidEmbeddingError
from .explicit import ExplicitSurface, expanded
from .rotations import of_edge_rotations
from .surface import Surface

HANDLE, TWISTED_HANDLE, CROSSCAP = "handle", "twisted handle", "crosscap"


class Corner(NamedTuple):
    """The gap after one dart in the rotation at a vertex."""

    vertex: int
    #: ``None`` in a graph with no edge, whose one vertex has one corner.
    after: int | None
    face: int
    #: Whether the walk round the face turns this corner against the rotation.
    backwards: bool


class Surgery:
    """One change to a surface. Vertices, darts and faces have the numbers that they have there."""

    def __init__(self, surface: Surface, what: str) -> None:
        self._graph = graph = expanded(surface, what)
        self._face_after = surface.darts(0, surface.order).face_after
        #: For the corner after each dart, its position in the walks round the faces.
        self._position = inverse(graph.walks.corners)
        darts = split(list(range(2 * graph.size)), graph.offsets)
        self._rotations = dict(zip(graph.labels, darts))
        self._edge_of: list[int] = graph.edges.tolist()
        self._twisted: set[int] = set(graph.edges[graph.twisted].tolist())

    # Corners

    def corner_after(self, dart: int) -> Corner:
        graph = self._graph
        backwards = graph.walks.backwards[self._position[dart]]
        return Corner(int(graph.tails[dart]), dart, int(self._face_after[dart]), bool(backwards))

    def corners_at(self, vertex: int) -> list[Corner]:
        """Return the corners of a vertex, clockwise."""
        if not self._graph.size:
            return [Corner(vertex, None, 0, False)]
        start, stop = self._graph.offsets[vertex : vertex + 2]
        return [self.corner_after(dart) for dart in range(start, stop)]

    def corners_of(self, face: int) -> list[Corner]:
        """Return the corners of a face, in the order of the walk round it."""
        if not self._graph.size:
            return self.corners_at(0)
        darts = self._graph.walks.corners
        return [self.corner_after(dart) for dart in darts[self._face_after[darts] == face].tolist()]

    # The changes

    def add_edge(
        self, starts: Sequence[Corner], ends: Sequence[Corner], through: str | None
    ) -> ExplicitSurface | None:
        """Join the first pair of corners that can be joined in this way, if there is one."""
        joins_two_faces = through in (HANDLE, TWISTED_HANDLE)
        for start, end in product(starts, ends):
            if (start.face != end.face) != joins_two_faces:
                continue
            if joins_two_faces:
                twisted = through == TWISTED_HANDLE
            elif through == CROSSCAP:
                twisted = start.backwards == end.backwards
            else:
                twisted = start.backwards != end.backwards
            self._join(start, end, twisted)
            return self._result()
        return None

    def add_vertex(self, label: Hashable, corners: Sequence[Corner]) -> ExplicitSurface:
        """Join a new vertex to some corners of one face, given in the order of its walk."""
        rotation = []
        for corner in corners:
            inner, outer = self._new_edge(twisted=corner.backwards)
            self._insert(outer, corner)
            rotation.append(inner)
        # Faces are walked anticlockwise, and rotations are clockwise.
        self._rotations[label] = rotation[::-1]
        return self._result()

    def delete_edge(self, dart: int) -> ExplicitSurface:
        graph = self._graph
        others = graph.edges != graph.edges[dart]
        if components(graph.order, graph.tails[others], graph.heads[others]).any():
            raise InvalidEmbeddingError(
                f"{self._edge_name(dart)} is a bridge: without it the graph is not connected"
            )
        self._remove_edges([dart])
        return self._result()

    def contract_edge(self, dart: int) -> ExplicitSurface:
        """Merge the head of ``dart`` into its tail."""
        graph = self._graph
        if graph.tails[dart] == graph.heads[dart]:
            raise InvalidEmbeddingError(
                f"{self._edge_name(dart)} is a loop, which cannot be contracted; use delete_edge()"
            )
        at_head = self._rotations.pop(graph.labels[graph.heads[dart]])
        back = at_head.index(graph.reverse[dart])
        moved = at_head[back + 1 :] + at_head[:back]
        if graph.twisted[dart]:  # reverse the rotation at the head, which untwists the edge
            moved.reverse()
            for other in at_head:
                self._twisted ^= {self._edge_of[other]}
        at_tail = self._rotations[graph.labels[graph.tails[dart]]]
        place = at_tail.index(dart)
        at_tail[place : place + 1] = moved
        return self._result()

    def delete_vertex(self, vertex: int) -> ExplicitSurface:
        graph, label = self._graph, self._graph.labels[vertex]
        if graph.order == 1:
            raise InvalidEmbeddingError(f"{label!r} is the only vertex")
        others = (graph.tails != vertex) & (graph.heads != vertex)
        parts = components(graph.order, graph.tails[others], graph.heads[others])
        if len(np.unique(np.delete(parts, vertex))) > 1:
            raise InvalidEmbeddingError(
                f"{label!r} is a cut vertex: without it the graph is not connected"
            )
        self._remove_edges(self._rotations[label])
        del self._rotations[label]
        return self._result()

    def flip_edge(self, dart: int) -> ExplicitSurface:
        """Replace the edge between two triangles by the other diagonal of their union."""
        graph = self._graph
        walked = graph.walks.darts
        positions = np.flatnonzero(graph.edges[walked] == graph.edges[dart]).tolist()
        beside = [self.corner_after(int(graph.walks.corners[p])) for p in positions]
        refusal = f"{self._edge_name(dart)} cannot be flipped"
        if beside[0].face == beside[1].face:
            raise InvalidEmbeddingError(f"{refusal}: it has the same face on both sides")
        faces = [self.corners_of(corner.face) for corner in beside]
        if any(len(face) != 3 for face in faces):
            raise InvalidEmbeddingError(
                f"{refusal}: the faces beside it have {len(faces[0])} and {len(faces[1])} sides, "
                "and a flip needs two triangles; use delete_edge() and add_edge()"
            )
        # In a triangle, the corner opposite a side comes just before the one at its start.
        start, end = (face[face.index(corner) - 1] for face, corner in zip(faces, beside))
        # Two walks agree in orientation if they pass their common edge in opposite directions.
        walks_agree = walked[positions[0]] != walked[positions[1]]
        twisted = start.backwards != end.backwards
        self._join(start, end, twisted if walks_agree else not twisted)
        self._remove_edges([dart])
        return self._result()

    # The rotation system in the making

    def _new_edge(self, *, twisted: bool) -> tuple[int, int]:
        """Return the two darts of a new edge, which are in no rotation yet."""
        first_dart = len(self._edge_of)
        edge = first_dart // 2
        self._edge_of += [edge, edge]
        if twisted:
            self._twisted.add(edge)
        return first_dart, first_dart + 1

    def _insert(self, dart: int, corner: Corner) -> None:
        rotation = self._rotations[self._graph.labels[corner.vertex]]
        place = 0 if corner.after is None else rotation.index(corner.after) + 1
        rotation.insert(place, dart)

    def _join(self, start: Corner, end: Corner, twisted: bool) -> None:
        there, back = self._new_edge(twisted=twisted)
        self._insert(there, start)
        self._insert(back, end)

    def _remove_edges(self, darts: Iterable[int]) -> None:
        edges = {self._edge_of[dart] for dart in darts}
        self._twisted -= edges
        for label, rotation in self._rotations.items():
            self._rotations[label] = [dart for dart in rotation if self._edge_of[dart] not in edges]

    def _result(self) -> ExplicitSurface:
        rotations = {
            label: [self._edge_of[dart] for dart in rotation]
            for label, rotation in self._rotations.items()
        }
        return of_edge_rotations(rotations, self._twisted)

    def _edge_name(self, dart: int) -> str:
        graph = self._graph
        return f"the edge {graph.labels[graph.tails[dart]], graph.labels[graph.heads[dart]]!r}"
