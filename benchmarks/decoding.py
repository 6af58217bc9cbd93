"""
Decoding at the full radius: beside Sage's information-set decoder, as the length grows, and how often the
radius is half the distance. Run it with the names of some sections, or with none for the first two.
"""

import sys
import time
from collections import Counter
from contextlib import suppress
from math import lcm
from random import Random

from timing import RatioTable, best_time, describe_machine, duration

from sage_wprm import WPRMCode, WPRSCode, WRMCode

# isort: split
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.coding.decoder import DecodingError
from sage.coding.linear_code import LinearCode
from sage.misc.randstate import set_random_seed

PEER_SECONDS = 10
WORDS = 5


def random_errors(random, code, count):
    units, error = [x for x in code.base_field() if x], code.ambient_space()(0).__copy__()
    for position in random.sample(range(code.length()), count):
        error[position] = random.choice(units)
    return error


def misleading_errors(random, code, count):
    """Half of a light codeword, which leaves the word as near to a second codeword as it can be."""
    light = code.hierarchy_bounds(ranks=[1]).witness(1).generator_matrix()[0]
    error = code.ambient_space()(0).__copy__()
    for position in light.support()[-count:]:
        error[position] = light[position]
    return error


def seconds_to_correct(decoder, code, errors, radius):
    """Return the mean over a few seeded words."""
    random, total = Random(0), 0.0
    set_random_seed(0)
    for _ in range(WORDS):
        codeword = code.random_element()
        received = codeword + errors(random, code, radius)
        seconds, found = best_time(lambda word=received: decoder.decode_to_code(word), repeats=1)
        assert found == codeword
        total += seconds
    return total / WORDS


def seconds_to_refuse(decoder, code):
    word = random_errors(Random(0), code, code.length())
    started = time.perf_counter()
    with suppress(DecodingError):
        decoder.decode_to_code(word)
    return time.perf_counter() - started


def peer():
    title = f"Mean time for a word with random errors; a peer marked > was stopped after {PEER_SECONDS} s"
    table = RatioTable(title, "Sage ISD")
    for weights, degree in ((1, 1, 1), 2), ((1, 2, 3), 12), ((1, 1, 1), 8), ((1, 1, 1), 15):
        code = WPRMCode(16, weights, degree)
        radius = code.decoder().decoding_radius()
        ours = seconds_to_correct(code.decoder(), code, random_errors, radius)
        label = f"[{code.length()}, {code.dimension()}] over GF(16), {weights}, {radius} errors"
        other = LinearCode(code.generator_matrix()).decoder("InformationSet", radius)
        other.algorithm().calibrate()
        random, started, finished = Random(0), time.perf_counter(), 0
        try:
            alarm(PEER_SECONDS)
            while finished < WORDS:
                codeword = code.random_element()
                assert other.decode_to_code(codeword + random_errors(random, code, radius)) == codeword
                finished += 1
            cancel_alarm()
        except AlarmInterrupt:
            label, finished = f"{label} >", finished + 1
        table.add(label, (time.perf_counter() - started) / finished, ours)


def growth():
    print("\nThe set-up, a word with random or with misleading errors, and a word that cannot be decoded")
    print(f"{'':44} {'radius':>6} {'set-up':>9} {'random':>9} {'misleading':>10} {'refused':>9}")
    cases = [(q, (1, 1, 1), q // 2) for q in (8, 11, 16, 23, 27, 31, 32)]
    cases += [(31, (1, 2, 3), 60), (31, (2, 3, 5), 120), (9, (1, 1, 1, 1), 12), (5, (1,) * 5, 8)]
    for q, weights, degree in [*cases, (1009, (2, 3), 3000)]:
        family = WPRSCode if len(weights) == 2 else WPRMCode
        code = family(q, weights, degree)
        set_up, decoder = best_time(code.decoder, repeats=1)
        radius = decoder.decoding_radius()
        usual, hard = (
            duration(seconds_to_correct(decoder, code, errors, radius))
            for errors in (random_errors, misleading_errors)
        )
        label = f"[{code.length()}, {code.dimension()}] over GF({q}), {weights}"
        refused = duration(seconds_to_refuse(decoder, code))
        print(f"{label:44} {radius:6} {duration(set_up):>9} {usual:>9} {hard:>10} {refused:>9}", flush=True)


def radii():
    print("\nSeeded random codes with a known distance of at least 3, and those decoded up to half of it")
    random, counts = Random(0), Counter()
    for _ in range(150):
        q, size = random.choice([(4, 3), (5, 3), (7, 3), (8, 3), (9, 3), (11, 3), (3, 4), (4, 4), (2, 6)])
        weights = tuple(random.randint(1, 7) for _ in range(size))
        degree = random.randint(max(weights), q * sum(weights) // 2 + max(weights))
        whole = WPRMCode(q, weights, degree - degree % lcm(*weights))
        for kind, code in (
            ("WPRM", WPRMCode(q, weights, degree)),
            ("WRM with a modulus", WRMCode(q, weights[1:], degree, modulus=weights[0] + 1)),
            ("dual of WPRM", whole.dual_code()),
        ):
            if not 1 < code.dimension() < code.length():
                continue
            bounds = code.hierarchy_bounds(seconds=0.2, ranks=[1])
            if bounds.lower[0] < bounds.upper[0]:
                counts[kind, "distance not settled"] += 1
            elif (half := (bounds.lower[0] - 1) // 2) > 0:
                counts[kind, "codes"] += 1
                counts[kind, "by default"] += code.decoder().decoding_radius() == half
                counts[kind, "with exact_distance"] += (
                    code.decoder(exact_distance=True).decoding_radius() == half
                )
    for kind in dict.fromkeys(kind for kind, _ in counts):
        columns = "codes", "by default", "with exact_distance", "distance not settled"
        print(f"{kind:20}", ", ".join(f"{column}: {counts[kind, column]}" for column in columns))


SECTIONS = {"peer": peer, "growth": growth, "radii": radii}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"the sections are {', '.join(SECTIONS)}, not {', '.join(sorted(unknown))}")
    print(describe_machine())
    for name in sys.argv[1:] or ("peer", "growth"):
        SECTIONS[name]()
