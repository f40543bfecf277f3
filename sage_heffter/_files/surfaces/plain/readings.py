"""Lists of lists of vertices, and whether they are the faces of a surface or its rotations.

``[[1,2,3,4,5],[0,5,10,6,2],...]`` may list the faces, or have the rotation at vertex i as its
row i. Both readings can be surfaces: the rotations of the icosahedron, read as faces, have
genus 4. So both are tried, and the rule is:

1. If the user has named the format, that reading is taken.
2. If just one reading is a surface, or both are the same surface, it is taken.
3. Otherwise the name of the list decides, and a list without a telling name is refused.

A dictionary from vertices to lists always holds rotations.
"""

from __future__ import annotations

from ...._base.warning import warn
from ...._embedding.equality import are_equal
from ...._embedding.explicit import ExplicitSurface
from ...._embedding.gluing import of_faces
from ...._errors import FileFormatError, InvalidEmbeddingError
from .listings import FACES, ROTATIONS, Listing, reading_named
from .neighbours import of_rows, share_returned, warn_of_links

_FAULTS = (FileFormatError, InvalidEmbeddingError)


def surface_of(listing: Listing, told: str | None) -> ExplicitSurface:
    """Return the surface of ``listing``, by the rule above; ``told`` is the format, if named."""
    are_rotations = listing.vertices is not None or bool(listing.twisted)
    if told == FACES and are_rotations:
        raise FileFormatError(f"line {listing.number}: these are rotations, not faces")
    if told == FACES:
        return of_faces(listing.rows)
    if told == ROTATIONS or are_rotations:
        return _taken_as_rotations(listing, _of_rotations(listing))
    return _of_either(listing)


def _of_rotations(listing: Listing) -> ExplicitSurface:
    if listing.are_sets:
        raise FileFormatError(f"line {listing.number}: the rotations are sets, which have no order")
    return of_rows(listing.checked_rotations(), listing.twisted)


def _taken_as_rotations(listing: Listing, surface: ExplicitSurface) -> ExplicitSurface:
    if not listing.twisted:
        warn_of_links(surface)
    return surface


def _of_either(listing: Listing) -> ExplicitSurface:
    named = reading_named(listing.name)
    surfaces: dict[str, ExplicitSurface] = {}
    faults: dict[str, Exception] = {}
    try:
        surfaces[FACES] = of_faces(listing.rows)
    except _FAULTS as error:
        faults[FACES] = error
    # Rotations need a row for each vertex, which spares most lists of faces a second reading.
    if faults or surfaces[FACES].order == len(listing.rows):
        try:
            surfaces[ROTATIONS] = _of_rotations(listing)
        except _FAULTS as error:
            faults[ROTATIONS] = error

    if not surfaces:
        raise _why_neither(listing, named, faults)
    if named in surfaces:
        reading = named
    elif len(surfaces) == 1 or are_equal(*surfaces.values()):
        reading = next(iter(surfaces))
    else:
        raise FileFormatError(
            f"line {listing.number}: the list is ambiguous. As rotations it gives "
            f"{_in_words(surfaces[ROTATIONS])}, and as faces {_in_words(surfaces[FACES])}. "
            "Choose with format='rotations' or format='faces' (--input-format on the command line)"
        )
    if named not in (None, reading):
        warn(
            f"line {listing.number}: the list is named as {named}, but is a surface only as "
            f"{reading}, and is read so"
        )
    if reading == ROTATIONS:
        return _taken_as_rotations(listing, surfaces[ROTATIONS])
    return surfaces[FACES]


def _why_neither(listing: Listing, named: str | None, faults: dict[str, Exception]) -> Exception:
    """Return the fault of the reading that was meant, or of both if that is in doubt."""
    are_neighbours = share_returned(listing.rotations()) > 0.5
    if named == ROTATIONS and not are_neighbours:
        return InvalidEmbeddingError(
            f"line {listing.number}: the list is in no format that is read: rotations are lists "
            f"of neighbours, but most of these do not name each other ({faults[ROTATIONS]})"
        )
    if named or not are_neighbours:
        return faults[named or FACES]
    return InvalidEmbeddingError(
        f"the list is no surface. As rotations: {faults[ROTATIONS]}. As faces: {faults[FACES]}"
    )


def _in_words(surface: ExplicitSurface) -> str:
    if surface.is_orientable:
        return f"a surface of genus {surface.genus()}"
    return f"a non-orientable surface of crosscap number {surface.genus()}"
