"""Users' text in LaTeX.

A label may hold any character, and must come out of ``pdflatex`` as text: never as a command,
and never as an error. What is written here is ASCII, and needs no package.
"""

import numbers
import re
import unicodedata
from collections.abc import Iterable

#: The width of a page of the class ``article``, and of the gap between two columns, in digits.
_PAGE_WIDTH, _GAP_WIDTH = 66, 2.4

#: ASCII characters that LaTeX obeys, or that its default font prints as something else.
#: A bracket or a star is in braces lest a ``\\`` before it take it for an option.
_SPECIAL = {
    "\\": r"\textbackslash{}",
    "{": r"\{",
    "}": r"\}",
    "$": r"\$",
    "&": r"\&",
    "#": r"\#",
    "%": r"\%",
    "_": r"\_",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"{\ttfamily\char34}",
    "`": r"{\ttfamily\char18}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
}

#: Letters that are no accented form of an ASCII letter.
_LETTERS = {
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "œ": r"\oe{}",
    "Œ": r"\OE{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
}

_GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
_GREEK_COMMANDS = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma "
    "tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
#: The command for each Greek letter.
GREEK = {letter: "\\" + name for letter, name in zip(_GREEK_LETTERS, _GREEK_COMMANDS.split())}
#: The letter for each command; two letters have a second shape.
_GREEK_LETTER_OF = {command: x for x, command in GREEK.items()} | {r"\epsilon": "ε", r"\phi": "φ"}

#: Symbols that LaTeX has only in formulas.
_SYMBOLS = {
    "∞": r"\infty",
    "±": r"\pm",
    "∓": r"\mp",
    "×": r"\times",
    "·": r"\cdot",
    "−": "-",
    "′": r"{}^\prime",
    **GREEK,
}

#: Unicode's combining accents, and LaTeX's commands for them.
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": r"\`",
    "\N{COMBINING ACUTE ACCENT}": r"\'",
    "\N{COMBINING CIRCUMFLEX ACCENT}": r"\^",
    "\N{COMBINING TILDE}": r"\~",
    "\N{COMBINING MACRON}": r"\=",
    "\N{COMBINING BREVE}": r"\u",
    "\N{COMBINING DOT ABOVE}": r"\.",
    "\N{COMBINING DIAERESIS}": r"\"",
    "\N{COMBINING RING ABOVE}": r"\r",
    "\N{COMBINING DOUBLE ACUTE ACCENT}": r"\H",
    "\N{COMBINING CARON}": r"\v",
    "\N{COMBINING CEDILLA}": r"\c",
}


def escape_text(text: str) -> str:
    r"""Return LaTeX that prints ``text``, for use outside a formula.

    A character that plain ``pdflatex`` cannot print is shown by its code point, as ``[U+4E2D]``.

    EXAMPLES::

        sage: from sage_heffter._notation.latex import escape_text
        sage: print(escape_text("50% of x_1 & Erdős"))
        50\% of x\_1 \& Erd\H{o}s
    """
    composed = unicodedata.normalize("NFC", text)
    escaped = "".join(_escape_character(character) for character in composed)
    # TeX would join two hyphens into a dash, and two apostrophes into a quotation mark.
    for mark in "-'":
        while mark * 2 in escaped:
            escaped = escaped.replace(mark * 2, mark + "{}" + mark)
    return escaped


def label_as_latex(label: object) -> str:
    r"""Return LaTeX that prints the label of a vertex or an edge, for use outside a formula.

    An integer is set as a number, with a true minus sign. Anything else is set as text.

    EXAMPLES::

        sage: from sage_heffter._notation.latex import label_as_latex
        sage: print(label_as_latex(7), label_as_latex(-7), label_as_latex("$x$"))
        7 $-7$ \$x\$
    """
    if isinstance(label, numbers.Integral) and int(label) < 0:
        return f"${label}$"
    return escape_text(str(label))


def with_greek_letters(text: str) -> str:
    r"""Return ``text`` with the letter itself in place of a command such as ``\alpha``."""
    return re.sub(r"\\[A-Za-z]+", lambda x: _GREEK_LETTER_OF.get(x[0], x[0]), text)


def width_of(text: str) -> float:
    """Return about how many digits wide ``text`` is set; letters and signs may be wider."""
    return sum(1 if character.isdigit() else 1.6 for character in text)


def columns_that_fit(texts: Iterable[str], beside: float = 0) -> int:
    """Return how many columns of ``texts`` fit on a page, ``beside`` so many digits; at least 1."""
    widest = max(map(width_of, texts))
    return max(1, int((_PAGE_WIDTH - beside) / (widest + _GAP_WIDTH)))


def _escape_character(character: str) -> str:
    if character in _SPECIAL:
        return _SPECIAL[character]
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return character
    if character in _LETTERS:
        return _LETTERS[character]
    if character in _SYMBOLS:
        return rf"\ensuremath{{{_SYMBOLS[character]}}}"

    decomposed = unicodedata.normalize("NFD", character)
    letter, accent = decomposed[0], decomposed[1:]
    if letter.isascii() and letter.isalpha() and accent in _ACCENTS:
        return f"{_ACCENTS[accent]}{{{letter}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"
