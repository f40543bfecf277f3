"""Labels in files: JSON, percent-encoded so that no other program alters it."""

from __future__ import annotations

import json
import re
from collections.abc import Hashable, Sequence
from typing import Any
from urllib.parse import quote, unquote

from ..._base.limits import require_within
from ..._embedding.labels import in_order, label_text
from ..._errors import FileFormatError

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,3999}")
_JSON_STRING = re.compile(r'"(?:[^"\\]|\\.)*"')
_NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def display_text(label: Hashable) -> str:
    """Return the text of ``label``, less the characters that XML cannot hold."""
    return _NOT_IN_XML.sub("\ufffd", label_text(label))


def _as_json(label: Hashable) -> Any:
    if isinstance(label, tuple):
        return [_as_json(part) for part in label]
    if isinstance(label, frozenset):
        return {"set": [_as_json(part) for part in in_order(label)]}
    return label if isinstance(label, int) else str(label)


def _from_json(value: Any) -> Hashable:
    if isinstance(value, list):
        return tuple(map(_from_json, value))
    if isinstance(value, dict) and list(value) == ["set"] and isinstance(value["set"], list):
        return frozenset(map(_from_json, value["set"]))
    if type(value) not in (int, str):
        raise ValueError(value)
    label: Hashable = value
    return label


def encoded(labels: Sequence[Hashable]) -> list[str]:
    """Return a code for each label. Those of other types than JSON's are kept as their text."""
    first: dict[str, Hashable] = {}
    for label in labels:
        code = quote(json.dumps(_as_json(label), separators=(",", ":")), safe="[],:")
        if first.setdefault(code, label) is not label:
            raise FileFormatError(
                f"two vertices would both be written as {label_text(label)!r}; relabel one of them"
            )
    return list(first)


def decoded(node: str, code: str | None) -> Hashable:
    """Return the label of a node: what its code says, or else its id."""
    if code is None:
        return int(node) if _INTEGER.fullmatch(node) else node
    text = unquote(code)
    depth = 0
    for bracket in re.findall(r"[\[\]]", _JSON_STRING.sub("", text)):
        depth += 1 if bracket == "[" else -1
        require_within("nesting", depth, f"the label of node {node!r}")
    try:
        return _from_json(json.loads(text))
    except (ValueError, RecursionError):
        raise FileFormatError(f"node {node!r} has a damaged label_code, {code[:40]!r}") from None
