import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from sage_wprm.applications.tables.storage import ResultFile
from sage_wprm.applications.tables.tasks import Result, Task
from sage_wprm.search.checkpoint import Checkpoint
from sage_wprm.search.files import replace_file


@pytest.mark.parametrize("mask", [0o077, 0o022, 0o002])
def test_a_new_file_obeys_the_umask_and_an_old_one_keeps_its_mode(tmp_path, mask):
    path, before = tmp_path / ("é" * 120), os.umask(mask)
    try:
        replace_file(path, "new")
        assert path.stat().st_mode & 0o777 == 0o666 & ~mask
        path.chmod(0o640)
        replace_file(path, "newer")
    finally:
        os.umask(before)
    assert (path.stat().st_mode & 0o777, path.read_text()) == (0o640, "newer\n")
    assert list(tmp_path.iterdir()) == [path]


def test_what_cannot_be_written_is_refused_by_its_name(tmp_path):
    path, link, pipe = tmp_path / "file", tmp_path / "link", tmp_path / "pipe"
    link.symlink_to(path)
    replace_file(link, "kept")
    path.chmod(0o444)
    os.mkfifo(pipe)
    for target, reason in (link, "read-only.*file'"), (pipe, "regular.*pipe'"), (tmp_path / "a/b", "a/b'"):
        with pytest.raises(OSError, match=reason):
            replace_file(target, "lost")
    assert path.read_text() == "kept\n" and link.is_symlink() and len(list(tmp_path.iterdir())) == 3


def reserve(path):
    file = Checkpoint(path, {}, "task")
    state = file.read()
    with file.reserved():
        return state


def test_a_second_search_on_a_checkpoint_is_refused_until_the_first_dies(tmp_path):
    path = tmp_path / "state"
    source = """
import sys
from sage_wprm.search.checkpoint import Checkpoint
with (file := Checkpoint(sys.argv[1], {}, "task")).reserved():
    file.write("first")
    print(flush=True)
    input()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen([sys.executable, "-c", source, path], env=environment, **pipes) as first:
        first.stdout.readline()
        with pytest.raises(ValueError, match="in use by another run"):
            reserve(path)
        first.kill()
    assert reserve(path) == "first" and list(tmp_path.iterdir()) == [path]


def test_searches_in_one_process_do_not_undo_each_other(tmp_path):
    early, late = (Checkpoint(tmp_path / "state", {}, "task") for _ in range(2))
    assert late.read() is None
    with early.reserved(), ThreadPoolExecutor(1) as pool:
        early.write("hours of work")
        with pytest.raises(ValueError, match="in use by another run"):
            pool.submit(reserve, tmp_path / "state").result()
    with pytest.raises(ValueError, match="repeat the call"), late.reserved():
        late.write("nothing")
    assert late.read() == "hours of work"


def test_sweeps_on_one_file_keep_each_others_results(tmp_path):
    def task(degree):
        return Task("distance", 7, (), (3, 4, 5), degree)

    def sweep(number):
        file = ResultFile(tmp_path / "rows")
        results = file.read()
        for degree in range(10 * number + 1, 10 * number + 11):
            results[task(degree)] = Result(1, (degree,), (degree,))
            file.write(results)

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(sweep, range(3)))
    first, second = ResultFile(tmp_path / "rows"), ResultFile(tmp_path / "rows")
    first.write({task(99): Result(2, (5,), (20,), 1.0)})
    second.write({task(99): Result(2, (3,), (9,), 2.0)})
    expected = {task(degree): Result(1, (degree,), (degree,)) for degree in range(1, 31)}
    assert first.read() == expected | {task(99): Result(2, (5,), (9,), 2.0)}
