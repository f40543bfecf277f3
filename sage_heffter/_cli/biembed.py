"""``sage-heffter biembed``: one biembedding of two given designs, or all."""

from __future__ import annotations

import sys
from argparse import Namespace

from .._api.searches.given_designs import biembeddings, find_biembedding
from .._errors import FileFormatError
from .._files.designs import Rows, read_designs
from .listings import outputs_of_listing, sharing, write_and_count
from .messages import counted
from .outputs import Outputs
from .results import check_and_write


def biembed(options: Namespace) -> bool:
    """Search, and write what is found."""
    search = {"orientable": options.orientable, "seed": options.seed}
    if options.all:
        outputs = outputs_of_listing(options)
        first, second = _two_designs(options.files)
        with sharing(options) as arguments:
            write_and_count(biembeddings(first, second, **search, **arguments), options, outputs)
        return True
    outputs = Outputs(options, default_picture="wheel")
    surface = find_biembedding(*_two_designs(options.files), **search, effort=options.effort)
    outputs.report(check_and_write(options, outputs, None, surface, [surface.certificate()]))
    return True


def _two_designs(names: list[str]) -> tuple[Rows, Rows]:
    """Return the two designs in the files, or the only one twice."""
    designs = []
    for name in names:
        found = read_designs(sys.stdin.buffer if name == "-" else name)
        if not found:
            raise FileFormatError(f"{name} holds no design")
        designs += found
    if len(designs) > 2:
        raise FileFormatError(
            f"expected two designs, or one to go with itself, not {counted(len(designs), 'design')}"
            "; a blank line, a remark or a title ends one"
        )
    return designs[0], designs[-1]
