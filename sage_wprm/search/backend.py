"""The choice between the compiled kernels, on the best vector path of this processor, and plain Python."""

from __future__ import annotations

import importlib
import os
import warnings
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np

from .clock import heartbeat
from .field import BYTE_ORDER_LIMIT, COMPILED_ORDER_LIMIT, Array, Field

PLAIN = "plain"
PATH_VARIABLE = "SAGE_WPRM_KERNEL"

# The rough time of one bit operation on one 32-bit lane, for estimates of cost.
_LANE_SECONDS = {"avx512": 8e-12, "avx2": 3e-11, "portable": 1.5e-10}

_extension: Any
try:
    _extension = importlib.import_module("._native", __package__)
except ImportError:
    _extension = None


class Native:
    """The compiled kernels, bound to a field and a vector path. Long calls make heartbeats."""

    def __init__(self, field: Field, path: str) -> None:
        self._field = field
        self._dtype: type[np.unsignedinteger[Any]]
        if field.order <= BYTE_ORDER_LIMIT:
            self._dtype = np.uint8
            self._context = _extension.context(path, field.characteristic, field.sums, field.products)
        else:
            # On 16 bits, processors with AVX-512 run the kernels for AVX2.
            self._dtype, path = np.uint16, "avx2" if path == "avx512" else path
            self._context = _extension.wide_context(path, field.characteristic, self._elements(field.exp))
        self.path = path
        self.lane_seconds = _LANE_SECONDS[path]
        self._trees = _extension.trees(self._context)

    def eliminate(self, matrix: Array, reduced: bool) -> tuple[Array, list[int]]:
        """Return the reduced echelon form, with no rows unless it is asked for, and the pivot columns."""
        work = np.array(matrix, dtype=self._dtype, order="C") if reduced else self._elements(matrix)
        pivots = _extension.eliminate(self._context, work, reduced, heartbeat)
        return work[: len(pivots) * reduced].astype(self._field.dtype, copy=False), pivots

    def multiply(self, left: Array, right: Array) -> Array:
        product = np.empty((len(left), right.shape[1]), dtype=self._dtype)
        _extension.multiply(self._context, self._elements(left), self._elements(right), product, heartbeat)
        return product.astype(self._field.dtype, copy=False)

    def climb(self, matrix: Array, start: Sequence[int] | Array, seed: int) -> Array:
        columns = np.ascontiguousarray(start, dtype=np.int64)
        levels = _extension.climb(self._context, self._elements(matrix), columns, seed, heartbeat)
        return np.frombuffer(levels, dtype=np.int64)

    def explore(
        self,
        kernel: str,
        matrix: Array,
        options: Sequence[int],
        path: Sequence[int],
        floor: int,
        seconds: float,
    ) -> tuple[list[int] | None, list[int]]:
        return _extension.explore(
            self._context, kernel, self._elements(matrix), options, path, floor, seconds
        )

    def has_kernel(self, kernel: str) -> bool:
        """Return whether it is compiled for this field. A kernel may leave 16-bit elements to its twin."""
        return kernel in self._trees

    def _elements(self, array: Array) -> Array:
        return np.ascontiguousarray(array, dtype=self._dtype)


def native_sweep(gains: Array, costs: Array) -> Array | None:
    """Return what :func:`.sweeps.least_costs` does, or ``None`` on the plain path."""
    path = current_path()
    if path == PLAIN:
        return None
    arrays = np.ascontiguousarray(gains, dtype=np.int64), np.ascontiguousarray(costs, dtype=np.int64)
    return np.frombuffer(_extension.sweep(path, *arrays, heartbeat), dtype=np.int64)


def native_peel(table: Array, reach: Array, forms: Array, curves: Array) -> bool:
    """Fill the table of ``native/peeling.h`` in place, or return ``False`` on the plain path."""
    if current_path() == PLAIN:
        return False
    inputs = (np.array(given, dtype=np.int64, order="C") for given in (reach, forms, curves))
    _extension.peel(table, *inputs, heartbeat)
    return True


def available_paths() -> list[str]:
    """Return the paths that can run here, fastest first."""
    return [*(_extension.paths() if _extension else []), PLAIN]


def current_path() -> str:
    return _checked_path(os.environ.get(PATH_VARIABLE, ""))


def native(field: Field) -> Native | None:
    """Return the compiled kernels for ``field``, or ``None`` if it takes the plain path."""
    if field.order > COMPILED_ORDER_LIMIT:
        return None
    path = current_path()
    return None if path == PLAIN else _bound(field, path)


@lru_cache(maxsize=64)
def _bound(field: Field, path: str) -> Native:
    return Native(field, path)


@cache
def _checked_path(wanted: str) -> str:
    paths = available_paths()
    if wanted and wanted not in paths:
        raise ValueError(f"{PATH_VARIABLE} must be one of {', '.join(paths)} on this machine, not {wanted!r}")
    if not wanted and _extension is None:
        warnings.warn(
            "sage_wprm has no compiled kernel: the answers are the same, but searches are much slower. "
            "Install a C compiler and reinstall the package.",
            RuntimeWarning,
            stacklevel=2,
        )
    return wanted or paths[0]
