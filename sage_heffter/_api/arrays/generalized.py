"""The class of arrays over any finite abelian group."""

from __future__ import annotations

from typing import Any

from ..._array.validation import unsigned_cells
from ..._base.arithmetic import as_boolean
from ..._construction.signing.tables import signed
from ..._files import array_files
from ..._files.streams import File
from ..._pickles import reduction
from .. import arguments
from .methods.core import AnyArray, Core
from .methods.display import Display
from .methods.exports import Exports
from .methods.properties import Properties
from .methods.rearranging import Rearranging
from .methods.surfaces import SurfaceMethods
from .methods.systems import Systems


class GeneralizedHeffterArray(Properties, Rearranging, Systems, SurfaceMethods, Display, Exports):
    r"""
    A partly filled table of nonzero elements of a finite abelian group.

    Nothing is asked of the sums, of the lengths of the lines, or of how often an element
    occurs; the array prints what it is. With compatible orderings it embeds the Cayley graph
    that has an edge from `x` to `x + a` for each cell `a`. A line of length `k` whose sum has
    order `d` gives `v/d` faces of length `kd`, where `v` is the order of the group.

    The vertices of that graph are integers if the group has one cyclic factor, and otherwise
    tuples of coordinates: for a field, the coefficients of `1, a, a^2, \ldots`.

    A :class:`HeffterArray` is an array of this class that meets more conditions. Two arrays are
    equal if they have the same entries in the same cells over the same group, whatever their
    classes. Arrays are immutable. Rows and columns count from 0.

    INPUT:

    - ``rows`` -- nested lists, a Sage matrix or another array. ``None`` or 0 is an empty cell,
      and short rows end in empty cells; so is any other entry that is zero in the group, with a
      warning. An entry may be a string such as ``"a^5"``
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
        self._hold(arguments.cells_over_group(rows, group))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("GeneralizedHeffterArray", *self._cells.state())

    @classmethod
    def from_string(cls, text: str, group: Any = None) -> GeneralizedHeffterArray:
        r"""
        Return the array in ``text``, in any layout that :meth:`HeffterArray.from_string` reads.

        Elements are integers, tuples, polynomials, or powers such as ``a^5`` and GAP's
        ``Z(5^2)^7``. Nothing in the text is evaluated as code. Weak cells are read by
        :meth:`HeffterArray.from_string` only.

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

    @classmethod
    def from_unsigned(
        cls: type[AnyArray], rows: Any, modulus: int | None = None, *, weak: bool = False
    ) -> AnyArray:
        r"""
        Return a Heffter array whose entries are those given, up to their signs.

        Any signs in the table are ignored. Of several signings, the first that the search
        meets is returned: the same on every Sage, and with a positive first entry, but not
        necessarily an integer or a simple one. ``NonexistenceError`` is a proof that there is
        none. The search for an ordinary array may raise ``SearchGaveUpError`` if the lines
        have many signings each, as in an H(14,14); a weak array is always settled.

        INPUT:

        - ``rows`` -- what :class:`HeffterArray` takes, or text that :meth:`from_string` reads
        - ``modulus`` -- integer (default: what the table states, or else `2N + 1`)
        - ``weak`` -- boolean (default: ``False``); whether to sign each line by itself, so
          that cells may be weak, even if the table has an ordinary signing too

        EXAMPLES::

            sage: from sage_heffter import HeffterArray
            sage: HeffterArray.from_unsigned([[8, 2, 9], [7, 3, 4], [1, 5, 6]])
            Heffter array H(3,3), modulus 19
            [ 8  2  9]
            [-7  3  4]
            [-1 -5  6]

        This table has only weak signings::

            sage: table = "1 2 3; 5 9 10; 6 7 11"
            sage: HeffterArray.from_unsigned(table, modulus=24)
            Traceback (most recent call last):
            ...
            NonexistenceError: the table cannot be signed: an exhaustive search found no signs
            that suit both the rows and the columns; weak=True gives a weak array
            sage: HeffterArray.from_unsigned(table, modulus=24, weak=True)
            Weak Heffter array H_6(3,3), modulus 24
            [ 1  2 ∓3]
            [ 5 ±9 10]
            [±6  7 11]

        TESTS::

            sage: HeffterArray.from_unsigned([[2, 8, 9], [7, 3, 4], [1, 5, 6]])
            Traceback (most recent call last):
            ...
            NonexistenceError: the table cannot be signed:
            no signs make column 0 = (2, 7, 1) sum to 0 modulo 19
        """
        if isinstance(rows, Core):
            cells = arguments.cells_of(rows, modulus)
        elif isinstance(rows, str):
            cells = unsigned_cells(array_files.table_in_text(rows, arguments.modulus(modulus)))
        else:
            cells = unsigned_cells(arguments.table_of(rows, modulus))
        return cls._of(signed(cells, as_boolean(weak, "weak")))
