"""Telling collections that have an order from those that only seem to."""

from __future__ import annotations

import sys
from collections.abc import Iterable, MappingView, Set
from itertools import islice
from typing import Any, TypeVar

from .._errors import LimitError
from .limits import limits

_Item = TypeVar("_Item")


def is_unordered(collection: Any) -> bool:
    """Return whether ``collection`` is a set, Python's or Sage's; a dictionary has an order."""
    if isinstance(collection, Set):
        return not isinstance(collection, MappingView)
    return hasattr(collection, "frozenset")


def in_given_order(collection: Iterable[_Item], what: str, *, free: int = 1) -> list[_Item]:
    """Return ``collection`` as a list, refusing a set of more than ``free`` items.

    Two items have only one cyclic order, and three have only one up to direction.
    """
    most = min(max(limits.cells, 2 * limits.edges), sys.maxsize - 1)
    items = list(islice(collection, most + 1))  # an iterator may have no end
    if len(items) > most:
        raise LimitError(f"{what} has more than {most:,} items, which is past the limits")
    if len(items) > free and is_unordered(collection):
        raise TypeError(f"{what} is a set, which has no order; give a list or a tuple")
    return items
