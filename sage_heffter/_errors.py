"""The exceptions of ``sage_heffter``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ._sage import EmptySetError, MissingFeatureError

__all__ = [
    "CrossCheckError",
    "FileFormatError",
    "HeffterError",
    "InvalidArrayError",
    "InvalidEmbeddingError",
    "InvalidOrderingError",
    "LimitError",
    "MissingFeatureError",
    "NonOrientableError",
    "NonexistenceError",
    "SearchGaveUpError",
]

_FAULTS_IN_MESSAGE = 6


class HeffterError(Exception):
    """
    The base class of the errors about arrays, surfaces and their files.

    EXAMPLES::

        sage: from sage_heffter import HeffterArray, HeffterError
        sage: try:
        ....:     HeffterArray.from_string("no numbers here")
        ....: except HeffterError as error:
        ....:     print(error)
        no array found: no line holds a row of numbers
    """


class InvalidArrayError(HeffterError, ValueError):
    r"""
    The entries do not form a Heffter array, or the parts a Heffter system.

    The message gives the first few faults. The attribute ``faults`` lists them
    all, and ``hints`` lists the changes that would mend the array.

    EXAMPLES::

        sage: from sage_heffter import HeffterArray, InvalidArrayError
        sage: try:
        ....:     HeffterArray([[-8, -2, -9], [7, 3, -4], [1, 5, -6]])
        ....: except InvalidArrayError as error:
        ....:     print(*error.faults, *error.hints, sep="\n")
        row 1 = (7, 3, -4) sums to 6, not 0 modulo 19
        column 1 = (-2, 3, 5) sums to 6, not 0 modulo 19
        changing cell (1, 1) from 3 to -3 would mend the array
    """

    def __init__(self, faults: Sequence[str], hints: Sequence[str] = ()) -> None:
        super().__init__(faults, hints)
        self.faults = list(faults)
        self.hints = list(hints)

    def __str__(self) -> str:
        shown = self.faults[:_FAULTS_IN_MESSAGE]
        if len(self.faults) > len(shown):
            shown.append(f"and {len(self.faults) - len(shown)} more")
        return "; ".join(shown + self.hints)


class InvalidOrderingError(HeffterError, ValueError):
    """
    An ordering does not fit its lines, or orderings are not compatible.

    EXAMPLES::

        sage: from sage_heffter import heffter_array
        sage: heffter_array(3, 3).reorder_columns([0, 0, 1])
        Traceback (most recent call last):
        ...
        InvalidOrderingError: the order of the columns must list each of 0, ..., 2 once...
    """


class InvalidEmbeddingError(HeffterError, ValueError):
    """
    The data do not describe a connected graph on a surface.

    EXAMPLES::

        sage: from sage_heffter import Embedding
        sage: Embedding({0: [1], 1: []})
        Traceback (most recent call last):
        ...
        InvalidEmbeddingError: 1 is in the rotation at 0, but 0 is not in the rotation at 1
    """


class NonOrientableError(HeffterError, ValueError):
    """
    The question makes sense for orientable surfaces only.

    EXAMPLES::

        sage: from sage_heffter import biembedding
        sage: biembedding(4, 4).genus()
        Traceback (most recent call last):
        ...
        NonOrientableError: the surface is not orientable, so it has no genus;
        see crosscap_number() and orientable_double_cover()
    """


class FileFormatError(HeffterError, ValueError):
    """
    A file or text cannot be read, or cannot be written in the format asked for.

    EXAMPLES::

        sage: from sage_heffter import biembedding
        sage: biembedding(3, 3).export("k19.gml")
        Traceback (most recent call last):
        ...
        FileFormatError: cannot tell the format of 'k19.gml':
        its name must end in .graphml, .dot, .gv, ..., with or without .gz
    """


class LimitError(HeffterError, ValueError):
    """
    The input or the result is past one of :data:`sage_heffter.limits`.

    EXAMPLES::

        sage: from sage_heffter import heffter_array
        sage: heffter_array(10^5, 10^5)
        Traceback (most recent call last):
        ...
        LimitError: H(100000,100000) needs 10,000,000,000 cells, past the limit...
    """


class CrossCheckError(HeffterError, ValueError):
    """
    Sage does not find the surface that this package claims.

    EXAMPLES::

        sage: from sage_heffter import biembedding
        sage: E = biembedding(3, 3)
        sage: E.cross_check(E.mirror().graph(), routes=["face_cycles"])
        Traceback (most recent call last):
        ...
        CrossCheckError: the graph's rotation at vertex 0 is not this embedding's
    """


class NonexistenceError(HeffterError, EmptySetError):
    """
    What was asked for does not exist. This is Sage's ``EmptySetError``.

    EXAMPLES::

        sage: from sage.categories.sets_cat import EmptySetError
        sage: from sage_heffter import heffter_array
        sage: try:
        ....:     heffter_array(2, 5)
        ....: except EmptySetError as error:
        ....:     print(error)
        no H(2,5) exists: both sides must be at least 3
    """


class SearchGaveUpError(HeffterError, NotImplementedError):
    """
    A search stopped without a result. What it looked for may still exist.

    A search for the least genus sets the attributes ``lower_bound`` and ``upper_bound``, in
    handles or in crosscaps, and ``embedding``, the best that it found. A search for a Heffter
    space sets ``lower_bound``, the most systems that it found. Otherwise they are ``None``.

    EXAMPLES::

        sage: from sage_heffter import NonexistenceError, SearchGaveUpError
        sage: issubclass(SearchGaveUpError, NotImplementedError)
        True
        sage: issubclass(SearchGaveUpError, NonexistenceError)
        False
    """

    lower_bound: int | None = None
    upper_bound: int | None = None
    embedding: Any = None


class RuledOutError(NonexistenceError, SearchGaveUpError):
    """
    The :class:`NonexistenceError` of a biembedding that is proved not to exist.

    It is a :class:`SearchGaveUpError` too, so a program that catches that for an order with no
    biembedding keeps working when a proof takes the place of a search. To tell the two apart,
    catch :class:`NonexistenceError` first.
    """
