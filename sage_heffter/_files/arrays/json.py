"""JSON: an object with the rows, the modulus and the version of the format."""

from __future__ import annotations

import json
import re

from ..._array.cells import Cells
from ..._array.table import Table
from ..._errors import FileFormatError
from ..format import ArrayFormat
from . import brackets

JSON_VERSION = 1

_FENCE_OR_COMMENT = re.compile(r"^(?:```|//|#).*", re.MULTILINE)
_JSON_OBJECT = re.compile(r'\s*\{\s*"')


def _json_rows(text: str) -> str:
    """Return the rows of a JSON object as bracketed text, each on the line where it stood."""
    try:
        document = json.loads(text, parse_int=float)
    except RecursionError:
        raise FileFormatError("the JSON text is nested too deeply") from None
    except json.JSONDecodeError as error:
        raise FileFormatError(f"line {error.lineno}: broken JSON: {error.msg}") from None
    version = str(document.get("format_version", JSON_VERSION)).removesuffix(".0")
    if version != str(JSON_VERSION):
        raise FileFormatError(
            f"the file has format_version {version[:40]}, but this release "
            f"reads version {JSON_VERSION}; upgrade sage_heffter"
        )
    keys = list(re.finditer(r'(?<!\\)"rows"\s*:\s*', text))
    if len(keys) != 1 or not isinstance(document.get("rows"), list):
        raise FileFormatError('the JSON object must have one list called "rows"')
    start = keys[0].end()
    _, stop = json.JSONDecoder(parse_int=float).raw_decode(text, start)
    return "\n" * text.count("\n", 0, start) + text[start:stop]


def as_json(cells: Cells) -> str:
    rows = ",\n".join(f"    {json.dumps(row, default=str)}" for row in cells.grid())
    return (
        f'{{\n  "format_version": {JSON_VERSION},\n  "modulus": {cells.modulus},\n'
        f'  "rows": [\n{rows}\n  ]\n}}'
    )


def _recognises(text: str) -> bool:
    return _JSON_OBJECT.match(_FENCE_OR_COMMENT.sub("", text)) is not None


def _read(text: str, modulus: int | None) -> Table:
    return brackets.FORMAT.read(_json_rows(_FENCE_OR_COMMENT.sub("", text)), modulus)


FORMAT = ArrayFormat("json", (".json",), _recognises, _read, as_json)
