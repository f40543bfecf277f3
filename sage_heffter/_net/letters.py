"""The letters by which pictures and files say which sides of a net are glued."""

from __future__ import annotations

import numpy as np

from .net import Net

#: No two of these look alike, as l and I do, or c and C.
_LETTERS = "abcdefghijkmnpqrstuvwxyzABDEFGHJLMNQRTY"


def letter(number: int) -> str:
    """Return a name from the sequence ``a, b, ..., A, B, ..., aa, ab, ...``."""
    more, last = divmod(number, len(_LETTERS))
    return (letter(more - 1) if more else "") + _LETTERS[last]


def side_letters(net: Net) -> dict[int, str]:
    """Return a letter for each side of the rim, followed by its mate with the same letter."""
    letters: dict[int, str] = {}
    for side in np.concatenate(net.seams).tolist():
        if side not in letters:
            letters[side] = letters[int(net.sides.mates[side])] = letter(len(letters) // 2)
    return letters
