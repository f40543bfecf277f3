"""A rotation system without twists, which is what Sage's routes can take."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .._base.arithmetic import Ints
from .._embedding.surface import Darts
from .._errors import CrossCheckError
from .._sage import DisjointSet


def joined(count: int, first: Ints, second: Ints) -> Any:
    """Return Sage's ``DisjointSet`` of ``count`` points, with each ``first`` and ``second`` one."""
    parts = DisjointSet(count)
    for x, y in zip(first.tolist(), second.tolist()):
        parts.union(x, y)
    return parts


class Rotation:
    """Darts, vertex by vertex and clockwise, each with its reverse.

    With two ``sheets`` this is a double cover. ``vertex_below`` is the vertex of the surface
    under each vertex, and ``dart_below`` the dart under each dart, where that is known.
    """

    def __init__(
        self,
        degrees: Ints,
        reverse: Ints,
        sheets: int,
        vertex_below: Ints,
        dart_below: Ints | None = None,
    ) -> None:
        self.degrees, self.reverse, self.sheets = degrees, reverse, sheets
        self.vertex_below, self.dart_below = vertex_below, dart_below
        self.order, self.size = len(degrees), len(reverse) // 2
        self.starts = np.cumsum(degrees) - degrees
        self.tails = np.repeat(np.arange(self.order), degrees)
        self.heads = self.tails[reverse]

    @classmethod
    def of_darts(cls, darts: Darts) -> Rotation:
        """Return the rotation of a surface; if an edge is twisted, that of its double cover."""
        numbers, degrees, reverse = (
            np.arange(len(darts.tails)),
            np.diff(darts.offsets),
            darts.reverse,
        )
        if not (
            np.array_equal(np.sort(reverse), numbers)
            and np.array_equal(reverse[reverse], numbers)
            and (reverse != numbers).all()
            and np.array_equal(darts.tails[reverse], darts.heads)
            and np.array_equal(darts.twisted[reverse], darts.twisted)
        ):
            raise CrossCheckError("the two ends of some edge do not agree with each other")
        if not darts.twisted.any():
            return cls(degrees, reverse, 1, np.arange(len(degrees)), numbers)
        # Vertex 2x keeps the rotation of x, and vertex 2x + 1 has it reversed.
        start, stop = darts.offsets[darts.tails], darts.offsets[darts.tails + 1]
        above = np.array([start + numbers, 2 * stop - 1 - (numbers - start)])
        lifted, below = np.empty((2, 2 * len(numbers)), dtype=np.int64)
        for sheet in (0, 1):
            lifted[above[sheet]] = above[darts.twisted ^ sheet, reverse]
            below[above[sheet]] = numbers
        return cls(np.repeat(degrees, 2), lifted, 2, np.arange(2 * len(degrees)) // 2, below)

    @classmethod
    def of_lists(
        cls, lists: Mapping[Hashable, list[Hashable]], labels: Sequence[Hashable], sheets: int
    ) -> Rotation:
        """Return the rotation that a simple Sage graph has stored."""
        index = {label: x for x, label in enumerate(labels)}
        degrees = np.array([len(lists[x]) for x in labels])
        tails = np.repeat(np.arange(len(labels)), degrees)
        heads = np.array([index[y] for x in labels for y in lists[x]], dtype=np.int64)
        reverse = np.empty_like(heads)
        reverse[np.lexsort((heads, tails))] = np.lexsort((tails, heads))
        return cls(degrees, reverse, sheets, np.arange(len(labels)) // sheets)

    @cached_property
    def successor(self) -> Ints:
        start = self.starts[self.tails]
        return start + (np.arange(2 * self.size) + 1 - start) % self.degrees[self.tails]

    @cached_property
    def next_in_face(self) -> Ints:
        return self.successor[self.reverse]

    def neighbours(self) -> dict[int, list[int]]:
        return dict(enumerate(row.tolist() for row in np.split(self.heads, self.starts[1:])))

    def first_difference(self, other: Rotation) -> int | None:
        """Return a vertex at which two simple graphs do not have the same rotation."""
        if (self.degrees != other.degrees).any():
            return int((self.degrees != other.degrees).argmax())
        ours, theirs = (
            np.array([x.heads, x.heads[x.successor]])[:, np.lexsort((x.heads, x.tails))]
            for x in (self, other)
        )
        differs = (ours != theirs).any(axis=0)
        return int(self.tails[differs.argmax()]) if differs.any() else None

    def connected(self) -> Rotation:
        """Return this rotation; or one sheet, if it is a cover that falls into two."""
        once = self.tails < self.heads
        parts = joined(self.order, self.tails[once], self.heads[once])
        if parts.number_of_subsets() == 1:
            return self
        if parts.number_of_subsets() != self.sheets or parts.find(0) == parts.find(1):
            raise CrossCheckError("the graph is not connected")
        kept = np.array([parts.find(x) == parts.find(0) for x in range(self.order)])
        darts = kept[self.tails]
        reverse = (np.cumsum(darts) - 1)[self.reverse[darts]]
        below = None if self.dart_below is None else self.dart_below[darts]
        return Rotation(self.degrees[kept], reverse, 1, self.vertex_below[kept], below)

    @cached_property
    def is_simple(self) -> bool:
        return len(np.unique(self.tails * self.order + self.heads)) == 2 * self.size

    def subdivided(self) -> Rotation:
        """Return a simple graph: each dart ``d`` now ends at the new vertex ``order + d``."""
        count = 2 * self.size
        inner = count + 2 * np.arange(count)
        reverse = np.concatenate(
            (inner, np.column_stack((np.arange(count), inner[self.reverse] + 1)).ravel())
        )
        degrees = np.concatenate((self.degrees, np.full(count, 2)))
        below = np.arange(count) if self.dart_below is None else self.dart_below
        vertices = np.concatenate((self.vertex_below, self.vertex_below.max() + 1 + below))
        return Rotation(degrees, reverse, self.sheets, vertices)
