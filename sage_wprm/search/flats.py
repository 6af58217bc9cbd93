"""The search for a large set of columns of small rank, which is the set of zeros of a subcode."""

from __future__ import annotations

import heapq
import math
import random
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from . import costs, linear, symmetry
from .clock import heartbeat
from .field import Array, Field
from .job import Job, Numbers, State, Tree, Unit

_MOST_CASES = 400
# Splitting a case and setting its parts up takes about this long.
_SPLIT_SECONDS = 2e-3


class Case(NamedTuple):
    """The flats that contain the ``chosen`` columns and none but those and some of the ``allowed`` ones."""

    chosen: Numbers
    allowed: Numbers


class _Reduced(NamedTuple):
    matrix: Array
    columns: list[int]
    budget: int
    free: int
    size: int


class FlatSearch(Job):
    """
    Find the largest set of at least ``target`` columns of rank at most ``budget``. ``ceiling`` is enough.

    The rank of the first ``free`` rows does not count. The memory is the number of cases opened, the size
    of the best set, and columns that span it.
    """

    kind = "flats"

    def __init__(
        self,
        field: Field,
        matrix: Array,
        free: int,
        budget: int,
        target: int,
        ceiling: int,
        cases: Sequence[Case],
    ) -> None:
        super().__init__(field, (0, target - 1, None))
        self.parameters = budget, target, ceiling, tuple(cases)
        self._matrix, self._free = matrix, free
        self._budget, self._ceiling = budget, ceiling
        self._cases = [Case(*case) for case in cases]
        self._costs = [
            _case_seconds(field, len(matrix), free + budget, target, *map(len, case)) for case in cases
        ]
        self._reductions: dict[int, _Reduced | None] = {}

    def narrow(self, target: int) -> None:
        """From now on, look only for sets of at least this size."""
        opened, size, columns = self.state.memory
        self.state = State(self.state.pending, (opened, max(size, target - 1), columns))

    def best(self) -> tuple[int, Numbers | None]:
        """Return the size that no set exceeds once the search has ended, and a spanning set, if any."""
        return self.state.memory[1:]

    def is_finished(self) -> bool:
        opened, size, _ = self.state.memory
        return size >= self._ceiling or (opened == len(self._cases) and not self.state.pending)

    def open_next(self) -> bool:
        pending, (opened, size, columns) = self.state
        if opened == len(self._cases):
            return False
        reduced = self._reduced(opened)
        if reduced and reduced.size > size:
            size, columns = reduced.size, self._cases[opened].chosen
        self.state = State((*pending, Unit((opened,))), (opened + 1, size, columns))
        return True

    def tree(self, key: Numbers) -> Tree | None:
        reduced = self._reduced(key[0])
        if not reduced or reduced.budget + reduced.free == 0:
            return None
        target = self.state.memory[1] + 1 - reduced.size
        if target > len(reduced.columns):
            return None
        return Tree(
            "flats", reduced.matrix, (reduced.budget, reduced.free, target, self._ceiling - reduced.size)
        )

    def estimated_seconds(self) -> float:
        return sum(self._costs)

    def share_done(self) -> float:
        left = sum(self._costs[unit.tree[0]] * self.share_of(unit) for unit in self.state.pending)
        return 1 - (left + sum(self._costs[self.state.memory[0] :])) / sum(self._costs)

    def _merged(self, key: Numbers, results: list[int]) -> tuple[int, int, Numbers | None]:
        opened, size, _ = self.state.memory
        reduced = self._reduced(key[0])
        assert reduced
        if results[0] + reduced.size <= size:
            return self.state.memory
        pivots = (reduced.columns[column] for column in results[1:])
        return opened, results[0] + reduced.size, (*self._cases[key[0]].chosen, *pivots)

    def _share_from(self, key: Numbers, prefix: Numbers, child: int) -> float:
        reduced = self._reduced(key[0])
        length = max(len(reduced.columns) if reduced else 0, 1)
        if not prefix:
            return max(0.0, 1 - child / length)
        if len(prefix) == 1:
            return float(child == 0)
        density = min(0.9, (self.parameters[1] + 1) / self._matrix.shape[1])
        return (1 - density) ** max(0, child - prefix[-1] - 1)

    def _reduced(self, index: int) -> _Reduced | None:
        """Contract the chosen columns of a case, and delete those that it does not allow."""
        if index not in self._reductions:
            chosen, allowed = map(list, self._cases[index])
            matrix, free = linear.vanishing_on(self.field, self._matrix, chosen), self._free
            if free and chosen:
                inner = linear.vanishing_on(self.field, self._matrix[:free], chosen)
                matrix, free = linear.basis_through(self.field, inner, matrix), len(inner)
            budget = self._budget - (len(self._matrix) - len(matrix)) + (self._free - free)
            live = (matrix != 0).any(axis=0).tolist()
            columns = [column for column in allowed if live[column]]
            size = live.count(False)
            # A flat with a column that is not allowed has an image in another case.
            possible = budget >= 0 and size == len(chosen) + len(allowed) - len(columns)
            matrix = np.ascontiguousarray(matrix[:, columns])
            self._reductions[index] = _Reduced(matrix, columns, budget, free, size) if possible else None
        return self._reductions[index]


