"""An array as a grid, with the tour that compatible orderings make through it."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._array.cells import Cells
from .._base.arithmetic import Bools, Ints, least_residue
from .._base.palette import LINE_COLORS
from .canvas import GREY, PALE, Canvas, Points

_MOST_INCHES = 16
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
    pad = 0.2 + 0.05 / inches
    canvas = Canvas((-pad, n + pad, -m - pad, pad), inches, options)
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
        _draw_tour(canvas, cells.shape, centres, tour)
    if inner:
        texts = [str(cell).replace("-", "\u2212") for row in cells.grid() for cell in row if cell]
        size = min(15, 72 * inches / (0.8 * max(map(len, texts))))
        for text, centre in zip(texts, centres):
            canvas.text(text, centre, size)
    return canvas.graphics()


def _draw_tour(canvas: Canvas, shape: tuple[int, int], centres: Points, tour: Ints) -> None:
    """Draw each move the short way round the array, and number the stops."""
    stops = centres[np.append(tour, tour[0])]
    moves = np.diff(stops, axis=0)
    short = least_residue(moves, np.array(shape[::-1]))
    is_whole = (short == moves).all(axis=1)
    if len(tour) > _MOST_ARROWS:
        for run in np.split(stops, np.flatnonzero(~is_whole) + 1):
            canvas.line(run, LINE_COLORS["column"], 0.6, alpha=0.45)
        return
    for tail, move, whole in zip(stops, short, is_whole):
        length = np.hypot(*move)
        # A long move, or one over the border, is only begun; the numbers show where it ends.
        reach = length - 0.33 if whole and length < 1.5 else 0.66
        way = move / length
        canvas.arrow(tail + 0.33 * way, tail + reach * way, LINE_COLORS["column"], 1.1)
    for cell in np.unique(tour):
        visits = ", ".join(map(str, np.flatnonzero(tour == cell) + 1))
        canvas.text(
            visits, centres[cell] + (0, 0.34), min(9, 12 * canvas.inches), LINE_COLORS["row"]
        )
