"""The processes that ``--jobs`` asks for."""

from __future__ import annotations

import multiprocessing
import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager


@contextmanager
def processes(jobs: int | None) -> Iterator[Executor | None]:
    """Yield a pool of so many processes, or ``None`` for no pool."""
    if jobs is None:
        yield None
        return
    # The processes are forked, so that Sage is loaded once, and end at Ctrl-C without a word.
    pool = ProcessPoolExecutor(
        jobs,
        multiprocessing.get_context("fork"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        yield pool
    except BrokenExecutor:
        raise OSError("a process of --jobs has died, so the search is not whole") from None
    finally:
        pool.shutdown(cancel_futures=True)
