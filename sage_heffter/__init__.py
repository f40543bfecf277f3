r"""
Heffter arrays, and the surfaces on which they embed complete graphs.

EXAMPLES::

    sage: from sage_heffter import heffter_array
    sage: E = heffter_array(3, 5).biembedding(); E
    Biembedding of K_31 on the orientable surface of genus 94
    sage: E.face_counts()
    {3: 155, 5: 93}

The names in ``__all__`` are the whole public interface. Modules whose names start
with an underscore may change in any release.
"""

from . import _sage as _sage  # first, so that a missing Sage is reported before a missing NumPy
from ._api.arrays.array import HeffterArray
from ._api.arrays.files import read_arrays
from ._api.searches.array_sets import heffter_array_set
from ._api.surfaces.biembedding import Biembedding
from ._api.searches.biembeddings import biembedding
from ._api.searches.constructions import (
    dinitz_mattern_reordering,
    generalized_heffter_array,
    genus_formula,
    heffter_array,
)
from ._api.searches.current_graphs import find_current_graph
from ._api.surfaces.current_graph import CurrentGraph
from ._api.surfaces.embedding import Embedding
from ._api.searches.enumeration import heffter_arrays, rank_one_heffter_array
from ._api.arrays.generalized import GeneralizedHeffterArray
from ._api.searches.least_genus import (
    find_embedding,
    genus_bounds,
    minimum_genus,
    minimum_genus_embedding,
)
from ._api.searches.genus_bounds import GenusBounds
from ._api.searches.all_embeddings import embeddings, genus_distribution
from ._api.searches.given_designs import biembeddings, find_biembedding
from ._api.surfaces.report import CrossCheckReport
from ._api.arrays.space import HeffterSpace
from ._api.searches.spaces import heffter_space
from ._api.surface_files import read_embedding, read_embeddings, write_embeddings
from ._api.arrays.system import HeffterSystem
from ._api.searches.tours import crazy_knights_tour
from ._array.entries import WeakEntry
from ._base.limits import limits
from ._errors import (
    CrossCheckError,
    FileFormatError,
    HeffterError,
    InvalidArrayError,
    InvalidEmbeddingError,
    InvalidOrderingError,
    LimitError,
    MissingFeatureError,
    NonexistenceError,
    NonOrientableError,
    SearchGaveUpError,
)
from ._orderings.ordered_line import OrderedLine
from ._version import __version__ as __version__

__all__ = [
    "Biembedding",
    "CrossCheckError",
    "CrossCheckReport",
    "CurrentGraph",
    "Embedding",
    "FileFormatError",
    "GeneralizedHeffterArray",
    "GenusBounds",
    "HeffterArray",
    "HeffterError",
    "HeffterSpace",
    "HeffterSystem",
    "InvalidArrayError",
    "InvalidEmbeddingError",
    "InvalidOrderingError",
    "LimitError",
    "MissingFeatureError",
    "NonOrientableError",
    "NonexistenceError",
    "OrderedLine",
    "SearchGaveUpError",
    "WeakEntry",
    "biembedding",
    "biembeddings",
    "crazy_knights_tour",
    "dinitz_mattern_reordering",
    "embeddings",
    "find_biembedding",
    "find_current_graph",
    "find_embedding",
    "generalized_heffter_array",
    "genus_bounds",
    "genus_distribution",
    "genus_formula",
    "heffter_array",
    "heffter_array_set",
    "heffter_arrays",
    "heffter_space",
    "limits",
    "minimum_genus",
    "minimum_genus_embedding",
    "rank_one_heffter_array",
    "read_arrays",
    "read_embedding",
    "read_embeddings",
    "write_embeddings",
]
