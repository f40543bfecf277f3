"""What the module of a format provides, as its ``FORMAT``."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from ..._embedding.surface import Surface

#: From the chunks of a file to its surfaces, each as soon as its last byte has come.
Reader = Callable[[Iterator[bytes]], Iterator[Surface]]
#: From one surface and the name of a view to the pieces of a file.
Writer = Callable[[Surface, str], Iterable[str] | Iterable[bytes]]


def _never(opening: str) -> bool:
    return False


@dataclass(frozen=True)
class Format:
    #: What ``format=`` calls it.
    name: str
    suffixes: tuple[str, ...]
    #: Whether a file that opens with this text is in this format.
    recognises: Callable[[str], bool]


@dataclass(frozen=True)
class SurfaceFormat(Format):
    #: A binary format is shown the opening bytes as Latin-1.
    recognises: Callable[[str], bool] = _never
    #: ``None`` if the format is only written.
    read: Reader | None = None
    #: ``None`` if the format is only read.
    write: Writer | None = None
    #: What a binary file opens with; a format of text has none.
    header: bytes = b""
    #: Whether files are streams of surfaces, whose reading starts with the first.
    holds_many: bool = False
    #: Whether text that is not recognised, and could be an array, is worth reading as a surface.
    resembles: Callable[[str], bool] = _never
    #: In place of ``read`` when the user has named the format, which settles any ambiguity.
    read_as_told: Reader | None = None

    @property
    def is_binary(self) -> bool:
        return bool(self.header)

    def reader(self, *, is_told: bool) -> Reader:
        reader = (self.read_as_told or self.read) if is_told else self.read
        assert reader is not None
        return reader
