cimport cython


@cython.final
cdef class VoltageGroup:
    cdef readonly int order
    cdef readonly bint has_table
    cdef readonly int[::1] inverse
    cdef int[::1] _products

    cpdef int times(self, int a, int b) noexcept
    cpdef int order_of(self, int a) noexcept
