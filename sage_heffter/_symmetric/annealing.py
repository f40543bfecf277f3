"""A local search for a map of a quotient whose lift has many faces, by simulated annealing.

**Problem.** Embed a connected quotient so that its lift is orientable or not, as asked, and has as
many faces as possible. For a current graph, some of those must be Hamilton cycles: its vortices.

**Invariant.** All edges are embedded all the time, so the lift is an embedding of the cover that
the group keeps. The surface changes freely. The search proves nothing.

**Method.** A face of the lift is *long* if it is longer than the girth. A move starts at a corner
of such a face.

- *Chord.* Walk along the face, and find the edge that closes that walk in the cover. Move it here,
  so that it cuts off a short face. In a triangulation this is a flip, and the next move is likely
  to start from the quadrilateral that it leaves. That move is not allowed to undo it.
- *Dart.* Move one end of an edge to another corner of its vertex, or twist it.

A face of the lift is *worth* (girth/length)^1.5, so that a few very long faces count for more than
many that are a little too long. A move that loses worth is undone, unless the loss is below a
random multiple of the *temperature*, which falls during the search.

A face of the quotient whose voltages do not cancel is a *branch point*. It is of use if the faces
over it are short, or vortices. Any other is fined: such faces hardly move, and so seldom meet to
cancel one another.

EXAMPLES:

Three loops over Z_7 lift to K_7 with 14 triangles::

    sage: from sage_heffter._search.quotient import Quotient
    sage: from sage_heffter._search.random_numbers import RandomNumbers
    sage: from sage_heffter._search.voltages import VoltageGroup
    sage: from sage_heffter._symmetric.annealing import Annealing
    sage: K7 = Quotient(1, [(0, 0)] * 3, VoltageGroup(7), voltages=[1, 2, 3])
    sage: search = Annealing(K7, 3, [0] * 7, RandomNumbers(0), goal=14, duration=10^5)
    sage: search.run(10^6), search.most_faces
    (True, 14)
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Sequence

from .._search.flags import NONE, OPPOSITE, OTHER_SIDE, integers, long_integers
from .._search.partial_map import PartialMap
from .._search.quotient import Quotient
from .._search.random_numbers import RandomNumbers

#: The worth of a shortest face of the lift. The next three are in the same units, and count once
#: for each element of the group.
_UNIT = 10_000
_VORTEX_BONUS = 15_000
_BRANCH_FINE = 2_500
#: The temperature starts at so much for each side of a shortest face, up to so many sides. It
#: falls to a half.
_HEAT_PER_SIDE = 700
_MOST_SIDES = 6
#: Faces longer than so many times the girth are all worth the same.
_LONGEST = 20

# How often, in 100 moves:
#: the move starts on the long face that the last one made;
_STAY = 95
#: it is a chord, if there is one;
_CHORD = 85
#: the walk before a chord is made longer by yet another side;
_LONGER = 15
#: the chord has a random voltage, and so makes branch points.
_BRANCH = 5
#: So many random flags are looked at for one on a long face.
_LOOKS = 100

#: Evenly spread values of the exponential distribution, in thousandths.
_EXPONENTIAL = array("i", [round(-1000 * math.log((i + 0.5) / 4096)) for i in range(4096)])


class FaceTracer:
    """Traces one face of a map on a quotient at a time, and says what lies over it."""

    def __init__(self, traced: PartialMap) -> None:
        self._map = traced
        self._graph = graph = traced.graph
        self._group = group = graph.group
        self._order_of = array("i", [group.order_of(x) for x in range(group.order)])
        #: The number of flags of the face, those flags, and the order of its net voltage.
        self.flag_count = 0
        self.flags = integers(4 * graph.size)
        self.rounds = 0
        #: The number of the faces over it, and their length.
        self.copies = 0
        self.length = 0
        self._visit = 0
        self._visited = long_integers(graph.order * group.order)

    def trace(self, start: int) -> None:
        """Trace the face that leaves a vertex by the flag ``start``."""
        count = 0
        voltage = 0
        flag = start
        while count == 0 or flag != start:
            arrival = self._graph.other_end(flag)
            self.flags[count] = flag
            self.flags[count + 1] = arrival
            count += 2
            voltage = self._group.times(voltage, self._graph.voltage[flag // 2])
            flag = self._map.corner[arrival]
        self.flag_count = count
        self.rounds = self._order_of[voltage]
        self.copies = self._group.order // self.rounds
        self.length = count // 2 * self.rounds

    def is_hamiltonian(self) -> bool:
        """Return whether the faces over the traced one pass every vertex of the cover once."""
        if self.length != self._graph.order * self._group.order:
            return False
        if self.flag_count == 2:  # a loop whose voltage generates the group
            return True
        self._visit += 1
        voltage = 0
        for side in range(self.length):
            dart = self.flags[2 * side % self.flag_count] // 2
            vertex = self._graph.tail[dart] * self._group.order + voltage
            if self._visited[vertex] == self._visit:
                return False
            self._visited[vertex] = self._visit
            voltage = self._group.times(voltage, self._graph.voltage[dart])
        return True


class Annealing:
    """One attempt, of ``duration`` steps, at a lift with ``goal`` faces, ``vortices`` among them.

    For an orientable lift, ``signs`` has 1 for each element that is to reverse the orientation, and
    0 for the others. It is ``None`` for a non-orientable lift; then a sphere will do as well.

    A step is about one side of a face that is traced. A face is named by one of its flags.
    """

    def __init__(
        self,
        graph: Quotient,
        girth: int,
        signs: Sequence[int] | None,
        random: RandomNumbers,
        goal: int,
        duration: int,
        vortices: int = 0,
    ) -> None:
        self.graph = graph
        self.group = graph.group
        self.steps = 0
        #: The faces of the best lift of the kind asked for, or 0, and the corners below it.
        self.most_faces = 0
        self.best_corners = integers(4 * graph.size, NONE)
        self._map = PartialMap(graph)
        self._tracer = FaceTracer(self._map)
        self._girth = girth
        self._random = random
        self._goal = goal
        self._duration = duration
        self._vortices = vortices
        self._exponential = _EXPONENTIAL
        ratios = [girth / max(length, 1) for length in range(_LONGEST * girth + 1)]
        self._worth_of_length = array("i", [int(_UNIT * x * math.sqrt(x)) for x in ratios])

        self._orientable = signs is not None
        #: On an orientable lift, the darts whose odd flags run the way that even ones usually do.
        self._is_turned = integers(2 * graph.size)
        if signs is not None:
            for dart in range(1, 2 * graph.size, 2):
                self._is_turned[dart] = signs[graph.voltage[dart]]

        #: The name of the face of each flag.
        self._face_of = integers(4 * graph.size)
        # By the name of a face: the number of faces over it, how many of those may be vortices,
        # their length, their whole worth, and the edge whose move made it.
        self._copies = integers(4 * graph.size)
        self._hamiltonian = integers(4 * graph.size)
        self._length = integers(4 * graph.size)
        self._worth = long_integers(4 * graph.size)
        self._made_by = integers(4 * graph.size, NONE)
        #: The sums of the first two over all faces.
        self._face_count = 0
        self._hamiltonian_count = 0

        #: A flag on the shortest long face that the last move made, or ``NONE``.
        self._latest = NONE
        #: For each end of an edge that this move has shifted: its two flags, its old neighbour and
        #: its new one. Every face that has changed has one of them, before and after.
        self._touched = integers(8)
        self._touched_count = 0
        # A flag is marked if it has the present value of ``_mark``.
        self._mark = 0
        self._flag_mark = long_integers(4 * graph.size)
        self._embed_at_random()

    def _embed_at_random(self) -> None:
        for vertex in range(self.graph.order):
            first = self.graph.offsets[vertex]
            self._map.attach(2 * self.graph.darts[first], NONE)
            for count in range(1, self.graph.degree(vertex)):
                flag = 2 * self.graph.darts[first + count] + self._random.below(2)
                beside = 2 * self.graph.darts[first + self._random.below(count)]
                self._map.attach(self._fitting_side(flag, beside), beside)
        self._mark += 1
        for place in range(2 * self.graph.dart_count):
            flag = 2 * self.graph.darts[place // 2] + place % 2
            if self._flag_mark[flag] != self._mark:
                self._register(flag)
                self._face_count += self._copies[flag]
                self._hamiltonian_count += self._hamiltonian[flag]
        self._keep_if_best()

    def run(self, deadline: int) -> bool:
        """Go on until the goal is reached or the attempt is over; or pause at a deadline."""
        while self.most_faces < self._goal and self.steps < self._duration:
            if self.steps >= deadline:
                return False
            self.steps += 1
            self._touched_count = 0
            first = self._flag_on_long_face()
            if self._random.below(100) >= _CHORD or not self._move_chord(first):
                self._move_dart(first)
            if self._touched_count == 0:
                continue
            if self._is_accepted():
                self._register_new_faces()
                self._keep_if_best()
            else:
                self._undo()
        return True

    # The moves

    def _flag_on_long_face(self) -> int:
        """Return a random flag, which is seldom on a shortest face or on a vortex."""
        flag = self._latest
        if flag != NONE and self._random.below(100) < _STAY:
            for _ in range(self._random.below(4)):
                flag = self._map.corner[self.graph.other_end(flag)]
            self._latest = flag
            return flag
        self._latest = NONE
        has_spare_vortex = self._hamiltonian_count > self._vortices
        for _ in range(_LOOKS):
            self.steps += 1
            place = self._random.below(2 * self.graph.dart_count)
            flag = 2 * self.graph.darts[place // 2] + place % 2
            face = self._face_of[flag]
            is_vortex = self._hamiltonian[face] > 0 and not has_spare_vortex
            if self._length[face] > self._girth and not is_vortex:
                break
        return flag

    def _move_chord(self, first: int) -> bool:
        """Close a walk that leaves by ``first``; return ``False`` if no other edge does that."""
        sides = self._girth - 1
        voltage = 0
        if self._random.below(100) < _BRANCH:
            sides = self._random.below(self._girth)
            voltage = self._random.below(self.group.order)
        while self._random.below(100) < _LONGER:
            sides += 1
        second = first
        for _ in range(sides):
            voltage = self.group.times(voltage, self.graph.voltage[second // 2])
            second = self._map.corner[self.graph.other_end(second)]
        self.steps += sides
        u = self.graph.tail[first // 2]
        dart = self.graph.dart_between(u, self.graph.tail[second // 2], voltage)
        if dart == NONE or dart // 2 in (first // 4, second // 4):
            return False
        if dart // 2 != self._made_by[self._face_of[first]]:
            flag = self._fitting_side(2 * dart, first)
            self._shift(flag, first)
            if self.graph.reverse[dart] != dart:
                self._shift(self._fitting_side(flag ^ OPPOSITE, second), second)
        return True

    def _move_dart(self, first: int) -> None:
        """Move the dart of ``first`` beside another, or another beside it, or twist it."""
        vertex = self.graph.tail[first // 2]
        place = self.graph.offsets[vertex] + self._random.below(self.graph.degree(vertex))
        second = 2 * self.graph.darts[place] + self._random.below(2)
        if second // 2 == first // 2:
            if not self._orientable and self.graph.degree(vertex) > 1:
                self._shift(first, self._map.corner[first])
        elif self._random.below(2) == 0:
            self._shift(self._fitting_side(first, second), second)
        else:
            self._shift(self._fitting_side(second, first), first)

    def _fitting_side(self, flag: int, beside: int) -> int:
        """Return ``flag``, or its other side if only that keeps the lift orientable there."""
        if not self._orientable:
            return flag
        turns = self._is_turned[flag // 2] ^ self._is_turned[beside // 2]
        return flag - flag % 2 + (beside % 2 ^ turns)

    def _shift(self, flag: int, beside: int) -> None:
        """Move one end of an edge into the corner of ``beside``, a flag of another dart."""
        count = self._touched_count
        self._touched[count] = flag
        self._touched[count + 1] = flag ^ OTHER_SIDE
        self._touched[count + 2] = self._map.corner[flag ^ OTHER_SIDE]
        self._touched[count + 3] = beside
        self._touched_count += 4
        self._map.detach(flag)
        self._map.attach(flag, beside)

    def _undo(self) -> None:
        for count in range(self._touched_count - 4, -1, -4):
            self._map.detach(self._touched[count])
            self._map.attach(self._touched[count], self._touched[count + 2])

    # Judging a move

    def _is_accepted(self) -> bool:
        """Return whether the move is to stay, and if so bring the two counts up to date."""
        loss = 0
        faces = self._face_count
        hamiltonian = self._hamiltonian_count
        self._mark += 1
        for i in range(self._touched_count):
            face = self._face_of[self._touched[i]]
            if self._flag_mark[face] != self._mark:
                self._flag_mark[face] = self._mark
                loss += self._worth[face]
                faces -= self._copies[face]
                hamiltonian -= self._hamiltonian[face]
        self._mark += 1
        for i in range(self._touched_count):
            if self._flag_mark[self._touched[i]] != self._mark:
                self._trace_and_mark(self._touched[i])
                loss -= self._traced_worth()
                faces += self._tracer.copies
                hamiltonian += self._traced_vortices()
        self.steps += self._touched_count
        lost = min(self._hamiltonian_count, self._vortices) - min(hamiltonian, self._vortices)
        loss += _VORTEX_BONUS * lost * self.group.order
        if loss > self._bearable_loss():
            return False
        self._face_count = faces
        self._hamiltonian_count = hamiltonian
        return True

    def _bearable_loss(self) -> int:
        hottest = _HEAT_PER_SIDE * min(self._girth, _MOST_SIDES)
        temperature = hottest - hottest * min(self.steps, self._duration) // (2 * self._duration)
        thousandths = self._exponential[self._random.below(len(self._exponential))]
        return temperature * thousandths * self.group.order // 1000

    def _keep_if_best(self) -> None:
        if self._face_count <= self.most_faces or self._hamiltonian_count < self._vortices:
            return
        self.steps += self.graph.size
        twice_edges_less_vertices = (
            self.graph.dart_count - 2 * self.graph.order
        ) * self.group.order
        is_sphere = 2 * self._face_count == 4 + twice_edges_less_vertices
        if not self._orientable and not is_sphere:
            self.steps += self.graph.size * self.group.order
            if self._map.has_orientable_lift():
                return
        self.most_faces = self._face_count
        for flag in range(4 * self.graph.size):
            self.best_corners[flag] = self._map.corner[flag]

    # Faces

    def _trace_and_mark(self, start: int) -> None:
        self._tracer.trace(start)
        for i in range(self._tracer.flag_count):
            self._flag_mark[self._tracer.flags[i]] = self._mark
        self.steps += self._tracer.flag_count // 2

    def _traced_worth(self) -> int:
        worth = self._worth_of_length[min(self._tracer.length, _LONGEST * self._girth)]
        if self._tracer.length > 2 * self._girth:
            worth -= _BRANCH_FINE * (self._tracer.rounds - 1)
        return worth * self._tracer.copies

    def _traced_vortices(self) -> int:
        if self._tracer.copies <= self._vortices and self._tracer.is_hamiltonian():
            return self._tracer.copies
        return 0

    def _register(self, face: int) -> None:
        """Trace a face, and let the flag ``face`` be its name."""
        self._trace_and_mark(face)
        for i in range(self._tracer.flag_count):
            self._face_of[self._tracer.flags[i]] = face
        self._copies[face] = self._tracer.copies
        self._hamiltonian[face] = self._traced_vortices()
        self._length[face] = self._tracer.length
        self._worth[face] = self._traced_worth()

    def _register_new_faces(self) -> None:
        self._mark += 1
        self._latest = NONE
        for i in range(self._touched_count):
            face = self._touched[i]
            if self._flag_mark[face] == self._mark:
                continue
            self._register(face)
            self._made_by[face] = self._touched[0] // 4
            if self._length[face] <= self._girth:
                continue
            if self._latest == NONE or self._length[face] < self._length[self._latest]:
                self._latest = face
