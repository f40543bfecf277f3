"""A surface as a networkx graph that holds what its files hold, and the way back."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...._embedding.explicit import ExplicitSurface, expanded
from ...._embedding.labels import plain_label
from ...._embedding.surface import Surface
from ...._errors import FileFormatError, InvalidEmbeddingError
from .contents import Contents
from .label_codes import code_of
from .net_document import document_of
from .rebuilding import rebuilt


def to_networkx(surface: Surface, view: str) -> Any:
    """Return a graph on the labels, with the attributes that a file has."""
    import networkx

    document = document_of(surface, view, "networkx_graph()", warn=False)
    kind = networkx.Graph if document.surface.is_simple else networkx.MultiGraph
    graph, keys = kind(**document.graph_attributes()), document.keys()
    if any(key is None for key in keys):
        raise InvalidEmbeddingError("a networkx graph cannot have None as a node; rename it")
    for key, attributes in zip(keys, document.nodes()):
        if "label_code" in attributes and "vertex_id" in attributes:
            attributes["id"] = attributes["vertex_id"]  # both keys are public
        graph.add_node(key, **attributes)
    for tails, heads, columns in document.edge_blocks():
        rows = zip(*(column.tolist() for column in columns.values()))
        data = (dict(zip(columns, row)) for row in rows)
        ends = (map(keys.__getitem__, nodes.tolist()) for nodes in (tails, heads))
        graph.add_edges_from(zip(*ends, data))
    return graph


def holds_rotations(graph: Any) -> bool:
    """Return whether ``graph`` is networkx's, and has nodes like those of :func:`to_networkx`."""
    is_networkx = hasattr(graph, "adj") and hasattr(graph, "nodes")
    return is_networkx and any("rotation_order" in values for values in graph.nodes.values())


def _texts(attributes: Mapping[Any, Any]) -> dict[str, str]:
    return {name: str(value) for name, value in attributes.items() if value is not None}


def from_networkx(graph: Any) -> ExplicitSurface:
    """Return the surface that the attributes of a networkx graph describe."""
    contents = Contents()
    ids = {node: str(node) for node in graph}
    if len(set(ids.values())) < len(ids):
        ids = {node: f"{x}: {node!r}" for x, node in enumerate(graph)}
    try:
        for name, value in _texts(graph.graph).items():
            contents.set_graph(name, value)
        for node, attributes in graph.nodes(data=True):
            contents.add_node(ids[node], _texts(attributes))
            is_copy = "original" in attributes and isinstance(node, tuple) and node
            label = plain_label(node[0] if is_copy else node)
            if code_of(label) == (attributes.get("exact_code") or attributes.get("label_code")):
                contents.labels[ids[node]] = label  # which may be more than its code can say
        for source, target, attributes in graph.edges(data=True):
            contents.add_edge(ids[source], ids[target], _texts(attributes))
        return expanded(rebuilt(contents), "the graph")
    except FileFormatError as error:
        raise InvalidEmbeddingError(str(error).replace("the file", "the graph")) from None
