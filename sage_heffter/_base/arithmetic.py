"""Residues, permutations and partitions held in NumPy arrays.

A list of lists, such as the rotations at all vertices, is held flat. Each inner list is a *run*
of consecutive positions, and run ``i`` is ``offsets[i], ..., offsets[i + 1] - 1``.
"""

from __future__ import annotations

import numbers
import operator
from collections.abc import Iterator, Sized
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from .._sage import Integer

Ints = NDArray[Any]
Bools = NDArray[np.bool_]
_Number = TypeVar("_Number", int, Ints)


def as_integer(value: Any, name: str) -> int:
    """Return the argument ``value`` as an ``int``, or say that ``name`` must be one."""
    if not isinstance(value, bool) and isinstance(value, numbers.Rational):
        try:
            return operator.index(value)  # type: ignore[arg-type]
        except TypeError:
            pass
    raise TypeError(f"{name} must be an integer, not {value!r}")


def optional_integer(value: Any, name: str) -> int | None:
    return None if value is None else as_integer(value, name)


def as_boolean(value: Any, name: str) -> bool:
    """Return the argument ``value`` as a ``bool``, or say that ``name`` must be one.

    Numbers and ``None`` count as they do in Python. Text and collections are refused, since
    ``'False'`` and ``[False]`` would count as true.
    """
    if isinstance(value, Sized):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def optional_boolean(value: Any, name: str) -> bool | None:
    return None if value is None else as_boolean(value, name)


def divisors(number: int) -> list[int]:
    """Return the divisors of a positive integer in increasing order, as Python's integers."""
    return [int(divisor) for divisor in Integer(number).divisors()]


@lru_cache
def least_primitive_root(p: int) -> int:
    """Return the least generator of the multiplicative group modulo the prime ``p``.

    Sage's ``primitive_root`` needs PARI, which the minimal passagemath does not have.
    """
    smaller_orders = divisors(p - 1)[:-1]
    return next(x for x in range(1, p) if all(pow(x, d, p) != 1 for d in smaller_orders))


def least_residue(x: _Number, modulus: int | _Number) -> _Number:
    """Return the residue of ``x`` of least absolute value."""
    half = (modulus - 1) // 2
    return (x + half) % modulus - half


def inverse(permutation: Ints) -> Ints:
    """Return the inverse of a permutation of ``0, ..., n - 1``."""
    result = np.empty_like(permutation)
    result[permutation] = np.arange(len(permutation))
    return result


def offsets_of(lengths: Any) -> Ints:
    """Return where consecutive runs of these lengths start, and where the last one ends."""
    offsets = np.zeros(len(lengths) + 1, dtype=np.int64)
    np.add.accumulate(lengths, out=offsets[1:], dtype=np.int64)
    return offsets


def lengths_of(offsets: Ints) -> Ints:
    """Return the length of each run."""
    return offsets[1:] - offsets[:-1]


def run_numbers(offsets: Ints) -> Ints:
    """Return the number of the run that each position belongs to."""
    return np.repeat(np.arange(len(offsets) - 1), lengths_of(offsets))


def cyclic_successors(offsets: Ints) -> Ints:
    """Return the next position after each one, going round within its run."""
    successors = np.arange(1, offsets[-1] + 1)
    filled = lengths_of(offsets) > 0
    successors[offsets[1:][filled] - 1] = offsets[:-1][filled]
    return successors


def places_in_runs(offsets: Ints, chosen: Ints) -> tuple[Ints, Ints]:
    """Return the positions in the runs ``chosen``, one run after another, and their offsets."""
    lengths = lengths_of(offsets)[chosen]
    new_offsets = offsets_of(lengths)
    shifts = np.repeat(offsets[chosen] - new_offsets[:-1], lengths)
    return np.arange(new_offsets[-1]) + shifts, new_offsets


