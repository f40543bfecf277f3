"""The least genus of a given graph, and embeddings of that or of at most a given genus."""

from __future__ import annotations

from concurrent.futures import Executor
from typing import Any

from ..._base.arithmetic import as_integer
from ..._sage import Integer
from ..surfaces.embedding import Embedding
from .genus_bounds import GenusBounds
from .genus_task import GenusTask
from .symmetric_embedding import embedding_with_symmetry


def minimum_genus(
    G: Any,
    *,
    orientable: bool = True,
    seed: int | None = None,
    effort: float = 1,
    executor: Executor | None = None,
) -> Integer:
    r"""
    Return the genus of the graph ``G``, or its crosscap number.

    The *genus* is the least number of handles of an orientable surface in which ``G`` can be drawn
    without crossings. The *crosscap number* is the least number of crosscaps of a non-orientable
    one, or 0 for a planar graph.

    The answer is proved: an embedding with it has been traced, and a smaller one is ruled out by
    counting or by an exhaustive search. :func:`genus_bounds` says by which. If the effort is spent
    first, :class:`SearchGaveUpError` is raised, with ``lower_bound`` and ``upper_bound``. Which
    graphs are settled may improve between releases.

    INPUT:

    - ``G`` -- a graph of Sage or networkx, which is left as it was; it may be disconnected, and
      have loops and parallel edges. A positive integer `n` stands for `K_n`.
    - ``orientable`` -- boolean (default: ``True``); whether to count handles, or else crosscaps
    - ``seed`` -- integer (optional); other seeds search in other ways
    - ``effort`` -- positive number (default: 1); multiplies the steps after which the search gives
      up. The default is some tens of seconds.
    - ``executor`` -- a :class:`concurrent.futures.Executor` (optional), on which a long exhaustive
      search runs in shares. The steps of all shares count against the effort.

    EXAMPLES::

        sage: from sage_heffter import minimum_genus
        sage: G = graphs.FolkmanGraph()
        sage: minimum_genus(G), minimum_genus(G, orientable=False)
        (3, 6)
        sage: minimum_genus(graphs.CompleteGraph(5) + graphs.CompleteGraph(6))
        2

    .. SEEALSO:: :func:`minimum_genus_embedding`

    TESTS::

        sage: minimum_genus(Graph()), minimum_genus(Graph([(0, 0)], loops=True))
        (0, 0)
    """
    return GenusTask.of(G, orientable, seed, effort, executor).least_genus()


def genus_bounds(
    G: Any,
    *,
    orientable: bool = True,
    seed: int | None = None,
    effort: float = 1,
    executor: Executor | None = None,
) -> GenusBounds:
    r"""
    Return what is known of the genus of ``G``, or of its crosscap number, once the effort is spent.

    This is :func:`minimum_genus`, with the same arguments, except that it never gives up. The same
    call gives the same :class:`GenusBounds` on one installation, but the search may be improved
    between releases.

    EXAMPLES::

        sage: from sage_heffter import genus_bounds
        sage: genus_bounds(graphs.CompleteMultipartiteGraph([8, 3, 3]))
        The genus is 6. It is at least 6 by Euler's formula for a bipartite subgraph
        with 14 vertices and 48 edges.
        sage: bounds = genus_bounds(graphs.HoffmanSingletonGraph(), effort=1/10000)
        sage: bounds.lower, bounds.lower < bounds.upper == bounds.embeddings[0].genus()
        (29, True)
    """
    return GenusTask.of(G, orientable, seed, effort, executor).bounds()


