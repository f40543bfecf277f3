cimport cython

from .._search.partial_map cimport PartialMap
from .._search.quotient cimport Quotient
from .._search.random_numbers cimport RandomNumbers
from .._search.voltages cimport VoltageGroup

cdef int NONE, OPPOSITE, OTHER_SIDE
cdef long long _VORTEX_BONUS, _BRANCH_FINE, _HEAT_PER_SIDE
cdef int _MOST_SIDES, _LONGEST, _STAY, _CHORD, _LONGER, _BRANCH, _LOOKS


@cython.final
cdef class FaceTracer:
    cdef readonly int flag_count, rounds, copies, length
    cdef readonly int[::1] flags
    cdef PartialMap _map
    cdef Quotient _graph
    cdef VoltageGroup _group
    cdef int[::1] _order_of
    cdef long long _visit
    cdef long long[::1] _visited

    cpdef void trace(self, int start) noexcept
    cpdef bint is_hamiltonian(self) noexcept


@cython.final
cdef class Annealing:
    cdef readonly Quotient graph
    cdef readonly VoltageGroup group
    cdef readonly long long steps
    cdef readonly int most_faces
    cdef readonly int[::1] best_corners
    cdef PartialMap _map
    cdef FaceTracer _tracer
    cdef RandomNumbers _random
    cdef bint _orientable
    cdef int _girth, _goal, _vortices, _face_count, _hamiltonian_count, _latest, _touched_count
    cdef long long _duration, _mark
    cdef int[::1] _exponential, _worth_of_length, _is_turned, _touched
    cdef int[::1] _face_of, _copies, _hamiltonian, _length, _made_by
    cdef long long[::1] _worth, _flag_mark

    cdef void _embed_at_random(self) except *
    cpdef bint run(self, long long deadline) except -1

    cdef int _flag_on_long_face(self) noexcept
    cdef bint _move_chord(self, int first) noexcept
    cdef void _move_dart(self, int first) noexcept
    cdef inline int _fitting_side(self, int flag, int beside) noexcept
    cdef void _shift(self, int flag, int beside) noexcept
    cdef void _undo(self) noexcept

    @cython.locals(loss=cython.longlong)
    cdef bint _is_accepted(self) noexcept
    cdef long long _bearable_loss(self) noexcept
    cdef void _keep_if_best(self) except *

    cdef inline void _trace_and_mark(self, int start) noexcept
    @cython.locals(worth=cython.longlong)
    cdef inline long long _traced_worth(self) noexcept
    cdef inline int _traced_vortices(self) noexcept
    cdef void _register(self, int face) noexcept
    cdef void _register_new_faces(self) noexcept
