"""Diagonal arrays, completions and sets of arrays, judged by ``tests/array_oracle.py``."""

from __future__ import annotations

import random
from collections.abc import Iterator
from functools import partial
from itertools import product

from sage_heffter import NonexistenceError, SearchGaveUpError, heffter_array, heffter_array_set
from tests import array_oracle

from .outcomes import BUILT, UNDECIDED, WRONG, Case, refusal

#: For each of these numbers of diagonals, these sides are tried.
_DIAGONAL_COUNTS = (*range(3, 13), 15, 20, 30)
_SIDES = (30, 40, 60, 100)
#: Entries are hidden in arrays with at most so many cells, and these shares of them.
_MOST_CELLS = 40
_PERCENTAGES_HIDDEN = (40, 50, 60, 70, 80, 90)


def diagonal(n: int, k: int, *, integer: bool = False) -> list[str]:
    try:
        H = heffter_array(n, n, k, cells="diagonal", integer=integer)
    except (NonexistenceError, SearchGaveUpError) as error:
        return [refusal(error)]
    cells = array_oracle.filled(H.to_list())
    has_cells = {cell[:2] for cell in cells} == array_oracle.diagonal_cells(n, k)
    faults = array_oracle.faults(cells, (n, n, k, k), integer=integer)
    return [BUILT if has_cells and not faults else WRONG]


def array_set(m: int, n: int, c: int) -> list[str]:
    try:
        matrices = heffter_array_set(m, n, c)
    except (NonexistenceError, SearchGaveUpError) as error:
        return [refusal(error)]
    tables = [[list(map(int, row)) for row in matrix.rows()] for matrix in matrices]
    return [BUILT if array_oracle.is_array_set(tables, m, n, c) else WRONG]


def completion(shape: tuple[int, ...], percentage: int, *, integer: bool, cells: bool) -> list[str]:
    """Hide so many percent of the entries of an array, and ask for a completion of the rest."""
    original = heffter_array(*shape, integer=integer, seed=percentage)
    entries = array_oracle.filled(original.to_list())
    rng = random.Random(f"{shape} {percentage} {integer}")
    kept = rng.sample(entries, round(len(entries) * (100 - percentage) / 100))
    given = {(i, j): entry for i, j, entry, _ in kept}
    try:
        H = heffter_array(*shape, integer=integer, given=given, cells=original if cells else None)
    except SearchGaveUpError:
        return [UNDECIDED]
    except NonexistenceError:
        return [WRONG]
    found = array_oracle.filled(H.to_list())
    has_cells = not cells or [x[:2] for x in found] == [x[:2] for x in entries]
    faults = array_oracle.faults(found, shape, integer=integer)
    return [BUILT if has_cells and set(kept) <= set(found) and not faults else WRONG]


def completions() -> Iterator[Case]:
    """Every shape with few cells, with the cells given and, unless it is tight, without."""
    sides = range(3, _MOST_CELLS // 3 + 1)
    for m, n, h in product(sides, repeat=3):
        k, rest = divmod(m * h, n)
        if m > n or h > n or rest or k < 3 or m * h > _MOST_CELLS:
            continue
        for integer in (False, True) if m * h % 4 in (0, 3) else (False,):
            for cells in (True,) if h == n else (True, False):
                kind = "tight" if h == n else "sparse, cells given" if cells else "sparse"
                for percentage in _PERCENTAGES_HIDDEN:
                    options = {"integer": integer, "cells": cells}
                    yield kind, partial(completion, (m, n, h, k), percentage, **options)


def diagonals() -> Iterator[Case]:
    for n in range(3, 21):
        for k in range(3, n + 1):
            yield "diagonal H(n;k)", partial(diagonal, n, k)
            if n * k % 4 in (0, 3):
                yield "integer diagonal H(n;k)", partial(diagonal, n, k, integer=True)


def large_diagonals() -> Iterator[Case]:
    for k in _DIAGONAL_COUNTS:
        for n in _SIDES:
            if n > k:
                yield f"diagonal H(n;{k})", partial(diagonal, n, k)


def array_sets() -> Iterator[Case]:
    for n in (3, 5):
        for m in range(3, 12, 2):
            for c in range(1, 13):
                is_open = n == 3 and m % 3 != 0  # the problem of arXiv:2510.08302
                kind = "IHS(m,3;c), in the open problem" if is_open else f"IHS(m,{n};c)"
                if is_open and c >= 5:
                    kind += ", c >= 5"
                yield kind, partial(array_set, m, n, c)


PARTS = (diagonals, large_diagonals, completions, array_sets)
