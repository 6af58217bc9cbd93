"""
The steps behind some lower bounds, as plain JSON: what explanations, certificates and pickles start from.

A record has the ``fields`` and ``codes`` of a certificate, the place of its ``code``, and ``derivations``.
Each of those lists the steps for one code, and comes after those that its steps rest on.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..constructions.description import Description
from ..hamming.lower import Bound, LowerBounds
from ..hamming.rules import monotonicity, wei_dual
from .definitions import Definitions, Json, is_beyond_checker
from .theorems import THEOREMS

VERSION = 1

_THROUGH_AN_EXTENSION = "subfield", "bch", "hartmann-tzeng"


def record_of(code: Description, bounds: LowerBounds) -> Json:
    recorder = _Recorder()
    place = recorder.definitions.place_of(code)
    recorder.place_of(bounds, code)
    fields, codes = recorder.definitions.fields, recorder.definitions.codes
    return {
        "version": VERSION,
        "fields": fields,
        "codes": codes,
        "code": place,
        "derivations": recorder.found,
    }


def with_assumptions(record: Json, lower: Sequence[int], reasons: Sequence[str]) -> Json:
    """Return the record, with each of these bounds that it does not derive as a step of its own."""
    *others, root = record["derivations"]
    derived = final_bounds(root)[1:]
    assumed = [
        {"theorem": "assumed", "reason": reason, "dual": False, "first": r, "values": [int(value)]}
        for r, (value, known, reason) in enumerate(zip(lower, derived, reasons, strict=True), 1)
        if value > known
    ]
    return {**record, "derivations": [*others, {**root, "steps": root["steps"] + assumed}]}


def states(derivation: Json) -> Iterator[list[int]]:
    """Yield the lower bounds, with their leading 0, before each step and after the last."""
    known, length = list(range(derivation["dimension"] + 1)), derivation["length"]
    yield known
    for step in derivation["steps"]:
        yield (known := _raised(known, length, step["dual"], [0] * step["first"] + step["values"]))


def final_bounds(derivation: Json) -> list[int]:
    return list(states(derivation))[-1]


def _raised(known: list[int], length: int, dual: bool, values: Sequence[int]) -> list[int]:
    side = wei_dual(known, length) if dual else known
    side = monotonicity(0, 0, [*map(max, side, values), *side[len(values) :]])
    return wei_dual(side, length) if dual else side


class _Recorder:
    def __init__(self) -> None:
        self.definitions = Definitions()
        self.found: list[Json] = []
        # The bounds are kept with their places, or else their identities could be used again.
        self._places: dict[int, tuple[int, LowerBounds]] = {}

    def place_of(self, bounds: LowerBounds, code: Description | None) -> int:
        if id(bounds) not in self._places:
            steps = [self._step(bound, news, code) for bound, news in _needed_steps(bounds)]
            size = {"length": int(bounds.length), "dimension": len(bounds.values) - 1}
            self.found.append({"name": bounds.name, **size, "steps": steps})
            self._places[id(bounds)] = len(self.found) - 1, bounds
        return self._places[id(bounds)][0]

    def _step(self, bound: Bound, news: dict[int, int], code: Description | None) -> Json:
        step: Json = {
            "theorem": bound.theorem or "assumed",
            "reason": bound.reason,
            "dual": bool(bound.dual),
            "first": min(news),
            "values": [news.get(r, 0) for r in range(min(news), max(news) + 1)],
        }
        if premises := bound.premises() if callable(bound.premises) else bound.premises:
            about = code if bound.theorem == "relative" else bound.about
            step["premises"] = [self.place_of(premise, about) for premise in premises]
        if bound.data is not None:
            step["data"] = _plain(bound.data)
        if bound.theorem in _THROUGH_AN_EXTENSION and is_beyond_checker(code):
            step["is_checked"] = False
        elif bound.about is not None:
            step["about"] = self.definitions.place_of(bound.about)
        return step


def _needed_steps(bounds: LowerBounds) -> list[tuple[Bound, dict[int, int]]]:
    """Return the steps that the final values rest on, each with those of its values that were new."""
    known = list(range(len(bounds.values)))
    origins, taken = [-1] * len(known), []
    for number, bound in enumerate(bounds.steps):
        values, side = [0, *map(int, bound.values)], wei_dual(known, bounds.length) if bound.dual else known
        news = {r: new for r, (new, old) in enumerate(zip(values, side, strict=False)) if new > old}
        uses_own = bound.theorem in THEOREMS and THEOREMS[bound.theorem].own != "none"
        taken.append((bound, news, set(origins) if uses_own else set()))
        before, known = known, _raised(known, bounds.length, bound.dual, values)
        origins = [number if new > old else o for new, old, o in zip(known, before, origins, strict=True)]
    needed = set(origins)
    for number in reversed(range(len(taken))):
        if number in needed:
            needed |= taken[number][2]
    steps = [taken[number][:2] for number in sorted(needed - {-1})]
    # A bound that came with no step is not lost, but it is only an assumption.
    for r in (r for r, value in enumerate(bounds.values) if value > known[r]):
        steps.append((Bound(bounds.reasons[r], ()), {r: int(bounds.values[r])}))
    return steps


def _plain(value: object) -> object:
    if isinstance(value, dict):
        return {key: _plain(entry) for key, entry in value.items()}
    if isinstance(value, (list, tuple, range)):
        return list(map(_plain, value))
    return value.tolist() if hasattr(value, "tolist") else value
