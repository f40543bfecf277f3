"""The base cycles of the two systems, as polygons on the circle Z_v."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._array.cells import SIDES
from .._base.palette import COLORS, LINE_COLORS
from .._embedding.lifted import LiftedSurface
from .canvas import GREY, Canvas, on_circle

_DASHES = ("-", "--", ":", "-.")
_MOST_DOTS = 200


def base_cycles(surface: LiftedSurface, options: dict[str, Any]) -> Any:
    v = surface.order
    canvas = Canvas((-2.6, 2.6, -1.5, 1.3), 2.1, options)
    for side, name in enumerate(SIDES):
        centre = np.array([2.6 * side - 1.3, 0])
        cycles = [cycle for alike in surface.base_cycles(side) for cycle in alike]
        canvas.line(centre + on_circle(np.linspace(0, 1, 241)), GREY, 0.6)
        # The first cycle is filled and drawn last, so that one stands out among many.
        canvas.fill(centre + on_circle(cycles[0] / v), COLORS[name], alpha=0.45)
        for k in reversed(range(len(cycles))):
            outline = centre + on_circle(np.append(cycles[k], 0) / v)
            if len(surface.cells) > 60:
                color, width, dash = (
                    (COLORS[name], 0.5, "-") if k else (LINE_COLORS[name], 0.9, "-")
                )
            else:
                color, width, dash = LINE_COLORS[name], 1.2, _DASHES[k % len(_DASHES)]
            canvas.line(outline, color, width, linestyle=dash)
        if v <= _MOST_DOTS:
            canvas.dots(centre + on_circle(np.arange(v) / v), min(14, 600 // v))
            canvas.ring_of_labels([str(x) for x in range(v)], centre)
        else:
            canvas.text("0", centre + (0, 1.08), 11)
        lengths = " or ".join(map(str, sorted(set(map(len, cycles)))))
        caption = f"{len(cycles)} {name} cycles of length {lengths}, modulo {v}"
        canvas.text(caption, centre + (0, -1.38), 11)
    return canvas.graphics()
