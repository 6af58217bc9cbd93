"""The tasks that one row of a table needs, and the row from their results."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ... import limits
from ...geometry.counting import point_count, projective_dimension
from ...search.field import Field
from ..intervals import Interval
from . import tasks
from .grid import Cell
from .layout import Columns
from .rows import CodeParameters, TableRow
from .runner import describe
from .tasks import Result, Task

# isort: split
from sage.rings.integer import Integer

OUT_OF_TIME = describe(TimeoutError(tasks.OUT_OF_TIME))


class Plan(NamedTuple):
    """If even the dimension cannot be counted, there are no tasks, and ``error`` says why."""

    cell: Cell
    field: Field
    dimension: int = 0
    tasks: Sequence[Task] = ()
    has_subfields: bool = False
    error: str | None = None


def plan_of(cell: Cell, field: Field, columns: Columns, subfields: list[int] | None) -> Plan:
    q, (_, weights, degree) = field.order, cell
    try:
        dimension = projective_dimension(q, weights, degree)
        needed = [tasks.projective_task(q, weights, degree, columns.hierarchy)]
        if columns.affine and len(weights) > 1:
            needed.append(tasks.affine_task(q, weights, degree))
        for order in [0] * columns.hull + (subfields or []):
            needed.append(tasks.structure_task(field, weights, degree, order))
    except limits.SizeLimitError as error:
        return Plan(cell, field, error=describe(error))
    return Plan(cell, field, dimension, needed, subfields is not None)


def row_of(plan: Plan, results: Mapping[Task, Result], errors: Mapping[Task, str]) -> TableRow:
    """A task with neither a result nor an error is one that time ran out for."""
    field, weights, degree = plan.cell
    length = point_count(plan.field.order, weights)
    start = field, tuple(map(Integer, weights)), Integer(degree), Integer(length)
    if plan.error:
        return TableRow(*start, error=plan.error)
    values: dict[str, Any] = {"subfield_subcodes": {} if plan.has_subfields else None}
    failed: dict[str, list[str]] = {}
    for task in plan.tasks:
        error = errors.get(task, OUT_OF_TIME)
        result = (results.get(task) or _without_work(plan, task)) if error == OUT_OF_TIME else None
        if result is None:
            failed.setdefault(error, []).append(f"GF({task.subfield})" if task.subfield else task.kind)
        elif task.kind in ("distance", "hierarchy"):
            values["distance"] = _parameters(task, result).distance
            values["hierarchy"] = _intervals(result) if task.kind == "hierarchy" else None
        elif task.kind == "affine":
            values["affine"] = _parameters(task, result)
        elif task.kind == "hull":
            values["hull_dimension"] = Integer(result.dimension)
        else:
            values["subfield_subcodes"][Integer(task.subfield)] = _parameters(task, result)
    error = "; ".join(f"{text} ({', '.join(parts)})" for text, parts in failed.items())
    return TableRow(*start, Integer(plan.dimension), **values, error=error or None)


def _without_work(plan: Plan, task: Task) -> Result | None:
    """Return the bounds that every code of this length and dimension has, if the dimension is a count."""
    if task.kind in ("hull", "subfield"):
        return None
    try:
        dimension = tasks.code_of(task, plan.field).dimension if task.kind == "affine" else plan.dimension
        ranks, redundancy = task.ranks(dimension), tasks.length_of(task) - dimension
        limits._require("monomials", ranks.stop - 1, "the weight hierarchy")
    except limits.SizeLimitError:
        return None
    return Result(dimension, tuple(ranks), tuple(redundancy + r for r in ranks))


def _intervals(result: Result) -> tuple[Interval, ...]:
    return tuple(map(Interval, map(Integer, result.lower), map(Integer, result.upper)))


def _parameters(task: Task, result: Result) -> CodeParameters:
    distance = Interval(Integer(result.lower[0]), Integer(result.upper[0])) if result.dimension else None
    return CodeParameters(Integer(tasks.length_of(task)), Integer(result.dimension), distance)
