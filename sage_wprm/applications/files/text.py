"""The bytes and the text of a file, however an editor or a spreadsheet has saved it."""

from __future__ import annotations

import codecs
import gzip
import io
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ... import limits

_CHUNK_BYTES = 2**20
# UTF-32's mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LOOK_ALIKES = str.maketrans(
    {chr(0xFEE0 + code): chr(code) for code in range(33, 127)}  # The full-width forms of East Asian text.
    | dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\x1a", "")
    | dict.fromkeys("\x0b\x0c\x85\u2028\u2029", "\n")
    | dict.fromkeys("−–", "-")
    | dict.fromkeys("“”", '"')
    | dict.fromkeys("‘’", "'")
)


class FileFault(ValueError):
    """What is wrong with a file, and on which line if it has lines."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


@contextmanager
def reading(path: Any, name: str = "path") -> Iterator[bytes]:
    """Give the content of a file, and put its name in front of the faults that are found in it."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"{name} must be a path, not {path!r:.80}")
    try:
        with Path(path).expanduser().open("rb") as file:
            _require_size(os.fstat(file.fileno()).st_size)
            content = _limited(file)
        yield _unpacked(content) if content.startswith(b"\x1f\x8b") else content
    except FileFault as fault:
        place = f"{os.fspath(path)!r}" + (f", line {fault.line}" if fault.line else "")
        raise ValueError(f"cannot read {place}: {fault}") from None


def decoded(content: bytes) -> str:
    """Return the text, with plain line ends, spaces, signs and quotes."""
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise FileFault("it is a workbook or an archive; in a spreadsheet, save the sheet as CSV")
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    text = text if text.isascii() and "\x1a" not in text else text.translate(_LOOK_ALIKES)
    text = re.sub(r"\x1b\[[\d;]*m", "", text)  # The colours of a terminal.
    if re.search(r"[\x00-\x08\x0e-\x1f]", text):
        raise FileFault("it is not a text file")
    return re.sub(r"\r+\n|\r", "\n", text)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def shown(text: str) -> str:
    """Return a piece of a file, quoted and short enough for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    if re.match(rb"[^\0]\0[^\0]\0", content):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"\0[^\0]\0[^\0]", content) else "utf-8"


def _unpacked(content: bytes) -> bytes:
    try:
        return _limited(gzip.GzipFile(fileobj=io.BytesIO(content)))
    except (OSError, EOFError, zlib.error) as error:
        raise FileFault(f"its compression is damaged ({error})") from None


def _limited(file: io.BufferedIOBase) -> bytes:
    content = bytearray()
    while chunk := file.read(_CHUNK_BYTES):
        content += chunk
        _require_size(len(content))
    return bytes(content)


def _require_size(size: int) -> None:
    limits._require("matrix_entries", size, "the file, in bytes,")
