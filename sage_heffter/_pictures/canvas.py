"""The few shapes that the pictures are drawn with, in Sage's graphics."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._array.cells import SIDES
from .._base.palette import COLORS
from .._embedding.labels import label_text
from .._embedding.lifted import LiftedSurface
from .._embedding.surface import Surface
from .._sage import optional

Points = NDArray[np.float64]

#: Text that would have to be smaller than this many points is left out.
LEAST_FONT = 6.5
INK, GREY, PALE = "#222222", "#666666", "#E4E4E4"
_LONGEST_LABEL = 14


def short(label: Any) -> str:
    """Return a label on one line, cut short if it is long."""
    text = " ".join(label_text(label).split())
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def face_key(surface: Surface) -> list[tuple[str, str]]:
    """Return the colours that the faces have, if any, each with its meaning."""
    if not isinstance(surface, LiftedSurface):
        return []
    return [
        (COLORS[name], f"{name} faces, length {lengths_text(surface.face_lengths_in(side))}")
        for side, name in enumerate(SIDES)
    ]


def lengths_text(lengths: list[int]) -> str:
    """Return some increasing numbers as ``3``, ``3 or 4`` or ``3 to 12``."""
    if len(lengths) > 2:
        return f"{lengths[0]} to {lengths[-1]}"
    return " or ".join(map(str, lengths))


def on_circle(turns: Any, radius: float = 1.0) -> Points:
    """Return the points that lie these fractions of a turn clockwise from the top."""
    angles = 2 * math.pi * np.asarray(turns, dtype=float)
    return radius * np.stack((np.sin(angles), np.cos(angles)), axis=-1)


def _zoom(size: Points, figsize: Any) -> float:
    """Return the factor that fits ``size`` to ``figsize``: a width, or a width and a height."""
    if figsize is None:
        return 1.0
    wanted = np.atleast_1d(np.asarray(figsize, dtype=float))
    if wanted.shape not in ((1,), (2,)) or not (wanted > 0).all():
        raise ValueError(f"figsize must be a positive number or a pair of them, not {figsize!r}")
    return float((wanted / size[: len(wanted)]).min())


class Canvas:
    """A picture of the rectangle ``(left, right, bottom, top)``, at ``inches`` for each unit.

    ``options`` are those of Sage's ``show`` and ``save``. A ``figsize`` among them scales the
    whole picture, with its text.
    """

    def __init__(
        self, box: tuple[float, float, float, float], inches: float, options: dict[str, Any]
    ) -> None:
        optional("Graphics")
        left, right, bottom, top = box
        size = inches * np.array([right - left, top - bottom])
        self.inches = inches
        #: The length of a printer's point, in which sizes of text are given.
        self.point = 1 / (72 * inches)
        self._zoom = _zoom(size, options.get("figsize"))
        self._thinning = min(self._zoom, 1)  # or lines would hide the arrows of a small picture
        view = {"xmin": left, "xmax": right, "ymin": bottom, "ymax": top}
        self._options = {"axes": False, "aspect_ratio": 1, **view, **options}
        self._options["figsize"] = (self._zoom * size).tolist()
        self._parts: list[Any] = []

    def _add(self, shape: str, *data: Any, **style: Any) -> None:
        self._parts.extend(optional(shape)(*data, zorder=len(self._parts) + 1, **style))

    def fill(self, points: Any, color: str, alpha: float = 1.0) -> None:
        self._add("polygon2d", np.asarray(points).tolist(), color=color, alpha=alpha, thickness=0)

    def face(self, points: Any, color: str, edge: str, thickness: float) -> None:
        style = {"color": color, "edgecolor": edge, "thickness": self._thinning * thickness}
        self._add("polygon2d", np.asarray(points).tolist(), **style)

    def discs(self, points: Any, diameter: float) -> None:
        """Draw white discs to write on, ``diameter`` points across."""
        style = {"color": "white", "faceted": True, "markeredgecolor": "black"}
        size = round((self._zoom * diameter) ** 2)
        self._add("point2d", np.asarray(points).tolist(), size=size, **style)

    def line(self, points: Any, color: str, thickness: float, **style: Any) -> None:
        style |= {"color": color, "thickness": self._thinning * thickness}
        self._add("line2d", np.asarray(points).tolist(), **style)

    def dots(self, points: Any, size: float, color: str = "black") -> None:
        self._add("point2d", np.asarray(points).tolist(), color=color, size=size)

    def arrow(self, tail: Points, head: Points, color: str, width: float) -> None:
        self._add("arrow2d", tail.tolist(), head.tolist(), color=color, width=width, arrowsize=2.2)

    def is_legible(self, size: float) -> bool:
        return size * self._zoom >= LEAST_FONT

    def text(self, text: str, point: Any, size: float, color: str = "black", **style: Any) -> None:
        """Write ``text`` as it is, unless it would be too small to read."""
        if self.is_legible(size):
            size *= self._zoom
            place = tuple(map(float, point))
            self._add("text", text.replace("$", r"\$"), place, fontsize=size, color=color, **style)

    def ring_of_labels(self, texts: list[str], centre: Points) -> None:
        """Write ``texts`` clockwise round the unit circle at ``centre``, if they fit."""
        size = min(11.0, 0.95 * 72 * self.inches * 2 * math.pi / max(len(texts), 1))
        upright = len(texts) <= 45 and all(len(text) <= 2 for text in texts)
        for k, text in enumerate(texts if self.is_legible(size) else ()):
            turn = k / len(texts)
            reach = 0.06 + 0.3 * size * (2 if upright else len(text)) * self.point
            angle = 0 if upright else (90 if turn < 0.5 else 270) - 360 * turn
            self.text(text, centre + on_circle(turn, 1 + reach), size, rotation=float(angle % 360))

    def key(self, entries: list[tuple[str, str]], middle: Any) -> None:
        """Write what colours mean, side by side round the point ``middle``."""
        point = self.point
        widths = np.array([32 + 5.4 * len(words) for _, words in entries]) * point
        lefts = np.cumsum(widths) - widths - widths.sum() / 2 + 8 * point
        for left, (color, words) in zip(lefts if self.is_legible(10) else (), entries):
            place = np.add(middle, (left, 0))
            self.fill(place + point * np.array([(0, -5), (11, -5), (11, 6), (0, 6)]), color)
            self.text(words, place + (16 * point, 0), 10, horizontal_alignment="left")

    def graphics(self) -> Any:
        picture = optional("Graphics")()
        for part in self._parts:
            picture.add_primitive(part)
        picture._set_extra_kwds(self._options)
        return picture
