"""An array as a grid, with the tour that compatible orderings make through it.

Cell (i, j) is the unit square whose upper left corner is at (j, -i).
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .._array.cells import Cells
from .._base.arithmetic import Bools
from .._notation import printing
from .._orderings.joins import Orderings
from .canvas import POINTS_PER_INCH, Box, Canvas
from .graphics import as_graphics
from .labels import half_size, with_minus_signs
from .legend import LINE_HEIGHT
from .shapes import GREY, PALE, Points
from .tour import CAPTION_LINES, CAPTION_WIDTH, draw_tour

#: The width of a cell, and the greatest width of the array, in inches.
_CELL_WIDTH = 0.95
_MOST_WIDTH = 16
#: With more rows or columns than this, the inner lines and the entries are left out.
_MOST_LINES = 120
_POSITIVE_SHADE = "#F7F7F7"
#: The size in points of the line above the array, which says what it is and names its group.
_TITLE_SIZE = 11


def draw_array(cells: Cells, orderings: Orderings | None, options: dict[str, Any]) -> Canvas:
    """Return the picture, with the tour of ``orderings`` if they are given."""
    m, n = cells.shape
    inches = min(_CELL_WIDTH, _MOST_WIDTH / max(m, n))
    margin = beside = below = 0.2 + 0.05 / inches
    above = margin + LINE_HEIGHT / inches
    title = printing.title(cells)
    title_width = 2 * _TITLE_SIZE * half_size(title)[0] / POINTS_PER_INCH
    beside = max(beside, (title_width / inches - n) / 2)
    if orderings is not None:
        beside = max(beside, (CAPTION_WIDTH / inches - n) / 2)
        below += CAPTION_LINES * LINE_HEIGHT / inches
    canvas = Canvas(Box(-beside, n + beside, -m - below, above), inches, options)
    canvas.text(title, (n / 2, (margin + above) / 2), _TITLE_SIZE)

    for chosen, shade in ((cells.values > 0, _POSITIVE_SHADE), (cells.values < 0, PALE)):
        if chosen.any():
            canvas.fill(_squares(cells, chosen), shade)
    has_inner_lines = max(m, n) <= _MOST_LINES
    for i in range(m + 1) if has_inner_lines else (0, m):
        canvas.line([(0, -i), (n, -i)], GREY, 0.6)
    for j in range(n + 1) if has_inner_lines else (0, n):
        canvas.line([(j, 0), (j, -m)], GREY, 0.6)

    centres = np.column_stack((cells.columns + 0.5, -cells.rows - 0.5))
    if orderings is not None:
        draw_tour(canvas, cells, orderings, centres, caption_top=np.array([n / 2, -m - margin]))
    if has_inner_lines:
        _draw_entries(canvas, cells, centres)
    return canvas


def grid(cells: Cells, orderings: Orderings | None, options: dict[str, Any]) -> Any:
    """Return the picture as Sage's graphics."""
    return as_graphics(draw_array(cells, orderings, options))


def _squares(cells: Cells, chosen: Bools) -> Points:
    """Return one polygon that covers the chosen cells, and is quicker to draw than one for each.

    From the left border it runs along the grid to each cell, round it, and back.
    """
    x = cells.columns[chosen]
    y = -cells.rows[chosen]
    border = np.zeros_like(x)
    corners = [(border, y), (x, y), (x, y - 1), (x + 1, y - 1), (x + 1, y), (border, y)]
    return np.array(corners, dtype=float).transpose(2, 0, 1).reshape(-1, 2)


def _draw_entries(canvas: Canvas, cells: Cells, centres: Points) -> None:
    texts = [
        with_minus_signs(text) for row in printing.cell_texts(cells, "") for text in row if text
    ]
    cell_width = POINTS_PER_INCH * canvas.inches
    size = min(15, cell_width / (0.8 * max(map(len, texts))))
    for text, centre in zip(texts, centres):
        canvas.text(text, centre, size)
