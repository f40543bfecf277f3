"""All embeddings of a given graph: listed up to isomorphism, or counted by genus."""

from __future__ import annotations

import numbers
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from concurrent.futures import Executor
from functools import partial
from itertools import combinations
from math import comb
from typing import Any

from ..._base.arithmetic import as_integer
from ..._conversion.automorphisms import automorphisms_of_darts
from ..._conversion.simple_graphs import Edge, numbered_graph, require_connected
from ..._errors import LimitError
from ..._listing.embeddings import (
    MOST_EDGES,
    CountingTree,
    EmbeddingTree,
    SymmetricGraph,
    surfaces_of,
)
from ..._listing.stabilizers import Stabilizer
from ..._listing.trees import Plan, listing
from ..._sage import Integer
from ..surfaces.embedding import Embedding
from .least_genus import euler_genus_asked


def embeddings(
    G: Any,
    *,
    genus: int | None = None,
    crosscaps: int | None = None,
    part: tuple[int, int] | None = None,
    executor: Executor | None = None,
    seed: int | None = None,
    effort: float = 1,
) -> Iterator[Embedding]:
    r"""
    Return an iterator over the embeddings of ``G`` in one surface, or in all orientable ones.

    It gives one from each class of :meth:`Embedding.is_isomorphic`, so that mirror images count
    as one. All faces are discs. The embeddings are found as they are asked for, and
    :func:`write_embeddings` takes them.

    A listing never gives up. One that seems to need more than `10^{12}` steps of the search, by a
    sample of them, raises :class:`LimitError` at once.

    The shares, the members of the classes and their order are the same on every Sage, but may
    change between releases.

    INPUT:

    - ``G`` -- a connected graph of Sage or networkx with at most 500 edges, which may have loops
      and parallel edges; or a positive integer `n`, for `K_n`
    - ``genus``, ``crosscaps`` -- non-negative integers, of which at most one is given; the surface
      with just so many handles, or crosscaps. With no crosscaps it is the sphere
    - ``part``, ``executor``, ``seed``, ``effort`` -- as for :func:`biembeddings`

    EXAMPLES:

    `K_5` lies on the torus in six ways, and on the projective plane in two::

        sage: from sage_heffter import embeddings
        sage: len(list(embeddings(5, genus=1)))
        6
        sage: sorted(list(E.face_counts().items()) for E in embeddings(5, crosscaps=1))
        [[(3, 4), (4, 2)], [(3, 5), (5, 1)]]

    Two loops at one vertex::

        sage: bouquet = Graph([(0, 0), (0, 0)], loops=True, multiedges=True)
        sage: sorted(E.genus() for E in embeddings(bouquet))
        [0, 1]

    .. SEEALSO:: :func:`genus_distribution`, :func:`find_embedding`

    TESTS::

        sage: list(embeddings(7, crosscaps=2)), list(embeddings(4, genus=5))
        ([], [])
        sage: embeddings(9)
        Traceback (most recent call last):
        ...
        LimitError: listing the embeddings would search more than the limit of 1e+12 nodes...
    """
    euler_genus = euler_genus_asked(genus, crosscaps)
    plan = Plan.checked(part, executor, seed, effort)
    labels, edges = _connected_graph(G)
    if not edges:
        is_wanted = not euler_genus and plan.part.takes(0)
        return iter([Embedding({labels[0]: []})] if is_wanted else [])
    faces = 0 if euler_genus is None else 2 - euler_genus - len(labels) + len(edges)
    if euler_genus is not None and faces < 1:
        return iter(())
    new_tree = partial(EmbeddingTree, _with_group(len(labels), edges), faces, not crosscaps)
    surfaces = surfaces_of(labels, edges, listing(new_tree, "listing the embeddings", plan))
    return (_confirmed(Embedding._of(surface), faces) for surface in surfaces)


def genus_distribution(
    G: Any,
    *,
    part: tuple[int, int] | None = None,
    executor: Executor | None = None,
    effort: float = 1,
) -> dict[Integer, Integer]:
    r"""
    Return a dictionary from each genus to the number of rotation systems of ``G`` that have it.

    A *rotation system* has a cyclic order of the edges' ends at each vertex. A vertex of degree
    `d` has `(d - 1)!` of those, so the numbers add up to the product of these factorials. Mirror
    images and isomorphic embeddings count separately.

    Every rotation system is tried, up to the automorphisms of ``G`` that fix the end of one edge.
    A count that cannot end is refused, as by :func:`embeddings`.

    INPUT:

    - ``G``, ``executor``, ``effort`` -- as for :func:`embeddings`
    - ``part`` -- a pair ``(r, m)`` (default: all); the counts of the `m` shares add up to the whole

    EXAMPLES::

        sage: from sage_heffter import genus_distribution
        sage: genus_distribution(5)
        {1: 462, 2: 4974, 3: 2340}
        sage: genus_distribution(graphs.PetersenGraph())
        {1: 40, 2: 664, 3: 320}

    Three parallel edges::

        sage: genus_distribution(Graph([(0, 1)] * 3, multiedges=True))
        {0: 2, 1: 2}
    """
    plan = Plan.checked(part, executor, None, effort)
    labels, edges = _connected_graph(G)
    if not edges:
        return {Integer(0): Integer(1)} if plan.part.takes(0) else {}
    new_tree = partial(CountingTree, _with_group(len(labels), edges))
    by_faces: Counter[int] = Counter()
    for counts in listing(new_tree, "counting the rotation systems", plan):
        by_faces.update(counts)
    return {
        Integer((2 - len(labels) + len(edges) - faces) // 2): Integer(by_faces[faces])
        for faces in sorted(by_faces, reverse=True)
    }


def _connected_graph(G: Any) -> tuple[Sequence[Hashable], list[Edge]]:
    labels: Sequence[Hashable]
    if isinstance(G, numbers.Number):
        order = as_integer(G, "the order of a complete graph")
        if order < 1:
            raise ValueError(f"the order of a complete graph must be positive, not {G}")
        _require_few_edges(comb(order, 2))
        return range(order), list(combinations(range(order), 2))
    labels, edges = numbered_graph(G)
    _require_few_edges(len(edges))
    require_connected(labels, edges, "take each component by itself")
    return labels, edges


def _require_few_edges(size: int) -> None:
    if size > MOST_EDGES:
        raise LimitError(
            f"the graph has {size:,} edges, and all embeddings are searched only up to "
            f"{MOST_EDGES}; find_embedding() finds one"
        )


def _with_group(order: int, edges: list[Edge]) -> SymmetricGraph:
    group = Stabilizer(2 * len(edges), partial(automorphisms_of_darts, order, edges))
    return SymmetricGraph(order, edges, group)


def _confirmed(found: Embedding, faces: int) -> Embedding:
    """Return an embedding whose faces, traced anew, are as many as were asked for."""
    if faces not in (0, found.num_faces()):
        raise AssertionError(f"the search miscounted the faces of {found}; please report it")
    return found
