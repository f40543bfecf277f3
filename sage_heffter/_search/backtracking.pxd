cimport cython

from .random_numbers cimport RandomNumbers

cdef int NONE


cdef class Backtracking:
    cdef readonly int length, depth
    cdef readonly long long steps, nodes_at_cut
    cdef readonly bint has_found, is_exhausted
    cdef readonly int[::1] chosen
    cdef int[::1] _untried, _untried_before
    cdef int _most_choices, _untried_count, _cut, _share_number, _share_count
    cdef bint _has_started

    cdef void _list_choices(self) noexcept
    cdef bint _make(self, int choice) noexcept
    cdef void _undo(self, int choice) noexcept
    cdef void _offer(self, int choice) noexcept
    @cython.locals(larger=int[::1])
    cdef void _enlarge_stack(self) except *

    cpdef bint run(self, long long deadline) except -1
    cdef bint _go_on(self, int choice) noexcept
    cdef void _go_back(self) noexcept
    cdef bint _is_in_share(self) noexcept

    @cython.locals(shared=int)
    cpdef bint go_to(self, path) except -1
    cpdef list choices(self)

    cpdef double estimate(self, long long steps, RandomNumbers random) except -1
    @cython.locals(total=double)
    cdef double _follow_random_path(self, long long deadline, RandomNumbers random) except -1
