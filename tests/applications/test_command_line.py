import csv
import json
import shlex
import signal
import socket
import subprocess
import sys
import time

import naive
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import weights

import sage_wprm
from sage_wprm import WPRMCode, gap_input, limits, magma_input, parameter_table
from sage_wprm.applications.command_line import notation
from sage_wprm.applications.command_line.arguments import parse
from sage_wprm.applications.command_line.main import main
from sage_wprm.hamming.problem import Problem
from sage_wprm.hamming.searches import Searches
from sage_wprm.verify import verdict

# From Nardi and San-José, section 3.
HIERARCHY = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 15, 16, 19, 20, 21]
# Without its lower bounds, the [273, 37] code of "16 3,4,5 60" is beyond any search.
WITHOUT_THEORY = """
import runpy
from sage_wprm.hamming.theory import Theory
Theory._bounds = lambda theory: iter(())
runpy.run_module("sage_wprm", run_name="__main__")
"""


@pytest.fixture
def run(capsys):
    return lambda line: (main(shlex.split(line)), *capsys.readouterr())


def test_the_main_job(run):
    assert run("4 2,3,5 30") == (
        0,
        "[21, 17] weighted projective Reed-Muller code of degree 30 on P(2, 3, 5) over GF(4)\n"
        f"length: 21\ndimension: 17\nminimum distance: 2\nweight hierarchy: {tuple(HIERARCHY)}\n",
        "",
    )


@pytest.mark.parametrize("options", ["", "--threads 2", "--seconds 60"])
def test_json(run, options):
    assert json.loads(run(f"4 --json 2,3,5 30 {options}")[1]) == {
        "format": "sage_wprm code",
        "version": 1,
        "field_order": 4,
        "weights": [2, 3, 5],
        "degree": 30,
        "length": 21,
        "dimension": 17,
        "minimum_distance": 2,
        "weight_hierarchy": HIERARCHY,
        "exact": True,
        "lower": HIERARCHY,
        "upper": HIERARCHY,
        "interrupted": False,
    }


@pytest.mark.parametrize(
    "line",
    [
        "4 2 3 5 30",
        "4 '2 3 5' 30",
        "4 2, 3, 5 30",
        "4 '(2, 3, 5)' 30",
        "4 [2, 3, 5] 30",
        "4 [ 2 3 5 ] 30",
        "4 '(2,3,5,)' 30",
        "2^2 {2,3,5} +30",
        "2**2 '2;3;5' 30",
        "'GF(4)' 'P(2, 3, 5)' 30",
        "'GF(2^2)' '(2:3:5)' 30",
        "F_4 \"'2,3,5'\" 30",
        "q=4 w=2,3,5 d=30",
        r"F_{2^{2}} '$\mathbb{P}(2,3,5)$' 30",
        "𝔽4 （２，３，５） ３０",
        "4 '\ufeff2,\u00a03,\t5 ' '30\r'",
    ],
)
def test_ways_to_type_a_code(line):
    found = parse(shlex.split(line))
    assert (found.field, found.weights, found.degree) == (4, (2, 3, 5), 30)


@given(
    st.lists(weights(min_size=2, largest=120), min_size=1, max_size=3),
    st.sampled_from([",", ", ", " , ", " ", ";"]),
    st.sampled_from(["{}", "({})", "[{}]", "P({})"]),
    st.booleans(),
)
def test_weights_read_back(vectors, separator, brackets, is_split):
    texts = [brackets.format(separator.join(map(str, vector))) for vector in vectors]
    assert notation.weights(texts[0].split() if is_split else texts[:1]) == vectors[0]
    is_split = is_split and (separator, brackets) != (" ", "{}")  # That would be one long vector.
    assert notation.weight_vectors(" ".join(texts).split() if is_split else texts) == vectors


@pytest.mark.parametrize(
    "text, vectors",
    [
        ("1,1..2,3", [(1, 1, 3), (1, 2, 3)]),
        ("1 1-2 3", [(1, 1, 3), (1, 2, 3)]),
        ("1,2 '(2, 3)' [5]", [(1, 2), (2, 3), (5,)]),
        ("'[(1, 2), (2, 3)]'", [(1, 2), (2, 3)]),
        ("'1,2;2,3'", [(1, 2), (2, 3)]),
    ],
)
def test_ways_to_type_a_table(text, vectors):
    found = parse(shlex.split(f"table 2..4,3^2 {text} -1..1,4-5"))
    assert (found.fields, found.weights, found.degrees) == ([range(2, 5), 9], vectors, [-1, 0, 1, 4, 5])


