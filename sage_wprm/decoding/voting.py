"""
Majority voting, for the codes that monomials span and for their duals.

A vote with too few pairs may leave several values open. All are then followed, and plans allow so few such
votes that there are at most `\\max(n, 256)` branches.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import compress

import numpy as np

from .. import limits
from ..constructions.affine import Affine, Toric
from ..constructions.description import Description
from ..constructions.evaluation import Evaluation, Graded, MonomialSubcode, Restricted, origin_of
from ..constructions.projective import Projective
from ..geometry.monomials import reduce_exponent
from ..search import linear
from ..search.field import BYTE_ORDER_LIMIT, Array
from .ballots import possible_values
from .coefficients import Coefficients
from .correctors import Corrector, DistanceBounds, TrivialCorrector, fill_erasures
from .frames import Frame, affine_frame, chart_frame, projective_frame
from .plans import Pairs, distance_above, make_plan, tries_locator
from .supercodes import Supercode, added_erasures, stratum_around, supercodes_of
from .syndromes import Syndromes

System = Coefficients | Syndromes

_FEW_BRANCHES = 256
# Up to this many points in the whole space, a plan takes a few seconds at most.
_AFFORDABLE_POINTS = 1200


class VotingCorrector(Corrector):
    """For a code of dimension between 2 and `n - 1`, with whichever unknowns serve best."""

    def __init__(self, code: Description, bounds: DistanceBounds) -> None:
        self._code, self._field, self.distance = code, code.field, 0
        branches = max(code.length, _FEW_BRANCHES)
        guesses = sum(self._field.order**i <= branches for i in range(1, branches.bit_length()))
        for unknowns in _systems(code):
            plan = make_plan(unknowns, bounds.upper, bounds.lower, guesses)
            if plan.distance > self.distance:
                self._unknowns, self._steps, self.distance = unknowns, plan.steps, plan.distance
            if self.distance >= bounds.upper:
                break

    def correct(self, word: Array, erased: Array) -> Array | None:
        # Positions at which all codewords are zero say nothing, and do no harm.
        support = self._unknowns.support
        word, erased = word * (support & ~erased), erased & support
        errors = (self.distance - 1 - int(erased.sum())) // 2
        if errors < 0:
            return None
        codeword = fill_erasures(self._code, word, erased)
        if codeword is not None or errors == 0:
            return codeword
        candidates = self._candidates(word, erased, errors)
        return next((c for c in candidates if c is not None and self.is_near(c, word, erased)), None)

    def _candidates(self, word: Array, erased: Array, errors: int) -> Iterator[Array | None]:
        """Yield codewords, among which is any that lies within so many errors."""
        field, unknowns = self._field, self._unknowns
        branches = [(0, unknowns.table(word), np.zeros(unknowns.count, dtype=field.dtype))]
        while branches:
            done, table, values = branches.pop()
            if done == len(self._steps):
                yield unknowns.codeword(values)
                continue
            unknown, pairs = self._steps[done]
            matrix = self._matrix(table, pairs, erased)
            if tries_locator(done):
                yield self._by_locator(word, erased, errors, pairs, matrix)
            for value in possible_values(field, matrix, errors)[::-1]:
                rest, known, places = table.copy(), values.copy(), unknowns.places[unknown]
                rest[places], known[unknown] = field.subtract(table[places], value), value
                branches.append((done + 1, rest, known))

    def _matrix(self, table: Array, pairs: Pairs, erased: Array) -> Array:
        square = table[self._unknowns.index(pairs.rows, pairs.columns[::-1])]
        return np.hstack([self._unknowns.frame.values(pairs.rows, erased), square])

    def _by_locator(
        self, word: Array, erased: Array, errors: int, pairs: Pairs, matrix: Array
    ) -> Array | None:
        """
        Try the step of an error-correcting pair: erase the common zeros of the kernel of a known block.

        For most errors the block already has the rank of the whole matrix, and no more votes are needed.
        """
        height = np.count_nonzero(erased) + errors + 1
        if height >= len(matrix):
            return None
        kernel = linear.kernel(self._field, matrix[:height, : matrix.shape[1] - height].T)
        locators = linear.matmul(self._field, kernel, self._unknowns.frame.values(pairs.rows[:height]))
        return fill_erasures(self._code, word, erased | (locators == 0).all(axis=0))


def has_votes(code: Description) -> bool:
    """Return whether monomials span the code, or its dual, which is then not zero at any position."""
    if isinstance(code, Evaluation):
        return not isinstance(code, Restricted) or code.length == len(stratum_around(code))
    dual = code.dual_of
    return (
        isinstance(dual, Graded | MonomialSubcode)
        and dual.dimension > 1
        and dual.support_size() == dual.length
    )


def designed_distance(code: Description, known: int = 0, ceiling: int | None = None) -> int | None:
    """
    Return a lower bound on `d_1` from majority voting, if that is affordable and gives more than ``known``.

    It saves time to pass what is known, and an upper bound as ``ceiling``.
    """
    if code.length > _AFFORDABLE_POINTS or TrivialCorrector.applies_to(code):
        return None
    distance, ceiling = known, ceiling or int(np.count_nonzero(code.echelon[0], axis=1).min())
    if ceiling <= known:
        return None
    closures = (monomial_closure(code, supercode) for supercode in supercodes_of(code))
    for larger in [code] if has_votes(code) else filter(None, closures):
        if origin_of(_monomial_side(larger)).length <= _AFFORDABLE_POINTS and distance < ceiling:
            with suppress(limits.SizeLimitError):
                for unknowns in _systems(larger):
                    # Most codes gain nothing, and a low goal shows that with few searches for pairs.
                    if distance_above(unknowns, distance, distance + 1) > distance:
                        distance = distance_above(unknowns, distance + 1, ceiling)
    return distance if distance > known else None


def monomial_closure(code: Description, supercode: Supercode) -> Evaluation | None:
    """
    Return the span of the monomials of ``supercode`` that occur in ``code``, if those are not all.

    A subfield subcode or a hull often lacks the monomials that have the fewest votes.
    """
    larger, q = supercode.code, supercode.code.field.order
    if has_votes(code) or not (isinstance(larger, Evaluation) and has_votes(larger)):
        return None
    if q > BYTE_ORDER_LIMIT or added_erasures(code, supercode):
        return None
    occurs = (larger.messages(supercode.image(code.matrix)) != 0).any(axis=0)
    exponents, origin = list(compress(larger.exponents, occurs)), origin_of(larger)
    if occurs.all():
        return None
    if isinstance(origin, Graded):
        span: Evaluation = MonomialSubcode(origin, frozenset(reduce_exponent(q, a) for a in exponents))
    else:
        span = Toric(larger.field, origin.points.shape[1], tuple(exponents))
    return Restricted(span, larger.kept) if isinstance(larger, Restricted) else span


def _monomial_side(code: Description) -> Evaluation:
    side = code if isinstance(code, Evaluation) else code.dual_of
    assert isinstance(side, Evaluation)
    return side


def _systems(code: Description) -> list[System]:
    """Return the ways to set up the unknowns of a code that :func:`has_votes`."""
    side, field = _monomial_side(code), code.field
    limits._require("matrix_entries", code.length**2, "the syndrome matrix of majority voting")
    limits._require(
        "matrix_entries", (field.order + 1) ** side.points.shape[1], "the table of majority voting"
    )
    if isinstance(origin := origin_of(side), Projective):
        frame: Frame = projective_frame(field, origin.weights, origin.degree, side.exponents, side.points)
    else:
        frame = affine_frame(field, side.exponents, side.points)
    if side is not code:
        return [Syndromes(frame)]
    if isinstance(code, Affine) and code.modulus > 1:
        chart = chart_frame(field, (code.modulus, *code.weights), code.degree, code.points)
        return [Coefficients(each) for each in (frame, chart) if each is not None]
    return [Coefficients(frame)]
