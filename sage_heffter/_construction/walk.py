"""A local search that closes the lines of one side, by walking their faults about.

A line with the sum ``s`` closes if it gives up an entry ``x`` for ``x - s``, and the line that
held that entry takes over the fault. So a fault walks from line to line until it meets another,
and the two become one. Random exchanges change the faults now and then. Where no line may sum
to zero, those exchanges are all that is needed.

With ``j`` of ``n`` lines open, a meeting takes some ``n/j`` steps, which would add up to
``n log n``. So once faults are rare they leave *trails*: a fault need only cross the trail of
another, which then walks back to it. That takes some ``sqrt(n/j)`` steps, and linear time in all.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from .._base.progress import Report
from .lines import Lines, Move

#: Faults are rare when a step meets one less than once in so many times.
_RARE = 8
#: The last few faults walk without trails, as do any that are left after so many rounds.
_FEW, _ROUNDS = 5, 100
#: A fault that is on the same line after so many steps is stuck.
_PATIENCE = 256


def close(lines: Lines, steps: int, report: Report) -> bool:
    """Try to close every line, in two walks of at most so many ``steps``; return whether it did."""
    count, length = len(lines.lines), len(lines.lines[0])
    if lines.distinct and not all(map(lines.part_repeats, range(count))):
        return False
    walk, pending = _Walk(lines), list(range(count))
    rare = count // (_RARE * length)
    if rare > _FEW and lines.request.zero_sum:
        walk.aims = True
        walk.reduce(pending, rare, steps, report)
        for _ in range(_ROUNDS):
            if not _FEW < len(pending) <= 2 * rare:
                break
            pending = walk.in_pairs(pending, math.isqrt(_RARE * count // (length * len(pending))))
    return walk.reduce(pending, 0, steps, report)


@dataclass(eq=False)
class _Trail:
    """Some open lines, the steps that led their faults there, and every line on the way."""

    pending: list[int]
    steps: list[list[Move]] = field(default_factory=list)
    passed: list[int] = field(default_factory=list)


class _Walk:
    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        #: A flag on each line that may be open, or lies on the trail of a fault at rest.
        self.is_sought = bytearray([1]) * len(lines.lines)
        self.trail_at: dict[int, _Trail] = {}
        #: This line moves before one that it has opened, which would just undo the exchange.
        self.stuck = -1
        #: Whether the lines are so many that the last fault should not go by chance alone.
        self.aims = False

    def _settle(self, pending: list[int]) -> int:
        """Drop closed lines from the end of ``pending``; return how many lines are left."""
        while pending and not self.lines.is_open(pending[-1]):
            self.is_sought[pending.pop()] = 0
        return len(pending)

    def _make(self, moves: list[Move], pending: list[int]) -> None:
        """Make moves with the last of the lines ``pending``, and list any line that they open."""
        for x, y in moves:
            other = self.lines.owner[y >> 1]
            self.lines.exchange(x, y)
            if not self.is_sought[other]:
                self._settle(pending)
                self.is_sought[other] = 1
                pending.insert(len(pending) - (self.stuck in pending[-1:]), other)

    def reduce(self, pending: list[int], most: int, steps: int, report: Report) -> bool:
        """Walk until at ``most`` so many lines are ``pending``; return whether it came to that."""
        before = -1
        for step in range(steps):
            if self._settle(pending) <= most:
                return True
            if step % _PATIENCE == 0:
                self.stuck, before = before if before == pending[-1] else -1, pending[-1]
                report(1 - len(pending) / len(self.is_sought))
            self._make(self.lines.next_moves(pending, self.is_sought, self.aims), pending)
        return False

    def in_pairs(self, pending: list[int], steps: int) -> list[int]:
        """Let the faults lay trails, in twos so that they can exchange; return the open lines."""
        half = len(pending) // 2
        trails = [_Trail(pending[i::half]) for i in range(half)]
        for trail in trails:
            self._rest(trail)
        for trail in trails:
            self._lay(trail, steps)
        for trail in trails:
            self._forget(trail)
        self.trail_at.clear()
        return [i for trail in trails for i in trail.pending]

    def _lay(self, trail: _Trail, steps: int) -> None:
        """Walk the faults of ``trail``, until they have met another or taken so many ``steps``."""
        lines, pending = self.lines, trail.pending
        for i in pending:
            del self.trail_at[i]
        for _ in range(steps):
            if self._settle(pending) < 2:
                break
            if not (moves := lines.next_moves(pending, self.is_sought)):
                continue
            met = lines.owner[moves[0][1] >> 1]
            if (other := self.trail_at.get(met)) and other.steps:
                self._walk_back(other, met)  # the next step finds the line open
                continue
            trail.steps.append(moves)
            trail.passed += pending[-1], met
            self._make(moves, pending)
            if other:  # steps that involve the lines of another cannot be taken back
                trail.steps, trail.passed = [], []
                break
        self._rest(trail)

    def _rest(self, trail: _Trail) -> None:
        for i in trail.pending + trail.passed:
            self.trail_at[i], self.is_sought[i] = trail, 1

    def _walk_back(self, trail: _Trail, line: int) -> None:
        while trail.steps and not self.lines.is_open(line):
            for x, y in trail.steps.pop():
                self.lines.exchange(y, x)
        self._forget(trail)

    def _forget(self, trail: _Trail) -> None:
        """Leave nothing of ``trail`` but its open lines."""
        touched = dict.fromkeys(trail.pending + trail.passed)
        for i in touched:
            del self.trail_at[i]
            self.is_sought[i] = 0
        trail.pending, trail.steps, trail.passed = list(filter(self.lines.is_open, touched)), [], []
        self._rest(trail)
