"""The class of Heffter arrays."""

from __future__ import annotations

from typing import Any

from ..._files import array_files
from ..._files.streams import File
from ..._pickles import reduction
from .. import arguments
from .generalized import GeneralizedHeffterArray


class HeffterArray(GeneralizedHeffterArray):
    r"""
    A Heffter array: a half-set of `\ZZ_v` arranged so that every line sums to zero.

    The array has `m` rows, `n` columns and `N` filled cells, equally many in each row
    and equally many in each column. Usually `v = 2N + 1`, and the entries include
    exactly one of `x` and `-x` for each nonzero `x`. In a *relative* array `v = 2N + t`,
    and the entries do the same outside the subgroup of order `t`. In a *weak* array
    some cells count with one sign in their row and the other in their column.

    This is a :class:`GeneralizedHeffterArray` that has been checked to meet these conditions. It
    has all the methods of that class, and equals any array with the same entries over `\ZZ_v`.
    Arrays are immutable. Rows and columns count from 0.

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
        sage: from sage_heffter import GeneralizedHeffterArray
        sage: {H} == {GeneralizedHeffterArray(H.rows(), 31)}
        True
        sage: HeffterArray([[1, 2, 1/2]] * 3)
        Traceback (most recent call last):
        ...
        InvalidArrayError: cell (0, 2) is '1/2', which is not an integer; ...
    """

    _STATES_MODULUS = True

    def __init__(self, rows: Any, modulus: int | None = None) -> None:
        self._hold(arguments.cells_of(rows, modulus))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("HeffterArray", *self._cells.state())

    @classmethod
    def from_string(cls, text: str, modulus: int | None = None) -> HeffterArray:
        r"""
        Return the array in ``text``.

        The text may be LaTeX, CSV, TSV, Markdown, JSON, columns parted by spaces, or what
        Sage, NumPy, GAP, Mathematica or MATLAB print. Entries may be signed or residues.
        For a text with several tables, see :func:`read_arrays`.

        INPUT:

        - ``text`` -- string
        - ``modulus`` -- integer (default: what the text or its caption states, or else `2N + 1`)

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
