"""The three methods that serve codes of every shape."""

from __future__ import annotations

from collections.abc import Sequence

from ... import limits
from ...search import census, flats, spectra, symmetry, words
from ...search.census import Census
from ...search.field import Array
from ...search.flats import FlatSearch
from ...search.words import WordSearch
from .questions import Method, Question


class Flats(Method[FlatSearch]):
    """Walk through the sets of columns of small rank. This decides any question."""

    kind, job_class = "flats", FlatSearch

    def rough_seconds(self, question: Question) -> float:
        field, length, rows = self.profile.field, self.profile.length, self.rows(question)
        return flats.walk_seconds(field, rows, length, rows - question.r, self._zeros(question))

    def new_job(self, question: Question, group: Sequence[Array]) -> FlatSearch:
        profile, matrix = self.profile, self.matrix(question)
        depth, target = len(matrix) - question.r, self._zeros(question)
        limits._require("search_bytes", depth * matrix.size, "the memory of this search")
        ceiling = profile.length - profile.side(question.dual)[0][question.r]
        cases = flats.cases_up_to_symmetry(profile.field, matrix.shape, depth, target, group)
        return FlatSearch(profile.field, matrix, profile.free, depth - profile.free, target, ceiling, cases)

    def can_answer(self, job: FlatSearch, question: Question) -> bool:
        return job.best()[0] < self._zeros(question)

    def inform(self, job: FlatSearch, question: Question) -> None:
        job.narrow(self._zeros(question))

    def harvest(self, job: FlatSearch, question: Question) -> None:
        size, columns = job.best()
        self.record(
            question, columns, self.profile.length - size if job.is_finished() else 0, "exhaustive search"
        )

    def _zeros(self, question: Question) -> int:
        return self.profile.length - question.support + 1


class Words(Method[WordSearch]):
    """Enumerate the words that are light on some information set."""

    kind, job_class = "words", WordSearch
    # It meets the light words early by itself.
    finders_share = 0.002

    def applies_to(self, question: Question) -> bool:
        return question.r == 1

    def rough_seconds(self, question: Question) -> float:
        return words.rough_seconds(
            self.profile.field, self.rows(question), self.profile.length, question.support
        )

    def new_job(self, question: Question, group: Sequence[Array]) -> WordSearch:
        profile, matrix = self.profile, self.matrix(question)
        orbits = tuple(symmetry.orbit_labels(group, profile.length).tolist())
        sets = words.information_sets(profile.field, matrix)
        return WordSearch(profile.field, matrix, profile.free, question.support, sets, orbits)

    def inform(self, job: WordSearch, question: Question) -> None:
        lower, upper = self.profile.side(question.dual)
        job.narrow(lower[1], upper[1])

    def harvest(self, job: WordSearch, question: Question) -> None:
        self.record(question, job.zeros(), job.lower(), "Brouwer-Zimmermann search")


class DualCensus(Method[Census]):
    """Count the words of the dual of the code that is asked about, and apply the MacWilliams identities."""

    kind, job_class = "census", Census
    symmetry_gain, gives_witnesses = 1, False

    def applies_to(self, question: Question) -> bool:
        return question.r == 1 and self.profile.has_dual

    def matrix(self, question: Question) -> Array:
        return self.profile.matrix if question.dual else self.profile.dual_matrix

    def rough_seconds(self, question: Question) -> float:
        field, length = self.profile.field, self.profile.length
        counting = census.word_census_seconds(field, length - self.rows(question), length)
        return 1e-3 + 1e-7 * length * question.support + counting

    def new_job(self, question: Question, group: Sequence[Array]) -> Census:
        return census.word_census(self.profile.field, self.matrix(question))

    def harvest(self, job: Census, question: Question) -> None:
        if job.is_finished():
            q = self.profile.field.order
            distance = spectra.dual_distance(q, spectra.distribution_from_words(q, job.counts()))
            self.record(question, None, distance, "MacWilliams identities")