@pytest.mark.parametrize(
    "line, message",
    [
        ("", "give a field order, weights and a degree"),
        ("4 2,3,5", "give a field order, weights and a degree"),
        ("4 2, 3, 5", "weights must be a list such as 2,3,5"),
        ("4 2,3,5 30 10", "weights must be a list such as 2,3,5"),
        ("4 [2, 3, 5]", "weights must be a list"),
        ("6 1,2 3", "prime power, not 6"),
        ("1 1,2 3", "prime power, not 1"),
        ("2² 1,2 3", "prime power such as 4"),
        ("QQ 1,2 3", "prime power such as 4"),
        ("9^999999999 1,2 3", "below 2^128"),
        ("4 '' 3", "weights must be a list"),
        ("4 '()' 3", "weights must be a list"),
        ("4 1,,2 3", "weights must be a list"),
        ("4 0,1 3", "at least 1, not 0"),
        ("4 -2,3 3", "at least 1, not -2"),
        ("4 1^3,2 3", "1^3 is ambiguous: to repeat a weight, write it out, as in 1,1,1"),
        ("4 'P(1**2, 2)' 3", "1**2 is ambiguous"),
        ("table 4 1^3,2 3", "1^3 is ambiguous"),
        ("table 4 '(1^3,2)' 3", "1^3 is ambiguous"),
        ("table 4 1,2 3 --output t.XLSX", "would not be a .xlsx file"),
        ("4 1,2 3 --explain 2 --distance", "the weights end at d_1"),
        ("4 1,2 3 --certificate no/proof.json", "folder that does not exist"),
        ("4 1,2 3 --certificate proof.json --export gap", "computes no weight"),
        ("4 1.5,2 3", "must be an integer, not '1.5'"),
        ("4 1,2 3/2", "degree must be an integer, not '3/2'"),
        ("4 1,2 1,000", "degree must be an integer"),
        ("4 1,2 3 --seconds -1", "at least 0"),
        ("4 1,2 3 --seconds nan", "at least 0"),
        ("4 1,2 3 --threads 0", "positive integer"),
        ("4 1,2 3 --jsn", "--jsn"),
        ("4 1,2 3 --json --export gap", "not allowed with"),
        ("4 1,2 3 --limit size=5", "matrix_entries=1e9"),
        ("4 1,2 3 --scheduler ''", "must be an address"),
        ("4096 2,3,5 30", "[16781313, 21] code is too large"),
        ("65536 1,2,3,5 10^9", "pass --limit monomials=N"),
        ("--json table 4 1,2 3", "'table' must come first"),
        ("table 4 1,2", "give FIELDS WEIGHTS DEGREES"),
        ("table 4,6 1,2 3", "prime power, not 6"),
        ("table 5,6,7 1,2 3", "prime power, not 6"),
        ("table 14..15 1,2 3", "prime power, not 14"),
        ("table 4 1,2 3 4", "weights must be vectors"),
        ("table 4 1,2 6..1", "must not end before it starts"),
        ("table 4 1,2 1:6", "must be an integer, not '1:6'"),
        ("table 4 1,2 1..10^12", "pass --limit table_rows=N"),
        ("table 4 1..999,1..999,1..999 1", "pass --limit table_rows=N"),
    ],
)
def test_bad_input_gets_one_line(run, line, message):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith("sage_wprm: error: ") and message in err


@pytest.mark.parametrize("words", [["--help"], ["table", "-h"], ["4", "x", "3"]])
def test_help_and_typing_errors_need_no_sage(words):
    result = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "sage_wprm", *words], capture_output=True, text=True
    )
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "argparse" in imported and not imported & {"sage", "numpy"}
    assert (result.returncode, "--checkpoint" in result.stdout) == ((2, False) if "x" in words else (0, True))


@pytest.mark.parametrize("command", ["", "table"])
def test_a_power_among_the_weights_is_not_read_in_silence(run, command):
    status, out, err = run(f"{command} 3 1,2^2 4")
    assert (status, out) == run(f"{command} 3 1,4 4")[:2] and "2^2 is read as 4" in err


