cimport cython

from .._search.backtracking cimport Backtracking
from .._search.partial_map cimport PartialMap

cdef int NONE, _CHUNK


@cython.final
cdef class Directions:
    cdef int _first_count, _linked_count
    cdef int[::1] _first_sides, _second_sides, _parent, _differs, _size, _linked, _marks

    cdef bint tie(self, int first_edge, int second_edge) noexcept
    cdef void mark(self, int depth) noexcept
    cdef void return_to_mark(self, int depth) noexcept


cdef class RelabellingSearch(Backtracking):
    cdef readonly int order
    cdef readonly PartialMap map
    cdef readonly int[::1] image
    cdef bint _must_be_orientable, _must_not_be_orientable, _is_involution
    cdef Directions _directions
    cdef int _corner_count
    cdef int[::1] _size_of_chunk, _across, _flag, _head, _point, _points, _former_place
    cdef int[::1] _corners, _corners_before
    cdef long long[::1] _bit, _neighbours, _options

    cpdef long long options(self, int point) noexcept
    cpdef void keep_options(self, int point, long long images) noexcept

    cdef void _list_choices(self) noexcept
    cdef inline int _size(self, long long images) noexcept
    cdef bint _make(self, int choice) noexcept
    cdef void _undo(self, int choice) noexcept

    cdef inline void _place(self, int point, int image) noexcept
    cdef inline void _inherit_options(self, int point, int image) noexcept
    cdef inline bint _make_corners_beside(self, int point) noexcept
    cdef inline bint _make_corners_at(self, int point) noexcept
    cdef inline int _flag_between(self, int point, int neighbour) noexcept
    cdef inline bint _make_corner(self, int flag, int partner, int forbidden) noexcept
    cdef inline bint _keep_chain_open(self, int centre, int flag) noexcept
    cdef inline bint _tie_directions(self, int point) noexcept
    @cython.locals(images=cython.longlong)
    cdef inline bint _has_options_enough(self) noexcept
