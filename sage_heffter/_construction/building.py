"""The way from a request to its array."""

from __future__ import annotations

from .._array.cells import Cells
from .._base.limits import require_within
from .request import Request
from .tight import is_by_formula, tight_array
from .weak import weak_array


def is_known_to_exist(request: Request) -> bool:
    return not request.weak and (not request.simple or min(request.m, request.n) == 3)


def explanation(self: Request) -> str:
    m, n = self.m, self.n
    if is_by_formula(m, n, self.seed):
        return (
            f"Formula: {'' if m == 3 else 'the transpose of '}the H(3,{max(m, n)}) of Dinitz "
            "and Mattern (arXiv:1505.04070), "
            + ("after their reordering" if self.simple else "as printed")
        )
    if self.weak and m == n == 4:
        return "Search: a stored weak H(4,4), which a search found"
    return (
        f"Search{'' if self.seed is None else f' with seed {self.seed}'}: zero-sum lines of "
        f"length {min(m, n)} are laid out, and swaps inside them close the lines across"
        + "; three entries of one line that sum to zero are negated for that line" * self.weak
        + "; the short lines are then moved until all lines are simple" * self.simple
    )


def built(r: Request) -> Cells:
    require_within("cells", r.size, r.name())
    if r.weak:
        return Cells.of_table(*weak_array(r.m, r.n, simple=r.simple, seed=r.seed))
    return Cells.of_table(tight_array(r.m, r.n, simple=r.simple, integer=r.integer, seed=r.seed))
