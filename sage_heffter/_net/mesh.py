"""Giving the faces their places, in a frame or without one, by way of triangles."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Bools, Ints
from .frames import Frame, Places, circle, on_circle
from .relaxing import areas, relaxed
from .releasing import released
from .sides import Patches

#: The number of bends in a loop, and in any other side that cannot be straight.
_LOOP_BENDS, _BENDS = 11, 5
#: The radius of the ring inside a face, as a part of the face's.
_RING = 0.6


def crooked(disc: Patches, frame: Frame, ignored: Bools) -> Bools:
    """Mark the glued sides that are loops, or would lie on another side if they were straight."""
    low, high = np.sort(disc.ends, axis=0)
    _, kinds = np.unique(low * len(disc.sides) + high, return_inverse=True)
    shared = np.bincount(kinds, np.where(disc.glued, 0.5, 1) * ~ignored)[kinds] > 1
    return disc.glued & ~ignored & (shared | (low == high) | frame.chords(disc))


class _Mesh:
    """Points, of which the first are the copies of the vertices, and triangles with models."""

    def __init__(self, disc: Patches, frame: Frame, bent: Bools) -> None:
        self.disc, self.places = disc, frame.places.tolist()
        self.triangles: list[Ints] = []
        self.models: list[Places] = []
        self.is_hint: list[bool] = []
        #: The points between the start and the stop of each side that bends.
        self.bends = {p: self._new(arc) for p, arc in frame.arcs.items()}
        self._is_round = len(frame.arcs) > 2
        for p in frame.arcs:
            if disc.glued[p]:
                self.bends[disc.sides.mates[p]] = self.bends[p][::-1]
        for p in np.flatnonzero(bent & disc.sides.leading).tolist():
            count = _LOOP_BENDS if disc.ends[0][p] == disc.ends[1][p] else _BENDS
            if p not in self.bends:
                self.bends[p] = self._new(np.full(count, np.nan))
                self.bends[int(disc.sides.mates[p])] = self.bends[p][::-1]

    def _new(self, places: Places) -> Ints:
        self.places += places.tolist()
        return np.arange(len(self.places) - len(places), len(self.places))

    def _add(self, *corners: tuple[Ints, Places], is_hint: bool = False) -> None:
        """Add triangles, given the points and the models of their three corners."""
        points, models = (np.column_stack(np.broadcast_arrays(*part)) for part in zip(*corners))
        self.triangles.append(points)
        self.models.append(models)
        self.is_hint += [is_hint] * len(points)

    def _outline(self, run: Ints) -> tuple[Ints, Places, float]:
        """Return the points round a face, how far round they are, and the radius of a model."""
        points, steps = [], []
        for p in run.tolist():
            is_straight = p not in self.bends or (self._is_round and not self.disc.glued[p])
            along = [self.disc.ends[0][p], *(() if is_straight else self.bends[p])]
            points += along
            steps += [0.5] if is_straight else [1 / len(along)] * len(along)
        count = len(run)
        radius = 0.5 / np.sin(np.pi / count) if count > 2 else 0.2 + 0.1 * count
        return np.array(points), (np.cumsum(steps) - steps) / sum(steps), radius

    def _band(self, outer: tuple[Ints, Places], inner: tuple[Ints, Places]) -> None:
        """Join two rings, of which the inner one is half a step ahead."""
        self._add(outer, _rolled(outer, -1), inner)
        self._add(outer, inner, _rolled(inner, 1))

    def add_face(self, run: Ints) -> Ints:
        """Add the face with the sides ``run``, and return points whose mean is its centre."""
        points, turns, radius = self._outline(run)
        ring = points, radius * on_circle(turns)
        if len(points) == 3:
            self._add(*((points[k : k + 1], ring[1][k : k + 1]) for k in range(3)))
            return points
        if len(set(points.tolist())) == len(points) == len(run):
            self._add(_rolled(ring, 1), ring, _rolled(ring, -1), is_hint=True)
        else:  # no one point may see all of the outline
            middles = (ring[1] + np.roll(ring[1], -1)) / 2
            inner = self._new(np.full(len(points), np.nan)), _RING * middles
            self._band(ring, inner)
            ring = inner
        centre = self._new(np.full(1, np.nan))
        self._add(ring, _rolled(ring, -1), (centre, np.zeros(1)))
        return centre

    def surround(self, run: Ints) -> None:
        """Add a face as a band between its outline and a fixed circle."""
        points, turns, radius = self._outline(run)
        between = on_circle(-(turns + np.append(turns[1:], 1)) / 2)
        self._band(
            (points, radius * on_circle(-turns)), (self._new(between), (radius + 1) * between)
        )


def _rolled(ring: tuple[Ints, Places], shift: int) -> tuple[Ints, Places]:
    return np.roll(ring[0], shift), np.roll(ring[1], shift)


def filled(
    disc: Patches, frame: Frame, faces: list[Ints], bent: Bools, outside: Ints | None = None
) -> tuple[Frame, Places] | None:
    """Return the places of all copies and bends, and the centres of ``faces``, unless they fold.

    Each face is given by its sides. The one with the sides ``outside`` lies round the others.
    """
    mesh = _Mesh(disc, frame, bent)
    centres = [mesh.add_face(run) for run in faces]
    if outside is not None:
        mesh.surround(outside)
    triangles, models = np.vstack(mesh.triangles), np.vstack(mesh.models)
    places, is_hint = np.array(mesh.places), np.array(mesh.is_hint)
    # The area of the tiling does not depend on where its inner points are.
    area = areas(np.nan_to_num(places)[triangles[~is_hint]]).sum()
    scale = np.sqrt(areas(models[~is_hint]).sum() / area)
    found = relaxed(scale * places, triangles, models, is_hint)
    if found is None:
        return None
    arcs = {int(p): found[run] for p, run in mesh.bends.items()}
    return Frame(found[: len(frame.places)], arcs), np.array([found[c].mean() for c in centres])


def unframed(disc: Patches, faces: list[Ints]) -> tuple[Frame, Places]:
    """Return the places of all copies, which must be on the rim, and the centres of ``faces``."""
    (rim,) = disc.rims
    frame = circle(disc, rim)
    mesh = _Mesh(disc, frame, np.zeros_like(disc.glued))
    centres = [mesh.add_face(run) for run in faces]
    places, is_tile = np.array(mesh.places), ~np.array(mesh.is_hint)
    for run, centre in zip(faces, centres):
        if len(run) > 3:
            places[centre] = places[disc.ends[0][run]].mean()
    triangles, models = np.vstack(mesh.triangles)[is_tile], np.vstack(mesh.models)[is_tile]
    found = released(len(rim) / (2 * np.pi) * places, disc.ends[0][rim], triangles, models)
    return Frame(found[: len(frame.places)]), np.array([found[c].mean() for c in centres])
