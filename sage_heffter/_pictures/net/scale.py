"""How large to draw a net, and which labels it then has room for.

A net is drawn at most as wide as a page, unless the names of its vertices need more. The letters
on its cut sides take room from the names. In a simple graph the two ends of a side already tell
where it is glued, so there the letters are left out before the picture outgrows the page, and
the discs round the names are made *snug*, so that they leave the small faces to be seen.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._net.net import Net, as_places
from ..canvas import POINTS_PER_INCH
from ..shapes import Points

#: Widths in inches: the least, the usual greatest, the most that a page or a notebook shows
#: without much shrinking, and the most that the names may ask for.
_SMALL = 3.5
_USUAL = 7.5
_PAGE = 9.0
_POSTER = 24.0
#: The range of sizes of the names, in points.
_SMALL_FONT = 7.5
_LARGE_FONT = 11.0
#: The height of the label of a vertex, and its least width, in a font of size 1.
_LABEL_HEIGHT = 1.7
#: How much less the diameter of a snug disc is, in a font of size 1.
_SNUG = 0.32
#: Names of up to so many characters stand in discs, and longer ones in boxes.
_LONGEST_IN_A_DISC = 3
#: The width that the label of a vertex may have, where an edge is 1 long.
_DISC = 0.36
_BOX = 0.54


class Scale(NamedTuple):
    #: The length of a typical edge, in inches.
    inches: float
    #: The size of the names in points, or 0 if they are left out.
    font: float
    #: Whether there is room to give every cut side a letter.
    has_letters: bool
    #: Whether the discs are snug.
    is_snug: bool = False


def bounds(net: Net) -> tuple[Points, Points]:
    """Return the lower left and the upper right corner of the least rectangle round ``net``."""
    points = np.vstack((net.points, *net.bends.values()))
    return points.min(axis=0), points.max(axis=0)


def fit_in_discs(names: list[str]) -> bool:
    return max(map(len, names)) <= _LONGEST_IN_A_DISC


def label_size(names: list[str], *, snug: bool = False) -> Points:
    """Return the width and the height of the largest label of a vertex, in a font of size 1."""
    width = max(_LABEL_HEIGHT, 0.5 + 0.62 * max(map(len, names))) - (_SNUG if snug else 0)
    return np.array([width, width if fit_in_discs(names) else _LABEL_HEIGHT])


def unlabelled_scale(net: Net) -> Scale:
    extent = extent_of(net)
    width = min(max(0.8 * extent, _SMALL), _USUAL)
    return Scale(width / extent, 0, False)


def labelled_scale(net: Net, names: list[str], *, needs_letters: bool) -> Scale:
    """Return the scale at which ``names``, one for each copy of a vertex, can be read, if any."""
    places = as_places(net.points)
    least_gap = min((abs(places[k:] - places[:-k]).min() for k in range(1, len(places))), default=1)
    clearance = net.clearance()
    widest = _DISC if fit_in_discs(names) else _BOX
    scale = _scale_for(net, names, min(widest, 0.8 * least_gap, 1.5 * clearance))
    fits_the_page = scale.font and scale.inches * extent_of(net) <= _PAGE
    if needs_letters or fits_the_page:
        return scale._replace(has_letters=bool(scale.font))
    if fit_in_discs(names):
        return _scale_for(net, names, min(_DISC, 0.95 * least_gap, 1.6 * clearance), snug=True)
    return scale


def extent_of(net: Net) -> float:
    """Return the greater of the width and the height of ``net``, and at least 1."""
    low, high = bounds(net)
    return max(*(high - low), 1)


def _scale_for(net: Net, names: list[str], label_width: float, *, snug: bool = False) -> Scale:
    """Return the scale for labels that are ``label_width`` wide, where an edge is 1 long."""
    usual = unlabelled_scale(net)
    extent = extent_of(net)
    font_per_inch = POINTS_PER_INCH * label_width / label_size(names, snug=snug)[0]
    least_inches = _SMALL_FONT / font_per_inch
    if least_inches * extent > _POSTER:
        return usual
    inches = max(usual.inches, least_inches)
    return Scale(inches, min(_LARGE_FONT, max(_SMALL_FONT, inches * font_per_inch)), False, snug)
