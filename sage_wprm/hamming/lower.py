"""Lower bounds on a hierarchy, each with its reason, closed under the rules."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..constructions.description import Description
from .rules import RULES, monotonicity, wei_dual

TRIVIAL = "trivial bound"


class Bound(NamedTuple):
    """
    Proved lower bounds on `d_1, d_2, \\ldots` of a code or of its dual. The list may stop early.

    ``theorem`` is a label in the manual. ``premises`` are what it uses about other codes, in the theorem's
    order, or a function that finds them when asked. ``data`` are the choices that it made, as plain JSON.
    Where the theorem itself does not say which code its premise is ``about``, that code is given.
    """

    reason: str
    values: Sequence[int]
    dual: bool = False
    theorem: str = ""
    premises: tuple[LowerBounds, ...] | Callable[[], tuple[LowerBounds, ...]] = ()
    data: object = None
    about: Description | None = None


class LowerBounds(NamedTuple):
    """``values[r]`` bounds `d_r` for the reason ``reasons[r]``. Immutable, so that Ctrl-C cannot tear it."""

    q: int
    length: int
    relative: bool
    values: list[int]
    reasons: list[str]
    # The code in words, and in order each bound and each use of a rule that said something new.
    name: str = ""
    steps: tuple[Bound, ...] = ()

    @classmethod
    def trivial(
        cls, q: int, length: int, dimension: int, relative: bool = False, name: str = ""
    ) -> LowerBounds:
        return cls(q, length, relative, list(range(dimension + 1)), [TRIVIAL] * (dimension + 1), name)

    def with_bound(self, bound: Bound) -> LowerBounds:
        """Take in a bound and all that follows from it. Return ``self`` if it says nothing new."""
        if len(bound.values) > (self.length + 1 - len(self.values) if bound.dual else len(self.values) - 1):
            raise RuntimeError(f"bug in sage_wprm: the {bound.reason} has more values than the dimension")
        result, before = self._raised(bound), self
        while result is not before:
            before = result
            for dual in (False,) if self.relative else (False, True):
                side = result._side(dual)
                for rule, name, for_relative in RULES:
                    if (for_relative or not self.relative) and (
                        raised := rule(self.q, self.length, side)
                    ) != side:
                        label = rule.__name__.replace("_", "-")
                        result = result._raised(Bound(name, raised[1:], dual, label))
                        side = result._side(dual)
        return result

    def by_reason(self, most: int) -> Iterator[Bound]:
        """Yield bounds that together give the first ``most`` values, with their reasons."""
        pairs = list(zip(self.values, self.reasons, strict=True))[1 : most + 1]
        for reason in dict.fromkeys(reason for _, reason in pairs if reason != TRIVIAL):
            yield Bound(reason, [value * (own == reason) for value, own in pairs])

    def _side(self, dual: bool) -> list[int]:
        return wei_dual(self.values, self.length) if dual else self.values

    def _raised(self, bound: Bound) -> LowerBounds:
        reason, dual = bound.reason, bound.dual
        values = [0, *map(int, bound.values), *self._side(dual)[len(bound.values) + 1 :]]
        increasing = monotonicity(self.q, self.length, values)
        if increasing[-1] > self.length:
            raise RuntimeError(f"bug in sage_wprm: the {reason} exceeds the length {self.length}")
        if dual:
            values = increasing = wei_dual(increasing, self.length)
            reason = f"Wei duality ({reason})"
        merged = list(map(max, self.values, increasing))
        if merged == self.values:
            return self
        reasons = [
            known if new == old else reason if new == given else "monotonicity"
            for old, new, given, known in zip(self.values, merged, values, self.reasons, strict=True)
        ]
        return self._replace(values=merged, reasons=reasons, steps=(*self.steps, bound))
