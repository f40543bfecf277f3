"""Running a search tree to its end, in shares.

**Problem.** A kernel can search all below a node of its tree, but knows no symmetry. List what it
finds in the whole tree, or in one share of it, here or on an executor.

**Method.** The top of the tree is walked in Python, where a :class:`Tree` offers just one of the
choices that its automorphisms make alike. A node is *small* if a short run of the kernel
finishes it. The others are opened level by level, until some thousands of nodes are reached.
Those are the *starts*. They depend on the input alone, and a share takes every m-th of them.
Below a start the walk goes on until no automorphism is left or the node is small, and then the
kernel takes over.

**Invariant.** Each class has one *representative* among the solutions. A tree recognises it from
that solution alone, and prunes no path that leads to it. So nothing is remembered, and the shares
need no word with each other.

EXAMPLES:

The 50 classes of K_5 on orientable surfaces, in three shares::

    sage: from sage_heffter import embeddings
    sage: sum(len(list(embeddings(5, part=(r, 3)))) for r in range(3))
    50
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol, TypeVar

from .._base.arithmetic import optional_integer
from .._base.progress import progress
from .._base.randomness import generator
from .._errors import LimitError
from .._search.budget import Budget, checked_effort
from .._search.shares import Part, checked_executor, checked_part, results_of

#: A listing is refused if its tree seems to have more nodes. They are a week of one core.
MOST_NODES = 10**12

#: Starts are made until so many are large, or so many are small.
_LARGE_STARTS = 1000
_SMALL_STARTS = 4000
#: Even a small tree is cut into about so many.
_FEWEST_STARTS = 30
#: An executor gets the starts in at most so many batches.
_BATCHES = 512
#: The size of a tree is guessed from so many nodes of each level.
_SAMPLE = 100

#: The choices that lead from the root to a node.
Path = tuple[int, ...]
_Result = TypeVar("_Result", covariant=True)


class Tree(Protocol[_Result]):
    """A kernel with the automorphisms of its input. It serves one thread."""

    #: The number of choices in a solution.
    length: int
    #: The kernel's steps in a short run, which takes as long as opening a few nodes in Python.
    short_run: int

    def choices(self, path: Path) -> list[int]:
        """Return the choices after ``path`` that may lead to a representative."""

    def symmetries(self, path: Path) -> int:
        """Return the number of automorphisms that can still prune below ``path``."""

    def results(self, path: Path, budget: Budget) -> Iterator[_Result]:
        """Yield what the kernel finds below ``path``, until the budget is spent."""


@dataclass(frozen=True)
class Plan:
    """The user's arguments that all listings have."""

    part: Part
    executor: Executor | None
    seed: int | None
    effort: float

    @staticmethod
    def checked(part: Any, executor: Any, seed: Any, effort: Any) -> Plan:
        return Plan(
            checked_part(part),
            checked_executor(executor),
            optional_integer(seed, "the seed"),
            checked_effort(effort),
        )


def listing(new_tree: Callable[[], Tree[_Result]], task: str, plan: Plan) -> Iterator[_Result]:
    """Return an iterator over the results of a share, or refuse at once one that cannot end.

    ``new_tree`` must pickle. The results and their order do not depend on the executor.
    """
    limit = MOST_NODES * plan.effort
    if _seems_larger(new_tree(), limit * min(plan.part.modulus, _LARGE_STARTS)):
        raise LimitError(
            f"{task} would search more than the limit of {limit:.0e} nodes, going by a sample; "
            "a share of it (part=, --part) may be within that, and effort (--effort) multiplies it"
        )
    tree = new_tree()
    starts = [start for i, start in enumerate(starts_of(tree)) if plan.part.takes(i)]
    if plan.seed is not None:
        starts = [starts[i] for i in generator(plan.seed).permutation(len(starts))]
    if plan.executor is None:
        return _listed_here(tree, starts, task)
    return _listed_elsewhere(new_tree, starts, task, plan.executor)


# The top of the tree


def starts_of(tree: Tree[object]) -> list[Path]:
    """Return nodes, of which none lies below another, with all representatives below them."""
    small: list[Path] = []
    large: deque[Path] = deque([()])
    while 0 < len(large) < _LARGE_STARTS and len(small) < _SMALL_STARTS:
        for path in _branches(tree, large.popleft()):
            are_few = len(small) + len(large) < _FEWEST_STARTS
            is_inner = len(path) < tree.length - 1
            is_large = is_inner and (are_few or _results_if_small(tree, path) is None)
            (large if is_large else small).append(path)
    return sorted([*small, *large])


def _results_if_small(tree: Tree[_Result], path: Path) -> list[_Result] | None:
    budget = Budget(tree.short_run)
    results = list(tree.results(path, budget))
    return None if budget.is_spent else results


def _branches(tree: Tree[object], path: Path) -> list[Path]:
    """Return the nodes after the next fork. The last choice is always left to the kernel."""
    while len(path) < tree.length - 1:
        choices = tree.choices(path)
        if len(choices) != 1:
            return [(*path, choice) for choice in choices]
        path = (*path, choices[0])
    return [path]


def _seems_larger(tree: Tree[object], limit: float) -> bool:
    """Return whether a sample shows more nodes than ``limit`` in the tree.

    Level by level, a random sample of the nodes is opened, and stands for them all. On average
    that gives the truth, and more often less than more.
    """
    rng = generator(0)
    level: list[Path] = [()]
    nodes = total = 1.0
    while level and total <= limit:
        sample = sorted(level[i] for i in rng.permutation(len(level))[:_SAMPLE])
        inner = (path for path in sample if len(path) < tree.length - 1)
        level = [branch for path in inner for branch in _branches(tree, path)]
        nodes *= len(level) / len(sample)
        total += nodes
    return total > limit


# Below the starts


def _results_below(tree: Tree[_Result], start: Path, budget: Budget) -> Iterator[_Result]:
    paths = [start]
    while paths:
        path = paths.pop()
        if len(path) == tree.length - 1 or tree.symmetries(path) == 1:
            yield from tree.results(path, budget)
        elif (results := _results_if_small(tree, path)) is not None:
            yield from results
        else:
            paths += reversed(_branches(tree, path))
            budget.spend(tree.short_run)


def _listed_here(tree: Tree[_Result], starts: list[Path], task: str) -> Iterator[_Result]:
    with progress(task) as report:
        budget = Budget(report=report)
        for done, start in enumerate(starts):
            budget.state = f"{done:,} of {len(starts):,} branches done"
            yield from _results_below(tree, start, budget)


def _listed_elsewhere(
    new_tree: Callable[[], Tree[_Result]], starts: list[Path], task: str, executor: Executor
) -> Iterator[_Result]:
    size = len(starts) // _BATCHES + 1
    batches = [starts[i : i + size] for i in range(0, len(starts), size)]
    batch_results = results_of(partial(_results_of_batch, new_tree), batches, executor)
    with progress(task) as report, closing(batch_results):
        for done, results in enumerate(batch_results, 1):
            report(done / len(batches))
            yield from results


def _results_of_batch(new_tree: Callable[[], Tree[_Result]], starts: list[Path]) -> list[_Result]:
    tree = new_tree()
    return [result for start in starts for result in _results_below(tree, start, Budget())]
