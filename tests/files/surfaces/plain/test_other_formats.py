"""planar_code, edge_code, ASCII code, rotation tables, lists of faces, OFF and OBJ."""

import gzip
import io
import os
import tracemalloc
import warnings
from collections import deque
from itertools import cycle, islice
from pathlib import Path

import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import K7_ON_TORUS, SURFACES, TETRAHEDRON, damaged, maps, relabelled

from sage_heffter import (
    Embedding,
    FileFormatError,
    HeffterArray,
    HeffterError,
    InvalidEmbeddingError,
    LimitError,
    biembedding,
    limits,
    read_embedding,
    read_embeddings,
    write_embeddings,
)
from sage_heffter._files.surface_files import open_source

WRITTEN = ("planar_code", "edge_code", "rotations", "faces")
K4, K7 = Embedding(TETRAHEDRON), Embedding(K7_ON_TORUS)
K4_FROM_1 = Embedding(relabelled(TETRAHEDRON, [1, 2, 3, 4]))
K4_CODE = bytes([4, 2, 3, 4, 0, 1, 4, 3, 0, 1, 2, 4, 0, 1, 3, 2, 0])
K4_EDGES = bytes([15, 0, 1, 2, 255, 0, 3, 4, 255, 1, 4, 5, 255, 2, 5, 3])
K4_TABLE = "0. 1 2 3\n1. 0 3 2\n2. 0 1 3\n3. 0 2 1\n"
K4_OFF = "OFF\n4 4 6\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n"
K4_OBJ = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n"
K6_SURFTRI = "6 bcdef,afDEc,abEFd,acFBe,adBCf,aeCDb"


def in_pairs(code, order):
    return b"\0" + b"".join(x.to_bytes(2, order) for x in code)


