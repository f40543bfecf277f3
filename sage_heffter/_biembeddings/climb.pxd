from .._search.partial_map cimport PartialMap
from .._search.quotient cimport Quotient
from .._search.random_numbers cimport RandomNumbers

cdef int NONE, _PATIENCE, _TRIES


cdef class Climb:
    cdef readonly long long steps
    cdef PartialMap _map
    cdef Quotient _graph
    cdef RandomNumbers _random
    cdef bint _is_directed
    cdef int _color, _steps_per_edge, _fixed_vertex, _index, _fixed_point
    cdef int _unfinished_count, _newest_edge, _failures, _patience_per_face
    cdef int[::1] _is_barred, _rounds, _start, _face_of, _point, _dart_in, _slot_of, _unfinished
    cdef int[::1] _darts, _position_of, _free_count, _is_spare

    cpdef bint run(self, long long deadline) noexcept

    cdef bint _move(self, int chosen) noexcept
    cdef bint _extend(self, int face, int place) noexcept
    cdef bint _close(self, int face, int slot, int far_slot) noexcept
    cdef int _patience(self) noexcept
    cdef void _give_up(self, int dart) noexcept
    cdef void _clear(self, int face) noexcept
    cdef void _mark_finished(self, int chosen) noexcept
    cdef void _mark_unfinished(self, int face) noexcept

    cdef int _random_free_dart(self, int slot) noexcept
    cdef int _random_dart_between(self, int face, int slot, int far_slot) noexcept
    cdef bint _may_fill(self, int slot, int dart) noexcept
    cdef int _vertex_under(self, int point) noexcept
    cdef int _head(self, int face, int point, int dart) noexcept
    cdef int _place_with(self, int point, int start, int stop) noexcept

    cdef bint _place_instead(self, int rival, int dart, int slot, int far_slot) noexcept
    cdef bint _place(self, int dart, int slot, int far_slot) noexcept
    cdef void _remove(self, int dart) noexcept
    cdef bint _fill(self, int slot, int dart) noexcept
    cdef void _empty(self, int slot) noexcept
    cdef void _put_after_free_darts(self, int dart) noexcept
    cdef int _flag_of(self, int dart) noexcept
    cdef bint _closes_wrong_walk(self, int first) noexcept
