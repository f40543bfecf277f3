"""The public functions that read and write the files of surfaces."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from .._embedding.lift.of_array import ArrayLift
from .._embedding.surface import Surface
from .._files.streams import File
from .._files.surface_files import read_surface, read_surfaces, write_surfaces
from .arrays.array import HeffterArray
from .arrays.generalized import GeneralizedHeffterArray
from .surfaces.biembedding import Biembedding
from .surfaces.embedding import Embedding
from .wrapping import public_object


def read_embedding(path: File, format: str | None = None) -> Embedding:
    r"""
    Return the one embedding in a file; for a file of several see :func:`read_embeddings`.

    The contents tell the format: GraphML or DOT, planar_code, edge_code, the ASCII code of
    plantri and surftri, a table, dictionary or list of rotations, a list of faces, OFF or OBJ.
    Where a format gives the vertices no names, they are `0, 1, \ldots` in its order.

    A list of lists is read as faces or as rotations, whichever is a surface. If both are, and
    they differ, then ``format`` or the name of the list must say which is meant. Text that could
    be data is never passed over without a warning.

    GraphML and DOT are those of :meth:`Embedding.export`, which another program may have saved
    again. The faces are traced afresh, and all else that the file states is checked against
    them. The result is a :class:`Biembedding` if the file holds its source array, or the
    two colours of its faces.

    INPUT:

    - ``path`` -- a path or an open file, gzipped or not
    - ``format`` -- ``'graphml'``, ``'dot'``, ``'planar_code'``, ``'edge_code'``, ``'ascii'``,
      ``'rotations'``, ``'faces'``, ``'off'`` or ``'obj'`` (default: what the contents show)

    EXAMPLES::

        sage: from sage_heffter import biembedding, read_embedding
        sage: E = biembedding(3, 5)
        sage: path = tmp_filename(ext=".graphml.gz")
        sage: E.export(path)
        sage: read_embedding(path) == E, read_embedding(path).array() == E.array()
        (True, True)

    A line from ``surftri -A``::

        sage: from io import StringIO
        sage: read_embedding(StringIO("6 bcdef,afDEc,abEFd,acFBe,adBCf,aeCDb"))
        Embedding of K_6 on the non-orientable surface with 1 crosscap

    Rows of numbers with no brackets could be an array, so they need ``format``::

        sage: read_embedding(StringIO("1 2 3\n0 3 2\n0 1 3\n0 2 1"), format="rotations")
        Embedding of K_4 on the orientable surface of genus 0

    TESTS::

        sage: read_embedding(StringIO("2 b,a\n3 bc,ac,ab"))
        Traceback (most recent call last):
        ...
        FileFormatError: the file holds more than one surface; read_embeddings() goes through them
        sage: text = "graph { genus=1; 0 [rotation_order=1]; 1 [rotation_order=0]; 0 -- 1 }"
        sage: read_embedding(StringIO(text))
        Traceback (most recent call last):
        ...
        FileFormatError: the file states genus 1, but its nodes and edges give 0
    """
    return embedding_of(read_surface(path, format))


def read_embeddings(path: File, format: str | None = None) -> Iterator[Embedding]:
    r"""
    Return an iterator over the embeddings in a file, in any format of :func:`read_embedding`.

    Each is read when it has arrived and is then forgotten, so the file may be a pipe from
    plantri. An error comes in the place of the first faulty surface.

    INPUT:

    - ``path`` -- a path or an open file, gzipped or not; the binary codes need it open for bytes
    - ``format`` -- as for :func:`read_embedding`

    EXAMPLES::

        sage: from io import StringIO
        sage: from sage_heffter import read_embeddings
        sage: lines = "4 bcd,adc,abd,acb\n4 bcd,acd,abd,abc\n"
        sage: [E.genus() for E in read_embeddings(StringIO(lines))]
        [0, 1]

    TESTS::

        sage: list(read_embeddings(StringIO("")))
        []
        sage: list(read_embeddings(StringIO(lines + "2 bbb,aaa")))
        Traceback (most recent call last):
        ...
        FileFormatError: after 2 surfaces: the parallel edges from 'a' to 'b' are ambiguous in
        lists of neighbours, which do not say which ends belong together; edge_code does...
    """
    return map(embedding_of, read_surfaces(path, format))


def write_embeddings(surfaces: Iterable[Embedding], path: File, format: str | None = None) -> None:
    r"""
    Write embeddings one after another to a file, which :func:`read_embeddings` reads back.

    A surface that the format would lose is refused, and an existing file then stays as it was.

    ================= ================ ======================== =========================
    format            surfaces         loops and parallel edges vertices
    ================= ================ ======================== =========================
    ``'planar_code'`` orientable       where unambiguous        numbered
    ``'edge_code'``   orientable       any                      numbered
    ``'rotations'``   all              where unambiguous, if    integers and words
                                       orientable
    ``'faces'``       all              none                     integers and words
    ================= ================ ======================== =========================

    INPUT:

    - ``surfaces`` -- any iterable of embeddings; GraphML and DOT take exactly one
    - ``path``, ``format`` -- as for :meth:`Embedding.export`

    EXAMPLES::

        sage: from sage_heffter import biembedding, read_embeddings, write_embeddings
        sage: path = tmp_filename(ext=".pc")
        sage: write_embeddings((biembedding(3, n) for n in (3, 4, 5)), path)
        sage: [E.genus() for E in read_embeddings(path)]
        [20, 51, 94]

    TESTS::

        sage: write_embeddings([biembedding(4, 4)], path)
        Traceback (most recent call last):
        ...
        FileFormatError: the format 'planar_code' cannot hold a non-orientable surface;
        rotations, faces, GraphML and DOT can
        sage: write_embeddings([graphs.PetersenGraph()], path)
        Traceback (most recent call last):
        ...
        TypeError: expected an Embedding, not Graph; for a graph use Embedding.from_graph()
    """
    if isinstance(surfaces, Embedding):
        raise TypeError("expected an iterable of embeddings; for one use its export()")
    write_surfaces(map(_surface_of, surfaces), path, format, "graph")


def _surface_of(embedding: object) -> Surface:
    if not isinstance(embedding, Embedding):
        raise TypeError(
            f"expected an Embedding, not {type(embedding).__name__}; "
            "for a graph use Embedding.from_graph()"
        )
    return embedding._surface


@public_object.register(Surface)
def embedding_of(surface: Surface) -> Embedding:
    """Return the public object for ``surface``."""
    if isinstance(surface, ArrayLift):
        kind = HeffterArray if surface.cells.states_modulus else GeneralizedHeffterArray
        return Biembedding._of_array(kind._of(surface.cells), surface)
    if surface.has_colors:
        return Biembedding._of(surface)
    return Embedding._of(surface)
