"""Each bound, reduction and exact search by itself, held to a least genus that is known otherwise.

The public calls stop at the first method that settles a graph, and so would hide a fault in the
others. The tests try a sample of these graphs, and the sweeps thousands.
"""

import random

import networkx

from sage_heffter._genus.block import Block
from sage_heffter._genus.bounds import by_subgraphs, by_weights
from sage_heffter._genus.exact import Question
from sage_heffter._genus.weights import corner_weights
from sage_heffter._search.budget import Budget
from sage_heffter._search.quotient import Quotient


def small_block(seed):
    """Return a 2-connected graph that is not planar: dense, sparse, bipartite or with triangles."""
    rng = random.Random(seed)
    while True:
        order = rng.randrange(6, 12)
        if seed % 3:
            graph = networkx.gnm_random_graph(order, order + rng.randrange(4, 10), seed=rng)
        else:
            graph = networkx.bipartite.random_graph(order // 2, order - order // 2, 0.7, seed=rng)
        for _ in range(rng.randrange(3)):
            neighbours = rng.sample(sorted(graph), rng.choice((2, 3)))
            graph.add_edges_from([(len(graph), x) for x in neighbours])
        is_small = graph.size() <= len(graph) + 10
        if is_small and networkx.is_biconnected(graph) and not networkx.is_planar(graph):
            return graph


def faults(graph, orientable, least):
    """Return the parts that disagree with ``least``, the Euler genus of a non-planar block."""
    edges = sorted((min(edge), max(edge)) for edge in graph.edges)
    weights = corner_weights(Quotient(len(graph), edges))
    block = Block(edges, 0)
    bounds = {
        "weights": by_weights(weights).euler_genus,
        "subgraphs": by_subgraphs(edges).euler_genus,
        "bound of the reduction": max(block.bound.euler_genus, block.triangle_bound),
    }
    found = [name for name, bound in bounds.items() if bound > least]
    for name, own in (("whole", weights), ("reduced", block.weights)):
        for method in (-1, 0, 2, 4):
            for most in (least - 1 - orientable, least):
                question = Question(own.graph.order, own.graph.edges, orientable, most, 0)
                search = question.search(own, method)
                Budget().run(search)
                if search.has_found != (most == least):
                    found.append(f"search {method} of the {name} block for {most}")
    return found
