"""What the writers of a table share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from .rows import TableRow


class Columns(NamedTuple):
    """Which of the optional columns a table has. Those for subfields follow from its rows."""

    hierarchy: bool
    hull: bool
    affine: bool
    comparison: bool


class Layout(NamedTuple):
    rows: Sequence[TableRow]
    has: Columns
    subfields: Sequence[int]


def fixed_point(value: Any, places: int, rounding: Callable[[Fraction], int] = round) -> str:
    whole, rest = divmod(
        rounding(Fraction(int(value.numerator()), int(value.denominator())) * 10**places), 10**places
    )
    return f"{whole}.{rest:0{places}}"


def joined(values: Iterable[Any]) -> str:
    return ", ".join(map(str, values))
