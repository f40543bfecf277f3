"""The public functions that read and write the files of surfaces."""

from __future__ import annotations

from .._embedding.lifted import LiftedSurface
from .._embedding.surface import Surface
from .._files.streams import File
from .._files.surface_files import read_surface
from .array import HeffterArray
from .biembedding import Biembedding
from .embedding import Embedding
from .generalized import GeneralizedHeffterArray

__all__ = ["read_embedding"]


def read_embedding(path: File) -> Embedding:
    r"""
    Return the embedding in a GraphML or DOT file that :meth:`Embedding.export` wrote.

    The faces are traced again from the nodes and edges, and all else that the file states
    is checked against them. The result is a :class:`Biembedding` if the file holds its
    source array.

    INPUT:

    - ``path`` -- a path or an open file, gzipped or not

    EXAMPLES::

        sage: from sage_heffter import biembedding, read_embedding
        sage: E = biembedding(3, 5)
        sage: path = tmp_filename(ext=".graphml.gz")
        sage: E.export(path)
        sage: read_embedding(path) == E, read_embedding(path).array() == E.array()
        (True, True)

    TESTS::

        sage: from io import StringIO
        sage: text = "graph { genus=1; 0 [rotation_order=1]; 1 [rotation_order=0]; 0 -- 1 }"
        sage: read_embedding(StringIO(text))
        Traceback (most recent call last):
        ...
        FileFormatError: the file states genus 1, but its nodes and edges give 0
    """
    return embedding_of(read_surface(path))


def embedding_of(surface: Surface) -> Embedding:
    """Return the public object for ``surface``."""
    if isinstance(surface, LiftedSurface):
        kind = GeneralizedHeffterArray if surface.cells.generalized else HeffterArray
        return Biembedding._of_array(kind._of(surface.cells), surface)
    return Embedding._of(surface)
