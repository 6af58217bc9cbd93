"""The checker is a second implementation: it must confirm whatever the package claims."""

import json
import pickle
import re
import shutil
import subprocess
import sys
from base64 import b64decode
from pathlib import Path

import naive
import pytest
from certificates import certificate_of, steps_of, theorems_of, verdict
from derivations import derived_codes
from hypothesis import given, settings
from naive import GF, sage
from strategies import cases, random_word, randoms

from sage_wprm import SizeLimitError, WPRMCode, generalized_hamming_weight, hierarchy_bounds, verify

TESTS = Path(__file__).parents[1]
SAMPLE = TESTS / "data" / "certificate-1.json"
GLOSSARY = (TESTS.parent / "doc" / "proofs" / "index.rst").read_text(encoding="utf-8")


def confirmed(bounds):
    """Return the certificate and the report. Majority voting is the one theorem that is only assumed."""
    content = certificate_of(bounds)
    status, report = verdict(content)
    assert status == 0, report
    assert (content["lower"], content["upper"]) == (list(bounds.lower), list(bounds.upper))
    assumed = {step["reason"] for step in steps_of(content) if step["theorem"] == "assumed"}
    assert all("voting" in reason for reason in assumed)
    # The glossary has each part of a reason, such as "Wei duality (footprint of the larger code)".
    parts = {
        part for reason in bounds._reasons for part in re.split(r" *[()]| (?=of [ta]\w+ [le]|before)", reason)
    }
    assert [part for part in parts if part.strip().removeprefix("before the ") not in GLOSSARY] == []
    return content, report


def rebuilt_rows(content, field):
    elements = {naive.number(x): x for x in field}
    return [[elements[x] for x in row] for row in verify.Checker(content).rows]


@settings(max_examples=30)
@given(cases(max_length=40))
def test_projective_codes(case):
    content, _ = confirmed(case.code().hierarchy_bounds())
    space = case.space()
    assert naive.row_space(case.field, space.degree(), rebuilt_rows(content, case.field)) == space


@given(derived_codes())
def test_derived_codes_are_rebuilt_from_their_definitions(derivation):
    (*_, code), space = derivation
    content, _ = confirmed(code.hierarchy_bounds())
    assert (
        naive.row_space(code.base_field(), code.length(), rebuilt_rows(content, code.base_field())) == space
    )