def test_the_console_script_reads_the_arguments_of_the_process(monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["sage-wprm", "--version"])
    with pytest.raises(SystemExit, match="0"):
        main()
    assert capsys.readouterr().out == f"sage_wprm {sage_wprm.__version__}\n"


def test_the_zero_code_and_the_constants(run):
    assert "zero code\nweight hierarchy: ()" in run("3 2,3 1")[1]
    found = json.loads(run("3 2,3 -1 --json --seconds 1")[1])
    assert (found["dimension"], found["minimum_distance"], found["weight_hierarchy"]) == (0, None, [])
    assert "weight hierarchy: (4)" in run("3 2,3 0")[1]


def test_intervals_are_not_called_exact(run, no_theory):
    status, out, _ = run("7 3,4,5 28 --seconds 0")
    assert status == 0 and "bounds on the minimum distance: " in out and "not settled" in out
    assert "exact" not in out and "\nweight hierarchy" not in out
    found = json.loads(run("7 3,4,5 28 --seconds 0 --json")[1])
    assert (found["exact"], found["minimum_distance"], found["weight_hierarchy"]) == (False, None, None)
    assert (
        found["lower"][0]
        <= json.loads(run("7 3,4,5 28 --distance --json")[1])["minimum_distance"]
        <= found["upper"][0]
    )


def test_a_formula_needs_no_matrix_even_with_a_budget(run):
    assert f"minimum distance: {65536 * 65535}\n" in run("65536 1,1,1 2 --distance --seconds 1")[1]


def test_limit(run, set_limit):
    set_limit("matrix_entries", 10)
    assert run("4 2,3,5 30")[0] == 2
    assert run("4 2,3,5 30 --limit matrix_entries=1e3")[0] == 0 and limits.matrix_entries == 1000


def test_export(run):
    code = WPRMCode(4, (1, 2), 2)
    assert [run(f"4 1,2 2 --export {name}")[1] for name in ("gap", "magma")] == [
        gap_input(code),
        magma_input(code),
    ]


def test_checkpoint(run, tmp_path):
    path = tmp_path / "state.json"
    assert (
        run(f"4 2,3,5 30 --checkpoint {path}") == run(f"4 2,3,5 30 --checkpoint {path}") == run("4 2,3,5 30")
    )
    data = path.read_bytes()
    for line, reason in ("4 2,3,5 10", "another code"), ("table 4 2,3,5 10", "not the checkpoint of a table"):
        status, _, err = run(f"{line} --checkpoint {path}")
        assert status == 2 and reason in err and path.read_bytes() == data


@pytest.mark.parametrize("place", ["__init__", "_theory_steps", "run"])
def test_ctrl_c_at_any_stage_prints_true_bounds(run, monkeypatch, no_theory, place):
    def interrupt(*arguments, **options):
        raise KeyboardInterrupt

    hierarchy = naive.hierarchy(naive.wprm(naive.GF(3), (3, 4, 5), 13))
    monkeypatch.setattr(Searches if place == "run" else Problem, place, interrupt)
    status, out, _ = run("3 3,4,5 13 --json")
    found = json.loads(out)
    assert (status, found["interrupted"], found["exact"]) == (130, True, False)
    assert all(a <= d <= b <= 13 for a, d, b in zip(found["lower"], hierarchy, found["upper"], strict=True))


def stopped(line, path, has_started, how):
    """Start the command, and send it a signal once its checkpoint shows that it is at work."""
    command = [sys.executable, "-c", WITHOUT_THEORY, *line.split(), "--threads", "1", "--checkpoint", path]
    # A test run in the background would hand down that Ctrl-C is ignored.
    options = {"text": True, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options) as process:
        try:
            while not (path.exists() and has_started(json.loads(path.read_text()))):
                assert process.poll() is None, process.stderr.read()
                time.sleep(0.02)
            process.send_signal(how)
            return *process.communicate(timeout=60), process.returncode
        finally:
            process.kill()


def test_a_real_ctrl_c(tmp_path):
    out, err, status = stopped("16 3,4,5 60", tmp_path / "state", bool, signal.SIGINT)
    assert status == 130 and "bounds on the weight hierarchy: (" in out
    assert "Traceback" not in err and err.endswith("goes on from the checkpoint\n")


