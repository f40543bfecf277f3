"""GraphML, parsed as a stream by expat."""

from __future__ import annotations

import json
from collections.abc import Iterator
from itertools import chain
from typing import Any, NoReturn
from xml.parsers import expat

from ...._base.limits import limits, require_within
from ...._errors import FileFormatError, HeffterError
from ...decoding import texts
from .contents import Contents

NAMESPACE = "http://graphml.graphdrawing.org/xmlns"

#: The elements that are read, with those that they may stand in. Others are passed over with
#: all that they hold: ports, descriptions, foreign elements, and any markup within a value.
_PARENTS = {
    "data": ("edge", "node", "graph", "graphml"),
    "edge": ("graph",),
    "node": ("graph",),
    "hyperedge": ("graph",),
    "graph": ("graphml", "node", "edge"),
    "key": ("graphml", "graph"),
    "default": ("key",),
}
_CUT_OFF = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}


class _Reader:
    """The handlers of expat's events."""

    def __init__(self, encoding: str | None) -> None:
        self.parser = expat.ParserCreate(encoding, namespace_separator=" ")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._root
        self.parser.EndElementHandler = self._end
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self._entity
        #: The graphs that are whole, and not yet taken away.
        self.finished: list[Contents] = []
        self.text: list[str] = []
        self._contents = Contents()
        self._has_graph = False
        self._tags: dict[str, str] = {}
        #: The open elements with their XML attributes; the tag of one passed over is empty.
        self._open: list[tuple[str, dict[str, str]]] = []
        #: The data of the open nodes and edges.
        self._values: list[dict[str, str]] = []
        self._groups: set[str] = set()
        self._names: dict[str, str] = {}
        self._defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}

    def _refuse(self, cause: str) -> NoReturn:
        raise FileFormatError(f"line {self.parser.CurrentLineNumber}: {cause}")

    def _entity(self, name: str, *details: Any) -> None:
        self._refuse(f"the file uses the XML entity {name!r}; entities are not expanded")

    def _required(self, attributes: dict[str, str], name: str, tag: str) -> str:
        if name not in attributes:
            self._refuse(f"<{tag}> lacks its {name!r}")
        return attributes[name]

    def _root(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(" ")[2]
        if tag != "graphml":
            self._refuse(f"the file is XML but not GraphML: it starts with <{tag}>")
        prefixes = name.removesuffix(tag), f"{NAMESPACE} "
        self._tags = {prefix + tag: tag for prefix in prefixes for tag in _PARENTS}
        self._open.append((tag, attributes))
        self.parser.StartElementHandler = self._start

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, parent = self._tags.get(name, ""), self._open[-1][0]
        if not tag or parent not in _PARENTS[tag]:
            tag = ""
            self.parser.CharacterDataHandler = None
        elif tag in ("data", "default"):
            self.text.clear()
            self.parser.CharacterDataHandler = self.text.append
        elif tag in ("edge", "node"):
            self._values.append(self._defaults[tag].copy())
        elif tag == "key":
            key = self._required(attributes, "id", tag)
            self._names[key] = attributes.get("attr.name", key)
        elif tag == "hyperedge":
            self._refuse("the file has a hyperedge, but each edge of a surface has two ends")
        elif parent == "graphml":
            self._start_graph()
        elif parent == "node":
            self._groups.add(self._required(self._open[-1][1], "id", parent))
        self._open.append((tag, attributes))
        if len(self._open) > limits.nesting:
            require_within("nesting", len(self._open), "the XML")

    def _start_graph(self) -> None:
        if self._has_graph:
            self.finished.append(self._contents)
            self._contents, self._groups = Contents(), set()
        self._has_graph = True
        self._contents.declared.update(self._names.values())
        for name, value in self._defaults["graph"].items():
            self._contents.set_graph(name, value)

    def _end(self, _: str) -> None:
        tag, attributes = self._open.pop()
        if tag == "data":
            self.parser.CharacterDataHandler = None
            name = self._names.get(attributes.get("key", ""))
            if name is None:
                self._refuse(f"<data> has the undeclared key {attributes.get('key')!r}")
            if not self._values:
                self._contents.set_graph(name, "".join(self.text))
            elif self._open[-1][0] != "graph":  # the graph of a group has no say
                self._values[-1][name] = "".join(self.text)
        elif tag == "edge":
            source = self._required(attributes, "source", tag)
            target = self._required(attributes, "target", tag)
            self._contents.add_edge(source, target, self._values.pop())
        elif tag == "node":
            self._end_node(self._required(attributes, "id", tag), self._values.pop())
        elif tag == "default":
            self._end_default(self._open[-1][1])
        elif tag == "graphml":
            self.finished.append(self._contents)
        elif not tag and self._open[-1][0] in ("data", "default"):
            self.parser.CharacterDataHandler = self.text.append

    def _end_node(self, node: str, values: dict[str, str]) -> None:
        if node in self._contents.nodes:
            self._refuse(f"node {node!r} is declared twice")
        if node not in self._groups or values.get("rotation_order", "").strip():
            self._contents.add_node(node, values)

    def _end_default(self, key: dict[str, str]) -> None:
        self.parser.CharacterDataHandler = None
        for scope, defaults in self._defaults.items():
            if key.get("for", "all") in (scope, "all"):
                defaults[self._names[key["id"]]] = "".join(self.text)


def parse_graphml(chunks: Iterator[bytes]) -> Iterator[Contents]:
    """Yield what each graph of a GraphML file holds."""
    first = next(chunks)
    # XML declares its own encoding. But an editor that changes it leaves that, so a mark wins.
    is_marked = json.detect_encoding(first) != "utf-8"
    reader = _Reader("utf-8" if is_marked else None)
    try:
        if is_marked:
            chunks = map(str.encode, texts(first, chunks))
            first = next(chunks, b"")
        unparsed = 0
        for chunk in chain([first.lstrip()], chunks):
            yield from reader.finished
            reader.finished.clear()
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
    yield from reader.finished
