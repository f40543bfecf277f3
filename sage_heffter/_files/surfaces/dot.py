"""Graphviz's DOT language, written and parsed.

The parser is our own: pydot is too slow for a complete graph, and pygraphviz
needs a compiler wherever it has no wheel.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NoReturn

from ..._base.limits import require_within
from ..._base.palette import COLORS
from ..._embedding.surface import Surface
from ..._errors import FileFormatError
from ..._text.decoding import decode, opening_of
from ..format import SurfaceFormat
from .contents import Contents
from .document import Document
from .rebuilding import rebuilt

#: Characters between quotes. Even when escaped they stay under Graphviz's 16,381 bytes.
_PIECE = 2000
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;", "\n": "\\n", "\r": "\\n"})


def _quoted(value: Any) -> str:
    if not isinstance(value, str):
        return str(value).lower()
    pieces = (value[k : k + _PIECE].translate(_ESCAPES) for k in range(0, len(value) or 1, _PIECE))
    return " + ".join(f'"{piece}"' for piece in pieces)


def write_dot(document: Document) -> Iterator[str]:
    """Yield the text of the file."""
    yield "graph surface {\n"
    for name, value in document.graph_attributes().items():
        yield f"  {name}={_quoted(value)};\n"
    for x, values in document.nodes():
        if values.get("face_color") in COLORS:
            values.update(style="filled", fillcolor=COLORS[values["face_color"]])
        listed = ", ".join(f"{name}={_quoted(value)}" for name, value in values.items())
        yield f"  {document.ids[x]} [{listed}];\n"
    listed = ", ".join(f"{name}=%s" for name in document.edge_types)
    yield from document.edge_lines(f"  %s -- %s [{listed}];\n", numbered=False)
    yield "}\n"


_GAP = r"(?:\s|//[^\n]*|#[^\n]*|/\*.*?\*/)*"
_NUMERAL = r"-?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?)"
_WORD = rf"{_NUMERAL}|[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*"
_TOKEN = re.compile(
    rf'(?P<mark>--|->|[][{{}}=;,:+])|(?P<word>{_WORD})|"(?P<string>[^"\\]*(?:\\.[^"\\]*)*)"'
    r"|(?P<html><)|(?P<end>\Z)",
    re.DOTALL,
)
_SKIP = re.compile(_GAP, re.DOTALL)
_PLAIN_PAIR = re.compile(r"\s*([a-z_]+)=(-?[0-9]+|[a-z]+)(?:,|(?=\]))")
_HEADER = re.compile(r"(?:strict\s+)?(?:di)?graph\b[^{\n]{0,200}\s*\{", re.IGNORECASE)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_Defaults = dict[str, dict[str, str]]


def _after_gap(text: str, position: int) -> int:
    match = _SKIP.match(text, position)
    return match.end() if match else position


def is_dot(head: str) -> bool:
    """Return whether text that starts with ``head`` is DOT."""
    return _HEADER.match(head, _after_gap(head, 0)) is not None


class _Parser:
    """A recursive descent over the grammar of DOT, one token ahead.

    ``kind`` is that token's mark or keyword, or else ``"id"``, ``"string"`` or ``"end"``.
    """

    def __init__(self, text: str) -> None:
        self.text, self.contents = text, Contents()
        self.kind = self.value = ""
        self.start = self.stop = 0
        self._advance()

    def _refuse(self, cause: str) -> NoReturn:
        number = self.text.count("\n", 0, self.start) + 1
        if self.kind == "end":
            raise FileFormatError(
                f"the file is cut off: it ends on line {number}, inside the graph"
            )
        raise FileFormatError(f"line {number}: the file is not valid DOT: {cause}")

    def _advance(self) -> None:
        self.start = _after_gap(self.text, self.stop)
        match = _TOKEN.match(self.text, self.start)
        if match is None:
            rest = self.text[self.start : self.start + 20]
            self.kind = "end" if rest.startswith(('"', "/*")) or rest == "-" else ""
            self._refuse(f"cannot read {rest!r}")
        self.kind, self.stop = match.lastgroup or "", match.end()
        self.value = match[self.kind]
        if self.kind == "mark":
            self.kind = self.value
        elif self.kind == "word":
            self.kind = self.value.lower() if self.value.lower() in _KEYWORDS else "id"
        elif self.kind == "html":
            self._html()
        elif "\\" in self.value:
            self.value = re.sub(r'\\\r?\n|\\(")|(\\\\)', lambda m: m[1] or m[2] or "", self.value)

    def _html(self) -> None:
        depth = 0
        for angle in re.compile("[<>]").finditer(self.text, self.start):
            depth += 1 if angle[0] == "<" else -1
            if depth == 0:
                self.kind, self.stop = "id", angle.end()
                self.value = self.text[self.start + 1 : angle.start()]
                return
        self.kind = "end"
        self._refuse("")

    def _accept(self, *kinds: str) -> bool:
        if found := self.kind in kinds:
            self._advance()
        return found

    def _expect(self, *kinds: str) -> str:
        value = self.value
        if not self._accept(*kinds):
            self._refuse(f"expected {' or '.join(map(repr, kinds))}, found {value[:20]!r}")
        return value

    def _identifier(self) -> str:
        pieces = [self._expect("id", "string")]
        while self._accept("+"):
            pieces.append(self._expect("string"))
        return "".join(pieces)

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self.kind == "[":
            while pair := _PLAIN_PAIR.match(self.text, self.stop):  # most of a large file
                attributes[pair[1]], self.stop = pair[2], pair.end()
            self._advance()
            while not self._accept("]"):
                name = self._identifier()
                self._expect("=")
                attributes[name] = self._identifier()
                self._accept(",", ";")
        return attributes

    def graph(self) -> Contents:
        self._accept("strict")
        self._expect("graph", "digraph")
        self._body({"node": {}, "edge": {}}, 1)
        if self.kind != "end":
            self._refuse("there is text after the graph")
        return self.contents

    def _body(self, inherited: _Defaults, depth: int) -> list[str]:
        """Read a graph from its optional name on, and return the nodes that it mentions."""
        require_within("nesting", depth, "the DOT text")
        if self.kind != "{":
            self._identifier()
        self._expect("{")
        defaults = {scope: dict(values) for scope, values in inherited.items()}
        mentioned: dict[str, None] = {}
        while not self._accept("}"):
            mentioned.update(dict.fromkeys(self._statement(defaults, depth)))
            self._accept(";")
        return list(mentioned)

    def _statement(self, defaults: _Defaults, depth: int) -> list[str]:
        scope = self.kind
        if self._accept("node", "edge"):
            defaults[scope].update(self._attributes())
            return []
        if self._accept("graph"):
            settings = self._attributes()
        elif scope in ("subgraph", "{"):
            return self._chain(self._end_point(defaults, depth), defaults, depth)
        else:
            name = self._identifier()
            if not self._accept("="):
                return self._chain(self._node(name, defaults), defaults, depth)
            settings = {name: self._identifier()}
        for name, value in settings.items() if depth == 1 else ():
            self.contents.set_graph(name, value)
        return []

    def _node(self, name: str, defaults: _Defaults) -> list[str]:
        while self._accept(":"):  # a port says only where the edge is drawn
            self._identifier()
        if name not in self.contents.nodes:
            self.contents.add_node(name, defaults["node"])
        return [name]

    def _end_point(self, defaults: _Defaults, depth: int) -> list[str]:
        if self._accept("subgraph") or self.kind == "{":
            return self._body(defaults, depth + 1)
        return self._node(self._identifier(), defaults)

    def _chain(self, first: list[str], defaults: _Defaults, depth: int) -> list[str]:
        """Read the rest of a node or edge statement."""
        ends = [first]
        while self._accept("--", "->"):
            ends.append(self._end_point(defaults, depth))
        attributes = self._attributes()
        for node in first if len(ends) == 1 else ():
            self.contents.add_node(node, attributes)
        for sources, targets in zip(ends, ends[1:]):
            require_within("edges", len(sources) * len(targets), "one edge statement")
            for source in sources:
                for target in targets:
                    self.contents.add_edge(source, target, defaults["edge"] | attributes)
        return [node for nodes in ends for node in nodes]


def parse_dot(text: str) -> Contents:
    """Return what a DOT file holds."""
    return _Parser(text).graph()


def _write(surface: Surface, view: str) -> Iterator[str]:
    return write_dot(Document(surface, view, "export()"))


def _read(chunks: Iterator[bytes]) -> Iterator[Surface]:
    first = next(chunks)
    with suppress(FileFormatError):  # the opening lines may show a size past the limit
        parse_dot(opening_of(first[:1024]))
    yield rebuilt(parse_dot(decode(b"".join((first, *chunks)))))


FORMAT = SurfaceFormat("dot", (".dot", ".gv"), is_dot, _read, _write)
