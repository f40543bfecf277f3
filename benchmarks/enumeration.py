"""Listing all small arrays, and signing large tables, each against a budget in seconds."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from sage_heffter import HeffterArray, heffter_array, heffter_arrays

from .measuring import Row, seconds


def _count(n: int, orders: range) -> int:
    return sum(1 for t in orders for _ in heffter_arrays(n, n, 3, subgroup_order=t))


def enumeration(_: Path) -> Iterator[Row]:
    ours = seconds(partial(_count, 5, range(1, 31)))
    yield Row("every H_t(5,5;3,3), against 5 s", ours, 5, "s", 1)
    yield Row(
        "every H(6,6;3,3), against 60 s", seconds(partial(_count, 6, range(1, 2))), 60, "s", 1
    )


def signing(_: Path) -> Iterator[Row]:
    for name, shape in (
        ("H(12,12)", (12, 12)),
        ("H(7,200)", (7, 200)),
        ("H(3,30000)", (3, 30_000)),
        ("H(20001;3)", (20_001, 20_001, 3)),
    ):
        ours = seconds(partial(HeffterArray.from_unsigned, heffter_array(*shape)), 3.0)
        yield Row(f"signs for an {name}, against 2 s", ours, 2, "s", 1)


BENCHMARKS = (enumeration, signing)
