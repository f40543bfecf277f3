"""The readers of arrays on long text: how they scale, and how soon they refuse what is none."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from sage_heffter import HeffterArray, HeffterError, heffter_array, limits, read_arrays

from .measuring import Row, seconds

#: Ten times the input may take fifteen times as long.
_LINEAR = 1 / 15
_JUNK = ("[", "[]", "[1,2,3],", "\\begin{", "&\\\\", '{"a":', '"', " ", "\r", "1 ", "some words ")


def ten_times_the_cells(_: Path) -> Iterator[Row]:
    arrays = heffter_array(100, 1000), heffter_array(1000, 1000)
    for format in ("text", "csv", "latex", "json"):
        usual, large = (
            seconds(partial(HeffterArray.from_string, H.to_string(format)), 4.0) for H in arrays
        )
        yield Row(f"{format}: 10^6 cells against 10^5", large, usual, "s", _LINEAR)


def ten_times_the_arrays(_: Path) -> Iterator[Row]:
    def read(text: str) -> list[object]:
        return list(read_arrays(io.StringIO(text)))

    for format in ("text", "latex", "json"):
        one = heffter_array(3, 5).to_string(format) + "\n"
        usual, large = (seconds(partial(read, one * count), 4.0) for count in (1000, 10_000))
        yield Row(f"{format}: 10,000 arrays against 1,000", large, usual, "s", _LINEAR)


def refusals(_: Path) -> Iterator[Row]:
    def refuse(text: str) -> None:
        with suppress(HeffterError):
            HeffterArray.from_string(text)

    for size in (10**6, limits.array_bytes):
        slowest = max(seconds(partial(refuse, x * (size // len(x))), 0.5) for x in _JUNK)
        yield Row(f"slowest refusal of {size:,} bytes", slowest, 1.0, "s", 1)


BENCHMARKS = (ten_times_the_cells, ten_times_the_arrays, refusals)
