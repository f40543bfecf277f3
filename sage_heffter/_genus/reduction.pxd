cimport cython


@cython.final
cdef class Reduction:
    cdef readonly list edges
    cdef dict _neighbours
    cdef list _moves, _candidates

    cdef _reduce_at(self, v)
    cdef _delete(self, u, v, w)
    cdef _suppress(self, u, v, w)


cpdef dict neighbour_sets(list edges)
