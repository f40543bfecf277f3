"""Isomorphisms and automorphisms of embeddings."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from ..._conversion import groups
from ..._embedding.symmetry import Symmetry, symmetry
from .core import Core


class Symmetries(Core):
    def _symmetry(self, reflections: bool) -> Symmetry:
        reflections = bool(reflections) or not self.is_orientable()
        if reflections not in self._symmetries:
            self._symmetries[reflections] = symmetry(self._surface, reflections=reflections)
        return self._symmetries[reflections]

    def canonical_form(self, *, reflections: bool = True) -> Hashable:
        r"""
        Return a hashable value that two embeddings share exactly when they are isomorphic.

        INPUT:

        - ``reflections`` -- as for :meth:`is_isomorphic`

        EXAMPLES::

            sage: from sage_heffter import biembedding
            sage: E = biembedding(3, 5)
            sage: len({F.canonical_form() for F in (E, E.mirror())})
            1
            sage: len({F.canonical_form(reflections=False) for F in (E, E.mirror())})
            2
        """
        return self._symmetry(reflections).code

    def is_isomorphic(
        self, other: Symmetries, *, certificate: bool = False, reflections: bool = True
    ) -> Any:
        r"""
        Return whether some bijection of the vertices carries these faces to those of ``other``.

        INPUT:

        - ``other`` -- an :class:`Embedding`
        - ``certificate`` -- boolean (default: ``False``); whether to return a pair: the answer,
          and the bijection as a dictionary or ``None``
        - ``reflections`` -- boolean (default: ``True``); whether the bijection may reverse the
          orientation; this makes no difference on a non-orientable surface

        EXAMPLES::

            sage: from sage_heffter import Embedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: found, bijection = K7.is_isomorphic(K7.dual().dual(), certificate=True)
            sage: found, sorted(bijection.values())
            (True, [0, 1, 2, 3, 4, 5, 6])
            sage: K7.is_isomorphic(K7.mirror())
            True
            sage: K7.is_isomorphic(K7.mirror(), reflections=False)
            False
        """
        if not isinstance(other, Symmetries):
            raise TypeError(f"expected an Embedding, not {type(other).__name__}")
        bijection = None
        if self._invariants() == other._invariants():
            ours, theirs = self._symmetry(reflections), other._symmetry(reflections)
            if ours.code == theirs.code:
                pairs = sorted(zip(ours.vertices, theirs.vertices))
                bijection = {self._surface.labels[x]: other._surface.labels[y] for x, y in pairs}
        return (bijection is not None, bijection) if certificate else bijection is not None

    def _invariants(self) -> tuple[Any, ...]:
        return self._surface.order, self.is_orientable(), self._surface.face_counts()

    def automorphism_group(self, *, reflections: bool = True) -> Any:
        r"""
        Return the permutations of the vertices that preserve the faces, as a Sage group.

        INPUT:

        - ``reflections`` -- as for :meth:`is_isomorphic`

        EXAMPLES::

            sage: from sage_heffter import Embedding, biembedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: K7.automorphism_group().order()
            42
            sage: biembedding(3, 5).automorphism_group().order()
            31
        """
        generators = self._symmetry(reflections).generators
        return groups.permutation_group(generators, self._surface.labels)
