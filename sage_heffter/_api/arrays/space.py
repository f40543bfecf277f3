"""The class of Heffter spaces."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from ..._array.faults import unreadable_fault
from ..._base.arithmetic import as_integer, split
from ..._base.fields import is_field
from ..._base.groups import Group
from ..._base.limits import require_within
from ..._base.warning import warn
from ..._conversion.abelian import cell_of, elements, group_named, group_of, is_foreign, parent_of
from ..._errors import (
    FileFormatError,
    InvalidArrayError,
    NonexistenceError,
)
from ..._files import spaces as space_files
from ..._files.array_files import text_of
from ..._files.streams import File, name_of, suffix_of, write_text
from ..._notation import typeset
from ..._pickles import reduction
from ..._sage import Integer, SageObject, optional
from ..._spaces.rulers import Squares
from ..._spaces.space import Space
from ..._spaces.validation import validated_space
from .. import arguments
from .array import HeffterArray
from .generalized import GeneralizedHeffterArray
from .system import HeffterSystem

#: A space with more points in all its systems is typeset by its parameters only.
_MOST_POINTS_TYPESET = 500


class HeffterSpace(SageObject):
    r"""
    A `(v, k; r)` Heffter space: `r` mutually orthogonal Heffter systems on one half-set.

    The `v` *points* are one of each pair `x, -x` in an abelian group of order `2v + 1`; or, in
    a relative space, of each such pair outside a subgroup. Each *system* is a partition of the
    points into *blocks* of size `k` that sum to zero, and no two points lie together in two
    blocks (Buratti and Pasotti, arXiv:2401.03940). The size of the blocks may differ from one
    system to another, so every Heffter array is a space with `r = 2`.

    Note that `v` counts points here, whereas the `v` of a :class:`HeffterSystem` is its modulus.

    Systems, blocks and points keep the order in which they were given, but two spaces are equal
    whenever they have the same partitions.

    INPUT:

    - ``systems`` -- a list of systems, each a list of blocks or a :class:`HeffterSystem`
    - ``group`` -- as for :class:`GeneralizedHeffterArray` (default: where the points come from,
      or else `\ZZ_{2v+1}`)

    EXAMPLES::

        sage: from sage_heffter import HeffterSpace
        sage: S = HeffterSpace([
        ....:     [[19, -20, -15, 16], [-11, -8, 5, 14], [-1, 2, 17, -18], [10, 6, -4, -12],
        ....:      [13, 3, -9, -7]],
        ....:     [[19, -1, 10, 13], [-11, 2, 6, 3], [-20, -8, -4, -9], [-15, 5, 17, -7],
        ....:      [16, 14, -18, -12]],
        ....:     [[-20, 5, 2, 13], [19, -18, 6, -7], [-15, 14, 10, -9], [-8, 17, -12, 3],
        ....:      [16, -11, -1, -4]]], 41); S
        (20,4;3) Heffter space over Z_41
        sage: S.density(), S.is_simple()
        (9/19, True)

    Faults are named, as for arrays::

        sage: HeffterSpace([[[1, 3, -4], [2, 5, 6]], [[1, 3, -4], [2, 5, 6]]])
        Traceback (most recent call last):
        ...
        InvalidArrayError: block 0 of system 0 and block 0 of system 1
        have (-4, 1, 3) in common; ...

    TESTS::

        sage: TestSuite(S).run()
    """

    def __init__(self, systems: Iterable[Any], group: Any = None) -> None:
        given = arguments.lines_of(systems, "system", allow_sets=True, convert=_unchanged)
        blocks = [
            arguments.lines_of(system, f"system {s}: block", allow_sets=True, convert=_unchanged)
            for s, system in enumerate(given)
        ]
        own = _own_group(systems, blocks) if group is None else group_of(group)
        numbered = [[[cell_of(own, x) for x in block] for block in system] for system in blocks]
        self._space = validated_space(numbered, own)

    @classmethod
    def _of(cls, space: Space) -> HeffterSpace:
        result: HeffterSpace = cls.__new__(cls)
        result._space = space
        return result

    @classmethod
    def from_rulers(cls, rulers: Iterable[Iterable[Any]], field: Any = None) -> HeffterSpace:
        r"""
        Return the space on the squares of a field that some rulers generate.

        Let the field have the order `q = 2v + 1 \equiv 3 \pmod 4`, and let `h` generate its
        nonzero squares. A *ruler* is a zero-sum set `B` of `k` squares with distinct quotients,
        whose logarithms to the base `h` differ modulo `k`. It gives the `k` systems
        `\{B h^{i + kj} : j\}`, for `i < k`. Several rulers must have no quotient in common.

        INPUT:

        - ``rulers`` -- lists of elements of the field
        - ``field`` -- ``GF(q)``, or its order (default: where the elements come from)

        EXAMPLES::

            sage: from sage_heffter import HeffterSpace
            sage: HeffterSpace.from_rulers([[1, 24, 25, 43, 49]], 71)
            (35,5;5) Heffter space over Z_71
            sage: HeffterSpace.from_rulers([[1, 36, 58, 110, 97], [1, 78, 22, 139, 62]], GF(151))
            (75,5;10) Heffter space over GF(151)

        TESTS::

            sage: HeffterSpace.from_rulers([[1, 24, 25, 44, 48]], 71)
            Traceback (most recent call last):
            ...
            InvalidArrayError: ruler 0 = (1, 24, 25, 44, 48) has 44,
            which is no nonzero square of Z_71
        """
        given = arguments.lines_of(rulers, "ruler", allow_sets=True, convert=_unchanged)
        own = _field_of(field, given)
        require_within("cells", own.order // 2 * sum(map(len, given)), "the space")
        squares = Squares(own)
        marks = [_ruler(ruler, number, own) for number, ruler in enumerate(given)]
        faults = list(squares.faults(marks))
        if faults:
            raise InvalidArrayError(faults)
        systems = [x for ruler in marks for x in squares.systems_of(squares.logarithm[ruler])]
        return cls._of(validated_space([system.tolist() for system in systems], own))

    # Printing, comparing and pickling

    def _repr_(self) -> str:
        space = self._space
        t = space.subgroup_order
        relative = f", relative to a subgroup of order {t}" if t > 1 else ""
        return f"{space.name()} Heffter space over {space.group.name()}{relative}"

    def _latex_(self) -> str:
        space, group = self._space, self._space.group
        name = space.name().replace("{", r"\{").replace("}", r"\}")
        lines = [rf"{name}\text{{ Heffter space over }}{typeset.group_name(group)}"]
        if space.subgroup_order > 1:
            lines.append(rf"\text{{The points avoid a subgroup of order }} {space.subgroup_order}")
        if space.point_count * len(space.systems) <= _MOST_POINTS_TYPESET:
            for system in space.systems:
                lines += typeset.system_lines(system.tolist(), group)
        return "\\begin{array}{l}\n" + " \\\\\n".join(lines) + "\n\\end{array}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, HeffterSpace) and self._space.key() == other._space.key()

    def __hash__(self) -> int:
        return hash(self._space.key())

    def __reduce__(self) -> tuple[Any, ...]:
        systems = [system.tolist() for system in self._space.systems]
        return reduction("HeffterSpace", systems, self._space.group.state())

    @classmethod
    def _from_state(cls, systems: list[Any], group_state: tuple[Any, ...]) -> HeffterSpace:
        return cls._of(Space(Group(*group_state), tuple(map(np.array, systems))))

    # What it is

    def parameters(self) -> tuple[Integer, Any, Integer]:
        r"""
        Return `(v, k, r)`; if the systems have blocks of different sizes, `k` is a tuple of them.

        EXAMPLES::

            sage: from sage_heffter import HeffterSpace, heffter_array, heffter_space
            sage: heffter_space(35, 5, 5).parameters()
            (35, 5, 5)
            sage: H = heffter_array(3, 5)
            sage: HeffterSpace([H.row_system(), H.column_system()]).parameters()
            (15, (5, 3), 2)
        """
        sizes = tuple(map(Integer, self._space.block_sizes))
        k = sizes[0] if len(set(sizes)) == 1 else sizes
        return Integer(self._space.point_count), k, Integer(len(sizes))

    def density(self) -> Any:
        r"""
        Return the fraction of the pairs of points that lie in a block, `r(k - 1)/(v - 1)`.

        EXAMPLES::

            sage: from sage_heffter import heffter_space
            sage: heffter_space(35, 5, 5).density()
            10/17
        """
        neighbours = sum(k - 1 for k in self._space.block_sizes)
        return Integer(neighbours) / Integer(self._space.point_count - 1)

    def group(self) -> Any:
        r"""
        Return the group, in the form in which it was given.

        EXAMPLES::

            sage: from sage_heffter import heffter_space
            sage: heffter_space(35, 5, 5, group=GF(71)).group()
            Finite Field of size 71
        """
        return parent_of(self._space.group)

    def subgroup_order(self) -> Integer:
        r"""
        Return the order of the subgroup that the points avoid: 1, unless the space is relative.

        EXAMPLES::

            sage: from sage_heffter import HeffterSpace
            sage: S = HeffterSpace([[[1, 2, -3]]], 8); S
            (3,3;1) Heffter space over Z_8, relative to a subgroup of order 2
            sage: S.subgroup_order()
            2
        """
        return Integer(self._space.subgroup_order)

    def points(self) -> list[Any]:
        r"""
        Return the points, sorted; in `\ZZ_n` as residues of least absolute value.

        EXAMPLES::

            sage: from sage_heffter import heffter_space
            sage: heffter_space(9, 3, 2).points()
            [-9, -8, -6, -4, -3, -2, 1, 5, 7]
        """
        return elements(self._space.group, np.sort(self._space.systems[0].ravel()))

    def systems(self) -> list[list[list[Any]]]:
        r"""
        Return the systems, each as a list of blocks.

        EXAMPLES::

            sage: from sage_heffter import heffter_space
            sage: heffter_space(9, 3, 2).systems()
            [[[-8, -2, -9], [7, -3, -4], [1, 5, -6]], [[-8, 7, 1], [-2, -3, 5], [-9, -4, -6]]]
        """
        group = self._space.group
        return [
            split(elements(group, system.ravel()), system.shape[1] * np.arange(len(system) + 1))
            for system in self._space.systems
        ]

    def is_simple(self) -> bool:
        r"""
        Return whether every block has some ordering with distinct partial sums.

        This is "simple" as for :meth:`HeffterSystem.is_simple`; the blocks need not be written
        in such an order. A search that gives up raises :class:`SearchGaveUpError`.

        EXAMPLES::

            sage: from sage_heffter import HeffterSpace
            sage: HeffterSpace([[[1, 3, -4, 2, 5, 6]]]).is_simple()
            True
        """
        try:
            self._space.in_simple_order()
        except NonexistenceError:
            return False
        return True

    def is_integer(self) -> bool:
        r"""
        Return whether the group is cyclic, and every block sums to 0 in the integers.

        EXAMPLES::

            sage: from sage_heffter import HeffterSpace
            sage: HeffterSpace([[[1, 2, -3]]]).is_integer()
            True
            sage: HeffterSpace([[[1, 3, -4], [2, 5, 6]]]).is_integer()
            False
        """
        return self._space.is_integer()

    def is_shiftable(self) -> bool:
        r"""
        Return whether the space is integer, and half of the points of every block are positive.

        EXAMPLES::

            sage: from sage_heffter import HeffterSpace
            sage: HeffterSpace([[[1, -2, -3, 4]]]).is_shiftable()
            True
        """
        return self._space.is_shiftable()

    # What it gives

    def array(self, i: int = 0, j: int = 1) -> GeneralizedHeffterArray:
        r"""
        Return the array whose rows are the blocks of system ``i``, and columns those of ``j``.

        EXAMPLES::

            sage: from sage_heffter import heffter_space
            sage: H = heffter_space(35, 5, 5).array(1, 4)
            sage: H.biembedding()
            Biembedding of K_71 on the orientable surface of genus 711

        TESTS::

            sage: heffter_space(35, 5, 5).array(1, 1)
            Traceback (most recent call last):
            ...
            ValueError: an array needs two different systems among 0, ..., 4, not 1 and 1
        """
        i, j = as_integer(i, "i"), as_integer(j, "j")
        group, r = self._space.group, len(self._space.systems)
        if i == j or not (0 <= i < r and 0 <= j < r):
            raise ValueError(
                f"an array needs two different systems among 0, ..., {r - 1}, not {i} and {j}"
            )
        has_integer_entries = group.has_one_factor and not group.parent
        kind = HeffterArray if has_integer_entries else GeneralizedHeffterArray
        return kind._of(self._space.array(i, j))

    def cycle_systems(self) -> list[list[tuple[Hashable, ...]]]:
        r"""
        Return the mutually orthogonal cycle systems of a simple space, one for each system.

        Each block, in a simple order, gives the cycle of its partial sums and all translates of
        that. The cycles of one system cover each edge of the complete graph on the group once,
        or for a relative space of the complete multipartite graph. Two cycles of different
        systems share at most one edge, since their blocks share at most one point.

        Vertices are named as in :meth:`GeneralizedHeffterArray.biembedding`.

        EXAMPLES::

            sage: from sage_heffter import heffter_space
            sage: systems = heffter_space(35, 5, 5).cycle_systems()
            sage: [len(cycles) for cycles in systems], 5 * 497 == binomial(71, 2)
            ([497, 497, 497, 497, 497], True)
        """
        space = self._space
        edges = space.group.order * space.point_count * len(space.systems)
        require_within("edges", edges, "cycle_systems()")
        return space.cycle_systems()

    def incidence_structure(self) -> Any:
        r"""
        Return the points and the blocks of all systems as a Sage ``IncidenceStructure``.

        EXAMPLES::

            sage: from sage_heffter import heffter_space
            sage: D = heffter_space(35, 5, 5).incidence_structure(); D
            Incidence structure with 35 points and 35 blocks
            sage: D.is_regular(), D.is_uniform(), D.intersection_graph([2, 3, 4]).size()
            (5, 5, 0)
        """
        blocks = [block for system in self.systems() for block in system]
        return optional("IncidenceStructure")(self.points(), blocks)

    # JSON

    def to_string(self, format: str = "json") -> str:
        r"""
        Return the space as JSON, which is the one ``format``; for LaTeX use ``latex()``.

        EXAMPLES::

            sage: from sage_heffter import heffter_space
            sage: print(heffter_space(9, 3, 2).to_string())
            {
              "format_version": 1,
              "group": "Z_19",
              "systems": [
                [[-8, -2, -9], [7, -3, -4], [1, 5, -6]],
                [[-8, 7, 1], [-2, -3, 5], [-9, -4, -6]]
              ]
            }
        """
        if str(format).lower() != "json":
            raise FileFormatError(f"a Heffter space is written as json only, not as {format!r}")
        return space_files.as_json(self._space)

    def export(self, path: File, format: str | None = None) -> None:
        r"""
        Write the space as JSON. A failure leaves an existing file as it was.

        INPUT:

        - ``path`` -- a path or an open file; ``.gz`` compresses it
        - ``format`` -- ``"json"``, if the name does not end in ``.json``

        EXAMPLES::

            sage: from sage_heffter import HeffterSpace, heffter_space
            sage: S = heffter_space(35, 5, 5)
            sage: S.export(path := tmp_filename(ext=".json"))
            sage: HeffterSpace.from_file(path) == S
            True
        """
        if format is None:
            format = suffix_of(path).removeprefix(".") if name_of(path) else "json"
        write_text(path, [self.to_string(format), "\n"])

    @classmethod
    def from_string(cls, text: str, group: Any = None) -> HeffterSpace:
        r"""
        Return the space in a JSON object like that of :meth:`to_string`.

        INPUT:

        - ``text`` -- string
        - ``group`` -- as for the constructor, where the text names none

        EXAMPLES::

            sage: from sage_heffter import HeffterSpace
            sage: HeffterSpace.from_string('{"systems": [[[1, 3, -4], [2, 5, 6]]]}')
            (6,3;1) Heffter space over Z_13
        """
        if not isinstance(text, str):
            raise TypeError(f"text must be a string, not {type(text).__name__}")
        stated = space_files.parse(text)
        if stated.unread_keys:
            warn(f"the keys {', '.join(map(repr, stated.unread_keys))} were not read")
        if stated.group_name is None:
            return cls(stated.systems, group)
        if group is not None and group_of(group) != group_named(stated.group_name):
            raise FileFormatError(
                f"the text names the group {stated.group_name}, not {group_of(group).name()}"
            )
        return cls(stated.systems, stated.group_name if group is None else group)

    @classmethod
    def from_file(cls, path: File, group: Any = None) -> HeffterSpace:
        r"""
        Return the space in a file, gzipped or not; see :meth:`from_string`.

        EXAMPLES::

            sage: from sage_heffter import HeffterSpace, heffter_space
            sage: heffter_space(24, 4, 3).export(path := tmp_filename(ext=".json.gz"))
            sage: HeffterSpace.from_file(path)
            (24,4;3) Heffter space over Z_49
        """
        return cls.from_string(text_of(path), group)


def _unchanged(item: Any) -> Any:
    return item


def _parent_among(items: Iterable[Any]) -> Group | None:
    """Return the group of the first item that belongs to a finite one of Sage's."""
    return next((group_of(item.parent()) for item in items if is_foreign(item)), None)


