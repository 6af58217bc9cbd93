"""
How many weights of the projective Reed-Muller codes stay open, beside San-José's tables.

    python benchmarks/tables.py [--seconds S] [--shortest N] [--longest N]

Each table has all degrees from 1 to m (q - 1) + 1. The published figures are those of the index of *Tables of
generalized Hamming weights of projective Reed-Muller codes* (doi:10.5281/zenodo.24020768, CC BY 4.0) in
December 2026, for the tables that have open values, and that of q = m = 3.
"""

import argparse
import time

from timing import describe_machine

from sage_wprm import WPRMCode

PUBLISHED_OPEN = {
    (3, 3): 0,
    (4, 3): 18,
    (3, 4): 12,
    (5, 3): 77,
    (4, 4): 251,
    (3, 5): 88,
    (7, 3): 489,
    (8, 3): 956,
    (5, 4): 1213,
    (9, 3): 1693,
    (3, 6): 495,
    (4, 5): 1999,
    (11, 3): 4337,
    (13, 3): 9261,
    (7, 4): 9540,
    (16, 3): 23232,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__.strip().splitlines()[0])
    parser.add_argument("--seconds", type=float, default=0, help="of search for each code, after the theory")
    parser.add_argument("--shortest", type=int, default=0, help="leave out the tables of shorter codes")
    parser.add_argument("--longest", type=int, default=1400, help="leave out the tables of longer codes")
    arguments = parser.parse_args()
    print(describe_machine())
    titles = "q", "m", "length", "values", "published", "theory", f"{arguments.seconds:g} s", "CPU s"
    print("".join(f"{title:>10}" for title in titles))
    for (q, m), published in PUBLISHED_OPEN.items():
        length = (q ** (m + 1) - 1) // (q - 1)
        if not arguments.shortest <= length <= arguments.longest:
            continue
        values, by_theory, with_search, started = 0, 0, 0, time.process_time()
        for degree in range(1, m * (q - 1) + 2):
            code = WPRMCode(q, (1,) * (m + 1), degree)
            values += int(code.dimension())
            by_theory += len(code.hierarchy_bounds().open_ranks())
            with_search += len(code.hierarchy_bounds(arguments.seconds).open_ranks())
        figures = (
            q,
            m,
            length,
            values,
            published,
            by_theory,
            with_search,
            round(time.process_time() - started),
        )
        print("".join(f"{figure:10}" for figure in figures), flush=True)


if __name__ == "__main__":
    main()
