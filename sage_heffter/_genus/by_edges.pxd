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
    cdef int _odd_edges, _faces_made
    cdef int[::1] _first_flag, _label, _bit_of_face, _corner_counts, _cost_paid, _changed, _old_label
    cdef long long[::1] _faces_at, _merged

    cdef void _list_choices(self) noexcept
    @cython.final
    cdef void _list_corners(self, int cost) noexcept
    @cython.final
    cdef void _list_second_corners(self, int first, int start, int cost) noexcept
    @cython.final
    cdef bint _is_useful_handle(self, int first, int second) noexcept
    cdef bint _make(self, int choice) noexcept
    @cython.final
    cdef void _join_corners(self, int flag, int first, int second) noexcept
    @cython.final
    cdef void _change_label(self, int start, int label) noexcept
    cdef void _undo(self, int choice) noexcept

    @cython.final
    cdef void _insert(self, int flag, int first, int second, int label) noexcept
    @cython.final
    cdef void _remove(self, int flag) noexcept
    @cython.final
    cdef int _on_shorter_face(self, int first, int second) noexcept
    @cython.final
    cdef void _relabel(self, int start, int label) noexcept
    @cython.final
    cdef void _enter_face(self, int flag, int label) noexcept
    @cython.final
    cdef void _leave_face(self, int flag) noexcept
    @cython.final
    cdef inline int _bit(self, int label) noexcept
    @cython.final
    cdef inline void _count_corner(self, int vertex, int bit) noexcept
    @cython.final
    cdef inline void _uncount_corner(self, int vertex, int bit) noexcept

    @cython.final
    cdef bint _bridges_fit(self, int place, int handles) noexcept
    @cython.final
    cdef bint _bridge_fits_after_merging(self, int bridge, int handles) noexcept
    @cython.final
    cdef bint _feet_fit(self, int place, long long used, int handles) noexcept
    @cython.final
    cdef inline long long _with_merged(self, long long faces, int handles) noexcept


cdef int _cost(int first_label, int second_label) noexcept
