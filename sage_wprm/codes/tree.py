"""The tree of reductions and splittings of a weighted projective Reed-Muller code."""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd
from typing import Any

from .. import _pickles
from ..constructions.projective import Projective
from ..geometry.line import line_parameters
from ..geometry.weights import delorme_step, gcd_of_others, gcd_step, reducible_index, with_unit_first
from ..pictures.trees import Node, plot_tree
from .descriptions import wrap
from .wrm import WRMCode

# isort: split
from sage.structure.sage_object import SageObject

_LINE_FORMS = (
    "projective Reed-Solomon code",
    "Reed-Solomon code on the field, with a zero position",
    "Reed-Solomon code on the non-zero elements, with two zero positions",
)


class DecompositionTree(SageObject):
    """
    A code, the step that applies to it, and the trees of the codes that this step leads to.

    EXAMPLES::

        sage: from sage_wprm import WPRMCode
        sage: WPRMCode(GF(31), (2, 3, 5), 30).decomposition_tree()
        WPRM_30(2, 3, 5) [993, 21]: nothing applies: the weights are well-formed, and none is prime to
        q - 1 = 30
    """

    def __init__(self, code: Any, step: str, reason: str, *children: DecompositionTree) -> None:
        self._code, self._step, self._reason, self._children = code, step, reason, children

    def __reduce__(self) -> _pickles.Reduction:
        return _pickles.call("tree", self._code, self._step, self._reason, *self._children)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DecompositionTree) and (self._code, str(self)) == (other._code, str(other))

    def __hash__(self) -> int:
        return hash(str(self))

    def _repr_(self) -> str:
        return "\n".join(self._lines())

    def _latex_(self) -> str:
        rows = r" \\ ".join(self._latex_rows(0))
        return rf"\begin{{array}}{{l}} {rows} \end{{array}}"

    def _latex_rows(self, depth: int) -> Iterator[str]:
        indent = r"\qquad " * (depth - 1) + r"\quad \hookrightarrow " * (depth > 0)
        yield rf"{indent}{self._code._latex_symbol()}\ {self._code._parameters()}"
        for child in self._children:
            yield from child._latex_rows(depth + 1)

    def _title(self) -> str:
        return f"{self._code._symbol()} {self._code._parameters()}"

    def _node(self) -> Node:
        children = [child._node() for child in self._children]
        return Node(self._title(), self._reason, "inner" if children else self._step, children)

    def _lines(self) -> Iterator[str]:
        yield f"{self._title()}: {self._reason}"
        for child in self._children:
            branch, indent = ("`-- ", "    ") if child is self._children[-1] else ("|-- ", "|   ")
            for number, line in enumerate(child._lines()):
                yield (indent if number else branch) + line

    def code(self) -> Any:
        """
        Return the code at the root, on its standard points.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(4), (2, 3, 5), 30).decomposition_tree().code().weights()
            (2, 3, 5)
        """
        return self._code

    def step(self) -> str:
        """
        Return ``"gcd"``, ``"delorme"``, ``"reorder"`` or ``"split"``; at a leaf, ``"known"`` or ``"stuck"``.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: [WPRMCode(q, (2, 3, 5), 30).decomposition_tree().step() for q in (4, 3, 31)]
            ['split', 'reorder', 'stuck']
        """
        return self._step

    def children(self) -> tuple[DecompositionTree, ...]:
        """
        Return the subtrees.

        The dimensions of their codes add up to that of this one, unless the factor of Delorme's reduction
        sends some of their codewords to zero.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: tree = WPRMCode(GF(4), (2, 3, 5), 30).decomposition_tree()
            sage: [child.code().dimension() for child in tree.children()]
            [14, 3]
        """
        return self._children

    def leaves(self) -> tuple[DecompositionTree, ...]:
        """
        Return the subtrees at which the decomposition ends.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: [T.code().length() for T in WPRMCode(GF(5), (1, 2, 3, 6), 12).decomposition_tree().leaves()]
            [125, 25, 6]
        """
        return tuple(leaf for child in self._children for leaf in child.leaves()) or (self,)

    def plot(self, **options: Any) -> Any:
        """
        Return a picture of the tree. Known codes are blue, and those where nothing applies are orange.

        Options go to Sage's ``show``.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: WPRMCode(GF(8), (1, 2, 3, 6), 17).decomposition_tree().plot()
            Graphics object consisting of ... graphics primitives
        """
        return plot_tree(self._node(), **options)


def projective_tree(code: Any, reduce: bool) -> DecompositionTree:
    q, weights, degree = code._description.parameters

    def node(step: str, reason: str, new_weights: tuple[int, ...], new_degree: int, names: Any) -> Any:
        description = Projective(code._description.field, new_weights, new_degree)
        child = projective_tree(code._on(description, code.base_field(), names), reduce)
        if lost := child._code.dimension() - code.dimension():
            reason += f", whose zeros lower the dimension by {lost}"
        return DecompositionTree(code, step, reason, child)

    if known := _known_form(code):
        return DecompositionTree(code, "known", known)
    names, order, index = code._space.variable_names(), with_unit_first(q, weights), reducible_index(weights)
    if gcd(*weights) > 1:
        reduction = gcd_step(weights, degree)
        return node("gcd", f"gcd reduction by {gcd(*weights)}", reduction.weights, reduction.degree, names)
    if index is not None and (reduce or order is None):
        reduction = delorme_step(weights, degree, index)
        power, name = reduction.factor[index], names[index]
        reason = f"Delorme's reduction, {name} -> {name}^{gcd_of_others(weights, index)}"
        reason += f", with the factor {name}" * (power > 0) + f"^{power}" * (power > 1)
        return node("delorme", reason, reduction.weights, reduction.degree, names)
    if order is None:
        reason = f"nothing applies: the weights are well-formed, and none is prime to q - 1 = {q - 1}"
        return DecompositionTree(code, "stuck", reason)
    if order != weights:
        first = weights.index(order[0])
        reason = f"reordered, as gcd({weights[0]}, {q - 1}) > 1"
        return node("reorder", reason, order, degree, (names[first], *names[:first], *names[first + 1 :]))
    affine, infinite = code.components()
    reason = f"splits, as gcd({weights[0]}, {q - 1}) = 1"
    return DecompositionTree(code, "split", reason, _affine_tree(affine), projective_tree(infinite, reduce))


def _known_form(code: Any) -> str | None:
    q, weights, degree = code._description.parameters
    if code.dimension() == 0:
        return "zero code"
    if degree == 0 or len(weights) == 1:
        return "constants"
    return _LINE_FORMS[q + 1 - line_parameters(q, weights, degree)[0]] if len(weights) == 2 else None


def _affine_tree(code: WRMCode) -> DecompositionTree:
    affine = code._description
    if affine.dimension == 0:
        return DecompositionTree(code, "known", "zero code")
    # The weights of a code that is split have gcd 1, so only Delorme's reduction can apply.
    if (common := gcd(*affine.weights)) > 1:
        reduced = affine.reduced(delorme_step((affine.modulus, *affine.weights), affine.degree, 0))
        child = _affine_tree(wrap(reduced, code))
        return DecompositionTree(code, "delorme", f"Delorme's reduction by {common}", child)
    name = "Reed-Muller code" if set(affine.weights) == {1} else "weighted Reed-Muller code"
    return DecompositionTree(code, "known", name if affine.modulus == 1 else f"subcode of a {name}")
