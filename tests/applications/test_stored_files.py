"""The files in ``tests/data`` were written by release 0.1.0. They keep their meaning; never rewrite them."""

import json
import pickle
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from naive import GF

from sage_wprm import Interval, parameter_table, read_table
from sage_wprm.applications.command_line.main import main

DATA = Path(__file__).parents[1] / "data"
SWEEP = [3, 4], [(1, 1, 1), (2, 3), (2,)], [1, 3]
COLUMNS = {"hierarchy": True, "hull": True, "subfields": True, "seconds": 60}
WRITERS = {
    "table-1-commas.csv": lambda table: table.to_csv(),
    "table-1-semicolons.csv": lambda table: table.to_csv(delimiter=";", decimal=","),
    "table-1-tabs.csv": lambda table: table.to_csv(delimiter="\t"),
    "table-1.json": lambda table: table.to_json(),
}


@pytest.fixture(scope="module")
def table():
    return parameter_table(*SWEEP, **COLUMNS)


@pytest.mark.parametrize("name", WRITERS)
def test_tables_are_written_as_before(table, name):
    assert WRITERS[name](table) == (DATA / name).read_text()


@pytest.mark.parametrize("name", WRITERS)
def test_tables_open(table, name):
    assert read_table(DATA / name) == table and repr(read_table(DATA / name)) == repr(table)


@pytest.mark.parametrize("name, modulus", [("table-1-open.csv", [2, 2, 1]), ("table-1-open.json", [1, 0, 1])])
def test_intervals_and_failures_open(name, modulus):
    """Release 0.1.0 did not write the modulus in CSV."""
    found = read_table(DATA / name)
    assert [row.distance for row in found] == [72, Interval(55, 56), Interval(45, 48), None, None, None]
    assert found[0].field.modulus().list() == modulus and found[1].affine == (81, 7, Interval(55, 56))
    assert found[3].error.startswith("SizeLimitError: the list of points")


def test_the_checkpoint_of_a_table_opens(table, tmp_path, computed):
    path = shutil.copy(DATA / "table-1-checkpoint.json", tmp_path)
    assert parameter_table(*SWEEP, **COLUMNS, checkpoint=path) == table and computed == []


def test_the_command_prints_the_same_json(capsys):
    assert main(["4", "2,3,5", "30", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == json.loads((DATA / "command-1-code.json").read_text())


def test_the_pickle_of_a_row_opens():
    try:
        row = pickle.loads((DATA / "table-1-row.pickle").read_bytes())
    except (TypeError, ValueError, NotImplementedError):
        pytest.skip("it holds passagemath's own pickle of a field, which this Sage cannot open")
    # On another Sage, its field is not the same object as GF(7).
    assert replace(row, field=GF(row.field.order())) == parameter_table(7, (1, 2, 3), 4)[0]
