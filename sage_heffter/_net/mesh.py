"""Filling a frame with the faces, by way of triangles."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Bools, Ints
from .frames import Frame, Places, on_circle, seams
from .net import Net, Points
from .relaxing import areas, relaxed
from .sides import Patches

#: The number of bends in a loop, and in any other side that cannot be straight.
_LOOP_BENDS, _BENDS = 11, 5
#: The radius of the ring inside a face, as a part of the face's.
_RING = 0.6


def crooked(disc: Patches, frame: Frame) -> Bools:
    """Mark the inner sides that are loops, or would lie on another side if straight."""
    low, high = np.sort(disc.ends, axis=0)
    _, kinds = np.unique(low * len(disc.sides) + high, return_inverse=True)
    shared = np.bincount(kinds, np.where(disc.glued, 0.5, 1))[kinds] > 1
    return disc.glued & (shared | (low == high)) | frame.chords(disc)


def _as_points(places: Places) -> Points:
    return np.column_stack((places.real, places.imag))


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

    def _outline(self, face: int) -> tuple[Ints, Places, float]:
        """Return the points round a face, how far round they are, and the radius of a model."""
        run = self.disc.round_face(face).tolist()
        points, steps = [], []
        for p in run:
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

    def add_face(self, face: int) -> None:
        points, turns, radius = self._outline(face)
        ring = points, radius * on_circle(turns)
        if len(points) == 3:
            self._add(*((points[k : k + 1], ring[1][k : k + 1]) for k in range(3)))
            return
        if len(set(points.tolist())) == len(points) == len(self.disc.round_face(face)):
            self._add(_rolled(ring, 1), ring, _rolled(ring, -1), is_hint=True)
        else:  # no one point may see all of the outline
            middles = (ring[1] + np.roll(ring[1], -1)) / 2
            inner = self._new(np.full(len(points), np.nan)), _RING * middles
            self._band(ring, inner)
            ring = inner
        self._add(ring, _rolled(ring, -1), (self._new(np.full(1, np.nan)), np.zeros(1)))

    def surround(self, face: int) -> None:
        """Add a face as a band between its outline and a fixed circle."""
        points, turns, radius = self._outline(face)
        between = on_circle(-(turns + np.append(turns[1:], 1)) / 2)
        self._band(
            (points, radius * on_circle(-turns)), (self._new(between), (radius + 1) * between)
        )


def _rolled(ring: tuple[Ints, Places], shift: int) -> tuple[Ints, Places]:
    return np.roll(ring[0], shift), np.roll(ring[1], shift)


def filled(disc: Patches, frame: Frame, bent: Bools, outer: int | None = None) -> Net | None:
    """Return the net inside ``frame``, with the sides ``bent``, unless it cannot be unfolded.

    The face ``outer`` lies round all others. It is left out if the frame is its outline.
    """
    sides, mesh = disc.sides, _Mesh(disc, frame, bent)
    for face in range(sides.num_faces):
        if face != outer:
            mesh.add_face(face)
        elif np.isnan(frame.places).all():
            mesh.surround(face)
    triangles, models = np.vstack(mesh.triangles), np.vstack(mesh.models)
    places, is_hint = np.array(mesh.places), np.array(mesh.is_hint)
    # The area of the tiling does not depend on where its inner points are.
    area = areas(np.nan_to_num(places)[triangles[~is_hint]]).sum()
    scale = np.sqrt(areas(models[~is_hint]).sum() / area)
    found = relaxed(scale * places, triangles, models, is_hint)
    if found is None:
        return None
    points = _as_points(found)
    vertices = np.empty(len(frame.places), dtype=np.int64)
    vertices[disc.copies] = sides.tails
    return Net(
        sides,
        points[: len(vertices)],
        vertices,
        disc.copies,
        [seam for rim in disc.rims for seam in seams(sides, rim, disc)],
        disc.turned,
        {int(p): points[run[::-1] if disc.turned[p] else run] for p, run in mesh.bends.items()},
        outer,
    )
