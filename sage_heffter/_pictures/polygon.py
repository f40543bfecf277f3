"""A graph in one polygon: each vertex once, and the edges running across the glued sides.

Where an edge leaves the polygon, the name of the vertex that it goes on to stands outside. The
picture is as small as lets those *outer names* and the vertices' own be read.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .._embedding.surface import Surface
from .._net.figure import Figure
from .._net.net import Net, as_places
from .._net.polygon import figure_of
from .canvas import POINTS_PER_INCH, Canvas
from .geometry import right_of
from .labels import half_size, short
from .legend import LINE_HEIGHT, draw_legend, face_entries, legend_width
from .net.gluing import mark_seams
from .net.picture import box_round, draw_faces, draw_names
from .net.scale import extent_of, label_size
from .shapes import INK, Points

#: Widths of the polygon in inches: the least, the most with upright outer names, the most with no
#: names, and the most that the names may ask for.
_SMALL = 3.4
_UPRIGHT = 4.6
_UNLABELLED = 7.0
_POSTER = 24.0
#: The least and the greatest size of the vertices' names, and of the outer names, in points.
_FONTS = (7.5, 10.0)
_OUTER_FONTS = (7.0, 8.5)
#: The share of the room round a vertex that its label may take, and that it takes by choice.
_MOST_FILL = 0.85
_USUAL_FILL = 0.6
#: The space between two outer names, in a font of size 1.
_SPACE = 0.3
#: Lengths in points: a vertex with no name, from a side to the outer names, and for its letter.
_DOT = 5.5
_GAP = 3
_LETTER_ROOM = 22
_OUTER_COLOR = "#444444"


class _Scale(NamedTuple):
    #: The length of a unit of the net.
    inches: float
    #: The sizes of the two kinds of name in points, or 0 if they are left out.
    font: float = 0
    outer_font: float = 0
    #: Whether the outer names are upright, and not at right angles to their sides.
    is_upright: bool = True


def draw_polygon(surface: Surface, options: dict[str, Any], *, labels: bool = True) -> Canvas:
    """Return the picture; ``labels`` says whether to name the vertices."""
    figure = figure_of(surface)
    net = figure.net
    names = [short(label) for label in surface.labels]
    scale = _labelled_scale(figure, names) if labels else _unlabelled_scale(figure)

    ring = 2 * scale.outer_font * half_size(max(names, key=len)).max()
    margin = _LETTER_ROOM + (_GAP + ring if net.seams else scale.font * label_size(names)[0] / 2)
    legend = face_entries(surface)
    box = box_round(net, scale.inches, margin / POINTS_PER_INCH, legend_width(legend), bool(legend))
    canvas = Canvas(box, scale.inches, options)

    if (colors := surface.face_sides(figure.faces)) is not None:
        draw_faces(canvas, net, colors)
    for side in figure.stretches():
        canvas.line(net.path(side), INK, 0.8)
    has_names = canvas.is_legible(scale.font)
    if net.seams:
        mark_seams(canvas, net, None, margin=ring if has_names else 0)
        _mark_boundary(canvas, figure, names, scale)
    points = net.points[figure.is_vertex]
    if has_names:
        draw_names(canvas, points, [names[x] for x in net.vertices[figure.is_vertex]], scale.font)
    else:
        canvas.discs(points, min(_DOT, 2 * _MOST_FILL * figure.room / canvas.point), INK)
    last_line = (box.left + box.right) / 2, box.bottom + LINE_HEIGHT / scale.inches / 2
    draw_legend(canvas, legend, np.array(last_line))
    return canvas


def _unlabelled_scale(figure: Figure) -> _Scale:
    extent = extent_of(figure.net)
    inches = _DOT / POINTS_PER_INCH / min(figure.room, _least_step(figure.net))
    return _Scale(np.clip(inches, _SMALL / extent, _UNLABELLED / extent))


def _labelled_scale(figure: Figure, names: list[str]) -> _Scale:
    """Return the least scale at which ``names`` can be read, unless that is too large."""
    extent = extent_of(figure.net)
    # The size of a name that takes all its room, if a unit of the net is one inch.
    font_per_inch = POINTS_PER_INCH * 2 * figure.room / label_size(names)[0]
    inches = max(_SMALL / extent, _FONTS[0] / (_MOST_FILL * font_per_inch))

    step = POINTS_PER_INCH * _least_step(figure.net)
    width, height = 2 * half_size(max(names, key=len))
    upright_per_inch = step / max(width + _SPACE, height)
    is_upright = _OUTER_FONTS[0] / upright_per_inch <= max(inches, _UPRIGHT / extent)
    is_upright = is_upright or width + _SPACE <= 1.1 * height  # turning would gain next to nothing
    outer_font_per_inch = upright_per_inch if is_upright else step / height
    inches = max(inches, _OUTER_FONTS[0] / outer_font_per_inch)
    if inches * extent > _POSTER:
        return _unlabelled_scale(figure)
    font = np.clip(_USUAL_FILL * inches * font_per_inch, *_FONTS)
    outer_font = min(inches * outer_font_per_inch, _OUTER_FONTS[1], font)
    return _Scale(inches, font, outer_font, is_upright)


def _least_step(net: Net) -> float:
    """Return the least distance between two crossings that follow each other on the boundary."""
    places = as_places(net.points)[[x for seam in net.seams for x in net.copies_along(seam)[1:-1]]]
    return float(abs(places - np.roll(places, 1)).min(initial=np.inf))


def _mark_boundary(canvas: Canvas, figure: Figure, names: list[str], scale: _Scale) -> None:
    """Write the outer names, and draw a stroke at each corner, which a blunt one needs."""
    net = figure.net
    boundary = np.concatenate(net.seams)
    paths = [net.along([side]) for side in boundary]
    destinations = figure.destinations()
    for copy, before, after in zip(net.copies_along(boundary), [paths[-1], *paths], paths):
        outwards = right_of(before, 0.98) + right_of(after, 0.02)
        outwards /= np.hypot(*outwards)
        if copy in destinations:
            _write_outside(canvas, names[destinations[copy]], net.points[copy], outwards, scale)
        else:
            canvas.line(net.points[copy] + canvas.point * np.outer((-1, 6), outwards), INK, 1)


def _write_outside(
    canvas: Canvas, name: str, point: Points, outwards: Points, scale: _Scale
) -> None:
    half = half_size(name)
    if scale.is_upright:
        reach, degrees = half @ abs(outwards), 0.0
    else:  # along the way out, and never upside down
        angle = round(np.degrees(np.arctan2(outwards[1], outwards[0])), 3)
        reach, degrees = half[0], 90 - (90 - angle) % 180
    centre = point + (_GAP + scale.outer_font * reach) * canvas.point * outwards
    canvas.text(name, centre, scale.outer_font, _OUTER_COLOR, rotation=degrees % 360)
