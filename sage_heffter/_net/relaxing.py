"""Moving the inner points of a triangulated disc until its triangles are well shaped.

The start is Tutte's layout, with each point at the mean of its neighbours. It has no folds, but
may crowd the points together. Each triangle is then drawn towards a model by an energy that grows
without bound as the triangle flattens.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable

import numpy as np

from .._base.arithmetic import Bools, Ints
from .._base.progress import progress
from .frames import Places

#: Gives the value at some places, and the gradient there.
_Energy = Callable[[Places], tuple[float, Places]]

_STEPS, _MEMORY, _ROUNDS = 60, 8, 40
#: With so many triangles, a start that shrinks one of them so much is not worth the time.
_MANY, _CRUSHED = 3_000, 1e-9
#: How much the size of a triangle counts, where its shape counts 1.
_SIZE = 0.6
#: How far a hint gives way, and how much it counts.
_HINT_SLACK, _HINT_WEIGHT = 0.3, 0.3


def areas(corners: Places) -> Places:
    """Return the signed area of each row of ``corners``."""
    shifted = corners - corners[..., :1]
    return (shifted.conj() * np.roll(shifted, -1, axis=-1)).imag.sum(axis=-1) / 2


def derivatives(models: Places) -> tuple[Places, Places]:
    """Return what each corner of an image of a model adds to ``a``, and to ``b``, in a z + b z*."""
    opposite = np.roll(models, 1, axis=1) - np.roll(models, -1, axis=1)
    b = 0.25j * opposite / areas(models)[:, None]
    return b.conj(), b


def totals(points: Ints, values: Places, count: int) -> Places:
    """Return the sum of the ``values`` at each of ``count`` points."""
    points, values = points.ravel(), values.ravel()
    return np.bincount(points, values.real, count) + 1j * np.bincount(points, values.imag, count)


def _dot(a: Places, b: Places) -> float:
    return float(np.vdot(a, b).real)


def _minimum(energy: _Energy, places: Places, ease: Places, steps: int) -> Places:
    """Descend by L-BFGS; ``ease`` says how readily each point moves."""
    value, slope = energy(places)
    history: deque[tuple[Places, Places, float]] = deque(maxlen=_MEMORY)
    scale = 1.0
    for _ in range(steps):
        way, parts = -slope, []
        for move, change, product in reversed(history):
            parts.append(_dot(move, way) / product)
            way = way - parts[-1] * change
        way = scale * ease * way
        for move, change, product in history:
            way = way + (parts.pop() - _dot(change, way) / product) * move
        gain = -_dot(slope, way)
        while gain > 1e-11 * value and not (new := energy(places + way))[0] < value - 1e-4 * gain:
            way, gain = way / 3, gain / 3
        if not gain > 1e-11 * value:
            break
        change = new[1] - slope
        if (product := _dot(way, change)) > 0:
            history.append((way, change, product))
            scale = product / _dot(change, ease * change)
        places, (value, slope) = places + way, new
    return places


def _barycentric(places: Places, free: Bools, triangles: Ints) -> Places:
    def energy(places: Places) -> tuple[float, Places]:
        corners = places[triangles]
        spokes = corners - corners.mean(axis=1, keepdims=True)
        return _dot(spokes, spokes), totals(triangles, 2 * spokes, len(places))

    ease = free / np.maximum(np.bincount(triangles.ravel(), minlength=len(places)), 1)
    return _minimum(energy, np.where(free, places[~free].mean(), places), ease, 20 * _STEPS)


class _Distortion:
    """How far triangles are from their models, each the image of its own under ``a z + b z*``."""

    def __init__(self, triangles: Ints, models: Places, is_hint: Bools) -> None:
        self._triangles, self._is_hint = triangles, is_hint
        self._a, self._b = derivatives(models)
        self._weights = np.where(is_hint, _HINT_WEIGHT, 1) * np.sqrt(areas(models))
        #: Until this is 0, a folded triangle has a finite energy, and so can be unfolded.
        self.slack = 0.0

    def _terms(self, places: Places) -> tuple[Places, ...]:
        corners = places[self._triangles]
        a, b = (np.einsum("ij,ij->i", corners, part) for part in (self._a, self._b))
        aa, bb = a.real**2 + a.imag**2, b.real**2 + b.imag**2
        ratio = aa - bb
        slack = np.where(self._is_hint, max(_HINT_SLACK, self.slack), self.slack)
        root = np.sqrt(ratio**2 + slack**2)
        positive = (ratio + root) / 2
        return a, b, ratio, root, positive, (aa + bb + _SIZE * (ratio**2 + 1) / 2) / positive

    def __call__(self, places: Places) -> tuple[float, Places]:
        a, b, ratio, root, positive, strain = self._terms(places)
        outer = 4 * self._weights * strain
        by_ratio = _SIZE * ratio / positive - strain / root
        by_a, by_b = outer * (1 / positive + by_ratio) * a, outer * (1 / positive - by_ratio) * b
        slopes = by_a[:, None] * self._b + by_b[:, None] * self._a
        return float(self._weights @ strain**2), totals(self._triangles, slopes, len(places))

    def stiffness(self, places: Places) -> Places:
        """Return roughly how fast the slope at each point grows as the point moves."""
        *_, root, positive, strain = self._terms(places)
        each = self._weights * strain / positive * (1 + strain * positive / root**2)
        return totals(self._triangles, each[:, None] * abs(self._a) ** 2, len(places)).real

    def least_ratio(self, places: Places) -> float:
        """Return the least area of a triangle, as a part of its model's."""
        return float(self._terms(places)[2][~self._is_hint].min())


def relaxed(places: Places, triangles: Ints, models: Places, is_hint: Bools) -> Places | None:
    """Return ``places`` with those that are NaN filled in, or ``None`` if a fold remains.

    The triangles that are no hints must tile the disc, and their models have its area in all.
    """
    free = np.isnan(places)
    if not free.any():
        return places
    places = _barycentric(places, free, triangles[~is_hint])
    energy = _Distortion(triangles, models, is_hint)
    with np.errstate(all="ignore"), progress("Shaping the faces") as report:
        if len(triangles) > _MANY and energy.least_ratio(places) < _CRUSHED:
            return None
        last = np.inf
        for done in range(_ROUNDS):
            least = energy.least_ratio(places)
            energy.slack = 0 if least > 0 else 0.1 * 0.7**done
            ease = np.where(free, 1 / energy.stiffness(places), 0)
            places = _minimum(energy, places, ease, _STEPS)
            value = np.inf if energy.slack else energy(places)[0]
            if value < np.inf and value > 0.999 * last:
                break
            last = value
            report(done / _ROUNDS)
        return places if energy.least_ratio(places) > 0 else None
