"""The report of a cross-check."""

from __future__ import annotations

from html import escape
from typing import Any

from ..._checking.cross_check import METHODS, Outcome
from ..._checking.routes import GRAPH_ROUTES
from ..._pickles import reduction
from ..._sage import Integer, SageObject


class CrossCheckReport(SageObject):
    r"""
    What :meth:`Embedding.cross_check` found. A report exists only if all routes agreed.

    EXAMPLES::

        sage: from sage_heffter import biembedding
        sage: report = biembedding(3, 3).cross_check(routes=["genus", "face_cycles"]); report
        route         method                         genus
        traced        faces traced by sage_heffter   20
        formula       closed formula                 20
        genus         Graph.genus(on_embedding=...)  20
        face_cycles   DisjointSet on all darts       20
        ribbon_graph  RibbonGraph.genus()            left out: not asked for
        homology      SimplicialComplex.homology()   left out: not asked for
        quotient      DisjointSet on darts at 0      left out: not asked for
        Every edge lies on one face of each colour (checked in Sage's graph).

    TESTS::

        sage: TestSuite(report).run()
        sage: print(latex(report))
        \begin{array}{lll}
        \text{route} & \text{method} & \text{genus} \\ \hline
        ...
    """

    def __init__(self, *outcome: Any) -> None:
        self._outcome = Outcome(*outcome)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("CrossCheckReport", *self._outcome)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CrossCheckReport) and self._outcome == other._outcome

    def __hash__(self) -> int:
        return hash(frozenset(self._outcome.values.items()))

    def results(self) -> dict[str, Integer]:
        r"""
        Return the genus that each route found; if not orientable, the crosscap number.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).cross_check(routes="genus").results()
            {'formula': 94, 'genus': 94, 'traced': 94}
        """
        return {route: Integer(value) for route, value in self._outcome.values.items()}

    def left_out(self) -> dict[str, str]:
        r"""
        Return why each route that did not run was left out.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 50).cross_check().left_out()["genus"]
            'slow at 45,150 edges'
        """
        return dict(self._outcome.left_out)

    def _table(self) -> list[tuple[str, str, str]]:
        values, left_out, is_orientable, _ = self._outcome
        return [
            ("route", "method", "genus" if is_orientable else "crosscaps"),
            *((route, METHODS[route], str(value)) for route, value in values.items()),
            *((route, METHODS[route], f"left out: {why}") for route, why in left_out.items()),
        ]

    def _notes(self) -> list[str]:
        notes = []
        if where := self._outcome.colors:
            notes.append(f"Every edge lies on one face of each colour (checked {where}).")
        if not self._outcome.is_orientable and GRAPH_ROUTES.keys() & self._outcome.values:
            notes.append("Sage's graph is that of the orientable double cover.")
        return notes

    def _repr_(self) -> str:
        lines = [f"{route:<14}{method:<31}{value}" for route, method, value in self._table()]
        return "\n".join(lines + self._notes())

    def _latex_(self) -> str:
        head, *body = (
            " & ".join(rf"\text{{{cell}}}".replace("_", r"\_") for cell in row)
            for row in self._table()
        )
        rows = " \\\\\n".join(body)
        return f"\\begin{{array}}{{lll}}\n{head} \\\\ \\hline\n{rows}\n\\end{{array}}"

    def _repr_html_(self) -> str:
        def row(tag: str, cells: tuple[str, ...]) -> str:
            return "".join(f'<{tag} style="text-align:left">{escape(x)}</{tag}>' for x in cells)

        head, *body = self._table()
        rows = "".join(f"<tr>{row('td', cells)}</tr>" for cells in body)
        notes = "".join(f"<p>{escape(note)}</p>" for note in self._notes())
        return (
            f"<table><thead><tr>{row('th', head)}</tr></thead><tbody>{rows}</tbody></table>{notes}"
        )
