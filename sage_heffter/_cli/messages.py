"""What the commands print."""

from __future__ import annotations

import codecs
import sys
from contextlib import suppress

from .._api.embedding import Embedding
from .._errors import HeffterError, MissingFeatureError

#: Faults of the input or of the machine, which get one line and no traceback.
EXPECTED_ERRORS = (HeffterError, MissingFeatureError, OSError, MemoryError)


def _in_ascii(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].replace("±", "+-").replace("∓", "-+")
    return text.encode("ascii", "backslashreplace").decode(), error.end


def allow_any_text() -> None:
    """Spell out whatever the encoding of the terminal lacks, such as the signs of weak cells."""
    codecs.register_error("sage_heffter", _in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="sage_heffter")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def cause(error: BaseException) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, OSError) and error.strerror:
        return error.strerror
    return "out of memory" if isinstance(error, MemoryError) else str(error)


def say(message: str) -> None:
    """Print ``message`` on one line of standard error."""
    with suppress(OSError):  # there is nowhere else to say it
        print("sage-heffter:", *message.split(), file=sys.stderr)


def summary(surface: Embedding) -> str:
    faces = ", ".join(f"{count} of length {k}" for k, count in surface.face_counts().items())
    return (
        f"{surface}\n{surface.num_vertices()} vertices, {surface.num_edges()} edges, "
        f"{surface.num_faces()} faces ({faces})"
    )
