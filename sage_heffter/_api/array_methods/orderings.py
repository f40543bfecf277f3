"""The orderings of an array, and the surfaces that they give."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from ..._array.cells import COLUMN, ROW
from ..._embedding.lifted import LiftedSurface
from ..._embedding.symmetry import routes
from ..._orderings import finding
from ..._orderings.joins import Orderings, are_compatible
from ..._pictures.grid import grid
from .. import arguments, results
from ..biembedding import Biembedding
from .core import Core

_Lines = Iterable[Iterable[Any]]


class Surfaces(Core):
    def _orderings(self, rows: _Lines | None, columns: _Lines | None) -> Orderings:
        return finding.completed(self._cells, *arguments.orderings(self._cells, rows, columns))

    def compatible_orderings(self) -> tuple[list[list[Any]], list[list[Any]]]:
        r"""
        Return simple compatible orderings of the rows and of the columns.

        Orderings are *compatible* when following the row and then the column, over and
        over, passes through every cell. These are the ones that :meth:`biembedding` uses.
        For weak arrays see :meth:`are_compatible`.

        EXAMPLES:

        Dinitz and Mattern run the last half of the columns upwards::

            sage: from sage_heffter import heffter_array
            sage: rows, columns = heffter_array(3, 5, simple=False).compatible_orderings()
            sage: columns
            [[6, -9, 3], [7, 5, -12], [-10, 2, 8], [-4, 15, -11], [1, -14, 13]]
        """
        return results.orderings(self._cells, self._orderings(None, None))

    def are_compatible(self, row_orderings: _Lines, column_orderings: _Lines) -> bool:
        r"""
        Return whether the orderings are compatible, so that their faces close up to a surface.

        For an ordinary array this means that stepping along the row and then along the
        column, over and over, passes through every cell. For a weak array the rule is
        another: join `-a` to `b` whenever `b` follows `a` in a line; these joins must form
        one cycle through all entries and their negatives. That cycle meets each cell twice,
        and turns back at weak cells, so it is no knight's tour.

        INPUT:

        - ``row_orderings``, ``column_orderings`` -- lists of entries, one list a line; equal
          entries of a line are taken in the order in which they stand in the array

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

        For a weak array the result is compatible in the sense of :meth:`are_compatible`, and
        gives a surface, but a knight who follows it need not visit every cell; a warning says
        so. The function :func:`crazy_knights_tour` solves the knight's own problem.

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
        return (
            results.directions(self._cells, tour)
            if directions
            else results.orderings(self._cells, tour)
        )

    def _warn_if_weak(self) -> None:
        if self._cells.is_weak:
            warnings.warn(
                "the array is weak, so these directions are compatible in that joining -a to b, "
                "whenever b follows a in a line, makes one cycle; that gives a surface, but a "
                "knight who follows them need not visit every cell",
                stacklevel=3,
            )

    def all_compatible_orderings(
        self, *, knights_tours: bool = False
    ) -> Iterator[tuple[list[list[Any]], list[list[Any]]]]:
        r"""
        Iterate lazily over the simple compatible orderings of the rows and columns.

        Orderings are cyclic, so each line is listed from its first cell.

        INPUT:

        - ``knights_tours`` -- boolean (default: ``False``); whether to iterate instead over
          the solutions of :meth:`crazy_knights_tour`

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: sum(1 for _ in heffter_array(3, 3).all_compatible_orderings())
            24
            sage: rows, columns = next(heffter_array(3, 50).all_compatible_orderings())
            sage: len(rows), len(columns)
            (3, 50)
        """
        if knights_tours:
            self._warn_if_weak()
        for found in finding.all_orderings(self._cells, reversals_only=knights_tours):
            yield results.orderings(self._cells, found)

    def biembedding(
        self, row_orderings: _Lines | None = None, column_orderings: _Lines | None = None
    ) -> Biembedding:
        r"""
        Return the surface whose faces are the translates of the ordered rows and columns.

        Orderings that are given are used as they are. For those left out, simple
        compatible ones are found: lines forwards or backwards if possible.

        INPUT:

        - ``row_orderings``, ``column_orderings`` -- lists of entries, one list a line

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 8, simple=False)
            sage: H.biembedding()
            Biembedding of K_49 on the orientable surface of genus 295

        The rows as written are not simple, and the surface says so::

            sage: H.biembedding(row_orderings=H.rows())
            Biembedding of K_49 on the orientable surface of genus 295 (some faces are not cycles)

        TESTS::

            sage: H = heffter_array(3, 3)
            sage: H.biembedding(H.rows(), H.columns())
            Traceback (most recent call last):
            ...
            InvalidOrderingError: the orderings are not compatible: together they make 3 cycles,
            not one
            sage: heffter_array(4, 4).biembedding()
            Traceback (most recent call last):
            ...
            NonexistenceError: no orientable biembedding exists when both sides are even: ...
        """
        return Biembedding(self, row_orderings, column_orderings)

    def biembeddings(
        self, *, up_to_isomorphism: bool = True, reflections: bool = True
    ) -> Iterator[Biembedding]:
        r"""
        Iterate lazily over the biembeddings from all simple compatible orderings.

        INPUT:

        - ``up_to_isomorphism`` -- boolean (default: ``True``); whether to give only the
          first of each isomorphism class
        - ``reflections`` -- boolean (default: ``True``); whether mirror images are isomorphic

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 3)
            sage: len(list(H.biembeddings(up_to_isomorphism=False)))
            24
            sage: {E.automorphism_group().order() for E in H.biembeddings()} == {19, 57}
            True
        """
        every = finding.all_orderings(self._cells, reversals_only=False)
        surfaces: Iterator[LiftedSurface] = map(
            partial(LiftedSurface.of_orderings, self._cells), every
        )
        if up_to_isomorphism:
            surfaces = routes.up_to_isomorphism(surfaces, reflections=bool(reflections))
        for surface in surfaces:
            yield Biembedding._of_array(self, surface)

    def plot(self, tour: bool | tuple[_Lines, _Lines] = False, **options: Any) -> Any:
        r"""
        Return a picture of the array, with the negative entries shaded.

        In a weak array a knight need not visit every cell. Its picture says so, and numbers the
        entries and their negatives along the one cycle of :meth:`are_compatible`.

        INPUT:

        - ``tour`` -- ``True`` to show the tour that :meth:`compatible_orderings` make through
          the cells, or a pair of row and column orderings to show theirs (default: ``False``)
        - ``**options`` -- options of Sage's ``show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).plot(tour=True)
            Graphics object consisting of ... graphics primitives
        """
        if not tour:
            return grid(self._cells, None, options)
        return grid(
            self._cells, self._orderings(*((None, None) if tour is True else tour)), options
        )
