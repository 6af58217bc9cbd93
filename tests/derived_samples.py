"""
More objects whose pickles are kept, in ``tests/data``: the derived codes, and what is built on them.

Run this file with a name, such as ``1-b303256``, to record those that the installed release can make. A
recorded file is never changed or removed, and neither is a sample.
"""

import json
import pickle
import sys
from base64 import b64encode
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from naive import GF, numbers

import sage_wprm as wprm

FOLDER = Path(__file__).with_name("data")
SAGE = import_module("sage.version").version
Permutation = import_module("sage.combinat.permutation").Permutation


def plane(degree=3):
    return wprm.WPRMCode(4, (1, 2, 3), degree)


def affine(degree):
    return wprm.WRMCode(5, (1, 2), degree)


SAMPLES = {
    "punctured": lambda: plane().punctured([1, 4]),
    "extended": lambda: plane().extended_code(),
    "shortened twice": lambda: plane(6).shortened([0]).shortened([3, 4]),
    "relative hull": lambda: plane(6).hull(plane(4)),
    "Hermitian hull": lambda: plane(6).hull(hermitian=True),
    "affine product": lambda: affine(2).schur_product(affine(1)),
    "permuted": lambda: wprm.WPRSCode(3, (1, 2), 2).permuted_code(Permutation([2, 3, 1, 4])),
    "dual of a shortened code": lambda: plane(6).shortened([2]).dual_code(),
    "monomial part": lambda: wprm.WPRMCode(3, (1, 2), 2).dual_monomial_part(),
    "decoder of a hull": lambda: affine(5).hull().decoder(),
    "bounds of a dual": lambda: plane().dual_code().hierarchy_bounds(60),
    "Hermitian code": lambda: wprm.hermitian_parameters(plane()),
    "toric": lambda: wprm.ToricCode(GF(4), [(0, 0), (-1, 2)], names="u, v"),
    "subcode": lambda: plane(6).subcode(plane(6).monomials()[1:4]),
    "polynomial subcode": lambda: plane().subcode([sum(plane().monomials())]),
    "restricted": lambda: plane().restricted_to("torus"),
    "trace": lambda: plane().trace_code(2),
    "Hermitian dual": lambda: plane().hermitian_dual_code(),
    "automorphism": lambda: wprm.WPRSCode(3, (1, 2), 2).known_automorphisms()[0],
    "rescaled quantum code": lambda: wprm.entanglement_assisted_parameters(
        wprm.WPRSCode(5, (1, 1), 1), None, 2
    ),
}


def record(name):
    lines = []
    for key, make in SAMPLES.items():
        with suppress(AttributeError, TypeError):  # An earlier release lacks the construction.
            sample = {"pickle": b64encode(pickle.dumps(value := make(), 2)).decode(), "text": str(value)}
            if hasattr(value, "parity_check_matrix"):
                sample["rows"] = [numbers(row) for row in value.generator_matrix()]
            lines.append(f"{json.dumps(key)}: {json.dumps(sample)}")
    with (FOLDER / f"pickles-{name}-sage-{SAGE}.json").open("x", encoding="ascii") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    record(sys.argv[1])
