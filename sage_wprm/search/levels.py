"""
Searches that take a code by its parity checks, and rule out one weight after another.

A word *counts* if it passes the checks and lies outside a given subcode.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from . import linear, symmetry
from .field import Array, Field
from .job import Job, Numbers, State, Tree, Unit


class CheckedCode(NamedTuple):
    """Parity checks, which may be dependent, and a basis of the subcode whose words do not count."""

    field: Field
    checks: Array
    subcode: Array

    @property
    def length(self) -> int:
        return self.checks.shape[1]

    def word_on(self, columns: Sequence[int]) -> Array | None:
        """Return a word that counts and is zero outside ``columns``, if there is one."""
        field, columns = self.field, list(columns)
        solutions = linear.kernel(field, self.checks[:, columns])
        words = np.zeros((len(solutions), self.length), dtype=field.dtype)
        words[:, columns] = solutions
        known = len(self.subcode)
        fresh = linear.basis_through(field, self.subcode, words)[known:] if known else words
        return fresh[0] if len(fresh) else None

    def divisor(self) -> int:
        """Return 2 if the code is binary and even, and otherwise 1."""
        if self.field.order > 2:
            return 1
        columns = np.vstack([self.checks, np.ones(self.length, dtype=self.field.dtype)]).T
        return 1 if len(self.checks) in linear.pivots(self.field, columns) else 2

    def unavoidable_columns(self) -> Array:
        """Return a set of columns that every word that counts must meet."""
        field, length = self.field, self.length
        dependent = [length - 1 - column for column in linear.pivots(field, self.checks[:, ::-1])]
        echelon, pivots = linear.echelon(field, self.subcode)
        # The first information set of the code holds that of the subcode. A word is in the subcode once its
        # entries on the rest of that set are what its entries on the smaller one make them.
        rest = linear.complement(dependent + pivots, length)
        return np.concatenate([rest, np.array(pivots, dtype=np.intp)[(echelon[:, rest] != 0).any(axis=1)]])

    def orbits_to_meet(self, group: Sequence[Array]) -> tuple[Numbers, ...]:
        """Return orbits, the largest first, one of which every word that counts must meet."""
        unavoidable = set(self.unavoidable_columns().tolist())
        return tuple(orbit for orbit in orbits_of(group, self.length) if not unavoidable.isdisjoint(orbit))


def orbits_of(group: Sequence[Array], length: int) -> list[Numbers]:
    """Return the orbits on the columns, the largest first."""
    orbits = defaultdict(list)
    for column, label in enumerate(symmetry.orbit_labels(group, length).tolist()):
        orbits[label].append(column)
    return sorted(map(tuple, orbits.values()), key=len, reverse=True)


def kernel_matrix(field: Field, checks: Array, subcode: Array) -> tuple[Array, int]:
    """Return the matrix that the kernels take, and its number of checks, which is at least 1."""
    if not len(checks):
        checks = np.zeros((1, checks.shape[1]), dtype=field.dtype)
    return np.ascontiguousarray(np.vstack([checks, linear.echelon(field, subcode)[0]])), len(checks)


class _Memory(NamedTuple):
    weight: int = 0
    support: Numbers | None = None
    # The estimated time of all weights that were begun.
    planned_seconds: float = 0.0


class LevelSearch(Job):
    """
    Find a lightest word that counts. All weights of the code are multiples of ``divisor``.

    The trees of one weight are pending together, and their keys begin with it. No lighter word
    counts, and the kernels rely on that.
    """

    def __init__(self, code: CheckedCode, divisor: int) -> None:
        super().__init__(code.field, _Memory())
        self.code, self._divisor = code, divisor
        self._known_lower, self._known_upper = 1, code.length + 1
        self._costs: dict[int, float] = {}

    def _keys(self, weight: int) -> list[Numbers] | None:
        """Return the keys of the trees that rule out a weight, or ``None`` if they need too much memory."""
        raise NotImplementedError

    def _tree(self, key: Numbers) -> Tree:
        raise NotImplementedError

    def _weight_seconds(self, weight: int) -> float:
        raise NotImplementedError

    def _support(self, key: Numbers, results: list[int]) -> list[int]:
        """Return the columns of the code that the kernel's results stand for."""
        raise NotImplementedError

    def narrow(self, lower: int, upper: int) -> None:
        """Use bounds that were proved elsewhere."""
        self._known_lower, self._known_upper = max(self._known_lower, lower), min(self._known_upper, upper)

    def support(self) -> Numbers | None:
        return self.state.memory.support

    def lower(self) -> int:
        """Return a proved lower bound on the least weight."""
        weight, support, _ = self.state.memory
        if support:
            return len(support)
        least = max(self._known_lower, weight if self.state.pending else weight + 1)
        return min(least + -least % self._divisor, self._known_upper)

    def is_finished(self) -> bool:
        return bool(self.support()) or self.lower() >= self._known_upper

    def open_next(self) -> bool:
        if self.state.pending or self.is_finished() or not (keys := self._keys(weight := self.lower())):
            return False
        planned = self.state.memory.planned_seconds + self._seconds_between(weight, weight + 1)
        self.state = State(tuple(map(Unit, keys)), _Memory(weight, None, planned))
        return True

    def tree(self, key: Numbers) -> Tree | None:
        return None if self.support() or self._known_lower > key[0] else self._tree(key)

    def seconds_below(self, weight: int) -> float:
        """Estimate the time that is left until all weights below ``weight`` are ruled out."""
        lower, pending = self.lower(), self._pending_seconds()
        if self._seconds_between(lower, lower + 1) == math.inf:
            return math.inf
        is_begun = lower == self.state.memory.weight < weight
        left = pending * is_begun + self._seconds_between(lower + is_begun, weight)
        done = self.state.memory.planned_seconds - pending
        return left * (self.seconds_spent / done if self.seconds_spent > 0.05 and done > 0 else 1)

    def estimated_seconds(self) -> float:
        weight, _, planned = self.state.memory
        return planned + self._seconds_between(max(weight + 1, self._known_lower), self._known_upper)

    def share_done(self) -> float:
        done = max(0.0, self.state.memory.planned_seconds - self._pending_seconds())
        return 1.0 if self.is_finished() else done / self.estimated_seconds()

    def restore(self, stored: dict[str, Any]) -> None:
        super().restore(stored)
        self.state = self.state._replace(memory=_Memory(*self.state.memory))

    def _pending_seconds(self) -> float:
        weight, pending = self.state.memory.weight, self.state.pending
        if not pending or not (keys := self._keys(weight)):
            return 0.0
        return self._seconds_between(weight, weight + 1) * min(
            1.0, sum(map(self.share_of, pending)) / len(keys)
        )

    def _seconds_between(self, low: int, high: int) -> float:
        """The times grow so fast that only the last few weights matter."""
        weights = range(low + -low % self._divisor, high, self._divisor)[-3:]
        for weight in weights:
            if weight not in self._costs:
                self._costs[weight] = self._weight_seconds(weight)
        return sum(self._costs[weight] for weight in weights)

    def _merged(self, key: Numbers, results: list[int]) -> _Memory:
        word = self.code.word_on(self._support(key, results))
        if word is None or np.count_nonzero(word) != key[0]:
            raise RuntimeError(f"the kernel reported a lightest word of weight {key[0]} that is not one")
        return self.state.memory._replace(support=tuple(np.flatnonzero(word).tolist()))
