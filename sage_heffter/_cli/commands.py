"""Running the command that the options name, with its limits, warnings and errors."""

from __future__ import annotations

import warnings
from argparse import Namespace
from typing import Any

from .._base.limits import limits
from .biembed import biembed
from .build import build
from .check import check
from .convert import convert
from .current_graph import current_graph
from .embed import embed
from .list_embeddings import list_embeddings
from .messages import EXPECTED_ERRORS
from .space import space
from .terminal import cause, say

_COMMANDS = {
    "build": build,
    "embed": embed,
    "biembed": biembed,
    "list": list_embeddings,
    "check": check,
    "convert": convert,
    "current-graph": current_graph,
    "space": space,
}


def _show_warning(message: Any, *details: Any, **more: Any) -> None:
    say(f"note: {message}")


def run(options: Namespace) -> bool:
    """Return whether the command succeeded. An expected error gets one line, and no traceback."""
    try:
        with limits(**dict(options.limit)), warnings.catch_warnings():
            warnings.showwarning = _show_warning
            return _COMMANDS[options.command](options)
    except BrokenPipeError:
        raise
    except EXPECTED_ERRORS as error:
        say(cause(error))
    except ValueError as error:  # by this the library refuses an argument
        options.parser.error(str(error))
    except OverflowError:
        options.parser.error("a number is too large")
    return False
