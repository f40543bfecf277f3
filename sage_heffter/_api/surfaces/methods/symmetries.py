"""Isomorphisms and automorphisms of embeddings."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from ...._base.arithmetic import as_boolean
from ...._conversion import groups
from ...._embedding.symmetry.routes import Symmetry, isomorphism, may_be_isomorphic, symmetry
from ...._sage import Integer
from .core import Core


class Symmetries(Core):
    def _symmetry(self, reflections: bool) -> Symmetry:
        reflections = as_boolean(reflections, "reflections") or not self.is_orientable()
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

        In a multigraph the edges must correspond too. Two biembeddings of complete graphs are
        compared at the cost of their arrays.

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
        certificate = as_boolean(certificate, "certificate")
        reflections = as_boolean(reflections, "reflections")
        image = None
        if may_be_isomorphic(self._surface, other._surface):
            image = isomorphism(self._symmetry(reflections), other._symmetry(reflections))
        if not certificate:
            return image is not None
        if image is None:
            return False, None
        return True, dict(zip(self._surface.labels, other._surface.named(image)))

    def automorphism_group(self, *, reflections: bool = True) -> Any:
        r"""
        Return the permutations of the vertices that preserve the faces, as a Sage group.

        An automorphism of a multigraph may fix every vertex, so there the group permutes the
        *flags* ``(x, k, sense)``: the end of an edge at place ``k`` of the rotation at ``x``,
        with 1 for the side that follows it clockwise and -1 for the other.

        INPUT:

        - ``reflections`` -- as for :meth:`is_isomorphic`

        EXAMPLES::

            sage: from sage_heffter import Embedding, biembedding
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: K7.automorphism_group().order()
            42
            sage: biembedding(3, 5).automorphism_group().order()
            31
            sage: Embedding.from_edge_rotations({0: "abab"}).automorphism_group().order()
            8
        """
        generators, domain = self._symmetry(reflections).generators, self._surface.labels
        if not self.is_simple():
            places = ((x, k) for x in domain for k in range(len(self.rotation(x))))
            domain = [(x, k, sense) for x, k in places for sense in (1, -1)]
        return groups.permutation_group(generators, domain)

    def num_automorphisms(self, reflections: bool = True) -> Integer:
        r"""
        Return the order of :meth:`automorphism_group`, without building the group.

        For a biembedding of a complete graph this costs the array, not the graph.

        INPUT:

        - ``reflections`` -- as for :meth:`is_isomorphic`

        EXAMPLES::

            sage: from sage_heffter import Embedding, biembedding
            sage: biembedding(3, 10000).num_automorphisms()
            60001
            sage: dipole = Embedding.from_edge_rotations({0: "abc", 1: "cba"})
            sage: dipole.num_automorphisms(), dipole.num_automorphisms(reflections=False)
            (12, 6)
        """
        return Integer(self._symmetry(reflections).num_automorphisms)

    def is_regular(self, *, reflections: bool = True) -> bool:
        r"""
        Return whether this is a regular map: its automorphisms are transitive on the flags.

        A *flag* is an edge with one of its ends and one of its sides.

        INPUT:

        - ``reflections`` -- boolean (default: ``True``); if ``False``, return whether the map is
          *orientably regular*: the automorphisms that keep the orientation are transitive on the
          ends of the edges. This makes no difference on a non-orientable surface

        EXAMPLES:

        The tetrahedron is regular, and `K_7` on the torus is chiral::

            sage: from sage_heffter import Embedding
            sage: Embedding([[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]]).is_regular()
            True
            sage: K7 = Embedding({x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)})
            sage: K7.is_regular(), K7.is_regular(reflections=False)
            (False, True)
        """
        surface = self._surface
        if len(surface.face_counts()) > 1:
            return False
        if surface.size <= 1:
            return True
        # Only the identity fixes a flag, so there are at most as many automorphisms as flags.
        count = self._symmetry(reflections).num_automorphisms
        if surface.is_orientable and not reflections:
            return count == 2 * surface.size
        if surface.is_simple and count == 2 * surface.size == 2 * surface.order:
            return True  # a cycle, whose reflection that fixes every vertex is not counted
        return count == 4 * surface.size
