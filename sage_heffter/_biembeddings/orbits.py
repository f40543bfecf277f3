"""How a system of n-cycles can fall into orbits under a cyclic symmetry of odd order g.

An orbit of cycles lies over a closed walk in the quotient. If the voltage of the walk has order s,
each cycle goes s times round it; we say that it has s *rounds*. So s divides both n and g, and the
walk has n/s edges. For s > 1 the orbit is *short*. The walks of a system take each edge once.

A fixed vertex has k edges, so k/2 walks pass it. Their orbits are not short, since no symmetry of
odd order but the identity maps a cycle to itself and fixes one of its points.

EXAMPLES:

Under Z_15, triangles on 15 points have two full orbits and a short one::

    sage: from sage_heffter._biembeddings.orbits import choose_orbits
    sage: from sage_heffter._biembeddings.symmetry import Symmetry
    sage: choose_orbits(Symmetry(15, group_order=15), 3, None)
    Counter({1: 2, 3: 1})
"""

from __future__ import annotations

import math
from collections import Counter

from .._base.arithmetic import divisors
from .._search.random_numbers import RandomNumbers
from .symmetry import Symmetry

#: For each number of rounds, how many orbits have it.
Orbits = Counter[int]

#: The chance in percent, again and again, that one more walk is given up for shorter ones.
_CHANCE_OF_FEWER = 40


def choose_orbits(symmetry: Symmetry, n: int, random: RandomNumbers | None) -> Orbits | None:
    """Return orbits of n-cycles that have the right number of edges, or ``None`` on failure.

    The longest walks are taken first: as many as fit, or with ``random`` perhaps fewer.
    """
    orbits = Counter({1: symmetry.index // 2 if symmetry.has_fixed_point else 0})
    edges_left = symmetry.edge_count - n * orbits[1]
    possible_rounds = divisors(math.gcd(n, symmetry.group_order))
    for rounds in possible_rounds:
        count = edges_left // (n // rounds)
        if random is not None and rounds != possible_rounds[-1]:
            while count and random.below(100) < _CHANCE_OF_FEWER:
                count -= 1
        orbits[rounds] += count
        edges_left -= count * (n // rounds)
    orbits = +orbits  # without the counts that are zero
    return orbits if edges_left == 0 and _can_take_all_loops(symmetry, n, orbits) else None


def _can_take_all_loops(symmetry: Symmetry, n: int, orbits: Orbits) -> bool:
    """Return whether each loop of the quotient could lie on one of the walks.

    If a cycle has an edge whose translation maps the cycle to itself, it has no other edges.
    """
    return all(
        any(rounds == order if rounds == n else rounds % order != 0 for rounds in orbits)
        for order in divisors(symmetry.group_order)[1:]
    )


def fit_together(symmetry: Symmetry, m: int, columns: Orbits, n: int, rows: Orbits) -> bool:
    """Return whether counting allows a map on the quotient with these faces."""
    vertex_count = symmetry.index + symmetry.has_fixed_point
    if vertex_count - symmetry.edge_count + columns.total() + rows.total() > 2:
        return False
    # A walk of one edge is a loop. No loop can be a face of both colours, as that closes a ring.
    loops_needed = Counter({m: columns[m]}) + Counter({n: rows[n]})
    return all(count <= _loop_count(symmetry, order) for order, count in loops_needed.items())


def _loop_count(symmetry: Symmetry, order: int) -> int:
    """Return how many loops of the quotient have a voltage of this order, which divides g."""
    return symmetry.index * sum(math.gcd(x, order) == 1 for x in range(order)) // 2


def can_cancel(symmetry: Symmetry, orbits: Orbits) -> bool:
    """Return whether the voltages of these orbits allow an orientable surface.

    Its faces take each edge once in each direction, so their voltages add up to zero. Those through
    a fixed vertex add up to the translation that one turn round it makes, and this must have order
    g if the fixed point is to have a single ring.

    In a cyclic group of odd order, there are elements of given orders with sum zero just when each
    of the orders divides the least common multiple of the others.
    """
    orders = orbits + Counter({symmetry.group_order: int(symmetry.has_fixed_point)})
    return all(
        math.lcm(*(orders.keys() - {order})) % order == 0
        for order, count in orders.items()
        if count == 1
    )
