"""The class of current graphs."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..._base.arithmetic import as_boolean, optional_boolean
from ..._base.groups import Group
from ..._base.sequences import in_given_order
from ..._base.warning import warn
from ..._conversion.abelian import elements, group_of, parent_of
from ..._conversion.currents import current_of, is_letter
from ..._currents import stored
from ..._currents.arcs import Arcs, arcs_of
from ..._currents.derivation import derived_surface
from ..._currents.drawn import of_drawing
from ..._currents.listed import tell_their_subgroup
from ..._currents.logs import Logs, Marked, entry_text
from ..._errors import FileFormatError, InvalidEmbeddingError
from ..._files import logs as log_text
from ..._files import logs_latex
from ..._files.decoding import decode
from ..._files.streams import File, read_chunks, suffix_of, write_text
from ..._pickles import reduction
from ..._pictures.current_graph.picture import draw_current_graph
from ..._pictures.graphics import as_graphics
from ..._pictures.tikz import as_tikz
from ..._sage import Integer, SageObject
from ..wrapping import public_object
from .embedding import Embedding
from .logs import read_logs

#: Logs are printed and typeset in full up to this many currents.
_MOST_SHOWN = 300
_FORMAT_OF_SUFFIX = {".logs": "logs", ".txt": "logs", ".tex": "latex", ".tikz": "tikz"}


class CurrentGraph(SageObject):
    r"""
    A graph on a surface whose arcs carry elements of a finite abelian group: its *currents*.

    The reverse of an arc carries the negative. The *log* of a face lists the currents along
    it, and the *index* is the number of faces. Over `\ZZ_v` with index `k`, the *derived
    embedding* gives the vertex `x` the rotation `x + (\text{log number } x \bmod k)`. Over
    another group, the logs belong to the cosets of a subgroup of index `k`.

    A vertex of degree `d` whose currents add up to an element of order `s` gives faces of
    length `ds`. If `s > 1` it is a *vortex*. If it has a letter, a new vertex goes into each
    of those faces, joined to all its corners. One such vertex is called ``'x'`` after the
    letter, and several ``'x0'``, ``'x1'``, ...

    An edge with a current of order 2 is a *dead-end arc* if it ends in a vertex of degree 1
    without a letter, or is named only once. It stands once in its log, and gives one edge at
    each vertex, not two.

    A *cascade* has twisted edges. The current of such an edge leaves both of its ends, and a
    face writes the negatives of the currents while it runs against the rotations. If the
    surface is orientable all the same, rotations are reversed so that no edge is twisted. So
    the logs of a current graph on an orientable surface all run the way of log 0, with no stars.

    Current graphs are immutable. Two are equal when they have the same logs, wherever each
    starts. To give the logs in place of the arcs, see :meth:`from_logs`.

    INPUT:

    - ``rotations`` -- a dictionary that gives each vertex the names of its edges, clockwise,
      as for :meth:`Embedding.from_edge_rotations`. Log 0 is that of the face which leaves
      the first vertex by its first edge.
    - ``currents`` -- a dictionary that gives each edge ``(tail, head, current)``, or just the
      current if it runs from the end that ``rotations`` lists first, as a loop always does
    - ``group`` -- an integer `v` for `\ZZ_v`, a tuple of integers for a product, or Sage's
      ``Zmod(v)``, ``GF(q)`` or ``AdditiveAbelianGroup([...])``
    - ``twisted_edges`` -- names of edges (default: none)
    - ``letters`` -- a dictionary that gives some vertices a letter, or a list of vertices that
      are their own letters (default: none)

    EXAMPLES:

    Two vertices, joined by three arcs with the currents 1, 2 and 4, give `K_7` on the torus::

        sage: from sage_heffter import CurrentGraph
        sage: C = CurrentGraph({0: "abc", 1: "abc"}, {"a": 1, "b": 4, "c": 2}, 7); C
        Current graph of index 1 over Z_7
        1 3 2 6 4 5
        sage: C.derived_embedding()
        Embedding of K_7 on the orientable surface of genus 1

    Three arcs that end in vortices give `K_{10}` less a triangle::

        sage: C = CurrentGraph({0: "abc", "x": "a", "y": "b", "z": "c"},
        ....:                  {"a": 1, "b": 2, "c": 4}, 7, letters="xyz"); C
        Current graph of index 1 over Z_7
        1 x 6 2 y 5 4 z 3
        sage: C.derived_embedding()
        Embedding of a graph with 10 vertices and 42 edges on the orientable surface of genus 3

    TESTS::

        sage: TestSuite(C).run()
        sage: CurrentGraph({0: "abc", 1: "cba"}, {"a": 1, "b": 4, "c": 2}, 7)
        Traceback (most recent call last):
        ...
        InvalidEmbeddingError: the current graph has 3 faces, but its index must divide the
        order 7 of the group; check the rotations
    """

    def __init__(
        self,
        rotations: Mapping[Any, Iterable[Hashable]],
        currents: Mapping[Any, Any],
        group: Any,
        twisted_edges: Iterable[Hashable] = (),
        *,
        letters: Mapping[Any, str] | Iterable[str] = (),
    ) -> None:
        if not isinstance(rotations, Mapping) or not isinstance(currents, Mapping):
            raise TypeError(
                "expected a dictionary of rotations and one of currents; for logs use from_logs()"
            )
        group = group_of(group)
        lists = {
            vertex: in_given_order(around, f"the rotation at {vertex!r}", free=2)
            for vertex, around in rotations.items()
        }
        on_edges = {edge: current_of(group, edge, given) for edge, given in currents.items()}
        logs, arcs = of_drawing(lists, on_edges, group, twisted_edges, _letters(group, letters))
        self._hold(logs, lambda: arcs)

    def _hold(self, logs: Logs, named_arcs: Callable[[], Arcs] | None) -> None:
        self._logs = logs.untwisted()
        #: What returns the arcs, if their vertices have names that the logs do not tell.
        self._named_arcs = named_arcs
        self._derived = Embedding._of(derived_surface(self._logs))

    @staticmethod
    def _of(logs: Logs, named_arcs: Callable[[], Arcs] | None = None) -> CurrentGraph:
        current_graph: CurrentGraph = CurrentGraph.__new__(CurrentGraph)
        current_graph._hold(logs, named_arcs)
        return current_graph

    @cached_property
    def _arcs(self) -> Arcs:
        return self._named_arcs() if self._named_arcs else arcs_of(self._logs)

    @staticmethod
    def from_logs(
        logs: Any, group: Any = None, twisted: Iterable[Any] | str = (), *, subgroup: Any = None
    ) -> CurrentGraph:
        r"""
        Return the current graph that has these logs.

        A vortex with a letter is called by it, and the other vertices and the edges are
        numbered. Errors count the logs and their entries from 0.

        INPUT:

        - ``logs`` -- a list of logs, each a list of elements and of strings, which are the
          letters of vortices; or one such log; or text, plain or LaTeX, with a log in each row
        - ``group`` -- as for the class; needless if the text names it, as :meth:`to_string` does
        - ``twisted`` -- for each log, the currents that give twisted edges (default: none).
          These are on the arcs that are passed twice in one direction. A star after an entry,
          as in ``'5*'``, says the same. ``'odd'`` twists the odd currents of `\ZZ_{2n}`, as an
          *orientable cascade* does: each odd vertex then has its rotation reversed.
        - ``subgroup`` -- generators of the subgroup whose elements have log 0; needed only if
          the logs fit several. Its cosets get the logs in the order of their least elements.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs([[1, 3, 2, 6, 4, 5]], 7).derived_embedding()
            Embedding of K_7 on the orientable surface of genus 1
            sage: C = CurrentGraph.from_logs('''
            ....:     [0] 1 a 8 5 9 4 13 12 14 b 7 10 6 11 2 3
            ....:     [1] 14 2 6 4 13 9 11 5 12 7 10 3 8 b 1 a
            ....:     [2] 1 13 9 11 2 6 4 10 3 8 5 12 7 a 14 b''', 15)
            sage: C.derived_embedding()
            Embedding of a graph with 17 vertices and 135 edges
            on the orientable surface of genus 15

        Two cascades, of which the second derives an orientable surface::

            sage: log = "2 1 -1 -2 6 3 -3 -6 5 9 -9 -5"
            sage: CurrentGraph.from_logs(log, 13, twisted=[1, 3, 9]).derived_embedding()
            Embedding of K_13 on the non-orientable surface with 15 crosscaps
            sage: CurrentGraph.from_logs("2 1 5 4", 6, twisted="odd").derived_embedding()
            Embedding of a graph with 6 vertices and 12 edges on the orientable surface of genus 0

        A misprint is found::

            sage: CurrentGraph.from_logs("1 3 2 6 4 3", 7)
            Traceback (most recent call last):
            ...
            InvalidEmbeddingError: entry 5 of the log, 3, repeats entry 1; entry 2 of the log, 2,
            lacks its negative 5 in the log; changing entry 5 of the log from 3 to 5 would mend
            the log, and Kirchhoff's law would hold
        """
        return CurrentGraph._of(read_logs(logs, group, twisted, subgroup))

    @staticmethod
    def from_file(path: File, group: Any = None) -> CurrentGraph:
        r"""
        Return the current graph whose logs a file holds, as text for :meth:`from_logs`.

        INPUT:

        - ``path`` -- a path or an open file
        - ``group`` -- needed unless the file names it

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: C = CurrentGraph.from_logs("1 x 6 2 y 5 4 z 3", 7)
            sage: path = tmp_filename(ext=".logs")
            sage: C.export(path)
            sage: CurrentGraph.from_file(path) == C
            True
        """
        return CurrentGraph.from_logs(decode(b"".join(read_chunks(path, "array_bytes"))), group)

    @staticmethod
    def _from_state(logs_state: Any, arcs_state: Any) -> CurrentGraph:
        logs = stored.logs_of_state(*logs_state)
        if arcs_state is None:
            return CurrentGraph._of(logs)
        return CurrentGraph._of(logs, partial(stored.arcs_of_state, logs.group, arcs_state))

    def __reduce__(self) -> tuple[Any, ...]:
        arcs_state = stored.arcs_state(self._arcs) if self._named_arcs else None
        return reduction("CurrentGraph", stored.logs_state(self._logs), arcs_state)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CurrentGraph) and self._logs.is_same_as(other._logs)

    def __hash__(self) -> int:
        return hash(self._logs.invariant())

    # The logs, and what they derive

    def group(self) -> Any:
        r"""
        Return the group of the currents, in the form in which it was given.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs("1 3 2 6 4 5", Zmod(7)).group()
            Ring of integers modulo 7
        """
        return parent_of(self._logs.group)

    def index(self) -> Integer:
        r"""
        Return the number of faces, and so of logs.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs("1 2 3; 3 2 1", 4).index()
            2
        """
        return Integer(self._logs.dual.order)

    def logs(self, *, marks: bool | None = None) -> list[list[Any]]:
        r"""
        Return the log of each face: its currents, and the letters of the vortices on it.

        :meth:`from_logs` takes these lists back. A warning says if it needs more: the twists of
        a cascade, the pairing of a current that a log has several times, or the subgroup.

        INPUT:

        - ``marks`` -- ``True`` to give a current that has a star or a subscript in
          :meth:`to_string` as that text; ``False`` for the bare currents, with no warning;
          ``None`` (default) for the bare currents

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs("1 x -1 2 y -2 -3 z 3", 7).logs()
            [[1, 'x', 6, 2, 'y', 5, 4, 'z', 3]]
            sage: C = CurrentGraph.from_logs("1* 2 4* 3", 5)
            sage: C.logs(marks=True), C.logs(marks=False), C.twisted_currents()
            ([['1*', 2, '4*', 3]], [[1, 2, 4, 3]], [[1, 4]])
        """
        marks = optional_boolean(marks, "marks")
        logs = self._logs
        if marks is None and logs.has_marks():
            warn(
                "these lists do not derive the surface again, since they lack the stars or the "
                "subscripts that to_string() shows; logs(marks=True) keeps them, and "
                "logs(marks=False) does not warn"
            )
        elif marks is not False:
            self._warn_of_lost_subgroup("these lists")
        lists = logs.with_letters(elements(logs.group, logs.dual.steps))
        if marks:
            for log, entries in zip(lists, logs.entries()):
                for place, entry in enumerate(entries):
                    if isinstance(entry, Marked):
                        log[place] = entry_text(logs.group, entry)
        return lists

    def _warn_of_lost_subgroup(self, what: str) -> None:
        if not tell_their_subgroup(self._logs):
            generators = log_text.subgroup_generators(self._logs)
            warn(
                f"{what} do not tell to the cosets of which subgroup they belong; to read them "
                f"back, give its generators {generators} as subgroup="
            )

    def twisted_currents(self) -> list[list[Any]]:
        r"""
        Return for each log the currents whose arcs are passed twice in the same direction.

        The edges that they give are twisted. Only a cascade has any.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs("1* 2 4* 3", 5).twisted_currents()
            [[1, 4]]
        """
        dual = self._logs.dual
        runs = np.split(np.arange(len(dual.steps)), dual.offsets[1:-1])
        return [elements(dual.group, dual.steps[run[dual.twisted[run]]]) for run in runs]

    def derived_embedding(self) -> Embedding:
        r"""
        Return the derived embedding, whose vertices are the elements and the vortices' letters.

        Only the logs are stored, so its genus and its face counts need no graph. If a cascade
        derives an orientable surface, some rotations are reversed so that no edge is twisted.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: E = CurrentGraph.from_logs("1 x 6 2 y 5 4 z 3", 7).derived_embedding()
            sage: E.rotation(1), E.rotation("y")
            ([2, 'x', 0, 3, 'y', 6, 5, 'z', 4], [0, 2, 4, 6, 1, 3, 5])
            sage: CurrentGraph.from_logs("1 3 2 -1 -3 -2", 10^9).derived_embedding().face_counts()
            {3: 2000000000}
        """
        return self._derived

    # The laws

    def satisfies_kirchhoff_law(self) -> bool:
        r"""
        Return whether the currents add up to 0 at every vertex.

        As in the papers, vortices with letters and the ends of dead-end arcs do not count.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs("1 x 6 2 y 5 4 z 3", 7).satisfies_kirchhoff_law()
            True
            sage: CurrentGraph.from_logs("1 6 2 5 4 3", 7).satisfies_kirchhoff_law()
            False
        """
        return self._logs.satisfies_kirchhoff_law()

    def has_each_element_once(self) -> bool:
        r"""
        Return whether every log has each element but 0 once, and does not have 0.

        Then the elements of the group span a complete graph in the derived embedding.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: [CurrentGraph.from_logs("1 3 2 -1 -3 -2", v).has_each_element_once()
            ....:  for v in (7, 8)]
            [True, False]
        """
        return self._logs.has_each_element_once()

    def is_cubic(self) -> bool:
        r"""
        Return whether every vertex has degree 3.

        Vortices with letters and the ends of dead-end arcs do not count. If Kirchhoff's law
        holds as well, all faces of the derived embedding are triangles.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: [biembedding(3, n).current_graph().is_cubic() for n in (3, 5)]
            [True, False]
        """
        return self._logs.is_cubic()

    # The graph that carries the currents

    def embedding(self) -> Embedding:
        r"""
        Return the current graph's own surface; for the one it derives, :meth:`derived_embedding`.

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: biembedding(3, 5).current_graph().embedding()
            Embedding of a graph with 8 vertices and 15 edges on the orientable surface of genus 4
            (some faces are not cycles)
        """
        return Embedding._of(self._arcs.graph)

    def rotations(self) -> dict[Hashable, list[Hashable]]:
        r"""
        Return a new dictionary that gives each vertex the names of its edges, clockwise.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: C = CurrentGraph.from_logs("1 x 6 2 y 5 4 z 3", 7)
            sage: C.rotations()
            {0: [0, 1, 2], 'x': [0], 'y': [1], 'z': [2]}
            sage: C == CurrentGraph(C.rotations(), C.currents(), C.group(), C.twisted_edges(),
            ....:                   letters=C.letters())
            True
        """
        return self._arcs.rotations()

    def currents(self) -> dict[Hashable, tuple[Hashable, Hashable, Any]]:
        r"""
        Return a new dictionary that gives each edge its tail, its head and its current.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs("1 x 6 2 y 5 4 z 3", 7).currents()
            {0: (0, 'x', 1), 1: (0, 'y', 2), 2: ('z', 0, 3)}
        """
        arcs = self._arcs
        return arcs.directed_edges(elements(arcs.group, arcs.currents[arcs.arrows]))

    def twisted_edges(self) -> list[Hashable]:
        r"""
        Return the names of the twisted edges. There are none unless this is a cascade.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph({0: "aabb"}, {"a": 1, "b": 2}, 5, "ab").twisted_edges()
            ['a', 'b']
        """
        return self._arcs.twisted_edges()

    def vortices(self) -> dict[Hashable, Any]:
        r"""
        Return a dictionary that gives each vortex its *excess*: the sum of the currents into it.

        The vortices are the vertices where that is not 0, other than the ends of dead-end arcs.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs("1 x 6 2 y 5 4 z 3", 7).vortices()
            {'x': 1, 'y': 2, 'z': 4}
        """
        arcs = self._arcs
        excesses = arcs.excesses()
        excesses[list(arcs.dead_ends)] = 0
        found = np.flatnonzero(excesses)
        return dict(zip(arcs.graph.named(found), elements(arcs.group, excesses[found])))

    def letters(self) -> dict[Hashable, str]:
        r"""
        Return a dictionary that gives the letter of each vertex that has one.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph({0: "a", 1: "a"}, {"a": 1}, 5, letters={1: "x"}).letters()
            {1: 'x'}
        """
        return self._arcs.named_letters()

    def plot(self, *, labels: bool = False, **options: Any) -> Any:
        r"""
        Return a picture as papers draw it: arrows with their currents, and letters at vortices.

        A vertex is solid if its rotation is clockwise in the picture, and hollow if it is
        anticlockwise. Crossings mean nothing. A dead-end arc has no vertex at its free end. A
        twisted edge has a cross, towards which its current flows from both ends.

        A current graph with over 200 edges is refused. The layout may be improved between
        releases.

        INPUT:

        - ``labels`` -- boolean (default: ``False``); whether to name the other vertices too
        - ``**options`` -- options of Sage's ``show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs("1 x 6 2 y 5 4 z 3", 7).plot()
            Graphics object consisting of ... graphics primitives
        """
        return as_graphics(
            draw_current_graph(self._arcs, options, labels=as_boolean(labels, "labels"))
        )

    def show(self, **options: Any) -> None:
        r"""
        Show the picture of :meth:`plot`, which takes the same arguments.

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: CurrentGraph.from_logs("1 3 2 6 4 5", 7).show(labels=True)
        """
        self.plot(**options).show()

    # Text

    def _is_small(self) -> bool:
        return len(self._logs.dual.steps) <= _MOST_SHOWN

    def _repr_(self) -> str:
        if self._is_small():
            return self.to_string()
        return f"{log_text.title(self._logs)} (use to_string() to see the logs)"

    def _latex_(self) -> str:
        return logs_latex.with_group(self._logs)

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self._latex_()}$" if self._is_small() else None

    def to_string(self, format: str = "logs") -> str:
        r"""
        Return the logs as text that :meth:`from_logs` reads back.

        A star marks a current that gives twisted edges. Where a log has one current several
        times, subscripts as in ``2_1`` tell which negative belongs to which.

        INPUT:

        - ``format`` -- ``'logs'`` (default), ``'latex'`` for an ``array``, which does not
          name the group, or ``'tikz'`` for the picture of :meth:`plot`, which is not read back

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: C = CurrentGraph.from_logs([[1, 2, 3], [3, 2, 1]], 4)
            sage: print(C.to_string())
            Current graph of index 2 over Z_4
            [0] 1 2 3
            [1] 3 2 1
            sage: print(C.to_string("latex"))
            \begin{array}{lrrr}
            {[0]} & 1 & 2 & 3 \\
            {[1]} & 3 & 2 & 1
            \end{array}
        """
        if format in ("logs", "text"):
            return log_text.as_text(self._logs)
        if format == "latex":
            self._warn_of_lost_subgroup("the logs in LaTeX")
            return logs_latex.as_formula(self._logs)
        if format == "tikz":
            return "".join(as_tikz(draw_current_graph(self._arcs, {}))).removesuffix("\n")
        raise FileFormatError(f"unknown format {format!r}: it must be one of logs, latex, tikz")

    def export(self, path: File, format: str | None = None) -> None:
        r"""
        Write the logs, or the picture, to a file. A failure leaves an existing file as it was.

        INPUT:

        - ``path`` -- a path or an open file
        - ``format`` -- as for :meth:`to_string` (default: by the suffix, which is ``.logs``,
          ``.txt``, ``.tex`` or ``.tikz``, with or without ``.gz``)

        EXAMPLES::

            sage: from sage_heffter import CurrentGraph
            sage: C = CurrentGraph.from_logs("1 3 2 6 4 5", 7)
            sage: path = tmp_filename(ext=".tex")
            sage: C.export(path)
            sage: CurrentGraph.from_file(path, 7) == C
            True
        """
        format = format or _FORMAT_OF_SUFFIX.get(suffix_of(path))
        if format is None:
            raise FileFormatError(
                "cannot tell the format of a current graph's file: give format=, or end its name "
                f"in one of {', '.join(_FORMAT_OF_SUFFIX)}; derived_embedding() exports the surface"
            )
        write_text(path, [self.to_string(format), "\n"])


public_object.register(Logs, CurrentGraph._of)


def _letters(group: Group, given: Mapping[Any, str] | Iterable[str]) -> dict[Hashable, str]:
    """Return the letter of each vertex that has one."""
    letters = dict(given) if isinstance(given, Mapping) else {letter: letter for letter in given}
    for letter in letters.values():
        if not is_letter(group, letter):
            raise InvalidEmbeddingError(
                f"{letter!r} is no letter: it must be a name such as 'x' or 'y1', and no element"
            )
    if len(set(letters.values())) < len(letters):
        raise InvalidEmbeddingError("two vertices have the same letter")
    return letters
