"""Letting go of the rim of a disc, so that its triangles can take the shapes of their models.

The room round the disc is triangulated too, and no step lets a triangle fold. The air yields
easily, and is triangulated anew after each step. The steps are Newton's, for the energy
``s² + t² + 1/s² + 1/t²`` of a triangle that is stretched by ``s`` one way and by ``t`` across.
"""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints
from .._base.progress import progress
from . import air
from .frames import Places
from .relaxing import areas, derivatives

#: The work ends when so many steps in a row have gained less than this part of the energy.
_PATIENCE, _GAIN, _MOST_STEPS = 10, 0.003, 400
#: How much a triangle of air counts, against one of the disc, and how it resists being turned.
_AIR, _DRAG = 0.02, 4
#: The energy of a triangle that is like its model.
_AT_REST = 4
#: The lengths of a step that are tried, and the part of its height that a triangle must keep.
_LENGTHS, _KEPT = 2 * 0.7 ** np.arange(60), 0.2


def released(places: Places, rim: Ints, triangles: Ints, models: Places) -> Places:
    """Return new ``places`` for a tiled disc whose ``rim`` lies evenly on a circle."""
    outside, posts = air.surrounding(rim, places)
    count, places = len(places), np.append(places, posts)
    weights, values = np.sqrt(areas(models)), []
    with progress("Letting the faces take their shapes") as report:
        for _ in range(_MOST_STEPS):
            energies = _Strain(triangles, models, places).energies()
            values.append(np.average(energies**2, weights=weights))
            if len(values) > _PATIENCE and values[-1] > (1 - _GAIN) * values[~_PATIENCE]:
                break
            report(1 - np.log(values[-1] / _AT_REST**2) / np.log(values[0]))
            outside = air.flipped(outside, places)
            both = np.vstack((models, air.at_ease(places[outside])))
            strain = _Strain(np.vstack((triangles, outside)), both, places)
            usual = np.median(energies)  # the worst triangles count most
            each = np.append(weights * energies / usual, [_AIR * usual / _AT_REST] * len(outside))
            places = places + strain.step(each, count, len(triangles))
    return _level(places[:count])


def _level(places: Places) -> Places:
    """Return ``places`` round the origin, and turned to be as wide as they can."""
    places = places - places.mean()
    return places * np.exp(-0.5j * np.angle((places**2).sum()))


def _energy(major: Places, minor: Places) -> Places:
    return major**2 + minor**2 + major**-2 + minor**-2


class _Strain:
    """Triangles as images of their models under ``a z + b z*``, which stretches by |a| ± |b|."""

    def __init__(self, triangles: Ints, models: Places, places: Places) -> None:
        self._triangles, self._count = triangles, len(places)
        self._derivatives = derivatives(models)
        self._a, self._b = self._parts(places)
        self._major, self._minor = abs(self._a) + abs(self._b), abs(self._a) - abs(self._b)

    def _parts(self, places: Places) -> list[Places]:
        return [np.einsum("ij,ij->i", places[self._triangles], part) for part in self._derivatives]

    def energies(self) -> Places:
        return _energy(self._major, self._minor)

    def step(self, weights: Places, free: int, solid: int) -> Places:
        """Return how to move the first ``free`` points; only ``solid`` triangles are no air."""
        way = np.append(self._newton(weights, free, solid), np.zeros(self._count - free))
        da, db = self._parts(way)
        least, best = weights @ self.energies(), 0.0
        for length in _LENGTHS:
            a, b = abs(self._a + length * da), abs(self._b + length * db)
            if (a - b > _KEPT * self._minor).all():
                if (value := weights @ _energy(a + b, a - b)) < least:
                    least, best = value, length
                elif best:
                    break
        return best * way

    def _newton(self, weights: Places, free: int, solid: int) -> Places:
        """Return Newton's step. Each triangle's energy is curved along four modes of its own."""
        from scipy import sparse
        from scipy.sparse.linalg import splu

        s, t = self._major, self._minor
        a, b = (
            part * np.exp(-1j * np.angle(now))[:, None]
            for part, now in zip(self._derivatives, (self._a, self._b))
        )
        by_s, by_t = 2 * s - 2 / s**3, 2 * t - 2 / t**3
        # A squeezed triangle would gain by turning, but the matrix has to be definite.
        turning = np.maximum((by_s + by_t) / abs(self._a), _DRAG * (np.arange(len(s)) >= solid))
        shearing = 4 + 4 * (s * s + s * t + t * t) / (s * t) ** 3
        curvatures = weights * np.stack((2 + 6 / s**4, 2 + 6 / t**4, turning, shearing))
        slopes = weights * np.stack((by_s, by_t, 0 * s, 0 * s))

        entries = np.stack((a + b, a - b, -1j * a, -1j * b)).conj().ravel().view(float)
        columns = np.tile((2 * self._triangles[..., None] + np.arange(2)).ravel(), 4)
        rows = np.arange(0, len(entries) + 1, 6)
        modes = sparse.csr_matrix((entries, columns, rows))[:, : 2 * free]
        matrix = (modes.T @ sparse.diags(curvatures.ravel()) @ modes).tocsc()
        factors = splu(matrix, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
        return -factors.solve(modes.T @ slopes.ravel()).view(complex)
