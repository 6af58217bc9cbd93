r"""
Reductions of weights.

Dividing all weights by their gcd does not change `\mathbb{P}(w)`. Nor does Delorme's reduction: if `\gamma`
is the gcd of the weights other than `w_i`, and is prime to `w_i`, then raising the `i`-th coordinate to the
power `\gamma` is an isomorphism onto the space with those other weights divided by `\gamma`.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import islice, permutations
from math import gcd

Weights = tuple[int, ...]
Exponent = tuple[int, ...]


@dataclass(frozen=True)
class Reduction:
    """
    The forms of the original degree are ``x^factor * f(x_0^powers[0], ..., x_m^powers[m])``, for the forms
    ``f`` of degree ``degree`` with weights ``weights``. A negative degree means that there are none.
    """

    weights: Weights
    degree: int
    factor: Exponent
    powers: tuple[int, ...]

    def then(self, step: Reduction) -> Reduction:
        factor = tuple(f + p * g for f, p, g in zip(self.factor, self.powers, step.factor, strict=True))
        powers = tuple(p * r for p, r in zip(self.powers, step.powers, strict=True))
        return Reduction(step.weights, step.degree, factor, powers)


def weighted_degree(weights: Weights, exponent: Exponent) -> int:
    return sum(w * a for w, a in zip(weights, exponent, strict=True))


def gcd_of_others(weights: Weights, index: int) -> int:
    return gcd(*weights[:index], *weights[index + 1 :]) or 1


def reducible_index(weights: Weights) -> int | None:
    """Return the first index at which the other weights have a common factor, if there is one."""
    return next((i for i in range(len(weights)) if gcd_of_others(weights, i) > 1), None)


def with_unit_first(q: int, weights: Weights) -> Weights | None:
    """Return the weights with the first that is prime to `q - 1` moved to the front, if there is one."""
    for index, weight in enumerate(weights):
        if gcd(weight, q - 1) == 1:
            return (weight, *weights[:index], *weights[index + 1 :])
    return None


def is_well_formed(weights: Weights) -> bool:
    return gcd(*weights) == 1 and reducible_index(weights) is None


def gcd_step(weights: Weights, degree: int) -> Reduction:
    common, size = gcd(*weights), len(weights)
    reduced_degree = -1 if degree % common else degree // common
    return Reduction(tuple(w // common for w in weights), reduced_degree, (0,) * size, (1,) * size)


def delorme_step(weights: Weights, degree: int, index: int) -> Reduction:
    if not 0 <= index < len(weights):
        raise ValueError(f"index must be between 0 and {len(weights) - 1}, not {index}")
    common, kept = gcd_of_others(weights, index), weights[index]
    if gcd(common, kept) != 1:
        raise ValueError(
            f"Delorme's reduction needs gcd(weights) = 1, but gcd{weights} = {gcd(*weights)}; "
            "apply the gcd reduction first"
        )
    exponent = degree * pow(kept, -1, common) % common
    positions = range(len(weights))
    return Reduction(
        tuple(kept if i == index else weights[i] // common for i in positions),
        (degree - exponent * kept) // common,
        tuple(exponent if i == index else 0 for i in positions),
        tuple(common if i == index else 1 for i in positions),
    )


def reduce_weights(weights: Weights, degree: int) -> Reduction:
    """Apply the gcd reduction, then Delorme's until the weights are well-formed."""
    reduction = gcd_step(weights, degree)
    while (index := reducible_index(reduction.weights)) is not None:
        reduction = reduction.then(delorme_step(reduction.weights, reduction.degree, index))
    return reduction


def lattice_forms(weights: Weights) -> tuple[list[list[int]], list[list[int]]]:
    """
    Return a unimodular matrix whose first row is ``weights / gcd``, and the columns of its inverse.

    The first column holds Bezout coefficients. When the first weight divides the others, the other rows
    are those of the identity.
    """
    size, coefficients = len(weights), list(weights)
    rows = [[int(i == j) for j in range(size)] for i in range(size)]
    columns = [row.copy() for row in rows]
    for i in range(1, size):
        while coefficients[i]:
            quotient, coefficients[i] = divmod(coefficients[i], coefficients[0])
            rows[0] = [a + quotient * b for a, b in zip(rows[0], rows[i], strict=True)]
            columns[i] = [b - quotient * a for a, b in zip(columns[0], columns[i], strict=True)]
            if coefficients[i]:
                coefficients[0], coefficients[i] = coefficients[i], coefficients[0]
                rows[0], rows[i], columns[0], columns[i] = rows[i], rows[0], columns[i], columns[0]
    return rows, columns


def variable_orders(weights: Weights, most: int) -> list[tuple[int, ...]]:
    """Return orders of the variables that differ in their weights, starting with the increasing one."""
    found: dict[Weights, tuple[int, ...]] = {}
    for order in islice(permutations(sorted(range(len(weights)), key=weights.__getitem__)), 5040):
        found.setdefault(tuple(weights[i] for i in order), order)
    return list(found.values())[:most]
