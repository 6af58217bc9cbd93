"""The searches for light words, on each path, against the definitions."""

import json
import random
from itertools import product

import numpy as np
import plain_naive as naive
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from whole_jobs import finish

from sage_wprm import limits
from sage_wprm.search import backend, clusters, linear, plain, syndromes, words
from sage_wprm.search.job import Tree, frozen, run_unit
from sage_wprm.search.levels import CheckedCode, kernel_matrix
from sage_wprm.search.runner import Runner
from sage_wprm.search.sampling import Sampling, Systematic
from sage_wprm.search.sparse import SparseChecks

choices = st.integers(0, 2**16).map(random.Random)
SMALL = (2, 2, 3, 4, 5, 8, 9)


def checked(q, matrix, free):
    field = naive.field_of_order(q)
    return CheckedCode(field, linear.kernel(field, matrix), matrix[:free])


def by_syndromes(code, group=(), divisor=1):
    return syndromes.SyndromeSearch(code, divisor, syndromes.splits_up_to_symmetry(code, group))


def by_clusters(code, group=(), divisor=1):
    return clusters.ClusterSearch(
        code, divisor, clusters.sparse_rows(code.checks), code.orbits_to_meet(group)
    )


def from_checkpoint(job):
    assert 0 <= job.share_done() <= 1
    stored = json.loads(json.dumps(job.stored()))
    job = type(job)(job.code, *frozen(stored["parameters"]))
    job.restore(stored)
    return job


def finished(job, rng, monkeypatch=None):
    return finish(job, rng, monkeypatch, from_checkpoint)


def assert_lightest(q, matrix, free, job):
    zeros = linear.complement(job.support(), matrix.shape[1])
    assert job.lower() == len(job.support()) == naive.distance(q, matrix, free)
    assert naive.relative_rank(q, matrix, free, zeros) < len(matrix) - free


def quasi_cyclic(q, period, blocks, rng):
    """Return a code that the shift keeps, the dimension of a subcode that it keeps too, and the shift."""
    field, n = naive.field_of_order(q), period * blocks + 1
    shift = np.array([*(i - i % period + (i + 1) % period for i in range(n - 1)), n - 1])
    rows = [np.array(rng.choices(range(q), k=n), dtype=field.dtype)]
    for _ in range(period):
        rows.append(rows[-1][shift])
    # Scaled columns hide the shift.
    rows = field.multiply(np.array(rows), np.array(rng.choices(range(1, q), k=n)))
    inner = linear.echelon(field, field.subtract(rows[1:], rows[:-1]))[0][: rng.choice([0, n])]
    return linear.basis_through(field, inner, rows), len(inner), shift


@pytest.mark.parametrize("search", [by_syndromes, by_clusters])
@given(naive.matrices(orders=SMALL, most_rows=9, most_columns=11, most_words=600), choices, st.booleans())
def test_lightest_word(path, monkeypatch, search, case, rng, mixed):
    q, matrix = case
    assume(q < 4 or matrix.shape[1] - len(matrix) < 5)
    free = rng.choice([0, rng.randrange(len(matrix))])
    monkeypatch.setenv(backend.PATH_VARIABLE, path)
    divisor = words.weight_divisor(naive.field_of_order(q), matrix)
    job = finished(search(checked(q, matrix, free), (), divisor), rng, monkeypatch if mixed else None)
    assert_lightest(q, matrix, free, job)


@pytest.mark.parametrize("search", [by_syndromes, by_clusters])
@given(naive.matrices(orders=(17, 25, 27, 49, 121, 131, 256, 257, 289), most_rows=2, most_columns=7), choices)
def test_larger_fields(path, search, case, rng):
    q, checks = case
    field, n = naive.field_of_order(q), checks.shape[1]
    assume(len(checks) < n and (path != "plain" or q < 50))
    dependent = (s for s in product([False, True], repeat=n) if naive.rank(q, checks[:, list(s)]) < sum(s))
    job = finished(search(CheckedCode(field, checks, checks[:0])), random.Random(0))
    assert job.lower() == min(map(sum, dependent))


