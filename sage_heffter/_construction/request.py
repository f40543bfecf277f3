"""The parameters of an array that is asked for."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from .._base.groups import Group


@dataclass(frozen=True)
class Request:
    """An array with ``m`` rows of ``h`` entries and ``n`` columns of ``k`` entries.

    The entries and their negatives cover all but a subgroup of order ``t``, ``fold`` times.
    A ``weak`` array is *properly* so if negating lines, each for itself, leaves a weak cell.
    """

    m: int
    n: int
    h: int
    k: int
    t: int = 1
    fold: int = 1
    #: The group, unless it is the cyclic one of the order that fits.
    given_group: Group | None = None
    #: Whether all lines sum to zero, or else none.
    zero_sum: bool = True
    simple: bool = False
    integer: bool = False
    shiftable: bool = False
    weak: bool = False
    generalized: bool = False
    seed: int | None = None

    def __post_init__(self) -> None:
        for name, value in (("subgroup_order", self.t), ("fold", self.fold)):
            if value < 1:
                raise ValueError(f"{name} must be positive, not {value}")

    @property
    def size(self) -> int:
        """The number ``N`` of filled cells."""
        return self.m * self.h

    @property
    def order(self) -> int:
        """The order ``v`` that the group must have."""
        return 2 * self.size // self.fold + self.t

    @property
    def moduli(self) -> tuple[int, ...]:
        """The orders of the cyclic factors, also of a group that is too large to be built."""
        return (self.order,) if self.given_group is None else self.given_group.moduli

    @cached_property
    def group(self) -> Group:
        return self.given_group or Group.cyclic(self.order)

    @property
    def is_tight(self) -> bool:
        return (self.h, self.k) == (self.n, self.m)

    @property
    def is_in_integers(self) -> bool:
        return self.integer or self.shiftable

    @property
    def is_cyclic_heffter(self) -> bool:
        """Whether the array is a half-set of Z_v, perhaps a relative one, in zero-sum lines."""
        return self.zero_sum and self.fold == 1 and len(self.moduli) == 1

    def transposed(self) -> Request:
        return replace(self, m=self.n, n=self.m, h=self.k, k=self.h)

    def name(self) -> str:
        """Return a name such as ``H(3,5)`` or ``weak integer H_2(6,6;4,4)``."""
        words = [
            "weak" * self.weak,
            "shiftable" if self.shiftable else "integer" * self.integer,
            f"{self.fold}-fold" * (self.fold > 1),
            ("H" if self.zero_sum else "NH")
            + f"_{self.t}" * (self.t > 1)
            + f"({self.m},{self.n}{'' if self.is_tight else f';{self.h},{self.k}'})",
            "" if self.given_group is None else f"over {self.given_group.name()}",
        ]
        return " ".join(filter(None, words))
