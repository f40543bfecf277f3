cimport cython

from .climb cimport Climb

cdef int NONE, _CHANCE_OF_JOINING, _PATIENCE


cdef class EdgeClimb(Climb):
    cdef int _missing_in_all, _spares_from
    cdef int[::1] _missing

    @cython.locals(dart=int)
    cpdef void spare(self, list darts, int until_missing) except *
    cdef void _start_face(self, int face) noexcept
    cdef bint _move(self, int chosen) noexcept
    cdef bint _join_to_empty_slot(self, int face, int slot) noexcept
    cdef bint _take_free_edge(self, int face, int slot) noexcept
    cdef int _random_empty_slot(self, int face) noexcept
    cdef int _slot_to_reach(self, int place, int slot) noexcept
    cdef bint _replace(self, int rival, int dart, int slot, int far_slot) noexcept
    cdef int _patience(self) noexcept
    cdef void _give_up(self, int dart) noexcept
    cdef void _count_loss(self, int face) noexcept
