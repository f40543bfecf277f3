"""What a parser found in a file, held compactly and not yet trusted."""

from __future__ import annotations

from array import array
from collections import defaultdict
from itertools import count

import numpy as np

from ..._base.arithmetic import Ints
from ..._base.limits import limits, require_within
from ..._errors import FileFormatError
from .document import FORMAT_VERSION

_NODE_ATTRIBUTES = ("rotation_order", "label_code", "id")
_EDGE_ATTRIBUTES = (
    "twisted",
    "entry",
    "column_entry",
    "face_a",
    "face_a_color",
    "face_b",
    "face_b_color",
)


def integer(text: str, what: str) -> int:
    """Return the integer in ``text``; igraph writes every number as a float."""
    try:
        value = float(text)
    except ValueError:
        value = 0.5
    if not value.is_integer() or abs(value) >= 2**53:
        raise FileFormatError(f"{what} must be an integer, not {text[:40]!r}")
    return int(value)


def boolean(text: str, what: str) -> bool:
    word = text.strip().lower()
    if word not in ("true", "1", "false", "0", ""):
        raise FileFormatError(f"{what} must be true or false, not {text[:40]!r}")
    return word in ("true", "1")


class Contents:
    """Attributes as text. Each distinct text on an edge is stored once, and numbered."""

    def __init__(self) -> None:
        self.graph: dict[str, str] = {}
        self.nodes: dict[str, dict[str, str]] = {}
        self._numbers: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
        self._edges = array("i")

    def set_graph(self, name: str, value: str) -> None:
        """Record a graph attribute, and refuse at once what it shows cannot be read."""
        self.graph[name] = value
        if name == "format_version" and integer(value, name) != FORMAT_VERSION:
            raise FileFormatError(
                f"the file has format_version {value.strip()}, but this release reads version "
                f"{FORMAT_VERSION}; upgrade sage_heffter"
            )
        if name == "edge_count":
            require_within("edges", integer(value, name), "the surface in the file")

    def add_node(self, node: str, attributes: dict[str, str]) -> None:
        kept = self.nodes.setdefault(node, {})
        kept.update((name, attributes[name]) for name in _NODE_ATTRIBUTES if name in attributes)
        require_within("edges", len(self.nodes) - 1, "connecting the nodes read so far")

    def add_edge(self, source: str, target: str, attributes: dict[str, str]) -> None:
        numbers, get = self._numbers, attributes.get
        self._edges.extend([numbers[source], numbers[target]])
        self._edges.extend([numbers[get(name, "")] for name in _EDGE_ATTRIBUTES])
        if len(self._edges) > limits.edges * (2 + len(_EDGE_ATTRIBUTES)):
            require_within("edges", limits.edges + 1, "the start of the file alone")

    def edge_table(self) -> tuple[list[str], dict[str, Ints]]:
        """Return the texts, and for the ends and each attribute the number of every edge's text."""
        names = ("source", "target", *_EDGE_ATTRIBUTES)
        table = np.array(self._edges, dtype=np.int32).reshape(-1, len(names))
        return list(self._numbers), dict(zip(names, table.T))
