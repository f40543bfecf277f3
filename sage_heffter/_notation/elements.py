"""How people spell an element of a group: as a tuple, a polynomial or a power.

Such an element holds commas, spaces and brackets, which also part the cells of a table. So before
a text is cut into cells each element is *glued*: its characters move to a private range of
Unicode, where they part nothing. Text that must not be taken for elements or numbers is *hidden*
in a second such range. Both moves keep the length of the text, and :func:`restored` undoes them.

Nothing is ever evaluated but sums of multiples of powers.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

#: The characters of glued elements and of hidden text, as ranges for a pattern.
GLUED = "\ue000-\ue7ff"
HIDDEN = "\ue800-\uefff"
_MOVABLE = range(0x800)  # as far as Greek and Hebrew
_GLUE = {code: 0xE000 + code for code in _MOVABLE}
_HIDE = {code: 0xE800 + code for code in _MOVABLE if chr(code) not in "{}\n"}
_RESTORE = {new: old for table in (_GLUE, _HIDE) for old, new in table.items()}

_MOST_TERMS = 64
_INTEGER = r"[-+\u2212]?[0-9]{1,18}"
_EXPONENT = rf"\^(?:\s{{0,9}}{_INTEGER}|\{{ ?{_INTEGER} ?\}})"
#: GAP's name for the primitive root of a field: ``Z(31)``, ``Z(5^2)`` or ``Z(5,2)``.
_GAP_ROOT = r"Z\([0-9]{1,10}(?:[\^,] ?[0-9]{1,2})?\)"
_MARKUP = re.compile(r"\\(?:left|right|[,;! ])|[\s{}$_\\]")
_MARKUP_BETWEEN_DIGITS = re.compile(r"[0-9][\s{}$_\\]+[0-9]")
#: The point after a whole number that was kept as a float.
_POINT = re.compile(r"(?<=[0-9])\.0?(?![0-9.])")

#: These two patterns are for text without spaces and markup.
_TUPLE = re.compile(
    r"(?P<sign>[-+]?)[(\[](?P<coordinates>(?:[-+]?[0-9]{1,18},){0,63}[-+]?[0-9]{1,18}),?[)\]]"
)
_TERM = re.compile(
    r"(?P<sign>[-+]?)"
    r"(?:(?P<factor>[0-9]{1,18})(?![0-9^])(?:\*(?=\w))?)?"
    rf"(?:(?P<base>{_GAP_ROOT}|[^\W\d]\w*|[0-9]{{1,18}}(?=\^))(?:\^(?P<power>-?[0-9]{{1,18}}))?)?"
)


class Element(str):
    """The text of a cell that has the looks of an element of a group."""


class Term(NamedTuple):
    """The product of ``factor`` and a ``power`` of ``base``."""

    factor: int
    #: A variable, an integer, or a root of GAP's such as ``Z(5^2)``; ``"1"`` in a constant.
    base: str
    power: int


# Reading one element


def _compact(text: str) -> str:
    """Return ``text`` without spaces and LaTeX's markup; nothing if two numbers would join."""
    if len(text) > 40 * _MOST_TERMS or _MARKUP_BETWEEN_DIGITS.search(text):
        return ""
    for old, new in (("\u2212", "-"), ("**", "^"), (r"\cdot", "*"), ("·", "*")):
        text = text.replace(old, new)
    return _MARKUP.sub("", text)


def same_variable(one: str, other: str) -> bool:
    """Return whether two names are one, as ``z2`` and ``z_{2}`` are."""
    return _MARKUP.sub("", one) == _MARKUP.sub("", other)


def coordinates_in(text: str) -> list[int] | None:
    """Return the coordinates of a tuple such as ``(1, -2)`` or ``-[1, 2]``, if ``text`` is one."""
    match = _TUPLE.fullmatch(_compact(_POINT.sub("", text)))
    if match is None:
        return None
    sign = -1 if match["sign"] == "-" else 1
    return [sign * int(coordinate) for coordinate in match["coordinates"].split(",")]


