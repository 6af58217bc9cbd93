"""The searches for light words: by syndromes at high rate, by clusters on sparse checks, and at random."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from typing import Any, TypeVar

from ... import limits
from ...search import clusters, linear, syndromes, words
from ...search.clusters import ClusterSearch
from ...search.field import Array
from ...search.levels import CheckedCode, LevelSearch
from ...search.runner import Runner
from ...search.sampling import Sampling, Systematic
from ...search.sparse import SparseChecks, Sparsity
from ...search.syndromes import SyndromeSearch
from ..control import Control
from ..profile import Profile
from .questions import Finder, Method, Question, equivalent_questions

SomeLevelSearch = TypeVar("SomeLevelSearch", bound=LevelSearch)

# Looking for sparse checks gets this share of the time of the best search that is known, up to a limit.
_SPARSE_SHARE, _SPARSE_SECONDS = 0.1, 3.0
# The limit for the first look, which tells whether there are any.
_GLANCE_SECONDS = 0.5
# A search this short is over before sparse checks would have been found.
_SHORT_SECONDS = 0.005
# Subcodes of a higher dimension are left to the local search.
_MOST_SAMPLED_R = 12
# A shorter step is not worth a round trip to another process.
_REMOTE_SECONDS = 0.05


class ByChecks(Method[SomeLevelSearch]):
    """A method that reads the code from its parity checks, and rules out one weight after another."""

    reason: str
    finders_share = 0.03

    def applies_to(self, question: Question) -> bool:
        profile = self.profile
        # The weight of an entry in the size limit is at most 16.
        checks_fit = 16 * (profile.length - profile.dimension) * profile.length <= limits.matrix_entries
        return question.r == 1 and (question.dual or profile.checks is not None or checks_fit)

    def seconds_left(self, job: SomeLevelSearch, question: Question) -> float:
        self.inform(job, question)
        return job.seconds_below(question.support)

    def inform(self, job: SomeLevelSearch, question: Question) -> None:
        lower, upper = self.profile.side(question.dual)
        job.narrow(lower[1], upper[1])

    def harvest(self, job: SomeLevelSearch, question: Question) -> None:
        support = job.support()
        zeros = linear.complement(support, self.profile.length).tolist() if support else None
        self.record(question, zeros, job.lower(), self.reason)

    def restored_job(self, question: Question, parameters: Sequence[Any]) -> SomeLevelSearch:
        return self.job_class(self.code(question), *parameters)

    def code(self, question: Question) -> CheckedCode:
        profile = self.profile
        return CheckedCode(profile.field, self.checks(question), profile.matrix[: profile.free])

    def checks(self, question: Question) -> Array:
        profile = self.profile
        if question.dual:
            return profile.matrix
        return profile.dual_matrix if profile.checks is None else profile.checks

    def divisor(self, question: Question) -> int:
        return words.weight_divisor(self.profile.field, self.matrix(question))

    def syndrome_seconds(self, question: Question) -> float:
        field, length = self.profile.field, self.profile.length
        return syndromes.rough_seconds(field, length - self.rows(question), length, question.support)


class Syndromes(ByChecks[SyndromeSearch]):
    """Match the syndromes of the two halves of a word."""

    kind, job_class, reason = "syndromes", SyndromeSearch, "meeting of syndromes"
    symmetry_gain = 20

    def rough_seconds(self, question: Question) -> float:
        return self.syndrome_seconds(question)

    def new_job(self, question: Question, group: Sequence[Array]) -> SyndromeSearch:
        code = self.code(question)
        return SyndromeSearch(code, self.divisor(question), syndromes.splits_up_to_symmetry(code, group))


class Clusters(ByChecks[ClusterSearch]):
    """Grow a word along sparse checks: those that came with the code, or else some that are found here."""

    kind, job_class, reason = "clusters", ClusterSearch, "connected clusters"

    def __init__(self, profile: Profile) -> None:
        super().__init__(profile)
        self._sparse: dict[bool, SparseChecks] = {}
        self._granted = {False: 0.0, True: 0.0}

    def rough_seconds(self, question: Question) -> float:
        """If sparse checks are yet to be found, hope that all are as light as the lightest so far."""
        rival = self._rival_seconds(question)
        if rival < _SHORT_SECONDS or self._hoped_seconds(question, 3) > rival:
            return math.inf
        sparse = self._sparse_checks(question)
        seconds = self._seconds(question, sparse.sparsity)
        sparse.glance(min(_GLANCE_SECONDS, _SPARSE_SHARE * min(seconds, rival)))
        return min(seconds, self._hoped_seconds(question, sparse.lightest)) if sparse.may_gain() else seconds

    def new_job(self, question: Question, group: Sequence[Array]) -> ClusterSearch:
        code, sparse = self.code(question), self._sparse_checks(question)
        self._granted[question.dual] = self._sparse_seconds(question)
        sparse.improve(self._granted[question.dual])
        rows, orbits = clusters.sparse_rows(sparse.rows), code.orbits_to_meet(group)
        return ClusterSearch(code, self.divisor(question), rows, orbits)

    def can_answer(self, job: ClusterSearch, question: Question) -> bool:
        """A job that was set up for an easy question gives way, if a hard one is worth better checks."""
        sparse, past = self._sparse.get(question.dual), self._granted[question.dual] + job.seconds_spent
        return not (sparse and sparse.may_gain() and self._sparse_seconds(question) > 4 * past)

    def _sparse_seconds(self, question: Question) -> float:
        now = self._seconds(question, self._sparse_checks(question).sparsity)
        return min(_SPARSE_SECONDS, _SPARSE_SHARE * min(now, self._rival_seconds(question)))

    def _rival_seconds(self, question: Question) -> float:
        field, length, rows = self.profile.field, self.profile.length, self.rows(question)
        if rows == length:
            return 0.0
        return min(
            self.syndrome_seconds(question), words.rough_seconds(field, rows, length, question.support)
        )

    def _hoped_seconds(self, question: Question, check_size: int) -> float:
        column_size = check_size * (1 - self.rows(question) / self.profile.length)
        return self._seconds(question, Sparsity(0, check_size, column_size, math.ceil(column_size)))

    def _seconds(self, question: Question, sparsity: Sparsity) -> float:
        # The starts are at most an information set, and the later ones take less time.
        starts = max(1, self.rows(question) // 2)
        return clusters.rough_seconds(self.profile.field, sparsity, starts, question.support)

    def _sparse_checks(self, question: Question) -> SparseChecks:
        if question.dual not in self._sparse:
            self._sparse[question.dual] = SparseChecks(self.profile.field, self.checks(question))
        return self._sparse[question.dual]


class InformationSets(Finder):
    """Draw random information sets, of the code or of its dual, for subcodes of a low dimension."""

    def __init__(self, profile: Profile) -> None:
        super().__init__(profile)
        self._codes: dict[bool, Systematic] = {}
        self._jobs: dict[tuple[str, bool, int], Sampling] = {}
        self._rng = random.Random(0)

    def appetite(self, still_open: Sequence[int]) -> float:
        # For single words it is far ahead of the local search.
        questions = self._questions(still_open)
        words_share = sum(question.r == 1 for question in questions) / len(still_open)
        return 8 * words_share + len(questions) / len(still_open) / 2

    def step(self, still_open: Sequence[int], seconds: float, control: Control) -> None:
        profile, questions = self.profile, self._questions(still_open)
        (question,) = self._rng.choices(questions, [1 / question.r for question in questions])
        dual, r = question.dual, question.r
        lower, upper = (side[r] for side in profile.side(dual))
        if dual not in self._codes:
            matrix = profile.dual_matrix if dual else profile.matrix
            self._codes[dual] = Systematic(profile.field, matrix, profile.free, _MOST_SAMPLED_R)
        if question.key() not in self._jobs:
            self._jobs[question.key()] = Sampling(self._codes[dual], r, upper)
        job = self._jobs[question.key()]
        job.narrow(lower, upper)
        try:
            if control.runner.is_remote and seconds < _REMOTE_SECONDS:
                Runner(1, None).run(job, seconds, control.tick)
            else:
                control.run(job, seconds)
        finally:
            if (support := job.support()) and len(support) < upper:
                zeros = linear.complement(support, profile.length).tolist()
                profile.add_chain(zeros, "random information sets", dual)

    def _questions(self, still_open: Sequence[int]) -> list[Question]:
        """Return, for the weights that it can help with, the side on which the subcode is smaller."""
        profile = self.profile
        sides = (equivalent_questions(profile, Sampling.kind, r, profile.upper[r]) for r in still_open)
        smaller = (min(questions, key=lambda question: question.r) for questions in sides)
        return [question for question in smaller if question.r <= _MOST_SAMPLED_R]
