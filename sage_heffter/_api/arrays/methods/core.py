"""What an array holds: its group, its entries and its lines."""

from __future__ import annotations

from typing import Any, TypeVar

from ...._array.cells import COLUMN, ROW, Cells
from ...._conversion.abelian import elements, parent_of
from ...._sage import Integer, SageObject, optional
from ... import arguments, results

AnyArray = TypeVar("AnyArray", bound="Core")


class Core(SageObject):
    """An immutable array, which all the other methods work on through its ``_cells``."""

    _cells: Cells
    #: Whether the class writes its group as "modulus 31", rather than as "over Z_31".
    _STATES_MODULUS = False

    @classmethod
    def _of(cls: type[AnyArray], cells: Cells) -> AnyArray:
        """Return the array of ``cells``, which are known to be valid."""
        array: AnyArray = cls.__new__(cls)
        array._hold(cells)
        return array

    @classmethod
    def _from_state(cls: type[AnyArray], *state: Any) -> AnyArray:
        """Return the array that was pickled as ``state``."""
        return cls._of(Cells.of_state(*state))

    def _hold(self, cells: Cells) -> None:
        """Make this the array of ``cells``. Files have weak cells only together with a modulus."""
        self._cells = cells.restated(by_modulus=self._STATES_MODULUS or cells.is_weak)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Core) and self._cells.key() == other._cells.key()

    def __hash__(self) -> int:
        return hash(self._cells.key())

    def __getitem__(self, place: tuple[int, int]) -> Any:
        return results.cell(self._cells, *arguments.place(self._cells, place))

    def group(self) -> Any:
        r"""
        Return the group, in the form in which it was given; an integer `v` stands for `\ZZ_v`.

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: GeneralizedHeffterArray([[1, 2, 4]], 7).group()
            7
            sage: GeneralizedHeffterArray([[1, 2, 4]], Zmod(7)).group()
            Ring of integers modulo 7
        """
        return parent_of(self._cells.group)

    def modulus(self) -> Integer:
        r"""
        Return the order `v` of the group, which must be given as one cyclic group `\ZZ_v`.

        EXAMPLES::

            sage: from sage_heffter import generalized_heffter_array, heffter_array
            sage: heffter_array(3, 5).modulus()
            31
            sage: generalized_heffter_array(3, 4, group=(5, 5)).modulus()
            Traceback (most recent call last):
            ...
            ValueError: the array is over Z_5 x Z_5, and not over any Z_v; see group()
        """
        group = self._cells.group
        if not group.has_one_factor:
            raise ValueError(f"the array is over {group.name()}, and not over any Z_v; see group()")
        return Integer(self._cells.modulus)

    def to_list(self) -> list[list[Any]]:
        r"""
        Return every cell, row by row: an entry, a :class:`WeakEntry` or ``None``.

        EXAMPLES::

            sage: from sage_heffter import HeffterArray
            sage: H = HeffterArray.from_string("-1,-8,9,\n,-6,-7,-12\n5,,-2,-3\n-4,-11,,-10")
            sage: H.to_list()[:2]
            [[-1, -8, 9, None], [None, -6, -7, -12]]
        """
        return results.grid(self._cells)

    def matrix(self, ring: Any = None) -> Any:
        r"""
        Return the array as a Sage matrix, with 0 in the empty cells.

        INPUT:

        - ``ring`` -- the base ring (default: `\ZZ`, or the ring that was given as the group)

        EXAMPLES::

            sage: from sage_heffter import HeffterArray, heffter_array
            sage: H = heffter_array(3, 3)
            sage: H.matrix()
            [-8 -2 -9]
            [ 7 -3 -4]
            [ 1  5 -6]
            sage: HeffterArray(matrix(H)) == H
            True

        TESTS::

            sage: heffter_array(4, 4, weak=True).matrix()
            Traceback (most recent call last):
            ...
            ValueError: a matrix cannot hold the two signs of a weak cell; see rows() and columns()
        """
        if self._cells.is_weak:
            raise ValueError(
                "a matrix cannot hold the two signs of a weak cell; see rows() and columns()"
            )
        group = self._cells.group
        is_ring = group.parent in ("Zmod", "GF") or (group.has_one_factor and not group.parent)
        if not is_ring:
            raise ValueError(f"{group.name()} was not given as a ring; see to_list()")
        if ring is None:
            ring = parent_of(group) if group.parent else optional("ZZ")
        if not group.polynomial:
            return optional("matrix")(ring, self._cells.table().tolist())
        return optional("matrix")(ring, [[x or 0 for x in row] for row in self.to_list()])

    _matrix_ = matrix

    def nrows(self) -> Integer:
        r"""
        Return the number of rows.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).nrows()
            3
        """
        return Integer(self._cells.shape[ROW])

    def ncols(self) -> Integer:
        r"""
        Return the number of columns.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).ncols()
            5
        """
        return Integer(self._cells.shape[COLUMN])

    def dimensions(self) -> tuple[Integer, Integer]:
        r"""
        Return the numbers of rows and of columns.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).dimensions()
            (3, 5)
        """
        return self.nrows(), self.ncols()

    def rows(self) -> list[list[Any]]:
        r"""
        Return the filled entries of each row; integers are residues of least absolute value.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 3).rows()
            [[-8, -2, -9], [7, -3, -4], [1, 5, -6]]
        """
        return results.lines(self._cells, ROW, self._cells.lines[ROW])

    def columns(self) -> list[list[Any]]:
        r"""
        Return the filled entries of each column; a weak cell has its lower sign here.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 3).columns()
            [[-8, 7, 1], [-2, -3, 5], [-9, -4, -6]]
        """
        return results.lines(self._cells, COLUMN, self._cells.lines[COLUMN])

    def row_sums(self) -> list[Any]:
        r"""
        Return the sum of each row; integers run from `0` to `v - 1`.

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: GeneralizedHeffterArray([[1, 2, 4], [1, 1]], 7).row_sums()
            [0, 2]
        """
        return elements(self._cells.group, self._cells.sums[ROW])

    def column_sums(self) -> list[Any]:
        r"""
        Return the sum of each column; integers run from `0` to `v - 1`.

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: GeneralizedHeffterArray([[1, 2, 4], [1, 1]], 7).column_sums()
            [2, 3, 4]
        """
        return elements(self._cells.group, self._cells.sums[COLUMN])

    def row_partial_sums(self) -> list[list[Any]]:
        r"""
        Return the partial sums of each row; integers run from `0` to `v - 1`.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 8).row_partial_sums()[0]
            [36, 25, 17, 16, 26, 32, 35, 0]
        """
        return results.partial_sums(self._cells, ROW)

    def column_partial_sums(self) -> list[list[Any]]:
        r"""
        Return the partial sums of each column; integers run from `0` to `v - 1`.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 3).column_partial_sums()
            [[11, 18, 0], [17, 14, 0], [10, 6, 0]]
        """
        return results.partial_sums(self._cells, COLUMN)
