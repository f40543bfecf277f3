r"""A canvas as a TikZ picture, for ``\input`` in a document that has ``\usepackage{tikz}``.

The picture keeps the coordinates of the canvas, and has one command for each shape, so that an
author can edit it. It shrinks, with its text, if it is wider than the line or higher than the page.
Its colours and styles are local to it.

The size is known beforehand, so TikZ itself does the shrinking. A ``\resizebox`` would hold copies
of the picture, for which pdflatex lacks the memory when a net is large.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from .._notation.latex import escape_text
from .canvas import Canvas
from .shapes import Discs, Line, Points, Polygon, Shape, Text

_POINTS_IN_A_LINE = 5
_DASHES = {"solid": "", "dashed": "dashed", "dotted": "dotted", "dashdot": "dash dot"}
#: Text is set at this size and then scaled, since LaTeX's own fonts come in a few sizes only.
_FONT_SIZE = 10
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+")

_POINTS_IN_AN_INCH = 72.27

_OPENING = r"""% A figure for \input, in a document with \usepackage{tikz}.
% It is scaled by \shrink, which is less than 1 if the page is too small for it.
\noindent"""
_CLOSING = "\\end{scope}\n\\end{tikzpicture}%\n"


def as_tikz(canvas: Canvas) -> Iterator[str]:
    """Yield the text of the picture, a few lines at a time."""
    left, right, bottom, top = canvas.box
    inches = round(canvas.size[0] / (right - left), 4)
    unit = f"{inches:.4f}in"
    width, height = (x * inches * _POINTS_IN_AN_INCH for x in (right - left, top - bottom))
    font = rf"\normalfont\fontsize{{{_FONT_SIZE}}}{{12}}\selectfont"
    yield _OPENING
    yield f"\\begin{{tikzpicture}}[x={unit}, y={unit}, line join=round,\n"
    yield f"  every node/.style={{font={font}, inner sep=0pt}}]\n"
    for color in sorted(_colors(canvas)):
        yield f"\\definecolor{{{_name(color)}}}{{HTML}}{{{color[1:].upper()}}}\n"
    # A point to spare makes up for TeX's rounding.
    fitting = rf"\linewidth/{width + 1:.0f}, 0.9*\textheight/{height + 1:.0f}"
    yield f"\\pgfmathsetmacro{{\\shrink}}{{min(1, {fitting})}}\n"
    box = f"({left:.3f},{bottom:.3f}) rectangle ({right:.3f},{top:.3f})"
    yield f"\\useasboundingbox[scale=\\shrink] {box};\n"
    yield "\\begin{scope}[transform canvas={scale=\\shrink}]\n"
    for shape in canvas.shapes:
        yield from _commands(shape)
    yield _CLOSING


def _colors(canvas: Canvas) -> set[str]:
    outlined = [shape for shape in canvas.shapes if isinstance(shape, Polygon | Discs)]
    outlines = {shape.outline for shape in outlined if shape.outline}
    return outlines | {shape.color for shape in canvas.shapes}


def _name(color: str) -> str:
    return f"color{color[1:].upper()}"


def _commands(shape: Shape) -> Iterator[str]:
    color = _name(shape.color)
    match shape:
        case Polygon():
            style = _joined(
                f"fill={color}", _outline(shape.outline, shape.thickness), _opacity(shape.opacity)
            )
            yield f"\\path[{style}] {_path(shape.corners)} -- cycle;\n"
        case Line():
            style = _joined(
                _outline(shape.color, shape.thickness),
                _DASHES[shape.dashes],
                _opacity(shape.opacity),
            )
            yield f"\\path[{style}] {_path(shape.points)};\n"
        case Discs():
            style = _joined(f"fill={color}", _outline(shape.outline, 0.8))
            circle = f"circle[radius={shape.diameter / 2:.2f}pt]"
            for centre in shape.centres:
                yield f"\\path[{style}] {_point(centre)} {circle};\n"
        case Text():
            yield f"\\node[{_text_style(shape)}] at {_point(shape.point)} {{{_text(shape)}}};\n"


def _joined(*options: str) -> str:
    return ", ".join(option for option in options if option)


def _outline(color: str | None, thickness: float) -> str:
    return f"draw={_name(color)}, line width={thickness:.2f}pt" if color else ""


def _opacity(opacity: float) -> str:
    return f"opacity={opacity:g}" if opacity < 1 else ""


def _point(point: Points) -> str:
    x, y = point.round(3) + 0.0  # adding makes -0.0 into 0.0
    return f"({x:.3f},{y:.3f})"


def _path(points: Points) -> str:
    starts = range(0, len(points), _POINTS_IN_A_LINE)
    lines = (" -- ".join(map(_point, points[k : k + _POINTS_IN_A_LINE])) for k in starts)
    return "\n  -- ".join(lines)


def _text_style(text: Text) -> str:
    return _joined(
        f"text={_name(text.color)}",
        f"scale={text.size / _FONT_SIZE:.2f}",
        "anchor=west" if text.flush_left else "",
        "draw, fill=white, rounded corners=2pt, inner sep=2.5pt" if text.boxed else "",
        f"rotate={text.rotation:.1f}" if text.rotation else "",
    )


def _text(text: Text) -> str:
    if _NEGATIVE_NUMBER.fullmatch(text.text):
        return f"${text.text}$"
    escaped = escape_text(text.text.replace("…", "..."))
    return f"\\textit{{{escaped}}}" if text.italic else escaped
