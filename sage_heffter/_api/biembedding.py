"""The class of the surfaces that Heffter arrays give."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, Protocol

import numpy as np

from .._array.cells import COLUMN, Cells
from .._base.progress import waiting
from .._conversion import designs
from .._conversion.abelian import cell_of, parent_of
from .._embedding.lifted import LiftedSurface
from .._orderings.joins import Orderings
from .._pickles import reduction, restore
from .._pictures.cycles import base_cycles
from .._sage import Integer
from . import arguments, results
from .embedding import Embedding


class _Array(Protocol):
    """What a biembedding needs of the public array that it comes from."""

    _cells: Cells

    def _orderings(self, rows: Any, columns: Any) -> Orderings: ...


class Biembedding(Embedding):
    r"""
    The embedding that a Heffter array and compatible orderings of its lines give.

    The vertices are the elements of the group, and each edge lies on one face of the colour
    ``'row'`` and one of the colour ``'column'``. With the orderings `\omega_r` and
    `\omega_c`, the neighbour after `x + a` in the rotation at `x` is `x + \rho(a)`, where

    .. MATH::

        \rho(a) = -\omega_r(a), \qquad \rho(-a) = \omega_c(a)

    for each entry `a`. So a column's face runs through its partial sums, and a row's
    face through their negatives. In a weak array, both run through the partial sums.

    Only the rotation at vertex 0 is stored, and the faces are traced from it.

    INPUT:

    - ``array`` -- a :class:`HeffterArray` or a :class:`GeneralizedHeffterArray`
    - ``row_orderings``, ``column_orderings`` -- as for :meth:`HeffterArray.biembedding`

    EXAMPLES::

        sage: from sage_heffter import Biembedding, HeffterArray, heffter_array
        sage: E = Biembedding(heffter_array(3, 5)); E
        Biembedding of K_31 on the orientable surface of genus 94

    A relative array gives a complete multipartite graph, here with 7 parts of size 3::

        sage: HeffterArray([[-1, -8, 9], [5, -2, -3], [-4, 10, -6]], 21).biembedding()
        Biembedding of K_{7 x 3} on the orientable surface of genus 22

    TESTS::

        sage: TestSuite(E).run()
    """

    _KIND = "Biembedding"
    _surface: LiftedSurface
    _array: _Array

    def __init__(
        self,
        array: _Array,
        row_orderings: Iterable[Iterable[Any]] | None = None,
        column_orderings: Iterable[Iterable[Any]] | None = None,
    ) -> None:
        if not hasattr(array, "_orderings"):
            raise TypeError(
                f"expected a HeffterArray or a GeneralizedHeffterArray, not {type(array).__name__}"
            )
        orderings = array._orderings(row_orderings, column_orderings)
        self._hold(LiftedSurface.of_orderings(array._cells, orderings))
        self._array = array

    @classmethod
    def _of_array(cls, array: _Array, surface: LiftedSurface) -> Biembedding:
        biembedding = cls._of(surface)
        biembedding._array = array
        return biembedding

    def _with(self, surface: Any) -> Biembedding:
        return self._of_array(self._array, surface)

    @classmethod
    def _from_state(cls, ends: bytes, *state: Any) -> Biembedding:
        array = restore(1, "HeffterArray" if len(state) == 6 else "GeneralizedHeffterArray", *state)
        rotation = np.frombuffer(ends, "<i4").astype(np.int64)
        return cls._of_array(array, LiftedSurface(array._cells, rotation))

    def __reduce__(self) -> tuple[Any, ...]:
        ends = self._surface.ends.astype("<i4").tobytes()
        return reduction("Biembedding", ends, *self._surface.cells.state())

    def _graph_name(self) -> tuple[str, str]:
        if not self._surface.cells.cover:
            return super()._graph_name()
        v, (fold, t) = self._surface.order, self._surface.cells.cover
        plain, latex = f"K_{v}", f"K_{{{v}}}"
        if t > 1:
            plain, latex = f"K_{{{v // t} x {t}}}", rf"K_{{{v // t} \times {t}}}"
        return (plain, latex) if fold == 1 else (f"{fold}-fold {plain}", f"{{}}^{{{fold}}}{latex}")

    def _index(self, vertex: Hashable) -> int:
        """Return the number of a vertex, which may be given as an element of Sage's group."""
        group = self._surface.group
        if group.parent and hasattr(vertex, "parent") and vertex.parent() == parent_of(group):
            number = cell_of(group, vertex)
            assert isinstance(number, int)
            return number
        return super()._index(vertex)

    def array(self) -> Any:
        r"""
        Return the source array.

        EXAMPLES::

            sage: from sage_heffter import biembedding, heffter_array
            sage: biembedding(3, 5).array() == heffter_array(3, 5)
            True
        """
        return self._array

    def orderings(self) -> tuple[list[list[Integer]], list[list[Integer]]]:
        r"""
        Return the orderings of the rows and of the columns, each line from its first cell.

        A mirror image has the same faces, and so the same array and orderings.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 3)
            sage: E.orderings()
            ([[-8, -2, -9], [7, -3, -4], [1, 5, -6]], [[-8, 7, 1], [-2, -3, 5], [-9, -6, -4]])
            sage: E.array().biembedding(*E.orderings()) == E
            True
        """
        return results.orderings(self._surface.cells, self._surface.orderings())

    def faces(self, color: str | None = None) -> list[tuple[Hashable, ...]]:
        r"""
        Return the faces: the translates of each row's, and then of each column's.

        INPUT:

        - ``color`` -- ``'row'`` or ``'column'`` for only those (default: both)

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 3)
            sage: E.faces("column")[:3]
            [(0, 11, 18), (1, 12, 0), (2, 13, 1)]
            sage: E.faces() == E.faces("row") + E.faces("column")
            True
        """
        if color is None:
            return super().faces()
        self._surface.require_expandable("faces()")
        return self._surface.faces_of(arguments.side(color))

    def base_cycles(self, color: str) -> list[tuple[Hashable, ...]]:
        r"""
        Return a face through 0 for each row, or each column; the rest are their translates.

        INPUT:

        - ``color`` -- ``'row'`` or ``'column'``

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 3)
            sage: E.base_cycles("row")
            [(0, 8, 10), (0, 12, 15), (0, 18, 13)]
            sage: E.base_cycles("column")
            [(0, 11, 18), (0, 17, 14), (0, 10, 4)]
        """
        cycles = self._surface.base_cycles(arguments.side(color))
        return [tuple(self._surface.named(cycle)) for alike in cycles for cycle in alike]

    def cycle_system(self, color: str) -> list[tuple[Hashable, ...]]:
        r"""
        Return the faces of one colour, which must be cycles. Each edge lies on exactly one.

        INPUT:

        - ``color`` -- ``'row'`` or ``'column'``

        EXAMPLES::

            sage: from sage_heffter import biembedding, heffter_array
            sage: len(biembedding(3, 5).cycle_system("row"))
            93
            sage: H = heffter_array(3, 8, simple=False)
            sage: H.biembedding(H.rows()).cycle_system("row")
            Traceback (most recent call last):
            ...
            ValueError: the row faces are not all cycles, as an ordering is not simple
        """
        side = arguments.side(color)
        if not self._surface.faces_are_cycles_in(side):
            is_long = self._surface.cells.sums[side].any()
            cause = "some meet a vertex twice" if is_long else "an ordering is not simple"
            raise ValueError(f"the {color} faces are not all cycles, as {cause}")
        return self.faces(color)

    def steiner_triple_system(self, color: str | None = None) -> Any:
        r"""
        Return the triangular faces of one colour as a Sage design.

        INPUT:

        - ``color`` -- ``'row'`` or ``'column'`` (default: the columns if their faces are
          triangles, and otherwise the rows)

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).steiner_triple_system().is_t_design(return_parameters=True)
            (True, (2, 31, 3, 1))
        """
        surface = self._surface
        if color is None:
            color = "column" if set(surface.face_lengths_in(COLUMN)) == {3} else "row"
        side = arguments.side(color)
        designs.require_steiner(surface.face_lengths_in(side), surface.cells.cover)
        surface.require_expandable("steiner_triple_system()")
        with waiting("making the Steiner triple system"):
            return designs.steiner_triple_system(surface.labels, surface.faces_of(side))

    def plot_base_cycles(self, **options: Any) -> Any:
        r"""
        Return a picture of the base cycles of both colours, with the vertices on a circle.

        INPUT:

        - ``**options`` -- options of Sage's ``show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).plot_base_cycles()
            Graphics object consisting of ... graphics primitives
        """
        return base_cycles(self._surface, options)
