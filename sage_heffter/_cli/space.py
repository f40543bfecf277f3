"""``sage-heffter space``: build a Heffter space."""

from __future__ import annotations

import sys
from argparse import Namespace

from .._api.searches.spaces import heffter_space
from .._conversion.abelian import group_named
from .._errors import FileFormatError
from .._files.places import require_writable
from .._files.streams import suffix_of
from .messages import space_summary


def space(options: Namespace) -> bool:
    """Write the space as JSON: to the file that ``-o`` names, or else to standard output."""
    v, path = options.v, options.output
    if path != "-":
        if suffix_of(path) != ".json":
            raise FileFormatError(f"a Heffter space is written as JSON; end {path!r} in .json")
        require_writable(path)
    if options.group is not None and group_named(options.group).order != 2 * v + 1:
        options.parser.error(f"{v} points need a group of order {2 * v + 1}")
    found = heffter_space(
        v, options.k, options.r, group=options.group, seed=options.seed, effort=options.effort
    )
    if path == "-":
        found.export(sys.stdout, "json")
        print(space_summary(found), file=sys.stderr)
    else:
        found.export(path)
        print(space_summary(found), f"wrote {path}", sep="\n")
    return True
