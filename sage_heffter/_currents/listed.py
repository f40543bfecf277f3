"""A current graph from the lists of entries that a user gives, or an error that names the faults.

With k logs, the lists do not say to the cosets of which subgroup of index k they belong. A cyclic
group has only one. In another group each is tried, and just one must fit.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice, product

import numpy as np

from .._base.arithmetic import divisors
from .._base.groups import Group
from .._base.limits import require_within
from .._base.subgroups import Subgroup
from .._errors import InvalidEmbeddingError
from .logs import Entry, Logs
from .mending import MOST_FAULTS, hint
from .pairing import Pairing

_MOST_BASES = 500
_ADVICE = "give generators of the subgroup whose elements have log 0, as subgroup="


def of_entries(entries: list[list[Entry]], group: Group, subgroup: Subgroup | None) -> Logs:
    """Return the current graph with these logs."""
    index = len(entries)
    require_within("edges", sum(map(len, entries)) // 2, "the current graph")
    if index == 0:
        raise InvalidEmbeddingError("there is no log")
    if group.order % index:
        raise InvalidEmbeddingError(
            f"there are {index} logs, but their number must divide the order {group.order} of "
            f"{group.name()}; in text, a log that runs over several lines needs a label, as [0]"
        )
    if subgroup is not None and subgroup.index != index:
        raise InvalidEmbeddingError(
            f"the subgroup has index {subgroup.index}, but the number of logs is {index}"
        )
    subgroups = subgroups_of_index(group, index) if subgroup is None else [subgroup]
    pairings = [Pairing(entries, candidate) for candidate in subgroups]
    faults = [list(islice(pairing.faults(), MOST_FAULTS + 1)) for pairing in pairings]
    if faults.count([]) > 1:
        raise InvalidEmbeddingError(f"the logs fit several subgroups of index {index}; {_ADVICE}")
    best = min(range(len(pairings)), key=lambda i: len(faults[i]))
    if not faults[best]:
        return pairings[best].logs
    parts = [fault.message for fault in faults[best][:MOST_FAULTS]]
    if len(faults[best]) > MOST_FAULTS:
        parts.append("and more")
    if advice := hint(pairings[best], faults[best]):
        parts.append(advice)
    raise InvalidEmbeddingError("; ".join(parts))


def tell_their_subgroup(logs: Logs) -> bool:
    """Return whether :func:`of_entries` finds the subgroup of ``logs`` from their entries."""
    if logs.group.has_one_factor or logs.dual.order == 1:
        return True
    try:
        of_entries(logs.entries(), logs.group, None)
    except InvalidEmbeddingError:
        return False
    return True


def _diagonals(moduli: tuple[int, ...], index: int) -> Iterator[tuple[int, ...]]:
    """Yield the ways to write ``index`` as a product of one divisor of each modulus."""
    if not moduli:
        yield ()
        return
    for first in divisors(math.gcd(index, moduli[0])):
        if math.prod(moduli[1:]) % (index // first) == 0:
            for rest in _diagonals(moduli[1:], index // first):
                yield first, *rest


def _triangular_bases(group: Group, index: int) -> Iterator[list[list[int]]]:
    """Yield the triangular matrices of determinant ``index``, reduced above the diagonal."""
    rank = len(group.moduli)
    for diagonal in _diagonals(group.moduli, index):
        columns = [
            [(*above, entry, *[0] * (rank - j - 1)) for above in _tuples(entry, j)]
            for j, entry in enumerate(diagonal)
        ]
        for choice in product(*columns):
            yield [list(row) for row in zip(*choice)]


def _tuples(bound: int, length: int) -> Iterator[tuple[int, ...]]:
    """Yield the tuples of numbers below ``bound``, or enough of them to be too many."""
    return islice(product(range(bound), repeat=length), _MOST_BASES + 1)


def subgroups_of_index(group: Group, index: int, advice: str = _ADVICE) -> list[Subgroup]:
    """Return the subgroups of this index. If they are too many, the error gives ``advice``."""
    bases = list(islice(_triangular_bases(group, index), _MOST_BASES + 1))
    if len(bases) > _MOST_BASES:
        raise InvalidEmbeddingError(
            f"{group.name()} has too many subgroups of index {index} to try; {advice}"
        )
    subgroups = (Subgroup.generated_by(group, group.numbers(np.array(rows))) for rows in bases)
    return [subgroup for subgroup in subgroups if subgroup.index == index]