def runs_by_length(offsets: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Yield the runs of each length: their numbers, and a matrix of their positions."""
    lengths = lengths_of(offsets)
    if (lengths == lengths[0]).all():
        yield np.arange(len(lengths)), np.arange(offsets[-1]).reshape(len(lengths), -1)
        return
    for length in np.unique(lengths).tolist():
        runs = np.flatnonzero(lengths == length)
        yield runs, offsets[runs, None] + np.arange(length)


def mirrored_runs(offsets: Ints) -> Ints:
    """Return the permutation of the positions that reverses every run."""
    first_plus_last = offsets[:-1] + offsets[1:] - 1
    return np.repeat(first_plus_last, lengths_of(offsets)) - np.arange(offsets[-1])


def mates(keys: Ints) -> Ints:
    """Return the other position of each key; every key must occur exactly twice."""
    pairs = np.argsort(keys, kind="stable").reshape(-1, 2)
    other = np.empty(len(keys), dtype=np.int64)
    other[pairs] = pairs[:, ::-1]
    return other


def first_come(claims: Ints) -> Bools:
    """Mark the rows of ``claims`` in which every number appears for the first time."""
    is_first = np.zeros(claims.shape, dtype=bool)
    _, first_places = np.unique(claims, return_index=True)
    is_first.flat[first_places] = True
    return np.logical_and.reduce(is_first, axis=1)


def split(items: list[Any], offsets: Ints) -> list[list[Any]]:
    """Return the runs of ``items``."""
    bounds = offsets.tolist()
    return [items[start:stop] for start, stop in zip(bounds, bounds[1:])]


def unboxed(values: Ints) -> memoryview:
    """Return ``values`` flat, for a loop in Python; a long list would outgrow the cache."""
    return np.ascontiguousarray(values, dtype=np.int32).ravel().data


def alternating_cycles(first: Ints, second: Ints) -> tuple[Ints, Ints]:
    """Return the cycles in the union of two perfect matchings, with their offsets.

    A matching is an involution without fixed points. A cycle is listed by every
    other point, ``x, second[first[x]], ...``, from its least point ``x``.
    """
    partner, step = unboxed(first), unboxed(second[first])
    points = np.empty(len(first) // 2, dtype=np.int64)
    walk = points.data
    seen = bytearray(len(first))
    offsets = [0]
    count = 0
    x = seen.find(0)
    while x >= 0:
        while not seen[x]:
            seen[x] = seen[partner[x]] = 1
            walk[count] = x
            count += 1
            x = step[x]
        offsets.append(count)
        x = seen.find(0, x)
    return points, np.array(offsets)


def components(size: int, a: Ints, b: Ints) -> Ints:
    """Return the least point in the component of each point, given the edges ``(a[i], b[i])``.

    Each point refers to a lesser one of its component. Every round lets the greater end of each
    edge refer to the lesser, and then follows the references to their ends. SciPy's
    ``connected_components`` takes 20 times as long on a small graph, of which the benchmarks
    read thousands, and is no faster on a large one.
    """
    least = np.arange(size)
    while True:
        a, b = least[a], least[b]
        apart = a != b
        if not apart.any():
            return least
        a, b = a[apart], b[apart]
        np.minimum.at(least, np.maximum(a, b), np.minimum(a, b))
        further = least[least]
        while not np.array_equal(further, least):
            least = further
            further = least[least]


def switching(size: int, a: Ints, b: Ints, negative: Bools) -> Bools | None:
    """Return the points at which to switch a connected signed graph to make it positive.

    Switching at a point changes the sign of its edges, which are ``(a[i], b[i])``. Point 0 is
    never switched. Return ``None`` if the graph is not balanced.

    In the double cover, point ``x`` has the copies ``x`` and ``x + size``, and a negative edge
    leads from one sheet to the other. The graph is balanced if the copies of 0 are not connected.
    """
    crossing = negative * size
    tails = np.concatenate((a, a + size))
    heads = np.concatenate((b + crossing, b + size - crossing))
    least = components(2 * size, tails, heads)
    if least[size] == 0:
        return None
    switched: Bools = least[:size] != 0
    return switched
