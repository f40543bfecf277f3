r"""The logs of a current graph, as text.

This is what is written::

    Current graph of index 2 over Z_6
    [0] 1 x 5 3
    [1] 5 2* 4* 1 x 3

The first line names the group. With one log there is no label. A star marks a twisted edge, and
subscripts, as in ``2_1``, tell apart the edges where a log has one current several times. Where
the group is not cyclic, a line ``subgroup: (1,0) (0,2)`` gives generators of the subgroup whose
elements have log 0.

The reader also takes a paper's table. Entries may be parted by commas or by LaTeX's ``&``, and
logs by line ends, semicolons or ``\\``. Labels may be ``[0]``, ``0.``, ``0:``, ``(0)`` or ``0)``,
perhaps after a word as in ``Row 0:``; where there are labels, a line without one goes on with the
log above. ``(mod 7)`` after a log names the group. ``#`` and ``%`` start a remark. Every other word
must be an entry.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from .._currents.logs import Logs, entry_text
from .._errors import FileFormatError
from .._notation.entries import MINUS, plain
from .._notation.group_names import full_name
from .surfaces.surface_format import Format

_REMARK = re.compile(r"(?<!\\)[#%].*")
_TITLE = re.compile(
    r"(?:current graph|cascade|logs?)(?: of index (?P<index>[0-9]{1,9}))?"
    r"(?: over (?P<group>.+)|,? \(?mod(?:ulo)? (?P<modulus>[0-9]{1,10})\)?[.:]?)",
    re.IGNORECASE,
)
_SUBGROUP = re.compile(r"subgroup ?:(.*)", re.IGNORECASE)
#: The two places where the group is named after the logs: ``(mod 7)``, and as ``latex()`` does.
_MODULUS = re.compile(r"(?:\\[pb]?mod *|\bmod(?:ulo)? +)([0-9]{1,10})[ ).]*(?=;|$)", re.MULTILINE)
_LATEX_GROUP = re.compile(r"\\text\{over \}(.+?)(?: = 0)?\$*$")

_LABEL_WORD = r"\s*(?:(?i:log|row|face|circuit) ?)?"
_LABEL = re.compile(_LABEL_WORD + r"(?:\[ ?([0-9]{1,9}) ?\][.:]?|([0-9]{1,9}) ?[.:](?![0-9]))")
#: Parentheses also enclose logs and tuples. So these are labels only if the first row has one.
_LABEL_IN_PARENTHESES = re.compile(_LABEL_WORD + r"\(? ?([0-9]{1,9}) ?\)[.:]?(?=.*\w)")

_LATEX_ROW_END = re.compile(r"\\\\(?:\[[-0-9.]+[a-z]{2}\])?")
#: LaTeX that only arranges a table, or changes the font.
_LATEX_LAYOUT = re.compile(
    r"\\begin\{(?:array|tabular)\}\s*\{(?:[^{}]|\{[^{}]*\})*\}"
    r"|\\(?:begin|end)\{[a-zA-Z]+\*?\}"
    r"|\\(?:hline|q?quad|left|right|(?:top|mid|bottom)rule|(?:math|text)(?:bf|rm|it)|text|mbox)\b"
    r"|\\(?:displaystyle|ensuremath)\b"
    r"|\\[,;:! \[\]]|[~&]"
)
#: How LaTeX spells parts of entries. The letter ``x1`` is typeset as ``x{}_{1}``.
_LATEX_SPELLINGS = {
    r"\infty": "∞",
    r"\ast": "*",
    "\N{ASTERISK OPERATOR}": "*",
    r"\_": "_",
    "{}_": "",
}
_BETWEEN_LISTS = re.compile(r"\]\s*,\s*\[")
_SIGN_IN_A_SUM = re.compile(r"(?<=\w) +([-+]) +(?=\w)")
#: A tuple of integers with what is attached to it, or else anything up to a separator.
_TUPLE_OR_WORD = re.compile(r"-?\([-+0-9, ]+\)[_*^0-9]*|[^\s,;()\[\]]+")
_WORD = re.compile(r"[^\s,;()\[\]]+")
_QUOTES = re.compile(r"""["`“”‘’]|(?<![\w'])'([^\s',]+)'""")


class Table(NamedTuple):
    """What a text says, before the group is known."""

    group_names: list[str]
    stated_index: int | None
    #: The text of the subgroup's generators, and that of the logs, without markup.
    subgroup: str | None
    body: str


def title(logs: Logs) -> str:
    return f"Current graph of index {logs.dual.order} over {full_name(logs.group)}"


def subgroup_generators(logs: Logs) -> str:
    """Return generators of the subgroup whose elements have log 0."""
    generators = [x for x in logs.dual.translations.generators().tolist() if x]
    return " ".join(map(logs.group.text, generators or [0]))


