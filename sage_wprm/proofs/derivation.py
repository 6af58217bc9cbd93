"""
The statements that lead to one lower bound, traced back through a record.

A claim is a rank and a value, about the code of a derivation or about its dual. It is traced to the first
step that gives it, if need be by way of monotonicity and Wei duality. Its theorem needs further claims.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from ..hamming.rules import wei_dual
from .definitions import Json
from .record import states
from .theorems import THEOREMS, Theorem


@dataclass(eq=False)
class Statement:
    """Lower bounds by rank, on the code of the derivation at ``place`` or on its dual, by one theorem."""

    place: int
    dual: bool
    label: str
    step: Json
    claims: dict[int, int] = field(default_factory=dict)
    grounds: dict[Statement, None] = field(default_factory=dict)  # A set that keeps its order.
    covered: int = 0  # The highest rank whose premises have been traced.


def statements_for(derivations: list[Json], rank: int, value: int) -> list[Statement]:
    """Return the statement that `d_r` is at least ``value``, then breadth first all that it rests on."""
    tracer = _Tracer(derivations)
    root = len(derivations) - 1
    first = tracer.establish(root, len(derivations[root]["steps"]), False, rank, value)
    while tracer.pending:
        tracer.trace(*tracer.pending.popleft())
    found, seen = [first] if first else [], {first}
    for statement in found:
        found += [ground for ground in statement.grounds if ground not in seen]
        seen.update(statement.grounds)
    return found


class _Tracer:
    def __init__(self, derivations: list[Json]) -> None:
        self._derivations = derivations
        self._statements: dict[tuple[int, int, str], Statement] = {}
        self._states = cache(lambda place: list(states(derivations[place])))
        self._sides = cache(self._side)
        self._established = cache(self.establish)
        self.pending: deque[tuple[Statement, int, int]] = deque()

    def establish(self, place: int, before: int, dual: bool, rank: int, value: int) -> Statement | None:
        """Return the statement that makes this claim with the first ``before`` steps, if it needs one."""
        if value <= rank:
            return None
        derivation = self._derivations[place]
        number = next(i for i in range(before) if self._sides(place, i + 1, dual)[rank] >= value)
        step, length = derivation["steps"][number], derivation["length"]
        chain: list[tuple[str, bool, int, int]] = []
        if step["dual"] != dual:
            chain.append(("wei-duality", dual, rank, value))
            other_dimension = derivation["dimension"] if dual else length - derivation["dimension"]
            dual, rank, value = not dual, other_dimension - value + rank + 1, length - value + 2
        given = _values_of(step)
        source = max(r for r in given if r <= rank and given[r] + rank - r >= value)
        if source < rank:
            chain.append(("monotonicity", dual, rank, value))
        chain.append((step["theorem"], dual, source, value - (rank - source)))
        ground = None
        for label, side, r, bound in reversed(chain):
            statement = self._statements.setdefault(
                (place, number, label), Statement(place, side, label, step)
            )
            if ground:
                statement.grounds[ground] = None
            elif r not in statement.claims:
                self.pending.append((statement, number, r))
            statement.claims[r], ground = max(bound, statement.claims.get(r, 0)), statement
        return ground

    def trace(self, statement: Statement, number: int, rank: int) -> None:
        """Establish what the theorem uses for its claim about this rank."""
        theorem = THEOREMS.get(statement.label, Theorem("", "", ranks="all"))
        place, dual = statement.place, statement.dual
        known = self._sides(place, number, dual)
        own = _own_ranks(theorem, _values_of(statement.step), rank, len(known))
        grounds = [self._established(place, number, dual, r, known[r]) for r in own]
        for premise in statement.step.get("premises", ()):
            count, bounds = len(self._states(premise)) - 1, self._states(premise)[-1]
            ranks = _premise_ranks(theorem, rank, len(known), len(bounds), statement.covered)
            grounds += [self._established(premise, count, False, r, bounds[r]) for r in ranks]
        statement.covered = max(statement.covered, rank)
        statement.grounds.update(dict.fromkeys(ground for ground in grounds if ground))

    def _side(self, place: int, count: int, dual: bool) -> list[int]:
        known = self._states(place)[count]
        return wei_dual(known, self._derivations[place]["length"]) if dual else known


def _values_of(step: Json) -> dict[int, int]:
    return {r: value for r, value in enumerate(step["values"], step["first"]) if value}


def _own_ranks(theorem: Theorem, raised: dict[int, int], rank: int, end: int) -> Iterator[int]:
    """A rule runs along the ranks, so it starts from the nearest one that it did not raise."""
    if theorem.own == "before":
        yield next(r for r in range(rank, 0, -1) if r not in raised)
    elif theorem.own == "after":
        yield from range(rank, 1 + next(r for r in range(rank, end) if r not in raised))
    elif theorem.own == "all":
        yield from range(1, end)


def _premise_ranks(theorem: Theorem, rank: int, own_end: int, end: int, covered: int) -> range:
    if theorem.ranks == "up to":
        return range(covered + 1, min(rank + 1, end))
    if theorem.ranks == "all":
        return range(0 if covered else end)
    used = rank if theorem.ranks == "same" else rank + end - own_end
    return range(used, min(used + 1, end))
