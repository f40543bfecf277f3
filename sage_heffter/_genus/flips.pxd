cimport cython

from .._search.partial_map cimport PartialMap
from .._search.quotient cimport Quotient
from .._search.random_numbers cimport RandomNumbers

cdef int NONE, OPPOSITE, OTHER_END
cdef long long _WAIT_WHILE_GROWING, _WAIT_BEFORE_SHAKING, _WAIT_AFTER_SHAKING
cdef int _SHAKEN_EDGES, _MOST_SETBACK, _STEPS_PER_EXCHANGE_STEP


@cython.final
cdef class FlipSearch:
    cdef readonly Quotient graph
    cdef readonly PartialMap map
    cdef readonly int euler_genus, missing_count
    cdef readonly long long steps
    cdef readonly bint has_found
    cdef RandomNumbers _random
    cdef bint _orientable, _is_fill
    cdef int _girth, _aim, _ceiling, _waiting_count, _face_length, _record, _fewest_since_shake
    cdef int _chord, _chord_from, _chord_to, _candidates
    cdef long long _persistence, _mark, _record_step, _next_shake, _next_exchange
    cdef int[::1] _missing, _place, _waiting, _is_waiting, _last_flipped
    cdef int[::1] _face, _visit, _face_start
    cdef long long[::1] _edge_mark, _vertex_mark, _flag_mark

    cdef void _embed_tree(self) noexcept

    cpdef bint run(self, long long deadline) noexcept
    cdef void _start_on_new_surface(self) noexcept
    cdef void _move_while_growing(self) noexcept
    cdef bint _has_stalled(self) noexcept
    cdef void _move_on_the_surface(self) noexcept

    cdef bint _take_turn(self) noexcept
    cdef bint _walk(self, int last_flipped) noexcept
    cdef void _choose_chord(self, int last_flipped) noexcept
    cdef inline void _consider(self, int dart, int i, int j) noexcept
    cdef void _split_face(self) noexcept

    cdef void _exchange(self) noexcept
    cdef void _mark_faces_at(self, int vertex) noexcept
    cdef void _shake(self) noexcept
    cdef void _enlarge_surface(self, int most) noexcept
    cdef int _random_corner(self, int vertex) noexcept

    cdef inline int _vertex(self, int flag) noexcept
    cdef inline void _trace(self, int start) noexcept
    cdef inline bint _separates_faces(self, int start) noexcept
    cdef inline void _queue(self, int flag, int last_flipped) noexcept

    cdef void _attach(self, int dart, int first, int second) noexcept
    cdef int _detach(self, int flag) noexcept
    cdef void _draw(self, int dart, int first, int second) noexcept
    cdef void _draw_and_queue(self, int dart, int first, int second) noexcept
    cdef int _erase(self, int flag) noexcept
    cdef void _note_missing(self, int edge) noexcept
    cdef void _note_present(self, int edge) noexcept
