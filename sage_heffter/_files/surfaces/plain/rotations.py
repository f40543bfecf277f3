"""The format ``rotations``: for each vertex, its neighbours clockwise.

It is written as papers print a rotation table, with a row ``0. 1 3 2 6 4 5`` for each vertex.
The twisted edges of a non-orientable surface follow, as ``twisted: (0, 1), (2, 5)``.

Tables are read by ``rotation_table.py``, and the dictionaries and lists that programs print by
``lists.py``. Here the two are told from each other and from arrays, by the fact that each
neighbour of a vertex names that vertex in turn.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import chain

from ...._base.arithmetic import split
from ...._embedding.surface import Surface
from ...decoding import opening_of
from ...json_objects import opens_an_object
from ..surface_format import SurfaceFormat
from .listings import ROTATIONS, Listing, reading_named
from .lists import BARE_ROW, first_listing, read_lists, speaks_of_an_array
from .neighbours import share_returned
from .rotation_table import has_rows, is_table, read_tables
from .text_lines import Lines, is_repetitive, opening_lines
from .writable import blocks_with_progress, table_to_write, twisted_pairs, vertex_words

_TWISTS_PER_LINE = 8


def _looks_like_rotations(listing: Listing, is_whole: bool) -> bool:
    if reading_named(listing.name) == ROTATIONS:
        return True
    rows = listing.rotations()
    if not is_whole:
        if not is_repetitive(list(chain.from_iterable(listing.rows))):
            return False
        rows = {x: [y for y in row if y in rows] for x, row in rows.items()}
    if listing.vertices is not None:
        return share_returned(rows) > 0.5
    # An array whose entries are small and repeat has many returned by chance, so ask for more.
    is_simple = all(x not in row and len(set(row)) == len(row) for x, row in rows.items())
    return is_simple and share_returned(rows) > 0.75


def _is_list(opening: str) -> bool:
    """Return whether a text opens with a list or a dictionary of rotations."""
    if speaks_of_an_array(opening):
        return False
    listing, is_whole, _ = first_listing(opening)
    return listing is not None and _looks_like_rotations(listing, is_whole)


def _resembles_a_list(opening: str) -> bool:
    """Return whether a text opens with a dictionary, or with a list that might be rotations."""
    listing, _, is_faulty_dictionary = first_listing(opening)
    if listing is None:
        return is_faulty_dictionary and not (speaks_of_an_array(opening) or has_rows(opening))
    return listing.vertices is not None or share_returned(listing.rotations()) > 0.5


def _recognises(opening: str) -> bool:
    return is_table(opening) or _is_list(opening)


def _resembles(opening: str) -> bool:
    return has_rows(opening) or _resembles_a_list(opening)


def is_in_lists(opening: str) -> bool:
    """Return whether a text is for ``lists.py`` to read, and not for ``rotation_table.py``."""
    if opens_an_object(opening) or _resembles_a_list(opening):
        return True
    if is_table(opening) or has_rows(opening):
        return False
    has_bare_rows = any(map(BARE_ROW.fullmatch, opening_lines(opening)))
    return has_bare_rows or first_listing(opening).listing is not None


def _read(chunks: Iterator[bytes], told: str | None = None) -> Iterator[Surface]:
    head = next(chunks)
    lines = Lines.of_file(chain([head], chunks))
    return read_lists(lines, told) if is_in_lists(opening_of(head)) else read_tables(lines)


def _write(source: Surface, view: str) -> Iterator[str]:
    surface = table_to_write(source, view, ROTATIONS)
    words = vertex_words(surface, ROTATIONS)
    vertices = iter(words.tolist())
    for darts in blocks_with_progress(surface):
        rows = split(words[darts.heads].tolist(), darts.offsets)
        yield "".join(f"{x}. {' '.join(row) or '()'}\n" for row, x in zip(rows, vertices))
    for pairs in twisted_pairs(surface, words, _TWISTS_PER_LINE):
        yield f"twisted: {pairs}\n"
    yield "\n"


FORMAT = SurfaceFormat(
    ROTATIONS,
    (".rot", ".rotations"),
    _recognises,
    _read,
    _write,
    holds_many=True,
    resembles=_resembles,
    read_as_told=partial(_read, told=ROTATIONS),
)
