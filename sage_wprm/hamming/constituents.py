"""
Searches on the constituents of a weighted code, which are far shorter than the code itself.

They are made only if the best that they could prove would raise a bound that is wanted. What they prove goes
through the store, to this code and to every other that has the same constituent.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress

from ..constructions.projective import Projective
from ..geometry.weights import Weights
from ..limits import SizeLimitError
from ..search import clock
from .control import Options
from .lower import LowerBounds
from .problem import Problem
from .projective import bounds_from_smaller_codes, projective_knowledge, stored_parameters
from .rules import monotonicity
from .store import Parameters


class ConstituentSearch:
    def __init__(self, code: Projective, problem_of: Callable[[Projective], Problem]) -> None:
        self._field, self._problem_of = code.field, problem_of
        self._code = stored_parameters(*code.parameters)
        self._parts: dict[Parameters, Projective] = {}

    def run(self, to_beat: Mapping[int, int], options: Options, seconds: float) -> None:
        """Work for at most ``seconds``, to raise some of the given lower bounds on `d_r`."""
        if len(self._code.weights) <= 3 or max(self._code.weights) == 1:
            return  # Formulas, or else hopeless searches, are all that the constituents have.
        quiet = Options(options.threads, progress=False)
        with suppress(clock.TimeUp, SizeLimitError), clock.time_limit(seconds):
            tasks = self._helpful_ranks(to_beat, quiet)
            for done, part in enumerate(sorted(tasks, key=lambda part: self._parts[part].dimension)):
                self._problem(part).settle(tasks[part], quiet, clock.seconds_left() / (len(tasks) - done))

    def _problem(self, part: Parameters) -> Problem:
        if part not in self._parts:
            self._parts[part] = Projective(self._field, part.weights, part.degree)
        return self._problem_of(self._parts[part])

    def _helpful_ranks(self, to_beat: Mapping[int, int], options: Options) -> dict[Parameters, list[int]]:
        """Return the open ranks of the constituents, if it would help that all their witnesses were best."""
        open_ranks = {}

        def hoped(q: int, weights: Weights, degree: int) -> LowerBounds:
            known, part = projective_knowledge(q, weights, degree), stored_parameters(q, weights, degree)
            if len(known.values) <= 2 or max(part.weights) == 1:
                return known
            attained = self._problem(part).settle(range(1, len(known.values)), options, 0).upper
            clock.heartbeat()
            if ranks := [r for r, support in enumerate(attained) if known.values[r] < support]:
                open_ranks[part] = ranks
            return known._replace(values=attained)

        # These bounds rest on a hope, and go nowhere else.
        bounds = [bound for bound in bounds_from_smaller_codes(*self._code[:3], hoped) if not bound.dual]
        for bound in bounds:
            if any(
                value > to_beat.get(r, value)
                for r, value in enumerate(monotonicity(0, 0, [0, *bound.values]))
            ):
                return open_ranks
        return {}