def walk_seconds(field: Field, rows: int, length: int, depth: int, target: int) -> float:
    """Estimate the walk for ``target`` columns out of ``length``, that chooses ``depth`` pivots."""
    if depth <= 0 or target > length:
        return 1e-6
    spacing = length / max(target, depth)
    leaves = costs.log_binomial((depth - 1) * spacing + 1, depth - 1) - math.log(depth)
    leaves = min(leaves, costs.log_subspace_count(field.order, rows, depth))
    # Measured: the larger the field, the more nodes there are beyond this count of the leaves.
    nodes = length * costs.bounded_exp(leaves) * (1 + math.log2(field.order) / 4)
    return 1e-6 + nodes * costs.row_seconds(field, rows - depth + 2, length)


def cases_up_to_symmetry(
    field: Field, shape: tuple[int, ...], depth: int, target: int, generators: Sequence[Array]
) -> list[Case]:
    """
    Return cases that hold an image of every flat.

    A flat either misses an orbit, or has an image that contains the orbit's first column. The second case
    goes on with the stabilizer of that column.
    """
    rows, length = shape
    rng, tiebreak = random.Random(0), count()
    # Structured codes have long runs of dependent columns, which keep hopeless branches alive.
    everything = Case((), tuple(rng.sample(range(length), length)))

    def entry(case: Case, group: Sequence[Array]) -> tuple[float, int, Case, Sequence[Array]]:
        return -_case_seconds(field, rows, depth, target, *map(len, case)), next(tiebreak), case, group

    heap = [entry(everything, generators)]
    final: list[Case] = []
    while heap:
        heartbeat()
        negated_cost, _, case, group = heapq.heappop(heap)
        if not group or -negated_cost < _SPLIT_SECONDS or len(heap) + len(final) >= _MOST_CASES:
            final.append(case)
            continue
        allowed = np.array(case.allowed)
        labels = symmetry.orbit_labels(group, length)[allowed]
        column = int(np.bincount(labels).argmax())
        if (labels == column).sum() == 1:
            final.append(case)
            continue
        meeting = Case((*case.chosen, column), tuple(allowed[allowed != column].tolist()))
        missing = Case(case.chosen, tuple(allowed[labels != column].tolist()))
        heapq.heappush(heap, entry(meeting, symmetry.stabilizer(group, column, rng)))
        if len(missing.chosen) + len(missing.allowed) >= target:
            heapq.heappush(heap, entry(missing, group))
    return final


def _case_seconds(field: Field, rows: int, depth: int, target: int, chosen: int, allowed: int) -> float:
    return walk_seconds(field, rows - chosen, allowed, depth - chosen, target - chosen)
