"""What keeps some entries from being a half-set in zero-sum lines."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from .._base.arithmetic import Ints, least_residue

_ENTRIES_SHOWN = 12


def listing(entries: Sequence[Any]) -> str:
    """Return ``entries`` in parentheses, cut short if they are many."""
    shown = [str(x)[:40] for x in entries[:_ENTRIES_SHOWN]]
    return f"({', '.join(shown + ['...'] * (len(entries) > len(shown)))})"


def modulus_fault(count: int, modulus: int) -> str | None:
    """Return why ``count`` entries cannot be a half-set outside a subgroup of this group."""
    t = modulus - 2 * count
    if t > 0 and 2 * count % t == 0:
        return None
    return (
        f"the modulus {modulus} does not suit {count} entries: it must be {2 * count + 1}, "
        f"or {2 * count} + t for a divisor t of {2 * count}"
    )


def unreadable_fault(name: str, text: str, wanted: str = "an integer") -> str:
    if text in ("...", "…", r"\cdots", r"\dots", r"\ldots", r"\vdots"):
        return f"{name} is {text!r}, which stands for entries that were not printed"
    if text[-4:-3] in (".", ",") and text[-3:].isdigit() and text[:-4].lstrip("+-").isdigit():
        return f"{name} is {text!r}, which may be a decimal or in thousands; write plain digits"
    return f"{name} is {text[:40]!r}, which is not {wanted}"


def sum_fault(name: str, line: Ints, modulus: int) -> str:
    """Return the fault of a line whose sum is not zero; a 0 is no entry."""
    return f"{name} = {listing(line[line != 0])} sums to {line.sum()}, not 0 modulo {modulus}"


def sum_faults(lines: Ints, modulus: int, name: Callable[[int], str]) -> Iterator[str]:
    """Yield a fault for each row of ``lines`` whose sum is not zero."""
    for i in np.flatnonzero(lines.sum(axis=1) % modulus).tolist():
        yield sum_fault(name(i), lines[i], modulus)


def half_set_faults(
    entries: Ints, modulus: int, t: int, name: Callable[[int], str]
) -> Iterator[str]:
    """Yield what keeps ``entries`` from being a half-set outside the subgroup of order ``t``."""
    residues = least_residue(entries, modulus).astype(np.int64)
    sizes = np.abs(residues)
    inside = sizes % (modulus // t) == 0
    for k in np.flatnonzero(inside).tolist():
        cause = f"lies in the subgroup of order {t}" if sizes[k] else "is 0"
        yield f"{name(k)} = {entries[k]} {cause} modulo {modulus}"
    counts = np.bincount(sizes, minlength=modulus // 2 + 1)
    first: dict[int, int] = {}
    for k in np.flatnonzero((counts[sizes] > 1) & ~inside).tolist():
        if (j := first.setdefault(sizes[k], k)) != k:
            relation = "equal" if residues[j] == residues[k] else "negatives of each other"
            yield (
                f"{name(j)} = {entries[j]} and {name(k)} = {entries[k]} "
                f"are {relation} modulo {modulus}"
            )
    absent = np.flatnonzero(counts == 0)
    absent = absent[absent % (modulus // t) != 0]
    if len(absent) == 1:
        yield f"neither {absent[0]} nor {-absent[0]} is present"
    elif len(absent):
        yield f"neither x nor -x is present for x in {listing(absent)}"
