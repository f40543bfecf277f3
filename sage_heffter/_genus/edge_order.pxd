cimport cython

from .._search.quotient cimport Quotient
from .._search.random_numbers cimport RandomNumbers

cdef int NONE, _COST_OF_A_WAY


@cython.final
cdef class EdgeOrder:
    cdef readonly Quotient graph
    cdef readonly int[::1] darts, reaches_new_vertex, feet, first_foot
    cdef readonly int first_branching
    cdef RandomNumbers _random
    cdef int _cost_of_length, _foot_count
    cdef int[::1] _degree, _is_placed, _queue, _origin, _distance

    cdef void _place_all_edges(self) noexcept
    cdef void _place(self, int place, int dart) noexcept

    cdef int _first_dart_of_best_ear(self) noexcept
    cdef int _queue_old_vertices(self) noexcept
    cdef int _corners(self, int dart) noexcept
    cdef int _cost_of_ear(self, int one_end, int other_end, int length) noexcept
    cdef int _with_fewer_corners(self, int one_end, int other_end) noexcept

    cdef void _list_bridges(self) noexcept
    cdef void _list_feet_of_component(self, int origin) noexcept
    cdef void _list(self, int foot) noexcept
