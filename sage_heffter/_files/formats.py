"""The table of formats. A new format is a module with a ``FORMAT``, and a line here.

From this table a file's format is told, by its suffix when it is written and by its contents
when it is read, and the help of the command line lists it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from .._errors import FileFormatError
from . import logs, spaces
from .arrays import brackets, delimited, json, latex, tabular
from .arrays.array_format import ArrayFormat
from .graphs import adjacency, multi_code, nauty_lines
from .streams import File, name_of, suffix_of
from .surfaces import tikz
from .surfaces.attributed import dot, graphml
from .surfaces.plain import (
    ascii_code,
    edge_code,
    faces,
    obj,
    off,
    planar_code,
    rotations,
    rotations_latex,
)
from .surfaces.surface_format import Format, SurfaceFormat

#: In the order in which they are tried, binary ones apart. Only written ones have suffixes.
FORMATS: tuple[Format, ...] = (
    graphml.FORMAT,
    dot.FORMAT,
    planar_code.FORMAT,
    edge_code.FORMAT,
    off.FORMAT,
    obj.FORMAT,
    ascii_code.FORMAT,
    rotations.FORMAT,
    faces.FORMAT,
    rotations_latex.FORMAT,
    tikz.FORMAT,
    json.FORMAT,
    tabular.FORMAT,
    latex.FORMAT,
    brackets.FORMAT,
    delimited.FORMAT,
)
_OF_SURFACES = [format for format in FORMATS if isinstance(format, SurfaceFormat)]
#: Those from which surfaces are read.
SURFACE_FORMATS = [format for format in _OF_SURFACES if format.read]
WRITTEN_SURFACE_FORMATS = [format for format in _OF_SURFACES if format.write]
ARRAY_FORMATS = [format for format in FORMATS if isinstance(format, ArrayFormat)]

#: The formats of graphs without an embedding. Adjacency lists are spelled as rotations are.
STREAMS_OF_GRAPHS = [nauty_lines.GRAPH6, nauty_lines.SPARSE6, multi_code.FORMAT]
GRAPH_FORMATS = [*STREAMS_OF_GRAPHS, adjacency.FORMAT]

#: Two formats hold neither arrays nor surfaces. A file in them says so, by a title or by a key.
LOGS = logs.FORMAT
SPACE = Format("space", (), spaces.holds_a_space)
#: The logs as a formula of LaTeX, which does not name the group and so is not recognised.
LOGS_LATEX = Format("logs_latex", (), lambda opening: False)
#: What ``--input-format`` may name.
NAMED_INPUT_FORMATS = [*SURFACE_FORMATS, LOGS, SPACE]

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")

_Format = TypeVar("_Format", bound=Format)


def by_suffix(formats: Sequence[_Format]) -> dict[str, _Format]:
    return {suffix: format for format in formats for suffix in format.suffixes}


def recognised(text: str, formats: Sequence[_Format]) -> _Format | None:
    """Return the first of ``formats`` that ``text`` is in."""
    return next((format for format in formats if format.recognises(text)), None)


def format_named(name: str, formats: Sequence[_Format]) -> _Format:
    """Return the one of ``formats`` that has this name, or this suffix without its full stop."""
    by_name = {format.name: format for format in formats}
    wanted = str(name).lower()
    if found := by_name.get(wanted) or by_suffix(formats).get(f".{wanted}"):
        return found
    fault = f"unknown format {name!r}"
    for format in _OF_SURFACES:
        if format.name == wanted and not (format.read and format.write):
            fault = f"the format {name!r} is only {'read' if format.read else 'written'}"
    raise FileFormatError(f"{fault}: it must be one of {', '.join(by_name)}")


def format_of(file: File, name: str | None, formats: Sequence[_Format]) -> _Format:
    """Return the format called ``name``, or without one the format of the file's suffix."""
    if name is not None:
        return format_named(name, formats)
    suffixes = by_suffix(formats)
    if (suffix := suffix_of(file)) in suffixes:
        return suffixes[suffix]
    if not name_of(file):
        raise FileFormatError("cannot tell the format of a file without a name: give format=")
    *others, last = suffixes
    advice = "; for a picture, use the save() of a plot" if suffix in PICTURE_SUFFIXES else ""
    raise FileFormatError(
        f"cannot tell the format of {name_of(file)!r}: its name must end in "
        f"{', '.join(others)} or {last}, with or without .gz{advice}"
    )
