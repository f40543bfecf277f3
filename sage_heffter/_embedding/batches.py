"""Many small surfaces, checked and traced together as the components of one graph."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Bools, Ints, components, cyclic_successors, run_numbers
from .explicit import ExplicitSurface


def taken_apart(
    firsts: Ints, offsets: Ints, reverse: Ints, twisted: Bools | None = None
) -> list[ExplicitSurface]:
    """Return the surfaces on the vertices ``firsts[i], ..., firsts[i + 1] - 1``, each from 0.

    No edge may lead from one of them to another.
    """
    tails, owners = run_numbers(offsets), run_numbers(firsts)
    leading = np.arange(len(reverse)) < reverse
    roots = components(len(owners), tails[leading], tails[reverse[leading]])
    is_plain = np.ones(len(firsts) - 1, dtype=bool)  # connected, and without twists
    is_plain[owners[roots != firsts[owners]]] = False
    if twisted is not None:
        is_plain[owners[tails[twisted]]] = False
    on_faces = _least_in_cycles(cyclic_successors(offsets)[reverse])
    faces = np.bincount(owners[tails[on_faces]], minlength=len(is_plain))
    vertices, darts = firsts.tolist(), offsets[firsts].tolist()
    surfaces = []
    for i, (plain, count) in enumerate(zip(is_plain.tolist(), faces.tolist())):
        labels, run = range(vertices[i + 1] - vertices[i]), slice(darts[i], darts[i + 1])
        parts = (
            labels,
            offsets[vertices[i] : vertices[i + 1] + 1] - darts[i],
            reverse[run] - darts[i],
        )
        if plain:
            surface = ExplicitSurface(*parts)
            surface.face_count = max(count, 1)  # a lone vertex lies in one face
        else:
            surface = ExplicitSurface.of_darts(*parts, None if twisted is None else twisted[run])
        surfaces.append(surface)
    return surfaces


def _least_in_cycles(step: Ints) -> Bools:
    """Mark the least point of each cycle of a permutation, looking twice as far each time."""
    least = points = np.arange(len(step))
    while ((ahead := least[step]) < least).any():
        least, step = np.minimum(least, ahead), step[step]
    return least == points
