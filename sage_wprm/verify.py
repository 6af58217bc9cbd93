"""
Check a certificate for bounds on generalized Hamming weights: ``python verify.py FILE``.

This file needs Python 3.10 and nothing else, and shares no code with the package that writes certificates.
The exit status is 0 if the certificate holds, 1 if it does not, and 2 for a bad file. The page "Certificates"
of the manual gives the format, and its chapter "Proofs" gives the theorems under the numbers used here.

Each theorem is one function, so a reader may skip those that the report on a certificate does not name.
Lower bounds are lists ``[0, b_1, ..., b_k]`` that stand for d_r >= b_r.
"""

from __future__ import annotations

import json
import sys
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate, combinations, count, pairwise, product, zip_longest
from math import comb, gcd, inf, isqrt, prod
from operator import ge, mul, sub, xor
from typing import Any

FORMAT = "sage_wprm certificate"
MOST_BYTES, LARGEST_FIELD, MOST_ENTRIES, MOST_STATES = 10**8, 2**22, 2 * 10**8, 10**5
# For Theorem 9.4: all the polygons of a degree are listed if it has no more monomials than this.
MOST_LISTED, LARGEST_PLANE_DEGREE = 10, 1000
# What an entry of the wrong shape may raise.
DAMAGE = ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError

Vector = tuple[int, ...]
Rows = list[list[int]]


class Refused(Exception):
    """The file does not prove what it claims."""


class BadFile(Exception):
    """The file is not a certificate, or is too large to check."""


def require(condition: object, failure: str, error: type[Exception] = Refused) -> None:
    if not condition:
        raise error(failure)


def integers(entries: Any, what: str, low: float = 0, high: float = inf, size: int | None = None) -> Vector:
    """Return a list from the file, whose entries must be integers with low <= entry < high."""
    is_valid = type(entries) is list and all(type(x) is int and low <= x < high for x in entries)
    require(is_valid and size in (None, len(entries)), f"{what}: wrong length, or a bad entry", BadFile)
    return tuple(entries)


def integer(entry: Any, what: str, low: float = 0, high: float = inf) -> int:
    return integers([entry], what, low, high)[0]


def permutation(entries: Any, size: int) -> Vector:
    require(len(set(integers(entries, "an order", 0, size, size))) == size, "an order repeats an entry")
    return tuple(entries)


def without(entries: tuple[Any, ...], i: int) -> tuple[Any, ...]:
    return entries[:i] + entries[i + 1 :]


def dot(a: Iterable[int], b: Iterable[int]) -> int:
    return sum(map(mul, a, b))


# Finite fields and linear algebra


