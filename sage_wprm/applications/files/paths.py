"""Where a text file may be written."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any

_BINARY_SUFFIX = re.compile(r"\.(docx?|gz|np[yz]|od[st]|pdf|pickle|pkl|png|sobj|xls[xmb]?|zip)")


def writable_path(path: Any, name: str = "path", others: dict[str, str | None] | None = None) -> Path:
    """``others`` are the files that the same command reads, under the names of their arguments."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"{name} must be a path, not {path!r}")
    given, resolved = f"{name} {os.fspath(path)!r}", Path(path).expanduser().resolve()
    if _BINARY_SUFFIX.fullmatch(suffix := Path(path).suffix.lower()):
        raise ValueError(
            f"{given} would not be a {suffix} file, but text; for a spreadsheet, write a .csv file"
        )
    if not resolved.parent.is_dir():
        raise ValueError(f"{given} is in a folder that does not exist")
    if resolved.exists() and not resolved.is_file():
        raise ValueError(f"{given} is not a regular file")
    for other_name, other in (others or {}).items():
        if other is not None and Path(other).expanduser().resolve() == resolved:
            raise ValueError(f"{name} must not be the file of {other_name}")
    return resolved
