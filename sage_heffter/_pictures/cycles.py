"""The base cycles of the two systems, as polygons on a circle that holds the group."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._array.cells import SIDES
from .._base.palette import COLORS, LINE_COLORS
from .._embedding.lifted import LiftedSurface
from .canvas import GREY, Canvas, lengths_text, on_circle, short

_DASHES = ("-", "--", ":", "-.")
_MOST_DOTS = 200


def base_cycles(surface: LiftedSurface, options: dict[str, Any]) -> Any:
    """Return the picture, with the rows on the left and the columns on the right."""
    v = surface.order
    names = [short(x) for x in surface.named(np.arange(v if v <= _MOST_DOTS else 1))]
    half = 1.3 + 0.04 * max(max(map(len, names)) - 3, 0)
    canvas = Canvas((-2 * half, 2 * half, -half - 0.2, half), 2.1, options)
    for side, name in enumerate(SIDES):
        centre = np.array([(2 * side - 1) * half, 0])
        cycles = [cycle for alike in surface.base_cycles(side) for cycle in alike]
        canvas.line(centre + on_circle(np.linspace(0, 1, 241)), GREY, 0.6)
        # The first cycle is filled and drawn last, so that one stands out among many.
        canvas.fill(centre + on_circle(cycles[0] / v), COLORS[name], alpha=0.45)
        for k in reversed(range(len(cycles))):
            outline = centre + on_circle(np.append(cycles[k], cycles[k][0]) / v)
            if len(surface.cells) > 60:
                color, width, dash = (
                    (COLORS[name], 0.5, "-") if k else (LINE_COLORS[name], 0.9, "-")
                )
            else:
                color, width, dash = LINE_COLORS[name], 1.2, _DASHES[k % len(_DASHES)]
            canvas.line(outline, color, width, linestyle=dash)
        if v <= _MOST_DOTS:
            canvas.dots(centre + on_circle(np.arange(v) / v), min(14, 600 // v))
            canvas.ring_of_labels(names, centre)
        else:
            canvas.text(names[0], centre + (0, 1.08), 11)
        canvas.text(_caption(surface, side), centre + (0, -half - 0.08), 11)
    return canvas.graphics()


def _caption(surface: LiftedSurface, side: int) -> str:
    count, group = surface.cells.shape[side], surface.group
    kind = "cycle" if surface.faces_are_cycles_in(side) else "closed walk"
    lengths = lengths_text(surface.face_lengths_in(side))
    # The name of a field goes on to give its polynomial, for which there is no room.
    name = group.name().split(" modulo")[0]
    where = f"modulo {group.order}" if group.has_one_factor else f"in {name}"
    return f"{count} {SIDES[side]} {kind}{'s' * (count > 1)} of length {lengths}, {where}"
