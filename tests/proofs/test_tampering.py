"""Whatever is changed in a certificate, the checker must never support a false claim."""

import copy
import json
from functools import cache
from random import Random

import numpy as np
import pytest
from certificates import certificate_of, steps_of, verdict
from naive import GF, sage

from sage_wprm import ToricCode, WPRMCode, WRMCode, hierarchy_bounds, verify
from sage_wprm.constructions.description import Span
from sage_wprm.hamming.control import Options
from sage_wprm.hamming.problems import exact_weights
from sage_wprm.search.field import field_of

CODES = {
    "plane": lambda: WPRMCode(4, (1, 2, 3), 5),
    "no weight 1": lambda: WPRMCode(5, (3, 4, 5), 17),
    "space": lambda: WPRMCode(3, (1, 2, 2, 3), 5),
    "cubics": lambda: WPRMCode(3, (1, 1, 1), 3),
    "moments": lambda: WPRMCode(3, (1, 1, 1, 1), 4),
    "binary": lambda: WPRMCode(2, (1, 1, 1, 1), 2),
    "affine": lambda: WRMCode(3, (1, 1, 2), 4, modulus=3),
    "toric": lambda: ToricCode(5, [(0, 0), (1, 0), (0, 1), (2, 3), (1, 1)]),
    "derived": lambda: WPRMCode(4, (1, 1, 2), 3).shortened([3]).punctured([0, 5]).dual_code().extended_code(),
    "subfield": lambda: WPRMCode(4, (1, 1, 1), 3).subfield_subcode(GF(2)),
    "cyclic": lambda: sage.codes.CyclicCode(field=GF(2), length=17, D=[1]),
}
EACH = pytest.mark.parametrize("name", CODES)


@cache
def _original(name):
    return certificate_of(hierarchy_bounds(CODES[name]()))


def original(name):
    return copy.deepcopy(_original(name))


class Greedy(verify.Checker):
    """Takes all that each theorem gives, and nothing on trust: no certificate could claim more."""

    def take(self, index, entry, code, known):
        if entry["theorem"] in verify.TRUSTED:
            return known
        given = self.conclusion(index, entry, code, known)
        return verify.increasing(known, given[: len(known)])


@cache
def searched_weights(p, modulus, rows):
    """By the package's exhaustive search, which uses none of the theorems."""
    field = field_of(p, modulus)
    code = Span(field, np.array(rows, dtype=field.dtype))
    return exact_weights(code, range(1, len(rows) + 1), False, Options(threads=1)) if rows else []


def assert_sound(content):
    """Return whether the steps were accepted. What they give is then true of the code that is defined."""
    try:
        checker = Greedy(content)
        derived = checker.derive(len(content["derivations"]) - 1, checker.code)
    except (verify.Refused, verify.BadFile, *verify.DAMAGE):
        return False
    rows = tuple(map(tuple, checker.field.echelon(checker.rows, reduced=True).values()))
    truth = searched_weights(checker.field.p, checker.field.modulus, tuple(sorted(rows)))
    assert all(bound <= weight for bound, weight in zip(derived[1:], truth, strict=True))
    return True


def numbers_in(value):
    """Yield each container with a key that holds a number, other than the values that steps claim."""
    for key, entry in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(entry, int):
            yield value, key
        elif isinstance(entry, (dict, list)) and key not in ("values", "points"):
            yield from numbers_in(entry)


@EACH
def test_no_end_can_be_improved(name):
    content = original(name)
    assert verdict(content)[0] == 0
    for r in Random(0).sample(range(len(content["lower"])), 3):
        for end, change in ("lower", 1), ("upper", -1):
            status, message = verdict(
                content | {end: [x + change * (i == r) for i, x in enumerate(content[end])]}
            )
            assert status == 1 and f"d_{r + 1} " in message


@EACH
def test_no_step_can_claim_more_than_its_theorem_gives(name):
    content = original(name)
    checked = [step for step in steps_of(content) if step["theorem"] not in verify.TRUSTED]
    for step in Random(name).choices(checked, k=4):
        step["values"][-1] += 100
        status, message = verdict(content)
        assert status == 1 and "but the theorem gives" in message
        step["values"][-1] -= 100
    assert assert_sound(content)


