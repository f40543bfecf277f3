"""New arrays, made by moving whole rows and columns."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...._array.cells import COLUMN, ROW
from ...._array.simplicity import simple_reordering
from ...._base.arithmetic import as_boolean
from ... import arguments, results
from .core import AnyArray, Core


class Rearranging(Core):
    def transpose(self: AnyArray) -> AnyArray:
        r"""
        Return the array with rows and columns exchanged.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).transpose() == heffter_array(5, 3)
            True
        """
        return self._of(self._cells.transposed())

    def reorder_columns(self: AnyArray, order: Iterable[int]) -> AnyArray:
        r"""
        Return the array whose column ``i`` is column ``order[i]`` of this one.

        INPUT:

        - ``order`` -- a list, which counts from 0, or a Sage ``Permutation``, which counts
          from 1 as Dinitz and Mattern do

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 8, simple=False)
            sage: H.reorder_columns([0, 1, 5, 7, 4, 2, 3, 6]).rows()[0]
            [-13, -11, -8, -1, 10, 6, 3, 14]
            sage: H.reorder_columns(Permutation([1, 2, 6, 8, 5, 3, 4, 7])) == heffter_array(3, 8)
            True
        """
        columns = arguments.order(self._cells, COLUMN, order)
        return self._of(self._cells.reordered(COLUMN, columns))

    def reorder_rows(self: AnyArray, order: Iterable[int]) -> AnyArray:
        r"""
        Return the array whose row ``i`` is row ``order[i]`` of this one.

        INPUT:

        - ``order`` -- as for :meth:`reorder_columns`

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 3).reorder_rows([2, 0, 1]).rows()
            [[1, 5, -6], [-8, -2, -9], [7, -3, -4]]
        """
        rows = arguments.order(self._cells, ROW, order)
        return self._of(self._cells.reordered(ROW, rows))

    def simple_reordering(self, *, permutations: bool = False) -> Any:
        r"""
        Return a globally simple array made of this one by moving whole rows and columns.

        If every order has been tried in vain, :class:`NonexistenceError` is raised; if the
        search stops short of that, :class:`SearchGaveUpError`.

        INPUT:

        - ``permutations`` -- boolean (default: ``False``); whether to return a triple:
          the array, and the lists for :meth:`reorder_rows` and :meth:`reorder_columns`

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 8, simple=False)
            sage: H.simple_reordering().is_globally_simple()
            True
            sage: K, rows, columns = H.simple_reordering(permutations=True)
            sage: K == H.reorder_rows(rows).reorder_columns(columns)
            True
        """
        cells, rows, columns = simple_reordering(self._cells)
        array = self._of(cells)
        if as_boolean(permutations, "permutations"):
            return array, results.integers(rows), results.integers(columns)
        return array
