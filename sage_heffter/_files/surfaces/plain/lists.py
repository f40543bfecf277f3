"""Reading a text in which each surface is a list: of its faces, or of its rotations.

A surface is written in one of four ways.

- In brackets, as ``name=[[1,2,3],[1,2,4],...]`` or ``{0: [1, 2, 3], ...}``, over any lines.
- In the *short form*, as one line ``no.1 012 013 023 123``: a name or none, and a word for each
  face with a character for each vertex. Among digits, ``a`` is 10, ``b`` is 11, and so on.
- As *cycles* in parentheses, ``(1, 2, 3) (1, 2, 4)``, with any number of them on a line.
- As *bare rows* of numbers, up to a blank line. An array looks the same, so these are read only
  if the user names the format.

Titles may stand before the first surface. After it, text that is no surface and no name of one
is refused, since it is more likely a damaged surface.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from ...._base.limits import require_within
from ...._embedding.surface import Surface
from ...._errors import FileFormatError, HeffterError
from ...decoding import OPENING
from . import literals
from .listings import FACES, ROTATIONS, Listing, listings_in, reading_named
from .readings import surface_of
from .text_lines import VERTEX, Line, Lines, has_words, refuse, vertex_named
from .titles import warn_of_data, warn_passed_over
from .twists import refuse_as_twists, refuse_stray_twists

BARE_ROW = re.compile(r"[0-9]{1,18}(?:[\s,]+[0-9]{1,18})*")

#: A name with three letters in a row is likelier a word of a remark.
_VERTEX = rf"(?![^\W\d_]{{3}}){VERTEX}"
_CYCLE = re.compile(rf"\(\s*({_VERTEX}(?:[\s,]+{_VERTEX}){{2,}})\s*\)")
_CYCLES = re.compile(rf'(?:"?{_CYCLE.pattern}[\s,;."]*)+')
_PIECE_OF_A_LIST = re.compile(r"\]\s*[],]|=\s*\[")
_DIGIT_OR_BRACKET = re.compile(r"[][0-9(){}]")
_SHORT_FACE = re.compile("[0-9A-Za-z]{2,}")
#: More than a triangulation has whose vertices are single characters.
_MOST_SHORT_FACES = 2000
_FEWEST_SHORT_FACES = 4
_OF_AN_ARRAY = re.compile(r"(?i:\b(?:modulus|group)\b)|\bover (?:Z_|GF\()")


def read_lists(lines: Lines, told: str | None = None) -> Iterator[Surface]:
    """Yield the surfaces in a text; ``told`` is the format, if the user has named one."""
    for listing in read_listings(lines, told):
        surface = surface_of(listing, told)
        warn_of_data(listing.titles, [surface])
        yield surface


def read_listings(lines: Lines, told: str | None) -> Iterator[Listing]:
    """Yield the rows of each surface in a text, with the titles before them."""
    titles: list[Line] = []  # the text since the last surface
    is_first = True
    for line in lines:
        text = line[1]
        refuse_stray_twists(line)
        if literals.START.search(text):
            before, rest = _parted_at_bracket(line)
            found: list[literals.Bracket] = []
            literals.parse(rest, lines, found)
            refuse_stray_twists(lines.upcoming())
            if (
                not is_first
                and _is_one_edge(found[0])
                and not reading_named(_name(titles + before))
            ):
                refuse_as_twists(line)
            yield from _listings_in(found[0], titles + before, told)
        elif cycles := _cycles(line, lines):
            yield Listing(line[0], _name(titles), cycles, titles=titles)
        elif told != ROTATIONS and (faces := short_faces(text)):
            _refuse_damaged_short_form(titles, len(faces[0]))
            yield Listing(line[0], FACES, faces, titles=titles)
        elif told and BARE_ROW.fullmatch(text):
            yield replace(_bare_rows(line, lines, told), titles=titles)
        else:
            may_be_a_title = is_first or text.endswith("=") or not has_words(text)
            if _PIECE_OF_A_LIST.search(text) or not may_be_a_title:
                refuse(line, "a list such as '[[1,2,3],[1,2,4],...]'")
            if has_words(text):
                titles.append(line)
            continue
        titles = []
        is_first = False


def _is_one_edge(bracket: literals.Bracket) -> bool:
    """Return whether this is like ``[(0, 1)]``: the face of K_2, but more likely a twisted edge."""
    return len(bracket.items) == 1 and bracket.inner_count == 2 and not bracket.keys


def _parted_at_bracket(line: Line) -> tuple[list[Line], Line]:
    """Return the title before the list that starts on ``line``, if there is one, and the rest."""
    number, text = line
    start = literals.START.search(text)
    assert start is not None
    title, rest = text[: start.start()], text[start.start() :]
    return [(number, title)] if has_words(title) else [], (number, rest)


def _name(titles: list[Line]) -> str:
    """Return the name of a list: the text just before it, if that ends in ``=``, ``:`` or ``(``."""
    last = titles[-1][1] if titles else ""
    return last if last.rstrip().endswith(("=", ":", "(")) else ""


def _listings_in(
    bracket: literals.Bracket, titles: list[Line], told: str | None
) -> Iterator[Listing]:
    listings = list(listings_in(bracket, _name(titles), told))
    if not listings:
        raise FileFormatError(f"line {bracket.number}: the dictionary holds no faces or rotations")
    for listing in listings:
        for entry in chain(listing.vertices or (), *listing.rows):
            if isinstance(entry, literals.Stray):
                refuse(entry, "a vertex")
        for line in listing.unused_lists:
            warn_passed_over(line)
        yield replace(listing, titles=titles + listing.titles)


def short_faces(text: str) -> list[list[Hashable]] | None:
    """Return the faces on a line in the short form, or ``None`` if it is not in that form.

    What tells such a line from prose is that three quarters of its words are equally long.
    """
    words = text.replace(",", " ").split(maxsplit=_MOST_SHORT_FACES)
    if len(words) < _FEWEST_SHORT_FACES:
        return None
    ((usual_length, usual_count),) = Counter(map(len, words[1:])).most_common(1)
    has_a_name = len(words[0]) != usual_length or not _SHORT_FACE.fullmatch(words[0])
    if has_a_name:
        del words[0]
    if len(words) < _FEWEST_SHORT_FACES or not all(map(_SHORT_FACE.fullmatch, words)):
        return None
    if usual_length < 3 or usual_count < 0.75 * (len(words) - 1):
        return None
    characters = "".join(words)
    has_one_case = characters in (characters.lower(), characters.upper())
    if has_one_case and not characters.isalpha():
        return [[int(x, 36) for x in word] for word in words]
    return [list(word) for word in words]


def _refuse_damaged_short_form(titles: list[Line], length: int) -> None:
    """Refuse a title that has several words as long as the faces on the line below it."""
    if titles and sum(len(x) == length for x in titles[-1][1].split()) >= _FEWEST_SHORT_FACES:
        refuse(titles[-1], "faces in the short form, or a remark that starts with #")


def _cycles(first: Line, lines: Lines) -> list[list[Hashable]]:
    """Return the cycles from ``first`` on; but one alone is a remark, and no list.

    They may be in groups, between which stands text with no number. That ends them only once
    every side is glued.
    """
    if not _CYCLES.fullmatch(first[1]):
        return []
    cycles: list[list[Hashable]] = []
    open_sides: set[frozenset[Hashable]] = set()
    side_count = 0
    after_the_last: list[Line] = []
    for line in chain([first], lines):
        after_the_last.append(line)
        if _CYCLES.fullmatch(line[1]):
            for words in _CYCLE.findall(line[1]):
                cycles.append(cycle := list(map(vertex_named, words.replace(",", " ").split())))
                for side in zip(cycle, cycle[1:] + cycle[:1]):
                    open_sides ^= {frozenset(side)}
                side_count += len(cycle)
            require_within("edges", side_count // 2, "the start of the cycles alone")
            after_the_last = []
        elif not open_sides or _DIGIT_OR_BRACKET.search(line[1]):
            break
    lines.put_back(after_the_last)
    return cycles if len(cycles) > 1 else []


def _bare_rows(first: Line, lines: Lines, told: str) -> Listing:
    """Return the rows from ``first`` to the next blank line."""
    rows: list[list[Hashable]] = []
    entry_count = 0
    for line in chain([first], lines):
        if not line[1]:
            break
        if not BARE_ROW.fullmatch(line[1]):
            refuse(line, "a row of vertices")
        rows.append([int(word) for word in line[1].replace(",", " ").split()])
        entry_count += len(rows[-1]) - 1  # the first may be the vertex of the row
        require_within("edges", entry_count // 2, "the start of the rows alone")

    first_column = [row[0] for row in rows]
    is_numbered = any(first_column == list(range(k, k + len(rows))) for k in (0, 1))
    if told == ROTATIONS and is_numbered:
        return Listing(first[0], "", [row[1:] for row in rows], first_column)
    return Listing(first[0], "", rows)


def speaks_of_an_array(opening: str) -> bool:
    """Return whether a text names a modulus or a group, as that of a surface would not."""
    return _OF_AN_ARRAY.search(opening) is not None


class FirstListing(NamedTuple):
    """What the opening of a text shows of its first list."""

    #: ``None`` if there is no list, or if its rows cannot be made out.
    listing: Listing | None = None
    #: Whether the list ends, with no fault, within the opening.
    is_whole: bool = False
    #: Whether the rows that cannot be made out are in a dictionary.
    is_faulty_dictionary: bool = False


@lru_cache(maxsize=1)  # the formats ask in turn
def first_listing(opening: str) -> FirstListing:
    lines = Lines.of_opening(opening)
    titles: list[Line] = []
    for line in lines:
        number, text = line
        if literals.START.search(text):
            return _first_in_brackets(line, lines, titles)
        if cycles := _cycles(line, lines):
            is_whole = len(opening) < OPENING // 4 or len(list(lines)) > 1  # the last may be cut
            return FirstListing(Listing(number, _name(titles), cycles), is_whole)
        if faces := short_faces(text):
            return FirstListing(Listing(number, "", faces), is_whole=True)
        if _PIECE_OF_A_LIST.search(text):
            break
        titles = [line]
    return FirstListing()


def _first_in_brackets(line: Line, lines: Lines, titles: list[Line]) -> FirstListing:
    before, rest = _parted_at_bracket(line)
    found: list[literals.Bracket] = []
    is_whole = False
    with suppress(HeffterError):
        literals.parse(rest, lines, found)
        is_whole = True
    try:
        listing = next(listings_in(found[0], _name(titles + before)), None)
    except HeffterError:
        return FirstListing(is_faulty_dictionary=bool(found[0].keys))
    return FirstListing(listing, is_whole)
