"""Biembeddings of every order that counting allows, judged by ``tests/biembedding_oracle.py``.

``every_order`` is what needs the absorber: no symmetry gives two Hamilton systems on an orientable
surface with 11, 19, 23, 31, 43 or 47 points. Its long cycles need the climb by edges, and the large
orders of ``triple_systems`` the climb by faces.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from sage_heffter import NonexistenceError, SearchGaveUpError, biembedding
from tests import biembedding_oracle

from .outcomes import BUILT, EXHAUSTED, UNDECIDED, WRONG, Case

_KINDS = {True: "orientable", False: "non-orientable"}


def judge_order(m: int, n: int, *, order: int, orientable: bool) -> list[str]:
    known = biembedding_oracle.known_answer(m, n, order, orientable)
    try:
        E = biembedding(m, n, order=order, orientable=orientable)
    except NonexistenceError:
        return [WRONG if known else EXHAUSTED]
    except SearchGaveUpError:
        return [UNDECIDED]
    columns, rows = E.cycle_system("column"), E.cycle_system("row")
    faults = biembedding_oracle.faults(columns, rows, m, n, order, orientable)
    if faults or known is False:
        return [WRONG]
    return [BUILT if E.array() is None else f"{BUILT} from an array"]


def every_order() -> Iterator[Case]:
    for m, n, v, orientable in biembedding_oracle.admissible(5, 51):
        kind = f"{'v <= 31' if v <= 31 else 'v from 33 to 51'}, {_KINDS[orientable]}"
        yield kind, partial(judge_order, m, n, order=v, orientable=orientable)


def triple_systems() -> Iterator[Case]:
    for orientable, kind in _KINDS.items():
        for v in range(3, 501):
            if biembedding_oracle.known_answer(3, 3, v, orientable):
                yield kind, partial(judge_order, 3, 3, order=v, orientable=orientable)


PARTS = (every_order, triple_systems)
