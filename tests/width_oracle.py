"""Widths by brute force, from their definitions. This imports nothing from sage_heffter.

A map is given as in ``map_oracle``. Its flags are the triangles of its barycentric subdivision,
and a closed curve is a set of their sides.
"""

import itertools
import math

import networkx
from map_oracle import flag_moves

#: The corners of a flag's triangle. Move i changes corner i, and crosses the side opposite to it.
VERTEX, EDGE, FACE = range(3)


class Subdivision:
    def __init__(self, rotations, twisted=()):
        along, corner, across = flag_moves(rotations, twisted)
        self.moves = (along, corner, across)
        self.flags = list(along)
        self.points = [self.orbits({0, 1, 2} - {kind}) for kind in range(3)]

    def orbits(self, kinds, cut=()):
        """Return the orbit of each flag under some moves, which never cross a side in ``cut``."""
        orbit_of = {}
        for start in self.flags:
            reached = [start]
            for flag in reached:
                if flag not in orbit_of:
                    orbit_of[flag] = start
                    reached += [self.moves[i][flag] for i in kinds if self.side(flag, i) not in cut]
        return orbit_of

    def side(self, flag, kind):
        return kind, min(flag, self.moves[kind][flag])

    def bounds_a_disc(self, curve):
        """Return whether cutting along a simple closed curve leaves a disc on one side only."""
        part_of = self.orbits(range(3), curve)
        parts = set(part_of.values())
        for part in parts if len(parts) == 2 else ():
            flags = [flag for flag in self.flags if part_of[flag] == part]
            points = {(i, self.points[i][flag]) for flag in flags for i in range(3)}
            sides = {self.side(flag, i) for flag in flags for i in range(3)}
            if len(points) - len(sides) + len(flags) == 1:
                return True
        return False

    def width(self, through, most=math.inf):
        """Return the fewest vertices on a curve that bounds no disc and passes ``through`` too."""
        kind = FACE if through == EDGE else EDGE
        sides = {
            self.side(flag, kind): [(i, self.points[i][flag]) for i in (VERTEX, through)]
            for flag in self.flags
        }
        graph = networkx.Graph((side, ("end", end)) for side in sides for end in sides[side])

        def curves(path, length):
            for node in graph[path[-1]]:
                if len(path) == length and node == path[0]:
                    yield {side for side in path if side in sides}
                elif len(path) < length and node not in path:
                    yield from curves([*path, node], length)

        starts = [("end", (VERTEX, flag)) for flag in set(self.points[VERTEX].values())]
        for count in range(1, min(len(starts), most) + 1):
            found = {frozenset(curve) for start in starts for curve in curves([start], 4 * count)}
            if not all(map(self.bounds_a_disc, found)):
                return count
        return math.inf


def edge_width(rotations, twisted=()):
    return Subdivision(rotations, twisted).width(EDGE)


def face_width(rotations, twisted=()):
    return Subdivision(rotations, twisted).width(FACE)


def is_contractible(rotations, twisted, edges):
    """Return whether the cycle with these names of edges bounds a disc."""
    cut = Subdivision(rotations, twisted)
    flags = [(x, k, sense) for x, k, sense in cut.flags if rotations[x][k] in edges]
    return cut.bounds_a_disc({cut.side(flag, FACE) for flag in flags})


def is_polyhedral(rotations, twisted=()):
    names = set(itertools.chain(*rotations.values()))
    ends = [[x for x in rotations for e in rotations[x] if e == name] for name in names]
    graph = networkx.Graph(ends)
    if graph.size() < len(names) or networkx.number_of_selfloops(graph):
        return False
    is_wide = Subdivision(rotations, twisted).width(FACE, most=2) > 2
    return is_wide and networkx.node_connectivity(graph) >= 3
