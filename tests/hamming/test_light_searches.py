"""Each search for light words as the policy runs it, and the policy's choice among them."""

import json
import math
from pathlib import Path

import numpy as np
import plain_naive as naive
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from sage_wprm import limits
from sage_wprm.hamming import by_checks
from sage_wprm.hamming.by_checks import lightest_by_checks
from sage_wprm.hamming.control import Control, Options
from sage_wprm.hamming.profile import Profile
from sage_wprm.hamming.searches import Searches, policy
from sage_wprm.hamming.searches.exact import Flats
from sage_wprm.hamming.searches.kinds import KINDS
from sage_wprm.hamming.searches.light import Clusters, InformationSets, Syndromes
from sage_wprm.hamming.searches.questions import Method, Question, equivalent_questions
from sage_wprm.search import linear
from sage_wprm.search.job import frozen, run_unit
from sage_wprm.search.levels import CheckedCode
from sage_wprm.search.syndromes import SyndromeSearch

DATA = Path(__file__).parents[1] / "data"
BINARY = naive.field_of_order(2)
ONE_THREAD = Options(threads=1, progress=False)


def profile_of(field, matrix, free=0, checks=None):
    profile = Profile(field, matrix, free, checks)
    profile.add_chain([], "greedy chain")
    return profile


def searched(profile, wanted, seconds=math.inf):
    with Control(ONE_THREAD, None, dict, seconds).running() as control:
        Searches(profile, list, lambda: None).run(wanted, control)
    return profile


def torus(size):
    """Return the undetected errors of Kitaev's code, after its stabilizers; their number; and the checks."""
    shift, one = np.roll(np.eye(size, dtype=np.uint8), 1, 1), np.eye(size, dtype=np.uint8)
    a, b = np.kron(shift ^ one, one), np.kron(one, shift ^ one)
    checks, stabilizers = np.hstack([a, b]), np.hstack([b.T, a.T])
    return linear.basis_through(BINARY, stabilizers, linear.kernel(BINARY, checks)), size**2 - 1, checks


def planted_code():
    """To the checks of a shortened BCH code of distance at least 11, add the sum of five of their columns."""
    field = naive.field_of_order(256)
    points = np.random.RandomState(0).permutation(np.arange(1, 256))[:200]
    checks = np.array([field.power(points, j) >> bit & 1 for j in (1, 3, 5, 7, 9) for bit in range(8)])
    checks = np.hstack([checks, np.bitwise_xor.reduce(checks[:, ::40], axis=1, keepdims=True)])
    return linear.kernel(BINARY, checks)


@pytest.mark.parametrize("method", [Syndromes, Clusters])
@given(naive.matrices(orders=(2, 3, 4, 9), most_rows=6, most_columns=9), st.integers(0, 9))
def test_a_method_alone_answers_on_either_side(monkeypatch, method, case, free):
    q, matrix = case
    free *= free < len(matrix)

    class Always(method):
        def rough_seconds(self, question):
            return 0.0

    monkeypatch.setattr(policy, "KINDS", [Always, Flats])
    profile = Profile(naive.field_of_order(q), matrix, free)
    profile.add_chain(range(matrix.shape[1]), "a poor chain")
    searched(profile, range(1, profile.dimension + 1))
    assert tuple(profile.lower[1:]) == tuple(profile.upper[1:]) == naive.hierarchy(q, matrix, free)


@pytest.mark.parametrize("has_checks", [True, False])
def test_clusters_are_chosen_for_a_torus(has_checks):
    matrix, free, checks = torus(12)
    profile = searched(profile_of(BINARY, matrix, free, checks if has_checks else None), [1], 60)
    assert (profile.lower[1], profile.upper[1], profile.bounds.reasons[1]) == (12, 12, "connected clusters")


def test_syndromes_are_chosen_at_high_rate():
    profile = searched(profile_of(BINARY, planted_code()), [1], 60)
    assert (profile.lower[1], profile.upper[1], profile.bounds.reasons[1]) == (6, 6, "meeting of syndromes")


@pytest.mark.parametrize("method, distance", [(Syndromes, 6), (Clusters, 7)])
def test_stored_jobs_keep_their_trees(method, distance):
    """The only unit that is left in each sample is the node at which a lightest word is found."""
    stored = json.loads((DATA / f"checkpoint-1-job-{method.kind}.json").read_text())
    matrix, free, _ = torus(7) if method is Clusters else (planted_code(), 0, None)
    question = Question(*stored["question"])
    job = method(Profile(BINARY, matrix, free)).restored_job(question, frozen(stored["parameters"]))
    job.restore(stored)
    (unit,) = job.state.pending
    job.absorb(unit, run_unit(BINARY, job.tree(unit.tree), unit.path, unit.floor, 10))
    assert job.lower() == len(job.support()) == distance


