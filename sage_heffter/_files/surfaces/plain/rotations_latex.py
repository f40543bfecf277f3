"""The format ``rotations_latex``: a rotation table for a paper, which needs no LaTeX package.

Each vertex has a row of a ``tabular``, with its neighbours in columns; the twisted edges come
last. Rows are wrapped to fit the width of a page, and a long table is cut into several, between
which the page may break. The format ``rotations`` reads the result.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...._base.arithmetic import Ints, split
from ...._embedding.labels import label_text
from ...._embedding.surface import Surface
from ...._notation.latex import columns_that_fit, label_as_latex
from ..surface_format import SurfaceFormat
from .writable import blocks_with_progress, table_to_write, twisted_pairs

_NAME = "rotations_latex"
_LINES_PER_TABULAR = 40


def _write(source: Surface, view: str) -> Iterator[str]:
    surface = table_to_write(source, view, _NAME)
    labels = [x if isinstance(x, int) else label_text(x) for x in surface.labels]
    words = np.array(list(map(label_as_latex, labels)), dtype=object)
    largest_degree = max(int(np.diff(darts.offsets).max()) for darts in surface.blocks())
    fitting = columns_that_fit(map(str, labels)) - 1  # one column is the vertex's
    columns = max(1, min(largest_degree, fitting))

    for lines in _in_tabulars(_rows(surface, words, columns)):
        yield f"\\par\\noindent\\begin{{tabular}}{{r{'r' * columns}}}\n"
        yield "".join(f"{line} \\\\\n" for line in lines)
        yield "\\end{tabular}\n"
    # As running text, which LaTeX wraps.
    before = "\\par\\noindent twisted edges: "
    for pairs in twisted_pairs(surface, words, per_line=8):
        yield before + pairs
        before = ",\n"
    yield "\n" if surface.is_orientable else "\n\n"


def _rows(surface: Surface, words: Ints, columns: int) -> Iterator[list[str]]:
    """Yield the lines of each row; a wrapped row goes on under an empty first cell."""
    vertices = iter(words.tolist())
    for darts in blocks_with_progress(surface):
        for row, vertex in zip(split(words[darts.heads].tolist(), darts.offsets), vertices):
            lines = [" & ".join([f"{vertex}.", *(row[:columns] or ["()"])])]
            for start in range(columns, len(row), columns):
                lines.append(" & ".join(["", *row[start : start + columns]]))
            yield lines


def _in_tabulars(rows: Iterator[list[str]]) -> Iterator[list[str]]:
    """Yield the lines of as many whole rows at a time as fit on a page."""
    lines: list[str] = []
    for row in rows:
        if lines and len(lines) + len(row) > _LINES_PER_TABULAR:
            yield lines
            lines = []
        lines += row
    yield lines


FORMAT = SurfaceFormat(_NAME, (".tex", ".latex"), write=_write, holds_many=True)
