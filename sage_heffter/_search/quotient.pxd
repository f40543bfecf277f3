cimport cython

from .voltages cimport VoltageGroup

cdef int NONE


@cython.final
cdef class Quotient:
    cdef readonly int order, size, dart_count, most_degree
    cdef readonly list edges
    cdef readonly VoltageGroup group
    cdef readonly int[::1] tail, reverse, voltage, darts, offsets
    cdef bint _has_table
    cdef int[::1] _table

    cdef int _number_darts(self) except -1
    cdef void _sort_darts(self) noexcept
    cdef void _fill_table(self) noexcept
    cpdef int degree(self, int vertex) noexcept
    cpdef list darts_at(self, int vertex)
    cpdef int dart_between(self, int u, int v, int voltage) noexcept
    cpdef int other_end(self, int flag) noexcept
