"""The compatible orderings of an array's rows and columns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ...._array.cells import COLUMN, ROW
from ...._base.arithmetic import as_boolean
from ...._base.warning import warn
from ...._orderings import finding
from ...._orderings.joins import Orderings, are_compatible
from ... import arguments, results
from .core import Core

#: An ordering for each row, or for each column, as a user gives them.
Lines = Iterable[Iterable[Any]]


class OrderingMethods(Core):
    def _orderings(self, rows: Lines | None, columns: Lines | None) -> Orderings:
        """Return compatible orderings: those that are given, and simple ones for the rest."""
        given_rows, given_columns = arguments.orderings(self._cells, rows, columns)
        return finding.completed(self._cells, given_rows, given_columns)

    def compatible_orderings(
        self, *, simple: bool = True, cells: bool = False
    ) -> tuple[list[list[Any]], list[list[Any]]]:
        r"""
        Return simple compatible orderings of the rows and of the columns.

        Orderings are *compatible* when following the row and then the column, over and
        over, passes through every cell. These are the ones that :meth:`biembedding` uses.
        For weak arrays see :meth:`are_compatible`.

        INPUT:

        - ``simple`` -- boolean (default: ``True``); if ``False``, the orderings need not be
          simple, and a face of their surface may meet a vertex twice
        - ``cells`` -- boolean (default: ``False``); whether to list the cells ``(i, j)`` of each
          line in place of its entries. Every method that takes orderings takes these too

        EXAMPLES:

        Dinitz and Mattern run the last half of the columns upwards::

            sage: from sage_heffter import heffter_array
            sage: rows, columns = heffter_array(3, 5, simple=False).compatible_orderings()
            sage: columns
            [[6, -9, 3], [7, 5, -12], [-10, 2, 8], [-4, 15, -11], [1, -14, 13]]

        Where a line repeats an entry, only the cells are exact in print. The lists of entries
        remember their cells (see :class:`OrderedLine`), but not once they are typed in again::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: A = GeneralizedHeffterArray([[1, 3, 1], [2, 3, 3], [1, 1, 2]], 7)
            sage: A.compatible_orderings()[1]
            [[1, 2, 1], [3, 3, 1], [1, 2, 3]]
            sage: A.compatible_orderings(cells=True)[1]
            [[(0, 0), (1, 0), (2, 0)], [(0, 1), (1, 1), (2, 1)], [(0, 2), (2, 2), (1, 2)]]

        The first row of this array is simple in no order::

            sage: B = GeneralizedHeffterArray([[1, -1, 1, -1]], 5)
            sage: B.biembedding(*B.compatible_orderings(simple=False)).faces_are_cycles()
            False
        """
        simple = as_boolean(simple, "simple")
        found = self._orderings(None, None) if simple else finding.any_orderings(self._cells)
        return results.orderings(self._cells, found, as_cells=as_boolean(cells, "cells"))

    def are_compatible(self, row_orderings: Lines, column_orderings: Lines) -> bool:
        r"""
        Return whether the orderings are compatible, so that their faces close up to a surface.

        For an ordinary array this means that stepping along the row and then along the
        column, over and over, passes through every cell. For a weak array the rule is
        another: join `-a` to `b` whenever `b` follows `a` in a line; these joins must form
        one cycle through all entries and their negatives. That cycle meets each cell twice,
        and turns back at weak cells, so it is no knight's tour.

        INPUT:

        - ``row_orderings``, ``column_orderings`` -- as for :meth:`biembedding`

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 3)
            sage: H.are_compatible(H.rows(), H.columns())
            False
            sage: H.are_compatible(*H.compatible_orderings())
            True
        """
        rows = arguments.ordering(self._cells, ROW, row_orderings)
        columns = arguments.ordering(self._cells, COLUMN, column_orderings)
        return are_compatible(self._cells, (rows, columns))

    def crazy_knights_tour(self, *, directions: bool = False) -> tuple[list[Any], list[Any]]:
        r"""
        Return compatible orderings that run every line forwards or backwards.

        Finding them is the Crazy Knight's Tour problem (arXiv:1902.05491). They are simple
        if the array is globally simple.

        This method returns the ordered *entries*, ready for :meth:`biembedding`. The function
        :func:`crazy_knights_tour` takes a bare pattern of cells, and so returns *directions*.

        For a weak array the result is compatible in the sense of :meth:`are_compatible`, and
        gives a surface, but a knight who follows it need not visit every cell; a warning says
        so. The function ignores the signs, and solves the knight's own problem.

        INPUT:

        - ``directions`` -- boolean (default: ``False``); whether to give 1 or -1 for each
          line in place of its entries

        EXAMPLES::

            sage: from sage_heffter import HeffterArray, heffter_array
            sage: heffter_array(3, 3).crazy_knights_tour(directions=True)
            ([1, 1, 1], [1, 1, -1])
            sage: H = HeffterArray.from_string("-1,-8,9,\n,-6,-7,-12\n5,,-2,-3\n-4,-11,,-10")
            sage: H.crazy_knights_tour()
            Traceback (most recent call last):
            ...
            NonexistenceError: no compatible orderings exist: parity rules them out,
            as the number of filled cells, 12, differs from m + n - 1 = 7 modulo 2;
            weak arrays are not bound by this
        """
        tour = finding.knights_tour(self._cells)
        self._warn_if_weak()
        if as_boolean(directions, "directions"):
            return results.directions(self._cells, tour)
        return results.orderings(self._cells, tour)

    def _warn_if_weak(self) -> None:
        if self._cells.is_weak:
            warn(
                "the array is weak, so these directions are compatible in that joining -a to b, "
                "whenever b follows a in a line, makes one cycle; that gives a surface, but a "
                "knight who follows them need not visit every cell"
            )

    def all_compatible_orderings(
        self, *, knights_tours: bool = False, cells: bool = False
    ) -> Iterator[tuple[list[list[Any]], list[list[Any]]]]:
        r"""
        Iterate lazily over the simple compatible orderings of the rows and columns.

        Orderings are cyclic, so each line is listed from its first cell.

        INPUT:

        - ``knights_tours`` -- boolean (default: ``False``); whether to iterate instead over
          the solutions of :meth:`crazy_knights_tour`
        - ``cells`` -- boolean (default: ``False``); as for :meth:`compatible_orderings`

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: sum(1 for _ in heffter_array(3, 3).all_compatible_orderings())
            24
            sage: rows, columns = next(heffter_array(3, 50).all_compatible_orderings())
            sage: len(rows), len(columns)
            (3, 50)
        """
        knights_tours = as_boolean(knights_tours, "knights_tours")
        as_cells = as_boolean(cells, "cells")
        if knights_tours:
            self._warn_if_weak()
        for found in finding.all_orderings(self._cells, knights_tours=knights_tours):
            yield results.orderings(self._cells, found, as_cells=as_cells)
