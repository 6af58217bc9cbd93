"""
What this process knows about the codes that are constituents of larger ones.

Theory is worked out once for each. What a search proves about a code is added to it, and the larger codes
over the same field are then worked out again when they are next needed.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from ..geometry.counting import affine_dimension, point_count, projective_dimension
from ..geometry.weights import Weights
from .lower import Bound, LowerBounds

_MOST_CODES = 1024


class Parameters(NamedTuple):
    """A weighted projective Reed-Muller code up to equivalence, or with a ``modulus`` an affine one."""

    q: int
    weights: Weights
    degree: int
    modulus: int = 0

    def depth(self) -> int:
        """Return a number that is smaller for each constituent."""
        return 2 * len(self.weights) + bool(self.modulus)

    def stamp(self, bound: Bound) -> Bound:
        """Add to the data of a bound the weights and the degree that it was found for."""
        own = bound.data if isinstance(bound.data, dict) else {}
        return bound._replace(data={"weights": list(self.weights), "degree": self.degree, **own})

    def trivial_bounds(self) -> LowerBounds:
        q, weights, degree, modulus = self
        if modulus:
            name = f"WRM(q={q}, weights={weights}, degree={degree}, modulus={modulus})"
            return LowerBounds.trivial(q, q ** len(weights), affine_dimension(*self), name=name)
        name = f"WPRM(q={q}, weights={weights}, degree={degree})"
        return LowerBounds.trivial(
            q, point_count(q, weights), projective_dimension(q, weights, degree), name=name
        )


_known: dict[Parameters, LowerBounds] = {}
_searched: dict[Parameters, LowerBounds] = {}
_news: Counter[tuple[int, int]] = Counter()


def best_known(code: Parameters, theory: Callable[[], Iterator[Bound]]) -> LowerBounds:
    """Return what the ``theory`` of the code gives, together with what searches have proved."""
    known = _known.get(code)
    if known is None:
        known = code.trivial_bounds()
        for bound in theory() if len(known.values) > 1 else ():
            known = known.with_bound(bound)
    known = _with_searches(known, _searched.get(code))
    _keep(_known, code, known)
    return known


def remember(code: Parameters, known: LowerBounds) -> None:
    """Keep what searches have contributed to these bounds on the code."""
    if known.relative or not any(map(_is_search, known.steps)):
        return
    before = _searched.get(code) or code.trivial_bounds()
    if (after := _with_searches(before, known)) is not before:
        _keep(_searched, code, after)
        _news[code.q, code.depth()] += 1
        for other in list(_known):
            if other.q == code.q and other.depth() > code.depth():
                _known.pop(other, None)


def news_below(code: Parameters) -> int:
    """Return a number that grows whenever a search proves more about a possible constituent of the code."""
    return sum(_news[code.q, depth] for depth in range(code.depth()))


def forget() -> None:
    _known.clear()
    _searched.clear()


def _is_search(step: Bound) -> bool:
    return step.theorem == "search"


def _with_searches(known: LowerBounds, searched: LowerBounds | None) -> LowerBounds:
    for step in filter(_is_search, searched.steps if searched else ()):
        known = known.with_bound(step)
    return known


def _keep(table: dict[Parameters, LowerBounds], code: Parameters, value: LowerBounds) -> None:
    """Store the value as the most recent, and drop the oldest of too many. Other threads may do the same."""
    table.pop(code, None)
    table[code] = value
    if len(table) > _MOST_CODES:
        with suppress(KeyError, RuntimeError):
            del table[next(iter(table))]
