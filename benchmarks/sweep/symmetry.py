"""The genus of cages and of named graphs, and current graphs to order.

Embeddings are traced by ``tests/oracle.py``, and current graphs derived by
``tests/current_graph_oracle.py``.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from sage_heffter import NonexistenceError, SearchGaveUpError, find_current_graph, genus_bounds
from tests import oracle

from ..cages import CAGES, Graph, cage, graphs
from .outcomes import BUILT, WRONG, Case, refusal

sys.path.append(str(Path(oracle.__file__).parent))  # the oracles import one another by bare names
import symmetry_oracle

_KINDS = {"handles": True, "crosscaps": False}
#: Each graph that stays undecided takes all of this.
_EFFORT = 1 / 4

#: Sage's individual graphs with at most 600 edges, other than the cages.
_NAMED = """
BidiakisCube BiggsSmithGraph BlanusaFirstSnarkGraph BlanusaSecondSnarkGraph BrinkmannGraph BuckyBall
ChvatalGraph ClebschGraph ConwaySmith_for_3S7 CoxeterGraph CubeplexGraph DejterGraph DesarguesGraph
DodecahedralGraph DoubleStarSnark DurerGraph DyckGraph EllinghamHorton54Graph EllinghamHorton78Graph
ErreraGraph F26AGraph FlowerSnark FolkmanGraph FosterGraph FosterGraph3S6 FranklinGraph FruchtGraph
GoldnerHararyGraph GolombGraph GrayGraph GrotzschGraph HarborthGraph HerschelGraph HexahedralGraph
HoffmanGraph HoltGraph HortonGraph IcosahedralGraph KittellGraph Klein3RegularGraph
Klein7RegularGraph KrackhardtKiteGraph LjubljanaGraph MarkstroemGraph MeredithGraph
MoebiusKantorGraph MoserSpindle MurtyGraph NauruGraph OctahedralGraph PappusGraph PerkelGraph
PoussinGraph SchlaefliGraph ShrikhandeGraph SimsGewirtzGraph SousselierGraph SylvesterGraph
SzekeresSnarkGraph TetrahedralGraph ThomsenGraph TietzeGraph TricornGraph
TruncatedIcosidodecahedralGraph TruncatedTetrahedralGraph TutteGraph TwinplexGraph
vanLintSchrijverGraph WagnerGraph WatkinsSnarkGraph WellsGraph WienerArayaGraph
"""


def _bounds(graph: Graph, orientable: bool) -> list[str]:
    """Return the genus or its two bounds, if the embedding has the genus that is claimed."""
    number = {vertex: x for x, vertex in enumerate(graph)}
    graph = Graph([(number[u], number[v]) for u, v in graph.edge_iterator(labels=False)])
    bounds = genus_bounds(graph, orientable=orientable, effort=_EFFORT)
    [E] = bounds.embeddings
    found = oracle.euler_genus_of(graph, E.rotation_system(), E.twisted_edges(), orientable)
    if found != (2 if orientable else 1) * bounds.upper or bounds.lower > bounds.upper:
        return [WRONG]
    return [" to ".join(map(str, sorted({bounds.lower, bounds.upper})))]


def of_cage(name: str, *, orientable: bool) -> list[str]:
    return _bounds(cage(name), orientable)


def of_named(name: str, *, orientable: bool) -> list[str]:
    try:
        graph = getattr(graphs, name)()
    except (AttributeError, ImportError, ValueError):  # the last from inexact polyhedra
        return ["not in this Sage"]
    return _bounds(graph, orientable)


def to_order(v: int, *, index: int, vortices: int, orientable: bool) -> list[str]:
    try:
        C = find_current_graph(v, index=index, vortices=vortices, orientable=orientable)
    except (NonexistenceError, SearchGaveUpError) as error:
        return [refusal(error)]
    derived = symmetry_oracle.derived_triangulation(C, (v,))
    return [BUILT if (C.index(), derived) == (index, (vortices, orientable)) else WRONG]


def cages() -> Iterator[Case]:
    for name, (degree, girth, *_) in CAGES.items():
        for kind, orientable in _KINDS.items():
            call = partial(of_cage, name, orientable=orientable)
            yield f"({degree},{girth})-cage, {name}, {kind}", call


def named_graphs() -> Iterator[Case]:
    for name in _NAMED.split():
        for kind, orientable in _KINDS.items():
            yield f"{name}, {kind}", partial(of_named, name, orientable=orientable)


def current_graphs() -> Iterator[Case]:
    for name, orders, index, vortices, orientable in (
        ("Z_(12s+7)", range(7, 201, 12), 1, 0, True),
        ("Z_(12s+7), three vortices", range(7, 201, 12), 1, 3, True),
        ("Z_(12s+3), index 3", range(3, 201, 12), 3, 0, True),
        ("Z_(12s+3), index 3, two vortices", range(3, 201, 12), 3, 2, True),
        ("Z_(6s+1), cascades", range(7, 201, 6), 1, 0, False),
    ):
        for v in orders:
            yield name, partial(to_order, v, index=index, vortices=vortices, orientable=orientable)


PARTS = (cages, named_graphs, current_graphs)