@settings(max_examples=15)
@given(cases(max_length=21), randoms)
def test_relative_weights(case, random):
    code, space = case.code(), case.space()
    words = [random_word(random, space) for _ in range(space.dimension() // 2)]
    if any(words):
        subcode = naive.LinearCode(naive.matrix(words))
        _, report = confirmed(code.relative_hierarchy_bounds(subcode, seconds=10, threads=1))
        assert f"Relative to a subcode of dimension {subcode.dimension()}" in report


@pytest.mark.parametrize(
    ("code", "theorem"),
    [
        (lambda: sage.codes.BCHCode(GF(2), 31, 7), "bch"),
        (lambda: sage.codes.BCHCode(GF(3), 13, 4), "bch"),
        (lambda: sage.codes.CyclicCode(field=GF(2), length=17, D=[1]), "hartmann-tzeng"),
        (lambda: sage.codes.BCHCode(GF(2), 15, 5).extended_code(), "extended"),
        (lambda: sage.codes.GeneralizedReedSolomonCode(GF(9).list(), 4, GF(9).list()[1:] + [1]), "mds"),
        (lambda: sage.codes.ReedMullerCode(GF(2), 2, 5), "lexicographic"),
        (lambda: WPRMCode(7, (3, 4, 5), 17).restricted_to("torus"), "torus"),
        (lambda: WPRMCode(13, (3, 4, 5), 35), "curves"),
        (lambda: WPRMCode(5, (1, 1, 1, 2), 8), "projection"),
        (lambda: WPRMCode(4, (1, 1, 1, 1), 4), "lines-and-hyperplanes"),
    ],
)
def test_theorems_that_random_codes_seldom_need(code, theorem):
    content, _ = confirmed(hierarchy_bounds(code()))
    assert theorem in theorems_of(content)


def test_searches_are_listed_with_a_call_that_repeats_them():
    bounds = hierarchy_bounds(WPRMCode(4, (1, 2, 3), 4), seconds=60, algorithm="search", threads=1)
    _, report = confirmed(bounds)
    heading, *listed = report[report.index("Taken on trust") :].splitlines()
    assert "if what is taken on trust does" in report and listed and heading.endswith(f": {len(listed)}")
    names = {"WPRMCode": WPRMCode, "generalized_hamming_weight": generalized_hamming_weight}
    for line in listed:
        kind, call = line.strip().split(": ")
        assert kind == "exhaustive search" and eval(call, names)


def test_only_a_code_that_its_family_fixes_up_to_equivalence_is_named_by_it():
    code = WPRMCode(4, (2, 3, 5), 12)
    assert (
        "Code: WPRMCode(4, (2, 3, 5), 12).dual_code(), "
        in confirmed(code.dual_code("linear_algebra").hierarchy_bounds())[1]
    )
    for derived in code.subfield_subcode(GF(2)), code.punctured([0]).dual_code(), code.extended_code():
        assert (
            confirmed(derived.hierarchy_bounds())[1].splitlines()[1].startswith("Code: <code 1 of the file: ")
        )


def test_cited_theorems_are_listed_and_counted():
    _, report = confirmed(WPRMCode(5, (1, 1, 1), 3).hierarchy_bounds())
    assert report.endswith("Taken on trust: 1\n  cited theorem 4.6: San-Jose, arXiv:2611.08203, a preprint")
    _, report = confirmed(WPRMCode(5, (2, 3, 5), 15).hierarchy_bounds())
    assert report.startswith("The certificate holds.\n") and report.endswith("Taken on trust: 0")


def test_what_a_timeout_or_a_checkpoint_leaves(tmp_path):
    confirmed(WPRMCode(7, (3, 4, 5), 24).hierarchy_bounds(timeout=1e-9))
    hierarchy_bounds(sage.codes.GolayCode(GF(3)), 60, checkpoint=tmp_path / "state.json")
    restored = hierarchy_bounds(sage.codes.GolayCode(GF(3)), checkpoint=tmp_path / "state.json")
    status, report = verdict(certificate_of(restored))
    assert restored.is_exact() and status == 0 and "assumption: " in report


def test_a_pickle_gives_the_same_certificate():
    code = WPRMCode(4, (1, 2, 3), 6)
    for bounds in code.punctured([0]).hierarchy_bounds(), code.relative_hierarchy_bounds(code.hull()):
        assert certificate_of(pickle.loads(pickle.dumps(bounds))) == certificate_of(bounds)


def test_a_pickle_without_steps_is_derived_again_and_the_rest_is_assumed():
    samples = json.loads((TESTS / "stored" / "release-0.1.0-sage-10.8.13.json").read_text())
    confirmed(pickle.loads(b64decode(samples["bounds"]["pickle"])))
    confirmed(pickle.loads(b64decode(samples["relative bounds"]["pickle"])))
    function, (name, arguments, options) = hierarchy_bounds(sage.codes.GolayCode(GF(3)), 60).__reduce__()
    searched = function(name, arguments[:-1], options)
    status, report = verdict(certificate_of(searched))
    assert status == 0 and "assumption: generalized_hamming_weight(<code 0 of the file: matrix>, 1" in report
    assert "whose proof was not recorded" in str(searched.explain(1))


def test_the_sample_holds_with_the_checker_copied_out(tmp_path):
    copy = shutil.copy(verify.__file__, tmp_path)
    done = subprocess.run([sys.executable, "-I", "-S", copy, SAMPLE], capture_output=True, text=True)
    assert done.returncode == 0 and "Weights: 15, 19, 20, 24, 25, 30, 31\n" in done.stdout


def test_bad_paths_and_huge_fields_are_refused(tmp_path):
    bounds = WPRMCode(3, (1, 1, 2), 2).hierarchy_bounds()
    with pytest.raises(TypeError, match="path must be"):
        bounds.save_certificate(3)
    with pytest.raises(OSError, match="missing"):
        bounds.save_certificate(tmp_path / "missing" / "file.json")
    huge = hierarchy_bounds(naive.LinearCode(naive.matrix(GF(2**31 - 1), [[1, 2, 3]])))
    with pytest.raises(SizeLimitError, match="a field of order at most"):
        huge.save_certificate(tmp_path / "file.json")
    assert "d_1(C) = 3" in str(huge.explain(1)) and list(tmp_path.iterdir()) == []
