"""``sage-heffter convert``."""

from __future__ import annotations

from argparse import Namespace
from itertools import chain

from .._api.surfaces.current_graph import CurrentGraph
from .._errors import FileFormatError
from .inputs import Input, array_behind
from .outputs import Outputs

#: LaTeX and plain text mean the array. Where there is none, they mean what there is instead.
_FOR_A_SURFACE = {"latex": "rotations_latex", "tabular": "rotations_latex"}
_FOR_LOGS = {"latex": "logs_latex", "tabular": "logs_latex", "text": "logs"}


def convert(options: Namespace) -> bool:
    """Write what one file holds in other formats."""
    source = Input(options.file, options)
    if source.holds_a_space:
        raise FileFormatError(
            "the file holds a Heffter space, which has no format but JSON; "
            "sage-heffter check takes it"
        )
    if source.holds_logs:
        write_current_graph(
            source.current_graph(), Outputs(options, default_picture="current_graph")
        )
    elif source.holds_surfaces:
        _convert_surfaces(source, Outputs(options, default_picture="wheel"))
    else:
        _convert_array(source, Outputs(options, default_picture="array"))
    return True


def _convert_array(source: Input, outputs: Outputs) -> None:
    array = source.array()
    if outputs.need_a_surface:
        raise FileFormatError(
            "the file holds an array, not a surface; sage-heffter build --array embeds it"
        )
    outputs.write(array, [])


def write_current_graph(current_graph: CurrentGraph, outputs: Outputs) -> None:
    """Write a current graph; the formats of surfaces get the surface that it derives."""
    outputs.replace_formats(_FOR_LOGS)
    outputs.write(None, [current_graph.derived_embedding()], current_graph)


def _convert_surfaces(source: Input, outputs: Outputs) -> None:
    """Write one surface, or a stream of them as it comes."""
    are_several, surfaces = source.surfaces()
    first = next(surfaces)
    array = array_behind(first)
    if array is None:
        outputs.replace_formats(_FOR_A_SURFACE)
    if are_several and not outputs.hold_many:
        raise FileFormatError(
            "the file holds several surfaces, but the output takes one; choose it with --index"
        )
    outputs.write(array, chain([first], surfaces))
