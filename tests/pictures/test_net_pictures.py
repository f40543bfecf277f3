"""The picture of a net shows its surface."""

import math

import pytest
from net_oracle import plumpness
from net_samples import (
    NAMED,
    TEXTBOOK,
    bipyramid,
    one_face,
    planar,
    random_map,
)
from picture_oracle import (
    assert_picture_shows,
    drawn_outlines,
    drawn_vertices,
    parts,
    spelling,
)
from sage.graphs.graph_generators import graphs
from samples import BIEMBEDDINGS, relabelled
from shapely.geometry import LineString, MultiPoint, Point, Polygon

from sage_heffter import (
    Embedding,
    LimitError,
    biembedding,
)


@pytest.mark.parametrize("name", NAMED)
def test_the_picture_glues_to_the_surface(name):
    assert_picture_shows(NAMED[name], NAMED[name].plot_net())


@pytest.mark.parametrize("seed", range(20))
def test_the_picture_of_a_random_map_glues_to_it(seed):
    E = random_map(seed)
    assert_picture_shows(E, E.plot_net())


@pytest.mark.parametrize("name", ["torus", "twofold"])
def test_a_turned_arrow_is_noticed(name):
    picture = NAMED[name].plot_net()
    head = next(p for p in parts(picture, "Polygon") if not p.options().get("edgecolor"))
    head.xdata, head.ydata = ([x[0] + x[2] - each for each in x] for x in (head.xdata, head.ydata))
    with pytest.raises(AssertionError):
        assert_picture_shows(NAMED[name], picture)


@pytest.mark.parametrize("graph", [graphs.LollipopGraph(3, 9), graphs.BalancedTree(2, 4)], ids=str)
def test_labels_keep_clear_of_other_edges(graph):
    E = planar(graph)
    picture = E.plot_net()
    assert_picture_shows(E, picture)
    width, (discs,) = picture._extra_kwds["figsize"][0], parts(picture, "Point")
    points = 72 * width / (picture._extra_kwds["xmax"] - picture._extra_kwds["xmin"])
    at = {int(x): point for point, x in drawn_vertices(picture, ()).items()}
    gaps = [
        LineString([at[a], at[b]]).distance(Point(at[x]))
        for a, b, _ in graph.edge_iterator()
        for x in at.keys() - {a, b}
    ]
    assert min(gaps) * points > math.sqrt(discs.options()["size"]) / 2
    assert width < 8.5


@pytest.mark.parametrize("name", ["K_7", "dodecahedron"])
def test_the_picture_is_no_mirror_image(name):
    E, picture = NAMED[name], NAMED[name].plot_net()
    vertices = drawn_vertices(picture, ())
    for outline in drawn_outlines(picture):
        x, y, z = (int(vertices[point]) for point in outline[:3])
        around = E.rotation(y)
        is_clockwise = around[around.index(z) - 1] == x
        assert is_clockwise == Polygon(outline).exterior.is_ccw


@pytest.mark.parametrize("name", ["K_6", "Petersen"])
def test_the_projective_plane_has_opposite_points_glued(name):
    picture = TEXTBOOK[name].plot_net()
    assert parts(picture, "Text")[-1].string == "opposite points of the rim are glued"
    vertices = drawn_vertices(picture, ())
    radius = max(math.hypot(*point) for point in vertices)
    rim = {point: x for point, x in vertices.items() if math.hypot(*point) > 0.999 * radius}
    assert rim == {(-a, -b): x for (a, b), x in rim.items()}


def test_a_large_drawing_gives_way_only_if_it_has_slivers():
    outlines = drawn_outlines(bipyramid(101).plot_net(labels=False))
    assert len(outlines) == 202
    assert min(plumpness(Polygon(outline), 3) for outline in outlines) > 0.5
    prism = bipyramid(101).dual()
    assert len(drawn_outlines(prism.plot_net(labels=False))) == prism.num_faces() - 1


def test_large_surfaces_lose_their_labels_and_are_then_refused():
    picture = one_face(1002).plot_net()
    assert parts(picture, "Text") == []
    for call in (biembedding(3, 17).net, biembedding(3, 17).plot_net):
        with pytest.raises(LimitError, match="at most 5,000 edges"):
            call()


def test_the_net_of_k31_fits_a_page_and_its_vertices_tell_the_gluing():
    E = BIEMBEDDINGS["tight"]
    picture = E.plot_net()
    written = parts(picture, "Text")
    assert picture._extra_kwds["figsize"][0] < 10.5
    assert min(text.options()["fontsize"] for text in written) >= 7.5
    assert written[-1].string == "sides with the same two ends are glued"
    assert not any("fontstyle" in text.options() for text in written)

    names = [text for text in written if text.string.isdigit()]

    def name_at(corner):
        return min(names, key=lambda text: math.dist(corner, (text.x, text.y))).string

    faces = [[int(name_at(corner)) for corner in outline] for outline in drawn_outlines(picture)]
    assert sorted(map(spelling, faces)) == sorted(map(spelling, E.faces()))


def test_the_discs_of_k31_leave_its_triangles_to_be_seen():
    picture = BIEMBEDDINGS["tight"].plot_net()
    view = picture._extra_kwds
    point = (view["xmax"] - view["xmin"]) / view["figsize"][0] / 72
    (discs,) = parts(picture, "Point")
    radius = math.sqrt(discs.options()["size"]) * point / 2
    covered = MultiPoint(list(zip(discs.xdata, discs.ydata))).buffer(radius)
    assert len(covered.geoms) == len(discs.xdata)
    triangles = [Polygon(outline) for outline in drawn_outlines(picture) if len(outline) == 3]
    assert max(x.intersection(covered).area / x.area for x in triangles) < 0.15


def test_letters_stay_where_two_vertices_look_alike():
    rotations = BIEMBEDDINGS["tight"].rotation_system()
    E = Embedding(relabelled(rotations, ["1", *range(1, 31)]))
    assert parts(E.plot_net(), "Text")[-1].string == "like letters are glued, arrow on arrow"