def test_a_table_goes_on_after_kill_9(run, tmp_path, computed):
    path, line = tmp_path / "rows", "table 16 3,4,5 3,4,60,5 --seconds "
    assert stopped(line + "600", path, lambda content: len(content["results"]) >= 4, signal.SIGKILL)[2] == -9
    resumed = run(f"{line} 0 --checkpoint {path}")
    assert {task.degree for task in computed} == {60, 5}
    assert resumed[1].splitlines()[-1] == run(f"{line} 0")[1].splitlines()[-1] and resumed[1].count("\n") == 6


def test_ctrl_c_prints_the_finished_rows_and_keeps_an_older_output(run, tmp_path, monkeypatch):
    from sage_wprm.applications.tables import sweep, tasks

    def interrupted(request, compute=tasks.compute):
        if request.task.degree == 3:
            raise KeyboardInterrupt
        return compute(request)

    expected, path = parameter_table(3, (1, 1, 1), [1, 2]).to_csv(), tmp_path / "old.csv"
    path.write_text("old")
    monkeypatch.setattr(tasks, "compute", interrupted)
    monkeypatch.setattr(sweep, "_interrupted", {})
    assert run(f"table 3 1,1,1 1..4 --output {path}") == (
        130,
        expected,
        "sage_wprm: interrupted after 2 of 4 rows\n",
    )
    assert path.read_text() == "old"


def test_table(run, tmp_path):
    table = parameter_table([4, 5, 7], [(1, 1), (2, 3)], [2, 6], hierarchy=True, hull=True, subfields=True)
    line = "table 4..7 1,1 2,3 2,6 --hierarchy --hull --subfields"
    assert run(line) == (0, f"{table}\n", "")
    assert (
        run(f"{line} --json")[1] == table.to_json() and run(f"{line} --format latex")[1] == table.to_latex()
    )
    assert run(f"{line} --output {tmp_path}/t.CSV") == (0, "", "")
    assert (tmp_path / "t.CSV").read_text() == table.to_csv()
    for name, text in ("t.tsv", table.to_csv(delimiter="\t")), ("t.html", table._repr_html_() + "\n"):
        assert run(f"{line} --output {tmp_path / name}")[0] == 0 and (tmp_path / name).read_text() == text
    assert "does not exist" in run(f"{line} --output {tmp_path}/no/t.csv")[2]
    assert "must not be the file" in run(f"{line} --output {tmp_path}/t --checkpoint {tmp_path}/t")[2]


def test_a_failed_row_gives_status_1(run):
    status, out, err = run("table 3,4096 2,3,5 30 --format csv")
    assert [bool(row["error"]) for row in csv.DictReader(out.splitlines())] == [False, True]
    assert status == 1 and "1 of 2 rows" in err and "--limit matrix_entries" in err


def test_scheduler(run, cluster, no_theory):
    for line in "5 3,4,5 22", "table 5 3,4,5 22,25 --seconds 60":
        before = cluster.scheduler.n_tasks
        assert run(f"{line} --scheduler {cluster.scheduler_address}") == run(line)
        assert cluster.scheduler.n_tasks > before


def test_a_scheduler_that_does_not_answer(run):
    dask = pytest.importorskip("distributed") and pytest.importorskip("dask")
    with socket.socket() as unused, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        unused.bind(("127.0.0.1", 0))
        for address in f"tcp://127.0.0.1:{unused.getsockname()[1]}", "no-such-scheme://":
            status, _, err = run(f"4 2,3,5 30 --scheduler {address}")
            assert status == 2 and "cannot reach a Dask scheduler" in err and err.count("\n") == 1


