"""The half-set of an array, and the two Heffter systems that partition it."""

from __future__ import annotations

from typing import Any

from ...._array.cells import COLUMN, ROW, SIDES
from ...._conversion.abelian import elements
from ...._errors import InvalidArrayError
from ... import results
from ..system import HeffterSystem
from .core import AnyArray, Core


class Systems(Core):
    def half_set(self) -> frozenset[Any]:
        r"""
        Return the set of entries, with the signs that they have in their rows.

        The entries must be a half-set outside some subgroup: that is, :meth:`fold` must be 1.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: sorted(heffter_array(3, 3).half_set(), key=abs)
            [1, -2, -3, -4, 5, -6, 7, -8, -9]

        TESTS::

            sage: from sage_heffter import generalized_heffter_array
            sage: generalized_heffter_array(3, 4, fold=2).half_set()
            Traceback (most recent call last):
            ...
            ValueError: the entries are no half-set of Z_13: with their negatives, they do not
            cover the elements outside a subgroup once each
        """
        cells = self._cells
        if not cells.is_half_set:
            raise ValueError(
                f"the entries are no half-set of {cells.group.name()}: with their negatives, "
                "they do not cover the elements outside a subgroup once each"
            )
        return frozenset(elements(cells.group, cells.values))

    def row_system(self) -> HeffterSystem:
        r"""
        Return the Heffter system whose parts are the rows.

        The rows must be equally long, sum to zero and partition a half-set of `\ZZ_v`.
        The cycles of this system are not the row faces of :meth:`biembedding`, which are
        negated; for those see :meth:`cycle_systems`.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).row_system()
            Heffter system D(31,5) with 3 parts
        """
        return self._system(ROW)

    def column_system(self) -> HeffterSystem:
        r"""
        Return the Heffter system whose parts are the columns; see :meth:`row_system`.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).column_system()
            Heffter system D(31,3) with 5 parts
        """
        return self._system(COLUMN)

    def _system(self, side: int) -> HeffterSystem:
        cells = self._cells
        if cells.is_heffter:
            return HeffterSystem._of(cells.line_values(side), cells.modulus)
        if not cells.group.has_one_factor:
            raise ValueError(
                f"a HeffterSystem lies in some Z_v, but the array is over {cells.group.name()}; "
                f"see {SIDES[side]}s() and cycle_systems()"
            )
        try:
            return HeffterSystem(results.lines(cells, side, cells.lines[side]), cells.modulus)
        except InvalidArrayError as error:
            verdict = f"the {SIDES[side]}s are not the parts of a Heffter system"
            raise InvalidArrayError([verdict, *error.faults]) from None

    @classmethod
    def from_systems(
        cls: type[AnyArray], row_system: HeffterSystem, column_system: HeffterSystem
    ) -> AnyArray:
        r"""
        Return the array whose cell `(i, j)` holds what part `i` and part `j` have in common.

        INPUT:

        - ``row_system``, ``column_system`` -- orthogonal :class:`HeffterSystem` objects

        EXAMPLES::

            sage: from sage_heffter import HeffterArray, heffter_array
            sage: H = heffter_array(3, 5)
            sage: HeffterArray.from_systems(H.row_system(), H.column_system()) == H
            True
            sage: HeffterArray.from_systems(H.row_system(), H.row_system())
            Traceback (most recent call last):
            ...
            InvalidArrayError: the systems are not orthogonal: part 0 of the first and
            part 0 of the second have ... in common
        """
        return cls._of(HeffterSystem._crossed(row_system, column_system))
