"""The weights of one code: first the theory, then the cheapest searches for what it leaves open."""

from __future__ import annotations

import copy
import itertools
import math
import random
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cached_property
from itertools import chain, islice
from typing import Any, NamedTuple

from ..search import clock, costs, symmetry
from ..search.field import Array
from ..search.progress import Progress, Status
from .control import Control, Options, open_checkpoint
from .family import Family, Order, support_bound
from .lower import Bound, LowerBounds
from .profile import Findings, Profile
from .searches import Searches
from .theory import Theory, in_turn

# Structured chains get about this much estimated time, but a few are always tried.
_CHAIN_SECONDS = 4.0
_FEWEST_CHAINS = 12
_FIRST_LOOK_SECONDS = 0.01
# Of a budget, for the searches inside theorems and for those on constituents.
_SHARE_IN_THEOREMS = 0.6
_SHARE_ELSEWHERE = 0.25
_MOST_SECONDS_ELSEWHERE = 60.0


class Sources(NamedTuple):
    """
    What a problem draws on besides its matrix. For a search alone, that is the symmetries.

    ``news`` gives what searches on related codes have found so far. ``make_news`` runs such searches for some
    seconds, to raise some given lower bounds.
    """

    family: Family
    symmetries: Callable[[], list[Array]]
    theory: Theory | None = None
    news: Callable[[], Iterable[Bound | Order]] = tuple
    make_news: Callable[[Mapping[int, int], Options, float], None] | None = None


