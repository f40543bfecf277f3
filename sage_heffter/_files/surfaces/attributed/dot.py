"""Graphviz's DOT language, written as a stream."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from ...._embedding.surface import Surface
from ...._errors import FileFormatError
from ...._notation.entries import WINDOWS_BYTES
from ...decoding import decode, opening_of
from ..surface_format import SurfaceFormat
from . import dot_style
from .document import RGB, Document, edge_lines
from .dot_parser import is_dot, parse_dot
from .net_document import document_of
from .rebuilding import rebuilt

#: Characters between quotes. Even when escaped they stay under Graphviz's 16,381 bytes.
_PIECE = 2000
_ESCAPES = {"\\": "\\\\", '"': '\\"', "&": "&amp;", "\n": "\\n", "\r": "\\n"}
_PLAIN_ID = re.compile(r"[0-9]{1,2000}|v[0-9_]+")


def _quoted(value: Any) -> str:
    if not isinstance(value, str):
        return str(value).lower()
    pieces = [value[k : k + _PIECE] for k in range(0, len(value) or 1, _PIECE)]
    for mark, escaped in _ESCAPES.items():
        if mark in value:
            pieces = [piece.replace(mark, escaped) for piece in pieces]
    return '"' + '" + "'.join(pieces) + '"'


def _listed(attributes: dict[str, Any]) -> str:
    return ", ".join(f"{name}={_quoted(value)}" for name, value in attributes.items())


def _text(document: Document) -> Iterator[str]:
    yield "graph surface {\n"
    for name, value in (document.graph_attributes() | dot_style.of_graph(document)).items():
        yield f"  {name}={_quoted(value)};\n"
    for scope, attributes in dot_style.defaults(document).items():
        yield f"  {scope} [{_listed(attributes)}];\n"
    ids = np.array([x if _PLAIN_ID.fullmatch(x) else _quoted(x) for x in document.ids], object)
    for x, values in enumerate(document.nodes()):
        values = {name: value for name, value in values.items() if name not in RGB}
        values["pos"] = f"{values.pop('x')},{values.pop('y')}!"
        yield f"  {ids[x]} [{_listed(values | dot_style.of_node(document, x, values))}];\n"
    for tails, heads, columns in document.edge_blocks():
        columns |= dot_style.of_edges(document, columns)
        listed = ", ".join(
            f'{name}="%s"'
            if column.dtype == object and not name.endswith("_color")
            else f"{name}=%s"
            for name, column in columns.items()
        )
        yield edge_lines(f"  %s -- %s [{listed}];\n", [ids[tails], ids[heads], *columns.values()])
    yield "}\n"


def _write(surface: Surface, view: str) -> Iterator[str]:
    return _text(document_of(surface, view, "export()"))


def _read(chunks: Iterator[bytes]) -> Iterator[Surface]:
    first = next(chunks)
    with suppress(FileFormatError):  # the opening lines may show a size past the limit
        next(parse_dot(opening_of(first[:1024])), None)
    text = decode(b"".join((first, *chunks)))
    yield from map(rebuilt, parse_dot(text if text.isascii() else text.translate(WINDOWS_BYTES)))


FORMAT = SurfaceFormat("dot", (".dot", ".gv"), is_dot, _read, _write)
