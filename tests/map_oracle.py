"""An independent checker for maps with loops and parallel edges, and for arrays over groups.

It imports nothing from sage_heffter. A map is a dictionary of lists of edge names, and a
collection of twisted names. A flag is a vertex, a place in its list and a sense.
"""

import itertools
from collections import Counter


def flag_moves(rotations, twisted=()):
    """Return the three involutions: along the edge, round the corner, and across the edge."""
    ends = {}
    for x, names in rotations.items():
        for k, name in enumerate(names):
            ends.setdefault(name, []).append((x, k))
    along, corner, across = {}, {}, {}
    for name, pair in ends.items():
        for (x, k), far in (pair, pair[::-1]):
            for sense in (1, -1):
                along[x, k, sense] = (*far, sense if name in twisted else -sense)
                corner[x, k, sense] = (x, (k + sense) % len(rotations[x]), -sense)
                across[x, k, sense] = (x, k, -sense)
    return along, corner, across


def faces(rotations, twisted=()):
    """Return the vertices round each face."""
    along, corner, _ = flag_moves(rotations, twisted)
    left, found = dict.fromkeys(along), []
    while left:
        flag, face = next(iter(left)), []
        while flag in left:
            face.append(flag[0])
            del left[flag], left[along[flag]]
            flag = corner[along[flag]]
        found.append(face)
    return found


def surface(rotations, twisted=()):
    """Return whether the surface is orientable, and its handles or crosscaps."""
    moves = flag_moves(rotations, twisted)
    reached = [(next(iter(moves[0])), False)]
    seen = set(reached)
    for flag, parity in reached:
        new = {(move[flag], not parity) for move in moves} - seen
        seen |= new
        reached += new
    is_orientable = len(seen) == len(moves[0])
    chi = len(rotations) - len(moves[0]) // 4 + len(faces(rotations, twisted))
    return is_orientable, (2 - chi) // (1 + is_orientable)


def isomorphisms(first, second):
    """Yield every bijection of the flags of two maps that respects the three involutions."""
    ours, theirs = flag_moves(*first), flag_moves(*second)
    root = next(iter(ours[0]))
    for start in theirs[0] if len(ours[0]) == len(theirs[0]) else ():
        image, reached = {root: start}, [root]
        for flag, (here, there) in ((x, pair) for x in reached for pair in zip(ours, theirs)):
            if here[flag] not in image:
                reached.append(here[flag])
            if image.setdefault(here[flag], there[image[flag]]) != there[image[flag]]:
                break
        else:
            yield image


def code(moves):
    """Return what the three involutions of two maps share just if the maps are isomorphic."""

    def seen_from(root):
        number, reached = {root: 0}, [root]
        for flag in reached:
            for move in moves:
                if move[flag] not in number:
                    number[move[flag]] = len(reached)
                    reached.append(move[flag])
        return tuple(number[move[flag]] for flag in reached for move in moves)

    return min(map(seen_from, moves[0]))


def rotation_systems(edges):
    """Yield every rotation system of a multigraph, whose edges are named by their places."""
    ends = {}
    for name, edge in enumerate(edges):
        for x in edge:
            ends.setdefault(x, []).append(name)
    orders = [[[first, *p] for p in itertools.permutations(rest)] for first, *rest in ends.values()]
    return (dict(zip(ends, rotations)) for rotations in itertools.product(*orders))


def are_equal(first, second):
    """Return whether some isomorphism keeps every vertex and every sense."""
    return any(
        all((a[0], a[2]) == (b[0], b[2]) for a, b in image.items())
        for image in isomorphisms(first, second)
    )


# Groups are tuples of moduli, and their elements are tuples.


def add(moduli, *elements):
    return tuple(sum(parts) % m for *parts, m in zip(*elements, moduli))


def negative(moduli, x):
    return tuple(-a % m for a, m in zip(x, moduli))


def elements(moduli):
    return list(itertools.product(*map(range, moduli)))


def span(moduli, generators):
    reached = [(0,) * len(moduli)]
    for x in reached:
        reached += {add(moduli, x, a) for a in generators} - set(reached)
    return set(reached)


def is_simple(moduli, line):
    """Return whether no proper run of ``line`` sums to zero."""
    runs = (line[i:j] for i, j in itertools.combinations(range(len(line) + 1), 2))
    return all(any(add(moduli, *run)) for run in runs if len(run) < len(line))


def fold(moduli, entries):
    counts = Counter(x for a in entries for x in (a, negative(moduli, a)))
    missed = set(elements(moduli)) - set(counts)
    is_even = len(set(counts.values())) == 1 and span(moduli, missed) == missed
    return max(counts.values()) if is_even else None


def developed(moduli, line):
    """Return the closed walks that repeat the steps of ``line``, each once."""
    left, walks = dict.fromkeys(elements(moduli)), []
    while left:
        x, walk = next(iter(left)), []
        while x in left:
            del left[x]
            for step in line:
                walk.append(x)
                x = add(moduli, x, step)
        walks.append(walk)
    return walks


def knight_visits(pattern, rows, columns):
    """Return how many cells the knight visits, with these directions of the lines."""
    m, n = len(pattern), len(pattern[0])
    place, seen = (0, next(j for j in range(n) if pattern[0][j])), set()
    while place not in seen:
        seen.add(place)
        i, j = place
        j = next(y for d in range(1, n + 1) if pattern[i][y := (j + d * rows[i]) % n])
        place = next(x for d in range(1, m + 1) if pattern[x := (i + d * columns[j]) % m][j]), j
    return len(seen)
