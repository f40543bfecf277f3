"""The Crazy Knight's Tour problem, on a bare pattern of cells."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._array.generalized import generalized_cells
from ..._base.arithmetic import Ints
from ..._base.groups import Group
from ..._errors import InvalidArrayError
from ..._orderings.finding import knights_tour
from ..._sage import Integer
from .. import arguments, results
from ..arrays.methods.core import Core


def crazy_knights_tour(pattern: Any) -> tuple[list[Integer], list[Integer]]:
    r"""
    Return directions for the rows and the columns that lead a knight through every filled cell.

    The knight moves to the next filled cell of its row, and from there to the next of that
    column, going round at the borders (arXiv:1902.05491). The direction 1 is rightwards or
    downwards, and -1 the opposite. :class:`NonexistenceError` is raised with a proof that
    there are no such directions, and :class:`SearchGaveUpError` without one.

    This function returns *directions*. The method
    :meth:`GeneralizedHeffterArray.crazy_knights_tour` returns the *entries* of each line in that
    direction, unless it is asked for directions.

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
    shape, rows, columns = _filled_cells(pattern)
    # Only the places matter, so any entries will do.
    cells = generalized_cells(shape, Group.cyclic(2), rows, columns, np.ones_like(rows))
    return results.directions(cells, knights_tour(cells))


def _filled_cells(pattern: Any) -> tuple[tuple[int, int], Ints, Ints]:
    """Return the shape of ``pattern``, and the row and the column of each filled cell."""
    if isinstance(pattern, Core):
        return pattern._cells.shape, pattern._cells.rows, pattern._cells.columns
    lines = arguments.lines_of(pattern, "row", convert=_is_filled)
    if len(set(map(len, lines))) != 1:
        raise InvalidArrayError(["the pattern must have rows, all of the same length"])
    rows, columns = np.nonzero(np.array(lines))
    return (len(lines), len(lines[0])), rows, columns


def _is_filled(cell: Any) -> bool:
    is_nan = cell != cell
    if isinstance(cell, (str, bytes)) or is_nan:
        raise InvalidArrayError([f"the pattern holds {cell!r}, which is neither true nor false"])
    return bool(cell)
