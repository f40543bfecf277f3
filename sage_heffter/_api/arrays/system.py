"""The class of Heffter systems."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ..._array import systems
from ..._array.cells import Cells
from ..._array.simplicity import simple_parts
from ..._base.arithmetic import Ints
from ..._base.groups import Group
from ..._base.progress import waiting
from ..._conversion import designs
from ..._errors import NonexistenceError
from ..._notation import typeset
from ..._pickles import reduction
from ..._sage import Integer, SageObject
from .. import arguments, results


class HeffterSystem(SageObject):
    r"""
    A Heffter system `D(v, k)`: a half-set of `\ZZ_v` in zero-sum parts of size `k`.

    The parts and their elements keep the order in which they were given, but two
    systems are equal whenever they are the same partition.

    INPUT:

    - ``parts`` -- lists of integers; a set is taken in increasing order
    - ``modulus`` -- integer (default: twice the number of elements, plus one); a larger
      one makes a relative system, as for :class:`HeffterArray`

    EXAMPLES::

        sage: from sage_heffter import HeffterSystem
        sage: D = HeffterSystem([[1, 3, -4], [2, 5, 6]]); D
        Heffter system D(13,3) with 2 parts
        sage: D == HeffterSystem([{2, 5, 6}, {1, 3, 9}])
        True
        sage: latex(D)
        \left\{\{1, 3, -4\}, \{2, 5, 6\}\right\}

    TESTS::

        sage: TestSuite(D).run()
        sage: HeffterSystem([[1, 3, -4], [2, 4, -6]])
        Traceback (most recent call last):
        ...
        InvalidArrayError: element 2 of part 0 = -4 and element 1 of part 1 = 4 are
        negatives of each other modulo 13; neither 5 nor -5 is present
    """

    def __init__(self, parts: Iterable[Iterable[int]], modulus: int | None = None) -> None:
        given = arguments.lines_of(parts, "part", allow_sets=True)
        self._parts, self._modulus = systems.validated_parts(given, arguments.modulus(modulus))

    @classmethod
    def _of(cls, parts: Ints, modulus: int) -> HeffterSystem:
        """Return the system of ``parts``, which are known to be valid."""
        system: HeffterSystem = cls.__new__(cls)
        system._parts, system._modulus = parts, modulus
        return system

    @staticmethod
    def _data(system: HeffterSystem) -> systems.System:
        if not isinstance(system, HeffterSystem):
            raise TypeError(f"expected a HeffterSystem, not {type(system).__name__}")
        return systems.System(system._parts, system._modulus)

    @classmethod
    def _crossed(cls, first: HeffterSystem, second: HeffterSystem) -> Cells:
        return systems.crossed(cls._data(first), cls._data(second))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("HeffterSystem", self._parts.tolist(), self._modulus)

    def _partition(self) -> tuple[int, frozenset[frozenset[int]]]:
        return self._modulus, frozenset(map(frozenset, self._parts.tolist()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, HeffterSystem) and self._partition() == other._partition()

    def __hash__(self) -> int:
        return hash(self._partition())

    def __len__(self) -> int:
        return len(self._parts)

    def __iter__(self) -> Iterator[list[Integer]]:
        return iter(self.parts())

    def _repr_(self) -> str:
        t = self._modulus - 2 * self._parts.size
        letter = f"D_{t}" if t > 1 else "D"
        parts = "1 part" if len(self) == 1 else f"{len(self)} parts"
        return f"Heffter system {letter}({self._modulus},{self.part_size()}) with {parts}"

    def _latex_(self) -> str:
        lines = typeset.system_lines(self._parts.tolist(), Group.cyclic(self._modulus))
        if len(lines) > 1:
            return "\\begin{array}{l}\n" + " \\\\\n".join(lines) + "\n\\end{array}"
        parts = [r"\{" + ", ".join(map(str, part)) + r"\}" for part in self._parts.tolist()]
        return r"\left\{" + ", ".join(parts) + r"\right\}"

    def modulus(self) -> Integer:
        r"""
        Return the order `v` of the cyclic group.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: HeffterSystem([[1, 2, 4]]).modulus()
            7
        """
        return Integer(self._modulus)

    def part_size(self) -> Integer:
        r"""
        Return the size `k` of the parts.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: HeffterSystem([[1, 2, 4]]).part_size()
            3
        """
        return Integer(self._parts.shape[1])

    def parts(self) -> list[list[Integer]]:
        r"""
        Return the parts, as residues of least absolute value.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: HeffterSystem([[1, 2, 4]]).parts()
            [[1, 2, -3]]
        """
        return results.integers(self._parts)

    def half_set(self) -> frozenset[Integer]:
        r"""
        Return the union of the parts.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: sorted(HeffterSystem([[1, 3, -4], [2, 5, 6]]).half_set())
            [-4, 1, 2, 3, 5, 6]
        """
        return frozenset(results.integers(self._parts.ravel()))

    def partial_sums(self) -> list[list[Integer]]:
        r"""
        Return the partial sums of each part, as residues from `0` to `v - 1`.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: HeffterSystem([[1, 3, -4], [2, 5, 6]]).partial_sums()
            [[1, 4, 0], [2, 7, 0]]
        """
        return results.integers(Group.cyclic(self._modulus).partial_sums(self._parts))

    def is_globally_simple(self) -> bool:
        r"""
        Return whether every part, as written, has distinct partial sums.

        Dinitz and Mattern call such a system *simple*; :meth:`is_simple` asks for less.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: HeffterSystem([[1, 3, -4, 2, 5, 6]]).is_globally_simple()
            False
        """
        return bool(Group.cyclic(self._modulus).are_simple(self._parts).all())

    def is_simple(self) -> bool:
        r"""
        Return whether every part has some ordering with distinct partial sums.

        For the parts as they are written, see :meth:`is_globally_simple`. A search that gives up
        raises :class:`SearchGaveUpError` and does not answer.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: HeffterSystem([[1, 3, -4, 2, 5, 6]]).is_simple()
            True
        """
        try:
            self._base_cycles()
        except NonexistenceError:
            return False
        return True

    def is_orthogonal(self, other: HeffterSystem) -> bool:
        r"""
        Return whether the systems share their half-set, and no two parts share two elements.

        For a `D(2mn + 1, n)` and a `D(2mn + 1, m)`, each part of one then meets each part
        of the other in exactly one element.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 5)
            sage: H.row_system().is_orthogonal(H.column_system())
            True
            sage: H.row_system().is_orthogonal(H.row_system())
            False
        """
        return systems.why_not_orthogonal(self._data(self), self._data(other)) is None

    def _base_cycles(self) -> Ints:
        group = Group.cyclic(self._modulus)
        sums = group.partial_sums(simple_parts(self._parts, group))
        return np.roll(sums, 1, axis=1)  # the last sum is 0, where a cycle starts

    def base_cycles(self) -> list[tuple[int, ...]]:
        r"""
        Return for each part the cycle of its partial sums, starting from 0.

        A part that is not simple as written is first put in a simple order.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: HeffterSystem([[1, 3, -4], [2, 5, 6]]).base_cycles()
            [(0, 1, 4), (0, 2, 7)]
        """
        return list(map(tuple, self._base_cycles().tolist()))

    def cycle_system(self) -> list[tuple[int, ...]]:
        r"""
        Return all translates of :meth:`base_cycles`; each edge of `K_v` lies on exactly one.

        For a relative system the graph is complete multipartite. For the rows of an array these
        are not the faces of its biembedding, which run through the *negatives* of the partial
        sums; see :meth:`GeneralizedHeffterArray.cycle_systems`.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: HeffterSystem([[1, 2, 4]]).cycle_system()
            [(0, 1, 3), (1, 2, 4), (2, 3, 5), (3, 4, 6), (4, 5, 0), (5, 6, 1), (6, 0, 2)]
        """
        return designs.developed(self._base_cycles(), self._modulus, "cycle_system()")

    def steiner_triple_system(self) -> Any:
        r"""
        Return the cycle system of a `D(v, 3)` as a Sage design.

        EXAMPLES::

            sage: from sage_heffter import HeffterSystem
            sage: S = HeffterSystem([[1, 3, -4], [2, 5, 6]]).steiner_triple_system()
            sage: S.is_t_design(return_parameters=True)
            (True, (2, 13, 3, 1))

        TESTS::

            sage: HeffterSystem([[1, 3, -4, 2, 5, 6]]).steiner_triple_system()
            Traceback (most recent call last):
            ...
            ValueError: a Steiner triple system needs cycles of length 3, not 6
        """
        v = self._modulus
        fold, subgroup_order = 1, v - 2 * self._parts.size
        designs.require_steiner([self._parts.shape[1]], (fold, subgroup_order))
        with waiting("making the Steiner triple system"):
            triples = designs.developed(self._base_cycles(), v, "steiner_triple_system()")
            return designs.steiner_triple_system(range(v), triples)
