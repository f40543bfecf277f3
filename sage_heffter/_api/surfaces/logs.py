"""The arguments of :meth:`CurrentGraph.from_logs`: text or lists, and perhaps a group."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..._base.groups import Group
from ..._base.sequences import in_given_order
from ..._base.subgroups import Subgroup
from ..._conversion.abelian import group_named, group_of
from ..._conversion.currents import element_of, entries_of, with_twists
from ..._currents.listed import of_entries
from ..._currents.logs import Entry, Logs, log_name, marked
from ..._errors import FileFormatError, InvalidEmbeddingError
from ..._files.logs import logs_in, table_in, words_in


def read_logs(source: Any, given_group: Any, twisted: Any, generators: Any) -> Logs:
    """Return the current graph whose logs ``source`` gives."""
    if isinstance(source, str):
        table = table_in(source)
        group = _group(given_group, table.group_names)
        lists = logs_in(table, has_tuples=not group.has_one_factor)
        if generators is None and table.subgroup is not None:
            generators = _words(group, table.subgroup)
    else:
        group = _group(given_group, [])
        lists = _lists(group, source, "the logs", lambda log: in_given_order(log, "a log"))
    entries = entries_of(group, lists)
    for number, currents in enumerate(_twisted_currents(group, entries, twisted)):
        entries[number] = with_twists(group, entries[number], currents, log_name(number, entries))
    subgroup = None
    if generators is not None:
        elements = [element_of(group, x, "a generator of the subgroup") for x in generators]
        subgroup = Subgroup.generated_by(group, np.array(elements, dtype=np.int64))
    return of_entries(entries, group, subgroup)


def _twisted_currents(group: Group, entries: list[list[Entry]], twisted: Any) -> list[list[Any]]:
    """Return for each log the currents that the argument ``twisted`` names, if it names any."""
    if isinstance(twisted, str) and twisted == "odd":
        if not group.has_one_factor or group.order % 2:
            raise ValueError(f"twisted='odd' needs Z_v with v even, not {group.name()}")
        currents = [[marked(x).current for x in log if not isinstance(x, str)] for log in entries]
        return [[x for x in log if x % 2 == 1] for log in currents]
    lists = _lists(group, twisted, "twisted", list)
    if lists and len(lists) != len(entries):
        raise InvalidEmbeddingError(
            f"twisted must have a list of currents for each of the {len(entries)} logs"
        )
    return lists


def _group(given: Any, names_in_text: list[str]) -> Group:
    if given is None and not names_in_text:
        raise FileFormatError(
            "the logs do not say what the group is; give it, or start the text with a line "
            "such as 'Current graph over Z_7'"
        )
    group = group_named(names_in_text[0]) if given is None else group_of(given)
    for named in map(group_named, names_in_text):
        if named != group:
            raise FileFormatError(f"the text is over {named.name()}, not over {group.name()}")
    return group


def _words(group: Group, text: str) -> list[str]:
    return words_in(text, has_tuples=not group.has_one_factor)


def _is_log(group: Group, item: Any) -> bool:
    """Return whether ``item`` of a list is a whole log, and not one entry."""
    if isinstance(item, str):
        return len(_words(group, item)) > 1
    if isinstance(item, tuple) and not group.has_one_factor:
        return not item or not all(isinstance(part, numbers.Integral) for part in item)
    return isinstance(item, Iterable) and not hasattr(item, "parent")


def _lists(
    group: Group, source: Any, what: str, as_list: Callable[[Any], list[Any]]
) -> list[list[Any]]:
    """Return a list for each log; a single one need not be inside a list."""
    if not isinstance(source, Iterable) or isinstance(source, (bytes, str)):
        raise TypeError(f"{what} must be given as lists, not as {type(source).__name__}")
    items = as_list(source)
    if not items:
        return []
    if not _is_log(group, items[0]):
        return [items]
    lists = []
    for item in items:
        if isinstance(item, str):
            rows = logs_in(table_in(item), has_tuples=not group.has_one_factor)
            lists.append([x for row in rows for x in row])
        elif isinstance(item, Iterable):
            lists.append(as_list(item))
        else:
            raise TypeError(f"{what} must be a list for each log, but {item!r} is no list")
    return lists
