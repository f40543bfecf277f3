"""What the module of a format provides."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .._array.cells import Cells
from .._array.table import Table
from .._embedding.surface import Surface


@dataclass(frozen=True)
class Format:
    #: What ``format=`` calls it.
    name: str
    suffixes: tuple[str, ...]
    #: Whether some text is in this format.
    recognises: Callable[[str], bool]


@dataclass(frozen=True)
class ArrayFormat(Format):
    #: From the text and the modulus.
    read: Callable[[str, int | None], Table]
    write: Callable[[Cells], str]


@dataclass(frozen=True)
class SurfaceFormat(Format):
    read: Callable[[Iterator[bytes]], Surface]
    #: From the surface and the view.
    write: Callable[[Surface, str], Iterator[str]]
