"""The current graph of a surface, from an abelian group of its symmetries.

**Problem.** Describe a surface by a few of its rotations, if it has symmetries that fix no vertex.

**Method.** Let an abelian group H = Z_a x ... x Z_m act freely on the vertices, with k orbits. Put
it into G = Z_a x ... x Z_km as the subgroup of index k, and call the vertex h(r) by the element
h + i of G, where r is the least vertex of orbit number i. Then H acts by translation, and log i is
the rotation at r, less i. An element of H may send that rotation to the reverse of the one at h(r);
reversing such rotations, and twisting their edges, leaves the surface as it is.

**Invariant.** The current graph derives the given surface, with other names for the vertices.

EXAMPLES::

    sage: from sage_heffter import Embedding
    sage: from sage_heffter._symmetric.certificate import logs_by_symmetry
    sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
    sage: logs_by_symmetry(K7._surface).entries()
    [[1, 3, 2, 6, 4, 5]]
"""

from __future__ import annotations

import numpy as np

from .._base.arithmetic import Bools, Ints, split
from .._base.groups import Group
from .._base.subgroups import Subgroup
from .._currents.listed import of_entries
from .._currents.logs import Entry, Logs, Marked
from .._embedding.explicit import ExplicitSurface, expanded
from .._embedding.surface import Surface
from .._embedding.symmetry.routes import symmetry
from .._search.budget import Budget
from .._search.random_numbers import RandomNumbers
from .action import coordinates
from .subgroups import FreeSubgroups

_SAMPLES = 30


def logs_by_symmetry(surface: Surface) -> Logs:
    """Return the logs for the largest group that is found, or say that none is."""
    failure = "the surface was not derived from an array or a current graph, and "
    graph = expanded(surface, "the search for a current graph")
    if not graph.is_simple or np.diff(graph.offsets).max() < 3:
        raise ValueError(
            f"{failure}one is looked for only on a simple graph with a vertex of degree 3 or more"
        )
    rotations = _Rotations(graph)
    for elements in _abelian_groups(surface):
        if (logs := rotations.logs(elements)) is not None:
            return logs
    raise ValueError(
        f"{failure}no symmetry of it was found whose powers fix no vertex and reflect no edge"
    )


def _abelian_groups(surface: Surface) -> list[Ints]:
    """Return some abelian groups that act freely, the largest first, and cyclic before others."""
    generators = symmetry(surface, reflections=True).generators
    if not generators:
        return []
    subgroups = FreeSubgroups(generators, RandomNumbers(0))
    groups = {}
    for _ in range(_SAMPLES):
        for elements in subgroups.sample(Budget(), abelian=True):
            by_image = elements[np.argsort(elements[:, 0])]
            groups[by_image.tobytes()] = by_image
    return sorted(groups.values(), key=lambda group: (-len(group), len(_basis(group)[0])))


def _basis(elements: Ints) -> tuple[list[int], list[int]]:
    """Write an abelian group as a product of cyclic ones, each time splitting off the largest.

    Return their orders, increasing, and the numbers of the elements in the order of the product.
    """
    _, number_at = coordinates(elements)
    products = number_at[elements[:, elements[:, 0]]]
    powers_of = []
    for x in range(len(elements)):
        powers = [0]
        while (power := int(products[powers[-1], x])) != 0:
            powers.append(power)
        powers_of.append(powers)
    moduli: list[int] = []
    span = [0]
    while len(span) < len(elements):
        others = set(span[1:])
        powers = max(filter(others.isdisjoint, powers_of), key=len)
        moduli.insert(0, len(powers))
        span = products[np.ix_(powers, span)].ravel().tolist()
    return moduli, span


class _Rotations:
    """The rotations of a simple graph on a surface."""

    def __init__(self, graph: ExplicitSurface) -> None:
        self._around = split(graph.heads.tolist(), graph.offsets)
        tails, heads = graph.tails[graph.twisted], graph.heads[graph.twisted]
        self._twisted = set(zip(tails.tolist(), heads.tolist()))

    def logs(self, elements: Ints) -> Logs | None:
        """Return the logs for a group, unless an element reflects an edge across its middle."""
        moduli, in_order = _basis(elements)
        elements = elements[in_order]
        orbit, element = coordinates(elements)
        index = len(orbit) // len(elements)
        group = Group((*moduli[:-1], moduli[-1] * index))
        name = element * index + orbit
        is_reversed = self._reversed(elements, orbit, element)
        entries: list[list[Entry]] = []
        for r in np.flatnonzero(element == 0).tolist():
            log: list[Entry] = []
            for y in self._around[r]:
                is_twisted = ((r, y) in self._twisted) != bool(is_reversed[y])
                if is_twisted and elements[element[y], y] == r:
                    return None
                current = int(group.subtract(name[y], name[r]))
                log.append(Marked(current, 0, True) if is_twisted else current)
            entries.append(log)
        logs = of_entries(entries, group, Subgroup.generated_by(group, name[orbit == 0]))
        return logs.restarted(logs.least_currents())

    def _reversed(self, elements: Ints, orbit: Ints, element: Ints) -> Bools:
        """Return for each vertex x(r) whether x sends the rotation at r to the reverse of its own.

        That can be seen at a vertex of degree 3 or more, and follows along the edges from there.
        """
        first = next(x for x, around in enumerate(self._around) if len(around) > 2)
        one, following = self._around[first][:2]
        is_reversed = np.zeros(len(orbit), dtype=bool)
        for x in elements:
            around = self._around[x[first]]
            is_reversed[x[first]] = around[around.index(x[following]) - 1] != x[one]
        reached = {orbit[first]}
        queue = [first]
        for u in queue:
            for v in self._around[u]:
                if orbit[v] not in reached:
                    reached.add(orbit[v])
                    queue.append(v)
                    for x in elements:
                        is_changed = ((u, v) in self._twisted) != ((x[u], x[v]) in self._twisted)
                        is_reversed[x[v]] = is_reversed[x[u]] != is_changed
        # So far each orbit is seen from the vertex by which it was reached, and not from its r.
        return is_reversed ^ is_reversed[element == 0][orbit]
