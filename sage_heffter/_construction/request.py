"""A request for a tight array: whether it can be met, and how."""

from __future__ import annotations

from dataclasses import dataclass

from .._base.arithmetic import Bools, Ints
from .._base.limits import require_within
from .._errors import NonexistenceError
from .tight import is_by_formula, tight_array
from .weak import weak_array


@dataclass(frozen=True)
class Request:
    m: int
    n: int
    simple: bool = True
    integer: bool = False
    weak: bool = False
    seed: int | None = None

    def require_possible(self) -> None:
        """Raise if there is no such array (arXiv:1509.00430), or no construction for it."""
        m, n = self.m, self.n
        if min(m, n) < 3:
            raise NonexistenceError(f"no H({m},{n}) exists: both sides must be at least 3")
        if self.integer and m * n % 4 in (1, 2):
            raise NonexistenceError(
                f"no integer H({m},{n}) exists: mn = {m * n} is not 0 or 3 modulo 4"
            )
        if self.weak and (m % 2 or n % 2):
            raise NotImplementedError("a weak array is constructed only if both sides are even")
        if self.weak and self.integer:
            raise NotImplementedError("no construction of integer weak arrays is implemented")

    def is_known_to_exist(self) -> bool:
        """Return whether a theorem gives the array, once it is seen to be possible."""
        return not self.weak and (not self.simple or min(self.m, self.n) == 3)

    def explanation(self) -> str:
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

    def entries(self) -> tuple[Ints, Bools | None]:
        """Return the row values of the array, and its weak cells if it has any."""
        m, n = self.m, self.n
        require_within("cells", m * n, f"H({m},{n})")
        if self.weak:
            return weak_array(m, n, simple=self.simple, seed=self.seed)
        return tight_array(m, n, simple=self.simple, integer=self.integer, seed=self.seed), None
