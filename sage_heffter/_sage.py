"""The one module that knows how the Sage distributions differ.

A monolithic Sage must be started through ``sage.all`` before any of its parts
is imported. A modular one (passagemath) has no ``sage.all``, and may lack whole
parts; those are fetched on first use through :func:`optional`.
"""

from __future__ import annotations

import importlib
import importlib.util
from typing import Any, NamedTuple


def _start_sage() -> None:
    """Import Sage in the order that it needs, or say that there is none."""
    for module in ("sage.all", "sage.all__sagemath_graphs"):
        try:
            found = importlib.util.find_spec(module)
        except ModuleNotFoundError:
            break
        if found is not None:
            importlib.import_module(module)
            return
    raise ImportError(
        "sage_heffter needs SageMath: install it into Sage with 'sage -pip install .' or with "
        "the pip of Sage's Python, or without Sage with 'pip install \".[passagemath]\"'"
    ) from None


_start_sage()

from sage.categories.sets_cat import EmptySetError
from sage.combinat.permutation import Permutation
from sage.graphs.graph import Graph
from sage.groups.perm_gps.partn_ref.refinement_graphs import search_tree
from sage.misc.unknown import Unknown
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.sets.disjoint_set import DisjointSet
from sage.structure.sage_object import SageObject

__all__ = [
    "DisjointSet",
    "EmptySetError",
    "Graph",
    "Infinity",
    "Integer",
    "MissingFeatureError",
    "Permutation",
    "SageObject",
    "Unknown",
    "optional",
    "search_tree",
]


class MissingFeatureError(ImportError):
    """
    A modular Sage lacks the part that is needed; the message says what to install.

    EXAMPLES::

        sage: from sage_heffter import MissingFeatureError
        sage: issubclass(MissingFeatureError, ImportError)
        True
    """


class _Part(NamedTuple):
    module: str
    distributions: str
    also_needs: tuple[str, ...] = ()


_MODULES = "passagemath-modules"
_GROUPS = "passagemath-groups"
_PLOT = "passagemath-plot"
_PERMUTATION_GROUPS = "sage.groups.perm_gps.permgroup"

_PARTS = {
    "ZZ": _Part("sage.rings.integer_ring", "passagemath-categories"),
    "GF": _Part("sage.rings.finite_rings.finite_field_constructor", _MODULES),
    "Zmod": _Part("sage.rings.finite_rings.integer_mod_ring", "passagemath-categories"),
    "FiniteField_pari_ffelt": _Part(
        "sage.rings.finite_rings.finite_field_pari_ffelt", "passagemath-pari"
    ),
    "AdditiveAbelianGroup": _Part("sage.groups.additive_abelian.additive_abelian_group", _MODULES),
    "Set": _Part("sage.sets.set", "passagemath-categories"),
    "RDF": _Part("sage.rings.real_double", "passagemath-categories"),
    "RealField": _Part("sage.rings.real_mpfr", _MODULES),
    "matrix": _Part("sage.matrix.constructor", _MODULES),
    "BlockDesign": _Part("sage.combinat.designs.block_design", "passagemath-graphs"),
    "IncidenceStructure": _Part("sage.combinat.designs.incidence_structures", "passagemath-graphs"),
    "SimplicialComplex": _Part("sage.topology.simplicial_complex", "passagemath-graphs"),
    "ChainComplex": _Part("sage.homology.chain_complex", _MODULES),
    # passagemath 10.6 keeps this apart, and without it homology over GF(3) takes minutes.
    "Matrix_modn_sparse": _Part("sage.matrix.matrix_modn_sparse", "passagemath-linbox"),
    "PermutationGroup": _Part(_PERMUTATION_GROUPS, _GROUPS),
    "PermutationGroupElement": _Part("sage.groups.perm_gps.constructor", _GROUPS),
    "RibbonGraph": _Part(
        "sage.geometry.ribbon_graph", f"passagemath-polyhedra {_GROUPS}", (_PERMUTATION_GROUPS,)
    ),
    "Graphics": _Part("sage.plot.graphics", _PLOT),
    "arrow2d": _Part("sage.plot.arrow", _PLOT),
    "line2d": _Part("sage.plot.line", _PLOT),
    "point2d": _Part("sage.plot.point", _PLOT),
    "polygon2d": _Part("sage.plot.polygon", _PLOT),
    "text": _Part("sage.plot.text", _PLOT),
}


def optional(name: str) -> Any:
    """Return the Sage object ``name``, which a modular Sage may not have installed."""
    part = _PARTS[name]
    try:
        for module in part.also_needs:
            importlib.import_module(module)
        return getattr(importlib.import_module(part.module), name)
    except ImportError as error:
        raise MissingFeatureError(
            f"this Sage has no {name}; get it with 'pip install {part.distributions}'"
        ) from error
