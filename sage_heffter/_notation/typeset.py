"""The names of arrays and of their groups, for LaTeX's mathematics mode."""

from __future__ import annotations

import re

from .._array.cells import Cells
from .._array.kinds import kind_of
from .._base.groups import Group
from .latex import width_of

#: What fits on an indented line of a page, in digits.
_LINE_WIDTH = 64

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|omega"
)


def polynomial(text: str, variable: str) -> str:
    """Return ``text``, which holds polynomials such as ``2*z3^10+1``, as they are typeset."""
    letters, digits = re.split("(?=[0-9]*$)", variable, maxsplit=1)
    if digits:
        letters = letters.removesuffix("_")
    symbol = f"\\{letters}" if _GREEK.fullmatch(letters) else letters
    if digits:
        symbol += f"_{{{digits}}}"
    text = text.replace("*", "").replace(variable, symbol)
    return re.sub(r"\^([0-9]+)", r"^{\1}", text)


def group_name(group: Group) -> str:
    """Return the name of a group; that of a field gives the equation of its generator."""
    if group.parent != "GF":
        return r" \times ".join(rf"\mathbb{{Z}}_{{{order}}}" for order in group.moduli)
    field = rf"\mathbb{{F}}_{{{group.order}}}"
    if not group.polynomial:
        return field
    _, _, equation = group.name().partition(" modulo ")
    return rf"{field} \text{{, where }} {polynomial(equation, group.variable)} = 0"


def _width(sets: str) -> float:
    return width_of(sets.replace(", ", "0"))  # a comma and its space are as wide as a digit


def system_lines(blocks: list[list[int]], group: Group) -> list[str]:
    """Return some sets of elements on lines that fit the page; all but the first are indented."""
    words = ["{" + ", ".join(map(group.text, block)) + "}" for block in blocks]
    if 2 * max(map(_width, words)) > _LINE_WIDTH:  # then a line may end within a block
        words = [word for block in words for word in block.split()]
    lines = [words[0]]
    for word in words[1:]:
        gap = " " if lines[-1].endswith(",") else r"\ "
        if _width(lines[-1] + gap + word) > _LINE_WIDTH:
            lines.append(word)
        else:
            lines[-1] += gap + word
    lines = [line.replace("{", r"\{").replace("}", r"\}") for line in lines]
    if group.polynomial:
        lines = [polynomial(line, group.variable) for line in lines]
    return [lines[0], *(rf"\qquad {line}" for line in lines[1:])]


def title_lines(cells: Cells) -> list[str]:
    """Return what the array is: its kind and its group, and the subgroup that it avoids, if any."""
    lines = [rf"{_kind_and_size(cells)} \text{{ over }} {group_name(cells.group)}"]
    if cells.subgroup_order > 1:
        lines.append(rf"\text{{The entries avoid a subgroup of order }} {cells.subgroup_order}")
    return lines


def _kind_and_size(cells: Cells) -> str:
    m, n = cells.shape
    size = rf"{m} \times {n}"
    kind = "weak " + kind_of(cells) if cells.is_weak else kind_of(cells)
    if not cells.cover or not (cells.is_zero_sum() or cells.is_non_zero_sum()):
        # It is no Heffter array of any kind, but may still cover its group several times.
        fold = f"{cells.cover[0]}-fold " if cells.cover and cells.cover[0] > 1 else ""
        words, symbol = f"{fold}array on a Cayley graph, ", size + ","
    elif cells.is_regular():
        words, symbol = f"{kind}Heffter array ", re.sub("_([0-9]+)", r"_{\1}", cells.name())
    else:
        words, symbol = f"{kind}generalized Heffter array, ", size + ","
    return rf"\text{{{words[0].upper()}{words[1:]}}} {symbol}"
