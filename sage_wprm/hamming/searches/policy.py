"""
Which search runs next, and for how long. Nothing here can make a bound wrong, only slow to come.

Each round chooses the cheapest question, gives the finders their share of its time, and runs one slice of
its job. All estimates are then made again, since every new bound or witness changes them.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from ...search import clock
from ...search.field import Array
from ...search.progress import Status
from ..control import HOPELESS_SECONDS, Control
from ..profile import Profile
from .agenda import SYMMETRY_WORTH_SECONDS, Agenda, Choice
from .kinds import KINDS
from .questions import Finder, Method
from .symmetries import Symmetries
from .witnesses import Finders

_SEARCH_BEFORE_ALL_THEORY_SECONDS = 0.5
_SETTLING_SECONDS = 0.3
# The part of a budget that is kept for the first open weight, when the budget cannot settle them all.
_FIRST_WEIGHT_SHARE = 0.3
# The part for the finders, when it can settle none.
_WITNESS_SHARE = 0.4
_FIRST_WITNESS_SECONDS = 0.004
_ADVICE = "hierarchy_bounds(code, seconds=...) gives proved intervals within a time budget."

Choices = dict[int, Choice]


class Searches:
    """
    The searches on one profile. Each run goes on from the last.

    ``group`` gives generators of automorphisms, and should cache them. ``finish_theory`` applies the theory
    that was put off because a search looked cheaper.
    """

    def __init__(
        self, profile: Profile, group: Callable[[], list[Array]], finish_theory: Callable[[], object]
    ) -> None:
        self._profile, self._finish_theory = profile, finish_theory
        kinds = [kind(profile) for kind in KINDS]
        self._symmetries = Symmetries(profile, group)
        for kind in kinds:
            kind.use_symmetries(self._symmetries.generators)
        methods = (kind for kind in kinds if isinstance(kind, Method))
        self._agenda = Agenda(profile, methods, self._symmetries.generators)
        self._finders = Finders(profile, (kind for kind in kinds if isinstance(kind, Finder)))

    def add_automorphisms(self, permutations: Sequence[tuple[int, ...]]) -> None:
        """Use a caller's permutations from now on. One that is false is a ``ValueError``."""
        if self._symmetries.add(permutations):
            self._agenda.drop_young_jobs()

    def run(self, wanted: Sequence[int], control: Control) -> None:
        """Search until the ``wanted`` weights are exact or the time is up. An interrupt loses no result."""
        try:
            self._rounds(wanted, control)
        finally:
            with clock.unhurried():
                self._agenda.harvest_all()

    def looks_cheaper_than(self, still_open: Iterable[int], seconds: float) -> bool:
        """Return whether searches would settle these weights within ``seconds``, at a quick guess."""
        agenda = self._agenda
        for r in still_open:
            seconds -= min(map(agenda.rough_seconds, agenda.ways_to_decide(r, self._profile.upper[r])))
            if seconds < 0:
                return False
        return True

    def stored(self) -> list[dict[str, Any]]:
        return self._agenda.stored()

    def restore(self, jobs: Iterable[dict[str, Any]]) -> None:
        self._agenda.restore(jobs)

    def _rounds(self, wanted: Sequence[int], control: Control) -> None:
        has_all_theory, has_warned, on_first_weight = False, False, 0.0
        on_finders_before = self._finders.seconds_spent()
        while (still_open := self._profile.open_among(wanted)) and control.remaining() > 0:
            if not has_all_theory and control.elapsed() > _SEARCH_BEFORE_ALL_THEORY_SECONDS:
                # The search was not as cheap as it looked.
                with control.off_budget():
                    self._finish_theory()
                has_all_theory = True
                continue
            choices = self._choices(still_open, wanted, control)
            control.status = partial(self._status, wanted, choices, control)
            has_warned = has_warned or self._warn_if_hopeless(choices, control)
            if control.has_budget and min(choices.values()).seconds > 2 * control.capacity():
                # No weight can be settled in time, so both ends of the intervals move in small steps.
                due = _FIRST_WITNESS_SECONDS + _WITNESS_SHARE * control.elapsed()
                if self._give_finders(on_finders_before + due, still_open, control):
                    continue
                lower = self._profile.lower
                choices = {
                    r: self._agenda.cheapest(r, lower[r] + 1) for r in _ends_of_runs(still_open, lower)
                }
            if step := self._step_for_first_weight(choices, control, on_first_weight):
                started = time.monotonic()
                self._run_slice(step, control)
                on_first_weight += time.monotonic() - started
            elif not self._look_for_witnesses(choice := min(choices.values()), still_open, control):
                self._run_slice(choice, control)

    def _choices(self, still_open: list[int], wanted: Sequence[int], control: Control) -> Choices:
        """Return the cheapest question that would settle each weight that needs one."""
        upper = self._profile.upper
        if control.has_budget:
            still_open = _ends_of_runs(still_open, upper)
        else:
            # If the witness for r - 1 is only one column smaller, the proof for r - 1 is one for r as well.
            still_open = [r for r in still_open if upper[r - 1] + 1 < upper[r] or r - 1 not in wanted]
        return {r: self._agenda.cheapest(r, upper[r]) for r in still_open}

    def _step_for_first_weight(self, choices: Choices, control: Control, spent: float) -> Choice | None:
        """
        Return a question that raises the first open weight by one, if it is that weight's turn.

        Its bound lifts all the later ones, and cheap questions about the last weights must not starve it.
        """
        first, workers = min(choices), control.runner.workers()
        if not control.has_budget or len(choices) == 1:
            return None
        if sum(choice.seconds for choice in choices.values()) < control.capacity() / 2:
            return None
        step = self._agenda.cheapest(first, self._profile.lower[first] + 1)
        # The share is measured against the time when the next other question would be answered.
        horizon = control.elapsed() + min(min(choices.values()).seconds / workers, control.remaining())
        return step if spent + step.seconds / workers < _FIRST_WEIGHT_SHARE * horizon else None

    def _warn_if_hopeless(self, choices: Choices, control: Control) -> bool:
        longest = max(choices.values()).seconds
        # The first estimates rest on poor witnesses, and even after the finders' first turn and the set-up of
        # a job they can be a million times too large.
        has_begun = self._agenda.job_for(min(choices.values()).question) is not None
        is_credible = control.elapsed() > _SETTLING_SECONDS or (
            has_begun and longest > 1e7 * HOPELESS_SECONDS
        )
        return not control.has_budget and is_credible and control.warn_if_hopeless(longest, _ADVICE)

    def _look_for_witnesses(self, choice: Choice, still_open: list[int], control: Control) -> bool:
        """Give the finders the time that they are owed. Return whether the choice must be made again."""
        if control.has_budget and choice.seconds > HOPELESS_SECONDS:
            return self._finders.run(still_open, control, math.inf)
        share = self._agenda.method(choice.question).finders_share / control.runner.workers()
        due = share * min(choice.seconds, 2 + control.elapsed())
        # A poor witness makes the wrong method look cheapest.
        least = min(_FIRST_WITNESS_SECONDS, choice.seconds / 25)
        return self._give_finders(max(due, least), still_open, control)

    def _give_finders(self, total: float, still_open: list[int], control: Control) -> bool:
        """Run the finders until they have had ``total`` seconds in all, or have a better witness."""
        owed = total - self._finders.seconds_spent()
        return owed > 1e-4 and self._finders.run(still_open, control, owed)

    def _run_slice(self, choice: Choice, control: Control) -> None:
        agenda, question = self._agenda, choice.question
        if control.remaining() <= 0:
            return
        if not (job := agenda.job_for(question)):
            job = agenda.set_up(question)
            if choice.seconds > SYMMETRY_WORTH_SECONDS:
                return  # The job has a better estimate, which may change the choice.
        agenda.method(question).inform(job, question)
        # The slices grow, so that a wrong estimate is soon corrected and a long job is seldom stopped.
        control.run(job, max(10.0 if control.runner.is_remote else 0.1, job.seconds_spent / 4))
        agenda.harvest(question)

    def _status(self, wanted: Sequence[int], choices: Choices, control: Control) -> Status:
        profile, r = self._profile, min(choices, key=choices.__getitem__)
        text = f"d_{r} in {profile.lower[r]}..{profile.upper[r]}"
        if len(wanted) > 1:
            text += f", {len(profile.open_among(wanted))} of {len(wanted)} open"
        work = sum(self._agenda.seconds(choice.question) for choice in choices.values())
        left = max(0.0, min(work / control.runner.workers(), control.remaining()))
        return text, control.elapsed() / (control.elapsed() + left + 1e-9), left


def _ends_of_runs(ranks: list[int], bounds: list[int]) -> list[int]:
    """Along ranks whose bounds rise by one, the first has the strongest question and the last the easiest."""
    offsets = {r: bounds[r] - r for r in ranks}
    return [r for r in ranks if not offsets.get(r - 1) == offsets[r] == offsets.get(r + 1)]
