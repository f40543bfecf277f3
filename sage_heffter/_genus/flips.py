"""A local search for an embedding on a given surface, by flipping edges.

**Problem.** Embed a 2-connected simple graph with a given Euler genus, or with little more.

**Invariant.** A connected spanning subgraph is embedded, with discs for faces; the other edges are
*missing*. Only adding a handle or a crosscap changes the surface. What is found is an embedding of
the whole graph; the search proves nothing about the surfaces on which it fails.

**Method.** A face is *long* if it is longer than the girth; only such a face can have a chord.

- *Fill.* If a missing edge is a chord of a long face, draw it there.
- *Flip.* Otherwise move there a chord that is present elsewhere. The two faces that it leaves
  become a long face, so flips follow one another in a walk. The walk never undoes its last flip,
  and so does not waste its time going to and fro.
- *Exchange.* If the ends of a missing edge lie on two adjacent faces, draw it in place of the edge
  between those, which is then the missing one.
- *Shake.* If nothing has been filled for a long time, remove a few edges at random.

The surface *grows* to the one that is aimed at by one handle at a time, each for a missing edge,
with flips in between to keep the faces short. With m of the E edges of a dense graph missing, about
E/m flips lead to a fill. If edges stay missing on that surface for too long, it grows further.

The last edge of a triangulation is harder. One quadrilateral is left and its walk has no choices;
after about √E flips it meets its own trail, and runs back along it. Two or more walks alter each
other's trails, and so escape. That is the reason for shaking, and for letting the long faces take
short turns.

EXAMPLES:

K_7 on the torus::

    sage: from sage_heffter._genus.flips import FlipSearch
    sage: from sage_heffter._search.quotient import Quotient
    sage: from sage_heffter._search.random_numbers import RandomNumbers
    sage: K7 = Quotient(7, [(u, v) for u in range(7) for v in range(u)])
    sage: search = FlipSearch(K7, 3, True, RandomNumbers(0), aim=2, ceiling=4, persistence=10^6)
    sage: search.run(10^7), search.has_found, search.map.face_count()
    (True, True, 14)
"""

from __future__ import annotations

from .._search.flags import NONE, OPPOSITE, OTHER_END, integers, long_integers
from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .._search.random_numbers import RandomNumbers

# Waiting times, in steps for each edge of the graph.
#: Before the growing surface gets its next handle; this is divided by the missing edges.
_WAIT_WHILE_GROWING = 8
_WAIT_BEFORE_SHAKING = 6
#: For the last shake on a surface to be made good.
_WAIT_AFTER_SHAKING = 100

#: The most edges that one shake removes.
_SHAKEN_EDGES = 8
#: No shake is made while so many more edges are missing than at best.
_MOST_SETBACK = 3
#: Walks get so many steps for each step that is spent on exchanges.
_STEPS_PER_EXCHANGE_STEP = 2


