"""``sage-heffter check``: say what a file holds, or what is wrong with it.

Reading a file verifies it, so the modules here only report, one for each kind of object. The
*facts* of an object or of a failure are what ``--json`` prints; without it the same is said in
lines of text.
"""

from __future__ import annotations

from argparse import Namespace

from ..inputs import Input
from ..messages import EXPECTED_ERRORS
from . import arrays, spaces, surfaces
from .reports import report_failure


def _report(source: Input, as_json: bool, with_invariants: bool) -> bool:
    """Report on the file, and return whether it is valid."""
    if source.holds_logs:
        surfaces.report_current_graph(source.current_graph(), as_json)
    elif source.holds_a_space:
        spaces.report_space(source.space(), as_json)
    elif source.holds_surfaces:
        are_several, found = source.surfaces()
        if are_several:
            surfaces.report_surfaces(found, as_json, with_invariants)
        else:
            surfaces.report_surface(next(found), as_json, with_invariants)
    else:
        tables = source.tables()
        if len(tables) > 1 or tables[0].cells is None:
            return arrays.report_tables(tables, as_json)
        arrays.report_array(tables[0].cells, tables[0].remarks, as_json)
    return True


def check(options: Namespace) -> bool:
    """Print what the file holds, or its faults; return whether it is valid."""
    counting = arrays.COUNTING
    try:
        source = Input(options.file, options)
        if source.holds_a_space:
            counting = spaces.COUNTING
        return _report(source, options.json, options.invariants)
    except BrokenPipeError:
        raise
    except EXPECTED_ERRORS as error:
        report_failure(error, options.json, counting)
        return False
