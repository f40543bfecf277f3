"""Sets of integer arrays, which are the diagonal blocks of one array with empty cells."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._base.arithmetic import as_boolean, as_integer, optional_integer
from ..._base.limits import require_within
from ..._construction import building
from ..._construction.pattern import Pattern
from ..._construction.request import Request
from ..._construction.verification import verify
from ..._errors import LimitError, NonexistenceError, SearchGaveUpError
from ..._sage import Unknown, optional
from ..._search.budget import checked_effort


def heffter_array_set(
    m: int, n: int, c: int, *, seed: int | None = None, effort: float = 1, existence: bool = False
) -> Any:
    r"""
    Return an integer Heffter array set `IHS(m,n;c)`, as a list of ``c`` matrices.

    These are full `m \times n` arrays in which every line sums to 0, and whose absolute values
    together are `1, \ldots, mnc`. Along a block diagonal they are an integer `H(mc,nc;n,m)`, and
    that is how they are searched for; see :doc:`/given-cells`. The errors are those of
    :func:`heffter_array`. The search gives the same set on every Sage, but may be improved, and
    so give another, in a later release.

    INPUT:

    - ``m``, ``n`` -- integers; the shape of each array
    - ``c`` -- integer; the number of arrays
    - ``seed``, ``effort``, ``existence`` -- as for :func:`heffter_array`

    EXAMPLES::

        sage: from sage_heffter import heffter_array_set
        sage: arrays = heffter_array_set(5, 3, 5)
        sage: [A.dimensions() for A in arrays] == 5 * [(5, 3)]
        True
        sage: {sum(line) for A in arrays for line in A.rows() + A.columns()}
        {0}
        sage: sorted(abs(x) for A in arrays for x in A.list()) == [1..75]
        True
        sage: heffter_array_set(5, 3, 2)
        Traceback (most recent call last):
        ...
        NonexistenceError: no IHS(5,3;2) exists: mnc = 30 is not 0 or 3 modulo 4

    TESTS::

        sage: heffter_array_set(5, 3, 2, existence=True)
        False
        sage: heffter_array_set(5, 3, 0)
        Traceback (most recent call last):
        ...
        ValueError: c must be positive, not 0
    """
    m, n, c = map(as_integer, (m, n, c), "mnc")
    seed = optional_integer(seed, "the seed")
    effort = checked_effort(effort)
    for name, value in zip("mnc", (m, n, c)):
        if value < 1:
            raise ValueError(f"{name} must be positive, not {value}")
    if not as_boolean(existence, "existence"):
        return [optional("matrix")(block.tolist()) for block in _blocks(m, n, c, seed, effort)]
    try:
        _blocks(m, n, c, seed, effort)
    except NonexistenceError:
        return False
    except (LimitError, SearchGaveUpError):
        return Unknown
    return True


def _blocks(m: int, n: int, c: int, seed: int | None, effort: float) -> Any:
    """Return the entries, indexed by the array, the row and the column."""
    name = f"IHS({m},{n};{c})"
    size = m * n * c
    if min(m, n) < 3:
        raise NonexistenceError(f"no {name} exists: a line needs 3 entries to sum to zero")
    if size % 4 not in (0, 3):  # 1 + ... + mnc must be even
        raise NonexistenceError(f"no {name} exists: mnc = {size} is not 0 or 3 modulo 4")
    require_within("cells", size, name)

    block, row, column = np.unravel_index(np.arange(size), (c, m, n))
    pattern = Pattern.of_places((m * c, n * c), m * block + row, n * block + column)
    request = Request(
        m * c,
        n * c,
        n,
        m,
        integer=True,
        seed=seed,
        effort=effort,
        pattern=pattern if c > 1 else None,
    )
    try:
        cells = building.one_array(request)
    except NonexistenceError:
        raise NonexistenceError(f"no {name} exists: an exhaustive search found none") from None
    except SearchGaveUpError:
        raise SearchGaveUpError(
            f"the search gave up: it found no {name}, but one may exist; try another seed, or a "
            "greater effort"
        ) from None
    verify(cells, request)
    return cells.values.reshape(c, m, n)
