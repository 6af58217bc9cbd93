"""
The lightest word of a code of high rate, by a meeting in the middle.

A word of weight `w` is the difference of two sums of about `w / 2` columns of the checks. So the time grows
like the square root of the number of words of that weight in the whole space.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .. import limits
from . import backend, clock, costs, linear, symmetry
from .field import Array, Field
from .job import Numbers, Outcome, Tree, Unit
from .levels import CheckedCode, LevelSearch, kernel_matrix, orbits_of

_MOST_CASES, _MOST_FIXED = 24, 3
# Every unit builds its lists again, and cannot pause meanwhile.
_MOST_LISTED, _MOST_PLAIN_LISTED = 2e7, 2e4
_MOST_LABELS = 2**22
_MOST_TABLE_BITS, _CACHED_TABLE_BITS = 22, 16
# More labels would only add to the cost of the heads.
_SMALL_TABLE_BITS = 13
_UNIT_SECONDS = 0.1
# Labels and keys come from at most this many checks.
_HASHED_CHECKS = 96


class Case(NamedTuple):
    """The words that are not zero on any of ``fixed``, and are zero on the orbits ``excluded``."""

    fixed: Numbers
    excluded: Numbers


class Plan(NamedTuple):
    seconds: float
    longest: int
    label_rows: int
    table_bits: int


class SyndromeSearch(LevelSearch):
    """
    Each of ``splits`` is a list of cases that fix equally many columns, and covers all words up to symmetry.

    A key is the weight, the number of a split, that of a case in it, and the options of the plan.
    """

    kind = "syndromes"

    def __init__(
        self, code: CheckedCode, divisor: int, splits: Sequence[Sequence[Sequence[Numbers]]]
    ) -> None:
        super().__init__(code, divisor)
        self.parameters = divisor, splits
        self._splits = [[Case(*case) for case in cases] for cases in splits]
        self._echelon = linear.echelon(code.field, code.checks)[0]
        self._matrices: dict[Case, tuple[Array, int]] = {}
        self._is_crowded = False

    def absorb(self, unit: Unit, outcome: Outcome, stock: int = 0) -> None:
        """A unit that gave up among too many words of the subcode stays pending, for good."""
        if outcome[1] == [-1]:
            self._is_crowded = True
        else:
            super().absorb(unit, outcome, stock)

    def seconds_below(self, weight: int) -> float:
        is_stuck = self._is_crowded and self.lower() == self.state.memory.weight
        return math.inf if is_stuck else super().seconds_below(weight)

    def _keys(self, weight: int) -> list[Numbers] | None:
        split, plans = self._best_split(weight)
        if any(plan.seconds == math.inf for plan in plans):
            return None
        return [(weight, split, index, *plan[1:]) for index, plan in enumerate(plans)]

    def _weight_seconds(self, weight: int) -> float:
        return sum(plan.seconds for plan in self._best_split(weight)[1])

    def _best_split(self, weight: int) -> tuple[int, list[Plan]]:
        def plan(case: Case) -> Plan:
            fixed = len(case.fixed)
            length = self.code.length - fixed - len(case.excluded)
            return best_plan(self.field, max(0, len(self._echelon) - fixed), length, weight - fixed)

        usable = [(i, cases) for i, cases in enumerate(self._splits) if len(cases[0].fixed) < weight]
        choices = [(i, list(map(plan, cases))) for i, cases in usable]
        return min(choices, key=lambda choice: sum(plan.seconds for plan in choice[1]))

    def _tree(self, key: Numbers) -> Tree:
        weight, split, index, *options = key
        case = self._splits[split][index]
        if case not in self._matrices:
            self._matrices[case] = self._punctured(case)
        (matrix, checks), terms = self._matrices[case], weight - len(case.fixed)
        return Tree("syndromes", matrix, (checks, (terms + 1) // 2, terms // 2, *options))

    def _punctured(self, case: Case) -> tuple[Array, int]:
        """Shorten the code where the case excludes, and puncture it where it fixes."""
        field, kept = self.field, self._kept(case)
        checks = linear.vanishing_on(field, self._echelon, case.fixed)[:, kept]
        subcode = linear.vanishing_on(field, self.code.subcode, case.excluded)[:, kept]
        return kernel_matrix(field, _mixed(field, checks), subcode)

    def _kept(self, case: Case) -> Array:
        return linear.complement(case.fixed + case.excluded, self.code.length)

    def _support(self, key: Numbers, results: list[int]) -> list[int]:
        case = self._splits[key[1]][key[2]]
        return [*case.fixed, *self._kept(case)[results].tolist()]

    def _share_from(self, key: Numbers, prefix: Numbers, child: int) -> float:
        leaves = _leaves(self.field.order, key[4])
        radix = math.ceil(leaves ** (1 / 3) - 1e-9)
        first = sum(digit * radix ** (2 - depth) for depth, digit in enumerate(prefix))
        span = radix ** (2 - len(prefix))
        inside = min(leaves - first, radix * span)
        return max(0, inside - child * span) / inside if inside > 0 else 0.0


def splits_up_to_symmetry(code: CheckedCode, group: Sequence[Array]) -> tuple[tuple[Case, ...], ...]:
    """Return the ways to split the words that count into few cases, which fix 0, 1, 2, ... columns."""
    rng, length = random.Random(0), code.length
    splits: list[tuple[Case, ...]] = [(Case((), ()),)]
    groups: list[Sequence[Array]] = [group]
    while len(splits) <= _MOST_FIXED and all(groups):
        cases: list[Case] = []
        stabilizers = []
        for (fixed, excluded), generators in zip(splits[-1], groups, strict=True):
            taken = set(fixed + excluded)
            for orbit in filter(taken.isdisjoint, orbits_of(generators, length)):
                if len(cases) == _MOST_CASES:
                    return tuple(splits)
                clock.heartbeat()
                # With no column left, a case holds no word of the weights that its split is used for.
                if len(fixed) + len(excluded) + 1 < length:
                    cases.append(Case((*fixed, orbit[0]), excluded))
                    stabilizers.append(symmetry.stabilizer(generators, orbit[0], rng))
                excluded += orbit
        if not cases:
            break
        splits.append(tuple(cases))
        groups = list(stabilizers)
    return tuple(splits)


def rough_seconds(field: Field, checks: int, length: int, goal: int) -> float:
    """Estimate a search without symmetries that has to prove the weight ``goal``."""
    setup = 5e-4 + 3 * checks * costs.row_seconds(field, checks, length)
    # The lower weights add little to the last.
    return setup + 1.2 * best_plan(field, checks, length, max(1, goal - 1)).seconds


def best_plan(field: Field, checks: int, length: int, weight: int) -> Plan:
    """Return the quickest options that fit the memory of a search. If none does, the time is infinite."""
    return _best_plan(field, backend.current_path(), limits.search_bytes, checks, length, weight)


@lru_cache(maxsize=4096)
def _best_plan(field: Field, path: str, memory: int, checks: int, length: int, weight: int) -> Plan:
    return min(_plans(field, memory, checks, length, weight), default=Plan(math.inf, 0, 0, 0))


def _plans(field: Field, memory: int, checks: int, length: int, weight: int) -> Iterator[Plan]:
    q, heavy, light, is_native = field.order, (weight + 1) // 2, weight // 2, bool(backend.native(field))

    def sums(columns: int, terms: int) -> float:
        return costs.bounded_exp(costs.log_binomial(columns, terms) + terms * math.log(q - 1))

    sides = [(length // 2, heavy), (length - length // 2, heavy), (length, light)]
    heavy_sums, light_sums = sums(*sides[0]) + sums(*sides[1]), sums(*sides[2])
    stored, probing = (heavy_sums, light_sums) if heavy == light else (light_sums, heavy_sums)
    # In nanoseconds. Sums in odd characteristic take a few more steps.
    per_listed, per_head, per_stored, per_probe = (45.0, 9.0, 6.0, 1.7) if q % 2 == 0 else (55, 10, 8, 3)
    if not is_native:
        per_listed, per_head, per_stored, per_probe = 15e3, 3e3, 5e3, 5e3
    for longest in range((heavy + 1) // 2, min(heavy, 32) + 1) if heavy <= 32 else ():
        heads = sum(sums(columns, max(0, terms - longest)) for columns, terms in sides)
        listed = (
            heads + length * (q - 1) + sum(sums(columns, min(terms, longest)) for columns, terms in sides)
        )
        too_long = listed > (_MOST_LISTED if is_native else _MOST_PLAIN_LISTED)
        if too_long or max(sums(length, terms) for terms in range(longest + 1)) > 2**30:
            break
        for label_rows in range(checks + 1):
            if (labels := q**label_rows) > _MOST_LABELS:
                break
            room = memory - (listed + 6 * labels) * (20 + 4 * longest) if is_native else memory - 400 * listed
            if room < 1000:
                break
            wanted_bits = max(1, math.ceil(math.log2(1.1 * stored / labels + 2)))
            table_bits = min(wanted_bits, _MOST_TABLE_BITS, int(math.log2(room / (32 if is_native else 400))))
            passes = max(1.0, stored / labels / 2**table_bits)
            misses = 1 + 0.3 * max(0, table_bits - _CACHED_TABLE_BITS)
            # Without heads, each heavy sum meets itself among the light ones.
            each_sum = (
                stored * per_stored * (1 + 10 * (heavy == light == longest)) + passes * probing * per_probe
            )
            leaf = 1e-9 * (50 + misses * each_sum / labels + passes * (per_head * heads + 4 * labels))
            setup = 1e-9 * (per_listed * listed + 40 * labels + 20 * 2**table_bits) + 5e-5
            walk = leaf * _leaves(q, label_rows)
            # A long leaf delays Ctrl-C and starves the other threads, so it is counted as slower than it is.
            delay = 1 + min(3.0, leaf / _UNIT_SECONDS)
            seconds = setup + walk * delay * (1 + setup / max(_UNIT_SECONDS, leaf))
            yield Plan(seconds, longest, label_rows, table_bits)
            if table_bits < _SMALL_TABLE_BITS and passes == 1 and leaf < _UNIT_SECONDS / 100:
                break


def _leaves(q: int, label_rows: int) -> int:
    return 1 + (q**label_rows - 1) // (q - 1)


def _mixed(field: Field, checks: Array) -> Array:
    """
    Return a basis whose first rows are as good as random, so that the labels share the sums out evenly.

    Checkpoints refer to the labels, so the basis must never change.
    """
    rows = min(len(checks), _HASHED_CHECKS)
    entries = np.random.RandomState(0).randint(
        0, min(field.order, 2**30), (rows, len(checks)), dtype=np.int64
    )
    mixer = (np.triu(entries, 1) + np.eye(rows, len(checks), dtype=np.int64)).astype(field.dtype)
    return np.vstack([linear.matmul(field, mixer, checks), checks[rows:]])
