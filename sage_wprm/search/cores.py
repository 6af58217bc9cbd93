"""The number of threads to use when the caller gives none."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path, PurePosixPath


def usable_cores() -> int:
    """Return the number of cores that this process may use, within its quotas and ``SAGE_NUM_THREADS``."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _asked_of_sage() or cores, least_quota(Path("/")) or cores)


@cache
def least_quota(root: Path) -> int | None:
    """Return the cores that Linux's control groups allow, if any of them sets a quota."""
    return min(filter(None, map(_quota, _control_groups(root))), default=None)


def _asked_of_sage() -> int | None:
    asked = os.environ.get("SAGE_NUM_THREADS", "").strip()
    # Sage's launcher gives both variables the user's number. If there is none, it sets only the first to 1.
    if asked == "1" and os.environ.get("SAGE_NUM_THREADS_PARALLEL", asked) != asked:
        return None
    return int(asked) if asked.isdecimal() else None


def _control_groups(root: Path) -> Iterator[Path]:
    """Yield the folders of this process's groups and of all above them. A container sees only some."""
    top = root / "sys/fs/cgroup"
    yield top
    try:
        lines = (root / "proc/self/cgroup").read_text(errors="replace").splitlines()
    except OSError:
        return
    for line in lines:
        controllers, _, name = line.partition(":")[2].partition(":")
        if not controllers or "cpu" in controllers.split(","):
            group = PurePosixPath(name.lstrip("/"))
            yield from (top / controllers / folder for folder in (group, *group.parents))


def _quota(folder: Path) -> int | None:
    for names in ["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]:  # Versions 2 and 1.
        try:
            quota, period = map(int, " ".join((folder / name).read_text() for name in names).split())
        except (OSError, ValueError):  # No such file, or the quota is "max".
            continue
        if quota > 0 and period > 0:
            return math.ceil(quota / period)
    return None
