"""The surfaces that an array gives, with their current graphs and cycle systems."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from ...._array.cells import COLUMN, ROW
from ...._base.arithmetic import as_boolean
from ...._base.limits import require_within
from ...._conversion import designs
from ...._embedding.lift.of_array import ArrayLift
from ...._embedding.symmetry import routes
from ...._errors import NonexistenceError, SearchGaveUpError
from ...._orderings import finding
from ...surfaces.biembedding import Biembedding
from ...surfaces.current_graph import CurrentGraph
from .orderings import Lines, OrderingMethods

_Cycles = list[tuple[Hashable, ...]]


class SurfaceMethods(OrderingMethods):
    def biembedding(
        self, row_orderings: Lines | None = None, column_orderings: Lines | None = None
    ) -> Biembedding:
        r"""
        Return the surface whose faces are the translates of the ordered rows and columns.

        A column's face runs through the partial sums of the column, and a row's face through the
        *negatives* of the partial sums of the row. In a weak array neither is negated.

        Orderings that are given are used as they are. For those left out, simple
        compatible ones are found: lines forwards or backwards if possible.

        INPUT:

        - ``row_orderings``, ``column_orderings`` -- a list for each line, of its entries or of
          its cells ``(i, j)``. If a plain list repeats an entry, equal entries are taken in the
          order in which they stand in the array, with a warning that names the choice

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 8, simple=False)
            sage: H.biembedding()
            Biembedding of K_49 on the orientable surface of genus 295

        The rows as written are not simple, and the surface says so::

            sage: H.biembedding(row_orderings=H.rows())
            Biembedding of K_49 on the orientable surface of genus 295 (some faces are not cycles)

        TESTS::

            sage: H = heffter_array(3, 3)
            sage: H.biembedding(H.rows(), H.columns())
            Traceback (most recent call last):
            ...
            InvalidOrderingError: the orderings are not compatible: together they make 3 cycles,
            not one
            sage: heffter_array(4, 4).biembedding()
            Traceback (most recent call last):
            ...
            NonexistenceError: no orientable biembedding exists when both sides are even: ...
        """
        return Biembedding(self, row_orderings, column_orderings)

    def biembeddings(
        self, *, up_to_isomorphism: bool = True, reflections: bool = True
    ) -> Iterator[Biembedding]:
        r"""
        Iterate lazily over the biembeddings from all simple compatible orderings.

        INPUT:

        - ``up_to_isomorphism`` -- boolean (default: ``True``); whether to give only the
          first of each isomorphism class
        - ``reflections`` -- boolean (default: ``True``); whether mirror images are isomorphic

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 3)
            sage: len(list(H.biembeddings(up_to_isomorphism=False)))
            24
            sage: {E.automorphism_group().order() for E in H.biembeddings()} == {19, 57}
            True
        """
        every = finding.all_orderings(self._cells, knights_tours=False)
        surfaces: Iterator[ArrayLift] = (ArrayLift.of_orderings(self._cells, x) for x in every)
        if as_boolean(up_to_isomorphism, "up_to_isomorphism"):
            surfaces = routes.up_to_isomorphism(
                surfaces, reflections=as_boolean(reflections, "reflections")
            )
        for surface in surfaces:
            yield Biembedding._of_array(self, surface)

    def current_graph(
        self, row_orderings: Lines | None = None, column_orderings: Lines | None = None
    ) -> CurrentGraph:
        r"""
        Return the current graph of index 1 that derives :meth:`biembedding`.

        It has a vertex ``('row', i)`` for each row and ``('column', j)`` for each column. Each
        filled cell is an edge between its row and its column, whose current is the entry or its
        negative, according to its direction. The orderings give the rotations, and that they are
        compatible means that there is one face. Kirchhoff's law holds at the lines that sum to
        zero. The current graph of a weak array may have twisted edges.

        INPUT:

        - ``row_orderings``, ``column_orderings`` -- as for :meth:`biembedding`

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 3)
            sage: C = H.current_graph(); C
            Current graph of index 1 over Z_19
            11 2 16 4 10 8 7 3 5 6 15 12 1 14 17 9 13 18
            sage: C.embedding().num_edges(), C.satisfies_kirchhoff_law()
            (9, True)
            sage: C.derived_embedding() == H.biembedding()
            True
        """
        return self.biembedding(row_orderings, column_orderings).current_graph()

    def cycle_systems(self) -> tuple[_Cycles, _Cycles]:
        r"""
        Return the cycle system of the rows, and that of the columns.

        Each edge lies on one cycle of each system. If the fold is 1 and all sums are zero, the
        systems are *orthogonal*: a cycle of one and a cycle of the other share at most one edge.

        The cycles are the faces of :meth:`biembedding`. So those of the rows run through the
        *negatives* of the partial sums, unless the array is weak, and differ from the cycles of
        ``H.row_system().cycle_system()``. If there is no surface, or none is found, each line is
        put in a simple order by itself and developed by the same rule.

        EXAMPLES::

            sage: from sage_heffter import heffter_array
            sage: H = heffter_array(3, 3)
            sage: rows, columns = H.cycle_systems()
            sage: rows[0], H.row_system().cycle_system()[0]
            ((0, 8, 10), (0, 11, 9))
            sage: rows + columns == H.biembedding().faces()
            True

        An H(4,4) has no compatible orderings, but it has two orthogonal 4-cycle systems::

            sage: rows, columns = heffter_array(4, 4).cycle_systems()
            sage: len(rows), len(columns)
            (132, 132)
        """
        cells = self._cells
        require_within("edges", len(cells) * cells.modulus, "cycle_systems()")
        try:
            surface = self.biembedding()
        except (NonexistenceError, SearchGaveUpError):
            surface = None
        if surface is None:
            return designs.developed_lines(cells, ROW), designs.developed_lines(cells, COLUMN)
        return surface.cycle_system("row"), surface.cycle_system("column")
