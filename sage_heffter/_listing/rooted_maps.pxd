cimport cython

from .._genus.by_faces cimport FaceSearch

cdef int NONE, OTHER_END, OTHER_SIDE


cdef class RootedMapSearch(FaceSearch):
    cdef bint _is_exact
    cdef int[::1] _rivals, _code_of_root, _reached, _number

    cdef bint _make(self, int choice) noexcept
    @cython.final
    @cython.locals(count=int, entry=int, difference=int)
    cdef int _compare_code(self, int start, bint is_root) noexcept


cdef class FaceCount(FaceSearch):
    cdef long long[::1] _counts

    cdef bint _make(self, int choice) noexcept
    cpdef dict take_counts(self)
