"""What a search is asked, and the two sorts of search: methods decide, and finders only find witnesses."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ...search.field import Array
from ...search.job import Job
from ..control import Control
from ..lower import Bound
from ..profile import Profile

SomeJob = TypeVar("SomeJob", bound=Job)


class Question(NamedTuple):
    """Does the code, or its dual, have an ``r``-dimensional subcode with a support below ``support``?"""

    kind: str
    dual: bool
    r: int
    support: int

    def key(self) -> tuple[str, bool, int]:
        """Return what the questions have in common that one job may serve in turn."""
        return self.kind, self.dual, self.r


def equivalent_questions(profile: Profile, kind: str, r: int, support: int) -> Iterator[Question]:
    """Yield the questions on the code and on its dual that decide whether `d_r` is below ``support``."""
    yield Question(kind, False, r, support)
    # The zeros of such a subcode are the support of a subcode of the dual, and conversely.
    dual_r = profile.length - support + 1 - (profile.dimension - r)
    if profile.has_dual and 1 <= dual_r <= profile.length - profile.dimension:
        yield Question(kind, True, dual_r, profile.length - support + 2)


class Search:
    """A kind of search. Each profile has its own instance, which may keep what it has prepared."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile

    def use_symmetries(self, generators: Callable[[], list[Array]]) -> None:
        """Take note of a function that gives generators of automorphisms. It may be slow the first time."""


class Method(Search, Generic[SomeJob]):
    """An exact search. A finished job must have settled its question, one way or the other."""

    # The name in questions, and so in checkpoints.
    kind: ClassVar[str]
    # The constructor takes the field, ``matrix(question)``, ``profile.free`` and the job's ``parameters``.
    job_class: type[SomeJob]
    # Until a job is set up, symmetries are taken to speed it up this much. With 1, it gets none.
    symmetry_gain: ClassVar[float] = 100
    # The time that finders get before a job, as a share of the job's.
    finders_share: ClassVar[float] = 0.1
    # A job that gives no witness may leave its question open. It is then kept, so as not to be run again.
    gives_witnesses: ClassVar[bool] = True

    def applies_to(self, question: Question) -> bool:
        return True

    def rough_seconds(self, question: Question) -> float:
        """Estimate the time on one thread without symmetries. This is called often, and must be quick."""
        raise NotImplementedError

    def new_job(self, question: Question, group: Sequence[Array]) -> SomeJob:
        """Set a job up. Long loops in here call ``clock.heartbeat``."""
        raise NotImplementedError

    def harvest(self, job: SomeJob, question: Question) -> None:
        """Give the profile all that a job has proved so far. It may be unfinished, or harvested before."""
        raise NotImplementedError

    def seconds_left(self, job: SomeJob, question: Question) -> float:
        """Estimate the time on one thread until a job has answered this question."""
        return job.seconds_left()

    def can_answer(self, job: SomeJob, question: Question) -> bool:
        """Return whether a job that was started for a question with the same key still serves this one."""
        return True

    def inform(self, job: SomeJob, question: Question) -> None:
        """Tell a job what has been learnt since it started."""

    def restored_job(self, question: Question, parameters: Sequence[Any]) -> SomeJob:
        profile = self.profile
        return self.job_class(profile.field, self.matrix(question), profile.free, *parameters)  # type: ignore[call-arg]

    def matrix(self, question: Question) -> Array:
        return self.profile.dual_matrix if question.dual else self.profile.matrix

    def rows(self, question: Question) -> int:
        """Return the dimension of the code that is asked about, without building it."""
        profile = self.profile
        return profile.length - profile.dimension if question.dual else len(profile.matrix)

    def record(self, question: Question, zeros: Sequence[int] | None, lower: int, reason: str) -> None:
        """Take in a witness by columns on which it vanishes, if there is one, and a lower bound unless 0."""
        if zeros is not None:
            self.profile.add_chain(zeros, "search", dual=question.dual)
        if lower:
            values = [0] * (question.r - 1) + [lower]
            self.profile.add_bound(Bound(reason, values, question.dual, theorem="search"))


class Finder(Search):
    """A search that proves no lower bound, and keeps nothing in a checkpoint but its witnesses."""

    def appetite(self, still_open: Sequence[int]) -> float:
        """Return its weight when the finders' time is shared out: 0 if it cannot help with these ranks."""
        return 1.0

    def step(self, still_open: Sequence[int], seconds: float, control: Control) -> None:
        """Work for at most about ``seconds``, which is never over 0.1, and give the profile what is found."""
        raise NotImplementedError
