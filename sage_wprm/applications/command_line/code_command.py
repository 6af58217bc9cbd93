"""The parameters and the hierarchy of one code."""

from __future__ import annotations

import argparse
import json
from typing import Any

from ... import limits
from ...codes.descriptions import describe
from ...codes.weights.arguments import as_options
from ...codes.wprm import WPRMCode
from ...hamming.problems import by_formula, exact_weights, started_problem_of
from ..export import gap_input, magma_input
from ..files.codes import read_code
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
    lookup = lookup_for(arguments.best_known) if arguments.compare else None
    count = int(min(1, code.dimension()) if arguments.distance else code.dimension())
    is_interrupted = False
    try:
        limits._require("monomials", count, "the weight hierarchy")
        with connected(arguments.scheduler) as executor:
            weights = _weights(
                code, range(1, count + 1), arguments.seconds, {**options, "executor": executor}
            )
    except limits.SizeLimitError as error:
        raise limits.SizeLimitError(
            f"the [{code.length()}, {code.dimension()}] code is too large: {error}"
        ) from None
    except KeyboardInterrupt:
        is_interrupted, weights = True, _proved_so_far(code, count)
    comparison = (
        comparison_of(code.base_field(), code.length(), code.dimension(), weights[0], lookup)
        if lookup and weights
        else None
    )
    if arguments.json:
        content = _json(code, arguments, weights, is_interrupted)
        print(json.dumps(content | ({"comparison": comparison_record(comparison)} if comparison else {})))
    else:
        print(_text(code, weights, not arguments.distance) + (f"\n{comparison}" if comparison else ""))
    if is_interrupted:
        resumes = options["checkpoint"] is not None
        say("interrupted" + ("; the same command goes on from the checkpoint" if resumes else ""))
    return INTERRUPTED if is_interrupted else DONE


def _weights(code: Any, ranks: range, seconds: float | None, options: dict[str, Any]) -> list[Interval]:
    if not ranks:
        return []
    # Formulas need no matrix, and so no budget.
    if seconds is None or by_formula(describe(code), ranks):
        return [
            Interval(weight, weight)
            for weight in exact_weights(describe(code), ranks, True, as_options(options))
        ]
    bounds = code.hierarchy_bounds(seconds, ranks=ranks, **options)
    return list(map(Interval, bounds.lower[: len(ranks)], bounds.upper))


def _proved_so_far(code: Any, count: int) -> list[Interval]:
    """Do no more work: even the theory may be what the user has stopped."""
    problem, redundancy = started_problem_of(describe(code)), int(code.length() - code.dimension())
    if problem is None:
        return [Interval(r, redundancy + r) for r in range(1, count + 1)]
    lower, upper = problem.profile.lower, problem.profile.upper
    return [Interval(lower[r], min(upper[r], redundancy + r)) for r in range(1, count + 1)]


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
