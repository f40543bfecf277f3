"""From the contents of a file to a surface, with every stored claim checked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from ..._array.cells import SIDES
from ..._array.validation import validated
from ..._base.arithmetic import Ints, offsets_of
from ..._base.limits import require_within
from ..._embedding.equality import are_equal
from ..._embedding.explicit import ExplicitSurface
from ..._embedding.labels import in_order
from ..._embedding.lifted import LiftedSurface
from ..._embedding.surface import Surface
from ..._errors import FileFormatError, InvalidArrayError, InvalidEmbeddingError
from ..._text.entries import plain
from ..arrays import brackets
from .contents import Contents, boolean, integer
from .document import edge_columns, invariants
from .label_codes import decoded


class _Edges:
    """The edges of a file, with their attributes converted on demand."""

    def __init__(self, contents: Contents, index: dict[str, int]) -> None:
        self._texts, self._columns = contents.edge_table()

        def vertex(node: str, _: str) -> int:
            if node not in index:
                raise FileFormatError(f"an edge ends at {node!r}, which is not a node")
            return index[node]

        self.sources, self.targets = self.values("source", vertex), self.values("target", vertex)

    def have(self, name: str) -> bool:
        return bool(self._columns[name].any())

    def values(self, name: str, convert: Callable[[str, str], Any]) -> Ints:
        table = np.zeros(len(self._texts), dtype=np.int64)
        for number in np.unique(self._columns[name]).tolist():
            table[number] = convert(self._texts[number], f"an edge's {name}")
        return table[self._columns[name]]


def rebuilt(contents: Contents) -> Surface:
    """Return the surface that the nodes and edges describe."""
    try:
        labels, index = _vertices(contents)
        edges = _Edges(contents, index)
        twisted = edges.values("twisted", boolean) == 1
        offsets, heads = _rotations(contents, index)
        _require_matching_edges(labels, edges, offsets, heads)
        graph = ExplicitSurface.of_neighbours(
            labels, offsets, heads, (edges.sources[twisted], edges.targets[twisted])
        )
        _require_invariants(contents, graph)
        surface = _with_array(contents, graph) if contents.graph.get("array") else graph
    except InvalidEmbeddingError as error:
        raise FileFormatError(str(error)) from None
    _require_edge_attributes(surface, edges)
    return surface


def _own_ids(contents: Contents) -> dict[str, str]:
    """Return what the rotations call each node: igraph moves that to the attribute ``id``."""
    ids = {node: attributes.get("id", "") for node, attributes in contents.nodes.items()}
    named = (name for node in contents.nodes.values() for name in node["rotation_order"].split())
    known = set(ids.values())
    is_moved = "" not in known and len(known) == len(ids) and all(name in known for name in named)
    return ids if is_moved else {node: node for node in ids}


def _vertices(contents: Contents) -> tuple[list[Hashable], dict[str, int]]:
    """Return the labels in order, and the number of each node."""
    for node, attributes in contents.nodes.items():
        if not attributes.setdefault("rotation_order", "") and len(contents.nodes) > 1:
            raise FileFormatError(f"node {node!r} has no rotation_order")
    nodes: dict[Hashable, str] = {}
    for node, own in _own_ids(contents).items():
        contents.nodes[node]["id"] = own
        label = decoded(own, contents.nodes[node].get("label_code") or None)
        if nodes.setdefault(label, node) != node:
            raise FileFormatError(
                f"nodes {nodes[label]!r} and {node!r} are both the vertex {label!r}"
            )
    labels = in_order(nodes)
    return labels, {nodes[label]: x for x, label in enumerate(labels)}


def _rotations(contents: Contents, index: dict[str, int]) -> tuple[Ints, Ints]:
    number = {contents.nodes[node]["id"]: x for node, x in index.items()}
    rotations = []
    darts = 0
    for node in index:
        names = contents.nodes[node]["rotation_order"].split()
        require_within("edges", (darts := darts + len(names)) // 2, "the rotation system")
        try:
            rotations.append(np.fromiter(map(number.__getitem__, names), np.int64, len(names)))
        except KeyError as error:
            raise FileFormatError(
                f"the rotation at node {node!r} does not match the edges: "
                f"it names {error.args[0]!r}, which is not a node"
            ) from None
    heads = np.concatenate(rotations) if rotations else np.zeros(0, dtype=np.int64)
    return offsets_of(list(map(len, rotations))), heads


def _require_matching_edges(
    labels: list[Hashable], edges: _Edges, offsets: Ints, heads: Ints
) -> None:
    order = len(labels)
    rotated = np.sort(np.repeat(np.arange(order), np.diff(offsets)) * order + heads)
    ends = edges.sources, edges.targets
    listed = np.sort(np.concatenate(ends) * order + np.concatenate(ends[::-1]))
    if np.array_equal(rotated, listed):
        return
    common = min(len(rotated), len(listed))
    first = int(np.append(rotated[:common] != listed[:common], True).argmax())
    key = min(keys[first] for keys in (rotated, listed) if first < len(keys))
    x, y = (labels[end] for end in divmod(key, order))
    raise FileFormatError(
        f"the rotation at {x!r} does not match the edges: it names {y!r} "
        f"{np.count_nonzero(rotated == key)} time(s), for {np.count_nonzero(listed == key)} edge(s)"
    )


def _require_invariants(contents: Contents, surface: Surface) -> None:
    traced = invariants(surface)
    for name in ("vertex_count", "edge_count", "orientable", "genus", "crosscap_number"):
        if not (text := contents.graph.get(name)):
            continue
        stored = boolean(text, name) if name == "orientable" else integer(text, name)
        if name not in traced:
            kind = "orientable" if surface.is_orientable else "not orientable"
            raise FileFormatError(f"the file states {name} {stored}, but its surface is {kind}")
        if stored != traced[name]:
            raise FileFormatError(
                f"the file states {name} {stored}, but its nodes and edges give {traced[name]}"
            )


def _with_array(contents: Contents, graph: ExplicitSurface) -> LiftedSurface:
    stated = contents.graph.get("modulus")
    try:
        modulus = integer(stated, "modulus") if stated else None
        cells = validated(brackets.FORMAT.read(plain(contents.graph["array"]), modulus))
    except (InvalidArrayError, FileFormatError) as error:
        raise FileFormatError(f"the stored array is not valid: {error}") from None
    if graph.labels != range(cells.modulus):
        raise FileFormatError(
            f"the vertices are not the stored array's 0, ..., {cells.modulus - 1}"
        )
    surface = LiftedSurface.of_neighbours(cells, graph.heads[: graph.offsets[1]])
    if not are_equal(surface, graph):
        raise FileFormatError("the rotations are not the translates of the one at vertex 0")
    return surface


def _side(text: str, what: str) -> int:
    if text.strip() not in SIDES:
        raise FileFormatError(f"{what} must be {' or '.join(SIDES)}, not {text[:40]!r}")
    return SIDES.index(text.strip())


def _require_edge_attributes(surface: Surface, edges: _Edges) -> None:
    """Require the entries, the colours and the faces that the edges state, where they do."""
    tails, heads, columns = edge_columns(surface, surface.darts(0, surface.order))
    ends = edges.sources, edges.targets
    in_file = np.argsort(np.minimum(*ends) * surface.order + np.maximum(*ends))
    traced = np.argsort(tails * surface.order + heads)
    for name, column in columns.items():
        if name in ("face_a", "face_b", "twisted") or not edges.have(name):
            continue
        is_color = name.endswith("color")
        expected = column == SIDES[1] if is_color else column
        wrong = edges.values(name, _side if is_color else integer)[in_file] != expected[traced]
        if wrong.any():
            k = traced[wrong.argmax()]
            raise FileFormatError(
                f"the {name} of the edge between {tails[k]} and {heads[k]} should be {column[k]}"
            )
    if edges.have("face_a") and edges.have("face_b"):
        stored = _boundaries(
            *(edges.values(name, integer)[in_file] for name in ("face_a", "face_b"))
        )
        if stored != _boundaries(columns["face_a"][traced], columns["face_b"][traced]):
            raise FileFormatError(
                "the faces that the edges name are not those that the rotations give"
            )


def _boundaries(first: Ints, second: Ints) -> Counter[bytes]:
    """Return the edges of each face, whatever numbers the faces have."""
    faces = np.column_stack((first, second)).ravel()
    order = np.argsort(faces, kind="stable")
    data = (order // 2).astype(np.int32).tobytes()
    bounds = [0, *(4 * (np.flatnonzero(np.diff(faces[order])) + 1)).tolist(), len(data)]
    return Counter(data[start:stop] for start, stop in zip(bounds, bounds[1:]))
