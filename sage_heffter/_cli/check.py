"""``sage-heffter check``."""

from __future__ import annotations

import json
from argparse import Namespace
from itertools import chain
from typing import Any

from .._api.array import HeffterArray
from .._api.biembedding import Biembedding
from .._api.embedding import Embedding
from .._api.surface_files import embedding_of
from .._errors import FileFormatError, InvalidArrayError
from .._files.arrays import printing
from .._files.streams import read_chunks
from .._files.surface_files import parse_surface, surface_format
from .._files.surfaces.document import invariants
from .._orderings.obstructions import why_none_compatible
from .._text.decoding import decode
from .messages import EXPECTED_ERRORS, cause, say, source, summary

_PROPERTIES = ("tight", "weak", "integer", "shiftable", "globally_simple")


def _read(name: str, modulus: int | None) -> HeffterArray | Embedding:
    """Return what the file holds, going by its contents and not by its name."""

    def limit(head: bytes) -> str:
        return "surface_bytes" if surface_format(head) else "array_bytes"

    chunks = read_chunks(source(name), limit)
    first = next(chunks)
    chunks = chain([first], chunks)
    if not surface_format(first):
        return HeffterArray.from_string(decode(b"".join(chunks)), modulus)
    if modulus is not None:
        raise FileFormatError("--modulus goes with an array, but the file holds a surface")
    return embedding_of(parse_surface(chunks))


def _array_facts(array: HeffterArray) -> dict[str, Any]:
    return {
        "kind": "array",
        "name": array._cells.name(),
        "rows": int(array.nrows()),
        "columns": int(array.ncols()),
        "modulus": int(array.modulus()),
        **{name: getattr(array, f"is_{name}")() for name in _PROPERTIES},
        "obstruction": why_none_compatible(array._cells),
    }


def _surface_facts(surface: Embedding) -> dict[str, Any]:
    return {
        "kind": "surface",
        **invariants(surface._surface),
        "face_counts": surface._surface.face_counts(),
        "faces_are_cycles": surface.faces_are_cycles(),
        "array": _array_facts(surface.array()) if isinstance(surface, Biembedding) else None,
    }


def _description(found: HeffterArray | Embedding) -> str:
    if isinstance(found, Biembedding):
        return f"{summary(found)}\nsource: {printing.title(found.array()._cells)}"
    if isinstance(found, Embedding):
        return summary(found)
    facts = _array_facts(found)
    answers = (
        f"{name.replace('_', ' ')}: {'yes' if facts[name] else 'no'}" for name in _PROPERTIES
    )
    lines = (printing.in_brief(found._cells), ", ".join(answers), facts["obstruction"])
    return "\n".join(filter(None, lines))


def _report_failure(error: BaseException, options: Namespace) -> None:
    faults, hints = [cause(error)], []
    if isinstance(error, InvalidArrayError):
        faults, hints = error.faults, error.hints
    if options.json:
        print(json.dumps({"valid": False, "faults": faults, "hints": hints}))
        return
    if len(faults) + len(hints) > 1:
        print(*(f"fault: {x}" for x in faults), *(f"hint: {x}" for x in hints), sep="\n")
        print("Rows and columns count from 0, and the lines of the file from 1.", flush=True)
    say(faults[0] + f" (and {len(faults) - 1} more)" * (len(faults) > 1))


def check(options: Namespace) -> bool:
    """Print what the file holds, or all of its faults; return whether it is valid."""
    try:
        found = _read(options.file, options.modulus)
    except EXPECTED_ERRORS as error:
        _report_failure(error, options)
        return False
    if options.json:
        facts = _array_facts(found) if isinstance(found, HeffterArray) else _surface_facts(found)
        print(json.dumps({"valid": True, **facts}))
    else:
        print(_description(found))
    return True
