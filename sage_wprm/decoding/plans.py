"""
Plans for majority voting: which unknown to vote on next, and with which matrix.

An unknown is voted on with a list of pairs, each a row and a column of the syndrome matrix. The entry of each
pair holds that unknown, and the entries of a row in the columns of later pairs are known. Then `\\sigma`
pairs decide the vote when `2 t + s < \\sigma`. Nothing here depends on the received word.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple, Protocol

import numpy as np

from ..search.clock import heartbeat
from ..search.field import Array
from .frames import Frame

# Spare pairs let a vote notice early that there are too many errors.
_SPARE_PAIRS = 4
# The search for pairs outside any monomial order looks at no more entries than this, for a whole plan.
_SEARCH_ENTRIES = 4 * 10**8
_ENTRIES_FOR_A_BOUND = 4 * 10**7
_ENTRIES_PER_POOL = 10**5
_SHARE_OF_A_STEP = 0.05


class Pairs(NamedTuple):
    rows: Array
    columns: Array


class Ordering(NamedTuple):
    """``pairs(i)`` serves once the unknowns before ``i`` in ``sequence`` are known."""

    sequence: list[int]
    pairs: Callable[[int], Pairs]


class Unknowns(Protocol):
    """The unknowns are entries of a table, which holds the whole syndrome matrix."""

    count: int
    frame: Frame

    def orderings(self) -> Iterator[Ordering]: ...

    def pool(self, unknown: int, residue: int) -> Pairs:
        """Return pairs whose entries hold this unknown, and whose rows are multipliers of this residue."""

    def index(self, rows: Array, columns: Array) -> Array:
        """Return the places in the table of a block of the matrix."""

    def hidden(self, unknowns: Array) -> Array:
        """Return which places of the table are not known while these are not."""


class Step(NamedTuple):
    unknown: int
    pairs: Pairs


@dataclass(frozen=True)
class Plan:
    """Steps with fewer pairs than ``distance`` may need a guess."""

    steps: list[Step]
    distance: int


def make_plan(unknowns: Unknowns, ceiling: int, proved: int = 0, guesses: int = 0) -> Plan:
    """
    Return a plan whose shortest list of pairs is as long as it can find, or at least ``ceiling``.

    If the minimum distance is at least ``proved``, up to ``guesses`` lists may fall short of it.
    """
    planner, steps = _Planner(unknowns), []
    distance, shortest = ceiling, [ceiling] * (guesses + 1)
    for number in range(unknowns.count):
        step = planner.take_step(distance)
        shortest = sorted([*shortest, len(step.pairs.rows)])[:-1]
        distance = max(shortest[0], min(proved, shortest[-1]))
        steps.append(_trimmed(step, number, distance))
    return Plan([_trimmed(step, number, distance) for number, step in enumerate(steps)], distance)


def distance_above(unknowns: Unknowns, floor: int, ceiling: int) -> int:
    """Return the distance of a plan with no guesses, or ``floor`` once it is clear that it is no more."""
    planner, distance = _Planner(unknowns, _ENTRIES_FOR_A_BOUND), ceiling
    for _ in range(unknowns.count):
        distance = min(distance, len(planner.take_step(distance).pairs.rows))
        if distance <= floor:
            return floor
    return distance


def tries_locator(number: int) -> bool:
    """Return whether this step first tries to locate the errors at once. Few do, with more pairs to spare."""
    return number & (number + 1) == 0


def _trimmed(step: Step, number: int, distance: int) -> Step:
    size = distance * (1 + tries_locator(number))
    parts = (part[: size + _SPARE_PAIRS] for part in step.pairs)
    rows, columns = (part.astype(np.min_scalar_type(part.max(initial=0))) for part in parts)
    return Step(step.unknown, Pairs(rows, columns))


class _Planner:
    """Knowing more never shortens the best list, so it does no harm to take any step that meets the goal."""

    def __init__(self, unknowns: Unknowns, entries: int = _SEARCH_ENTRIES) -> None:
        self._unknowns, self._open = unknowns, np.ones(unknowns.count, dtype=bool)
        self._unseen = unknowns.orderings()
        self._queues: list[tuple[list[int], Callable[[int], Pairs]]] = []
        self._entries_left, self._pools = entries, unknowns.frame.residues()
        self._pool_cost = len(unknowns.frame.points) ** 2 + _ENTRIES_PER_POOL

    def take_step(self, goal: int) -> Step:
        best: Step | None = None
        for step in self._options():
            heartbeat()
            if best is None or len(step.pairs.rows) > len(best.pairs.rows):
                best = step
            if len(best.pairs.rows) >= goal:
                break
        assert best is not None
        self._open[best.unknown] = False
        return best

    def _options(self) -> Iterator[Step]:
        sizes: dict[int, int] = {}
        for queue, pairs in self._all_queues():
            while not self._open[queue[-1]]:
                queue.pop()
            step = Step(queue[-1], pairs(queue[-1]))
            sizes[step.unknown] = max(sizes.get(step.unknown, 0), len(step.pairs.rows))
            yield step
        if self._pool_cost <= _SHARE_OF_A_STEP * _SEARCH_ENTRIES:
            yield from self._searched_steps(sorted(sizes, key=lambda i: -sizes[i]))

    def _searched_steps(self, candidates: list[int]) -> Iterator[Step]:
        """Try the likeliest unknowns with the pools that served best of late, on a share of the budget."""
        unknowns, remaining = self._unknowns, np.flatnonzero(self._open)
        pools, floor, longest = list(self._pools), self._entries_left * (1 - _SHARE_OF_A_STEP), 0
        hidden = unknowns.hidden(remaining)
        ranks = product(range(len(candidates)), range(len(pools)))
        for i, j in sorted(ranks, key=lambda rank: (rank[0] + 1) * (rank[1] + 1)):
            if self._entries_left <= floor or self._entries_left < self._pool_cost:
                return
            self._entries_left -= self._pool_cost
            rows, columns = unknowns.pool(candidates[i], pools[j])
            places = unknowns.index(rows, columns)
            usable = np.flatnonzero(
                unknowns.hidden(remaining[remaining != candidates[i]])[places.diagonal()] == 0
            )
            chosen = usable[_acyclic_subset(hidden.take(places)[usable][:, usable])]
            if len(chosen) > longest:
                longest = len(chosen)
                self._pools.sort(key=lambda pool: pool != pools[j])
            yield Step(candidates[i], Pairs(rows[chosen], columns[chosen]))

    def _all_queues(self) -> Iterator[tuple[list[int], Callable[[int], Pairs]]]:
        yield from list(self._queues)
        for ordering in self._unseen:
            self._queues.append((ordering.sequence[::-1], ordering.pairs))
            yield self._queues[-1]


def _acyclic_subset(clashes: Array) -> list[int]:
    """Return many indices, in an order in which ``clashes[i, j]`` is false whenever `i` comes before `j`."""
    size = len(clashes)
    clashes[np.arange(size), np.arange(size)] = True
    # Row i holds what putting i first rules out, and row size + i what putting it last does.
    ruled_out = np.vstack([clashes, clashes.T]).view(np.uint8)
    losses, alive = ruled_out.sum(axis=1, dtype=np.int32), np.ones(size, dtype=np.uint8)
    ends: tuple[list[int], list[int]] = [], []
    while alive.any():
        choice = int(losses.argmin())
        ends[choice // size].append(choice % size)
        lost = np.flatnonzero(ruled_out[choice] & alive)
        alive[lost] = False
        losses[:size] -= ruled_out[size + lost].sum(axis=0, dtype=np.int32)
        losses[size:] -= ruled_out[lost].sum(axis=0, dtype=np.int32)
        losses[lost] = losses[size + lost] = 4 * size
    return ends[0] + ends[1][::-1]
