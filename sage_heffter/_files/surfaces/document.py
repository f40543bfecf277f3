"""What a file says of a surface, whatever its format; docs/formats.rst specifies it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..._array.cells import COLUMN, ROW, SIDES
from ..._base.arithmetic import Ints, split
from ..._base.progress import progress
from ..._embedding.derived import dual, incidence
from ..._embedding.lifted import LiftedSurface
from ..._embedding.surface import Darts, Surface
from ..._errors import FileFormatError
from ..arrays.printing import as_one_line
from .label_codes import display_text, encoded

FORMAT_VERSION = 1

_VIEWS: dict[str, Callable[[Surface], Surface]] = {
    "graph": lambda surface: surface,
    "dual": dual,
    "incidence": incidence,
}
VIEWS = tuple(_VIEWS)
_SIDE_NAMES = np.array(SIDES, dtype=object)


def viewed(surface: Surface, view: str) -> Surface:
    """Return the embedded graph that ``view`` names."""
    if view not in _VIEWS:
        raise FileFormatError(f"unknown view {view!r}: it must be one of {', '.join(VIEWS)}")
    return _VIEWS[view](surface)


class Document:
    """The attributes of a view of a surface; those of nodes and edges come a block at a time."""

    def __init__(self, surface: Surface, view: str, what: str) -> None:
        surface.require_expandable(what)
        self.view, self._source = view, surface
        self.surface = viewed(surface, view)
        if not self.surface.is_simple:
            raise FileFormatError("format version 1 cannot hold what is not a simple graph")
        self._node_columns = self._labels_and_colors()
        labels = self.surface.labels
        by_number = "label_code" in self._node_columns
        self.ids = np.array(
            [f"v{x}" for x in range(len(labels))] if by_number else list(map(str, labels)), object
        )
        self.node_types: dict[str, type] = dict.fromkeys(
            ("rotation_order", *self._node_columns), str
        )
        self.edge_types: dict[str, type] = {
            name: {"b": bool, "O": str}.get(column.dtype.kind, int)
            for name, column in edge_columns(self.surface, self.surface.darts(0, 0))[2].items()
        }

    def _labels_and_colors(self) -> dict[str, list[str]]:
        labels = self.surface.labels
        columns = {"label": list(map(display_text, labels))}
        if not all(isinstance(label, int) for label in labels):
            columns["label_code"] = encoded(labels)
        vertices = self._source.order if self.view == "incidence" else 0
        faces = 0 if self.view == "graph" else len(labels) - vertices
        if self.view == "incidence":
            columns["kind"] = ["vertex"] * vertices + ["face"] * faces
        if faces and (sides := self._source.face_sides(np.arange(faces))) is not None:
            columns["face_color"] = ["none"] * vertices + _SIDE_NAMES[sides].tolist()
        return columns

    def graph_attributes(self) -> dict[str, Any]:
        surface = self.surface
        attributes = {"format_version": FORMAT_VERSION, "view": self.view, **invariants(surface)}
        if isinstance(surface, LiftedSurface):
            attributes.update(array=as_one_line(surface.cells), modulus=surface.order)
        return attributes

    def nodes(self) -> Iterator[tuple[int, dict[str, str]]]:
        """Yield the number and the attributes of each node."""
        x = 0
        for darts in self.surface.blocks():
            for neighbours in split(self.ids[darts.heads].tolist(), darts.offsets):
                others = {name: column[x] for name, column in self._node_columns.items()}
                yield x, {"rotation_order": " ".join(neighbours), **others}
                x += 1

    def edge_blocks(self) -> Iterator[tuple[Ints, Ints, dict[str, Ints]]]:
        """Yield the two ends of some edges, and a column for each of their attributes."""
        done = 0
        with progress("writing edges") as report:
            for darts in self.surface.blocks():
                block = edge_columns(self.surface, darts)
                yield block
                done += len(block[0])
                report(done / max(self.surface.size, 1))

    def edge_lines(self, template: str, *, numbered: bool) -> Iterator[str]:
        """Yield ``template`` filled in for every edge: its number, its ends, its attributes."""
        done = 0
        for tails, heads, columns in self.edge_blocks():
            fields = [np.arange(done, done + len(tails))] if numbered else []
            fields += [self.ids[tails], self.ids[heads]]
            for column in columns.values():
                fields.append(np.where(column, "true", "false") if column.dtype == bool else column)
            values: list[Any] = [None] * (len(fields) * len(tails))
            for k, field in enumerate(fields):
                values[k :: len(fields)] = field.tolist()
            yield template * len(tails) % tuple(values)
            done += len(tails)


def invariants(surface: Surface) -> dict[str, int]:
    """Return the graph-level attributes that a reader recomputes."""
    return {
        "vertex_count": surface.order,
        "edge_count": surface.size,
        "orientable": surface.is_orientable,
        "genus" if surface.is_orientable else "crosscap_number": surface.genus(),
    }


def edge_columns(surface: Surface, darts: Darts) -> tuple[Ints, Ints, dict[str, Ints]]:
    """Return the edges that ``darts`` lead upwards along, with their attributes."""
    kept = darts.leading()
    tails, heads = darts.tails[kept], darts.heads[kept]
    beside = darts.face_before[kept], darts.face_after[kept]
    columns = {}
    if isinstance(surface, LiftedSurface):
        cells = surface.ends_of(darts)[kept] >> 1
        columns["entry"] = surface.cells.values_in(ROW)[cells]
        if surface.cells.is_weak:
            columns["column_entry"] = surface.cells.values_in(COLUMN)[cells]
    for name, faces in (("face_a", np.minimum(*beside)), ("face_b", np.maximum(*beside))):
        columns[name] = faces
        if (sides := surface.face_sides(faces)) is not None:
            columns[f"{name}_color"] = _SIDE_NAMES[sides]
    if not surface.is_orientable:
        columns["twisted"] = darts.twisted[kept]
    return tails, heads, columns


def networkx_graph(document: Document) -> Any:
    """Return a ``networkx.Graph`` on the labels, with the attributes of ``document``."""
    import networkx

    surface = document.surface
    graph = networkx.Graph(**document.graph_attributes())
    for x, attributes in document.nodes():
        if "label_code" in attributes:  # what rotation_order calls this node
            attributes["id"] = document.ids[x]
        graph.add_node(surface.labels[x], **attributes)
    for tails, heads, columns in document.edge_blocks():
        rows = zip(*(column.tolist() for column in columns.values()))
        data = (dict(zip(columns, row)) for row in rows)
        graph.add_edges_from(zip(surface.named(tails), surface.named(heads), data))
    return graph
