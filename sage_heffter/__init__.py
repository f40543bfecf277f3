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
from ._api import array_files, constructions, enumeration, surface_files
from ._api.array_files import *  # noqa: F403
from ._api.constructions import *  # noqa: F403
from ._api.enumeration import *  # noqa: F403
from ._api.surface_files import *  # noqa: F403
from ._api.array import HeffterArray
from ._api.biembedding import Biembedding
from ._api.embedding import Embedding
from ._api.generalized import GeneralizedHeffterArray
from ._api.tours import crazy_knights_tour
from ._api.report import CrossCheckReport
from ._api.system import HeffterSystem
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
from ._array.entries import WeakEntry

__version__ = "0.1.0"

__all__ = [
    "Biembedding",
    "CrossCheckError",
    "CrossCheckReport",
    "Embedding",
    "FileFormatError",
    "GeneralizedHeffterArray",
    "HeffterArray",
    "HeffterError",
    "HeffterSystem",
    "InvalidArrayError",
    "InvalidEmbeddingError",
    "InvalidOrderingError",
    "LimitError",
    "MissingFeatureError",
    "NonOrientableError",
    "NonexistenceError",
    "SearchGaveUpError",
    "WeakEntry",
    "crazy_knights_tour",
    "limits",
]
__all__ += array_files.__all__
__all__ += constructions.__all__
__all__ += enumeration.__all__
__all__ += surface_files.__all__
