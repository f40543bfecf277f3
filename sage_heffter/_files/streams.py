"""Reading and writing paths and open files alike, gzipped or not.

The formats see a file only as a sequence of pieces. What is read comes as *chunks* of bytes, each
as soon as it has arrived, so that a pipe can be followed and a long file is never held whole.
The first chunk is the *head*: it is made long enough to tell the format, which for a long
JSON object takes all of it.
"""

from __future__ import annotations

import codecs
import gzip
import io
import os
import select
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext, suppress
from itertools import chain
from typing import IO, Any, Union

from .._base.limits import limits, require_within
from .._base.progress import Report
from .._errors import FileFormatError
from .decoding import OPENING, opening_of
from .json_objects import ends_inside_the_object
from .places import as_path, write_all, writing

#: A path, or a file that is open for text or for bytes.
File = Union[str, "os.PathLike[str]", IO[Any]]

_CHUNK_BYTES = 2**20
_GZIP_MAGIC = b"\x1f\x8b"
#: Tells zlib of gzip's header and trailer.
_GZIP = 16 + zlib.MAX_WBITS
_BYTE_ORDER_MARK = "\ufeff"


def _is_path(file: File) -> bool:
    return isinstance(file, (str, bytes, os.PathLike))


def _require_file(file: File, method: str) -> None:
    if not _is_path(file) and not hasattr(file, method):
        raise TypeError(f"expected a path or an open file, not {type(file).__name__}")


def _is_text(file: Any) -> bool:
    kinds = (io.TextIOBase, codecs.StreamReader, codecs.StreamWriter)
    return isinstance(file, kinds) or hasattr(file, "encoding")


def name_of(file: File) -> str:
    """Return the name of a path or of an open file, or ``""`` if it has none."""
    name: Any = file if _is_path(file) else getattr(file, "name", "")
    return os.fsdecode(name) if _is_path(name) else ""


def suffix_of(file: File) -> str:
    """Return the suffix that names the file's format."""
    return os.path.splitext(name_of(file).lower().removesuffix(".gz"))[1]


def write_text(file: Any, pieces: Iterable[str]) -> None:
    """Write ``pieces``, as UTF-8 unless ``file`` is open for text."""
    if not _is_text(file):
        write_bytes(file, (piece.encode() for piece in pieces))
        return
    for k, piece in enumerate(filter(None, pieces)):
        would_have_two_marks = k == 0 and _writes_a_mark(file)
        file.write(piece.removeprefix(_BYTE_ORDER_MARK) if would_have_two_marks else piece)


def _writes_a_mark(file: Any) -> bool:
    """Return whether a text file starts itself with a byte-order mark."""
    # A writer from codecs.getwriter() shows its encoding only by the name of its module.
    encoding = getattr(file, "encoding", None) or type(file).__module__.rpartition(".")[2]
    try:
        return bool("".encode(encoding))
    except LookupError:
        return False


def write_bytes(file: Any, pieces: Iterable[bytes]) -> None:
    """Write ``pieces``, gzipped if ``file`` is a path that ends in ``.gz``."""
    _require_file(file, "write")
    if _is_text(file):
        if not hasattr(file, "buffer"):
            raise FileFormatError("the format is binary; give a path, or a file open for bytes")
        file.flush()
        file = file.buffer
    if _is_path(file) and name_of(file).lower().endswith(".gz"):
        pieces = _compressed(pieces)
    with writing(file) if _is_path(file) else nullcontext(file) as stream:
        for piece in pieces:
            write_all(stream, piece)


def _compressed(pieces: Iterable[bytes]) -> Iterator[bytes]:
    packer = zlib.compressobj(wbits=_GZIP)  # its header has no time, so the bytes never vary
    yield from map(packer.compress, pieces)
    yield packer.flush()


