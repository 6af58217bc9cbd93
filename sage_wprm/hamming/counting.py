"""Weight distributions and higher spectra, by the cheapest census of the code or of its dual."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .. import limits
from ..search import census, linear, spectra
from ..search.census import Census
from ..search.field import Array, Field
from ..search.spectra import Nullities, Spectra
from .control import Control, Options, open_checkpoint

_RECOUNT_WORKERS_SECONDS = 60


class _Method(NamedTuple):
    kernel: str
    dual: bool


def weight_distribution(field: Field, matrix: Array, options: Options) -> list[int]:
    q, length = field.order, matrix.shape[1]
    method, counts = _take_census(field, matrix, 0, census.WORD_KERNELS, options, "weight distribution")
    if method.kernel in census.WORD_KERNELS:
        found = spectra.distribution_from_words(q, counts)
        return spectra.macwilliams(q, found) if method.dual else found
    return distribution_of(q, _nullities(field, matrix, method, counts), length)


def higher_spectra(field: Field, matrix: Array, free: int, options: Options) -> Spectra:
    """Count the subcodes that meet the span of the first ``free`` rows in zero."""
    method, counts = _take_census(field, matrix, free, ["subspaces"], options, "higher weight spectra")
    if method == _Method("subspaces", False):
        return spectra.spectra_from_subspaces(counts)
    return spectra_of(field.order, _nullities(field, matrix, method, counts), len(matrix) - free)


def distribution_of(q: int, nullities: Nullities, length: int) -> list[int]:
    lines = spectra.spectrum_from_nullities(q, nullities, 1)
    return [1, *((q - 1) * lines.get(weight, 0) for weight in range(1, length + 1))]


def spectra_of(q: int, nullities: Nullities, dimension: int) -> Spectra:
    limits._require("steps", dimension * len(nullities) ** 2 // 100, "the transform to the spectra")
    return {r: spectra.spectrum_from_nullities(q, nullities, r) for r in range(1, dimension + 1)}


def _nullities(field: Field, matrix: Array, method: _Method, counts: Array) -> Nullities:
    counted = linear.kernel(field, matrix) if method.dual else matrix
    if method.kernel == "ranks":
        found = spectra.nullities_from_ranks(counts, int((~(counted != 0).any(axis=0)).sum()))
    else:
        found = spectra.nullities_from_spectra(
            field.order, matrix.shape[1], spectra.spectra_from_subspaces(counts)
        )
    return spectra.dual_nullities(found, len(counted)) if method.dual else found


def _methods(
    field: Field, shape: tuple[int, ...], free: int, kernels: Sequence[str]
) -> Iterator[tuple[float, _Method]]:
    rows, length = shape
    sides = [(False, rows)] if free else [(False, rows), (True, length - rows)]
    for dual, size in sides:
        for name in *kernels, "ranks":
            if census.can_count(field, name, size, length):
                yield census.census_seconds(field, name, size, length, free), _Method(name, dual)


def _take_census(
    field: Field, matrix: Array, free: int, kernels: Sequence[str], options: Options, task: str
) -> tuple[_Method, Array]:
    """Run one of ``kernels``, or count the ranks of all sets of columns. The code and its dual are not 0."""
    file = open_checkpoint(options, field, matrix, free, task)
    stored = file.read() if file else None
    method = _Method(*stored["method"]) if stored else min(_methods(field, matrix.shape, free, kernels))[1]
    # The work units of a checkpoint must not depend on the basis that the code was given in.
    matrix = linear.canonical_basis(field, linear.kernel(field, matrix) if method.dual else matrix, free)
    parameters = (
        stored["parameters"]
        if stored
        else (method.kernel, census.best_tail(field, method.kernel, *matrix.shape))
    )
    if method.kernel == "ranks":
        limits._require("search_bytes", len(matrix) * matrix.size, "the memory of this search")
    job = Census(field, matrix, free, *parameters)
    if stored:
        job.restore(stored)
    with Control(options, file, lambda: {"method": method, **job.stored()}).running() as control:
        control.status = lambda: (task, job.share_done(), job.seconds_left() / control.runner.workers())
        control.warn_if_hopeless(job.seconds_left(), "")
        while not job.is_finished():
            control.run(job, _RECOUNT_WORKERS_SECONDS)
    return method, job.counts()
