"""The errors of one kind that a quantum code does not detect, and the search for the lightest."""

from __future__ import annotations

import math
import os
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..constructions.description import Description
from ..constructions.duals import dual
from ..constructions.hulls import relative_hull
from ..hamming.by_checks import lightest_by_checks
from ..hamming.control import Options
from ..hamming.problem import Problem
from ..hamming.problems import by_formula, problem_of, relative_problem_of
from ..search import clock, linear
from ..search.field import Array
from ..search.levels import CheckedCode

_CIRCUITS_TRIED = 8
_FIRST_LOOK_SECONDS = 0.03
_ELIMINATION_SECONDS = 1e-10
_MOST_SYNDROME_SECONDS = 10.0


class Range(NamedTuple):
    """Proved bounds on a distance, which is infinite if there is no error of its kind."""

    lower: float
    upper: float

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper


class LogicalErrors:
    """
    The words that are orthogonal to ``checks`` and lie outside ``harmless``.

    If there are none, the quantum code has dimension 0, and by convention all non-zero words count.
    """

    def __init__(
        self,
        checks: Description,
        harmless: Description,
        name: str,
        has_dimension: bool,
        theory: bool,
        threads: int | None,
    ) -> None:
        self._checks, self._harmless, self._name = checks, harmless, name
        self._has_dimension, self._theory, self._threads = has_dimension, theory, threads
        self._undetected = dual(checks)
        self._has_looked = False
        self._found: Array | None = None
        # A systematic basis of the undetected words has light rows, and not all of them are harmless.
        self._known = (
            Range(1, checks.dimension + 1) if self._undetected.dimension else Range(math.inf, math.inf)
        )

    def distance(self, seconds: float, options: Options) -> Range:
        if not self._known.is_exact:
            with suppress(clock.TimeUp):
                self._known = self._distance(seconds, options)
        return self._known

    def _distance(self, seconds: float, options: Options) -> Range:
        self.look(seconds, options)
        if (word := self._lightest()) is not None:
            weight = int(np.count_nonzero(word))
            return Range(weight, weight)
        if self._subcode is None:
            return self._lightest_undetected(seconds, self._own(options, ""))
        return _first_weight(self._problem, seconds, self._own(options, ""))

    def look(self, seconds: float, options: Options) -> None:
        """Search briefly, once. Sparse checks often give the distance before the theory is even set up."""
        if seconds and not (self._has_looked or self._known.is_exact or options.checkpoint):
            self._has_looked = True
            self._found = self._by_checks(self._subcode, min(seconds, _FIRST_LOOK_SECONDS))

    def _lightest(self) -> Array | None:
        return self._quick_word if self._found is None else self._found

    def is_pure(self, seconds: float, options: Options) -> bool | None:
        """Return whether no harmless word is lighter than the distance, or ``None`` if time runs out."""
        with suppress(clock.TimeUp):
            if self._quick_word is not None or self._subcode is None:
                return True
            deadline, own = time.monotonic() + seconds, self._own(options, ".pure")
            # The bounds often decide, so each search runs only if those before it have not.
            for search in (None, "distance", "lightest") if seconds else (None,):
                left = max(0.0, deadline - time.monotonic())
                distance = self.distance(left if search == "distance" else 0, options)
                lightest = self._lightest_undetected(left if search == "lightest" else 0, own)
                if lightest.lower >= distance.upper or lightest.upper < distance.lower:
                    return lightest.lower >= distance.upper
        return None

    def witness(self) -> Array | None:
        """Return the lightest such word that is known, or ``None`` if there is none."""
        if self._undetected.dimension == 0:
            return None
        if (word := self._lightest()) is not None:
            return word
        # A formula may have given the distance with no word, which is then still to be found.
        self._problem.settle([1], Options(), math.inf if self._known.is_exact else 0)
        return self._problem.profile.witness(1)[0]

    @cached_property
    def _quick_word(self) -> Array | None:
        """
        A lightest undetected word that counts, if the checks alone give one.

        This needs no matrix of their dual, which for a long code of low rate is far larger.
        """
        if 2 * self._checks.dimension >= self._checks.length:
            return None
        words = chain(self._circuits(), self._by_syndromes())
        return next((w for w in words if not (self._has_dimension and self._harmless.holds(w[None]))), None)

    def _by_syndromes(self) -> Iterator[Array]:
        """Search for about as long as the matrix of the dual would take, if that is long."""
        seconds = min(_ELIMINATION_SECONDS * self._checks.length**3, _MOST_SYNDROME_SECONDS)
        if seconds > 0.2 and (word := self._by_checks(None, seconds)) is not None:
            yield word

    def _by_checks(self, avoided: Description | None, seconds: float) -> Array | None:
        checks = self._checks
        code = CheckedCode(
            checks.field, checks.spanning_rows, avoided.matrix if avoided else checks.matrix[:0]
        )
        word = lightest_by_checks(code, Options(self._threads, progress=False), seconds).word
        clock.heartbeat()
        return word

    def _circuits(self) -> Iterator[Array]:
        """Any `j + 1` columns are independent exactly when `d_{k - j} = n - j`, which theory may decide."""
        checks, n, k = self._checks, self._checks.length, self._checks.dimension
        rank, flat, problem = k, np.arange(n), problem_of(checks, self._theory)
        for j in range(k):
            found = problem.settle([k - j], Options(progress=False), 0)
            clock.heartbeat()
            if found.upper[k - j] < n - j:
                rank, flat = j, problem.profile.zeros(k - j)
                break
            if found.lower[k - j] < n - j:
                return
        for start in range(min(_CIRCUITS_TRIED, len(flat) - rank)):
            word, columns = np.zeros(n, dtype=checks.field.dtype), flat[start : start + rank + 1]
            word[columns] = linear.kernel(checks.field, checks.matrix[:, columns])[0]
            yield word

    @cached_property
    def _subcode(self) -> Description | None:
        """The undetected words that do not count, or ``None`` if all non-zero ones do."""
        if not self._has_dimension:
            return None
        subcode = relative_hull(self._harmless, self._checks)
        return subcode if subcode.dimension else None

    @cached_property
    def _problem(self) -> Problem:
        code, subcode = self._undetected, self._subcode
        if subcode is None:
            return problem_of(code, self._theory)
        basis = linear.basis_through(code.field, subcode.matrix, code.matrix)
        return relative_problem_of(code, basis, subcode.dimension, self._theory)

    def _lightest_undetected(self, seconds: float, options: Options) -> Range:
        if self._theory and (known := by_formula(self._undetected, [1])):
            return Range(known[0], known[0])
        return _first_weight(problem_of(self._undetected, self._theory), seconds, options)

    def _own(self, options: Options, suffix: str) -> Options:
        """A checkpoint holds one search, so each gets a file whose name starts with the given path."""
        if options.checkpoint is None:
            return options
        return replace(options, checkpoint=f"{os.fspath(options.checkpoint)}.{self._name}{suffix}")


def least_distance(kinds: list[LogicalErrors], options: Options) -> float:
    """Return the least of the distances. Of the others, prove no more than that they are not smaller."""
    seconds = 0.05
    for errors in kinds:
        errors.look(seconds, options)
    while True:
        found = {errors: errors.distance(0, options) for errors in kinds}
        least = min(bounds.upper for bounds in found.values())
        rivals = [errors for errors in kinds if found[errors].lower < least]
        if not rivals:
            return least
        clock.heartbeat()
        if len(rivals) == 1 and found[rivals[0]].upper == least:
            rivals[0].distance(math.inf, options)
        else:
            # Within a budget a search raises its lower bound step by step, so it can stop half way.
            min(rivals, key=found.__getitem__).distance(seconds, options)
            seconds *= 1.5


def _first_weight(problem: Problem, seconds: float, options: Options) -> Range:
    found = problem.settle([1], options, seconds)
    return Range(found.lower[1], found.upper[1])
