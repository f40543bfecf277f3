"""A biembedding, stored as its rotation at vertex 0.

The array and its orderings make a map with one vertex and one edge for each cell, and the
entry is that edge's element of the group. The surface is the lift of that map: its vertices
are the elements, and translation gives their rotations. A face whose steps add up to ``s``
lifts to one face for each coset of ``<s>``, which goes round it as often as the order of ``s``.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._array.cells import COLUMN, ROW, Cells
from .._base.arithmetic import (
    Ints,
    inverse,
    lengths_of,
    offsets_of,
    places_in_runs,
    run_numbers,
    runs_by_length,
)
from .._base.limits import require_within
from .._base.subgroups import Cosets
from .._errors import InvalidEmbeddingError, NonexistenceError
from .._orderings.joins import Orderings, directed, end_values, join_cycles, step_ends
from .._orderings.obstructions import why_not_connected
from .surface import Darts, Surface, Walks, trace_faces


class _BaseFaces(NamedTuple):
    """One round of the face of each line from vertex 0: the rows', and then the columns'."""

    offsets: Ints
    ends: Ints
    vertices: Ints
    corners: Ints
    #: The vertex at which each round stops.
    sums: Ints


class LiftedSurface(Surface):
    """The surface in which vertex 0 has the rotation ``ends``, starting with a row's corner.

    Faces are numbered line by line, with the columns counted after the rows, and within a
    line by their cosets. So if all sums are zero, the translate by ``x`` of the face of line
    ``i`` has the number ``i * v + x``.
    """

    def __init__(self, cells: Cells, ends: Ints) -> None:
        self.cells, self.ends = cells, ends
        self.group = cells.group
        self.labels = cells.group.labels()
        self.size = cells.modulus * len(cells)
        self.steps = end_values(cells, ends)
        self._position = inverse(ends)
        # Colours alternate round a vertex, so the parities tell where an edge must twist.
        self.twisted_cells = (self._position[::2] - self._position[1::2]) % 2 == 0
        # For even v, twisting just the odd differences is reversing the odd vertices.
        self.alternates = (
            cells.is_weak
            and cells.modulus % 2 == 0
            and np.array_equal(self.twisted_cells, cells.values % 2 == 1)
        )
        self.is_orientable = self.alternates or not self.twisted_cells.any()

    @cached_property
    def is_simple(self) -> bool:
        return not self.cells.generalized or len(np.unique(self.steps)) == len(self.steps)

    @classmethod
    def of_orderings(cls, cells: Cells, orderings: Orderings) -> LiftedSurface:
        """Return the surface of compatible ``orderings``."""
        if reason := why_not_connected(cells):
            raise NonexistenceError(reason)
        return cls(cells, join_cycles(cells, orderings)[0])

    @classmethod
    def of_neighbours(cls, cells: Cells, neighbours: Ints) -> LiftedSurface:
        """Return the surface of a simple graph with this rotation at vertex 0."""
        found = cells.cell_of(neighbours)
        return cls.of_ends(
            cells, 2 * found + (cells.group.entries(neighbours) != cells.values[found])
        )

    @classmethod
    def of_ends(cls, cells: Cells, ends: Ints) -> LiftedSurface:
        """Return the surface with this rotation at vertex 0, if orderings of ``cells`` give it."""
        if np.array_equal(np.sort(ends), np.arange(2 * len(cells))) and not why_not_connected(
            cells
        ):
            for shift in (0, 1):
                surface = cls(cells, np.roll(ends, shift))
                faces = sum(cells.shape)
                if surface._corners_follow_lines() and len(surface._walks.offsets) == faces + 1:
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
        successor[self.ends] = np.concatenate((self.ends[1:], self.ends[:1]))
        reverse = np.arange(len(self.ends)) ^ 1
        return trace_faces(successor, reverse, np.repeat(self.twisted_cells, 2))

    def face_counts(self) -> dict[int, int]:
        walks = self._walks
        rounds = self.group.orders(
            self.group.sums(end_values(self.cells, walks.darts), walks.offsets)
        )
        lengths, kinds = np.unique(np.diff(walks.offsets) * rounds, return_inverse=True)
        counts = np.zeros(len(lengths), dtype=np.int64)
        np.add.at(counts, kinds, self.order // rounds)
        return dict(zip(lengths.tolist(), counts.tolist()))

    # The faces of the lines

    @cached_property
    def base_faces(self) -> _BaseFaces:
        walks, cells = self._walks, self.cells
        starts = walks.offsets[:-1]
        first = walks.darts[starts] >> 1
        is_column = self._position[walks.corners[starts]] % 2 == COLUMN
        lines = np.where(is_column, cells.shape[ROW] + cells.columns[first], cells.rows[first])
        places, offsets = places_in_runs(walks.offsets, inverse(lines))
        steps = end_values(cells, walks.darts[places])
        vertices = np.zeros_like(steps)
        for _, rows in runs_by_length(offsets):
            vertices[rows[:, 1:]] = self.group.partial_sums(steps[rows[:, :-1]])
        sums = self.group.add(vertices[offsets[1:] - 1], steps[offsets[1:] - 1])
        return _BaseFaces(offsets, walks.darts[places], vertices, walks.corners[places], sums)

    @cached_property
    def _cosets(self) -> Cosets:
        return Cosets.of_each(self.group, self.base_faces.sums)

    @cached_property
    def _first_faces(self) -> Ints:
        """The number of the first face of each line."""
        return offsets_of(self._cosets.counts)

    @cached_property
    def _lengths(self) -> Ints:
        """The length of the faces of each line."""
        return lengths_of(self.base_faces.offsets) * (self.order // self._cosets.counts)

    def lines_of(self, side: int) -> Ints:
        """Return the numbers that the rows, or the columns, have among all lines."""
        return np.arange(self.cells.shape[side]) + side * self.cells.shape[ROW]

    def orderings(self) -> Orderings:
        """Return the orderings whose faces these are."""
        result = []
        for side, ends in enumerate(np.split(self.base_faces.ends, 2)):
            offsets = self.cells.offsets[side]
            first = ends[offsets[:-1]]
            result.append(
                directed(ends >> 1, offsets, step_ends(self.cells, side)[first >> 1] != first)
            )
        return result[ROW], result[COLUMN]

    @cached_property
    def _corners(self) -> tuple[Ints, Ints]:
        """For the corner after each dart at 0: its base face, and its vertex in that face."""
        base = self.base_faces
        places = inverse(base.corners)[self.ends]
        return run_numbers(base.offsets)[places], base.vertices[places]

    def darts(self, start: int, stop: int) -> Darts:
        degree = len(self.ends)
        x = np.arange(start, stop)[:, None]
        line, vertex = self._corners
        heads = self.group.add(x, self.steps)
        after = self._first_faces[line] + self._cosets.numbers(line, self.group.subtract(x, vertex))
        before = np.roll(after, 1, axis=1)
        back = self._position[self.ends ^ 1]
        reverse = heads * degree + back
        if self.alternates:
            odd = x[:, 0] % 2 == 1
            reverse += heads % 2 * (degree - 1 - 2 * back)
            reverse[odd], heads[odd] = reverse[odd, ::-1], heads[odd, ::-1]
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

    def ends_of(self, darts: Darts) -> Ints:
        """Return the end of a cell that each of ``darts`` lies over."""
        places = np.arange(len(darts.tails)) % len(self.ends)
        if self.alternates:
            places = np.where(darts.tails % 2 == 1, len(self.ends) - 1 - places, places)
        return self.ends[places]

    def _lifts(self, lines: Ints, cosets: Ints) -> Ints:
        """Return the faces of some cosets of ``lines``, which must be alike, line by line."""
        base, group = self.base_faces, self.group
        starts = base.offsets[lines]
        once = base.vertices[starts[:, None] + np.arange(base.offsets[lines[0] + 1] - starts[0])]
        if (count := self._lengths[lines[0]] // once.shape[1]) > 1:
            rounds = group.times(np.arange(count), base.sums[lines, None])
            once = group.add(rounds[:, :, None], once[:, None, :])
        whole = once.reshape(len(lines), 1, -1)
        shifts = self._cosets.representatives(lines[:, None], cosets)
        faces = group.add(whole, shifts[:, :, None])
        if self.alternates:  # turn the faces that were traced against the rotation
            turned = (base.corners[starts] == base.ends[starts])[:, None] != (shifts % 2 == 1)
            faces[turned] = np.roll(faces[turned][:, ::-1], 1, axis=1)
        return faces.reshape(-1, faces.shape[2])

    def _alike(self, side: int) -> list[Ints]:
        """Return the lines of one side, cut into runs that lift in the same way."""
        lines = self.lines_of(side)
        if not self.cells.generalized:
            return [lines]
        changes = np.diff(self._lengths[lines]) | np.diff(self._cosets.counts[lines])
        return np.split(lines, np.flatnonzero(changes) + 1)

    def base_cycles(self, side: int) -> list[Ints]:
        """Return the first face of each row, or of each column, in matrices of equal lengths."""
        require_within("cells", int(self._lengths[self.lines_of(side)].sum()), "the base cycles")
        return [self._lifts(lines, np.zeros(1, dtype=np.int64)) for lines in self._alike(side)]

    @cached_property
    def _label_objects(self) -> Ints:
        """One object for each vertex; that the faces share these saves most of their memory."""
        return np.fromiter(self.labels, dtype=object, count=self.order)

    def faces_of(self, side: int) -> list[tuple[Hashable, ...]]:
        """Return the faces of one colour."""
        labels = self._label_objects
        result: list[tuple[Hashable, ...]] = []
        for lines in self._alike(side):
            faces = self._lifts(lines, np.arange(self._cosets.counts[lines[0]]))
            if len(faces) > faces.shape[1]:
                result += zip(*labels[faces.T].tolist())
            else:
                result += map(tuple, labels[faces].tolist())
        return result

    def faces(self) -> list[tuple[Hashable, ...]]:
        return self.faces_of(ROW) + self.faces_of(COLUMN)

    def _lines_at(self, numbers: Ints) -> Ints:
        return np.searchsorted(self._first_faces, numbers, "right") - 1

    def face(self, number: int) -> tuple[Hashable, ...]:
        line = self._lines_at(np.array([number]))
        return tuple(self.named(self._lifts(line, number - self._first_faces[line])[0]))

    def face_sides(self, numbers: Ints) -> Ints:
        return np.where(numbers < self._first_faces[self.cells.shape[ROW]], ROW, COLUMN)

    def face_lengths(self, numbers: Ints) -> Ints:
        return self._lengths[self._lines_at(numbers)]

    def corner_lengths(self) -> Ints:
        """Return the length of the face after each dart at vertex 0, going by the array."""
        cells, lengths = self.cells, np.empty_like(self.ends)
        for side in (ROW, COLUMN):
            rounds = self.group.orders(cells.sums[side]) if cells.generalized else 1
            lines = cells.line_of(side)[self.ends[side::2] >> 1]
            lengths[side::2] = (np.diff(cells.offsets[side]) * rounds)[lines]
        return lengths

    def translations(self) -> Iterator[Ints]:
        """Yield permutations of the vertices that generate all translations."""
        for unit in self.group.numbers(np.eye(len(self.group.moduli), dtype=np.int64)):
            yield self.group.add(np.arange(self.order), unit)

    def face_lengths_in(self, side: int) -> list[int]:
        """Return the lengths that faces of one colour have."""
        return np.unique(self._lengths[self.lines_of(side)]).tolist()

    def faces_are_cycles_in(self, side: int) -> bool:
        """Return whether the vertices of each round lie in different cosets."""
        vertices = np.split(self.base_faces.vertices, 2)[side]
        for lines, places in runs_by_length(self.cells.offsets[side]):
            cosets = self._cosets.numbers(self.lines_of(side)[lines, None], vertices[places])
            if not np.diff(np.sort(cosets, axis=1), axis=1).all():
                return False
        return True

    def faces_are_cycles(self) -> bool:
        return self.faces_are_cycles_in(ROW) and self.faces_are_cycles_in(COLUMN)

    def index(self, label: Hashable) -> int | None:
        return self.group.index(label)

    def mirror(self) -> LiftedSurface:
        return LiftedSurface(self.cells, self.ends[::-1].copy())
