"""The parameters of an array that is asked for."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from .._array.cells import LEAST_NOT_SIMPLE
from .._base.groups import Group
from .pattern import Pattern


class GivenEntry(NamedTuple):
    """An entry that the array must have, as it counts in its row and in its column."""

    row: int
    column: int
    in_row: int
    in_column: int


@dataclass(frozen=True)
class Request:
    """An array with ``m`` rows of ``h`` entries and ``n`` columns of ``k`` entries.

    The entries and their negatives cover all but a subgroup of order ``t``, ``fold`` times,
    unless a ``support`` is given. If a ``pattern`` has lines of several lengths, ``h`` and ``k``
    are those of its longest row and its longest column.
    """

    m: int
    n: int
    h: int
    k: int
    t: int = 1
    fold: int = 1
    #: The group, unless it is the cyclic one of the order that fits.
    given_group: Group | None = None
    #: Whether all lines sum to zero, or else none.
    zero_sum: bool = True
    simple: bool = False
    integer: bool = False
    shiftable: bool = False
    weak: bool = False
    seed: int | None = None
    #: How many times as long as usual the search on given cells, entries or support may run.
    effort: float = 1
    #: The cells to fill, unless the search may choose them.
    pattern: Pattern | None = None
    given: tuple[GivenEntry, ...] = ()
    #: The entries up to sign, each as the smaller of the numbers of x and -x in ``given_group``.
    support: tuple[int, ...] | None = None

    def __post_init__(self) -> None:
        for name, value in (("subgroup_order", self.t), ("fold", self.fold)):
            if value < 1:
                raise ValueError(f"{name} must be positive, not {value}")

    # The cells

    @property
    def size(self) -> int:
        """The number ``N`` of filled cells."""
        return self.m * self.h if self.pattern is None else len(self.pattern)

    @cached_property
    def line_lengths(self) -> tuple[set[int], set[int]]:
        """The lengths that rows have, and those that columns have."""
        if self.pattern is None:
            return {self.h}, {self.k}
        return set(self.pattern.row_lengths.tolist()), set(self.pattern.column_lengths.tolist())

    @property
    def is_regular(self) -> bool:
        """Whether all rows are equally long, and all columns too."""
        return self.line_lengths == ({self.h}, {self.k})

    @property
    def is_tight(self) -> bool:
        """Whether no cell is empty."""
        return self.line_lengths == ({self.n}, {self.m})

    @property
    def has_fixed_lines(self) -> bool:
        """Whether the cells or some entries are given, so that lines may not be moved."""
        return self.pattern is not None or bool(self.given)

    @property
    def is_prescribed(self) -> bool:
        """Whether the cells, some entries or the support are given."""
        return self.has_fixed_lines or self.support is not None

    # The group

    @property
    def order(self) -> int:
        """The order ``v`` that the group must have."""
        if self.support is not None:
            return self.group.order
        return 2 * self.size // self.fold + self.t

    @property
    def moduli(self) -> tuple[int, ...]:
        """The orders of the cyclic factors, also of a group that is too large to be built."""
        return (self.order,) if self.given_group is None else self.given_group.moduli

    @cached_property
    def group(self) -> Group:
        return self.given_group or Group.cyclic(self.order)

    @property
    def is_group_cyclic(self) -> bool:
        """Whether the group is cyclic, in whatever form it is given: Z_4 x Z_5 is."""
        return math.lcm(*self.moduli) == math.prod(self.moduli)

    # The kind of array

    @property
    def is_in_integers(self) -> bool:
        """Whether the sums must be 0 as integers."""
        return self.integer or self.shiftable

    @property
    def is_classical(self) -> bool:
        """Whether it is an H(m,n;h,k) as first defined, with nothing prescribed.

        Its entries are then one of x and -x for every x other than 0 in a cyclic group, and its
        lines sum to zero.
        """
        is_half_set = self.fold == self.t == 1 and self.is_group_cyclic
        return is_half_set and self.zero_sum and not self.is_prescribed

    def transposed(self) -> Request:
        """Return the request for the transpose; no cells or entries may be given."""
        return replace(self, m=self.n, n=self.m, h=self.k, k=self.h)

    @property
    def asks_for_simple_lines(self) -> bool:
        """Whether the lines must be simple, and are not so in every order anyway."""
        is_half_set = self.fold == 1 and self.support is None
        is_short = max(self.h, self.k) < LEAST_NOT_SIMPLE
        return self.simple and not (self.zero_sum and is_half_set and is_short)

    def name(self, *, as_simple: bool = False, as_properly_weak: bool = False) -> str:
        """Return a name such as ``weak integer H_2(6,6;4,4)`` or ``H(3,5) over GF(31)``."""
        words = []
        if as_simple:
            words.append("globally simple")
        if self.weak:
            words.append("properly weak" if as_properly_weak else "weak")
        if self.is_in_integers:
            words.append("shiftable" if self.shiftable else "integer")
        if self.fold > 1:
            words.append(f"{self.fold}-fold")
        words.append(self._symbol())
        if self.given_group is not None:
            words.append(f"over {self.given_group.name()}")
        if self.is_prescribed:
            words.append(f"with the given {self._what_is_given()}")
        return " ".join(words)

    def _symbol(self) -> str:
        if not self.is_regular or self.support is not None:
            return f"{'zero-sum' if self.zero_sum else 'non-zero-sum'} {self.m} x {self.n} array"
        letters = "H" if self.zero_sum else "NH"
        subscript = f"_{self.t}" if self.t > 1 else ""
        lengths = "" if self.is_tight else f";{self.h},{self.k}"
        return f"{letters}{subscript}({self.m},{self.n}{lengths})"

    def _what_is_given(self) -> str:
        is_given = {
            "cells": self.pattern is not None,
            "entries": bool(self.given),
            "support": self.support is not None,
        }
        *others, last = [word for word in is_given if is_given[word]]
        return f"{', '.join(others)} and {last}" if others else last
