"""The class of what is known of the genus of a graph."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..._pickles import reduction
from ..._sage import Integer, SageObject
from ..surfaces.embedding import Embedding


class GenusBounds(SageObject):
    r"""
    Bounds on the genus of a graph, or on its crosscap number, as :func:`genus_bounds` returns them.

    - ``lower`` -- no embedding of the kind asked for has fewer handles, or crosscaps
    - ``reason`` -- a sentence that says what proves ``lower``
    - ``upper`` -- the handles, or crosscaps, of the best embedding that was found
    - ``embeddings`` -- that embedding, as one :class:`Embedding` for each component
    - ``orientable`` -- whether handles are counted, or else crosscaps

    Where crosscaps are counted, a component may lie on an orientable surface. Each of its handles
    then counts for two crosscaps, as it does in a connected sum with the other components.

    EXAMPLES::

        sage: from sage_heffter import genus_bounds
        sage: bounds = genus_bounds(2 * graphs.CompleteGraph(7), orientable=False); bounds
        The crosscap number is 5. It is at least 5 by Euler's formula and
        an exhaustive search, block by block.
        sage: bounds.embeddings
        [Embedding of K_7 on the orientable surface of genus 1,
         Embedding of K_7 on the non-orientable surface with 3 crosscaps]
        sage: latex(bounds)
        \tilde{\gamma} = 5

    TESTS::

        sage: TestSuite(bounds).run()
    """

    def __init__(
        self, orientable: bool, lower: int, upper: int, reason: str, embeddings: Iterable[Embedding]
    ) -> None:
        self.orientable = orientable
        self.lower = Integer(lower)
        self.upper = Integer(upper)
        self.reason = reason
        self.embeddings = list(embeddings)

    def _state(self) -> tuple[Any, ...]:
        return self.orientable, int(self.lower), int(self.upper), self.reason, (*self.embeddings,)

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("GenusBounds", *self._state())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GenusBounds) and self._state() == other._state()

    def __hash__(self) -> int:
        return hash(self._state())

    def _repr_(self) -> str:
        value = self.lower if self.lower == self.upper else f"from {self.lower} to {self.upper}"
        measure = "genus" if self.orientable else "crosscap number"
        return f"The {measure} is {value}. {self.reason}"

    def _latex_(self) -> str:
        symbol = r"\gamma" if self.orientable else r"\tilde{\gamma}"
        if self.lower == self.upper:
            return f"{symbol} = {self.lower}"
        return rf"{self.lower} \le {symbol} \le {self.upper}"

    def _repr_latex_(self) -> None:
        """Have a notebook show the sentences, which say more than the formula."""
