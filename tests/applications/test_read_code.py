import gzip
import io
import json
import pickle
import zipfile
from pathlib import Path
from random import Random

import naive
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import GF, LinearCode, matrix
from scipy import io as scipy_io
from scipy import sparse

from sage_wprm import SizeLimitError, WPRMCode, gap_input, magma_input, read_code

# isort: split
from sage.misc.latex import latex

DATA = Path(__file__).parents[1] / "data"
ROWS = [[1, 0, 0, 1, 1], [0, 1, 0, 1, 0], [0, 0, 1, 0, 1]]
FIELDS = [GF(2), GF(3), GF(4), GF(7), GF(9), GF(9, "i", modulus=[1, 0, 1]), GF(16, "a"), GF(257)]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """Return the rows of the code in a file with this content."""
    folder = tmp_path_factory.mktemp("files")

    def rows(content, field=None, name="code", **options):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return [
            list(naive.numbers(row)) for row in read_code(folder / name, field, **options).generator_matrix()
        ]

    return rows


def saved(write, *arguments, **options):
    file = io.BytesIO()
    write(file, *arguments, **options)
    return file.getvalue()


def joined(rows, separator, line="{}\n"):
    return "".join(line.format(separator.join(map(str, row))) for row in rows)


def sage_matrix(field, rows):
    p, a = field.characteristic(), field.gen()
    return matrix(
        field, [[sum(x // p**i % p * a**i for i in range(field.degree())) for x in r] for r in rows]
    )


def alist(rows, is_padded=True):
    sides = [[list(np.flatnonzero(line) + 1) for line in side] for side in (np.transpose(rows), rows)]
    most = [max(map(len, side)) for side in sides]
    lists = [
        line + [0] * (size - len(line)) * is_padded
        for side, size in zip(sides, most, strict=True)
        for line in side
    ]
    return joined([map(len, sides), most, *(map(len, side) for side in sides), *lists], " ")


TEXTS = {
    "spaces": lambda field, rows: joined(rows, "  ", " {} \n"),
    "commas": lambda field, rows: joined(rows, ", "),
    "semicolons": lambda field, rows: joined(rows, ";", ";{};;\n"),
    "tabs": lambda field, rows: joined(rows, "\t"),
    "quoted": lambda field, rows: joined(rows, '","', '"{}"\n'),
    "decimal commas": lambda field, rows: joined(rows, ",0;", "{},0\n"),
    "header": lambda field, rows: joined([[f"x{j}" for j in range(len(rows[0]))], *rows], ","),
    "pandas": lambda field, rows: joined(
        [["", *range(len(rows[0]))], *([i, *r] for i, r in enumerate(rows))], ","
    ),
    "R": lambda field, rows: joined(
        [['""', *(f'"V{j}"' for j in range(len(rows[0])))], *([f'"{i}"', *r] for i, r in enumerate(rows, 1))],
        ",",
    ),
    "savetxt": lambda field, rows: saved(np.savetxt, rows).decode(),
    "list": lambda field, rows: f"G = matrix(GF({field.order()}), {rows})",
    "flat list": lambda field, rows: (
        f"G := Matrix(GF({field.order()}), {len(rows)}, {len(rows[0])},\n{sum(rows, [])});"
    ),
    "tuples": lambda field, rows: str(sage_matrix(field, rows).rows()),
    "JSON": lambda field, rows: json.dumps({"q": int(field.order()), "rows": rows}, indent=2),
    "Mathematica": lambda field, rows: str(rows).replace("[", "{").replace("]", "}"),
    "MATLAB": lambda field, rows: "G = [" + joined(rows, " ", "{};\n")[:-2] + "];",
    "NumPy": lambda field, rows: np.array2string(np.array(rows), max_line_width=12),
    "NumPy's repr": lambda field, rows: repr(np.array(rows, dtype=np.uint16)),
    "Sage": lambda field, rows: "sage: G\n" + sage_matrix(field, rows).str(),
    "LaTeX": lambda field, rows: str(latex(matrix(rows))),
    "GAP": lambda field, rows: gap_input(LinearCode(sage_matrix(field, rows))),
    "Magma": lambda field, rows: magma_input(LinearCode(sage_matrix(field, rows))),
    "MatrixMarket": lambda field, rows: saved(scipy_io.mmwrite, sparse.coo_matrix(rows)).decode(),
    "dense MatrixMarket": lambda field, rows: saved(scipy_io.mmwrite, np.array(rows, dtype=float)).decode(),
}
ARRAYS = {
    "npy": lambda field, rows: saved(np.save, np.array(rows)),
    "floats by columns": lambda field, rows: saved(np.save, np.asfortranarray(rows, dtype=">f4")),
    "npz": lambda field, rows: saved(np.savez_compressed, G=rows),
    "csr": lambda field, rows: saved(sparse.save_npz, sparse.csr_matrix(rows), compressed=False),
    "coo": lambda field, rows: saved(sparse.save_npz, sparse.coo_matrix(rows)),
    "gzip": lambda field, rows: gzip.compress(TEXTS["MatrixMarket"](field, rows).encode()),
}
SAVINGS = [
    str.encode,
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.replace("\n", "\r").encode("utf-16"),
    lambda text: ("\n\n" + text.replace("\n", "\n\n")).encode(),
    lambda text: f"Table 2: San-José's [24, 12, 8] code\n# 1 0 1\n\n{text}\n".encode("cp1252"),
]


def random_rows(field, seed):
    random = Random(seed)
    k, extra = random.randint(1, 4), random.randint(2, 5)
    return [[int(i == j) for j in range(k)] + random.choices(range(field.order()), k=extra) for i in range(k)]


@pytest.mark.parametrize("form", TEXTS | ARRAYS)
def test_each_format_over_each_field(read, form):
    for seed, field in enumerate(FIELDS):
        rows = random_rows(field, f"{form} {seed}")
        content = (TEXTS | ARRAYS)[form](field, rows)
        for save in SAVINGS if form in TEXTS else [bytes]:
            assert read(save(content), field) == rows, save(content)


@pytest.mark.parametrize(
    "text",
    [
        "10011\n01010\n00101",
        "G = 10011\n    01010\n    00101",
        '["10011", "01010", "00101"]',
        "1. 1 0 0 1 1\n2. 0 1 0 1 0\n3. 0 0 1 0 1",
        r"\begin{pmatrix} 1&0&0&1&1 \\ 0&1&0&1&0 \\ 0&0&1&0&1 \end{pmatrix}",
        "100 11\n010 10\n001 01",
        "[1 0 0|1 1]\n[-----+---]\n[0 1 0|1 0]\n[0 0 1|0 1]",
        "G = [1 0 0 1 1]\n    [0 1 0 1 0]  % second\n    [0 0 1 0 1]",
        "[5, 3, 2] Linear Code over GF(2)\nGenerator matrix:\n[1 0 0\n 1 1]\n[0 1 0\n 1 0]\n[0 0 1\n 0 1]",
        "[[5,1,2]] code\nG\n(1, 0, 0, 1, 1),\n(0, 1, 0, 1, 0),\n(0, 0, 1, 0, 1)\nSource: Table 3",
        "sep=;\nMy code;;;;\n;;;;\nTRUE;FALSE;FALSE;TRUE;TRUE\n0;1;0;1;0\n0;0;1;0;1\n;;;;",
        "| a | b | c | d | e |\n|---|---|---|---|---|\n| 1 | 0 | 0 | 1 | 1 |\n|0|1|0|1|0|\n|0|0|1|0|1|",
        "/* 1 1\n1 1 */\n１，０，０，１，１\n0,\u00a01,0,1,0\n0,0,1,0,1 // last",
        alist(ROWS),
        "LDPC code\n" + alist(ROWS, is_padded=False),
        "%%MatrixMarket matrix coordinate pattern general\n3 5 7\n1 1\n1 4\n1 5\n2 2\n2 4\n3 3\n3 5",
    ],
)
def test_binary_matrices_need_no_field(read, text):
    assert read(text) == ROWS


def test_signs_powers_and_symmetry(read):
    assert read("1 0 −1\n0 1 -2", 5) == [[1, 0, 4], [0, 1, 3]]
    assert read("[1 0 w^2 w^3]\n[0 1 w w + 1]", 4) == [[1, 0, 3, 1], [0, 1, 2, 3]]
    assert read("1 $.1 $.1^2", 4) == [[1, 2, 3]]
    assert read("%%MatrixMarket matrix coordinate integer symmetric\n2 2 2\n1 1 1\n2 1 2", 3) == [
        [1, 2],
        [2, 0],
    ]
    assert read("%%MatrixMarket matrix array integer skew-symmetric\n2 2\n1", 3) == [[0, 2], [1, 0]]
    assert read(f"1 {2**89 - 2}", 2**89 - 1) == [[1, 2**89 - 2]]


def test_checks_and_dependent_rows(tmp_path):
    path, space = tmp_path / "H.txt", sage_matrix(GF(4), [[1, 0, 2, 3], [0, 1, 1, 1]]).row_space()
    path.write_text("1 0 2 3\n0 1 1 1\n1 1 3 2\n0 0 0 0")
    assert naive.span(read_code(path, 4)) == space
    code = read_code(str(path), 4, checks=True)
    assert naive.span(code) == naive.dual(space) and pickle.loads(pickle.dumps(code)) == code
    assert code.weight_hierarchy() == naive.hierarchy(naive.dual(space))


@pytest.mark.parametrize("name", ["export-1.g", "export-1.m"])
def test_an_export_brings_its_field(name):
    for field in None, 9, FIELDS[5]:
        code = read_code(DATA / name, field)
        assert code.base_field().modulus().list() == [1, 0, 1]
        assert [naive.numbers(row) for row in code.generator_matrix()] == [(1, 0, 3), (0, 1, 4)]
    for field, message in (GF(9), r"modulus x\^2 \+ 1, not"), (3, r"over GF\(9\), not over GF\(3\)"):
        with pytest.raises(ValueError, match=message):
            read_code(DATA / name, field)


@pytest.mark.parametrize("export", [gap_input, magma_input])
def test_exports_of_long_and_zero_codes_read_back(export, tmp_path):
    for code in WPRMCode(8, (1, 2, 3), 4), WPRMCode(4, (2, 3), 1), WPRMCode(3, (2, 3), 1):
        (tmp_path / "code").write_text(export(code, "D", description="\nD_matrix := [[1]];; # GF(5)"))
        assert read_code(tmp_path / "code") == code


MARKET = "%%MatrixMarket matrix coordinate integer general\n"
REFUSED = [
    ("", 2, "no rows of numbers"),
    ("Generator matrix\n", 2, "no rows of numbers"),
    ("1 0 1\n\n0 1\n1 1 1", 2, "line 3: this row has 2 entries, but others have 3"),
    ("2 3\n1 0 1\n0 1 1", 5, "line 1: this row has 2 entries"),
    ("[[1, 0, 1],\n [0, 1]]", 2, r"line \d: this row has \d entries"),
    ("1 0 4\n0 1 1", 4, r"line 1: the entry '4' is not in GF\(4\), whose elements are written 0 to 3"),
    ("1 0 10\n0 1 11", 2, "line 1: the entry '10' is not in GF"),
    ("1 0 -1", 4, "'-1' is not in GF"),
    ("1 0 1\n0 1 2", None, "line 2: the entry '2' is not 0 or 1, so the field must be given"),
    ("Code over GF(3)\n1 0 1", None, r"line 1: it speaks of GF\(3\)"),
    ("1 0 0.5", 3, "'0.5' is not an integer"),
    ("1;0;0,5", 3, "'0.5' is not an integer"),
    ("1,,1\n0,1,1", 2, "line 1: an entry is missing"),
    (",0,1\n0,1,1\n1,1,1,1", 2, "line"),
    ("1 O 1\n0 1 1", 4, "line 1: the entry 'O' is not an integer"),
    ("1 nan 1\n0 1 1", 2, "line 1: '1 nan 1' could be a row or a title"),
    ("0,1,1\n#N/A,0,1", 2, "line 2"),
    ("first: 1 0 0 1\n0 1 1 0", 2, "line 1"),
    ("c1,c2,c3\n1,0,\n0,1,", 2, "line 1: the column 'c3' has no entries"),
    ("c1,c2,note\n1,0,first\n0,1,second", 2, "line 2: '1 0 first' has text among its entries"),
    ("1 0 1; 0 1 1", 2, "line 1: if ';' ends a row"),
    ("[ [ Z(2)^0, 0*Z(2) ] ]", 2, "GAP's elements"),
    ("matrix(GF(2), 2, 2, [1, 0, 1])", 2, "line 1: a 2 x 2 matrix is announced, but 3 entries follow"),
    ("1 0 a", 5, "prime field"),
    ("1 a b", 4, "called both a and b"),
    ("1 a 2", 4, "ambiguous"),
    ("1 1.000", 1009, "could mean 1 or 1000"),
    ("1012\n0111", 13, "need separators"),
    ("01 00\n00 01", 2, "one entry or several"),
    ("[1 0 1\n0 1 1]", 2, "one row or several"),
    ("1 0 1\nParity checks\n0 1 0", 2, "line 2: 'Parity checks' stands between the rows"),
    ("G = [[1, 0]]\nH = [[0, 1]]", 2, "line 2: a second matrix"),
    ("[[1, 0, 1],\n [0, 1, 1],\n [1, 1,", 2, "line 1"),
    ("[[1 0 ... 1]\n [0 1 ... 1]]", 2, "abridged"),
    ("row,c1,c2\n1,1,0\n2,0,1\n3,1,1", 5, "seems to number the rows"),
    ("[[1, 0], [0, __import__('os').getpid()]]", 2, "cannot read"),
    (MARKET + "2 2 2\n1 1 1", 2, "line 2: 2 entries are announced here, but 1 follow"),
    (MARKET + "2 2 2\n1 1 1\n1 1 1", 3, r"line 4: the position \(1, 1\) is given twice"),
    (MARKET + "2 2 1\n0 1 1", 2, "line 3: .* is outside the 2 x 2 matrix"),
    (MARKET + "% note\n2 2 1\n1 1 1.5", 3, "line 4: the entry '1.5'"),
    (MARKET.replace("integer", "complex") + "1 1 0", 2, "line 1: .* cannot be read"),
    (alist(ROWS).replace("\n3 5 0\n", "\n3 4 0\n"), 2, "line 12: row 3 does not agree"),
    (alist(ROWS)[:-6], 2, "announce 8 lists, but 7 follow"),
    ((DATA / "export-1.g").read_text().replace("[1, 0, 1]", "[2, 0, 1]"), None, "not monic and irreducible"),
    ((DATA / "export-1.g").read_text().replace("1, 4]", "1, 9]"), None, "line 10: the entry '9'"),
    ((DATA / "export-1.m").read_text()[:-30], None, "cut short"),
    (saved(np.save, np.array([[1, 0], [0, 7]])), 5, "in row 2 and column 2, the entry '7'"),
    (
        saved(sparse.save_npz, sparse.csc_matrix([[1, 0.5], [0, 1]])),
        5,
        "in row 1 and column 2, the entry '0.5'",
    ),
    (saved(np.save, np.array([1, 0])), 2, "not a matrix"),
    (saved(np.save, np.array([[GF(2)(1)]], dtype=object)), 2, "pickled"),
    (saved(np.savez, G=ROWS, H=ROWS), 2, r"several arrays \(G, H\)"),
    (saved(np.savez, format="csr", shape=[1, 2], data=[1], indices=[9], indptr=[0, 1]), 2, "damaged"),
    (
        saved(lambda file: zipfile.ZipFile(file, "w").writestr("xl/workbook.xml", "")),
        2,
        "save the sheet as CSV",
    ),
    (pickle.dumps(ROWS), 2, "not a text file"),
]


@pytest.mark.parametrize("content, field, message", REFUSED, ids=[message for _, _, message in REFUSED])
def test_a_bad_file_gets_its_line_and_cause(read, content, field, message):
    with pytest.raises(ValueError, match=message):
        read(content, field)


def test_a_declared_size_is_refused_before_anything_is_allocated(read):
    size = 10**7
    header = {"descr": "<i8", "fortran_order": False, "shape": (size, size)}
    for content, name in (
        (f"{MARKET}{size} {size} 0", "code"),
        (f"{MARKET}0 {size**2} 0", "code"),
        (f"{size} {size}\n1 1\n1\n1", "code.alist"),
        (f"C_field := GF(2);\nC_matrix := Matrix(C_field, {size}, {size}, [C_field |]);", "code"),
        (saved(np.lib.format.write_array_header_1_0, header), "code"),
        (saved(sparse.save_npz, sparse.coo_matrix((size, size))), "code"),
    ):
        with pytest.raises(SizeLimitError, match="matrix_entries"):
            read(content, name=name)


def test_a_file_that_unpacks_past_the_limit(read, set_limit):
    set_limit("matrix_entries", 1000)
    with pytest.raises(SizeLimitError, match="in bytes"):
        read(gzip.compress(b"0 " * 1000))


def test_bad_arguments(tmp_path):
    with pytest.raises(TypeError, match="path must be a path"):
        read_code(ROWS)
    with pytest.raises(TypeError, match="checks must be True or False"):
        read_code(DATA / "export-1.g", checks="no")
    with pytest.raises(FileNotFoundError):
        read_code(tmp_path / "missing")


@settings(max_examples=400)
@given(st.sampled_from([*TEXTS, *ARRAYS, "alist"]), st.sampled_from(FIELDS[:3]), st.integers(0, 10**6))
def test_a_damaged_file_is_read_or_refused_with_a_message(read, form, field, seed):
    random, rows = Random(seed), random_rows(field, seed)
    content = alist(rows) if form == "alist" else (TEXTS | ARRAYS)[form](field, rows)
    damaged = bytearray(content.encode() if form not in ARRAYS else content)
    for _ in range(random.randint(1, 3)):
        start = random.randint(0, len(damaged))
        inserted = random.choices(b'0129 ,;\n[]()-+.e^a#%"\0\xff', k=random.choice([0, 1, 1, 9]))
        damaged[start : start + random.choice([0, 1, 1, 5, 10**6])] = inserted
    try:
        found = read(bytes(damaged), field)
    except ValueError as error:
        assert isinstance(error, SizeLimitError) or str(error).startswith("cannot read ")
    else:
        assert all(0 <= x < field.order() for row in found for x in row)


@settings(max_examples=300)
@given(
    st.sampled_from(["spaces", "commas", "semicolons", "tabs", "list", "MATLAB", "Sage", "header", "LaTeX"]),
    st.sampled_from(["", "7", "0.5", "x", "?", "O", "1 1", "nan", "NA", "#REF!", "1e9", "-", "01-Jan"]),
    st.integers(0, 2),
    st.integers(0, 4),
)
def test_one_bad_entry_is_never_passed_over(read, form, entry, i, j):
    rows = [list(row) for row in ROWS]
    rows[i][j] = 5
    text = TEXTS[form](GF(7), rows).replace("5", entry).replace("GF(7)", "GF(3)")
    with pytest.raises(ValueError, match=r"line \d"):
        read(text, 3)
