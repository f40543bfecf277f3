"""The whole surface, cut open and laid flat: its faces, the names of its vertices, a caption."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..._array.cells import SIDES
from ..._base.arithmetic import Ints
from ..._base.palette import COLORS
from ..._embedding.surface import Surface
from ..._net.layout import drawing_of, net_of
from ..._net.net import Net
from ..canvas import POINTS_PER_INCH, Box, Canvas
from ..labels import short
from ..legend import LINE_HEIGHT, draw_legend, face_entries, legend_width
from ..shapes import BLACK, GREY, INK, PALE, WHITE, Points
from .gluing import LETTER_SIZE, is_polygon, mark_seams, mark_sides
from .scale import Scale, bounds, fit_in_discs, label_size, labelled_scale, unlabelled_scale

_MOST_LABELLED_EDGES = 1_000
_PLAIN_FACE = "#E9EFF6"
#: Lengths in inches: round the net, round a polygon's letters, and the least widths of a picture.
_MARGIN = 0.15
_MARGIN_FOR_LETTERS = 0.22
_LEAST_WIDTH = 1.5
_LEAST_WIDTH_WITH_CAPTION = 3.2
#: A side with fewer bends than this looks angular.
_FEW_BENDS = 12


class _Plan(NamedTuple):
    net: Net
    #: The name of the vertex at each point of the net.
    names: list[str]
    scale: Scale


def draw_net(surface: Surface, options: dict[str, Any], *, labels: bool = True) -> Canvas:
    """Return the picture; ``labels`` says whether to name the vertices and the sides."""
    net, names, scale = _best_plan(surface, labels and surface.size <= _MOST_LABELLED_EDGES)
    half_label = scale.font * label_size(names) / 2
    as_polygon = labels and is_polygon(net)
    legend = face_entries(surface)
    has_caption = as_polygon or bool(scale.font and net.seams)

    margin = _MARGIN + half_label[0] / POINTS_PER_INCH + (_MARGIN_FOR_LETTERS if as_polygon else 0)
    width = max(legend_width(legend), _LEAST_WIDTH_WITH_CAPTION if has_caption else _LEAST_WIDTH)
    box = box_round(net, scale.inches, margin, width, lines=bool(legend) + has_caption)
    canvas = Canvas(box, scale.inches, options)
    has_names = canvas.is_legible(LETTER_SIZE * scale.font)

    draw_faces(canvas, net, surface.face_sides(np.arange(net.sides.num_faces)))
    caption = "like letters are glued, arrow on arrow"
    if as_polygon:
        mark_seams(canvas, net, half_label if has_names else None)
        if len(net.seams) == 2 and surface.euler_characteristic() == 1:
            caption = "opposite points of the rim are glued"
    elif has_caption and has_names and scale.has_letters:
        mark_sides(canvas, net, scale.font, half_label)
    else:
        caption = "sides with the same two ends are glued" if has_names else ""
    if has_names:
        draw_names(canvas, net.points, names, scale.font, snug=scale.is_snug)
    else:
        canvas.discs(net.points, min(4.5, 5.5 * scale.inches), INK)

    line = LINE_HEIGHT / scale.inches
    last_line = np.array([(box.left + box.right) / 2, box.bottom + line / 2])
    draw_legend(canvas, legend, last_line + (0, line if has_caption else 0))
    if has_caption and caption:
        canvas.text(caption, last_line, 9, GREY)
    return canvas


def _best_plan(surface: Surface, labels: bool) -> _Plan:
    """Return the drawing of the textbooks, unless only a net with more cuts has room for names."""
    drawing = drawing_of(surface)
    if drawing is None:
        return _plan(surface, net_of(surface), labels)
    of_drawing = _plan(surface, drawing, labels)
    if of_drawing.scale.font or not labels:
        return of_drawing
    of_net = _plan(surface, net_of(surface), labels)
    return of_net if of_net.scale.font else of_drawing


def _plan(surface: Surface, net: Net, labels: bool) -> _Plan:
    net = _smoothed(net)
    names = [short(label) for label in surface.named(net.vertices)]
    if not labels:
        return _Plan(net, names, unlabelled_scale(net))
    ends_tell_the_gluing = surface.is_simple and len(set(names)) == surface.order
    needs_letters = is_polygon(net) or not ends_tell_the_gluing
    return _Plan(net, names, labelled_scale(net, names, needs_letters=needs_letters))


def _smoothed(net: Net) -> Net:
    """Return ``net`` with the corners of its angular sides cut off twice, by Chaikin's rule."""
    bends = dict(net.bends)
    for side, points in net.bends.items():
        if len(points) < _FEW_BENDS:
            path = net.path(side)
            for _ in range(2):
                tails, heads = path[:-1], path[1:]
                quarters = np.stack((3 * tails + heads, tails + 3 * heads), axis=1) / 4
                path = np.vstack((path[0], quarters.reshape(-1, 2), path[-1]))
            bends[side] = path[1:-1]
    return replace(net, bends=bends)


def box_round(net: Net, inches: float, margin: float, least_width: float, lines: int) -> Box:
    """Return a rectangle round the net and ``lines`` below it. The lengths given are in inches."""
    low, high = bounds(net)
    size = np.maximum(high - low + 2 * margin / inches, (least_width / inches, 0))
    size = np.maximum(size, 0.4 * size.max())  # Sage would shrink a long and thin picture
    left, bottom = (low + high - size) / 2
    right, top = (low + high + size) / 2
    return Box(left, right, bottom - lines * LINE_HEIGHT / inches, top)


def draw_faces(canvas: Canvas, net: Net, colors: Ints | None) -> None:
    """Draw the faces, given whether each is a row's or a column's, and then the cut in bold."""
    thickness = float(np.clip(1.1 * canvas.inches, 0.15, 0.8))
    if net.outer is not None:
        if colors is not None:
            low, high = bounds(net)
            left, bottom = low - 14 * canvas.point
            right, top = high + 14 * canvas.point
            corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
            canvas.fill(corners, COLORS[SIDES[colors[net.outer]]])
        outline = net.outline(net.outer)
        canvas.line(np.vstack((outline, outline[0])), INK, thickness)
    for face in range(net.sides.num_faces):
        if face != net.outer:
            color = _PLAIN_FACE if colors is None else COLORS[SIDES[colors[face]]]
            canvas.face(net.outline(face), color, INK, thickness)
    if net.seams:
        canvas.line(net.along(np.concatenate(net.seams)), INK, 1.8 * thickness)


def draw_names(
    canvas: Canvas, points: Points, names: list[str], font: float, *, snug: bool = False
) -> None:
    """Write the name of each vertex at its point, in a disc or, if any is long, in a box."""
    in_discs = fit_in_discs(names)
    if in_discs:
        diameter = font * label_size(names, snug=snug)[0]
        canvas.discs(points, diameter, WHITE, PALE if snug else BLACK)
    drop = 0.07 * font * canvas.point  # digits stand above the middle of their line
    for name, point in zip(names, points):
        canvas.text(name, point - (0, drop), font, boxed=not in_discs)
