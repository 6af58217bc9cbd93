"""
The objects whose pickles are kept in ``tests/stored``.

Run this file with the number of a release to record its pickles on this Sage. A recorded file is never
changed or removed, and neither is a sample.
"""

import json
import pickle
import sys
from base64 import b64encode
from importlib import import_module
from pathlib import Path

from naive import GF, LinearCode, matrix, numbers, sage

from sage_wprm import (
    SubfieldSubcode,
    WeightedProjectiveSpace,
    WPRMCode,
    WPRSCode,
    WRMCode,
    entanglement_assisted_parameters,
    hierarchy_bounds,
    parameter_table,
)

FOLDER = Path(__file__).with_name("stored")

GAUSSIAN = GF(9, "i", modulus=[1, 0, 1])
OWN_POINTS = [(1, 0), (0, 1), (1, 1), (-1, -1)]


def subcode_of_a_plain_code():
    field, subfield = GF(16, "b", modulus=[1] * 5), GF(4, "c")
    root = field.gen() ** 3 + field.gen() ** 2  # A root of x^2 + x + 1.
    code = LinearCode(matrix(field, [[1, root, 0, 1], [0, 1, field.gen(), 1]]))
    return SubfieldSubcode(code, subfield, sage.Hom(subfield, field)([root]))


CODES = {
    "projective": lambda: WPRMCode(4, (2, 3, 5), 30),
    "recursive": lambda: WPRMCode(5, (3, 2, 1), 6, construction="recursive"),
    "own points": lambda: WPRMCode(3, (2, 3), 6, representatives=OWN_POINTS),
    "other modulus": lambda: WPRMCode(GAUSSIAN, (1, 2), 4),
    "named field": lambda: WPRMCode(GF(8, "a"), (1, 2), 4),
    "other implementation": lambda: WPRMCode(GF(9, "a", impl="pari_ffelt"), (1, 2), 4),
    "point": lambda: WPRMCode(5, (3,), 6),
    "zero": lambda: WPRMCode(4, (2, 3, 5), 1),
    "whole": lambda: WPRMCode(2, (1, 1), 5),
    "line": lambda: WPRSCode(5, (2, 3), 11),
    "affine": lambda: WRMCode(3, (1, 2), 5, modulus=2, points="recursive"),
    "affine own points": lambda: WRMCode(3, (2,), 2, points=[(2,), (0,), (1,)], names="t"),
    "kernel dual": lambda: WPRMCode(3, (2, 4, 6), 12).dual_code("linear_algebra"),
    "recursive dual": lambda: WPRMCode(4, (1, 2, 3), 6).dual_code(),
    "augmented dual": lambda: WPRMCode(3, (1, 1, 1), 2).dual_code(),
    "line dual": lambda: WPRSCode(5, (2, 3), 11).dual_code(),
    "monomial": lambda: WPRMCode(5, (1, 1, 2), 1).schur_power(2),
    "hull": lambda: WPRMCode(8, (1, 1), 2).hull(),
    "span": lambda: WPRMCode(4, (1, 2, 3), 6).shortened([2]),
    "subfield": lambda: WPRMCode(4, (1, 1, 1), 3).subfield_subcode(2, construction="recursive"),
    "subfield dual": lambda: WPRMCode(4, (1, 1, 1), 3).subfield_subcode(2).dual_code(),
    "subfield of a plain code": subcode_of_a_plain_code,
}

