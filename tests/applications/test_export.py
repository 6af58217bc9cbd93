import json
import re
import shutil
import subprocess
from random import Random

import naive
import pytest
from hypothesis import given
from naive import GF, LinearCode, matrix
from strategies import FIELDS, random_code, randoms

from sage_wprm import SizeLimitError, WPRMCode, gap_input, magma_input

AWKWARD_FIELDS = [
    GF(16, "Z", modulus=[1, 1, 1, 1, 1]),  # The generator is not primitive, and has a name that GAP uses.
    GF(8, "end", modulus=[1, 0, 1, 1]),
    GF(256, "C", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1]),
    GF(7, modulus="primitive"),
    GF(257),
    GF(65537),
    GF(2**17, "b", modulus=[1, 0, 0, 0, 0, 1, *[0] * 11, 1]),
    GF(263**2, "b", modulus=[1, 0, 1]),
]
TEXT = 'a "line"; Print("run");\\\n# San-José */ $ \t ∑ \\'

# Prints an element as its coefficients in the powers of the root, by GAP's own linear algebra.
REPORT = """
SetPrintFormattingStatus("*stdout*", false);
report := function(code, rows, field, root)
  local prime, basis, digits;
  prime := PrimeField(field);
  basis := Basis(field, List([1 .. Dimension(field)], i -> root^(i - 1)));
  digits := mat -> List(mat, row -> List(row, x -> List(Coefficients(basis, x), IntFFE)));
  Print([Size(LeftActingDomain(code)), WordLength(code), Dimension(code), digits(rows),
    digits(GeneratorMat(code)),
    List(CoefficientsOfUnivariatePolynomial(MinimalPolynomial(prime, root)), IntFFE),
    List(code!.name, IntChar), Position([true, false], root = PrimitiveRoot(field))], "\\n");
end;;
"""


def run_gap(program):
    command = ["gap", "-q", "-b", "-A", "--quitonbreak"]
    return subprocess.run(command, input=program, capture_output=True, text=True, timeout=300)


def sample_codes():
    random = Random(1)
    found = [WPRMCode(GF(4), (2, 3, 5), 30), WPRMCode(GF(9), (2, 3), 1), WPRMCode(GF(3), (2, 3), 1)]
    found += [WPRMCode(GF(2), (1, 1), 5), WPRMCode(GF(8), (1, 2, 3), 4), WPRMCode(GF(4), (3,), 3)]
    found += [random_code(random, field, 6) for field in FIELDS]
    for field in AWKWARD_FIELDS:
        a = field.gen()
        found.append(LinearCode(matrix(field, [[1, a, 0, a**5 + 1], [0, -1, a**-1, a + 3]])))
    return found


@pytest.fixture(scope="module")
def read_back():
    """Each sample code with what GAP says about it. One GAP reads them all, since it is slow to start."""
    if not shutil.which("gap"):
        pytest.skip("needs GAP")
    codes, program = sample_codes(), 'Print(LoadPackage("guava"), "\\n");' + REPORT
    for code in codes:
        root = "x_root" if code.base_field().degree() > 1 else "One(x_field)"
        program += gap_input(code, "x", description=TEXT) + f"report(x, x_matrix, x_field, {root});\n"
    program += gap_input(WPRMCode(GF(4), (1, 1, 1), 2)) + "Print(MinimumDistance(C));\n"
    result = run_gap(program)
    if "true" not in result.stdout.splitlines():
        pytest.skip("needs a GAP that starts and loads GUAVA")
    assert (result.returncode, result.stderr) == (0, "")
    *lines, distance = result.stdout.splitlines()
    assert distance == "12"  # (q - d + 1) q, for conics in the plane.
    return list(zip(codes, map(json.loads, lines[-len(codes) :]), strict=True))


def from_digits(field, rows):
    return [[sum(c * field.gen() ** i for i, c in enumerate(digits)) for digits in row] for row in rows]


def test_gap_reads_the_same_matrix_and_code(read_back):
    for code, (order, length, dimension, rows, generator, modulus, *_) in read_back:
        field = code.base_field()
        assert (order, length, dimension) == (field.order(), code.length(), code.dimension())
        assert from_digits(field, rows) == [list(row) for row in code.generator_matrix()]
        assert naive.row_space(field, length, from_digits(field, generator)) == naive.span(code)
        if field.degree() > 1:
            assert modulus == field.modulus().list()


