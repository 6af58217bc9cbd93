"""What all descriptions have in common, and the one that is just a matrix."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

import numpy as np

from .. import limits
from ..search import linear
from ..search.field import Array, Field

T = TypeVar("T")


class HypothesisError(ValueError):
    """
    Raised when a theorem is asked for outside its hypothesis.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: WPRMCode(GF(3), (2, 3, 5), 20).components()
        Traceback (most recent call last):
        ...
        HypothesisError: the recursion needs gcd(w_0, q - 1) = 1, but gcd(2, 2) = 2; the order (3, 2, 5) of
        the weights would work
    """


@dataclass(frozen=True, eq=False, repr=False)
class Description:
    """
    A linear code. A kind gives ``length`` and ``_rows``, and ``_count`` if the dimension needs no matrix.

    Whatever its kind, a code may be known to be the dual of another, or to lie ``within`` others.
    """

    field: Field
    dual_of: Description | None = dataclasses.field(default=None, kw_only=True)
    within: tuple[Description, ...] = dataclasses.field(default=(), kw_only=True)

    @property
    def length(self) -> int:
        raise NotImplementedError

    def _count(self) -> int | None:
        return None

    def _rows(self) -> Array:
        """Return independent rows that span the code."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"[{self.length}, {self.dimension}] {self._kind()}"

    def _kind(self) -> str:
        return f"linear code over GF({self.field.order})"

    @cached_property
    def dimension(self) -> int:
        count = self._count()
        return len(self.matrix) if count is None else count

    @cached_property
    def matrix(self) -> Array:
        if (count := self._count()) == 0:
            return frozen(np.zeros((0, self.length), dtype=self.field.dtype))
        limits._require_matrix(count or 0, self.length, self.field.order)
        return frozen(np.ascontiguousarray(self._rows(), dtype=self.field.dtype))

    @cached_property
    def echelon(self) -> tuple[Array, list[int]]:
        reduced, pivots = linear.echelon(self.field, self.matrix)
        return frozen(reduced), pivots

    @property
    def supercodes(self) -> tuple[Description, ...]:
        """The codes over the same field that are known to contain this one."""
        return self.within

    @property
    def spanning_rows(self) -> Array:
        """The rows as they were given, which may be dependent, and sparser than any basis that is found."""
        return self.matrix

    def is_built_like(self, other: Description) -> bool:
        """Return ``True`` if the definitions alone show that the codes are equal."""
        return self is other

    def holds(self, words: Array) -> bool:
        """Return whether all these rows are codewords."""
        if self.dimension == self.length:
            return True
        reduced, pivots = self.echelon
        return np.array_equal(linear.matmul(self.field, words[:, pivots], reduced), words)

    def messages(self, codewords: Array) -> Array:
        """Return the combinations of the rows of ``matrix`` that give these codewords."""
        return linear.matmul(self.field, codewords[:, self.echelon[1]], self._inverse_on_pivots)

    @cached_property
    def _inverse_on_pivots(self) -> Array:
        square = self.matrix[:, self.echelon[1]]
        identity = np.eye(len(square), dtype=self.field.dtype)
        return linear.echelon(self.field, np.hstack([square, identity]))[0][:, len(square) :].copy()

    def support_mask(self) -> Array:
        return (self.matrix != 0).any(axis=0)

    def support_size(self) -> int:
        return int(self.support_mask().sum())

    def remembered(self, key: Hashable, build: Callable[[], T]) -> T:
        """Return what was worked out about this code under ``key``, such as its dual or its weights."""
        if key not in self.memory:
            self.memory.setdefault(key, build())  # Of two threads, both get the first one's.
        return cast(T, self.memory[key])

    @property
    def memory(self) -> dict[Hashable, object]:
        return vars(self).setdefault("_memory", {})


@dataclass(frozen=True, eq=False, repr=False)
class Derived(Description):
    """A code that is made from one other, by default over the same field and with the same length."""

    field: Field = dataclasses.field(init=False)
    parent: Description

    def __post_init__(self) -> None:
        object.__setattr__(self, "field", self.parent.field)

    @property
    def length(self) -> int:
        return self.parent.length


@dataclass(frozen=True, eq=False, repr=False)
class Span(Description):
    """The span of independent ``rows``. If they were found from dependent ones, those are ``given``."""

    rows: Array
    given: Array | None = None

    @property
    def length(self) -> int:
        return self.rows.shape[1]

    def _count(self) -> int:
        return len(self.rows)

    def _rows(self) -> Array:
        return self.rows

    @property
    def spanning_rows(self) -> Array:
        return self.matrix if self.given is None else self.given


def span_of(field: Field, rows: Array, within: tuple[Description, ...] = ()) -> Span:
    """Return the code that any rows span. If they are independent, they are its generator matrix."""
    limits._require_matrix(len(rows), rows.shape[1], field.order)
    reduced = linear.echelon(field, rows)[0]
    if len(reduced) == len(rows):
        return Span(field, rows, within=within)
    return Span(field, reduced, rows, within=within)


def frozen(array: Array) -> Array:
    """Make an array read-only, before it is cached and shared."""
    array.flags.writeable = False
    return array