#: Files that hold K4 with the vertices 0, ..., 3.
TETRAHEDRA = {
    "planar_code": b">>planar_code<<" + K4_CODE,
    "planar_code, bare": K4_CODE,
    "planar_code, le": b">>planar_code le<<" + in_pairs(K4_CODE, "little"),
    "planar_code, be": b">>planar_code be<<" + in_pairs(K4_CODE, "big"),
    "planar_code, bare le": in_pairs(K4_CODE, "little"),
    "planar_code, bare be": in_pairs(K4_CODE, "big"),
    "edge_code": b">>edge_code<<" + K4_EDGES,
    "edge_code, bare": K4_EDGES,
    "edge_code, long": b">>edge_code<<\0\x21\0" + K4_EDGES,
    "edge_code, wide": b"\0\x12\x1b" + b"".join(bytes([0, x][x // 255 :]) for x in K4_EDGES[1:]),
    "ascii": "4 bcd,adc,abd,acb\n",
    "table": K4_TABLE,
    "table, colons": "Rotations:\n0: 1, 2, 3\n1: (0 3 2)\n\n2:\t0\t1\t3\n3: [0, 2, 1]\nTable 1\n",
    "table, wrapped": "Table 2: K_4\n2.\n3) 0 2\n  1\n(0) 1 2 3 # first\n1. 0 3 2.\n2. 0 1 3\n\n",
    "table, LaTeX": "\\begin{array}{rccc}\n"
    + K4_TABLE.replace(" ", " & ").replace("\n", " \\\\\n")
    + "\\end{array}\n",
    "faces": "[[0,2,1],[0,1,3],[1,2,3],[0,3,2]]\n",
    "faces, Lutz": "## a remark\nmanifold_#1=\n[[0,2,1],[0,1,\n3],\n [1,2,3],[0,2,3]];\n\n",
    "faces, tuples": "From [7]\nSimplicialComplex([(0, 2, 1), (0, 1, 3), (1, 2, 3), (0, 2, 3)])\n",
    "faces, curly": "{{0,2,1},{0,1,3},{1,2,3},{0,2,3}}\n",
    "faces, JSON": '{\n "faces": [\n  [\n0,\n2,\n1\n],\n[0,1,3],[1,2,3],[0,2,3]\n ]\n}\n',
    "faces, cycles": "Faces:\n(0, 2, 1)\n(0, 1, 3)\n\n# the others\n(1 2 3) (0 2 3)\n",
    "faces, remarks": "(see the paper)\n(as of 2020)\n\n[[0,2,1],[0,1,3],[1,2,3],[0,3,2]]\n",
    "faces, short": "no.1 021 013 123 023\n",
    "OFF": K4_OFF,
    "OFF, coloured": K4_OFF.replace("OFF\n", "# mesh\nCOFF ").replace("2 1\n", "2 1 0.5 0 1\n\n"),
    "OBJ": K4_OBJ,
    "OBJ, dressed": "# mesh\nmtllib a.mtl\no K4\n"
    + K4_OBJ.replace("f 1 3 2", "vn 0 0 1\ns off\nf -4/1/1 3//1 \\\n -3/2"),
}
TEXTS = [name for name, data in TETRAHEDRA.items() if isinstance(data, str)]


def stream(data):
    return io.BytesIO(data.encode() if isinstance(data, str) else data)


def read(data):
    return read_embedding(stream(data))


def written(surfaces, format):
    write_embeddings(surfaces, file := io.BytesIO(), format)
    return file.getvalue()


def ring(order):
    return Embedding({x: [(x - 1) % order, (x + 1) % order] for x in range(order)})


class Chunks:
    """A pipe that gives one chunk to each read, and counts them."""

    def __init__(self, chunks):
        self.chunks, self.reads = iter(chunks), 0

    def read(self, _):
        self.reads += 1
        return next(self.chunks, b"")


@pytest.mark.parametrize("name", TETRAHEDRA)
def test_every_spelling(name):
    data = stream(TETRAHEDRA[name]).getvalue()
    assert read(data) == read(gzip.compress(data)) == K4
    assert read_embedding(Chunks(bytes([x]) for x in data)) == K4
    assert open_source(stream(data))[0]
    with pytest.raises(FileFormatError, match="this is a surface"):
        HeffterArray.from_file(stream(data))


@pytest.mark.parametrize("name", TEXTS)
def test_text_as_it_is_saved(name):
    text = TETRAHEDRA[name]
    for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"):
        assert read(f"# é\n{text}".replace("\n", " \r\n").encode(encoding)) == K4
    assert read(text.replace("\n", "\r")) == read_embedding(io.StringIO(text.strip())) == K4


def test_the_letters_and_dashes_of_windows():
    text = "é: \u20131 ü\n\u20131:\u00a0é ü\nü: é \u20131\n"
    E = read_embedding(stream(text.encode("cp1252")), "rotations")
    assert set(E.vertices()) == {"é", "ü", -1}


def test_ascii_code_past_ascii():
    n = 120
    lists = (bytes([97 + (x - 1) % n, 97 + (x + 1) % n]) for x in range(n))
    data = b"120 " + b",".join(lists) + b"\n"
    for saved in (data, data.decode("latin-1")):
        assert read_embedding(stream(saved), "ascii") == ring(n)


@pytest.mark.parametrize(
    "text",
    [
        "8 2 9\n7 3 4\n1 5 6\n",
        "0 1 2 3\n1 0 3 2\n2 0 1 3\n3 0 2 1\n",
        "123 124 134 234\n125 126 135 235\n",
        "1. 8 2 9\n2. 7 3 4\n3. 1 5 6\n",
        "1: 11 17 10\n2: 7 16 15\n3: 1 5 13\n",
        "8. 2. 9.\n7. 3. 4.\n1. 5. 6.\n",
        "H = [[6, 7, 21], [22, 5, 2], [3, 19, 8], [1, 4, 9]]",
        "[[1,2,-3],[1,2,4],[1,-3,4],[2,-3,4]]",
        '{"group": 5, "rows": [[1,2,3],[1,2,4],[1,3,4],[2,3,4]]}',
        "3 rows,cols,sums\n8 2 9\n",
        "u 8 2 9\nv 7 3 4\nw 1 5 6\n",
        "col1 col2 col3 col4\n1 2 3 4\n",
        str([list(range(x, x + 3)) for x in range(1, 30_000, 3)]),
    ],
    ids=lambda text: text[:20],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_arrays_are_not_taken_for_surfaces(text, encoding):
    assert not open_source(stream(text.encode(encoding)))[0]


def test_an_array_is_no_surface():
    for format in ("text", "csv", "json", "latex"):
        with pytest.raises(FileFormatError, match="holds no surface"):
            read(SURFACES["tight"].array().to_string(format))


@pytest.mark.parametrize(
    "text", [K4_TABLE.replace("0 3 2", "0 3 5"), "[[1,2,3],[1,2,4],[1,3,4],[2,3,5],[2,4,5]]"]
)
def test_a_faulty_surface_is_no_faulty_array(text):
    with pytest.raises(FileFormatError, match="this is a surface"):
        HeffterArray.from_string(text)


@pytest.mark.parametrize("format", WRITTEN)
@pytest.mark.parametrize("name", [name for name, E in SURFACES.items() if E.num_edges() > 1])
def test_samples_come_back(name, format):
    E = SURFACES[name]
    if E.is_orientable() or format == "rotations":
        E.export(f"a.{format}.gz")
        assert read_embedding(f"a.{format}.gz") == E
    elif format == "faces":
        assert oracle.undirected(read(written([E], format)).faces()) == oracle.undirected(E.faces())
    else:
        with pytest.raises(FileFormatError, match="cannot hold a non-orientable"):
            E.export(f"a.{format}")


@pytest.mark.filterwarnings("ignore:the rows are read")
@given(st.lists(maps(twists=False), max_size=4), st.sampled_from(WRITTEN))
def test_many_come_back_with_the_right_genus(drawn, format):
    surfaces = [Embedding(rotation) for rotation, _ in drawn]
    found = list(read_embeddings(stream(written(surfaces, format))))
    assert found == surfaces
    assert [E.euler_characteristic() for E in found] == [
        oracle.euler_characteristic(*x) for x in drawn
    ]


@given(maps())
def test_capitals_are_twisted_edges(drawn):
    rotation, twisted = drawn
    lists = (
        "".join(chr(y + (65 if (min(x, y), max(x, y)) in twisted else 97)) for y in around)
        for x, around in rotation.items()
    )
    E = read(f"{len(rotation)} {','.join(lists)}")
    assert Embedding(rotation, twisted) == E
    assert E.euler_characteristic() == oracle.euler_characteristic(rotation, twisted)


@given(st.permutations("aabbccdd"), st.lists(st.integers(1, 7), unique=True, max_size=3))
def test_a_multigraph_comes_back_or_is_refused(ends, cuts):
    bounds = [0, *sorted(cuts), 8]
    try:
        E = Embedding.from_edge_rotations(dict(enumerate(map(ends.__getitem__, slices(bounds)))))
    except InvalidEmbeddingError:
        return
    assert read(written([E], "edge_code")) == E
    for format in ("planar_code", "rotations", "faces"):
        try:
            data = written([E], format)
        except FileFormatError as error:
            data = str(error)
        assert "edge_code" in data if isinstance(data, str) else read(data) == E


def slices(bounds):
    return map(slice, bounds, bounds[1:])


@pytest.mark.parametrize(
    ("text", "rotations", "twisted"),
    [
        ("3 b,abcb,b", {0: "x", 1: "xlyl", 2: "y"}, ""),
        ("3 bb,acac,bb", {0: "xy", 1: "xuyv", 2: "uv"}, ""),
        ("1 aAaA", {0: "xyxy"}, "y"),
        ("3 bBc,aAc,ab", {0: "xyu", 1: "xyv", 2: "uv"}, "y"),
    ],
)
def test_unambiguous_multigraphs(text, rotations, twisted):
    assert read(text) == Embedding.from_edge_rotations(rotations, twisted)


@pytest.mark.parametrize(
    "data", ["2 bbb,aaa", "1 aaaa", "0: 1 1 1\n1: 0 0 0", b"\2\2\2\2\0\1\1\1\0", "3 bbc,aac,ab"]
)
def test_ambiguous_multigraphs(data):
    with pytest.raises(FileFormatError, match=r"ambiguous.*edge_code"):
        read(data)


@pytest.mark.parametrize("order", [255, 256, 257, 258, 513])
def test_where_numbers_grow_a_byte(order):
    E = ring(order)
    assert read(written([E], "edge_code")) == E
    code = [
        order,
        *(y for x in range(order) for y in ((x - 1) % order + 1, (x + 1) % order + 1, 0)),
    ]
    header, _, body = written([E], "planar_code").partition(b"<<")
    assert header == b">>planar_code"
    assert body == (bytes(code) if order < 256 else in_pairs(code, "big"))
    for bytes_first in ("little", "big"):
        data = in_pairs(code, bytes_first)
        assert list(read_embeddings(stream(data + K4_CODE))) == [E, K4]
    # As version 0.2.0 wrote them: little-endian, which the header says only of a first graph.
    little = in_pairs(code, "little")
    stored = b">>planar_code le<<" + little + K4_CODE + b">>planar_code<<" + K4_CODE + little
    assert list(read_embeddings(stream(stored))) == [E, K4, K4, E]


def test_edge_numbers_never_start_with_255():
    for size, width in ((255, 1), (256, 2), (65280, 2), (65281, 3)):
        bouquet = Embedding.from_edge_rotations({0: [*range(size)] * 2})
        assert (data := written([bouquet], "edge_code"))[14] % 16 == width
        assert read(data).genus() == size // 2


def test_too_many_vertices_for_planar_code():
    with pytest.raises(FileFormatError, match="65,536 vertices; edge_code can"):
        written([ring(2**16)], "planar_code")


@pytest.mark.parametrize("format", WRITTEN)
def test_a_surface_longer_than_the_opening(format):
    data = written([E := biembedding(3, 45)], format)
    assert len(data) > 2**16
    assert open_source(stream(data.replace(b"surface=", b"")))[0]
    assert read(data) == E


def test_a_lone_vertex():
    for format in ("planar_code", "edge_code", "rotations"):
        found = list(read_embeddings(stream(written([SURFACES["vertex"]] * 2, format))))
        assert [(E, E.genus()) for E in found] == [(SURFACES["vertex"], 0)] * 2
    with pytest.raises(FileFormatError, match="lone vertex"):
        written([SURFACES["vertex"]], "faces")


@pytest.mark.parametrize("format", WRITTEN)
def test_vertices(format):
    kept = Embedding(relabelled(TETRAHEDRON, [-3, 10, "x_1", "∞"]))
    assert read(written([kept], format)) == (K4 if "code" in format else kept)
    for labels in ([0, 1, 2, "3"], [0, 1, 2, "a b"], [0, 1, 2, (1, 2)], [0, 1, 2, "x]\n"]):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            assert read(written([Embedding(relabelled(TETRAHEDRON, labels))], format)) == K4
        assert ["numbered from 0" in str(x.message) for x in caught] == [True] * (
            "code" not in format
        )


def test_vertices_of_other_spellings():
    assert read("abd acb bcd adc").vertices() == list("abcd")
    assert read("no.1 09a 09b 0ab 9ab").vertices() == [0, 9, 10, 11]
    assert read("132 124 234 143") == K4_FROM_1
    assert read("[[1, 2, '7'], [1, 2, '7']]").vertices() == [1, 2, "7"]
    assert read(K4_TABLE.replace("3", r"$\infty$").replace("2", "y_{0}")).vertices()[2:] == [
        "y_0",
        "∞",
    ]
    assert read(K4_OBJ + "v 9 9 9\n") == K4


def test_views():
    K7.export("a.ec", view="dual")
    assert read_embedding("a.ec") == K7.dual()


def test_a_table_of_a_non_orientable_triangulation_is_warned_of():
    lists = K6_SURFTRI.lower()[2:].split(",")
    with pytest.warns(UserWarning, match="from_faces"):
        read("\n".join(f"{x}. {' '.join(around)}" for x, around in zip("abcdef", lists)))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b">>planar_code<<" + K4_CODE[:-1], "cut off"),
        (b">>planar_code<<\2\3\0\1\0", "3 is named as a neighbour, but the graph has only 2"),
        (b">>planar_code<<\2\2\0\0", "2 is in the rotation at 1, but 1 is not"),
        (b">>planar_code<<\2\2\2\0\1\0", "at 1 and 2 disagree on how many edges"),
        (b">>planar_code<<\1\1\0", "a loop at 1 has only one end"),
        (b">>planar_code<<\4\2\0\1\0\4\0\3\0", "not connected"),
        (b">>planar_code<<\0\0\0", "no vertices"),
        (b">>planar_code<<", "holds no surface"),
        (b"\xef\xbb\xbf>>planar_code<<" + K4_CODE, "open it for bytes"),
        (">>edge_code<<\2\0\0".encode("utf-16"), "saved as text"),
        (b">>edge_code<<\4\0\0\0\1", "the edge 0 is named 3 times"),
        (b">>edge_code<<\2\7\7", "the edge 7 is named, but"),
        (b">>edge_code<<\3\0\0\xff", "not connected"),
        (b">>edge_code<<\0\x10\0", "no bytes"),
        (b">>edge_code<<\0\x12\3\0\0\0", "inside the number of an edge"),
        ("4 bcd,adc,abd", "line 1 states 4 vertices, but lists 3"),
        ("3 bC,ac,ab", "twisted at one end only"),
        ("2 b,a\n\n2 polytopes written", "after 1 surface: line 3: expected a graph"),
        (K4_TABLE[:-9], "3 is named as a neighbour on line 1, but has no row"),
        (K4_TABLE.replace("2.", "1."), "line 3 is a second row for 1"),
        (K4_TABLE + "4. 5\n5. 4", "no path leads from 0 to 4"),
        ("[[1,2,3],[1,2,4]]", r"the edge \(2, 3\) lies on face 0 only"),
        ("s=[[1,2,3],\n[1,2,4],", "cut off: the list on line 1"),
        ("s=[[1,2,3],[1,2,4],\n[1,3,4.5]]", "line 2: expected a vertex"),
        ("[[1,2,3],[1,2,3]]\ns=[1,2,3],[1,2,3]]", "after 1 surface: line 2: expected a list"),
        ("no.1 021 013 123 023\nno.2 021", "line 2: expected a list"),
        ("no.1 021 013 123 0?3\nno.2 021 013 123 023", "line 1: expected faces in the short"),
        (K4_OFF[:-8], "ends before face 3 of 4"),
        (K4_OFF + "3 0 1 2", "line 11: expected no more faces"),
        (K4_OFF.replace("3 1 2 3", "3 1 2 4"), "line 9: expected vertices from 0 to 3"),
        (K4_OFF.replace("3 1 2 3", "9999999999 1 2 3"), "line 9: expected a face"),
        ("OFF BINARY\n", "binary OFF"),
        (K4_OBJ.replace("f 2 3 4", "f 2 3 5"), "line 7 names the vertex 5"),
        (K4_OBJ.replace("f 2 3 4", "f 0 3 4"), "line 7: expected a face"),
        (K4_OBJ[:-8], r"the edge \(1, 3\) lies on face 0 only"),
        (K4_CODE * 2, "more than one surface"),
        (K4_TABLE * 2, "more than one surface"),
        (K4_OFF * 2, "more than one surface"),
    ],
)
def test_faults_are_named(data, message):
    with pytest.raises((FileFormatError, InvalidEmbeddingError), match=message):
        read(data)


@pytest.mark.parametrize("fault", [b"\2\2\0\0", b"\0\0\0", b"\2"])
def test_all_before_a_fault_are_read(fault):
    found = read_embeddings(stream(K4_CODE * 2500 + fault))
    assert sum(E.num_faces() for E in islice(found, 2500)) == 10_000
    with pytest.raises(HeffterError, match="after 2,500 surfaces"):
        next(found)


@pytest.mark.parametrize("name", ["planar_code", "edge_code", "ascii", "faces", "OFF"])
def test_joined_files_stream_without_reading_ahead(name):
    pipe = Chunks(cycle([stream(TETRAHEDRA[name]).getvalue()]))
    for count, E in zip(range(1, 4), read_embeddings(pipe)):
        assert (E, pipe.reads) == (K4, count)


@pytest.mark.parametrize("format", WRITTEN)
def test_a_real_pipe_that_stays_open(format):
    out, into = os.pipe()
    with open(out, "rb" if "code" in format else "r") as source, open(into, "wb", 0) as sink:
        found = read_embeddings(source)
        for E in (K7, K4):
            E.export(sink, format)
            assert next(found) == E


def test_memory_is_flat():
    found = read_embeddings(Chunks(cycle([K4_CODE * 100])))
    tracemalloc.start()
    deque(islice(found, 3000), 0)
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < 200_000


@pytest.mark.parametrize("name", TETRAHEDRA)
def test_limits(name):
    with limits(edges=6):
        assert read(TETRAHEDRA[name]) == K4
    for limit in ("edges", "surface_bytes"):
        with limits(**{limit: 5}), pytest.raises(LimitError):
            read(TETRAHEDRA[name])


@pytest.mark.parametrize(
    ("start", "more"),
    [
        (b">>planar_code<<\2", b"\1"),
        (b">>planar_code<<\0\2\2", b"\1"),
        (b">>edge_code<<\0\xf1", b"\x7f"),
        (b"OFF\n99999999999 4 6\n", b"0 0 0\n"),
        (b"OFF\n4 99999999999 6\n", b"0 0 0\n"),
        (b"faces=[[", b"1,\n"),
        (b"faces=[[1,2]", b",[1,2]\n"),
        (K4_TABLE.encode(), b"1 2\n"),
        (K4_OBJ.encode(), b"f 1 2 3\n"),
        (K4_OBJ.encode(), b"f \\\n"),
        (b"2 b,a", b"a"),
    ],
)
def test_an_endless_surface_is_refused(start, more):
    with limits(edges=1000, array_bytes=10**5), pytest.raises(LimitError):
        read_embedding(Chunks([start, *[more * 10_000] * 20]))


@pytest.mark.parametrize(
    ("surfaces", "format", "message"),
    [
        ([K4, SURFACES["projective plane"]], "edge_code", "non-orientable"),
        ([K4, ring(3).dual()], "planar_code", "ambiguous"),
        ([K4, ring(3).dual()], "faces", "edge_code"),
        ([K4, K7], "dot", "holds exactly one surface"),
        ([], "graphml", "holds exactly one surface"),
        ([K4], "off", "is only read"),
    ],
)
def test_a_refusal_leaves_the_old_file(surfaces, format, message):
    Path("old").write_text("old")
    with pytest.raises(FileFormatError, match=message):
        write_embeddings(surfaces, "old", format)
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"old": "old"}


