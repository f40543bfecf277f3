"""What an input file holds, going by its contents and not by its name."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, islice
from typing import TypeVar

from .._api.arrays.array import HeffterArray
from .._api.arrays.files import array_of
from .._api.arrays.generalized import GeneralizedHeffterArray
from .._api.arrays.space import HeffterSpace
from .._api.surface_files import embedding_of
from .._api.surfaces.biembedding import Biembedding
from .._api.surfaces.current_graph import CurrentGraph
from .._api.surfaces.embedding import Embedding
from .._base.groups import Group
from .._conversion.abelian import group_named
from .._errors import FileFormatError, InvalidArrayError
from .._files.array_files import Finding, tables_to_report
from .._files.arrays.blanks import TableWithBlanks, table_with_blanks
from .._files.decoding import decode
from .._files.formats import LOGS, SPACE
from .._files.graph_files import read_graphs
from .._files.graphs.graph_format import EdgeList
from .._files.streams import File, read_chunks
from .._files.surface_files import open_source, parse_surfaces, refuse_what_is_no_array
from .._files.surfaces.plain.unread import refuse_unread
from .._files.surfaces.surface_format import SurfaceFormat
from .conflicts import OF_GENERALIZED_ARRAYS, given
from .messages import counted

Array = HeffterArray | GeneralizedHeffterArray
_Object = TypeVar("_Object")


class Input:
    """A file of arrays, surfaces, logs or a space; ``--index`` narrows it to one object."""

    def __init__(self, name: str, options: Namespace) -> None:
        self._options = options
        format, self._chunks = open_source(_file(name), options.input_format)
        self.holds_surfaces = isinstance(format, SurfaceFormat)
        self.holds_logs = format is LOGS
        self.holds_a_space = format is SPACE
        for option in ("modulus", "group"):
            if self.holds_surfaces and getattr(options, option) is not None:
                raise FileFormatError(
                    f"--{option} goes with an array, but the file holds a surface"
                )

    def tables(self) -> list[Finding]:
        """Return the tables of numbers; a lone table that is no array raises its error."""
        data = b"".join(self._chunks)
        group = _group_of_option(self._options)
        text = ""
        try:
            text = decode(data)
            found = tables_to_report(text, self._options.modulus, group)
        except (FileFormatError, InvalidArrayError):
            self._refuse_another_format(data, text)
            raise
        arrays = [finding for finding in found if finding.cells is not None]
        if not arrays:
            self._refuse_another_format(data, text)

        index = self._options.index
        if index is None:
            return found
        if index >= len(arrays):
            contents = counted(len(arrays), "array")
            if faulty := len(found) - len(arrays):
                contents += f" besides {counted(faulty, 'faulty table')}"
            raise _past_the_end(index, contents)
        return [arrays[index]]

    def _refuse_another_format(self, data: bytes, text: str) -> None:
        """Refuse a file with no array if it was never meant as one; its faults would mislead."""
        refuse_unread(data)
        if text.strip() and self._group() is None:
            refuse_what_is_no_array(text)

    def array(self) -> Array:
        """Return the one array."""
        if self.holds_surfaces:
            raise FileFormatError("this is a surface, not an array; sage-heffter convert takes it")
        if self.holds_logs:
            raise FileFormatError(
                "these are the logs of a current graph, not an array; "
                "sage-heffter convert writes the surface that they derive"
            )
        if self.holds_a_space:
            raise FileFormatError(
                "this is a Heffter space, not an array; sage-heffter check takes it"
            )
        tables = self.tables()
        arrays = [finding.cells for finding in tables if finding.cells is not None]
        if len(arrays) != 1:
            contents = (
                f"{len(arrays)} arrays: choose one with --index, from 0"
                if arrays
                else f"{len(tables)} tables: none is a Heffter array"
            )
            raise FileFormatError(f"the file holds {contents}; sage-heffter check lists them")
        return array_of(arrays[0])

    def surfaces(self) -> tuple[bool, Iterator[Embedding]]:
        """Return whether there are several surfaces, and the surfaces as they arrive."""
        found = parse_surfaces(self._chunks, self._options.input_format)
        every = map(embedding_of, _chosen(found, self._options.index, "surface"))
        first = list(islice(every, 2))
        return len(first) > 1, chain(first, every)

    def current_graph(self) -> CurrentGraph:
        """Return the current graph whose logs the file holds."""
        return CurrentGraph.from_logs(self._text_of_one("current graph"), self._group())

    def space(self) -> HeffterSpace:
        """Return the Heffter space."""
        return HeffterSpace.from_string(self._text_of_one("space"), self._group())

    def _text_of_one(self, noun: str) -> str:
        """Return the text of a file in a format that holds just one object."""
        if self._options.index:
            raise _past_the_end(self._options.index, counted(1, noun))
        return decode(b"".join(self._chunks))

    def _group(self) -> str | None:
        """Return the name of the group that ``--group`` or ``--modulus`` gives."""
        name: str | None = self._options.group
        return name if self._options.modulus is None else str(self._options.modulus)


def table_to_complete(options: Namespace) -> TableWithBlanks:
    """Return the table with blanks in the file after ``--complete``."""
    text = decode(b"".join(read_chunks(_file(options.complete), "array_bytes")))
    is_generalized = bool(given(options, *OF_GENERALIZED_ARRAYS))
    return table_with_blanks(text, _group_of_option(options), generalized=is_generalized)


def _file(name: str) -> File:
    return sys.stdin.buffer if name == "-" else name


def _group_of_option(options: Namespace) -> Group | None:
    return None if options.group is None else group_named(options.group)


def graphs_in(name: str, options: Namespace) -> Iterator[EdgeList]:
    """Return the graphs of a file as they arrive, or the one that ``--index`` chooses."""
    return _chosen(read_graphs(_file(name), options.input_format), options.index, "graph")


def _chosen(objects: Iterator[_Object], index: int | None, noun: str) -> Iterator[_Object]:
    """Yield all of ``objects``, or only the one at ``index``; it is an error if that is none."""
    count = 0
    for count, one in enumerate(objects, 1):
        if index is None:
            yield one
        elif count > index:
            yield one
            return
    if index is not None:
        raise _past_the_end(index, counted(count, noun))
    if not count:
        raise FileFormatError(f"the file is empty: it holds no {noun}")


def array_behind(surface: Embedding) -> Array | None:
    """Return the source array of ``surface``, if it has one."""
    return surface.array() if isinstance(surface, Biembedding) else None


def _past_the_end(index: int, contents: str) -> FileFormatError:
    return FileFormatError(
        f"there is no --index {index}: the file holds {contents}, counted from 0"
    )
