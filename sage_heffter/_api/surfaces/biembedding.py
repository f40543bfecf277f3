"""The class of the surfaces whose faces have two colours, from a Heffter array or not."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, Protocol

import numpy as np

from ..._array.cells import COLUMN, ROW, SIDES, Cells
from ..._base.arithmetic import as_boolean
from ..._base.progress import waiting
from ..._conversion import designs
from ..._conversion.abelian import cell_of, parent_of
from ..._conversion.given_designs import cycles_of, square_of
from ..._embedding.labels import label_text
from ..._embedding.lift.of_array import ArrayLift
from ..._embedding.lift.surface import Lift
from ..._embedding.two_colored import of_cycle_systems, part_size
from ..._orderings.joins import Orderings
from ..._pickles import reduction, restore
from ..._pictures.cycles import base_cycles
from ..._sage import Integer
from .. import arguments, results
from .embedding import Embedding


class _Array(Protocol):
    """What a biembedding needs of the public array that it comes from."""

    _cells: Cells

    def _orderings(self, rows: Any, columns: Any) -> Orderings: ...


class Biembedding(Embedding):
    r"""
    An embedding with each edge on one face of the colour ``'row'`` and one of ``'column'``.

    The constructor takes a Heffter array with compatible orderings of its lines. For the other
    ways in, see :meth:`from_cycle_systems` and :func:`biembedding`.

    With an array, the vertices are the elements of its group. For the orderings `\omega_r` and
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
    _surface: Lift
    _array: _Array | None = None

    def __init__(
        self,
        array: _Array,
        row_orderings: Iterable[Iterable[Any]] | None = None,
        column_orderings: Iterable[Iterable[Any]] | None = None,
    ) -> None:
        if not hasattr(array, "_orderings"):
            raise TypeError(
                f"expected a HeffterArray or a GeneralizedHeffterArray, not {type(array).__name__}"
                "; for two systems of cycles use Biembedding.from_cycle_systems()"
            )
        orderings = array._orderings(row_orderings, column_orderings)
        self._hold(ArrayLift.of_orderings(array._cells, orderings))
        self._array = array

    @staticmethod
    def from_cycle_systems(first: Any, second: Any) -> Biembedding:
        r"""
        Return the surface whose faces are the cycles of two systems.

        The systems must decompose the same connected graph, which need not be complete, and the
        cycles through each vertex must close up round it in a single ring. They may run either
        way round. Errors count the cycles from 0. To search for a labelling of the second system
        that fits, see :func:`find_biembedding`.

        A Latin square of side `n` is a system of triangles of `K_{n,n,n}`. If the cell `(i, j)`
        holds the `k`-th least symbol, all counted from 0, its triangle is `(i, n + j, 2n + k)`.

        INPUT:

        - ``first`` -- the faces of the colour ``'column'``: a list of cycles, each a list of its
          vertices; a Sage design whose blocks are triples; or a Latin square, as a matrix, a list
          of rows or Sage's ``LatinSquare``
        - ``second`` -- likewise, the faces of the colour ``'row'``

        EXAMPLES:

        Two Fano planes make the torus. Their cyclic symmetry is noticed::

            sage: from sage_heffter import Biembedding
            sage: first = [[x, (x + 1) % 7, (x + 3) % 7] for x in range(7)]
            sage: second = IncidenceStructure([[x, (x + 2) % 7, (x + 3) % 7] for x in range(7)])
            sage: E = Biembedding.from_cycle_systems(first, second); E
            Biembedding of K_7 on the orientable surface of genus 1
            sage: len(E.base_cycles("row"))
            1

        Two Latin squares of side 2 make the octahedron::

            sage: Biembedding.from_cycle_systems([[0, 1], [1, 0]], [[1, 0], [0, 1]])
            Biembedding of K_{3 x 2} on the orientable surface of genus 0

        Most pairs of systems make no surface::

            sage: Biembedding.from_cycle_systems(first, first)
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: the surface is pinched at the vertex 0:
            the faces there go round it in 3 separate rings

        TESTS::

            sage: TestSuite(E).run()
        """
        columns, rows = cycles_of(first, "first"), cycles_of(second, "second")
        return Biembedding._of(of_cycle_systems(columns, rows))

    @classmethod
    def _of_array(cls, array: _Array | None, surface: Lift) -> Biembedding:
        biembedding = cls._of(surface)
        biembedding._array = array
        return biembedding

    def _with(self, surface: Any) -> Biembedding:
        return self._of_array(self._array, surface)

    @classmethod
    def _from_state(cls, ends: bytes | None, *state: Any) -> Biembedding:
        """Undo ``__reduce__``: the rotation at 0 and an array, or else ``None`` and a lift."""
        if ends is None:
            return cls._of(Lift.of_state(*state))
        # A generalized array has more items in its state than the six of a Heffter array.
        array = restore(1, "HeffterArray" if len(state) == 6 else "GeneralizedHeffterArray", *state)
        rotation = np.frombuffer(ends, "<i4").astype(np.int64)
        return cls._of_array(array, ArrayLift(array._cells, rotation))

    def __reduce__(self) -> tuple[Any, ...]:
        surface = self._surface
        if not isinstance(surface, ArrayLift):
            return reduction("Biembedding", None, *surface.state())
        ends = surface.ends.astype("<i4").tobytes()
        return reduction("Biembedding", ends, *surface.cells.state())

    def _cover(self) -> tuple[int, int] | None:
        """Return (fold, t) if the graph is complete multipartite, with parts of size t."""
        surface = self._surface
        if isinstance(surface, ArrayLift):
            return surface.cells.cover
        t = part_size(surface)
        return None if t is None else (1, t)

    def _graph_name(self) -> tuple[str, str]:
        cover = self._cover()
        if not cover:
            return super()._graph_name()
        v = self._surface.order
        fold, t = cover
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
        Return the source array, or ``None`` if the surface comes from no array.

        EXAMPLES::

            sage: from sage_heffter import biembedding, heffter_array
            sage: biembedding(3, 5).array() == heffter_array(3, 5)
            True
        """
        return self._array

    def orderings(self, *, cells: bool = False) -> tuple[list[Any], list[Any]]:
        r"""
        Return the orderings of the rows and of the columns, each line from its first cell.

        A mirror image has the same faces, and so the same array and orderings. A surface that
        comes from no array has none.

        INPUT:

        - ``cells`` -- boolean (default: ``False``); whether to list the cells ``(i, j)`` of each
          line in place of its entries. Only this form is exact in print where a line repeats an
          entry

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 3)
            sage: E.orderings()
            ([[-8, -2, -9], [7, -3, -4], [1, 5, -6]], [[-8, 7, 1], [-2, -3, 5], [-9, -6, -4]])
            sage: E.array().biembedding(*E.orderings()) == E
            True
            sage: E.array().biembedding(*E.orderings(cells=True)) == E
            True
        """
        if not isinstance(self._surface, ArrayLift):
            raise ValueError(
                "the surface comes from no array, so it has no orderings; see base_cycles()"
            )
        return results.orderings(
            self._surface.cells, self._surface.orderings(), as_cells=as_boolean(cells, "cells")
        )

    def faces(self, color: str | None = None) -> list[tuple[Hashable, ...]]:
        r"""
        Return the faces: those of the colour ``'row'``, and then those of ``'column'``.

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
        Return one face from each orbit of one colour; the rest are their translates.

        With an array, these are a face through 0 for each row, or for each column. In every case
        :meth:`certificate` says which translations are meant.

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

    def certificate(self) -> str:
        r"""
        Return the base cycles of both colours as text, with the translations that develop them.

        That determines the surface, and is short enough to print in a paper. A cycle that some
        translations map to itself is counted once.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: print(biembedding(3, 3).certificate())
            Develop under x -> x + 1 (mod 19).
            column: (0, 11, 18) (0, 17, 14) (0, 10, 4)
            row: (0, 8, 10) (0, 12, 15) (0, 18, 13)
        """
        lines = [self._how_to_develop()]
        for color in (SIDES[COLUMN], SIDES[ROW]):
            cycles = " ".join(map(label_text, self.base_cycles(color)))
            lines.append(f"{color}: {cycles}")
        return "\n".join(lines)

    def _how_to_develop(self) -> str:
        base, group = self._surface.base, self._surface.group
        if base.translation_count == 1:
            return "These are all the faces."
        if not group.has_one_factor:
            return f"Develop under the translations of {group.name()}."
        fixed_point = f"; the vertex {group.order} stays fixed" if base.has_vortices else ""
        return f"Develop under x -> x + {base.index} (mod {group.order}){fixed_point}."

    def cycle_system(self, color: str) -> list[tuple[Hashable, ...]]:
        r"""
        Return the faces of one colour, which must be cycles. Each edge lies on exactly one.

        The faces of an ordinary array's rows run through the *negatives* of their partial sums.
        So if the rows are ordered as written, ``E.cycle_system("row")`` is the negative of
        ``H.row_system().cycle_system()``, and the two share no cycle. ``H.cycle_systems()`` gives
        both systems as they lie on the surface.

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
        surface = self._surface
        if not surface.faces_are_cycles_in(side):
            has_zero_sums = isinstance(surface, ArrayLift) and not surface.cells.sums[side].any()
            cause = "an ordering is not simple" if has_zero_sums else "some meet a vertex twice"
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
        designs.require_steiner(surface.face_lengths_in(side), self._cover())
        surface.require_expandable("steiner_triple_system()")
        with waiting("making the Steiner triple system"):
            return designs.steiner_triple_system(surface.labels, surface.faces_of(side))

    def latin_square(self, color: str) -> list[list[Integer]]:
        r"""
        Return the faces of one colour as the rows of a Latin square, on the symbols from 0.

        The faces must be triangles of `K_{n,n,n}`. Its three parts, in the order of their least
        vertices, are the rows, the columns and the symbols. This undoes the numbering of
        :meth:`from_cycle_systems`.

        INPUT:

        - ``color`` -- ``'row'`` or ``'column'``

        EXAMPLES::

            sage: from sage_heffter import biembedding, find_biembedding
            sage: L = [[0, 1, 2], [1, 2, 0], [2, 0, 1]]
            sage: E = find_biembedding(L, L)
            sage: E.latin_square("column") == L
            True
            sage: E.latin_square("row") == L
            False
            sage: biembedding(3, 3).latin_square("row")
            Traceback (most recent call last):
            ...
            ValueError: a Latin square needs triangles of the complete tripartite graph K_{3 x n}
        """
        surface, side = self._surface, arguments.side(color)
        if self._cover() != (1, surface.order / 3) or set(surface.face_lengths_in(side)) != {3}:
            raise ValueError(
                "a Latin square needs triangles of the complete tripartite graph K_{3 x n}"
            )
        return [list(map(Integer, row)) for row in square_of(self.faces(color))]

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
