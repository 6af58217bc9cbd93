"""The differences between Sage distributions and versions. Importing this module sets Sage up."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

# passagemath has one such module for each of its parts, and no ``sage.all`` unless all are installed.
if find_spec("sage") is None:
    raise ImportError("sage_wprm needs Sage: run it in Sage, or install 'sage_wprm[passagemath]'")
try:
    import_module("sage.all")
except ImportError:
    import_module("sage.all__sagemath_modules")

from sage.categories.modules import Modules
from sage.coding.abstract_code import AbstractCode
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.finite_field_pari_ffelt import FiniteField_pari_ffelt
from sage.structure.parent import Parent


def initialize_linear_code(code: Any, field: Any, length: Any, encoder: str, decoder: str) -> None:
    """Do the work of ``AbstractLinearCode.__init__``, which in Sage 9.5 builds a vector of that length."""
    if length <= 1024:
        AbstractLinearCode.__init__(code, field, length, encoder, decoder)
        return
    code._registered_encoders["Systematic"] = LinearCodeSystematicEncoder
    AbstractCode.__init__(code, length, encoder, decoder)
    code.Element = type(VectorSpace(field, 1).an_element())
    category = Modules(field).FiniteDimensional().WithBasis().Finite()
    Parent.__init__(code, base=field, facade=VectorSpace(field, length), category=category)


def integer_converter(field: Any) -> Callable[[Any], Any]:
    """Return the function that sends an element to its coefficients, read as digits in base `p`."""
    if field.degree() == 1:
        return int
    element_class, p = type(field.one()), int(field.characteristic())
    for name in ("to_integer", "integer_representation"):
        if hasattr(element_class, name):
            return getattr(element_class, name)
    return lambda x: sum(int(c) * p**i for i, c in enumerate(x.polynomial().list()))


def matrix_implementation(field: Any) -> str | None:
    """Return ``"generic"`` where Sage's default class of matrices is faulty, and else ``None``."""
    kind = MatrixSpace(field, 1).element_class.__name__
    # Neither M4RIE nor MeatAxe holds elements of PARI, and MeatAxe takes every modulus for Conway's.
    if kind in ("Matrix_gf2e_dense", "Matrix_gfpn_dense") and isinstance(field, FiniteField_pari_ffelt):
        return "generic"
    return (
        "generic" if kind == "Matrix_gfpn_dense" and field.modulus() != GF(field.order()).modulus() else None
    )


@cache
def reads_bit_arrays() -> bool:
    """Return whether matrices over GF(2) read NumPy arrays directly. In Sage 9.5 they go entry by entry."""
    name = "sage.modules.numpy_util"
    return find_spec(name) is not None and hasattr(import_module(name), "set_matrix_mod2_from_numpy")


def sage_space_weights(value: Any) -> Any:
    """Return the weights of one of Sage's projective spaces, or ``None``. Sage 9.5 has no weighted ones."""
    classes = {cls.__name__ for cls in type(value).__mro__}
    if "WeightedProjectiveSpace_ring" in classes:
        return value.weights()
    return (1,) * value.ngens() if "ProjectiveSpace_ring" in classes else None


def sage_weighted_projective_space() -> Callable[..., Any] | None:
    """Return Sage's own constructor of weighted projective spaces, which Sage 9.5 lacks."""
    try:
        module = import_module("sage.schemes.weighted_projective.weighted_projective_space")
    except ImportError:
        return None
    return module.WeightedProjectiveSpace


def code_for_gap(code: Any) -> Any:
    """Return a plain copy of a code, whose methods can call GAP."""
    _prepare_gap()
    return LinearCode(code.generator_matrix())


def permutation_groups() -> Any:
    """Return a module with Sage's ``PermutationGroup`` and ``SymmetricGroup``."""
    _prepare_gap()
    try:
        return import_module("sage.groups.perm_gps.all")
    except ImportError as error:
        raise ImportError(
            "permutation groups need GAP; with passagemath, install passagemath-groups"
        ) from error


def _prepare_gap() -> None:
    # In passagemath, importing ``libgap`` first runs into a cycle.
    if find_spec("sage.libs.gap") is not None:
        import_module("sage.libs.gap.element")


def field_map(embedding: Any) -> Any:
    """Return the homomorphism behind the embedding of a subfield subcode, which Sage 9.5 wraps."""
    return embedding.embedding() if hasattr(embedding, "relative_field_representation") else embedding


def public_embedding(homomorphism: Any) -> Any:
    """
    Return an embedding of fields as the subfield subcodes of this Sage hold it, which their decoder needs.
    """
    if find_spec("sage.coding.relative_finite_field_extension") is None:
        return homomorphism
    wrapper = import_module("sage.coding.relative_finite_field_extension").RelativeFiniteFieldExtension
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)  # It calls itself experimental.
        return wrapper(homomorphism.codomain(), homomorphism.domain(), embedding=homomorphism)
