"""The bound from the strata, after a budget has been spent on the small tori that it rests on."""

from __future__ import annotations

import time
from collections.abc import Iterator
from functools import lru_cache

from ..search import clock
from .lower import Bound
from .small_tori import SEARCHED_ORDERS, Question, SmallTorus, least_translate, least_translates_of_images
from .strata import Box, Monomials, Strata, from_cone, strata_over

_SHORTEST_SLICE, _LONGEST_SLICE = 5e-4, 0.1
# No question gets more of all the time given. The hardest seldom count, and the witnesses need time too.
_LARGEST_SHARE = 1 / 40


def searched_strata_bounds(q: int, box: Box, seconds: float) -> Iterator[Bound]:
    """Yield a bound on the points that a box represents, if about ``seconds`` of search give a new one."""
    if q in SEARCHED_ORDERS and (bound := _searches(q, box).run(seconds)):
        yield bound


class _TorusSearches:
    """The searches for one box. Equivalent tori share theirs, and a later run goes on."""

    def __init__(self, q: int, box: Box) -> None:
        self._q, self._box, self._seconds_given = q, box, 0.0
        self._tori: dict[int, SmallTorus] = {}
        self._questions: dict[tuple[int, int, int], Question] = {}

    def run(self, seconds: float) -> Bound | None:
        end = time.monotonic() + seconds
        self._seconds_given += seconds
        for characters, known in strata_over(self._q).tori_behind(self._box, dimension=2):
            clock.heartbeat()
            if time.monotonic() > end:
                break
            if least_translate(self._q, characters) not in self._tori:
                torus = SmallTorus(self._q, characters, known.values)
                self._tori |= dict.fromkeys(least_translates_of_images(self._q, characters), torus)
                self._ask(torus)
        # The question that has had the least time gets as much again, so the cheap ones are answered first.
        while self._questions and (left := end - time.monotonic()) > 0:
            clock.heartbeat()
            key, question = min(list(self._questions.items()), key=lambda item: item[1].seconds_spent)
            if question.seconds_spent > _LARGEST_SHARE * self._seconds_given:
                break
            if question.is_open():
                question.work(min(_SHORTEST_SLICE + question.seconds_spent, _LONGEST_SLICE, left))
            if not question.is_open():
                self._questions.pop(key, None)
                self._ask(question.torus)
        if not any(torus.has_risen for torus in self._tori.values()):
            return None
        bound = from_cone(Strata(self._q, self._searched).bound(self._box))
        return bound._replace(reason="searches in the strata")

    def _ask(self, torus: SmallTorus) -> None:
        for question in torus.questions():
            self._questions.setdefault((id(torus), question.r, question.support), question)

    def _searched(self, characters: Monomials) -> list[Bound]:
        torus = len(next(iter(characters))) == 2 and self._tori.get(least_translate(self._q, characters))
        if not (torus and torus.has_risen):
            return []
        return [Bound("exhaustive search", torus.lower[1:], theorem="search")]


_searches = lru_cache(maxsize=4)(_TorusSearches)
