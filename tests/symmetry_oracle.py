"""Plain checks of symmetry and of current graphs to order. It imports nothing from sage_heffter."""

from collections import Counter
from itertools import combinations, permutations, product

import current_graph_oracle
import map_oracle
import oracle


def _corners(rotation, twisted, rename):
    """Return the faces, each as its corners, which do not tell its start or its direction."""
    faces = ([rename(x) for x in face] for face in oracle.trace(rotation, twisted))
    return Counter(
        frozenset((frozenset((face[i - 2], x)), face[i - 1]) for i, x in enumerate(face))
        for face in faces
    )


def is_kept(rotation, twisted, permutation):
    """Return whether a permutation of the vertices sends faces to faces."""
    return _corners(rotation, twisted, permutation) == _corners(rotation, twisted, lambda x: x)


def derived_triangulation(C, moduli):
    """Return the vortex vertices and the orientability of what a current graph derives.

    Return ``None`` unless that is a triangulation by the complete graph on the group, and by
    further vertices that are each joined to all of it.
    """
    rotations, twisted, letters = C.rotations(), set(C.twisted_edges()), C.letters()
    first_end = {}
    for x, names in rotations.items():
        for name in names:
            first_end.setdefault(name, x)
    currents = {}
    for name, (tail, _, current) in C.currents().items():
        element = tuple(map(int, current)) if len(moduli) > 1 else (int(current),)
        leaves_first_end = tail == first_end[name] or name in twisted
        currents[name] = element if leaves_first_end else map_oracle.negative(moduli, element)
    derived = current_graph_oracle.derived(moduli, rotations, currents, twisted, letters)
    if derived is None:
        return None
    around, twists, letter_after = derived
    edges = {edge: frozenset(x for x, _ in edge) for names in around.values() for edge in names}
    if Counter(edges.values()) != Counter(map(frozenset, combinations(around, 2))):
        return None
    rotation = {x: [min(edges[edge] - {x}) for edge in names] for x, names in around.items()}
    twisted_pairs = [tuple(edges[edge]) for edge in twists]
    cut_up = current_graph_oracle.faces(around, twists, letter_after)
    vortices, rest = divmod(sum(isinstance(face[-1], str) for face in cut_up), len(around))
    if (
        rest
        or set(map(len, cut_up)) != {3}
        or vortices not in _possible_vortices(rotation, twisted_pairs)
    ):
        return None
    return vortices, oracle.is_orientable(rotation, twisted_pairs)


def _possible_vortices(rotation, twisted):
    """Return the numbers of Hamilton faces that may be vortices, if the others are triangles."""
    faces = oracle.trace(rotation, twisted)
    long_faces = [face for face in faces if len(face) != 3]
    if any(sorted(face) != sorted(rotation) for face in long_faces):
        return []
    return [0, 1, 2] if len(rotation) == 3 and not long_faces else [len(long_faces)]


def cyclic_embeddings(v, index, with_twists):
    """Yield the rotations and twists of each embedding of K_v that x -> x + index keeps."""
    orbits = {
        frozenset(frozenset(((x + t) % v, (y + t) % v)) for t in range(0, v, index))
        for x, y in combinations(range(v), 2)
    }
    # An edge whose ends a translation exchanges is on a dead-end arc, and is never twisted.
    full = [orbit for orbit in orbits if len(orbit) == v // index and with_twists]
    logs = [(1, *rest) for rest in permutations(range(2, v))]
    for chosen in product(logs, repeat=index):
        rotation = {x: [(x + d) % v for d in chosen[x % index]] for x in range(v)}
        for twists in product((False, True), repeat=len(full)):
            yield rotation, [tuple(e) for orbit, is_on in zip(full, twists) if is_on for e in orbit]


def cyclic_triangulations(v, index):
    """Return the vortices and the orientability of all that current graphs over Z_v derive."""
    return {
        (vortices, oracle.is_orientable(rotation, twisted))
        for rotation, twisted in cyclic_embeddings(v, index, with_twists=True)
        for vortices in _possible_vortices(rotation, twisted)
    }
