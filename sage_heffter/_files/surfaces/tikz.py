"""The format ``tikz``: a surface's net, or its polygon, for a paper. It is only written."""

from __future__ import annotations

from collections.abc import Iterator

from ..._embedding.surface import Surface
from ..._pictures.net.picture import draw_net
from ..._pictures.polygon import draw_polygon
from ..._pictures.tikz import as_tikz
from .surface_format import SurfaceFormat
from .views import viewed


def _write(surface: Surface, view: str) -> Iterator[str]:
    """Return the net of the graph that ``view`` names, or the polygon of the graph itself."""
    if view == "polygon":
        return as_tikz(draw_polygon(surface, {}))
    graph = surface if view == "net" else viewed(surface, view)
    return as_tikz(draw_net(graph, {}))


FORMAT = SurfaceFormat("tikz", (".tikz",), write=_write)
