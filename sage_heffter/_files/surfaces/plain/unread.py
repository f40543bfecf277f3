"""Formats of graphs and meshes that are not read, but are named when a file is in one.

Their rows of numbers would otherwise be taken for a faulty array.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from ...._errors import FileFormatError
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


def could_be_a_graph(head: bytes) -> bool:
    """Return whether a file with no array seems to hold a graph or a mesh, in whatever format.

    It does if it has words, none of them about arrays, and names its numbers three times on
    average, as lists of edges or faces do. A Heffter array has each entry once.
    """
    opening = opening_of(head)
    numbers = re.findall("[0-9]+", opening)
    has_words = re.search("[A-Za-z]{3}", opening) is not None
    is_repetitive = len(numbers) >= 3 * len(set(numbers)) > 0
    return has_words and is_repetitive and not _OF_ARRAYS.search(opening)
