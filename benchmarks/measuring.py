"""Clocks and scales for the benchmarks."""

from __future__ import annotations

import gc
import os
import platform
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import networkx
import numpy

import sage_heffter  # noqa: F401 - starts Sage

from sage.version import version  # isort: skip

_MOST_RUNS = 25
_TURNS = 5

_PROBE = """
import re, time, networkx
from sage_heffter import *
def kilobytes(name):
    return int(re.search(name + r":\\s*(\\d+)", open("/proc/self/status").read())[1])
{setup}
before, start = kilobytes("VmRSS"), time.perf_counter()
result = {work}
print(time.perf_counter() - start, (kilobytes("VmHWM") - before) * 1024 / 1e6)
"""


def seconds(work: Callable[[], object], budget: float = 12.0) -> float:
    """Return the median time of the runs of ``work`` that start within ``budget`` seconds."""
    times: list[float] = []
    while sum(times) < budget and len(times) < _MOST_RUNS:
        gc.collect()
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
        del result
    return statistics.median(times)


def best_of(runs: int, prepare: Callable[[], Any], work: Callable[[Any], object]) -> float:
    """Return the least time of ``work`` on a new result of ``prepare``, which is not timed."""
    times = []
    for _ in range(runs):
        subject = prepare()
        gc.collect()
        start = time.perf_counter()
        work(subject)
        times.append(time.perf_counter() - start)
    return min(times)


def in_turns(ours: Callable[[], object], peer: Callable[[], object]) -> tuple[float, float]:
    """Return the median times of two jobs that take turns, which cancels a machine's drift."""
    turns = [(seconds(ours, 1.0), seconds(peer, 1.0)) for _ in range(_TURNS)]
    return statistics.median(x for x, _ in turns), statistics.median(y for _, y in turns)


def in_a_new_process(work: str, setup: str = "") -> tuple[float, float]:
    """Return the seconds of an expression, and the megabytes that it adds at its peak (Linux)."""
    command = [sys.executable, "-c", _PROBE.format(setup=setup, work=work)]
    duration, megabytes = subprocess.check_output(command, text=True).split()
    return float(duration), float(megabytes)


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = (line.partition(": ")[2] for line in lines if line.startswith("model name"))
    return (
        f"{next(models, platform.machine())}, {len(os.sched_getaffinity(0))} cores; "
        f"Python {platform.python_version()}, Sage {version}, NumPy {numpy.__version__}, "
        f"networkx {networkx.__version__}"
    )


class Row(NamedTuple):
    """The target is met if the peer's figure is at least ``target`` times ours."""

    work: str
    ours: float
    peer: float
    unit: str
    target: float

    def __str__(self) -> str:
        ratio = self.peer / self.ours
        return (
            f"{self.work:<56}{self.ours:>10.3g}{self.peer:>10.3g} {self.unit:<6}"
            f"{ratio:>10.4g}{self.target:>8.4g}  {'met' if ratio >= self.target else 'MISSED'}"
        )
