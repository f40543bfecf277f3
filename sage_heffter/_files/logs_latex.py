"""The logs of a current graph as a formula of LaTeX, with a row for each log."""

from __future__ import annotations

import math
import re

from .._base.groups import Group
from .._currents.logs import Entry, Logs, Marked, entry_text
from .._notation.latex import GREEK, columns_that_fit, escape_text, width_of
from .._notation.typeset import group_name, polynomial

_SYMBOLS = {**GREEK, "∞": r"\infty"}


def _letter(letter: str) -> str:
    match = re.fullmatch(
        r"(?P<head>.)(?:(?P<underscore>_?)(?P<digits>[0-9]+))?(?P<primes>'*)", letter
    )
    if match is None or not (match["head"].isascii() or match["head"] in _SYMBOLS):
        return rf"\mbox{{{escape_text(letter)}}}"
    head = _SYMBOLS.get(match["head"], match["head"])
    if not match["digits"]:
        return head + match["primes"]
    # The letters x1 and x_1 look the same, but each is read back as itself.
    gap = "" if match["underscore"] else "{}"
    return f"{head}{gap}_{{{match['digits']}}}{match['primes']}"


def _element(group: Group, element: int) -> str:
    text = group.text(element)
    return polynomial(text, group.variable) if group.polynomial else text


def _entry(group: Group, entry: Entry) -> str:
    if isinstance(entry, str):
        return _letter(entry)
    if not isinstance(entry, Marked):
        return _element(group, entry)
    copy = f"_{{{entry.copy}}}" if entry.copy else ""
    star = "^{*}" if entry.is_twisted else ""
    return f"{{{_element(group, entry.current)}}}{copy}{star}"


def _entries_that_fit(logs: Logs, beside: str) -> int:
    texts = {entry_text(logs.group, entry) for log in logs.entries() for entry in log}
    return columns_that_fit(texts, width_of(beside))


def with_group(logs: Logs) -> str:
    """Return the logs and the name of their group, which stands below if there is no room."""
    table, name = as_formula(logs), rf"\text{{over }} {group_name(logs.group)}"
    longest = max(map(len, logs.entries()))
    if longest <= _entries_that_fit(logs, beside=f"[0] over {logs.group.name()}"):
        return rf"{table} \quad {name}"
    return f"\\begin{{array}}{{c}}\n{table} \\\\\n{name}\n\\end{{array}}"


def as_formula(logs: Logs) -> str:
    """Return an ``array`` that fits the width of a page, and that the reader of logs takes back.

    A long log goes on in further rows, which have no label.
    """
    group, entries = logs.group, logs.entries()
    longest = max(map(len, entries))
    fitting = _entries_that_fit(logs, beside="[0] ")
    columns = math.ceil(longest / math.ceil(longest / fitting))  # rows of nearly equal length
    rows = []
    for number, log in enumerate(entries):
        cells = [_entry(group, entry) for entry in log]
        for start in range(0, len(cells), columns):
            label = f"{{[{number}]}}" if start == 0 else ""
            rows.append(" & ".join([label, *cells[start : start + columns]]))
    body = " \\\\\n".join(rows)
    return f"\\begin{{array}}{{l{'r' * columns}}}\n{body}\n\\end{{array}}"
