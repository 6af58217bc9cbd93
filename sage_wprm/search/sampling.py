"""
Light words and small supports from random information sets, after Prange, Lee and Brickell, and Stern.

This proves no lower bound. What it finds is a set of columns, from which the caller computes the subcode.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from . import backend, costs, linear
from .field import Array, Field
from .job import Job, Numbers, Outcome, State, Tree, Unit

# A round cannot pause.
_ROUND_SECONDS = 0.01
_MOST_ROUNDS = 2**24
_MOST_STORED = 2**15
# Later walks differ from process to process, so that a search that is resumed does not repeat itself.
_FIXED_SEEDS = 16
# Independent rows stay so under a random map to this many more bits, nearly always.
_SPARE_CHECK_BITS = 16


class Plan(NamedTuple):
    """The kernel's last options."""

    swaps: int
    breadth: int
    terms: int = 0
    window: int = 0
    matches: int = 0


class Systematic:
    """A code on its first information set, with a few columns that vanish on its first ``free`` rows."""

    def __init__(self, field: Field, matrix: Array, free: int, most_r: int) -> None:
        rows, length = matrix.shape
        checks = np.eye(rows, rows - free if free else 0, -free, dtype=field.dtype)
        if (enough := most_r + math.ceil(_SPARE_CHECK_BITS / math.log2(field.order))) < checks.shape[1]:
            checks = field.random((rows, enough), np.random.RandomState(0))
            checks[:free] = 0
        reduced, pivots = linear.echelon(field, np.hstack([matrix, checks]))
        others = linear.complement(pivots, reduced.shape[1])
        self.field, self.rows, self.length, self.checks = field, rows, length, checks.shape[1]
        self.matrix = np.ascontiguousarray(reduced[:, others])
        self.columns = np.concatenate([np.array(pivots, dtype=np.intp), others[: length - rows]])


class Sampling(Job):
    """
    Look for an ``r``-dimensional subcode with a support below ``bound``, until it is as small as ``enough``.

    Each unit is a random walk of its own, whose key is its seed. The memory is the next seed, and the best
    support so far.
    """

    kind = "sampling"

    def __init__(self, code: Systematic, r: int, bound: int, enough: int = 0) -> None:
        super().__init__(code.field, (0, None))
        self.parameters = r, bound
        self._code, self._r, self._bound, self._enough = code, r, bound, enough
        self._offset = random.Random().randrange(_MOST_ROUNDS)

    def narrow(self, lower: int, upper: int) -> None:
        """Use bounds that were proved elsewhere."""
        self._enough, self._bound = lower, min(self._bound, upper)

    def support(self) -> Numbers | None:
        return self.state.memory[1]

    def upper(self) -> int:
        return min(self._bound, len(self.support() or range(self._bound)))

    def is_finished(self) -> bool:
        return self.upper() <= max(self._enough, self._r)

    def open_next(self) -> bool:
        if self.is_finished():
            return False
        seed, support = self.state.memory
        self.state = State((*self.state.pending, Unit((seed,))), (seed + 1, support))
        return True

    def tree(self, key: Numbers) -> Tree | None:
        code, bound, seed = self._code, self.upper(), key[0]
        # The plan depends on the bound, which the first walk soon lowers.
        rounds = _MOST_ROUNDS if seed else 4
        plan = best_plan(self.field, backend.current_path(), code.rows, code.length, self._r, bound, not seed)
        seed = seed if seed < _FIXED_SEEDS else (seed + self._offset) % _MOST_ROUNDS
        options = self._r, code.checks, bound, self._enough, rounds, seed, *plan
        return Tree("sampling", code.matrix, options)

    def absorb(self, unit: Unit, outcome: Outcome, stock: int = 0) -> None:
        """A new walk is as good as the rest of a paused one."""
        super().absorb(unit, (None, outcome[1]))

    def estimated_seconds(self) -> float:
        return math.inf

    def share_done(self) -> float:
        return float(self.is_finished())

    def _merged(self, key: Numbers, results: list[int]) -> tuple[int, Numbers | None]:
        if len(results) >= self.upper():
            return self.state.memory
        return self.state.memory[0], tuple(sorted(self._code.columns[results].tolist()))


