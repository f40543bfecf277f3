"""The class of Heffter arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from .._array.cells import COLUMN, ROW, Cells
from .._array.simplicity import simplifying_order
from .._base.arithmetic import partial_sums
from .._embedding.cyclic import CyclicSurface
from .._files import array_files
from .._files.arrays import latex, printing
from .._files.streams import File
from .._orderings import finding
from .._orderings.given import ordered_cells
from .._orderings.joins import Orderings, are_compatible, join_cycles
from .._pickles import reduction
from .._pictures.grid import grid
from .._sage import Integer, SageObject, optional
from . import arguments, results
from .biembedding import Biembedding
from .system import HeffterSystem

_Lines = Iterable[Iterable[Any]]


class HeffterArray(SageObject):
    r"""
    A Heffter array: a half-set of `\ZZ_v` arranged so that every line sums to zero.

    The array has `m` rows, `n` columns and `N` filled cells, equally many in each row
    and equally many in each column. Usually `v = 2N + 1`, and the entries include
    exactly one of `x` and `-x` for each nonzero `x`. In a *relative* array `v = 2N + t`,
    and the entries do the same outside the subgroup of order `t`. In a *weak* array
    some cells count with one sign in their row and the other in their column.

    Arrays are immutable and always valid. Rows and columns count from 0.

    INPUT:

    - ``rows`` -- nested lists, a Sage matrix or a NumPy array; ``None`` or 0 is an empty
      cell, and a :class:`WeakEntry` or a string such as ``"±7"`` is a weak one
    - ``modulus`` -- integer (default: `2N + 1`, or `v` for a matrix over `\ZZ_v`)

    EXAMPLES::

        sage: from sage_heffter import HeffterArray
        sage: H = HeffterArray([[6, 7, -10, -4, 1], [-9, 5, 2, -11, 13], [3, -12, 8, 15, -14]]); H
        Heffter array H(3,5), modulus 31
        [  6   7 -10  -4   1]
        [ -9   5   2 -11  13]
        [  3 -12   8  15 -14]
        sage: H[1, 3]
        -11
        sage: H.biembedding().genus()
        94

    A weak relative array::

        sage: HeffterArray([[1, 2, "∓3"], [5, "±9", 10], ["±6", 7, 11]], modulus=24)
        Weak Heffter array H_6(3,3), modulus 24
        [ 1  2 ∓3]
        [ 5 ±9 10]
        [±6  7 11]

    An error names every fault, and what would mend the array::

        sage: HeffterArray([[-1, -8, 9], [5, -2, -3], [-4, 10, 6]], modulus=21)
        Traceback (most recent call last):
        ...
        InvalidArrayError: row 2 = (-4, 10, 6) sums to 12, not 0 modulo 21;
        column 2 = (9, -3, 6) sums to 12, not 0 modulo 21;
        changing cell (2, 2) from 6 to -6 would mend the array

    TESTS::

        sage: TestSuite(H).run()
        sage: HeffterArray([[1, 2, 1/2]] * 3)
        Traceback (most recent call last):
        ...
        InvalidArrayError: cell (0, 2) is '1/2', which is not an integer; ...
    """

    def __init__(self, rows: Any, modulus: int | None = None) -> None:
        if isinstance(rows, HeffterArray):
            modulus = rows.modulus() if modulus is None else modulus
            rows = rows.to_list()
        self._cells = arguments.cells_of(rows, modulus)

    @classmethod
    def _of(cls, cells: Cells) -> HeffterArray:
        """Return the array of ``cells``, which are known to be valid."""
        array: HeffterArray = cls.__new__(cls)
        array._cells = cells
        return array

    @classmethod
    def _from_state(cls, *state: Any) -> HeffterArray:
        return cls._of(Cells.of_state(*state))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("HeffterArray", *self._cells.state())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, HeffterArray) and self._cells.state() == other._cells.state()

    def __hash__(self) -> int:
        return hash(self._cells.state())

    def __getitem__(self, place: tuple[int, int]) -> Any:
        return results.cell(self._cells, *arguments.place(self._cells, place))

    def _repr_(self) -> str:
        return printing.in_brief(self._cells, " (use to_string() to see the entries)")

    def _latex_(self) -> str:
        return latex.as_formula(self._cells)

    def _repr_latex_(self) -> str | None:
        if not printing.is_small(self._cells):
            return None
        return rf"$\displaystyle {self._latex_()} \pmod{{{self._cells.modulus}}}$"

    # Reading and writing

    @classmethod
    def from_string(cls, text: str, modulus: int | None = None) -> HeffterArray:
        r"""
        Return the array in ``text``.

        The text may be LaTeX, CSV, TSV, Markdown, JSON, columns parted by spaces, or what
        Sage, NumPy, GAP, Mathematica or MATLAB print. Entries may be signed or residues.

        INPUT:

        - ``text`` -- string
        - ``modulus`` -- integer (default: what the text states, or else `2N + 1`)

        EXAMPLES::

            sage: from sage_heffter import HeffterArray
            sage: H = HeffterArray.from_string("H = [11 17 10; 7 16 15; 1 5 13]"); H
            Heffter array H(3,3), modulus 19
            [-8 -2 -9]
            [ 7 -3 -4]
            [ 1  5 -6]
            sage: HeffterArray.from_string(latex(H)) == H
            True

        A relative array needs its modulus::

            sage: HeffterArray.from_string("-1,-8,9\n5,-2,-3\n-4,10,-6")
            Traceback (most recent call last):
            ...
            InvalidArrayError: ...
            it is a Heffter array modulo 21: give modulus=21 or --modulus 21
        """
        if not isinstance(text, str):
            raise TypeError(f"text must be a string, not {type(text).__name__}")
        return cls._of(array_files.array_in_text(text, arguments.modulus(modulus)))

    @classmethod
    def from_file(cls, path: File, modulus: int | None = None) -> HeffterArray:
        r"""
        Return the array in a file, which may hold anything that :meth:`from_string` reads.

        INPUT:

        - ``path`` -- a path or an open file, gzipped or not
        - ``modulus`` -- integer (default: what the file states, or else `2N + 1`)

        EXAMPLES::

            sage: from io import BytesIO
            sage: from sage_heffter import HeffterArray
            sage: saved = "My array;;\r\n-8;-2;-9\r\n7;-3;-4\r\n1;5;-6\r\n".encode("utf-16")
            sage: HeffterArray.from_file(BytesIO(saved)).rows()
            [[-8, -2, -9], [7, -3, -4], [1, 5, -6]]
        """
        return cls._of(array_files.array_in_file(path, arguments.modulus(modulus)))

    def to_string(self, format: str = "text") -> str:
        r"""
        Return the array as text that :meth:`from_string` reads back.

        INPUT:

        - ``format`` -- ``'text'`` (default), ``'latex'``, ``'csv'`` or ``'json'``

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: print(heffter_array(3, 3).to_string("csv"))
            -8,-2,-9
            7,-3,-4
            1,5,-6
        """
        return array_files.as_string(self._cells, format)

    def export(self, path: File, format: str | None = None) -> None:
        r"""
        Write the array to a file. A failure leaves an existing file as it was.

        INPUT:

        - ``path`` -- a path or an open file
        - ``format`` -- as for :meth:`to_string` (default: by the suffix, which is
          ``.txt``, ``.tex``, ``.csv`` or ``.json``, with or without ``.gz``)

        EXAMPLES::

            sage: from sage_heffter import HeffterArray, heffter_array
            sage: path = tmp_filename(ext=".tex")
            sage: heffter_array(4, 7).export(path)
            sage: HeffterArray.from_file(path) == heffter_array(4, 7)
            True
        """
        array_files.write_array(self._cells, path, format)

    def to_list(self) -> list[list[Any]]:
        r"""
        Return every cell, row by row: an integer, a :class:`WeakEntry` or ``None``.

        EXAMPLES::

            sage: from sage_heffter import HeffterArray
            sage: H = HeffterArray.from_string("-1,-8,9,\n,-6,-7,-12\n5,,-2,-3\n-4,-11,,-10")
            sage: H.to_list()[:2]
            [[-1, -8, 9, None], [None, -6, -7, -12]]
        """
        return [
            [Integer(x) if isinstance(x, int) else x for x in row] for row in self._cells.grid()
        ]

    def matrix(self, ring: Any = None) -> Any:
        r"""
        Return the array as a Sage matrix, with 0 in the empty cells.

        INPUT:

        - ``ring`` -- the base ring (default: `\ZZ`)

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
        ring = optional("ZZ") if ring is None else ring
        return optional("matrix")(ring, self._cells.table().tolist())

    _matrix_ = matrix

    # Parameters and properties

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

    def modulus(self) -> Integer:
        r"""
        Return the order `v` of the cyclic group.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).modulus()
            31
        """
        return Integer(self._cells.modulus)

    def subgroup_order(self) -> Integer:
        r"""
        Return the order `t` of the subgroup that the entries avoid; it is 1 unless relative.

        EXAMPLES::

            sage: from sage_heffter import HeffterArray
            sage: HeffterArray([[-1, -8, 9], [5, -2, -3], [-4, 10, -6]], 21).subgroup_order()
            3
        """
        return Integer(self._cells.subgroup_order)

    def rows(self) -> list[list[Integer]]:
        r"""
        Return the filled entries of each row, as residues of least absolute value.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 3).rows()
            [[-8, -2, -9], [7, -3, -4], [1, 5, -6]]
        """
        return results.integers(self._cells.line_values(ROW))

    def columns(self) -> list[list[Integer]]:
        r"""
        Return the filled entries of each column; a weak cell has its lower sign here.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 3).columns()
            [[-8, 7, 1], [-2, -3, 5], [-9, -4, -6]]
        """
        return results.integers(self._cells.line_values(COLUMN))

    def half_set(self) -> frozenset[Integer]:
        r"""
        Return the set of entries, with the signs that they have in their rows.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: sorted(heffter_array(3, 3).half_set(), key=abs)
            [1, -2, -3, -4, 5, -6, 7, -8, -9]
        """
        return self.row_system().half_set()

    def row_partial_sums(self) -> list[list[Integer]]:
        r"""
        Return the partial sums of each row, as residues from `0` to `v - 1`.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 8).row_partial_sums()[0]
            [36, 25, 17, 16, 26, 32, 35, 0]
        """
        return results.integers(partial_sums(self._cells.line_values(ROW), self._cells.modulus))

    def column_partial_sums(self) -> list[list[Integer]]:
        r"""
        Return the partial sums of each column, as residues from `0` to `v - 1`.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 3).column_partial_sums()
            [[11, 18, 0], [17, 14, 0], [10, 6, 0]]
        """
        return results.integers(partial_sums(self._cells.line_values(COLUMN), self._cells.modulus))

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

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).is_integer(), heffter_array(3, 6).is_integer()
            (True, False)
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

        A search that gives up raises :class:`SearchGaveUpError` and does not answer.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 8, simple=False).is_simple()
            True
        """
        return self.row_system().is_simple() and self.column_system().is_simple()

    # Systems

    def row_system(self) -> HeffterSystem:
        r"""
        Return the Heffter system whose parts are the rows.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).row_system()
            Heffter system D(31,5) with 3 parts
        """
        return HeffterSystem._of(self._cells.line_values(ROW), self._cells.modulus)

    def column_system(self) -> HeffterSystem:
        r"""
        Return the Heffter system whose parts are the columns.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).column_system()
            Heffter system D(31,3) with 5 parts
        """
        return HeffterSystem._of(self._cells.line_values(COLUMN), self._cells.modulus)

    @classmethod
    def from_systems(cls, row_system: HeffterSystem, column_system: HeffterSystem) -> HeffterArray:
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

    # Rearranging

    def transpose(self) -> HeffterArray:
        r"""
        Return the array with rows and columns exchanged.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).transpose() == heffter_array(5, 3)
            True
        """
        return self._of(self._cells.transposed())

    def reorder_columns(self, order: Iterable[int]) -> HeffterArray:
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
        return self._of(self._cells.reordered(COLUMN, arguments.order(self._cells, COLUMN, order)))

    def reorder_rows(self, order: Iterable[int]) -> HeffterArray:
        r"""
        Return the array whose row ``i`` is row ``order[i]`` of this one.

        INPUT:

        - ``order`` -- as for :meth:`reorder_columns`

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 3).reorder_rows([2, 0, 1]).rows()
            [[1, 5, -6], [-8, -2, -9], [7, -3, -4]]
        """
        return self._of(self._cells.reordered(ROW, arguments.order(self._cells, ROW, order)))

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
        rows, columns = (simplifying_order(self._cells, side) for side in (ROW, COLUMN))
        array = self._of(self._cells.reordered(ROW, rows).reordered(COLUMN, columns))
        if permutations:
            return array, results.integers(rows), results.integers(columns)
        return array

    # Orderings and surfaces

    def _orderings(self, rows: _Lines | None, columns: _Lines | None) -> Orderings:
        return finding.completed(self._cells, *arguments.orderings(self._cells, rows, columns))

    def compatible_orderings(self) -> tuple[list[list[Integer]], list[list[Integer]]]:
        r"""
        Return simple compatible orderings of the rows and of the columns.

        Orderings are *compatible* when following the row and then the column, over and
        over, passes through every cell. These are the ones that :meth:`biembedding` uses.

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
        Return whether the orderings are compatible.

        INPUT:

        - ``row_orderings``, ``column_orderings`` -- lists of entries, one list a line

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 3)
            sage: H.are_compatible(H.rows(), H.columns())
            False
            sage: H.are_compatible(*H.compatible_orderings())
            True
        """
        rows = ordered_cells(self._cells, ROW, row_orderings)
        columns = ordered_cells(self._cells, COLUMN, column_orderings)
        return are_compatible(self._cells, (rows, columns))

    def crazy_knights_tour(self, *, directions: bool = False) -> tuple[list[Any], list[Any]]:
        r"""
        Return compatible orderings that run every line forwards or backwards.

        Finding them is the Crazy Knight's Tour problem (arXiv:1902.05491). They are simple
        if the array is globally simple.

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
            as the number of filled cells, 12, differs from m + n - 1 = 7 modulo 2
        """
        tour = finding.knights_tour(self._cells)
        return (
            results.directions(self._cells, tour)
            if directions
            else results.orderings(self._cells, tour)
        )

    def all_compatible_orderings(
        self, *, knights_tours: bool = False
    ) -> Iterator[tuple[list[list[Integer]], list[list[Integer]]]]:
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
        seen = set()
        for found in finding.all_orderings(self._cells, reversals_only=False):
            surface = Biembedding._of_array(self, CyclicSurface.of_orderings(self._cells, found))
            if up_to_isomorphism:
                if (form := surface.canonical_form(reflections=reflections)) in seen:
                    continue
                seen.add(form)
            yield surface

    def plot(self, tour: bool | tuple[_Lines, _Lines] = False, **options: Any) -> Any:
        r"""
        Return a picture of the array, with the negative entries shaded.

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
        orderings = self._orderings(*((None, None) if tour is True else tour))
        return grid(self._cells, join_cycles(self._cells, orderings)[0][::2] >> 1, options)
