"""
High rate beside an earlier release, sparse checks beside Qubitserf, and upper bounds beside dist-m4ri.

    python words.py [--release FOLDER] [--qubitserf PROGRAM] [--dist-m4ri PROGRAM]

FOLDER holds the earlier ``sage_wprm``, built. The programs are Qubitserf's ``distfind`` and ``dist_m4ri``.
A part whose peer is not given prints only our own figures. Everything runs on one thread.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from importlib import import_module
from pathlib import Path

import numpy as np
from peers import GF, LinearCode, matrix, random_generator
from timing import RatioTable, best_time, describe_machine, duration

import sage_wprm as wprm

RELEASE_CAP_SECONDS = 15
PEER_CAP_SECONDS = 20
WITNESS_SECONDS = 1

# Prints a line when it is ready, and then the time and the distance.
RELEASE_PROGRAM = """
import json, sys, time
from peers import GF, LinearCode, matrix
from sage_wprm import __file__ as location, minimum_distance
assert location.startswith(sys.argv[3]), location
q, rows = json.loads(sys.argv[1]), json.load(open(sys.argv[2]))
minimum_distance(LinearCode(matrix(GF(q), rows[:3])))
code = LinearCode(matrix(GF(q), rows))
print(flush=True)
started = time.perf_counter()
distance = minimum_distance(code, threads=1, progress=False)
print(time.perf_counter() - started, distance)
"""


def circulant(ell, m, terms):
    """Return the matrix of the sum of the x^i y^j on Z/ell x Z/m."""
    shifts = (np.kron(np.roll(np.eye(ell), i, 1), np.roll(np.eye(m), j, 1)) for i, j in terms)
    return sum(shifts).astype(int) % 2


def bicycle(ell, m, first, second):
    a, b = circulant(ell, m, first), circulant(ell, m, second)
    return np.hstack([a, b]), np.hstack([b.T, a.T])


def torus(size):
    return bicycle(size, size, [(0, 0), (1, 0)], [(0, 0), (0, 1)])


def quasi_cyclic(period, blocks):
    rng = np.random.RandomState(0)
    terms = ([(i, 0) for i in np.flatnonzero(rng.randint(0, 2, period))] for _ in range(blocks - 1))
    return np.hstack([np.eye(period, dtype=int), *(circulant(period, 1, block) for block in terms)])


def shuffled(pair):
    """Hide the symmetries."""
    order = np.random.RandomState(0).permutation(pair[0].shape[1])
    return [rows[:, order] for rows in pair]


def binary_code(rows):
    return LinearCode(matrix(GF(2), rows.tolist()))


def release_time(release, generator, folder):
    """Return the time and the answer of the earlier release, or the cap and None."""
    file = folder / "rows.json"
    file.write_text(json.dumps([list(map(int, row)) for row in generator]))
    command = [
        sys.executable,
        "-W",
        "ignore",
        "-c",
        RELEASE_PROGRAM,
        str(generator.base_ring().order()),
        file,
        release,
    ]
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join([release, str(Path(__file__).resolve().parent)]),
    }
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True) as process:
        process.stdout.readline()
        try:
            process.wait(RELEASE_CAP_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            return RELEASE_CAP_SECONDS, None
        seconds, distance = process.stdout.read().split()
    return float(seconds), int(distance)


def high_rate(release, folder):
    table = RatioTable("Minimum distance at high rate", "release")
    bch = import_module("sage.coding.bch_code").BCHCode(GF(2), 255, 9).generator_matrix()
    for label, generator, target in (
        ("random [160, 120] q=2", random_generator(2, 160, 120), 10),
        ("BCH [255, 223] as a plain matrix", bch, 10),
        ("random [112, 86] q=3", random_generator(3, 112, 86), 3),
    ):
        ours, distance = best_time(
            lambda code: wprm.minimum_distance(code, threads=1), lambda g=generator: LinearCode(g)
        )
        label = f"{label}, d={distance}"
        if not release:
            print(f"{label}: {duration(ours)}")
            continue
        theirs, answer = release_time(release, generator, folder)
        assert answer in (None, distance)
        table.add(label + " (peer stopped)" * (answer is None), theirs, ours, target)
    return table.missed


def qubitserf_time(program, pair, folder):
    """Return the time of the whole process and its answer, or the cap and None."""
    for name, rows in zip("xz", pair, strict=True):
        np.savetxt(folder / name, rows, "%d")
    command = [program, "--cc", "--cpu", "--threads", "1", "--hx", folder / "x", "--hz", folder / "z"]
    try:
        seconds, done = best_time(
            lambda: subprocess.run(command, capture_output=True, check=True, timeout=PEER_CAP_SECONDS)
        )
    except subprocess.TimeoutExpired:
        return PEER_CAP_SECONDS, None
    return seconds, int(done.stdout)


def sparse_checks(program, folder):
    table = RatioTable("Distance of a quantum code with sparse checks", "Qubitserf")
    gross = bicycle(12, 6, [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)])
    # Starting the process is off the peer's clock, as importing Sage is off ours.
    start = qubitserf_time(program, torus(2), folder)[0] if program else 0
    for label, pair, target in (
        ("bivariate bicycle [[144, 12, 12]]", gross, 1),
        ("the same, with shuffled columns", shuffled(gross), None),
        ("Kitaev's [[200, 2, 10]]", torus(10), 1),
        ("Kitaev's [[392, 2, 14]]", torus(14), None),
    ):
        ours, distance = best_time(
            lambda checks: wprm.css_parameters(*checks, threads=1).distance,
            lambda p=pair: list(map(binary_code, p)),
        )
        if not program:
            print(f"{label}: {duration(ours)}")
            continue
        theirs, answer = qubitserf_time(program, pair, folder)
        assert answer in (None, distance)
        table.add(label + " (peer stopped)" * (answer is None), theirs - start, ours, target)
    return table.missed


def dist_m4ri_bound(program, matrices, seconds, folder):
    """Return the least weight that random windows find in the given time."""
    command = [
        program,
        "debug=0",
        "method=1",
        "threads=1",
        "seed=1",
        "steps=1000000000",
        f"timeout={seconds}",
    ]
    for name, rows in zip(("finH", "finG"), matrices, strict=False):
        entries = [f"{i + 1} {j + 1} 1" for i, j in np.argwhere(rows)]
        head = [
            "%%MatrixMarket matrix coordinate integer general",
            f"{len(rows)} {rows.shape[1]} {len(entries)}",
        ]
        (folder / name).write_text("\n".join([*head, *entries, ""]))
        command.append(f"{name}={folder / name}")
    return int(
        subprocess.run(command, capture_output=True, check=True, timeout=10 * seconds + 10).stdout.split()[1]
    )


def upper_bounds(program, folder):
    print("\nUpper bound on the distance in equal time")
    print(f"{'':52} {'dist-m4ri':>10} {'sage_wprm':>10} {'time':>9}")
    missed = []
    for label, given in (
        ("Kitaev's [[288, 2, 12]]", torus(12)),
        (
            "bivariate bicycle [[756, 16]]",
            bicycle(21, 18, [(3, 0), (0, 10), (0, 17)], [(0, 5), (3, 0), (19, 0)]),
        ),
        ("quasi-cyclic [180, 45]", [quasi_cyclic(45, 4)]),
        ("random [500, 250]", [np.array(random_generator(2, 500, 250), dtype=int)]),
        ("random [1024, 900]", [np.array(random_generator(2, 1024, 900), dtype=int)]),
    ):
        code = binary_code(given[-1])
        if len(given) == 2:
            undetected, matrices = binary_code(given[0]).dual_code(), given
            started = time.perf_counter()
            bounds = wprm.relative_hierarchy_bounds(undetected, code, WITNESS_SECONDS, ranks=[1], threads=1)
        else:
            matrices = [np.array(code.parity_check_matrix(), dtype=int)]
            started = time.perf_counter()
            bounds = wprm.hierarchy_bounds(code, WITNESS_SECONDS, ranks=[1], threads=1)
        seconds, ours = time.perf_counter() - started, bounds.upper[0]
        theirs = dist_m4ri_bound(program, matrices, seconds, folder) if program else None
        verdict = "" if theirs is None else "met" if ours <= theirs else "MISSED"
        missed += [label] * (verdict == "MISSED")
        print(
            f"{label:52} {theirs or '':>10} {ours!s:>10} {duration(seconds):>9}  {verdict}".rstrip(),
            flush=True,
        )
    return missed


def hermitian_code():
    code = wprm.WPRMCode(16, (1, 1, 1, 1), 5).subfield_subcode(GF(4))
    seconds, found = best_time(lambda: wprm.hermitian_parameters(code, threads=1).distance, repeats=1)
    print(f"\nThe distance {found} of the Hermitian code of length {code.length()}: {duration(seconds)}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for flag in "--release", "--qubitserf", "--dist-m4ri":
        parser.add_argument(flag, type=os.path.abspath)
    given = parser.parse_args()
    if given.release and not Path(given.release, "sage_wprm").is_dir():
        parser.error(f"{given.release} holds no sage_wprm")
    print(describe_machine())
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        missed = high_rate(given.release, folder)
        missed += sparse_checks(given.qubitserf, folder)
        missed += upper_bounds(given.dist_m4ri, folder)
    hermitian_code()
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