def read_chunks(
    file: Any,
    limit: str | Callable[[bytes], str | None],
    enough: Callable[[bytes], bool] | None = None,
    report: Report | None = None,
) -> Iterator[bytes]:
    """Yield the contents of ``file``, decompressed, as they arrive and in at least one chunk.

    The first chunk holds the whole opening of the file, unless less is ``enough``.
    ``limit`` names the limit on the size, or chooses it, or none, from the first chunk. A file
    that is open for text comes as UTF-8 with a byte-order mark.
    """
    _require_file(file, "read")
    with open(as_path(file), "rb") if _is_path(file) else nullcontext(file) as opened:
        chunks = _decompressed_if_gzipped(_raw_chunks(opened))
        head = _head(chunks, enough)
        if len(head) >= OPENING and ends_inside_the_object(opening_of(head)):
            head = _head(chain([head], chunks), None, limits.array_bytes)
        name = limit if isinstance(limit, str) else limit(head)
        size = os.fstat(opened.fileno()).st_size if _is_path(file) else 0
        if name:
            require_within(name, size, "the file")
        total = 0
        for chunk in chain([head], chunks):
            total += len(chunk)
            if name:
                require_within(name, total, "the start of the file alone")
            yield chunk
            if report and size and opened.seekable():
                report(opened.tell() / size)


def _head(
    chunks: Iterator[bytes], enough: Callable[[bytes], bool] | None, length: int = OPENING
) -> bytes:
    """Join the first chunks until they have this ``length``, or are ``enough``."""
    head = bytearray()
    bytes_shown = 0
    for chunk in chunks:
        head += chunk
        if len(head) >= length:
            break
        # If the chunks are tiny, asking after each would take quadratic time.
        bytes_shown += len(head)
        if enough and bytes_shown < 8 * OPENING and enough(bytes(head)):
            break
    return bytes(head)


def _reader(file: Any) -> Callable[[int], Any]:
    """Return the method that reads what has arrived, without waiting for more."""
    with suppress(AttributeError, OSError):
        if not os.get_blocking(file.fileno()):  # read1() would give a pause as the end
            return file.read
    if isinstance(file, io.TextIOWrapper) and not file.seekable():
        return file.readline
    # The base class has a read1() that only raises.
    has_read1 = getattr(type(file), "read1", None) not in (None, io.BufferedIOBase.read1)
    return file.read1 if has_read1 else file.read


def _raw_chunks(file: Any) -> Iterator[bytes]:
    """Yield what an open file gives; text comes as UTF-8, after exactly one byte-order mark."""
    read = _reader(file)
    is_first = True
    try:
        while True:
            chunk = read(_CHUNK_BYTES)
            if chunk is None:  # a stream that does not wait has nothing yet
                select.select([file], [], [])
                continue
            if not chunk:
                return
            if isinstance(chunk, str):
                if is_first:
                    chunk = _BYTE_ORDER_MARK + chunk.lstrip(_BYTE_ORDER_MARK)
                chunk = chunk.encode(errors="replace")
            is_first = False
            yield chunk
    except UnicodeError as error:
        raise FileFormatError(
            f"the file is not {getattr(error, 'encoding', 'such')} text; "
            "give its path, or open it for bytes"
        ) from None
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        raise _damaged(error) from None


def _damaged(cause: object) -> FileFormatError:
    return FileFormatError(f"the gzipped file is damaged or cut off: {cause}")


def _decompressed_if_gzipped(chunks: Iterator[bytes]) -> Iterator[bytes]:
    start = _head(chunks, lambda head: len(head) >= len(_GZIP_MAGIC))
    chunks = chain([start], chunks)
    return _decompressed(chunks) if start.startswith(_GZIP_MAGIC) else chunks


def _decompressed(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Yield the contents of a gzipped file: those of one *member* after another.

    Zeros may stand between the members. No chunk is longer than ``_CHUNK_BYTES``, however well
    the file was compressed, so that the limit on its size is met in time.
    """
    member = zlib.decompressobj(_GZIP)
    for data in chunks:
        may_have_more_output = False
        while data or may_have_more_output:
            if member.eof:
                data = data.lstrip(b"\0")
                if not data:
                    break
                member = zlib.decompressobj(_GZIP)
            try:
                chunk = member.decompress(data, _CHUNK_BYTES)
            except zlib.error as error:
                raise _damaged(error) from None
            data = member.unused_data if member.eof else member.unconsumed_tail
            may_have_more_output = len(chunk) == _CHUNK_BYTES and not member.eof
            if chunk:
                yield chunk
    if not member.eof:
        raise _damaged("it ends before its end-of-stream marker")
