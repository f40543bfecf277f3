"""The class of arrays over any finite abelian group."""

from __future__ import annotations

from typing import Any

from .._array.cells import COLUMN, ROW, Cells
from .._array.generalized import generalized_cells, generalized_table
from .._base.groups import Group
from .._conversion.abelian import cell_of, elements, group_of, parent_of
from .._errors import InvalidArrayError
from .._files import array_files
from .._files.streams import File
from .._pickles import reduction
from .._sage import Integer
from . import arguments
from .array_methods.core import Core
from .array_methods.exports import Exports
from .array_methods.orderings import Surfaces


class GeneralizedHeffterArray(Exports, Surfaces):
    r"""
    A partly filled table of nonzero elements of a finite abelian group.

    Nothing is asked of the sums, of the lengths of the lines, or of how often an element
    occurs; the array prints what it is. With compatible orderings it embeds the Cayley graph
    that has an edge from `x` to `x + a` for each cell `a`. A line of length `k` whose sum has
    order `d` gives `v/d` faces of length `kd`, where `v` is the order of the group.

    The vertices of that graph are integers if the group has one cyclic factor, and otherwise
    tuples of coordinates: for a field, the coefficients of `1, a, a^2, \ldots`.

    INPUT:

    - ``rows`` -- nested lists, a Sage matrix or a :class:`HeffterArray`; ``None`` or 0 is an
      empty cell, and short rows end in empty cells. An entry may be a string such as ``"a^5"``
    - ``group`` -- an integer `v` for `\ZZ_v`, a tuple for a product of those, ``Zmod(v)``,
      ``GF(q)`` or ``AdditiveAbelianGroup([...])``, or a name such as ``"Z_5 x Z_5"``
      (default: where the entries come from)

    EXAMPLES:

    An array with nonzero sums has long faces::

        sage: from sage_heffter import GeneralizedHeffterArray
        sage: A = GeneralizedHeffterArray([[1, -2, 3], [-4, 5, -6], [7, -8, 9]], 19); A
        Non-zero-sum Heffter array NH(3,3) over Z_19
        [ 1 -2  3]
        [-4  5 -6]
        [ 7 -8  9]
        sage: A.biembedding().face_counts(), A.biembedding().genus()
        ({57: 6}, 74)

    Elements of a product are tuples::

        sage: B = GeneralizedHeffterArray([[(1, 0), (0, 1)]], (3, 4)); B
        Array on a Cayley graph, 1 x 2 with 2 entries, over Z_3 x Z_4
        [(1,0) (0,1)]
        sage: B.biembedding().face_counts()
        {3: 4, 4: 3, 24: 1}

    TESTS::

        sage: TestSuite(B).run()
        sage: GeneralizedHeffterArray([[(1, 0), 2]], (3, 4))
        Traceback (most recent call last):
        ...
        InvalidArrayError: cell (0, 1) is '2', which is not an element of Z_3 x Z_4
    """

    def __init__(self, rows: Any, group: Any = None) -> None:
        if isinstance(rows, Core):
            self._cells = _widened(rows._cells, group)
            return
        table = arguments.given_table(rows, lambda entry: entry)
        own = _own_group(rows, table.rows) if group is None else group_of(group)
        table.rows = [[cell_of(own, entry) for entry in row] for row in table.rows]
        self._cells = generalized_table(table, own)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("GeneralizedHeffterArray", *self._cells.state())

    @classmethod
    def from_string(cls, text: str, group: Any = None) -> GeneralizedHeffterArray:
        r"""
        Return the array in ``text``, in any layout that :meth:`HeffterArray.from_string` reads.

        Elements are integers, tuples, polynomials, or powers such as ``a^5`` and GAP's
        ``Z(5^2)^7``. Nothing in the text is evaluated as code.

        INPUT:

        - ``text`` -- string
        - ``group`` -- as for the constructor (default: the group that the text names)

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: A = GeneralizedHeffterArray.from_string("(1,0) (0,1)\n(2,2) .", (3, 4)); A
            Array on a Cayley graph, 2 x 2 with 3 entries, over Z_3 x Z_4
            [(1,0) (0,1)]
            [(2,2)     .]
            sage: print(A.to_string("csv"))
            # group Z_3 x Z_4
            "[1,0]","[0,1]"
            "[2,2]",
            sage: GeneralizedHeffterArray.from_string(A.to_string("csv")) == A
            True

        GAP's powers name their field::

            sage: GeneralizedHeffterArray.from_string("[ [ Z(5^2), Z(5^2)^7, Z(5)^3 ] ]")
            Array on a Cayley graph, 1 x 3 with 3 entries, over GF(5^2) modulo a^2+4*a+2
            [  a 2*a   3]

        TESTS::

            sage: GeneralizedHeffterArray.from_string("1 2 4")
            Traceback (most recent call last):
            ...
            FileFormatError: the text names no group; give group= or --group
        """
        if not isinstance(text, str):
            raise TypeError(f"text must be a string, not {type(text).__name__}")
        return cls._of(array_files.generalized_in_text(text, arguments.group(group)))

    @classmethod
    def from_file(cls, path: File, group: Any = None) -> GeneralizedHeffterArray:
        r"""
        Return the array in a file, which may hold anything that :meth:`from_string` reads.

        INPUT:

        - ``path`` -- a path or an open file, gzipped or not
        - ``group`` -- as for the constructor (default: the group that the file names)

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: F.<b> = GF(9, modulus=[1, 0, 1])
            sage: path = tmp_filename(ext=".tex")
            sage: GeneralizedHeffterArray([[1, b], [b + 1, 2*b + 1]]).export(path)
            sage: A = GeneralizedHeffterArray.from_file(path)
            sage: A.rows(), A.group() is F
            ([[1, b], [b + 1, 2*b + 1]], True)
        """
        own = arguments.group(group)
        return cls._of(array_files.generalized_in_text(array_files.text_of(path), own))

    def group(self) -> Any:
        r"""
        Return the group, in the form in which it was given.

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: GeneralizedHeffterArray([[1, 2, 4]], 7).group()
            7
            sage: GeneralizedHeffterArray([[1, 2, 4]], Zmod(7)).group()
            Ring of integers modulo 7
        """
        return parent_of(self._cells.group)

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

        EXAMPLES::

            sage: from sage_heffter import GeneralizedHeffterArray
            sage: GeneralizedHeffterArray([[1, 2, 4]], 9).subgroup_order()
            3
        """
        return Integer(self._cells.cover[1]) if self._cells.cover else None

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


def _widened(cells: Cells, given: Any) -> Cells:
    """Return the cells of another array, as a generalized one."""
    group = cells.group if given is None else group_of(given)
    if cells.is_weak:
        raise InvalidArrayError(["a generalized array has no weak cells"])
    if group != cells.group:
        raise ValueError(f"the array is over {cells.group.name()}, not {group.name()}")
    return generalized_cells(cells.shape, group, cells.rows, cells.columns, cells.values)


def _own_group(rows: Any, lines: list[list[Any]]) -> Group:
    """Return the group of a matrix, or else of the first entry that belongs to a finite one."""
    parents = (x.parent() for line in lines for x in line if hasattr(x, "parent"))
    for parent in [rows.base_ring()] if hasattr(rows, "nrows") else parents:
        if parent.is_finite():
            return group_of(parent)
    raise TypeError("the entries do not say which group they belong to; give group=")
