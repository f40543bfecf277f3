"""Sage's ways from a connected rotation system to its surface.

A double cover that is connected shows that the surface is not orientable, and has one handle
fewer than the surface has crosscaps.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .._errors import CrossCheckError
from .._sage import Graph, Permutation, optional
from .finding import Finding
from .rotation import Rotation, joined


def _below(rotation: Rotation, genus: Any) -> Finding:
    return Finding(rotation.sheets == 1, int(genus) + rotation.sheets - 1)


def by_face_cycles(rotation: Rotation) -> Finding:
    darts = 2 * rotation.size
    faces = max(1, joined(darts, np.arange(darts), rotation.next_in_face).number_of_subsets())
    return _below(rotation, 1 - (rotation.order - rotation.size + faces) // 2)


def by_genus(rotation: Rotation) -> Finding:
    """Ask a graph whose vertices are numbers, since Sage sorts the labels to find the faces."""
    lists = (rotation if rotation.is_simple else rotation.subdivided()).neighbours()
    return _below(rotation, Graph(lists, format="dict_of_lists").genus(on_embedding=lists))


def by_ribbon_graph(rotation: Rotation) -> Finding:
    constructor = optional("RibbonGraph")
    sigma, rho = (
        optional("PermutationGroupElement")((p + 1).tolist())
        for p in (rotation.successor, rotation.reverse)
    )
    return _below(rotation, constructor(sigma, rho).genus())


def by_homology(rotation: Rotation) -> Finding:
    """Go by the Betti numbers over GF(3), which themselves tell whether there is an orientation."""
    optional("ChainComplex")
    optional("Matrix_modn_sparse")
    rotation = (
        rotation if rotation.is_simple and _is_simple_below(rotation) else rotation.subdivided()
    )
    vertices = rotation.vertex_below[rotation.tails].tolist()
    cycles = Permutation((rotation.next_in_face + 1).tolist()).to_cycles()
    faces = [[vertices[dart - 1] for dart in cycle] for cycle in cycles]
    if rotation.sheets == 2:
        faces = list({_corners(face): face for face in faces}.values())
    facets = list(_triangles(faces, max(vertices) + 1))
    homology = optional("SimplicialComplex")(facets, maximality_check=False).homology(
        base_ring=optional("GF")(3), reduced=False, enlarge=False
    )
    b0, b1, b2 = (int(homology[k].dimension()) for k in range(3))
    if b0 != 1 or b2 > 1:
        raise CrossCheckError(f"the Betti numbers {b0, b1, b2} are not those of a surface")
    return Finding.of_counts(b2 == 1, b0 - b1 + b2)


def _is_simple_below(rotation: Rotation) -> bool:
    tails, heads = (rotation.vertex_below[end].tolist() for end in (rotation.tails, rotation.heads))
    return len(set(zip(tails, heads))) * rotation.sheets == len(tails)


def _corners(face: list[int]) -> frozenset[Any]:
    """Return what a face shares with its reverse, and with no other face."""
    return frozenset((face[i - 1], frozenset((face[i - 2], x))) for i, x in enumerate(face))


def _triangles(faces: list[list[int]], new: int) -> Iterator[tuple[int, ...]]:
    """Yield a triangulation; a face that is no cycle gets a ring of new vertices inside it."""
    triples = Counter(frozenset(face) for face in faces if len(face) == 3)
    for face in faces:
        k = len(face)
        if k == 3 and triples[frozenset(face)] == 1:
            yield tuple(face)
            continue
        if k < 3 or len(set(face)) < k:
            ring = range(new, new := new + 2 * k)
            for i in range(k):
                yield face[i - 1], face[i], ring[2 * i]
                yield from ((face[i - 1], ring[2 * i - j - 1], ring[2 * i - j]) for j in (0, 1))
            face = list(ring)
        yield from ((new, face[i - 1], x) for i, x in enumerate(face))
        new += 1


GRAPH_ROUTES: dict[str, Callable[[Rotation], Finding]] = {
    "genus": by_genus,
    "ribbon_graph": by_ribbon_graph,
    "homology": by_homology,
    "face_cycles": by_face_cycles,
}
