cimport cython

from .._search.backtracking cimport Backtracking
from .._search.partial_map cimport PartialMap
from .._search.quotient cimport Quotient

cdef int NONE


cdef class Sharing(Backtracking):
    cdef readonly int deepest
    cdef PartialMap _map
    cdef Quotient _graph
    cdef bint _is_directed
    cdef int _color, _face_length, _face_count
    cdef int[::1] _darts, _leaving, _arriving, _far_end, _edges_of, _vertices_of, _faces_at

    cdef void _list_choices(self) noexcept
    cdef bint _make(self, int choice) noexcept
    cdef void _undo(self, int choice) noexcept
    @cython.final
    cdef bint _fits(self, int dart, int face) noexcept
    @cython.final
    cdef bint _may_meet(self, int dart, int other) noexcept
    cpdef void put(self, int dart, int face) noexcept
    @cython.final
    cdef void _take_out(self, int dart, int face) noexcept
    @cython.final
    cdef void _meet(self, int face, int dart, int other) noexcept
    @cython.final
    cdef void _part(self, int face, int dart, int other) noexcept
    @cython.final
    cdef int _flag_of(self, int dart) noexcept
