"""From the logs of a current graph to its derived surface, and back.

The derived surface is the lift of the map whose rotations are the logs. A vertex of the current
graph is a face of that map. If it has a letter, a new vertex goes into the face, with a *spoke* to
each corner, and this is lifted too: so one new vertex goes into each face over it.

The spokes need steps. Walk round the face from a chosen corner, and let x be the sum of the steps
that lead to some other corner. The spoke to that corner has the step x, so that the steps round
each new triangle add up to 0. The sum round the whole face is the excess of the new vertex.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial

import numpy as np

from .._array.cells import SIDES
from .._base.arithmetic import (
    Ints,
    inverse,
    mirrored_runs,
    offsets_of,
    places_in_runs,
    run_numbers,
)
from .._embedding.lift.base import BaseMap
from .._embedding.lift.of_array import ArrayLift, cell_of
from .._embedding.lift.surface import Lift
from .._embedding.surface import Surface
from .._errors import InvalidEmbeddingError
from .arcs import Arcs, arcs_of
from .logs import NO_LETTER, Logs


def derived_surface(logs: Logs) -> Lift:
    if not logs.letters:
        return Lift(logs.dual)
    surface = Lift(_with_spokes(logs), logs.letters)
    _require_distinct_names(surface)
    return surface


def _require_distinct_names(surface: Lift) -> None:
    """Refuse a letter such as ``x1`` if the vortex ``x`` has several vertices, which get digits."""
    for letter, count in zip(surface.letters, surface.vortex_sizes()):
        for other in surface.letters if count > 1 else ():
            if other.startswith(letter) and other[len(letter) :].isdecimal():
                raise InvalidEmbeddingError(
                    f"the vortex {letter} gives the vertices {letter}0, {letter}1, ..., so no "
                    f"other can have the letter {other}"
                )


def _chosen_corners(dual: BaseMap, corners: Ints, offsets: Ints) -> Ints:
    """Return a place in each run of ``corners`` that does not depend on where the logs start.

    It is in the first log that has the letter, and there between the least currents. The choice
    settles which new vertex is x0, and on a non-orientable surface the direction of its rotation.
    """
    beside = dual.steps[corners], dual.steps[dual.successor[corners]]
    keys = np.maximum(*beside), np.minimum(*beside), dual.tails[corners], run_numbers(offsets)
    return np.lexsort(keys)[offsets[:-1]]


def _with_spokes(logs: Logs) -> BaseMap:
    """Return the map of the logs with a vortex in each face that has a letter."""
    dual, walks, group = logs.dual, logs.vertices, logs.group
    faces = np.flatnonzero(logs.vertex_letters != NO_LETTER)
    faces = faces[np.argsort(logs.vertex_letters[faces])]
    places, offsets = places_in_runs(walks.offsets, faces)
    vortex_of = run_numbers(offsets)
    corners, backwards = walks.corners[places], walks.backwards[places]
    chosen = _chosen_corners(dual, corners, offsets)

    steps = dual.steps[walks.darts[places]]
    sums_before = group.subtract(group.partial_sums(steps[None])[0], steps)
    outward_steps = group.subtract(sums_before, sums_before[chosen][vortex_of])
    # A face runs anticlockwise, so a vertex inside it has the corners in the opposite order. The
    # face is taken in the direction in which it passes the chosen corner with the rotation.
    is_traced_backwards = backwards[chosen]
    order = np.where(is_traced_backwards[vortex_of], np.arange(len(places)), mirrored_runs(offsets))
    excesses = group.times(np.where(is_traced_backwards, 1, -1), group.sums(steps, offsets))
    is_twisted = backwards != is_traced_backwards[vortex_of]

    # The new numbers: each spoke follows the dart before its corner, and the vortices come last.
    new_places = offsets_of(1 + (logs.letter_after != NO_LETTER))
    old_darts, ordinary_count = new_places[:-1], new_places[-1]
    inward = old_darts[corners] + 1
    outward = ordinary_count + inverse(order)
    by_number = inverse(np.concatenate((old_darts, inward, outward)))
    return BaseMap(
        group,
        np.concatenate((new_places[dual.offsets], ordinary_count + offsets[1:])),
        np.concatenate((old_darts[dual.reverse], outward, inward))[by_number],
        np.concatenate((dual.steps, group.times(-1, outward_steps), outward_steps))[by_number],
        np.concatenate((dual.twisted, is_twisted, is_twisted))[by_number],
        excesses,
    )


def current_graph_of(surface: Surface) -> tuple[Logs, Callable[[], Arcs] | None] | None:
    """Return the logs that derived ``surface``, if any, and for an array what names its lines."""
    if isinstance(surface, Lift) and surface.base.has_vortices and not surface.letters:
        raise ValueError(
            "the symmetry of the surface fixes a point, so it has no current graph; "
            "certificate() gives its base cycles"
        )
    if not isinstance(surface, Lift) or surface.is_relabelled:
        return None
    logs = logs_of_lift(surface)
    return logs, partial(arcs_of_array, surface, logs) if isinstance(surface, ArrayLift) else None


def logs_of_lift(surface: Lift) -> Logs:
    """Return the logs that derive ``surface``, whose vortices must all have letters."""
    base = surface.base
    if not base.has_vortices:
        return Logs.without_letters(replace(base, has_colors=False))
    is_kept = (base.tails < base.index) & (base.heads < base.index)
    new_places = offsets_of(is_kept)
    dual = BaseMap(
        base.group,
        new_places[base.offsets[: base.index + 1]],
        new_places[base.reverse[is_kept]],
        base.steps[is_kept],
        base.twisted[is_kept],
    )
    next_heads = base.heads[base.successor[is_kept]]
    letter_after = np.where(next_heads < base.index, NO_LETTER, next_heads - base.index)
    return Logs(dual, surface.letters, letter_after)


def arcs_of_array(surface: ArrayLift, logs: Logs) -> Arcs:
    """Return the current graph of an array, on the vertices ``("row", i)``, ``("column", j)``."""

    def lines_at(corners: Ints) -> list[Hashable]:
        sides = corners % 2
        cells = cell_of(surface.ends[corners])
        lines = np.where(sides == 0, surface.cells.rows[cells], surface.cells.columns[cells])
        return [(SIDES[side], line) for side, line in zip(sides.tolist(), lines.tolist())]

    return arcs_of(logs, lines_at)
