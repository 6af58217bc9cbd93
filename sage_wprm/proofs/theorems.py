"""
The theorems of the manual's chapter "Proofs", by the labels that bounds carry.

To add one, give it a section there and a line here. Once ``verify.py`` knows it, drop ``is_checked=False``:
until then certificates list its steps as assumptions.
"""

from __future__ import annotations

from typing import Literal, NamedTuple


class Theorem(NamedTuple):
    """
    ``premises`` say which code each premise is about: ``{code}`` is the step's own, and the other fields come
    from its data. The last one serves for all further premises. ``ranks`` says which of their weights the
    bound on `d_r` uses, and ``own`` which weights of the code itself. ``choices`` puts the data into words.
    """

    number: str
    title: str
    premises: tuple[str, ...] = ()
    ranks: Literal["same", "from the end", "up to", "all"] = "same"
    own: Literal["none", "before", "after", "all"] = "none"
    choices: str = ""
    source: str = ""
    is_preprint: bool = False
    is_checked: bool = True


_SORENSEN = "Sørensen, Projective Reed-Muller codes"
_ON_A_HYPERPLANE = ("a code on a hyperplane",)

THEOREMS = {
    "monotonicity": Theorem("1.1", "Monotonicity"),
    "witness": Theorem("1.2", "Witnesses"),
    "wei-duality": Theorem("1.3", "Wei duality"),
    "averaging": Theorem("1.4", "Averaging over hyperplanes", own="before"),
    "residual-griesmer": Theorem("1.5", "Griesmer bound on a residual code", own="after"),
    "support": Theorem("1.6", "The last weight"),
    "subcode": Theorem("2.1", "Subcodes", ("a code that contains ${code}$",)),
    "dual": Theorem("2.2", "Duals", ("the code ${code}$",)),
    "relative": Theorem("2.3", "Relative weights", ("${code}$ with its absolute weights",)),
    "subfield": Theorem("2.4", "Subfield subcodes", ("the code of which ${code}$ is a subfield subcode",)),
    "equivalent": Theorem("2.5", "Equivalent codes", ("a code equivalent to ${code}$",)),
    "shortened": Theorem("2.6", "Shortening", ("${code}$ before the shortening",)),
    "punctured": Theorem("2.7", "Puncturing", ("${code}$ before the puncturing",), "from the end"),
    "extended": Theorem("2.8", "Extension", ("${code}$ before the extension",)),
    "bch": Theorem("2.9", "BCH bound", choices="the zeros ${start} + {step} i$ for $i < {run}$"),
    "hartmann-tzeng": Theorem(
        "2.10",
        "Hartmann-Tzeng bound",
        choices=r"the zeros ${start} + {step} i + {shift} j$ for $i < {run}$ and $j \leq {rows}$",
    ),
    "projective-footprint": Theorem(
        "3.3", "Projective footprint", choices="the variables numbered ${order}$ and $D = {large}$"
    ),
    "affine-footprint": Theorem("3.4", "Affine footprint"),
    "larger-degree": Theorem(
        "3.7", "Subcodes of a whole code", ("the code of degree ${of}$ that contains ${code}$",)
    ),
    "mds": Theorem("4.1", "Reed-Solomon codes"),
    "line": Theorem("4.2", "Two weights"),
    "sorensen-distance": Theorem("4.3", "Sørensen's distance", source=_SORENSEN),
    "sorensen-dual": Theorem(
        "4.4", "Sørensen's dual", ("the code of the complementary degree",), "up to", source=_SORENSEN
    ),
    "weight-one-distance": Theorem(
        "4.5",
        "Distance for a weight 1",
        source="Nardi and San-José, Maximum number of zeroes of polynomials on weighted projective spaces",
        is_preprint=True,
    ),
    "low-degree": Theorem(
        "4.6", "Degrees below the field size", source="San-José, arXiv:2611.08203", is_preprint=True
    ),
    "split": Theorem(
        "5.1",
        "Splitting at a hyperplane",
        (
            r"${code}$ where $x_{{{variable}}} \neq 0$",
            r"the words of ${code}$ that are zero where $x_{{{variable}}} = 0$",
            r"${code}$ where $x_{{{variable}}} = 0$",
            r"the words of ${code}$ that are zero where $x_{{{variable}}} \neq 0$",
        ),
        "up to",
        choices="the variable $x_{{{variable}}}$",
    ),
    "fibres": Theorem(
        "5.3",
        "Fibres",
        ("the coefficients of $x_{{{variable}}}^{{{height}}}$ in ${code}$",),
        "up to",
        choices="the variable $x_{{{variable}}}$ and the heights ${heights}$",
    ),
    "torus": Theorem(
        "5.4", "Coordinates on the torus", ("${code}$ in those coordinates",), choices="the forms ${forms}$"
    ),
    "strata": Theorem("5.5", "From points to vectors", ("${code}$ on its box of vectors",)),
    "lexicographic": Theorem("6.1", "Weighted Reed-Muller codes with modulus 1"),
    "hyperplane-moments": Theorem("6.3", "Moments over all hyperplanes", _ON_A_HYPERPLANE, "all"),
    "lines-and-hyperplanes": Theorem(
        "6.5", "Counting lines and hyperplanes", _ON_A_HYPERPLANE, "all", source=_SORENSEN
    ),
    "projection": Theorem(
        "7.1",
        "Projection from a vertex",
        ("a code on the hyperplane opposite the vertex",),
        "all",
        choices="the variable $x_{{{variable}}}$",
        source=_SORENSEN,
    ),
    "majority-voting": Theorem("8.1", "Majority voting", is_checked=False),
    "curves": Theorem(
        "9.4",
        "Points on curves",
        source="Serre, Aubry and Perret on rational points; Khovanskii, Goto and Watanabe on the genus",
    ),
}
