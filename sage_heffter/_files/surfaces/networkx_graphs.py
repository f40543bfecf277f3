"""A surface as a networkx graph that holds what its files hold."""

from __future__ import annotations

from typing import Any

from ..._embedding.surface import Surface
from .document import Document, networkx_graph


def to_networkx(surface: Surface, view: str) -> Any:
    """Return a graph on the labels, with the attributes that a file has."""
    return networkx_graph(Document(surface, view, "networkx_graph()"))
