"""Canonical forms and automorphisms.

A *flag* is a dart with a sense of rotation. Numbering the vertices breadth first
from a flag turns the surface into a *code*: the rotations, in that numbering. The
least code is the canonical form, and two flags with equal codes differ by an
automorphism. Only flags of the rarest local kind are tried, a code is dropped at
the first row that is too large, and each automorphism found prunes its orbits.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._base.arithmetic import Ints, components, split
from .._base.progress import progress
from .explicit import ExplicitSurface, expanded
from .lifted import LiftedSurface
from .surface import Surface

_Row = tuple[int, ...]


class Symmetry(NamedTuple):
    #: The rotation at each vertex; neighbour ``y`` is ``2y``, or ``2y + 1`` by a twisted edge.
    code: tuple[_Row, ...]
    #: The vertices in the order that the code numbers them.
    vertices: list[int]
    #: Permutations of the vertices that generate the automorphism group.
    generators: list[Ints]


class _Numbering:
    """The breadth-first numbering from one flag, made row by row."""

    def __init__(self, stars: list[list[tuple[int, int, bool]]], x: int, place: int, sense: int):
        self.vertices = [x]
        self.senses = [sense]
        self.rows = self._rows(stars, place)

    def _rows(self, stars: list[list[tuple[int, int, bool]]], place: int) -> Iterator[_Row]:
        vertices, senses, places = self.vertices, self.senses, [place]
        number = {vertices[0]: 0}
        for x, sense, start in zip(vertices, senses, places):  # all three grow meanwhile
            star = stars[x]
            row = []
            for y, back, twisted in (
                star[start::-1] + star[:start:-1] if sense else star[start:] + star[:start]
            ):
                k = number.get(y)
                if k is None:
                    k = number[y] = len(vertices)
                    vertices.append(y)
                    senses.append(sense ^ twisted)
                    places.append(back)
                row.append(2 * k + (sense ^ twisted ^ senses[k]))
            yield tuple(row)

    def code_unless_above(self, bound: list[_Row]) -> list[_Row] | None:
        """Return the code, or ``None`` as soon as it is seen to exceed ``bound``."""
        code = []
        for other, row in zip(bound, self.rows):
            if row > other:
                return None
            code.append(row)
            if row < other:
                break
        return code + list(self.rows)


def _rarest_flags(graph: ExplicitSurface, both_senses: bool) -> Ints:
    """Return the flags, as ``2 * dart + sense``, of the rarest degree and face length."""
    darts = graph.darts(0, graph.order)
    lengths = graph.face_lengths(np.column_stack((darts.face_after, darts.face_before)).ravel())
    degrees = np.repeat(np.diff(graph.offsets)[graph.tails], 2)
    flags = np.arange(0, len(lengths), 1 if both_senses else 2)
    kinds = (degrees * (len(lengths) + 1) + lengths)[flags]
    distinct, counts = np.unique(kinds, return_counts=True)
    rarest: Ints = flags[kinds == distinct[counts.argmin()]]
    return rarest


def _automorphism(source: _Numbering, target: _Numbering) -> tuple[Ints, Ints]:
    """Return where each vertex goes, and whether its sense of rotation changes."""
    image, turned = (np.empty(len(source.vertices), dtype=np.int64) for _ in range(2))
    image[source.vertices] = target.vertices
    turned[source.vertices] = np.bitwise_xor(source.senses, target.senses)
    return image, turned


def _joined(graph: ExplicitSurface, flags: Ints, orbit: Ints, image: Ints, turned: Ints) -> Ints:
    """Return the least flag in the orbit of each, once an automorphism has been added."""
    tails, heads = graph.tails[flags >> 1], graph.heads[flags >> 1]
    moved = 2 * graph.find_darts(image[tails], image[heads]) + (flags & 1 ^ turned[tails])
    return components(len(flags), orbit, orbit[np.searchsorted(flags, moved)])[orbit]


def symmetry(surface: Surface, *, reflections: bool) -> Symmetry:
    """Return the canonical form and the automorphisms of ``surface``."""
    graph = expanded(surface, "the canonical form")
    if not graph.size:
        return Symmetry(((),), [0], [])
    flags = _rarest_flags(graph, reflections or not surface.is_orientable)
    generators = []
    if isinstance(surface, LiftedSurface) and not surface.alternates:
        units = surface.group.numbers(np.eye(len(surface.group.moduli), dtype=np.int64))
        generators += [surface.group.add(np.arange(surface.order), unit) for unit in units]
        flags = flags[graph.tails[flags >> 1] == 0]
    backs = graph.reverse - graph.offsets[graph.heads]
    stars = split(
        list(zip(graph.heads.tolist(), backs.tolist(), graph.twisted.tolist())), graph.offsets
    )

    def numbering(flag: int) -> _Numbering:
        x = int(graph.tails[flag >> 1])
        return _Numbering(stars, x, (flag >> 1) - int(graph.offsets[x]), flag & 1)

    best = numbering(int(flags[0]))
    least = list(best.rows)
    orbit = np.arange(len(flags))
    with progress("looking for symmetries") as report:
        for k in range(1, len(flags)):
            if orbit[k] < k:
                continue
            report(k / len(flags))
            other = numbering(int(flags[k]))
            code = other.code_unless_above(least)
            if code == least:
                image, turned = _automorphism(best, other)
                generators.append(image)
                orbit = _joined(graph, flags, orbit, image, turned)
            elif code is not None:
                best, least = other, code
    return Symmetry(tuple(least), best.vertices, generators)
