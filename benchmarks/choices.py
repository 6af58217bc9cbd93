"""
Does the cost model choose well? Time every exact method on seeded random codes of each field and rate.

For each shape, the length is the largest that the model expects to settle in the given time. The methods get
the best witness beforehand, so they all do the same job: to prove it. The times are of the processor.

    choices.py [--seconds 0.1] [--orders 2 3] [--rates 0.5] [--ranks 1 2] [--all]
"""

import argparse
import itertools
import math
import sys
import time
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from sage_wprm.hamming.control import Control, Options
from sage_wprm.hamming.profile import Profile
from sage_wprm.hamming.searches import Searches
from sage_wprm.hamming.searches.agenda import Agenda
from sage_wprm.hamming.searches.kinds import KINDS
from sage_wprm.hamming.searches.questions import Method
from sage_wprm.limits import SizeLimitError
from sage_wprm.search import backend, clock
from sage_wprm.search.field import field_of
from sage_wprm.search.runner import Runner

EXTENSIONS = {4: (2, (1, 1, 1)), 9: (3, (1, 0, 1)), 16: (2, (1, 1, 0, 0, 1)), 64: (2, (1, 1, 0, 0, 0, 0, 1))}
CHOICE_FACTOR, ESTIMATE_FACTOR = 3, 10
# Shorter times are mostly set-up, and nobody waits for them.
NOISE_SECONDS = 0.01
LONGEST = 1500


class Timing(NamedTuple):
    name: str
    estimate: float
    seconds: float
    is_finished: bool
    # The worst ratio of the progress bar's time left to the true one.
    bar: float


def random_profile(q, length, dimension):
    field = field_of(*EXTENSIONS.get(q, (q,)))
    redundancy = np.random.default_rng([q, length]).integers(0, q, (dimension, length - dimension))
    return Profile(field, np.hstack([np.eye(dimension), redundancy]).astype(field.dtype))


def agenda_of(profile):
    return Agenda(profile, (kind(profile) for kind in KINDS if issubclass(kind, Method)), list)


def likely_weight(q, length, dimension, r):
    """Return the least support on which a random code is expected to have a subcode of dimension r."""
    for support in range(r, length - dimension + r):
        subcodes = math.comb(length, support) * (q**r - 1) ** support // q ** (r * r - 1)
        if subcodes >= (q - 1) * q ** (r * (length - dimension)):
            return support
    return length - dimension + r


def shape_for(q, rate, r, seconds):
    found, length = None, 8
    while length <= LONGEST:
        if r < (dimension := round(rate * length)) < length - 1:
            support = likely_weight(q, length, dimension, r)
            if (
                agenda_of(random_profile(q, length, dimension)).cheapest(r, support).seconds > seconds
                and found
            ):
                break
            found = q, length, dimension
        length += 1 + length // 25
    return found


def whole_call(shape, r, cap):
    """Return the time of the policy, which has to find the witness as well, and the profile it leaves."""
    profile, started = random_profile(*shape), time.process_time()
    profile.add_chain([], "greedy chain")
    with Control(Options(threads=1, progress=False), None, dict).running() as control:

        def stop_at_cap():
            if time.process_time() > started + cap:
                raise clock.TimeUp

        with suppress(clock.TimeUp), clock.time_limit(tick=stop_at_cap):
            Searches(profile, list, list).run([r], control)
    return time.process_time() - started, profile


