r"""
Linear codes as input for GAP and Magma.

An element `\sum c_i a^i` of `F_p[a] / (f)` is written as the integer `\sum c_i p^i`, and the program turns
it back with a root `a` of the same polynomial `f`. So nothing depends on the other system's default modulus.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any

from .._arrays import plain_field
from .._validation import as_code
from ..codes.descriptions import describe
from .reserved import is_reserved_in_gap, is_reserved_in_magma

_WIDTH = 76


def gap_input(code: Any, name: str = "C", *, description: str | None = None) -> str:
    """
    Return a GAP program that defines a linear code, with the package GUAVA.

    INPUT:

    - ``code`` -- linear code
    - ``name`` -- the variable that holds the code in GAP
    - ``description`` -- any text, which GUAVA prints as the name of the code (default: as Sage prints it)

    OUTPUT: a string of ASCII characters. For the name ``C`` it also defines ``C_field``, ``C_matrix`` (Sage's
    generator matrix, entry for entry) and, unless the field is prime, ``C_root``: the element of GAP's field
    that stands for Sage's generator. That is ``Z(q)`` if the modulus is the Conway polynomial.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, gap_input
        sage: print(gap_input(WPRMCode(GF(3), (1, 2), 2), description="a line"))
        LoadPackage("guava");;
        C_field := GF(3);;
        C_matrix := [
          [1, 1, 1, 0],
          [0, 1, 2, 1]
        ] * One(C_field);;
        C := GeneratorMatCode(C_matrix, "a line", C_field);;
    """
    field, rows = plain_field(as_code(code).base_field()), _rows(code, name, is_reserved_in_gap, "GAP")
    p, text = field.characteristic, _gap_string(_description(code, description))
    matrix = "[\n" + "".join(_wrapped(f"[{_joined(row)}],") + "\n" for row in rows).rstrip(",\n") + "\n]"
    lines = ['LoadPackage("guava");;']
    if field.degree == 1:
        lines.append(f"{name}_field := GF({p});;")
        matrix += f" * One({name}_field)"
    else:
        modulus = f"UnivariatePolynomial(GF({p}), [{_joined(field.modulus)}] * One(GF({p})))"
        lines += [
            f"{name}_field := GF({p}, {field.degree});;",
            f"{name}_root := Z({p}, {field.degree});;",
            f"if not IsZero(Value({modulus}, {name}_root)) then",
            f"  {name}_root := Minimum(RootsOfUPol({name}_field, {modulus}));;",
            "fi;",
            f"# The digits of an entry in base {p} are its coefficients in the powers of {name}_root.",
        ]
        element = f"ValuePol(CoefficientsQadic(x, {p}) * One({name}_field), {name}_root)"
        matrix = f"List({matrix}, row -> List(row,\n  x -> Zero({name}_field) + {element}))"
    lines.append(f"{name}_matrix := {matrix if rows else '[]'};;")
    if rows:
        lines.append(f"{name} := GeneratorMatCode({name}_matrix, {text}, {name}_field);;")
    else:
        lines += [f"{name} := NullCode({code.length()}, {name}_field);;", f"{name}!.name := {text};;"]
    return "\n".join(lines) + "\n"


def magma_input(code: Any, name: str = "C", *, description: str | None = None) -> str:
    """
    Return a Magma program that defines a linear code.

    INPUT:

    - ``code`` -- linear code
    - ``name`` -- the variable that holds the code in Magma
    - ``description`` -- any text, which becomes a comment (default: the code as Sage prints it)

    OUTPUT: a string of ASCII characters. For the name ``C`` it also defines ``C_field`` (with Sage's
    modulus), ``C_matrix`` (Sage's generator matrix, entry for entry) and, unless the field is prime, its
    generator ``C_root``.

    EXAMPLES::

        sage: from sage_wprm import magma_input
        sage: F.<i> = GF(9, modulus=[1, 0, 1])
        sage: print(magma_input(LinearCode(matrix([[1, i, 2*i + 1]]))))
        // "[3, 1] linear code over GF(9)"
        C_field<C_root> := ext<GF(3) | Polynomial(GF(3), [1, 0, 1])>;
        // The digits of an entry in base 3 are its coefficients in the powers of C_root.
        C_matrix := Matrix(C_field, 1, 3, [C_field |
          &+[((x div 3^i) mod 3) * C_root^i : i in [0..1]] : x in [
          1, 3, 7
        ]]);
        C := LinearCode(C_matrix);
    """
    field, rows = plain_field(as_code(code).base_field()), _rows(code, name, is_reserved_in_magma, "Magma")
    p, entries = field.characteristic, ",\n".join(_wrapped(_joined(row)) for row in rows)
    # Escapes keep the comment on one line, and the quotes keep a backslash from joining the next line to it.
    lines = ['// "{}"'.format(_description(code, description).encode("unicode_escape").decode())]
    if field.degree == 1:
        lines.append(f"{name}_field := GF({p});")
    else:
        lines += [
            f"{name}_field<{name}_root> := ext<GF({p}) | Polynomial(GF({p}), [{_joined(field.modulus)}])>;",
            f"// The digits of an entry in base {p} are its coefficients in the powers of {name}_root.",
        ]
    if rows and field.degree > 1:
        element = f"&+[((x div {p}^i) mod {p}) * {name}_root^i : i in [0..{field.degree - 1}]]"
        entries = f"\n  {element} : x in [\n{entries}\n]"
    elif rows:
        entries = f"\n{entries}\n"
    shape = f"{name}_field, {len(rows)}, {code.length()}"
    lines.append(f"{name}_matrix := Matrix({shape}, [{name}_field |{entries}]);")
    construction = f"LinearCode({name}_matrix)" if rows else f"ZeroCode({name}_field, {code.length()})"
    return "\n".join([*lines, f"{name} := {construction};"]) + "\n"


def _rows(code: Any, name: Any, is_reserved: Callable[[str], bool], system: str) -> list[list[int]]:
    """Return the generator matrix, once the name is known to be a variable and nothing else."""
    if not isinstance(name, str):
        raise TypeError(f"name must be a string, not {name!r}")
    if not re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,99}", name):
        raise ValueError(
            f"name must be an ASCII letter and up to 99 more letters, digits or underscores, not {name!r}; "
            "pass other text as description"
        )
    if is_reserved(name):
        raise ValueError(f"name must not be {name!r}, which {system} uses itself")
    return describe(code).matrix.tolist()


def _description(code: Any, description: Any) -> str:
    if not isinstance(description, str | None):
        raise TypeError(f"description must be a string, not {description!r}")
    return repr(code) if description is None else description


def _gap_string(text: str) -> str:
    """Return a string literal. GAP's strings hold bytes, which it escapes in octal."""
    data = text.encode(errors="backslashreplace")
    return '"' + "".join(chr(b) if 32 <= b < 127 and b not in b'"\\' else f"\\{b:03o}" for b in data) + '"'


def _joined(numbers: Iterable[int]) -> str:
    return ", ".join(map(str, numbers))


def _wrapped(text: str) -> str:
    """Break at spaces, since terminals cut long lines. ``textwrap`` is too slow for a large matrix."""
    return "\n".join("  " + line for line in re.findall(rf"(\S.{{0,{_WIDTH - 1}}}|\S+)(?: |$)", text))