@lru_cache(maxsize=1024)
def best_plan(field: Field, path: str, rows: int, length: int, r: int, bound: int, rows_only: bool) -> Plan:
    """Return the options with the best chance, for their time, to find a support just below ``bound``."""
    exchange = rows * _row_seconds(field, length - rows) + 3e-8
    # This many exchanges give nearly a fresh information set.
    fresh = max(1, min(rows, length - rows) // 3)
    swaps = max(1, min(fresh, int(_ROUND_SECONDS / exchange)))
    if r > 1:
        greedy = (r - 1) * rows * (2 + (length - rows) / 64) * 1e-9
        return Plan(swaps, max(1, min(rows, int(min(3 * swaps * exchange, _ROUND_SECONDS) / greedy))))
    if rows_only or rows < 4 or rows == length:
        return Plan(swaps, 0)
    weight = max(1, min(bound - 1, length - rows + 1))
    # How many exchanges it takes until one moves a column of the word.
    moving = 1 / (weight / (length - rows) + 4 / rows)

    def rated() -> Iterator[tuple[float, Plan]]:
        for plan, seconds in _steps(field, rows, length):
            few = min(swaps, max(math.ceil(moving), int(seconds / exchange / 2)))
            yield (
                _log_chance(plan, rows, length, weight)
                - math.log((seconds + few * exchange) * (1 + 3 * moving / few)),
                plan._replace(swaps=few),
            )

    return max(rated())[1]


def _steps(field: Field, rows: int, length: int) -> Iterator[tuple[Plan, float]]:
    """Yield what a round might do with its information set, and the time of that."""
    q, row = field.order, _row_seconds(field, length - rows)
    listing = 6e-9 if backend.native(field) else 1e-5
    yield Plan(0, 0), rows * row
    digit_bits = 1 if q % 2 == 0 else field.characteristic.bit_length() + 1
    widest = min(64 // (field.degree * digit_bits), (length - rows) // 2)
    for terms in 1, 2:
        most_sums = min(_MOST_STORED * (q - 1), _ROUND_SECONDS / listing / 2)
        breadth = min(rows // 2, int((terms * most_sums) ** (1 / terms) / (q - 1)))
        stored = breadth + (terms - 1) * math.comb(breadth, 2) * (q - 1)
        for window in range(widest + 1) if breadth >= terms else ():
            matches = stored**2 * (q - 1) / q**window
            seconds = rows * row + listing * q * (stored + breadth * window / 2) + matches * (4e-9 + 2 * row)
            if seconds < 3 * _ROUND_SECONDS:
                # Sparse rows match far more often than random ones.
                yield Plan(0, breadth, terms, window, int(4 * matches + stored)), seconds
            if matches < stored / 8:
                break


def _log_chance(plan: Plan, rows: int, length: int, weight: int) -> float:
    """Return the logarithm of the chance that a round finds a given word."""
    choose = costs.log_binomial
    ways = [math.log(rows) + choose(length - rows, weight - 1)]
    for left in range(1, plan.terms + 1):
        for right in range(1, plan.terms + 1):
            outside = choose(length - rows - plan.window, weight - left - right)
            ways.append(choose(plan.breadth, left) + choose(plan.breadth, right) + outside)
    most = max(ways)
    return most + math.log(sum(math.exp(way - most) for way in ways)) - choose(length, weight)


def _row_seconds(field: Field, columns: int) -> float:
    """Return the time to add a multiple of one row to another. Binary rows take one bit for an entry."""
    if not backend.native(field):
        return 1e-6 + 1e-8 * columns
    return 1.2e-9 + 3e-12 * columns if field.order == 2 else costs.row_seconds(field, 1, columns)
