"""How an array is shown: as text, typeset, and as a picture."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...._base.arithmetic import as_boolean
from ...._files.arrays import latex
from ...._notation import printing, typeset
from ...._pictures.grid import grid
from .orderings import Lines, OrderingMethods


class Display(OrderingMethods):
    def _repr_(self) -> str:
        return printing.in_brief(self._cells, " (use to_string() to see the entries)")

    def _latex_(self) -> str:
        """Return the bare matrix, which fits into a formula."""
        return latex.as_formula(self._cells)

    def _titled_formula(self) -> str:
        """Return the matrix below a title that says what the array is."""
        lines = [*typeset.title_lines(self._cells), self._latex_()]
        body = " \\\\\n".join(lines)
        return f"\\displaystyle \\begin{{array}}{{l}}\n{body}\n\\end{{array}}"

    def _repr_latex_(self) -> str | None:
        """Return what Jupyter typesets as the output of a cell; a large array stays text."""
        return f"${self._titled_formula()}$" if printing.is_small(self._cells) else None

    def _html_(self) -> str:
        """Return what Sage's ``show(H)`` and ``%display latex`` typeset."""
        return rf"<html>\({self._titled_formula()}\)</html>"

    def plot(self, tour: bool | tuple[Lines, Lines] = False, **options: Any) -> Any:
        r"""
        Return a picture of the array, under its name and its group; negative entries are shaded.

        In a weak array a knight need not visit every cell. Its picture says so, and numbers the
        entries and their negatives along the one cycle of :meth:`are_compatible`.

        INPUT:

        - ``tour`` -- ``True`` to show the tour that :meth:`compatible_orderings` make through
          the cells, or a pair of row and column orderings to show theirs (default: ``False``)
        - ``**options`` -- options of Sage's ``show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 5).plot(tour=True)
            Graphics object consisting of ... graphics primitives
        """
        orderings = None
        if isinstance(tour, Iterable) and not isinstance(tour, str):
            rows, columns = tour
            orderings = self._orderings(rows, columns)
        elif as_boolean(tour, "tour"):
            orderings = self._orderings(None, None)
        return grid(self._cells, orderings, options)

    def show(self, tour: bool | tuple[Lines, Lines] = False, **options: Any) -> None:
        r"""
        Display the picture of :meth:`plot` at once, for example from within a loop.

        In a notebook, ``H`` alone as the last line of a cell is typeset, under a title that says
        what it is. With Sage's own kernel, so is ``show(H)``.

        INPUT:

        - ``tour``, ``**options`` -- as for :meth:`plot`

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: heffter_array(3, 3).show()
        """
        self.plot(tour, **options).show()
