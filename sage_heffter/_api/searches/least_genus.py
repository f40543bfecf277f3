"""Embeddings of a given graph: of least genus, or of at most a given genus."""

from __future__ import annotations

import math
import numbers
from collections.abc import Hashable, Sequence
from itertools import combinations
from typing import Any

from ..._base.arithmetic import as_integer, optional_integer
from ..._base.limits import require_within
from ..._base.progress import progress
from ..._conversion.simple_graphs import numbered_graph
from ..._embedding.explicit import ExplicitSurface, expanded
from ..._errors import NonexistenceError, SearchGaveUpError
from ..._genus.block import EULER, surface_name
from ..._genus.flags import Edge
from ..._genus.search import GenusSearch
from ..._sage import Integer
from ..surfaces.embedding import Embedding
from .biembeddings import biembedding

#: The share of the usual effort that makes a short search.
_SHORT = 1 / 20


def minimum_genus_embedding(
    G: Any, *, orientable: bool = True, seed: int | None = None, effort: float = 1
) -> Embedding:
    r"""
    Return an embedding of ``G`` that is proved to have the fewest handles, or crosscaps.

    The proof is Euler's formula with the girth, a test of planarity, or an exhaustive search, for
    each block of the graph. If no embedding that is found meets the proved bound, then
    :class:`SearchGaveUpError` is raised. Its attributes ``lower_bound`` and ``upper_bound`` enclose
    the least genus, and ``embedding`` has the genus ``upper_bound``.

    A complete graph always gets an answer. Where a Heffter array triangulates it, the answer is
    that :class:`Biembedding`, at any size. Other graphs may have up to ``limits.search_edges``
    edges in a non-planar block.

    A planar graph gets the sphere even with ``orientable=False``, since it needs no crosscap.

    The same call gives the same embedding on every Sage, but a later release may give another.

    INPUT:

    - ``G`` -- a connected simple graph of Sage or networkx, which is left as it was; or a positive
      integer `n`, for `K_n` on the vertices `0, \ldots, n - 1`
    - ``orientable`` -- boolean (default: ``True``); whether to count handles, or else crosscaps
    - ``seed`` -- integer (optional); other seeds give other embeddings
    - ``effort`` -- positive number (default: 1); multiplies the steps after which the search gives
      up. The default is about ten seconds for a graph with some hundreds of edges.

    EXAMPLES::

        sage: from sage_heffter import minimum_genus_embedding
        sage: minimum_genus_embedding(20)
        Embedding of K_20 on the orientable surface of genus 23...
        sage: minimum_genus_embedding(12, orientable=False)
        Embedding of K_12 on the non-orientable surface with 12 crosscaps
        sage: minimum_genus_embedding(6007)
        Biembedding of K_6007 on the orientable surface of genus 3003501

    The vertices are kept, and Sage agrees::

        sage: E = minimum_genus_embedding(graphs.CubeGraph(4))
        sage: sorted(E.rotation("0000"))
        ['0001', '0010', '0100', '1000']
        sage: G = E.graph()
        sage: G.genus(on_embedding=G.get_embedding())
        1

    Euler's formula allows `K_7` two crosscaps, which an exhaustive search rules out::

        sage: minimum_genus_embedding(7, orientable=False).crosscap_number()
        3

    A search that stops says what is known::

        sage: from sage_heffter import SearchGaveUpError
        sage: try:
        ....:     minimum_genus_embedding(graphs.HoffmanSingletonGraph(), effort=1/1000)
        ....: except SearchGaveUpError as error:
        ....:     print(error.lower_bound, error.embedding.genus() == error.upper_bound)
        29 True

    .. SEEALSO:: :func:`find_embedding`

    TESTS::

        sage: minimum_genus_embedding(4, orientable=False)
        Embedding of K_4 on the orientable surface of genus 0
        sage: minimum_genus_embedding(5000)
        Traceback (most recent call last):
        ...
        LimitError: the search for an embedding of K_5000 needs 12,497,500 edges, past the limit...
    """
    if orientable not in (True, False):
        raise TypeError(f"orientable must be True or False, not {orientable!r}")
    return _Task(G, bool(orientable), seed, effort).least()


