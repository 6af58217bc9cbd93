import csv
import io
import json
import pickle
from dataclasses import replace
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import GF

from sage_wprm import Interval, ParameterTable, SizeLimitError, parameter_table, read_table

# isort: split
from sage.rings.integer import Integer

COLUMNS = {"hierarchy": True, "hull": True, "subfields": True}


def between(lower, upper):
    return Interval(Integer(lower), Integer(upper))


@pytest.fixture(scope="module")
def table():
    rows = list(parameter_table([3, 4], [(1, 1, 1), (2,)], [-1, 2], **COLUMNS))
    rows[1] = replace(rows[1], distance=between(5, 7), hierarchy=None, error='=1+2, "quoted"; é')
    return ParameterTable(rows, hierarchy=True, hull=True)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "table"

    def table_of(content):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path)

    return table_of


def resaved(table, change=lambda rows: rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(change(list(csv.reader(io.StringIO(table.to_csv())))))
    return text.getvalue()


SAVINGS = {
    "as written": lambda table: table.to_csv(),
    "JSON": lambda table: table.to_json(),
    "JSON on Windows": lambda table: json.dumps(json.loads(table.to_json()), indent=1).encode("utf-16"),
    "Excel": lambda table: ("sep=;\r\n" + resaved(table, delimiter=";")).encode("cp1252"),
    "Unicode text": lambda table: resaved(table, delimiter="\t").encode("utf-16"),
    "all quoted": lambda table: resaved(table, quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
    "title and notes": lambda table: resaved(
        table,
        lambda rows: [
            ["My codes", 2024],
            [],
            *rows[:3],
            [""] * 30,
            *rows[3:],
            ["Total", "", 8, 68],
            ["Run 3"],
        ],
    ),
    "columns moved": lambda table: resaved(table, lambda rows: [["", *row[::-1], "seen"] for row in rows]),
    "titles typed": lambda table: resaved(
        table, lambda rows: [[name.replace("_", " ").title() for name in rows[0]], *rows[1:]]
    ),
    "pandas": lambda table: resaved(
        table, lambda rows: [[f"{cell}.0" if cell.isdigit() else cell for cell in row] for row in rows]
    ),
    "two files": lambda table: table[:5].to_csv() + table[5:].to_csv(),
}


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_a_table_reads_back(table, read, save):
    found = read(save(table))
    assert found == table and found.to_json() == table.to_json()


def test_every_choice_of_columns_reads_back(table, read, tmp_path):
    (tmp_path / "best.csv").write_text("q,n,k,d,upper,source\n4,21,6,12,12,=notes\n")
    compared = table.compare_distances(tmp_path / "best.csv")
    for other in compared, compared.without("affine", "hull"), table.without("hierarchy", "subfields"):
        for copy in read(other.to_csv()), read(other.to_json()), pickle.loads(pickle.dumps(other)):
            assert copy == other and repr(copy) == repr(other)
    assert len(read(table[:0].to_csv())) == len(read(table[:0].to_json())) == 0


def test_a_modulus_of_ones_own_is_kept(read):
    table = parameter_table([GF(9, "i", modulus=[1, 0, 1]), 3], (1, 2), 2, hull=True)
    for text in table.to_csv(), table.to_json():
        assert read(text)[0].field.modulus().list() == [1, 0, 1] and read(text).to_json() == table.to_json()


@pytest.mark.parametrize("length", ["16,781,313", "16.781.313", "16 781 313", "16,781,313.00"])
def test_thousands(read, length):
    (row,) = read(f"field_order;weights;degree;length;dimension\n4.096;[1, 1, 1];1;{length};3")
    assert (row.field.order(), row.length) == (4096, 4096**2 + 4096 + 1)


HEADER = "field_order,weights,degree,length,dimension,distance_lower,distance_upper\n"


@pytest.mark.parametrize(
    "text, message",
    [
        ("", "no header with the columns field_order"),
        ("1,0,1\n0,1,1", "no header"),
        (HEADER + '3,"[1, 1]",1,5,2,3,3', "line 2: the length of this code is 4, not 5"),
        (HEADER + '3,"[1, 1]",2,4,2,3,3', "line 2: the dimension of this code is 3, not 2"),
        (HEADER + '6,"[1, 1]",1,7,2,3,3', "no field of order 6"),
        (HEADER + '3,"[1, 0]",1,4,2,3,3', "positive integers"),
        (HEADER + '3,"[1, 1]",1,4,2,3,2', "bounds 3 and 2"),
        (HEADER + '3,"[1, 1]",1,4,2,3', "distance_upper is missing"),
        (HEADER + '#REF!,"[1, 1]",1,4,2,3,3', "field_order must be an integer"),
        (HEADER + '3,"[1, 1]",1.000,4,2,3,3', "could be 1 or 1000"),
        (HEADER + '3,"[1, 1]",1,4,2,1.23E+12,3', "a spreadsheet has rounded it"),
        (HEADER + "3,[1, 1],1,4,2,3,3", "8 cells, but the header has 7"),
        (HEADER.replace("upper", "lower"), "two columns stand for distance_lower"),
        ('{"format": "sage_wprm table", "version": 1, "rows": [\n{"fi', "line 2: its JSON is cut short"),
        ('{"format": "sage_wprm table", "version": 2, "rows": []}', "upgrade"),
        ('{"format": "sage_wprm table", "version": 1, "rows": [3]}', "not those of a table"),
        ('{"format": "sage_wprm table", "version": 1, "rows": [{}]}', "in row 1, weights"),
        ('{"format": "sage_wprm table checkpoint"}', "it is a checkpoint"),
        ('{"format": "sage_wprm code"}', "its format is 'sage_wprm code'"),
    ],
)
def test_a_bad_table_gets_its_line_and_cause(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@settings(max_examples=200)
@given(st.booleans(), st.integers(0, 10**6))
def test_a_damaged_table_is_read_or_refused_with_a_message(table, read, is_json, seed):
    random, text = Random(seed), table.to_json() if is_json else table.to_csv()
    start = random.randint(0, len(text))
    inserted = "".join(random.choices('0129 ,;\n[]{}-.e"', k=random.randint(0, 2)))
    try:
        found = read(text[:start] + inserted + text[start + random.choice([0, 1, 1, 5, 10**6]) :])
    except ValueError as error:
        assert isinstance(error, SizeLimitError) or str(error).startswith("cannot read ")
    else:
        assert all(row.length == row.code().length() for row in found) and repr(found)


def test_joined_tables_have_each_code_once(table):
    whole = parameter_table([3, 4], (1, 1, 1), [1, 2, 3], **COLUMNS)
    parts = whole[:4].without("hull", "affine"), whole[2:].without("hierarchy"), whole[4:], whole[:2]
    assert parts[0].join(*parts[1:]) == whole and repr(parts[0] + parts[1] + whole) == repr(whole)
    (row,) = whole[1:2]
    first, second, third = (
        ParameterTable([replace(row, distance=between(*ends), hierarchy=None)])
        for ends in ((4, 7), (5, 9), (8, 9))
    )
    assert (first + second)[0].distance == between(5, 7)
    with pytest.raises(
        ValueError, match=r"contradict each other .* one has 4\.\.7 where the other has 8\.\.9"
    ):
        first + third
    with pytest.raises(TypeError, match="only tables"):
        whole.join(list(whole))


def test_the_affine_column_can_be_left_out(computed):
    table = parameter_table(4, (1, 2, 3), 6, affine=False)
    assert [task.kind for task in computed] == ["distance"]
    assert table == parameter_table(4, (1, 2, 3), 6).without("affine")
    for text in repr(table), table.to_csv(), table.to_json(), table.to_latex(), table._repr_html_():
        assert "affine" not in text
    with pytest.raises(ValueError, match="each column must be one of"):
        table.without("degree")


def test_a_label(table):
    assert "\\caption{}\n\\label{tab:a_1}\n" in table.to_latex(label="tab:a_1")
    for label in "", "a}\\input{b", "50%":
        with pytest.raises(ValueError, match="label must be made of"):
            table.to_latex(label=label)