def test_a_scheduler_without_dask(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, _, err = run("4 2,3,5 30 --scheduler no-such-scheme://")
    assert status == 2 and "sage_wprm[dask]" in err


def test_every_size_limit_has_its_name_listed():
    assert set(limits._NAMES) == {name for name, value in vars(limits).items() if isinstance(value, int)}


def test_a_file_in_place_of_weights_and_degree(run, tmp_path, monkeypatch):
    """The simplex and Hamming codes of length 7 (Wei), and the tetracode."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "simplex").write_text("1010101\n0110011\n0001111\n")
    (tmp_path / "G.csv").write_text("1,0,1,1\n0,1,1,2\n")
    assert run("simplex")[1].endswith("minimum distance: 4\nweight hierarchy: (4, 6, 7)\n")
    found = json.loads(run("2 simplex --checks --json")[1])
    assert (found["file"], found["checks"], found["weight_hierarchy"]) == ("simplex", True, [3, 5, 6, 7])
    assert run("3 G.csv") == run("G.csv 'GF(3)'") and "hierarchy: (3, 4)" in run("3 G.csv")[1]
    assert "C_field := GF(3)" in run("3 G.csv --export magma")[1]
    for line, message in (
        ("G.csv", "line 2: the entry '2'"),
        ("3 H.csv", "No such file"),
        ("4 1,2 3 --checks", "a file"),
    ):
        status, _, err = run(line)
        assert status == 2 and message in err


def test_comparisons(run, tmp_path):
    path = tmp_path / "best.csv"
    path.write_text("q,n,k,d,source,date\n5,31,6,20,Grassl,2024\n")
    assert "best known: d = 20 (Grassl, 2024)" in run(f"5 1,1,1 2 --distance --best-known {path}")[1]
    assert json.loads(run("5 1,1,1 1 --compare --json")[1])["comparison"]["verdict"] == "optimal"
    table = parameter_table(5, (1, 1, 1), [1, 2], affine=False).compare_distances(path)
    line = f"table 5 1,1,1 1,2 --no-affine --best-known {path} --label tab:a --caption Planes"
    assert run(f"{line} --format latex")[1] == table.to_latex(caption="Planes", label="tab:a")
    assert "are for LaTeX" in run(line)[2]


def test_the_distance_from_the_checkpoint_of_a_hierarchy(run, tmp_path, no_theory):
    path, hierarchy = tmp_path / "state", naive.hierarchy(naive.wprm(naive.GF(3), (3, 4, 5), 13))
    run(f"3 3,4,5 13 --seconds 0 --checkpoint {path}")
    status, out, err = run(f"3 3,4,5 13 --distance --checkpoint {path}")
    assert status == 0 and out.endswith(f"\nminimum distance: {hierarchy[0]}\n") and "not saved" in err
    assert f"weight hierarchy: {hierarchy}" in run(f"3 3,4,5 13 --checkpoint {path}")[1]
    assert run(f"3 3,4,5 13 --distance --seconds 0 --checkpoint {path}") == (0, out, "")
    assert json.loads(path.read_text())["task"] == "weight hierarchy"
    assert "another code" in run(f"3 3,4,5 16 --distance --checkpoint {path}")[2]


def test_timeout(run, no_theory):
    """Without the limit, neither command would end."""
    status, out, _ = run("16 3,4,5 60 --timeout 0.2 --threads 1")
    assert status == 0 and "bounds on the weight hierarchy" in out
    status, out, _ = run("table 16 3,4,5 60 --seconds inf --timeout 0.2 --threads 1")
    assert status == 0 and ".." in out
    assert run("4 2,3,5 30 --timeout 600") == run("4 2,3,5 30")


@pytest.mark.parametrize("code", ["4 2,3,5 30", "7 1,1,1 2", "3 G.txt", "3 G.txt --checks", "3 2,3 1"])
def test_a_certificate_proves_what_is_printed(run, tmp_path, monkeypatch, code):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "G.txt").write_text("1 0 1 1 0\n0 1 1 2 2\n")
    status, out, _ = run(f"{code} --json --certificate proof.json")
    assert (status, out) == run(f"{code} --json")[:2] and verdict(tmp_path / "proof.json")[0] == 0
    assert json.loads((tmp_path / "proof.json").read_text())["lower"] == json.loads(out)["lower"]
    assert "must not be the file of the matrix" in run("3 G.txt --certificate ./G.txt")[2]


def test_explain(run):
    status, out, _ = run("4 2,3,5 30 --explain 1 --explain 12")
    assert status == 0 and out.startswith(run("4 2,3,5 30")[1])
    assert "\nd_1(C) = 2" in out and "\nd_12(C) = 14" in out
    assert json.loads(run("4 2,3,5 30 --distance --explain 1 --json")[1])["explanations"]["1"].startswith(
        "d_1(C) = 2"
    )
