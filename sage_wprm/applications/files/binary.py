"""NumPy's ``.npy`` and ``.npz``, and SciPy's sparse ``.npz``. Headers are checked before data are loaded."""

from __future__ import annotations

import io
import math
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

import numpy as np

from ... import limits
from ...search.field import Array
from .entries import Entries, require_shape
from .sparse import dense
from .text import FileFault


def is_numpy_file(content: bytes) -> bool:
    return content.startswith(b"\x93NUMPY") or (
        content.startswith(b"PK\x03\x04") and b".npy" in content[:300]
    )


def read_numpy_file(content: bytes, entries: Entries) -> Array:
    with _damage_as_fault():
        if not content.startswith(b"PK"):
            _check_header(io.BytesIO(content))
            return _matrix(np.load(io.BytesIO(content), allow_pickle=False), entries)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for name in archive.namelist():
                _check_header(archive.open(name))
        with np.load(io.BytesIO(content), allow_pickle=False) as arrays:
            if {"format", "shape", "data"} <= set(arrays.files):
                return _sparse_matrix(content, arrays["shape"].tolist(), entries)
            if len(arrays.files) != 1:
                raise FileFault(
                    f"it holds several arrays ({', '.join(arrays.files):.80}), and not one matrix"
                )
            return _matrix(arrays[arrays.files[0]], entries)


def _check_header(file: IO[bytes]) -> None:
    npy = np.lib.format
    read_header = npy.read_array_header_1_0 if npy.read_magic(file) == (1, 0) else npy.read_array_header_2_0
    shape, _, dtype = read_header(file)
    if dtype.hasobject:
        raise FileFault("it holds pickled Python objects; save the array with dtype=int")
    limits._require("matrix_entries", math.prod(shape) * -(-dtype.itemsize // 8), "an array in the file")


def _matrix(array: Array, entries: Entries) -> Array:
    _check_type(array.shape, array.dtype)
    return entries.elements(array)


def _sparse_matrix(content: bytes, shape: list[int], entries: Entries) -> Array:
    from scipy.sparse import load_npz

    _check_type(tuple(shape), np.dtype(int))
    matrix = load_npz(io.BytesIO(content))
    _check_type(matrix.shape, matrix.dtype)
    if hasattr(matrix, "check_format"):  # SciPy's compiled code trusts the indices.
        matrix.check_format(full_check=True)
    return dense(matrix, entries)


def _check_type(shape: tuple[int, ...], dtype: np.dtype) -> None:
    if len(shape) != 2:
        raise FileFault(f"its array has the shape {shape}, and is not a matrix")
    if dtype.kind not in "biuf":
        raise FileFault(f"its entries have the type {dtype}, and are not integers")
    require_shape(*shape)


@contextmanager
def _damage_as_fault() -> Iterator[None]:
    """The readers of zipfile, NumPy and SciPy raise a dozen kinds of error for a damaged file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (FileFault, limits.SizeLimitError, ImportError, MemoryError):
        raise
    except Exception as error:
        raise FileFault(f"it is cut short or damaged ({error!s:.100})") from None
