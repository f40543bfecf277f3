cimport cython


@cython.locals(vertex=int, other=int, u=int, v=int)
cpdef list blocks(int order, list edges)
