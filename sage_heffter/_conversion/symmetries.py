"""A user's group of automorphisms of a graph, as permutations of the numbers of its vertices."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from .._base.arithmetic import Ints
from .._embedding.labels import plain_label
from .._symmetric.action import FixedVertexError, free_group

Edge = tuple[int, int]


def freely_acting_group(symmetry: Any, labels: Sequence[Hashable], edges: list[Edge]) -> Ints:
    """Return the elements of the argument ``symmetry``, or say why a search cannot use it."""
    number = {label: x for x, label in enumerate(labels)}
    edge_set = set(edges)
    generators = []
    for place, mapping in enumerate(_mappings(symmetry)):
        name = f"generator {place} of the symmetry"
        images = _images(mapping, number, name)
        for u, v in edges:
            x, y = images[u], images[v]
            if (min(x, y), max(x, y)) not in edge_set:
                raise ValueError(
                    f"{name} is no automorphism: it sends the edge {(labels[u], labels[v])!r} to "
                    f"{(labels[x], labels[y])!r}, which is no edge"
                )
        generators.append(images)
    try:
        return free_group(len(labels), generators)
    except FixedVertexError as error:
        raise ValueError(
            f"an element of the symmetry fixes the vertex {labels[error.vertex]!r} and moves "
            f"{labels[error.moved]!r}; the search needs a group in which only the identity fixes a "
            "vertex, so give such a subgroup"
        ) from None


def _mappings(symmetry: Any) -> list[Mapping[Any, Any]]:
    """Return a dictionary for each generator of a group, of a list, or for one permutation."""
    if isinstance(symmetry, Mapping) or hasattr(symmetry, "dict"):
        generators = [symmetry]
    elif hasattr(symmetry, "gens"):
        generators = list(symmetry.gens())
    elif isinstance(symmetry, Iterable) and not isinstance(symmetry, str):
        generators = list(symmetry)
    else:
        generators = [symmetry]
    for generator in generators:
        if not isinstance(generator, Mapping) and not hasattr(generator, "dict"):
            raise TypeError(
                "symmetry must be a permutation group of Sage, or generators that are its elements "
                f"or dictionaries, not {type(generator).__name__}"
            )
    return [x if isinstance(x, Mapping) else x.dict() for x in generators]


def _images(mapping: Mapping[Any, Any], number: dict[Hashable, int], name: str) -> list[int]:
    """Return the image of each vertex; one that ``mapping`` does not name stays fixed."""
    images = list(range(len(number)))
    for pair in mapping.items():
        point, image = map(plain_label, pair)
        if point == image:
            continue
        for end in (point, image):
            if end not in number:
                raise ValueError(f"{name} sends {point!r} to {image!r}, but {end!r} is no vertex")
        images[number[point]] = number[image]
    if missed := set(range(len(images))) - set(images):
        vertex = list(number)[min(missed)]
        raise ValueError(f"{name} is no permutation: it sends no vertex to {vertex!r}")
    return images
