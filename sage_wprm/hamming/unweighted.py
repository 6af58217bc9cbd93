"""The lower bounds for projective Reed-Muller codes, whose weights are all 1."""

from __future__ import annotations

import time
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product

from ..geometry.counting import projective_dimension
from . import formulas, store
from .affine import affine_knowledge
from .flags import attained_supports
from .hyperplanes import Hyperplanes
from .lines import LONGEST, Lines, level_of_the_vertex
from .lower import Bound, LowerBounds
from .ranks import Exclusion, best_exclusions
from .recursion import is_affordable_split, split_bound, vanishing_words, within_degree
from .store import Parameters

# In the sections of hyperplanes that are looked at, over all r.
_MOST_SECTIONS = 10**7
# With a budget. The longest lists take about 600 MB.
_LIST_LENGTHS = (10**4, 10**5, 6 * 10**5)


def unweighted_knowledge(q: int, m: int, degree: int) -> LowerBounds:
    return store.best_known(Parameters(q, (1,) * (m + 1), degree), lambda: unweighted_bounds(q, m, degree))


def unweighted_bounds(q: int, m: int, degree: int) -> Iterator[Bound]:
    """Yield the bounds for a positive degree on `P^m`, the cheap ones first."""
    code = Parameters(q, (1,) * (m + 1), degree)
    return map(code.stamp, _bounds(m, degree, code.trivial_bounds()))


def _bounds(m: int, degree: int, known: LowerBounds) -> Iterator[Bound]:
    q, k = known.q, len(known.values) - 1
    if k == known.length:
        return
    if degree < q:
        values = [formulas.unweighted_weight(q, m, degree, r) for r in range(1, k + 1)]
        yield Bound("formula for d < q", values, theorem="low-degree")
        return
    yield Bound(
        "Sørensen's distance", [formulas.unweighted_distance(q, m, degree)], theorem="sorensen-distance"
    )
    if degree > (m - 1) * (q - 1):
        yield _from_the_dual(q, m, m * (q - 1) - degree)
    elif is_affordable_split(k, projective_dimension(q, (1,) * m, degree)):
        yield (recursive := _from_the_recursion(q, m, degree))
        if k * (known.length // q) <= _MOST_SECTIONS:
            yield from _by_counting(m, degree, known.with_bound(recursive))


def _from_the_dual(q: int, m: int, dual_degree: int) -> Bound:
    """Below the degree `q - 1`, Sørensen's dual has no added word, and the formula gives its hierarchy."""
    if dual_degree == 0:
        return Bound("repetition code", [formulas.projective_size(q, m)], True, "sorensen-dual")
    dual = unweighted_knowledge(q, m, dual_degree)
    return Bound("formula for d < q", dual.values[1:], True, "sorensen-dual", (dual,))


def _from_the_recursion(q: int, m: int, degree: int) -> Bound:
    """The words that vanish on the affine part are those of degree `d - q + 1` at infinity."""
    lower = unweighted_knowledge(q, m - 1, degree - q + 1)
    return split_bound(
        affine_knowledge(q, (1,) * m, degree, 1),
        affine_knowledge(q, (1,) * m, degree - 1, 1),
        unweighted_knowledge(q, m - 1, degree),
        vanishing_words(q, lower.length, [within_degree(lower, degree - q + 1, len(lower.values) - 1)]),
    )


def _by_counting(m: int, degree: int, known: LowerBounds) -> Iterator[Bound]:
    """Try each theorem in turn on the weights that are still below those of the best sets known."""
    counts = Counts(known.q, m, degree)
    if exclusions := best_exclusions(known, counts.attained, counts.hyperplanes.exclude):
        bound = _bound(known, exclusions, "moments over all hyperplanes", "hyperplane-moments", counts.ends)
        yield bound
        known = known.with_bound(bound)
    is_worth_trying = known.values != counts.attained and known.length <= LONGEST
    if is_worth_trying and (exclusions := best_exclusions(known, counts.attained, counts.lines.exclude)):
        yield counts.from_lines(known, exclusions)


class Counts:
    """The two counting theorems for one code with `q \\leq d \\leq (m - 1)(q - 1)`, and their premises."""

    def __init__(self, q: int, m: int, degree: int) -> None:
        self._q, self._m, self._degree = q, m, degree
        self.attained = attained_supports(q, m, degree)
        self.ends = unweighted_knowledge(q, m - 1, degree), unweighted_knowledge(q, m - 1, degree - q + 1)
        self.hyperplanes = Hyperplanes(m, degree, *self.ends)
        self._failed: set[tuple[int, int]] = set()

    @cached_property
    def _bases(self) -> tuple[LowerBounds, ...]:
        q, m, degree = self._q, self._m, self._degree
        dual_degree = (m - 1) * (q - 1) - degree + level_of_the_vertex(q, degree)
        return tuple(unweighted_knowledge(q, m - 1, e) for e in (*range(degree, degree - q, -1), dual_degree))

    @cached_property
    def lines(self) -> Lines:
        return Lines(self.hyperplanes, self._bases[:-1], self._bases[-1])

    def from_lines(self, known: LowerBounds, exclusions: list[Exclusion]) -> Bound:
        return _bound(
            known, exclusions, "count of lines and hyperplanes", "lines-and-hyperplanes", self._bases
        )

    def within_budget(self, known: LowerBounds, wanted: Sequence[int], seconds: float) -> Iterator[Bound]:
        """Go on past the work that the theory may do, with the short lists first. A later call goes on."""
        deadline, k = time.monotonic() + seconds, len(known.values) - 1
        # If the best set for r - 1 is only one point larger, the proof for r - 1 is one for r as well.
        starts = [r for r in range(1, k + 1) if r == 1 or self.attained[r - 1] + 1 < self.attained[r]]
        needed = sorted({starts[bisect_right(starts, r) - 1] for r in wanted})
        for most_views, r in product(_LIST_LENGTHS, needed):
            if time.monotonic() > deadline:
                return
            if known.values[r] >= self.attained[r] or (most_views, r) in self._failed:
                continue
            if exclusion := self.lines.exclude_within(known.length - self.attained[r] + 1, k - r, most_views):
                bound = self.from_lines(known, [exclusion])
                yield Parameters(self._q, (1,) * (self._m + 1), self._degree).stamp(bound)
                known = known.with_bound(bound)
            else:
                self._failed.add((most_views, r))


def has_counts(q: int, m: int, degree: int) -> bool:
    return q <= degree <= (m - 1) * (q - 1) and formulas.projective_size(q, m) <= LONGEST


def _bound(
    known: LowerBounds,
    exclusions: list[Exclusion],
    reason: str,
    theorem: str,
    premises: tuple[LowerBounds, ...],
) -> Bound:
    values = [0] * (len(known.values) - 1)
    for points, rank, _ in exclusions:
        values[-1 - rank] = known.length - points + 1
    data = {"excluded": [[points, rank, *choice] for points, rank, choice in exclusions]}
    return Bound(reason, values, False, theorem, premises, data)
