"""The public functions that read the files of arrays."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from typing import Any

from ..._array.cells import Cells
from ..._errors import HeffterError
from ..._files.array_files import Finding, findings, text_of
from ..._files.streams import File
from .. import arguments
from .array import HeffterArray
from .generalized import GeneralizedHeffterArray


def array_of(cells: Cells) -> HeffterArray | GeneralizedHeffterArray:
    """Return the public object for ``cells``."""
    kind = HeffterArray if cells.states_modulus else GeneralizedHeffterArray
    return kind._of(cells)


def read_arrays(
    path: File,
    modulus: int | None = None,
    *,
    group: Any = None,
    passed_over: Callable[[int, HeffterError], object] | None = None,
) -> Iterator[HeffterArray | GeneralizedHeffterArray]:
    r"""
    Return an iterator over the arrays in a paper, a program's output or a JSON list.

    Each table is checked when its turn comes, with the modulus or the group of its own caption.
    It is a :class:`GeneralizedHeffterArray` if the text names its group as exported files do, or
    if it is a `\lambda`-fold or non-zero-sum array, or one over another group, and the caption
    says so. Tables of formulas or of words are ignored.

    INPUT:

    - ``path`` -- a path or an open file, gzipped or not
    - ``modulus`` -- integer (default: by each table's caption, or else `2N + 1`)
    - ``group`` -- if given, every table is read as a generalized array over this group
    - ``passed_over`` -- a function, which is called with the line and the error of each
      table of numbers that is not an array; without it, a warning counts those tables

    EXAMPLES::

        sage: from io import StringIO
        sage: from sage_heffter import read_arrays
        sage: paper = r'''
        ....: Over $\mathbb{Z}_{21}$ we have
        ....: $\begin{bmatrix} -1&-8&9 \\ 5&-2&-3 \\ -4&10&-6 \end{bmatrix}$.
        ....: This one is misprinted:
        ....: $\begin{bmatrix} -8&-2&-9 \\ 7&3&-4 \\ 1&5&-6 \end{bmatrix}$.'''
        sage: list(read_arrays(StringIO(paper)))
        doctest:warning...
        UserWarning: a table of numbers that is no array was passed over on line 5;
        read_arrays(..., passed_over=print) says why
        [Heffter array H_3(3,3), modulus 21
         [-1 -8  9]
         [ 5 -2 -3]
         [-4 10 -6]]

    A referee wants the fault::

        sage: arrays = list(read_arrays(StringIO(paper), passed_over=print))
        5 row 1 on line 5 = (7, 3, -4) sums to 6, not 0 modulo 19; ...
        changing cell (1, 1) on line 5 from 3 to -3 would mend the array
    """
    if passed_over is not None and not callable(passed_over):
        raise TypeError("passed_over must be a function of a line and an error, such as print")
    given = arguments.modulus(modulus), arguments.group(group)
    text = text_of(path)

    return _arrays_among(findings(text, *given), passed_over)


def _arrays_among(
    found: Iterator[Finding], passed_over: Callable[[int, HeffterError], object] | None
) -> Iterator[HeffterArray | GeneralizedHeffterArray]:
    """Yield the arrays; the other tables go to ``passed_over``, or else into one warning."""
    lines = []
    for finding in found:
        if finding.cells is not None:
            yield array_of(finding.cells)
        elif finding.error is not None and passed_over is not None:
            passed_over(finding.line, finding.error)
        else:
            lines.append(finding.line)
    if lines:
        others = f", and {len(lines) - 1} more after it" if len(lines) > 1 else ""
        warnings.warn(
            f"a table of numbers that is no array was passed over on line {lines[0]}{others}; "
            "read_arrays(..., passed_over=print) says why",
            stacklevel=2,
        )
