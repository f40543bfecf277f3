"""``sage-heffter embed``: an embedding of least genus, or of at most a given genus."""

from __future__ import annotations

from argparse import Namespace
from itertools import islice
from typing import Any

from .._api.searches.least_genus import find_embedding, minimum_genus_embedding
from .._errors import FileFormatError
from .inputs import array_behind, graphs_in
from .outputs import Outputs
from .results import check_and_write


def _only_graph(options: Namespace) -> Any:
    import networkx

    (labels, edges), *others = islice(graphs_in(options.graph, options), 2)
    if others:
        raise FileFormatError("the file holds several graphs: choose one with --index, from 0")
    graph = networkx.MultiGraph()
    graph.add_nodes_from(labels)
    graph.add_edges_from((labels[x], labels[y]) for x, y in edges)
    return graph


def embed(options: Namespace) -> bool:
    """Search, cross-check and write."""
    outputs = Outputs(options, default_picture="wheel")
    if options.graph.isdecimal():
        if options.index is not None:
            options.parser.error("--index goes with a file")
        graph = int(options.graph)
    else:
        graph = _only_graph(options)

    search = {"seed": options.seed, "effort": options.effort}
    if options.genus is None and options.crosscaps is None:
        surface = minimum_genus_embedding(graph, orientable=not options.non_orientable, **search)
        remarks = ["No embedding of this kind has a smaller genus."]
    else:
        surface = find_embedding(graph, genus=options.genus, crosscaps=options.crosscaps, **search)
        remarks = []
    outputs.report(check_and_write(options, outputs, array_behind(surface), surface, remarks))
    return True
