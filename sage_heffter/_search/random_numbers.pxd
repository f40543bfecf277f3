cimport cython

cdef unsigned long long _MULTIPLIER, _INCREMENT, _ALL_64_BITS


@cython.final
cdef class RandomNumbers:
    cdef unsigned long long _state

    cpdef int below(self, int bound) noexcept
