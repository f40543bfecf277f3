"""A wanted biembedding, and what counting and the literature say of it."""

from __future__ import annotations

from dataclasses import dataclass, replace

#: So many orders on either side are looked at for one that counting allows.
_NEARBY = 10_000


@dataclass(frozen=True)
class SurfaceRequest:
    """Faces of lengths ``m`` and ``n`` on ``order`` vertices, which come in parts of size ``t``."""

    m: int
    n: int
    order: int
    t: int = 1
    #: ``None`` if either kind will do.
    orientable: bool | None = None
    seed: int | None = None

    def name(self) -> str:
        v, t = self.order, self.t
        kind = {None: "", True: "orientable ", False: "non-orientable "}[self.orientable]
        graph = f"K_{v}" if t == 1 else f"{v} vertices in parts of size {t}"
        return f"{kind}biembedding of {graph} with faces of lengths {self.m} and {self.n}"

    @property
    def edge_count(self) -> int:
        return self.order * (self.order - self.t) // 2

    @property
    def euler_characteristic(self) -> int:
        edges = self.edge_count
        return self.order - edges + edges // self.m + edges // self.n

    @property
    def is_tripartite_triangulation(self) -> bool:
        """Whether the faces are to be two Latin squares of a side of at least 2."""
        return self.m == self.n == 3 and self.order == 3 * self.t > 3

    def why_counting_forbids(self) -> str | None:
        """Return why the numbers of vertices, edges and faces do not fit, if they do not."""
        v, t = self.order, self.t
        longest = max(self.m, self.n)
        if v < longest:
            return f"a cycle of length {longest} needs at least {longest} vertices"
        if v % t or v == t:
            return f"{v} vertices do not make two or more parts of size {t}"
        if (v - t) % 2:
            return f"the two colours alternate round a vertex, but its degree {v - t} is odd"
        for length in (self.m, self.n):
            if self.edge_count % length:
                return f"its {self.edge_count} edges do not fall into cycles of length {length}"
        chi = self.euler_characteristic
        if self.orientable and chi % 2:
            return (
                f"parity rules it out, as its Euler characteristic {chi} would be odd; "
                "leave out orientable to allow a non-orientable one"
            )
        if self.orientable is False and chi == 2:
            return "its Euler characteristic would be 2, which is that of the sphere"
        if self.orientable is False and self.is_tripartite_triangulation:
            return (
                "every triangle meets all three parts, so directing the two colours round them "
                "in opposite senses orients the surface"
            )
        return None

    def nearest_admissible(self) -> list[int]:
        """Return the next orders below and above that counting allows, if they are near."""
        least = max(self.m, self.n)
        start = max(self.order + 1, least)
        below = range(self.order - 1, least - 1, -1)[:_NEARBY]
        above = range(start, start + _NEARBY)
        nearest = (next(filter(self._admits, orders), None) for orders in (below, above))
        return [order for order in nearest if order is not None]

    def _admits(self, order: int) -> bool:
        return replace(self, order=order).why_counting_forbids() is None

    def kinds(self) -> list[SurfaceRequest]:
        """Return a request for each kind of surface that counting allows, the orientable first."""
        if self.orientable is not None:
            return [self]
        both = (replace(self, orientable=kind) for kind in (True, False))
        return [request for request in both if request.why_counting_forbids() is None]

    def is_known_to_exist(self) -> bool:
        """Return whether a theorem gives the surface, once counting allows it.

        For two triple systems, and for two n-cycle systems of K_(2n+1), the only exception is
        K_7 in the Klein bottle. The manual has the sources. K_{n,n,n} has a formula.
        """
        if self.is_tripartite_triangulation:
            return True
        if self.t > 1 or self.m != self.n:
            return False
        if self.order == 7 and self.orientable is False:
            return False
        return self.n == 3 or self.order == 2 * self.n + 1