def minimum_genus_embedding(
    G: Any,
    *,
    orientable: bool = True,
    seed: int | None = None,
    effort: float = 1,
    executor: Executor | None = None,
) -> Embedding:
    r"""
    Return an embedding of ``G`` that is proved to have the fewest handles, or crosscaps.

    The proof is that of :func:`minimum_genus`. If no embedding that is found meets the proved
    bound, then :class:`SearchGaveUpError` is raised. Its attributes ``lower_bound`` and
    ``upper_bound`` enclose the least genus, and ``embedding`` has the genus ``upper_bound``.

    A complete graph always gets an answer. Where a Heffter array triangulates it, the answer is
    that :class:`Biembedding`, at any size. Other graphs may have up to ``limits.search_edges``
    edges in a non-planar block.

    A planar graph gets the sphere even with ``orientable=False``, since it needs no crosscap.

    The same call gives the same embedding on one installation, but a later release may give
    another.

    INPUT:

    - ``G`` -- a connected graph of Sage or networkx, which is left as it was, and whose loops and
      parallel edges are embedded too; or a positive integer `n`, for `K_n` on `0, \ldots, n - 1`
    - ``orientable``, ``seed``, ``effort``, ``executor`` -- as for :func:`minimum_genus`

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
        ....:     minimum_genus_embedding(graphs.HoffmanSingletonGraph(), effort=1/10000)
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
    return GenusTask.of(G, orientable, seed, effort, executor).least_embedding()


def find_embedding(
    G: Any,
    *,
    genus: int | None = None,
    crosscaps: int | None = None,
    symmetry: Any = None,
    seed: int | None = None,
    effort: float = 1,
    executor: Executor | None = None,
) -> Embedding:
    r"""
    Return an embedding of ``G`` with at most so many handles, or crosscaps.

    With ``genus`` the surface is orientable. With ``crosscaps`` it is not, except that a planar
    graph gets the sphere. With neither, return the best orientable embedding that a short search
    finds. The result need not be least; for that see :func:`minimum_genus_embedding`.

    :class:`NonexistenceError` means that there is proved to be no such embedding.
    :class:`SearchGaveUpError` means only that none was found, and has the attributes
    ``lower_bound``, ``upper_bound`` and ``embedding``.

    The same call gives the same embedding on one installation, but a later release may give
    another.

    INPUT:

    - ``G``, ``seed``, ``effort``, ``executor`` -- as for :func:`minimum_genus_embedding`
    - ``genus``, ``crosscaps`` -- non-negative integers, of which at most one is given
    - ``symmetry`` -- automorphisms of a simple graph that the embedding must keep (optional): a
      permutation group of Sage, or generators, each a dictionary or an element of such a group.
      Only the identity may fix a vertex. On an orientable surface they may reverse the orientation.
      That nothing is found with them proves nothing, and ``executor`` is not used.

    EXAMPLES::

        sage: from sage_heffter import find_embedding
        sage: find_embedding(graphs.HeawoodGraph(), genus=1).face_counts()
        {6: 7}
        sage: find_embedding(graphs.PetersenGraph(), crosscaps=1).face_counts()
        {5: 6}
        sage: find_embedding(graphs.CompleteBipartiteGraph(7, 9)).genus()
        9

    With a given symmetry, which :meth:`Embedding.current_graph` turns into a certificate::

        sage: shift = {x: (x + 1) % 31 for x in range(31)}
        sage: E = find_embedding(graphs.CirculantGraph(31, [1, 2, 3, 5, 6, 7, 8, 9, 15]),
        ....:                    genus=32, symmetry=[shift])
        sage: E.face_counts()
        {3: 186}
        sage: E.current_graph()
        Current graph of index 1 over Z_31
        1 ...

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
    goal = euler_genus_asked(genus, crosscaps)
    task = GenusTask.of(G, crosscaps is None, seed, effort, executor)
    if symmetry is not None:
        return embedding_with_symmetry(task, symmetry, goal)
    return task.best_of_short_search() if goal is None else task.within(goal)


def euler_genus_asked(genus: Any, crosscaps: Any) -> int | None:
    """Return twice the argument ``genus``, or ``crosscaps``, of which at most one is given."""
    if genus is not None and crosscaps is not None:
        raise ValueError("give genus or crosscaps, not both")
    if genus is not None:
        return 2 * _count(genus, "genus")
    return None if crosscaps is None else _count(crosscaps, "crosscaps")


def _count(value: Any, name: str) -> int:
    count = as_integer(value, name)
    if count < 0:
        raise ValueError(f"{name} must not be negative, but is {count}")
    return count
