"""A line of progress for long runs, shown only where a person is watching."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.2

#: Called with the fraction of the work that is done.
Report = Callable[[float], None]


def _is_watched() -> bool:
    """Return whether standard error is a terminal or a notebook cell."""
    stream = sys.stderr
    if stream is None or getattr(stream, "closed", False):
        return False
    return type(stream).__module__.startswith("ipykernel") or stream.isatty()


@contextmanager
def progress(task: str) -> Iterator[Report]:
    """Yield a function that reports on ``task``, and wipe its line however the task ends."""
    due = time.monotonic() + QUIET_SECONDS
    width = 0

    def report(fraction: float) -> None:
        nonlocal due, width
        now = time.monotonic()
        if now < due:
            return
        due = now + _REFRESH_SECONDS
        if _is_watched():
            line = f"{task}: {fraction:4.0%}"
            width = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if width:
            print(f"\r{' ' * width}\r", end="", file=sys.stderr, flush=True)
