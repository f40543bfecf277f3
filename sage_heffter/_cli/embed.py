"""``sage-heffter embed``: one graph with its embedding, or a line for each of many."""

from __future__ import annotations

import math
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice

from .._api.searches.genus_task import GenusTask
from .._api.surfaces.embedding import Embedding
from .._conversion.simple_graphs import components_of
from .._errors import FileFormatError, InvalidEmbeddingError, LimitError
from .._files.graphs.graph_format import Edge, EdgeList
from .._genus.search import GenusSearch
from .inputs import array_behind, graphs_in
from .jobs import processes
from .outputs import Outputs
from .results import check_and_write
from .terminal import say


def embed(options: Namespace) -> bool:
    """Search, and return whether every graph was settled."""
    with processes(options.jobs) as options.executor:
        return _embed(options)


def _embed(options: Namespace) -> bool:
    outputs = Outputs(options, default_picture="wheel")
    if options.graph.isdecimal():
        if options.index is not None:
            options.parser.error("--index goes with a file")
        if int(options.graph) == 0:
            options.parser.error("the order of a complete graph must be positive, not 0")
        return _embed_one(_task(range(int(options.graph)), None, options), options, outputs)

    graphs = graphs_in(options.graph, options)
    first = list(islice(graphs, 1 if options.lines else 2))
    labels, edges = first[0]
    has_a_surface = bool(options.output) or len(components_of(len(labels), edges)) == 1
    if len(first) == 1 and has_a_surface and not options.lines:
        return _embed_one(_task(labels, edges, options), options, outputs)
    return _Stream(options, outputs).run(chain(first, graphs))


def _task(labels: Sequence[Hashable], edges: list[Edge] | None, options: Namespace) -> GenusTask:
    orientable = not options.non_orientable and options.crosscaps is None
    return GenusTask(labels, edges, orientable, options.seed, options.effort, options.executor)


def _goal(options: Namespace) -> int | None:
    """Return the Euler genus that is enough, or ``None`` if the least is wanted."""
    return options.crosscaps if options.genus is None else 2 * options.genus


def _embed_one(task: GenusTask, options: Namespace, outputs: Outputs) -> bool:
    """Search, cross-check and write."""
    goal = _goal(options)
    if goal is None:
        task.require_connected()
        bounds = task.proved_bounds()
        surface = bounds.embeddings[0]
        fewer = "a smaller genus" if task.orientable else "fewer crosscaps"
        remarks = [f"No embedding of this kind has {fewer}.", bounds.reason]
    else:
        surface = task.within(goal)
        remarks = []
    outputs.report(check_and_write(options, outputs, array_behind(surface), surface, remarks))
    return True


class _Stream:
    """A line for each graph: its number from 0, and its genus or the bounds on that."""

    def __init__(self, options: Namespace, outputs: Outputs) -> None:
        self._options = options
        self._outputs = outputs
        self._goal = _goal(options)
        self._lines = sys.stderr if outputs.take_standard_output else sys.stdout
        self._tally: Counter[tuple[int, float, str]] = Counter()
        self._is_all_settled = True

    def run(self, graphs: Iterable[EdgeList]) -> bool:
        """Print the lines and then their tally, and return whether every graph was settled."""
        if not self._outputs.hold_many:
            raise FileFormatError(
                "the file holds several graphs, but the output takes one; choose it with --index"
            )
        embeddings = self._search_each(graphs)
        if self._options.output:
            self._outputs.write(None, embeddings)
        for _ in embeddings:
            pass
        counts = (f"{count:,} with {words}" for (*_, words), count in sorted(self._tally.items()))
        say("; ".join(counts))
        return self._is_all_settled

    def _search_each(self, graphs: Iterable[EdgeList]) -> Iterator[Embedding]:
        """Print the line of each graph, and yield its embedding if that is to be written."""
        for number, (labels, edges) in enumerate(graphs, self._options.index or 0):
            task = _task(labels, edges, self._options)
            try:
                if self._options.output:
                    task.require_connected()
                search = task.searched(self._goal)
            except (InvalidEmbeddingError, LimitError) as error:
                raise type(error)(f"graph {number}: {error}") from None
            words = _bounds_in_words(search, task.spacing)
            self._lines.write(f"{number}: {words}\n")
            self._tally[search.lower, search.upper, words] += 1
            self._is_all_settled &= search.is_decided(self._goal)
            if self._options.output and (self._goal is None or search.upper <= self._goal):
                yield from task.embeddings_of(search)


def _bounds_in_words(search: GenusSearch, spacing: int) -> str:
    measure = "genus" if search.orientable else "crosscaps"
    lower = search.lower // spacing
    if search.upper == search.lower:
        return f"{measure} {lower}"
    if search.upper == math.inf:
        return f"{measure} {lower} or more"
    return f"{measure} {lower} to {int(search.upper) // spacing}"