class FlipSearch:
    """One attempt at the Euler genus ``aim``, and then at more, but below ``ceiling``.

    The last missing edge is given ``persistence`` steps on each surface. A step is one side of a
    face that is traced, so a flip in a triangulation takes about ten.

    A face is named by a flag by which it leaves a vertex. That flag also names the corner there.
    """

    def __init__(
        self,
        graph: Quotient,
        girth: int,
        orientable: bool,
        random: RandomNumbers,
        aim: int,
        ceiling: int,
        persistence: int,
    ) -> None:
        self.graph = graph
        self.map = PartialMap(graph)
        self.euler_genus = 0
        self.steps = 0
        self.has_found = False
        self._girth = girth
        self._orientable = orientable
        self._random = random
        self._aim = aim
        self._ceiling = ceiling
        self._persistence = persistence
        #: The missing edges are the first ``missing_count`` here; ``_place`` says where each is.
        self.missing_count = 0
        self._missing = integers(graph.size)
        self._place = integers(graph.size)
        #: At least one flag of every long face waits; the others have gone out of date.
        self._waiting_count = 0
        self._waiting = integers(4 * graph.size)
        self._is_waiting = integers(4 * graph.size)
        #: For each waiting flag, the edge whose flip made its face, or ``NONE``.
        self._last_flipped = integers(4 * graph.size)
        #: The flags of the face that was traced last.
        self._face_length = 0
        self._face = integers(2 * graph.size)
        # An edge, vertex or flag is marked if it has the present value of ``_mark``.
        self._mark = 0
        self._edge_mark = long_integers(graph.size)
        self._vertex_mark = long_integers(graph.order)
        self._flag_mark = long_integers(4 * graph.size)
        #: For a marked vertex, its place in the face; for a marked flag, where its face began.
        self._visit = integers(graph.order)
        self._face_start = integers(4 * graph.size)
        self._embed_tree()
        self._start_on_new_surface()

    def _embed_tree(self) -> None:
        """Start with a spanning tree in the sphere, grown breadth first from a random edge."""
        for edge in range(self.graph.size):
            self._note_missing(edge)
        first = 2 * self._random.below(2 * self.graph.size)
        self._draw(first // 2, NONE, NONE)
        self._queue(first, NONE)
        self._mark += 1
        # Until the tree is grown, ``_face`` holds one flag at each of its vertices.
        self._face[0] = first
        self._face[1] = first ^ OPPOSITE
        self._vertex_mark[self._vertex(first)] = self._mark
        self._vertex_mark[self._vertex(first ^ OPPOSITE)] = self._mark
        count = 2
        for done in range(self.graph.order):
            vertex = self._vertex(self._face[done])
            for place in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
                dart = self.graph.darts[place]
                if self._vertex_mark[self.graph.tail[dart ^ 1]] != self._mark:
                    self._vertex_mark[self.graph.tail[dart ^ 1]] = self._mark
                    self._draw(dart, self._face[done], NONE)
                    self._face[count] = 2 * (dart ^ 1)
                    count += 1

    # Which move comes when

    def run(self, deadline: int) -> bool:
        """Go on until the graph is embedded or the attempt has failed; or pause at a deadline."""
        while self.missing_count > 0:
            if self.steps >= deadline:
                return False
            self.steps += 1
            if self.euler_genus < self._aim:
                self._move_while_growing()
            elif not self._has_stalled():
                self._move_on_the_surface()
            else:
                # One crosscap makes room for three edges at most.
                increase = 2 if self._orientable or self.missing_count > 3 else 1
                if self.euler_genus + increase >= self._ceiling:
                    return True
                self._enlarge_surface(increase)
        self.has_found = True
        return True

    def _start_on_new_surface(self) -> None:
        #: The fewest edges that were missing on this surface, and the step at which that was.
        self._record = self.graph.size
        self._record_step = self.steps
        #: The same since the last shake.
        self._fewest_since_shake = self.graph.size
        self._next_shake = self.steps
        self._next_exchange = self.steps

    def _move_while_growing(self) -> None:
        wait = _WAIT_WHILE_GROWING * self.graph.size // self.missing_count + 10 * self._girth
        if self._waiting_count == 0 or self.steps > self._record_step + wait:
            self._enlarge_surface(self._aim - self.euler_genus)
        elif self._take_turn():
            self._record_step = self.steps

    def _has_stalled(self) -> bool:
        if self.missing_count < self._record:
            self._record = self.missing_count
            self._record_step = self.steps
        overtime = self.steps - self._record_step - self._persistence // self._record
        if self.missing_count == self._record:
            return overtime > 0
        return overtime > _WAIT_AFTER_SHAKING * self.graph.size

    def _move_on_the_surface(self) -> None:
        if self.missing_count < self._fewest_since_shake:
            self._fewest_since_shake = self.missing_count
            self._next_shake = self.steps + _WAIT_BEFORE_SHAKING * self.graph.size
        if self.steps > self._next_shake and self.missing_count < self._record + _MOST_SETBACK:
            self._shake()
            self._fewest_since_shake = self.graph.size
        elif self.steps > self._next_exchange or self._waiting_count == 0:
            before = self.steps
            self._exchange()
            self._next_exchange = self.steps + _STEPS_PER_EXCHANGE_STEP * (self.steps - before)
        else:
            self._take_turn()

    # Fills and flips

    def _take_turn(self) -> bool:
        """Walk a short way from one of the long faces; return whether an edge was filled."""
        place = self._random.below(self._waiting_count)
        flag = self._waiting[place]
        self._waiting_count -= 1
        self._waiting[place] = self._waiting[self._waiting_count]
        self._is_waiting[flag] = False
        if self.map.corner[flag] == NONE:
            return False
        self._trace(flag)
        if self._face_length <= self._girth:
            return False
        for side in range(self._face_length):
            if self._is_waiting[self._face[side]]:
                return False  # the face will have its turn by that flag
        return self._walk(self._last_flipped[flag])

    def _walk(self, last_flipped: int) -> bool:
        """Flip until an edge is filled, no flip is left or the turn is over; say if the first."""
        # A turn is shorter than the √E flips after which a walk meets its own trail.
        for _ in range(self.graph.degree(self._vertex(self._face[0])) // 2 + 2):
            self._choose_chord(last_flipped)
            dart = self._chord
            if self._is_fill:
                self._note_present(dart // 2)
                self._split_face()
                return True
            if dart == NONE or not self._separates_faces(2 * dart):
                self._queue(self._face[0], NONE)  # at a dead end the walk may turn back
                return False
            union = self._detach(2 * dart)
            self._split_face()
            self._trace(union)
            last_flipped = dart // 2
        self._queue(self._face[0], last_flipped)
        return False

    def _choose_chord(self, last_flipped: int) -> None:
        """Choose a random chord of the face that was traced: a missing one, if there is any.

        In a face with more sides than a vertex has edges, only its last visit to a vertex counts.
        """
        length = self._face_length
        self._chord = NONE
        self._is_fill = False
        self._candidates = 0
        self._mark += 1
        for side in range(length):
            self._edge_mark[self._face[side] // 4] = self._mark
        if last_flipped != NONE and self.map.corner[4 * last_flipped] != NONE:
            self._edge_mark[last_flipped] = self._mark
        if length <= 2 * self.graph.most_degree:
            for i in range(length - 2):
                for j in range(i + 2, length if i > 0 else length - 1):
                    u = self._vertex(self._face[i])
                    self._consider(self.graph.dart_between(u, self._vertex(self._face[j]), 0), i, j)
            self.steps += length * (length - 3) // 2
            return
        for i in range(length):
            self._vertex_mark[self._vertex(self._face[i])] = self._mark
            self._visit[self._vertex(self._face[i])] = i
        for i in range(length):
            u = self._vertex(self._face[i])
            if self._visit[u] == i:
                for place in range(self.graph.offsets[u], self.graph.offsets[u + 1]):
                    dart = self.graph.darts[place]
                    v = self.graph.tail[dart ^ 1]
                    if self._vertex_mark[v] == self._mark and self._visit[v] > i:
                        self._consider(dart, i, self._visit[v])
                self.steps += self.graph.degree(u) // 2

    def _consider(self, dart: int, i: int, j: int) -> None:
        """Give the chord from place ``i`` of the face to place ``j`` its fair chance."""
        if dart == NONE or self._edge_mark[dart // 2] == self._mark:
            return
        is_fill = self.map.corner[2 * dart] == NONE
        if is_fill and not self._is_fill:
            self._is_fill = True
            self._candidates = 0
        if is_fill == self._is_fill:
            self._candidates += 1
            if self._candidates == 1 or self._random.below(self._candidates) == 0:
                self._chord = dart
                self._chord_from = i
                self._chord_to = j

    def _split_face(self) -> None:
        """Draw the chosen chord, and queue the long ones of the two faces that it makes."""
        first = self._face[self._chord_from]
        second = self._face[self._chord_to]
        self._attach(self._chord, first, second)
        sides = self._chord_to - self._chord_from
        if sides + 1 > self._girth:
            self._queue(first, NONE)
        if self._face_length - sides + 1 > self._girth:
            self._queue(second, NONE)

    # The other moves

    def _exchange(self) -> None:
        """Draw a random missing edge in a face, or in place of the edge between two faces."""
        dart = 2 * self._missing[self._random.below(self.missing_count)]
        self._mark_faces_at(self.graph.tail[dart])
        v = self.graph.tail[dart ^ 1]
        between = first = second = NONE
        candidates = 0
        for place in range(self.graph.offsets[v], self.graph.offsets[v + 1]):
            even = 2 * self.graph.darts[place]
            if self.map.corner[even] == NONE:
                continue
            for at_v in range(even, even + (1 if self._orientable else 2)):
                if self._flag_mark[at_v] == self._mark:
                    self._draw_and_queue(dart, self._face_start[at_v], at_v)
                    return
                self._trace(at_v)
                for side in range(self._face_length):
                    flag = self._face[side]
                    at_u = self._face_start[flag ^ OPPOSITE]
                    is_adjacent = self._flag_mark[flag ^ OPPOSITE] == self._mark
                    if is_adjacent and flag // 4 not in (at_u // 4, at_v // 4):
                        candidates += 1
                        if self._random.below(candidates) == 0:
                            between, first, second = flag, at_u, at_v
        if between != NONE:
            self._erase(between)
            self._draw_and_queue(dart, first, second)

    def _mark_faces_at(self, vertex: int) -> None:
        """Mark the flags of the faces that leave ``vertex`` by even flags."""
        self._mark += 1
        for place in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
            start = 2 * self.graph.darts[place]
            if self.map.corner[start] != NONE:
                self._trace(start)
                for side in range(self._face_length):
                    self._flag_mark[self._face[side]] = self._mark
                    self._face_start[self._face[side]] = start

    def _shake(self) -> None:
        """Remove a few edges at random."""
        for _ in range(min(_SHAKEN_EDGES, self.graph.size // 10 + 1)):
            flag = 4 * self._random.below(self.graph.size)
            if self.map.corner[flag] != NONE and self._separates_faces(flag):
                self._queue(self._erase(flag), NONE)

    def _enlarge_surface(self, most: int) -> None:
        """Draw a missing edge or add a crosscap, raising the Euler genus by ``most`` at most."""
        dart = 2 * self._missing[self._random.below(self.missing_count)]
        v = self.graph.tail[dart ^ 1]
        at_u = self._random_corner(self.graph.tail[dart])
        at_v = NONE
        self._trace(at_u)
        for side in range(self._face_length):
            if self._vertex(self._face[side]) == v:
                at_v = self._face[side]
        if at_v != NONE:
            self._draw_and_queue(dart, at_u, at_v)
        elif not self._orientable and (most == 1 or self.euler_genus == 0):
            # The first addition is a crosscap, so that the surface is never orientable.
            # This face misses v, so it is not the only one, and it borders on another.
            border = at_u
            while not self._separates_faces(border):
                border = self.map.corner[border ^ OTHER_END]
            self.map.twist(border)
            self._queue(border, NONE)
            self.euler_genus += 1
        else:
            self._draw_and_queue(dart, at_u, self._random_corner(v))
            self.euler_genus += 2
        self._start_on_new_surface()

    def _random_corner(self, vertex: int) -> int:
        while True:
            place = self.graph.offsets[vertex] + self._random.below(self.graph.degree(vertex))
            self.steps += 1
            if self.map.corner[2 * self.graph.darts[place]] != NONE:
                return 2 * self.graph.darts[place]

    # Faces

    def _vertex(self, flag: int) -> int:
        return self.graph.tail[flag // 2]

    def _trace(self, start: int) -> None:
        """Write the flags by which the face of ``start`` leaves its vertices into ``_face``."""
        self._face[0] = start
        length = 1
        flag = self.map.corner[start ^ OTHER_END]
        while flag != start:
            self._face[length] = flag
            length += 1
            flag = self.map.corner[flag ^ OTHER_END]
        self._face_length = length
        self.steps += length

    def _separates_faces(self, start: int) -> bool:
        """Return whether the edge of ``start`` has a different face on each side."""
        flag = self.map.corner[start ^ OTHER_END]
        while flag // 4 != start // 4:
            flag = self.map.corner[flag ^ OTHER_END]
            self.steps += 1
        return flag == start

    def _queue(self, flag: int, last_flipped: int) -> None:
        if not self._is_waiting[flag]:
            self._is_waiting[flag] = True
            self._waiting[self._waiting_count] = flag
            self._waiting_count += 1
        self._last_flipped[flag] = last_flipped

    # Edges

    def _attach(self, dart: int, first: int, second: int) -> None:
        """Put an edge into the corners of two flags; a face that leaves by both is split."""
        # With the parity of ``first``, even flags stay paired with odd ones if they were.
        flag = 2 * dart + (0 if first == NONE else first % 2)
        self.map.attach(flag, first)
        self.map.attach(flag ^ OPPOSITE, second)

    def _detach(self, flag: int) -> int:
        """Take out an edge that separates two faces, and return a flag of their union."""
        following = self.map.corner[flag ^ OTHER_END]
        self.map.detach(flag)
        self.map.detach(flag ^ OPPOSITE)
        return following

    def _draw(self, dart: int, first: int, second: int) -> None:
        self._note_present(dart // 2)
        self._attach(dart, first, second)

    def _draw_and_queue(self, dart: int, first: int, second: int) -> None:
        self._draw(dart, first, second)
        self._queue(first, NONE)
        self._queue(second, NONE)

    def _erase(self, flag: int) -> int:
        self._note_missing(flag // 4)
        return self._detach(flag)

    def _note_missing(self, edge: int) -> None:
        self._missing[self.missing_count] = edge
        self._place[edge] = self.missing_count
        self.missing_count += 1

    def _note_present(self, edge: int) -> None:
        self.missing_count -= 1
        last = self._missing[self.missing_count]
        self._missing[self._place[edge]] = last
        self._place[last] = self._place[edge]
