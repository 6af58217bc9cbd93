"""What the weights of a code say about its weights relative to a subcode."""

from __future__ import annotations

from collections.abc import Iterator

from .family import Family, Order
from .lower import Bound, LowerBounds
from .problem import Problem
from .profile import Profile
from .theory import moved_orders

_IMAGES = 20


class RelativeFamily(Family):
    """A relative weight is at least the absolute one, and equal if some witness avoids the subcode."""

    def __init__(self, absolute: Problem, dimension: int) -> None:
        super().__init__(absolute.profile.length)
        self._absolute, self._dimension = absolute, dimension

    def bounds(self) -> Iterator[Bound]:
        return self.passed(self._by_theory().bounds)

    def passed(self, known: LowerBounds) -> Iterator[Bound]:
        for reason, values, *_ in known.by_reason(self._dimension):
            yield Bound(f"weight of the whole code ({reason})", values, theorem="relative", premises=(known,))

    def chains(self) -> Iterator[Order]:
        found: list[Order] = [(c.order(), c.reason) for c in self._by_theory().distinct_chains()[:3]]
        yield from found
        yield from moved_orders(self._absolute.group, found, _IMAGES)
        yield from self._absolute.sources.family.chains()

    def _by_theory(self) -> Profile:
        return self._absolute.finished_theory(range(1, self._dimension + 1))
