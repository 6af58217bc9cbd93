"""Each theorem of the checker, with any choices and the true weights as its premises, gives true bounds."""

from contextlib import suppress
from functools import cache
from itertools import combinations, product
from random import Random

import numpy as np
import plain_naive
import pytest

from sage_wprm import verify
from sage_wprm.constructions.description import span_of
from sage_wprm.geometry.evaluation import evaluate_monomials
from sage_wprm.geometry.points import standard_points
from sage_wprm.hamming.control import Options
from sage_wprm.hamming.problems import exact_weights


@cache
def searched(span):
    """The weights by exhaustive search, which uses none of the theorems."""
    if not (span.classes and span.units):
        return list(range(len(span.classes) + 1))
    field = plain_naive.field_of_order(span.q)
    vectors = np.array(list(product(range(span.q), repeat=len(span.units))), dtype=field.dtype)
    points = standard_points(field, span.weights) if span.weights else vectors
    points = points[(points >= np.array(span.units)).all(axis=1)]
    code = span_of(field, evaluate_monomials(field, sorted(span.classes), points))
    assert (code.length, code.dimension) == (span.code().length, span.code().dimension)
    return [0, *exact_weights(code, range(1, code.dimension + 1), False, Options(threads=1))]


def random_span(random):
    q, size = random.choice([(2, 3), (2, 4), (3, 2), (3, 3), (3, 3), (4, 2), (4, 3), (5, 2)])
    share = random.choice([0.2, 0.4, 1])
    units = [random.random() < share for _ in range(size)]
    if random.random() < 0.5 and q**size < 30:
        return verify.span(
            q, units, [[random.randrange(q) for _ in units] for _ in range(random.randint(1, 9))]
        )
    weights = tuple(random.randint(1, random.choice([1, 3, 5])) for _ in range(size))
    whole = verify.whole(q, weights, random.randint(0, random.choice([q, q * sum(weights)])))
    if random.random() < 0.7:
        return whole
    chosen = [a for a in sorted(whole.classes) if random.random() < 0.7]
    return verify.span(q, units, chosen, weights, whole.degree)


def random_data(random, span):
    size, variable = len(span.units), random.randrange(len(span.units))
    heights = list(range(span.q - span.units[variable]))
    data = {
        "variable": variable,
        "heights": random.sample(heights, len(heights)) if random.random() < 0.6 else heights,
        "order": random.sample(range(size), size),
        "forms": [[random.randint(-2, 2) for _ in range(size)] for _ in range(size)],
        "large": random.randint(1, 60),
        "reverse": random.random() < 0.5,
        "exact": random.random() < 0.5,
        "ranks": len(span.classes),
        "of": span.degree + random.randint(-3, 6),
    }
    if random.random() < 0.3:
        data |= {"weights": [random.randint(1, 2) for _ in range(size)], "degree": random.randint(0, 5)}
    if random.random() < 0.5:
        data["chart"] = [random.randint(1, 3) for _ in range(size + 1)] if span.q**size < 10 else []
    return data


def test_theorems_on_spans_of_monomials():
    random, used = Random(0), set()
    for span in filter(lambda span: span.classes, (random_span(random) for _ in range(160))):
        truth, data = searched(span), random_data(random, span)
        step = verify.Step(span.code(), truth, data, None, lambda _, code: searched(code.span))
        for label, (check, _, _) in verify.THEOREMS.items():
            with suppress(verify.Refused, verify.BadFile, KeyError):
                if label not in ("subcode", "dual") and (label != "strata" or span.q ** len(span.units) < 30):
                    assert all(bound <= d for bound, d in zip(check(step)[1:], truth[1:], strict=False)), (
                        label
                    )
                    used.add(label)
    assert used >= {"split", "fibres", "torus", "strata", "projection", "line", "low-degree", "larger-degree"}
    assert used >= {"projective-footprint", "affine-footprint", "weight-one-distance", "curves"}


@pytest.mark.parametrize("label", ["hyperplane-moments", "lines-and-hyperplanes"])
@pytest.mark.parametrize(("q", "m", "degree"), [(2, 4, 2), (2, 4, 3), (3, 3, 4)])
def test_a_set_that_exists_is_never_excluded(label, q, m, degree):
    random, span = Random(0), verify.whole(q, (1,) * (m + 1), degree)
    code, truth = span.code(), searched(span)
    for r in range(1, code.dimension):
        for _ in range(8 if label.startswith("lines") else 1):
            multipliers = [random.choice([0, 0, 1, -1, 30, -30]) for _ in range(q + 4)] * label.startswith(
                "lines"
            )
            data = {"excluded": [[code.length - truth[r], code.dimension - r, *multipliers]]}
            with pytest.raises(verify.Refused, match="may have the rank"):
                verify.THEOREMS[label][0](
                    verify.Step(code, truth, data, None, lambda _, part: searched(part.span))
                )


@pytest.mark.parametrize("size", [2, 3, 4, 5])
def test_least_shadows_against_all_subsets(size):
    random = Random(size)
    for _ in range(10):
        monomials, targets = (
            list({tuple(random.randrange(top) for _ in range(size)) for _ in range(count)})
            for top, count in ((3, 7), (4, 25))
        )
        shadows = [{t for t in targets if all(map(int.__ge__, t, a))} for a in monomials]
        least = [
            min(len(set().union(*part)) for part in combinations(shadows, r)) for r in range(len(shadows) + 1)
        ]
        assert list(verify.shadows(monomials, targets, exact=True)) == least
        assert all(map(int.__le__, verify.shadows(monomials, targets), least))


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize(
    ("q", "weights", "degree"), [(3, (3, 2, 5), 41), (2, (4, 6, 3), 37), (4, (5, 1, 2), 30)]
)
def test_standard_monomials_are_the_least_of_their_classes(q, weights, degree, reverse):
    monomials = [
        a for a in product(*(range(degree // w + 1) for w in weights)) if np.dot(a, weights) == degree
    ]
    greatest_first = sorted(monomials) if reverse else sorted(monomials, key=lambda a: a[::-1], reverse=True)
    least = {tuple(x and (x - 1) % (q - 1) + 1 for x in a): a for a in greatest_first}
    assert verify.standard(q, weights, degree, reverse) == least
