"""Surfaces made from other surfaces."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints, offsets_of, run_numbers
from .._base.limits import require_within
from .._errors import InvalidEmbeddingError
from .explicit import ExplicitSurface, expanded
from .surface import Surface, Walks


def _faces_beside(surface: Surface, walks: Walks) -> tuple[Ints, Ints]:
    """Return, for each dart of ``walks``, the face that it belongs to and the one across it."""
    darts = surface.darts(0, surface.order)
    before, after = darts.face_before[walks.darts], darts.face_after[walks.darts]
    return np.where(walks.backwards, after, before), np.where(walks.backwards, before, after)


def _round_faces(own: Ints) -> tuple[Ints, Ints]:
    """Return the darts of the walks, face by face and clockwise, with the faces' offsets.

    Faces are walked anticlockwise, since rotations are clockwise.
    """
    clockwise = len(own) - 1 - np.argsort(own[::-1], kind="stable")
    return clockwise, offsets_of(np.bincount(own, minlength=1))


def dual(surface: Surface) -> ExplicitSurface:
    """Return the dual, whose vertices are the numbers of the faces."""
    walks = expanded(surface, "the dual").walks
    own, across = _faces_beside(surface, walks)
    if (own == across).any():
        raise InvalidEmbeddingError(
            f"the dual is not a simple graph: face {own[(own == across).argmax()]} "
            "lies on both sides of an edge"
        )
    clockwise, offsets = _round_faces(own)
    count = len(offsets) - 1
    pairs, shared = np.unique(own * count + across, return_counts=True)
    if (shared > 1).any():
        first, second = divmod(pairs[shared.argmax()], count)
        raise InvalidEmbeddingError(
            f"the dual is not a simple graph: faces {first} and {second} share {shared.max()} edges"
        )
    # Two faces agree in orientation when they pass their common edge in opposite directions.
    twisted = np.bincount(walks.darts)[walks.darts] == 2
    return ExplicitSurface(
        range(count), offsets, across[clockwise], (own[twisted], across[twisted])
    )


def incidence(surface: Surface) -> ExplicitSurface:
    """Return the graph that joins ``("vertex", x)`` to each ``("face", i)`` that it lies on."""
    require_within("edges", 2 * surface.size, "the incidence view")
    if not surface.faces_are_cycles():
        raise InvalidEmbeddingError(
            "the incidence view needs every face to be a cycle, or it is not a simple graph"
        )
    graph = expanded(surface, "the incidence view")
    own, _ = _faces_beside(surface, graph.walks)
    clockwise, offsets = _round_faces(own)
    vertices = graph.tails[graph.walks.darts]
    labels = [("vertex", x) for x in surface.labels]
    labels += [("face", i) for i in range(len(offsets) - 1)]
    faces_round_vertices = surface.order + surface.darts(0, surface.order).face_after
    twisted = graph.walks.backwards
    return ExplicitSurface(
        labels,
        np.concatenate((graph.offsets, graph.offsets[-1] + offsets[1:])),
        np.concatenate((faces_round_vertices, vertices[clockwise])),
        (vertices[twisted], surface.order + own[twisted]),
    )


def double_cover(surface: Surface) -> ExplicitSurface:
    """Return the orientable double cover, with the vertices ``(x, 0)`` and ``(x, 1)``."""
    require_within("edges", 2 * surface.size, "the orientable double cover")
    graph = expanded(surface, "the orientable double cover")
    offsets = offsets_of(np.repeat(np.diff(graph.offsets), 2))
    tails = run_numbers(offsets)
    sheets = tails % 2
    darts = graph.offsets[tails // 2] + np.arange(len(tails)) - offsets[tails]
    darts = np.where(sheets == 1, graph.mirrored()[darts], darts)
    labels = [(x, sheet) for x in surface.labels for sheet in (0, 1)]
    return ExplicitSurface(
        labels, offsets, 2 * graph.heads[darts] + (sheets ^ graph.twisted[darts])
    )
