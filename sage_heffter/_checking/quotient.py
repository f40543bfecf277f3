"""The checks that need the array: the closed formula, the rotation at vertex 0, the colours."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .._array.cells import Cells
from .._base.arithmetic import Ints
from .._embedding import formula
from .._embedding.lifted import LiftedSurface
from .._embedding.surface import Darts
from .._errors import CrossCheckError
from .finding import Finding
from .rotation import Rotation, joined

_COLORS_FAIL = "not every edge lies on one face of each colour"


def _vectors(cells: Cells, elements: Ints) -> Ints:
    """Return the coordinates of each element, as a row."""
    return np.column_stack(np.unravel_index(elements % cells.modulus, cells.group.moduli))


def _elements(cells: Cells, vectors: Ints) -> Ints:
    return np.asarray(np.ravel_multi_index(tuple(vectors.T), cells.group.moduli, mode="wrap"))


def _lifted_faces(cells: Cells, walks: Ints, steps: Ints) -> int:
    """Return the faces over closed walks: ``v / d`` over one whose steps have a sum of order d."""
    totals = np.zeros((walks.max() + 1, len(cells.group.moduli)), dtype=np.int64)
    np.add.at(totals, walks, _vectors(cells, steps))
    moduli = np.array(cells.group.moduli)
    return int((cells.modulus // np.lcm.reduce(moduli // np.gcd(totals, moduli), axis=1)).sum())


def by_formula(cells: Cells, is_orientable: bool) -> Finding:
    """Go by the array alone; only for a weak one is ``is_orientable`` taken on trust."""
    v, N = cells.modulus, len(cells)
    chi = formula.euler_characteristic(*cells.shape, N, v)
    if cells.generalized:
        lines = cells.rows, cells.columns
        chi = v - v * N + sum(_lifted_faces(cells, line, cells.values) for line in lines)
    return Finding.of_counts(is_orientable or not cells.weak.any(), chi)


def _cells_of(cells: Cells, steps: Ints, stated: Ints | None) -> Ints:
    """Return the cell whose entry each step is, up to sign; where entries repeat, as ``stated``."""
    entries, steps = (
        np.minimum(x % cells.modulus, _elements(cells, -_vectors(cells, x)))
        for x in (cells.values, steps)
    )
    if stated is None:
        order = np.argsort(entries)
        stated = order[np.searchsorted(entries[order], steps) % len(order)]
    if (entries[stated] != steps).any():
        raise CrossCheckError("the ends of some edge do not differ by its entry of the array")
    return stated


def _corner_colors(cells: Cells, first: Ints, second: Ints) -> Ints:
    """Return 1 for a corner between two cells of a row, -1 of a column, and else 0."""
    in_row, in_column = (
        (line[first] == line[second]) & ((first != second) | (np.bincount(line)[line[first]] == 1))
        for line in (cells.rows, cells.columns)
    )
    return in_row * 1 - in_column


class Quotient:
    """The map with one vertex: its darts, their cells, and the colour of the corner after each."""

    def __init__(self, surface: LiftedSurface) -> None:
        self.cells, self.steps = surface.cells, surface.steps
        stated = None if surface.is_simple else surface.ends >> 1
        cell = _cells_of(self.cells, self.steps, stated)
        if (np.bincount(cell, minlength=len(self.cells)) != 2).any():
            raise CrossCheckError("the rotation at vertex 0 does not meet each cell twice")
        pairs = np.argsort(cell, kind="stable").reshape(-1, 2)
        self.reverse = np.empty_like(cell)
        self.reverse[pairs] = pairs[:, ::-1]
        vectors = _vectors(self.cells, self.steps)
        if _elements(self.cells, vectors + vectors[self.reverse]).any():
            raise CrossCheckError("the rotation at vertex 0 lacks the negative of some step")
        after = _corner_colors(self.cells, cell, np.roll(cell, -1))
        self._alternates = len(self.cells) == 1 or (after * np.roll(after, 1) == -1).all()
        # A face keeps its colour along an edge, which says where the edge must twist.
        self._stored = surface.twisted_cells[cell]
        self.twisted = (
            np.roll(after, 1) != after[self.reverse] if self._alternates else self._stored
        )

    def color_faults(self) -> Iterator[str]:
        if not self._alternates or (self.twisted != self._stored).any():
            yield _COLORS_FAIL

    def _is_orientable(self) -> bool:
        """Return whether some homomorphism to Z_2 is 1 on just the twisted steps.

        Otherwise some closed walk twists an odd number of times. This is elimination over
        GF(2), on the parities of the coordinates with the twist as the lowest bit.
        """
        parities = (
            _vectors(self.cells, self.steps)[:, np.array(self.cells.group.moduli) % 2 == 0] % 2
        )
        rows = np.unique(parities @ (2 << np.arange(parities.shape[1])) + self.twisted)
        while rows[-1] > 1:
            rows = np.unique(np.minimum(rows, rows ^ rows[-1]))
        return bool(rows[-1] == 0)

    def finding(self) -> Finding:
        """Count the faces of the quotient, each once in each direction, and lift them."""
        v, degree = self.cells.modulus, len(self.steps)
        # After the edge; True is against the rotation.
        sense = np.concatenate((self.twisted, ~self.twisted))
        following = (np.tile(self.reverse, 2) + 1 - 2 * sense) % degree + degree * sense
        faces = joined(2 * degree, np.arange(2 * degree), following)
        walks = np.unique([faces.find(x) for x in range(2 * degree)], return_inverse=True)[1]
        count = _lifted_faces(self.cells, walks, np.tile(self.steps, 2)) // 2
        return Finding.of_counts(self._is_orientable(), v - v * degree // 2 + count)


def color_faults(surface: LiftedSurface, darts: Darts, rotation: Rotation) -> Iterator[str]:
    """Yield a fault unless every edge lies on one face of a row and one of a column."""
    cells = surface.cells
    vectors = _vectors(cells, rotation.vertex_below)
    steps = _elements(cells, vectors[rotation.heads] - vectors[rotation.tails])
    stated = None if surface.is_simple else surface.ends_of(darts)[rotation.dart_below] >> 1
    cell = _cells_of(cells, steps, stated)
    colors = _corner_colors(cells, cell, cell[rotation.next_in_face])
    wrong = (colors != colors[rotation.next_in_face]) | (colors * colors[rotation.reverse] != -1)
    if wrong.any() and len(cells) > 1:
        yield _COLORS_FAIL
