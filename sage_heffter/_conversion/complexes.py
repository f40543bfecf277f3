"""A surface as a simplicial complex."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from .._base.arithmetic import split
from .._embedding.derived import numbered_subdivision
from .._embedding.explicit import ExplicitSurface
from .._embedding.labels import in_order
from .._errors import InvalidEmbeddingError
from .._sage import optional


def triangles(faces: Sequence[Sequence[int]], order: int) -> list[tuple[int, ...]]:
    """Return a triangulation of a surface whose vertices are ``0, ..., order - 1``.

    A triangle stays, and any other cycle is coned off. A face that meets itself
    first gets a ring of new vertices, so that the cone is a disc.
    """
    result: list[tuple[int, ...]] = []
    triples = Counter(frozenset(face) for face in faces if len(face) == 3)
    new = order
    for face in faces:
        rim = list(face)
        if len(rim) == 3 and triples[frozenset(rim)] == 1:
            result.append(tuple(rim))
            continue
        if not rim:  # the sphere round a lone vertex
            rim, new = list(range(new, new + 3)), new + 3
            result += _cone(0, rim)
        elif len(set(rim)) < max(len(rim), 3):
            ring, new = list(range(new, new + 2 * len(rim))), new + 2 * len(rim)
            result += _collar(rim, ring)
            rim = ring
        result += _cone(new, rim)
        new += 1
    return result


def _cone(apex: int, rim: list[int]) -> list[tuple[int, ...]]:
    return [(apex, rim[i - 1], rim[i]) for i in range(len(rim))]


def _collar(rim: list[int], ring: list[int]) -> Iterator[tuple[int, ...]]:
    """Yield the triangles between a closed walk and a cycle twice as long."""
    for i, x in enumerate(rim):
        before, beside, after = ring[2 * i - 1], ring[2 * i], ring[2 * i + 1]
        yield from ((rim[i - 1], x, before), (x, before, beside), (x, beside, after))


def simplicial_complex(surface: ExplicitSurface) -> Any:
    surface = numbered_subdivision(surface)
    faces = split(surface.tails[surface.walks.darts].tolist(), surface.walks.offsets)
    return complex_of(triangles(faces, surface.order))


def complex_of(facets: list[tuple[int, ...]]) -> Any:
    return optional("SimplicialComplex")(facets, maximality_check=False)


def faces_of(source: Any) -> Any:
    """Return the triangles of a ``SimplicialComplex``, and anything else as it is."""
    if not hasattr(source, "facets"):
        return source
    facets = sorted((in_order(facet) for facet in source.facets()), key=repr)
    for facet in facets:
        if len(facet) != 3:
            raise InvalidEmbeddingError(f"the facet {tuple(facet)!r} is not a triangle")
    return facets
