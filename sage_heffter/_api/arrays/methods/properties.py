"""Which of the conditions on Heffter arrays an array satisfies."""

from __future__ import annotations

from ...._array.cells import COLUMN, ROW
from ...._array.simplicity import simple_lines
from ...._errors import NonexistenceError
from ...._sage import Integer
from .core import Core


class Properties(Core):
    def fold(self) -> Integer | None:
        r"""
        Return `\lambda`, or ``None`` if the entries cover the group unevenly.

        The entries and their negatives must cover each element outside some subgroup
        `\lambda` times, and none inside it. So an entry of order 2 counts twice.

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: GeneralizedHeffterArray([[1, 2, 4], [-1, -2, -4]], 7).fold()
            2
            sage: GeneralizedHeffterArray([[1, 2, 4], [-1, -2, -2]], 7).fold() is None
            True
        """
        return Integer(self._cells.cover[0]) if self._cells.cover else None

    def subgroup_order(self) -> Integer | None:
        r"""
        Return the order `t` of the subgroup that the entries avoid, if :meth:`fold` finds one.

        It is 1 unless the array is relative, and ``None`` if the entries cover the group unevenly.

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray, HeffterArray
            sage: HeffterArray([[-1, -8, 9], [5, -2, -3], [-4, 10, -6]], 21).subgroup_order()
            3
            sage: GeneralizedHeffterArray([[1, 2, 4]], 9).subgroup_order()
            3
        """
        return Integer(self._cells.cover[1]) if self._cells.cover else None

    def is_heffter(self) -> bool:
        r"""
        Return whether the array meets the conditions of a :class:`HeffterArray`.

        That is, the group is `\ZZ_v`, the fold is 1, every line sums to zero, and there are
        equally many entries in each row, and in each column.

        EXAMPLES::

            sage: from sage_heffter import generalized_heffter_array
            sage: [generalized_heffter_array(3, 4, fold=k).is_heffter() for k in (1, 2)]
            [True, False]
        """
        return self._cells.is_heffter

    def is_zero_sum(self) -> bool:
        r"""
        Return whether every line sums to zero.

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: GeneralizedHeffterArray([[1, 2, 4], [-1, -2, -4]], 7).is_zero_sum()
            True
        """
        return self._cells.is_zero_sum()

    def is_non_zero_sum(self) -> bool:
        r"""
        Return whether no line sums to zero.

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: [GeneralizedHeffterArray([[1, 2, x]], 7).is_non_zero_sum() for x in (3, 4)]
            [True, False]
        """
        return self._cells.is_non_zero_sum()

    def is_tight(self) -> bool:
        r"""
        Return whether every cell is filled.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).is_tight()
            True
        """
        return self._cells.is_tight

    def is_weak(self) -> bool:
        r"""
        Return whether some cell has different signs in its row and its column.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(4, 6).is_weak(), heffter_array(4, 6, weak=True).is_weak()
            (False, True)
        """
        return self._cells.is_weak

    def is_integer(self) -> bool:
        r"""
        Return whether every line sums to zero in `\ZZ`, with the entries of :meth:`rows`.

        These are the residues of least absolute value. If `v` is even, `v/2` and `-v/2` are one
        element, and each cell that holds it may count as either.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).is_integer(), heffter_array(3, 6).is_integer()
            (True, False)

        Here the 6 counts as -6::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: A = GeneralizedHeffterArray([[5, 1, -6], [-3, 2, 1], [-2, -3, 5]], 12)
            sage: A.rows()[0], A.is_integer()
            ([5, 1, 6], True)
        """
        return self._cells.is_integer()

    def is_shiftable(self) -> bool:
        r"""
        Return whether the array is integer and half of the entries of each line are positive.

        EXAMPLES::

            sage: from sage_heffter import HeffterArray, heffter_array
            sage: rows = [[1, -2, -3, 4], [-5, 6, 7, -8], [-9, 10, 11, -12], [13, -14, -15, 16]]
            sage: HeffterArray(rows).is_shiftable(), heffter_array(3, 4).is_shiftable()
            (True, False)
        """
        return self._cells.is_shiftable()

    def is_globally_simple(self) -> bool:
        r"""
        Return whether every line, as written, has distinct partial sums.

        In a line whose sum is not zero, none of them may be zero either. Dinitz and Mattern
        call such an array *simple*; :meth:`is_simple` asks for less.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 8, simple=False).is_globally_simple()
            False
            sage: heffter_array(3, 8).is_globally_simple()
            True
        """
        return self._cells.is_globally_simple()

    def is_simple(self) -> bool:
        r"""
        Return whether every line has some ordering with distinct partial sums.

        The word has three meanings. This method may reorder each line by itself.
        :meth:`is_globally_simple` takes the lines as they are written. For a surface,
        :meth:`Embedding.is_simple` says that its graph has no loops or parallel edges; what simple
        orderings give is :meth:`Embedding.faces_are_cycles`.

        A search that gives up raises :class:`SearchGaveUpError` and does not answer.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 8, simple=False).is_simple()
            True
        """
        try:
            for side in (ROW, COLUMN):
                simple_lines(self._cells, side)
        except NonexistenceError:
            return False
        return True
