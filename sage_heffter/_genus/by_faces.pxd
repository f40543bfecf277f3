cimport cython

from .._search.backtracking cimport Backtracking
from .._search.partial_map cimport PartialMap
from .._search.quotient cimport Quotient
from .._search.voltages cimport VoltageGroup
from .weights cimport CornerWeights

cdef int NONE, OTHER_SIDE
cdef long long _TOO_HEAVY


cdef class FaceSearch(Backtracking):
    cdef readonly Quotient graph
    cdef readonly VoltageGroup group
    cdef readonly PartialMap map
    cdef readonly bint orientable
    cdef public bint starts_beside_a_face
    cdef CornerWeights _weights
    cdef long long _whole_slack
    cdef long long[::1] _worth, _slack, _ways_back, _weight_of_choice
    cdef int[::1] _start, _arrival, _voltage, _start_of_row, _queue, _is_queued, _earlier_twin
    cdef int _row_length, _rows, _queue_front, _queue_length

    cpdef int root(self) noexcept
    cpdef int faces_to_spare(self) noexcept

    cdef void _list_choices(self) noexcept
    @cython.final
    cdef bint _has_twin_in_its_place(self, int vertex) noexcept
    @cython.final
    cdef bint _is_reached(self, int vertex) noexcept
    @cython.final
    cdef bint _is_used(self, int flag) noexcept
    @cython.final
    cdef void _offer_in_order(self, int flag, long long weight) noexcept
    cdef bint _make(self, int choice) noexcept
    cdef void _undo(self, int choice) noexcept
    @cython.final
    cdef void _take_edge(self, int depth, int flag) noexcept
    @cython.final
    cdef void _start_face(self, int depth) noexcept

    @cython.final
    cdef long long _weight_of_edge(self, int dart) noexcept
    @cython.final
    @cython.locals(total=cython.longlong)
    cdef long long _bonuses_claimed(self, int one_dart, int other_dart) noexcept
    @cython.final
    cdef long long _bonuses_spent(self, int first, int second) noexcept
    @cython.final
    cdef long long _bonus_spent(self, int flag, int partner) noexcept

    @cython.final
    cdef int _row_of_ways_back(self, int start) noexcept
    @cython.final
    cdef void _find_ways_back(self, int start, int row) noexcept
    @cython.final
    cdef void _go_backwards(self, int row, int dart, int voltage, long long weight) noexcept
