"""Running the routes, and comparing what they find with what the public methods answer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from .._base.limits import require_within
from .._base.progress import waiting
from .._conversion.graphs import rotation_of
from .._embedding.lifted import LiftedSurface
from .._embedding.surface import Darts, Surface
from .._errors import CrossCheckError, InvalidEmbeddingError, LimitError, MissingFeatureError
from . import budget
from .budget import SAGE_ROUTES
from .finding import Finding
from .quotient import Quotient, by_formula, color_faults
from .rotation import Rotation
from .routes import GRAPH_ROUTES

METHODS = {
    "traced": "faces traced by sage_heffter",
    "formula": "closed formula",
    "genus": "Graph.genus(on_embedding=...)",
    "ribbon_graph": "RibbonGraph.genus()",
    "homology": "SimplicialComplex.homology()",
    "face_cycles": "DisjointSet on all darts",
    "quotient": "DisjointSet on darts at 0",
}
#: Up to this many edges, the routes start from the graph that ``graph()`` returns.
_MOST_EDGES_BUILT = 50_000


class Outcome(NamedTuple):
    #: The handles, or else the crosscaps, that each route found.
    values: dict[str, int]
    #: Why each other route was left out.
    left_out: dict[str, str]
    is_orientable: bool
    #: Where the two colours of the faces were confirmed, or ``""`` if there are none.
    colors: str


class _Check:
    """One run of the cross-check on a public ``embedding``, which holds ``surface``."""

    def __init__(self, embedding: Any, surface: Surface) -> None:
        self.embedding, self.surface = embedding, surface
        self.found: dict[str, Finding] = {}
        self.faults: list[str] = []
        self.colors = ""
        self.claim = self._claim()

    def _claim(self) -> Finding:
        E = self.embedding
        is_orientable = bool(E.is_orientable())
        with self._as_disagreement("the embedding contradicts itself"):
            claim = Finding(is_orientable, int(E.genus() if is_orientable else E.crosscap_number()))
        if claim != Finding.of_counts(is_orientable, int(chi := E.euler_characteristic())):
            self.faults.append(f"the {claim} does not fit the Euler characteristic {chi}")
        return claim

    @staticmethod
    @contextmanager
    def _as_disagreement(subject: str) -> Iterator[None]:
        """Sage and the package both refuse data that make no sense with a ``ValueError``."""
        try:
            yield
        except (CrossCheckError, LimitError):
            raise
        except ValueError as error:
            raise CrossCheckError(f"{subject}: {error}") from None

    @contextmanager
    def _noting_faults(self, subject: str) -> Iterator[None]:
        try:
            with self._as_disagreement(subject):
                yield
        except CrossCheckError as error:
            if str(error) not in self.faults:
                self.faults.append(str(error))

    def _own_graph(self, sheets: int) -> Any:
        """Return the Sage graph that the embedding offers, if it has one that is quick to build."""
        surface = self.surface
        if sheets * surface.size > _MOST_EDGES_BUILT or not surface.is_simple:
            return None
        if surface.index(None) is not None or self.claim.is_orientable != (sheets == 1):
            return None
        graph, E = None, self.embedding
        with self._noting_faults("the embedding gives no graph"):
            graph = (E if sheets == 1 else E.orientable_double_cover()).graph()
        return graph

    def _stored(self, graph: Any, claimed: Rotation) -> Rotation:
        """Return the rotation in a Sage graph, noting a difference, which may keep the genus."""
        try:
            lists = rotation_of(graph)
        except InvalidEmbeddingError as error:
            raise CrossCheckError(str(error)) from None
        labels = list(self.surface.labels)
        if claimed.sheets == 2:
            labels = [(x, sheet) for x in labels for sheet in (0, 1)]
        if set(lists) != set(labels):
            whose = "this embedding" if claimed.sheets == 1 else "the orientable double cover"
            raise CrossCheckError(f"the graph does not have the vertices of {whose}")
        stored = Rotation.of_lists(lists, labels, claimed.sheets)
        if (x := stored.first_difference(claimed)) is not None:
            self.faults.append(
                f"the graph's rotation at vertex {labels[x]!r} is not this embedding's"
            )
        return stored

    def _darts(self) -> Darts:
        sheets = 1 if self.claim.is_orientable else 2
        require_within("edges", sheets * self.surface.size, "the cross-check")
        return self.surface.darts(0, self.surface.order)

    def read_rotation(self, graph: Any) -> Rotation:
        """Return the rotation that the routes on all darts start from, and check its colours."""
        darts = self._darts()
        rotation = Rotation.of_darts(darts)
        if graph is None:
            graph = self._own_graph(rotation.sheets)
        if graph is not None:
            rotation = self._stored(graph, rotation)
        rotation = rotation.connected()
        if isinstance(self.surface, LiftedSurface):
            self.colors = "at every vertex" if graph is None else "in Sage's graph"
            with self._noting_faults("the colours"):
                self.faults += color_faults(self.surface, darts, rotation)
        return rotation

    def run(self, route: str, rotation: Rotation | None) -> None:
        with waiting(f"cross-check by {route}"), self._noting_faults(route):
            if route != "quotient":
                assert rotation is not None
                self.found[route] = GRAPH_ROUTES[route](rotation)
                return
            assert isinstance(self.surface, LiftedSurface)
            quotient = Quotient(self.surface)
            self.found[route] = quotient.finding()
            self.faults += (fault for fault in quotient.color_faults() if fault not in self.faults)
            self.colors = self.colors or "at vertex 0, and so by translation"

    def disagreements(self) -> Iterator[str]:
        for route, found in self.found.items():
            if found != self.claim:
                same_kind = found.is_orientable == self.claim.is_orientable
                claim = self.claim.number if same_kind else self.claim
                yield f"route {route!r} finds {found}, not the traced {claim}"
        yield from self.faults


def cross_check(
    embedding: Any, surface: Surface, graph: Any, routes: str | Iterable[str] | None
) -> Outcome:
    """Return what the routes find, or raise an error that names every disagreement."""
    if graph is not None and not surface.is_simple:
        raise InvalidEmbeddingError(
            "a Sage graph cannot hold this multigraph's embedding; give it to subdivision()"
            ".cross_check(), or give no graph"
        )
    requested = None if routes is None else budget.requested_routes(routes, surface)
    left_out = budget.left_out(surface, requested, graph is not None)
    chosen = [route for route in SAGE_ROUTES if route not in left_out]
    check = _Check(embedding, surface)
    check.found["traced"] = check.claim
    if isinstance(surface, LiftedSurface):
        check.found["formula"] = by_formula(surface.cells, check.claim.is_orientable)
    rotation = None
    if graph is not None or chosen != ["quotient"]:
        with waiting("cross-check: reading the rotations"):
            rotation = check.read_rotation(graph)
    for route in chosen:
        try:
            check.run(route, rotation)
        except MissingFeatureError as error:
            if requested is not None:
                raise
            left_out[route] = str(error)
    if faults := list(check.disagreements()):
        raise CrossCheckError("; ".join(faults))
    values = {route: int(found.number) for route, found in check.found.items()}
    return Outcome(values, left_out, check.claim.is_orientable, check.colors)
