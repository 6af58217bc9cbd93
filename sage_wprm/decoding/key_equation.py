"""
Reed-Solomon codes, by the algorithm of Berlekamp and Massey, in time `O(n^2)` and with no matrix.

The checks are `\\sum_i h_i c_i x_i^j = 0` for `j < r`. A position at infinity is in the last one alone.
Polynomials are arrays of coefficients, the leading one first.
"""

from __future__ import annotations

import numpy as np

from ..constructions.affine import Affine
from ..constructions.classical import ReedSolomon
from ..constructions.description import Description
from ..constructions.duals import Dual
from ..constructions.lines import dual_chart_of
from ..constructions.projective import Projective
from ..geometry.evaluation import evaluate_monomials
from ..geometry.weights import reduce_weights
from ..search import linear
from ..search.field import Array, Field
from .correctors import Corrector


class ReedSolomonCorrector(Corrector):
    """``infinity`` is a position and its multiplier `h`. At all other positions, the codewords are zero."""

    is_optimal = True

    def __init__(
        self,
        field: Field,
        positions: Array,
        values: Array,
        multipliers: Array,
        redundancy: int,
        infinity: tuple[int, Array] | None = None,
    ) -> None:
        self._field, self._positions, self._values = field, positions, values
        self._multipliers, self._infinity, self.distance = multipliers, infinity, redundancy + 1

    def correct(self, word: Array, erased: Array) -> Array | None:
        field, lost = self._field, erased[self._positions]
        received = word[self._positions]
        syndromes = self._syndromes(received, self.distance - 1)
        if self._infinity is None:
            found = self._corrected(received, lost, syndromes)
        else:
            # Either the entry at infinity is right, or the others have a fault less and need a check less.
            position, multiplier = self._infinity
            found = None
            if not erased[position]:
                last = field.add(syndromes[-1:], field.multiply(word[position], multiplier))
                found = self._corrected(received, lost, np.append(syndromes[:-1], last))
            if found is None:
                found = self._corrected(received, lost, syndromes[:-1])
        if found is None:
            return None
        codeword = np.zeros_like(word)
        codeword[self._positions] = found
        if self._infinity is not None:
            terms = field.multiply(found, field.power(self._values, self.distance - 2))
            total = field.sum(field.multiply(terms, self._multipliers))
            codeword[position] = field.multiply(field.negate(total), field.invert(multiplier))
        return codeword

    def _syndromes(self, word: Array, count: int) -> Array:
        field, support = self._field, word != 0
        terms, values = field.multiply(word[support], self._multipliers[support]), self._values[support]
        syndromes = np.zeros(count, dtype=field.dtype)
        for j in range(count):
            syndromes[j], terms = field.sum(terms), field.multiply(terms, values)
        return syndromes

    def _corrected(self, word: Array, lost: Array, syndromes: Array) -> Array | None:
        """Subtract an error with these syndromes, if one is light enough to be the only one."""
        field, values = self._field, self._values
        if np.count_nonzero(lost) > len(syndromes):
            return None
        locator, reduced = np.ones(1, dtype=field.dtype), syndromes
        for value in values[lost]:
            locator = _product(field, locator, np.array([1, field.negate(value)], dtype=field.dtype))
            reduced = field.subtract(reduced[1:], field.multiply(reduced[:-1], value))
        recurrence = _shortest_recurrence(field, reduced)
        if 2 * (len(recurrence) - 1) > len(reduced):
            return None
        locator = _product(field, locator, recurrence)
        roots, degree = _evaluated(field, locator, values) == 0, len(locator) - 1
        # With distinct roots, each sequence that obeys the recurrence is the syndromes of an error there.
        if np.count_nonzero(roots) != degree:
            return None
        evaluator = _product(field, locator, syndromes[:degree])[:degree]
        derivative = field.multiply(locator[:-1], np.arange(degree, 0, -1) % field.characteristic)
        slopes = field.multiply(_evaluated(field, derivative, values[roots]), self._multipliers[roots])
        errors = field.multiply(_evaluated(field, evaluator, values[roots]), field.invert(slopes))
        corrected = word.copy()
        corrected[roots] = field.subtract(word[roots], errors)
        return corrected


def has_reed_solomon_form(code: Description) -> bool:
    match code:
        case Projective(weights=(_, _)) | Affine(weights=(_,), modulus=1):
            return True
        case ReedSolomon() | Dual(parent=ReedSolomon()):
            return True
    return False


def reed_solomon_corrector(code: Description) -> ReedSolomonCorrector:
    """Return the corrector of a code that :func:`has_reed_solomon_form`, and is not zero or everything."""
    field = code.field
    match code:
        case Projective():
            return _line_corrector(code)
        case Affine():
            values, multipliers = code.points[:, 0], np.ones(field.order, dtype=field.dtype)
        case Dual(parent=ReedSolomon() as checks):
            values, multipliers = checks.values, checks.multipliers
        case ReedSolomon(values=values, multipliers=products):
            for value in values:
                products = field.multiply(
                    products, np.where(values == value, 1, field.subtract(values, value))
                )
            multipliers = field.invert(products)
    return ReedSolomonCorrector(
        field, np.arange(code.length), values, multipliers, code.length - code.dimension
    )


def _line_corrector(code: Projective) -> ReedSolomonCorrector:
    field, chart = code.field, dual_chart_of(code)
    checks = field, chart.positions, chart.values, chart.multipliers
    if code.support_size() == len(chart.positions):
        return ReedSolomonCorrector(*checks, chart.dimension)
    # The next power sum of a polynomial is minus its leading coefficient, which is what infinity holds.
    reduction = reduce_weights(code.weights, code.degree)
    position = int(linear.complement(chart.positions, code.length)[0])
    leading = evaluate_monomials(
        field, [(0, reduction.powers[1] * reduction.degree)], code.points[[position]]
    )
    return ReedSolomonCorrector(*checks, chart.dimension + 1, (position, field.invert(leading[0, 0])))


def _shortest_recurrence(field: Field, sequence: Array) -> Array:
    """Return the characteristic polynomial, whose degree is the order of the recurrence."""
    current = np.zeros(len(sequence) + 1, dtype=field.dtype)
    current[0] = 1
    previous, order, shift = current[:1].copy(), 0, 1
    for j in range(len(sequence)):
        discrepancy = field.sum(field.multiply(current[: order + 1], sequence[j - order : j + 1][::-1]))
        if discrepancy != 0:
            before, span = current[: order + 1].copy(), slice(shift, shift + len(previous))
            current[span] = field.subtract(current[span], field.multiply(previous, discrepancy))
            if 2 * order <= j:
                previous, order, shift = field.multiply(before, field.invert(discrepancy)), j + 1 - order, 0
        shift += 1
    return current[: order + 1]


def _product(field: Field, left: Array, right: Array) -> Array:
    product = np.zeros(len(left) + len(right), dtype=field.dtype)
    for i, coefficient in enumerate(right):
        product[i : i + len(left)] = field.add(product[i : i + len(left)], field.multiply(left, coefficient))
    return product[:-1]


def _evaluated(field: Field, polynomial: Array, values: Array) -> Array:
    result = np.zeros_like(values)
    for coefficient in polynomial:
        result = field.add(field.multiply(result, values), coefficient)
    return result