@pytest.mark.parametrize("search", [by_syndromes, by_clusters])
@given(
    st.sampled_from([(2, 7, 2), (2, 5, 3), (2, 9, 1), (3, 4, 2), (3, 5, 2), (4, 3, 2), (5, 3, 2)]), choices
)
def test_symmetries_lose_nothing(monkeypatch, search, shape, rng):
    q, period, blocks = shape
    matrix, free, shift = quasi_cyclic(q, period, blocks, rng)
    assume(free < len(matrix))
    job = search(checked(q, matrix, free), [shift])
    if search is by_syndromes:
        # Always take the deepest split that the weight allows.
        job._splits = [job._splits[-1]] * 2
        job._splits[0] = [syndromes.Case((), ())]
        plan = syndromes.best_plan
        monkeypatch.setattr(
            syndromes, "best_plan", lambda *shape: plan(*shape)._replace(seconds=99.0 ** shape[3])
        )
        job.parameters = 1, job._splits
    assert_lightest(q, matrix, free, finished(job, rng))
    monkeypatch.undo()


def test_splits_of_a_triply_transitive_group_cover_all_words():
    """The affine group of the first-order Reed-Muller code of length 16 leaves one case at each depth."""
    points = np.arange(16)
    checks = np.array([points >= 0, *(points >> bit & 1 for bit in range(4))], dtype=np.uint8)
    group = [points ^ 1, (points << 1 & 15) | points >> 3, points ^ (points & 1) << 1]
    code = CheckedCode(naive.field_of_order(2), checks, checks[:0])
    splits = syndromes.splits_up_to_symmetry(code, group)
    assert [len(cases) for cases in splits] == [1] * 4
    for cases in splits:
        job = syndromes.SyndromeSearch(code, 1, [cases])
        job.narrow(len(cases[0].fixed) + 1, 17)
        assert finished(job, random.Random(1)).lower() == 4


