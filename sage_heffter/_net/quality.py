"""How far the polygons of a layout are from slivers."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints, cyclic_successors, offsets_of
from .frames import Places


def quality(places: Places, outlines: list[Ints]) -> float:
    """Return how the worst polygon compares with a regular one of side 1, in shape and in size.

    Each is given by the numbers of its corners. Those with under three are passed over.
    """
    if not (outlines := [corners for corners in outlines if len(corners) > 2]):
        return 1
    offsets = offsets_of(list(map(len, outlines)))
    counts, starts = np.diff(offsets), places[np.concatenate(outlines)]
    stops = starts[cyclic_successors(offsets)]
    areas, squares = (
        np.add.reduceat(terms, offsets[:-1])
        for terms in ((starts.conj() * stops).imag / 2, abs(stops - starts) ** 2)
    )
    sizes = abs(areas) / (counts / (4 * np.tan(np.pi / counts)))
    shapes = sizes * counts / np.maximum(squares, 1e-300)
    return round(float(np.minimum(shapes, np.sqrt(sizes)).min(initial=1)), 3)
