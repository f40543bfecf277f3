"""Unfolding a surface as one would a paper model: every side 1 long, with room between the arms.

The pieces are laid down one at a time, each on a side of an earlier one and as near to the middle
as there is room. A piece that finds no room takes it: the few pieces in its way are lifted, and
wait for another turn. It is a search, and may fail, as it must where the surface is nearly flat.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from .._base.progress import Report, progress
from .frames import Frame, on_circle, regular, unplaced
from .sides import Patches

#: The least distance between the corners, and the middles of the sides, of different pieces.
_GAP = 0.4
#: A long piece may have this angle, in turns, at the ends of its first side.
_NARROW = 105 / 360
#: A search tries each side so many times on average. If it fails, it starts from another piece.
_EFFORT, _STARTS = 50, 6
#: The most tries that go into packing the pieces closer, once all have been laid.
_PACKING = 25_000
#: At first a triangle lifts fewer pieces than this. With only three sides to be laid on, too many
#: of those that it lifts would find no room again.
_FEW = 5


def _drop(count: int) -> list[complex]:
    """Return a convex polygon with sides of length 1 that is narrow at its first side."""
    low, high = 0.0, 50.0
    for _ in range(50):  # The more of the turning is done at the far end, the nearer the ends.
        power = (low + high) / 2
        turning = np.sin(np.pi * np.arange(1, count - 1) / (count - 1)) ** power
        headings = 0.5 - _NARROW + 2 * _NARROW * np.append(0, np.cumsum(turning)) / turning.sum()
        corners = 1 + np.cumsum(on_circle(headings))
        low, high = (power, high) if corners[-1].real < 0 else (low, power)
    return [0j, 1 + 0j, *corners[:-1].tolist()]


@cache
def _shapes(count: int) -> list[list[complex]]:
    """Return the polygons to try, the better first. Each has its first side from 0 to 1."""
    return [regular(count).tolist()] + ([_drop(count)] if count > 6 else [])


class _Move(NamedTuple):
    """A piece laid with ``sides[k]`` from ``corners[k]`` to the next, ``sides[0]`` being glued."""

    piece: int
    sides: list[int]
    corners: list[complex]
    #: Whether it lies face down, so that its sides run from their stops to their starts.
    is_mirrored: bool

    def distance(self) -> float:
        """Return how far its middle is from the origin, rounded so that ties are ties anywhere."""
        return round(abs(sum(self.corners)) / len(self.corners), 6)

    def marks(self) -> Iterator[tuple[complex, tuple[complex, ...]]]:
        """Yield the new corners and the middles of the new sides, each with the corners at it."""
        for corner in self.corners[2:]:
            yield corner, ()
        for ends in zip(self.corners[1:], self.corners[2:] + self.corners[:1]):
            yield (ends[0] + ends[1]) / 2, ends


def _cell(point: complex) -> tuple[int, int]:
    return math.floor(point.real), math.floor(point.imag)


class _Table:
    """The pieces that have been laid, as a tree."""

    def __init__(self, pieces: Patches) -> None:
        self.rims = [rim.tolist() for rim in pieces.rims]
        self.place = {p: (i, k) for i, rim in enumerate(self.rims) for k, p in enumerate(rim)}
        self.mates = pieces.sides.mates.tolist()
        upright = pieces.turned == pieces.turned[pieces.sides.mates]
        self._flips = (upright == pieces.sides.parallel).tolist()
        self.laid: dict[int, _Move] = {}
        self._children: list[set[int]] = [set() for _ in self.rims]
        self._marks: dict[tuple[int, int], dict[complex, tuple[int, tuple[complex, ...]]]]
        self._marks = defaultdict(dict)

    def parent(self, move: _Move) -> int:
        return self.place[self.mates[move.sides[0]]][0]

    def _move(self, p: int, shape: int, a: complex, b: complex, is_mirrored: bool) -> _Move:
        piece, k = self.place[p]
        rim = self.rims[piece][k:] + self.rims[piece][:k]
        corners = [a, b, *(a + (b - a) * z for z in _shapes(len(rim))[shape][2:])]
        return _Move(piece, rim[:1] + rim[:0:-1] if is_mirrored else rim, corners, is_mirrored)

    def moves(self, p: int) -> Iterator[_Move]:
        """Yield the ways to glue side ``p`` to its mate, if that has been laid."""
        piece, k = self.place[self.mates[p]]
        if base := self.laid.get(piece):
            k = (k - self.place[base.sides[0]][1]) * (-1 if base.is_mirrored else 1)
            b, a = (base.corners[j % len(base.corners)] for j in (k, k + 1))
            for shape in range(len(_shapes(len(self.rims[self.place[p][0]])))):
                yield self._move(p, shape, a, b, base.is_mirrored != self._flips[p])

    def start(self, piece: int) -> _Move:
        """Lay the first piece, round the origin."""
        middle = complex(regular(len(self.rims[piece])).mean())
        move = self._move(self.rims[piece][0], 0, -middle, 1 - middle, False)
        self.laid[piece] = move
        a, b = move.corners[:2]
        for point, ends in (*move.marks(), (a, ()), (b, ()), ((a + b) / 2, (a, b))):
            self._marks[_cell(point)][point] = piece, ends
        return move

    def in_the_way(self, move: _Move) -> Iterator[int]:
        """Yield the pieces that ``move`` comes too near, some of them more than once."""
        for point, ends in move.marks():
            x, y = _cell(point - _GAP * (1 + 1j))
            for cell in ((x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)):
                for other, (piece, its_ends) in self._marks[cell].items():
                    # Sides from one corner cannot cross, and their far ends are kept apart.
                    if abs(other - point) < _GAP and not any(end in ends for end in its_ends):
                        yield piece

    def lay(self, move: _Move) -> None:
        self.laid[move.piece] = move
        self._children[self.parent(move)].add(move.piece)
        for point, ends in move.marks():
            self._marks[_cell(point)][point] = move.piece, ends

    def borne_by(self, pieces: set[int], most: float) -> set[int] | None:
        """Return ``pieces`` with all that hang from them, unless those are over ``most``."""
        found, queue = set(pieces), list(pieces)
        for piece in queue:
            queue += self._children[piece] - found
            found |= self._children[piece]
            if len(found) > most:
                return None
        return found

    def lift(self, piece: int) -> None:
        move = self.laid.pop(piece)
        self._children[self.parent(move)].discard(piece)
        for point, _ in move.marks():
            del self._marks[_cell(point)][point]


class _Search:
    """Lays the pieces on a table, no farther out than ``reach``."""

    def __init__(self, table: _Table, root: int, report: Report) -> None:
        self.table, self._root, self._report = table, root, report
        self.reach, self._tries = math.inf, 0.0
        #: How many pieces each may lift. It grows each time that the piece has to use force.
        are_triangles = all(len(rim) == 3 for rim in table.rims)
        self._allowed = [_FEW if are_triangles else math.inf] * len(table.rims)
        self._offers: list[tuple[float, int]] = []
        #: What it costs to glue each side by force. It grows each time, lest the search circle.
        self._costs = [0] * len(table.mates)
        self._offer_neighbours(table.start(self._root))

    def _offer(self, p: int) -> None:
        if move := next(self.table.moves(p), None):
            heapq.heappush(self._offers, (move.distance(), p))

    def _offer_neighbours(self, move: _Move) -> None:
        for p in move.sides:
            if self.table.place[q := self.table.mates[p]][0] not in self.table.laid:
                self._offer(q)

    def _moves(self, p: int) -> Iterator[_Move]:
        self._tries += len(self.table.rims[self.table.place[p][0]]) / 3
        return (move for move in self.table.moves(p) if move.distance() < self.reach)

    def _lay(self, move: _Move) -> None:
        self.table.lay(move)
        self._offer_neighbours(move)

    def _lift(self, pieces: set[int]) -> None:
        for piece in pieces:
            self.table.lift(piece)
        for piece in pieces:
            for p in self.table.rims[piece]:
                self._offer(p)

    def _grow(self) -> None:
        """Lay all pieces that there is room for."""
        table = self.table
        while self._offers:
            p = heapq.heappop(self._offers)[1]
            if table.place[p][0] not in table.laid:
                for move in self._moves(p):
                    if next(table.in_the_way(move), None) is None:
                        self._lay(move)
                        break

    def _force(self, piece: int) -> None:
        """Lay ``piece`` where the least has to be lifted for it."""
        table, least, best = self.table, self._allowed[piece], None
        self._allowed[piece] += 1
        for p in table.rims[piece]:
            for move in self._moves(p):
                lifted = table.borne_by(set(table.in_the_way(move)), least)
                if lifted is not None and self._root not in lifted:
                    cost = len(lifted) + self._costs[p]
                    if cost < least:
                        least, best = cost, (move, lifted)
        if best:
            move, lifted = best
            self._costs[move.sides[0]] += 3
            self._lift(lifted)
            if table.parent(move) in table.laid:
                self._lay(move)

    def complete(self, effort: float) -> bool:
        """Lay the rest of the pieces, and return whether ``effort`` tries in all were enough."""
        everything = set(range(len(self.table.rims)))
        self._grow()
        while (waiting := everything - self.table.laid.keys()) and self._tries < effort:
            self._report(self._tries / effort)
            for piece in sorted(waiting):
                if piece not in self.table.laid:
                    self._force(piece)
                    self._grow()
        return not waiting

    def packed(self) -> list[_Move]:
        """Return the moves of a complete table, after lessening the reach as long as that works."""
        laid = self.table.laid
        effort = self._tries + min(len(self.table.mates) ** 2, _PACKING)
        while True:
            moves = list(laid.values())
            self.reach = 0.97 * max(move.distance() for move in moves)
            far = {move.piece for move in moves if move.distance() >= self.reach}
            self._lift(self.table.borne_by(far, math.inf) or far)
            if not self.complete(effort):
                return moves


def unfolded(pieces: Patches, tries: int) -> tuple[Patches, Frame] | None:
    """Return a disc and the places of all its corners, if so many ``tries`` find them."""
    longest = sorted(range(len(pieces.rims)), key=lambda piece: -len(pieces.rims[piece]))
    effort = min(_EFFORT * len(pieces.sides), tries)
    for root in longest[: min(_STARTS, tries // effort)]:
        with progress("Unfolding") as report:
            search = _Search(_Table(pieces), root, report)
            if search.complete(effort):
                return _framed(pieces, search.packed())
    return None


def _framed(pieces: Patches, moves: list[_Move]) -> tuple[Patches, Frame]:
    glued = pieces.glued.copy()
    glued[[move.sides[0] for move in moves[1:]]] = True
    disc = Patches(pieces.sides, glued | glued[pieces.sides.mates])
    places = unplaced(disc)
    for move in moves:
        corners = pieces.stops if move.is_mirrored else pieces.starts
        places[disc.copies[corners[move.sides]]] = move.corners
    p = moves[0].sides[0]
    return disc, Frame(places if disc.turned[p] == pieces.turned[p] else places.conj())
