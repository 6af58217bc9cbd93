"""
Weighted projective Reed-Muller codes for SageMath.

EXAMPLES::

    sage: from sage_wprm import WPRMCode
    sage: WPRMCode(GF(4), (2, 3, 5), 30)
    [21, 17] weighted projective Reed-Muller code of degree 30 on P(2, 3, 5) over GF(4)
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

__version__ = "0.2.0"

# Names are imported on first use, so that a worker process that only searches never loads Sage.
_EXPORTS = {
    "CSSParameters": "applications.quantum",
    "DistanceComparison": "applications.quality.comparison",
    "HermitianParameters": "applications.quantum",
    "HierarchyBounds": "codes.weights.bounds",
    "HypothesisError": "constructions.description",
    "Interval": "applications.intervals",
    "ParameterTable": "applications.tables.table",
    "QuantumParameters": "applications.quantum",
    "SizeLimitError": "limits",
    "SubfieldSubcode": "codes.subfield",
    "ToricCode": "codes.toric",
    "WPRMCode": "codes.wprm",
    "WPRSCode": "codes.wprm",
    "WRMCode": "codes.wrm",
    "WeightedProjectiveSpace": "geometry.space",
    "compare_distance": "applications.quality.comparison",
    "css_parameters": "applications.quantum",
    "entanglement_assisted_parameters": "applications.quantum",
    "gap_input": "applications.export",
    "generalized_hamming_weight": "codes.weights.absolute",
    "hermitian_parameters": "applications.quantum",
    "hierarchy_bounds": "codes.weights.absolute",
    "higher_weight_spectra": "codes.weights.counts",
    "hull": "codes.hulls",
    "interrupted_table": "applications.tables.sweep",
    "magma_input": "applications.export",
    "minimum_distance": "codes.weights.absolute",
    "minimum_weight_codeword": "codes.weights.absolute",
    "parameter_table": "applications.tables.sweep",
    "plot_hierarchies": "applications.comparison",
    "read_code": "applications.files.codes",
    "read_table": "applications.tables.reading",
    "relative_generalized_hamming_weight": "codes.weights.relative",
    "relative_hierarchy_bounds": "codes.weights.relative",
    "relative_higher_weight_spectra": "codes.weights.counts",
    "relative_weight_hierarchy": "codes.weights.relative",
    "schur_power": "codes.products",
    "schur_product": "codes.products",
    "wei_duality": "codes.weights.absolute",
    "weight_distribution": "codes.weights.counts",
    "weight_hierarchy": "codes.weights.absolute",
}

__all__ = sorted(_EXPORTS)


def __getattr__(name: str) -> Any:
    if name not in _EXPORTS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"{__name__}.{_EXPORTS[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
