"""
The weights that stay open on planes with no weight 1 and on solids, with and without their own bounds.

    python weighted.py [CODES]
"""

import random
import sys
from unittest import mock

from timing import describe_machine

from sage_wprm import WPRMCode
from sage_wprm.hamming import weighted
from sage_wprm.hamming.lower import Bound
from sage_wprm.hamming.projective import projective_bounds
from sage_wprm.hamming.store import Parameters, forget

FAMILIES = {
    "planes": ((8, 9, 11, 13, 16), [(2, 3, 5), (2, 5, 7), (3, 4, 5), (3, 4, 7), (3, 5, 7), (4, 5, 7)]),
    "solids": ((4, 5), [(1, 1, 1, 2), (1, 1, 1, 3), (1, 1, 2, 3), (1, 2, 3, 5), (2, 3, 5, 7)]),
}


def without_special_bounds(q, weights, degree):
    """Return the lower bounds with no projection from a vertex and no curves."""
    known = Parameters(q, weights, degree).trivial_bounds()
    forget()
    with mock.patch.multiple(
        weighted, curves_bound=lambda *_: None, projection_bound=lambda *_: Bound("", [])
    ):
        for bound in projective_bounds(q, weights, degree):
            known = known.with_bound(bound)
    forget()
    return known.values[1:]


def main(codes=30):
    print(describe_machine())
    print(f"{'':8}{'values':>8}{'open without':>14}{'with':>6}{'d_1 open without':>18}{'with':>6}")
    for name, (orders, families) in FAMILIES.items():
        rng, total, counts = random.Random(name), 0, [0, 0, 0, 0]
        for _ in range(int(codes)):
            q, weights = rng.choice(orders), rng.choice(families)
            degree = rng.randint(2 * sum(weights), (q - 1) * sum(weights) * 2 // 3)
            bounds = WPRMCode(q, weights, degree).hierarchy_bounds(seconds=0)
            total += len(bounds.upper)
            for column, lower in enumerate([without_special_bounds(q, weights, degree), bounds.lower]):
                counts[column] += sum(low < high for low, high in zip(lower, bounds.upper, strict=True))
                counts[column + 2] += lower[0] < bounds.upper[0]
        print(
            f"{name:8}{total!s:>8}{counts[0]!s:>14}{counts[1]!s:>6}{counts[2]!s:>18}{counts[3]!s:>6}",
            flush=True,
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
