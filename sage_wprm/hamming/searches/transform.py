"""The method for the distance of a long code of low rate."""

from __future__ import annotations

from collections.abc import Sequence

from ...search import transforms
from ...search.field import Array
from ...search.transforms import TransformSearch
from .questions import Method, Question


class Transform(Method[TransformSearch]):
    """Weigh every word, by the Walsh-Hadamard transform or its p-ary form."""

    kind, job_class = "transform", TransformSearch
    # A light word that is known beforehand saves it no time.
    symmetry_gain, finders_share = 1, 0.002

    def applies_to(self, question: Question) -> bool:
        return question.r == 1 and self._plan(question).tail > 0

    def rough_seconds(self, question: Question) -> float:
        return 3e-4 + self._plan(question).seconds

    def new_job(self, question: Question, group: Sequence[Array]) -> TransformSearch:
        field, free = self.profile.field, self.profile.free
        return TransformSearch(
            field, self.matrix(question), free, question.support, self._plan(question).tail
        )

    def can_answer(self, job: TransformSearch, question: Question) -> bool:
        return job.upper() >= min(question.support, self.profile.side(question.dual)[1][1])

    def inform(self, job: TransformSearch, question: Question) -> None:
        lower, upper = self.profile.side(question.dual)
        job.narrow(lower[1], upper[1])

    def harvest(self, job: TransformSearch, question: Question) -> None:
        self.record(question, job.zeros(), job.upper() if job.is_finished() else 0, "exhaustive search")

    def _plan(self, question: Question) -> transforms.Plan:
        return transforms.plan(self.profile.field, self.rows(question), self.profile.length, counting=False)
