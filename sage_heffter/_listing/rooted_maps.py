"""The search by faces, made to keep one rooted map of each class, or to count by genus.

**Problem.** The search starts its first face at a flag, the *root*. With the automorphisms that fix
the root taken out, it finds each *rooted map* once: each embedding, with each flag that an
automorphism of the graph carries to the root, up to isomorphism. Keep one for each embedding.

**Method.** Number the flags in the order in which they are reached from a given one, by going to
the other side, to the other end and round the corner. Those three moves, in these numbers, are the
*code* of that flag. Two flags have the same code just if an automorphism of the map carries one to
the other. A rooted map is kept if no flag that could be its root has a lesser code.

**Invariant.** Every face but the first starts beside an earlier one. So only the *choices* of the
search bring in new edges, and automorphisms that fix those choices fix all that is built.

EXAMPLES:

The 16 rotation systems of K_4 have 4 faces or 2::

    sage: from sage_heffter._genus.weights import CornerWeights
    sage: from sage_heffter._listing.rooted_maps import FaceCount
    sage: from sage_heffter._search.quotient import Quotient
    sage: K4 = Quotient(4, [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])
    sage: count = FaceCount(CornerWeights(K4, 3))
    sage: count.run(10^6), count.take_counts()
    (True, {2: 14, 4: 2})
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from .._genus.by_faces import FaceSearch
from .._genus.weights import CornerWeights
from .._search.flags import NONE, OTHER_END, OTHER_SIDE, integers, long_integers


class RootedMapSearch(FaceSearch):
    """The search for maps with just so many ``faces``, or with 0 for all."""

    def __init__(self, weights: CornerWeights, faces: int, orientable: bool) -> None:
        FaceSearch.__init__(self, weights, faces, orientable)
        self.starts_beside_a_face = True
        self._is_exact = faces > 0
        flags = 4 * self.graph.size
        self._rivals = integers(0)
        self._code_of_root = integers(3 * flags)
        #: The flags in the order in which they were reached, and the number of each.
        self._reached = integers(flags)
        self._number = integers(flags, NONE)

    def compare_with(self, darts: Sequence[int]) -> None:
        """Let the flags of these darts be those that could be the root."""
        flags = [2 * dart + side for dart in darts for side in (0, 1)]
        self._rivals = array("i", [flag for flag in flags if flag != self.root()])

    def _make(self, choice: int) -> bool:
        if not FaceSearch._make(self, choice):
            return False
        if self.depth + 1 < self.length:
            return True
        if self._is_exact and self.faces_to_spare() > 0:
            return False
        self._compare_code(self.root(), True)
        for place in range(len(self._rivals)):
            if self._compare_code(self._rivals[place], False) < 0:
                return False
        return True

    def _compare_code(self, start: int, is_root: bool) -> int:
        """Store the root's code, or return the first difference of another flag's from it."""
        self._reached[0] = start
        self._number[start] = 0
        count = 1
        difference = 0
        entry = 0
        while difference == 0 and entry < 3 * count:
            flag = self._reached[entry // 3]
            if entry % 3 == 0:
                other = flag ^ OTHER_SIDE
            elif entry % 3 == 1:
                other = flag ^ OTHER_END
            else:
                other = self.map.corner[flag]
            if self._number[other] == NONE:
                self._number[other] = count
                self._reached[count] = other
                count += 1
            if is_root:
                self._code_of_root[entry] = self._number[other]
            difference = self._number[other] - self._code_of_root[entry]
            entry += 1
        for place in range(count):
            self._number[self._reached[place]] = NONE
        self.steps += count
        return difference


class FaceCount(FaceSearch):
    """A search through all rotation systems that stops at none, and counts them by their faces."""

    def __init__(self, weights: CornerWeights) -> None:
        FaceSearch.__init__(self, weights, 0, True)
        self.starts_beside_a_face = True
        self._counts = long_integers(self.length + 1)

    def _make(self, choice: int) -> bool:
        is_alive = FaceSearch._make(self, choice)
        if is_alive and self.depth + 1 == self.length:
            self._counts[self.faces_to_spare()] += 1
            return False
        return is_alive

    def take_counts(self) -> dict[int, int]:
        """Return how many had each number of faces, and count from 0 again."""
        counts = {}
        for faces in range(self.length + 1):
            if self._counts[faces] > 0:
                counts[faces] = self._counts[faces]
                self._counts[faces] = 0
        return counts
