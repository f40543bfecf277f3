"""An embedding that keeps a symmetry which the user gives."""

from __future__ import annotations

import math
from typing import Any

from ..._conversion.simple_graphs import is_simple
from ..._conversion.symmetries import freely_acting_group
from ..._errors import SearchGaveUpError
from ..._genus.block_search import surface_name
from ..._genus.rotations import rotations_of
from ..._genus.search import GenusSearch
from ..._genus.weights import corner_weights
from ..._genus.with_symmetry import SymmetricSearch, usual_steps
from ..._sage import Integer
from ..._search.budget import budget_for
from ..._search.quotient import Quotient
from ..surfaces.embedding import Embedding
from .genus_task import GenusTask

#: The shares of the usual effort for a lower bound, and for a search that is given no surface.
_FOR_THE_BOUND = 1 / 500
_WITHOUT_A_GOAL = 1 / 10


def embedding_with_symmetry(task: GenusTask, symmetry: Any, goal: int | None) -> Embedding:
    """Return an embedding with at most the Euler genus ``goal``, or the best of a short search."""
    task.require_connected()
    task.require_searchable()
    edges = task.listed_edges()
    if not is_simple(edges):
        raise ValueError(
            "symmetry= needs a graph without loops and parallel edges, since a permutation of the "
            "vertices does not say where those go"
        )
    elements = freely_acting_group(symmetry, task.labels, edges)
    if len(elements) == 1:
        return task.best_of_short_search() if goal is None else task.within(goal)

    # Only a search that assumes no symmetry proves a bound.
    plain = GenusSearch(task.order, edges, task.orientable, task.seed or 0)
    plain.run(goal, _FOR_THE_BOUND * task.effort, task.name)
    if goal is not None and plain.lower > goal:
        raise task.ruled_out(goal, plain.lower, plain.proof)

    graph = Quotient(task.order, edges)
    search = SymmetricSearch(graph, corner_weights(graph).girth, task.orientable, task.seed or 0)
    search.add_group(elements)
    steps = usual_steps(graph.size // len(elements)) * (_WITHOUT_A_GOAL if goal is None else 1)
    with budget_for(f"embedding {task.name} with symmetry", steps, task.effort) as budget:
        search.run(plain.lower if goal is None else goal, budget)

    best = None
    if search.euler_genus < math.inf:
        rotations = rotations_of(search.embedding(), range(task.order))
        [best] = task.confirmed(rotations, search.euler_genus)
    if best is None or (goal is not None and search.euler_genus > goal):
        assert goal is not None  # the first attempt at an orientable surface starts with one
        error = SearchGaveUpError(
            f"no embedding of {task.name} with {surface_name(goal, task.orientable)} and this "
            "symmetry was found, which proves nothing; another group, another seed or more effort "
            "may do better"
        )
        error.lower_bound = Integer(plain.lower // task.spacing)
        if best is not None:
            error.upper_bound = Integer(int(search.euler_genus) // task.spacing)
            error.embedding = best
        raise error
    return best
