"""Reading the picture of a graph in a polygon as a person would, with shapely.

This imports nothing from sage_heffter. It sees only the lines, discs, arrowheads and texts.
"""

import itertools
import math
from collections import defaultdict
from typing import NamedTuple

from matplotlib.textpath import TextPath
from shapely import affinity
from shapely.geometry import LinearRing, LineString, MultiPoint, Point, Polygon, box


class Label(NamedTuple):
    text: str
    centre: tuple
    size: float
    rotation: float = 0


class Drawing(NamedTuple):
    #: Lists of points.
    sides: list
    edges: list
    arrowheads: list
    #: The centres of the discs.
    discs: list
    #: Labels: of the sides, of the vertices, and outside the polygon.
    letters: list
    names: list
    outer_names: list


def _rounded(points):
    return [(round(x, 7), round(y, 7)) for x, y in points]


def of_graphics(picture):
    drawing = Drawing([], [], [], [], [], [], [])
    for part in picture:
        kind, options = type(part).__name__, part.options()
        if kind == "Text":
            label = Label(part.string, (part.x, part.y), options["fontsize"])
            label = label._replace(rotation=options.get("rotation") or 0)
            if "fontstyle" in options:
                drawing.letters.append(label)
            elif "faces" not in label.text:
                is_black = options["rgbcolor"] in ("#000000", (0, 0, 0))
                (drawing.names if is_black else drawing.outer_names).append(label)
            continue
        points = _rounded(zip(part.xdata, part.ydata))
        if kind == "Point":
            drawing.discs.extend(points)
        elif kind == "Polygon" and len(points) == 4 and not options.get("edgecolor"):
            drawing.arrowheads.append(points)
        elif kind == "Line" and options["thickness"] in (2, 0.8):
            (drawing.sides if options["thickness"] == 2 else drawing.edges).append(points)
    if not drawing.discs:  # the names stand in boxes, at the ends of the edges
        ends = [end for edge in drawing.edges for end in (edge[0], edge[-1])]
        for name in drawing.names:
            drawing.discs.append(min(ends, key=lambda end: math.dist(end, name.centre)))
    return drawing


def assert_nothing_crosses(drawing):
    """Check that the sides make a polygon, and that the edges lie in it and meet only at discs."""
    lines = [LineString(points) for points in drawing.edges]
    assert all(line.is_simple and line.length > 0 for line in lines)
    discs = MultiPoint(drawing.discs)
    for first, second in itertools.combinations(lines, 2):
        if first.intersects(second):
            ends = [{line.coords[0], line.coords[-1]} for line in (first, second)]
            common = MultiPoint(list(ends[0] & ends[1]))
            assert first.intersection(second).equals(common), "two edges cross"
            assert discs.contains(common), "two edges meet outside a vertex"
    if drawing.sides:
        polygon = Polygon(_boundary(drawing))
        assert polygon.is_valid
        assert all(polygon.buffer(1e-3).contains(line) for line in lines)


def _boundary(drawing):
    """Return the points round the polygon, anticlockwise."""
    leaving = {side[0]: side for side in drawing.sides}
    points = list(drawing.sides[0])
    for _ in drawing.sides[1:]:
        points += leaving[points[-1]][1:]
    assert points[0] == points[-1]
    assert LinearRing(points).is_ccw
    return points


def _gluing(drawing):
    """Return where an edge that leaves comes back, and whether it is turned over on the way."""
    lines = [LineString(side) for side in drawing.sides]
    ends = {point for edge in drawing.edges for point in (edge[0], edge[-1])} - set(drawing.discs)
    lettered = defaultdict(list)
    for line in lines:
        middle = line.interpolate(0.5, normalized=True)
        letter = min(drawing.letters, key=lambda label: middle.distance(Point(label.centre)))
        (head,) = [
            head
            for head in drawing.arrowheads
            if line.distance(Point(head[2])) < 0.05 * math.dist(*head[:2])
        ]
        is_forward = line.project(Point(head[2])) < line.project(Point(head[0]))
        arrow = line if is_forward else LineString(line.coords[::-1])
        exits = [end for end in ends if arrow.distance(Point(end)) < 1e-3]
        places = sorted((arrow.project(Point(end), normalized=True), end) for end in exits)
        lettered[letter.text].append((is_forward, places))
    glued = {}
    for (way, places), (other_way, other_places) in lettered.values():
        for (t, here), (u, there) in zip(places, other_places, strict=True):
            assert abs(t - u) < 1e-2, "an edge comes back at another place"
            glued[here], glued[there] = (there, way == other_way), (here, way == other_way)
    assert glued.keys() == ends
    return glued


def _nearest(labels, point):
    return min(labels, key=lambda label: math.dist(label.centre, point)).text


def read(drawing):
    """Return the clockwise edges at each name, and the twisted edges; check the outer names."""
    name_at = {disc: _nearest(drawing.names, disc) for disc in drawing.discs}
    assert len(set(name_at.values())) == len(drawing.names) == len(drawing.discs)
    glued = _gluing(drawing)
    assert len(drawing.outer_names) == len(glued)
    leaving = defaultdict(list)
    for edge in drawing.edges:
        for path in (tuple(edge), tuple(edge[::-1])):
            leaving[path[0]].append(path)

    def direction(path):
        return math.atan2(path[1][1] - path[0][1], path[1][0] - path[0][0])

    rotations, twisted = {}, set()
    for disc, name in name_at.items():
        rotations[name] = []
        for first in sorted(leaving[disc], key=direction, reverse=True):
            path, is_twisted, promised = first, False, set()
            while path[-1] in glued:
                promised.add(_nearest(drawing.outer_names, path[-1]))
                back, turns_over = glued[path[-1]]
                (path,) = leaving[back]
                is_twisted ^= turns_over
            assert promised <= {name_at[path[-1]]}, "an outer name misleads"
            edge = min(first, path[::-1])
            rotations[name].append(edge)
            if is_twisted:
                twisted.add(edge)
    return rotations, twisted


def assert_labels_are_clear(drawing, point):
    """Check that no label touches another, or a line not its own; ``point`` is a printer's."""

    def outline(label):
        width, height = TextPath((0, 0), label.text, size=label.size * point).get_extents().size
        centred = affinity.rotate(
            box(-width / 2, -height / 2, width / 2, height / 2), label.rotation
        )
        return affinity.translate(centred, *label.centre)

    labels = [*drawing.names, *drawing.outer_names, *drawing.letters]
    assert min(label.size for label in labels) >= 7 - 1e-6
    outlines = list(map(outline, labels))
    assert not any(a.intersects(b) for a, b in itertools.combinations(outlines, 2))
    for points in drawing.edges + drawing.sides:
        own = [Point(end) for end in (points[0], points[-1]) if end in drawing.discs]
        for shape in filter(LineString(points).intersects, outlines):
            assert any(map(shape.contains, own))
