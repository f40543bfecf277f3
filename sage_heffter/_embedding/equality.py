"""When two surfaces are the same: same vertices, cyclic rotations and twisted edges."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints, cyclic_successors, unboxed
from .explicit import ExplicitSurface, expanded
from .lifted import LiftedSurface
from .surface import Surface


def _from_least(cycle: Ints) -> Ints:
    return np.roll(cycle, -int(cycle.argmin()))


def are_equal(first: Surface, second: Surface) -> bool:
    """Return whether the surfaces are the same; edges have no names that could differ."""
    if len({(x.order, x.size, x.is_simple, x.is_orientable) for x in (first, second)}) > 1:
        return False
    if isinstance(first, LiftedSurface) and isinstance(second, LiftedSurface):
        if first.group.moduli != second.group.moduli:
            return False
        if first.is_simple:
            return np.array_equal(_from_least(first.steps), _from_least(second.steps))
        if not np.array_equal(np.sort(first.steps), np.sort(second.steps)):
            return False
        if np.array_equal(first.steps, second.steps) and np.array_equal(first.ends, second.ends):
            return True
    if isinstance(first, ExplicitSurface) and not isinstance(second, ExplicitSurface):
        first, second = second, first
    target = expanded(second, "the comparison")
    images = [target.index(label) for label in first.labels]
    if None in images:
        return False
    if first.is_simple:
        return _have_same_neighbours(first, target, np.array(images))
    return _have_same_darts(expanded(first, "the comparison"), target, np.array(images))


def _have_same_neighbours(first: Surface, second: ExplicitSurface, image: Ints) -> bool:
    for darts in first.blocks():
        found = second.find_darts(image[darts.tails], image[darts.heads])
        if (
            (found < 0).any()
            or (second.successor[found] != found[cyclic_successors(darts.offsets)]).any()
            or (second.twisted[found] != darts.twisted).any()
        ):
            return False
    return True


def _dart_kinds(graph: ExplicitSurface, image: Ints) -> Ints:
    """Return for each dart a row of what any match must keep."""
    lengths = graph.face_lengths(graph.darts(0, graph.order).face_after)
    return np.column_stack((image[graph.tails], image[graph.heads], graph.twisted, lengths))


def _have_same_darts(first: ExplicitSurface, second: ExplicitSurface, image: Ints) -> bool:
    """Try each match for one dart of the rarest kind; it settles the match of all others."""
    rows = np.vstack((_dart_kinds(first, image), _dart_kinds(second, np.arange(second.order))))
    ours, theirs = np.unique(rows, axis=0, return_inverse=True)[1].reshape(2, -1)
    counts = np.bincount(ours)
    if not np.array_equal(counts, np.bincount(theirs)):
        return False
    root = int(counts[ours].argmin())
    moves = [
        (unboxed(first.successor), unboxed(second.successor)),
        (unboxed(first.reverse), unboxed(second.reverse)),
    ]

    def extends(start: int) -> bool:
        match, reached = {root: start}, [root]
        for dart in reached:
            for here, there in moves:
                a, b = here[dart], there[match[dart]]
                if a not in match:
                    reached.append(a)
                if match.setdefault(a, b) != b or ours[a] != theirs[b]:
                    return False
        return True

    return any(map(extends, np.flatnonzero(theirs == ours[root]).tolist()))


def hash_of(surface: Surface) -> int:
    """Return a hash that equal surfaces share, however they are stored."""
    first = surface.labels[0]
    zero = surface.index((0,) * len(first) if isinstance(first, tuple) else 0)
    if zero is None:
        return hash((surface.size, frozenset(surface.labels)))
    around = surface.named(surface.darts(zero, zero + 1).heads)
    return hash((surface.size, frozenset(zip(around, around[1:] + around[:1]))))
