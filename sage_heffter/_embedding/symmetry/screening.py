"""Comparing the codes of many flags with one known code, all at once.

In a large grid, most codes agree until the numbering meets itself round the surface. As long as
a flag's code agrees with the known one, that code says which dart reaches each vertex first. So
a whole level of the breadth-first search is a few look-ups in NumPy, for many flags together.
"""

from __future__ import annotations

from itertools import chain

import numpy as np

from ..._base.arithmetic import Ints, offsets_of, run_numbers
from ..explicit import ExplicitSurface
from .numbering import Row

#: The place of the first entry that differs, and that entry.
_Difference = tuple[int, int]


class _Rings:
    """Each rotation twice forwards and twice backwards, so that turning is adding."""

    def __init__(self, graph: ExplicitSurface) -> None:
        self.degrees = np.diff(graph.offsets)
        self.is_regular = self.degrees.min() == self.degrees.max()
        start, degree = graph.offsets[graph.tails], self.degrees[graph.tails]
        place = np.arange(2 * graph.size) - start
        #: Where each flag stands.
        self.places = np.column_stack(
            (4 * start + place, 4 * start + 3 * degree - 1 - place)
        ).ravel()
        flags = np.empty(8 * graph.size, dtype=np.int64)
        flags[self.places] = flags[self.places + np.repeat(degree, 2)] = np.arange(4 * graph.size)
        darts = flags >> 1
        senses = flags & 1 ^ graph.twisted[darts]
        #: Twice the far vertex, plus the sense there; and where the flag back from there stands.
        self.far = (2 * graph.heads[darts] + senses).astype(np.int32)
        self.back = self.places[2 * graph.reverse[darts] + senses]
        self.near = 2 * np.repeat(graph.tails, 2) + np.arange(4 * graph.size) % 2


class Screen:
    """Screens the flags of a simple graph against the least code so far."""

    def __init__(self, graph: ExplicitSurface) -> None:
        self._rings = _Rings(graph)
        self._known: list[Row] = []

    def _learn(self, code: list[Row]) -> None:
        self._known = code
        self._entries = np.fromiter(chain.from_iterable(code), dtype=np.int32)
        self._offsets = offsets_of(list(map(len, code)))
        self._rows = run_numbers(self._offsets)
        self._turns = np.arange(len(self._rows)) - self._offsets[self._rows]
        self._reached = np.maximum.accumulate(self._entries >> 1) + 1
        #: The entry that first names each vertex but the root.
        self._firsts = np.flatnonzero(np.diff(self._reached, prepend=1))

    def contenders(self, flags: Ints, code: list[Row]) -> Ints:
        """Return the indices of those ``flags`` whose codes may be the least, ``code`` included."""
        if code is not self._known:
            self._learn(code)
        differences = self._differences(flags)
        less = [d for d in differences.values() if d and d[1] < self._entries[d[0]]]
        least = min(less, default=None)
        return np.array([k for k in range(len(flags)) if differences.get(k, least) == least], int)

    def _differences(self, flags: Ints) -> dict[int, _Difference | None]:
        """Return how each code differs, leaving out those that meet a vertex of another degree."""
        rings, offsets = self._rings, self._offsets
        found: dict[int, _Difference | None] = {}
        # Each flag has a column; those that are settled stay, so that nothing is copied.
        is_live, places = np.ones(len(flags), dtype=bool), rings.places[flags][None]
        vertices = np.empty((len(self._known), len(flags)), dtype=np.int32)
        vertices[0] = rings.near[flags]
        start, stop = 0, 1
        while start < stop and is_live.any():
            if not rings.is_regular:
                degrees = np.diff(offsets[start : stop + 1])[:, None]
                is_live &= (rings.degrees.take(vertices[start:stop] >> 1) == degrees).all(axis=0)
            level = slice(offsets[start], offsets[stop])
            places = places.take(self._rows[level] - start, axis=0)
            places += self._turns[level, None]
            far, end = rings.far.take(places, mode="clip"), self._reached[level.stop - 1]
            new = self._firsts[stop - 1 : end - 1] - level.start
            vertices[stop:end] = far[new]
            entries = self._entries[level]
            expected = vertices.take(entries >> 1, axis=0)
            expected[entries & 1 == 1] ^= 1
            wrong = far != expected
            for k in np.flatnonzero(wrong.any(axis=0) & is_live).tolist():
                at = int(wrong[:, k].argmax())
                found[k] = self._difference(vertices[:, k], level.start + at, far[at, k])
                is_live[k] = False
            places, start, stop = rings.back.take(places[new], mode="clip"), stop, end
        return found | dict.fromkeys(np.flatnonzero(is_live).tolist())

    def _difference(self, vertices: Ints, place: int, far: int) -> _Difference:
        """Return the first difference, where ``far`` is the first entry seen not to fit.

        The code has differed before that if a vertex that was taken for new was not.
        """
        named = np.append(vertices[: self._reached[place - 1] if place else 1], far)
        count = np.arange(len(named), dtype=np.int32)
        number, plain = np.empty(len(vertices), dtype=np.int32), (named >> 1).astype(np.intp)
        number[plain[::-1]] = count[::-1]
        repeats = np.flatnonzero(number.take(plain) != count)
        k = repeats[0] if len(repeats) else count[-1]
        earlier = number[named[k] >> 1]
        entry = 2 * earlier + (named[k] ^ named[earlier])
        return int(place if k == count[-1] else self._firsts[k - 1]), int(entry)
