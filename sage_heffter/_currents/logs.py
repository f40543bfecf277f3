"""A current graph, held as its logs.

A current graph is a graph on a surface whose arcs carry elements of a group. The *log* of a face
lists the currents along it, with the letter of each vortex that it passes. Each edge is passed
twice, and so stands in the logs as some current c and as -c. A dead-end arc stands there once.

The logs are the rotations of the dual map. So they are held as that map: its vertices are the
logs, its darts are the currents in them, and its faces are the vertices of the current graph. An
edge of the dual is twisted if both passages along it run the same way.

Reading a log backwards twists or untwists its edges to other logs, and derives the same surface.
If the current graph lies on an orientable surface, that removes all twists.
"""

from __future__ import annotations

from collections.abc import Hashable, Sized
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .._base.arithmetic import (
    Bools,
    Ints,
    inverse,
    lengths_of,
    mirrored_runs,
    offsets_of,
    places_in_runs,
    run_numbers,
    split,
    switching,
)
from .._base.groups import Group
from .._embedding.lift.base import BaseMap
from .._embedding.surface import Walks, trace_faces

NO_LETTER = -1


class Marked(NamedTuple):
    """A current with what the bare element does not tell."""

    current: int
    #: Where a log has a current several times: a number that it shares with its negative. Else 0.
    copy: int
    is_twisted: bool


#: One entry of a log: the number of an element, perhaps with marks, or a letter.
Entry = int | Marked | str


def marked(current: int | Marked) -> Marked:
    """Return a current with its marks, which may be none."""
    return current if isinstance(current, Marked) else Marked(current, 0, False)


def log_name(number: int, logs: Sized) -> str:
    """Return what a message calls one of ``logs``."""
    return "the log" if len(logs) == 1 else f"log {number}"


def entry_text(group: Group, entry: Entry) -> str:
    """Return an entry as it is written: ``x``, ``5``, ``5*`` if twisted, ``5_2`` for a copy."""
    if isinstance(entry, str):
        return entry
    if not isinstance(entry, Marked):
        return group.text(entry)
    copy = f"_{entry.copy}" if entry.copy else ""
    star = "*" if entry.is_twisted else ""
    return group.text(entry.current) + copy + star


