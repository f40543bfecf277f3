"""Surfaces made from other surfaces."""

from __future__ import annotations

from itertools import count, islice

import numpy as np

from .._base.arithmetic import Ints, inverse, mates, offsets_of, places_in_runs, run_numbers
from .._base.limits import require_within
from .._errors import InvalidEmbeddingError
from .explicit import ExplicitSurface, expanded
from .labels import in_order
from .rotations import edge_names, of_edge_rotations
from .surface import Surface, Walks


def _round_faces(surface: Surface, walks: Walks) -> tuple[Ints, Ints]:
    """Return the places in ``walks``, face by face and clockwise, with the faces' offsets.

    Faces are walked anticlockwise, since rotations are clockwise.
    """
    faces = surface.darts(0, surface.order).face_after[walks.corners]
    clockwise = len(faces) - 1 - np.argsort(faces[::-1], kind="stable")
    return clockwise, offsets_of(np.bincount(faces, minlength=1))


def dual(surface: Surface) -> ExplicitSurface:
    """Return the dual, whose vertices are the numbers of the faces."""
    graph = expanded(surface, "the dual")
    clockwise, offsets = _round_faces(surface, graph.walks)
    darts = graph.walks.darts[clockwise]
    reverse = mates(graph.edges[darts])
    # Two faces agree in orientation when they pass their common edge in opposite directions.
    twisted = darts[reverse] == darts
    return ExplicitSurface.of_darts(range(len(offsets) - 1), offsets, reverse, twisted)


def petrie_dual(surface: Surface) -> ExplicitSurface:
    """Return the same rotations, with just those edges twisted that were not."""
    graph = expanded(surface, "the Petrie dual")
    return ExplicitSurface.of_darts(graph.labels, graph.offsets, graph.reverse, ~graph.twisted)


def medial(surface: Surface) -> ExplicitSurface:
    """Return the medial map, whose vertices are the names of the edges.

    Its edges are the corners, each named by the dart that it follows. The middle of an edge takes
    its sense of rotation from the end that has the lesser dart.
    """
    if not surface.size:
        raise InvalidEmbeddingError("a graph with no edge has no medial map")
    require_within("edges", 2 * surface.size, "the medial map")
    graph = expanded(surface, "the medial map")
    after = np.arange(2 * graph.size)
    before = inverse(graph.successor)
    near = np.flatnonzero(after < graph.reverse)
    far = graph.reverse[near]
    # Seen from the middle of a twisted edge, the rotation at its far end runs backwards.
    is_backwards = graph.twisted & (after > graph.reverse)
    first = np.where(is_backwards, before, after)
    second = np.where(is_backwards, after, before)
    rotations = np.column_stack((second[near], first[far], second[far], first[near]))
    twisted = np.flatnonzero(is_backwards != is_backwards[graph.successor])
    return of_edge_rotations(dict(zip(edge_names(graph), rotations.tolist())), twisted.tolist())


def incidence(surface: Surface) -> ExplicitSurface:
    """Return the graph that joins ``("vertex", x)`` to ``("face", i)`` through each corner."""
    require_within("edges", 2 * surface.size, "the incidence view")
    graph = expanded(surface, "the incidence view")
    clockwise, offsets = _round_faces(surface, graph.walks)
    labels = [("vertex", x) for x in surface.labels]
    labels += [("face", i) for i in range(len(offsets) - 1)]
    if not surface.size:  # the face round a lone vertex has one corner
        return ExplicitSurface.of_darts(labels, np.arange(3), np.array([1, 0]))
    corners, twisted = graph.walks.corners[clockwise], graph.walks.backwards[clockwise]
    places = inverse(corners)
    return ExplicitSurface.of_darts(
        labels,
        np.concatenate((graph.offsets, len(corners) + offsets[1:])),
        np.concatenate((len(corners) + places, corners)),
        np.concatenate((twisted[places], twisted)),
    )


def double_cover(surface: Surface) -> ExplicitSurface:
    """Return the orientable double cover, with the vertices ``(x, 0)`` and ``(x, 1)``."""
    require_within("edges", 2 * surface.size, "the orientable double cover")
    graph = expanded(surface, "the orientable double cover")
    darts, offsets = places_in_runs(graph.offsets, np.arange(2 * graph.order) // 2)
    sheets = run_numbers(offsets) % 2
    darts = np.where(sheets == 1, graph.mirrored()[darts], darts)
    above = inverse(2 * darts + sheets)
    reverse = above[2 * graph.reverse[darts] + (sheets ^ graph.twisted[darts])]
    labels = [(x, sheet) for x in surface.labels for sheet in (0, 1)]
    return ExplicitSurface.of_darts(labels, offsets, reverse)


def numbered_subdivision(graph: ExplicitSurface) -> ExplicitSurface:
    """Return a simple graph, with one new vertex on each parallel edge and two on each loop.

    The vertices are numbers, the new ones last, and the old darts keep their numbers.
    """
    darts = np.flatnonzero(np.arange(2 * graph.size) < graph.reverse)
    tails, heads = graph.tails[darts], graph.heads[darts]
    _, kinds, counts = np.unique(
        tails * graph.order + heads, return_inverse=True, return_counts=True
    )
    new = np.where(tails == heads, 2, counts[kinds] > 1)
    require_within("edges", graph.size + int(new.sum()), "the subdivision")
    darts, ends = darts[new > 0], 2 * graph.size + 2 * offsets_of(new[new > 0])
    first, last, far = ends[:-1], ends[1:] - 1, graph.reverse[darts]
    # Each new vertex has a dart that points back and one that points on.
    added = np.arange(2 * graph.size, ends[-1])
    reverse = np.concatenate((graph.reverse, added + np.where(added % 2, 1, -1)))
    reverse[darts], reverse[first], reverse[far], reverse[last] = first, darts, last, far
    twisted = np.concatenate((graph.twisted, np.zeros(len(added), dtype=bool)))
    twisted[first], twisted[far] = graph.twisted[darts], False
    offsets = np.concatenate((graph.offsets, added[1::2] + 1))
    return ExplicitSurface(range(len(offsets) - 1), offsets, reverse, twisted)


def subdivision(surface: Surface) -> ExplicitSurface:
    """Return :func:`numbered_subdivision` with the old labels, and the least unused numbers."""
    graph = numbered_subdivision(expanded(surface, "the subdivision"))
    unused = (x for x in count() if surface.index(x) is None)
    labels = [*surface.labels, *islice(unused, graph.order - surface.order)]
    number = {label: x for x, label in enumerate(labels)}
    labels = in_order(labels)
    darts, offsets = places_in_runs(graph.offsets, np.array([number[x] for x in labels]))
    reverse = inverse(darts)[graph.reverse[darts]]
    return ExplicitSurface.of_darts(labels, offsets, reverse, graph.twisted[darts])
