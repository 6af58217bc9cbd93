"""The computations behind the cells of a table. They run on integers, so that a worker needs no Sage."""

from __future__ import annotations

import math
from typing import NamedTuple

from ... import limits
from ...constructions.affine import Affine
from ...constructions.description import Description
from ...constructions.embeddings import subfield_of
from ...constructions.projective import Projective
from ...constructions.subfield import Subfield
from ...geometry.counting import point_count, stable_degree
from ...geometry.weights import Weights, delorme_step, gcd_step
from ...hamming.control import Options
from ...hamming.problems import weight_bounds
from ...hamming.projective import equivalent_reduction
from ...search import clock, linear
from ...search.field import Field

KINDS = "distance", "hierarchy", "affine", "hull", "subfield"
# The ``seconds`` of a result that a time limit has cut short. It meets no budget, not even 0.
CUT_SHORT = -1.0
OUT_OF_TIME = "not finished within the timeout"
# A search ends at its time limit only up to this much.
_SLACK_SECONDS = 0.02
_MOST_UNFINISHED = 64


class Task(NamedTuple):
    """
    One code whose parameters are wanted. Codes that are known to share them have the same task.

    ``modulus`` is that of the field, where the answer may depend on it, and else empty. The first weight of
    an affine code is its own modulus `w_0`. ``subfield`` is an order, or 0.
    """

    kind: str
    order: int
    modulus: tuple[int, ...]
    weights: Weights
    degree: int
    subfield: int = 0

    def ranks(self, dimension: int) -> range:
        """Return the `r` whose weights are asked for."""
        count = {"hierarchy": dimension, "hull": 0}.get(self.kind, min(1, dimension))
        return range(1, count + 1)


class Result(NamedTuple):
    """A dimension, and bounds on the first weights, if any, after a search with a budget of ``seconds``."""

    dimension: int
    lower: tuple[int, ...] = ()
    upper: tuple[int, ...] = ()
    seconds: float = 0.0


class Request(NamedTuple):
    """A task with all that a worker needs for it."""

    task: Task
    field: Field
    seconds: float
    threads: int | None
    size_limits: dict[str, int]
    timeout: float = math.inf

    def is_met_by(self, result: Result) -> bool:
        return result.lower == result.upper or result.seconds >= self.seconds


# The codes that a time limit has stopped. They remember their theory and their searches.
_unfinished: dict[Task, Description] = {}


def projective_task(q: int, weights: Weights, degree: int, hierarchy: bool) -> Task:
    """Reduce and sort the weights, which gives a monomially equivalent code."""
    reduction = equivalent_reduction(weights, degree)
    weights = tuple(sorted(reduction.weights))
    return Task(
        "hierarchy" if hierarchy else "distance",
        q,
        (),
        weights,
        stable_degree(q, weights, max(-1, reduction.degree)),
    )


def affine_task(q: int, weights: Weights, degree: int) -> Task:
    first = gcd_step(weights, degree)
    reduction = delorme_step(first.weights, first.degree, 0)
    modulus, *rest = reduction.weights
    return Task("affine", q, (), (modulus, *sorted(rest)), max(-1, reduction.degree))


def structure_task(field: Field, weights: Weights, degree: int, subfield: int = 0) -> Task:
    """Hulls and subfield subcodes change with the representatives, so only equal codes share them."""
    reduction = gcd_step(weights, degree)
    degree = stable_degree(field.order, reduction.weights, max(-1, reduction.degree))
    kind = "subfield" if subfield else "hull"
    return Task(kind, field.order, field.modulus, reduction.weights, degree, subfield)


def length_of(task: Task) -> int:
    if task.kind == "affine":
        return task.order ** (len(task.weights) - 1)
    return point_count(task.order, task.weights)


def current_limits() -> dict[str, int]:
    return {name: getattr(limits, name) for name in limits._NAMES}


def compute(request: Request) -> Result:
    """If time is up before even the dimension is known, raise ``TimeoutError``."""
    vars(limits).update(request.size_limits)  # Another process has its own.
    task = request.task
    code = _unfinished.pop(task, None) or code_of(task, request.field)
    with clock.time_limit(request.timeout):
        try:
            if task.kind == "hull":
                return Result(_hull_dimension(code))
            ranks, options = task.ranks(code.dimension), Options(threads=request.threads, progress=False)
            lower, upper = map(tuple, weight_bounds(code, ranks, options, request.seconds))
        except clock.TimeUp:
            raise TimeoutError(OUT_OF_TIME) from None
        if lower == upper:
            return Result(code.dimension, lower, upper)
        if clock.seconds_left() > _SLACK_SECONDS and request.seconds < math.inf:
            return Result(code.dimension, lower, upper, request.seconds)
    _keep(task, code)
    return Result(code.dimension, lower, upper, CUT_SHORT)


def _hull_dimension(code: Description) -> int:
    if code.dimension == 0:
        return 0
    return code.dimension - linear.rank(code.field, linear.matmul(code.field, code.matrix, code.matrix.T))


def _keep(task: Task, code: Description) -> None:
    """Keep a code, and forget the oldest while they are too many or too large."""
    kept = list(_unfinished.copy().items())  # Other threads may be adding theirs.
    _unfinished[task], entries = code, code.matrix.size
    for count, (older, other) in enumerate(reversed(kept), 2):
        entries += other.matrix.size
        if count > _MOST_UNFINISHED or entries > limits.matrix_entries // 10:
            _unfinished.pop(older, None)


def code_of(task: Task, field: Field) -> Description:
    if task.kind == "affine":
        return Affine(field, task.weights[1:], task.degree, modulus=task.weights[0])
    code = Projective(field, task.weights, task.degree)
    return Subfield(code, subfield_of(field, task.subfield)) if task.subfield else code
