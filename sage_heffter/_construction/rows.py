"""Closing the rows of an array by swaps inside its columns, which keep the column sums."""

from __future__ import annotations

import numpy as np
from numpy.random import RandomState

from .._base.arithmetic import Ints, least_residue
from .._base.progress import progress
from .._base.randomness import below

_TRIES_PER_ROW = 400


def close_rows(columns: Ints, rng: RandomState, *, integer: bool) -> Ints | None:
    """Return an array with zero row sums whose columns are those given, up to sign and order.

    The sums are taken in Z if ``integer`` is set. Return ``None`` on giving up.
    """
    m, n = columns.shape
    # No sum in Z reaches the larger modulus, so one routine serves both cases.
    modulus = 4 * m * n * n + 1 if integer else 2 * m * n + 1
    rows = _shuffled(columns, rng).tolist()
    with progress(f"H({m},{n}): closing the rows") as report:
        for i in range(m - 1):  # the last row closes with the others
            report(i / m)
            for _ in range(_TRIES_PER_ROW):
                other = rows[i + 1 + below(rng, m - i - 1)]
                if _close(rows[i], other, modulus, m * n):
                    break
                _swap(rows[i], other, below(rng, n))
            else:
                return None
    return np.array(rows, dtype=np.int64)


def _shuffled(columns: Ints, rng: RandomState) -> Ints:
    """Return the columns in random order, each with a random sign and in random order itself."""
    order = np.argsort(rng.random_sample(columns.shape), axis=0, kind="stable")
    signs = np.where(rng.random_sample(columns.shape[1]) < 0.5, -1, 1)
    mixed: Ints = np.take_along_axis(columns, order, axis=0) * signs
    return mixed[:, rng.permutation(columns.shape[1])]


def _swap(row: list[int], other: list[int], j: int) -> None:
    row[j], other[j] = other[j], row[j]


def _close(row: list[int], other: list[int], modulus: int, reach: int) -> bool:
    """Try to make ``row`` sum to zero by swaps with ``other``; return whether it does.

    Greedy swaps bring the sum within ``reach``, where two more may cancel it.
    """
    total = least_residue(sum(row), modulus)
    for j in range(len(row)):
        if abs(total) <= reach:
            break
        if abs(total + other[j] - row[j]) < abs(total):
            total += other[j] - row[j]
            _swap(row, other, j)
    if total == 0:
        return True
    wanted: dict[int, tuple[int, ...]] = {-total % modulus: ()}
    for j, (x, y) in enumerate(zip(row, other)):
        change = (y - x) % modulus
        if change in wanted:
            for k in (j, *wanted[change]):
                _swap(row, other, k)
            return True
        wanted[(-total - change) % modulus] = (j,)
    return False
