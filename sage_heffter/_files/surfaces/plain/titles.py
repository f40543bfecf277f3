"""The text that stands beside a surface in a file: titles, captions and the like.

Such text is passed over, but never in silence if it could be data. Above all it might name
twisted edges, without which the same rotations give another surface.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise

from ...._base.warning import warn
from ...._embedding.surface import Surface
from .text_lines import WORD, Line, vertex_named

#: A hyphen between two vertices is no minus sign.
_TOKEN = re.compile(rf"{WORD}|(?<![\w-])-[0-9]{{1,18}}|[0-9]{{1,18}}")
_OF_TWISTS = re.compile(
    r"twist|\bsign(?:s|ed|atures?)?\b|negative|cross-?cap|non-?orientable|orientable\W+false",
    re.IGNORECASE,
)
_CAPTION = re.compile(r"\W*(?:table|fig|caption|label)", re.IGNORECASE)


def warn_of_data(lines: Iterable[Line], surfaces: Sequence[Surface]) -> None:
    """Warn if one of ``lines``, which were passed over beside ``surfaces``, could be data.

    It could if it has two of their vertices side by side, as an edge or a row has, or if it
    speaks of twists although the surfaces have none.
    """
    has_twists = not all(surface.is_orientable for surface in surfaces)
    for line in lines:
        text = line[1]
        names_an_edge = any(_names_an_edge(text, surface.labels) for surface in surfaces)
        if names_an_edge or (_OF_TWISTS.search(text) and not has_twists):
            warn_passed_over(line)
            return


def warn_of_data_at_the_end(lines: Sequence[Line], last: Surface) -> None:
    """Warn of text after the last surface. It is the title of nothing, so one number is enough."""
    for line in lines:
        text = line[1]
        if not _CAPTION.match(text) and re.search(r"\b[0-9]", text):
            warn_passed_over(line)
            return
    warn_of_data(lines, [last])


def warn_of_edges(lines: Iterable[Line], vertices: Sequence[Hashable]) -> None:
    """Warn if one of ``lines``, which were passed over beside a graph, could be part of it."""
    if line := next((line for line in lines if _names_an_edge(line[1], vertices)), None):
        warn_passed_over(line)


def _names_an_edge(text: str, labels: Sequence[Hashable]) -> bool:
    words = list(map(vertex_named, _TOKEN.findall(text)))
    vertices = set(words).intersection(labels) if len(words) > 1 else set()
    return any(x in vertices and y in vertices for x, y in pairwise(words))


def warn_passed_over(line: Line) -> None:
    number, text = line
    warn(f"line {number}: {text[:60]!r} is passed over, though it could be data")
