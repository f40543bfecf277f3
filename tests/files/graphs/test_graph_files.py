"""Reading graphs without an embedding. Sage and networkx write the files and know the answers."""

import gzip
import io
import random
import struct
from itertools import islice

import networkx
import pytest
from sage.graphs.graph import Graph

from sage_heffter import Embedding, FileFormatError, InvalidEmbeddingError, LimitError, limits
from sage_heffter._files.graph_files import read_graphs

K4 = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]


def read(data, name=None):
    """Return the vertices and the sorted edges of each graph."""
    file = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return [(labels, sorted(edges)) for labels, edges in read_graphs(file, name)]


def random_edges(order, *, simple):
    draw = random.Random(order)
    edges = [tuple(sorted(draw.choices(range(order), k=2))) for _ in range(2 * order)]
    return sorted({(x, y) for x, y in edges if x != y} if simple else edges)


def multi_code(order, edges, kind="<B"):
    numbers = [order]
    for x in range(order - 1):
        numbers += [y + 1 for tail, y in edges if tail == x] + [0]
    mark = b"" if kind == "<B" else b"\0"
    return mark + struct.pack(f"{kind[0]}{len(numbers)}{kind[1]}", *numbers)


ORDERS = [*range(2, 19), 32, 62, 63, 64, 65, 200]


@pytest.mark.parametrize("order", [1, *ORDERS])
def test_graph6(order):
    edges = random_edges(order, simple=True)
    line = Graph([range(order), edges], format="vertices_and_edges").graph6_string()
    assert read(line) == [(range(order), edges)]


@pytest.mark.parametrize("order", ORDERS)
def test_sparse6_keeps_loops_and_parallel_edges(order):
    for edges in (random_edges(order, simple=False), [(0, order - 2)], []):
        graph = networkx.empty_graph(order, networkx.MultiGraph)
        graph.add_edges_from(edges)
        assert read(networkx.to_sparse6_bytes(graph)) == [(range(order), edges)]


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("header", [b"", b">>multi_code<<"])
def test_multi_code(order, header):
    edges = sorted(2 * random_edges(order, simple=True))
    assert read(2 * (header + multi_code(order, edges))) == 2 * [(range(order), edges)]


@pytest.mark.parametrize(("header", "kind"), [(b"", "<H"), (b">>multi_code be<<", ">H")])
def test_multi_code_in_pairs_of_bytes(header, kind):
    edges = random_edges(600, simple=True)
    assert read(header + multi_code(600, edges, kind)) == [(range(600), edges)]


