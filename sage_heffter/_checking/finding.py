"""What a route finds: a kind of surface."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple


class Finding(NamedTuple):
    is_orientable: bool
    #: The handles, or else the crosscaps; a half shows that the counts were impossible.
    number: int | Fraction

    @classmethod
    def of_counts(cls, is_orientable: bool, euler_characteristic: int) -> Finding:
        return cls(is_orientable, Fraction(2 - euler_characteristic, 2 if is_orientable else 1))

    def __str__(self) -> str:
        return f"{'genus' if self.is_orientable else 'crosscap number'} {self.number}"
