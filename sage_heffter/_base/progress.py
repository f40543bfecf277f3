"""A line of progress for long runs, shown only where a person is watching."""

from __future__ import annotations

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.2

#: Called with the fraction of the work that is done, or with words where there is no total.
Report = Callable[[float | str], None]


def _is_watched() -> bool:
    """Return whether standard error is a terminal or a notebook cell."""
    stream = sys.stderr
    if stream is None or getattr(stream, "closed", False):
        return False
    return type(stream).__module__.startswith("ipykernel") or stream.isatty()


class _Line:
    """The one line that all tasks write on; the cursor is left at its start."""

    width = 0

    def show(self, text: str) -> None:
        self.width = max(self.width, len(text))  # first, in case Ctrl-C comes in between
        if self.width:
            print(f"\r{text:<{self.width}}\r", end="", file=sys.stderr, flush=True)
        self.width = len(text)


_LINE = _Line()


@contextmanager
def progress(task: str) -> Iterator[Report]:
    """Yield a function that reports on ``task``, and wipe its line however the task ends."""
    due = time.monotonic() + QUIET_SECONDS
    shown = False

    def report(done: float | str) -> None:
        nonlocal due, shown
        now = time.monotonic()
        if now < due:
            return
        due = now + _REFRESH_SECONDS
        if _is_watched():
            shown = True
            _LINE.show(f"{task}: {done}" if isinstance(done, str) else f"{task}: {done:4.0%}")

    try:
        yield report
    finally:
        if shown:
            _LINE.show("")


@contextmanager
def waiting(task: str) -> Iterator[None]:
    """Show the seconds that ``task`` has taken, for work that cannot report, such as Sage's."""
    if not _is_watched():
        yield
        return
    start, finished = time.monotonic(), threading.Event()

    def tick() -> None:
        while not finished.wait(_REFRESH_SECONDS):
            report(f"{time.monotonic() - start:.0f} s")

    with progress(task) as report:
        report("0 s")
        clock = threading.Thread(target=tick, daemon=True)
        clock.start()
        try:
            yield
        finally:
            finished.set()
            clock.join()
