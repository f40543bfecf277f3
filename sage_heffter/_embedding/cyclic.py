"""A biembedding, stored as its rotation at vertex 0.

Translation gives the other rotations. The faces are traced on the quotient by the
translations, a map with one vertex and one edge for each cell, and then lifted.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._array.cells import COLUMN, ROW, Cells
from .._base.arithmetic import Ints, are_simple, inverse, least_residue, run_numbers
from .._errors import InvalidEmbeddingError
from .._orderings.joins import Orderings, end_values, join_cycles, step_ends
from .surface import Darts, Surface, Walks, trace_faces


class _BaseFaces(NamedTuple):
    """The faces of one colour that start at vertex 0, one for each line."""

    ends: Ints
    vertices: Ints
    corners: Ints


class CyclicSurface(Surface):
    """The surface in which vertex 0 has the rotation ``ends``, starting with a row's corner.

    The translate by ``x`` of the face of line ``i`` has the number ``i * v + x``,
    where the columns are counted after the rows.
    """

    def __init__(self, cells: Cells, ends: Ints) -> None:
        self.cells, self.ends = cells, ends
        self.labels = range(cells.modulus)
        self.size = cells.modulus * len(cells)
        self.steps = end_values(cells, ends)
        self._position = inverse(ends)
        # Colours alternate round a vertex, so the parities tell where an edge must twist.
        self.twisted_cells = (self._position[::2] - self._position[1::2]) % 2 == 0
        # For even v, twisting just the odd differences is reversing the odd vertices.
        self.alternates = cells.modulus % 2 == 0 and np.array_equal(
            self.twisted_cells, cells.values % 2 == 1
        )
        self.is_orientable = self.alternates or not self.twisted_cells.any()

    @property
    def is_simple(self) -> bool:
        return True

    @classmethod
    def of_orderings(cls, cells: Cells, orderings: Orderings) -> CyclicSurface:
        """Return the surface of compatible ``orderings``."""
        return cls(cells, join_cycles(cells, orderings)[0])

    @classmethod
    def of_neighbours(cls, cells: Cells, neighbours: Ints) -> CyclicSurface:
        """Return the surface with this rotation at vertex 0, if orderings of ``cells`` give it."""
        found = cells.cell_of(neighbours)
        ends = 2 * found + (least_residue(neighbours, cells.modulus) != cells.values[found])
        if np.array_equal(np.sort(ends), np.arange(2 * len(cells))):
            if cells.rows[found[0]] != cells.rows[found[1]]:
                ends = np.roll(ends, 1)
            surface = cls(cells, ends)
            if surface._corners_follow_lines() and len(surface._walks.offsets) == 1 + sum(
                cells.shape
            ):
                return surface
        raise InvalidEmbeddingError(
            "the rotation at vertex 0 does not come from orderings of the stored array"
        )

    def _corners_follow_lines(self) -> bool:
        """Return whether each corner leads from one step of a line to another."""
        for side in (ROW, COLUMN):
            corners = np.roll(self.ends, -side).reshape(-1, 2)
            lines = self.cells.line_of(side)[corners >> 1]
            is_step = step_ends(self.cells, side)[corners >> 1] == corners
            if (lines[:, 0] != lines[:, 1]).any() or (is_step[:, 0] == is_step[:, 1]).any():
                return False
        return True

    @cached_property
    def _walks(self) -> Walks:
        successor = np.empty_like(self.ends)
        successor[self.ends] = np.roll(self.ends, -1)
        reverse = np.arange(len(self.ends)) ^ 1
        return trace_faces(successor, reverse, np.repeat(self.twisted_cells, 2))

    def face_counts(self) -> dict[int, int]:
        # A closed walk of total step s lifts to gcd(s, v) faces.
        v, walks = self.order, self._walks
        totals = np.add.reduceat(end_values(self.cells, walks.darts), walks.offsets[:-1])
        lifts = np.gcd(totals, v)
        kinds = Counter(zip((np.diff(walks.offsets) * (v // lifts)).tolist(), lifts.tolist()))
        counts: Counter[int] = Counter()
        for (length, each), times in sorted(kinds.items()):
            counts[length] += each * times
        return dict(counts)

    @cached_property
    def base_faces(self) -> tuple[_BaseFaces, _BaseFaces]:
        """The faces of the rows and those of the columns."""
        walks = self._walks
        faces = run_numbers(walks.offsets)
        sides = self._position[walks.corners] % 2
        result = []
        for side in (ROW, COLUMN):
            of_side = sides[walks.offsets[faces]] == side
            places = np.flatnonzero(of_side).reshape(self.cells.shape[side], -1)
            places = places[np.argsort(self.cells.line_of(side)[walks.darts[places[:, 0]] >> 1])]
            steps = end_values(self.cells, walks.darts[places])
            vertices = (np.cumsum(steps, axis=1) - steps) % self.order
            result.append(_BaseFaces(walks.darts[places], vertices, walks.corners[places]))
        return result[ROW], result[COLUMN]

    def orderings(self) -> Orderings:
        """Return the orderings whose faces these are."""
        result = []
        for side, faces in enumerate(self.base_faces):
            lines = faces.ends >> 1
            as_ordered = step_ends(self.cells, side)[lines[:, :1]] == faces.ends[:, :1]
            result.append(np.where(as_ordered, lines, lines[:, ::-1]))
        return result[ROW], result[COLUMN]

    @cached_property
    def _corners(self) -> tuple[Ints, Ints]:
        """For the corner after each dart at 0: its base face, and its vertex in that face."""
        line, vertex = np.empty_like(self.ends), np.empty_like(self.ends)
        for first, faces in zip((0, self.cells.shape[ROW]), self.base_faces):
            line[faces.corners] = first + np.arange(len(faces.corners))[:, None]
            vertex[faces.corners] = faces.vertices
        return line[self.ends], vertex[self.ends]

    def darts(self, start: int, stop: int) -> Darts:
        v, degree = self.order, len(self.ends)
        x = np.arange(start, stop)[:, None]
        line, vertex = self._corners
        heads = (x + self.steps) % v
        after = line * v + (x - vertex) % v
        before = np.roll(after, 1, axis=1)
        back = self._position[self.ends ^ 1]
        reverse = heads * degree + back
        if self.alternates:
            odd = x[:, 0] % 2 == 1
            reverse += heads % 2 * (degree - 1 - 2 * back)
            reverse[odd] = reverse[odd, ::-1]
            heads[odd] = heads[odd, ::-1]
            before[odd], after[odd] = after[odd, ::-1], before[odd, ::-1]
        twisted = self.twisted_cells[self.ends >> 1] & (not self.is_orientable)
        return Darts(
            degree * np.arange(len(x) + 1),
            np.repeat(x, degree),
            heads.ravel(),
            np.tile(twisted, len(x)),
            before.ravel(),
            after.ravel(),
            reverse.ravel(),
            start * degree,
        )

    def translates(self, side: int, lines: Ints, shifts: Ints) -> Ints:
        """Return the faces of ``lines`` moved by ``shifts``, indexed by line and then shift."""
        base = self.base_faces[side]
        faces = (base.vertices[lines, None, :] + shifts[None, :, None]) % self.order
        if self.alternates:  # turn the faces that were traced against the rotation
            traced_backwards = base.corners[lines, 0] == base.ends[lines, 0]
            turned = traced_backwards[:, None] != (shifts % 2 == 1)
            faces[turned] = np.roll(faces[turned][:, ::-1], 1, axis=1)
        result: Ints = faces.reshape(-1, faces.shape[2])
        return result

    def faces_of(self, side: int) -> list[tuple[Hashable, ...]]:
        """Return the faces of one colour."""
        faces = self.translates(side, np.arange(self.cells.shape[side]), np.arange(self.order))
        # Sharing one integer object for each vertex saves most of the memory.
        vertices = np.array(self.labels, dtype=object)[faces.ravel()].tolist()
        return list(zip(*[iter(vertices)] * faces.shape[1]))

    def faces(self) -> list[tuple[Hashable, ...]]:
        return self.faces_of(ROW) + self.faces_of(COLUMN)

    def face(self, number: int) -> tuple[Hashable, ...]:
        line, shift = divmod(number, self.order)
        m = self.cells.shape[ROW]
        side, line = (ROW, line) if line < m else (COLUMN, line - m)
        return tuple(self.translates(side, np.array([line]), np.array([shift]))[0].tolist())

    def face_sides(self, numbers: Ints) -> Ints:
        return np.where(numbers < self.cells.shape[ROW] * self.order, ROW, COLUMN)

    def face_lengths(self, numbers: Ints) -> Ints:
        lengths: Ints = len(self.cells) // np.array(self.cells.shape)[self.face_sides(numbers)]
        return lengths

    def faces_are_cycles_in(self, side: int) -> bool:
        steps = end_values(self.cells, self.base_faces[side].ends)
        return bool(are_simple(steps, self.order).all())

    def faces_are_cycles(self) -> bool:
        return self.faces_are_cycles_in(ROW) and self.faces_are_cycles_in(COLUMN)

    def index(self, label: Hashable) -> int | None:
        x = hash(label)  # equal objects hash alike, and a small integer is its own hash
        return x if 0 <= x < self.order and label == x else None

    def mirror(self) -> CyclicSurface:
        return CyclicSurface(self.cells, self.ends[::-1].copy())