def find_embedding(
    G: Any,
    *,
    genus: int | None = None,
    crosscaps: int | None = None,
    seed: int | None = None,
    effort: float = 1,
) -> Embedding:
    r"""
    Return an embedding of ``G`` with at most so many handles, or crosscaps.

    With ``genus`` the surface is orientable. With ``crosscaps`` it is not, except that a planar
    graph gets the sphere. With neither, return the best orientable embedding that a short search
    finds. The result need not be least; for that see :func:`minimum_genus_embedding`.

    :class:`NonexistenceError` means that there is proved to be no such embedding.
    :class:`SearchGaveUpError` means only that none was found, and has the attributes
    ``lower_bound``, ``upper_bound`` and ``embedding``.

    The same call gives the same embedding on every Sage, but a later release may give another.

    INPUT:

    - ``G``, ``seed``, ``effort`` -- as for :func:`minimum_genus_embedding`
    - ``genus``, ``crosscaps`` -- non-negative integers, of which at most one is given

    EXAMPLES::

        sage: from sage_heffter import find_embedding
        sage: find_embedding(graphs.HeawoodGraph(), genus=1).face_counts()
        {6: 7}
        sage: find_embedding(graphs.PetersenGraph(), crosscaps=1).face_counts()
        {5: 6}
        sage: find_embedding(graphs.CompleteBipartiteGraph(7, 9)).genus()
        9

    Below a proved bound::

        sage: find_embedding(8, genus=1)
        Traceback (most recent call last):
        ...
        NonexistenceError: K_8 has no embedding with genus 1: it needs at least genus 2,
        by Euler's formula
        sage: find_embedding(7, crosscaps=2)
        Traceback (most recent call last):
        ...
        NonexistenceError: K_7 has no embedding with 2 crosscaps: it needs at least 3 crosscaps,
        by an exhaustive search

    TESTS::

        sage: find_embedding(7, genus=1, crosscaps=3)
        Traceback (most recent call last):
        ...
        ValueError: give genus or crosscaps, not both
    """
    if genus is not None and crosscaps is not None:
        raise ValueError("give genus or crosscaps, not both")
    task = _Task(G, crosscaps is None, seed, effort)
    if crosscaps is not None:
        return task.within(_count(crosscaps, "crosscaps"))
    if genus is not None:
        return task.within(2 * _count(genus, "genus"))
    return task.best_of_short_search()


def _count(value: Any, name: str) -> int:
    count = as_integer(value, name)
    if count < 0:
        raise ValueError(f"{name} must not be negative, but is {count}")
    return count


