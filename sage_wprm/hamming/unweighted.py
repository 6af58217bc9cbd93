"""The lower bounds for projective Reed-Muller codes, whose weights are all 1."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

from . import formulas, store
from .affine import affine_knowledge
from .flags import attained_supports
from .hyperplanes import Hyperplanes
from .lines import Lines, has_affordable_views, level_of_the_vertex
from .lower import Bound, LowerBounds
from .ranks import Test, best_exclusions
from .recursion import is_affordable_split, split_bound
from .store import Parameters

# In the sections of hyperplanes that are looked at, over all r.
_MOST_SECTIONS = 10**7


def unweighted_knowledge(q: int, m: int, degree: int) -> LowerBounds:
    return store.best_known(Parameters(q, (1,) * (m + 1), degree), lambda: unweighted_bounds(q, m, degree))


def unweighted_bounds(q: int, m: int, degree: int) -> Iterator[Bound]:
    """Yield the bounds, the cheap ones first. The code must not be zero."""
    code = Parameters(q, (1,) * (m + 1), degree)
    known, dual_degree = code.trivial_bounds(), m * (q - 1) - degree
    k, data = len(known.values) - 1, {"weights": list(code.weights), "degree": degree}
    if dual_degree < 0:
        return
    if degree == 0:
        yield Bound("support of the code", [known.length], theorem="support", data=data)
    elif degree < q:
        yield Bound("formula for d < q", _low_degree_hierarchy(q, m, degree, k), theorem="low-degree", data=data)
    else:
        distance = [formulas.unweighted_distance(q, m, degree)]
        bounds = [Bound("Sørensen's distance", distance, theorem="sorensen-distance", data=data)]
        yield bounds[0]
        for bound in _from_other_codes(q, m, degree):
            bounds.append(bound._replace(data=data | (bound.data or {})))
            yield bounds[-1]
        if dual_degree >= q - 1 and k * (known.length // q) <= _MOST_SECTIONS:
            for bound in bounds:
                known = known.with_bound(bound)
            for bound in _by_counting(m, degree, known):
                yield bound._replace(data=data | bound.data)


def _low_degree_hierarchy(q: int, m: int, degree: int, k: int) -> list[int]:
    return [formulas.unweighted_weight(q, m, degree, r) for r in range(1, k + 1)]


def _from_other_codes(q: int, m: int, degree: int) -> Iterator[Bound]:
    """The dual has degree `m (q - 1) - d`, with the all-ones word added when `q - 1` divides `d`."""
    dual_degree = m * (q - 1) - degree
    if dual_degree == 0:
        yield Bound("repetition code", [formulas.projective_size(q, m)], True, "sorensen-dual")
    elif dual_degree < q:
        dual = unweighted_knowledge(q, m, dual_degree)
        values = dual.values[1:] if degree % (q - 1) else [1, *dual.values[1:]]
        yield Bound("formula for d < q", values, True, "sorensen-dual", (dual,))
    if dual_degree >= q - 1:
        ones, lower_degree = (1,) * m, degree - q + 1
        smaller = unweighted_knowledge(q, m - 1, lower_degree)
        step = Bound("a larger degree", smaller.values[1:], False, "larger-degree", (smaller,), {"of": lower_degree})
        infinite, infinite_only = unweighted_knowledge(q, m - 1, degree), smaller._replace(steps=(step,))
        affine = affine_knowledge(q, ones, degree, 1), affine_knowledge(q, ones, degree - 1, 1)
        if is_affordable_split(len(affine[1].values), len(infinite.values)):
            yield split_bound(*affine, infinite, infinite_only)


def _by_counting(m: int, degree: int, known: LowerBounds) -> Iterator[Bound]:
    """Try each theorem in turn on the weights that are still below those of the best sets known."""
    q, attained = known.q, attained_supports(known.q, m, degree)

    def tests() -> Iterator[tuple[Test, str, str, tuple[LowerBounds, ...]]]:
        ends = unweighted_knowledge(q, m - 1, degree), unweighted_knowledge(q, m - 1, degree - q + 1)
        hyperplanes = Hyperplanes(m, degree, *ends)
        yield hyperplanes.exclude_by_moments, "moments over all hyperplanes", "hyperplane-moments", ends
        if has_affordable_views(q, known.length):
            bases = tuple(unweighted_knowledge(q, m - 1, degree - j) for j in range(q))
            dual = unweighted_knowledge(q, m - 1, (m - 1) * (q - 1) - degree + level_of_the_vertex(q, degree))
            yield Lines(degree, bases, dual).exclude, "count of the lines", "lines", (*bases, dual)
        yield hyperplanes.exclude_by_pencils, "pencils of hyperplanes", "pencils", ends

    remaining = tests()
    while known.values != attained and (found := next(remaining, None)):
        test, reason, theorem, premises = found
        if exclusions := best_exclusions(known, attained, test):
            values = [0] * (len(known.values) - 1)
            for points, rank, _ in exclusions:
                values[-1 - rank] = known.length - points + 1
            data = {"excluded": [[points, rank, *choice] for points, rank, choice in exclusions]}
            bound = Bound(reason, values, False, theorem, premises, data)
            known = known.with_bound(bound)
            yield bound
