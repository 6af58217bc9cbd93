"""The ``automorphisms`` option: from what a user may give to tuples of images of `0, 1, \\ldots`."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from numbers import Integral
from typing import Any

_KINDS = "lists of images, Sage permutations, or a permutation group"


def as_permutations(value: Any) -> tuple[tuple[int, ...], ...]:
    """Sage's permutation groups need GAP, which may be missing, so they are known by their methods."""
    if value is None:
        return ()
    if hasattr(value, "gens"):
        value = value.gens()
    if _is_sage_permutation(value):
        return (_images(value),)
    if not isinstance(value, Iterable) or isinstance(value, (str, dict)):
        raise TypeError(f"automorphisms must be {_KINDS}, not {value!r}")
    items = list(value)
    return (_images(items),) if items and isinstance(items[0], Integral) else tuple(map(_images, items))


def _is_sage_permutation(value: Any) -> bool:
    return hasattr(value, "cycle_tuples") or hasattr(value, "get_perm")


def _images(permutation: Any) -> tuple[int, ...]:
    if hasattr(permutation, "get_perm"):  # Its scalars and field automorphism are found again by the check.
        permutation = permutation.get_perm()
    try:
        listed = _listed(permutation.dict()) if hasattr(permutation, "cycle_tuples") else permutation
        images = list(map(operator.index, listed))
    except TypeError:
        raise TypeError(f"automorphisms must be {_KINDS}, but one of them is {permutation!r}") from None
    first = int(0 not in images)
    if sorted(images) != list(range(first, first + len(images))):
        raise ValueError(
            f"each of the automorphisms must list the images of 0, ..., n - 1 or of 1, ..., n, but one is "
            f"{permutation!r}; for cycles, use Permutation"
        )
    return tuple(image - first for image in images)


def _listed(mapping: dict[Any, Any]) -> list[Any]:
    last = max(map(operator.index, mapping), default=0)
    return [mapping.get(point, point) for point in range(int(0 not in mapping), last + 1)]
