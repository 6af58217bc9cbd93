"""Checks of the arguments that the weight functions share."""

from __future__ import annotations

import math
import numbers
import os
from collections.abc import Sequence, Set
from dataclasses import fields
from typing import Any

import numpy as np

from ..._arrays import plain_field, to_array
from ..._validation import as_choice, as_code, as_field, as_integer, as_list, as_matching_code
from ...constructions.description import Span, span_of
from ...hamming.control import Options
from ...search import linear
from ...search.field import Array
from ..descriptions import class_of, describe
from .permutations import as_permutations

# isort: split
from sage.structure.element import Element, Matrix, Vector


def uses_theory(algorithm: Any, *passed_on: str) -> bool:
    return as_choice(algorithm, "algorithm", (None, "search", *passed_on)) is None


def as_options(given: dict[str, Any]) -> Options:
    known = [field.name for field in fields(Options)]
    for name in given.keys() - known:
        advice = f"the options are algorithm, {', '.join(known)}"
        if name in ("seconds", "timeout"):
            advice = f"exact values have no budget, but hierarchy_bounds(code, {name}=...) gives intervals"
        raise TypeError(f"unexpected keyword {name!r}: {advice}")
    threads, progress, executor, checkpoint, automorphisms = map(given.get, known)
    if not (progress is None or isinstance(progress, bool)):
        raise TypeError(f"progress must be True, False or None, not {progress!r}")
    if not (executor is None or hasattr(executor, "submit")) or isinstance(executor, type):
        raise TypeError(f"executor must be a concurrent.futures.Executor or a Dask client, not {executor!r}")
    if not (checkpoint is None or isinstance(checkpoint, (str, os.PathLike))):
        raise TypeError(f"checkpoint must be a path, not {checkpoint!r}")
    if threads is not None:
        threads = as_integer(threads, "threads", minimum=1)
    return Options(threads, progress, executor, checkpoint, as_permutations(automorphisms))


def as_seconds(value: Any, name: str = "seconds") -> float:
    try:
        if isinstance(value, bool) or not isinstance(value, (numbers.Real, Element)):
            raise TypeError
        seconds = float(value)
    except TypeError:
        raise TypeError(f"{name} must be a number, not {value!r}") from None
    if not seconds >= 0:
        raise ValueError(f"{name} must be at least 0, not {value}")
    return seconds


def as_timeout(value: Any) -> float:
    return math.inf if value is None else as_seconds(value, "timeout")


def as_weighed(value: Any, name: str = "code") -> Any:
    """Return a linear code. A matrix is taken as a generator matrix."""
    if not isinstance(value, Matrix):
        return as_code(value, name)
    field = as_field(value.base_ring(), f"the base ring of {name}")
    if value.ncols() == 0:
        raise ValueError(f"{name} must have at least one column")
    return class_of(Span)(field, span_of(plain_field(field), to_array(value.change_ring(field))))


def as_rank(value: Any, most: int, relative: bool = False) -> int:
    r, limit = as_integer(value, "r"), "the codimension of the subcode" if relative else "the dimension"
    if not 1 <= r <= most:
        raise ValueError(f"r must be between 1 and {limit}, which is {most}, not {r}")
    return r


def as_ranks(value: Any, most: int, relative: bool = False) -> Sequence[int]:
    if value is None:
        return range(1, most + 1)
    if isinstance(value, (numbers.Real, Element)) and not isinstance(value, Vector):
        return [as_rank(value, most, relative)]
    if isinstance(value, Set):
        value = list(value)
    return sorted({as_rank(r, most, relative) for r in as_list(value, "ranks", "integers")})


def nested_basis(code: Any, subcode: Any) -> tuple[Array, int]:
    """Return a basis of the code that starts with one of the subcode, and the dimension of the subcode."""
    as_matching_code(subcode, "subcode", code)
    field, inner, outer = describe(code).field, describe(subcode).matrix, describe(code).matrix
    # Nested codes of monomials share their rows, which saves a long elimination.
    shared_rows = {row.tobytes() for row in inner} if field.dtype is not object else set()
    is_new = [row.tobytes() not in shared_rows for row in outer]
    if len(outer) - sum(is_new) == len(inner):
        return np.vstack([inner, outer[np.array(is_new, dtype=bool)]]), len(inner)
    basis = linear.basis_through(field, inner, outer)
    if len(basis) > len(outer):
        shared = len(inner) + len(outer) - len(basis)
        hint = "; the arguments may be swapped" if len(basis) == len(inner) else ""
        raise ValueError(
            f"subcode must lie in the code, but it has dimension {len(inner)} and meets the code in "
            f"dimension {shared}{hint}"
        )
    return basis, len(inner)
