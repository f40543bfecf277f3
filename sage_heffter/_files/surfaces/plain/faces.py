"""The format ``faces``: lists of faces, which hold simple graphs on any surface.

It is written as Lutz writes his triangulations, ``surface=[[1,2,3],[1,2,4],...]``, wrapped over
lines. A face may run either way round. ``lists.py`` reads this and other spellings; here they
are told from arrays, by the fact that each edge of a surface lies on two faces.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import chain, islice

from ...._base.arithmetic import split
from ...._base.progress import progress
from ...._embedding.explicit import expanded
from ...._embedding.gluing import walks_along_edges
from ...._embedding.surface import Surface
from ...._errors import FileFormatError
from ..surface_format import SurfaceFormat
from .listings import FACES
from .lists import BARE_ROW, first_listing, read_lists, short_faces, speaks_of_an_array
from .literals import START
from .text_lines import Lines, has_negative, is_repetitive, opening_lines
from .writable import to_write, vertex_words

_Faces = Sequence[Sequence[Hashable]]

#: A list with such a name holds faces, whatever it looks like.
NAME = re.compile(r"(?i:faces|facets|manifold|surface)[\w#]*")
_NAMED_LIST = re.compile(rf"(?m)^[^\w\n]{{0,20}}{NAME.pattern}\W{{0,4}}[=:]\s*\[\s*\[")
#: As many as the tetrahedron has.
_FEWEST_FACES = 4
_FACES_PER_BLOCK = 2**12
_FACES_PER_LINE = 8


def _edge_counts(faces: _Faces) -> Counter[frozenset[Hashable]]:
    """Return how often the faces pass each edge; a loop is a set of one vertex."""
    return Counter(frozenset((face[k - 1], face[k])) for face in faces for k in range(len(face)))


def _share_glued(faces: _Faces) -> float:
    """Return the share of the sides of ``faces`` that meet exactly one other: 1 on a surface."""
    counts = _edge_counts(faces)
    glued = sum(count for edge, count in counts.items() if count == 2 and len(edge) == 2)
    return glued / max(counts.total(), 1)


def refuse_bare_rows(opening: str) -> None:
    """Refuse plain rows of vertices that fit as faces; the rotations of a triangulation do too."""
    lines = filter(BARE_ROW.fullmatch, opening_lines(opening))
    rows = [row for line in lines if len(row := line.replace(",", " ").split()) >= 3]
    if len(rows) >= _FEWEST_FACES and _share_glued(rows) > 0.75:
        raise FileFormatError(
            "these rows look like a surface, but may be its faces or its rotations: choose with "
            "format='faces' or format='rotations' (--input-format on the command line)"
        )


def _first_faces(opening: str) -> tuple[_Faces, bool]:
    """Return the rows with which a text opens as lists of vertices, and whether they are whole."""
    listing, is_whole, _ = first_listing(opening)
    if listing is None or listing.vertices is not None:
        return [], False
    rows = listing.rows if is_whole else listing.rows[:-1]
    return walks_along_edges(rows) or rows, is_whole


def _recognises(opening: str) -> bool:
    """Return whether most edges lie on two faces, or the list is long and they might."""
    if _NAMED_LIST.search(opening):
        return True
    if speaks_of_an_array(opening):
        return False
    faces, is_whole = _first_faces(opening)
    vertices = list(chain.from_iterable(faces))
    if not is_whole:
        counts = _edge_counts(faces).items()
        return is_repetitive(vertices) and all(len(edge) == 2 and n <= 2 for edge, n in counts)
    if len(faces) < _FEWEST_FACES:
        return False

    are_digits = all(isinstance(x, int) and x < 10 for x in vertices)
    if are_digits and not any(x[0] == "(" or START.search(x) for x in opening_lines(opening)):
        # The short form then looks like a row of numbers, so it needs a name and no fault.
        has_a_name = next(opening_lines(opening))[0].isalpha()
        return has_a_name and _share_glued(faces) == 1
    are_pairs = len(vertices) <= 2 * len(faces)
    return _share_glued(faces) > 0.5 and not has_negative(vertices) and not are_pairs


def _resembles(opening: str) -> bool:
    """Return whether a vertex repeats, or a damaged first list has its name or a successor."""
    listing = first_listing(opening).listing
    rows = listing.rows if listing else []
    vertices = list(chain.from_iterable(walks_along_edges(rows) or rows))
    if len(set(vertices)) < len(vertices) or _NAMED_LIST.search(opening):
        return True
    return any(map(short_faces, islice(opening_lines(opening), 1, 3)))


def _read(chunks: Iterator[bytes], told: str | None = None) -> Iterator[Surface]:
    return read_lists(Lines.of_file(chunks), told)


def _write(source: Surface, view: str) -> Iterator[str]:
    graph = expanded(to_write(source, view), "export()")
    if not graph.is_simple:
        others = "edge_code, GraphML and DOT" if graph.is_orientable else "GraphML and DOT"
        raise FileFormatError(
            f"the format 'faces' cannot say how loops and parallel edges are glued; {others} can"
        )
    if not graph.size:
        raise FileFormatError("the format 'faces' cannot hold a lone vertex; the others can")
    words, walks = vertex_words(graph, FACES), graph.walks
    before_block = "surface=["
    with progress("writing faces") as report:
        for start in range(0, graph.face_count, _FACES_PER_BLOCK):
            offsets = walks.offsets[start : start + _FACES_PER_BLOCK + 1]
            darts = walks.darts[offsets[0] : offsets[-1]]
            faces = split(words[graph.tails[darts]].tolist(), offsets - offsets[0])
            texts = [f"[{','.join(face)}]" for face in faces]
            lines = (
                ",".join(texts[k : k + _FACES_PER_LINE])
                for k in range(0, len(texts), _FACES_PER_LINE)
            )
            yield before_block + ",\n".join(lines)
            before_block = ",\n"
            report(start / graph.face_count)
    yield "]\n\n"


FORMAT = SurfaceFormat(
    FACES,
    (".faces",),
    _recognises,
    _read,
    _write,
    holds_many=True,
    resembles=_resembles,
    read_as_told=partial(_read, told=FACES),
)
