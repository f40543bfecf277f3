"""The relatives of Heffter arrays, which a table may be without having any misprint."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .._base.arithmetic import divisors
from .cells import Cells
from .draft import Draft


def kind_of(cells: Cells) -> str:
    """Return the words, such as ``"2-fold relative "``, for an array that covers its group."""
    fold, t = cells.cover or (1, 1)
    words = {f"{fold}-fold ": fold > 1, "relative ": t > 1}
    return "".join(filter(words.get, words)) + "non-zero-sum " * cells.is_non_zero_sum()


def diagnoses(draft: Draft, modulus: int | None) -> Iterator[str]:
    """Yield what ``draft`` is instead of a Heffter array, with the call that takes it."""
    if draft.unreadable or draft.weak.any() or not all(counts.all() for counts in draft.counts):
        return
    if _is_signed_magic(draft):
        yield _signed_magic(draft)
        return
    readings = covering_readings(draft, modulus)
    if readings and not readings[0].is_zero_sum():
        for cells in [x for x in readings if _is_unsigned(draft, x)][:1]:
            arguments = f"rows, modulus={cells.modulus}" if cells.subgroup_order > 1 else "rows"
            yield (
                "the table is unsigned: it has the absolute values of a half-set, and "
                f"HeffterArray.from_unsigned({arguments}) looks for their signs"
            )
    for cells in readings[:1]:
        if cells.is_non_zero_sum() or (cells.is_zero_sum() and not is_half_set(cells)):
            yield (
                f"the table is a {kind_of(cells)}Heffter array over Z_{cells.modulus}, "
                f"which GeneralizedHeffterArray(rows, {cells.modulus}) takes"
            )


def _is_even(draft: Draft) -> bool:
    return not any(np.diff(counts).any() for counts in draft.counts)


def _is_signed_magic(draft: Draft) -> bool:
    """Return whether the entries are ±1, ..., ±k, and perhaps a 0, and all sums are 0."""
    half = np.arange(1, len(draft.values) // 2 + 1)
    return (
        not any(sums.any() for sums in draft.sums)
        and all((counts.max() - counts).sum() <= 1 for counts in draft.counts)
        and np.array_equal(np.sort(draft.values), np.append(-half[::-1], half))
    )


def _signed_magic(draft: Draft) -> str:
    zero = "" if _is_even(draft) else ", with its 0 as an empty cell"
    return (
        "the table is a signed magic array, which holds both x and -x; "
        f"GeneralizedHeffterArray(rows, {len(draft.values) + 1}) takes it as 2-fold{zero}"
    )


def is_half_set(cells: Cells) -> bool:
    return cells.modulus == 2 * len(cells) + cells.subgroup_order


def _is_unsigned(draft: Draft, cells: Cells) -> bool:
    return is_half_set(cells) and draft.values.min() > 0 and 2 * draft.values.max() < cells.modulus


def covering_readings(draft: Draft, modulus: int | None) -> list[Cells]:
    """Return ``draft`` over each Z_v that it covers evenly, the likeliest first."""
    if not _is_even(draft):
        return []
    moduli = dict.fromkeys(_moduli(draft, modulus))
    readings = (draft.cells(v, generalized=True) for v in moduli)
    return sorted(
        (cells for cells in readings if cells.values.all() and cells.cover),
        key=lambda x: (x.modulus != modulus, not x.is_zero_sum(), x.subgroup_order),
    )


def _moduli(draft: Draft, given: int | None) -> Iterator[int]:
    """Yield those v = 2N/λ + t for which ±1 is there λ times, and ±v/t is not."""
    twice, sizes = 2 * len(draft.values), np.abs(draft.values)
    if given is not None and 1 < given <= 2 * twice:
        yield given
    if (largest := sizes.max()) >= 2 * twice:
        return
    counts = np.bincount(sizes.astype(np.int64), minlength=2 * largest + 3)
    for fold in divisors(twice):
        for t in divisors(twice // fold):
            v = twice // fold + t
            fits = largest < v <= 2 * largest + 2 and counts[1] + counts[v - 1] == fold
            if fits and not counts[v // t : v : v // t].any():
                yield v
