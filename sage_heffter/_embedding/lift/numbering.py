"""The numbers of the vertices and the darts of a lift.

A dart of the lift is a pair (d, x) of a dart of the base and an element of the group G; see
``base.py``. A ``Surface`` wants numbers instead. The ordinary vertices have their numbers in G.
The vertices over the vortices follow, vortex by vortex. Darts are numbered through all vertices
in turn, clockwise; where the orientation reverses a rotation, they come in the reversed order.

If there is no vortex and all degrees are equal, this is arithmetic. Otherwise it takes tables
as long as the group, which are made on first use.
"""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..._base.arithmetic import Bools, Ints, inverse, offsets_of, run_numbers
from ..._base.limits import require_within
from ..._base.subgroups import Cosets
from .base import BaseMap
from .orientation import Orientation


class LiftedDarts(NamedTuple):
    """The darts (d, x) at consecutive vertices of the lift.

    ``below`` and ``elements`` may be a row and a column, which broadcast to one entry a dart.
    """

    offsets: Ints
    tails: Ints
    #: The darts d.
    below: Ints
    #: The elements x.
    elements: Ints
    #: Whether each dart is at a vertex whose rotation is reversed, if there are such vertices.
    is_reversed: Bools | None


class Numbering:
    def __init__(self, base: BaseMap, orientation: Orientation | None) -> None:
        self._base = base
        self._group = base.group
        self._orientation = orientation

    # Vertices

    @cached_property
    def _rounds(self) -> Ints:
        """How often a rotation of the lift goes round that of each vertex of the base."""
        ordinary = np.ones(self._base.index, dtype=np.int64)
        return np.concatenate((ordinary, self._group.orders(self._base.excesses)))

    @cached_property
    def _vortex_cosets(self) -> Cosets:
        return Cosets.of_each(self._base.translations, self._base.excesses)

    @cached_property
    def vortex_offsets(self) -> Ints:
        """The number of the first vertex over each vortex, and last the number of all vertices."""
        counts = self._base.translation_count // self._rounds[self._base.index :]
        return self._group.order + offsets_of(counts)

    def vertices(self, below: Ints, x: Ints) -> Ints:
        """Return the vertices at the elements ``x`` over the vertices ``below`` of the base."""
        base = self._base
        if not base.has_vortices:
            return x
        vortices = np.maximum(below - base.index, 0)
        cosets = self._vortex_cosets.numbers(vortices, self._group.subtract(x, base.anchors[below]))
        return np.where(below < base.index, x, self.vortex_offsets[vortices] + cosets)

    def _under(self, vertices: Ints) -> tuple[Ints, Ints]:
        """Return the vertex of the base under each vertex, and the element at its first dart."""
        base = self._base
        x = vertices.copy()
        below = np.empty_like(vertices)
        is_ordinary = vertices < self._group.order
        below[is_ordinary] = base.vertices_under(x[is_ordinary])
        if not is_ordinary.all():
            others = vertices[~is_ordinary]
            vortices = np.searchsorted(self.vortex_offsets, others, "right") - 1
            cosets = others - self.vortex_offsets[vortices]
            shifts = self._vortex_cosets.representatives(vortices, cosets)
            below[~is_ordinary] = base.index + vortices
            x[~is_ordinary] = self._group.add(base.anchors[base.index + vortices], shifts)
        return below, x

    # Darts

    @cached_property
    def _common_degree(self) -> int | None:
        degrees = self._base.degrees
        if self._base.has_vortices or (degrees != degrees[0]).any():
            return None
        return int(degrees[0])

    @cached_property
    def _offsets(self) -> Ints:
        count = int(self.vortex_offsets[-1])
        require_within("edges", count, "a rotation of this surface")
        below, _ = self._under(np.arange(count))
        return offsets_of((self._base.degrees * self._rounds)[below])

    def first_darts(self, vertices: Ints | int) -> Ints:
        """Return the number of the first dart at each vertex."""
        if self._common_degree is None:
            return self._offsets[vertices]
        return np.multiply(vertices, self._common_degree)

    @cached_property
    def _vortex_rounds(self) -> Ints:
        """For each vortex and each translation: in which round of its rotation that is met."""
        base, group = self._base, self._group
        count = base.translation_count
        require_within("edges", len(base.excesses) * count, "a rotation of this surface")
        table = []
        for vortex, excess in enumerate(base.excesses.tolist()):
            cosets, rounds = np.divmod(np.arange(count), self._rounds[base.index + vortex])
            starts = self._vortex_cosets.representatives(np.array(vortex), cosets)
            translations = group.add(starts, group.times(rounds, excess))
            table.append(rounds[inverse(self._single_translations.numbers(0, translations))])
        return np.array(table)

    @cached_property
    def _single_translations(self) -> Cosets:
        """The cosets of {0} in H, whose numbers count the translations from 0."""
        return Cosets.of_each(self._base.translations, np.zeros(1, dtype=np.int64))

    def darts(self, below: Ints, x: Ints, tails: Ints) -> Ints:
        """Return the numbers of the darts (``below``, ``x``), which are at ``tails``."""
        base = self._base
        vertices = base.tails[below]
        places = below - base.offsets[vertices]
        if base.has_vortices:
            at_vortex = vertices >= base.index
            centres = vertices[at_vortex]
            translations = self._group.subtract(x[at_vortex], base.anchors[centres])
            numbers = self._single_translations.numbers(0, translations)
            rounds = self._vortex_rounds[centres - base.index, numbers]
            places[at_vortex] += rounds * base.degrees[centres]
        if self._orientation is not None:
            last_places = (base.degrees * self._rounds - 1)[vertices]
            places = np.where(self._orientation.reverses(vertices, x), last_places - places, places)
        return self.first_darts(tails) + places

    def darts_at(self, start: int, stop: int) -> LiftedDarts:
        """Return the darts at the vertices ``start, ..., stop - 1``."""
        base = self._base
        vertices = np.arange(start, stop)
        if base.order == 1 and self._orientation is None:  # the same darts under every vertex
            degree = len(base.steps)
            offsets = degree * np.arange(len(vertices) + 1)
            tails = np.repeat(vertices, degree)
            return LiftedDarts(offsets, tails, np.arange(degree), vertices[:, None], None)
        below, x = self._under(vertices)
        degrees = base.degrees[below] * self._rounds[below]
        if base.has_vortices:  # whose degrees grow with the group, and not with the base
            require_within("edges", int(degrees.max(initial=0)), "a rotation of this surface")
        offsets = offsets_of(degrees)
        runs = run_numbers(offsets)
        places = np.arange(offsets[-1]) - offsets[runs]
        is_reversed = None
        if self._orientation is not None:
            is_reversed = self._orientation.reverses(below, x)[runs]
            places = np.where(is_reversed, degrees[runs] - 1 - places, places)
        below, x = below[runs], x[runs]
        if base.has_vortices:
            rounds, places = np.divmod(places, base.degrees[below])
            excesses = base.corner_steps[base.offsets[below + 1] - 1]
            x = self._group.add(x, self._group.times(rounds, excesses))
        return LiftedDarts(offsets, start + runs, base.offsets[below] + places, x, is_reversed)
