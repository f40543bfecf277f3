"""A file that opens with a JSON object. Its keys come in any order, so all are looked at."""

from __future__ import annotations

import json
import re

_OPENS = re.compile(r'[\ufeff\s]*\{\s*"[^"\n]*"\s*:')
#: A key whose value is a list of lists, or a dictionary of lists.
_KEY_OF_ROWS = re.compile(r'"([^"\n]{1,99})"\s*:\s*(?=(?:\[|\{\s*"[^"\n]{0,99}"\s*:)\s*\[)')


def opens_an_object(opening: str) -> bool:
    return _OPENS.match(opening) is not None


def ends_inside_the_object(opening: str) -> bool:
    """Return whether a text opens with an object, and more of its keys may follow."""
    return opens_an_object(opening) and _end_of_value(opening[opening.index("{") :]) is None


def keys_of_rows(text: str) -> dict[str, int]:
    """Return the keys under which rows may stand, each with where its first value starts."""
    return {match[1]: match.end() for match in reversed(list(_KEY_OF_ROWS.finditer(text)))}


def member_alone(key: str, rest: str) -> str:
    """Return the object that has only ``key``, and the value with which ``rest`` starts."""
    end = _end_of_value(rest)
    return f'{{"{key}": ' + (rest if end is None else rest[:end] + "}")


def _end_of_value(text: str) -> int | None:
    try:
        return json.JSONDecoder().raw_decode(text)[1]
    except (ValueError, RecursionError):
        return None
