"""``sage-heffter list``: all embeddings of a graph, or its genus distribution."""

from __future__ import annotations

from argparse import Namespace
from itertools import islice
from typing import Any

from .._api.searches.all_embeddings import embeddings, genus_distribution
from .._errors import FileFormatError
from .inputs import graphs_in
from .listings import outputs_of_listing, sharing, total_line, write_and_count


def list_embeddings(options: Namespace) -> bool:
    """List and count."""
    outputs = outputs_of_listing(options)
    graph = int(options.graph) if options.graph.isdecimal() else _only_graph(options)
    with sharing(options) as arguments:
        if options.distribution:
            counts = genus_distribution(graph, **arguments)
            lines = [f"genus {genus}: {count}" for genus, count in counts.items()]
            outputs.report([*lines, total_line("rotation systems", sum(counts.values()), options)])
        else:
            surface = {"genus": options.genus, "crosscaps": options.crosscaps}
            found = embeddings(graph, **surface, seed=options.seed, **arguments)
            write_and_count(found, options, outputs)
    return True


def _only_graph(options: Namespace) -> Any:
    import networkx

    (labels, edges), *others = islice(graphs_in(options.graph, options), 2)
    if others:
        raise FileFormatError("the file holds several graphs: choose one with --index, from 0")
    graph = networkx.MultiGraph()
    graph.add_nodes_from(labels)
    graph.add_edges_from((labels[x], labels[y]) for x, y in edges)
    return graph
