r"""
Decoding through `(u + v_\Lambda, v)`.

Either the part at infinity is decoded first, in `V`, and then `u`, in `U`. Or the affine part is decoded
first, in `W`, and then what it leaves open, in the code `K` of the words that vanish on the affine part. The
designed distance is `\min(\delta_U, \delta_V + \delta_W, \delta_K)`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import gcd

import numpy as np

from ..constructions.description import Description, frozen
from ..constructions.evaluation import with_classes
from ..constructions.projective import Projective
from ..geometry.monomials import reduce_exponent
from ..search.field import Array
from .correctors import Corrector, fill_erasures
from .supercodes import Supercode, SupercodeCorrector

_FEW_WEIGHTS = 4


class RecursiveCorrector(Corrector):
    """For a code whose first weight allows the recursion. ``best`` gives the correctors of the parts."""

    def __init__(self, code: Projective, best: Callable[[Description], Corrector]) -> None:
        self._code, self._splitting = code, code.splitting
        (lower, infinite), affine = code.components, code.affine_counterpart
        classes = {reduce_exponent(code.field.order, a) for a in infinite.exponents}
        kernel = with_classes(infinite, classes.intersection(lower.exponents))
        self._lower, self._infinite, self._affine = map(best, (lower, infinite, affine))
        self._kernel = best(kernel)
        if self._lower.distance < self._affine.distance:
            self._lower = SupercodeCorrector(lower, Supercode(affine), self._affine)
        self.distance = min(self._lower.distance, self._infinite.distance + self._affine.distance)
        if kernel.dimension:
            self.distance = min(self.distance, self._kernel.distance)

    def correct(self, word: Array, erased: Array) -> Array | None:
        for attempt in self._from_infinity, self._from_affine_part:
            codeword = attempt(word, erased)
            if codeword is not None and self.is_near(codeword, word, erased):
                return codeword
        return None

    def _affine_part(self, word: Array, v: Array) -> Array:
        """Return `u` and its errors, if `v` is right."""
        word = word.copy()
        word[self._splitting.infinite] = v
        return self._splitting.split(word[None])[0][0]

    def _from_infinity(self, word: Array, erased: Array) -> Array | None:
        splitting = self._splitting
        v = self._infinite.correct(word[splitting.infinite], erased[splitting.infinite])
        if v is None:
            return None
        u = self._lower.correct(self._affine_part(word, v), erased[splitting.affine])
        return None if u is None else splitting.join(u[None], v[None])[0]

    def _from_affine_part(self, word: Array, erased: Array) -> Array | None:
        splitting, field = self._splitting, self._code.field
        infinite, zero = splitting.infinite, np.zeros_like(word[splitting.infinite])
        affine = self._affine.correct(self._affine_part(word, zero), erased[splitting.affine])
        if affine is None:
            return None
        open_positions = np.isin(np.arange(len(word)), infinite)
        codeword = fill_erasures(self._code, splitting.join(affine[None], zero[None])[0], open_positions)
        assert codeword is not None
        rest = self._kernel.correct(field.subtract(word[infinite], codeword[infinite]), erased[infinite])
        if rest is None:
            return None
        codeword[infinite] = field.add(codeword[infinite], rest)
        return codeword


def has_recursion(code: Description) -> bool:
    if not isinstance(code, Projective) or len(code.weights) < 2 or code.degree < 1:
        return False
    return any(gcd(weight, code.field.order - 1) == 1 for weight in code.weights)


def admissible_codes(code: Projective) -> Iterator[Projective]:
    """Yield the same code with each weight first that allows the recursion, the lightest first."""
    weights = code.weights
    firsts = sorted({w for w in weights if gcd(w, code.field.order - 1) == 1})
    # The part at infinity makes the same choice, so with many weights there would be factorially many.
    for weight in firsts[: 1 if len(weights) > _FEW_WEIGHTS else None]:
        first = weights.index(weight)
        order = [first, *(i for i in range(len(weights)) if i != first)]
        yield Projective(
            code.field, tuple(weights[i] for i in order), code.degree, frozen(code.points[:, order])
        )
