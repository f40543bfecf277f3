cimport cython

from .quotient cimport Quotient

cdef int NONE, OTHER_SIDE


@cython.final
cdef class PartialMap:
    cdef readonly Quotient graph
    cdef readonly int[::1] corner, lacking
    cdef int[::1] _chain_end

    cpdef void clear(self) noexcept
    cdef void _pair(self, int first, int second) noexcept

    cpdef int forbidden_partner(self, int flag) noexcept
    cpdef void join(self, int first, int second) noexcept
    cpdef void undo_join(self, int first) noexcept
    cpdef void separate(self, int first) noexcept
    cdef int _free_corner(self, int first) noexcept
    cdef void _link_ends(self, int one_end, int other_end) noexcept

    cpdef void attach(self, int flag, int beside) noexcept
    cpdef void detach(self, int flag) noexcept
    cpdef void twist(self, int flag) noexcept

    cpdef list ring(self, int vertex)
    @cython.locals(is_passed=int[::1])
    cpdef int face_count(self) except -1
    cpdef bint is_orientable(self) except -1
    cpdef bint has_orientable_lift(self) except -1
    @cython.locals(colour=int[::1], reached=int[::1])
    cdef bint _has_two_colours(self, int copies) except -1
