"""Run the jobs of ``sage_wprm.search`` to their end, cut up in random ways."""

import plain_naive as naive

from sage_wprm.search import backend, flats, linear, symmetry, words
from sage_wprm.search.job import run_unit


def finish(job, rng, monkeypatch=None, restarted=None):
    """
    Run the units in random order, pausing at every node or never, and on changing paths if asked to.

    Now and then the job is replaced by ``restarted(job)``.
    """
    seconds = rng.choice([0, 10])
    while not job.is_finished():
        if job.open_next():
            continue
        unit = rng.choice(job.state.pending)
        if monkeypatch:
            monkeypatch.setenv(backend.PATH_VARIABLE, rng.choice(backend.available_paths()))
        tree = job.tree(unit.tree)
        job.absorb(
            unit, run_unit(job.field, tree, unit.path, unit.floor, seconds) if tree else (None, []), stock=4
        )
        assert -1e-9 <= job.share_done() <= 1 + 1e-9
        if restarted and rng.random() < 0.05:
            job = restarted(job)
    return job


def largest_flat(q, matrix, free, budget, rng, generators=()):
    field, n = naive.field_of_order(q), matrix.shape[1]
    cases = flats.cases_up_to_symmetry(field, matrix.shape, budget + free, 0, generators)
    size, columns = finish(flats.FlatSearch(field, matrix, free, budget, 0, n, cases), rng).best()
    assert naive.relative_rank(q, matrix, free, columns) <= budget
    assert (~linear.vanishing_on(field, matrix, columns).any(axis=0)).sum() == size
    return size


def lightest_word(q, matrix, free, rng, generators=()):
    field, n = naive.field_of_order(q), matrix.shape[1]
    orbits = tuple(symmetry.orbit_labels(generators, n).tolist())
    job = finish(
        words.WordSearch(field, matrix, free, n + 1, words.information_sets(field, matrix), orbits), rng
    )
    assert job.lower() == job.upper() == n - len(job.zeros())
    assert naive.relative_rank(q, matrix, free, job.zeros()) < len(matrix) - free
    return job.upper()
