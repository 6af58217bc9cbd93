"""
What is known about the hierarchy of a matrix: proved lower bounds, and upper bounds with their witnesses.

`d_r` is the length less the size of the largest set of columns of rank `k - r`. So a chain of flats, one of
each rank, bounds every `d_r` from above, and every upper bound here comes from such a chain.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from operator import is_not
from typing import NamedTuple

import numpy as np

from .. import limits
from ..search import chains, linear
from ..search.field import Array, Field
from .lower import Bound, LowerBounds
from .rules import wei_dual


class Chain(NamedTuple):
    """The rank at which each column joins, and how the chain was found."""

    levels: Array
    reason: str

    def order(self) -> list[int]:
        return np.argsort(self.levels, kind="stable").tolist()


class Findings(NamedTuple):
    """Both ends of each weight at one moment. The lists start at `r = 0`."""

    bounds: LowerBounds
    upper: list[int]
    chains: list[Chain]

    @property
    def lower(self) -> list[int]:
        return self.bounds.values


class Profile:
    """Bounds on the weights of the row space, relative to the span of the first ``free`` rows."""

    def __init__(self, field: Field, matrix: Array, free: int = 0, checks: Array | None = None) -> None:
        # Parity checks of the row space as the user gave them, which may be sparse and dependent.
        self.checks = checks
        self.field, self.matrix, self.free = field, np.ascontiguousarray(matrix), free
        self.length, self.dimension = matrix.shape[1], len(matrix) - free
        self.bounds = LowerBounds.trivial(field.order, self.length, self.dimension, bool(free))
        # One pair for each r, replaced together. Until the first chain comes there is no upper bound.
        self._witnessed: tuple[list[int], list[Chain]] = (
            [0] + [self.length + 1] * self.dimension,
            [Chain(np.zeros(0), "")] * (self.dimension + 1),
        )

    @property
    def lower(self) -> list[int]:
        return self.bounds.values

    @property
    def upper(self) -> list[int]:
        return self._witnessed[0]

    @property
    def chains(self) -> list[Chain]:
        return self._witnessed[1]

    @cached_property
    def dual_matrix(self) -> Array:
        limits._require_matrix(self.length - self.dimension, self.length)
        return linear.kernel(self.field, self.matrix)

    @property
    def has_dual(self) -> bool:
        """Whether the dual code can help, and fits the size limit."""
        return not self.free and 0 < (self.length - self.dimension) * self.length <= limits.matrix_entries

    def findings(self) -> Findings:
        """If the time ran out before the first chain, any ``j`` columns have a rank of at most ``j``."""
        upper, witnesses = self._witnessed
        if upper[-1] > self.length:
            levels = np.minimum(np.arange(1, self.length + 1), self.dimension)
            upper = self._supports(levels, self.dimension)
            witnesses = [Chain(levels, "Singleton bound")] * len(upper)
        return Findings(self.bounds, upper, witnesses)

    def side(self, dual: bool) -> tuple[list[int], list[int]]:
        """Return the lower and upper bounds of the code or of its dual."""
        if dual:
            return wei_dual(self.lower, self.length), wei_dual(self.upper, self.length)
        return self.lower, self.upper

    def open_among(self, wanted: Iterable[int]) -> list[int]:
        lower, upper = self.lower, self.upper
        return [r for r in wanted if lower[r] < upper[r]]

    def distinct_chains(self) -> list[Chain]:
        return list({id(chain): chain for chain in self.chains[1:] if chain.reason}.values())

    def zeros(self, r: int) -> Array:
        """Return the columns on which the witness for ``r`` vanishes."""
        return np.flatnonzero(self.chains[r].levels <= self.dimension - r)

    def witness(self, r: int) -> Array:
        """Return ``r`` rows that are independent modulo the first ``free``, with the best support known."""
        return witness_rows(self.field, self.matrix, self.free, self.zeros(r))

    def add_bound(self, bound: Bound) -> None:
        self.set_bounds(self.bounds.with_bound(bound))

    def put_first(self, theory: Profile) -> None:
        """Take in another profile of the same matrix. Where both have a value, its reason replaces ours."""
        steps, first = self.bounds.steps, theory.bounds.steps
        if first and (len(steps) < len(first) or steps[len(first) - 1] is not first[-1]):
            known = set(map(id, first))
            later = (step for step in steps if id(step) not in known)
            self.set_bounds(reduce(LowerBounds.with_bound, later, theory.bounds))
        pairs = zip(*theory._witnessed, *self._witnessed, strict=True)
        chosen = [new if size <= best else old for size, new, best, old in pairs]
        if any(map(is_not, chosen, self.chains)):
            self._set_witnesses(list(map(min, theory.upper, self.upper)), chosen)

    def add_chain(self, start: Sequence[int] | Array, reason: str, dual: bool = False) -> None:
        """Take in the chain of flats, of the code or of its dual, that begins with these columns."""
        matrix = self.dual_matrix if dual else self.matrix
        self.add_levels(chains.climb(self.field, matrix, start, seed=0), reason, dual)

    def add_levels(self, levels: Array, reason: str, dual: bool = False) -> None:
        if dual:
            supports = self._supports(levels, self.length - self.dimension)
            if any(map(int.__lt__, supports, wei_dual(self.upper, self.length))):
                # The complements of the dual's flats have small rank, but may not be closed.
                self.add_chain(Chain(levels, reason).order()[::-1], reason)
            return
        if self.free:
            order = np.argsort(levels)
            steps = levels[order[linear.pivots(self.field, self.matrix[: self.free, order])]]
            levels = levels - np.searchsorted(steps, levels, side="right")
        supports = self._supports(levels, self.dimension)
        if any(map(int.__lt__, supports, self.upper)):
            chain = Chain(levels.astype(np.int32), reason)
            kept = zip(supports, *self._witnessed, strict=True)
            chosen = [chain if new < old else known for new, old, known in kept]
            self._set_witnesses(list(map(min, supports, self.upper)), chosen)

    def set_bounds(self, bounds: LowerBounds) -> None:
        if bounds is not self.bounds:
            _require_consistent(bounds, *self._witnessed)
            self.bounds = bounds

    def _set_witnesses(self, upper: list[int], witnesses: list[Chain]) -> None:
        _require_consistent(self.bounds, upper, witnesses)
        self._witnessed = upper, witnesses

    def _supports(self, levels: Array, dimension: int) -> list[int]:
        return [0, *np.bincount(levels, minlength=dimension + 1)[:0:-1].cumsum().tolist()]


def witness_rows(field: Field, matrix: Array, free: int, zeros: Array) -> Array:
    """Return a basis of the words that vanish on ``zeros``, modulo those in the first ``free`` rows."""
    rows = linear.vanishing_on(field, matrix, zeros)
    return linear.basis_through(field, matrix[:free], rows)[free:] if free else rows


def _require_consistent(bounds: LowerBounds, upper: list[int], witnesses: list[Chain]) -> None:
    for r, (low, high) in enumerate(zip(bounds.values, upper, strict=True)):
        if low > high:
            raise RuntimeError(
                f"bug in sage_wprm: d_{r} >= {low} by {bounds.reasons[r]}, but {witnesses[r].reason} gives a "
                f"subcode with support {high}; please report this code"
            )
