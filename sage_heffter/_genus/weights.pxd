cimport cython

from .._search.quotient cimport Quotient

cdef int NONE


@cython.final
cdef class CornerWeights:
    cdef readonly Quotient graph
    cdef readonly int girth
    cdef readonly long long[::1] weight, bonus
    cdef readonly int[::1] favourite

    @cython.locals(total=cython.longlong)
    cpdef long long total(self) noexcept


cpdef CornerWeights corner_weights(Quotient graph)
cdef long long _half_weight(int length) except -1


@cython.final
cdef class _ShortestWalks:
    cdef Quotient _graph
    cdef int partner, shortest, second_shortest
    cdef int _most_steps, _start, _count
    cdef int[::1] _reached_from, _dart, _voltage, _length

    cdef void find(self, int start) noexcept
    cdef void _reach(self, int dart, int voltage, int length) noexcept
