"""Formats of graphs and meshes that are not read, but are named when a file is in one.

Their rows of numbers would otherwise be taken for a faulty array.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from ...._errors import FileFormatError
from ...._notation.entries import MINUS, plain
from ...decoding import OPENING, opening_of
from .text_lines import opening_lines


class _Unread(NamedTuple):
    #: What the message calls the format.
    name: str
    advice: str


_AS_A_MESH = "save the mesh as OFF or OBJ"

#: Those that a text shows by how it starts.
_BY_START = (
    (r"ply\s+format\s", _Unread("PLY", _AS_A_MESH)),
    (r"solid\b.*\s+facet\s", _Unread("STL", _AS_A_MESH)),
    (r"# vtk DataFile", _Unread("VTK", _AS_A_MESH)),
    (r"#VRML", _Unread("VRML", _AS_A_MESH)),
    (r">>writegraph", _Unread("writegraph", "have the program write planar_code")),
    (r">>digraph6<<|&[?-~]+\s*$", _Unread("digraph6", "nauty's underlyingg writes graph6")),
)
_GAP_SURFACE = re.compile(r"(?:Surface|Complex)By(?:Down|Up)wardIncidence\w*\s*\(")
_OF_ARRAYS = re.compile(
    r"(?i:heffter|array|matrix|tabular|\bmod|group|fold|\brows\b)|\bH_?\w*\(|\b(?:Z_|GF\()"
)
#: A hyphen after a digit is no sign, and 8.0 is the integer 8.
_NUMBER = re.compile(r"(?<![\w.])-?[0-9]+(?:\.[0-9]*[1-9](?![0-9]*e\+))?")
_STL_HEADER_BYTES, _STL_TRIANGLE_BYTES = 84, 50


def _is_double_code(line: str) -> bool:
    """Return whether ``line`` has a count and that many words, for a graph and for its dual."""
    match = re.fullmatch(r"([0-9]{1,3})((?: [^\s0-9]+){3,}) ([0-9]{1,3})((?: [^\s0-9]+)+)", line)
    return bool(match and all(int(match[k]) == len(match[k + 1].split()) for k in (1, 3)))


def _is_binary_stl(head: bytes) -> bool:
    """Return whether the count of triangles fits the size, or each ends in its two bytes of 0."""
    count = int.from_bytes(head[_STL_HEADER_BYTES - 4 : _STL_HEADER_BYTES], "little")
    size = _STL_HEADER_BYTES + _STL_TRIANGLE_BYTES * count
    if len(head) < OPENING:
        return len(head) == size and count > 0
    ends = range(_STL_HEADER_BYTES + _STL_TRIANGLE_BYTES, OPENING, _STL_TRIANGLE_BYTES)
    return len(head) <= size and all(head[end - 2 : end] == b"\0\0" for end in ends)


def _format_of(head: str | bytes) -> _Unread | None:
    if isinstance(head, bytes) and _is_binary_stl(head):
        return _Unread("STL", _AS_A_MESH)
    opening = opening_of(head).lstrip()
    for pattern, format in _BY_START:
        if re.match(pattern, opening, re.MULTILINE):
            return format
    if _GAP_SURFACE.search(opening):
        return _Unread(
            "GAP's notation for a surface by incidence", "list the vertices of each face"
        )
    if _is_double_code(next(opening_lines(opening), "")):
        return _Unread("the double code of plantri -T", "run plantri without -T, or with -E")
    return None


def refuse_unread(head: str | bytes) -> None:
    """Refuse a file that starts with ``head``, if it is in one of these formats."""
    if format := _format_of(head):
        raise FileFormatError(
            f"the file is in {format.name}, a format that is not read; {format.advice}"
        )


def is_near_an_array(text: str) -> bool:
    """Return whether a text that has no array may be meant as one, so that its faults are of use.

    It may if it speaks of arrays, if a fifth of its numbers are negative integers, or if most of
    it is different integers. Lists of edges, faces or blocks repeat their vertices, with no signs.
    """
    opening = plain(opening_of(text)).replace(MINUS, "-")
    numbers = [x for x in _NUMBER.findall(opening) if x != "0"]
    integers = [x for x in numbers if "." not in x]
    words = set(re.findall("[A-Za-z]{3,}", opening))
    is_signed = 5 * sum(x.startswith("-") for x in integers) > len(numbers)
    is_varied = 2 * len(set(integers)) > len(numbers) + len(words)
    return is_signed or is_varied or '"rows"' in text or bool(_OF_ARRAYS.search(opening))
