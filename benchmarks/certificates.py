"""The size of some certificates, and the time to check them, beside the time to find their bounds."""

import tempfile
from functools import partial
from pathlib import Path

from timing import best_time, describe_machine, duration

from sage_wprm import WPRMCode
from sage_wprm.verify import verdict

CODES = [(31, (1, 2, 3), 60), (16, (3, 4, 5), 100), (5, (2, 3, 5, 7), 30), (5, (1, 1, 1, 1), 7)]


def main():
    print(describe_machine())
    for q, weights, degree in CODES:
        code = WPRMCode(q, weights, degree)
        finding, bounds = best_time(code.hierarchy_bounds, repeats=1)
        with tempfile.TemporaryDirectory() as folder:
            bounds.save_certificate(path := Path(folder, "certificate.json"))
            checking, (status, report) = best_time(partial(verdict, str(path)), repeats=1)
            size = path.stat().st_size
        assert status == 0, report
        print(
            f"[{code.length()}, {code.dimension()}] q={q} w={weights} d={degree}: {size / 1000:.0f} kB, "
            f"found in {duration(finding)}, checked in {duration(checking)}"
        )


if __name__ == "__main__":
    main()