def as_text(logs: Logs) -> str:
    group, index = logs.group, logs.dual.order
    lines = [title(logs)]
    if index > 1 and not group.has_one_factor:
        lines.append(f"subgroup: {subgroup_generators(logs)}")
    for number, log in enumerate(logs.entries()):
        label = [f"[{number}]"] if index > 1 else []
        lines.append(" ".join(label + [entry_text(group, entry) for entry in log]))
    return "\n".join(lines)


def _lines(text: str) -> list[str]:
    """Return the lines that are not blank, without remarks and without a spreadsheet's padding."""
    lines = plain(text).replace("\ufeff", "").replace(MINUS, "-").split("\n")
    tidy = (_REMARK.sub("", line).strip(' \t,;"') for line in lines)
    return [line for line in tidy if line]


def has_title(opening: str) -> bool:
    """Return whether a file that starts so says that it holds logs."""
    return any(_TITLE.fullmatch(line) for line in _lines(opening)[:1])


def table_in(text: str) -> Table:
    """Return the parts of ``text``."""
    subgroup = stated_index = None
    group_names: list[str] = []
    body: list[str] = []
    for line in _lines(text):
        if match := _TITLE.fullmatch(line):
            if group_names or body:
                raise FileFormatError(f"the text must hold one current graph, but goes on {line!r}")
            group_names.append(match["modulus"] or match["group"].rstrip(".:"))
            stated_index = int(match["index"]) if match["index"] else None
        elif match := _SUBGROUP.fullmatch(line):
            subgroup = match[1]
        else:
            group_names += _LATEX_GROUP.findall(line)
            body.append(_LATEX_GROUP.sub("", line))
    table = _without_markup("\n".join(body))
    group_names += _MODULUS.findall(table)
    return Table(group_names, stated_index, subgroup, _MODULUS.sub("", table))


def logs_in(table: Table, *, has_tuples: bool) -> list[list[str]]:
    """Return the entries of each log, in a group whose elements may be written as tuples."""
    logs = _labelled(_rows(table.body, has_tuples))
    if table.stated_index not in (None, len(logs)):
        raise FileFormatError(
            f"the title states index {table.stated_index}, but the number of logs is {len(logs)}; "
            "a log that runs over several lines needs a label, as [0]"
        )
    return [words_in(log, has_tuples=has_tuples) for log in logs]


def _without_markup(body: str) -> str:
    """Return a table with a line for each row, without LaTeX's markup and without quotes."""
    if _LATEX_ROW_END.search(body) or "&" in body:
        body = _LATEX_ROW_END.sub("\n", body.replace("\n", " "))
    body = _LATEX_LAYOUT.sub(" ", body)
    for spelling, meaning in _LATEX_SPELLINGS.items():
        body = body.replace(spelling, meaning)
    return re.sub(r"[${}]", "", _QUOTES.sub(r"\1", body))


def _rows(table: str, has_tuples: bool) -> list[str]:
    """Return the rows of a table, of which one line may hold several."""
    if _BETWEEN_LISTS.search(table):  # Python's list of lists
        table = re.sub(r"[\[\]]", " ", _BETWEEN_LISTS.sub(";", table.replace("\n", " ")))
    rows = []
    for line in table.split("\n"):
        rows += [line] if _is_row_of_cells(line, has_tuples) else line.split(";")
    return [row for row in rows if _WORD.search(row)]


def _is_row_of_cells(line: str, has_tuples: bool) -> bool:
    """Return whether ``line`` has one entry at most between semicolons, as from a spreadsheet."""
    label = _LABEL.match(line) or _LABEL_IN_PARENTHESES.match(line)
    cells = line[label.end() if label else 0 :].split(";")
    return all(len(words_in(cell, has_tuples=has_tuples)) <= 1 for cell in cells)


def _labelled(rows: list[str]) -> list[str]:
    """Return the logs in the order of their labels; without labels, each row is a log."""
    pattern = _LABEL_IN_PARENTHESES if rows and _LABEL_IN_PARENTHESES.match(rows[0]) else _LABEL
    labels = [pattern.match(row) for row in rows]
    if not any(labels):
        return rows
    if labels[0] is None:
        raise FileFormatError(f"{rows[0].strip()[:60]!r} stands before the first labelled log")
    numbers: list[int] = []
    logs: list[list[str]] = []
    for row, label in zip(rows, labels):
        if label:
            numbers.append(int(label[1] or label[2]))
            logs.append([row[label.end() :]])
        else:
            logs[-1].append(row)
    if sorted(numbers) != list(range(len(numbers))):
        shown = ", ".join(map(str, numbers[:20]))
        raise FileFormatError(f"the logs must be labelled 0, 1, ... once each, not {shown}")
    return [" ".join(logs[numbers.index(number)]) for number in range(len(numbers))]


def words_in(log: str, *, has_tuples: bool) -> list[str]:
    """Return the entries of a log. Unless elements are tuples, brackets only enclose the log."""
    if not has_tuples:
        return _WORD.findall(log)
    return _TUPLE_OR_WORD.findall(_SIGN_IN_A_SUM.sub(r"\1", log))


FORMAT = Format("logs", (".logs",), has_title)
