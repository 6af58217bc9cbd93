"""Numbers that are proved to lie between two bounds."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, repr=False)
class Interval:
    """
    A number between ``lower`` and ``upper``, both included.

    A comparison with a number is true only if it is proved, that is, true for both bounds. Intervals among
    themselves are sorted by their lower bounds, and then by their upper ones.

    EXAMPLES::

        sage: from sage_wprm import Interval
        sage: Interval(5, 7), Interval(5, 5)
        (5..7, 5)
        sage: Interval(5, 7) == 5, Interval(5, 5) == 5, 6 in Interval(5, 7)
        (False, True, True)
        sage: lower, upper = Interval(5, 7); upper
        7
        sage: Interval(5, 7) > 4, Interval(5, 7) > 5, Interval(5, 7) <= 5
        (True, False, False)
        sage: int(Interval(5, 5))
        5
        sage: int(Interval(5, 7))
        Traceback (most recent call last):
        ...
        ValueError: the value is not settled, but lies in 5..7: use its lower or upper bound
    """

    lower: Any
    upper: Any

    def is_exact(self) -> bool:
        """
        Return whether the bounds meet.

        EXAMPLES::

            sage: from sage_wprm import Interval
            sage: Interval(5, 7).is_exact()
            False
        """
        return bool(self.lower == self.upper)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.lower, self.upper))

    def __contains__(self, number: Any) -> bool:
        return bool(self.lower <= number <= self.upper)

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, Interval):
            return tuple(self) == tuple(other)
        return self.is_exact() and bool(self.lower == other)

    def __lt__(self, other: Any) -> bool:
        return self._compare(operator.lt, other)

    def __le__(self, other: Any) -> bool:
        return self._compare(operator.le, other)

    def __gt__(self, other: Any) -> bool:
        return self._compare(operator.gt, other)

    def __ge__(self, other: Any) -> bool:
        return self._compare(operator.ge, other)

    def _compare(self, relation: Callable[[Any, Any], Any], other: Any) -> bool:
        if isinstance(other, Interval):
            return bool(relation(tuple(self), tuple(other)))
        return all(relation(bound, other) for bound in self)

    def __int__(self) -> int:
        return int(self._value())

    def __float__(self) -> float:
        return float(self._value())

    def _integer_(self, integers: Any) -> Any:
        return integers(self._value())

    def _value(self) -> Any:
        if not self.is_exact():
            raise ValueError(f"the value is not settled, but lies in {self}: use its lower or upper bound")
        return self.lower

    def __hash__(self) -> int:
        return hash(self.lower if self.is_exact() else tuple(self))

    def __repr__(self) -> str:
        return str(self.lower) if self.is_exact() else f"{self.lower}..{self.upper}"

    def _latex_(self) -> str:
        return str(self.lower) if self.is_exact() else rf"{self.lower}\mbox{{--}}{self.upper}"