def test_a_file_is_filtered_in_place():
    write_embeddings([K4, K7, K4], "a.pc")
    write_embeddings((E for E in read_embeddings("a.pc") if E.genus()), "a.pc")
    assert read_embedding("a.pc") == K7


def test_binary_formats_and_files_open_for_text():
    with open("a.pc", "w") as file:
        K4.export(file)
    assert Path("a.pc").read_bytes() == TETRAHEDRA["planar_code"]
    with pytest.raises(FileFormatError, match="open for bytes"):
        K4.export(io.StringIO(), "planar_code")


PIECES = [bytes([x]) for x in b"\0\1\2\x12\xff[](),.:#-\n /\\0aA"] + [b"9" * 5000]


def is_in_the_tetrahedron(E):
    """Return whether ``E`` is a plane part of K_4; damage may join faces, or drop some."""
    rotation = E.rotation_system()
    is_plane = not E.num_edges() or oracle.euler_characteristic(rotation, E.twisted_edges()) == 2
    return is_plane and set(rotation) <= {0, 1, 2, 3}


def test_a_misread_is_seen():
    assert is_in_the_tetrahedron(K4)
    assert not is_in_the_tetrahedron(K4_FROM_1)
    assert not is_in_the_tetrahedron(read(K4_TABLE.replace("0 3 2", "0 2 3")))
    assert not is_in_the_tetrahedron(read(K4_TABLE + "twisted: (0, 1)"))


@pytest.mark.filterwarnings("ignore")
@settings(max_examples=200)
@given(st.data())
def test_damaged_files_give_our_errors_or_the_tetrahedron(data):
    original = stream(TETRAHEDRA[data.draw(st.sampled_from(sorted(TETRAHEDRA)))]).getvalue()
    try:
        found = list(read_embeddings(stream(data.draw(damaged(original, PIECES)))))
    except HeffterError:
        return
    for E in found:
        assert is_in_the_tetrahedron(E)
