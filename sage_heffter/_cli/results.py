"""What the commands that make a surface do with it."""

from __future__ import annotations

from argparse import Namespace

from .._api.surfaces.embedding import Embedding
from .inputs import Array
from .messages import summary
from .outputs import Outputs


def check_and_write(
    options: Namespace,
    outputs: Outputs,
    array: Array | None,
    surface: Embedding,
    remarks: list[str],
) -> list[str]:
    """Cross-check the surface, only then write the files, and return the lines to print."""
    if outputs.has_surface_files:
        surface._surface.require_expandable("the export")
    report = surface.cross_check(routes="all" if "all" in (options.route or ()) else options.route)
    outputs.write(array, [surface])
    return [summary(surface), *remarks, f"\n{report}"]
