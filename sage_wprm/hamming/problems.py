"""The problems of each code, which remember what was proved and pass it on to related codes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial, reduce

import numpy as np

from .. import limits
from ..constructions.description import Description, Span
from ..constructions.duals import known_duals
from ..constructions.projective import Projective
from ..search import clock, linear
from ..search.field import Array
from .constituents import ConstituentSearch
from .control import Options
from .family import Order
from .links import DualLink, EquivalenceLink, Link, links_of
from .lower import Bound, LowerBounds
from .problem import Problem, Sources
from .profile import Profile
from .relative import RelativeFamily
from .theory import Theory, family_of, group_of, passed_orders, theory_of

_RELATIVE_PROBLEMS_KEPT = 16


def problem_of(code: Description, theory: bool = True) -> Problem:
    def build() -> Problem:
        profile = Profile(code.field, code.matrix, checks=_given_checks(code))
        sources = Sources(family_of(code), partial(group_of, code))
        if theory:
            sources = sources._replace(theory=theory_of(code), news=_News(code).fresh)
        if theory and isinstance(code, Projective):
            sources = sources._replace(make_news=ConstituentSearch(code, problem_of).run)
        return Problem(profile, sources)

    return code.remembered(("problem", theory), build)


def started_problem_of(code: Description, theory: bool = True) -> Problem | None:
    return problem_of(code, theory) if ("problem", theory) in code.memory else None


def relative_problem_of(code: Description, basis: Array, free: int, theory: bool) -> Problem:
    """Return the problem of the subcodes that avoid the first ``free`` rows of this basis of the code."""
    absolute, field = problem_of(code, theory), code.field
    if free == 0:
        return absolute
    problems: dict[tuple[bool, bytes], Problem] = code.remembered("relative problems", dict)
    # Over the largest fields an array holds pointers, so its bytes say nothing.
    reduced = linear.echelon(field, basis[:free])[0]
    key = theory, str(reduced.tolist()).encode() if field.dtype is object else reduced.tobytes()
    if problem := problems.get(key):
        return problem
    for old in list(problems)[:-_RELATIVE_PROBLEMS_KEPT]:
        problems.pop(old, None)
    profile = Profile(field, basis, free, _given_checks(code))
    family = RelativeFamily(absolute, len(basis) - free)
    sources = Sources(family, lambda: absolute.group)
    if theory:
        start = profile.bounds._replace(name=f"the {code}, relative to a subcode of dimension {free}")
        sources = sources._replace(
            theory=Theory(family, start), news=lambda: family.passed(_best_bounds(code, frozenset()))
        )
    return problems.setdefault(key, Problem(profile, sources))


def note_equivalence(code: Description, image: Description, positions: Array) -> None:
    """Let two codes share their searches, where ``image`` has the scaled ``positions`` of ``code``."""
    _equivalents(image)[code] = positions
    _equivalents(code)[image] = np.argsort(positions)


def by_formula(code: Description, ranks: Sequence[int]) -> list[int] | None:
    """Return the weights if formulas give them all, which needs no matrix."""
    family = family_of(code)
    if not all(map(family.weight, (*ranks[1:2], *ranks[:1]))):
        return None
    limits._require("monomials", len(ranks), "the weight hierarchy")
    values = [value for r in ranks if (value := family.weight(r))]
    return values if len(values) == len(ranks) else None


def exact_weights(code: Description, ranks: Sequence[int], theory: bool, options: Options) -> list[int]:
    """Return the weights from formulas, or else from bounds and searches."""
    needs_file = options.checkpoint is not None and code.dimension * code.length <= limits.matrix_entries
    if theory and not needs_file and (values := by_formula(code, ranks)) is not None:
        return values
    return settled_weights(problem_of(code, theory), ranks, options)


def weight_bounds(
    code: Description, ranks: Sequence[int], options: Options, seconds: float
) -> tuple[list[int], list[int]]:
    """Return both ends for these ranks: from formulas, or else all that the budget and the clock allow."""
    with clock.unhurried():
        if (values := by_formula(code, ranks)) is not None:
            return values, values
        problem = problem_of(code)
    found = problem.settle(ranks, options, seconds)
    return [found.lower[r] for r in ranks], [found.upper[r] for r in ranks]


def settled_weights(problem: Problem, ranks: Sequence[int], options: Options) -> list[int]:
    found = problem.settle(ranks, options)
    if any(found.lower[r] < found.upper[r] for r in ranks):
        clock.heartbeat()  # The time limit of a caller may have stopped it.
        raise RuntimeError("bug in sage_wprm: the search stopped before its end")
    return [found.upper[r] for r in ranks]


class _News:
    """What the problems of a code's relatives hold, beyond what the code has already been told."""

    def __init__(self, code: Description) -> None:
        self._code = code
        self._told: set[tuple[int, ...]] = set()

    def fresh(self) -> Iterator[Bound | Order]:
        code, path = self._code, frozenset([self._code])
        for other, positions in list(_equivalents(code).items()):
            # Its theorems are this code's too, so only its searches are news.
            yield from (step for step in _best_bounds(other, path).steps if step.theorem == "search")
            yield from self._untold(EquivalenceLink(code, other, positions), path)
        yield from family_of(code).news()
        for link in _searched_links(code, path):
            yield from link.bounds(_best_bounds(link.parent, path))
            yield from self._untold(link, path)

    def _untold(self, link: Link, path: frozenset[Description]) -> Iterator[Order]:
        for order, reason in passed_orders(link, _best_orders(link.parent, path)):
            if tuple(order) not in self._told:
                yield order, reason
                self._told.add(tuple(order))


def _equivalents(code: Description) -> dict[Description, Array]:
    return code.remembered("equivalents", dict)


def _searched_links(code: Description, path: frozenset[Description]) -> list[Link]:
    """Return the links to codes off the path, from which the results of some search can come."""
    duals = (DualLink(code, other) for other in known_duals(code) if other is not code.dual_of)
    return [
        link
        for link in (*links_of(code), *duals)
        if link.parent not in path and (_profiles(link.parent) or _searched_links(link.parent, path | {code}))
    ]


def _profiles(code: Description) -> list[Profile]:
    return [problem.profile for theory in (True, False) if (problem := started_problem_of(code, theory))]


def _best_bounds(code: Description, path: frozenset[Description]) -> LowerBounds:
    own = (step for profile in _profiles(code) for step in profile.bounds.steps)
    known, path = reduce(LowerBounds.with_bound, own, theory_of(code).latest), path | {code}
    for link in _searched_links(code, path):
        known = reduce(LowerBounds.with_bound, link.bounds(_best_bounds(link.parent, path)), known)
    return known


def _best_orders(code: Description, path: frozenset[Description]) -> Iterator[Order]:
    for profile in _profiles(code):
        yield from ((chain.order(), chain.reason) for chain in profile.distinct_chains())
    for link in _searched_links(code, path | {code}):
        yield from passed_orders(link, _best_orders(link.parent, path | {code}))


def _given_checks(code: Description) -> Array | None:
    """Return the rows of a dual that was given by its matrix: they may be sparse."""
    return code.dual_of.spanning_rows if isinstance(code.dual_of, Span) else None
