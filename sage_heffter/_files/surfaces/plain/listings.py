"""Finding the rows of a surface among nested brackets.

A *listing* is what a text gives for one surface: a list of lists of vertices, or a dictionary
from vertices to such lists. It may stand alone, in a list of listings, or as a member of a
*record* such as ``{"name": "K4", "rotations": [...], "twisted_edges": [[0, 1]]}``. Whether its
rows are faces or rotations is settled in ``readings.py``; here only its name is noted.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from ...._errors import FileFormatError
from .literals import Bracket, Stray, Value, as_label
from .neighbours import Rows
from .text_lines import Line, refuse, vertex_named

FACES, ROTATIONS = "faces", "rotations"

#: "surface=" just so is what the package writes, and "manifold_" and "surface_" start the names
#: in Lutz's lists. "20 faces" is no name.
_NAME_OF_FACES = re.compile(
    r"^surface=$|(?i:(?<!sur)(?<![0-9] )(?:faces|facets|face.?list|triangles)|simplicial"
    r"|\b(?:manifold|surface)_[\w#]*[0-9])"
)
_NAME_OF_ROTATIONS = re.compile(r"rotation|\brots?\b|\badj|neighbou?r", re.IGNORECASE)
_NAME_OF_TWISTS = re.compile("twist", re.IGNORECASE)
_NOTHING = ("null", "None", "false", "False")


def reading_named(name: str) -> str | None:
    """Return the reading that the name of a list stands for, if it stands for just one."""
    says_faces = _NAME_OF_FACES.search(name) is not None
    says_rotations = _NAME_OF_ROTATIONS.search(name) is not None
    if says_faces == says_rotations:
        return None
    return FACES if says_faces else ROTATIONS


@dataclass
class Listing:
    """The rows that a text gives for one surface."""

    #: The line on which the rows start.
    number: int
    name: str
    rows: list[list[Hashable]]
    #: The vertex of each row, if the text gives them, as a dictionary does.
    vertices: list[Hashable] | None = None
    twisted: list[Sequence[Hashable]] = field(default_factory=list)
    #: Whether the rows are Python's sets, which print in no order.
    are_sets: bool = False
    #: What was passed over: text and the single values of a dictionary, and its other lists.
    titles: list[Line] = field(default_factory=list)
    unused_lists: list[Line] = field(default_factory=list)

    def rotations(self) -> Rows:
        """Return the rows by vertices; a list counts them from 0 if it names 0, or else from 1."""
        if self.vertices is not None:
            return dict(zip(self.vertices, self.rows))
        entries = set(chain.from_iterable(self.rows))
        first = 0 if len(self.rows) == 1 or entries & {0, "0"} else 1
        # JSON may have the numbers of the vertices in quotes.
        are_quoted = bool(entries) and all(isinstance(x, str) and x.isdigit() for x in entries)
        return {str(x) if are_quoted else x: row for x, row in enumerate(self.rows, first)}

    def checked_rotations(self) -> Rows:
        """Return :meth:`rotations`, if that loses no row."""
        rotations = self.rotations()
        if len(rotations) < len(self.rows):
            raise FileFormatError(f"line {self.number}: the dictionary has a vertex twice")
        return rotations


def listings_in(bracket: Bracket, name: str, told: str | None = None) -> Iterator[Listing]:
    """Yield the listings in ``bracket``; ``told`` is the reading that the user has asked for."""
    if _is_record(bracket):
        yield from _listings_in_record(bracket, told)
    elif _is_collection(bracket):
        for item in bracket.items:
            assert isinstance(item, Bracket)
            yield from listings_in(item, name, told)
    else:
        yield _listing(bracket, name)


def _is_flat(value: Value) -> bool:
    return isinstance(value, Bracket) and not value.keys and not _inner_brackets(value)


def _inner_brackets(bracket: Bracket) -> list[Bracket]:
    return [item for item in bracket.items if isinstance(item, Bracket)]


def _is_record(bracket: Bracket) -> bool:
    """Return whether this is like ``{"name": "K4", "faces": [...]}``, whose keys are names."""
    has_names = bool(bracket.keys) and all(isinstance(key, str) for key in bracket.keys)
    return has_names and not all(map(_is_flat, bracket.items))


def _is_collection(bracket: Bracket) -> bool:
    """Return whether each item is a whole surface.

    A face has brackets in it too if it lists its edges, or if its vertices are tuples. But then
    they are pairs, or the face is in round brackets, as :meth:`Embedding.faces` gives it.
    """
    if bracket.keys or not bracket.items:
        return False
    for item in bracket.items:
        if not isinstance(item, Bracket):
            return False
        rows = _inner_brackets(item)
        has_only_rows = len(rows) == len(item.items) and item.opening != "("
        if not item.keys and not (has_only_rows and any(len(x.items) != 2 for x in rows)):
            return False
    return True


def _listing(bracket: Bracket, name: str) -> Listing:
    rows = []
    for item in bracket.items:
        if not isinstance(item, Bracket) or item.keys:
            refuse((bracket.number, _text_of(item)), "a list of vertices")
        rows.append(list(map(as_label, item.items)))
    listing = Listing(bracket.number, name, rows)
    if bracket.keys:
        entries = set(chain.from_iterable(rows))
        listing.vertices = [_vertex_of_key(as_label(key), entries) for key in bracket.keys]
        listing.are_sets = bracket.key_mark == ":" and any(
            row.opening == "{" and len(row.items) > 2 for row in _inner_brackets(bracket)
        )
    return listing


def _text_of(value: Value) -> str:
    return value.text if isinstance(value, Stray) else str(as_label(value))


def _vertex_of_key(key: Hashable, entries: set[Hashable]) -> Hashable:
    """Return the vertex that a key stands for: JSON puts even the key 0 in quotes."""
    return vertex_named(key) if isinstance(key, str) and key not in entries else key


def _listings_in_record(record: Bracket, told: str | None) -> Iterator[Listing]:
    """Yield the members whose names say what they are, or failing those all lists of lists."""
    members = dict(zip(map(str, record.keys), record.items))
    if len(members) < len(record.items):
        raise FileFormatError(f"line {record.number}: the dictionary repeats a key")
    twisted = []
    for name in list(filter(_NAME_OF_TWISTS.search, members)):
        twisted += _edges(members.pop(name), record.number)

    nested = {x: y for x, y in members.items() if isinstance(y, Bracket) and not _is_flat(y)}
    named = [name for name in nested if reading_named(name)]
    chosen = [name for name in named if reading_named(name) == told] or named or list(nested)
    titles, unused_lists = [], []
    for name, value in members.items():
        if not isinstance(value, Bracket):
            titles.append((record.number, f"{name}: {_text_of(value)}"))
        elif name not in chosen and value.items:
            unused_lists.append((value.number, name))

    for name in chosen:
        for listing in listings_in(nested[name], name, told):
            listing.twisted += twisted
            listing.titles += titles
            listing.unused_lists += unused_lists
            yield listing


def _edges(value: Value, number: int) -> list[Sequence[Hashable]]:
    if value in _NOTHING:
        return []
    edges = as_label(value)
    if type(edges) is not tuple or any(type(x) is not tuple or len(x) != 2 for x in edges):
        refuse((number, _text_of(value)), "the twisted edges as a list of pairs")
    return list(edges)
