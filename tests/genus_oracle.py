"""The least genus, by published formulas and by plain search. It imports nothing from sage_heffter.

Each gives the *Euler genus*: twice the handles, or the crosscaps.
"""


def _up(numerator, denominator):
    return max(0, -(-numerator // denominator))


def of_complete(n, orientable):
    """Ringel and Youngs; a planar graph needs no crosscap."""
    if n < 5:
        return 0
    if orientable:
        return 2 * _up((n - 3) * (n - 4), 12)
    return 3 if n == 7 else _up((n - 3) * (n - 4), 6)


def of_complete_bipartite(m, n, orientable):
    if min(m, n) < 3:
        return 0
    return 2 * _up((m - 2) * (n - 2), 4) if orientable else _up((m - 2) * (n - 2), 2)


def by_triangles(order, size, orientable):
    """Euler's lower bound for a simple graph."""
    excess = size - 3 * order + 6
    return 2 * _up(excess, 6) if orientable else _up(excess, 3)


def crosscaps_of_complete_tripartite(large, middle, small):
    """Ellingham, Stephens and Zha. Their three exceptions need one more."""
    is_exception = (large, middle, small) in ((3, 3, 3), (4, 4, 1), (4, 4, 3))
    return _up((large - 2) * (middle + small - 2), 2) + is_exception


def by_plain_search(graph, orientable):
    """Return the least Euler genus of a connected simple networkx graph; 0 if it is planar."""
    most = 0
    while not has_embedding(graph, most, may_twist=most > 0 and not orientable):
        most += 2 if orientable else 1
    return most


def has_embedding(graph, most, may_twist):
    """Return whether there is one of Euler genus at most ``most``, non-orientable if it may twist.

    The edges are added in every possible way, and the faces are traced afresh after each. Only
    an embedding that has too large a genus already is abandoned.
    """
    order = [max(graph, key=graph.degree)]
    while len(order) < len(graph):
        rest = (x for x in graph if x not in order)
        order.append(max(rest, key=lambda x: sum(y in order for y in graph[x])))
    edges = [(u, v) for k, v in enumerate(order) for u in order[:k] if u in graph[v]]
    return _extends({order[0]: []}, set(), edges, most, may_twist)


def _extends(rotation, twisted, edges, most, may_twist):
    """A spanning tree has no twists, so the surface is orientable just if no other edge has one."""
    if _euler_genus(rotation, twisted) > most:
        return False
    if not edges:
        return bool(twisted) == may_twist
    (u, v), *rest = edges
    at_u, at_v = rotation[u], rotation.get(v, [])
    twists = [twisted, twisted | {(u, v), (v, u)}] if may_twist and at_v else [twisted]
    return any(
        _extends(
            {**rotation, u: [*at_u[:i], v, *at_u[i:]], v: [*at_v[:j], u, *at_v[j:]]},
            twist,
            rest,
            most,
            may_twist,
        )
        for i in range(max(1, len(at_u)))
        for j in range(max(1, len(at_v)))
        for twist in twists
    )


def _euler_genus(rotation, twisted):
    """Each face is walked twice, once in each direction."""
    unwalked = {(x, y, sense) for x in rotation for y in rotation[x] for sense in (1, -1)}
    size = len(unwalked) // 4
    walks = 0
    while unwalked:
        walks += 1
        x, y, sense = next(iter(unwalked))
        while (x, y, sense) in unwalked:
            unwalked.remove((x, y, sense))
            sense = -sense if (x, y) in twisted else sense
            x, y = y, rotation[y][(rotation[y].index(x) + sense) % len(rotation[y])]
    return 2 - len(rotation) + size - max(1, walks // 2)
