"""A group of automorphisms that acts freely on a simple graph, and the quotient by it.

A group acts *freely* if only its identity fixes a vertex. An element is then known by where it
sends the vertex 0, and the group has at most as many elements as the graph has vertices.

Choose a vertex r in each orbit. The vertex x(r) is the pair (r, x) of :mod:`.._search.quotient`.
An edge from r to g(s) has the images from x(r) to xg(s), so its voltage is g.

EXAMPLES:

The Petersen graph, divided by a rotation, is two loops and an edge between them::

    sage: from sage_heffter._search.quotient import Quotient
    sage: from sage_heffter._symmetric.action import Action, free_group
    sage: petersen = Quotient(10, list(graphs.PetersenGraph().edges(labels=False, sort=True)))
    sage: rotation = [1, 2, 3, 4, 0, 6, 7, 8, 9, 5]
    sage: Action(petersen, free_group(10, [rotation])).quotient.edges
    [(0, 0), (0, 1), (1, 1)]
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from .._base.arithmetic import Ints
from .._errors import LimitError
from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .._search.random_numbers import RandomNumbers
from .._search.voltages import VoltageGroup

#: The order of a group times that of the graph may be at most this, since all elements are listed.
MOST_IMAGES = 2**22


class FixedVertexError(ValueError):
    """An element other than the identity fixes ``vertex``, and moves ``moved``."""

    def __init__(self, element: Ints) -> None:
        is_fixed = element == np.arange(len(element))
        self.vertex = int(np.argmax(is_fixed))
        self.moved = int(np.argmin(is_fixed))


def free_group(order: int, generators: Iterable[Sequence[int] | Ints]) -> Ints:
    """Return the elements that permutations generate, as rows of images, the identity first.

    Raise :class:`FixedVertexError` if they do not act freely.
    """
    identity = np.arange(order)
    permutations = [np.asarray(generator) for generator in generators]
    elements = [identity]
    sending_zero_to = {0: identity}
    for element in elements:
        for generator in permutations:
            product = generator[element]
            known = sending_zero_to.setdefault(int(product[0]), product)
            if known is product:
                if (product == identity).any():
                    raise FixedVertexError(product)
                elements.append(product)
                if len(elements) * order > MOST_IMAGES:
                    raise LimitError(
                        f"a symmetry of {order:,} vertices may have at most "
                        f"{MOST_IMAGES // order:,} elements; give a subgroup"
                    )
            elif (known != product).any():
                raise FixedVertexError(np.argsort(known)[product])
    return np.array(elements)


def coordinates(elements: Ints) -> tuple[Ints, Ints]:
    """Return for each vertex x(r) the number of the orbit of r, and that of the element x."""
    chosen, orbit = np.unique(elements.min(axis=0), return_inverse=True)
    element = np.empty_like(orbit)
    element[elements[:, chosen]] = np.arange(len(elements))[:, None]
    return orbit, element


class Action:
    """The group with these ``elements``, as :func:`free_group` lists them, acting on ``cover``."""

    def __init__(self, cover: Quotient, elements: Ints) -> None:
        self.cover = cover
        orbit, element = coordinates(elements)
        products = element[elements[:, elements[:, 0]]]
        group = VoltageGroup(len(elements), products.ravel().tolist())

        tails = np.asarray(cover.tail, dtype=np.int64)
        darts = np.arange(len(tails))
        heads = tails[darts ^ 1]
        voltages = products[np.asarray(group.inverse)[element[tails]], element[heads]]
        # Two darts lie over the same dart of the quotient just if they get the same name here.
        names = (orbit[tails] * cover.order + orbit[heads]) * group.order + voltages
        edge_names = np.minimum(names, names[darts ^ 1])
        forwards = np.flatnonzero(names == edge_names)
        listed, places = np.unique(names[forwards], return_index=True)
        chosen = forwards[places]
        self.quotient = Quotient(
            cover.order // group.order,
            list(zip(orbit[tails[chosen]].tolist(), orbit[heads[chosen]].tolist())),
            group,
            voltages[chosen].tolist(),
            np.flatnonzero(names[chosen] == names[chosen ^ 1]).tolist(),
        )
        #: The ends in the cover of an edge over each edge of the quotient.
        self.edges_above = tails[chosen], heads[chosen]
        self._tails = tails
        self._dart_below = 2 * np.searchsorted(listed, edge_names) + (names != edge_names)

    def pulled_back(self, corners: Sequence[int]) -> PartialMap:
        """Return the map of the cover that lies over a map of the quotient with these corners.

        The flag ``2d + side`` lies over the flag on the same side of the dart below ``d``.
        """
        cover = self.cover
        below = (2 * self._dart_below[:, None] + [0, 1]).ravel().tolist()
        tails = np.repeat(self._tails, 2).tolist()
        flag_over = {place: flag for flag, place in enumerate(zip(tails, below))}
        finished = PartialMap(cover)
        for (vertex, flag_below), flag in flag_over.items():
            if flag_below < corners[flag_below]:
                finished.join(flag, flag_over[vertex, corners[flag_below]])
        return finished


def random_signs(quotient: Quotient, random: RandomNumbers) -> list[int]:
    """Return a homomorphism to Z_2, which says of each element if it reverses the orientation.

    The voltage of a half-edge gets 0, since it turns the surface about the middle of an edge. If
    the random choices for the generators contradict each other, every element gets 0.
    """
    group = quotient.group
    all_zero = [0] * group.order
    if group.order % 2 == 1:
        return all_zero
    half_edges = [dart for dart in quotient.darts if quotient.reverse[dart] == dart]
    generators = {quotient.voltage[dart]: 0 for dart in half_edges}
    while True:
        sign = {0: 0}
        reached = [0]
        for x in reached:
            for generator, change in generators.items():
                product = group.times(x, generator)
                if product not in sign:
                    reached.append(product)
                if sign.setdefault(product, sign[x] ^ change) != sign[x] ^ change:
                    return all_zero
        others = [x for x in range(group.order) if x not in sign]
        if not others:
            return [sign[x] for x in range(group.order)]
        generator = others[random.below(len(others))]
        generators[generator] = 0 if group.order_of(generator) % 2 else random.below(2)
