"""The files that ``-o`` names: what each is to hold, and writing all of them or none."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack
from typing import Any

from .._api.surfaces.biembedding import Biembedding
from .._api.surfaces.current_graph import CurrentGraph
from .._api.surfaces.embedding import Embedding
from .._errors import FileFormatError
from .._files.formats import (
    ARRAY_FORMATS,
    LOGS,
    LOGS_LATEX,
    PICTURE_SUFFIXES,
    WRITTEN_SURFACE_FORMATS,
    by_suffix,
    format_named,
    format_of,
)
from .._files.places import replacing, require_writable
from .._files.streams import suffix_of
from .._files.surface_files import write_surfaces
from .._files.surfaces import tikz
from .._files.surfaces.surface_format import Format
from .._files.surfaces.views import viewed
from .._sage import optional
from .inputs import Array

FORMATS: list[Format] = [*WRITTEN_SURFACE_FORMATS, *ARRAY_FORMATS, LOGS, LOGS_LATEX]
#: What ``CurrentGraph.export`` calls the formats in which it writes.
_OF_CURRENT_GRAPHS = {LOGS: "logs", LOGS_LATEX: "latex", tikz.FORMAT: "tikz"}
#: The pictures of a surface; all but the first three need its array.
_OF_SURFACES: dict[str, Callable[[Any], Any]] = {
    "wheel": lambda surface: surface.plot(),
    "net": lambda surface: surface.plot_net(),
    "polygon": lambda surface: surface.plot_polygon(),
    "cycles": lambda surface: _with_colors(surface).plot_base_cycles(),
    "tour": lambda surface: surface.array().plot(tour=surface.orderings()),
}
PICTURES = (*_OF_SURFACES, "current_graph", "array")

#: What a file is made from.
_ARRAY, _SURFACE, _CURRENT_GRAPH = "array", "surface", "current_graph"
_IN_TIKZ = ("net", "polygon", _CURRENT_GRAPH)


def _format(path: str, name: str | None) -> Format | None:
    """Return the format in which to write ``path``, or ``None`` for a picture."""
    if path.lower().endswith(PICTURE_SUFFIXES):
        optional("Graphics")
        return None
    if name is None and suffix_of(path) not in by_suffix(FORMATS):
        known = " ".join((*by_suffix(FORMATS), *PICTURE_SUFFIXES))
        raise FileFormatError(
            f"cannot tell the format of {path!r}: give --format, or end its name in one of {known}"
        )
    return format_of(path, name, FORMATS)


class Outputs:
    """The files to write; whatever can be refused from their names is refused at once."""

    def __init__(self, options: Namespace, *, default_picture: str) -> None:
        self.formats = {path: _format(path, options.format) for path in options.output}
        self._view, self._picture = options.view or "graph", options.picture or default_picture
        self._is_picture_chosen = options.picture is not None
        formats = self.formats.values()
        if options.view and not self.has_surface_files:
            raise _needs_a_file("view", "surface")
        is_drawn_in_tikz = tikz.FORMAT in formats and self._picture in _IN_TIKZ
        if options.picture and None not in formats and not is_drawn_in_tikz:
            if tikz.FORMAT in formats:
                raise FileFormatError(
                    f"--picture {options.picture} is not drawn in TikZ; end the name of the file "
                    f"in one of {' '.join(PICTURE_SUFFIXES)}"
                )
            raise _needs_a_file("picture", "picture")
        if options.format and not any(formats):
            raise _needs_a_file("format", "surface or the array")
        for path in self.formats.keys() - {"-"}:
            require_writable(path)

    def _subject(self, format: Format | None) -> str:
        """Return what a file in ``format`` is made from, or with ``None`` a picture."""
        if format is None:
            return _SURFACE if self._picture in _OF_SURFACES else self._picture
        if format is tikz.FORMAT and self._picture != _CURRENT_GRAPH:
            return _SURFACE
        if format in _OF_CURRENT_GRAPHS:
            return _CURRENT_GRAPH
        return _ARRAY if format in ARRAY_FORMATS else _SURFACE

    def _subjects(self) -> set[str]:
        return set(map(self._subject, self.formats.values()))

    @property
    def has_surface_files(self) -> bool:
        return any(format and self._subject(format) == _SURFACE for format in self.formats.values())

    @property
    def need_a_surface(self) -> bool:
        """Whether an array alone will not do; its current graph too comes from its surface."""
        return bool(self._subjects() - {_ARRAY})

    @property
    def need_an_array(self) -> bool:
        draws_it = None in self.formats.values() and self._picture == "tour"
        return _ARRAY in self._subjects() or draws_it

    @property
    def hold_many(self) -> bool:
        return all(getattr(format, "holds_many", False) for format in self.formats.values())

    @property
    def take_standard_output(self) -> bool:
        return not {"-", "/dev/stdout", "/dev/fd/1"}.isdisjoint(self.formats)

    def replace_formats(self, by_name: Mapping[str, str]) -> None:
        """Write other formats in place of some, where a suffix such as ``.tex`` has two uses."""
        for path, format in self.formats.items():
            if format and format.name in by_name:
                self.formats[path] = format_named(by_name[format.name], FORMATS)

    def write(
        self,
        array: Array | None,
        surfaces: Iterable[Embedding],
        current_graph: CurrentGraph | None = None,
    ) -> None:
        """Write every file. If there are several, none takes its place before all are whole.

        The current graph is by default the one that derives the surface.
        """
        if array is None and self.need_an_array:
            raise FileFormatError(
                "the surface comes without an array, which this output needs; to write the "
                "surface, end the name in .graphml or .faces, or give --format"
            )
        if len(self.formats) > 1 or not self.hold_many:
            surfaces = list(surfaces)
        if current_graph is None and _CURRENT_GRAPH in self._subjects():
            current_graph = _current_graph_of(next(iter(surfaces)))
        sources = {_ARRAY: array, _SURFACE: surfaces, _CURRENT_GRAPH: current_graph}

        with ExitStack() as drafts:
            # Standard output comes last, since it cannot be taken back.
            for path, format in sorted(self.formats.items(), key=lambda item: item[0] == "-"):
                file: Any = sys.stdout if path == "-" else path
                if path != "-" and (format is None or len(self.formats) > 1):
                    file = str(drafts.enter_context(replacing(path)))
                self._write_one(sources[self._subject(format)], file, format)

    def report(self, lines: list[str]) -> None:
        """Print ``lines`` and the names of the files, where they do not mix with a file."""
        written = [
            f"wrote {path}{self._what_is_drawn(path)}" for path in self.formats if path != "-"
        ]
        stream = sys.stderr if self.take_standard_output else sys.stdout
        print(*lines, *written, sep="\n", file=stream)

    def _what_is_drawn(self, path: str) -> str:
        """Return a remark on a picture that the user did not choose."""
        format = self.formats[path]
        if self._is_picture_chosen or format not in (None, tikz.FORMAT):
            return ""
        return f" (the {'net' if format else self._picture}; see --picture)"

    def _write_one(self, source: Any, file: Any, format: Format | None) -> None:
        """Write the array, the list of surfaces or the current graph that ``format`` needs."""
        subject = self._subject(format)
        if format is None:
            picture = (
                _OF_SURFACES[self._picture](source[0]) if subject == _SURFACE else source.plot()
            )
            picture.save(file)
        elif format is tikz.FORMAT and self._picture == "polygon":
            surfaces = (x._surface for x in source)
            write_surfaces((viewed(x, self._view) for x in surfaces), file, format.name, "polygon")
        elif subject == _SURFACE:
            write_surfaces((x._surface for x in source), file, format.name, self._view)
        elif subject == _CURRENT_GRAPH:
            source.export(file, _OF_CURRENT_GRAPHS[format])
        else:
            source.export(file, format.name)


def _needs_a_file(option: str, kind: str) -> FileFormatError:
    return FileFormatError(f"--{option} needs -o with the name of a file for the {kind}")


def _with_colors(surface: Embedding) -> Biembedding:
    if not isinstance(surface, Biembedding):
        raise FileFormatError("--picture cycles needs a biembedding, whose faces have two colours")
    return surface


def _current_graph_of(surface: Embedding) -> CurrentGraph:
    try:
        current_graph: CurrentGraph = surface.current_graph()
    except ValueError as error:
        raise FileFormatError(f"this output needs a current graph, but {error}") from None
    return current_graph
