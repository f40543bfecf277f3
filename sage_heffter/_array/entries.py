"""What one cell of an array may hold."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from .._base.arithmetic import as_integer
from .._pickles import reduction


@dataclass(frozen=True, repr=False)
class WeakEntry:
    r"""
    A cell of a weak array, which counts as ``value`` in its row and ``-value`` in its column.

    It prints with the sign for the row above the sign for the column.

    EXAMPLES::

        sage: from sage_heffter import WeakEntry
        sage: WeakEntry(7), WeakEntry(-7)
        (±7, ∓7)
        sage: WeakEntry(-7).value
        -7
        sage: latex(WeakEntry(-7))
        \mp 7
    """

    value: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "value", as_integer(self.value, "a weak entry"))

    def __repr__(self) -> str:
        return f"{'±' if self.value >= 0 else '∓'}{abs(self.value)}"

    def _latex_(self) -> str:
        return (r"\pm " if self.value >= 0 else r"\mp ") + str(abs(self.value))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("WeakEntry", self.value)


#: ``None`` is an empty cell, and a string is something that is no entry at all.
Cell = int | WeakEntry | str | None
