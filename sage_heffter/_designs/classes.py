"""One relabelling from each isomorphism class of the biembeddings of two systems.

**Problem.** The faces of a surface have two colours in one way at most. So the relabellings f and g
of the second system give isomorphic surfaces just if g = a f b, for automorphisms a of the first
system and b of the second; or, where the two systems are the same, if g = a f' b with the inverse
f' of f, which exchanges the colours. Find one relabelling of each such class.

**Method.** Put the points of the second system in a fixed order, the *base*, and compare
relabellings by their images in that order. The least of a class represents it. At the top of the
tree the points are placed in that order. Say that the next point p gets the image x, and let A and
B be the automorphisms that fix the earlier images and the earlier points. Then x must be least in
its orbit under A, and no point in the orbit of p under B may get an image in an earlier orbit of A.
Small orbits count as earlier, since they seldom tie. That prunes most of each class. What is left
is compared with its whole class, a point at a time.

**Invariant.** Only relabellings with a lesser one in their class are pruned.

EXAMPLES:

The 1344 relabellings of a Fano plane that make a surface with it are one class::

    sage: from sage_heffter import biembeddings
    sage: fano = [[x, (x + 1) % 7, (x + 3) % 7] for x in range(7)]
    sage: len(list(biembeddings(fano, fano)))
    1
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .._listing.stabilizers import Stabilizer
from .._listing.trees import Path
from .._search.budget import Budget
from .relabellings import RelabellingSearch
from .systems import CycleSystem, Relabelling


class Pair:
    """Two systems with their automorphisms. Isomorphic ones must be given as the same."""

    def __init__(
        self, first: CycleSystem, second: CycleSystem, of_first: Stabilizer, of_second: Stabilizer
    ) -> None:
        self.first, self.second = first, second
        self.of_first, self.of_second = of_first, of_second
        self.are_same = first == second
        self.base = _base(second, of_second)

    def is_least(self, image: Relabelling) -> bool:
        """Return whether a relabelling is the least of its class."""
        images = [image[point] for point in self.base]
        rivals: list[Sequence[int]] = [image]
        if self.are_same:
            rivals.append(sorted(range(len(image)), key=image.__getitem__))
        return not any(
            self._can_be_less(rival, images, 0, self.of_first, self.of_second) for rival in rivals
        )

    def _can_be_less(
        self, rival: Sequence[int], images: list[int], level: int, A: Stabilizer, B: Stabilizer
    ) -> bool:
        """Return whether some a ``rival`` b, with a in A and b in B, has less than ``images``.

        The rival has the first ``level`` of those images. A fixes them, and B their points.
        """
        if A.order == B.order == 1:
            return [rival[point] for point in self.base] < images
        point, image = self.base[level], images[level]
        if A.least[image] != image:
            return True
        if min(A.rank[rival[other]] for other in B.orbit[point]) < A.rank[image]:
            return True
        for other, b in B.carriers(point).items():
            if A.least[rival[other]] == image:
                a = A.carriers(rival[other])[image]
                product = [a[rival[x]] for x in b]
                if self._can_be_less(product, images, level + 1, A.fixing(image), B.fixing(point)):
                    return True
        return False


def _base(system: CycleSystem, group: Stabilizer) -> list[int]:
    """Order the points: first those that automorphisms still move, and that complete corners."""
    corners_with = defaultdict(list)
    for corner in system.corners():
        for point in corner:
            corners_with[point].append(set(corner) - {point})
    base: list[int] = []
    while len(base) < system.order:
        placed = set(base)
        merits = {
            point: (
                len(group.orbit[point]) > 1,
                sum(others <= placed for others in corners_with[point]),
                len(group.orbit[point]),
            )
            for point in range(system.order)
            if point not in placed
        }
        base.append(max(merits, key=merits.__getitem__))
        group = group.fixing(base[-1])
    return base


class RelabellingTree:
    """The :class:`.trees.Tree` whose results are the least relabellings of their classes."""

    short_run = 400

    def __init__(self, pair: Pair, orientable: bool | None) -> None:
        self._pair = pair
        self._search = RelabellingSearch(pair.first, pair.second, orientable)
        self.length = pair.first.order

    def choices(self, path: Path) -> list[int]:
        point = self._pair.base[len(path)]
        options = self.search_below(path).options(point)
        A, _ = self._stabilizers(path)[-1]
        images = (x for x in range(self.length) if options >> x & 1 and A.least[x] == x)
        choices = (point * self.length + image for image in images)
        return [choice for choice in choices if self._search.go_to((*path, choice))]

    def symmetries(self, path: Path) -> int:
        A, B = self._stabilizers(path)[-1]
        return A.order * B.order

    def results(self, path: Path, budget: Budget) -> Iterator[Relabelling]:
        search = self.search_below(path)
        while budget.run(search) and search.has_found:
            image = tuple(search.image)
            if self._pair.is_least(image):
                yield image

    def search_below(self, path: Path) -> RelabellingSearch:
        """Return the kernel at ``path``, without the options that give no least relabelling."""
        search = self._search
        search.go_to(())  # so that the options do not depend on the nodes that came before
        search.go_to(path)
        for choice, (A, B) in zip(path, self._stabilizers(path)):
            point, image = divmod(choice, self.length)
            if len(B.orbit[point]) > 1:
                not_less = sum(1 << x for x in range(self.length) if A.rank[x] >= A.rank[image])
                for other in B.orbit[point]:
                    search.keep_options(other, not_less)
        if self._pair.are_same and path:
            self._keep_inverse_from_being_less(*divmod(path[0], self.length))
        return search

    def _keep_inverse_from_being_less(self, first_point: int, first_image: int) -> None:
        group = self._pair.of_first
        outside_orbit = ~sum(1 << x for x in group.orbit[first_point])
        for point in range(self.length):
            if group.rank[point] < group.rank[first_image]:
                self._search.keep_options(point, outside_orbit)

    def _stabilizers(self, path: Path) -> list[tuple[Stabilizer, Stabilizer]]:
        """Return A and B before each choice of ``path``, and after the last."""
        groups = [(self._pair.of_first, self._pair.of_second)]
        for choice in path:
            point, image = divmod(choice, self.length)
            A, B = groups[-1]
            groups.append((A.fixing(image), B.fixing(point)))
        return groups
