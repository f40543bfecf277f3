"""A surface stored as the rotation at every vertex."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property

import numpy as np

from .._base.arithmetic import (
    Bools,
    Ints,
    components,
    cyclic_successors,
    inverse,
    mirrored_runs,
    run_numbers,
    split,
    switching,
)
from .._errors import InvalidEmbeddingError
from .surface import Darts, Surface, Walks, trace_faces

#: The tails and the heads of some darts.
Pairs = tuple[Ints, Ints]


class _Finder:
    """Darts, sorted by their two ends."""

    def __init__(self, order: int, tails: Ints, heads: Ints) -> None:
        keys = tails * order + heads
        self._order, self._by_key = order, np.argsort(keys, kind="stable")
        self._keys = keys[self._by_key]

    def darts(self, tails: Ints, heads: Ints) -> Ints:
        keys = tails * self._order + heads
        if not len(self._keys):
            return np.full(len(keys), -1)
        places = np.minimum(np.searchsorted(self._keys, keys), len(self._keys) - 1)
        return np.where(self._keys[places] == keys, self._by_key[places], -1)

    def repeats(self) -> Bools:
        """Mark each dart that has the two ends of an earlier one."""
        repeated = np.zeros(len(self._keys), dtype=bool)
        repeated[self._by_key[1:]] = self._keys[1:] == self._keys[:-1]
        return repeated


class ExplicitSurface(Surface):
    """The darts at vertex ``x`` are ``offsets[x], ..., offsets[x + 1] - 1``, clockwise.

    Dart ``d`` and dart ``reverse[d]`` make one edge, and are both ``twisted`` or neither.
    The constructor trusts its arguments; :meth:`of_darts` and :meth:`of_neighbours` check them.
    """

    def __init__(
        self, labels: Sequence[Hashable], offsets: Ints, reverse: Ints, twisted: Bools | None = None
    ) -> None:
        self.labels, self.offsets, self.reverse = labels, offsets, reverse
        self.size = len(reverse) // 2
        self.twisted = np.zeros(len(reverse), dtype=bool) if twisted is None else twisted
        self.is_orientable = twisted is None or not twisted.any()

    @classmethod
    def of_darts(
        cls, labels: Sequence[Hashable], offsets: Ints, reverse: Ints, twisted: Bools | None = None
    ) -> ExplicitSurface:
        """Return the surface of a graph that must be connected, without twists if possible."""
        if not labels:
            raise InvalidEmbeddingError("the graph has no vertices")
        is_range = all(type(label) is int and label == x for x, label in enumerate(labels))
        surface = cls(range(len(labels)) if is_range else tuple(labels), offsets, reverse, twisted)
        apart = np.flatnonzero(components(surface.order, surface.tails, surface.heads))
        if len(apart):
            raise InvalidEmbeddingError(
                f"the graph is not connected: no path leads from {labels[0]!r} "
                f"to {labels[apart[0]]!r}"
            )
        return surface if surface.is_orientable else surface._untwisted()

    @classmethod
    def of_neighbours(
        cls, labels: Sequence[Hashable], offsets: Ints, heads: Ints, twisted: Pairs | None = None
    ) -> ExplicitSurface:
        """Return the surface of a simple graph in which dart ``d`` leads to ``heads[d]``."""
        tails = run_numbers(offsets)
        finder = _Finder(len(labels), tails, heads)
        reverse = finder.darts(heads, tails)
        advice = "; Embedding.from_edge_rotations() takes loops and parallel edges"
        for faulty, message in (
            (tails == heads, "the graph is not simple: it has a loop at {0}" + advice),
            (
                finder.repeats(),
                "the graph is not simple: {1} is twice in the rotation at {0}" + advice,
            ),
            (reverse < 0, "{1} is in the rotation at {0}, but {0} is not in the rotation at {1}"),
        ):
            if faulty.any():
                ends = (repr(labels[end[faulty.argmax()]]) for end in (tails, heads))
                raise InvalidEmbeddingError(message.format(*ends))
        marks = np.zeros(len(heads), dtype=bool)
        if twisted:
            darts = finder.darts(*twisted)
            if (darts < 0).any():
                edge = tuple(labels[end[darts.argmin()]] for end in twisted)
                raise InvalidEmbeddingError(f"{edge!r} is given as twisted, but is not an edge")
            marks[darts] = marks[reverse[darts]] = True
        return cls.of_darts(labels, offsets, reverse, marks)

    @cached_property
    def tails(self) -> Ints:
        return run_numbers(self.offsets)

    @cached_property
    def heads(self) -> Ints:
        return self.tails[self.reverse]

    @cached_property
    def edges(self) -> Ints:
        """The edge of each dart; edges are numbered in the order of their lesser darts."""
        darts = np.arange(2 * self.size)
        return (np.cumsum(darts < self.reverse) - 1)[np.minimum(darts, self.reverse)]

    @cached_property
    def _finder(self) -> _Finder:
        return _Finder(self.order, self.tails, self.heads)

    @cached_property
    def is_simple(self) -> bool:
        return not self._finder.repeats().any()  # the two darts of a loop repeat each other

    def _untwisted(self) -> ExplicitSurface:
        """Return the surface with some rotations reversed, if that leaves no edge twisted."""
        flipped = switching(self.order, self.tails, self.heads, self.twisted)
        if flipped is None:
            return self
        darts = np.where(flipped[self.tails], self.mirrored(), np.arange(2 * self.size))
        return ExplicitSurface(self.labels, self.offsets, darts[self.reverse[darts]])

    def mirrored(self) -> Ints:
        """Return the permutation of the darts that reverses every rotation."""
        return mirrored_runs(self.offsets)

    def find_darts(self, tails: Ints, heads: Ints) -> Ints:
        """Return the first dart from each tail to its head, or -1 where there is none."""
        return self._finder.darts(tails, heads)

    @cached_property
    def successor(self) -> Ints:
        return cyclic_successors(self.offsets)

    @cached_property
    def walks(self) -> Walks:
        walks = trace_faces(self.successor, self.reverse, self.twisted)
        # A lone vertex lies in one face, which has no edges.
        return walks if self.size else walks._replace(offsets=np.zeros(2, dtype=np.int64))

    @cached_property
    def _faces_beside(self) -> tuple[Ints, Ints]:
        after = np.empty_like(self.reverse)
        after[self.walks.corners] = run_numbers(self.walks.offsets)
        return after[inverse(self.successor)], after

    @cached_property
    def _index(self) -> dict[Hashable, int]:
        return {label: x for x, label in enumerate(self.labels)}

    def index(self, label: Hashable) -> int | None:
        return self._index.get(label)

    def darts(self, start: int, stop: int) -> Darts:
        run = slice(self.offsets[start], self.offsets[stop])
        before, after = self._faces_beside
        return Darts(
            self.offsets[start : stop + 1] - run.start,
            self.tails[run],
            self.heads[run],
            self.twisted[run],
            before[run],
            after[run],
            self.reverse[run],
            int(run.start),
        )

    def face_counts(self) -> dict[int, int]:
        lengths, counts = np.unique(np.diff(self.walks.offsets), return_counts=True)
        return dict(zip(lengths.tolist(), counts.tolist()))

    def face_lengths(self, numbers: Ints) -> Ints:
        lengths: Ints = self.walks.offsets[numbers + 1] - self.walks.offsets[numbers]
        return lengths

    def face(self, number: int) -> tuple[Hashable, ...]:
        start, stop = self.walks.offsets[number : number + 2]
        return tuple(self.named(self.tails[self.walks.darts[start:stop]]))

    def faces(self) -> list[tuple[Hashable, ...]]:
        vertices = self.named(self.tails[self.walks.darts])
        return list(map(tuple, split(vertices, self.walks.offsets)))

    def faces_are_cycles(self) -> bool:
        visits = self._faces_beside[1] * self.order + self.tails
        is_tree = self.size < self.order  # whose one face may take an edge there and back
        return not is_tree and len(np.unique(visits)) == len(visits)

    def mirror(self) -> ExplicitSurface:
        darts = self.mirrored()
        reverse = darts[self.reverse[darts]]
        return ExplicitSurface(self.labels, self.offsets, reverse, self.twisted[darts])


def expanded(surface: Surface, what: str) -> ExplicitSurface:
    """Return ``surface`` with every rotation written out, its darts in the same order."""
    if isinstance(surface, ExplicitSurface):
        return surface
    surface.require_expandable(what)
    darts = surface.darts(0, surface.order)
    labels = surface.labels if isinstance(surface.labels, range) else tuple(surface.labels)
    return ExplicitSurface(labels, darts.offsets, darts.reverse, darts.twisted)
