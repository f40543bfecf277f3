"""The search for an embedding of small genus that some group of automorphisms keeps.

**Problem.** A group that acts freely divides the size of the search by its order. But a large group
may keep no embedding of least genus, and nothing tells in advance which groups do.

**Method.** Draw random groups, and put those of one order into a *family*. The families take turns
at attempts by annealing, and those that have found the most faces get the most steps. Half of a
family's attempts are on the group that has done best in it, and they grow ever longer. Any other
group is first given to the search :mod:`.by_faces` for a moment: near Euler's bound that often
finds at once what annealing takes seconds for.

**Invariant.** ``embedding()`` is of the kind asked for, or a sphere, and has the Euler genus
``euler_genus``. That no better one is found proves nothing.

EXAMPLES:

The Heawood graph on the torus::

    sage: from sage_heffter._conversion.automorphisms import automorphisms
    sage: from sage_heffter._search.budget import Budget
    sage: from sage_heffter._search.quotient import Quotient
    sage: from sage_heffter._genus.with_symmetry import SymmetricSearch
    sage: graph = Quotient(14, list(graphs.HeawoodGraph().edges(labels=False, sort=True)))
    sage: search = SymmetricSearch(graph, girth=6, orientable=True, seed=0)
    sage: search.add_subgroups_of(automorphisms, Budget())
    sage: search.run(2, Budget(10^7))
    sage: search.euler_genus, search.embedding().face_count()
    (2, 7)
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from .._base.arithmetic import Ints
from .._search.budget import Budget
from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .._search.random_numbers import RandomNumbers
from .._symmetric.action import Action, random_signs
from .._symmetric.annealing import Annealing
from .._symmetric.generators import Automorphisms, generators_of
from .._symmetric.subgroups import FreeSubgroups
from .by_faces import FaceSearch
from .weights import corner_weights

#: The share of the steps that goes to drawing groups.
_SHARE_OF_DRAWING = 0.05
#: The automorphisms are taken to have no free subgroup if so many samples have had none.
_MOST_EMPTY_SAMPLES = 200
#: A family holds so many of the latest groups.
_KEPT_GROUPS = 20
#: A family gets half as many steps for each better number of faces that another has, down to this.
_LEAST_SHARE = 1 / 16
_STEPS_OF_A_TURN = 1_000_000
#: The search by faces is tried on a quotient with at most so many edges.
_MOST_EDGES_BY_FACES = 150
_LONGEST_ATTEMPT = 200_000_000
#: A given group gets the steps of so many first attempts, but no more than so many in all.
_FIRST_ATTEMPTS = 5000
_MOST_STEPS = 2_000_000_000


def duration_of_attempt(size: int, number: int) -> int:
    """Return the steps of an attempt on a quotient of ``size`` edges, after ``number`` others."""
    return min(_LONGEST_ATTEMPT, (1000 + 5 * size**2) * (10 + number))


def usual_steps(size: int) -> int:
    """Return the steps at the usual effort for one group, whose quotient has ``size`` edges."""
    return min(_MOST_STEPS, _FIRST_ATTEMPTS * duration_of_attempt(size, 0))


@dataclass
class _Choice:
    """A group, and on an orientable surface which of its elements reverse the orientation."""

    action: Action
    signs: list[int] | None


@dataclass
class _Family:
    groups: list[Ints] = field(default_factory=list)
    steps: int = 0
    attempts: int = 0
    most_faces: int = 0
    best: _Choice | None = None
    #: The attempt that is under way.
    running: tuple[_Choice, Annealing] | None = None


class SymmetricSearch:
    """The search on a connected simple ``graph``, whose cycles have at least ``girth`` edges."""

    def __init__(self, graph: Quotient, girth: int, orientable: bool, seed: int) -> None:
        self.euler_genus: float = math.inf
        self._graph = graph
        self._girth = girth
        self._orientable = orientable
        self._random = RandomNumbers(seed)
        self._faces_plus_genus = 2 - graph.order + graph.size
        self._families: dict[int, _Family] = {}
        self._subgroups: FreeSubgroups | None = None
        self._samples = 0
        self._steps_of_drawing = 0
        #: The best embedding, as the corners of a map of a quotient.
        self._best: tuple[Action, list[int]] | None = None

    def add_group(self, elements: Ints) -> None:
        """Let the search use a group, as ``free_group`` lists it."""
        groups = self._families.setdefault(len(elements), _Family()).groups
        groups.append(elements)
        del groups[:-_KEPT_GROUPS]

    def add_subgroups_of(self, automorphisms: Automorphisms, budget: Budget) -> None:
        """Let the search draw groups from all automorphisms of the graph."""
        if generators := generators_of(self._graph, automorphisms, self._random, budget):
            self._subgroups = FreeSubgroups(generators, self._random)

    def embedding(self) -> PartialMap:
        """Return the best embedding so far; there is one once ``euler_genus`` is finite."""
        assert self._best is not None
        action, corners = self._best
        return action.pulled_back(corners)

    def run(self, goal: int, budget: Budget) -> None:
        """Go on until the Euler genus is at most ``goal``, or the budget is spent."""
        while self.euler_genus > goal and not budget.is_spent:
            steps = sum(family.steps for family in self._families.values())
            is_time_to_draw = self._steps_of_drawing <= _SHARE_OF_DRAWING * steps
            if self._subgroups is not None and (is_time_to_draw or not self._families):
                self._draw_groups(self._subgroups, budget.portion(math.inf))
            elif self._families:
                family = min(self._families.values(), key=self._steps_for_its_share)
                self._take_turn(family, goal, budget.portion(_STEPS_OF_A_TURN))
            else:
                return

    def _draw_groups(self, subgroups: FreeSubgroups, budget: Budget) -> None:
        for elements in subgroups.sample(budget):
            self.add_group(elements)
        self._steps_of_drawing += budget.spent
        self._samples += 1
        if not self._families and self._samples == _MOST_EMPTY_SAMPLES:
            self._subgroups = None

    def _steps_for_its_share(self, family: _Family) -> float:
        records = {other.most_faces for other in self._families.values()}
        better = sum(record > family.most_faces for record in records)
        return family.steps / max(_LEAST_SHARE, 1 / 2**better)

    def _take_turn(self, family: _Family, goal: int, budget: Budget) -> None:
        """Go on with the attempt that is under way, or start one."""
        if family.running is None:
            faces = self._faces_plus_genus - goal
            choice = self._choose(family, budget)
            quotient = choice.action.quotient
            duration = duration_of_attempt(quotient.size, family.attempts)
            if choice is not family.best and quotient.size <= _MOST_EDGES_BY_FACES:
                self._try_by_faces(choice.action, faces, budget.portion(duration))
            search = Annealing(quotient, self._girth, choice.signs, self._random, faces, duration)
            family.running = choice, search
            family.attempts += 1
        choice, search = family.running
        if budget.run(search):
            family.running = None
        family.steps += budget.spent
        if search.most_faces >= max(1, family.most_faces):
            family.most_faces, family.best = search.most_faces, choice
            self._keep_if_best(choice.action, search.best_corners, search.most_faces)

    def _try_by_faces(self, action: Action, faces: int, budget: Budget) -> None:
        search = FaceSearch(corner_weights(action.quotient), faces, self._orientable)
        while budget.run(search) and search.has_found:
            budget.spend(4 * self._graph.size)
            if search.map.has_orientable_lift() == self._orientable:
                self._keep_if_best(action, search.map.corner, faces + search.faces_to_spare())
                break
        budget.spend(4 * action.quotient.size * self._graph.size)  # for the weights

    def _keep_if_best(self, action: Action, corners: Sequence[int], faces: int) -> None:
        if self._faces_plus_genus - faces < self.euler_genus:
            self.euler_genus = self._faces_plus_genus - faces
            self._best = action, list(corners)

    def _choose(self, family: _Family, budget: Budget) -> _Choice:
        """Return the best choice of the family so far, or a random one."""
        elements = family.groups[self._random.below(len(family.groups))]
        budget.spend(20_000 + 20 * self._graph.size + 20 * len(elements) ** 2)  # to set it up
        if family.best is not None and self._random.below(2) == 0:
            return family.best
        action = Action(self._graph, elements)
        signs = random_signs(action.quotient, self._random) if self._orientable else None
        return _Choice(action, signs)
