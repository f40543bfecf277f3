"""A surface stored as the rotation at every vertex."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .._base.arithmetic import (
    Bools,
    Ints,
    components,
    cyclic_successors,
    inverse,
    offsets_of,
    run_numbers,
    split,
    switching,
)
from .._base.limits import require_within
from .._errors import InvalidEmbeddingError
from .labels import in_order, plain_label
from .surface import Darts, Surface, Walks, trace_faces

#: The tails and the heads of some darts.
Pairs = tuple[Ints, Ints]


class ExplicitSurface(Surface):
    """The neighbours of vertex ``x`` are ``heads[offsets[x]:offsets[x + 1]]``, clockwise.

    The constructor is the one place that checks a rotation system.
    """

    def __init__(
        self, labels: Sequence[Hashable], offsets: Ints, heads: Ints, twisted: Pairs | None = None
    ) -> None:
        if not labels:
            raise InvalidEmbeddingError("the graph has no vertices")
        is_range = all(type(label) is int and label == x for x, label in enumerate(labels))
        self.labels = range(len(labels)) if is_range else tuple(labels)
        self.offsets, self.tails = offsets, run_numbers(offsets)
        self.size = len(heads) // 2
        self._set_heads(heads)
        self._require_connected()
        self.twisted = self._marks(twisted) if twisted else np.zeros(len(heads), dtype=bool)
        self.is_orientable = not self.twisted.any() or self._untwist()

    @classmethod
    def of_rotation(
        cls, rotation: Mapping[Any, Iterable[Any]], twisted_edges: Iterable[Iterable[Any]] = ()
    ) -> ExplicitSurface:
        """Return the surface with these clockwise lists of neighbours."""
        lists = {plain_label(label): list(neighbours) for label, neighbours in rotation.items()}
        require_within("edges", sum(map(len, lists.values())) // 2, "the rotation system")
        labels = in_order(lists)
        index = {label: x for x, label in enumerate(labels)}
        try:
            heads = np.array([index[y] for x in labels for y in lists[x]], dtype=np.int64)
            ends = np.array([(index[x], index[y]) for x, y in twisted_edges], dtype=np.int64)
        except KeyError as error:
            raise InvalidEmbeddingError(
                f"{error.args[0]!r} is named as a neighbour, but has no rotation of its own"
            ) from None
        offsets = offsets_of([len(lists[x]) for x in labels])
        return cls(labels, offsets, heads, (ends[:, 0], ends[:, 1]) if len(ends) else None)

    def _set_heads(self, heads: Ints) -> None:
        self.heads = heads
        keys = self.tails * self.order + heads
        self._by_key = np.argsort(keys, kind="stable")
        self._keys = keys[self._by_key]
        self._refuse(self.tails == heads, "the graph is not simple: it has a loop at {0}")
        repeated = np.zeros(len(heads), dtype=bool)
        repeated[self._by_key[1:]] = self._keys[1:] == self._keys[:-1]
        self._refuse(repeated, "the graph is not simple: {1} is twice in the rotation at {0}")
        self.reverse = self.find_darts(heads, self.tails)
        self._refuse(
            self.reverse < 0, "{1} is in the rotation at {0}, but {0} is not in the rotation at {1}"
        )

    def _refuse(self, faulty: Bools, message: str) -> None:
        if faulty.any():
            dart = faulty.argmax()
            ends = self.labels[self.tails[dart]], self.labels[self.heads[dart]]
            raise InvalidEmbeddingError(message.format(*map(repr, ends)))

    def _require_connected(self) -> None:
        apart = np.flatnonzero(components(self.order, self.tails, self.heads))
        if len(apart):
            raise InvalidEmbeddingError(
                f"the graph is not connected: no path leads from {self.labels[0]!r} "
                f"to {self.labels[apart[0]]!r}"
            )

    def _marks(self, edges: Pairs) -> Bools:
        darts = self.find_darts(*edges)
        if (darts < 0).any():
            ends = tuple(self.labels[end[darts.argmin()]] for end in edges)
            raise InvalidEmbeddingError(f"{ends!r} is given as twisted, but is not an edge")
        marks = np.zeros(len(self.heads), dtype=bool)
        marks[darts] = marks[self.reverse[darts]] = True
        return marks

    def _untwist(self) -> bool:
        """Reverse some rotations so that no edge is twisted; return whether that can be done."""
        flipped = switching(self.order, self.tails, self.heads, self.twisted)
        if flipped is None:
            return False
        self._set_heads(np.where(flipped[self.tails], self.heads[self.mirrored()], self.heads))
        self.twisted = np.zeros_like(self.twisted)
        return True

    def mirrored(self) -> Ints:
        """Return the permutation of the darts that reverses every rotation."""
        bounds = self.offsets[:-1] + self.offsets[1:] - 1
        return bounds[self.tails] - np.arange(len(self.heads))

    def find_darts(self, tails: Ints, heads: Ints) -> Ints:
        """Return the dart from each tail to its head, or -1 where there is none."""
        keys = tails * self.order + heads
        if not len(self._keys):
            return np.full(len(keys), -1)
        places = np.minimum(np.searchsorted(self._keys, keys), len(self._keys) - 1)
        return np.where(self._keys[places] == keys, self._by_key[places], -1)

    def twisted_pairs(self) -> Pairs:
        return self.tails[self.twisted], self.heads[self.twisted]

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
        after = np.empty_like(self.heads)
        after[self.walks.corners] = run_numbers(self.walks.offsets)
        return after[inverse(self.successor)], after

    @cached_property
    def _index(self) -> dict[Hashable, int]:
        return {label: x for x, label in enumerate(self.labels)}

    def index(self, label: Hashable) -> int | None:
        return self._index.get(label)

    def darts(self, start: int, stop: int) -> Darts:
        run = slice(self.offsets[start], self.offsets[stop])
        columns = self.tails, self.heads, self.twisted, *self._faces_beside
        return Darts(self.offsets[start : stop + 1] - run.start, *(x[run] for x in columns))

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
        return min(self.face_counts()) >= 3 and len(np.unique(visits)) == len(visits)

    def mirror(self) -> ExplicitSurface:
        heads = self.heads[self.mirrored()]
        return ExplicitSurface(self.labels, self.offsets, heads, self.twisted_pairs())


def expanded(surface: Surface, what: str) -> ExplicitSurface:
    """Return ``surface`` with every rotation written out, its darts in the same order."""
    if isinstance(surface, ExplicitSurface):
        return surface
    surface.require_expandable(what)
    darts = surface.darts(0, surface.order)
    twisted = darts.tails[darts.twisted], darts.heads[darts.twisted]
    return ExplicitSurface(surface.labels, darts.offsets, darts.heads, twisted)