@given(naive.matrices(orders=(2, 2, 3, 4, 5, 9), most_rows=6, most_columns=12, most_words=300), choices)
def test_any_plan_meets_at_the_same_label_as_the_twin(path, case, rng):
    """A planted word is all that counts, so a sum that is lost cannot hide behind another word."""
    (q, matrix), field = case, naive.field_of_order(case[0])
    code, weight = checked(q, matrix, len(matrix) - 1), naive.distance(q, matrix, len(matrix) - 1)
    assume(weight <= (8 if q == 2 else 5 if q < 5 else 3))
    both, checks = kernel_matrix(field, code.checks, code.subcode)
    heavy = (weight + 1) // 2
    plan = (
        rng.randint((heavy + 1) // 2, heavy),
        rng.randint(0, min(checks, 5 if q < 4 else 2)),
        rng.randint(1, 6),
    )
    tree, ends = Tree("syndromes", both, (checks, heavy, weight // 2, *plan)), []
    for explore in run_unit, lambda field, tree, *unit: plain.explore(field, *tree, *unit):
        start, found = (0,), []
        while not found:
            last, (start, found) = start, explore(field, tree, start, 0, 0)
        assert len(found) == weight and code.word_on(found) is not None
        ends.append(last)
    assert ends[0] == ends[1]


@given(naive.matrices(orders=SMALL, most_rows=6, most_columns=12), choices)
def test_clusters_pause_at_the_same_nodes_as_the_twin(path, case, rng):
    q, checks = case
    field, n = naive.field_of_order(q), checks.shape[1]
    starts = np.array([rng.choices([0, 1], k=n)], dtype=field.dtype)
    both, count = kernel_matrix(field, np.vstack([starts, checks]), linear.kernel(field, checks)[1:])
    tree, start = Tree("clusters", both, (count, rng.randint(1, n))), (0,)
    for _ in range(40):
        outcome = run_unit(field, tree, start, 0, 0)
        assert outcome == plain.explore(field, *tree, start, 0, 0)
        if (start := outcome[0]) is None:
            break


def torus_checks(size):
    shift, one = np.roll(np.eye(size, dtype=np.uint8), 1, 1), np.eye(size, dtype=np.uint8)
    a, b = np.kron(shift ^ one, one), np.kron(one, shift ^ one)
    return np.hstack([a, b]), np.hstack([b.T, a.T])


@pytest.mark.parametrize(
    "search, size, threads", [(by_clusters, 11, 1), (by_clusters, 12, 3), (by_syndromes, 7, 3)]
)
def test_the_distance_of_a_torus_is_its_size(search, size, threads):
    field, (checks, stabilizers) = naive.field_of_order(2), torus_checks(size)
    job = search(CheckedCode(field, checks, linear.echelon(field, stabilizers)[0]))
    runner = Runner(threads, None)
    runner.run(job, 60, lambda: None)
    runner.close()
    assert job.lower() == len(job.support()) == size


def test_syndromes_give_up_among_the_words_of_the_subcode(path):
    """Beside a repetition code of length 7, the whole space on 60 columns is harmless."""
    field, harmless = naive.field_of_order(2), np.eye(60, 67, 7, dtype=np.uint8)
    code = CheckedCode(field, np.eye(6, 67, dtype=np.uint8) ^ np.eye(6, 67, 1, dtype=np.uint8), harmless)
    job = by_syndromes(code)
    while job.seconds_below(8) < float("inf"):
        job.open_next()
        unit = job.state.pending[0]
        job.absorb(unit, run_unit(field, job.tree(unit.tree), unit.path, unit.floor, 1))
        assert not job.is_finished()
    assert job.lower() == job.state.pending[0].tree[0] < 7


def test_syndromes_keep_to_the_memory_limit(monkeypatch):
    field, (checks, stabilizers) = naive.field_of_order(2), torus_checks(6)
    code = CheckedCode(field, checks, linear.echelon(field, stabilizers)[0])
    monkeypatch.setattr(limits, "search_bytes", 20_000)
    job = by_syndromes(code)
    Runner(1, None).run(job, 60, lambda: None)
    assert (job.is_finished(), job.lower(), job.seconds_below(7)) == (False, 5, float("inf"))
    monkeypatch.setattr(limits, "search_bytes", 400_000)
    Runner(1, None).run(job, 60, lambda: None)
    assert job.lower() == len(job.support()) == 6


@given(naive.matrices(most_rows=10, most_columns=24), choices)
def test_sampling_finds_what_its_twin_finds(path, case, rng):
    q, matrix = case
    field, k = naive.field_of_order(q), len(matrix)
    matrix, free = np.tile(matrix, rng.choice([1, 1, 14])), rng.choice([0, rng.randrange(k)])
    r = rng.choice([1, rng.randint(1, k - free)])
    code, n = Systematic(field, matrix, free, r), matrix.shape[1]
    terms = rng.randint(0, 1 + (q < 6)) if r == 1 and n > k else 0
    breadth = rng.randint(0, k // 2) if terms else rng.randint(1, k)
    step = breadth, terms, rng.randint(0, 3), rng.choice([5, 300])
    tree = Tree(
        "sampling", code.matrix, (r, code.checks, n + 1, 0, 3, rng.randrange(99), rng.randint(0, 4), *step)
    )
    found = run_unit(field, tree, (0,), 0, 10)[1]
    assert sorted(found) == sorted(plain.explore(field, *tree, (0,), 0, 10)[1])
    if found:
        zeros = linear.complement(code.columns[found], n)
        assert naive.relative_rank(q, matrix[:, zeros], free, range(len(zeros))) <= k - free - r


@given(naive.matrices(most_rows=5, most_columns=8), choices)
def test_sampling_reaches_the_weights_of_a_small_code(path, case, rng):
    q, matrix = case
    field, free = naive.field_of_order(q), rng.choice([0, rng.randrange(len(matrix))])
    for r, weight in enumerate(naive.hierarchy(q, matrix, free), 1):
        job = Sampling(Systematic(field, matrix, free, r), r, matrix.shape[1] + 1, weight)
        Runner(1, None).run(job, 60, lambda: None)
        assert len(job.support()) == weight


@given(naive.matrices(orders=SMALL, most_rows=6, most_columns=12))
def test_sparse_checks_span_the_same_space(case):
    q, checks = case
    sparse = SparseChecks(naive.field_of_order(q), checks)
    sparse.improve(0.01)
    assert naive.rank(q, sparse.rows) == naive.rank(q, np.vstack([sparse.rows, checks])) == len(checks)


def test_the_checks_of_a_torus_are_found_again():
    field, (checks, _) = naive.field_of_order(2), torus_checks(8)
    sparse = SparseChecks(field, linear.echelon(field, checks)[0])
    sparse.improve(60)
    assert {row.tobytes() for row in sparse.rows} == {row.tobytes() for row in checks}
