"""The jobs under way on one profile, and the estimated time of each question."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from ...search import clock
from ...search.field import Array
from ...search.job import Job, frozen
from ..profile import Profile
from .questions import Method, Question, equivalent_questions

# A shorter search is over before its symmetries would have been found.
SYMMETRY_WORTH_SECONDS = 0.02


class Choice(NamedTuple):
    """A question, after its estimated time on one thread."""

    seconds: float
    question: Question


class _Entry(NamedTuple):
    question: Question
    job: Job


class Agenda:
    def __init__(self, profile: Profile, methods: Iterable[Method], group: Callable[[], list[Array]]) -> None:
        self._profile, self._group = profile, group
        self._methods = {method.kind: method for method in methods}
        self._entries: dict[tuple[str, bool, int], _Entry] = {}
        self._rough: dict[Question, float] = {}

    def method(self, question: Question) -> Method:
        return self._methods[question.kind]

    def ways_to_decide(self, r: int, support: int) -> Iterator[Question]:
        """Yield the questions that each decide whether `d_r` is below ``support``."""
        for kind, method in self._methods.items():
            yield from filter(method.applies_to, equivalent_questions(self._profile, kind, r, support))

    def cheapest(self, r: int, support: int) -> Choice:
        clock.heartbeat()
        ways = list(self.ways_to_decide(r, support))
        # Symmetries bring no estimate below this, so a short search need not wait until they are found.
        direct = (
            way for way in ways if self.job_for(way) or self.rough_seconds(way) <= SYMMETRY_WORTH_SECONDS
        )
        best = min((Choice(self.seconds(way), way) for way in direct), default=None)
        if best and best.seconds < SYMMETRY_WORTH_SECONDS:
            return best
        return min(Choice(self.seconds(way), way) for way in ways)

    def rough_seconds(self, question: Question) -> float:
        if question not in self._rough:
            self._rough[question] = self.method(question).rough_seconds(question)
        return self._rough[question]

    def seconds(self, question: Question) -> float:
        """Estimate the time that is left, from the job if there is one."""
        method = self.method(question)
        if job := self.job_for(question):
            is_spent = job.is_finished() and not method.gives_witnesses
            return math.inf if is_spent else method.seconds_left(job, question)
        seconds = self.rough_seconds(question)
        if self._symmetries_for(question):
            return max(SYMMETRY_WORTH_SECONDS, seconds / method.symmetry_gain)
        return seconds

    def job_for(self, question: Question) -> Job | None:
        entry = self._entries.get(question.key())
        return entry.job if entry and self.method(question).can_answer(entry.job, question) else None

    def set_up(self, question: Question) -> Job:
        job = self.method(question).new_job(question, self._symmetries_for(question))
        self._entries[question.key()] = _Entry(question, job)
        return job

    def harvest(self, question: Question) -> None:
        """Take in what the job for a question has proved, and drop the job if it has no more to give."""
        method, job = self.method(question), self._entries[question.key()].job
        method.harvest(job, question)
        if job.is_finished() and method.gives_witnesses:
            del self._entries[question.key()]

    def harvest_all(self) -> None:
        for entry in list(self._entries.values()):
            self.harvest(entry.question)

    def drop_young_jobs(self) -> None:
        """Let the jobs that are less than half done start again, with more symmetries."""
        self._entries = {key: entry for key, entry in self._entries.items() if entry.job.share_done() > 0.5}

    def stored(self) -> list[dict[str, Any]]:
        return [{"question": question, **job.stored()} for question, job in self._entries.values()]

    def restore(self, stored: Iterable[dict[str, Any]]) -> None:
        for fields in stored:
            question = Question(*fields["question"])
            if not (method := self._methods.get(question.kind)):
                raise ValueError(
                    f"the checkpoint holds a search of kind {question.kind!r}: upgrade sage_wprm"
                )
            job = method.restored_job(question, frozen(fields["parameters"]))
            job.restore(fields)
            method.harvest(job, question)
            known = self._entries.get(question.key())
            if not known or known.job.seconds_spent < job.seconds_spent:
                self._entries[question.key()] = _Entry(question, job)

    def _symmetries_for(self, question: Question) -> list[Array]:
        gains = self.method(question).symmetry_gain > 1
        return self._group() if gains and self.rough_seconds(question) > SYMMETRY_WORTH_SECONDS else []
