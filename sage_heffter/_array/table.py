"""Rows of cells as they were given, before they are checked."""

from __future__ import annotations

from dataclasses import dataclass, field

from .entries import Cell


@dataclass
class Table:
    """Rows that are not yet known to be a Heffter array."""

    rows: list[list[Cell]]
    modulus: int | None = None
    #: Where each row stands in its file, if it came from one.
    line_numbers: list[int] = field(default_factory=list)
    #: Whether only spaces part the cells, so that a blank cell cannot be seen.
    spaced: bool = False
