"""The parameters and the hierarchy of one code."""

from __future__ import annotations

import argparse
import json
import math
import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ... import limits
from ...codes.descriptions import describe
from ...codes.weights.arguments import as_options
from ...codes.weights.bounds import HierarchyBounds
from ...codes.wprm import WPRMCode
from ...constructions.description import Description
from ...hamming.control import Options
from ...hamming.problems import exact_weights, problem_of, started_problem_of, weight_bounds
from ...search import clock
from ..export import gap_input, magma_input
from ..files.codes import read_code
from ..files.paths import writable_path
from ..intervals import Interval
from ..quality.comparison import comparison_of
from ..quality.records import lookup_for
from ..tables.data import comparison_record
from .cluster import connected
from .status import DONE, INTERRUPTED, say

FORMAT = "sage_wprm code"
VERSION = 1


def run(arguments: argparse.Namespace, options: dict[str, Any]) -> int:
    if arguments.file is None:
        code = WPRMCode(arguments.field, arguments.weights, arguments.degree)
    else:
        code = read_code(arguments.file, arguments.field, checks=arguments.checks)
    if arguments.export:
        print({"gap": gap_input, "magma": magma_input}[arguments.export](code), end="")
        return DONE
    described = describe(code)
    ranks = range(1, 1 + (min(1, described.dimension) if arguments.distance else described.dimension))
    _check_requests_for_proofs(arguments, ranks)
    lookup = lookup_for(arguments.best_known) if arguments.compare else None
    try:
        (weights, bounds), status = _work(code, ranks, arguments, options), DONE
    except limits.SizeLimitError as error:
        message = f"the [{described.length}, {described.dimension}] code is too large: {error}"
        raise limits.SizeLimitError(message) from None
    except KeyboardInterrupt:
        weights, bounds, status = _proved_so_far(described, ranks), None, INTERRUPTED
    comparison = comparison_of(described, weights[0], lookup) if lookup and weights else None
    explanations = {} if bounds is None else {r: str(bounds.explain(r)) for r in arguments.explain}
    if arguments.json:
        added = {"comparison": comparison and comparison_record(comparison), "explanations": explanations}
        content = _json(code, arguments, weights, status == INTERRUPTED)
        print(json.dumps(content | {key: value for key, value in added.items() if value}))
    else:
        parts = _text(code, weights, not arguments.distance), comparison, *explanations.values()
        print(*filter(None, parts), sep="\n\n")
    if status == INTERRUPTED:
        unwritten = ", so no certificate is written" * (arguments.certificate is not None)
        resumes = "; the same command goes on from the checkpoint" * (arguments.checkpoint is not None)
        say(f"interrupted{unwritten}{resumes}")
    elif bounds is not None and arguments.certificate is not None:
        bounds.save_certificate(arguments.certificate)
    return status


def _check_requests_for_proofs(arguments: argparse.Namespace, ranks: range) -> None:
    """They should fail now, not after hours of work."""
    if arguments.certificate is not None:
        others = {"--checkpoint": arguments.checkpoint, "--best-known": arguments.best_known}
        writable_path(arguments.certificate, "--certificate", others | {"the matrix": arguments.file})
    for r in arguments.explain:
        if r not in ranks:
            raise ValueError(f"--explain {r} asks for d_{r}, but the weights end at d_{ranks.stop - 1}")


def _work(
    code: Any, ranks: range, arguments: argparse.Namespace, options: dict[str, Any]
) -> tuple[list[Interval], HierarchyBounds | None]:
    """Return the weights, and their proofs if those are asked for. Only the proofs always need the matrix."""
    described = describe(code)
    limits._require("monomials", ranks.stop - 1, "the weight hierarchy")
    with clock.time_limit(arguments.timeout), connected(arguments.scheduler) as executor:
        checked = as_options({**options, "executor": executor})
        if _holds_hierarchy(checked.checkpoint) and len(ranks) < described.dimension:
            checked = _after_loading_hierarchy(described, checked)
        if arguments.certificate is None and not arguments.explain:
            return _weights(described, ranks, arguments.seconds, checked), None
        seconds = math.inf if arguments.seconds is None else arguments.seconds
        given = options | {"executor": executor, "checkpoint": checked.checkpoint}
        bounds = code.hierarchy_bounds(seconds, ranks=ranks, **given)
    return list(map(Interval, bounds.lower[: len(ranks)], bounds.upper)), bounds


def _weights(code: Description, ranks: range, seconds: float | None, options: Options) -> list[Interval]:
    if not ranks:
        return []
    if seconds is None and clock.seconds_left() == math.inf:
        return [Interval(weight, weight) for weight in exact_weights(code, ranks, True, options)]
    return list(map(Interval, *weight_bounds(code, ranks, options, math.inf if seconds is None else seconds)))


def _holds_hierarchy(checkpoint: str | os.PathLike[str] | None) -> bool:
    """Only look at the task. The file is checked when it is read."""
    if checkpoint is None or not (path := Path(checkpoint).expanduser()).is_file():
        return False
    with suppress(ValueError, KeyError, TypeError, RecursionError):
        return json.loads(path.read_bytes())["task"] == "weight hierarchy"
    return False


def _after_loading_hierarchy(code: Description, options: Options) -> Options:
    """Take in what the checkpoint of the whole hierarchy proves, and return the options without it."""
    problem = problem_of(code)
    with clock.time_limit(0):
        found = problem.settle(range(1, code.dimension + 1), options, seconds=0)
    if found.lower[1] < found.upper[1]:
        say("the checkpoint is that of the hierarchy: the search starts from it, but is not saved in it")
    return replace(options, checkpoint=None)


def _proved_so_far(code: Description, ranks: range) -> list[Interval]:
    """Do no more work: even the theory may be what the user has stopped."""
    problem, redundancy = started_problem_of(code), code.length - code.dimension
    if problem is None:
        return [Interval(r, redundancy + r) for r in ranks]
    lower, upper = problem.profile.lower, problem.profile.upper
    return [Interval(lower[r], min(upper[r], redundancy + r)) for r in ranks]


def _text(code: Any, weights: list[Interval], has_hierarchy: bool) -> str:
    lines = [repr(code), f"length: {code.length()}", f"dimension: {code.dimension()}"]
    if not weights:
        lines.append("minimum distance: none, as this is the zero code")
    else:
        lines.append(f"{'' if weights[0].is_exact() else 'bounds on the '}minimum distance: {weights[0]}")
    if has_hierarchy:
        left = sum(not weight.is_exact() for weight in weights)
        lines.append(f"{'bounds on the ' if left else ''}weight hierarchy: ({', '.join(map(str, weights))})")
        if left:
            lines.append(f"not settled: {left} of {len(weights)} values, shown as lower..upper")
    return "\n".join(lines)


def _json(
    code: Any, arguments: argparse.Namespace, weights: list[Interval], is_interrupted: bool
) -> dict[str, Any]:
    lower, upper = [int(weight.lower) for weight in weights], [int(weight.upper) for weight in weights]
    if arguments.file is None:
        origin = {"weights": list(arguments.weights), "degree": arguments.degree}
    else:
        origin = {"file": arguments.file, "checks": arguments.checks}
    return {
        "format": FORMAT,
        "version": VERSION,
        "field_order": int(code.base_field().order()),
        **origin,
        "length": int(code.length()),
        "dimension": int(code.dimension()),
        "minimum_distance": lower[0] if weights and lower[0] == upper[0] else None,
        "weight_hierarchy": lower if not arguments.distance and lower == upper else None,
        "exact": lower == upper,
        "lower": lower,
        "upper": upper,
        "interrupted": is_interrupted,
    }
