"""
The lightest word of a code, by Brouwer and Zimmermann's method.

Once all words with at most `w` non-zero entries on an information set have been seen, the others have more
there. Summed over several sets, and averaged over the automorphisms, this bounds their weight from below.
"""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate

import numpy as np

from . import backend, clock, costs, linear
from .field import Array, Field
from .job import Job, Numbers, State, Tree, Unit

_MOST_SETS = 64
# A larger table of tails shares the cost of each head among more words, until it outgrows the cache.
_TABLE_BYTES = 2_000_000
_PLAIN_TABLE_WORDS = 2_000


class WordSearch(Job):
    """
    Find the lightest word outside the span of the first ``free`` rows.

    ``orbits`` labels each column with its orbit. The memory is the weight reached on each information set,
    the weight to beat, and the zeros of the lightest word found.
    """

    kind = "words"

    def __init__(
        self, field: Field, matrix: Array, free: int, bound: int, sets: Sequence[Numbers], orbits: Numbers
    ) -> None:
        super().__init__(field, ((0,) * len(sets), bound, None))
        self.parameters = bound, tuple(sets), orbits
        self._matrix, self._free, self._sets = matrix, free, sets
        self._divisor = weight_divisor(field, matrix)
        self._loads = _column_loads(sets, orbits)
        self._systematic: dict[int, tuple[Array, Array]] = {}
        self._plans: dict[int, Numbers] = {}
        self._unseen: dict[Numbers, int] = {}
        self._known_lower = 1

    def narrow(self, lower: int, upper: int) -> None:
        """Use bounds that were proved elsewhere."""
        levels, bound, zeros = self.state.memory
        self.state = State(self.state.pending, (levels, min(bound, upper), zeros))
        self._known_lower = lower

    def zeros(self) -> Numbers | None:
        return self.state.memory[2]

    def upper(self) -> int:
        return self.state.memory[1]

    def lower(self) -> int:
        """Return a proved lower bound on the least weight."""
        started = {unit.tree[0] for unit in self.state.pending}
        levels = tuple(level - (index in started) for index, level in enumerate(self.state.memory[0]))
        if levels not in self._unseen:
            self._unseen[levels] = max(self._unseen_weight(levels[: i + 1]) for i in range(len(levels)))
        return min(self.upper(), self._rounded(max(self._unseen[levels], self._known_lower)))

    def is_finished(self) -> bool:
        if self.state.pending:
            return self._rounded(self._known_lower) >= self.upper()
        return self.lower() >= self.upper()

    def open_next(self) -> bool:
        if self.state.pending or self.is_finished():
            return False
        levels, bound, zeros = self.state.memory
        weight, index = min((levels[i] + 1, i) for i, goal in enumerate(self._plan()) if levels[i] < goal)
        _, tail, size = self._stage(weight)
        levels = (*levels[:index], weight, *levels[index + 1 :])
        self.state = State((Unit((index, weight, tail, size)),), (levels, bound, zeros))
        return True

    def tree(self, key: Numbers) -> Tree | None:
        index, weight, tail, size = key
        enough = self.lower()
        if enough >= self.upper():
            return None
        checks = len(self._matrix) - self._free if self._free else 0
        return Tree("words", self._generator(index)[1], (weight, tail, size, checks, self.upper(), enough))

    def estimated_seconds(self) -> float:
        return self._seconds_to(self._plan())

    def share_done(self) -> float:
        plan = self._plan()
        reached = [min(pair) for pair in zip(self.state.memory[0], plan, strict=False)]
        running = sum(self._stage(unit.tree[1])[0] * self.share_of(unit) for unit in self.state.pending)
        return max(0.0, self._seconds_to(reached) - running) / self._seconds_to(plan)

    def _merged(self, key: Numbers, results: list[int]) -> tuple[Numbers, int, Numbers | None]:
        levels, bound, _ = self.state.memory
        if results[0] >= bound:
            return self.state.memory
        message = np.zeros((1, len(self._matrix)), dtype=self.field.dtype)
        for term in results[1:]:
            row, coefficient = divmod(term, self.field.order - 1)
            message[0, row] = coefficient + 1
        word = linear.matmul(self.field, message, self._generator(key[0])[0])[0]
        if np.count_nonzero(word) != results[0]:
            raise RuntimeError(f"the kernel reported a word of weight {results[0]} that does not have it")
        return levels, results[0], tuple(np.flatnonzero(word == 0).tolist())

    def _share_from(self, key: Numbers, prefix: Numbers, child: int) -> float:
        units, rows, terms = self.field.order - 1, len(self._matrix), key[1] - len(prefix)
        first = prefix[-1] // units + 1 if prefix else 0
        row, coefficient = divmod(max(child, first * units), units)
        passed = coefficient / units if prefix else bool(coefficient)
        later, here = (math.comb(max(0, rows - row - 1), size) for size in (terms, terms - 1))
        total = math.comb(max(0, rows - first), terms)
        return later / total + here / total * (1 - passed) if total and row < rows else 0.0

    def _generator(self, index: int) -> tuple[Array, Array]:
        """Return the generator that is systematic on a set, and its other columns followed by the checks."""
        if index not in self._systematic:
            chosen, (rows, length) = list(self._sets[index]), self._matrix.shape
            both = np.hstack([self._matrix[:, chosen], self._matrix, np.eye(rows, dtype=self.field.dtype)])
            reduced, pivots = linear.echelon(self.field, both)
            if pivots != list(range(rows)):
                raise RuntimeError("an information set of the search is not one")
            generator, messages = reduced[:, rows:-rows], reduced[:, -rows:]
            # The kernel first looks at the leading columns, which should be as good as random ones.
            others = linear.complement(chosen, length).tolist()
            random.Random(index).shuffle(others)
            checks = messages[:, self._free if self._free else rows :]
            self._systematic[index] = (
                generator,
                np.ascontiguousarray(np.hstack([generator[:, others], checks])),
            )
        return self._systematic[index]

    def _rounded(self, weight: int) -> int:
        return weight + -weight % self._divisor

    def _unseen_weight(self, levels: Sequence[int]) -> int:
        """Bound the weight of a word with no image among those seen, from the first few sets."""
        rows, length = self._matrix.shape
        if max(levels) >= rows:
            return length + 1
        needed, weight = sum(levels) + len(levels), 0
        for columns, covers in self._loads[len(levels) - 1]:
            if needed <= covers:
                return weight + -(-needed * columns // covers)
            needed, weight = needed - covers, weight + columns
        return length + 1

    def _plan(self) -> Numbers:
        """Return the cheapest weights to reach on the sets, that prove the lightest word found to be so."""
        goal = self.upper()
        if goal not in self._plans:
            plans = [self._levels_for(goal, used) for used in range(1, len(self._sets) + 1)]
            up_to = self._seconds_up_to(max(map(max, plans)))
            self._plans[goal] = min(plans, key=lambda levels: sum(up_to[level] for level in levels))
        return self._plans[goal]

    def _levels_for(self, goal: int, used: int) -> Numbers:
        def spread(steps: int) -> Numbers:
            return tuple(steps // used + (i < steps % used) for i in range(used))

        low, high = 1, used * len(self._matrix)
        while low < high:
            middle = (low + high) // 2
            if self._rounded(self._unseen_weight(spread(middle))) >= goal:
                high = middle
            else:
                low = middle + 1
        return spread(low)

    def _seconds_to(self, levels: Sequence[int]) -> float:
        up_to = self._seconds_up_to(max(levels))
        return sum(up_to[level] for level in levels)

    def _seconds_up_to(self, most: int) -> list[float]:
        """Return the time to reach each weight on one set."""
        return [0.0, *accumulate(self._stage(weight)[0] for weight in range(1, most + 1))]

    def _stage(self, weight: int) -> tuple[float, int, int]:
        return _stage(self.field, backend.current_path(), *self._matrix.shape, weight, self.upper())


def information_sets(field: Field, matrix: Array) -> list[Numbers]:
    """Return information sets that overlap as little as a few greedy attempts allow."""
    rows, length = matrix.shape
    rng, best, best_gains = random.Random(0), [], [0]
    live = np.flatnonzero((matrix != 0).any(axis=0)).tolist()
    for _ in range(12):
        sets: list[Numbers] = []
        gains: list[int] = []
        used: list[int] = []
        unused = rng.sample(live, len(live))
        while unused and len(sets) < _MOST_SETS:
            clock.heartbeat()
            order = unused + used
            sets.append(tuple(order[pivot] for pivot in linear.pivots(field, matrix[:, order])))
            fresh = set(sets[-1]).difference(used)
            unused, used = [column for column in unused if column not in fresh], [*used, *sorted(fresh)]
            gains.append(len(fresh))
        if gains > best_gains:
            best, best_gains = sets, gains
        if min(gains[:-1], default=rows) == rows or rows * length > 10**5:
            break
    return best


def rough_seconds(field: Field, rows: int, length: int, goal: int) -> float:
    """Estimate a search without symmetries that has to prove the weight ``goal``."""

    def stage_seconds(weight: int) -> float:
        return _stage(field, backend.current_path(), rows, length, min(rows, max(1, weight)), goal)[0]

    def with_sets(sets: int) -> float:
        # Each step, one more weight on one set, proves one more column. Overlaps of the sets cost one each.
        steps = max(1, goal + max(0, sets * rows - length) - sets)
        weight, on_last = -(-steps // sets), (steps - 1) % sets + 1
        return on_last * stage_seconds(weight) + sets * stage_seconds(weight - 1)

    return 3e-4 + min(with_sets(min(sets, _MOST_SETS)) for sets in (length // rows, -(-length // rows)))


def weight_divisor(field: Field, matrix: Array) -> int:
    """Return a divisor of all weights, from the self-orthogonality of the code."""
    if field.order > 4:
        return 1
    weights = np.count_nonzero(matrix, axis=1)
    if (weights % field.characteristic).any():
        return 1
    conjugate = field.power(matrix, 2) if field.order == 4 else matrix
    orthogonal = not linear.matmul(field, matrix, conjugate.T).any()
    if field.order == 2:
        return 4 if orthogonal and not (weights % 4).any() else 2
    return field.characteristic if orthogonal else 1


def _column_loads(sets: Sequence[Numbers], orbits: Numbers) -> list[list[tuple[int, int]]]:
    """
    For the first few sets, group the orbits by how often the sets cover one of their columns on average.

    A group is its number of columns and the number of times that they are covered. The fullest come first.
    """
    labels = np.array(orbits)
    sizes, covered = np.bincount(labels), np.zeros(labels.max() + 1, dtype=np.int64)
    loads = []
    for columns in sets:
        np.add.at(covered, labels[list(columns)], 1)
        met = np.flatnonzero(covered)
        alike = Counter(zip(sizes[met].tolist(), covered[met].tolist(), strict=True))
        groups = [(size * count, cover * count) for (size, cover), count in alike.items()]
        loads.append(sorted(groups, key=lambda group: Fraction(*group)))
    return loads


@lru_cache(maxsize=4096)
def _stage(
    field: Field, path: str, rows: int, length: int, weight: int, bound: int
) -> tuple[float, int, int]:
    """Return the time for the words of one weight on one set, and the best ``tail`` and ``size``."""
    log_units, native = math.log(field.order - 1), backend.native(field)
    groups = max(1, -(-(length - rows) // 32))

    def word_seconds(size: int) -> float:
        columns = min(32 * size, length - rows)
        return costs.distance_seconds(field, size) + 2e-7 * _chance_below(
            field.order, columns, bound - weight
        )

    likely = min(groups, max(1, (bound - weight) * field.order // (field.order - 1) // 32))
    size = min(range(likely, min(groups, likely + 6) + 1), key=word_seconds) if native else groups
    words = costs.bounded_exp(costs.log_binomial(rows, weight) + (weight - 1) * log_units)
    choices, planes = [], (field.order - 1).bit_length()
    for tail in range(weight):
        table = costs.bounded_exp(costs.log_binomial(rows - weight + tail, tail) + tail * log_units)
        if tail and table * size > (_TABLE_BYTES / 4 / planes if native else _PLAIN_TABLE_WORDS):
            break
        heads = costs.bounded_exp(
            costs.log_binomial(rows - tail, weight - tail) + (weight - tail - 1) * log_units
        )
        choices.append(((heads + table) * costs.row_seconds(field, 6, 32 * size), tail))
    overhead, tail = min(choices)
    return 2e-4 + 1.3 * (overhead + words * word_seconds(size)), tail, size


def _chance_below(q: int, columns: int, weight: int) -> float:
    """Approximate the chance that a random word has a weight below ``weight``."""
    if weight <= 0:
        return 0.0
    if weight - 1 >= columns * (1 - 1 / q):
        return 1.0
    logarithm = (
        costs.log_binomial(columns, weight - 1) + (weight - 1) * math.log(q - 1) - columns * math.log(q)
    )
    return min(1.0, 2 * math.exp(logarithm))