def _own_group(systems: Any, blocks: list[list[list[Any]]]) -> Group:
    """Return the group of a user's systems, who has not named it."""
    if isinstance(systems, (list, tuple)) and systems and isinstance(systems[0], HeffterSystem):
        return group_of(systems[0].modulus())
    points = [point for system in blocks[:1] for block in system for point in block]
    return _parent_among(points) or Group.cyclic(2 * len(points) + 1)


def field_or_cyclic_group(order: int) -> Group:
    """Return the field of this order, with Conway's polynomial, if it is not just Z_order."""
    base, exponent = Integer(order).perfect_power()
    if exponent > 1 and base.is_prime():
        return group_named(f"GF({order})")
    return Group.cyclic(order)


def _field_of(given: Any, rulers: list[list[Any]]) -> Group:
    if given is None:
        field = _parent_among(element for ruler in rulers for element in ruler)
        if field is None:
            raise TypeError("the rulers do not say which field they belong to; give field=")
    elif isinstance(given, numbers.Integral):
        field = field_or_cyclic_group(group_of(given).order)
    else:
        field = group_of(given)
    if not is_field(field) or field.order % 4 != 3:
        raise ValueError(f"rulers need a field whose order is 3 modulo 4, not {field.name()}")
    return field


def _ruler(given: list[Any], number: int, field: Group) -> Any:
    """Return the numbers of the elements of a user's ruler."""
    cells = [cell_of(field, element) for element in given]
    for cell in cells:
        if not isinstance(cell, int):
            wanted = f"an element of {field.name()}"
            raise InvalidArrayError(
                [unreadable_fault(f"a mark of ruler {number}", str(cell), wanted)]
            )
    return np.array(cells, dtype=np.int64)