@dataclass(frozen=True, eq=False)
class Logs:
    """Log ``i`` is the rotation at vertex ``i`` of ``dual``, and belongs to the ``i``-th coset."""

    dual: BaseMap
    #: The letters of the vortices, sorted.
    letters: tuple[str, ...]
    #: For each current, the number of the letter that follows it, or ``NO_LETTER``.
    letter_after: Ints

    @classmethod
    def without_letters(cls, dual: BaseMap) -> Logs:
        return cls(dual, (), np.full(len(dual.steps), NO_LETTER))

    @property
    def group(self) -> Group:
        return self.dual.group

    # The vertices of the current graph, less the ends of dead-end arcs

    @cached_property
    def vertices(self) -> Walks:
        """The faces of the dual. Their steps are the currents that leave each vertex."""
        return trace_faces(self.dual.successor, self.dual.reverse, self.dual.twisted)

    @cached_property
    def vertex_letters(self) -> Ints:
        return self.letter_after[self.vertices.corners[self.vertices.offsets[:-1]]]

    def _is_plain(self) -> Bools:
        return self.vertex_letters == NO_LETTER

    def satisfies_kirchhoff_law(self) -> bool:
        """Return whether the currents add up to 0 at each vertex that has no letter."""
        sums = self.group.sums(self.dual.steps[self.vertices.darts], self.vertices.offsets)
        return not sums[self._is_plain()].any()

    def is_cubic(self) -> bool:
        """Return whether each vertex that has no letter has degree 3."""
        return bool((lengths_of(self.vertices.offsets)[self._is_plain()] == 3).all())

    def has_each_element_once(self) -> bool:
        """Return whether each log has every element but 0, and has none twice."""
        dual, order = self.dual, self.group.order
        if (dual.degrees != order - 1).any() or not dual.steps.all():
            return False
        return bool(np.bincount(dual.tails * order + dual.steps).max() == 1)

    # The entries

    def copies(self) -> Ints:
        """Number the edges that look alike in the logs from 1, and give 0 to all others."""
        dual = self.dual
        looks = dual.tails * self.group.order + dual.steps
        first_darts = np.flatnonzero(np.arange(len(looks)) <= dual.reverse)
        edge_looks = np.minimum(looks, looks[dual.reverse])[first_darts]
        _, kinds, counts = np.unique(edge_looks, return_inverse=True, return_counts=True)
        ranks = inverse(np.argsort(kinds, kind="stable")) - offsets_of(counts)[kinds]
        numbers = np.where(counts[kinds] > 1, ranks + 1, 0)
        copies = np.empty_like(looks)
        copies[first_darts] = numbers
        copies[dual.reverse[first_darts]] = numbers
        return copies

    def with_letters(self, currents: list[Any]) -> list[list[Any]]:
        """Return the logs, given something to stand for each current."""
        logs = split(currents, self.dual.offsets)
        if not self.letters:
            return logs
        result = []
        for log, letters in zip(logs, split(self.letter_after.tolist(), self.dual.offsets)):
            entries = []
            for current, letter in zip(log, letters):
                entries.append(current)
                if letter != NO_LETTER:
                    entries.append(self.letters[letter])
            result.append(entries)
        return result

    def entries(self) -> list[list[Entry]]:
        """Return the logs, with the marks that are needed in order to read them back."""
        currents: list[Any] = self.dual.steps.tolist()
        copies, twisted = self.copies(), self.dual.twisted
        for dart in np.flatnonzero((copies > 0) | twisted).tolist():
            currents[dart] = Marked(currents[dart], int(copies[dart]), bool(twisted[dart]))
        return self.with_letters(currents)

    def has_marks(self) -> bool:
        """Return whether some current needs a star or a subscript."""
        return bool(self.dual.twisted.any() or self.copies().any())

    # Which way each log runs, and where it starts

    def untwisted(self) -> Logs:
        """Return the logs, all running the way of log 0, unless the current graph is a cascade."""
        dual = self.dual
        if not dual.twisted.any():
            return self
        runs_backwards = switching(dual.order, dual.tails, dual.heads, dual.twisted)
        if runs_backwards is None:
            return self
        is_reversed = runs_backwards[dual.tails]
        predecessor = inverse(dual.successor)
        darts = np.where(is_reversed, mirrored_runs(dual.offsets), np.arange(len(dual.steps)))
        reverse = darts[dual.reverse[darts]]
        no_twists = np.zeros_like(dual.twisted)
        plain = BaseMap(self.group, dual.offsets, reverse, dual.steps[darts], no_twists)
        # In a reversed log, a current is followed by the letter that stood before it.
        corners = np.where(is_reversed, predecessor[darts], darts)
        return Logs(plain, self.letters, self.letter_after[corners])

    def restarted(self, starts: Ints) -> Logs:
        """Return the logs that hold the darts ``starts``, in that order, each from that dart."""
        dual = self.dual
        order = dual.tails[starts]
        places, offsets = places_in_runs(dual.offsets, order)
        logs = order[run_numbers(offsets)]
        first = dual.offsets[logs]
        shifts = starts[run_numbers(offsets)] - first
        darts = first + (places - first + shifts) % dual.degrees[logs]
        reverse = inverse(darts)[dual.reverse[darts]]
        moved = BaseMap(self.group, offsets, reverse, dual.steps[darts], dual.twisted[darts])
        return Logs(moved, self.letters, self.letter_after[darts])

    def least_currents(self) -> Ints:
        """Return for each log the dart of its least current; of several, the first."""
        dual = self.dual
        return np.lexsort((dual.steps, dual.tails))[dual.offsets[:-1]]

    def _started_from(self, dart: int) -> Logs:
        """Start log 0 at ``dart``, and each other log where a search from there first meets it."""
        dual = self.dual
        starts = {0: dart}
        reached = [0]
        for log in reached:
            if len(reached) == dual.order:
                break
            around = range(dual.offsets[log], dual.offsets[log + 1])
            for arrival in dual.reverse[np.roll(around, around.start - starts[log])].tolist():
                other = int(dual.tails[arrival])
                if other not in starts:
                    starts[other] = arrival
                    reached.append(other)
        return self.restarted(np.array([starts[log] for log in range(dual.order)]))

    def is_same_as(self, other: Logs) -> bool:
        """Return whether two current graphs differ at most in where their logs start."""
        if self.invariant() != other.invariant():
            return False
        ours = self._started_from(0)
        first_log = other.dual.steps[: other.dual.offsets[1]]
        for dart in np.flatnonzero(first_log == self.dual.steps[0]).tolist():
            theirs = other._started_from(dart)
            same_letters = np.array_equal(ours.letter_after, theirs.letter_after)
            if same_letters and ours.dual.is_same_as(theirs.dual):
                return True
        return False

    def invariant(self) -> Hashable:
        """Return a value that does not depend on where the logs start, for a hash."""
        steps = self.dual.steps
        corners = np.sort(steps * self.group.order + steps[self.dual.successor])
        return self.group, self.letters, self.dual.order, corners.tobytes()
