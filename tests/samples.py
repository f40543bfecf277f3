"""Arrays and maps with known properties, and strategies for random ones."""

from hypothesis import strategies as st

from sage_heffter import Embedding, HeffterArray

# From Dinitz and Mattern, arXiv:1505.04070.
H33 = [[-8, -2, -9], [7, -3, -4], [1, 5, -6]]
H34 = [[1, 2, 3, -6], [8, -12, -7, 11], [-9, 10, 4, -5]]
H35 = [[6, 7, -10, -4, 1], [-9, 5, 2, -11, 13], [3, -12, 8, 15, -14]]
H38 = [
    [-13, -11, 6, 3, 10, -8, 14, -1],
    [4, -7, 17, 19, 5, -16, -2, -20],
    [9, 18, -23, -22, -15, 24, -12, 21],
]

# Found by computer search.
_ = None
SQUARE_5_3 = HeffterArray(
    [
        [1, -6, 5, _, _],
        [_, -10, 3, 7, _],
        [_, _, -8, -9, -14],
        [11, _, _, 2, -13],
        [-12, -15, _, _, -4],
    ]
)
SQUARE_4_3 = HeffterArray([[-1, -8, 9, _], [_, -6, -7, -12], [5, _, -2, -3], [-4, -11, _, -10]])
RELATIVE = HeffterArray([[-1, -8, 9], [5, -2, -3], [-4, 10, -6]], 21)
WEAK = HeffterArray([[1, -16, -10, -8], [2, 4, -15, 9], [3, "±14", 5, 11], ["±6", -7, "±13", -12]])
WEAK_RELATIVE = HeffterArray([[1, 2, "∓3"], [5, "±9", 10], ["±6", 7, 11]], 24)
ORIENTABLE_COLUMNS = [(1, 5, -6), (2, 7, -9), (11, 10, 3)]
TWISTED_COLUMNS = [(-6, 5, 1), (2, 7, -9), (3, 10, 11)]

ARRAYS = {
    "tight": HeffterArray(H35),
    "partial": SQUARE_5_3,
    "no orderings": SQUARE_4_3,
    "relative": RELATIVE,
    "weak": WEAK,
    "weak relative": WEAK_RELATIVE,
}

BIEMBEDDINGS = {
    "tight": HeffterArray(H35).biembedding(),
    "square": HeffterArray(H33).biembedding(),
    "mirrored": HeffterArray(H34).biembedding().mirror(),
    "not simple": HeffterArray(H38).biembedding(H38),
    "partial": SQUARE_5_3.biembedding(),
    "relative": RELATIVE.biembedding(),
    "weak": WEAK.biembedding(),
    "weak, orientable": WEAK_RELATIVE.biembedding(WEAK_RELATIVE.rows(), ORIENTABLE_COLUMNS),
    "weak, twisted": WEAK_RELATIVE.biembedding(WEAK_RELATIVE.rows(), TWISTED_COLUMNS),
}

K7_ON_TORUS = {x: [(x + d) % 7 for d in (1, 3, 2, 6, 4, 5)] for x in range(7)}
TETRAHEDRON = {0: [1, 2, 3], 1: [0, 3, 2], 2: [0, 1, 3], 3: [0, 2, 1]}

SURFACES = {
    **BIEMBEDDINGS,
    "vertex": Embedding({0: []}),
    "edge": Embedding({-1: [5], 5: [-1]}),
    "torus": Embedding(K7_ON_TORUS),
    "projective plane": Embedding({0: [1, 2], 1: [0, 2], 2: [0, 1]}, [(0, 1)]),
}


def relabelled(rotation, labels):
    name = dict(zip(rotation, labels))
    return {name[x]: [name[y] for y in around] for x, around in rotation.items()}


def band_array(n, k=3, gap=1):
    """Return an H_n(n;k), for odd n and k = 3 or 5, that fills k diagonals ``gap`` apart.

    Each diagonal is a coset of the subgroup of order n, run through at a constant slope.
    """
    starts = {3: (1, 2, -3), 5: (1, 3, 4, 5, -13)}[k]
    grid = [[None] * n for _ in range(n)]
    for d, start in enumerate(starts):
        slope = 1 - k if d == k // 2 else 1
        for i in range(n):
            grid[i][(i + gap * d) % n] = (2 * k + 1) * slope * i + start
    return HeffterArray(grid, (2 * k + 1) * n)


@st.composite
def maps(draw, most_vertices=7, twists=True):
    """Draw the rotation system and the twisted edges of a connected simple graph."""
    order = draw(st.integers(2, most_vertices))
    tree = {(draw(st.integers(0, y - 1)), y) for y in range(1, order)}
    pairs = [(x, y) for y in range(order) for x in range(y)]
    edges = [pair for pair in pairs if draw(st.booleans()) or pair in tree]
    rotation = {
        x: draw(st.permutations([a + b - x for a, b in edges if x in (a, b)])) for x in range(order)
    }
    twisted = draw(st.lists(st.sampled_from(edges), unique=True)) if twists else []
    return rotation, twisted


@st.composite
def damaged(draw, data, alphabet):
    """Draw ``data`` with a few stretches cut out, repeated or overwritten."""
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        stop = start + draw(st.sampled_from([0, 1, 1, 2, 7, 60, len(data)]))
        patch = draw(st.sampled_from([data[:0], 2 * data[start:stop], *alphabet]))
        data = data[:start] + patch + data[stop:]
    return data


@st.composite
def multigraphs(draw, most_vertices=4, most_more=4):
    """Draw the edge rotations and the twisted edges of a connected multigraph."""
    order = draw(st.integers(1, most_vertices))
    vertex = st.integers(0, order - 1)
    edges = [(draw(st.integers(0, y - 1)), y) for y in range(1, order)]
    edges += draw(st.lists(st.tuples(vertex, vertex), min_size=1, max_size=most_more))
    rotations = {
        x: draw(st.permutations([e for e, ends in enumerate(edges) for y in ends if y == x]))
        for x in range(order)
    }
    return rotations, draw(st.lists(st.integers(0, len(edges) - 1), unique=True))


def klein_bottle(m, n):
    """Return the grid of m by n squares whose last row is glued to its first in reverse."""

    def at(i, j):
        return i % m, (j if 0 <= i < m else -j) % n

    steps = ((1, 0), (0, 1), (-1, 0), (0, -1))
    return Embedding(
        {(i, j): [at(i + a, j + b) for a, b in steps] for i in range(m) for j in range(n)},
        [((m - 1, j), at(m, j)) for j in range(n)],
    )


def torus_grid(m, n):
    """Return the grid of m by n squares on the torus."""
    steps = ((1, 0), (0, 1), (-1, 0), (0, -1))
    cells = [(i, j) for i in range(m) for j in range(n)]
    return Embedding({(i, j): [((i + a) % m, (j + b) % n) for a, b in steps] for i, j in cells})
