r"""
Scalings `v` of the positions that give `G_1 \mathrm{diag}(v) G_2^T` a chosen rank.

The rank is 0 exactly when `v` lies in the dual of the Schur product (Ruano and San-José, arXiv:2312.15308).
A change of one entry of `v` changes the rank by at most 1, so on the way from one scaling to another every
rank between theirs occurs.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import isqrt

import numpy as np

from ..search import linear
from ..search.clock import heartbeat
from ..search.field import Array, Field
from .derived import conjugate
from .description import Description, Span
from .embeddings import Embedding, subfield_of
from .evaluation import Evaluation
from .products import product

_STARTS = 20
_MOVES = 60
_CHANGES_TRIED = 2000


def euclidean_scaling(first: Description, second: Description, rank: int) -> Array:
    """Return multipliers for ``first``, after which its products with ``second`` have this rank."""
    field = first.field
    identity = Embedding(field, field, field.characteristic % field.order)
    return _Scalings(first, second, identity).with_rank(rank)


def hermitian_scaling(code: Description, rank: int) -> Array:
    """Both factors of a Hermitian product are scaled, so only the norms of the multipliers count."""
    field, root = code.field, isqrt(code.field.order)
    subfield = subfield_of(field, root)
    norms = subfield(_Scalings(code, conjugate(code), subfield).with_rank(rank))
    return field.exp[field.log[norms] // (root + 1)]


class _Scalings:
    """The scalings of ``first`` whose entries are non-zero elements of the small field of ``entries``."""

    def __init__(self, first: Description, second: Description, entries: Embedding) -> None:
        self._first, self._second, self._entries = first, second, entries
        self._random = np.random.RandomState(0)

    def with_rank(self, wanted: int) -> Array:
        """Return a scaling. The error says whether there is none, or whether none was found."""
        first, second, field = self._first, self._second, self._entries.small
        least, most = (
            max(0, first.dimension + second.dimension - first.length),
            min(first.dimension, second.dimension),
        )
        if not least <= wanted <= most:
            raise ValueError(f"entanglement must be between {least} and {most} for any scaling, not {wanted}")
        ones = np.ones(first.length, dtype=field.dtype)
        if (present := self._rank(ones)) == wanted:
            return ones
        if field.order == 2:
            raise ValueError(
                f"no scaling changes the entanglement over this field: it is {present}, not {wanted}"
            )
        other = self._lowered(wanted) if wanted < present else None
        if other is None:
            other = self._walked(wanted, 1 if wanted > present else -1)
        if other is None:
            raise ValueError(
                f"no scaling with entanglement {wanted} was found, which does not prove that there is none; "
                f"with no scaling the entanglement is {present}"
            )
        return self._between(ones, other, wanted) if wanted > present else self._between(other, ones, wanted)

    def _rank(self, scaling: Array) -> int:
        heartbeat()
        field = self._first.field
        scaled = field.multiply(self._first.matrix, self._entries(scaling))
        return linear.rank(field, linear.matmul(field, scaled, self._second.matrix.T))

    def _between(self, low: Array, high: Array, wanted: int) -> Array:
        """Bisect the way from a scaling with at most that rank to one with at least."""
        start, end = 0, len(low)
        while True:
            middle = (start + end) // 2
            scaling = np.concatenate([high[:middle], low[middle:]])
            if (rank := self._rank(scaling)) == wanted:
                return scaling
            start, end = (middle + 1, end) if rank < wanted else (start, middle - 1)

    def _walked(self, wanted: int, sign: int) -> Array | None:
        """From random scalings, change single entries as long as the rank does not move the wrong way."""
        field, length = self._entries.small, self._first.length
        for _ in range(_STARTS):
            scaling = _units(field, length, self._random)
            rank = self._rank(scaling)
            for position in self._random.randint(length, size=_MOVES):
                if sign * rank >= sign * wanted:
                    return scaling
                changed = scaling.copy()
                changed[position] = _units(field, 1, self._random)[0]
                if sign * (reached := self._rank(changed)) >= sign * rank:
                    rank, scaling = reached, changed
        return None

    def _lowered(self, wanted: int) -> Array | None:
        """The rank is at most ``wanted`` if a subcode of that codimension is orthogonal to the other code."""
        first, second, field = self._first, self._second, self._entries.small
        pairs = [(first, second)]
        for code, other in ((first, second), (second, first)) if wanted else ():
            pairs += [
                (Span(code.field, rows), other) for rows in (code.matrix[wanted:], code.matrix[:-wanted])
            ]
        for pair in pairs:
            conditions = self._entries.coordinates(product(*pair).matrix).reshape(-1, first.length)
            if wanted == 0 and (position := _forced_zero(field, conditions)) is not None:
                raise ValueError(
                    f"no scaling has entanglement 0: it would have to be zero at the position {position}"
                )
            for classes in self._partitions():
                sums = [field.sum(conditions[:, classes == i], axis=1) for i in range(classes.max() + 1)]
                if (word := full_weight_solution(field, np.stack(sums, axis=1), self._random)) is not None:
                    return word[classes]
        return None

    def _partitions(self) -> Iterator[Array]:
        """Yield classes of positions to be scaled alike. A function of one coordinate has few conditions."""
        code = self._first
        if isinstance(code, Evaluation):
            chart = (code.points != 0).argmax(axis=1)
            for column in code.points.T[::-1]:
                for labels in column, chart * code.field.order + column:
                    yield np.unique(labels, return_inverse=True)[1]
        yield np.arange(code.length)


def full_weight_solution(field: Field, conditions: Array, random: np.random.RandomState) -> Array | None:
    """Look for a word with no zero in the right kernel: change free entries so that fewer others vanish."""
    length = conditions.shape[1]
    if _forced_zero(field, conditions) is not None:
        return None
    for _ in range(_STARTS):
        order = random.permutation(length)
        reduced, pivots = linear.echelon(field, conditions[:, order])
        free = linear.complement(pivots, length)
        columns, word = field.negate(reduced[:, free].T), _units(field, length, random)
        for _ in range(_MOVES):
            heartbeat()
            word[pivots] = linear.matmul(field, word[free][None], columns)[0]
            if word.all():
                return word[np.argsort(order)]
            places, values = (
                random.randint(len(free), size=_CHANGES_TRIED),
                _units(field, _CHANGES_TRIED, random),
            )
            steps = field.subtract(values, word[free[places]])
            zeros = (field.add(word[pivots], field.multiply(steps[:, None], columns[places])) == 0).sum(
                axis=1
            )
            best = np.where(steps == 0, length, zeros).argmin()
            word[free[places[best]]] = values[best]
    return None


def _forced_zero(field: Field, conditions: Array) -> int | None:
    reduced, pivots = linear.echelon(field, conditions)
    return next(
        (pivot for row, pivot in zip(reduced, pivots, strict=True) if np.count_nonzero(row) == 1), None
    )


def _units(field: Field, count: int, random: np.random.RandomState) -> Array:
    return random.randint(1, min(field.order, 2**31 - 1), size=count).astype(field.dtype)
