"""Cells for an array of which only some entries, or the support, are given.

Problem: find a pattern with ``h`` cells in each row and ``k`` in each column that has the cells of
the given entries.

Method: start from a band, in which lines overlap much; the search does best there. To gain a
cell, follow a shortest cycle that goes alternately along a column to a filled cell and along a row
to an empty one, and exchange its filled and its empty cells. If some pattern has all the cells
wanted, its difference from ours is a union of such cycles, so a cycle exists. Further
patterns come from bands with their lines shuffled.

Invariant: the lines keep their lengths, and a wanted cell that is filled stays filled.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

import numpy as np

from ..._base.randomness import generator
from ..._errors import NonexistenceError
from ..pattern import Pattern
from ..request import Request

_Place = tuple[int, int]


_SHUFFLED_BANDS = 20


def patterns_for(request: Request) -> Iterator[Pattern]:
    """Yield a few patterns of cells for the array, each with the cells of its given entries."""
    m, n = request.m, request.n
    wanted = {(entry.row, entry.column) for entry in request.given}
    band = Pattern.band(m, n, request.h)
    yield _with_cells(band, wanted, request)
    rng = generator(m, n, request.h)
    for _ in range(_SHUFFLED_BANDS):
        rows, columns = rng.permutation(m)[band.rows], rng.permutation(n)[band.columns]
        yield _with_cells(Pattern.of_places((m, n), rows, columns), wanted, request)


def _with_cells(band: Pattern, wanted: set[_Place], request: Request) -> Pattern:
    """Return a pattern that has the cells ``wanted``, and differs little from ``band``."""
    rows_of_column: list[set[int]] = [set() for _ in range(request.n)]
    for row, column in band.cell_at:
        rows_of_column[column].add(row)

    for place in sorted(wanted):
        row, column = place
        if row in rows_of_column[column]:
            continue
        cycle = _alternating_cycle(rows_of_column, place, wanted)
        if cycle is None:
            raise NonexistenceError(
                f"no {request.name()} exists: rows of {request.h} and columns of {request.k} "
                f"cells have no room for cell {place} beside the other given ones"
            )
        for row, column in cycle:
            rows_of_column[column] ^= {row}

    places = [(row, column) for column, rows in enumerate(rows_of_column) for row in rows]
    rows, columns = np.array(places).T
    return Pattern.of_places(band.shape, rows, columns)


def _alternating_cycle(
    rows_of_column: list[set[int]], gained: _Place, wanted: set[_Place]
) -> list[_Place] | None:
    """Return the cells of a cycle through the empty cell ``gained``, by breadth-first search."""
    first_row, first_column = gained
    #: For each column that has been reached, the cells that lead there; the last is an empty one.
    paths = {first_column: [gained]}
    seen_rows: set[int] = set()
    waiting = deque([first_column])
    while waiting:
        column = waiting.popleft()
        for row in sorted(rows_of_column[column] - seen_rows):
            if (row, column) in wanted:
                continue
            path = [*paths[column], (row, column)]
            if row == first_row:
                return path
            seen_rows.add(row)
            for onward, rows in enumerate(rows_of_column):
                if onward not in paths and row not in rows:
                    paths[onward] = [*path, (row, onward)]
                    waiting.append(onward)
    return None
