"""The transforms of ``native/transform.h``: their costs, and the search for the lightest word by them."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from . import backend, costs, linear
from .field import BYTE_ORDER_LIMIT, Array, Field
from .job import Job, Numbers, State, Tree, Unit

# The limits of the kernel.
_LARGEST_CHARACTERISTIC = 31
_MOST_LANES = 1024
_CHUNK = 32767
# A leaf cannot pause, and the twin holds all its words at once.
_LEAF_WORDS = 2**23
_MOST_READINGS = 2**21
# Vector operations on each path, relative to AVX2.
_SLOWNESS = {"avx512": 0.7, "avx2": 1.0, "portable": 2.3}


class Plan(NamedTuple):
    """The time on one thread, and the first two options of the kernel."""

    seconds: float
    tail: int
    spread: int


def plan(field: Field, rows: int, length: int, counting: bool) -> Plan:
    """Return the cheapest way to count the words, or to find the lightest. Its tail is 0 if none fits."""
    return _best_plan(field, backend.current_path(), rows, length, counting)


def plan_with_tail(field: Field, rows: int, length: int, counting: bool, tail: int) -> Plan:
    """The tail fixes the tree. The spread does not, so each machine takes the one that suits it."""
    p, path = field.characteristic, backend.current_path()
    spreads = [spread for spread in range(tail * field.degree) if p**spread <= _MOST_LANES]
    return min(Plan(_seconds(field, path, rows, length, counting, tail, s), tail, s) for s in spreads)


def share_from(q: int, prefix: Numbers, child: int) -> float:
    """Return the share of the later children, in a tree of messages whose first non-zero entry is 1."""
    return max(0.0, 1 - child / q) if any(prefix) else (1.0, 1 - 1 / q, 0.0)[min(child, 2)]


class TransformSearch(Job):
    """
    Find the lightest word outside the span of the first ``free`` rows, if it is lighter than ``bound``.

    The memory is whether the walk has begun, the weight to beat, and the zeros of the lightest word found.
    """

    kind = "transform"

    def __init__(self, field: Field, matrix: Array, free: int, bound: int, tail: int) -> None:
        super().__init__(field, (False, bound, None))
        self.parameters = bound, tail
        # The work units of a checkpoint must not depend on the basis that the code was given in.
        self._matrix = np.roll(linear.canonical_basis(field, matrix, free), -free, axis=0)
        self._leading = len(matrix) - free
        self._plan = plan_with_tail(field, len(matrix), matrix.shape[1], False, tail)
        self._known_lower = 1

    def narrow(self, lower: int, upper: int) -> None:
        """Use bounds that were proved elsewhere."""
        begun, bound, zeros = self.state.memory
        self.state = State(self.state.pending, (begun, min(bound, upper), zeros))
        self._known_lower = lower

    def zeros(self) -> Numbers | None:
        return self.state.memory[2]

    def upper(self) -> int:
        """Return the weight to beat. Once the job is finished, no word does."""
        return self.state.memory[1]

    def is_finished(self) -> bool:
        return self.upper() <= self._known_lower or (self.state.memory[0] and not self.state.pending)

    def open_next(self) -> bool:
        begun, bound, zeros = self.state.memory
        if not begun:
            self.state = State((Unit(()),), (True, bound, zeros))
        return not begun

    def tree(self, key: Numbers) -> Tree:
        _, tail, spread = self._plan
        return Tree("lightest", self._matrix, (tail, spread, self._leading, self.upper(), self._known_lower))

    def estimated_seconds(self) -> float:
        return self._plan.seconds

    def share_done(self) -> float:
        return 1 - sum(map(self.share_of, self.state.pending)) if self.state.memory[0] else 0.0

    def _merged(self, key: Numbers, results: list[int]) -> tuple[bool, int, Numbers | None]:
        weight, number, *head = results
        if weight >= self.upper():
            return self.state.memory
        q = self.field.order
        message = [*head, *(number // q**i % q for i in range(self._plan.tail))]
        word = linear.matmul(self.field, np.array([message], dtype=self.field.dtype), self._matrix)[0]
        if np.count_nonzero(word) != weight or not any(message[: self._leading]):
            raise RuntimeError(f"the kernel reported a word of weight {weight} that does not have it")
        return True, weight, tuple(np.flatnonzero(word == 0).tolist())

    def _share_from(self, key: Numbers, prefix: Numbers, child: int) -> float:
        return share_from(self.field.order, prefix, child)


@lru_cache(maxsize=1024)
def _best_plan(field: Field, path: str, rows: int, length: int, counting: bool) -> Plan:
    p, q = field.characteristic, field.order
    if p > _LARGEST_CHARACTERISTIC or q > BYTE_ORDER_LIMIT or length * (q - 1) // (p - 1) > _MOST_READINGS:
        return Plan(math.inf, 0, 0)
    tails = [tail for tail in range(1, min(rows, _LEAF_WORDS.bit_length())) if q**tail <= _LEAF_WORDS]
    plans = (plan_with_tail(field, rows, length, counting, tail) for tail in tails)
    return min(plans, default=Plan(math.inf, 0, 0))


def _seconds(
    field: Field, path: str, rows: int, length: int, counting: bool, tail: int, spread: int
) -> float:
    p, q = field.characteristic, field.order
    readings, stages, words = length * (q - 1) // (p - 1), tail * field.degree - spread, q**tail
    leaves = 1 + costs.bounded_exp((rows - tail) * math.log(q)) / (q - 1)
    if path == backend.PLAIN:
        stage = p * p * (5e-6 + 3e-9 * words) * (1 + words / 2**18)
        return 1e-3 + leaves * (5e-5 + 1e-8 * readings + (stages + spread) * stage)
    vectors, chunks = p**stages, -(-readings // _CHUNK)
    table_bytes = 32 * vectors * (1 if p == 2 else p + 1)
    # The time of a stage for one vector. Its loops are unrolled up to p = 7.
    stage = 2.5e-10 if p == 2 else 2e-10 * p * p * (1 if p <= 7 else 3)
    cache = 1 + 0.3 * math.log2(max(1, table_bytes / 2**18))
    one_pass = readings * 4e-10 * p + chunks * vectors * (stages * stage * cache + 3e-9 * (chunks > 1))
    passes = -(-(p**spread) // 16)
    leaf = (
        3e-8 + 5e-10 * readings * (q > p) + _SLOWNESS[path] * passes * one_pass + 3.3e-10 * words * counting
    )
    # Each work unit, of a tenth of a second, fills its tables anew.
    setting_up = 2e-9 * (p ** (2 * spread) + readings * (tail + 4))
    return 1e-4 + setting_up + leaves * leaf * (1 + 10 * setting_up)
