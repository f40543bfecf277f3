"""A surface glued together from its faces."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from .._base.arithmetic import (
    Ints,
    alternating_cycles,
    cyclic_successors,
    inverse,
    mates,
    offsets_of,
    places_in_runs,
    run_numbers,
    switching,
)
from .._base.limits import require_within
from .._base.sequences import in_given_order
from .._errors import InvalidEmbeddingError
from .explicit import ExplicitSurface
from .labels import in_order, plain_label

_BY_EDGES = "a list of faces cannot say how those are glued, but from_edge_rotations() can"


def of_faces(faces: Iterable[Iterable[Any]]) -> ExplicitSurface:
    """Return the surface whose faces are these closed walks, in any directions."""
    vertices: list[Hashable] = []
    lengths = []
    for i, face in enumerate(faces):
        walk = in_given_order(face, f"face {i}", free=3)
        if not walk:
            raise InvalidEmbeddingError(f"face {i} has no vertices")
        vertices += map(plain_label, walk)
        lengths.append(len(walk))
        require_within("edges", len(vertices) // 2, "the start of the faces alone")
    labels = in_order(dict.fromkeys(vertices))
    index = {label: x for x, label in enumerate(labels)}
    tails = np.array([index[label] for label in vertices], dtype=np.int64)
    return glued(labels, offsets_of(lengths), tails)


def glued(labels: Sequence[Hashable], offsets: Ints, tails: Ints) -> ExplicitSurface:
    """Return the surface in which face ``i`` visits ``tails[offsets[i]:offsets[i + 1]]``.

    Side ``p`` of a face has two halves: ``p`` at its tail and ``p + count`` at its head. Going
    round a vertex crosses an edge and a corner in turn, from half to half. An orientable
    surface is turned so that the first face keeps its direction.
    """
    count = len(tails)
    if not count:
        raise InvalidEmbeddingError("there are no faces")
    following = cyclic_successors(offsets)
    heads = tails[following]
    other = _other_sides(labels, offsets, tails, heads)
    opposed = tails[other] != tails
    across = np.concatenate((other + count * opposed, other + count * ~opposed))
    round_corner = np.concatenate((inverse(following) + count, following))
    halves, rounds = alternating_cycles(across, round_corner)
    centres = tails[halves[rounds[:-1]]]
    for x in np.flatnonzero(np.bincount(centres) > 1)[:1]:
        raise InvalidEmbeddingError(
            f"the surface is pinched at the vertex {labels[x]!r}: "
            f"the faces there go round it in {np.count_nonzero(centres == x)} separate rings"
        )
    places, rounds = places_in_runs(rounds, inverse(centres))
    halves = halves[places]  # one for each dart: the half that lies before it
    dart = np.empty(2 * count, dtype=np.int64)
    dart[halves] = dart[across[halves]] = np.arange(count)
    far = (halves + count) % (2 * count)
    reverse = dart[far]
    twisted = halves[reverse] == far
    surface = ExplicitSurface.of_darts(labels, rounds, reverse, twisted)
    if surface.is_orientable and twisted.any():
        flipped = switching(len(labels), surface.tails, surface.tails[reverse], twisted)
        if flipped is not None and flipped[tails[0]]:
            return surface.mirror()
    return surface


def _other_sides(labels: Sequence[Hashable], offsets: Ints, tails: Ints, heads: Ints) -> Ints:
    """Return the side that each side is glued to."""
    faces = run_numbers(offsets)
    for p in np.flatnonzero(tails == heads)[:1]:
        raise InvalidEmbeddingError(
            f"face {faces[p]} goes from {labels[tails[p]]!r} to itself; name its first vertex "
            f"only once. If loops are meant, {_BY_EDGES}"
        )
    keys = np.minimum(tails, heads) * len(labels) + np.maximum(tails, heads)
    _, edges, counts = np.unique(keys, return_inverse=True, return_counts=True)
    for p in np.flatnonzero(counts[edges] != 2)[:1]:
        edge = f"the edge {labels[tails[p]], labels[heads[p]]!r}"
        beside = faces[keys == keys[p]].tolist()
        if len(beside) == 1:
            raise InvalidEmbeddingError(
                f"{edge} lies on face {beside[0]} only, so the surface has a boundary there"
            )
        shown = ", ".join(map(str, beside[:6])) + ", ..." * (len(beside) > 6)
        advice = "" if len(beside) % 2 else f". If parallel edges are meant, {_BY_EDGES}"
        raise InvalidEmbeddingError(f"{edge} lies on {len(beside)} faces ({shown}), not 2{advice}")
    return mates(keys)
