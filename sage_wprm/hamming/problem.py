"""The weights of one code: first the theory, then the cheapest searches for what it leaves open."""

from __future__ import annotations

import math
import random
import time
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice, zip_longest
from typing import Any

from ..search import costs, symmetry
from ..search.field import Array, Field
from .control import Control, Options, open_checkpoint
from .family import Family
from .lower import Bound
from .profile import Profile
from .searches import Searches

# Structured chains get about this much estimated time, but a few are always tried.
_CHAIN_SECONDS = 4.0
_FEWEST_CHAINS = 12
_FIRST_LOOK_SECONDS = 0.01


class Problem:
    """All that has been learnt about the (relative) weights of a matrix. Each call goes on from the last."""

    def __init__(
        self, field: Field, matrix: Array, family: Family, free: int = 0, theory: bool = True
    ) -> None:
        self.profile = Profile(field, matrix, free)
        self.family = family
        self._uses_theory = theory
        self._theory: Iterator[None] | None = None
        self._wanted: Sequence[int] = ()
        self._searches = Searches(self.profile, lambda: self.group, lambda: self.apply_theory(self._wanted))

    def settle(self, wanted: Sequence[int], options: Options, seconds: float = math.inf) -> Profile:
        """Work until the ``wanted`` weights are exact, or the search has taken ``seconds``."""
        profile, self._wanted = self.profile, wanted
        file = open_checkpoint(options, profile.field, profile.matrix, profile.free, self._task(wanted))
        stored = file.read() if file else None
        self.apply_theory(wanted, until_search_is_cheaper=seconds > 0)
        if stored:
            self._restore(stored)
        if file or (seconds and profile.open_among(wanted)):
            with Control(options, file, self._snapshot, seconds).running() as control:
                self._searches.run(wanted, control)
        return self.apply_theory(wanted)

    def apply_theory(self, wanted: Sequence[int], until_search_is_cheaper: bool = False) -> Profile:
        """Take in bounds and chains until they meet on the ``wanted`` weights. A later call goes on."""
        profile, started, next_look = self.profile, time.monotonic(), _FIRST_LOOK_SECONDS
        # An interrupt ends a generator, so the next call then starts it again.
        steps, self._theory = self._theory or self._theory_steps(), None
        for _ in steps if profile.open_among(wanted) else ():
            if not (still_open := profile.open_among(wanted)):
                break
            if until_search_is_cheaper and (spent := time.monotonic() - started) > next_look:
                next_look = 2 * spent
                if self._searches.looks_cheaper_than(still_open, spent):
                    break
        self._theory = steps
        return profile

    def _theory_steps(self) -> Iterator[None]:
        """Bounds and chains take turns, so that both stop as soon as they meet."""
        profile = self.profile
        if self._uses_theory:
            climb = profile.dimension * costs.row_seconds(profile.field, len(profile.matrix), profile.length)
            chains = islice(self.family.chains(), max(_FEWEST_CHAINS, int(_CHAIN_SECONDS / (climb + 2e-4))))
            for bound, chain in zip_longest(self.family.bounds(), chains):
                if bound:
                    profile.add_bound(bound)
                if chain:
                    profile.add_chain(*chain)
                if profile.distinct_chains():
                    yield
        profile.add_chain([], "greedy chain")
        if not profile.free:
            profile.add_bound(
                Bound("support of the code", [0] * (profile.dimension - 1) + profile.upper[-1:])
            )
        yield

    def _task(self, wanted: Sequence[int]) -> str:
        whole = len(wanted) == self.profile.dimension
        task = "weight hierarchy" if whole else ", ".join(f"d_{r}" for r in wanted)
        return task if self._uses_theory else f"{task} by search alone"

    @cached_property
    def group(self) -> list[Array]:
        """Generators of a group that keeps the ranks in the code, and in the subcode to avoid."""
        profile = self.profile
        found = symmetry.automorphisms_among(profile.field, profile.matrix, self.family.symmetries())
        if profile.free:
            found = symmetry.automorphisms_among(profile.field, profile.matrix[: profile.free], found)
        return list(islice(symmetry.random_elements(found, random.Random(0)), 6)) if len(found) > 6 else found

    def _snapshot(self) -> dict[str, Any]:
        profile = self.profile
        return {
            "bounds": [bound[:2] for bound in profile.bounds.by_reason(profile.dimension)],
            "chains": [[chain.order(), chain.reason] for chain in profile.distinct_chains()],
            "jobs": self._searches.stored(),
        }

    def _restore(self, stored: dict[str, Any]) -> None:
        profile = self.profile
        for bound in stored["bounds"]:
            profile.add_bound(Bound(*bound))
        for order, reason in stored["chains"]:
            profile.add_chain(order, reason)
        self._searches.restore(stored["jobs"])
