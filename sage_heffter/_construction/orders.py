"""The arrays whose surfaces have a given number of vertices and faces of given lengths."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from .._errors import NonexistenceError
from .._orderings.obstructions import why_not_orientable
from .conditions import require_possible
from .request import Request

#: The conditions on an order repeat well within so many candidates.
_NEARBY = 12


@dataclass(frozen=True)
class SurfaceRequest:
    """Faces of lengths ``m`` and ``n`` on ``order`` vertices, which come in parts of size ``t``."""

    m: int
    n: int
    order: int
    t: int
    #: ``None`` if either kind will do.
    orientable: bool | None
    seed: int | None

    def require_possible(self) -> None:
        """Raise if there is no such surface, whether from an array or not."""
        m, n, v, t = self.m, self.n, self.order, self.t
        if t < 1:
            raise ValueError(f"subgroup_order must be positive, not {t}")
        if min(m, n) < 3:
            require_possible(Request(m, n, n, m))
        if not self.orientable or self._why_no_shape() or v % 2 == 0 or self._parity_permits():
            return
        if t == 1 and v == 2 * m * n + 1:
            raise NonexistenceError(why_not_orientable(m, n))
        raise NonexistenceError(
            f"no orientable {self.name()} exists: parity rules it out, as its Euler "
            "characteristic would be odd; leave out orientable to allow a non-orientable one"
        )

    def name(self) -> str:
        v, t = self.order, self.t
        graph = f"K_{v}" if t == 1 else f"{v} vertices in parts of size {t}"
        return f"biembedding of {graph} with faces of lengths {self.m} and {self.n}"

    @property
    def size(self) -> int:
        """The number ``N`` of filled cells."""
        return (self.order - self.t) // 2

    @property
    def _period(self) -> int:
        """What ``2N`` must be a multiple of."""
        return math.lcm(2 * self.m, 2 * self.n, self.t)

    def _why_no_shape(self) -> str:
        least = 2 * self.m * self.n + self.t
        if self.order >= least and (self.order - self.t) % self._period == 0:
            return ""
        residue = self.t % self._period
        return f"the order must be {residue} modulo {self._period}, and at least {least}"

    def counts_fit(self) -> bool:
        """Return whether the degrees and the number of edges allow faces of both lengths."""
        v, t = self.order, self.t
        sides = v * (v - t)
        has_room = v > t and v >= max(self.m, self.n)
        return has_room and v % t == (v - t) % 2 == sides % (2 * math.lcm(self.m, self.n)) == 0

    def _parity_permits(self) -> bool:
        """Return whether an ordinary array can have compatible orderings."""
        return (self.size - self.size // self.m - self.size // self.n) % 2 == 1

    def requests(self) -> list[Request]:
        """Return the kinds of array to try in turn, or raise if no array has this order.

        An ordinary array gives an orientable surface. A weak one gives a non-orientable
        surface if the order is odd, and may give either kind if it is even.
        """
        if reason := self._why_no_shape():
            raise NonexistenceError(reason)
        m, n, N = self.m, self.n, self.size
        ordinary = Request(N // n, N // m, n, m, t=self.t, simple=True, seed=self.seed)
        require_possible(ordinary)
        kinds = [ordinary] * (self.orientable is not False and self._parity_permits())
        if not self.orientable or self.order % 2 == 0:
            kinds.append(replace(ordinary, weak=True))
        return kinds

    def nearby(self, direction: int) -> Iterator[SurfaceRequest]:
        """Yield the next orders above, for 1, or below, for -1, that fit the shape of an array."""
        period, least = self._period, 2 * self.m * self.n + self.t
        start = max(self.order, least - 1) + direction
        start += direction * ((self.t - start) * direction % period)
        for order in range(start, start + direction * _NEARBY * period, direction * period):
            other = replace(self, order=order)
            if order >= least and (
                not self.orientable or order % 2 == 0 or other._parity_permits()
            ):
                yield other
