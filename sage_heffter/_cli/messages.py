"""What the commands print."""

from __future__ import annotations

from .._api.arrays.space import HeffterSpace
from .._api.surfaces.embedding import Embedding
from .._errors import HeffterError, MissingFeatureError
from .terminal import cause as cause
from .terminal import say as say

#: Faults of the input or of the machine, which get one line and no traceback.
EXPECTED_ERRORS = (HeffterError, MissingFeatureError, OSError, MemoryError)


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def summary(surface: Embedding) -> str:
    faces = ", ".join(f"{count} of length {k}" for k, count in surface.face_counts().items())
    return (
        f"{surface}\n{surface.num_vertices()} vertices, {surface.num_edges()} edges, "
        f"{surface.num_faces()} faces ({faces})"
    )


def space_properties(space: HeffterSpace) -> dict[str, bool]:
    return {
        "simple": space.is_simple(),
        "integer": space.is_integer(),
        "shiftable": space.is_shiftable(),
    }


def space_summary(space: HeffterSpace) -> str:
    properties = space_properties(space).items()
    answers = ", ".join(f"{name}: {'yes' if holds else 'no'}" for name, holds in properties)
    return f"{space}\ndensity: {space.density()}, {answers}"
