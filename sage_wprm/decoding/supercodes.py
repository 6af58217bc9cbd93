"""Decoding in the code from which one was made, which may have other positions or a larger field."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from math import gcd

import numpy as np

from .. import limits
from ..constructions.affine import Affine
from ..constructions.classical import Cyclic, ReedSolomon
from ..constructions.derived import Equivalent, Extended, Punctured, Shortened
from ..constructions.description import Description
from ..constructions.duals import Dual, dual
from ..constructions.embeddings import Embedding
from ..constructions.evaluation import Restricted
from ..constructions.subfield import Subfield
from ..search.field import Array
from .correctors import Corrector
from .frames import is_unit


@dataclass(frozen=True, eq=False)
class Supercode:
    """A code that holds the image of each codeword, once the erasures that the map adds are filled in."""

    code: Description

    def image(self, words: Array) -> Array:
        return words

    def erasures(self, erased: Array) -> Array:
        return erased

    def preimage(self, words: Array) -> Array:
        return words


@dataclass(frozen=True, eq=False)
class Padded(Supercode):
    """A word goes to the positions ``kept``. The others are zero, or with ``is_punctured`` not known."""

    kept: Array
    is_punctured: bool

    def image(self, words: Array) -> Array:
        padded = np.zeros((len(words), self.code.length), dtype=words.dtype)
        padded[:, self.kept] = words
        return padded

    def erasures(self, erased: Array) -> Array:
        padded = self._may_be_unknown.copy()
        padded[self.kept] = erased
        return padded

    @cached_property
    def _may_be_unknown(self) -> Array:
        if self.is_punctured and self.code.support_size() < self.code.length:
            return self.code.support_mask()
        return np.full(self.code.length, self.is_punctured)

    def preimage(self, words: Array) -> Array:
        return words[:, self.kept]


@dataclass(frozen=True, eq=False)
class Embedded(Supercode):
    embedding: Embedding

    def image(self, words: Array) -> Array:
        return self.embedding(words)

    def preimage(self, words: Array) -> Array:
        return self.embedding.coordinates(words)[0]


@dataclass(frozen=True, eq=False)
class Moved(Supercode):
    child: Equivalent

    def image(self, words: Array) -> Array:
        return self.child.preimages(words)

    def erasures(self, erased: Array) -> Array:
        return erased[np.argsort(self.child.positions)]

    def preimage(self, words: Array) -> Array:
        return self.child.images(words)


@dataclass(frozen=True, eq=False)
class Truncated(Supercode):
    child: Extended

    def image(self, words: Array) -> Array:
        return words[:, :-1]

    def erasures(self, erased: Array) -> Array:
        return erased[:-1]

    def preimage(self, words: Array) -> Array:
        return self.child.images(words)


class SupercodeCorrector(Corrector):
    """``corrector`` is one for the supercode, or for a part of it that still contains the code."""

    def __init__(self, code: Description, supercode: Supercode, corrector: Corrector) -> None:
        self._code, self._supercode, self._corrector = code, supercode, corrector
        self.distance = max(1, corrector.distance - added_erasures(code, supercode))

    def correct(self, word: Array, erased: Array) -> Array | None:
        supercode, found = self._supercode, word[None]
        if self.distance > 1:
            larger = self._corrector.correct(supercode.image(found)[0], supercode.erasures(erased))
            if larger is None:
                return None
            found = supercode.preimage(larger[None])
        return found[0] if self._code.holds(found) else None


def added_erasures(code: Description, supercode: Supercode) -> int:
    return int(supercode.erasures(np.zeros(code.length, dtype=bool)).sum())


def supercodes_of(code: Description) -> Iterator[Supercode]:
    """Yield the codes through which this one can be decoded."""
    match code:
        case Punctured() | Shortened():
            yield Padded(code.parent, code.kept, isinstance(code, Punctured))
        case Restricted():
            yield from _around(code)
        case Extended():
            yield Truncated(code.parent, code)
        case Equivalent():
            yield Moved(code.parent, code)
        case Subfield():
            yield Embedded(code.parent, code.embedding)
        case Cyclic() if 0 < code.dimension < code.length:
            yield Embedded(Dual(_consecutive_checks(code)), code.embedding)
        case Affine(weights=(_,)) if code.modulus > 1:
            yield Supercode(code.with_degree(code.degree))
        case Dual():
            yield from _of_dual(code.parent)
    yield from map(Supercode, code.supercodes)


def stratum_around(code: Restricted) -> Array:
    """Return the parent's positions that are off the same coordinate hyperplanes as all of the code's."""
    return np.flatnonzero((code.parent.points[:, is_unit(code.points)] != 0).all(axis=1))


def _around(code: Restricted) -> Iterator[Supercode]:
    stratum = stratum_around(code)
    if code.length < len(stratum) < code.parent.length:
        yield Padded(Restricted(code.parent, stratum), np.searchsorted(stratum, code.kept), True)
    yield Padded(code.parent, code.kept, True)


def _of_dual(code: Description) -> Iterator[Supercode]:
    """Duality swaps puncturing and shortening, and inverts multipliers."""
    match code:
        case Punctured() | Shortened() | Restricted():
            yield Padded(dual(code.parent), code.kept, isinstance(code, Shortened))
        case Equivalent():
            moved = Equivalent(
                dual(code.parent), code.positions, code.field.invert(code.multipliers), code.power
            )
            yield Moved(moved.parent, moved)
        case Dual():
            yield Supercode(code.parent)


def _consecutive_checks(code: Cyclic) -> ReedSolomon:
    """Return the checks that the longest arithmetic progression of zeros gives, as for the BCH bound."""
    n, field = code.length, code.embedding.large
    is_zero, best = np.isin(np.arange(n), list(code.zeros)), (0, 0, 1)
    for step in islice((s for s in range(1, n // 2 + 1) if gcd(s, n) == 1), 1 + limits.steps // n):
        others = np.flatnonzero(~is_zero[np.arange(n) * step % n])
        runs = np.diff(others, append=others[0] + n) - 1
        best = max(best, (int(runs.max()), int(others[runs.argmax()] + 1) * step, step))
    count, first, step = best
    values, multipliers = (field.power(code.root, np.arange(n) * e % n) for e in (step, first))
    return ReedSolomon(field, values, multipliers, count)