def test_edges_are_counted_and_not_pairs():
    cycle = sorted([(0, 4499), *((x, x + 1) for x in range(4499))])
    body = bytearray(b"?" * (4500 * 4499 // 12 + 1))
    for x, y in cycle:
        character, bit = divmod(y * (y - 1) // 2 + x, 6)
        body[character] += 32 >> bit
    assert read(b"~@ES" + body[: -(-4500 * 4499 // 12)]) == [(range(4500), cycle)]


@pytest.mark.parametrize(
    "data",
    [
        "C~\n:CcKI\n",
        ">>graph6<<C~\n>>sparse6<<:CcKI",
        "# two graphs\r\n\r\nC~ \r\nC~\r\n",
        "C~\nC~\n".encode("utf-16"),
        gzip.compress(b"C~\nC~\n"),
        2 * "0: 1 2 3\n1: 0 2 3\n2: 0 1 3\n3: 0 1 2\n\n",
        2 * "{0: {1, 2, 3}, 1: {0, 2, 3}, 2: {0, 1, 3}, 3: {0, 1, 2}}\n",
        2 * "faces=[[0,1,2],[0,1,3],[0,2,3],[1,2,3]]\n",
        2 * "4 bcd,adc,abd,acb\n",
    ],
    ids=lambda data: str(data)[:12],
)
def test_two_tetrahedra(data):
    assert read(data) == 2 * [(range(4), K4)]


@pytest.mark.parametrize(
    "text",
    [
        "1: 2 2 2\n2: 1 1 1\n3:\n4: 4 5\n5: 4 5 5\n",
        "3:\n1: 2 2 2\n2: 1 1 1\n4: 4 5\n5: 4 5 5\n",
        "{1: [2, 2, 2], 2: [1, 1, 1], 3: [], 4: [4, 5], 5: [4, 5, 5]}",
        "[[2, 2, 2], [1, 1, 1], [], [4, 5], [4, 5, 5]]",
    ],
)
def test_adjacency_lists_need_make_no_surface(text):
    assert read(text) == [((1, 2, 3, 4, 5), [*3 * [(0, 1)], (3, 3), (3, 4), (4, 4)])]


def test_lists_that_may_be_faces_are_not_guessed_at():
    text = "[[1,2,3], [0,2,3], [0,1,3], [0,1,2]]"
    with pytest.raises(FileFormatError, match="ambiguous"):
        read(text)
    assert read(text, "adjacency") == [(range(4), K4)]


def test_a_title_that_may_be_a_row_is_warned_of():
    with pytest.warns(UserWarning, match="line 3.*passed over"):
        assert read("0: 1\n1: 0\nalso 0 1\n") == [(range(2), [(0, 1)])]


@pytest.mark.parametrize("format", ["graphml", "dot", "edge_code"])
def test_the_graph_of_a_surface(format):
    file = io.BytesIO()
    Embedding.from_edge_rotations({0: "abacd", 1: "bcd"}).export(file, format=format)
    assert read(file.getvalue()) == [(range(2), [(0, 0), *3 * [(0, 1)]])]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("C~\nC~\nIheA@GUA\n", "after 2 graphs: line 3 .* 10 vertices take 8 more characters"),
        ("IheA@GUA\n", "line 1 is not a graph in graph6"),
        ("C~\nC~\nC 1\n", "line 3 is not a graph in graph6"),
        (":D~~~~\n", "line 1 is not a graph in sparse6"),
        (":CcKI\n;cK\n", "line 2 is in incremental sparse6"),
        (multi_code(4, K4) + multi_code(4, K4)[:-2], "after 1 graph: the file is cut off"),
        (multi_code(4, K4) + b"\3\2\0\1\0", "after 1 graph: .* vertex 2 .* has 1"),
        ("0: 1 2\n1: 0 2\n2: 0\n", "1 lists 2, but 2 does not list 1"),
        ("0: 1 1\n1: 0\n", "the list of 0 names 1 2 time"),
        ("0 1\n0 2\n0 3\n1 2\n", "Lists of edges and matrices are not read"),
        ("[(0, 1), (0, 2), (0, 3), (1, 2)]", "these look like edges"),
        ("0: 1 2\n1: 0 2\n", "2 is named as a neighbour on line 1"),
        ("-8 -2 -9\n7 -3 -4\n1 5 -6\n", "holds no graph"),
    ],
)
def test_faults_are_named(data, words):
    with pytest.raises((FileFormatError, InvalidEmbeddingError), match=words):
        read(data)


@pytest.mark.parametrize("data", ["C~", ":CcKI", multi_code(4, K4), ":~~~~~~~~"])
def test_the_limit_on_edges(data):
    with limits(edges=5), pytest.raises(LimitError):
        read(data)


@pytest.mark.parametrize("record", [b"C~\n", multi_code(4, K4)])
def test_an_endless_stream_is_read_as_it_arrives(record):
    class Pipe:
        count = 0

        def read(self, size):
            self.count += 1
            return record

    pipe = Pipe()
    with limits(surface_bytes=100):
        for count, graph in enumerate(islice(read_graphs(pipe), 200), 1):
            assert (pipe.count, sorted(graph.edges)) == (count, K4)
    assert count == 200
