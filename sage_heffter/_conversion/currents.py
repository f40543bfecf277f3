"""The entries of logs and the currents of edges, as Sage's users give them."""

from __future__ import annotations

import numbers
import re
from collections.abc import Hashable
from typing import Any

from .._base.groups import Group
from .._currents.drawn import Current
from .._currents.logs import Entry, Marked, log_name, marked
from .._errors import InvalidEmbeddingError
from .._notation.latex import with_greek_letters
from .abelian import cell_of

_LETTER = re.compile(r"(?:[^\W\d_]|∞)[\w']{0,40}")
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_MARKS = re.compile(r"(?P<current>.+?)(?:_(?P<copy>[1-9][0-9]{0,8}))?(?P<star>\^?\*)?")


def _element(group: Group, given: Any) -> int | None:
    """Return the number of the element ``given``, if it is one.

    In Z_v, an integer between -v and v stays as it is, so that errors can quote it.
    """
    if group.has_one_factor:
        is_integer = isinstance(given, numbers.Integral) and not isinstance(given, bool)
        if is_integer or (isinstance(given, str) and _INTEGER.fullmatch(given)):
            number = int(given)
            return number if abs(number) < group.order else number % group.order
    cell = cell_of(group, given)
    return cell if type(cell) is int else None


def element_of(group: Group, given: Any, what: str) -> int:
    """Return the number of the element ``given``, or say that ``what`` is none."""
    number = _element(group, given)
    if number is None:
        raise InvalidEmbeddingError(f"{what}, {given!r}, is not an element of {group.name()}")
    return number % group.order


def is_letter(group: Group, given: Any) -> bool:
    """Return whether ``given`` may name a vortex; the variable of a field may not."""
    if not isinstance(given, str) or not _LETTER.fullmatch(given):
        return False
    return not group.polynomial or _element(group, given) is None


def _entry(group: Group, given: Any) -> Entry | None:
    if not isinstance(given, str) or _INTEGER.fullmatch(given):
        return _element(group, given)
    if is_letter(group, given):
        return given
    match = _MARKS.fullmatch(given)
    if match and (match["copy"] or match["star"]):
        current = _element(group, match["current"])
        if current is not None:
            return Marked(current, int(match["copy"] or 0), bool(match["star"]))
    element = _element(group, given)  # a field's generator may be a Greek letter too
    if element is None and is_letter(group, letter := with_greek_letters(given)):
        return letter
    return element


def entries_of(group: Group, logs: list[list[Any]]) -> list[list[Entry]]:
    """Return the entries of ``logs``, which hold elements, letters, and the text of either."""
    result = []
    for number, log in enumerate(logs):
        entries: list[Any] = [_entry(group, given) for given in log]
        if None in entries:
            place = entries.index(None)
            name = log_name(number, logs)
            raise InvalidEmbeddingError(
                f"entry {place} of {name}, {repr(log[place])[:60]}, is neither an element of "
                f"{group.name()} nor a letter"
            )
        result.append(entries)
    return result


def with_twists(group: Group, log: list[Entry], twisted: list[Any], name: str) -> list[Entry]:
    """Return ``log``, which is called ``name``, with the currents ``twisted`` marked so."""
    wanted = {element_of(group, given, "a twisted current"): given for given in twisted}
    missed = dict(wanted)
    result = list(log)
    for place, entry in enumerate(log):
        if isinstance(entry, str):
            continue
        element = marked(entry).current % group.order
        if element in wanted:
            result[place] = marked(entry)._replace(is_twisted=True)
            missed.pop(element, None)
    if missed:
        given = next(iter(missed.values()))
        raise InvalidEmbeddingError(f"{given!r} is given as twisted, but is not in {name}")
    return result


def current_of(group: Group, edge: Hashable, given: Any) -> Current:
    """Return the current of ``edge``, given as an element or as (tail, head, element)."""
    what = f"the current of the edge {edge!r}"
    is_triple = isinstance(given, (tuple, list)) and len(given) == 3
    # With three factors, an element is a triple too, but its last part is an integer.
    if is_triple and (len(group.moduli) != 3 or not isinstance(given[2], numbers.Integral)):
        tail, head, element = given
        return Current(element_of(group, element, what), (tail, head))
    return Current(element_of(group, given, what), None)
