import pickle
import re
import shutil
import subprocess
from pathlib import Path

import naive
import pytest
from derivations import derived_codes
from hypothesis import given, settings
from naive import GF, sage
from sage.misc.latex import latex
from strategies import cases

from sage_wprm import WPRMCode, hierarchy_bounds, verify
from sage_wprm.hamming.rules import RULES
from sage_wprm.proofs import wording
from sage_wprm.proofs.derivation import statements_for
from sage_wprm.proofs.theorems import THEOREMS

MANUAL = Path(__file__).parents[2] / "doc"


def assert_well_founded(bounds, r):
    """The first statement is the bound, and no statement rests on itself."""
    statements = statements_for(bounds._record["derivations"], r, int(bounds.lower[r - 1]))
    assert statements[0].claims[r] == bounds.lower[r - 1] if bounds.lower[r - 1] > r else statements == []
    settled = set()
    while len(settled) < len(statements):
        ready = {s for s in statements if settled.issuperset(s.grounds)}
        assert ready != settled
        settled = ready
    return statements


@settings(max_examples=15)
@given(cases(max_length=21))
def test_what_is_claimed_of_the_code_and_its_dual_is_true(case):
    bounds, space = case.code().hierarchy_bounds(), case.space()
    root, n = len(bounds._record["derivations"]) - 1, space.degree()
    weights = case.code().weight_hierarchy(algorithm="search", threads=1)
    truth = weights, [w for w in range(1, n + 1) if n + 1 - w not in weights]
    for r in range(1, len(weights) + 1):
        for statement in assert_well_founded(bounds, r):
            if statement.place == root:
                assert all(truth[statement.dual][s - 1] >= value for s, value in statement.claims.items())


@settings(max_examples=15)
@given(derived_codes())
def test_derived_codes_explain_every_weight(derivation):
    bounds = derivation[0][-1].hierarchy_bounds()
    for r, (low, high) in enumerate(zip(bounds.lower, bounds.upper, strict=True), 1):
        assert_well_founded(bounds, r)
        if r < 3:
            text = str(bounds.explain(r).full())
            assert f"(1) d_{r}(C) >= {low} by " in text and f"d_{r}(C) <= {high} by " in text
            assert set(re.findall(r"C_\d+", text)) == set(re.findall(r"- (C_\d+) is", text))


def test_the_polynomials_that_are_printed_have_the_zeros():
    code = WPRMCode(4, (1, 2, 3), 6)
    bounds = code.hierarchy_bounds()
    ring, text = bounds.witness_polynomials(1)[0].parent(), str(bounds.explain(3))
    forms = [ring(" ".join(form.split())) for form in text.split("\n  - Here")[0].split("\n  * ")[1:]]
    assert text.endswith("Here z2^2 + z2 + 1 = 0.")
    zeros = sum(not any(f(*point) for f in forms) for point in code.evaluation_points())
    assert (
        len(forms) == 3
        and zeros == 21 - bounds.upper[2]
        and f"at {zeros} of the points" in " ".join(text.split())
    )


def test_a_preprint_is_named_even_when_its_step_is_not_shown(monkeypatch):
    monkeypatch.setattr("sage_wprm.codes.weights.explanation._SHOWN_STEPS", 1)
    explanation = WPRMCode(4, (1, 1, 1), 3).punctured([0]).dual_code().hierarchy_bounds().explain(1)
    assert "Theorem 4.6" not in str(explanation) and "a preprint" in str(explanation)
    assert "Theorem 4.6" in str(explanation.full()) and "Theorem 4.6" in latex(explanation)
    assert "preprint" not in str(WPRMCode(5, (2, 3, 5), 15).hierarchy_bounds().explain(1))


def test_a_search_is_named_and_pickles_explain_alike():
    bounds = hierarchy_bounds(sage.codes.GolayCode(GF(3)), seconds=60, threads=1)
    assert "rests on\n  - an exhaustive search" in str(bounds.explain(1))
    assert str(pickle.loads(pickle.dumps(bounds)).explain(1)) == str(bounds.explain(1))
    assert str(pickle.loads(pickle.dumps(bounds.explain(2).full()))) == str(bounds.explain(2).full())
    with pytest.raises(ValueError, match="r must be"):
        bounds.explain(7)


def test_text_stays_text():
    title, sections = (
        ["<b>100% $x_1$ \\end"],
        [wording.Section("a & b", [("#", wording.reason_line("<i>{"))])],
    )
    assert "<b>" not in (html := wording.as_html(title, sections)) and "<i>" not in html
    assert r"100\% \$x\_1\$ \textbackslash{}end" in wording.as_latex(title, sections)
    html = WPRMCode(5, (1, 2, 3), 3).hierarchy_bounds().explain(2)._repr_html_()
    assert "d<sub>2</sub>(C) ≥ 25" in html and "x0<sup>3</sup>" in html


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_as_text_and_as_a_formula(tmp_path):
    code = WPRMCode(4, (1, 1, 1), 4)
    bounds = [
        code.hierarchy_bounds(),
        code.shortened([0]).dual_code().hierarchy_bounds(),
        WPRMCode(3, (1, 1, 1, 1), 4).hierarchy_bounds(),
        WPRMCode(7, (3, 4, 5), 17).restricted_to("torus").hierarchy_bounds(),
        code.relative_hierarchy_bounds(WPRMCode(4, (1, 1, 1), 1)),
        hierarchy_bounds(naive.LinearCode(naive.matrix(GF(2), [[1, 1, 0], [0, 1, 1]])), 10),
    ]
    parts = [latex(each.explain(r)) for each in bounds for r in (1, min(7, len(each.lower)))]
    body = "\n\n".join([*parts, rf"\[{parts[0]}\]"])
    source = rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "page.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "page.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0 and "Overfull \\hbox" not in done.stdout, done.stdout[-2000:]


def test_the_manual_the_package_and_the_checker_agree_on_the_theorems():
    text = "".join(path.read_text(encoding="utf-8") for path in MANUAL.rglob("*.rst"))
    headings = re.findall(r"^\.\. _theorem-(\S+):\n\n(?:Theorem|Lemma) (\S+) \((.*)\)$", text, re.MULTILINE)
    assert len({number for _, number, _ in headings}) == len(headings)
    assert {(label, theorem.number, theorem.title) for label, theorem in THEOREMS.items()} <= set(headings)
    implicit = {"monotonicity", "witness", "wei-duality"}
    checked = {label: each for label, each in THEOREMS.items() if each.is_checked and label not in implicit}
    assert {label: (number, bool(source)) for label, (_, number, source) in verify.THEOREMS.items()} == {
        label: (theorem.number, bool(theorem.source)) for label, theorem in checked.items()
    }
    assert {rule.__name__.replace("_", "-") for rule, *_ in RULES} <= THEOREMS.keys()
    glossary = (MANUAL / "proofs" / "index.rst").read_text(encoding="utf-8")
    assert [label for label in THEOREMS if f"`theorem-{label}`" not in glossary] == []
