cimport cython

from .._search.backtracking cimport Backtracking
from .._search.partial_map cimport PartialMap
from .._search.quotient cimport Quotient
from .edge_order cimport EdgeOrder

cdef int NONE, OPPOSITE, OTHER_END, OTHER_SIDE
cdef int _BITS, _SHIFT, _LOW_BITS, _SPLIT, _CROSSCAP, _HANDLE
cdef long long _ONE


cdef class EdgeSearch(Backtracking):
    cdef readonly EdgeOrder order
    cdef readonly Quotient graph
    cdef readonly PartialMap map
    cdef readonly bint orientable
    cdef readonly int spare
    cdef int _twisted_edges, _faces_made
    cdef int[::1] _first_flag, _label, _bit_of_face, _corner_counts, _cost_paid, _old_label
    cdef long long[::1] _faces_at, _merged

    cdef void _list_choices(self) noexcept
    @cython.final
    cdef void _list_corners(self, int cost) noexcept
    @cython.final
    cdef void _list_second_corners(self, int first, int start, int cost) noexcept
    cdef bint _make(self, int choice) noexcept
    @cython.final
    cdef void _join_corners(self, int flag, int first, int second) noexcept
    cdef void _undo(self, int choice) noexcept

    @cython.final
    cdef void _insert(self, int flag, int first, int second, int label) noexcept
    @cython.final
    cdef void _remove(self, int flag) noexcept
    @cython.final
    cdef void _relabel(self, int start, int label) noexcept
    @cython.final
    cdef void _enter_face(self, int flag, int label) noexcept
    @cython.final
    cdef void _leave_face(self, int flag) noexcept

    @cython.final
    cdef bint _bridges_fit(self, int place, int handles) noexcept
    @cython.final
    cdef bint _bridge_fits_after_merging(self, int bridge, int handles) noexcept
    @cython.final
    cdef bint _feet_fit(self, int place, long long used, int handles) noexcept
    @cython.final
    cdef long long _with_merged(self, long long faces, int handles) noexcept


cdef int _cost(int first_label, int second_label) noexcept
