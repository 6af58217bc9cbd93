"""
Checkpoint files: JSON that is replaced atomically, and checked before it is believed.

The manual's page on limits and formats describes the fields.
"""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, ClassVar

from . import linear
from .field import Array, Field
from .files import FileInUse, locked, replace_file

FORMAT = "sage_wprm checkpoint"
VERSION = 1

_MISMATCH = "is damaged: its checksum does not match"


class CheckedFile:
    """A JSON object with a format, a version and a checksum. A file that fails a check is left untouched."""

    _format: ClassVar[str]
    _version: ClassVar[int]
    # The reason for refusing a file of another kind.
    _foreign: ClassVar[str]

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._name = os.fspath(path)
        # Writing through a symbolic link must not replace the link.
        self._path = Path(path).expanduser().resolve()
        self._last_seen: bytes | None = None

    @contextmanager
    def _locked(self, patience: float) -> Iterator[None]:
        try:
            with locked(self._path, patience):
                yield
        except FileInUse:
            raise self._refusal("is in use by another run: wait for it, or give another file") from None

    def _has_changed(self) -> bool:
        """Return whether somebody else has written the file since it was last read or written here."""
        return self._path.exists() and self._path.read_bytes() != self._last_seen

    def _replace(self, text: str) -> None:
        written = f"{text}\n".encode()
        if written != self._last_seen or not self._path.exists():
            replace_file(self._path, text)
            self._last_seen = written

    def _content(self) -> dict[str, Any] | None:
        """Return the object without its checksum, or ``None`` if there is no file yet."""
        if not self._path.parent.is_dir():
            raise self._refusal("is in a folder that does not exist")
        if not self._path.exists():
            return None
        if not self._path.is_file():
            raise self._refusal("is not a regular file")
        raw = self._path.read_bytes()
        try:
            content = json.loads(raw)
        except (ValueError, RecursionError):
            reason = "is cut short or damaged" if self._starts_like_ours(raw) else self._foreign
            raise self._refusal(reason) from None
        if not isinstance(content, dict) or content.get("format") != self._format:
            raise self._refusal(self._foreign)
        version = content.get("version")
        if isinstance(version, int) and version > self._version:
            raise self._refusal(
                f"has format version {version}, newer than {self._version}: upgrade sage_wprm"
            )
        if content.pop("checksum", None) != checksum(content):
            raise self._refusal(_MISMATCH)
        self._last_seen = raw
        return content

    def _starts_like_ours(self, raw: bytes) -> bool:
        raise NotImplementedError

    def _refusal(self, reason: str) -> ValueError:
        return ValueError(f"the checkpoint {self._name!r} {reason}")


class Checkpoint(CheckedFile):
    """The file for one task on one code."""

    _format, _version, _foreign = FORMAT, VERSION, "is not a checkpoint file"

    def __init__(self, path: str | os.PathLike[str], code: dict[str, Any], task: str) -> None:
        super().__init__(path)
        self._header = {"format": FORMAT, "version": VERSION, "code": code, "task": task}

    def read(self) -> Any:
        """Return the stored state, or ``None`` if there is no file yet."""
        if (content := self._content()) is None:
            return None
        if content.keys() != {*self._header, "state"}:
            raise self._refusal(_MISMATCH)
        if content["code"] != self._header["code"]:
            raise self._refusal(f"belongs to another code, {_describe(content['code'])}")
        if content["task"] != self._header["task"]:
            raise self._refusal(f"belongs to another task: {content['task']}, not {self._header['task']}")
        return content["state"]

    @contextmanager
    def reserved(self) -> Iterator[None]:
        """Keep other runs from the file, after it has been read. They would undo each other's work."""
        with self._locked(patience=0):
            if self._has_changed():
                raise self._refusal("was written by another run just now: repeat the call")
            yield

    def write(self, state: Any) -> None:
        content = {**self._header, "state": state}
        self._replace(json.dumps({**content, "checksum": checksum(content)}, separators=(",", ":")))

    def _starts_like_ours(self, raw: bytes) -> bool:
        return not raw.strip() or FORMAT.encode() in raw[:100]


def fingerprint(field: Field, matrix: Array, free: int) -> dict[str, Any]:
    """Identify a code, and the subcode in its first ``free`` rows, whatever their bases."""
    forms = [linear.echelon(field, rows)[0].tolist() for rows in (matrix, matrix[:free])]
    return {
        "order": field.order,
        "length": matrix.shape[1],
        "dimension": len(matrix),
        "digest": checksum([field.modulus, *forms]),
    }


def checksum(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _describe(code: dict[str, Any]) -> str:
    return f"a [{code['length']}, {code['dimension']}] code over GF({code['order']})"
