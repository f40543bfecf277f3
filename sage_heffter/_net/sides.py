"""A surface as polygons whose sides are paired, and those polygons with some pairs glued."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._base.arithmetic import (
    Bools,
    Ints,
    components,
    cyclic_successors,
    inverse,
    mates,
    offsets_of,
    run_numbers,
)
from .._embedding.surface import Surface, trace_faces


@dataclass(frozen=True, eq=False)
class Sides:
    """The sides of all faces, as ``faces()`` lists them.

    Side ``p`` leaves corner ``p``, at the vertex ``tails[p]``, by the dart ``darts[p]``. The
    other side of the same edge is ``mates[p]``.
    """

    offsets: Ints
    tails: Ints
    darts: Ints
    mates: Ints

    @classmethod
    def of(cls, surface: Surface) -> Sides:
        if not surface.size:
            return cls(np.zeros(2, dtype=np.int64), *np.zeros((3, 0), dtype=np.int64))
        darts = surface.darts(0, surface.order)
        walks = trace_faces(cyclic_successors(darts.offsets), darts.reverse, darts.twisted)
        traced = np.split(walks.darts, walks.offsets[1:-1])
        numbers = darts.face_after[walks.corners[walks.offsets[:-1]]]
        names = surface.named(darts.tails)
        faces = [
            _aligned(traced[k], darts.reverse, names, face)
            for k, face in zip(inverse(numbers), surface.faces())
        ]
        taken = np.concatenate(faces)
        edges = np.minimum(taken, darts.reverse[taken])
        return cls(offsets_of(list(map(len, faces))), darts.tails[taken], taken, mates(edges))

    def __len__(self) -> int:
        return len(self.darts)

    @property
    def num_faces(self) -> int:
        return len(self.offsets) - 1

    @cached_property
    def faces(self) -> Ints:
        return run_numbers(self.offsets)

    @cached_property
    def following(self) -> Ints:
        return cyclic_successors(self.offsets)

    @cached_property
    def heads(self) -> Ints:
        return self.tails[self.following]

    @cached_property
    def leading(self) -> Bools:
        """Mark one side of each edge."""
        return np.arange(len(self)) < self.mates

    @cached_property
    def parallel(self) -> Bools:
        """Mark the sides that take their edge in the same direction as their mates do."""
        return self.darts == self.darts[self.mates]


def _aligned(walk: Ints, reverse: Ints, names: list[Hashable], face: Sequence[Hashable]) -> Ints:
    """Return ``walk`` from such a start, and in such a direction, that it spells ``face``."""
    return next(
        np.roll(darts, -start)
        for darts in (walk, reverse[walk[::-1]])
        for start in range(len(face))
        if all(names[darts[(start + k) % len(face)]] == x for k, x in enumerate(face))
    )


class Patches:
    """The faces, joined along the sides ``glued`` into patches, none with a twist in it.

    The faces of a patch are made to go round in the same sense, which is drawn anticlockwise:
    a side then leads from the corner ``starts[p]`` to the corner ``stops[p]``.
    """

    def __init__(self, sides: Sides, glued: Bools) -> None:
        self.sides, self.glued = sides, glued
        count = sides.num_faces
        inner = np.flatnonzero(glued)
        near, far = sides.faces[inner], sides.faces[sides.mates[inner]]
        turn = count * sides.parallel[inner]
        least = components(
            2 * count, np.append(near, near + count), np.append(far + turn, far + count - turn)
        )
        upright, mirrored = least.reshape(2, count)[:, sides.faces]
        #: The least face in the patch of each side.
        self.patches = np.minimum(upright, mirrored)
        #: Marks the sides that are drawn against their direction in ``faces()``.
        self.turned: Bools = upright > mirrored
        own = np.arange(len(sides))
        self.starts = np.where(self.turned, sides.following, own)
        self.stops = np.where(self.turned, own, sides.following)
        self.onward = np.where(self.turned, inverse(sides.following), sides.following)
        same = components(len(sides), self.starts[inner], self.stops[sides.mates[inner]])
        #: The copy of a vertex at each corner.
        self.copies = np.unique(same, return_inverse=True)[1]

    @cached_property
    def ends(self) -> tuple[Ints, Ints]:
        """The copies at which each side starts and stops."""
        return self.copies[self.starts], self.copies[self.stops]

    def outlines(self, inner: Bools) -> list[Ints]:
        """Return the sides, anticlockwise, round each region that the sides ``inner`` join."""
        onward, mate, is_inner = (x.tolist() for x in (self.onward, self.sides.mates, inner))
        seen, outlines = is_inner.copy(), []
        for p in range(len(seen)):
            outline = []
            while not seen[p]:
                seen[p] = True
                outline.append(p)
                p = onward[p]
                while is_inner[p]:
                    p = onward[mate[p]]
            if outline:
                outlines.append(np.array(outline))
        return outlines

    @cached_property
    def rims(self) -> list[Ints]:
        """The sides round each patch, anticlockwise."""
        return self.outlines(self.glued)
