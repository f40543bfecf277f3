"""Errors and exit statuses."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Sequence
from typing import IO, Any

from .._base.limits import limits
from .messages import EXPECTED_ERRORS, allow_any_text, cause, say
from .options import parse

FAILED, INTERRUPTED = 1, 130


def _show_warning(message: Any, *details: Any, **more: Any) -> None:
    say(f"note: {message}")


def _run(arguments: Sequence[str] | None) -> int:
    try:
        options = parse(arguments)
        with limits(**dict(options.limit)), warnings.catch_warnings():
            warnings.showwarning = _show_warning
            return 0 if options.run(options) else FAILED
    finally:
        sys.stdout.flush()


def _drop_what_cannot_be_written(stream: IO[str]) -> None:
    """Keep Python from trying again as it exits, which would make the status 120."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the shell
            setattr(sys, name, open(os.devnull, "r+"))  # noqa: SIM115
    allow_any_text()
    try:
        return _run(arguments)
    except BrokenPipeError:  # the reader has gone, as after "| head"
        return FAILED
    except EXPECTED_ERRORS as error:
        say(cause(error))
        return FAILED
    except KeyboardInterrupt:
        say("interrupted")
        return INTERRUPTED
    finally:
        for stream in (sys.stdout, sys.stderr):
            _drop_what_cannot_be_written(stream)