class Problem:
    """All that has been learnt about the (relative) weights of a matrix. Each call goes on from the last."""

    def __init__(self, profile: Profile, sources: Sources) -> None:
        self.profile, self.sources = profile, sources
        # The theory has a profile of its own, so that its reasons do not depend on what was searched before.
        self._by_theory = copy.copy(profile)
        if sources.theory:
            profile.bounds = self._by_theory.bounds = profile.bounds._replace(name=sources.theory.latest.name)
        self._steps: Iterator[None] | None = None
        self._chains_done, self._is_chain_cut = 0, False
        self._wanted: Sequence[int] = ()
        self._searches = Searches(profile, lambda: self.group, lambda: self._advance(profile, self._wanted))
        self._turn = threading.RLock()

    def settle(self, wanted: Sequence[int], options: Options, seconds: float = math.inf) -> Findings:
        """Work until the ``wanted`` weights are exact, the search has taken ``seconds``, or time is up."""
        with suppress(clock.TimeUp), in_turn(self._turn):
            self._settle(wanted, options, seconds)
        return self.profile.findings()

    def settle_with_reasons(self, wanted: Sequence[int], options: Options, seconds: float) -> Findings:
        """Settle, and go on with the theory for as long as it may give a value that a search gave."""
        with suppress(clock.TimeUp), in_turn(self._turn):
            self._settle(wanted, options, seconds)
            self._advance(self._by_theory, wanted, options.progress)
        return self.profile.findings()

    def finished_theory(self, wanted: Sequence[int]) -> Profile:
        """Return what the theory alone gives for the ``wanted`` weights."""
        with in_turn(self._turn):
            self._advance(self._by_theory, wanted)
        return self._by_theory

    def _settle(self, wanted: Sequence[int], options: Options, seconds: float) -> None:
        profile, self._wanted = self.profile, wanted
        with clock.unhurried():
            self._searches.add_automorphisms(options.automorphisms)
            file = open_checkpoint(options, profile.field, profile.matrix, profile.free, self._task(wanted))
            if stored := file.read() if file else None:
                self._restore(stored)
        self._take_news()
        self._advance(profile, wanted, options.progress, until_search_is_cheaper=seconds > 0)
        seconds -= self._search_in_theorems(wanted, options, seconds)
        seconds -= self._search_elsewhere(wanted, options, seconds)
        if file or (seconds > 0 and profile.open_among(wanted)):
            try:
                with Control(options, file, self._snapshot, seconds).running() as control:
                    self._searches.run(wanted, control)
            finally:
                self.sources.family.remember(profile.bounds)
        self._advance(profile, wanted, options.progress)
        self._draw_consequences(wanted)

    def _search_in_theorems(self, wanted: Sequence[int], options: Options, seconds: float) -> float:
        """Give the searches inside the family's theorems their share. Return the time that it took."""
        if not (self.sources.theory and self._share(_SHARE_IN_THEOREMS, wanted, seconds)):
            return 0.0
        profile = self.profile
        self._advance(profile, wanted, options.progress)
        started = time.monotonic()
        if share := self._share(_SHARE_IN_THEOREMS, wanted, seconds):
            with _shown(profile, wanted, options.progress):
                for bound in self.sources.family.searched_bounds(
                    profile.bounds, profile.open_among(wanted), share
                ):
                    profile.add_bound(bound)
        return time.monotonic() - started

    def _search_elsewhere(self, wanted: Sequence[int], options: Options, seconds: float) -> float:
        """Give related codes their share. Return the time that it took."""
        profile, started = self.profile, time.monotonic()
        if not (self.sources.make_news and (share := self._share(_SHARE_ELSEWHERE, wanted, seconds))):
            return 0.0
        self.sources.make_news({r: profile.lower[r] for r in profile.open_among(wanted)}, options, share)
        spent = time.monotonic() - started
        self._take_news()
        return spent

    def _share(self, part: float, wanted: Sequence[int], seconds: float) -> float:
        """Return that part of the budget, or 0 if a direct search would settle the weights in less time."""
        share = min(part * min(seconds, clock.seconds_left()), _MOST_SECONDS_ELSEWHERE)
        if share <= 0 or self._searches.looks_cheaper_than(self.profile.open_among(wanted), share):
            return 0.0
        return share

    def _advance(
        self,
        judged: Profile,
        wanted: Sequence[int],
        progress: bool | None = False,
        until_search_is_cheaper: bool = False,
    ) -> None:
        """Take in bounds and chains until they meet in ``judged`` on the ``wanted`` weights."""
        self.profile.put_first(self._by_theory)
        if not judged.open_among(wanted):
            return
        started, next_look = time.monotonic(), _FIRST_LOOK_SECONDS
        # An interrupt ends a generator, so the next call then starts it again.
        steps, self._steps = self._steps or self._theory_steps(), None
        with _shown(judged, wanted, progress):
            for _ in steps:
                self.profile.put_first(self._by_theory)
                if not (still_open := judged.open_among(wanted)):
                    break
                if until_search_is_cheaper and (spent := time.monotonic() - started) > next_look:
                    next_look = 2 * spent
                    if self._searches.looks_cheaper_than(still_open, spent):
                        break
                clock.heartbeat()
        self._steps = steps

    def _theory_steps(self) -> Iterator[None]:
        """Bounds and chains take turns, so that both stop as soon as they meet."""
        profile, theory = self._by_theory, self.sources.theory
        climb = profile.dimension * costs.row_seconds(profile.field, len(profile.matrix), profile.length)
        count = max(_FEWEST_CHAINS, int(_CHAIN_SECONDS / (climb + 2e-4))) if theory else 0
        orders: Iterator[Order] = chain(islice(self.sources.family.chains(), count), [([], "greedy chain")])
        states = iter(theory or ())
        if self._is_chain_cut and not self._chains_done:
            # A first chain that takes longer than each time limit must not keep the bounds waiting.
            while self._take_bound(states):
                clock.heartbeat()
        for number in itertools.count():
            has_bound = self._take_bound(states)
            if (order := next(orders, None)) and number == self._chains_done:
                self._is_chain_cut = True
                profile.add_chain(*order)
                self._is_chain_cut, self._chains_done = False, number + 1
            if not (order or has_bound):
                break
            yield
        if theory and profile.open_among([1][: profile.dimension]):
            for bound in self.sources.family.distance_bounds(profile.bounds, profile.upper[1]):
                profile.add_bound(bound)
        elif not (theory or profile.free):
            profile.add_bound(support_bound(profile.dimension, profile.upper[-1]))
        yield

    def _take_bound(self, states: Iterator[LowerBounds]) -> bool:
        known = next(states, None)
        if known and len(known.steps) > len(self._by_theory.bounds.steps):
            self._by_theory.set_bounds(known)
            self.profile.put_first(self._by_theory)
        return known is not None

    def _draw_consequences(self, wanted: Sequence[int]) -> None:
        """What a search has proved may let a theorem prove more."""
        profile, before = self.profile, self._by_theory.bounds
        while self.sources.theory and profile.lower != before.values and profile.open_among(wanted):
            before = profile.bounds
            for bound in self.sources.family.consequences(before):
                profile.add_bound(bound)

    def _take_news(self) -> None:
        for item in self.sources.news():
            if isinstance(item, Bound):
                self.profile.add_bound(item)
            else:
                self.profile.add_chain(*item)

    def _task(self, wanted: Sequence[int]) -> str:
        whole = len(wanted) == self.profile.dimension
        task = "weight hierarchy" if whole else ", ".join(f"d_{r}" for r in wanted)
        return task if self.sources.theory else f"{task} by search alone"

    @cached_property
    def group(self) -> list[Array]:
        """Generators of a group that keeps the ranks in the code, and in the subcode to avoid."""
        profile, found = self.profile, self.sources.symmetries()
        if profile.free:
            found = symmetry.automorphisms_among(profile.field, profile.matrix[: profile.free], found)
        return list(islice(symmetry.random_elements(found, random.Random(0)), 6)) if len(found) > 6 else found

    def _snapshot(self) -> dict[str, Any]:
        profile = self.profile
        return {
            "bounds": [bound[:2] for bound in profile.bounds.by_reason(profile.dimension)],
            "chains": [[found.order(), found.reason] for found in profile.distinct_chains()],
            "jobs": self._searches.stored(),
        }

    def _restore(self, stored: dict[str, Any]) -> None:
        profile = self.profile
        for bound in stored["bounds"]:
            profile.add_bound(Bound(*bound))
        for order, reason in stored["chains"]:
            profile.add_chain(order, reason)
        self._searches.restore(stored["jobs"])


@contextmanager
def _shown(profile: Profile, wanted: Sequence[int], progress: bool | None) -> Iterator[None]:
    """Let the heartbeats of the theory move a progress bar."""

    def status() -> Status:
        left = len(profile.open_among(wanted))
        return f"theory, {left} of {len(wanted)} open", 1 - left / len(wanted), math.nan

    with closing(Progress(progress)) as bar, clock.time_limit(tick=lambda: bar.update(status)):
        yield
