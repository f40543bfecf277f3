"""The numbers of darts and flags, and the arrays that hold them.

A *dart* is an edge seen from one of its ends. Edge ``e`` has the dart ``2e`` at its first vertex
``u``, and ``2e + 1`` at its second vertex ``v``. A *flag* is one side of a dart. Dart ``d`` has the
flags ``2d`` and ``2d + 1``, so the four flags of the edge lie like this::

            4e          4e + 3
        u ---------------------- v
            4e + 1      4e + 2

Hence ``flag // 2`` is the dart of a flag, and ``flag // 4`` its edge.
"""

from __future__ import annotations

from array import array

#: ``flag ^ OTHER_SIDE`` is at the same end of the edge.
OTHER_SIDE = 1
#: ``flag ^ OTHER_END`` is on the same side of the edge.
OTHER_END = 3
#: ``flag ^ OPPOSITE`` is on the other side of the other end.
OPPOSITE = 2

#: Stands in an array where there is no flag, dart, edge or vertex.
NONE = -1


def integers(length: int, value: int = 0) -> array[int]:
    """Return an array of 32-bit integers; a ``.pxd`` file declares it as ``int[::1]``."""
    return array("i", (value,)) * int(length)


def long_integers(length: int, value: int = 0) -> array[int]:
    """Return an array of 64-bit integers; a ``.pxd`` file declares it as ``long long[::1]``."""
    return array("q", (value,)) * int(length)
