"""Choosing Sage's routes, running them, and comparing what they find."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from .._array.cells import Cells
from .._base.arithmetic import Ints
from .._base.limits import limits
from .._base.progress import progress
from .._conversion.graphs import graph_of, rotation_of
from .._embedding import formula
from .._embedding.derived import double_cover
from .._embedding.explicit import ExplicitSurface, expanded
from .._embedding.lifted import LiftedSurface
from .._embedding.surface import Surface
from .._errors import CrossCheckError, InvalidEmbeddingError, MissingFeatureError
from .routes import GRAPH_ROUTES, StoredGraph, by_quotient

METHODS = {
    "traced": "faces traced by sage_heffter",
    "formula": "closed formula",
    "genus": "Graph.genus(on_embedding=...)",
    "ribbon_graph": "RibbonGraph.genus()",
    "homology": "SimplicialComplex.homology()",
    "face_cycles": "DisjointSet on all darts",
    "quotient": "DisjointSet on darts at 0",
}
SAGE_ROUTES = (*GRAPH_ROUTES, "quotient")

#: The most edges at which a route still takes seconds; see docs/cross-check.rst.
_QUICK_EDGES = {"genus": 7_500, "ribbon_graph": 7_500, "homology": 2_000, "face_cycles": 10**6}


class Outcome(NamedTuple):
    #: The handles, or else the crosscaps, that each route found.
    values: dict[str, int]
    #: Why each other route was left out.
    left_out: dict[str, str]
    is_orientable: bool
    #: Where the two colours of the faces were confirmed, or ``""`` if there are none.
    colors: str


def _requested(routes: str | Iterable[str], surface: Surface) -> list[str]:
    known = [name for name in SAGE_ROUTES if not _unsuited(name, surface)]
    names = known if routes == "all" else [routes] if isinstance(routes, str) else list(routes)
    if not names or not set(names) <= set(known):
        raise ValueError(f"routes must be 'all' or some of {', '.join(known)}, not {routes!r}")
    return names


def _unsuited(route: str, surface: Surface) -> str | None:
    if route == "quotient" and not isinstance(surface, LiftedSurface):
        return "it needs a biembedding"
    if route not in ("face_cycles", "quotient") and not surface.size:
        return "it needs an edge"
    return None


def _too_slow(route: str, surface: Surface, graph_is_given: bool) -> str | None:
    is_only_route = route == "face_cycles" and not isinstance(surface, LiftedSurface)
    if route == "quotient" or is_only_route or (route == "face_cycles" and graph_is_given):
        return None
    edges = surface.size * (1 if surface.is_orientable else 2)
    if edges > limits.edges:
        return f"{edges:,} edges are past the limit"
    if (surface.size if route == "homology" else edges) > _QUICK_EDGES[route]:
        return f"slow at {edges:,} edges"
    return None


def _left_out(
    surface: Surface, requested: list[str] | None, graph_is_given: bool
) -> dict[str, str]:
    reasons = {}
    for route in SAGE_ROUTES:
        if requested is None:
            reason = _too_slow(route, surface, graph_is_given)
        else:
            reason = None if route in requested else "not asked for"
        if reason := _unsuited(route, surface) or reason:
            reasons[route] = reason
    return reasons


def _stored(graph: Any, claimed: ExplicitSurface, sheets: int) -> StoredGraph:
    try:
        rotation = rotation_of(graph)
    except InvalidEmbeddingError as error:
        raise CrossCheckError(str(error)) from None
    if set(rotation) != set(claimed.labels):
        whose = "this embedding" if sheets == 1 else "the orientable double cover"
        raise CrossCheckError(f"the graph does not have the vertices of {whose}")
    return StoredGraph(graph, rotation, {x: k for k, x in enumerate(claimed.labels)}, sheets)


def _rotation_faults(stored: StoredGraph, claimed: ExplicitSurface) -> Iterator[str]:
    """Yield where the rotations differ: a changed rotation may leave the genus as it was."""
    darts = claimed.find_darts(stored.tails, stored.heads)
    differs = np.diff(stored.offsets) != np.diff(claimed.offsets)
    if not differs.any():
        wrong = (darts < 0) | (claimed.successor[darts] != darts[stored.successor])
        differs[stored.tails[wrong]] = True
    if differs.any():
        label = claimed.labels[differs.argmax()]
        yield f"the graph's rotation at vertex {label!r} is not this embedding's"


def _corner_colors(cells: Cells, first: Ints, second: Ints) -> Ints:
    """Return 1 for a corner between two differences of a row, -1 of a column, and else 0."""
    a, b = cells.cell_of(first), cells.cell_of(second)
    colors: Ints = (cells.rows[a] == cells.rows[b]) * 1 - (cells.columns[a] == cells.columns[b])
    return colors


def _color_faults(surface: LiftedSurface, stored: StoredGraph | None) -> Iterator[str]:
    """Yield a fault unless every edge lies on one face of a row and one of a column."""
    if stored is None:
        colors = _corner_colors(surface.cells, surface.steps, np.roll(surface.steps, -1))
        wrong = colors * np.roll(colors, 1) != -1
    else:
        steps = stored.heads // stored.sheets - stored.tails // stored.sheets
        colors = _corner_colors(surface.cells, steps, steps[stored.next_in_face])
        wrong = (colors != colors[stored.next_in_face]) | (colors * colors[stored.reverse] != -1)
    if wrong.any():
        yield "not every edge lies on one face of each colour"


def _own_routes(surface: Surface) -> dict[str, int]:
    found = {"traced": surface.euler_characteristic()}
    if isinstance(surface, LiftedSurface):
        cells = surface.cells
        found["formula"] = formula.euler_characteristic(*cells.shape, len(cells), cells.modulus)
    return found


def cross_check(surface: Surface, graph: Any, routes: str | Iterable[str] | None) -> Outcome:
    """Return what the routes find, or raise an error that names every disagreement."""
    requested = None if routes is None else _requested(routes, surface)
    left_out = _left_out(surface, requested, graph is not None)
    chosen = [route for route in SAGE_ROUTES if route not in left_out]
    found = _own_routes(surface)
    stored = None
    faults: list[str] = []
    if graph is not None or chosen != ["quotient"]:
        sheets = 1 if surface.is_orientable else 2
        claimed = expanded(surface, "the cross-check") if sheets == 1 else double_cover(surface)
        if graph is None:
            graph = graph_of(surface if sheets == 1 else claimed)
        stored = _stored(graph, claimed, sheets)
        faults += _rotation_faults(stored, claimed)
    with progress("asking Sage") as report:
        for k, route in enumerate(chosen):
            report(k / len(chosen))
            try:
                found[route] = _run(route, surface, stored)
            except CrossCheckError as error:
                faults.append(f"{route}: {error}")
            except MissingFeatureError as error:
                if requested is not None:
                    raise
                left_out[route] = str(error)
    colors = ""
    if isinstance(surface, LiftedSurface):
        faults += _color_faults(surface, stored)
        colors = "at vertex 0, and so by translation" if stored is None else "in Sage's graph"
    if faults := [*_disagreements(surface, found), *faults]:
        raise CrossCheckError("; ".join(faults))
    values = {route: surface.genus_of(chi) for route, chi in found.items()}
    return Outcome(values, left_out, surface.is_orientable, colors)


def _run(route: str, surface: Surface, stored: StoredGraph | None) -> int:
    if route == "quotient":
        assert isinstance(surface, LiftedSurface)
        return by_quotient(surface)
    assert stored is not None
    if not stored.graph.is_connected():
        raise CrossCheckError("the graph is not connected")
    return GRAPH_ROUTES[route](stored)


def _disagreements(surface: Surface, found: dict[str, int]) -> Iterator[str]:
    quantity = "genus" if surface.is_orientable else "crosscap number"
    for route, chi in found.items():
        if chi != found["traced"]:
            yield (
                f"route {route!r} finds {quantity} {surface.genus_of(chi)}, "
                f"not the traced {surface.genus()}"
            )
