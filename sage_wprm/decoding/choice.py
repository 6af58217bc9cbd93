"""The decoding algorithms by name, and the choice of the best one for a code."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import TypeVar

from ..constructions.description import Description
from ..constructions.projective import Projective
from ..limits import SizeLimitError
from .correctors import Corrector, DistanceBounds, TrivialCorrector
from .enumeration import EnumerationCorrector
from .key_equation import has_reed_solomon_form, reed_solomon_corrector
from .recursion import RecursiveCorrector, admissible_codes, has_recursion
from .subspaces import SubspaceCorrector, has_subspaces
from .supercodes import Supercode, SupercodeCorrector, supercodes_of
from .voting import VotingCorrector, has_votes, monomial_closure

Option = TypeVar("Option")

# What is known of the minimum distance of a code, without or with a search.
BoundsOf = Callable[[Description, bool], DistanceBounds]

# Among equals, the first is taken.
APPLIES: dict[str, Callable[[Description], bool]] = {
    "ReedSolomon": has_reed_solomon_form,
    "Supercode": lambda code: any(supercodes_of(code)),
    "MajorityVoting": has_votes,
    "Subspace": has_subspaces,
    "Recursive": has_recursion,
    "Enumeration": lambda code: True,
}


def correctors_of(code: Description, bounds_of: BoundsOf, exact: bool = False) -> Correctors:
    return code.remembered(("correctors", bounds_of, exact), lambda: Correctors(code, bounds_of, exact))


class Correctors:
    """Those of one code, built on demand. With ``exact``, they may search for the minimum distance."""

    def __init__(self, code: Description, bounds_of: BoundsOf, exact: bool) -> None:
        self._code, self._bounds_of, self._exact = code, bounds_of, exact
        self._built: dict[str, Corrector] = {}

    @cached_property
    def _bounds(self) -> DistanceBounds:
        return self._bounds_of(self._code, self._exact)

    @cached_property
    def best_name(self) -> str:
        return self._best_of(self._promising_names(), self.named)[0]

    def _promising_names(self) -> Iterator[str]:
        *names, last = (name for name, applies in APPLIES.items() if applies(self._code))
        yield from names
        reached = max((self._built[name].distance for name in names if name in self._built), default=0)
        if reached == 0 or reached < EnumerationCorrector.reach(self._code):
            yield last

    def named(self, name: str) -> Corrector:
        if name not in self._built:
            self._built[name] = self._build(name)
        return self._built[name]

    def through(self, supercode: Supercode) -> Corrector:
        code = self._code
        if TrivialCorrector.applies_to(code):
            return TrivialCorrector(code)
        best = self._best_for(supercode.code)
        if (smaller := monomial_closure(code, supercode)) and best.distance < self._bounds.upper:
            voting = VotingCorrector(smaller, DistanceBounds(1, self._bounds.upper))
            best = voting if voting.distance > best.distance else best
        return SupercodeCorrector(code, supercode, best)

    def _build(self, name: str) -> Corrector:
        code = self._code
        if TrivialCorrector.applies_to(code):
            return TrivialCorrector(code)
        match name, code:
            case "ReedSolomon", _:
                return reed_solomon_corrector(code)
            case "MajorityVoting", _:
                return VotingCorrector(code, self._bounds)
            case "Supercode", _:
                return self._best_of(supercodes_of(code), self.through)[1]
            case "Subspace", Projective() as forms:
                return SubspaceCorrector(forms, self._direct_for)
            case "Recursive", Projective() as forms:
                orders = admissible_codes(forms)
                return self._best_of(orders, lambda other: RecursiveCorrector(other, self._best_for))[1]
        return EnumerationCorrector(code)

    def _best_of(
        self, options: Iterable[Option], build: Callable[[Option], Corrector]
    ) -> tuple[Option, Corrector]:
        best: tuple[Option, Corrector] | None = None
        for option in options:
            try:
                corrector = build(option)
            except SizeLimitError:
                # A later option would be a poor substitute, of which the user would not be told.
                if best is None:
                    raise
                continue
            if best is None or corrector.distance > best[1].distance:
                best = option, corrector
            if corrector.is_optimal or best[1].distance >= self._bounds.upper:
                break
        assert best is not None
        return best

    def _direct_for(self, other: Description) -> Corrector:
        name = "ReedSolomon" if has_reed_solomon_form(other) else "MajorityVoting"
        return correctors_of(other, self._bounds_of).named(name)

    def _best_for(self, other: Description) -> Corrector:
        correctors = correctors_of(other, self._bounds_of, self._exact)
        return correctors.named(correctors.best_name)
