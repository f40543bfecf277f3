"""The one name that pickles refer to, so that the rest of the package may move.

A pickle holds ``restore``, the version of its layout, a public class name and
plain data. None of these may change meaning once released.
"""

from __future__ import annotations

import importlib
from typing import Any

from ._errors import FileFormatError

_VERSION = 1


def reduction(name: str, *state: Any) -> tuple[Any, ...]:
    """Return the value of ``__reduce__`` for an object of the public class ``name``."""
    return restore, (_VERSION, name, *state)


def restore(version: int, name: str, *state: Any) -> Any:
    """Return the object that :func:`reduction` took apart."""
    if version > _VERSION:
        raise FileFormatError(f"this {name} was pickled by a later release; upgrade sage_heffter")
    cls = getattr(importlib.import_module(__package__), name)
    return getattr(cls, "_from_state", cls)(*state)
