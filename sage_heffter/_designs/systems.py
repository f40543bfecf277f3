"""A design as cycles on numbered points, and the surface of two designs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from .._base.groups import Group
from .._embedding.labels import in_order
from .._embedding.lift.colored import colored_lift
from .._embedding.lift.surface import Lift
from .._search.flags import NONE

#: The image of each point of one system among the points of another.
Relabelling = tuple[int, ...]


@dataclass(frozen=True)
class CycleSystem:
    """Cycles that share no edge, on the points ``0, ..., order - 1``, which have ``labels``."""

    labels: tuple[Hashable, ...]
    cycles: tuple[tuple[int, ...], ...]

    @staticmethod
    def of(cycles: Sequence[Sequence[Hashable]]) -> CycleSystem:
        """Return the system of these cycles, with its points numbered in order."""
        labels = tuple(in_order({label for cycle in cycles for label in cycle}))
        number = {label: x for x, label in enumerate(labels)}
        return CycleSystem(labels, tuple(tuple(number[x] for x in cycle) for cycle in cycles))

    @property
    def order(self) -> int:
        return len(self.labels)

    def corners(self) -> Iterator[tuple[int, int, int]]:
        """Yield each three points that follow each other on a cycle."""
        for cycle in self.cycles:
            yield from zip(cycle[-1:] + cycle[:-1], cycle, cycle[1:] + cycle[:1])

    @cached_property
    def edges(self) -> list[tuple[int, int]]:
        return sorted((min(x, y), max(x, y)) for _, x, y in self.corners())

    @cached_property
    def degrees(self) -> list[int]:
        return [2 * sum(x in cycle for cycle in self.cycles) for x in range(self.order)]

    @cached_property
    def across(self) -> list[int]:
        """At ``x * order + y``, the other neighbour of x on the cycle along xy, or ``NONE``."""
        table = [NONE] * self.order**2
        for before, x, after in self.corners():
            table[x * self.order + before] = after
            table[x * self.order + after] = before
        return table

    @cached_property
    def sides(self) -> list[int]:
        """At ``x * order + y``, twice the number of the cycle along xy, plus 1 if it runs yx."""
        table = [NONE] * self.order**2
        for number, cycle in enumerate(self.cycles):
            for x, y in zip(cycle, cycle[1:] + cycle[:1]):
                table[x * self.order + y] = 2 * number
                table[y * self.order + x] = 2 * number + 1
        return table

    def pair_invariant(self, x: int, y: int) -> tuple[int, ...]:
        """Return the sizes of the components, if two points are joined by a corner at x or at y."""
        sizes = []
        unreached = set(range(self.order))
        while unreached:
            component = [unreached.pop()]
            for z in component:
                joined = {self.across[x * self.order + z], self.across[y * self.order + z]}
                component += joined & unreached
                unreached -= joined
            sizes.append(len(component))
        return tuple(sorted(sizes))

    def labelled_cycles(self) -> list[list[Hashable]]:
        return [[self.labels[x] for x in cycle] for cycle in self.cycles]

    def renumbered(self, numbers: Iterable[int]) -> CycleSystem:
        """Return the same labelled cycles, where the point x gets the x-th of ``numbers``."""
        number = list(numbers)
        labels = tuple(self.labels[number.index(x)] for x in range(self.order))
        return CycleSystem(labels, tuple(tuple(number[x] for x in cycle) for cycle in self.cycles))


def obstacle(first: CycleSystem, second: CycleSystem, orientable: bool | None) -> str | None:
    """Return why two systems of one graph make no surface of this kind, if that needs no search."""
    characteristic = first.order - len(first.edges) + len(first.cycles) + len(second.cycles)
    if orientable and characteristic % 2 == 1:
        return f"the Euler characteristic would be {characteristic}, which is odd"
    if orientable is False and _is_latin_square(first) and _is_latin_square(second):
        return "row, column and symbol give every face of two Latin squares a direction"
    return None


def _is_latin_square(system: CycleSystem) -> bool:
    """Return whether each cycle has one of the first, middle and last third of the points."""
    return (
        all(sorted(3 * x // system.order for x in cycle) == [0, 1, 2] for cycle in system.cycles)
        and 3 * len(system.edges) == system.order**2
    )


def surface_of(first: CycleSystem, second: CycleSystem, image: Relabelling) -> Lift:
    """Return the surface with ``first`` for columns and the image of ``second`` for rows.

    The rings are traced anew, so a relabelling that makes no surface is an error.
    """
    order = first.order
    point = sorted(range(order), key=image.__getitem__)
    rotations = []
    for x in range(order):
        across_column = first.across[x * order : (x + 1) * order]
        across_row = second.across[point[x] * order : (point[x] + 1) * order]
        rotation: list[int] = []
        neighbour = max(across_column)
        for _ in range(first.degrees[x] // 2):
            rotation += neighbour, image[across_row[point[neighbour]]]
            neighbour = across_column[rotation[-1]]
        rotations.append(rotation)
    labels = None if first.labels == tuple(range(order)) else first.labels
    return colored_lift(Group.cyclic(order), rotations, labels=labels)
