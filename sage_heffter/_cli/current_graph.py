"""``sage-heffter current-graph``: find a current graph to order."""

from __future__ import annotations

from argparse import Namespace

from .._api.searches.current_graphs import find_current_graph
from .._conversion.abelian import group_named
from .convert import write_current_graph
from .messages import summary
from .outputs import Outputs


def current_graph(options: Namespace) -> bool:
    """Print the logs and what they derive, and write the files that ``-o`` names."""
    if group_named(options.group).order < 3:
        options.parser.error("a triangulation needs a group with at least three elements")
    outputs = Outputs(options, default_picture="current_graph")
    found = find_current_graph(
        options.group,
        index=options.index,
        vortices=options.vortices,
        orientable=not options.non_orientable,
        seed=options.seed,
        effort=options.effort,
    )
    write_current_graph(found, outputs)
    outputs.report([found.to_string(), f"derived: {summary(found.derived_embedding())}"])
    return True