def time_method(shape, r, witness, question, cap):
    profile = random_profile(*shape)
    profile.add_chain(witness, "given")
    agenda, started = agenda_of(profile), time.process_time()
    estimate, forecasts = agenda.rough_seconds(question), []

    def spent():
        return time.process_time() - started

    with suppress(SizeLimitError, clock.TimeUp), clock.time_limit(10 * cap):
        while profile.open_among([r]) and spent() < cap:
            job = agenda.job_for(question) or agenda.set_up(question)
            agenda.method(question).inform(job, question)
            forecasts.append((spent(), agenda.seconds(question)))
            Runner(1, None).run(job, max(0.02, spent() / 3), lambda: None)
            job.seconds_spent = min(job.seconds_spent, spent())  # In case the machine is busy.
            agenda.harvest(question)
    seconds, is_finished = spent(), not profile.open_among([r])
    ratios = [left / (seconds - at) for at, left in forecasts if is_finished and seconds - at > seconds / 4]
    bar = max(ratios, key=factor, default=1.0) if seconds > 5 * NOISE_SECONDS else 1.0
    return Timing(question.kind + "*" * question.dual, estimate, seconds, is_finished, bar)


def factor(ratio):
    return max(ratio, 1 / ratio) if ratio else math.inf


def study(shape, r, seconds):
    """Return the time of the whole call, and that of each method. The chosen one comes first."""
    whole, profile = whole_call(shape, r, 20 * seconds)
    agenda, timings, cap = agenda_of(profile), [], 20 * seconds
    for question in sorted(agenda.ways_to_decide(r, profile.upper[r]), key=agenda.rough_seconds):
        if agenda.rough_seconds(question) < 1e5 * cap or not timings:
            timings.append(time_method(shape, r, profile.zeros(r).tolist(), question, cap))
            cap = min(cap, max(NOISE_SECONDS, timings[-1].seconds))
    return whole, timings


def report(shape, r, whole, timings, shows_all):
    """Print a row, and return whether it meets the targets."""
    chosen = timings[0]
    best = min((timing for timing in timings if timing.is_finished), key=lambda t: t.seconds, default=chosen)
    slowdown, error = (
        max(first, NOISE_SECONDS) / max(second, NOISE_SECONDS)
        for first, second in ((chosen.seconds, best.seconds), (chosen.estimate, chosen.seconds))
    )
    faults = ["CHOICE"] * (slowdown > CHOICE_FACTOR)
    faults += ["ESTIMATE"] * (factor(error) > ESTIMATE_FACTOR) + ["BAR"] * (
        factor(chosen.bar) > ESTIMATE_FACTOR
    )
    label = f"[{shape[1]}, {shape[2]}] q={shape[0]} r={r}"
    faults_shown = faults or ["(stopped)"] * (not chosen.is_finished)
    print(
        f"{label:24} {chosen.name:11} {chosen.seconds:7.3f} {best.name:11} {slowdown:7.1f} {error:9.2f} "
        f"{chosen.bar:6.2f} {whole:7.3f}  {' '.join(faults_shown)}".rstrip(),
        flush=True,
    )
    for timing in timings if shows_all or faults else ():
        took = "took" if timing.is_finished else "stopped after"
        print(f"    {timing.name:11} estimated {timing.estimate:.3g} s, {took} {timing.seconds:.3g} s")
    return not faults


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--seconds", type=float, default=0.1)
    parser.add_argument("--orders", type=int, nargs="+", default=[2, 3, 4, 7, 16, 64, 251, 1021])
    parser.add_argument("--rates", type=float, nargs="+", default=[0.05, 0.25, 0.5, 0.75, 0.9])
    parser.add_argument("--ranks", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--all", action="store_true", help="show the time of every method")
    options = parser.parse_args()
    print(f"Kernel path {backend.current_path()}. A star marks a search on the dual.")
    print(f"{'':24} {'chosen':11} seconds {'best':11} / best  estimate/    bar/   whole")
    verdicts = []
    for r, q, rate in itertools.product(options.ranks, options.orders, options.rates):
        shape = shape_for(q, rate, r, options.seconds)
        verdicts.append(report(shape, r, *study(shape, r, options.seconds), options.all))
    targets = f"{CHOICE_FACTOR} for the choice, and {ESTIMATE_FACTOR} for the estimate and the progress bar"
    print(f"{sum(verdicts)} of {len(verdicts)} shapes are within a factor of {targets}.")
    return not all(verdicts)


if __name__ == "__main__":
    sys.exit(main())