def terms_in(text: str) -> list[Term] | None:
    """Return the terms of a sum such as ``2*a^3 + 1`` or ``Z(5^2)^7``, if ``text`` is one."""
    text = _compact(text)
    terms: list[Term] = []
    position = 0
    while position < len(text):
        match = _TERM.match(text, position)
        if match is None or not (match["factor"] or match["base"]):
            return None
        if terms and not match["sign"]:  # only the first term may lack its sign
            return None
        factor = int(match["sign"] + (match["factor"] or "1"))
        terms.append(Term(factor, match["base"] or "1", int(match["power"] or 1)))
        position = match.end()
    return terms or None


def gap_order(base: str) -> int | None:
    """Return the order of the field whose primitive root GAP calls ``base``, if it is one."""
    if not re.fullmatch(_GAP_ROOT, base):
        return None
    numbers = [int(digits) for digits in re.findall("[0-9]+", base)]
    return int(numbers[0] ** numbers[1]) if len(numbers) == 2 else numbers[0]


# Finding the elements in a text


def sum_pattern(bases: str) -> str:
    """Return a pattern for sums of multiples of powers of ``bases``, one of which must occur."""
    power = rf"(?:[0-9]{{1,18}}(?: ?\* ?)?)?(?:{bases})(?:{_EXPONENT})?(?!\w)"
    # A sign with a space on one side only starts the next cell.
    plus = r"(?:[-+\u2212]| [-+\u2212] )"
    constant = r"[0-9]{1,18}(?![\w^])"
    further_terms = rf"(?:{plus}(?:{power}|{constant})){{0,{_MOST_TERMS}}}"
    return rf"(?<![\w\\^])[-\u2212]?(?:{constant}{plus})?{power}{further_terms}"


def split_variable(name: str) -> tuple[str, str]:
    """Return the letters and the subscript of a variable: "z" and "2" for ``z2`` or ``z_2``."""
    letters = name.rstrip("0123456789")
    digits = name[len(letters) :]
    return (letters.removesuffix("_") if digits else letters), digits


def _variable_pattern(name: str) -> str:
    letters, digits = split_variable(name)
    subscript = rf"(?:_?{digits}|_\{{{digits}\}})" if digits else ""
    return rf"\\?{re.escape(letters)}{subscript}"


def _tuple_pattern(length: int, brackets: str) -> str:
    opening, closing = map(re.escape, brackets)
    gap = r"(?:\s|\\[,;! ]){0,40}"
    number = rf"{_INTEGER}(?:\.0?)?"
    body = rf"{gap}{number}(?:{gap},{gap}{number}){{{length - 1}}}{gap}"
    return rf"(?<![\w\\])[-\u2212]?{opening}{body}(?:\\right)?{closing}"


def glued(text: str, ranks: Collection[int], fields: Collection[tuple[int, str]]) -> str:
    """Return ``text`` with its elements glued.

    These are GAP's powers, the elements of products with ``ranks`` factors, and those of
    ``fields``, each of which is given by its degree and its variable.
    """
    patterns = [_tuple_pattern(rank, brackets) for rank in ranks for brackets in ("()", "[]")]
    bases = []
    for degree, variable in fields:
        if degree > 1:
            patterns.append(_tuple_pattern(degree, "()"))
            bases.append(_variable_pattern(variable))
    if fields:
        bases.append(r"[0-9]{1,18}(?=\^)")  # as in 3^5
    if "Z(" in text:
        bases.append(_GAP_ROOT)
    if bases:
        patterns.append(sum_pattern("|".join(bases)))
    return re.sub("|".join(patterns), _glue, text) if patterns else text


def _glue(element: re.Match[str]) -> str:
    """Return the element glued; its line breaks go after it, so that later lines stay in place."""
    on_one_line = element[0].replace("\n", "")
    return on_one_line.translate(_GLUE) + "\n" * element[0].count("\n")


def as_element(text: str) -> str:
    """Return ``text`` glued, so that it counts as an entry wherever it stands."""
    return text.translate(_GLUE)


def hidden(text: str) -> str:
    """Return ``text`` as one word that is no element, and has no digits."""
    return text.translate(_HIDE)


def restored(text: str) -> str:
    """Undo :func:`glued` and :func:`hidden`."""
    return text if text.isascii() else text.translate(_RESTORE)
