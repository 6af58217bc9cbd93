import os

import pytest

from sage_wprm.search import cores

PERIOD = {"cpu,cpuacct/cpu.cfs_period_us": "100000\n", "cpu,cpuacct/job/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    "groups, files, quota",
    [
        (None, {}, None),
        ("0::/", {"cpu.max": "max 100000\n"}, None),
        ("0::/", {"cpu.max": "150000 100000\n"}, 2),
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "300000 100000", "cpu.max": "8 1"}, 3),
        ("0::/hidden/from/the/container", {"cpu.max": "50000 100000"}, 1),
        ("3:cpuset:/\n2:cpu,cpuacct:/job", {**PERIOD, "cpu,cpuacct/job/cpu.cfs_quota_us": "400000\n"}, 4),
        ("2:cpu,cpuacct:/docker/1f", {**PERIOD, "cpu,cpuacct/cpu.cfs_quota_us": "200000\n"}, 2),
        ("2:cpu,cpuacct:/job", {**PERIOD, "cpu,cpuacct/job/cpu.cfs_quota_us": "-1\n"}, None),
    ],
)
def test_quotas(tmp_path, groups, files, quota):
    texts = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (texts | {"proc/self/cgroup": groups} if groups else texts).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cores.least_quota(tmp_path) == quota


@pytest.mark.parametrize(
    "threads, parallel, expected",
    [
        ("3", None, 3),
        ("1", None, 1),
        ("1", "1", 1),
        ("1", "8", 6),
        ("99", "99", 6),
        ("0", None, 6),
        ("x", None, 6),
    ],
)
def test_sage_num_threads_counts_unless_it_is_the_default_of_the_launcher(
    monkeypatch, threads, parallel, expected
):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(16), raising=False)
    monkeypatch.setattr(cores, "least_quota", lambda root: 6)
    monkeypatch.setenv("SAGE_NUM_THREADS", threads)
    monkeypatch.setenv("SAGE_NUM_THREADS_PARALLEL", parallel or "")
    if not parallel:
        monkeypatch.delenv("SAGE_NUM_THREADS_PARALLEL")
    assert cores.usable_cores() == expected