class _Task:
    """A graph and a kind of surface. Goals are in Euler genus: crosscaps, or twice the handles."""

    def __init__(self, G: Any, orientable: bool, seed: Any, effort: Any) -> None:
        if not isinstance(effort, numbers.Real) or not float(effort) > 0:
            raise ValueError(f"effort must be a positive number, not {effort!r}")
        self.effort = float(effort)
        self.orientable = orientable
        self.seed = optional_integer(seed, "the seed")
        self.labels: Sequence[Hashable]
        #: ``None`` for a complete graph, whose edges may be too many to list.
        self.edges: list[Edge] | None = None
        if isinstance(G, numbers.Number):
            self.order = as_integer(G, "the order of a complete graph")
            if self.order < 1:
                raise ValueError(f"the order of a complete graph must be positive, not {G}")
            self.labels = range(self.order)
        else:
            self.labels, edges = numbered_graph(G)
            self.order = len(self.labels)
            if len(edges) < math.comb(self.order, 2):
                self.edges = edges
        self.is_complete = self.edges is None
        self.name = f"K_{self.order}" if self.is_complete else "the graph"

    def least(self) -> Embedding:
        if (triangulation := self._from_array()) is not None:
            return triangulation
        search = self._searched(None, self.effort)
        if search.upper > search.lower:
            raise self._giving_up(search, f"no embedding of {self.name} was proved least")
        return self._embedding(search)

    def within(self, goal: int) -> Embedding:
        if self.is_complete and self.order > 4:
            by_euler = -(-(self.order - 3) * (self.order - 4) // 6)  # rounded up
            if goal < by_euler:
                rounding = by_euler % 2 if self.orientable else 0
                raise self._ruled_out(goal, by_euler + rounding, EULER)
        if (triangulation := self._from_array()) is not None:
            return triangulation
        search = self._searched(goal, self.effort)
        if search.lower > goal:
            raise self._ruled_out(goal, search.lower, search.proof)
        if search.upper > goal:
            wanted = surface_name(goal, self.orientable)
            raise self._giving_up(search, f"no embedding of {self.name} with {wanted} was found")
        return self._embedding(search)

    def best_of_short_search(self) -> Embedding:
        if (triangulation := self._from_array()) is not None:
            return triangulation
        return self._embedding(self._searched(None, self.effort * _SHORT))

    def _from_array(self) -> Embedding | None:
        """Return the triangulation of a complete graph that an H(n;3) gives, if one does."""
        has_array = self.order % 12 == 7 if self.orientable else self.order % 6 == 1
        if not self.is_complete or not has_array or self.order < 19:
            return None
        try:
            found = biembedding(3, 3, order=self.order, orientable=self.orientable, seed=self.seed)
        except SearchGaveUpError:
            return None
        if isinstance(self.labels, range) or self.labels == list(range(self.order)):
            return found
        darts = expanded(found._surface, "an embedding with the graph's own vertices")
        return Embedding._of(
            ExplicitSurface.of_darts(self.labels, darts.offsets, darts.reverse, darts.twisted)
        )

    def _searched(self, goal: int | None, effort: float) -> GenusSearch:
        edges = self.edges
        if edges is None:
            size = math.comb(self.order, 2)
            require_within("search_edges", size, f"the search for an embedding of {self.name}")
            edges = list(combinations(range(self.order), 2))
            # Ringel and Youngs proved that Euler's bound is met. The one exception, K_7 with
            # crosscaps, is settled by the exhaustive search.
            effort = math.inf
        with progress(f"embedding {self.name}") as report:
            search = GenusSearch(self.order, edges, self.orientable, self.seed or 0)
            search.run(goal, effort, report)
        return search

    def _embedding(self, search: GenusSearch) -> Embedding:
        """Return the search's best embedding, after tracing its faces anew to confirm the genus."""
        labels = self.labels
        around, twisted = search.embedding()
        embedding = Embedding(
            {labels[x]: [labels[y] for y in neighbours] for x, neighbours in around.items()},
            [(labels[x], labels[y]) for x, y in sorted(twisted)],
        )
        is_right_kind = embedding.is_orientable() == (self.orientable or search.upper == 0)
        if 2 - embedding.euler_characteristic() != search.upper or not is_right_kind:
            raise AssertionError(
                f"the search miscounted the genus of {embedding}; please report it"
            )
        return embedding

    def _ruled_out(self, goal: int, lower: int, proof: str) -> NonexistenceError:
        wanted, needed = surface_name(goal, self.orientable), surface_name(lower, self.orientable)
        return NonexistenceError(
            f"{self.name} has no embedding with {wanted}: it needs at least {needed}, by {proof}"
        )

    def _giving_up(self, search: GenusSearch, failure: str) -> SearchGaveUpError:
        spacing, measure = (2, "genus") if self.orientable else (1, "number of crosscaps")
        lower, upper = search.lower // spacing, int(search.upper) // spacing
        error = SearchGaveUpError(
            f"{failure}: its least {measure} is at least {lower}, by {search.proof}, and at most "
            f"{upper}, by the best embedding found; another seed or more effort may do better"
        )
        error.lower_bound, error.upper_bound = Integer(lower), Integer(upper)
        error.embedding = self._embedding(search)
        return error
