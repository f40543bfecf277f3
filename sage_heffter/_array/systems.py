"""Heffter systems: checking one, and crossing two into an array."""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Ints, least_residue
from .._base.groups import Group
from .._errors import InvalidArrayError
from .cells import Cells
from .entries import Cell
from .faults import half_set_faults, listing, modulus_fault, sum_faults


def validated_parts(parts: list[list[Cell]], modulus: int | None) -> tuple[Ints, int]:
    """Return the parts of a Heffter system as least residues, and its modulus."""
    if not parts or not parts[0]:
        raise InvalidArrayError(["the system has no elements in its first part"])
    size = len(parts[0])
    faults = [
        f"part {i} = {listing(part)} has {len(part)} elements where part 0 has {size}"
        for i, part in enumerate(parts)
        if len(part) != size
    ] + [
        f"part {i} holds {x!r}, which is not an integer"
        for i, part in enumerate(parts)
        for x in part
        if not isinstance(x, int)
    ]
    count = len(parts) * size
    modulus = 2 * count + 1 if modulus is None else modulus
    if faults := faults or list(filter(None, [modulus_fault(count, modulus)])):
        raise InvalidArrayError(faults)
    given = np.array(parts, dtype=object)
    if faults := [
        *sum_faults(given, modulus, "part {}".format),
        *half_set_faults(
            given.ravel(),
            modulus,
            modulus - 2 * count,
            lambda k: f"element {k % size} of part {k // size}",
        ),
    ]:
        raise InvalidArrayError(faults)
    return least_residue(given, modulus).astype(np.int64), modulus


def _parts_holding(entries: Ints, parts: Ints, modulus: int) -> Ints:
    """Return the part that holds each of ``entries``, or -1."""
    part = np.full(modulus, -1)
    part[parts] = np.arange(len(parts))[:, None]
    return part[entries]


def why_not_orthogonal(first: tuple[Ints, int], second: tuple[Ints, int]) -> str | None:
    """Return why two systems, each its parts and modulus, are not orthogonal, if they are not."""
    (rows, modulus), (columns, other) = first, second
    if (modulus, rows.size) != (other, columns.size):
        return (
            f"one has {rows.size} elements modulo {modulus}, and one {columns.size} modulo {other}"
        )
    met = _parts_holding(rows, columns, modulus)
    if (met < 0).any():
        return f"their half-sets differ, as only the first holds {rows[met < 0][0]}"
    ordered = np.sort(met, axis=1)
    for i, k in np.argwhere(ordered[:, 1:] == ordered[:, :-1])[:1]:
        j = ordered[i, k]
        common = listing(rows[i][met[i] == j].tolist())
        return f"part {i} of the first and part {j} of the second have {common} in common"
    return None


def crossed(first: tuple[Ints, int], second: tuple[Ints, int]) -> Cells:
    """Return the array whose rows and columns are the parts of two orthogonal systems."""
    if reason := why_not_orthogonal(first, second):
        raise InvalidArrayError([f"the systems are not orthogonal: {reason}"])
    (rows, modulus), (columns, _) = first, second
    places = np.arange(rows.size) // rows.shape[1], _parts_holding(rows, columns, modulus).ravel()
    return Cells.of_entries((len(rows), len(columns)), Group.cyclic(modulus), *places, rows.ravel())