def test_gap_takes_its_own_generator_for_a_conway_modulus(read_back):
    conway = [answer[-1] for code, answer in read_back if code.base_field() in (GF(4), GF(8), GF(9))]
    assert conway and set(conway) == {1}


def test_gap_keeps_the_description_as_text(read_back):
    assert {bytes(answer[-2]).decode() for _, answer in read_back} == {TEXT}


def read_magma(program):
    """Evaluate the few statements that the export uses. Anything else in the program fails the match."""
    statements = re.sub(r"\s", "", re.sub("//.*", "", program))
    found = re.fullmatch(
        r"C_field(?::=GF\((\d+)\)|<C_root>:=ext<GF\((\d+)\)\|Polynomial\(GF\(\2\),\[([\d,]+)\]\)>);"
        r"C_matrix:=Matrix\(C_field,(\d+),(\d+),\[C_field\|"
        r"(?:([\d,]*)|&\+\[\(\(xdiv\2\^i\)mod\2\)\*C_root\^i:iin\[0\.\.(\d+)\]\]:xin\[([\d,]+)\])\]\);"
        r"C:=(LinearCode\(C_matrix\)|ZeroCode\(C_field,\5\));",
        statements,
    )
    prime, p, modulus, rows, columns, plain, top, coded, construction = found.groups()
    assert construction.startswith("Zero") == (rows == "0")
    p, numbers = int(prime or p), json.loads(f"[{coded or plain}]")
    digits = [[x // p**i % p for i in range(int(top) + 1)] if coded else [x] for x in numbers]
    return p, modulus and json.loads(f"[{modulus}]"), int(rows), int(columns), digits


def check_magma(code):
    field = code.base_field()
    p, modulus, rows, columns, digits = read_magma(magma_input(code, description=TEXT))
    assert p == field.characteristic()
    assert modulus == (field.modulus().list() if field.degree() > 1 else None)
    assert matrix(field, rows, columns, from_digits(field, [digits])[0]) == code.generator_matrix()


def test_magma_input_holds_the_same_matrix():
    for code in sample_codes():
        check_magma(code)


@given(randoms)
def test_magma_input_of_random_codes(random):
    check_magma(random_code(random, random.choice(FIELDS), random.randint(1, 30)))


@pytest.mark.parametrize("export", [gap_input, magma_input])
def test_programs_are_ascii_with_short_lines(export):
    code = WPRMCode(GF(16), (1, 1, 1), 1)
    assert max(map(len, export(code, description="").splitlines())) < 120
    program = export(code, description=TEXT + "\r\x00\u2028\ud800")
    assert program.isascii() and all(line.isprintable() for line in program.split("\n"))
    assert "\\\n" not in program
    assert program.count("\n") == export(code).count("\n")


@pytest.mark.parametrize("export", [gap_input, magma_input])
def test_bad_input(export, set_limit):
    code = WPRMCode(GF(4), (1, 2), 2)
    for name in ("", "my code", "C;", "1C", "C\n", "é"):
        with pytest.raises(ValueError, match="name must be an ASCII letter"):
            export(code, name)
    for name in ("end", "GF"):
        with pytest.raises(ValueError, match="uses itself"):
            export(code, name)
    with pytest.raises(TypeError, match="name must be a string"):
        export(code, 3)
    with pytest.raises(TypeError, match="description must be a string"):
        export(code, description=3)
    with pytest.raises(TypeError, match="code must be a linear code"):
        export(code.generator_matrix())
    set_limit("matrix_entries", 5)
    with pytest.raises(SizeLimitError):
        export(WPRMCode(GF(4), (1, 2), 4))


def test_names_of_gaps_library_are_refused_without_gap(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda *arguments, **options: None)
    code = WPRMCode(2, (1, 1), 1)
    for name in "Field", "Size", "List", "Z", "SL", "Dimension", "HammingCode", "MinimumDistance", "last":
        with pytest.raises(ValueError, match="GAP uses itself"):
            gap_input(code, name)
    assert all(f"\n{name} := " in gap_input(code, name) for name in ("C12", "size", "OurFirstCode"))


def test_an_installed_gap_is_asked_about_other_names(read_back):
    code = WPRMCode(2, (1, 1), 1)
    with pytest.raises(ValueError, match="GAP uses itself"):
        gap_input(code, "SylowSubgroup")
    assert "\nMyCode := " in gap_input(code, "MyCode")
