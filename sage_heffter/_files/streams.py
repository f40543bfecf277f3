"""Opening files: paths or open files, gzipped or not, and replaced only when whole."""

from __future__ import annotations

import errno
import gzip
import io
import os
import secrets
import shutil
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from itertools import chain
from pathlib import Path
from typing import IO, Any, Union

from .._base.limits import require_within
from .._errors import FileFormatError

#: A path, or a file that is open for text or for bytes.
File = Union[str, "os.PathLike[str]", IO[Any]]

_CHUNK = 2**20
_GZIP_MAGIC = b"\x1f\x8b"


def _is_path(file: File) -> bool:
    return isinstance(file, (str, bytes, os.PathLike))


def _as_path(file: Any) -> Path:
    return Path(os.fsdecode(file)).expanduser()


def name_of(file: File) -> str:
    """Return the name of a path or of an open file, or ``""`` if it has none."""
    name: Any = file if _is_path(file) else getattr(file, "name", "")
    return os.fsdecode(name) if _is_path(name) else ""


def suffix_of(file: File) -> str:
    """Return the suffix that names the file's format."""
    return os.path.splitext(name_of(file).lower().removesuffix(".gz"))[1]


def require_writable(file: Any) -> None:
    """Raise the error that writing ``file`` would meet, where it can be foreseen."""
    path = _as_path(file)
    folder = Path(os.path.realpath(path)).parent
    if path.is_dir():
        code = errno.EISDIR
    elif not folder.is_dir():
        code = errno.ENOENT
    elif not os.access(path if path.exists() else folder, os.W_OK):
        code = errno.EACCES
    else:
        return
    raise OSError(code, os.strerror(code), str(path))


@contextmanager
def replacing(file: Any) -> Iterator[Path]:
    """Yield a path to write, which takes the place of ``file`` only if all goes well."""
    require_writable(file)
    path = _as_path(file)
    if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
        yield path
        return
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{secrets.token_hex(8)}{path.suffix}")
    draft.touch(exist_ok=False)
    try:
        if target.exists():
            shutil.copymode(target, draft)
        yield draft
        with open(draft, "r+b") as written:
            os.fsync(written.fileno())
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            draft.unlink()


def write_text(file: Any, pieces: Iterable[str]) -> None:
    """Write ``pieces`` as UTF-8, gzipped if ``file`` is a path that ends in ``.gz``."""
    if not _is_path(file):
        if not hasattr(file, "write"):
            raise TypeError(f"expected a path or an open file, not {type(file).__name__}")
        is_text = isinstance(file, io.TextIOBase) or hasattr(file, "encoding")
        for piece in pieces:
            file.write(piece if is_text else piece.encode())
        return
    with replacing(file) as path, open(path, "wb") as raw:
        if name_of(file).lower().endswith(".gz"):
            # Without a name or a time, the same text gives the same bytes.
            with gzip.GzipFile("", "wb", compresslevel=6, fileobj=raw, mtime=0) as packed:
                write_text(packed, pieces)
        else:
            write_text(raw, pieces)


def read_chunks(file: Any, limit: str | Callable[[bytes], str]) -> Iterator[bytes]:
    """Yield the contents of ``file``, decompressed, in at least one chunk.

    ``limit`` names the limit on the size, or chooses it from the first chunk. A file
    that is open for text comes as UTF-8 with a byte-order mark.
    """
    if not _is_path(file) and not hasattr(file, "read"):
        raise TypeError(f"expected a path or an open file, not {type(file).__name__}")
    with open(_as_path(file), "rb") if _is_path(file) else nullcontext(file) as opened:
        chunks = _decompressed(_raw_chunks(opened))
        first = next(chunks, b"")
        name = limit if isinstance(limit, str) else limit(first)
        if _is_path(file):
            require_within(name, os.fstat(opened.fileno()).st_size, "the file")
        total = 0
        for chunk in chain([first], chunks):
            total += len(chunk)
            require_within(name, total, "the start of the file alone")
            yield chunk


def _raw_chunks(file: IO[Any]) -> Iterator[bytes]:
    mark = "\ufeff"
    try:
        while chunk := file.read(_CHUNK):
            if isinstance(chunk, str):
                chunk = (mark + chunk.removeprefix(mark)).encode(errors="replace")
                mark = ""
            yield chunk
    except UnicodeDecodeError as error:
        raise FileFormatError(
            f"the file is not {error.encoding} text; give its path, or open it for bytes"
        ) from None
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        raise FileFormatError(f"the gzipped file is damaged or cut off: {error}") from None


def _decompressed(chunks: Iterator[bytes]) -> Iterator[bytes]:
    first = next(chunks, b"")
    if not first.startswith(_GZIP_MAGIC):
        yield first
        yield from chunks
        return
    yield from _raw_chunks(gzip.GzipFile(fileobj=_Rejoined(first, chunks)))  # type: ignore[call-overload]


class _Rejoined:
    """Chunks that were already read from a file, and those still to come, as a file again."""

    def __init__(self, first: bytes, rest: Iterator[bytes]) -> None:
        self._current, self._rest = io.BytesIO(first), rest

    def read(self, size: int) -> bytes:
        data = self._current.read(size)
        while len(data) < size and (chunk := next(self._rest, b"")):
            self._current = io.BytesIO(chunk)
            data += self._current.read(size - len(data))
        return data
