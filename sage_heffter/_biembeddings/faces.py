"""Faces of two colours in a :class:`~.._search.partial_map.PartialMap`.

Every edge has a face of each colour beside it. So side 0 of each edge is given to the colour
``ROW``, which is 0, and side 1 to ``COLUMN``. A cycle system is then a pairing of the flags of one
colour. Two systems make a surface just when each vertex has a single ring, and the partial map
sees to that.

The surface is orientable just when the faces can be directed so that the two beside each edge take
it in the same direction: reversing the faces of one colour then directs all alike. So a search for
an orientable surface directs the first system, and lets the second take only the same darts.

EXAMPLES::

    sage: from sage_heffter._biembeddings.faces import add_face, faces_of
    sage: from sage_heffter._search.partial_map import PartialMap
    sage: from sage_heffter._search.quotient import Quotient
    sage: triangle = PartialMap(Quotient(3, [(0, 1), (1, 2), (2, 0)]))
    sage: add_face(triangle, 1, [2, 4, 0])
    sage: faces_of(triangle, 1), faces_of(triangle, 0)
    ([[0, 2, 4]], [])
"""

from __future__ import annotations

from .._search.flags import NONE, OTHER_END
from .._search.partial_map import PartialMap

#: A closed walk, as the darts by which it leaves its vertices.
Walk = list[int]


def flag_of(dart: int, color: int) -> int:
    """Return the flag of ``dart`` that belongs to ``color``."""
    return 2 * dart + (dart + color) % 2


def reversed_walk(walk: Walk) -> Walk:
    return [dart ^ 1 for dart in reversed(walk)]


def add_face(partial_map: PartialMap, color: int, walk: Walk) -> None:
    """Make the corners of a face, none of which may close a ring early."""
    for arrival, departure in zip(walk, walk[1:] + walk[:1]):
        partial_map.join(flag_of(arrival ^ 1, color), flag_of(departure, color))


def face_from(partial_map: PartialMap, first: int) -> Walk:
    """Return the face that leaves by the flag ``first``."""
    corner = partial_map.corner
    flags = [first]
    while (flag := corner[flags[-1] ^ OTHER_END]) != first:
        flags.append(flag)
    return [flag // 2 for flag in flags]


def faces_of(partial_map: PartialMap, color: int) -> list[Walk]:
    """Return the faces of one colour, each in one of its directions. None may be unfinished."""
    faces = []
    passed: set[int] = set()
    for edge in range(partial_map.graph.size):
        flag = flag_of(2 * edge, color)
        if edge not in passed and partial_map.corner[flag] != NONE:
            faces.append(face_from(partial_map, flag))
            passed.update(dart // 2 for dart in faces[-1])
    return faces
