"""The numbers of words of each weight, and of subcodes with each size of support."""

from __future__ import annotations

from typing import Any

from ..._compat import code_for_gap
from ...constructions.description import Description
from ...hamming import counting
from ...hamming.control import Options
from ...hamming.theory import family_of
from ...search.spectra import Nullities, Spectra, uniform_nullities
from ..descriptions import describe
from .arguments import as_options, as_weighed, nested_basis, uses_theory

# isort: split
from sage.rings.integer import Integer

_SAGE_ALGORITHMS = "gap", "leon", "binary"


def weight_distribution(code: Any, algorithm: str | None = None, **options: Any) -> list[Any]:
    """
    Return the list whose entry `w` is the number of codewords of weight `w`.

    It counts in the code or in its dual, whichever is faster. The options are those of
    :func:`weight_hierarchy`; the algorithms ``"gap"``, ``"leon"`` and ``"binary"`` are passed on to Sage.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, weight_distribution
        sage: weight_distribution(codes.GolayCode(GF(2)))[8]
        759
        sage: WPRMCode(GF(3), (1, 1, 2), 2).weight_distribution()
        [1, 0, 0, 0, 0, 0, 12, 0, 0, 62, 0, 0, 6, 0]
    """
    theory, checked = uses_theory(algorithm, *_SAGE_ALGORITHMS), as_options(options)
    if algorithm in _SAGE_ALGORITHMS:
        return code_for_gap(as_weighed(code)).weight_distribution(algorithm=algorithm)
    described = describe(as_weighed(code))
    if nullities := _known_nullities(described, theory):
        counts = counting.distribution_of(described.field.order, nullities, described.length)
    else:
        counts = counting.weight_distribution(described.field, described.matrix, checked)
    return list(map(Integer, counts))


def higher_weight_spectra(
    code: Any, algorithm: str | None = None, **options: Any
) -> dict[Any, dict[Any, Any]]:
    """
    Return ``{r: {size of the support: number of subcodes of dimension r}}``, for `r` from 1 on.

    The options are those of :func:`weight_hierarchy`.

    EXAMPLES::

        sage: from sage_wprm import higher_weight_spectra
        sage: higher_weight_spectra(codes.HammingCode(GF(2), 3))
        {1: {3: 7, 4: 7, 7: 1}, 2: {5: 21, 6: 7, 7: 7}, 3: {6: 7, 7: 8}, 4: {7: 1}}
    """
    return _absolute_spectra(describe(as_weighed(code)), uses_theory(algorithm), as_options(options))


def relative_higher_weight_spectra(
    code: Any, subcode: Any, algorithm: str | None = None, **options: Any
) -> dict[Any, dict[Any, Any]]:
    """
    Return the :func:`higher_weight_spectra` of the subcodes that meet ``subcode`` in zero.

    EXAMPLES::

        sage: from sage_wprm import relative_higher_weight_spectra
        sage: C = codes.HammingCode(GF(2), 3)
        sage: relative_higher_weight_spectra(C, C.dual_code())
        {1: {3: 7, 7: 1}}
    """
    theory, checked = uses_theory(algorithm), as_options(options)
    basis, free = nested_basis(code := as_weighed(code), as_weighed(subcode, "subcode"))
    if free == 0:
        return _absolute_spectra(describe(code), theory, checked)
    if free == len(basis):
        return {}
    return _with_integers(counting.higher_spectra(describe(code).field, basis, free, checked))


def _absolute_spectra(code: Description, theory: bool, options: Options) -> dict[Any, dict[Any, Any]]:
    if nullities := _known_nullities(code, theory):
        return _with_integers(counting.spectra_of(code.field.order, nullities, code.dimension))
    return _with_integers(counting.higher_spectra(code.field, code.matrix, 0, options))


def _known_nullities(code: Description, theory: bool) -> Nullities | None:
    """The counts of a code that is MDS on its support depend on its parameters alone."""
    n, k = code.length, code.dimension
    if k in (0, n):
        return uniform_nullities(n, k, 0)
    family = family_of(code)
    if theory and (support := family.weight(k)) and family.weight(1) == support - k + 1:
        return uniform_nullities(n, k, n - support)
    return None


def _with_integers(spectra: Spectra) -> dict[Any, dict[Any, Any]]:
    return {
        Integer(r): {Integer(s): Integer(count) for s, count in row.items()} for r, row in spectra.items()
    }
