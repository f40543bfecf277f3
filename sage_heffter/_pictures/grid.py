"""An array as a grid, with the tour that compatible orderings make through it."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._array.cells import Cells
from .._base.arithmetic import Bools, Ints
from .._base.palette import LINE_COLORS
from .canvas import GREY, PALE, Canvas, Points

_MOST_INCHES = 14
_MOST_ARROWS = 64
_MOST_GRID_LINES = 120


def _squares(cells: Cells, chosen: Bools) -> Points:
    """Return one outline round the chosen cells, which runs along the grid between them."""
    x, y = cells.columns[chosen], -cells.rows[chosen]
    zero = np.zeros_like(x)
    corners = [(zero, y), (x, y), (x, y - 1), (x + 1, y - 1), (x + 1, y), (zero, y)]
    return np.array(corners, dtype=float).transpose(2, 0, 1).reshape(-1, 2)


def grid(cells: Cells, tour: Ints | None, options: dict[str, Any]) -> Any:
    """Return the picture; ``tour`` lists the cells at which the knight stops."""
    m, n = cells.shape
    inches = min(0.95, _MOST_INCHES / max(m, n))
    pad = 0.1 / inches
    canvas = Canvas((-pad, n + pad, -m - pad, pad), inches)
    for chosen, shade in ((cells.values > 0, "#F7F7F7"), (cells.values < 0, PALE)):
        if chosen.any():
            canvas.fill(_squares(cells, chosen), shade)
    inner = max(m, n) <= _MOST_GRID_LINES
    for i in range(0, m + 1, 1 if inner else m):
        canvas.line([(0, -i), (n, -i)], GREY, 0.6)
    for j in range(0, n + 1, 1 if inner else n):
        canvas.line([(j, 0), (j, -m)], GREY, 0.6)
    centres = np.column_stack((cells.columns + 0.5, -cells.rows - 0.5))
    if tour is not None:
        _draw_tour(canvas, centres, tour)
    if inner:
        texts = [str(cell).replace("-", "\u2212") for row in cells.grid() for cell in row if cell]
        size = min(15, 72 * inches / (0.72 * max(map(len, texts))))
        for text, centre in zip(texts, centres):
            canvas.text(text, centre, size)
    return canvas.graphics(options)


def _draw_tour(canvas: Canvas, centres: Points, tour: Ints) -> None:
    stops = centres[np.append(tour, tour[0])]
    if len(tour) > _MOST_ARROWS:
        canvas.line(stops, LINE_COLORS["column"], 0.6, alpha=0.45)
        return
    for tail, head in zip(stops, stops[1:]):
        length = np.hypot(*(head - tail))
        gap = 0.27 * (head - tail) / length
        if length < 1.5:
            canvas.arrow(tail + gap, head - gap, LINE_COLORS["column"], 1.1)
        else:  # a move across the array is cut to its two ends, which the numbers match up
            canvas.line([tail + gap, tail + 1.7 * gap], LINE_COLORS["column"], 1.1, linestyle=":")
            canvas.arrow(head - 1.7 * gap, head - gap, LINE_COLORS["column"], 0.6)
    for cell in np.unique(tour):
        visits = ", ".join(map(str, np.flatnonzero(tour == cell) + 1))
        canvas.text(
            visits, centres[cell] + (0, 0.34), min(9, 12 * canvas.inches), LINE_COLORS["row"]
        )
