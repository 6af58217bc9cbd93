"""The lower bounds for projective Reed-Muller codes, whose weights are all 1."""

from __future__ import annotations

from collections.abc import Iterator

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
    q, attained = known.q, attained_supports(known.q, m, degree)
    ends = unweighted_knowledge(q, m - 1, degree), unweighted_knowledge(q, m - 1, degree - q + 1)
    hyperplanes = Hyperplanes(m, degree, *ends)
    if exclusions := best_exclusions(known, attained, hyperplanes.exclude):
        bound = _bound(known, exclusions, "moments over all hyperplanes", "hyperplane-moments", ends)
        yield bound
        known = known.with_bound(bound)
    if known.values != attained and known.length <= LONGEST:
        bases = [unweighted_knowledge(q, m - 1, degree - j) for j in range(q)]
        dual = unweighted_knowledge(q, m - 1, (m - 1) * (q - 1) - degree + level_of_the_vertex(q, degree))
        if exclusions := best_exclusions(known, attained, Lines(hyperplanes, bases, dual).exclude):
            yield _bound(
                known, exclusions, "count of lines and hyperplanes", "lines-and-hyperplanes", (*bases, dual)
            )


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
