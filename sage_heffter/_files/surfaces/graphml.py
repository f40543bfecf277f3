"""GraphML, written and parsed as a stream."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from itertools import chain
from typing import Any, NoReturn
from xml.parsers import expat
from xml.sax.saxutils import escape

from ..._base.limits import limits, require_within
from ..._embedding.surface import Surface
from ..._errors import FileFormatError, HeffterError
from ..._text.decoding import marked_encoding
from ..format import SurfaceFormat
from .contents import Contents
from .document import Document
from .rebuilding import rebuilt

_TYPES = {bool: "boolean", int: "long", str: "string"}
_CUT_OFF = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
    )
}


def _data(name: str, value: Any) -> str:
    text = str(value).lower() if isinstance(value, bool) else escape(str(value), {"\r": "&#13;"})
    return f'<data key="{name}">{text.encode("ascii", "xmlcharrefreplace").decode()}</data>'


def write_graphml(document: Document) -> Iterator[str]:
    """Yield the text of the file."""
    attributes = document.graph_attributes()
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for scope, types in (
        ("graph", {name: type(value) for name, value in attributes.items()}),
        ("node", document.node_types),
        ("edge", document.edge_types),
    ):
        for name, kind in types.items():
            described = f'attr.name="{name}" attr.type="{_TYPES[kind]}"'
            yield f'<key id="{name}" for="{scope}" {described}/>\n'
    yield '<graph id="surface" edgedefault="undirected">\n'
    for name, value in attributes.items():
        yield _data(name, value) + "\n"
    for x, values in document.nodes():
        data = "".join(map(_data, values, values.values()))
        yield f'<node id="{document.ids[x]}">{data}</node>\n'
    data = "".join(_data(name, "%s") for name in document.edge_types)
    template = f'<edge id="e%s" source="%s" target="%s">{data}</edge>\n'
    yield from document.edge_lines(template, numbered=True)
    yield "</graph>\n</graphml>\n"


class _Reader:
    """The handlers of expat's events."""

    def __init__(self, encoding: str | None) -> None:
        self.contents = Contents()
        self.parser = expat.ParserCreate(encoding, namespace_separator=" ")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self._entity
        self.text: list[str] = []
        self._open: list[tuple[str, dict[str, str]]] = []
        self._names: dict[str, str] = {}
        self._defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}
        self._values: dict[str, str] = {}
        self._graphs = 0

    def _refuse(self, cause: str) -> NoReturn:
        raise FileFormatError(f"line {self.parser.CurrentLineNumber}: {cause}")

    def _entity(self, name: str, *details: Any) -> None:
        self._refuse(f"the file uses the XML entity {name!r}; entities are not expanded")

    def _required(self, attributes: dict[str, str], name: str, tag: str) -> str:
        if name not in attributes:
            self._refuse(f"<{tag}> lacks its {name!r}")
        return attributes[name]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(" ")[2]
        self._open.append((tag, attributes))
        if tag in ("data", "default"):
            self.text.clear()
            self.parser.CharacterDataHandler = self.text.append
        elif tag in ("edge", "node"):
            self._values = self._defaults[tag].copy()
        elif len(self._open) == 1 and tag != "graphml":
            self._refuse(f"the file is XML but not GraphML: it starts with <{tag}>")
        elif tag == "key":
            key = self._required(attributes, "id", tag)
            self._names[key] = attributes.get("attr.name", key)
        elif tag == "graph":
            self._graphs += 1
            if self._graphs > 1:
                self._refuse("the file holds more than one graph")
            for name, value in self._defaults["graph"].items():
                self.contents.set_graph(name, value)
        if len(self._open) > limits.nesting:
            require_within("nesting", len(self._open), "the XML")

    def _end(self, _: str) -> None:
        tag, attributes = self._open.pop()
        if tag == "data":
            self.parser.CharacterDataHandler = None
            name = self._names.get(attributes.get("key", ""))
            if name is None:
                self._refuse(f"<data> has the undeclared key {attributes.get('key')!r}")
            if self._open[-1][0] in ("graph", "graphml"):
                self.contents.set_graph(name, "".join(self.text))
            else:
                self._values[name] = "".join(self.text)
        elif tag == "edge":
            source = self._required(attributes, "source", tag)
            self.contents.add_edge(source, self._required(attributes, "target", tag), self._values)
        elif tag == "node":
            if (node := self._required(attributes, "id", tag)) in self.contents.nodes:
                self._refuse(f"node {node!r} is declared twice")
            self.contents.add_node(node, self._values)
        elif tag == "default":
            self._end_default(*self._open[-1])

    def _end_default(self, parent: str, key: dict[str, str]) -> None:
        self.parser.CharacterDataHandler = None
        for scope, defaults in self._defaults.items():
            if parent == "key" and key.get("for", "all") in (scope, "all"):
                defaults[self._names[key["id"]]] = "".join(self.text)


def parse_graphml(chunks: Iterator[bytes]) -> Contents:
    """Return what a GraphML file holds."""
    first = next(chunks)
    # An editor that changes the encoding leaves the declaration as it was, so a mark wins.
    encoding = marked_encoding(first)
    reader = _Reader(encoding and "utf-8")
    try:
        if encoding:
            texts = codecs.iterdecode(chain([first], chunks), encoding)
            first, chunks = next(texts, "").encode(), (text.encode() for text in texts)
        unparsed = 0
        for chunk in chain([first.lstrip()], chunks):
            before = reader.parser.CurrentByteIndex
            reader.parser.Parse(chunk, False)
            unparsed = unparsed + len(chunk) if reader.parser.CurrentByteIndex == before else 0
            require_within("array_bytes", unparsed + sum(map(len, reader.text)), "one XML value")
        reader.parser.Parse(b"", True)
    except HeffterError:
        raise
    except expat.ExpatError as error:
        fault = "is cut off" if error.code in _CUT_OFF else "is not well-formed XML"
        raise FileFormatError(f"the file {fault}: {error}") from None
    except (LookupError, ValueError) as error:
        raise FileFormatError(f"the file's encoding cannot be read: {error}") from None
    return reader.contents


def _write(surface: Surface, view: str) -> Iterator[str]:
    return write_graphml(Document(surface, view, "export()"))


def _read(chunks: Iterator[bytes]) -> Iterator[Surface]:
    yield rebuilt(parse_graphml(chunks))


FORMAT = SurfaceFormat("graphml", (".graphml",), lambda text: text.startswith("<"), _read, _write)
