"""Cutting a search into shares, which need no word with each other.

A search numbers the branches of its tree at some depth, in an order that depends on its input
alone. The share ``(r, m)`` takes the branches whose numbers are r modulo m. So the m shares are
disjoint, and together they are the whole search, on whatever machines they run.

EXAMPLES::

    sage: from concurrent.futures import ThreadPoolExecutor
    sage: from sage_heffter._search.shares import WHOLE, results_of
    sage: def total(part):
    ....:     return sum(branch for branch in range(10) if part.takes(branch))
    sage: with ThreadPoolExecutor(2) as executor:
    ....:     list(results_of(total, WHOLE.cut(3), executor))
    [18, 12, 15]
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor
from typing import Any, NamedTuple, TypeVar

_Share = TypeVar("_Share")
_Result = TypeVar("_Result")


class Part(NamedTuple):
    """One of ``modulus`` shares, counted from 0."""

    residue: int
    modulus: int

    def takes(self, branch: int) -> bool:
        """Return whether the branch with this number belongs to the share."""
        return branch % self.modulus == self.residue

    def cut(self, pieces: int) -> list[Part]:
        """Return so many disjoint shares that together are this one."""
        return [Part(self.residue + i * self.modulus, pieces * self.modulus) for i in range(pieces)]


WHOLE = Part(0, 1)


def checked_part(part: Any) -> Part:
    """Return the user's argument ``part``, where ``None`` is the whole search."""
    if part is None:
        return WHOLE
    try:
        residue, modulus = map(operator.index, part)
    except (TypeError, ValueError):
        raise TypeError(f"part must be a pair of integers (r, m), not {part!r}") from None
    if not 0 <= residue < modulus:
        raise ValueError(f"part=(r, m) needs 0 <= r < m, as shares count from 0, not {part!r}")
    return Part(residue, modulus)


def checked_executor(executor: Any) -> Executor | None:
    """Return the user's argument ``executor``, where ``None`` is this process."""
    if executor is None or isinstance(executor, Executor):
        return executor
    advice = "; a Dask client has get_executor()" if hasattr(executor, "get_executor") else ""
    raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r}{advice}")


def results_of(
    work: Callable[[_Share], _Result], shares: Iterable[_Share], executor: Executor | None
) -> Generator[_Result, None, None]:
    """Yield ``work(share)`` for each share in turn, computed by ``executor`` if there is one.

    The function, the shares and the results must pickle. A share that fails, is cancelled or
    loses its process raises its error here, so that the caller never takes some results for all.
    Then, or when the iterator is closed, the shares that have not started are cancelled.
    """
    if executor is None:
        for share in shares:
            yield work(share)
        return
    futures = []
    try:
        for share in shares:
            futures.append(executor.submit(work, share))
        futures.reverse()
        while futures:
            yield futures.pop().result()
    finally:
        for future in futures:
            future.cancel()