@pytest.mark.parametrize("dual", [False, True])
@pytest.mark.parametrize("q, r, size", [(2, 1, 9), (2, 3, 10), (3, 2, 9), (289, 2, 7)])
def test_sampling_finds_a_planted_subcode(q, r, size, dual):
    field, rng, n = naive.field_of_order(q), np.random.RandomState(1), 120
    matrix = field.random((n // 2, n), rng)
    matrix[:r, size:], matrix[:r, :r] = 0, np.eye(r)
    matrix = linear.echelon(field, matrix[:, rng.permutation(n)])[0]
    profile = profile_of(field, linear.kernel(field, matrix) if dual else matrix)
    # The zeros of a subcode of the code are the support of one of the dual.
    rank, support = (n // 2 - size + r, n - size) if dual else (r, size)
    finder = InformationSets(profile)
    with Control(ONE_THREAD, None, dict, 60).running() as control:
        while profile.upper[rank] > support and control.remaining() > 0:
            ranks = range(rank, n // 2 + 1) if dual else [rank]
            finder.step(profile.open_among(ranks), 0.002, control)
    assert profile.upper[rank] <= support


@given(naive.matrices(orders=(2, 3, 4), most_rows=7, most_columns=11, most_words=600), st.integers(0, 9))
def test_a_word_from_the_checks_alone(case, free):
    (q, matrix), field = case, naive.field_of_order(case[0])
    free *= free < len(matrix)
    lower, word = lightest_by_checks(
        CheckedCode(field, linear.kernel(field, matrix), matrix[:free]), ONE_THREAD, 60
    )
    assert lower == np.count_nonzero(word) == naive.distance(q, matrix, free)
    assert naive.rank(q, [*matrix, word]) == len(matrix) and naive.rank(q, [*matrix[:free], word]) > free


@pytest.mark.parametrize("size", [9, 10])
def test_a_torus_from_its_checks_alone(size):
    matrix, free, checks = torus(size)
    lower, word = lightest_by_checks(CheckedCode(BINARY, checks, matrix[:free]), ONE_THREAD, 60)
    assert lower == np.count_nonzero(word) == size and not (checks @ word % 2).any()


def test_a_long_code_of_high_rate_from_its_checks_alone(monkeypatch):
    """The extended Hamming code has the distance 4. Higher weights are out of reach in this memory."""
    monkeypatch.setattr(limits, "search_bytes", 10**7)
    points = np.random.RandomState(0).permutation(2**13)
    checks = np.array([points >= 0, *(points >> bit & 1 for bit in range(13))], dtype=np.uint8)
    code = CheckedCode(BINARY, checks, checks[:0])
    assert isinstance(by_checks._furthest_reaching(code, 60), SyndromeSearch)
    assert lightest_by_checks(code, ONE_THREAD, 60).lower == 4


@settings(max_examples=25)
@given(
    st.sampled_from([2, 2, 3, 4, 27, 251, 257]),
    st.integers(1, 35),
    st.sampled_from([1, 8, 33, 100, 400]),
    st.booleans(),
)
@example(2, 28, 996, False)
@example(3, 2, 10**5, False)
def test_every_method_starts_on_extreme_shapes(monkeypatch, q, few, many, high_rate):
    monkeypatch.setattr(limits, "search_bytes", 10**8)
    field, (k, redundancy) = naive.field_of_order(q), (many, few) if high_rate else (few, many)
    rest = field.random((k, redundancy), np.random.RandomState(0))
    profile = profile_of(field, np.hstack([np.eye(k, dtype=field.dtype), rest]))
    for method in (kind(profile) for kind in KINDS if issubclass(kind, Method)):
        for question in filter(
            method.applies_to, equivalent_questions(profile, method.kind, 1, profile.upper[1])
        ):
            if profile.open_among([1]) and method.rough_seconds(question) < 1e9:
                job = method.new_job(question, [])
                method.inform(job, question)
                if job.open_next() and (tree := job.tree((unit := job.state.pending[0]).tree)):
                    job.absorb(unit, run_unit(field, tree, unit.path, unit.floor, 0))
                method.harvest(job, question)
                assert profile.lower[1] <= profile.upper[1] <= redundancy + 1
