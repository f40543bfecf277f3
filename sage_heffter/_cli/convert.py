"""``sage-heffter convert``."""

from __future__ import annotations

from argparse import Namespace

from .._errors import FileFormatError
from .inputs import Input
from .outputs import Outputs, array_in


def convert(options: Namespace) -> bool:
    """Write what one file holds in other formats; a stream of surfaces passes as it comes."""
    source = Input(options.file, options)
    outputs = Outputs(options, default_picture="wheel" if source.holds_surfaces else "array")
    if not source.holds_surfaces:
        array = source.array()
        if outputs.need_a_surface:
            raise FileFormatError(
                "the file holds an array, not a surface; sage-heffter build --array embeds it"
            )
        outputs.write(array, [])
        return True
    are_several, surfaces = source.surfaces()
    if are_several and not outputs.hold_many:
        raise FileFormatError(
            "the file holds several surfaces, but the output takes one; choose it with --index"
        )
    if are_several:
        outputs.write(None, surfaces)
    else:
        surface = next(surfaces)
        outputs.write(array_in(surface) if outputs.need_an_array else None, [surface])
    return True
