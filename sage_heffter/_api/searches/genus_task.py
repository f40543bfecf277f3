"""A user's graph and options, through the search for least genus, to results and errors."""

from __future__ import annotations

import math
import numbers
from collections.abc import Hashable, Sequence
from itertools import combinations
from typing import Any

from ..._base.arithmetic import as_boolean, as_integer, optional_integer
from ..._base.limits import require_within
from ..._conversion.automorphisms import automorphisms
from ..._conversion.simple_graphs import components_of, is_simple, numbered_graph, require_connected
from ..._embedding.explicit import ExplicitSurface, expanded
from ..._errors import NonexistenceError, SearchGaveUpError
from ..._genus.block_search import surface_name
from ..._genus.bounds import EULER, by_face_length
from ..._genus.rotations import Edge, Rotations
from ..._genus.search import GenusSearch
from ..._genus.surfaces import surfaces_of
from ..._sage import Integer
from ..._search.budget import checked_effort
from ..._search.shares import checked_executor
from ..surfaces.embedding import Embedding
from .biembeddings import biembedding
from .genus_bounds import GenusBounds

#: The share of the usual effort that makes a short search.
_SHORT = 1 / 40


class GenusTask:
    """A graph and a kind of surface. Goals are in Euler genus: crosscaps, or twice the handles.

    ``edges`` is ``None`` for a complete graph whose edges may be too many to list.
    """

    def __init__(
        self,
        labels: Sequence[Hashable],
        edges: list[Edge] | None,
        orientable: Any,
        seed: Any,
        effort: Any,
        executor: Any = None,
    ) -> None:
        self.orientable = as_boolean(orientable, "orientable")
        self.spacing = 2 if orientable else 1
        self.seed = optional_integer(seed, "the seed")
        self.effort = checked_effort(effort)
        self.executor = checked_executor(executor)
        self.labels = labels
        self.order = len(labels)
        self.edges = edges
        self.is_complete = edges is None or _is_complete(self.order, edges)
        self.name = f"K_{self.order}" if self.is_complete else "the graph"

    @classmethod
    def of(cls, G: Any, *options: Any) -> GenusTask:
        """Return the task for a graph of Sage or networkx, or for the order of a complete one."""
        if not isinstance(G, numbers.Number):
            return cls(*numbered_graph(G), *options)
        order = as_integer(G, "the order of a complete graph")
        if order < 1:
            raise ValueError(f"the order of a complete graph must be positive, not {G}")
        return cls(range(order), None, *options)

    # What the public functions return

    def bounds(self) -> GenusBounds:
        if (triangulation := self._from_array()) is not None:
            least = (2 - triangulation.euler_characteristic()) // self.spacing
            reason = self._reason(least, EULER)
            return GenusBounds(self.orientable, least, least, reason, [triangulation])
        return self.bounds_of(self.searched(None))

    def least_genus(self) -> Integer:
        return self.proved_bounds().lower

    def least_embedding(self) -> Embedding:
        self.require_connected()
        return self.proved_bounds().embeddings[0]

    def within(self, goal: int) -> Embedding:
        self.require_connected()
        if self.is_complete and self.order > 4:
            by_euler = by_face_length(self.order, math.comb(self.order, 2), 3)
            if goal < by_euler:
                raise self.ruled_out(goal, by_euler + by_euler % self.spacing, EULER)
        if (triangulation := self._from_array()) is not None:
            return triangulation
        search = self.searched(goal)
        if search.lower > goal:
            raise self.ruled_out(goal, search.lower, search.proof)
        if search.upper > goal:
            wanted = surface_name(goal, self.orientable)
            failure = f"no embedding of {self.name} with {wanted} was found"
            raise self._giving_up(failure, self.bounds_of(search))
        return self.embeddings_of(search)[0]

    def best_of_short_search(self) -> Embedding:
        self.require_connected()
        self.effort *= _SHORT
        return self.bounds().embeddings[0]

    # The steps

    def require_connected(self) -> None:
        if self.edges is not None:
            advice = "minimum_genus() takes such a graph, and genus_bounds() embeds each component"
            require_connected(self.labels, self.edges, advice)

    def require_searchable(self) -> None:
        """Refuse a graph that is searched whole, and not block by block, if it is too large."""
        size = math.comb(self.order, 2) if self.edges is None else len(self.edges)
        require_within("search_edges", size, f"the search for an embedding of {self.name}")

    def listed_edges(self) -> list[Edge]:
        return list(combinations(range(self.order), 2)) if self.edges is None else self.edges

    def searched(self, goal: int | None) -> GenusSearch:
        effort = self.effort
        if self.is_complete:
            self.require_searchable()
            # Ringel and Youngs proved that Euler's bound is met. The one exception, K_7 with
            # crosscaps, is settled by an exhaustive search.
            effort = math.inf
        search = GenusSearch(
            self.order,
            self.listed_edges(),
            self.orientable,
            self.seed or 0,
            self.executor,
            automorphisms=None if self.is_complete else automorphisms,  # flips never fail on K_n
        )
        search.run(goal, effort, self.name)
        return search

    def bounds_of(self, search: GenusSearch) -> GenusBounds:
        lower = search.lower // self.spacing
        upper = int(search.upper) // self.spacing
        reason = self._reason(lower, search.proof)
        return GenusBounds(self.orientable, lower, upper, reason, self.embeddings_of(search))

    def embeddings_of(self, search: GenusSearch) -> list[Embedding]:
        """Return the best embedding of each component."""
        return self.confirmed(search.embedding(), search.upper)

    def confirmed(self, rotations: Rotations, claimed: float) -> list[Embedding]:
        """Return the embedding of each component, once its faces show the Euler genus claimed."""
        if self.edges is None:
            components = [list(range(self.order))]
        else:
            components = components_of(self.order, self.edges)
        surfaces = surfaces_of(rotations, self.labels, components, self.edges or [])
        euler_genus = sum(2 - surface.euler_characteristic() for surface in surfaces)
        is_orientable = all(surface.is_orientable for surface in surfaces)
        if euler_genus != claimed or is_orientable != (self.orientable or euler_genus == 0):
            raise AssertionError("the search has miscounted the genus; please report it")
        return [Embedding._of(surface) for surface in surfaces]

    def proved_bounds(self) -> GenusBounds:
        bounds = self.bounds()
        if bounds.lower < bounds.upper:
            raise self._giving_up(f"no embedding of {self.name} was proved least", bounds)
        return bounds

    def _from_array(self) -> Embedding | None:
        """Return the triangulation of a complete graph that an H(n;3) gives, if one does."""
        has_array = self.order % 12 == 7 if self.orientable else self.order % 6 == 1
        if not self.is_complete or not has_array or self.order < 19:
            return None
        try:
            found = biembedding(3, 3, order=self.order, orientable=self.orientable, seed=self.seed)
        except SearchGaveUpError:
            return None
        if isinstance(self.labels, range) or list(self.labels) == list(range(self.order)):
            return found
        darts = expanded(found._surface, "an embedding with the graph's own vertices")
        return Embedding._of(
            ExplicitSurface.of_darts(self.labels, darts.offsets, darts.reverse, darts.twisted)
        )

    # The messages

    def _reason(self, lower: int, proof: str) -> str:
        if lower == 0:
            return "The graph is planar."
        return f"It is at least {lower} by {proof}."

    def ruled_out(self, goal: int, lower: int, proof: str) -> NonexistenceError:
        wanted, needed = surface_name(goal, self.orientable), surface_name(lower, self.orientable)
        return NonexistenceError(
            f"{self.name} has no embedding with {wanted}: it needs at least {needed}, by {proof}"
        )

    def _giving_up(self, failure: str, bounds: GenusBounds) -> SearchGaveUpError:
        error = SearchGaveUpError(f"{failure}; another seed or more effort may do better. {bounds}")
        error.lower_bound, error.upper_bound = bounds.lower, bounds.upper
        if len(bounds.embeddings) == 1:
            error.embedding = bounds.embeddings[0]
        return error


def _is_complete(order: int, edges: list[Edge]) -> bool:
    """Return whether the graph is K_n, with no further edges."""
    return order > 0 and len(edges) == math.comb(order, 2) and is_simple(edges)
