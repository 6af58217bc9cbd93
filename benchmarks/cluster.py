"""The cost of a work unit on a Dask cluster on this machine, and one search there beside local threads."""

import pickle
import sys
import time

from distributed import Client, LocalCluster
from peers import compare, our_time, random_generator
from timing import RatioTable, describe_machine, duration

from sage_wprm import minimum_distance
from sage_wprm._arrays import plain_field, to_array
from sage_wprm.search import guard, runner, words
from sage_wprm.search.job import run_unit
from sage_wprm.search.workers import workers_of

UNITS = 1000


def main():
    print(describe_machine())
    generator = random_generator(2, 150, 75)
    field = plain_field(generator.base_ring())
    job = words.WordSearch(field, to_array(generator), 0, 18, [tuple(range(75))], tuple(range(150)))
    empty = field, job.tree((0, 1, 0, 1)), (0,), 0, 0.0
    settings = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    guard.collect_garbage()
    with LocalCluster(**settings) as cluster, Client(cluster) as client:
        executor = workers_of(client)
        executor.submit(run_unit, *empty).result()
        started, used = time.perf_counter(), time.process_time()
        for _ in range(UNITS):
            executor.submit(run_unit, *empty).result()
        trip, central = (time.perf_counter() - started) / UNITS, (time.process_time() - used) / UNITS
        print(f"a unit is {len(pickle.dumps(empty))} bytes, and its round trip takes {duration(trip)}")
        print(f"the client and the scheduler spend {duration(central)} of processor time on it")
        length = runner.REMOTE_UNIT_SECONDS
        print(f"with units of {length} s, that feeds {length / central:.0f} cores")
        table = RatioTable("Two Dask workers", "2 threads")
        local = our_time(minimum_distance, generator, threads=2)
        compare(
            table,
            "minimum_distance [150, 75] q=2",
            local,
            our_time(minimum_distance, generator, threads=None, executor=client),
        )


if __name__ == "__main__":
    sys.exit(main())
