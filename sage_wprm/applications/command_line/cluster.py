"""The connection to a Dask scheduler."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ...search import guard
from .status import say


@contextmanager
def connected(address: str | None) -> Iterator[Any]:
    """Give an executor, or ``None`` without an address. Build Sage's fields and codes before this."""
    if address is None:
        yield None
        return
    if not address.strip():  # Dask would start a cluster of its own.
        raise ValueError("--scheduler must be an address such as tcp://host:8786, not ''")
    try:
        from distributed import Client
        from distributed.comm import resolve_address
    except ImportError:
        raise ImportError("--scheduler needs Dask: install 'sage_wprm[dask]'") from None
    try:
        resolve_address(address)  # A client that fails on a malformed address hangs when Python exits.
        guard.collect_garbage()
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"cannot reach a Dask scheduler at {address!r}: {error}") from None
    try:
        if not client.nthreads():
            say(f"the scheduler at {address} has no workers yet; a search will wait for them")
        yield client.get_executor(pure=False)
    finally:
        logging.disable(logging.ERROR)  # A client that has lost its scheduler logs pages of tracebacks.
        try:
            client.close()
        finally:
            logging.disable(logging.NOTSET)
