"""What the text around a table says of its group and of its kind."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from .._base.groups import LARGEST_ORDER, Group
from .elements import HIDDEN, restored
from .group_names import mentions

#: How far from a table its caption may reach.
_REACH = 1500
_FLOAT = r"\{(?:(?:sub)?(?:table|figure)\*?|minipage|ex[a-z]{0,9}\*?)\}"
_FLOAT_EDGE = re.compile(rf"\\(begin|end){_FLOAT}")
_BLANK_LINE = re.compile(r"\n[ \t,;]*\n")
_COMMAND = re.compile(
    r"\\(?:begin|end|label|[hv]space\*?)\{[^{}]*\}|\\[a-zA-Z]+|\[[a-zA-Z!]{1,5}\]"
)
_PROSE = re.compile(rf"[^\W\d_]{{3}}|[_{HIDDEN}]")
_SUBCAPTION = re.compile(r"\\(?:sub)?caption(?:of)?\b.*")
_MODULUS = re.compile(r"""(?i)\bmodulus["']?[\s:=,;]{0,9}([0-9]{1,18})\b""")
_RESIDUES = re.compile(
    r"""(?:\b[pb]?[Mm]od(?:ulo)?|(?<![\w\\])v["']? ?[=:])["':=\s~${]{0,6}([0-9]{1,10})"""
    r"(?![\w^]|\.[0-9]| ?[-+*] ?\w|\s?\\cdot)"
)
_SUBGROUP = re.compile(r"H\}?_\{?([0-9]{1,10})\}? ?(?:\\left)?\(|^t: ([0-9]{1,10})$", re.MULTILINE)
_DECLARES = re.compile(
    r"""(?:^[ \t#%/"'{]{0,9}group["']?[ \t:=,;]{1,9}["']?"""
    r"""|^Array on a Cayley graph, .{0,80} over )\Z""",
    re.MULTILINE,
)
_NON_ZERO_SUM = re.compile(r"(?i:non-? ?zero[- ]sum)|\bN\}?(?:\\\w{1,9}\{)?H\b|\bNH_")
_KIND = re.compile(
    r"(?i)-fold\b|generali[sz]ed Heffter|\^\{?[0-9]{1,9}\}? ?(?:\\\w{1,9}\{)?N?H[_(}]"
)


@dataclass
class Caption:
    #: The group that is named as this package's files name it. The table is taken as it is then.
    declared: Group | None = None
    #: The groups that are only mentioned, the nearest first.
    groups: list[Group] = field(default_factory=list)
    #: Each ``t`` of an H_t that is mentioned.
    subgroup_orders: list[int] = field(default_factory=list)
    says_non_zero_sum: bool = False
    #: Whether it speaks of arrays that are not strictly Heffter arrays.
    says_generalized: bool = False


def stated_moduli(text: str) -> list[tuple[int, int]]:
    """Return each number that follows the word "modulus", and its position."""
    return [(int(match[1]), match.start()) for match in _MODULUS.finditer(text)]


def caption_of(before: str, after: str = "") -> Caption:
    """Return what is said just before a table, and just after it."""
    caption = Caption()
    groups: list[tuple[int, Group]] = []
    for text, table in ((restored(before), len(before)), (restored(after), 0)):
        for start, _, group in mentions(text):
            groups.append((abs(table - start), group))
            if _DECLARES.search(text, max(start - 120, 0), start):
                is_news = not caption.declared or (table and group != caption.declared)
                caption.declared = group if is_news else caption.declared
        for match in _RESIDUES.finditer(text):
            if 1 < int(match[1]) <= LARGEST_ORDER:  # "mod 8" says less than Z_21 does
                groups.append((abs(table - match.start()) + _REACH, Group.cyclic(int(match[1]))))
        found = [int(x or y) for x, y in _SUBGROUP.findall(text)]
        caption.subgroup_orders += found[::-1] if table else found
        caption.says_non_zero_sum |= bool(_NON_ZERO_SUM.search(text))
        caption.says_generalized |= caption.says_non_zero_sum or bool(_KIND.search(text))
    caption.groups = list(dict.fromkeys(x for _, x in sorted(groups, key=lambda pair: pair[0])))
    return caption


def around(
    text: str, previous: int | None, start: int, stop: int, following: int | None
) -> tuple[int, int]:
    """Return where the caption of the table from ``start`` to ``stop`` starts and stops.

    The table before it stops at ``previous``, and the next starts at ``following``.
    No text belongs to two tables.
    """
    first = max(0 if previous is None else _cut(text, previous, start), start - _REACH)
    last = min(len(text) if following is None else _cut(text, stop, following), stop + _REACH)
    return _paragraph_before(text, first, start), _paragraph_after(text, stop, last)


def _cut(text: str, start: int, stop: int) -> int:
    """Return where the text between two tables ceases to be about the first."""
    reach = min(stop, start + _REACH)
    if edge := _FLOAT_EDGE.search(text, start, reach):
        if edge[1] == "end":
            return edge.end()
        reach = stop = edge.start()
    line_end = text.find("\n", start, reach)
    blank = _BLANK_LINE.search(text, start, min(reach + 1, len(text)))
    if blank and not text[start : blank.start()].rstrip().endswith(":"):
        return blank.start()
    if caption := _SUBCAPTION.search(text, start, reach):
        return caption.end()
    if line_end < 0:
        modulus = re.compile(r"[^a-zA-Z]{0,9}(?:\\right.\s*)?\\[pb]?mod ?\{?[0-9]+").match(
            text, start, stop
        )
        return modulus.end() if modulus else start
    return start if text[start:line_end].rstrip(" $").endswith(":") else line_end


def _has_prose(text: str) -> bool:
    return _PROSE.search(_COMMAND.sub("", text)) is not None


def _paragraph_before(text: str, first: int, start: int) -> int:
    edges = list(_FLOAT_EDGE.finditer(text, first, start))
    if edges and edges[-1][1] == "end":
        first = edges[-1].end()
    elif edges and _has_prose(text[edges[-1].end() : start]):
        return edges[-1].end()
    blanks = reversed(list(_BLANK_LINE.finditer(text, first, start)))
    return next((x.end() for x in blanks if _has_prose(text[x.end() : start])), first)


def _paragraph_after(text: str, stop: int, last: int) -> int:
    if edge := _FLOAT_EDGE.search(text, stop, last):
        if edge[1] == "end":
            return edge.start()
        last = edge.start()
    blank = _BLANK_LINE.search(text, stop, last)
    return blank.start() if blank else last
