"""Heffter spaces as JSON.

A space is one object. ``group`` is the name of its group, as in the files of arrays.
``systems`` is a list of systems, each a list of blocks, each a list of points. A point is an
integer in Z_v, a list of coordinates in a product, and the text of a polynomial in a field::

    {"format_version": 1, "group": "Z_7", "systems": [[[1, 2, -3]]]}

Only ``systems`` is required.
"""

from __future__ import annotations

import json
import re
from typing import Any, NamedTuple

from .._errors import FileFormatError
from .._notation.group_names import full_name
from .._spaces.space import Space

_VERSION = 1
_KEYS = ("format_version", "group", "systems")
#: Other text may come first. That is no JSON, but it is no array either, and the error says so.
_OPENING = re.compile(r'[^\[{]*\{.*?"systems"\s*:\s*\[(?!\s*["{])', re.DOTALL)


class StatedSpace(NamedTuple):
    """What a text says, not yet checked."""

    systems: list[Any]
    group_name: str | None
    #: The keys that mean nothing here.
    unread_keys: list[str]


def holds_a_space(text: str) -> bool:
    """Return whether ``text`` starts as a JSON object with ``systems`` anywhere in it."""
    return _OPENING.match(text) is not None


def as_json(space: Space) -> str:
    group = space.group

    def written(point: int) -> Any:
        if group.has_one_factor:
            return point
        return group.text(point) if group.polynomial else group.coordinates(point).tolist()

    systems = [
        json.dumps([[written(point) for point in block] for block in system.tolist()])
        for system in space.systems
    ]
    lines = [
        "{",
        f'  "format_version": {_VERSION},',
        f'  "group": {json.dumps(full_name(group))},',
        '  "systems": [',
        ",\n".join(f"    {system}" for system in systems),
        "  ]",
        "}",
    ]
    return "\n".join(lines)


def _without_repeated_keys(members: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in members:
        if key in found:
            raise FileFormatError(f"the JSON has the key {key!r} twice")
        found[key] = value
    return found


def parse(text: str) -> StatedSpace:
    try:
        data = json.loads(text.lstrip("\ufeff"), object_pairs_hook=_without_repeated_keys)
    except RecursionError:
        raise FileFormatError("the JSON is nested too deeply for a Heffter space") from None
    except FileFormatError:
        raise
    except ValueError as error:
        raise FileFormatError(
            f"a Heffter space is read from JSON, and this is none: {error}"
        ) from None
    if not isinstance(data, dict) or not isinstance(data.get("systems"), list):
        raise FileFormatError('a Heffter space is a JSON object with a list "systems"')
    version = data.get("format_version", _VERSION)
    if version not in (_VERSION, str(_VERSION)):
        raise FileFormatError(
            f"this space has the format version {version!r}, but only {_VERSION} is read; "
            "upgrade sage_heffter"
        )
    group = data.get("group")
    unread = [key for key in data if key not in _KEYS]
    return StatedSpace(data["systems"], None if group is None else str(group), unread)
