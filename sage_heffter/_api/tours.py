"""The Crazy Knight's Tour problem, on a bare pattern of cells."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._array.generalized import generalized_cells
from .._base.groups import Group
from .._errors import InvalidArrayError
from .._orderings.finding import knights_tour
from .._sage import Integer
from . import arguments, results
from .array_methods.core import Core


def crazy_knights_tour(pattern: Any) -> tuple[list[Integer], list[Integer]]:
    r"""
    Return directions for the rows and the columns that lead a knight through every filled cell.

    The knight moves to the next filled cell of its row, and from there to the next of that
    column, going round at the borders (arXiv:1902.05491). The direction 1 is rightwards or
    downwards, and -1 the opposite. :class:`NonexistenceError` is raised with a proof that
    there are no such directions, and :class:`SearchGaveUpError` without one.

    INPUT:

    - ``pattern`` -- a table of true and false, or of 1 and 0; or an array, for its filled cells

    EXAMPLES::

        sage: from sage_heffter import crazy_knights_tour
        sage: crazy_knights_tour([[True] * 3] * 3)
        ([1, 1, 1], [1, 1, -1])
        sage: band = [[(j - i) % 7 < 3 for j in range(7)] for i in range(7)]
        sage: [len(directions) for directions in crazy_knights_tour(band)]
        [7, 7]

    TESTS::

        sage: crazy_knights_tour([[1, 1], [1, 1]])
        Traceback (most recent call last):
        ...
        NonexistenceError: no compatible orderings exist: parity rules them out, ...
    """
    if isinstance(pattern, Core):
        shape, rows, columns = pattern._cells.shape, pattern._cells.rows, pattern._cells.columns
    else:
        lines = arguments.lines_of(pattern, "row", convert=_is_filled)
        if len(set(map(len, lines))) != 1:
            raise InvalidArrayError(["the pattern must have rows, all of the same length"])
        shape, (rows, columns) = (len(lines), len(lines[0])), np.nonzero(np.array(lines))
    cells = generalized_cells(shape, Group.cyclic(2), rows, columns, np.ones_like(rows))
    return results.directions(cells, knights_tour(cells))


def _is_filled(cell: Any) -> bool:
    if isinstance(cell, (str, bytes)) or cell != cell:
        raise InvalidArrayError([f"the pattern holds {cell!r}, which is neither true nor false"])
    return bool(cell)