@EACH
def test_one_changed_number_never_proves_a_falsehood(name):
    content, random, outcomes = original(name), Random(name), set()
    places = list(numbers_in([content["derivations"], content["codes"], content["fields"]]))
    for container, key in random.sample(places, min(len(places), 40)):
        before = container[key]
        container[key] = not before if isinstance(before, bool) else before + random.choice([-2, -1, 1, 1, 2])
        outcomes.add(assert_sound(content))
        container[key] = before
    assert False in outcomes


@EACH
def test_the_steps_of_another_code_never_prove_a_falsehood(name):
    for other in CODES.keys() - {name}:
        swapped = original(name) | {"derivations": original(other)["derivations"]}
        assert_sound(swapped)
        assert verdict(swapped)[0] != 0


@EACH
def test_another_theorem_never_proves_a_falsehood(name):
    content = original(name)
    for step in Random(name).choices(steps_of(content), k=2):
        before = step["theorem"]
        for step["theorem"] in verify.THEOREMS:
            assert_sound(content)
        step["theorem"] = before


@EACH
def test_dropping_a_step(name):
    """The last step raised some bound, so it cannot go. Nor can all the witnesses."""
    content = original(name)
    assert verdict(content | {"witnesses": []})[0] == 1
    steps = content["derivations"][-1]["steps"]
    for number in range(len(steps) - 1):
        dropped = steps.pop(number)
        assert_sound(content)
        steps.insert(number, dropped)
    steps.pop()
    assert verdict(content)[0] == 1


def test_an_unknown_theorem_is_refused_and_an_assumption_is_counted():
    content = original("plane")
    step = content["derivations"][-1]["steps"][-1]
    step["theorem"] = "conjecture"
    assert verdict(content) == (1, "The certificate does NOT hold: the theorem 'conjecture' is not known")
    step["theorem"] = "assumed"
    status, report = verdict(content)
    assert status == 0 and report.count("\n  assumption: ") == sum(map(bool, step["values"]))
    step["values"][0] += 1
    assert verdict(content)[0] == 1


def test_a_premise_must_come_earlier():
    content = original("derived")
    step = next(step for step in content["derivations"][-1]["steps"] if "premises" in step)
    step["premises"] = [len(content["derivations"]) - 1]
    assert verdict(content)[0] == 2


def test_a_repeated_point_and_a_false_field_are_refused():
    content = original("plane")
    points = content["codes"][0]["points"]
    assert [1, 1, 1] in points
    points[-1] = [2, 3, 1]  # The multiple of (1, 1, 1) by a, with the weights 1, 2 and 3.
    assert verdict(content) == (
        1,
        "The certificate does NOT hold: the points are not those of the space, each once",
    )
    for field in {"modulus": [1, 0, 1]}, {"characteristic": 4, "modulus": [0, 1]}, {"primitive": 1}:
        status, message = verdict(original("plane") | {"fields": [original("plane")["fields"][0] | field]})
        assert status == 1 and "does not generate a field" in message


def test_damaged_and_oversized_files(tmp_path, monkeypatch, capsys):
    path, content = tmp_path / "file.json", original("plane")
    text, huge = json.dumps(content), {"characteristic": 2, "modulus": [1] * 101, "primitive": 2}
    for damaged, message in [
        (text[:200], "not JSON"),
        ("\udcff", "not JSON"),
        ("[" * 10**5, "not JSON"),
        ("[1]", "not a certificate"),
        (json.dumps(content | {"version": 2}), "version 2 is not known"),
        (json.dumps({key: content[key] for key in content if key != "codes"}), "'codes'"),
        (json.dumps(content | {"lower": [float(x) for x in content["lower"]]}), "the lower bounds"),
        (json.dumps(content | {"derivations": [3]}), "damaged"),
        (json.dumps(content | {"fields": [huge]}), "the field has more than"),
    ]:
        path.write_text(damaged, errors="surrogateescape")
        assert verify.main([str(path)]) == 2 and message in capsys.readouterr().err
    assert verify.main([str(tmp_path / "none")]) == verify.main([str(tmp_path)]) == verify.main([]) == 2
    monkeypatch.setattr(verify, "MOST_BYTES", 100)
    assert verdict(content)[0] == 2 and "more than 100 bytes" in verdict(content)[1]
