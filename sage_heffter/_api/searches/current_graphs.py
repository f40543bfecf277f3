"""Current graphs to order."""

from __future__ import annotations

from itertools import count, product
from typing import Any

from ..._base.arithmetic import as_boolean, as_integer, optional_integer
from ..._conversion.abelian import group_of
from ..._conversion.currents import is_letter
from ..._genus.current_counting import Request
from ..._genus.current_graphs import search_for_logs
from ..._search.budget import checked_effort
from ..surfaces.current_graph import CurrentGraph

_ALPHABET = "xyzabcdefghijklmnopqrstuvw"


def find_current_graph(
    group: Any,
    *,
    index: int = 1,
    vortices: int = 0,
    orientable: bool = True,
    seed: int | None = None,
    effort: float = 1,
) -> CurrentGraph:
    r"""
    Return a current graph that derives a triangulation by the complete graph on ``group``.

    The triangulation has ``vortices`` more vertices. Each is joined to every element of the group,
    and to none of the others. They have the letters ``x``, ``y``, ``z``, ``a``, ...; where one
    letter gives several vertices, as ``x0``, ``x1``, ``x2``, each of those counts.

    :class:`NonexistenceError` means that counting, or a search that tried everything, rules out a
    current graph with this group and index. The triangulation may exist all the same.
    :class:`SearchGaveUpError` means only that none was found.

    The same call gives the same current graph on one installation, but the search may be improved
    between releases.

    INPUT:

    - ``group`` -- a finite abelian group with at least three elements, as for :class:`CurrentGraph`
    - ``index`` -- positive integer (default: 1); the number of logs
    - ``vortices`` -- non-negative integer (default: 0)
    - ``orientable`` -- boolean (default: ``True``); the kind of the derived surface. The current
      graph is a cascade if this is ``False``, and may be one if the group has even order.
    - ``seed`` -- integer (optional); other seeds search in other ways
    - ``effort`` -- positive number (default: 1); multiplies the steps after which the search gives
      up. The default is about half a minute.

    EXAMPLES::

        sage: from sage_heffter import find_current_graph
        sage: C = find_current_graph(19); C
        Current graph of index 1 over Z_19
        1 ...
        sage: C.derived_embedding()
        Embedding of K_19 on the orientable surface of genus 20

    `K_{22}` less a triangle, `K_{17}` less an edge, and a cascade::

        sage: find_current_graph(19, vortices=3).derived_embedding().face_counts()
        {3: 152}
        sage: find_current_graph(15, index=3, vortices=2).derived_embedding()
        Embedding of a graph with 17 vertices and 135 edges on the orientable surface of genus 15
        sage: find_current_graph(13, orientable=False).derived_embedding()
        Embedding of K_13 on the non-orientable surface with 15 crosscaps

    Where there is none::

        sage: find_current_graph(13)
        Traceback (most recent call last):
        ...
        NonexistenceError: there is no current graph of index 1 over Z_13 with no vortex for an
        orientable triangulation: no such surface has the Euler characteristic -13
        sage: find_current_graph(7, orientable=False)
        Traceback (most recent call last):
        ...
        NonexistenceError: there is no ... triangulation, by an exhaustive search

    TESTS::

        sage: find_current_graph(7, index=0)
        Traceback (most recent call last):
        ...
        ValueError: the index must be positive, not 0
    """
    request = Request(
        group_of(group),
        as_integer(index, "the index"),
        as_integer(vortices, "vortices"),
        as_boolean(orientable, "orientable"),
    )
    if request.group.order < 3:
        raise ValueError("a triangulation needs a group with at least three elements")
    if request.index < 1:
        raise ValueError(f"the index must be positive, not {index}")
    if request.vortices < 0:
        raise ValueError(f"vortices must not be negative, but is {vortices}")
    names = ("".join(word) for length in count(1) for word in product(_ALPHABET, repeat=length))
    letters = (name for name in names if is_letter(request.group, name))
    seed = optional_integer(seed, "the seed") or 0
    found = CurrentGraph._of(search_for_logs(request, letters, seed, checked_effort(effort)))

    derived = found.derived_embedding()
    if (
        derived.face_counts() != {3: 2 * request.edges // 3}
        or derived.num_vertices() != request.group.order + request.vortices
        or derived.is_orientable() != request.orientable
    ):
        raise AssertionError("the search has miscounted the faces; please report it")
    return found