OTHERS = {
    "space": lambda: WeightedProjectiveSpace((1, 1, 2), GF(4), "x, y, z"),
    "rational point": lambda: WeightedProjectiveSpace((2, 3), GAUSSIAN)(GAUSSIAN.gen(), 2),
    "semigroup": lambda: WeightedProjectiveSpace((3, 5, 8), 4).semigroup(),
    "reduction": lambda: WeightedProjectiveSpace((2, 3, 6), 7).reduction(),
    "Delorme": lambda: WeightedProjectiveSpace((2, 3, 6), 7).delorme_reduction(1),
    "ideal": lambda: WeightedProjectiveSpace((1, 2), 4).vanishing_ideal(),
    "tree": lambda: WPRMCode(8, (1, 2, 3, 6), 17).decomposition_tree(),
    "encoder": lambda: WPRMCode(4, (1, 2), 4).encoder("EvaluationPolynomial"),
    "equivalence": lambda: WPRMCode(3, (2, 3), 6).equivalence_to(CODES["own points"]()),
    "bounds": lambda: WPRMCode(3, (3, 1, 1), 3).hierarchy_bounds(),
    "relative bounds": lambda: WRMCode(3, (1, 1), 2).relative_hierarchy_bounds(WRMCode(3, (1, 1), 1), 60),
    "decoder": lambda: WPRMCode(5, (1, 2), 4).decoder("ReedSolomon"),
    "quantum": lambda: entanglement_assisted_parameters(*(WPRMCode(4, (1, 1, 1), d) for d in (1, 2))),
    "table": lambda: parameter_table(3, (1, 1, 2), [2, 3], hierarchy=True, hull=True),
    "Reed-Solomon form": lambda: WPRSCode(5, (2, 3), 11).reed_solomon_form(),
}


def bounds_of(name, *arguments):
    return lambda: hierarchy_bounds(getattr(sage.codes, name)(*arguments), 60)


PLAIN = LinearCode(matrix(GF(4), [[1, 0, 1, 1], [0, 1, 1, GF(4).gen()]]))
LINE = sage.codes.GeneralizedReedSolomonCode(GAUSSIAN.list()[:6], 3, GAUSSIAN.list()[3:])

# Sage would put its own pickle of a field into each of these.
OTHERS |= {
    "primitive modulus": lambda: WPRMCode(GF(7, modulus="primitive"), (1, 2), 2),
    "logarithms": lambda: WPRMCode(GF(8, "a", repr="log"), (1, 2), 2),
    "other prefix": lambda: WPRMCode(GF(4, prefix="y"), (1, 2), 2),
    "prime Givaro field": lambda: WeightedProjectiveSpace((1, 2), GF(7, impl="givaro")),
    "bounds of a plain code": lambda: hierarchy_bounds(PLAIN, 60),
    "quantum from a plain code": lambda: entanglement_assisted_parameters(PLAIN, PLAIN),
    "bounds of a Reed-Solomon code": lambda: hierarchy_bounds(LINE),
    "bounds of a punctured code": lambda: hierarchy_bounds(LINE.punctured([1]), 60),
    "bounds of an extended code": lambda: hierarchy_bounds(PLAIN.extended_code(), 60),
    "bounds of a Golay code": bounds_of("GolayCode", GF(3)),
    "bounds of a Hamming code": bounds_of("HammingCode", GF(4), 2),
    "bounds of a Reed-Muller code": bounds_of("ReedMullerCode", GF(3), 1, 2),
    "bounds of a BCH code": bounds_of("BCHCode", GF(2), 15, 5),
    "bounds of a cyclic code": bounds_of("CyclicCode", GF(2)["x"]([1, 1, 0, 1]), 7),
}


def record(release):
    samples = {
        name: {"pickle": b64encode(pickle.dumps(make(), 2)).decode()}
        for name, make in (CODES | OTHERS).items()
    }
    for name, make in CODES.items():
        samples[name]["rows"] = [numbers(row) for row in make().generator_matrix()]
    lines = ",\n".join(f"{json.dumps(name)}: {json.dumps(sample)}" for name, sample in samples.items())
    path = FOLDER / f"release-{release}-sage-{import_module('sage.version').version}.json"
    with path.open("x", encoding="ascii") as file:
        file.write(f"{{\n{lines}\n}}\n")


if __name__ == "__main__":
    record(sys.argv[1])
