"""Sage's ways to the Euler characteristic of an embedded graph.

Nothing here uses the package's own tracing of faces: each route starts from the
rotation that a Sage graph has stored, or from the rotation at vertex 0.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from .._base.arithmetic import Ints, cyclic_successors, offsets_of, run_numbers, split
from .._conversion.complexes import complex_of, triangles
from .._conversion.graphs import ribbon_graph
from .._embedding.lifted import LiftedSurface
from .._errors import CrossCheckError
from .._sage import DisjointSet, Permutation, optional


class StoredGraph:
    """A Sage graph, and the permutations of its darts that its stored rotation gives.

    Its vertices are numbered by ``index``. With two ``sheets`` it is a double
    cover, in which vertices ``2x`` and ``2x + 1`` lie over ``x``.
    """

    def __init__(
        self,
        graph: Any,
        rotation: Mapping[Hashable, list[Hashable]],
        index: dict[Hashable, int],
        sheets: int,
    ) -> None:
        self.graph, self.index, self.sheets = graph, index, sheets
        self.order = len(index)
        self.offsets = offsets_of([len(rotation[label]) for label in index])
        self.tails = run_numbers(self.offsets)
        self.heads = np.array([index[y] for x in index for y in rotation[x]], dtype=np.int64)
        self.successor = cyclic_successors(self.offsets)
        self.reverse = np.empty_like(self.heads)
        self.reverse[np.lexsort((self.heads, self.tails))] = np.lexsort((self.tails, self.heads))

    @cached_property
    def next_in_face(self) -> Ints:
        return self.successor[self.reverse]

    def over_the_surface(self, euler_characteristic: Any) -> int:
        """Return the Euler characteristic of the surface, given that of this graph's."""
        return int(euler_characteristic) // self.sheets


def _cycles_of(permutation: Ints) -> Any:
    """Return the cycles of ``permutation`` as a Sage ``DisjointSet``."""
    cycles = DisjointSet(len(permutation))
    for x, y in enumerate(permutation.tolist()):
        cycles.union(x, y)
    return cycles


def by_face_cycles(stored: StoredGraph) -> int:
    faces = max(1, _cycles_of(stored.next_in_face).number_of_subsets())
    return stored.over_the_surface(stored.graph.order() - stored.graph.size() + faces)


def by_genus(stored: StoredGraph) -> int:
    """Ask a copy whose vertices are numbers, since Sage sorts the labels to find the faces."""
    graph = stored.graph.relabel(stored.index, inplace=False)
    rotation = dict(enumerate(split(stored.heads.tolist(), stored.offsets)))
    return stored.over_the_surface(2 - 2 * graph.genus(on_embedding=rotation))


def by_ribbon_graph(stored: StoredGraph) -> int:
    return stored.over_the_surface(2 - 2 * ribbon_graph(stored.successor, stored.reverse).genus())


def by_homology(stored: StoredGraph) -> int:
    """Return the Euler characteristic from the Betti numbers of the surface over GF(3).

    These tell an orientable surface from one that is not, so a cover is first projected.
    """
    optional("ChainComplex")
    optional("Matrix_modn_sparse")
    vertices = (stored.tails // stored.sheets).tolist()
    cycles = Permutation((stored.next_in_face + 1).tolist()).to_cycles()
    faces = [[vertices[dart - 1] for dart in cycle] for cycle in cycles]
    if stored.sheets == 2:
        faces = list({_corners(face): face for face in faces}.values())
    homology = complex_of(triangles(faces, stored.order // stored.sheets)).homology(
        base_ring=optional("GF")(3), reduced=False
    )
    b0, b1, b2 = (int(homology[k].dimension()) for k in range(3))
    if (b0, b2) != (1, 2 - stored.sheets):
        kind = "an orientable" if stored.sheets == 1 else "a non-orientable"
        raise CrossCheckError(f"the Betti numbers {b0, b1, b2} are not those of {kind} surface")
    return b0 - b1 + b2


def _corners(face: list[int]) -> frozenset[Any]:
    """Return what a face shares with its reverse, and with no other face."""
    return frozenset((face[i - 1], frozenset((face[i - 2], x))) for i, x in enumerate(face))


def by_quotient(surface: LiftedSurface) -> int:
    """Return the Euler characteristic from the rotation at vertex 0 alone.

    Each face of the quotient is found twice, once in each direction, and one whose
    steps add up to ``s`` lies under ``gcd(s, v)`` faces.
    """
    v, steps = surface.order, surface.steps
    degree = len(steps)
    place = np.zeros(v, dtype=np.int64)
    place[steps] = np.arange(degree)
    twisted = surface.twisted_cells[surface.cells.cell_of(steps)]
    sense = np.concatenate((twisted, ~twisted))  # after the edge; True is against the rotation
    following = (np.tile(place[-steps % v], 2) + 1 - 2 * sense) % degree + degree * sense
    faces = _cycles_of(following)
    roots, face = np.unique([faces.find(x) for x in range(2 * degree)], return_inverse=True)
    totals = np.zeros(len(roots), dtype=np.int64)
    np.add.at(totals, face, np.tile(steps, 2))
    return v - v * degree // 2 + int(np.gcd(totals, v).sum()) // 2


GRAPH_ROUTES: dict[str, Callable[[StoredGraph], int]] = {
    "genus": by_genus,
    "ribbon_graph": by_ribbon_graph,
    "homology": by_homology,
    "face_cycles": by_face_cycles,
}
