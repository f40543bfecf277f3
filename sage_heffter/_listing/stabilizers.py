"""The automorphisms that fix some points, with their orbits.

A group is never listed, so it may be as large as that of K_12. Its generators and its order come
from a function, which is asked once for each set of fixed points that is needed.

EXAMPLES:

The square has one orbit, and three once a corner is fixed::

    sage: from functools import partial
    sage: from sage_heffter._conversion.automorphisms import automorphisms
    sage: from sage_heffter._listing.stabilizers import Stabilizer
    sage: group = Stabilizer(4, partial(automorphisms, 4, [(0, 1), (1, 2), (2, 3), (0, 3)]))
    sage: group.least, group.fixing(0).least, group.fixing(0).fixing(1).order
    ([0, 0, 0, 0], [0, 1, 2, 1], 1)
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

#: The image of each point.
Permutation = Sequence[int]
#: Returns generators of the automorphisms that fix the given points, and how many those are.
AutomorphismsFixing = Callable[[frozenset[int]], tuple[Sequence[Permutation], int]]


class Stabilizer:
    """The automorphisms that fix ``fixed``, as they act on the points ``0, ..., degree - 1``."""

    def __init__(
        self,
        degree: int,
        automorphisms_fixing: AutomorphismsFixing,
        fixed: frozenset[int] = frozenset(),
    ) -> None:
        self._automorphisms_fixing = automorphisms_fixing
        self._generators, self.order = automorphisms_fixing(fixed)
        #: The orbit of each point, and the least point in it.
        self.orbit: list[list[int]] = [[]] * degree
        for point in range(degree):
            if not self.orbit[point]:
                self._find_orbit(point)
        self.least = [orbit[0] for orbit in self.orbit]
        #: A number for the orbit of each point, which is greater for a larger orbit.
        self.rank = [len(orbit) * degree + orbit[0] for orbit in self.orbit]
        self._fixed = frozenset(orbit[0] for orbit in self.orbit if len(orbit) == 1)
        self._subgroups: dict[int, Stabilizer] = {}
        self._carriers: dict[int, dict[int, Permutation]] = {}

    def _find_orbit(self, least: int) -> None:
        orbit = self.orbit[least] = [least]
        for point in orbit:
            for generator in self._generators:
                if not self.orbit[generator[point]]:
                    self.orbit[generator[point]] = orbit
                    orbit.append(generator[point])

    def fixing(self, point: int) -> Stabilizer:
        """Return the subgroup that fixes ``point`` too."""
        if point in self._fixed:
            return self
        if point not in self._subgroups:
            is_trivial = len(self.orbit[point]) == self.order
            function = _identity_alone if is_trivial else self._automorphisms_fixing
            self._subgroups[point] = Stabilizer(len(self.orbit), function, self._fixed | {point})
        return self._subgroups[point]

    def carriers(self, point: int) -> dict[int, Permutation]:
        """Return for each point in the orbit of ``point`` an element that carries it there."""
        if point not in self._carriers:
            carriers: dict[int, Permutation] = {point: range(len(self.orbit))}
            reached = [point]
            for here in reached:
                for generator in self._generators:
                    if generator[here] not in carriers:
                        carriers[generator[here]] = [generator[x] for x in carriers[here]]
                        reached.append(generator[here])
            self._carriers[point] = carriers
        return self._carriers[point]


def _identity_alone(fixed: frozenset[int]) -> tuple[Sequence[Permutation], int]:
    return [], 1
