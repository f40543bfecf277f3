"""The reports of ``check`` on surfaces, and on a current graph with the surface that it derives."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..._api.surfaces.current_graph import CurrentGraph
from ..._api.surfaces.embedding import Embedding
from ..._files import logs
from ..._files.surfaces.attributed.document import invariants
from ..._notation import printing
from ..inputs import array_behind
from ..messages import summary
from .arrays import array_facts
from .reports import answers, print_json

_VORTICES_SHOWN = 10


def _invariant_facts(surface: Embedding) -> dict[str, Any]:
    """Return what ``--invariants`` adds. JSON has no infinity, so a sphere's widths are null."""
    is_sphere = surface.euler_characteristic() == 2
    return {
        "edge_width": None if is_sphere else int(surface.edge_width()),
        "face_width": None if is_sphere else int(surface.face_width()),
        "polyhedral": surface.is_polyhedral(),
        "regular": surface.is_regular(),
    }


def _invariant_line(surface: Embedding) -> str:
    facts = _invariant_facts(surface)
    widths = [facts.pop(name) or "infinite" for name in ("edge_width", "face_width")]
    return f"edge-width: {widths[0]}, face-width: {widths[1]}, {answers(facts)}"


def _surface_facts(surface: Embedding, with_invariants: bool = False) -> dict[str, Any]:
    array = array_behind(surface)
    return {
        "kind": "surface",
        **invariants(surface._surface),
        "face_counts": surface._surface.face_counts(),
        "faces_are_cycles": surface.faces_are_cycles(),
        "array": None if array is None else array_facts(array._cells),
        **(_invariant_facts(surface) if with_invariants else {}),
    }


def report_surface(surface: Embedding, as_json: bool, with_invariants: bool) -> None:
    if as_json:
        print_json(True, **_surface_facts(surface, with_invariants))
        return
    print(summary(surface))
    if with_invariants:
        print(_invariant_line(surface))
    if (array := array_behind(surface)) is not None:
        print(f"source: {printing.title(array._cells)}")


def report_surfaces(surfaces: Iterable[Embedding], as_json: bool, with_invariants: bool) -> None:
    if as_json:
        facts = [_surface_facts(surface, with_invariants) for surface in surfaces]
        print_json(True, kind="surfaces", surfaces=facts)
        return
    count = 0
    for count, surface in enumerate(surfaces, 1):
        print(
            f"{count - 1}: {surface}" + (f"; {_invariant_line(surface)}" if with_invariants else "")
        )
    print(f"{count} surfaces.")


def report_current_graph(current_graph: CurrentGraph, as_json: bool) -> None:
    laws = {
        "kirchhoff_law": current_graph.satisfies_kirchhoff_law(),
        "each_element_once": current_graph.has_each_element_once(),
        "cubic": current_graph.is_cubic(),
        "cascade": bool(current_graph.twisted_edges()),
    }
    excesses = {str(vortex): str(excess) for vortex, excess in current_graph.vortices().items()}
    derived = current_graph.derived_embedding()
    if as_json:
        print_json(
            True,
            kind="current_graph",
            group=current_graph._logs.group.name(),
            index=int(current_graph.index()),
            **laws,
            vortices=excesses,
            derived=_surface_facts(derived),
        )
        return
    print(logs.title(current_graph._logs))
    print(answers(laws).replace("kirchhoff law", "Kirchhoff's law"))
    if excesses:
        print(_vortex_line(excesses))
    print(f"derived: {summary(derived)}")


def _vortex_line(excesses: dict[str, str]) -> str:
    vortices = [f"{vortex} (excess {excess})" for vortex, excess in excesses.items()]
    if len(vortices) > _VORTICES_SHOWN:
        vortices[_VORTICES_SHOWN:] = [f"and {len(vortices) - _VORTICES_SHOWN:,} more"]
    return f"vortices: {', '.join(vortices)}"
