"""
Size limits.

Work that would pass one of these limits is refused before it starts. Assign to a limit to raise it.

- ``points`` -- points in a list
- ``monomials`` -- monomials in a list, or entries in a table of degrees
- ``matrix_entries`` -- entries in a matrix, each of which stands for up to 12 bytes; over a field with more
  than 256 elements an entry counts twice, and with more than `2^{20}` it counts 16 times
- ``steps`` -- cases in an enumeration that stores little
- ``search_bytes`` -- memory of one thread of a search
- ``table_rows`` -- rows in a table of parameters

EXAMPLES::

    sage: from sage_wprm import WPRMCode, limits
    sage: default, limits.matrix_entries = limits.matrix_entries, 100
    sage: C = WPRMCode(GF(4), (2, 3, 5), 30)
    sage: C.generator_matrix()
    Traceback (most recent call last):
    ...
    SizeLimitError: a 17 x 21 matrix has size 357, above the limit 100; raise sage_wprm.limits.matrix_entries
    to allow it
    sage: limits.matrix_entries = default
    sage: C.generator_matrix().dimensions()
    (17, 21)
    sage: limits.point = 10
    Traceback (most recent call last):
    ...
    AttributeError: there is no limit 'point'; did you mean 'points'?
"""

from __future__ import annotations

import difflib
import math
import sys
from numbers import Integral
from types import ModuleType
from typing import Any

points = 4 * 10**6
monomials = 2 * 10**6
matrix_entries = 2 * 10**8
steps = 10**7
search_bytes = 2 * 10**9
table_rows = 10**5

_NAMES = "points", "monomials", "matrix_entries", "steps", "search_bytes", "table_rows"


class SizeLimitError(ValueError):
    """
    Raised for work that would pass a limit of :mod:`sage_wprm.limits`.

    EXAMPLES::

        sage: from sage_wprm import WeightedProjectiveSpace
        sage: WeightedProjectiveSpace((1, 2, 3), GF(4096)).rational_points()
        Traceback (most recent call last):
        ...
        SizeLimitError: the list of points has size 16781313, above the limit 4000000; raise
        sage_wprm.limits.points to allow it
    """


def _require(limit: str, size: int, what: str) -> None:
    allowed = globals()[limit]
    if size > allowed:
        raise SizeLimitError(
            f"{what} has size {size}, above the limit {allowed}; raise {__name__}.{limit} to allow it"
        )


def _require_matrix(rows: int, columns: int, order: int = 2) -> None:
    weight = 1 if order <= 256 else 2 if order <= 2**20 else 16
    over = f" over GF({order})" if weight > 1 else ""
    _require("matrix_entries", int(rows) * int(columns) * weight, f"a {rows} x {columns} matrix{over}")


class _Limits(ModuleType):
    """Checks each assignment. Limits are sent to workers, which cannot load Sage's numbers."""

    def __setattr__(self, name: str, value: Any) -> None:
        if name in _NAMES:
            value = _as_size(name, value)
        elif not (name.startswith("_") or hasattr(self, name)):
            close = difflib.get_close_matches(name, _NAMES, 1)
            advice = f"did you mean {close[0]!r}?" if close else f"the limits are {', '.join(_NAMES)}"
            raise AttributeError(f"there is no limit {name!r}; {advice}")
        super().__setattr__(name, value)


def _as_size(name: str, value: Any) -> float:
    try:
        if isinstance(value, (bool, str, bytes)):
            raise TypeError
        size = int(value) if isinstance(value, Integral) else float(value)
    except (TypeError, ValueError):
        raise TypeError(f"limits.{name} must be a number, not {value!r}") from None
    if not size >= 0:
        raise ValueError(f"limits.{name} must be at least 0, not {value}")
    return size if size == math.inf else int(size)


sys.modules[__name__].__class__ = _Limits
