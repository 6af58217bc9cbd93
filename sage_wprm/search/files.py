"""Writing a file atomically, and keeping two writers apart."""

from __future__ import annotations

import errno
import fcntl
import os
import secrets
import stat
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_RETRY_SECONDS = 0.005

# The system's locks belong to a process, and so do not keep its threads apart. Nor does a fork inherit them.
_holders: dict[tuple[int, Path], int] = {}


class FileInUse(Exception):
    pass


def replace_file(path: Path, text: str) -> None:
    """
    Write a file so that it holds either its old text or the new one, whenever the process dies.

    As with ``open``, a new file obeys the umask, an old one keeps its mode, and a read-only one is refused.
    """
    path = path.resolve()  # Writing through a symbolic link must not replace the link.
    mode = _mode_to_keep(path)
    temporary = _beside(path, f"{secrets.token_hex(6)}.part")
    try:
        with open(temporary, "x", encoding="utf-8") as file:
            if mode is not None:
                os.chmod(temporary, mode)
            file.write(text + "\n")
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        with suppress(OSError):
            os.unlink(temporary)


@contextmanager
def locked(path: Path, patience: float = 0.0) -> Iterator[None]:
    """
    Hold the right to write ``path``. Raise ``FileInUse`` if another keeps it for ``patience`` seconds.

    The lock is a hidden file beside it, and ends with its process. Where the system has no locks, or the
    folder is read-only, there is none.
    """
    lock, me, give_up = _beside(path, "lock"), threading.get_ident(), time.monotonic() + patience
    key, descriptor = (os.getpid(), lock), None
    try:
        while True:
            with suppress(FileInUse):
                if _holders.setdefault(key, me) == me:
                    descriptor = _take(lock)
                    break
            if time.monotonic() >= give_up:
                raise FileInUse
            time.sleep(_RETRY_SECONDS)
        yield
    finally:
        try:
            if descriptor is not None:
                with suppress(OSError):
                    os.unlink(lock)
                os.close(descriptor)
        finally:
            if _holders.get(key) == me:
                del _holders[key]


def _take(lock: Path) -> int | None:
    while True:
        try:
            descriptor = os.open(lock, os.O_RDWR | os.O_CREAT, 0o666)
        except OSError:
            return None
        try:
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno not in (errno.EACCES, errno.EAGAIN):
                return descriptor
            os.close(descriptor)
            raise FileInUse from None
        # The last holder may have removed the file since it was opened.
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(descriptor), os.stat(lock)):
                return descriptor
        os.close(descriptor)


def _mode_to_keep(path: Path) -> int | None:
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(mode):
        raise OSError(errno.EISDIR if stat.S_ISDIR(mode) else errno.EINVAL, "Not a regular file", str(path))
    # The superuser has access to every file, but meant as much by taking the permission away.
    if not (mode & 0o222 and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, "The file is read-only", str(path))
    return stat.S_IMODE(mode)


def _beside(path: Path, suffix: str) -> Path:
    # A name has at most 255 bytes.
    return path.with_name(f".{os.fsencode(path.name)[:220].decode(errors='ignore')}.{suffix}")
