"""
Minimum distances and weight distributions of seeded random codes [I | R], beside the best free programs.

Name some of the parts to run only those: guava, fields, distribution, cycles. The part threads takes a minute
and a half, needs two idle cores, and runs only when it is named.
"""

import ctypes
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from math import comb
from pathlib import Path

from peers import capped, compare, ghws, guava_distance, guava_program, our_time, random_generator
from timing import RatioTable, best_time, describe_machine

from sage_wprm import generalized_hamming_weight, minimum_distance, weight_distribution
from sage_wprm._arrays import plain_field, to_array
from sage_wprm._compat import code_for_gap
from sage_wprm.search import words
from sage_wprm.search.job import run_unit

CAP_SECONDS = 30


def label(q, n, k):
    return f"[{n}, {k}] q={q}"


def guava():
    table = RatioTable("Minimum distance, q = 2, 3", "GUAVA")
    if guava_program() is None:
        print("skipped: install GUAVA, or set MINIMUM_WEIGHT to its program")
        return table
    for case in (2, 110, 55), (2, 128, 40), (2, 120, 60), (3, 72, 24), (3, 70, 35):
        generator = random_generator(*case)
        compare(table, label(*case), guava_distance(generator), our_time(minimum_distance, generator), 5)
    return table


def fields():
    peers = {"Sage": lambda code: code_for_gap(code).minimum_distance()}
    if ghws():
        peers["GHWs"] = lambda code: ghws().GHW(code, 1)
    table = RatioTable(f"Minimum distance, beside the faster of {' and '.join(peers)}", "peer")
    for case in (4, 38, 14), (5, 35, 13), (7, 32, 11), (8, 28, 10), (9, 26, 10):
        generator, best, name = random_generator(*case), (CAP_SECONDS, None), "both"
        for peer in reversed(peers):
            if (theirs := capped(peers[peer], generator, best[0]))[1] is not None:
                best, name = theirs, peer
        compare(table, f"{label(*case)} {name}", best, our_time(minimum_distance, generator), 200)
    return table


def distribution():
    table = RatioTable("Weight distribution", "Sage")
    for case in (2, 100, 26), (3, 60, 15), (5, 31, 10), (7, 57, 8):
        generator = random_generator(*case)
        theirs = capped(lambda code: code_for_gap(code).weight_distribution(), generator, CAP_SECONDS)
        compare(
            table, label(*case), theirs, our_time(weight_distribution, generator), 10 if case[0] == 2 else 100
        )
    return table


def threads():
    """Each search takes one thread ten seconds or more, and is run once."""
    print(f"\nTwo threads that never wait do {_machine_ratio():.2f} times the work of one on this machine.")
    table = RatioTable("Two threads", "one thread", digits=2)
    for function, case in [
        (minimum_distance, (3, 98, 49)),
        (third_weight, (3, 53, 18)),
        (weight_distribution, (2, 100, 35)),
    ]:
        generator = random_generator(*case)
        times = [our_time(function, generator, repeats=1, threads=count) for count in (1, 2)]
        compare(table, f"{function.__name__} {label(*case)}", *times, 1.85)
    return table


def third_weight(code, **options):
    return generalized_hamming_weight(code, 3, **options)


def _machine_ratio():
    """Two virtual cores may share one real one, and then no search can reach 2."""
    field, tree = _stage_of_search(2, 120, 60, 8, 14)
    with ThreadPoolExecutor(2) as pool:
        one, two = (
            best_time(lambda n=n: list(pool.map(lambda _: run_unit(field, tree, (0,), 0, 1e9), range(n))))[0]
            for n in (1, 2)
        )
    return 2 * one / two


def _stage_of_search(q, n, k, weight, bound):
    generator = random_generator(q, n, k)
    field = plain_field(generator.base_ring())
    job = words.WordSearch(field, to_array(generator), 0, bound, [tuple(range(k))], tuple(range(n)))
    return field, job.tree((0, weight, *job._stage(weight)[1:]))


def cycles():
    """Time one stage of the search for the distance, whose number of words is known."""
    clock = _cycles_per_second()
    print(f"\nCodewords for each cycle, at a measured {clock / 1e9:.2f} GHz")
    for q, n, k, weight, bound in (
        (2, 120, 60, 8, 14),
        (3, 70, 35, 7, 13),
        (4, 60, 30, 7, 14),
        (9, 40, 20, 6, 13),
    ):
        field, tree = _stage_of_search(q, n, k, weight, bound)
        seconds, _ = best_time(lambda field=field, tree=tree: run_unit(field, tree, (0,), 0, 1e9))
        count = comb(k, weight) * (q - 1) ** (weight - 1)
        print(f"{label(q, n, k):18} {count / seconds:9.2e} a second {count / seconds / clock:6.2f} a cycle")


def _cycles_per_second():
    """Each multiplication waits three cycles for the last, on current x86 and Apple processors."""
    source = (
        'long chain(long x, long n) { while (n--) { x *= x; __asm__ volatile("" : "+r"(x)); } return x; }'
    )
    with tempfile.TemporaryDirectory() as folder:
        library = Path(folder, "chain.so")
        subprocess.run(
            ["cc", "-O2", "-shared", "-fPIC", "-xc", "-", "-o", library], input=source, text=True, check=True
        )
        chain = ctypes.CDLL(str(library)).chain
        return 3 * 10**8 / best_time(lambda: chain(ctypes.c_long(3), ctypes.c_long(10**8)))[0]


def main(names):
    print(describe_machine())
    parts = {part.__name__: part for part in (guava, fields, distribution, threads, cycles)}
    tables = [parts[name]() for name in names or [name for name in parts if name != "threads"]]
    return any(table and table.missed for table in tables)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
