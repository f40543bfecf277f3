"""The labels of vertices: a fixed order for them, and their text."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Iterable
from typing import Any

from .._base.limits import require_within


def plain_label(label: Any, depth: int = 0) -> Hashable:
    """Return ``label`` with Sage's and NumPy's integers as Python's, which equal them."""
    if isinstance(label, numbers.Integral):
        return int(label)
    if type(label) in (tuple, frozenset):
        require_within("nesting", depth + 1, "the label of a vertex")
        parts: Hashable = type(label)(plain_label(part, depth + 1) for part in label)
        return parts
    other: Hashable = label
    return other


def _key(label: Any) -> tuple[int, Any]:
    if isinstance(label, int):
        return 0, label
    if isinstance(label, str):
        return 1, label
    if isinstance(label, tuple):
        return 2, [_key(part) for part in label]
    if isinstance(label, frozenset):
        return 3, sorted(_key(part) for part in label)
    return 4, (len(str(label)), str(label))


def in_order(labels: Iterable[Hashable]) -> list[Hashable]:
    """Return ``labels`` sorted in a way that needs no comparison between their types."""
    return sorted(labels, key=_key)


def label_text(label: Hashable, *, nested: bool = False) -> str:
    """Return ``label`` as people read it, the same on every run."""
    if isinstance(label, frozenset):
        return f"{{{', '.join(label_text(part, nested=True) for part in in_order(label))}}}"
    if isinstance(label, tuple):
        parts = ", ".join(label_text(part, nested=True) for part in label)
        return f"({parts}{',' * (len(label) == 1)})"
    return repr(label) if nested else str(label)
