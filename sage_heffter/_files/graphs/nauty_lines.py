"""Files with a graph on each line, in graph6 or in sparse6. As in nauty, the two may be mixed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from ..._errors import FileFormatError, HeffterError
from ..decoding import OPENING
from ..surfaces.plain.text_lines import Lines, opening_lines
from . import graph6, sparse6
from .graph_format import EdgeList, GraphFormat

#: It stands before the first graph, and so also where files were joined.
_HEADER = re.compile("^(?:>>(?:graph6|sparse6)<<)+")
_LINE = re.compile("[:;&]?[?-~]+")
#: By the character that a line starts with.
_NOT_READ = {
    "&": "digraph6, which is not read; nauty's underlyingg writes the undirected graphs",
    ";": "incremental sparse6, which is not read; nauty's copyg -s writes sparse6",
}


def _is_a_graph(line: str) -> bool:
    """Return whether a line of the opening is a graph, or the start of a very long one."""
    try:
        order, body = graph6.order_and_body(line.removeprefix(":"))
    except FileFormatError:
        return False
    length = graph6.length_of_body(order)
    return line[0] == ":" or len(body) == length or OPENING // 8 < len(body) < length


def _recognises(opening: str, name: str) -> bool:
    if opening.startswith(f">>{name}<<"):
        return True
    # A short title may be graph6 by chance, but the line after it would not be.
    first, second, *_ = *islice(opening_lines(opening), 2), "", ""
    is_in_this_format = first.startswith(":") == (name == "sparse6")
    return is_in_this_format and _is_a_graph(first) and (not second or _is_a_graph(second))


def resembles(opening: str) -> bool:
    """Return whether the first line has only the characters of these formats."""
    return _LINE.fullmatch(next(opening_lines(opening), "")) is not None


def _read(chunks: Iterator[bytes]) -> Iterator[EdgeList]:
    for number, line in Lines.of_file(chunks):
        if line.startswith(">"):
            line = _HEADER.sub("", line)
        if not line:
            continue
        if line[0] in _NOT_READ:
            raise FileFormatError(f"line {number} is in {_NOT_READ[line[0]]}")
        name, decode = ("sparse6", sparse6.decode) if line[0] == ":" else ("graph6", graph6.decode)
        try:
            graph = decode(line)
        except FileFormatError as error:
            raise FileFormatError(f"line {number} is not a graph in {name}: {error}") from None
        except HeffterError as error:
            error.args = (f"line {number}: {error}",)
            raise
        yield graph


GRAPH6 = GraphFormat("graph6", (), lambda opening: _recognises(opening, "graph6"), _read)
SPARSE6 = GraphFormat("sparse6", (), lambda opening: _recognises(opening, "sparse6"), _read)
