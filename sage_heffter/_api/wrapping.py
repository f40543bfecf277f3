"""The way from what a stage makes to the public object that holds it.

An :class:`Embedding` can give a :class:`CurrentGraph`, and its text can give a
:class:`Biembedding` with its array. Those classes build on :class:`Embedding`, so it does not know
them. It asks :func:`public_object`, with which each registers the type that it holds.
"""

from __future__ import annotations

from functools import singledispatch
from typing import Any


@singledispatch
def public_object(held: object, *details: Any) -> Any:
    """Return the public object for a surface, or for the logs of a current graph."""
    raise TypeError(f"no public class holds a {type(held).__name__}")