class Field:
    """F_p[x] / (modulus), where the integer sum c_i p^i stands for sum c_i x^i."""

    def __init__(self, entry: Any) -> None:
        self.p = p = integer(entry["characteristic"], "the characteristic", 2)
        self.modulus = integers(entry["modulus"], "the modulus", 0, p)
        self.degree = len(self.modulus) - 1
        require(self.degree > 0 and self.modulus[-1] == 1, "the modulus is not monic")
        self.q = p ** min(self.degree, 64)
        require(self.q <= LARGEST_FIELD, f"the field has more than {LARGEST_FIELD} elements", BadFile)
        primitive = integer(entry["primitive"], "the primitive element", 1, self.q)
        *self.exp, last = accumulate([primitive] * (self.q - 1), self._product, initial=1)
        self.log = {a: i for i, a in enumerate(self.exp)}
        # With q - 1 distinct units the ring is a field: so p is prime, and the modulus irreducible.
        require(last == 1 and len(self.log) == self.q - 1, "the primitive element does not generate a field")
        self.quick_plus = xor if p == 2 else lru_cache(2**16)(self.plus)

    def digits(self, a: int) -> list[int]:
        return [a // self.p**i % self.p for i in range(self.degree)]

    def _product(self, a: int, b: int) -> int:
        shifted, total = self.digits(a), [0] * self.degree
        while b:
            b, digit = divmod(b, self.p)
            total = [t + digit * s for t, s in zip(total, shifted, strict=True)]
            shifted = [s - shifted[-1] * c for s, c in zip([0, *shifted[:-1]], self.modulus, strict=False)]
        return sum(t % self.p * self.p**i for i, t in enumerate(total))

    def times(self, a: int, b: int) -> int:
        return a and b and self.exp[(self.log[a] + self.log[b]) % (self.q - 1)]

    def power(self, a: int, exponent: int) -> int:
        return self.exp[self.log[a] * exponent % (self.q - 1)] if a else int(exponent == 0)

    def plus(self, a: int, b: int) -> int:
        if self.p == 2 or not (a and b):
            return a ^ b
        # a + b = b (a / b + 1), and adding 1 changes only the lowest digit.
        ratio = self.exp[self.log[a] - self.log[b]]
        return self.times(b, ratio - ratio % self.p + (ratio + 1) % self.p)

    def negative(self, a: int) -> int:
        return self.times(self.p - 1, a)

    def value(self, exponent: Vector, point: Vector) -> int:
        if any(a and not x for a, x in zip(exponent, point, strict=True)):
            return 0
        return self.exp[dot(exponent, (self.log.get(x, 0) for x in point)) % (self.q - 1)]

    def subtract_multiple(self, row: list[int], c: int, other: list[int], start: int) -> None:
        """Subtract c times ``other``, which is zero before ``start``."""
        p, pairs = self.p, zip(row[start:], other[start:], strict=True)
        if self.degree == 1:
            row[start:] = [(a - c * b) % p for a, b in pairs]
        else:
            plus, exp, log = self.quick_plus, self.exp, self.log
            shift = log[self.negative(c)] - len(exp)
            row[start:] = [plus(a, exp[log[b] + shift]) if b else a for a, b in pairs]

    def echelon(self, rows: Iterable[Sequence[int]], reduced: bool = False) -> dict[int, list[int]]:
        """Return a basis of the span, by the positions of the leading ones."""
        basis: dict[int, list[int]] = {}
        for row in map(list, rows):
            for i in range(len(row)):
                if row[i] and i in basis:
                    self.subtract_multiple(row, row[i], basis[i], i)
                elif row[i]:
                    inverse = self.power(row[i], -1)
                    basis[i] = [self.times(inverse, a) for a in row]
                    break
        for i, earlier in combinations(sorted(basis, reverse=True) if reduced else (), 2):
            if c := basis[earlier][i]:
                self.subtract_multiple(basis[earlier], c, basis[i], i)
        return basis

    def kernel(self, rows: Rows, length: int) -> Rows:
        require(length * (length - len(rows)) <= MOST_ENTRIES, "a matrix is too large", BadFile)
        basis = self.echelon(rows, reduced=True)
        return [
            [self.negative(basis[i][free]) if i in basis else int(i == free) for i in range(length)]
            for free in range(length)
            if free not in basis
        ]


# Codes that monomials span (Lemma 3.1)


@dataclass(frozen=True)
class Span:
    """
    The span of classes of monomials, at all vectors in which the ``units`` are not zero: a box.

    With ``weights``, the classes occur in the ``degree``, and the code is on those points of P(weights).
    """

    q: int
    units: tuple[bool, ...]
    classes: frozenset[Vector]
    weights: Vector = ()
    degree: int = 0

    def code(self) -> Code:
        vectors = prod(self.q - unit for unit in self.units)
        length = (vectors - (not any(self.units))) // (self.q - 1) if self.weights else vectors
        return Code("", self.q, length, len(self.classes), self)

    def __str__(self) -> str:
        if self.weights and self == whole(self.q, self.weights, self.degree):
            return f"WPRMCode({self.q}, {self.weights}, {self.degree})"
        if all(self.units) and not self.weights:
            return f"ToricCode({self.q}, {sorted(self.classes)})"
        return f"<the span of {sorted(self.classes)}, units {self.units}, weights {self.weights}>"


def span(q: int, units: Sequence[bool], monomials: Iterable[Vector], *grading: Any) -> Span:
    """Where x is not zero, x^(q-1) = 1. Everywhere, x^q = x."""
    classes = frozenset(
        tuple(a % (q - 1) if unit else a and (a - 1) % (q - 1) + 1 for a, unit in zip(e, units, strict=True))
        for e in monomials
    )
    return Span(q, tuple(units), classes, *grading)


@cache
def whole(q: int, weights: Vector, degree: int) -> Span:
    return Span(q, (False,) * len(weights), frozenset(standard(q, weights, degree)), weights, degree)


@cache
def standard(q: int, weights: Vector, degree: int, reverse: bool = False) -> dict[Vector, Vector]:
    """Return the classes that occur in a degree, each with its least monomial of that degree."""
    require(q ** (len(weights) - 1) <= MOST_ENTRIES, "the space has too many points", BadFile)
    by_residue: dict[int, list[int]] = {}
    for a in range(q):
        by_residue.setdefault(a * weights[-1] % (q - 1), []).append(a)
    found = {}
    for start in product(*(range(min(q, degree // w + 1)) for w in weights[:-1])):
        for last in by_residue.get((degree - dot(weights, start)) % (q - 1), ()):
            reduced = (*start, last)
            used = tuple(w for w, a in zip(weights, reduced, strict=True) if a)
            shares = least_solution((degree - dot(weights, reduced)) // (q - 1), used, reverse)
            if shares is not None:
                share = iter(shares)
                found[reduced] = tuple(a and a + (q - 1) * next(share) for a in reduced)
    return found


@cache
def least_solution(value: int, weights: Vector, reverse: bool) -> Vector | None:
    """Solve weights . s = value >= 0, with the last entries least or, in reverse, the first ones greatest."""
    if value <= 0 or not weights:
        return None if value else (0,) * len(weights)
    if value % weights[0] == 0:
        return value // weights[0], *[0] * (len(weights) - 1)
    # A later entry is below weights[0], or else that many could be exchanged for a better solution.
    if reverse:
        for s in range(value // weights[0], -1, -1)[: sum(weights[1:]) + 1]:
            if (rest := least_solution(value - s * weights[0], weights[1:], True)) is not None:
                return s, *rest
    else:
        for s in range(min(weights[0], value // weights[-1] + 1) if len(weights) > 1 else 0):
            if (rest := least_solution(value - s * weights[-1], weights[:-1], False)) is not None:
                return *rest, s
    return None


def normal_form(weights: Vector, degree: int) -> tuple[list[int], int]:
    """Lemma 3.2: divide all weights, or all but one, by a common factor that divides the degree."""
    for kept in range(-1, len(weights)):
        common = gcd(*(w for i, w in enumerate(weights) if i != kept))
        if common > 1 and degree % common == 0:
            weights = tuple(w if i == kept else w // common for i, w in enumerate(weights))
            degree //= common
    return sorted(weights), degree


# Codes, from their definitions


@dataclass(frozen=True)
class Code:
    """A code that is met as a constituent has no more than a ``span``. A defined one has a ``matrix``."""

    name: str
    q: int
    length: int
    dimension: int
    span: Span | None = None
    matrix: Matrix | None = None
    dual_of: Code | None = None
    relative_of: Code | None = None  # If the weights are those of this code, relative to a subcode.

    def __str__(self) -> str:
        return self.name or (str(self.span) if self.span else f"{self.dual_of}.dual_code()")

    def dual(self) -> Code:
        require(not self.relative_of, "Wei duality does not hold for relative weights")
        return self.dual_of or Code("", self.q, self.length, self.length - self.dimension, dual_of=self)

    def rows(self) -> tuple[Field, Rows]:
        if self.matrix:
            return self.matrix.field, self.matrix.rows
        if not (self.dual_of and self.dual_of.matrix):
            raise Refused("the code has no matrix")
        field, rows = self.dual_of.rows()
        return field, field.kernel(rows, self.length)


@dataclass(eq=False)
class Matrix:
    field: Field
    rows: Rows
    definition: Any
    parent: Any = None
    points: Sequence[Vector] = ()


def define(entry: Any, earlier: list[Code], fields: list[Field]) -> Code:
    """Build a code. It may be made from an earlier one."""
    field, kind = fields[integer(entry["field"], "a field", 0, len(fields))], entry["kind"]
    parent: Any = earlier[integer(entry["of"], "a code", 0, len(earlier))] if "of" in entry else None
    # A family fixes a code only up to the order and the scaling of its columns. So it cannot name a code that
    # is derived by an operation that depends on those.
    origin = f" of code {entry['of']}" if parent else ""
    name, q, monomials = f"<code {len(earlier)} of the file: {kind}{origin}>", field.q, None
    points: list[Vector] = []
    if kind in ("projective", "affine", "toric"):
        points = [integers(x, "a point", 0, q, len(entry["points"][0])) for x in entry["points"]]
        family, monomials = on_a_space(entry, q, len(points[0]))
        name = family or name
        require(is_complete(field, monomials, points), "the points are not those of the space, each once")
        require(len(points) * len(monomials.classes) <= MOST_ENTRIES, "a matrix is too large", BadFile)
        length, rows = len(points), [[field.value(a, x) for x in points] for a in monomials.classes]
    elif parent is None:
        length, rows = from_nothing(entry, field)
    elif kind in ("subfield", "trace"):
        length, rows = parent.length, over_subfield(entry, field, parent)
    else:
        require(field is parent.matrix.field, "a code and its parent have different fields")
        length, rows = from_parent(entry, field, parent)
        if kind == "dual":
            name = f"{parent}.dual_code()"
        if kind == "punctured" and parent.span:
            points = [parent.matrix.points[i] for i in entry["kept"]]
            monomials = restriction(parent.span, points)
    # Distinct classes are independent, so the elimination would change nothing for them.
    if not monomials or kind == "punctured":
        rows = list(field.echelon(rows).values())
    matrix = Matrix(field, rows, entry, parent, points)
    return Code(name, q, length, len(rows), monomials, matrix, parent if kind == "dual" else None)


def on_a_space(entry: Any, q: int, size: int) -> tuple[str, Span]:
    """Return the family, unless it is a part of one, and the monomials of a code in this many variables."""
    chosen = [integers(a, "a monomial", 0, q, size) for a in entry.get("monomials", ())]
    if entry["kind"] == "toric":
        return str(found := span(q, [True] * size, chosen)), found
    weights, degree = integers(entry["weights"], "the weights", 1, inf, size), entry["degree"]
    integer(degree, "the degree", -inf)
    if entry["kind"] == "projective":
        require(weights, "there are no weights")
        name, found = f"WPRMCode({q}, {weights}, {degree})", whole(q, weights, degree)
    else:
        modulus = integer(entry["modulus"], "the modulus", 1)
        name = f"WRMCode({q}, {weights}, {degree}, modulus={modulus})"
        found = span(q, [False] * size, (a[1:] for a in standard(q, (modulus, *weights), degree)))
    if "monomials" not in entry:
        return name, found
    require(found.classes.issuperset(chosen), "a monomial is not one of the code")
    return "", replace(found, classes=frozenset(chosen))


def is_complete(field: Field, monomials: Span, points: list[Vector]) -> bool:
    """Return whether these are the points of the span, each once."""

    def invariant(x: Vector) -> Vector:
        """The logarithms of two representatives differ by a multiple of the weights over their gcd."""
        used = [(w, field.log[a]) for w, a in zip(monomials.weights, x, strict=True) if a]
        common = gcd(*(w for w, _ in used))
        minors = ((v * b - w * a) // common % (field.q - 1) for (v, a), (w, b) in combinations(used, 2))
        return *map(bool, x), *minors

    valid = [x for x in points if all(map(ge, x, monomials.units))]
    distinct = {invariant(x) for x in valid if any(x)} if monomials.weights else set(valid)
    return len(points) == len(distinct) == monomials.code().length


def restriction(parent: Span, points: list[Vector]) -> Span | None:
    """Return the span on these distinct points, if they are all those at which some coordinates are units."""
    units = [all(x[i] for x in points) for i in range(len(parent.units))]
    found = span(parent.q, units, parent.classes, parent.weights, parent.degree)
    return found if found.code().length == len(points) else None


def from_nothing(entry: Any, field: Field) -> tuple[int, Rows]:
    n, q = integer(entry["length"], "the length", 0, MOST_ENTRIES), field.q
    if entry["kind"] == "matrix":
        return n, [list(integers(row, "a row", 0, q, n)) for row in entry["rows"]]
    require(n * n <= MOST_ENTRIES, "a matrix is too large", BadFile)
    if entry["kind"] == "reed-solomon":
        values = integers(entry["values"], "the values", 0, q, n)
        require(len(set(values)) == n, "the values of a Reed-Solomon code are not distinct")
        points = list(zip(integers(entry["multipliers"], "the multipliers", 1, q, n), values, strict=True))
        size = integer(entry["dimension"], "the dimension", 0, n + 1)
        return n, [[field.value((1, j), x) for x in points] for j in range(size)]
    require(entry["kind"] == "cyclic", f"unknown kind of code {entry['kind']!r}", BadFile)
    root, zeros = integer(entry["root"], "the root", 1, q), integers(entry["zeros"], "the zeros", 0, n)
    require(n * gcd(field.log[root], q - 1) == q - 1, "the order of the root is not the length")
    return n, field.kernel([[field.power(root, i * j) for j in range(n)] for i in zeros], n)


def from_parent(entry: Any, field: Field, parent: Any) -> tuple[int, Rows]:
    kind, n, rows = entry["kind"], parent.length, parent.matrix.rows
    if kind == "dual":
        return n, field.kernel(rows, n)
    if kind == "extended":
        return n + 1, [[*row, field.negative([0, *accumulate(row, field.plus)][-1])] for row in rows]
    if kind == "equivalent":
        power, scales = entry["power"], integers(entry["multipliers"], "the multipliers", 1, field.q, n)
        require(power in [field.p**i for i in range(field.degree + 1)], "the power is not an automorphism")
        moves = list(zip(scales, permutation(entry["positions"], n), strict=True))
        return n, [[field.value((1, power), (c, row[i])) for c, i in moves] for row in rows]
    require(kind in ("punctured", "shortened"), f"unknown kind of code {kind!r}", BadFile)
    kept = integers(entry["kept"], "the positions", 0, n)
    require(len(set(kept)) == len(kept), "a position is kept twice")
    deleted = sorted(set(range(n)).difference(kept)) if kind == "shortened" else []
    basis = field.echelon([row[i] for i in (*deleted, *kept)] for row in rows)
    return len(kept), [row[len(deleted) :] for i, row in basis.items() if i >= len(deleted)]


def over_subfield(entry: Any, small: Field, parent: Any) -> Rows:
    """The trace code spans the sum of the conjugates. The subfield subcode is its dual, taken of the dual."""
    large, n, rows = parent.matrix.field, parent.length, parent.matrix.rows
    root = integer(entry["image"], "the image of the root", 0, large.q)

    def image(digits: Sequence[int]) -> int:
        return [*accumulate(reversed(digits), lambda total, c: large.plus(large.times(total, root), c))][-1]

    is_root = small.degree == 1 or image(small.modulus) == 0
    require(small.p == large.p and is_root, "the subfield is not embedded")
    preimage = {image(small.digits(a)): a for a in range(small.q)}
    if entry["kind"] == "subfield":
        rows = large.kernel(rows, n)
    powers = [small.q**i for i in range(large.degree // small.degree)]
    basis = large.echelon(([large.power(a, e) for a in row] for row in rows for e in powers), reduced=True)
    traces = [[preimage[a] for a in row] for row in basis.values()]
    return small.kernel(traces, n) if entry["kind"] == "subfield" else traces


def contains(field: Field, rows: Rows, others: Rows) -> bool:
    """Return whether the independent ``rows`` span the ``others``."""
    return len(field.echelon(rows + others)) == len(rows)


# Least costs, for the bounds that are a minimum. ``costs[r]`` is the least cost of r or more dimensions.

Costs = Sequence[Any]


def least(first: Costs, second: Costs) -> Costs:
    return [a if a < b else b for a, b in zip_longest(first, second, fillvalue=inf)]


def advance(costs: Costs, gain: int, price: float) -> Costs:
    return [cost + price for cost in [*[costs[0]] * gain, *costs]]


def cheapest_path(stages: Iterable[Sequence[tuple[int, float]]], states: int) -> Costs:
    """Each stage gives the gain and the price in each state. From stage to stage, the state never falls."""
    best: list[Costs] = [[0]] * states
    for stage in stages:
        best = [advance(costs, *move) for costs, move in zip(accumulate(best, least), stage, strict=True)]
    return [*accumulate(best, least)][-1]


def shadows(monomials: Sequence[Vector], targets: Sequence[Vector], exact: bool = False) -> Costs:
    """Bound the number of targets that are multiples of one of r monomials."""
    # An exponent may be replaced by its rank among those of the monomials: divisibility stays.
    steps = [sorted({0, *column}) for column in zip(*monomials, strict=True)]
    own, others = (
        tuple(sorted(tuple(bisect_right(s, a) - 1 for s, a in zip(steps, e, strict=True)) for e in part))
        for part in (monomials, targets)
    )
    return exact_shadows(own, others) if exact else sliced_shadows(own, others)


def slices(monomials: Iterable[Vector]) -> dict[int, tuple[Vector, ...]]:
    found: dict[int, list[Vector]] = {}
    for a in monomials:
        found.setdefault(a[-1], []).append(a[:-1])
    return {height: tuple(found[height]) for height in sorted(found)}


def exact_shadows(monomials: Sequence[Vector], targets: Sequence[Vector]) -> Costs:
    """Theorem 3.5. The state is the shadow so far among the projections of the targets, as a bit mask."""
    bits = {cell: 1 << i for i, cell in enumerate({t[:-1] for t in targets})}
    own, layers = slices(monomials), slices(targets)
    best: dict[int, Costs] = {0: [0]}
    for height in sorted({*own, *layers}):
        masks = [sum(bit for cell, bit in bits.items() if all(map(ge, cell, a))) for a in own.get(height, ())]
        for mask in masks:
            for state, costs in list(best.items()):
                if mask & ~state:
                    best[state | mask] = least(costs, best.get(state | mask, ()))
            require(len(best) <= MOST_STATES, "a footprint has too many staircases", BadFile)
        layer = Counter(bits[cell] for cell in layers.get(height, ())).items()
        for state, costs in best.items():
            gain = sum(not mask & ~state for mask in masks)
            best[state] = advance(costs, gain, sum(many for bit, many in layer if state & bit))
    return [*accumulate(best.values(), least)][-1]


@cache
def sliced_shadows(monomials: tuple[Vector, ...], targets: tuple[Vector, ...]) -> Costs:
    """Theorem 3.6. The state is the largest shadow of a slice so far, measured in the largest layer."""
    if len(monomials[0]) <= 3:
        return exact_shadows(monomials, targets)
    own, layers = slices(monomials), slices(targets)
    measure = {h: sliced_shadows(rows, max(layers.values(), key=len, default=())) for h, rows in own.items()}
    states = sorted({size for sizes in measure.values() for size in sizes})
    stages = []
    for height in sorted({*own, *layers}):
        layer = layers.get(height, ())
        below = [(measure[h], [*sliced_shadows(own[h], layer), inf]) for h in own if h <= height]
        gains = [bisect_right(measure.get(height, [0]), state) - 1 for state in states]
        prices = [min((cost[bisect_left(sizes, s)] for sizes, cost in below), default=0) for s in states]
        stages.append(list(zip(gains, prices, strict=True)))
    return cheapest_path(stages, len(states))


# The theorems. Each checks its hypotheses, and returns the lower bounds that it gives.


@dataclass
class Step:
    """One use of a theorem: the code, what is ``known`` of it so far, and the choices that the file makes."""

    code: Code
    known: list[int]
    data: Any
    about: Any  # The code of the premise, where the theorem leaves it open.
    premise: Callable[[int, Code], list[int]]  # The bounds that the j-th premise proves for a code.

    def span(self) -> Span:
        """Return the code's monomials, with the equivalent weights and degree that the step may give."""
        own, data = self.code.span, self.data
        if own is None:
            raise Refused("the code is not spanned by monomials")
        if own.weights and "weights" in data:
            other = integers(data["weights"], "the weights", 1), integer(data["degree"], "the degree")
            if other != (own.weights, own.degree):
                require(normal_form(*other) == normal_form(*parameters(own)), "the code is not equivalent")
                return whole(own.q, *other)
        return own

    def box(self) -> Span:
        require(not self.span().weights, "the code is not on a box")
        return self.span()

    def projective(self) -> Span:
        require(self.span().weights and not any(self.span().units), "the code is not on a whole P(w)")
        return self.span()

    def parent(self, *kinds: str) -> Any:
        matrix: Any = self.code.matrix
        require(matrix and matrix.definition["kind"] in kinds, "the code is not defined in that way")
        return matrix.parent


# By label: the check, the number in the manual, and what it cites and does not prove.
THEOREMS: dict[str, tuple[Callable[[Step], Costs], str, str]] = {}
SORENSEN = "Sorensen, Projective Reed-Muller codes"
# These steps are not checked at all.
TRUSTED = {"search": "exhaustive search", "assumed": "assumption"}


def theorem(label: str, number: str, source: str = "") -> Callable[[Any], Any]:
    return lambda check: THEOREMS.setdefault(label, (check, number, source))[0]


def parameters(own: Span) -> tuple[Vector, int]:
    require(own.weights and own == whole(own.q, own.weights, own.degree), "the code lacks forms or points")
    return own.weights, own.degree


def unweighted(step: Step) -> tuple[int, int, int]:
    """Return q, m and d of a projective Reed-Muller code."""
    weights, degree = parameters(step.span())
    require(set(weights) == {1} and len(weights) > 1 and degree > 0, "the weights are not 1, or d < 1")
    return step.code.q, len(weights) - 1, degree


def points_of(q: int, m: int) -> int:
    return (q ** (m + 1) - 1) // (q - 1)


@theorem("averaging", "1.4")
def averaging(step: Step) -> Costs:
    q, bounds = step.code.q, step.known.copy()
    for r in range(2, min(len(bounds), step.code.length.bit_length() + 2)):
        bounds[r] = max(bounds[r], -(-(q**r - 1) * bounds[r - 1] // (q**r - q)))
    return bounds


@theorem("residual-griesmer", "1.5")
def residual_griesmer(step: Step) -> Costs:
    require(not step.code.relative_of, "the theorem does not hold for relative weights")
    q, n, k, bounds = step.code.q, step.code.length, step.code.dimension, step.known.copy()

    def griesmer(dimension: int, distance: int) -> int:
        return dimension + sum((distance - 1) // q**i for i in range(min(dimension, distance.bit_length())))

    for r in range(k - 1, 0, -1):
        while bounds[r] < bounds[r + 1] and bounds[r] + griesmer(k - r, bounds[r + 1] - bounds[r]) > n:
            bounds[r] += 1
    return bounds


def support_size(step: Step) -> int:
    if step.code.matrix or not step.code.span:
        return sum(map(any, zip(*step.code.rows()[1], strict=True)))
    own = step.span()
    needs = {tuple(map(bool, a)) for a in own.classes}
    supports = product(*([True] if unit else [False, True] for unit in own.units))
    sizes = [sum(s) - bool(own.weights) for s in supports if any(all(map(ge, s, need)) for need in needs)]
    return sum((own.q - 1) ** size for size in sizes if size >= 0)


@theorem("support", "1.6")
def support(step: Step) -> Costs:
    return [*[0] * step.code.dimension, support_size(step)]


@cache
def is_subcode(code: Code, larger: Code) -> bool:
    (field, rows), (other_field, others) = code.rows(), larger.rows()
    return field is other_field and code.length == larger.length and contains(field, others, rows)


@theorem("subcode", "2.1")
@theorem("dual", "2.2")
def subcode(step: Step) -> Costs:
    require(step.code == step.about or is_subcode(step.code, step.about), "the code is not a subcode")
    return step.premise(0, step.about)


@theorem("relative", "2.3")
def relative(step: Step) -> Costs:
    if step.code.relative_of is None:
        raise Refused("the weights are not relative")
    return step.premise(0, step.code.relative_of)


@theorem("subfield", "2.4")
@theorem("equivalent", "2.5")
@theorem("shortened", "2.6")
def inherited(step: Step) -> Costs:
    return step.premise(0, step.parent("subfield", "equivalent", "shortened"))


@theorem("punctured", "2.7")
def punctured(step: Step) -> Costs:
    parent = step.parent("punctured")
    erased = sum(map(any, zip(*parent.matrix.rows, strict=True))) - support_size(step)
    return [b - erased for b in step.premise(0, parent)[parent.dimension - step.code.dimension :]]


@theorem("extended", "2.8")
def extended(step: Step) -> Costs:
    bounds = step.premise(0, step.parent("extended"))
    return [b + b % 2 if r == 1 and step.code.q == 2 else b for r, b in enumerate(bounds)]


@theorem("bch", "2.9")
@theorem("hartmann-tzeng", "2.10")
def cyclic(step: Step) -> Costs:
    """The BCH bound is that of Hartmann and Tzeng with no further rows."""
    code, n = step.code if step.code.matrix else step.code.dual(), step.code.length
    extension = replace(step, code=code).parent("subfield").matrix.definition
    zeros = set(extension["zeros"])
    require(extension["kind"] == "cyclic" and len(zeros) == n - code.dimension, "the code is not cyclic")
    if code is not step.code:
        zeros = {-i % n for i in range(n) if i not in zeros}
    names = "start", "step", "run", "shift", "rows"
    start, stride, run, shift, rows = integers([step.data[name] for name in names], "the grid", 0, n)
    require(gcd(stride, n) == 1 and (not rows or gcd(shift, n) <= run), "a gcd with the length is too large")
    grid = {(start + i * stride + j * shift) % n for i in range(run) for j in range(rows + 1)}
    require(grid <= zeros, "the grid is not among the zeros")
    return [0, run + 1 + rows]


@theorem("projective-footprint", "3.3")
def projective_footprint(step: Step) -> Costs:
    own, reverse = step.projective(), bool(step.data["reverse"])
    order, large = permutation(step.data["order"], len(own.weights)), integer(step.data["large"], "D", 1)
    weights = tuple(own.weights[i] for i in order)
    least_of = standard(own.q, weights, own.degree, reverse)
    monomials = [least_of[tuple(a[i] for i in order)] for a in own.classes]
    return shadows(monomials, list(standard(own.q, weights, large, reverse).values()))


@theorem("affine-footprint", "3.4")
def affine_footprint(step: Step) -> Costs:
    own = step.box()
    order = permutation(step.data["order"], len(own.units))
    box = list(product([0], *(range(own.q - own.units[i]) for i in order)))
    return shadows([(0, *(a[i] for i in order)) for a in own.classes], box, bool(step.data.get("exact")))


@theorem("larger-degree", "3.7")
def larger_degree(step: Step) -> Costs:
    own = step.projective()
    larger = whole(own.q, own.weights, integer(step.data["of"], "the degree"))
    require(own.classes <= larger.classes, "the code does not lie in that degree")
    return step.premise(0, larger.code())


@theorem("mds", "4.1")
def mds(step: Step) -> Costs:
    step.parent("reed-solomon")
    return range(step.code.length - step.code.dimension, step.code.length + 1)


@theorem("line", "4.2")
def line(step: Step) -> Costs:
    require(len(parameters(step.span())[0]) == 2, "the space is not a line")
    return range(support_size(step) - step.code.dimension, support_size(step) + 1)


@theorem("sorensen-distance", "4.3", SORENSEN)
def sorensen_distance(step: Step) -> Costs:
    q, m, d = unweighted(step)
    t, s = divmod(d - 1, q - 1)
    return [0, (q - s) * q ** (m - t - 1) if t < m else 1]


@theorem("sorensen-dual", "4.4", SORENSEN)
def sorensen_dual(step: Step) -> Costs:
    """This bounds the dual, so the step's code is the dual of a projective Reed-Muller code."""
    q, m, d = unweighted(replace(step, code=step.code.dual()))
    other = m * (q - 1) - d
    require(other >= 0, "the degree is too large")
    if other == 0:
        return [0, points_of(q, m)]
    bounds = step.premise(0, whole(q, (1,) * (m + 1), other).code())
    return bounds if d % (q - 1) else [0, 1, *bounds[1:]]


@theorem("weight-one-distance", "4.5", "Nardi and San-Jose, Maximum number of zeroes, a preprint")
def weight_one_distance(step: Step) -> Costs:
    q, (weights, d) = step.code.q, parameters(step.span())
    require(len(weights) > 1, "there is only one weight")
    first, second, *others = sorted(weights)
    require(first == 1 and 1 <= d <= q * second, "no weight is 1, or the degree is out of range")
    return [0, (q - (d - 1) // second) * q ** len(others)]


@theorem("low-degree", "4.6", "San-Jose, arXiv:2611.08203, a preprint")
def low_degree(step: Step) -> Costs:
    q, m, d = unweighted(step)
    require(d < q, "the degree is not below q")
    bounds = [0]
    for rest in reversed(range(comb(m + d, d))):
        zeros = 0
        for i in range(d, 0, -1):
            if rest:
                top = max(mu for mu in range(m + 1) if comb(mu + i, i) <= rest)
                rest, zeros = rest - comb(top + i, i), zeros + (points_of(q, top) if i == d else q**top)
        bounds.append(points_of(q, m) - zeros)
    return bounds


def split_parts(own: Span, i: int) -> list[Span]:
    """Return the code where x_i is not zero, its words that vanish elsewhere, and the same for x_i = 0."""
    require(not own.units[i] and len(own.weights) != 1, "the hyperplane has no points")
    q, others = own.q, without(own.units, i)
    free = [a for a in own.classes if not a[i]]
    cancelled = [a for a in free if (*a[:i], q - 1, *a[i + 1 :]) in own.classes]
    parts = own.classes, own.classes.difference(free)
    if own.weights:
        require(gcd(own.weights[i], q - 1) == 1, "the weight is not prime to q - 1")
        outer = [span(q, others, (without(a, i) for a in part)) for part in parts]
    else:
        outer = [span(q, (*others[:i], True, *others[i:]), part) for part in parts]
    grading = without(own.weights, i), own.degree
    return outer + [span(q, others, (without(a, i) for a in part), *grading) for part in (free, cancelled)]


@theorem("split", "5.1")
def split(step: Step) -> Costs:
    own = step.span()
    parts = split_parts(own, integer(step.data["variable"], "the variable", 0, len(own.units)))
    outer, outer_only, inner, inner_only = (step.premise(j, part.code()) for j, part in enumerate(parts))
    off, on = (
        [(size, bisect_right(big, size) - 1, bisect_right(small, size) - 1) for size in {*big, *small}]
        for big, small in ((outer, outer_only), (inner, inner_only))
    )
    bounds = [inf] * (step.code.dimension + 1)
    for (s, w, u), (t, v, e) in product(off, on):
        r = min(w + e, u + v, w + v)
        bounds[r] = min(bounds[r], s + t)
    return [*accumulate(reversed(bounds), min)][::-1]


@theorem("fibres", "5.3")
def fibres(step: Step) -> Costs:
    own = step.box()
    i = integer(step.data["variable"], "the variable", 0, len(own.units))
    units, size = without(own.units, i), own.q - own.units[i]
    heights = integers(step.data["heights"], "the heights", 0, size)
    require({a[i] for a in own.classes} <= set(heights), "an exponent is not among the heights")
    place = {h: j for j, h in enumerate(heights)}
    follows = all(min(place.get((h + side) % size, inf) for side in (1, -1)) < place[h] for h in heights[1:])
    grows = follows and len(place) == len(heights) if own.units[i] else heights == tuple(range(len(heights)))
    require(grows, "the heights do not grow an interval")
    rows = [span(own.q, units, (without(a, i) for a in own.classes if a[i] == h)) for h in heights]
    return over_fibres([step.premise(j, row.code()) for j, row in enumerate(rows)], size)


def over_fibres(outer: list[list[int]], size: int) -> Costs:
    """The state is the inner maximum. The last stage also pays for the heights that do not occur."""
    states, repeats = sorted(set().union(*outer)), [1] * (len(outer) - 1) + [size - len(outer) + 1]
    pairs = zip(outer, repeats, strict=True)
    return cheapest_path(([(bisect_right(b, s) - 1, s * c) for s in states] for b, c in pairs), len(states))


def determinant(rows: list[Vector]) -> int:
    minors = (determinant([without(row, j) for row in rows[1:]]) if a else 0 for j, a in enumerate(rows[0]))
    return dot(((-1) ** j * a for j, a in enumerate(rows[0])), minors) if len(rows) > 1 else rows[0][0]


@theorem("torus", "5.4")
def torus(step: Step) -> Costs:
    own, size = step.box(), len(step.box().units)
    forms = [integers(form, "a form", -inf, inf, size) for form in step.data["forms"]]
    require(all(own.units) and len(forms) == size, "the code is not on a torus of that dimension")
    require(gcd(determinant(forms), own.q - 1) == 1, "the forms are not coordinates")
    characters = (tuple(dot(form, a) for form in forms) for a in own.classes)
    return step.premise(0, span(own.q, own.units, characters).code())


@theorem("strata", "5.5")
def strata(step: Step) -> Costs:
    own = step.span()
    if own.weights:
        require(own.degree > 0 or any(own.units), "the constants do not vanish at the origin")
        cone = Span(own.q, own.units, own.classes)
    elif "chart" in step.data:
        first, *weights = integers(step.data["chart"], "the weights", 1, inf, len(own.units) + 1)
        require(gcd(first, own.q - 1) == 1, "the first weight is not prime to q - 1")
        inverse = pow(first, -1, own.q - 1)
        cone = span(own.q, (True, *own.units), ((-dot(weights, a) * inverse, *a) for a in own.classes))
    else:
        return step.premise(0, own.code())
    return [-(-b // (own.q - 1)) for b in step.premise(0, cone.code())]


@theorem("lexicographic", "6.1")
def lexicographic(step: Step) -> Costs:
    own, degree = step.box(), integer(step.data["degree"], "the degree")
    weights = integers(step.data["weights"], "the weights", 1, inf, len(own.units))
    monomials = {a[1:] for a in standard(own.q, (1, *weights), degree)}
    require(own.classes == monomials and not any(own.units), "the code is not that of this degree")
    heaviest_first = sorted(range(len(weights)), key=weights.__getitem__, reverse=True)
    places = (sum(a[i] * own.q**j for j, i in enumerate(heaviest_first)) for a in monomials)
    return [0, *sorted(step.code.length - place for place in places)]


def least_ranks(step: Step, premise: int, degree: int) -> list[int]:
    """Return the bounds f_e(t) on the rank of t points of a hyperplane."""
    code = whole(step.code.q, step.span().weights[1:], degree).code()
    bounds = step.premise(premise, code)
    return [len(bounds) - bisect_right(bounds, code.length - t) for t in range(code.length + 1)]


@cache
def affine_ranks(q: int, m: int, degree: int) -> list[int]:
    """Return A_e(t), the least rank of t points of an affine space."""
    return [0, *accumulate(int(sum(digits) <= degree) for digits in product(range(q), repeat=m))]


def views(costs: list[list[int]]) -> Callable[[int, int], Iterable[Vector]]:
    """Return a generator of all y_0 >= y_1 >= ... with a given sum and sum costs[j][y_j] <= budget."""

    def choices(j: int, top: int, total: int) -> Iterable[int]:
        return range(-(-total // (len(costs) - j)), min(top, total, len(costs[j]) - 1) + 1)

    @cache
    def cheapest(j: int, top: int, total: int) -> float:
        if j == len(costs):
            return 0
        return min((costs[j][y] + cheapest(j + 1, y, total - y) for y in choices(j, top, total)), default=inf)

    def within(total: int, budget: int, start: Vector = ()) -> Iterable[Vector]:
        if (j := len(start)) == len(costs):
            yield start
            return
        for y in choices(j, start[-1] if start else total, total):
            if costs[j][y] + cheapest(j + 1, y, total - y) <= budget:
                yield from within(total - y, budget - costs[j][y], (*start, y))

    return within


def exclusions(step: Step, is_impossible: Callable[..., bool]) -> Costs:
    """Check, for each n and rank in the data, that no n points have so small a rank."""
    bounds = [0] * len(step.known)
    for n, rank, *multipliers in (integers(e, "an exclusion", -inf) for e in step.data["excluded"]):
        is_valid = 0 < n < step.code.length and 0 <= rank < step.code.dimension
        require(is_valid and is_impossible(n, rank, *multipliers), f"{n} points may have the rank {rank}")
        bounds[-1 - rank] = step.code.length - n + 1
    return bounds


def sections(step: Step, same: list[int], lower: list[int], n: int, rank: int) -> list[int]:
    """Lemma 6.2: return the set T of the sizes that a section by a hyperplane may have."""
    q, m, d = unweighted(step)
    chart, multiples = affine_ranks(q, m, d), affine_ranks(q, m, d - 1)
    sizes = range(max(0, n - q**m), min(n, points_of(q, m - 1)) + 1)
    return [t for t in sizes if max(same[t] + multiples[n - t], chart[n - t] + lower[t]) <= rank]


def moment(q: int, m: int, n: int, a: int, b: int) -> int:
    """Return E(a, b), the sum of (t - a) (t - b) over all hyperplanes."""
    return n * (n - 1) * points_of(q, m - 2) - (a + b - 1) * n * points_of(q, m - 1) + a * b * points_of(q, m)


@theorem("hyperplane-moments", "6.3")
def hyperplane_moments(step: Step) -> Costs:
    q, m, d = unweighted(step)
    require(m >= 2 and d >= q, "m < 2 or d < q")
    same, lower = least_ranks(step, 0, d), least_ranks(step, 1, d - q + 1)

    def is_impossible(n: int, rank: int) -> bool:
        sizes = sections(step, same, lower, n, rank)
        has_gap = any(moment(q, m, n, a, b) < 0 for a, b in pairwise(sizes))
        return not sizes or has_gap or moment(q, m, n, sizes[0], sizes[-1]) > 0

    return exclusions(step, is_impossible)


@theorem("lines-and-hyperplanes", "6.5", SORENSEN)
def lines_and_hyperplanes(step: Step) -> Costs:
    q, m, d = unweighted(step)
    require(q <= d <= (m - 1) * (q - 1), "the degree is out of range")
    p_m, p_1, p_2, p_3 = (points_of(q, m - i) for i in range(4))  # p_i is the manual's p_{m - i}.
    ranks, level = [least_ranks(step, j, d - j) for j in range(q)], (d - 1) % (q - 1) + 1
    dual = least_ranks(step, q, (m - 1) * (q - 1) - d + level)
    with_ones = [y - dual[-1] + dual[p_1 - y] for y in range(p_1 + 1)]
    inner, outer = views(ranks), views([*ranks[:level], with_ones, *ranks[level + 1 :]])

    def is_impossible(n: int, rank: int, *multipliers: int) -> bool:
        c = n // q

        def row_of_view(view: Vector, inside: int) -> list[int]:
            lines = [before - after for before, after in pairwise((p_1, *view, 0))]
            pairs, others, centre = (
                sum(a * a * held for a, held in enumerate(lines)),
                n - inside,
                c - inside,
            )
            g = p_2 * pairs + p_3 * (others**2 - pairs) - 2 * centre * others * p_2 + centre**2 * p_1
            counts = [(q + 1 - i) * lines[i - 1] if inside else -i * lines[i] for i in range(1, q + 1)]
            return [0, 0, *counts, inside * g, g * g]

        squares = [(t, (t - c) ** 2) for t in sections(step, ranks[0], ranks[-1], n, rank)]
        kinds = [
            (p_m, ([t, g, *[0] * q, -t * g, -(q ** (m - 1)) * g * g] for t, g in squares)),
            (n, (row_of_view(view, 1) for view in inner(n - 1, rank - 1))),
            (p_m - n, (row_of_view(view, 0) for view in outer(n, rank))),
        ]
        most = [max((many * dot(multipliers, row) for row in rows), default=None) for many, rows in kinds]
        gamma = moment(q, m, n, c, c)
        total = [n * p_1, gamma, *[0] * q, 0, p_2 * gamma**2]
        return None in most or sum(filter(None, most)) < dot(multipliers, total)

    return exclusions(step, is_impossible)


@theorem("projection", "7.1", SORENSEN)
def projection(step: Step) -> Costs:
    own, (all_weights, d) = step.span(), parameters(step.span())
    i, places = integer(step.data["variable"], "the variable", 0, len(all_weights)), count()
    q, weights, m = own.q, without(all_weights, i), len(all_weights) - 1
    require(d > 0 and m > 1, "d < 1 or m < 2")

    def row_bounds(h: int) -> tuple[list[int], list[int]]:
        """Return u_h and u_h^0."""
        row = Span(q, (False,) * m, frozenset(without(a, i) for a in own.classes if a[i] == h))
        e, constant = d - h * all_weights[i], (0,) * m in row.classes
        if not row.classes or e == 0:
            return [0, *[q**m - 1] * constant], [0]
        box, inner = (
            step.premise(next(places), row.code()),
            step.premise(next(places), whole(q, weights, e).code()),
        )
        beyond, dual = len(box) - len(inner), [0] * len(box)
        if constant and set(weights) == {1} and (other := (m - 1) * (q - 1) - e) > 0:
            dual = wei_dual(step.premise(next(places), whole(q, weights, other).code()), points_of(q, m - 1))
        return (
            [
                max(box[s] - constant, (q - 1) * max(inner[max(0, s - beyond)], dual[s]))
                for s in range(len(box))
            ],
            [max(box[s], (q - 1) * inner[max(0, s - beyond + constant)]) for s in range(len(box) - constant)],
        )

    with_vertex, without_vertex = (
        over_fibres(list(u), q) for u in zip(*map(row_bounds, range(q)), strict=True)
    )
    vectors = least(without_vertex, [t + q - 1 for t in with_vertex] if d % all_weights[i] == 0 else [])
    return [-(-t // (q - 1)) for t in vectors]


@cache
def forms_of(weights: Vector, degree: int) -> list[Vector]:
    """Return the monomials of a degree on a plane."""
    starts = product(*(range(degree // w + 1) for w in weights[:2]))
    rests = ((start, degree - dot(weights, start)) for start in starts)
    return [(*start, rest // weights[2]) for start, rest in rests if rest >= 0 and rest % weights[2] == 0]


def area(weights: Vector, a: Vector, b: Vector, c: Vector) -> int:
    """Return twice the signed area of a triangle of monomials, in their lattice."""
    return ((b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1])) // weights[0]


def width(weights: Vector, monomials: Sequence[Vector], u: Vector, v: Vector) -> int:
    """Return the width of some monomials of any degree, for the form that is zero on u - v."""
    heights = [(v[1] - u[1]) * a[2] - (v[2] - u[2]) * a[1] for a in monomials]
    return (max(heights) - min(heights)) // weights[0]


@cache
def polygons(weights: Vector, degree: int) -> set[tuple[Vector, ...]]:
    """Return the corners of the polygons of the forms that no variable divides: of all, or of the largest."""
    forms, found = forms_of(weights, degree), set()
    sizes = range(2, len(forms) + 1) if len(forms) <= MOST_LISTED else [len(forms)]
    for part in (part for size in sizes for part in combinations(forms, size) if not any(map(min, *part))):
        corners: list[Vector] = []
        for side in part, part[::-1]:
            chain: list[Vector] = []
            for a in side:
                while len(chain) > 1 and area(weights, chain[-2], chain[-1], a) <= 0:
                    chain.pop()
                chain.append(a)
            corners += chain[:-1]
        found.add(tuple(corners))
    return found


@cache
def curve_points(q: int, weights: Vector, corners: tuple[Vector, ...], lines: Vector) -> tuple[int, int, int]:
    """Theorem 9.2: bound the points of a curve on the torus, on some lines, and on both together."""
    forms, edges = forms_of(weights, dot(weights, corners[0])), list(pairwise((*corners, corners[0])))
    lengths = [gcd(*map(sub, a, b)) for a, b in edges]
    is_face = [any(a[i] == b[i] == 0 for i in lines) for a, b in edges]
    if len(corners) == 2:
        return (q - 1, is_face[0], q + 1) if lengths[0] == 1 else (0, 0, 0)
    volume, order = sum(area(weights, corners[0], a, b) for a, b in edges), (q - 1) ** 2
    by_cosets = (q - 1) * min(width(weights, corners, u, v) for u, v in combinations(forms, 2))
    pairs = {s: (order // s - 1) * (volume // s) for s in range(1, volume + 1) if order % s == 0}
    by_translates = max(s * ((1 + isqrt(1 + 4 * pairs[s])) // 2) for s in pairs)
    elsewhere = list(zip(lengths, is_face, strict=True)).count((1, False)) * (len(forms) <= MOST_LISTED)
    by_genus = q + 1 + (volume - sum(lengths) + 2) // 2 * isqrt(4 * q) - elsewhere
    return min(by_cosets, by_translates), dot(lengths, is_face), max(volume, by_genus)


def peeled(q: int, weights: Vector, u: Vector, v: Vector, case: Any, ranks: int) -> Costs:
    """Lemma 9.3: return the row z(D, .) for the degree, the members and the lines that a case leaves."""
    degree, members, lines = case
    h = [len(forms_of(weights, e)) for e in range(degree + 1)] + [0] * sum(weights)  # Also for e < 0.
    is_free = [h[j] > 0 and all(h[j] > h[j - weights[i]] for i in lines) for j in range(degree + 1)]
    reach = [
        [next(x for x in range(d + 1) if h[x] > rank and is_free[d - x]) for rank in range(min(ranks, h[d]))]
        for d in range(degree + 1)
    ]
    special = [(weights[i], min(q, h[degree] - h[degree - weights[i]] - 1)) for i in lines]
    special.append((dot(weights, u), min(q, width(weights, forms_of(weights, degree), u, v))))
    pairs = []
    for e in range(1, max(map(max, filter(None, reach))) + 1):
        most = [points for own, points in special if own == e]
        for corners in polygons(weights, e):
            if on_member := width(weights, corners, u, v):
                on_torus, on_lines, on_both = curve_points(q, weights, corners, lines)
                most.append(min(min(on_torus, members * on_member) + on_lines, on_both))
        pairs += [(e, t) for t in range(1, max(most, default=0) + 1)]
    z: list[list[Any]] = [[0 if rank < h[d] else inf for rank in range(ranks)] for d in range(degree + 1)]
    for e, t in sorted(pairs, key=lambda pair: Fraction(pair[1], pair[0])):
        for d in range(e, degree + 1):
            on_curve, row = h[d] - h[d - e], z[d]
            cost = max(0, min(t, on_curve, (on_curve + t - h[e - sum(weights)]) // 2))
            for rank, rest, x in zip(count(cost), z[d - e], reach[d][cost:], strict=False):
                if t + rest > row[rank] < t * x // e:
                    row[rank] = min(t + rest, t * x // e)
    return z[degree]


@theorem("curves", "9.4", "the bounds of Serre, Aubry and Perret on curves; Khovanskii; Goto and Watanabe")
def curves(step: Step) -> Costs:
    q, k, (w, d), kept = step.code.q, step.code.dimension, parameters(step.span()), []
    require(len(w) == 3 and d > 0, "the space is not a plane, or d < 1")
    w, d = tuple(x // gcd(*w) for x in w), d // gcd(*w)
    for i in range(3):  # Delorme's reduction takes out a factor, on whose lines the code is zero.
        common = gcd(*without(w, i))
        factor = d * pow(w[i], -1, common) % common
        w, d = tuple(x if j == i else x // common for j, x in enumerate(w)), (d - factor * w[i]) // common
        kept += [i] * (factor == 0)
    require(max(d, *w) <= LARGEST_PLANE_DEGREE, "the degree or a weight is too large", BadFile)
    delta = next(e for e in count(1) if len(forms_of(w, e)) > 1)
    (u, v, *_), ranks = forms_of(w, delta), integer(step.data["ranks"], "the ranks", 1, k + 1)
    supports: Costs = []
    for lines, a in product((c for size in range(4) for c in combinations(kept, size)), range(q)):
        degree = d - a * delta - sum(w[i] for i in kept if i not in lines)
        forms = forms_of(w, degree)
        used = len(forms_of(w, d)) - len(forms)
        if forms and used < ranks and all(min(x[i] for x in forms) == 0 for i in lines):
            points = (q - 1) * (q - 1 - a) + sum(q - 1 if u[i] or v[i] else q - 1 - a for i in lines)
            zeros = peeled(q, w, u, v, (degree, q - 1 - a, lines), ranks - used)
            supports = least(supports, [inf] * used + [points - most for most in zeros])
    return [*[0] * (k + 1 - ranks), *reversed(supports)]


# The certificate as a whole


def increasing(*bounds: Costs) -> list[int]:
    """Theorem 1.1: return the best of these lower bounds, raised until each exceeds the one before."""
    best = [max(values) for values in zip_longest(*bounds, fillvalue=0)]
    return list(accumulate(best[1:], lambda before, here: max(before + 1, here), initial=0))


def wei_dual(bounds: list[int], length: int) -> list[int]:
    """Theorem 1.3."""
    taken = set(bounds)
    return [0, *(b for b in range(1, length + 1) if length + 1 - b not in taken)]


class Checker:
    """Checks a certificate, and keeps account of what it checked and what it took on trust."""

    def __init__(self, content: Any) -> None:
        require(type(content) is dict and content.get("format") == FORMAT, "not a certificate", BadFile)
        require(content["version"] == 1, f"version {content['version']!r} is not known", BadFile)
        self.content, self.derivations = content, content["derivations"]
        for step in (step for derivation in self.derivations for step in derivation["steps"]):
            require(step["theorem"] in {*THEOREMS, *TRUSTED}, f"the theorem {step['theorem']!r} is not known")
        fields = [Field(entry) for entry in content["fields"]]
        self.codes: list[Code] = []
        for entry in content["codes"]:
            self.codes.append(define(entry, self.codes, fields))
        self.code = self.codes[integer(content["code"], "the code", 0, len(self.codes))]
        self.field, self.rows = self.code.rows()
        given = (integers(row, "a row", 0, self.code.q, self.code.length) for row in content["subcode"])
        self.avoided = list(self.field.echelon(given).values())
        if self.avoided:
            require(contains(self.field, self.rows, self.avoided), "the subcode does not lie in the code")
            dimension = len(self.rows) - len(self.avoided)
            self.code = Code(self.code.name, self.code.q, self.code.length, dimension, relative_of=self.code)
        self.proved: dict[tuple[int, Code], list[int]] = {}
        self.uses: Counter[str] = Counter()
        self.trusted: Counter[str] = Counter()

    def check(self) -> str:
        """Return the report, if both ends of every interval are supported."""
        k = self.code.dimension
        lower, upper = (integers(self.content[end], f"the {end} bounds", -inf) for end in ("lower", "upper"))
        require(len(lower) == len(upper) == k, f"there are {k} weights, but not as many bounds")
        derived = self.derive(len(self.derivations) - 1, self.code)
        witnessed: Costs = [0, *[inf] * k]
        for order in self.content["witnesses"]:
            witnessed = least(witnessed, self.supports(permutation(order, self.code.length)))
        for r, (low, high) in enumerate(zip(lower, upper, strict=True), 1):
            require(low <= derived[r], f"d_{r} >= {low} is claimed, but the steps give only {derived[r]}")
            require(high >= witnessed[r], f"d_{r} <= {high} is claimed, but witnesses give {witnessed[r]}")
            require(derived[r] <= witnessed[r], f"a witness contradicts the bound d_{r} >= {derived[r]}")
        return self.report(lower, upper)

    def supports(self, order: Vector) -> list[int]:
        """Theorem 1.2: the words that vanish on the first positions lose a dimension at each new pivot."""
        own, avoided = (
            self.field.echelon([row[i] for i in order] for row in rows) for rows in (self.rows, self.avoided)
        )
        return [0, *(len(order) - i for i in sorted(own, reverse=True) if i not in avoided)]

    def derive(self, index: int, code: Code) -> list[int]:
        """Return the lower bounds that a derivation proves for this code."""
        if (index, code) not in self.proved:
            known, n = list(range(code.dimension + 1)), code.length
            for number, entry in enumerate(self.derivations[index]["steps"]):
                try:
                    if entry["dual"]:
                        known = wei_dual(self.take(index, entry, code.dual(), wei_dual(known, n)), n)
                    else:
                        known = self.take(index, entry, code, known)
                except Refused as failure:
                    raise Refused(
                        f"derivation {index}, step {number} ({entry['theorem']}): {failure}"
                    ) from None
            self.proved[index, code] = known
        return self.proved[index, code]

    def take(self, index: int, entry: Any, code: Code, known: list[int]) -> list[int]:
        """Check the bounds that a step claims, or note that they are trusted, and add them to the known."""
        first, label = integer(entry["first"], "the first rank", 1, code.length + 1), entry["theorem"]
        claimed = [*[0] * first, *integers(entry["values"], "the values of a step")]
        require(len(claimed) <= len(known), "there are more values than dimensions")
        if label in TRUSTED:
            prefix, avoided = ("relative_", ", <the subcode in the file>") if code.relative_of else ("", "")
            for r in (r for r, value in enumerate(claimed) if value):
                call = f"{prefix}generalized_hamming_weight({code}{avoided}, {r}, algorithm='search')"
                self.trusted[f"{TRUSTED[label]}: {call} >= {claimed[r]}  # {entry.get('reason')!a}"] += 1
        else:
            given = self.conclusion(index, entry, code, known)
            for r, value in enumerate(claimed):
                require(value <= given[r], f"d_{r} >= {value} is claimed, but the theorem gives {given[r]}")
            self.uses[label] += 1
        known = increasing(known, claimed)
        require(known[-1] <= code.length, "a bound exceeds the length")
        return known

    def conclusion(self, index: int, entry: Any, code: Code, known: list[int]) -> list[int]:
        """Apply the theorem of a step. Its premises come earlier in the file, so none rests on itself."""
        premises, data = integers(entry.get("premises", []), "the premises", 0, index), entry.get("data", {})
        about = self.codes[integer(entry.get("about", 0), "a code", 0, len(self.codes))]
        step = Step(code, known, data, about, lambda j, part: self.derive(premises[j], part))
        return increasing(THEOREMS[entry["theorem"]][0](step), [0] * len(known))

    def report(self, lower: Vector, upper: Vector) -> str:
        code, used = self.code, {label: THEOREMS[label][1:] for label in THEOREMS if label in self.uses}
        cited = [f"cited theorem {number}: {source}" for number, source in used.values() if source]
        trusted = cited + list(self.trusted)
        intervals = (f"{a}..{b}" if a < b else str(a) for a, b in zip(lower, upper, strict=True))
        lines = [
            f"The certificate holds{', if what is taken on trust does' * bool(trusted)}.",
            f"Code: {code}, [{code.length}, {len(self.rows)}] over GF({code.q})",
            *[f"Relative to a subcode of dimension {len(self.avoided)} in the file"] * bool(self.avoided),
            f"Weights: {', '.join(intervals)}",
            f"Chains of witnesses checked: {len(self.content['witnesses'])}",
            f"Steps checked: {self.uses.total()}",
            *(f"  {self.uses[label]} by theorem {number} ({label})" for label, (number, _) in used.items()),
            f"Taken on trust: {len(trusted)}",
            *(f"  {statement}" for statement in trusted),
        ]
        return "\n".join(lines)


def read(path: str) -> Any:
    with open(path, "rb") as file:
        text = file.read(MOST_BYTES + 1)
    require(len(text) <= MOST_BYTES, f"it has more than {MOST_BYTES} bytes", BadFile)
    try:
        return json.loads(text)
    except (RecursionError, ValueError) as failure:
        raise BadFile(f"it is not JSON ({failure})") from None


def verdict(path: str) -> tuple[int, str]:
    """Return the exit status and the message for a file."""
    try:
        return 0, Checker(read(path)).check()
    except Refused as failure:
        return 1, f"The certificate does NOT hold: {failure}"
    except (BadFile, OSError, MemoryError) as failure:
        return 2, f"Cannot check {path}: {str(failure) or 'there is not enough memory'}"
    except DAMAGE as failure:
        return 2, f"Cannot check {path}: an entry is missing or damaged ({failure!r})"


def main(arguments: list[str]) -> int:
    status, message = verdict(arguments[0]) if len(arguments) == 1 else (2, "Usage: python verify.py FILE")
    print(message, file=sys.stderr if status else sys.stdout)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
