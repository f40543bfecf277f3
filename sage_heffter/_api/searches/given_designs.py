"""Biembeddings of two designs that the user gives: any one, or all."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Executor
from functools import partial
from typing import Any

import numpy as np

from ..._base.arithmetic import as_boolean, components, optional_boolean, optional_integer
from ..._conversion.given_designs import cycles_of, require_one_graph, with_automorphisms
from ..._designs.classes import RelabellingTree
from ..._designs.finding import USUAL_STEPS, relabelled_copy
from ..._designs.relabellings import MOST_POINTS
from ..._designs.systems import CycleSystem, obstacle, surface_of
from ..._embedding.two_colored import checked_cycles, of_cycle_systems
from ..._errors import InvalidEmbeddingError, LimitError, NonexistenceError, SearchGaveUpError
from ..._listing.trees import Plan, listing
from ..._sage import Unknown
from ..._search.budget import budget_for, checked_effort
from ..surfaces.biembedding import Biembedding


def find_biembedding(
    first: Any,
    second: Any,
    *,
    orientable: bool | None = None,
    existence: bool = False,
    seed: int | None = None,
    effort: float = 1,
) -> Any:
    r"""
    Return a :class:`Biembedding` of ``first``, as it is labelled, with a copy of ``second``.

    Two designs *biembed* if the points of the second can be relabelled so that the cycles of both
    go round each point in a single ring. They are then the faces of a surface: ``first`` those of
    the colour ``'column'``, and the copy of ``second`` those of ``'row'``. Designs that fit as
    they are labelled keep their labels, unless there is a ``seed``.

    :class:`NonexistenceError` means that every relabelling is ruled out, and says by what.
    :class:`SearchGaveUpError` means only that none was found.

    The same call gives the same biembedding on every Sage, but a later release may give another.

    INPUT:

    - ``first``, ``second`` -- designs that decompose one connected graph, up to isomorphism, with
      at most 63 vertices. Each is a list of cycles, a Sage design whose blocks are triples, or a
      Latin square, as for :meth:`Biembedding.from_cycle_systems`
    - ``orientable`` -- boolean (default: either kind); the kind of surface
    - ``existence`` -- boolean (default: ``False``); whether to return only ``True``, ``False``,
      or ``Unknown`` if the search gives up
    - ``seed`` -- integer (optional); other seeds give other biembeddings
    - ``effort`` -- positive number (default: 1); multiplies the steps after which the search gives
      up, which take about half a minute

    EXAMPLES:

    The affine plane of order 3 biembeds with itself, but not orientably::

        sage: from sage_heffter import find_biembedding
        sage: S = designs.steiner_triple_system(9)
        sage: E = find_biembedding(S, S); E
        Biembedding of K_9 on the non-orientable surface with 5 crosscaps
        sage: sorted(map(sorted, E.faces("column"))) == S.blocks()
        True
        sage: find_biembedding(S, S, orientable=True)
        Traceback (most recent call last):
        ...
        NonexistenceError: the designs have no orientable biembedding:
        the Euler characteristic would be -3, which is odd

    The table of `\ZZ_4` biembeds with itself, but not with that of Klein's group::

        sage: cyclic = [[(i + j) % 4 for j in range(4)] for i in range(4)]
        sage: klein = [[i ^^ j for j in range(4)] for i in range(4)]
        sage: find_biembedding(cyclic, cyclic, existence=True)
        True
        sage: find_biembedding(cyclic, klein)
        Traceback (most recent call last):
        ...
        NonexistenceError: the designs have no biembedding: an exhaustive search found none
        (the first has 16 cycles on 12 points)

    .. SEEALSO:: :func:`biembeddings`; :func:`biembedding`, which chooses the designs too

    TESTS::

        sage: find_biembedding(S, S.blocks()[1:])
        Traceback (most recent call last):
        ...
        InvalidEmbeddingError: the systems do not decompose one graph, however they are labelled:
        the pair (0, 1) lies on no cycle of the second
    """
    orientable = optional_boolean(orientable, "orientable")
    existence = as_boolean(existence, "existence")
    seed, effort = optional_integer(seed, "the seed"), checked_effort(effort)
    systems = _systems(first, second)
    try:
        found = _found(*systems, orientable, seed, effort)
    except (NonexistenceError, SearchGaveUpError) as error:
        if not existence:
            raise
        return False if isinstance(error, NonexistenceError) else Unknown
    return True if existence else found


def biembeddings(
    first: Any,
    second: Any,
    *,
    orientable: bool | None = None,
    part: tuple[int, int] | None = None,
    executor: Executor | None = None,
    seed: int | None = None,
    effort: float = 1,
) -> Iterator[Biembedding]:
    r"""
    Return an iterator over the biembeddings of two designs, up to isomorphism.

    It gives one from each class of :meth:`Embedding.is_isomorphic`, so that mirror images count
    as one, and so do two that differ by exchanging the colours. Each has ``first``, as it is
    labelled, for its faces of the colour ``'column'``. They are found as they are asked for, and
    :func:`write_embeddings` takes them.

    A listing never gives up. One that seems to need more than `10^{12}` steps of the search, by a
    sample of them, raises :class:`LimitError` at once.

    The shares, the members of the classes and their order are the same on every Sage, but may
    change between releases.

    INPUT:

    - ``first``, ``second``, ``orientable`` -- as for :func:`find_biembedding`
    - ``part`` -- a pair ``(r, m)`` with `0 \leq r < m` (default: all); list only the `r`-th of `m`
      shares. Their classes are disjoint and together all, so each may run on its own machine
    - ``executor`` -- a :class:`concurrent.futures.Executor` (default: this process), on which the
      search runs. It gives the same listing; if any of its tasks fails, the iterator raises that
      error
    - ``seed`` -- integer (optional); changes only the order of the listing
    - ``effort`` -- positive number (default: 1); multiplies the size past which it is refused

    EXAMPLES:

    The projective space PG(3,2) has one orientable biembedding with itself::

        sage: from sage_heffter import biembeddings
        sage: PG = [(x, y, x ^^ y) for x in (1..15) for y in (1..15) if x < y < x ^^ y]
        sage: list(biembeddings(PG, PG, orientable=True))
        [Biembedding of K_15 on the orientable surface of genus 11]

    The table of `\ZZ_5` has three, here in two shares::

        sage: L = [[(i + j) % 5 for j in range(5)] for i in range(5)]
        sage: [E.genus() for r in range(2) for E in biembeddings(L, L, part=(r, 2))]
        [6, 6, 6]

    TESTS::

        sage: S = designs.steiner_triple_system(25)
        sage: biembeddings(S, S)
        Traceback (most recent call last):
        ...
        LimitError: listing the biembeddings would search more than the limit of 1e+12 nodes...
    """
    orientable = optional_boolean(orientable, "orientable")
    plan = Plan.checked(part, executor, seed, effort)
    systems = _systems(first, second)
    if obstacle(*systems, orientable):
        return iter(())
    pair = with_automorphisms(*systems)
    images = listing(partial(RelabellingTree, pair, orientable), "listing the biembeddings", plan)
    surfaces = (surface_of(pair.first, pair.second, image) for image in images)
    return (_confirmed(Biembedding._of(surface), orientable) for surface in surfaces)


def _systems(first: Any, second: Any) -> tuple[CycleSystem, CycleSystem]:
    """Return two designs, which must be cycle systems of one connected graph."""
    systems = _system(first, "first"), _system(second, "second")
    require_one_graph(*systems)
    return systems


def _system(design: Any, which: str) -> CycleSystem:
    system = CycleSystem.of(checked_cycles(cycles_of(design, which), which))
    if system.order > MOST_POINTS:
        raise LimitError(
            f"the {which} system has {system.order:,} points, and relabellings are searched only "
            f"up to {MOST_POINTS}; Biembedding.from_cycle_systems() takes systems that fit"
        )
    apart = np.flatnonzero(components(system.order, *np.array(system.edges).T))
    if len(apart):
        raise InvalidEmbeddingError(
            f"the {which} system is not connected: no path leads from {system.labels[0]!r} to "
            f"{system.labels[apart[0]]!r}"
        )
    return system


def _found(
    first: CycleSystem,
    second: CycleSystem,
    orientable: bool | None,
    seed: int | None,
    effort: float,
) -> Biembedding:
    reason = obstacle(first, second, orientable)
    if reason is None:
        with budget_for("biembedding the designs", USUAL_STEPS, effort) as budget:
            copy = relabelled_copy(first, second, with_automorphisms, orientable, seed, budget)
        if copy is not None:
            surface = of_cycle_systems(first.labelled_cycles(), copy)
            return _confirmed(Biembedding._of(surface), orientable)
        given = f"the first has {len(first.cycles)} cycles on {first.order} points"
        reason = f"an exhaustive search found none ({given})"
    kind = {None: "", True: "orientable ", False: "non-orientable "}[orientable]
    raise NonexistenceError(f"the designs have no {kind}biembedding: {reason}")


def _confirmed(found: Biembedding, orientable: bool | None) -> Biembedding:
    if orientable not in (None, found.is_orientable()):
        raise AssertionError(f"the search mistook the kind of {found}; please report it")
    return found
